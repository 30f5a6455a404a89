//! Turns the linked site into the files of the output.
//!
//! Each folder holds one idea, and uses only those above it in this list:
//!
//! 1. [`xml`] writes XML, for the feeds and the sitemap.
//! 2. [`mod@site`] has the linked site, with what all documents need to know, such as the site's
//!    own CSS.
//! 3. [`render`] copies markup out, and writes each slot's target as text. The same link is
//!    `#about:team` in the stack, `../about/index.html#about:team` on an own page, and an absolute
//!    URL in a feed.
//! 4. [`document`] writes what the stack and own pages share: the head, the frame and a
//!    `<section>`.
//! 5. [`redirects`] writes a small page for each old address.
//! 6. [`stack`], [`own_pages`] and [`feeds`] each write one kind of output.
//! 7. [`files`] adds the user's files, and checks that no two paths clash.

mod document;
mod feeds;
mod files;
mod own_pages;
mod redirects;
mod render;
mod site;
mod stack;
mod xml;

use files::{assets, clash};
use site::Site;
use site::css::SiteCss;

use crate::diagnostic::{Place, Rule};
use crate::includes::Includes;
use crate::model::catalog::Catalog;
use crate::model::context::Context;
use crate::model::links::Linkings;
use crate::model::output::{Output, Summary};
use crate::model::output_path::OutputPath;
use crate::model::pictures::Pictures;
use crate::names::SETTINGS_FILE;
use crate::options::Layout;
use crate::theme::STARTER_URL;

/// Makes every file of the output, sorted by path. Nothing is written to the disk here.
pub fn site(cx: Context, linked: &Linkings, pictures: &Pictures) -> Output {
    // The stack has every part that an own page has, so its CSS is the whole of the site's.
    let css = SiteCss::read(cx, linked.stack.as_ref().unwrap_or(linked.main()));
    let stack = linked.stack.as_ref().map(|linked| Site::new(cx, linked, pictures, &css));
    let mut own_pages =
        linked.own_pages.as_ref().map(|linked| Site::new(cx, linked, pictures, &css));
    let mut summary = summary(cx, linked.main().catalog);
    let mut files = Vec::new();
    let mut with_copies = true;
    if let Some(site) = &stack {
        files.push(stack::file(site, &mut summary));
        if cx.options.bundle.is_some() {
            return Output { files, summary, ..Output::default() };
        }
        let iframe_pages =
            if own_pages.is_some() { Vec::new() } else { stack::iframe_pages::files(site) };
        // With `--inline`, the stack holds the copies of pictures and scripts itself. A page in an
        // iframe still needs them as files.
        with_copies = !cx.settings.layout.embeds_files() || !iframe_pages.is_empty();
        files.extend(iframe_pages);
    }
    if let Some(site) = &mut own_pages {
        site.prefixed_in_home = stack.as_ref().map(Site::prefixed_ids_of_home).unwrap_or_default();
        files.extend(own_pages::files(site, stack.is_some()));
    }
    let site = own_pages.as_ref().or(stack.as_ref()).expect("every layout has some page");
    warn_of_missing_url(site);
    document::indexing::report(site);
    files.extend(feeds::files(site));
    files.extend(assets::files(cx, linked, pictures, with_copies));
    if !site.is_stack() {
        files.extend(assets::beside_own_pages(site, &files));
    }
    if cx.settings.layout != Layout::Inline {
        let old = redirects::pages(site, &files);
        files.extend(old.files);
        files.extend(own_pages::twins::files(site, old.twins));
    }
    if cx.settings.layout == Layout::Single {
        let page = own_pages::not_found_beside_stack(site, &files);
        summary.optional.extend(page.as_ref().map(|page| page.path.clone()));
        files.extend(page);
    }
    summary.optional.push(OutputPath::NO_JEKYLL);
    files.extend(assets::no_jekyll(&files));
    files.sort_by(|a, b| a.path.cmp(&b.path));
    clash::check(site, &files);
    Output { files, summary, ..Output::default() }
}

/// Gathers the counts and the advice for the line that a build prints at its end.
fn summary(cx: Context, catalog: &Catalog) -> Summary {
    let is_unset = cx.settings.url.as_deref() == Some(STARTER_URL);
    Summary {
        folder: cx.settings.output.clone(),
        pages: catalog.pages().filter(|page| catalog[*page].file.is_some()).count(),
        posts: catalog.posts().len(),
        drafts_left_out: catalog.left_out.len(),
        advice: Vec::from_iter(
            is_unset.then_some("set your own `url` in totem.toml before you publish"),
        ),
        included: cx.sources.includes.iter().flat_map(Includes::files_read).collect(),
        ..Summary::default()
    }
}

/// Warns of what the output lacks because the site's address is not set.
fn warn_of_missing_url(site: &Site) {
    let cx = site.cx;
    let catalog = site.linked.catalog;
    let lack = match cx.settings.layout {
        _ if cx.settings.url.is_some() || cx.settings.is_faulty => return,
        Layout::Split | Layout::Both => {
            "rss.xml has relative links, and there is no atom.xml, sitemap.xml or canonical link"
        }
        _ if catalog.posts().len() == 0 => return,
        _ => {
            "rss.xml has relative links, which feed readers cannot follow, and there is no atom.xml"
        }
    };
    let help = "put the site's address in totem.toml: url = \"https://example.org\"";
    cx.sink.add(Place::file(SETTINGS_FILE).warning(
        Rule::MissingUrl,
        format!("without a `url`, {lack}"),
        help,
    ));
}
