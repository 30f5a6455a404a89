//! Turns the linked site into files. No other stage knows which layout is built.
//!
//! To *render* a slot is to write its target as the text that one layout needs. The same link is
//! `#about:team` in the single page, `../about/index.html#about:team` on an own page, and an
//! absolute URL in a feed. Layouts and feeds differ in little else.

mod assets;
mod clash;
mod contents;
mod deferred;
mod description;
mod document;
mod feed;
mod framed;
mod head;
mod inline;
mod lightbox;
mod neighbours;
mod own_pages;
mod page;
mod picture;
mod redirect;
mod repeat;
mod root;
mod routing;
mod scheme;
mod search;
mod section;
mod sheets;
mod single;
mod sitemap;
mod styles;
mod urls;
mod verbatim;
mod xml;

use std::borrow::Cow;

use foldhash::HashSet;
use inline::Embedder;
use neighbours::Neighbours;
use page::PageKind;
use repeat::RenderedLists;

use crate::diagnostic::{Place, Rule};
use crate::model::catalog::{Catalog, HOME};
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::FileId;
use crate::model::id::SectionId;
use crate::model::links::{Linked, Linkings, Target};
use crate::model::output::{File, Output, Summary};
use crate::model::pictures::Pictures;
use crate::model::stylesheet;
use crate::names::SETTINGS_FILE;
use crate::options::Layout;
use crate::text::escape;
use crate::text::url;
use crate::theme;
use crate::theme::STARTER_URL;

/// Past this, a single page is slow to load.
const COMFORTABLE_BYTES: u64 = 5_000_000;
/// So much of a page is what Google reads.
const INDEXED_BYTES: u64 = 2_000_000;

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
    /// What that CSS and the parts' sheets ask of an element's neighbours.
    neighbours: Option<Neighbours>,
    /// Whether that has cascade layers.
    has_layers: bool,
    /// Whether the text is as wide as the default theme makes it.
    has_usual_column: bool,
    /// For own pages beside the stack: the ids of home that have its prefix only there.
    prefixed_in_home: HashSet<String>,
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
        let neighbours =
            own_css.as_ref().map(|css| Neighbours::of(&with_parts_css(cx, linked, css)));
        let repeats = RenderedLists::default();
        Site {
            cx,
            linked,
            pictures,
            name,
            repeats,
            own_css,
            neighbours,
            has_layers,
            has_usual_column,
            prefixed_in_home: HashSet::default(),
        }
    }

    fn is_stacked(&self) -> bool {
        self.linked.kind == DocumentKind::Stack
    }

    fn prefixed_ids_of_home(&self) -> HashSet<String> {
        let targets = self.linked.links[Owner::Section(HOME)].targets.iter();
        let ids =
            targets.filter_map(|target| if let Target::Id(id) = target { Some(id) } else { None });
        ids.filter_map(|id| id.strip_prefix("home:")).map(String::from).collect()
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

fn with_parts_css(cx: Context, linked: &Linked, css: &str) -> String {
    let markups = linked.compiled.owners().map(|owner| linked.compiled.markup(owner));
    let files: HashSet<&FileId> = markups.flat_map(|markup| &markup.facts.part_files).collect();
    let sheets =
        files.into_iter().filter(|file| url::has_extension(&cx.sources[**file].key, &["css"]));
    let sheets = sheets.filter_map(|file| stylesheet::read(cx, *file).ok());
    sheets.fold(css.into(), |css, sheet| css + &sheet.text)
}

pub fn site(cx: Context, linked: &Linkings, pictures: &Pictures) -> Output {
    let stack = linked.stack.as_ref().map(|linked| Site::new(cx, linked, pictures));
    let mut own_pages = linked.own_pages.as_ref().map(|linked| Site::new(cx, linked, pictures));
    let mut summary = summary(cx, linked.main().catalog);
    let mut files = Vec::new();
    let mut with_copies = true;
    if let Some(site) = &stack {
        files.push(stacked_page(site, &mut summary));
        let framed = if own_pages.is_some() { Vec::new() } else { framed::files(site) };
        // An inlined page holds its copies itself, but a page in a frame needs them as files.
        with_copies = !cx.settings.layout.embeds_files() || !framed.is_empty();
        files.extend(framed);
    }
    if let Some(site) = &mut own_pages {
        site.prefixed_in_home = stack.as_ref().map(Site::prefixed_ids_of_home).unwrap_or_default();
        files.extend(own_pages::files(site, stack.is_some()));
    }
    let site = own_pages.as_ref().or(stack.as_ref()).expect("every layout has some page");
    warn_of_missing_url(site);
    files.extend(feed::files(site));
    files.extend(assets::files(cx, linked, pictures, with_copies));
    if !site.is_stacked() {
        files.extend(assets::beside_own_pages(site, &files));
    }
    if cx.settings.layout != Layout::Inline {
        files.extend(redirect::pages(site, &files));
    }
    files.extend(assets::no_jekyll(&files));
    files.sort_by(|a, b| a.path.cmp(&b.path));
    clash::check(site, &files);
    Output { files, summary, ..Output::default() }
}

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
        outside: Vec::new(),
    }
}

fn stacked_page(site: &Site, summary: &mut Summary) -> File {
    let layout = site.cx.settings.layout;
    let page = if layout == Layout::Inline {
        let embedder = Embedder::new(site);
        let page = single::page(site, &PageKind::Inline(&embedder));
        summary.outside = embedder.into_outside();
        page
    } else {
        single::page(site, &PageKind::Single)
    };
    let (limit, advice) = match layout {
        Layout::Inline => (
            COMFORTABLE_BYTES,
            "the page is past 5 MB, so consider smaller `picture_widths`, or a build without --inline",
        ),
        Layout::Both => (COMFORTABLE_BYTES, "the page is past 5 MB, so consider --split"),
        _ => (
            INDEXED_BYTES,
            "the page is past 2 MB, which is all that Google reads, so consider --both",
        ),
    };
    if page.known_length() > Some(limit) {
        summary.advice.push(advice);
    }
    page
}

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
