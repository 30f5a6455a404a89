//! Turns the linked site into files. No other stage knows which layout is built.
//!
//! To *render* a slot is to write its target as the text that one layout needs. The same link is
//! `#about:team` in the single page, `../about/index.html#about:team` in a split site, and an
//! absolute URL in a feed. Layouts and feeds differ in little else.

mod clash;
mod contents;
mod description;
mod feed;
mod framed;
mod head;
mod inline;
mod lightbox;
mod page;
mod picture;
mod redirect;
mod repeat;
mod routing;
mod section;
mod sheets;
mod single;
mod sitemap;
mod split;
mod styles;
mod urls;
mod xml;

use std::borrow::Cow;

use inline::Embedder;
use page::PageKind;
use repeat::RenderedLists;

use crate::diagnostic::{Place, Rule};
use crate::model::catalog::HOME;
use crate::model::context::{Context, Needs};
use crate::model::id::{FileId, SectionId};
use crate::model::links::Linked;
use crate::model::output::{Content, Deferred, File, Output, Summary};
use crate::model::pictures::{Pictures, Purpose};
use crate::model::settings::Settings;
use crate::names::SETTINGS_FILE;
use crate::options::Layout;
use crate::text::escape;
use crate::text::url::split_extension;
use crate::theme;
use crate::theme::STARTER_URL;

/// Past this, a single page is slow to load.
const COMFORTABLE_BYTES: u64 = 5_000_000;

/// All that a layout draws on.
struct Site<'a> {
    cx: Context<'a>,
    linked: &'a Linked<'a>,
    pictures: &'a Pictures,
    /// The `title` setting, or else the one in the user's header.
    name: &'a str,
    repeats: RenderedLists,
    /// The header's own CSS, if all of it is known.
    own_css: Option<String>,
    /// Whether that has cascade layers.
    has_layers: bool,
    /// Whether the text is as wide as the default theme makes it.
    has_usual_column: bool,
}

impl<'a> Site<'a> {
    fn new(cx: Context<'a>, linked: &'a Linked<'a>, pictures: &'a Pictures) -> Self {
        let name = cx
            .settings
            .title
            .as_ref()
            .or(linked.compiled.frame().fixed_title.as_ref())
            .map_or(&cx.settings.words["home"], String::as_str);
        let own_css = routing::own_css(cx, linked);
        let css = own_css.as_deref().unwrap_or_default();
        let has_layers = css.contains("@layer");
        // Any width that the header sets may be the column's. The starter's has one in a comment.
        let has_usual_column = linked.compiled.frame().has_default_theme
            && !css.lines().any(|line| line.contains("width") && !line.contains("/*"));
        let repeats = RenderedLists::default();
        Site { cx, linked, pictures, name, repeats, own_css, has_layers, has_usual_column }
    }

    /// One of totem's words, as HTML.
    fn word(&self, key: &str) -> Cow<'_, str> {
        escape::attribute(&self.cx.settings.words[key])
    }

    /// The attribute for an `<html>` of totem's making.
    fn direction(&self) -> &'static str {
        if theme::language::is_right_to_left(&self.cx.settings.language) {
            " dir=\"rtl\""
        } else {
            ""
        }
    }

    /// What the browser's tab says for a section that is called `own`.
    fn tab_title(&self, section: SectionId, own: &str) -> String {
        let has_name = self.cx.settings.title.is_some() || !self.linked.compiled.frame().is_bare;
        match section {
            _ if !has_name || own == self.name => own.into(),
            HOME => self.name.into(),
            _ => format!("{own} – {}", self.name),
        }
    }
}

pub fn needs(settings: &Settings) -> Needs {
    let is_split = settings.layout == Layout::Split;
    Needs {
        not_found: is_split,
        frame_per_section: is_split,
        routes_by_fragment: !is_split,
        sitemap: is_split && settings.url.is_some(),
        embeds_pictures: settings.layout == Layout::Inline,
        link_previews: is_split && settings.url.is_some(),
    }
}

pub fn site(cx: Context, linked: &Linked, pictures: &Pictures) -> Output {
    let catalog = linked.catalog;
    let settings = cx.settings;
    let site = Site::new(cx, linked, pictures);
    let mut summary = Summary {
        folder: settings.output.clone(),
        pages: catalog.pages().filter(|page| catalog[*page].file.is_some()).count(),
        posts: catalog.posts().len(),
        drafts_left_out: catalog.left_out.len(),
        ..Summary::default()
    };
    let mut files = match settings.layout {
        Layout::Single => {
            let page = single::page(&site, &PageKind::Single);
            summary
                .advice
                .extend(is_heavy(&page).then_some("the page is past 5 MB, so consider --split"));
            vec![page]
        }
        Layout::Inline => {
            let embedder = Embedder::new(&site);
            let page = single::page(&site, &PageKind::Inline(&embedder));
            summary.outside = embedder.into_outside();
            let advice = "the page is past 5 MB, so consider smaller `picture_widths`, or a build without --inline";
            summary.advice.extend(is_heavy(&page).then_some(advice));
            vec![page]
        }
        Layout::Split => split::files(&site),
    };
    let framed = if settings.layout == Layout::Split { Vec::new() } else { framed::files(&site) };
    // An inlined page holds its copies itself, but a page in a frame needs them as files.
    let needs_copies = settings.layout != Layout::Inline || !framed.is_empty();
    files.extend(framed);
    if settings.url.as_deref() == Some(STARTER_URL) {
        summary.advice.push("set your own `url` in totem.toml before you publish");
    }
    warn_of_missing_url(&site);
    files.extend(feed::files(&site));
    files.extend(assets(&site, needs_copies));
    files.extend(redirect::pages(&site, &files));
    files.sort_by(|a, b| a.path.cmp(&b.path));
    clash::check(&site, &files);
    Output { files, summary, ..Output::default() }
}

fn is_heavy(page: &File) -> bool {
    page.known_length() > Some(COMFORTABLE_BYTES)
}

/// The user's files that are published, and the copies that totem makes of pictures and scripts.
fn assets(site: &Site, needs_copies: bool) -> Vec<File> {
    let Site { cx, linked, pictures, .. } = *site;
    let renditions = pictures.renditions.values().flatten();
    let renditions = renditions
        .filter(|one| needs_copies || one.purpose != Purpose::Page)
        .map(|one| deferred_file(one.path.clone(), &one.content));
    let scripts = linked
        .rewritten
        .iter()
        .filter(|_| needs_copies)
        .map(|(file, text)| File::made(rewritten_path(cx, *file), text.as_bytes()));
    let originals = linked.files.iter().filter_map(|file| match pictures.stripped.get(file) {
        Some(stripped) => Some(deferred_file(cx.sources[*file].destination(), stripped.as_ref()?)),
        None => Some(cx.sources.copy(*file)),
    });
    renditions.chain(scripts).chain(originals).collect()
}

fn deferred_file(path: String, content: &Deferred) -> File {
    File { path, content: Content::Deferred(content.clone()) }
}

fn warn_of_missing_url(site: &Site) {
    let cx = site.cx;
    let catalog = site.linked.catalog;
    let lack = match cx.settings.layout {
        _ if cx.settings.url.is_some() || cx.settings.is_faulty => return,
        Layout::Split => {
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

/// Where a script goes that follows renamed ids: beside the original, so that its imports still work.
fn rewritten_path(cx: Context, file: FileId) -> String {
    format!("{}.totem.js", split_extension(&cx.sources[file].destination()).0)
}
