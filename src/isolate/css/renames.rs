//! Chooses new names for the fonts, keyframes, counter styles and layers of one style scope, so
//! that they cannot clash with another's.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cascade::SheetUse;
use super::names;
use crate::isolate::script::lookups::Program;
use crate::isolate::script::scan;
use crate::model::context::Context;
use crate::model::id::{SlotId, Table};
use crate::model::links::Target;
use crate::model::markup::{Markup, Slot, SlotKind};
use crate::model::sheet::{GlobalName, Namespace, Renames, SheetSource};
use crate::model::style_scope::StyleScope;
use crate::text::escape;
use crate::text::url::split_name;

/// Returns a new name for each thing that the sheets define. Equal definitions get equal names, so
/// that sections can still share a sheet.
pub fn of(
    cx: Context,
    markup: &Markup,
    uses: &[SheetUse],
    programs: &[Arc<Program>],
    stands_alone: bool,
) -> Renames {
    let mut hashes: BTreeMap<&GlobalName, blake3::Hasher> = Default::default();
    let mut layers: blake3::Hasher = Default::default();
    for one in uses {
        let file = match &one.source {
            SheetSource::File(file) => Some(*file),
            SheetSource::Written(_, own) => markup.slots[own.element].spot.file(),
            SheetSource::Layers(_) | SheetSource::Remote(_) => None,
        };
        // The folder goes into the hash, since the same relative URL means another file in another
        // folder.
        let folder = file.map_or("", |file| split_name(&cx.sources[file].key).0);
        for (name, text) in &one.outline.definitions {
            hashes.entry(name).or_default().update(folder.as_bytes()).update(text.as_bytes());
            layers.update(if name.0 == Namespace::Layer { name.1.as_bytes() } else { b"" });
        }
    }
    let is_in_script = |name: &str| {
        programs.iter().any(|program| {
            !program.is_library() && scan::has_word_in_string(&program.text.to_lowercase(), name)
        })
    };
    let new_name = |((namespace, name), hash): (&GlobalName, blake3::Hasher)| {
        let hash = match namespace {
            // A source that is no whole document may use the site's own layers, so those keep their
            // names.
            Namespace::Layer if !stands_alone => return None,
            Namespace::Layer => layers.finalize(),
            // A script that starts an animation or draws with a font knows it by its written name,
            // so that stays.
            _ if is_in_script(&name.to_lowercase()) => return None,
            _ => hash.finalize(),
        };
        let plain = name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        Some(((*namespace, name.clone()), format!("_{plain}-{}", &hash.to_hex()[..8])))
    };
    hashes.into_iter().filter_map(new_name).collect()
}

/// Puts the new names into the `style` attributes of a style scope too.
pub fn follow(
    markup: &Markup,
    style_scope: &StyleScope,
    renames: &Renames,
    targets: &mut Table<SlotId, Target>,
) {
    let is_own = |slot: &Slot| {
        !renames.is_empty() && (style_scope.marker.is_none() || slot.scope == style_scope.scope)
    };
    for (id, slot) in markup.slots.entries().filter(|(_, slot)| is_own(slot)) {
        let SlotKind::Names { is_declaration } = slot.kind else { continue };
        let property = if is_declaration { "" } else { "font-family:" };
        let written = [property, &escape::decode(slot.span.of(&markup.text))].concat();
        if let Some(changed) = names::follow(&written, renames) {
            targets[id] = Target::Markup(escape::attribute(&changed[property.len()..]).into());
        }
    }
}
