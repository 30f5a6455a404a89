//! The stylesheets of pages and posts, each with what is needed to confine it to its sections.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashMap;

use super::compiled::Owner;
use super::id::{FileId, SheetId, Table};
use super::style_scope::ScopedSheet;

/// All stylesheets of the pages and posts. The header's own CSS is not among them.
#[derive(Default)]
pub struct Sheets {
    pub all: Table<SheetId, Sheet>,
    /// The sheets that go into the stack's head, in an order that keeps every section's cascade.
    pub in_head: Vec<SheetId>,
    pub by_owner: HashMap<Owner, SectionStyles>,
    /// How many style scopes have sheets. They are numbered from 1.
    pub style_scopes: usize,
    /// The properties that some section's rules for `body` move to the viewport.
    pub viewport_properties: BTreeSet<ViewportProperty>,
}

/// The sheets of one section, and the marks by which they find it.
#[derive(Default)]
pub struct SectionStyles {
    /// The value of the section's `data-css` attribute.
    pub keys: String,
    /// The number of the section's style scope.
    pub number: usize,
    /// The section's sheets that go into the head, in the order of its cascade.
    pub in_head: Vec<SheetId>,
}

/// One stylesheet. Several sections share it if they link the same file.
pub struct Sheet {
    pub source: SheetSource,
    /// The word in `data-css` that marks the sections which have this sheet.
    pub key: String,
    /// The at-rules around the sheet, such as `@media print` for a `<link media="print">`.
    pub conditions: Vec<String>,
    pub renames: Arc<Renames>,
    pub styled: StyledSections,
    pub viewport_properties: BTreeSet<ViewportProperty>,
    /// Whether the sheet is in an SVG, and refers to an id that another SVG in the same source has
    /// too.
    pub has_ambiguous_svg_id: bool,
    /// The number of the sheet's style scope, or `None` if several share the sheet.
    pub only_style_scope: Option<usize>,
    /// Whether the sheet's page had no doctype, so that it may have values such as `width: 100`.
    pub has_quirks: bool,
    /// Whether home has the sheet. Home needs more selectors, since it is also shown when the
    /// address names no section.
    pub is_on_home: bool,
}

/// The place from which a sheet's CSS comes.
#[derive(Clone)]
pub enum SheetSource {
    /// A `<style>` element in this owner's markup.
    Written(Owner, ScopedSheet),
    /// One of the user's CSS files.
    File(FileId),
    /// The `@layer` statements at the top of a sheet. They are split off, since they must precede
    /// the sheets that it imports.
    Layers(String),
    /// A sheet on another server.
    Remote(RemoteSheet),
}

/// A kind of name that a sheet defines for the whole document. Each kind has its own set of names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Namespace {
    Keyframes,
    Font,
    Counter,
    Layer,
    /// The ids in `url(#id)`.
    Fragment,
}

/// A name that a sheet defines, with its kind. A font's name is in lower case.
pub type GlobalName = (Namespace, String);

/// The new name for each name that must not reach other sections.
pub type Renames = BTreeMap<GlobalName, String>;

/// The facts about the sections that share a sheet, as far as its selectors depend on them.
#[derive(Default)]
pub struct StyledSections {
    /// Whether the sections were written as whole pages, with no header or footer in mind.
    pub stand_alone: bool,
    /// The classes (as `.name`) and the ids (as `#name`) that their sources' `<html>` and `<body>`
    /// may have.
    pub root_names: BTreeSet<String>,
    /// For each id as the sheet writes it, the ids that those elements have in the document.
    pub ids: BTreeMap<String, BTreeSet<Arc<str>>>,
}

/// A property that a browser moves from `<body>` to the window, unless `<html>` has a value of its
/// own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ViewportProperty {
    Background,
    Overflow,
}

impl ViewportProperty {
    /// Both such properties.
    pub const ALL: [Self; 2] = [Self::Background, Self::Overflow];

    /// Returns the shorthand property, which is also the word in `data-css` that marks a section
    /// for it.
    pub fn property(self) -> &'static str {
        if self == Self::Background { "background" } else { "overflow" }
    }

    /// Whether `property` is this shorthand or one of its parts, such as `background-color`.
    pub fn covers(self, property: &str) -> bool {
        match self {
            Self::Background => property.starts_with("background"),
            Self::Overflow => matches!(property, "overflow" | "overflow-x" | "overflow-y"),
        }
    }
}

/// A sheet on another server, which totem cannot read.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RemoteSheet {
    pub address: String,
    /// The sheet's media queries, after any `layer()` and `supports()` of its import.
    pub conditions: String,
}
