//! Makes ids unique, and resolves every reference to what it means, not yet to a URL.

mod aliases;
mod cascade;
mod claims;
mod galleries;
mod groups;
mod ids;
mod lightbox;
mod lookups;
mod notes;
mod once;
mod paths;
mod publish;
mod resolve;
mod scripts;
mod sheets;

use std::collections::{BTreeMap, BTreeSet};

use claims::AllIds;
use lightbox::Standing;
use paths::Paths;

use crate::model::catalog::Catalog;
use crate::model::compiled::{Compiled, Owner};
use crate::model::context::Context;
use crate::model::id::SlotId;
use crate::model::links::{Linked, Target};
use crate::model::markup::{Slot, SlotKind};
use crate::model::sheet::Sheets;
use crate::text::{escape, url};

/// Everything that a reference can name.
struct Linker<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    compiled: &'a Compiled,
    ids: AllIds<'a>,
    paths: Paths<'a>,
    standing: Standing,
}

/// Whether the header or footer already refers to what a section's slot does, in the same role.
fn is_in_frame(linked: &Linked, owner: Owner, slot: SlotId) -> bool {
    let Some(section) = owner.section() else { return false };
    let (frame, markup) =
        (Owner::Frame(linked.compiled.frame_around(section)), linked.compiled.markup(owner));
    let (own, target) = (&markup.slots[slot], &linked.links[owner].targets[slot]);
    let SlotKind::Url(role, _) = own.kind else { return false };
    let address = |slot: &Slot, owner: Owner| {
        escape::decode(slot.span.of(&linked.compiled.markup(owner).text))
    };
    linked.slots(frame).any(|pair| match (pair, target) {
        ((other, _), _) if !matches!(other.kind, SlotKind::Url(same, _) if same == role) => false,
        ((_, Target::File(other, _)), Target::File(file, _)) => other == file,
        ((other, _), _) => {
            url::is_absolute(&address(own, owner)) && address(other, frame) == address(own, owner)
        }
    })
}

pub fn site<'a>(cx: Context, catalog: &'a Catalog, compiled: &'a Compiled) -> Linked<'a> {
    let standing = Standing::new(cx, catalog);
    let ids = AllIds::new(cx, catalog, compiled, standing.by_id.keys().cloned().collect());
    let linker = Linker { cx, catalog, compiled, ids, paths: Paths::new(cx, catalog), standing };
    let links = compiled.per_owner(|owner| linker.resolve(owner));
    let mut linked = Linked {
        catalog,
        compiled,
        links,
        files: BTreeSet::new(),
        sheets: Sheets::default(),
        rewritten: BTreeMap::new(),
        late_scripts: Vec::new(),
    };
    let programs = scripts::link(&linker, &mut linked);
    sheets::link(&linker, &mut linked, &programs);
    groups::link(&linker, &mut linked);
    linked.files = publish::files(cx, &linked);
    notes::unreachable(cx, &linked);
    notes::shared_scripts(cx, &linked);
    linked
}
