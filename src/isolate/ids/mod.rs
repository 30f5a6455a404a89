//! The ids of one section, as the author wrote them and as they are in the document.
//!
//! An id as it was written is called a name here. The name `out` may become the id `b:out`.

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

/// One element that has an id.
struct Definition {
    /// The id as it was written.
    name: Box<str>,
    scope: ScopeId,
    slot: SlotId,
    /// Whether the id always gets its section's prefix, as the slug of a heading does.
    is_private: bool,
    /// The id that the element has in the document.
    id: Arc<str>,
    /// Another id that links may use for the element, and that an empty anchor must therefore have.
    former: Option<Arc<str>>,
}

/// The ids of one section, or of the header and footer.
#[derive(Default)]
pub struct Ids {
    /// The elements, sorted by name, then by scope, and then by position.
    definitions: Vec<Definition>,
    /// Every id that this markup has in the document.
    taken: HashSet<Arc<str>>,
    /// The ids of a source's own `<html>` and `<body>`, each with the id of the section that stands
    /// in for them.
    pub roots: Vec<(String, Arc<str>)>,
    /// The private ids by their letters and digits alone, for [`Self::find_similar_heading`].
    loose: OnceLock<HashMap<String, Arc<str>>>,
    /// Like `loose`, but spelled in ASCII, so that `Marée` is found as `maree`.
    in_ascii: OnceLock<HashMap<String, Arc<str>>>,
}

/// Returns the id in a slot as a browser reads it, in Unicode's composed form.
pub fn name<'a>(markup: &'a Markup, slot: &Slot) -> Cow<'a, str> {
    match escape::decode(slot.span.of(&markup.text)) {
        name if name.is_ascii() => name,
        name => nfc(&name).into_owned().into(),
    }
}

