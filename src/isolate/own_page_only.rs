//! With `--both`, leaves a section's scripts and remote stylesheets to its own page.
//!
//! Neither can be confined to one section. So the stack keeps the section's text, drops those
//! elements, and links to the own page, where they run.

use super::css::remote::RemoteSheets;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::links::{Linked, Target};
use crate::model::markup::{Markup, Slot, SlotKind};
use crate::model::style_scope::RootAttribute;
use crate::text::escape;

/// Fills in `linked.run_on_own_pages`, and takes the scripts of every source but home out of the
/// stack.
pub fn leave_scripts_to_own_pages(linked: &mut Linked, remotes: &RemoteSheets) {
    for (section, markup) in linked.compiled.sections.entries() {
        let has_remote = remotes.get(&section).is_some_and(|addresses| !addresses.is_empty());
        if section != HOME && (has_remote || has_code(markup)) {
            linked.run_on_own_pages.insert(section);
        }
        drop_code(linked, section);
    }
}

fn has_code(markup: &Markup) -> bool {
    let mut scopes = markup.facts.style_scopes.iter();
    scopes.any(|scope| {
        !scope.scripts.is_empty() || scope.root_attributes.iter().any(RootAttribute::is_handler)
    }) || markup.slots.iter().any(|slot| matches!(slot.kind, SlotKind::Code(_)))
}

/// Takes the scripts and handlers out of one section. Home keeps those of its own file, but not
/// those in a copy of a post that it shows.
fn drop_code(linked: &mut Linked, section: SectionId) {
    let markup = &linked.compiled.sections[section];
    let home = linked.catalog[HOME].file;
    let is_kept = |slot: &Slot| section == HOME && slot.spot.file() == home;
    let targets = &mut linked.links[Owner::Section(section)].targets;
    for (id, slot) in markup.slots.entries() {
        if matches!(slot.kind, SlotKind::Code(_)) && !is_kept(slot) {
            // An emptied `href="javascript:…"` would lead to home, so it leads to the section
            // itself instead.
            let is_link = slot.span.of(&markup.text).starts_with("javascript:");
            let text = if is_link {
                escape::attribute(linked.catalog[section].link()).into()
            } else {
                "".into()
            };
            targets[id] = Target::Markup(text);
        }
    }
    for script in markup.facts.style_scopes.iter().flat_map(|scope| &scope.scripts) {
        if !is_kept(&markup.slots[script.element]) {
            targets[script.element] = Target::Markup("".into());
        }
    }
}
