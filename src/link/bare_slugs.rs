//! Lets a heading on an own page answer to its bare slug too.
//!
//! A heading's id has its section's prefix, as in `notes:low-tide`, so that it is the same in the
//! stack. But people write `/notes/#low-tide` by hand, and other generators gave it that address.

use super::Linker;
use crate::isolate::ids::Ids;
use crate::model::compiled::Owner;
use crate::model::id::{SectionId, SlotId, Table};
use crate::model::links::Target;
use crate::model::markup::SlotKind;

/// Gives each [`SlotKind::BareSlug`] its id, unless something else on the page has that.
pub fn assign(linker: &Linker, section: SectionId, ids: &Ids, targets: &mut Table<SlotId, Target>) {
    let prefix = format!("{}:", linker.catalog[section].id);
    let in_frame = linker.ids.of(Owner::Frame(linker.compiled.frame_around(section)));
    // A browser takes `#top` for the top of the page, as long as no element has that id.
    let reserved = [&*linker.catalog[section].id, "top"];
    for (slot, found) in linker.compiled.sections[section].slots.entries() {
        if let SlotKind::BareSlug { id } = found.kind
            && let Target::Id(id) = &targets[id]
            && let Some(slug) = id.strip_prefix(&prefix)
            && !(ids.contains(slug) || in_frame.contains(slug) || reserved.contains(&slug))
        {
            targets[slot] = Target::Id(slug.into());
        }
    }
}
