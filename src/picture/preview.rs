//! Chooses the picture for each section's link preview.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::survey::Survey;
use crate::diagnostic::Rule;
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::id::{FileId, SectionId};
use crate::model::links::Linked;
use crate::model::markup::{Role, Slot, SlotKind};
use crate::model::pictures::Preview;
use crate::names::PICTURES;
use crate::text::url::{self, has_extension};

/// The formats that the makers of link previews all read.
const FORMATS: &[&str] = &["jpg", "jpeg", "jfif", "png", "gif", "webp"];
/// Facebook refuses a picture with a shorter side, and others show it blurred.
const LEAST_PIXELS: u32 = 200;

/// The facts about each published file.
type Surveys = BTreeMap<FileId, Survey>;

/// Returns the picture of each section that has a link preview and a picture fit for it.
pub fn choose(cx: Context, linked: &Linked, surveys: &Surveys) -> HashMap<SectionId, Preview> {
    let sections = linked.catalog.sections.ids().filter(|section| cx.has_own_address(*section));
    let mut previews = HashMap::default();
    for section in sections {
        let preview = named(cx, linked, section, surveys)
            .or_else(|| first_shown(cx, linked, section, surveys));
        previews.extend(preview.map(|preview| (section, preview)));
    }
    previews
}

/// Returns the picture that the front matter names. One that cannot serve gets a note.
fn named(cx: Context, linked: &Linked, id: SectionId, surveys: &Surveys) -> Option<Preview> {
    let section = &linked.catalog[id];
    let address = section.properties.preview_picture.as_deref()?;
    let path = url::split_suffix(address).0;
    let is_remote = url::web_address(address).is_some();
    let fault = match linked.links[Owner::Section(id)].preview {
        Some(file) => match fault_of(cx, file, surveys) {
            None => return Some(Preview::Named(file)),
            Some(fault) => fault,
        },
        None if is_remote && has_extension(path, &["svg"]) => "previews cannot show its format",
        None if is_remote => return Some(Preview::Remote(address.into())),
        // A value that is no picture's name may be the author's own data.
        None if !has_extension(path, PICTURES) || cx.options.bundle.is_some() => return None,
        None if cx.settings.url.is_none() => "the site has no `url`",
        None => "there is no such file",
    };
    let message = format!("`{address}` is in no link preview, since {fault}");
    let help = "give `image` a JPEG or a PNG of at least 200 by 200 pixels, in a site with a `url`";
    cx.note(section.file?, Rule::NotDrawn, message, help);
    None
}

/// Returns the first picture that the section shows of its own, and that is fit for a preview.
fn first_shown(cx: Context, linked: &Linked, id: SectionId, surveys: &Surveys) -> Option<Preview> {
    if !cx.can_link_files() || !linked.describes_pages(cx) {
        return None;
    }
    let facts = &linked.compiled.sections[id].facts;
    let list = facts.items.first().map_or(usize::MAX, |item| item.slot);
    let slots = linked.slots(Owner::Section(id)).take(list);
    let own = slots.filter(|(slot, _)| is_own_picture(linked, id, slot));
    let mut files = own.filter_map(|(_, target)| target.file());
    files.find(|file| fault_of(cx, *file, surveys).is_none()).map(Preview::Shown)
}

/// Whether a slot holds a picture that is not from the copy of another section.
fn is_own_picture(linked: &Linked, id: SectionId, slot: &Slot) -> bool {
    let is_own = |file: FileId| linked.catalog.section_of(file).is_none_or(|owner| owner == id);
    match slot.kind {
        SlotKind::Url(Role::Picture | Role::Fallback, _) => slot.spot.file().is_some_and(is_own),
        SlotKind::Thumbnail(_) => true,
        _ => false,
    }
}

/// Returns the reason why a picture cannot be in a preview, if there is one.
fn fault_of(cx: Context, file: FileId, surveys: &Surveys) -> Option<&'static str> {
    if !has_extension(&cx.sources[file].key, FORMATS) {
        return Some("previews cannot show its format");
    }
    match surveys.get(&file).and_then(|survey| survey.size) {
        None => Some("it cannot be read"),
        Some((width, height)) => (width.min(height) < LEAST_PIXELS).then_some("it is too small"),
    }
}
