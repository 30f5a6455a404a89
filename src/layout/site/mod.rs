//! The linked site, with what all of its documents need to know about it.

pub mod css;
pub mod paths;
pub mod route;

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use css::SiteCss;
use foldhash::{HashMap, HashSet};

use crate::model::catalog::{HOME, SEARCH};
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::{RepeatId, SectionId};
use crate::model::links::{Linked, Target};
use crate::model::markup::Markup;
use crate::model::pictures::Pictures;
use crate::model::section::SectionKind;
use crate::text::escape;
use crate::theme;

/// All that a layout draws on.
pub struct Site<'a> {
    pub cx: Context<'a>,
    pub linked: &'a Linked<'a>,
    pub pictures: &'a Pictures,
    /// The `title` setting, or else the one in the user's header.
    pub name: &'a str,
    pub repeats: RenderedLists,
    /// What is known about the site's own CSS.
    pub css: &'a SiteCss,
    /// For own pages beside the stack: the ids of home that have its prefix only there.
    pub prefixed_in_home: HashSet<String>,
}

impl<'a> Site<'a> {
    pub fn new(
        cx: Context<'a>,
        linked: &'a Linked<'a>,
        pictures: &'a Pictures,
        css: &'a SiteCss,
    ) -> Self {
        let name = cx
            .settings
            .title
            .as_ref()
            .or(linked.compiled.frame().fixed_title.as_ref())
            .map_or(&cx.settings.words["home"], String::as_str);
        let repeats = RenderedLists::default();
        Site { cx, linked, pictures, name, repeats, css, prefixed_in_home: HashSet::default() }
    }

    pub fn is_stack(&self) -> bool {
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

/// The lists that have been rendered, by the way from the page to the site's root.
#[derive(Default)]
pub struct RenderedLists(pub Mutex<HashMap<(RepeatId, String), Arc<Markup>>>);