impl Ids {
    /// Gives every element of a markup its id.
    ///
    /// An element keeps its name if `keeps` allows that. Any other gets `prefix:name`, with a
    /// number after it if that id is taken here or `is_elsewhere`.
    pub fn assign(
        cx: Context,
        markup: &Markup,
        prefix: &str,
        keeps: impl Fn(&str) -> bool,
        is_elsewhere: impl Fn(&str) -> bool,
    ) -> Self {
        // A book counts as GitHub does, so that its second `setup` is `setup-1`.
        let first_number = if cx.settings.is_book() { 1 } else { 2 };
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
                let count = uses
                    .entry(name.clone())
                    .and_modify(|count| *count += 1)
                    .or_insert(first_number);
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

    /// Takes the prefixes off again, for a section that has a page to itself. The first element of
    /// each name gets the name back if it `is_free`, and its prefixed id becomes a former one.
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

    /// Gives each prefixed element a former id with the prefix `old`, which the section had in an
    /// earlier release.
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

    /// Renames the ids that SVG animations refer to. In `begin="a.end"`, browsers take a `:`, `-`
    /// or `.` in the id for part of a time.
    pub fn make_fit_for_events(&mut self, markup: &Markup, is_elsewhere: impl Fn(&str) -> bool) {
        let events = markup.slots.iter().filter(|slot| slot.kind == SlotKind::IdRef(Syntax::Event));
        let names: HashSet<Cow<str>> =
            events.map(|slot| Syntax::Event.read(slot.span.of(&markup.text))).collect();
        for found in self
            .definitions
            .iter_mut()
            .filter(|found| *found.id != *found.name && names.contains(&*found.name))
        {
            // The hash keeps apart the ids that differ only in their punctuation.
            let plain = found.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            let mut id = format!("_{plain}_{}", &blake3::hash(found.id.as_bytes()).to_hex()[..12]);
            while is_elsewhere(&id) || !self.taken.insert(id.as_str().into()) {
                id.push('_');
            }
            found.former = Some(std::mem::replace(&mut found.id, id.into()));
        }
    }

    /// Returns each former id, with the id that its element has now.
    pub fn former_ids(&self) -> Vec<(Arc<str>, Arc<str>)> {
        self.definitions
            .iter()
            .filter_map(|found| Some((found.former.clone()?, found.id.clone())))
            .collect()
    }

    /// Returns the id of each element that has this name.
    pub fn all_with_name<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Arc<str>> {
        let roots = self.roots.iter().filter(move |(own, _)| own == name).map(|(_, id)| id);
        let from_first =
            &self.definitions[self.definitions.partition_point(|found| &*found.name < name)..];
        roots.chain(
            from_first.iter().take_while(move |found| &*found.name == name).map(|found| &found.id),
        )
    }

    /// Returns the first hand-written name that begins with `start`, if its element has got another
    /// id.
    pub fn first_renamed_with_prefix(&self, start: &str) -> Option<&str> {
        let found =
            self.definitions.get(self.definitions.partition_point(|found| &*found.name < start))?;
        (found.name.starts_with(start) && !found.is_private && *found.id != *found.name)
            .then_some(&*found.name)
    }

    /// Returns the id of the element with this name among some slots, such as those of one SVG.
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

    /// Returns the id that `name` means in one use of a template: that of its own element, or else
    /// of the section's first with that name.
    pub fn resolve(&self, name: &str, scope: ScopeId) -> Option<&Arc<str>> {
        self.resolve_in_scope(name, scope).or_else(|| self.first_named(name))
    }

    /// Returns each slot that defines an id, with the id.
    pub fn defined(&self) -> impl Iterator<Item = (SlotId, &Arc<str>)> {
        self.definitions.iter().map(|definition| (definition.slot, &definition.id))
    }

    /// Returns the shared copy of an id, if this markup has it in the document.
    pub fn get(&self, id: &str) -> Option<&Arc<str>> {
        self.taken.get(id)
    }

    /// Whether this markup has the id in the document.
    pub fn contains(&self, id: &str) -> bool {
        self.taken.contains(id)
    }

    /// Returns the first element with this name, in this scope or a later one.
    fn first_definition(&self, name: &str, scope: ScopeId) -> Option<&Definition> {
        let first =
            self.definitions.partition_point(|found| (&*found.name, found.scope) < (name, scope));
        self.definitions.get(first).filter(|found| &*found.name == name)
    }

    /// Returns the id of the element with this name that one use of a template wrote.
    pub fn resolve_in_scope(&self, name: &str, scope: ScopeId) -> Option<&Arc<str>> {
        self.first_definition(name, scope)
            .filter(|found| found.scope == scope)
            .map(|found| &found.id)
    }

    /// Returns the id of the first element that has this name.
    pub fn first_named(&self, name: &str) -> Option<&Arc<str>> {
        let root = self.roots.iter().find(|(own, _)| own == name).map(|(_, id)| id);
        root.or_else(|| self.first_definition(name, ScopeId::default()).map(|found| &found.id))
    }

    /// Returns the id of a heading whose slug has the same letters and digits as `name`. Other
    /// generators spell slugs a little differently, as in `#whats-in-1470` or `#Method`.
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
        let letters = letters_and_digits(name);
        let in_ascii = || self.in_ascii.get_or_init(|| in_ascii(loose)).get(&letters);
        loose.get(&letters).or_else(in_ascii).or_else(|| self.second_heading(name))
    }

    /// Returns the id of the second heading of some name, for a link such as `#setup-1`.
    fn second_heading(&self, name: &str) -> Option<&Arc<str>> {
        let letters = letters_and_digits(name.strip_suffix("-1").or(name.strip_suffix("_1"))?);
        let mut headings = self.definitions.iter().filter(|found| found.is_private);
        let first = headings.find(|found| letters_and_digits(&found.name) == letters)?;
        headings.next().filter(|second| second.name == first.name).map(|second| &second.id)
    }
}

fn in_ascii(ids: &HashMap<String, Arc<str>>) -> HashMap<String, Arc<str>> {
    // The ids are sorted, so that every build takes the same of two headings that are spelled
    // alike.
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
