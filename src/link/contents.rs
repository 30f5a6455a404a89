//! Resolves the links in `SUMMARY.md` that lead to a place inside a page. `parse` has found the
//! page, but its ids were not known then.

use foldhash::HashMap;

use super::Linker;
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::model::links::Target;
use crate::model::order::{self, EntryKind};
use crate::text::url;

/// Returns the target of each such link, by the position at which it was written.
pub fn headings(linker: &Linker) -> HashMap<Spot, Target> {
    let mut targets = HashMap::default();
    for entry in order::flattened(&linker.catalog.reading_order.entries) {
        if let EntryKind::Heading { page, fragment, spot } = &entry.kind
            && let Some(section) = linker.catalog.section_of(*page)
        {
            let target = linker.anchor_in(section, fragment).ok();
            // In any other site, `SUMMARY.md` is a page, and this is reported with its links.
            if target.is_none() && linker.cx.settings.is_book() {
                let path = &linker.cx.sources[*page].path;
                let message = format!("{path} has no heading or id `{}`", url::decode(fragment));
                linker.cx.warn(*spot, Rule::BrokenLink, message, "correct the link");
            }
            targets.insert(*spot, target.unwrap_or(Target::Section(section)));
        }
    }
    targets
}
