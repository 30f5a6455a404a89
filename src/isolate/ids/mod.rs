//! The ids of one section, as they were written and as they are on the page.

mod claims;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use claims::AllIds;
use foldhash::{HashMap, HashSet};

use crate::diagnostic::Rule;
use crate::model::context::Context;
use crate::model::id::{Id, ScopeId, SlotId};
use crate::model::markup::{Markup, Slot, SlotKind, Syntax};
use crate::text::slug::heading_slug;
use crate::text::{escape, nfc};

struct Definition {
    /// As written.
    name: Box<str>,
    scope: ScopeId,
    slot: SlotId,
    is_private: bool,
    /// On the page.
    id: Arc<str>,
    /// The prefixed id, where the element does not have it and an anchor must.
    former: Option<Arc<str>>,
}

/// The ids of one section, or of the header and footer.
#[derive(Default)]
pub struct Ids {
    /// By name, then scope, then position.
    definitions: Vec<Definition>,
    taken: HashSet<Arc<str>>,
    /// The ids of a document's `<html>` and `<body>`, each with the id of its section.
    pub roots: Vec<(String, Arc<str>)>,
    /// By their letters and digits alone.
    loose: OnceLock<HashMap<String, Arc<str>>>,
    /// The same as Zola spells them, in which `Marée` is `maree`.
    in_ascii: OnceLock<HashMap<String, Arc<str>>>,
}

pub fn name<'a>(markup: &'a Markup, slot: &Slot) -> Cow<'a, str> {
    match escape::decode(slot.span.of(&markup.text)) {
        name if name.is_ascii() => name,
        name => nfc(&name).into_owned().into(),
    }
}

