//! The stylesheets of pages and posts, each with the bounds that it must keep.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::compiled::Owner;
use super::id::{FileId, SheetId, Table};
use super::island::OwnSheet;
use crate::syntax::css::names::Aliases;
use crate::syntax::css::outline::Lift;
use crate::syntax::css::selector::Hosts;

#[derive(Default)]
pub struct Sheets {
    pub all: Table<SheetId, Sheet>,
    /// Those that go into the head, in an order that suits every section.
    pub in_head: Vec<SheetId>,
    pub dresses: HashMap<Owner, Dress>,
    /// How many islands have sheets. They are numbered from 1.
    pub islands: usize,
    /// What any section gives up to the root.
    pub lifts: BTreeSet<Lift>,
}

/// What the islands of one markup need.
#[derive(Default)]
pub struct Dress {
    /// The words that mark the section itself.
    pub keys: String,
    /// The number of the section's island.
    pub number: usize,
    pub in_head: Vec<SheetId>,
}

pub struct Sheet {
    pub source: SheetSource,
    /// The word that marks its sections.
    pub key: String,
    /// The at-rules that it stands in.
    pub conditions: Vec<String>,
    pub aliases: Arc<Aliases>,
    pub hosts: Hosts,
    pub lifts: BTreeSet<Lift>,
    /// Whether it is a drawing's, and refers to an id that another drawing in the file has too.
    pub has_rival: bool,
    /// The number of its island, unless several share it.
    pub only_host: Option<usize>,
    /// Whether its page had no doctype.
    pub has_quirks: bool,
    /// Home is also shown when the address names no section.
    pub is_on_home: bool,
}

#[derive(Clone)]
pub enum SheetSource {
    Written(Owner, OwnSheet),
    File(FileId),
    /// The `@import` of a sheet that totem cannot read.
    Remote(String),
}
