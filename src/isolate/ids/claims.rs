//! Decides who keeps each hand-written id, so that no two elements in the stack have the same. The
//! oldest owner does.

use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};

use super::{Ids, name};
use crate::diagnostic::Rule;
use crate::model::catalog::Catalog;
use crate::model::compiled::{Compiled, Owner, PerOwner};
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::SlotId;
use crate::model::markup::SlotKind;

/// The prefix for an id of the header or footer that must give way to a section's.
const FRAME_PREFIX: &str = "site";

/// The ids of the whole site.
pub struct AllIds<'a> {
    cx: Context<'a>,
    kind: DocumentKind,
    catalog: &'a Catalog,
    compiled: &'a Compiled,
    /// The ids of the lightboxes for `lightbox_dirs`, which no element may take.
    lightboxes: HashSet<Arc<str>>,
    /// The owner that keeps each hand-written id without a prefix.
    keepers: HashMap<String, Owner>,
    /// The ids of each owner. They are kept only once something asks, since most owners are never
    /// asked about.
    by_owner: PerOwner<OnceLock<Box<Ids>>>,
}

impl<'a> AllIds<'a> {
    /// Goes through the owners from the oldest, and gives each hand-written id to the first that
    /// has it.
    pub fn new(
        cx: Context<'a>,
        kind: DocumentKind,
        catalog: &'a Catalog,
        compiled: &'a Compiled,
        lightboxes: HashSet<Arc<str>>,
    ) -> Self {
        let by_owner = compiled.per_owner(|_| OnceLock::new());
        let mut all =
            Self { cx, kind, catalog, compiled, lightboxes, keepers: HashMap::default(), by_owner };
        let owners = compiled.having(compiled.by_seniority(catalog), is_hand_written);
        for (is_late, owner) in [false, true]
            .into_iter()
            .flat_map(|is_late| owners.iter().map(move |owner| (is_late, *owner)))
        {
            let markup = compiled.markup(owner);
            for slot in markup
                .slots
                .iter()
                .filter(|slot| slot.kind == SlotKind::Id { is_private: false, is_late })
            {
                let name = name(markup, slot);
                if !all.is_reserved(&name) {
                    all.keepers.entry(name.into()).or_insert(owner);
                } else if owner.section().is_none() {
                    let message = format!(
                        "`{name}` is also the id of a section, so this one becomes `{FRAME_PREFIX}:{name}`"
                    );
                    cx.warn(slot.spot, Rule::DuplicateId, message, "give this element another id");
                }
            }
        }
        all
    }

    fn is_reserved(&self, id: &str) -> bool {
        self.catalog.find(id).is_some() || self.lightboxes.contains(id)
    }

    /// Works out an owner's ids without keeping them, which saves memory.
    pub fn assign(&self, owner: Owner) -> Ids {
        let Self { cx, catalog, keepers, .. } = self;
        let markup = self.compiled.markup(owner);
        let section = owner.section().map(|section| &catalog[section]);
        let prefix = section.map_or(FRAME_PREFIX, |section| &section.id);
        // No document has two frames, so every frame may keep an id that one of them keeps.
        let keeps = |name: &str| {
            markup.facts.is_verbatim
                || keepers.get(name).is_some_and(|keeper| keeper.section() == owner.section())
        };
        let is_elsewhere = |id: &str| keepers.contains_key(id) || self.is_reserved(id);
        let mut ids = Ids::assign(*cx, markup, prefix, keeps, is_elsewhere);
        if section.is_some() && self.kind == DocumentKind::OwnPage {
            let is_in_frame =
                |name: &str| keepers.get(name).is_some_and(|keeper| keeper.section().is_none());
            let is_in_source = |slot: SlotId| {
                markup.slots[slot].spot.file().is_some_and(|file| cx.sources[file].is_source)
            };
            ids.restore(|name, slot| {
                is_in_source(slot)
                    && name != prefix
                    && !is_in_frame(name)
                    && !name.contains(['/', ':'])
            });
        }
        if let Some(old) = section.and_then(|section| section.old_prefix.as_ref()) {
            ids.keep_prefix(prefix, old);
        }
        ids.make_fit_for_events(markup, is_elsewhere);
        let roots = markup.style_scope().into_iter().flat_map(|style_scope| &style_scope.root_ids);
        ids.roots = roots.map(|name| (name.clone(), prefix.into())).collect();
        ids
    }

    /// Returns an owner's ids, and keeps them for the next call.
    pub fn of(&self, owner: Owner) -> &Ids {
        self.by_owner[owner].get_or_init(|| self.assign(owner).into())
    }

    /// Finds the element that has `id` in the document, and returns its owner.
    pub fn find(&self, id: &str) -> Option<(Owner, &Arc<str>)> {
        let prefixed = id
            .match_indices(':')
            .take(8)
            .filter_map(|(end, _)| self.catalog.find(&id[..end]))
            .map(Owner::Section);
        let mut owners = self.keepers.get(id).copied().into_iter().chain(prefixed);
        owners.find_map(|owner| Some((owner, self.of(owner).get(id)?)))
    }
}

fn is_hand_written(kind: &SlotKind) -> bool {
    matches!(kind, SlotKind::Id { is_private: false, .. })
}
