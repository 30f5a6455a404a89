//! Reports the notes that can be worked out only once the whole site is linked.

use foldhash::HashSet;

use crate::diagnostic::Rule;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::links::Linked;
use crate::model::markup::SlotKind;

/// Gives a note for each source that no chain of links or lists from home leads to.
pub fn unreachable(cx: Context, linked: &Linked) {
    let reached = reachable(linked);
    for (id, section) in linked.catalog.sections.entries() {
        let is_meant = section.unlisted || section.id == "404";
        if let Some(file) = section.file
            && !is_meant
            && !reached.contains(&Owner::Section(id))
        {
            let help = "link it, list it, or give it `unlisted: true`";
            cx.note(file, Rule::Unreachable, "no chain of links from home leads to it", help);
        }
    }
}

fn reachable(linked: &Linked) -> HashSet<Owner> {
    let catalog = linked.catalog;
    let mut in_book = catalog.sections.ids().filter(|section| catalog.place(*section).is_some());
    let mut reached = HashSet::default();
    let mut pending = vec![Owner::Section(HOME)];
    while let Some(owner) = pending.pop() {
        if !reached.insert(owner) {
            continue;
        }
        if linked.compiled.markup(owner).facts.has_book_contents {
            pending.extend(in_book.by_ref().map(Owner::Section));
        }
        let listed = &linked.compiled.markup(owner).facts.listed;
        pending.extend(listed.iter().copied().map(Owner::Section));
        if let Some(section) = owner.section() {
            pending.push(Owner::Frame(linked.compiled.frame_around(section)));
        }
        for (slot, target) in linked.slots(owner) {
            if let SlotKind::Repeat(list) = slot.kind {
                pending.push(Owner::Repeat(list));
            }
            pending.extend(target.section().map(Owner::Section));
        }
    }
    reached
}

/// Gives a note for each section other than home whose scripts run in the stack.
pub fn shared_scripts(cx: Context, linked: &Linked) {
    for (id, markup) in linked.compiled.sections.entries() {
        let has_scripts =
            markup.style_scope().is_some_and(|style_scope| !style_scope.scripts.is_empty());
        if let Some(file) = linked.catalog[id].file
            && has_scripts
            && id != HOME
        {
            let message =
                "its scripts share one document with all others, and run for every visitor";
            let help = if cx.options.bundle.is_some() {
                "check that they work"
            } else {
                "--both parts them"
            };
            cx.note(file, Rule::SharedScripts, message, help);
        }
    }
}
