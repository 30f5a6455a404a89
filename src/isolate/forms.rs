//! Keeps the radio buttons and `<details>` of one section out of another's groups.

use std::borrow::Cow;

use foldhash::HashMap;

use super::Site;
use crate::model::compiled::Owner;
use crate::model::document::DocumentKind;
use crate::model::links::{Linked, Target};
use crate::model::markup::SlotKind;
use crate::text::escape;

/// Gives a section its own group wherever an older section has one of the same name.
pub fn isolate(site: &Site, linked: &mut Linked) {
    if site.kind == DocumentKind::OwnPage {
        return;
    }
    let mut keepers: HashMap<(bool, Cow<str>), Owner> = HashMap::default();
    for owner in site.compiled.having(site.compiled.by_seniority(site.catalog), is_group) {
        let markup = site.compiled.markup(owner);
        let links = &mut linked.links[owner];
        for (id, slot) in markup.slots.entries() {
            let (is_radio, name) = match slot.kind {
                SlotKind::RadioGroup { name } => (true, name),
                SlotKind::DetailsGroup => (false, slot.span),
                _ => continue,
            };
            let keeper =
                *keepers.entry((is_radio, escape::decode(name.of(&markup.text)))).or_insert(owner);
            let Some(section) = owner.section() else { continue };
            if keeper == owner {
                continue;
            }
            let prefix = escape::attribute(&site.catalog[section].id);
            // A group of radio buttons ends with its form. So a form of its own lets a button keep
            // the name that CSS and scripts know.
            let added = if is_radio {
                format!(" form=\"{}\"", links.radio_form.insert(format!("{prefix}::radios").into()))
            } else {
                format!("{prefix}:{}", name.of(&markup.text))
            };
            links.targets[id] = Target::Markup(added.into());
        }
    }
}

fn is_group(kind: &SlotKind) -> bool {
    matches!(kind, SlotKind::RadioGroup { .. } | SlotKind::DetailsGroup)
}
