//! RSS and Atom, with each post's full text.

use std::collections::BTreeMap;

use chrono::SecondsFormat;
use foldhash::HashSet;
use rayon::prelude::*;
use rss::extension::Extension;
use rss::extension::dublincore::{self, DublinCoreExtension};

use super::Site;
use super::page::{Page, PageKind};
use super::xml::{Xml, escaped};
use crate::diagnostic::Rule;
use crate::model::compiled::Owner;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::output::File;
use crate::model::section::Section;
use crate::names::{ATOM, RSS};
use crate::read::date::Date;
use crate::syntax::html;
use crate::text::escape::legal_xml;

const ATOM_NAMESPACE: &str = "http://www.w3.org/2005/Atom";

struct Entry<'a> {
    post: &'a Section,
    description: &'a str,
    /// Its `feed_id`, or else its address in the single layout, whichever is built: readers must not see it twice.
    guid: String,
    link: String,
    html: String,
    author: String,
    published: Date,
    updated: Date,
}

pub fn files(site: &Site) -> Vec<File> {
    let settings = site.cx.settings;
    let catalog = site.linked.catalog;
    let root = settings.root_url();
    let kind = PageKind::Feed { root: root.clone() };

    let posts = catalog.feed_posts(settings);
    let entries: Vec<Entry> = posts.par_iter().map(|post| entry(site, &kind, *post)).collect();
    report_shared_guids(site, &entries);
    // The build's time only if there is no post, so that a feed changes only when a post does.
    let updated = entries.iter().map(|entry| entry.updated).max().unwrap_or(settings.now);
    let (rss, atom) = rayon::join(
        || rss(site, &root, &entries, updated),
        || (!root.is_empty()).then(|| atom(site, &root, &entries, updated)),
    );
    [File::made(RSS, rss)].into_iter().chain(atom.map(|atom| File::made(ATOM, atom))).collect()
}

fn entry<'a>(site: &'a Site, kind: &'a PageKind, index: SectionId) -> Entry<'a> {
    let settings = site.cx.settings;
    let post = &site.linked.catalog[index];
    let mut page = Page::unshared(site, kind);
    page.markup(Owner::Section(index), site.linked.compiled.sections[index].facts.content.clone());
    let published = post.date.unwrap_or(settings.now);
    Entry {
        post,
        description: &site.linked.compiled.descriptions[&index],
        guid: post
            .given("FEED_ID")
            .map_or_else(|| page.urls.root().to_owned() + &post.link(), legal_xml),
        link: page.urls.section_url(index, None),
        html: html::without_comments(page.out),
        author: post.values.get("AUTHOR").map_or(&settings.author, |(author, _)| author).clone(),
        published,
        updated: post.updated.unwrap_or(published).max(published),
    }
}

fn rss(site: &Site, root: &str, entries: &[Entry], updated: Date) -> Vec<u8> {
    let settings = site.cx.settings;
    let attrs =
        [("href", &*format!("{root}{RSS}")), ("rel", "self"), ("type", "application/rss+xml")]
            .map(|(name, value)| (name.into(), value.into()));
    let self_link =
        Extension { name: "atom:link".into(), attrs: attrs.into(), ..Default::default() };
    let channel = rss::Channel {
        title: legal_xml(site.name),
        link: if root.is_empty() { "./" } else { root }.into(),
        description: legal_xml(if settings.description.is_empty() {
            site.name
        } else {
            &settings.description
        }),
        language: Some(legal_xml(&settings.language)),
        last_build_date: entries.first().map(|_| rfc_822(updated)),
        items: entries.iter().map(rss_item).collect(),
        namespaces: [
            ("atom".into(), ATOM_NAMESPACE.into()),
            ("dc".into(), dublincore::NAMESPACE.into()),
        ]
        .into(),
        extensions: [("atom".into(), BTreeMap::from([("link".into(), vec![self_link])]))].into(),
        ..Default::default()
    };
    channel.pretty_write_to(Vec::new(), b' ', 1).expect("a vector takes any bytes")
}

fn rss_item(entry: &Entry) -> rss::Item {
    rss::Item {
        title: Some(legal_xml(&entry.post.title)),
        link: Some(entry.link.clone()),
        guid: Some(rss::Guid { value: entry.guid.clone(), permalink: false }),
        pub_date: Some(rfc_822(entry.published)),
        description: Some(legal_xml(&entry.html)),
        categories: entry.post.tags.iter().map(|tag| legal_xml(tag).into()).collect(),
        dublin_core_ext: (!entry.author.is_empty()).then(|| DublinCoreExtension {
            creators: vec![legal_xml(&entry.author)],
            ..Default::default()
        }),
        ..Default::default()
    }
}

fn rfc_822(date: Date) -> String {
    date.format("%a, %d %b %Y %H:%M:%S %z").to_string()
}

fn atom(site: &Site, root: &str, entries: &[Entry], updated: Date) -> Vec<u8> {
    let settings = site.cx.settings;
    let mut xml = Xml::new("feed", &[("xmlns", ATOM_NAMESPACE), ("xml:lang", &settings.language)]);
    xml.text("title", &[], site.name);
    if !settings.description.is_empty() {
        xml.text("subtitle", &[], &settings.description);
    }
    xml.text("id", &[], root);
    xml.empty("link", &[("rel", "alternate"), ("type", "text/html"), ("href", root)]);
    xml.empty(
        "link",
        &[("rel", "self"), ("type", "application/atom+xml"), ("href", &format!("{root}{ATOM}"))],
    );
    xml.text("updated", &[], &rfc_3339(updated));
    write_author(&mut xml, if settings.author.is_empty() { site.name } else { &settings.author });
    let contents: Vec<String> = entries.par_iter().map(|entry| escaped(&entry.html)).collect();
    for (entry, content) in entries.iter().zip(&contents) {
        xml.open("entry", &[]);
        xml.text("title", &[], &entry.post.title);
        xml.text("id", &[], &entry.guid);
        xml.empty("link", &[("rel", "alternate"), ("type", "text/html"), ("href", &entry.link)]);
        xml.text("published", &[], &rfc_3339(entry.published));
        xml.text("updated", &[], &rfc_3339(entry.updated));
        if !entry.author.is_empty() {
            write_author(&mut xml, &entry.author);
        }
        entry.post.tags.iter().for_each(|tag| xml.empty("category", &[("term", tag)]));
        if !entry.description.is_empty() {
            xml.text("summary", &[], entry.description);
        }
        xml.escaped_text("content", &[("type", "html")], content);
        xml.close();
    }
    xml.finish()
}

fn write_author(xml: &mut Xml, name: &str) {
    xml.open("author", &[]);
    xml.text("name", &[], name);
    xml.close();
}

fn rfc_3339(date: Date) -> String {
    date.to_rfc3339_opts(SecondsFormat::Secs, true)
}

/// A feed reader shows only one of the posts that share a guid.
fn report_shared_guids(site: &Site, entries: &[Entry]) {
    let mut seen = HashSet::default();
    for entry in entries.iter().rev().filter(|entry| !seen.insert(&entry.guid)) {
        if let (Some(file), Some((_, offset))) = (entry.post.file, entry.post.values.get("FEED_ID"))
        {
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
