//! The linked site, with what all of its documents need to know about it.

pub mod neighbours;
pub mod paths;
pub mod route;
pub mod scheme;

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use foldhash::{HashMap, HashSet};
use neighbours::Neighbours;

use crate::model::catalog::{HOME, SEARCH};
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::{FileId, FrameId, RepeatId, SectionId};
use crate::model::links::{Linked, Target};
use crate::model::markup::{Markup, Role, SlotKind};
use crate::model::pictures::Pictures;
use crate::model::section::SectionKind;
use crate::model::stylesheet;
use crate::text::{escape, url};
use crate::theme;

/// All that a layout draws on.
pub struct Site<'a> {
    pub cx: Context<'a>,
    pub linked: &'a Linked<'a>,
    pub pictures: &'a Pictures,
    /// The `title` setting, or else the one in the user's header.
    pub name: &'a str,
    pub repeats: RenderedLists,
    /// The header's own CSS, if all of it is known.
    pub own_css: Option<String>,
    /// What that CSS and the parts' sheets ask of an element's neighbours.
    pub neighbours: Option<Neighbours>,
    /// Whether that has cascade layers.
    pub has_layers: bool,
    /// Whether the text is as wide as the default theme makes it.
    pub has_usual_column: bool,
    /// For own pages beside the stack: the ids of home that have its prefix only there.
    pub prefixed_in_home: HashSet<String>,
}

impl<'a> Site<'a> {
    pub fn new(cx: Context<'a>, linked: &'a Linked<'a>, pictures: &'a Pictures) -> Self {
        let name = cx
            .settings
            .title
            .as_ref()
            .or(linked.compiled.frame().fixed_title.as_ref())
            .map_or(&cx.settings.words["home"], String::as_str);
        let own_css = own_css(cx, linked);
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

    pub fn is_stacked(&self) -> bool {
        self.linked.kind == DocumentKind::Stack
    }

    /// The sections of the page, in their order.
    pub fn sections_in_stack(&self) -> Vec<SectionId> {
        let catalog = self.linked.catalog;
        let mut sections = Vec::from_iter(catalog.sections.ids());
        sections.retain(|section| {
            !matches!(catalog[*section].kind, SectionKind::NotFound | SectionKind::Pages)
        });
        if self.cx.settings.search {
            // CSS can then reach all others from it, as its later siblings.
            sections.sort_by_key(|section| catalog[*section].id != SEARCH);
        }
        sections
    }

    pub fn prefixed_ids_of_home(&self) -> HashSet<String> {
        let targets = self.linked.links[Owner::Section(HOME)].targets.iter();
        let ids =
            targets.filter_map(|target| if let Target::Id(id) = target { Some(id) } else { None });
        ids.filter_map(|id| id.strip_prefix("home:")).map(String::from).collect()
    }

    /// One of totem's words, as HTML.
    pub fn word(&self, key: &str) -> Cow<'_, str> {
        escape::attribute(&self.cx.settings.words[key])
    }

    /// The attribute for an `<html>` of totem's making.
    pub fn direction(&self) -> &'static str {
        if theme::language::is_right_to_left(&self.cx.settings.language) {
            " dir=\"rtl\""
        } else {
            ""
        }
    }

    /// What the browser's tab says for a section that is called `own`.
    pub fn tab_title(&self, section: SectionId, own: &str) -> String {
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

/// The lists that have been rendered, by the way from the page to the site's root.
#[derive(Default)]
pub struct RenderedLists(pub Mutex<HashMap<(RepeatId, String), Arc<Markup>>>);

/// The CSS of the user's header, with its imports. Nothing, if some of it is on another server.
fn own_css(cx: Context, linked: &Linked) -> Option<String> {
    let mut css = linked.compiled.frame().css.clone();
    let mut is_whole = true;
    let mut pending = Vec::new();
    let mut seen = foldhash::HashSet::default();
    for (slot, target) in linked.slots(Owner::Frame(FrameId::default())) {
        match (&slot.kind, target) {
            (SlotKind::Url(Role::Stylesheet, _), Target::File(file, _)) => pending.push(*file),
            (SlotKind::Url(Role::Stylesheet, _), _) => is_whole = false,
            _ => {}
        }
    }
    while let Some(file) = pending.pop() {
        let is_new_sheet = url::has_extension(&cx.sources[file].key, &["css"]) && seen.insert(file);
        if is_new_sheet && let Ok(sheet) = stylesheet::read(cx, file) {
            pending.extend(sheet.urls.iter().filter_map(|(_, file)| *file));
            css += &sheet.text;
        }
    }
    (is_whole || css.contains(":target")).then_some(css)
}
