//! The stylesheets of pages and posts, each with the bounds that it must keep.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashMap;

use super::compiled::Owner;
use super::id::{FileId, SheetId, Table};
use super::style_scope::ScopedSheet;

#[derive(Default)]
pub struct Sheets {
    pub all: Table<SheetId, Sheet>,
    /// Those that go into the head, in an order that suits every section.
    pub in_head: Vec<SheetId>,
    pub by_owner: HashMap<Owner, SectionStyles>,
    /// How many style scopes have sheets. They are numbered from 1.
    pub style_scopes: usize,
    /// The properties that some section's `body` rules move to the viewport.
    pub viewport_properties: BTreeSet<ViewportProperty>,
}

/// What the style scopes of one markup need.
#[derive(Default)]
pub struct SectionStyles {
    /// The value of the section's `data-css`.
    pub keys: String,
    /// The number of the section's style scope.
    pub number: usize,
    pub in_head: Vec<SheetId>,
}

pub struct Sheet {
    pub source: SheetSource,
    /// The word in `data-css` that marks the sections which have this sheet.
    pub key: String,
    /// The at-rules that it stands in.
    pub conditions: Vec<String>,
    pub renames: Arc<Renames>,
    pub styled: StyledSections,
    pub viewport_properties: BTreeSet<ViewportProperty>,
    /// Whether it is a drawing's, and refers to an id that another drawing in the file has too.
    pub has_ambiguous_svg_id: bool,
    /// The number of its style scope, unless several share it.
    pub only_style_scope: Option<usize>,
    /// Whether its page had no doctype.
    pub has_quirks: bool,
    /// Home is also shown when the address names no section.
    pub is_on_home: bool,
}

#[derive(Clone)]
pub enum SheetSource {
    Written(Owner, ScopedSheet),
    File(FileId),
    /// `@layer` statements that must precede the sheets which their own sheet imports.
    Layers(String),
    Remote(RemoteSheet),
}

/// The kinds of name that a sheet defines for the whole page. Each kind has its own set of names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Namespace {
    Keyframes,
    Font,
    Counter,
    Layer,
    /// The ids in `url(#id)`.
    Fragment,
}

/// A font's name is in lower case.
pub type GlobalName = (Namespace, String);

/// What stands in the place of each name that must not reach other sections.
pub type Renames = BTreeMap<GlobalName, String>;

/// What is known of the sections that share a sheet.
#[derive(Default)]
pub struct StyledSections {
    /// Whether their selectors were written with no header or footer in mind.
    pub stand_alone: bool,
    /// The classes, as `.name`, and the ids, as `#name`, that their `<html>` and `<body>` may have.
    pub root_names: BTreeSet<String>,
    /// For an id as it was written, the ids that its elements have on the page.
    pub ids: BTreeMap<String, BTreeSet<Arc<str>>>,
}

/// What a browser moves from `<body>` to the window, unless `<html>` has its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ViewportProperty {
    Background,
    Overflow,
}

impl ViewportProperty {
    pub const ALL: [Self; 2] = [Self::Background, Self::Overflow];

    /// Its shorthand property, which is also the key that marks a section for it.
    pub fn property(self) -> &'static str {
        if self == Self::Background { "background" } else { "overflow" }
    }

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
    /// Its media queries, after any `layer()` and `supports()`.
    pub conditions: String,
}
