//! The state that the compiling of all sections shares, and the state that belongs to one section.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::{HashMap, HashSet};

use super::embed::HeadingStretches;
use super::lists::data::DataFiles;
use super::lists::repeats::Repeats;
use super::lists::select::Selections;
use super::lists::vocabulary::Vocabulary;
use super::parts::Parts;
use crate::limits::{INCLUDE_BYTES, INCLUDE_BYTES_PER_SECTION};
use crate::model::catalog::Catalog;
use crate::model::context::{Context, Spot};
use crate::model::id::{FileId, RepeatId, SectionId, Table};
use crate::model::markup::Markup;
use crate::model::template::Templates;

/// The inputs and caches that all threads share while they compile.
pub struct Shared<'a> {
    pub cx: Context<'a>,
    pub catalog: &'a Catalog,
    pub templates: &'a dyn Templates,
    pub parts: Parts<'a>,
    pub repeats: Repeats,
    pub heading_stretches: HeadingStretches,
    /// The output of each `<totem-run>` in the header and footer, by its position and its
    /// arguments.
    pub frame_commands: Mutex<HashMap<(Spot, Vec<String>), String>>,
    pub selections: Selections,
    pub data_files: DataFiles,
    /// The names that lists may use. They are gathered only once some list names one.
    vocabulary: OnceLock<Vocabulary>,
    /// How many bytes parts, values and lists have expanded to so far.
    expanded: AtomicUsize,
    /// Every key that the front matter of any source has.
    own_keys: OnceLock<HashSet<String>>,
}

/// The state of compiling one section, or the frame around it.
pub struct Job<'a> {
    pub shared: &'a Shared<'a>,
    pub section: SectionId,
    /// How often the header or footer has used a value of the page, such as `{PAGE_TITLE}`.
    pub page_values: Cell<usize>,
    /// How many sources have been embedded inside other embedded ones.
    pub nested_embeds: Cell<usize>,
    /// The placeholders that have been reported for naming no column, each with its data file.
    pub unknown_columns: RefCell<HashSet<(Spot, FileId)>>,
}

/// The answer to whether more text fits under the limit for what a site may expand to.
pub enum Allowance {
    Enough,
    /// This text is the first to pass the limit, which is given in bytes.
    JustSpent(usize),
    /// The limit had been passed before, and that has been reported.
    SpentEarlier,
}

impl<'a> Shared<'a> {
    /// Lists the parts, and begins with empty caches.
    pub fn new(cx: Context<'a>, catalog: &'a Catalog, templates: &'a dyn Templates) -> Self {
        let parts = Parts::new(cx, templates);
        Self {
            cx,
            catalog,
            templates,
            selections: Selections::default(),
            vocabulary: OnceLock::new(),
            data_files: DataFiles::default(),
            parts,
            repeats: Repeats::default(),
            heading_stretches: HeadingStretches::default(),
            frame_commands: Mutex::default(),
            expanded: AtomicUsize::new(0),
            own_keys: OnceLock::new(),
        }
    }

    /// Begins the job for one section.
    pub fn job(&'a self, section: SectionId) -> Job<'a> {
        Job {
            shared: self,
            section,
            page_values: Cell::new(0),
            nested_embeds: Cell::new(0),
            unknown_columns: RefCell::default(),
        }
    }

    /// Returns the markup of the long lists that have been compiled.
    pub fn into_repeats(self) -> Table<RepeatId, Arc<Markup>> {
        self.repeats.into_table()
    }

    /// Returns the tags, keys and languages of the site's sections.
    pub fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| Vocabulary::of_site(self.cx, self.catalog))
    }

    /// Whether the front matter of any source gives this key.
    pub fn any_section_has(&self, key: &str) -> bool {
        let keys = || self.catalog.sections.iter().flat_map(|section| section.values.keys());
        self.own_keys.get_or_init(|| keys().cloned().collect()).contains(key)
    }

    /// Counts `bytes` against the limit for what the site may expand to.
    pub fn spend(&self, bytes: usize) -> Allowance {
        let limit = INCLUDE_BYTES + INCLUDE_BYTES_PER_SECTION * self.catalog.sections.len();
        match self.expanded.fetch_add(bytes, Ordering::Relaxed) {
            before if before > limit => Allowance::SpentEarlier,
            before if before + bytes > limit => Allowance::JustSpent(limit),
            _ => Allowance::Enough,
        }
    }
}
