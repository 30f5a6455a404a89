//! Gives every element an id that no other on the page has.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};

use crate::diagnostic::Rule;
use crate::model::catalog::Catalog;
use crate::model::compiled::{Compiled, Owner, PerOwner};
use crate::model::context::Context;
use crate::model::id::{ScopeId, SlotId};
use crate::model::markup::{Markup, Slot, SlotKind};
use crate::text::{escape, nfc};

/// The prefix for an id of the header or footer that must give way.
const FRAME_PREFIX: &str = "site";

struct Definition {
    /// As written.
    name: Box<str>,
    scope: ScopeId,
    slot: SlotId,
    is_private: bool,
    /// On the page.
    id: Arc<str>,
}

/// The ids of one section, or of the header and footer.
#[derive(Default)]
pub struct Ids {
    /// By name, then scope, then position.
    definitions: Vec<Definition>,
    taken: HashSet<Arc<str>>,
    /// By their letters and digits alone.
    loose: OnceLock<HashMap<String, Arc<str>>>,
}

/// The ids of the whole site.
pub struct AllIds {
    by_owner: PerOwner<Ids>,
    /// Who keeps each hand-written id.
    keepers: HashMap<String, Owner>,
}

impl AllIds {
    /// No element may have an id that `is_reserved`.
    pub fn assign(
        cx: Context,
        catalog: &Catalog,
        compiled: &Compiled,
        is_reserved: impl Fn(&str) -> bool + Sync,
    ) -> Self {
        // Oldest first and drafts last, so that a new post never takes an anchor from an older one.
        let order = catalog.by_seniority();
        let (drafts, published): (Vec<_>, Vec<_>) =
            order.partition(|section| catalog[*section].draft);
        let mut keepers: HashMap<String, Owner> = HashMap::default();
        let sections = published.into_iter().chain(drafts).map(Owner::Section);
        for owner in compiled.frames.ids().map(Owner::Frame).chain(sections) {
            let markup = compiled.markup(owner);
            for slot in
                markup.slots.iter().filter(|slot| slot.kind == SlotKind::Id { is_private: false })
            {
                let name = name(markup, slot);
                if !is_reserved(&name) {
                    keepers.entry(name.into()).or_insert(owner);
                } else if owner.section().is_none() {
                    let message = format!(
                        "`{name}` is also the id of a section, so this one becomes `{FRAME_PREFIX}:{name}`"
                    );
                    cx.warn(slot.spot, Rule::DuplicateId, message, "give this element another id");
                }
            }
        }
        let assign = |owner: Owner| {
            let prefix = owner.section().map_or(FRAME_PREFIX, |section| &catalog[section].id);
            // No page has two frames, so all of them may keep one id.
            let keeps = |name: &str| {
                keepers.get(name).is_some_and(|keeper| keeper.section() == owner.section())
            };
            Ids::assign(cx, compiled.markup(owner), prefix, keeps, |id| {
                keepers.contains_key(id) || is_reserved(id)
            })
        };
        Self { by_owner: compiled.per_owner(assign), keepers }
    }

    pub fn of(&self, owner: Owner) -> &Ids {
        &self.by_owner[owner]
    }

    /// The element that has `id` on the page.
    pub fn find(&self, catalog: &Catalog, id: &str) -> Option<(Owner, &Arc<str>)> {
        let prefixed = id
            .match_indices(':')
            .take(8)
            .filter_map(|(end, _)| catalog.find(&id[..end]))
            .map(Owner::Section);
        let mut owners = self.keepers.get(id).copied().into_iter().chain(prefixed);
        owners.find_map(|owner| Some((owner, self.of(owner).taken.get(id)?)))
    }
}

fn name<'a>(markup: &'a Markup, slot: &Slot) -> Cow<'a, str> {
    match escape::decode(slot.span.of(&markup.text)) {
        name if name.is_ascii() => name,
        name => nfc(&name).into_owned().into(),
    }
}

impl Ids {
    fn assign(
        cx: Context,
        markup: &Markup,
        prefix: &str,
        keeps: impl Fn(&str) -> bool,
        is_elsewhere: impl Fn(&str) -> bool,
    ) -> Self {
        let mut ids = Self::default();
        let mut uses: HashMap<Box<str>, usize> = HashMap::default();
        let mut hand_written: HashSet<(ScopeId, Box<str>)> = HashSet::default();
        for (index, slot) in markup.slots.entries() {
            let SlotKind::Id { is_private } = slot.kind else { continue };
            let name: Box<str> = name(markup, slot).into();
            if !is_private && !hand_written.insert((slot.scope, name.clone())) {
                cx.warn(
                    slot.spot,
                    Rule::DuplicateId,
                    format!("the id `{name}` is used earlier in this file"),
                    "give one of the two another id",
                );
            }
            let is_kept = !is_private && keeps(&name) && !ids.taken.contains(&*name);
            let mut id = if is_kept { name.to_string() } else { [prefix, ":", &name].concat() };
            while !is_kept && (ids.taken.contains(&*id) || is_elsewhere(&id)) {
                let count = uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(2);
                id = format!("{prefix}:{name}-{count}");
            }
            let id: Arc<str> = id.into();
            ids.taken.insert(id.clone());
            ids.definitions.push(Definition {
                name,
                scope: slot.scope,
                slot: index,
                is_private,
                id,
            });
        }
        ids.definitions.sort_by(|a, b| (&a.name, a.scope).cmp(&(&b.name, b.scope)));
        ids
    }

    /// Each slot that defines an id, and the id.
    pub fn defined(&self) -> impl Iterator<Item = (SlotId, &Arc<str>)> {
        self.definitions.iter().map(|definition| (definition.slot, &definition.id))
    }

    pub fn contains(&self, id: &str) -> bool {
        self.taken.contains(id)
    }

    fn from(&self, name: &str, scope: ScopeId) -> Option<&Definition> {
        let first =
            self.definitions.partition_point(|found| (&*found.name, found.scope) < (name, scope));
        self.definitions.get(first).filter(|found| &*found.name == name)
    }

    /// The id of what one use of one file calls `name`.
    pub fn in_scope(&self, name: &str, scope: ScopeId) -> Option<&Arc<str>> {
        self.from(name, scope).filter(|found| found.scope == scope).map(|found| &found.id)
    }

    /// The id of the first element that is called `name`.
    pub fn named(&self, name: &str) -> Option<&Arc<str>> {
        self.from(name, ScopeId::default()).map(|found| &found.id)
    }

    /// Other generators spell a heading's slug a little differently: `#whats-in-1470`, `#Method`.
    pub fn resembling(&self, name: &str, prefix: &str) -> Option<&Arc<str>> {
        let bare = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let loose = self.loose.get_or_init(|| {
            let prefixed = self.definitions.iter().rev().filter_map(|found| {
                Some((found.id.strip_prefix(prefix)?.strip_prefix(':')?, found))
            });
            prefixed
                .filter(|(_, found)| found.is_private)
                .map(|(slug, found)| (bare(slug), found.id.clone()))
                .collect()
        });
        loose.get(&bare(name))
    }
}
