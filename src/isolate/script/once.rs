//! Makes a script that several sections link run only once in the stack.

use std::collections::BinaryHeap;

use foldhash::HashMap;

use crate::isolate::{Site, is_in_frame};
use crate::model::compiled::Owner;
use crate::model::id::{FileId, Id, ScopeId, SlotId};
use crate::model::links::{Linked, Target};
use crate::model::markup::{Cursor, Markup, SlotKind};
use crate::model::style_scope::{Position, ScopedScript};

/// The place from which a script is loaded: a user's file, or an address on another server.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Location {
    File(FileId),
    Remote(String),
}

/// One `<script src>` in one section.
pub struct Use<'a> {
    pub owner: Owner,
    pub script: &'a ScopedScript,
    pub scope: ScopeId,
}

/// Returns the scripts that the sources in a markup hold or link, each with the scope that wrote
/// it.
pub fn own_scripts(markup: &Markup) -> impl Iterator<Item = (&ScopedScript, ScopeId)> {
    markup.facts.style_scopes.iter().flat_map(|style_scope| {
        style_scope.scripts.iter().map(|script| (script, style_scope.scope))
    })
}

/// Returns each linked script with its uses. A tag for a script that the header or footer links
/// already is dropped here.
pub(super) fn uses<'a>(site: &'a Site<'a>, linked: &mut Linked) -> Vec<(Location, Vec<Use<'a>>)> {
    let mut list: Vec<(Location, Vec<Use>)> = Vec::new();
    let mut positions: HashMap<Location, usize> = HashMap::default();
    for owner in linked.catalog.in_stack_order(site.cx.settings).into_iter().map(Owner::Section) {
        let markup = site.compiled.markup(owner);
        for (script, scope) in own_scripts(markup) {
            if linked.links[owner].targets[script.element].is_replaced() {
                continue;
            }
            let written = markup.slots[script.code].span.of(&markup.text);
            let address = match (
                &markup.slots[script.code].kind,
                &linked.links[owner].targets[script.code],
            ) {
                (SlotKind::Code(_), _) => continue,
                (_, Target::File(file, _)) => Location::File(*file),
                _ => Location::Remote(written.into()),
            };
            if !script.has_arguments && is_in_frame(linked, owner, script.code) {
                let targets = &mut linked.links[owner].targets;
                targets[script.element] = Target::Markup("".into());
                targets[script.code] = Target::AsWritten;
                continue;
            }
            let position = *positions.entry(address.clone()).or_insert(list.len());
            list.extend((position == list.len()).then(|| (address, Vec::new())));
            list[position].1.push(Use { owner, script, scope });
        }
    }
    list
}

/// Keeps one tag of each script that several sections link. That tag moves after the last section,
/// so that the script sees them all. If a later script may need it, the first tag stays instead.
/// A file that `writes_in_place`, as with `document.write`, keeps every tag.
pub fn drop_repeats(
    linked: &mut Linked,
    scripts: &[(Location, Vec<Use>)],
    mut writes_in_place: impl FnMut(FileId) -> bool,
) {
    let shared: Vec<&[Use]> = scripts
        .iter()
        .filter(|pair| can_run_once(&mut writes_in_place, pair))
        .map(|(_, uses)| &uses[..])
        .collect();
    let mut is_late = vec![false; shared.len()];
    for index in late_order(linked, &shared) {
        let Use { owner, script, .. } = shared[index][0];
        let start = Cursor {
            text: linked.compiled.markup(owner).slots[script.element].span.start(),
            slot: script.element.index() + 1,
        };
        linked.late_scripts.push((owner, start..script.end));
        is_late[index] = true;
    }
    for (uses, is_late) in shared.iter().zip(is_late) {
        // A deferred tag would run too late for a section that calls the script right away.
        let first_blocking = uses.iter().position(|one| !one.script.is_deferred);
        let kept = if is_late { None } else { first_blocking.or(Some(0)) };
        for (_, one) in uses.iter().enumerate().filter(|(index, _)| Some(*index) != kept) {
            linked.links[one.owner].targets[one.script.element] = Target::Markup("".into());
        }
    }
}

/// Whether several sections link the script, and one tag can serve them all.
fn can_run_once(
    writes_in_place: &mut impl FnMut(FileId) -> bool,
    (location, uses): &&(Location, Vec<Use>),
) -> bool {
    let is_in_text = |one: &Use| one.script.position != Position::Head && !one.script.is_deferred;
    let writes = match location {
        Location::File(file) => writes_in_place(*file),
        // Nothing tells whether a remote script in the body is an embed.
        Location::Remote(_) => uses.iter().any(is_in_text),
    };
    uses.iter().any(|one| one.owner != uses[0].owner)
        && !writes
        && uses.iter().all(|one| !one.script.has_arguments)
}

/// Returns the indices of the shared scripts that can wait until after the last section, in the
/// order in which they must run. A script can wait only if all that follow it in its sections can.
fn late_order(linked: &Linked, shared: &[&[Use]]) -> Vec<usize> {
    // For each tag, this holds the shared script right before it, which cannot wait unless that tag
    // does.
    let mut before: HashMap<(Owner, SlotId), usize> = HashMap::default();
    let mut obstacles = vec![0_usize; shared.len()];
    let mut tags: HashMap<Owner, Vec<SlotId>> = HashMap::default();
    for (index, uses) in shared.iter().enumerate() {
        for Use { owner, script, .. } in *uses {
            let blocking = tags.entry(*owner).or_insert_with(|| {
                let scripts = own_scripts(linked.compiled.markup(*owner)).map(|(script, _)| script);
                let mut elements: Vec<SlotId> = scripts
                    .filter(|script| !script.is_deferred)
                    .map(|script| script.element)
                    .collect();
                elements.sort_unstable();
                elements
            });
            let next = blocking.get(blocking.partition_point(|other| *other <= script.element));
            if script.position != Position::Body || script.is_deferred {
                obstacles[index] += 1;
            } else if let Some(next) = next {
                before.insert((*owner, *next), index);
                obstacles[index] += 1;
            }
        }
    }
    let mut ready: BinaryHeap<usize> =
        (0..shared.len()).filter(|index| obstacles[*index] == 0).collect();
    let mut order = Vec::new();
    while let Some(index) = ready.pop() {
        order.push(index);
        for earlier in
            shared[index].iter().filter_map(|one| before.get(&(one.owner, one.script.element)))
        {
            obstacles[*earlier] -= 1;
            ready.extend((obstacles[*earlier] == 0).then_some(*earlier));
        }
    }
    order.reverse();
    order
}
