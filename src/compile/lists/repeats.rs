//! Compiles a long list that many pages show only once, and holds it for all of them.

use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;

use super::ENTRY_OVERHEAD;
use crate::compile::expand::Expander;
use crate::compile::scope::{Scope, Step, TemplateRole};
use crate::compile::section::SectionBuilder;
use crate::compile::writer::Writer;
use crate::model::catalog::Catalog;
use crate::model::context::Spot;
use crate::model::id::{RepeatId, Table};
use crate::model::markup::{Markup, Role, Slot, SlotKind};
use crate::text::url;

/// A list with fewer entries than this is cheaper to write again than to share.
const LONG_LIST: usize = 64;

/// The long lists that have been compiled for sharing.
#[derive(Default)]
pub struct Repeats {
    /// The id of each list, by a text that names all that decides its markup. The id is `None` if
    /// the list cannot be shared.
    known: Mutex<HashMap<String, Arc<OnceLock<Option<RepeatId>>>>>,
    table: Mutex<Table<RepeatId, Arc<Markup>>>,
}

impl Repeats {
    /// Returns the markup of each list.
    pub fn into_table(self) -> Table<RepeatId, Arc<Markup>> {
        self.table.into_inner().expect("no holder panics")
    }
}

/// Calls `write` to write a list of `length` entries. A list that has a `name` is the same wherever
/// that name is given, so a long one is compiled only once.
pub fn repeated(
    expander: &mut Expander,
    scope: &Scope,
    spot: Spot,
    (name, length): (Option<&str>, usize),
    write: &dyn Fn(&mut Expander) -> Step,
) -> Step {
    // A list inside an entry is not shared. It may be that very list, whose compiling would then
    // wait for itself.
    let may_share = length >= LONG_LIST && scope.role != TemplateRole::Copy;
    if may_share
        && let Some(name) = name
        && let Some(repeat) = share(expander.out(), scope, name, write)
    {
        expander.out().push_slot(SlotKind::Repeat(repeat));
        return Ok(());
    }
    let start = expander.out().len();
    write(expander)?;
    // A short list is free of charge, unless it is inside another, where short lists multiply as
    // long ones do.
    let is_free = length < LONG_LIST && scope.role != TemplateRole::Copy;
    scope.charge(
        if is_free { 0 } else { expander.out().len() - start + length * ENTRY_OVERHEAD },
        spot,
    )
}

/// Returns the id of the list's one shared markup. It is `None` if the entries depend on the
/// section that shows them.
fn share(
    out: &Writer,
    scope: &Scope,
    name: &str,
    write: &dyn Fn(&mut Expander) -> Step,
) -> Option<RepeatId> {
    let repeats = &scope.job.shared.repeats;
    // The open elements are part of the key, since they decide which end tags are added.
    let key = |out: &Writer| {
        out.open_elements().names().fold(name.to_owned(), |key, open| key + " " + open)
    };
    let known =
        repeats.known.lock().expect("no holder panics").entry(key(out)).or_default().clone();
    *known.get_or_init(|| {
        let mut fork = out.fork();
        write(&mut Expander::new(&mut fork, &mut SectionBuilder)).ok()?;
        let markup = (key(&fork) == key(out)).then(|| fork.finish_open())?;
        let is_shareable =
            markup.slots.iter().all(|slot| is_same_everywhere(scope.catalog(), &markup, slot))
                && markup.facts.part_files.is_empty();
        is_shareable.then(|| repeats.table.lock().expect("no holder panics").push(Arc::new(markup)))
    })
}

/// Whether a slot means the same in every section that shows the list.
fn is_same_everywhere(catalog: &Catalog, markup: &Markup, slot: &Slot) -> bool {
    match slot.kind {
        SlotKind::Url(Role::Zoom { .. }, _) => false,
        SlotKind::Url(..) => {
            let fragment = slot.span.of(&markup.text).strip_prefix('#');
            fragment.is_none_or(|id| catalog.find(&url::decode(id)).is_some())
        }
        SlotKind::Section(_)
        | SlotKind::OwnPage(_)
        | SlotKind::ScriptTarget
        | SlotKind::Current(_)
        | SlotKind::Media { .. }
        | SlotKind::Size { .. }
        | SlotKind::Shape { .. }
        | SlotKind::Names { .. } => true,
        _ => false,
    }
}