impl Ids {
    pub fn assign(
        cx: Context,
        markup: &Markup,
        prefix: &str,
        keeps: impl Fn(&str) -> bool,
        is_elsewhere: impl Fn(&str) -> bool,
    ) -> Self {
        let mut ids = Self::default();
        let mut uses: HashMap<Box<str>, usize> = HashMap::default();
        let mut hand_written: HashSet<(ScopeId, Box<str>)> = HashSet::default();
        let round =
            |late: bool| markup.slots.entries().filter(move |(_, slot)| is_late(slot) == late);
        for (index, slot) in round(false).chain(round(true)) {
            let (name, is_private): (Box<str>, bool) = match slot.kind {
                SlotKind::Id { is_private, .. } => (name(markup, slot).into(), is_private),
                SlotKind::HeadingId(heading) => {
                    (heading_slug(&markup.facts.headings[heading as usize].text).into(), true)
                }
                _ => continue,
            };
            if !is_private && !hand_written.insert((slot.scope, name.clone())) {
                cx.warn(
                    slot.spot,
                    Rule::DuplicateId,
                    format!("the id `{name}` is used earlier in this file"),
                    "give one of the two another id",
                );
            }
            let is_kept = !is_private
                && keeps(&name)
                && (markup.facts.is_verbatim || !ids.taken.contains(&*name));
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
                former: None,
            });
        }
        ids.definitions.sort_by(|a, b| (&a.name, a.scope).cmp(&(&b.name, b.scope)));
        ids
    }

    /// A section that has a page to itself needs no prefix: the first element of each name takes it back.
    pub fn restore(&mut self, is_free: impl Fn(&str, SlotId) -> bool) {
        for found in self
            .definitions
            .iter_mut()
            .filter(|found| !found.is_private && is_free(&found.name, found.slot))
        {
            if self.taken.insert((*found.name).into()) {
                found.former = Some(std::mem::replace(&mut found.id, (*found.name).into()));
            }
        }
    }

    /// Keeps an anchor for each id as it was while the section had the id `old`.
    pub fn keep_prefix(&mut self, prefix: &str, old: &str) {
        for found in &mut self.definitions {
            if let Some(rest) = found
                .former
                .as_ref()
                .unwrap_or(&found.id)
                .strip_prefix(prefix)
                .filter(|rest| rest.starts_with(':'))
            {
                let former: Arc<str> = [old, rest].concat().into();
                self.taken.insert(former.clone());
                found.former = Some(former);
            }
        }
    }

    /// In `begin="a.end"`, browsers take a `:`, `-` or `.` in the id for part of a time.
    pub fn make_fit_for_events(&mut self, markup: &Markup, is_elsewhere: impl Fn(&str) -> bool) {
        let events = markup.slots.iter().filter(|slot| slot.kind == SlotKind::IdRef(Syntax::Event));
        let names: HashSet<Cow<str>> =
            events.map(|slot| Syntax::Event.read(slot.span.of(&markup.text))).collect();
        for found in self
            .definitions
            .iter_mut()
            .filter(|found| *found.id != *found.name && names.contains(&*found.name))
        {
            // The hash keeps apart ids that differ only in their signs.
            let plain = found.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            let mut id = format!("_{plain}_{}", &blake3::hash(found.id.as_bytes()).to_hex()[..12]);
            while is_elsewhere(&id) || !self.taken.insert(id.as_str().into()) {
                id.push('_');
            }
            found.former = Some(std::mem::replace(&mut found.id, id.into()));
        }
    }

    /// Each id that stays only as an anchor, and the id of its element.
    pub fn former_ids(&self) -> Vec<(Arc<str>, Arc<str>)> {
        self.definitions
            .iter()
            .filter_map(|found| Some((found.former.clone()?, found.id.clone())))
            .collect()
    }

    /// The id of each element that is called `name`.
    pub fn all_with_name<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Arc<str>> {
        let roots = self.roots.iter().filter(move |(own, _)| own == name).map(|(_, id)| id);
        let from_first =
            &self.definitions[self.definitions.partition_point(|found| &*found.name < name)..];
        roots.chain(
            from_first.iter().take_while(move |found| &*found.name == name).map(|found| &found.id),
        )
    }

    /// The first hand-written name that begins with `start`, if its element has another id.
    pub fn first_renamed_with_prefix(&self, start: &str) -> Option<&str> {
        let found =
            self.definitions.get(self.definitions.partition_point(|found| &*found.name < start))?;
        (found.name.starts_with(start) && !found.is_private && *found.id != *found.name)
            .then_some(&*found.name)
    }

    /// The id of what is called `name` among some slots, which one use of one file wrote.
    pub fn resolve_in_slots(
        &self,
        name: &str,
        scope: ScopeId,
        slots: &Range<usize>,
    ) -> Option<&Arc<str>> {
        let first = self.definitions.partition_point(|found| {
            (&*found.name, found.scope, found.slot.index()) < (name, scope, slots.start)
        });
        let found = self
            .definitions
            .get(first)
            .filter(|found| &*found.name == name && slots.contains(&found.slot.index()));
        found.map(|found| &found.id)
    }

    /// The id that `name` means in one use of one file.
    pub fn resolve(&self, name: &str, scope: ScopeId) -> Option<&Arc<str>> {
        self.resolve_in_scope(name, scope).or_else(|| self.first_named(name))
    }

    /// Each slot that defines an id, and the id.
    pub fn defined(&self) -> impl Iterator<Item = (SlotId, &Arc<str>)> {
        self.definitions.iter().map(|definition| (definition.slot, &definition.id))
    }

    pub fn get(&self, id: &str) -> Option<&Arc<str>> {
        self.taken.get(id)
    }

    pub fn contains(&self, id: &str) -> bool {
        self.taken.contains(id)
    }

    fn first_definition(&self, name: &str, scope: ScopeId) -> Option<&Definition> {
        let first =
            self.definitions.partition_point(|found| (&*found.name, found.scope) < (name, scope));
        self.definitions.get(first).filter(|found| &*found.name == name)
    }

    /// The id of what one use of one file calls `name`.
    pub fn resolve_in_scope(&self, name: &str, scope: ScopeId) -> Option<&Arc<str>> {
        self.first_definition(name, scope)
            .filter(|found| found.scope == scope)
            .map(|found| &found.id)
    }

    /// The id of the first element that is called `name`.
    pub fn first_named(&self, name: &str) -> Option<&Arc<str>> {
        let root = self.roots.iter().find(|(own, _)| own == name).map(|(_, id)| id);
        root.or_else(|| self.first_definition(name, ScopeId::default()).map(|found| &found.id))
    }

    /// Other generators spell a heading's slug a little differently: `#whats-in-1470`, `#Method`.
    pub fn find_similar_heading(&self, name: &str, prefix: &str) -> Option<&Arc<str>> {
        let loose = self.loose.get_or_init(|| {
            let prefixed = self.definitions.iter().rev().filter_map(|found| {
                Some((found.id.strip_prefix(prefix)?.strip_prefix(':')?, found))
            });
            prefixed
                .filter(|(_, found)| found.is_private)
                .map(|(slug, found)| (letters_and_digits(slug), found.id.clone()))
                .collect()
        });
        let name = letters_and_digits(name);
        loose.get(&name).or_else(|| self.in_ascii.get_or_init(|| in_ascii(loose)).get(&name))
    }
}

fn in_ascii(ids: &HashMap<String, Arc<str>>) -> HashMap<String, Arc<str>> {
    // Sorted, so that every build takes the same of two headings that are spelled alike.
    let mut sorted = Vec::from_iter(ids);
    sorted.sort();
    let spelled = sorted.into_iter().map(|(name, id)| (deunicode::deunicode(name), id.clone()));
    spelled.map(|(name, id)| (letters_and_digits(&name), id)).collect()
}

fn letters_and_digits(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Whether the id gives way to all others, since the first release did not have it.
fn is_late(slot: &Slot) -> bool {
    matches!(slot.kind, SlotKind::HeadingId(_) | SlotKind::Id { is_late: true, .. })
}
