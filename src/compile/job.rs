//! What the compiling of all sections shares, and what belongs to one of them.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::{HashMap, HashSet};

use super::embed::HeadingStretches;
use super::lists::Repeats;
use super::parts::Parts;
use super::query::Selections;
use crate::limits::{INCLUDE_BYTES, INCLUDE_BYTES_PER_SECTION};
use crate::model::catalog::Catalog;
use crate::model::context::{Context, Spot};
use crate::model::id::{RepeatId, SectionId, Table};
use crate::model::markup::Markup;
use crate::model::template::Templates;

pub struct Shared<'a> {
    pub cx: Context<'a>,
    pub catalog: &'a Catalog,
    pub templates: &'a dyn Templates,
    pub parts: Parts<'a>,
    pub repeats: Repeats,
    pub heading_stretches: HeadingStretches,
    /// What each `<totem-run>` of the header and footer printed, by its place and its arguments.
    pub frame_commands: Mutex<HashMap<(Spot, Vec<String>), String>>,
    /// The entries of each list, by its folder and its tag.
    pub selections: Selections,
    /// The bytes that parts, values and lists have expanded to.
    expanded: AtomicUsize,
    own_keys: OnceLock<HashSet<String>>,
}

/// The compiling of one section, or of the header and footer around it.
pub struct Job<'a> {
    pub shared: &'a Shared<'a>,
    pub section: SectionId,
    /// How often the header or footer has asked for a value of the page.
    pub page_values: Cell<usize>,
    /// How many notes have been embedded inside other embedded notes.
    pub nested_embeds: Cell<usize>,
}

/// Whether more text fits under the limit for what a site expands to.
pub enum Allowance {
    Enough,
    /// With the limit in bytes.
    JustSpent(usize),
    SpentEarlier,
}

impl<'a> Shared<'a> {
    pub fn new(cx: Context<'a>, catalog: &'a Catalog, templates: &'a dyn Templates) -> Self {
        let parts = Parts::new(cx, templates);
        Self {
            cx,
            catalog,
            templates,
            selections: Selections::default(),
            parts,
            repeats: Repeats::default(),
            heading_stretches: HeadingStretches::default(),
            frame_commands: Mutex::default(),
            expanded: AtomicUsize::new(0),
            own_keys: OnceLock::new(),
        }
    }

    pub fn job(&'a self, section: SectionId) -> Job<'a> {
        Job { shared: self, section, page_values: Cell::new(0), nested_embeds: Cell::new(0) }
    }

    pub fn into_repeats(self) -> Table<RepeatId, Arc<Markup>> {
        self.repeats.into_table()
    }

    /// Whether the front matter of any source gives this key.
    pub fn any_section_has(&self, key: &str) -> bool {
        let keys = || self.catalog.sections.iter().flat_map(|section| section.values.keys());
        self.own_keys.get_or_init(|| keys().cloned().collect()).contains(key)
    }

    pub fn spend(&self, bytes: usize) -> Allowance {
        let limit = INCLUDE_BYTES + INCLUDE_BYTES_PER_SECTION * self.catalog.sections.len();
        match self.expanded.fetch_add(bytes, Ordering::Relaxed) {
            before if before > limit => Allowance::SpentEarlier,
            before if before + bytes > limit => Allowance::JustSpent(limit),
            _ => Allowance::Enough,
        }
    }
}
