//! Writes the RSS and Atom feeds, with each post's full text.

mod atom;
mod content;
mod rss;

use foldhash::HashSet;
use rayon::prelude::*;

use crate::diagnostic::Rule;
use crate::layout::render::RenderMode;
use crate::layout::render::urls::Urls;
use crate::layout::site::Site;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::model::section::Section;
use crate::read::date::Date;
use crate::text::escape::legal_xml;

const ATOM_NAMESPACE: &str = "http://www.w3.org/2005/Atom";

/// One post, as both feeds show it.
struct Entry<'a> {
    post: &'a Section,
    description: &'a str,
    /// The id by which a feed reader knows the post: its `feed_id`, or else its address in the
    /// stack. It is the same in every layout, so that a change of layout shows no post as new.
    guid: String,
    link: String,
    html: String,
    author: String,
    published: Date,
    updated: Date,
}

/// Returns `rss.xml`, and also `atom.xml` if the site has the `url` that Atom requires.
pub fn files(site: &Site) -> Vec<File> {
    let settings = site.cx.settings;
    let catalog = site.linked.catalog;
    let root = settings.root_url();
    let mode = RenderMode::Feed { root: root.clone() };

    let posts = catalog.feed_posts(settings);
    let entries: Vec<Entry> = posts.par_iter().map(|post| entry(site, &mode, *post)).collect();
    report_shared_guids(site, &entries);
    // The build's time is used only if there is no post, so that a feed changes only when a post
    // does.
    let updated = entries.iter().map(|entry| entry.updated).max().unwrap_or(settings.now);
    let (rss, atom) = rayon::join(
        || rss::feed(site, &root, &entries, updated),
        || (!root.is_empty()).then(|| atom::feed(site, &root, &entries, updated)),
    );
    [File::made(OutputPath::RSS, rss)]
        .into_iter()
        .chain(atom.map(|atom| File::made(OutputPath::ATOM, atom)))
        .collect()
}

fn entry<'a>(site: &'a Site, mode: &'a RenderMode, index: SectionId) -> Entry<'a> {
    let settings = site.cx.settings;
    let post = &site.linked.catalog[index];
    let urls = Urls::new(site, mode);
    let published = post.date.unwrap_or(settings.now);
    let guid = match &post.properties.feed_id {
        Some((id, _)) => legal_xml(id),
        None => urls.root().to_owned() + &post.link(),
    };
    Entry {
        post,
        description: &site.linked.compiled.descriptions[&index],
        guid,
        link: urls.section_url(index, None),
        html: content::html(site, mode, index),
        author: post.properties.author.as_ref().unwrap_or(&settings.author).clone(),
        published,
        updated: post.updated.unwrap_or(published).max(published),
    }
}

/// Warns of posts that share a guid, since a feed reader shows only one of them.
fn report_shared_guids(site: &Site, entries: &[Entry]) {
    let mut seen = HashSet::default();
    for entry in entries.iter().rev().filter(|entry| !seen.insert(&entry.guid)) {
        if let (Some(file), Some((_, offset))) = (entry.post.file, &entry.post.properties.feed_id) {
            let message = format!(
                "an older post has the guid `{}` too, so feed readers skip this one",
                entry.guid
            );
            site.cx.warn(
                Spot::new(file, *offset),
                Rule::FrontMatter,
                message,
                "remove this `feed_id`",
            );
        }
    }
}
