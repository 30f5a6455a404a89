//! The linked site, with what all of its documents need to know about it.

pub mod css;
pub mod marks;
pub mod paths;
pub mod route;

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use css::SiteCss;
use foldhash::{HashMap, HashSet};
use marks::Marks;

use crate::model::catalog::{HOME, SEARCH};
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::{RepeatId, SectionId};
use crate::model::links::{Linked, Target};
use crate::model::markup::Markup;
use crate::model::pictures::{Pictures, Preview};
use crate::model::section::SectionKind;
use crate::text::escape;
use crate::theme;
use crate::theme::language::Language;

/// The site as it is linked for one kind of document, with all else that writing it needs.
pub struct Site<'a> {
    pub cx: Context<'a>,
    pub linked: &'a Linked<'a>,
    /// The kind of document that is being written. It is that of `linked`, except for the
    /// `404.html` of a site that has only the stack.
    kind: DocumentKind,
    pub pictures: &'a Pictures,
    /// The site's name: the `title` setting, or else the `<title>` in the user's header.
    pub name: &'a str,
    pub repeats: RenderedLists,
    pub marks: Marks,
    /// What is known about the site's own CSS.
    pub css: &'a SiteCss,
    /// The ids that home's elements have with the prefix `home:` in the stack, but would have
    /// without it on an own page. With `--both`, own pages need these to link into home, which is
    /// only in the stack.
    pub prefixed_in_home: HashSet<String>,
}

impl<'a> Site<'a> {
    /// Gathers what writing the documents of `linked` needs.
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
        let marks =
            if linked.kind == DocumentKind::Stack { Marks::new(linked) } else { Marks::default() };
        Site {
            cx,
            linked,
            kind: linked.kind,
            pictures,
            name,
            repeats,
            marks,
            css,
            prefixed_in_home: HashSet::default(),
        }
    }

    /// Returns the same site for writing one section as an own page, with its links unchanged.
    pub fn for_own_page(&self) -> Self {
        let site = Self::new(self.cx, self.linked, self.pictures, self.css);
        Self { kind: DocumentKind::OwnPage, marks: Marks::default(), ..site }
    }

    /// Whether the stack is being written, and not own pages.
    pub fn is_stack(&self) -> bool {
        self.kind == DocumentKind::Stack
    }

    /// Whether a link to a section leads into the stack, and not to an own page.
    pub fn links_to_stack(&self) -> bool {
        self.linked.kind == DocumentKind::Stack
    }

    /// Whether the site is a book, and its header asks for the default theme's looks.
    pub fn has_book_theme(&self) -> bool {
        self.cx.settings.is_book() && self.linked.compiled.frame().has_default_theme
    }

    /// Returns the sections that the stack holds, in the order in which they stand there.
    pub fn sections_in_stack(&self) -> Vec<SectionId> {
        let catalog = self.linked.catalog;
        let mut sections = catalog.in_stack_order(self.cx.settings);
        sections.retain(|section| {
            !matches!(catalog[*section].kind, SectionKind::NotFound | SectionKind::Pages)
        });
        if self.cx.settings.search {
            // The search comes first, so that CSS can reach every other section as its later
            // sibling.
            sections.sort_by_key(|section| catalog[*section].id != SEARCH);
        }
        sections
    }

    /// Returns the ids in home that have the prefix `home:`, each without that prefix.
    pub fn prefixed_ids_of_home(&self) -> HashSet<String> {
        let targets = self.linked.links[Owner::Section(HOME)].targets.iter();
        let ids =
            targets.filter_map(|target| if let Target::Id(id) = target { Some(id) } else { None });
        ids.filter_map(|id| id.strip_prefix("home:")).map(String::from).collect()
    }

    /// Returns one of totem's own words in the site's language, escaped for HTML.
    pub fn word(&self, key: &str) -> Cow<'_, str> {
        escape::attribute(&self.cx.settings.words[key])
    }

    /// Returns totem's words in the language of a section, or else in the site's.
    pub fn words(&self, owner: Owner) -> &'a Language {
        let settings = self.cx.settings;
        owner
            .section()
            .map_or(&settings.words, |section| self.linked.catalog[section].words(settings))
    }

    /// Like [`Self::word`], but in the language of the markup in which the word stands.
    pub fn word_in(&self, owner: Owner, key: &str) -> Cow<'a, str> {
        escape::attribute(&self.words(owner)[key])
    }

    /// Returns the `dir` attribute for an `<html>` tag that totem writes, if the site's language
    /// needs one.
    pub fn direction(&self) -> &'static str {
        if theme::language::is_right_to_left(&self.cx.settings.language) {
            " dir=\"rtl\""
        } else {
            ""
        }
    }

    /// Whether a section names a picture that takes the place of the header's `og:image`.
    pub fn replaces_preview(&self, section: SectionId) -> bool {
        let preview = self.pictures.previews.get(&section);
        matches!(preview, Some(Preview::Named(_) | Preview::Remote(_)))
            && !self.linked.compiled.frame_of(section).has_page_picture
    }

    /// Returns what the browser's tab says for a section whose title is `own`, such as "About –
    /// Tide Notes".
    pub fn tab_title(&self, section: SectionId, own: &str) -> String {
        let has_name = self.cx.settings.title.is_some() || !self.linked.compiled.frame().is_bare;
        match section {
            _ if !has_name || own == self.name => own.into(),
            HOME => self.name.into(),
            _ => format!("{own} – {}", self.name),
        }
    }
}

/// The repeated lists that have been rendered. Their links depend on the depth of the page, so each
/// is kept by its id and the URL of the site's root, such as `../../`.
#[derive(Default)]
pub struct RenderedLists(pub Mutex<HashMap<(RepeatId, String), Arc<Markup>>>);
