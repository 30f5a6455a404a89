//! Resolves the links in `SUMMARY.md` that lead to a place inside a page. `parse` has found the page,
//! but its ids were not known then.

use foldhash::HashMap;

use super::Linker;
use crate::model::context::Spot;
use crate::model::links::Target;
use crate::model::order::{self, EntryKind};

/// Returns the target of each such link, by the position at which it was written.
pub fn headings(linker: &Linker) -> HashMap<Spot, Target> {
    let mut targets = HashMap::default();
    for entry in order::flattened(&linker.catalog.reading_order.entries) {
        if let EntryKind::Heading { page, fragment, spot } = &entry.kind
            && let Some(section) = linker.catalog.section_of(*page)
        {
            let target = linker.anchor_in(section, fragment).unwrap_or(Target::Section(section));
            targets.insert(*spot, target);
        }
    }
    targets
}
