//! Works out how each picture is shown, and so which copies it needs.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::recipe::CopySpec;
use super::survey::Survey;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::links::{Linked, Target};
use crate::model::markup::{Role, SlotKind};
use crate::model::pictures::{Purpose, Size};

/// The width of the one copy that an inlined page, a feed or a link preview gets.
const USUAL_WIDTH: u32 = 1280;

/// The pictures that a reader is shown, each with the purposes for which it needs copies.
pub type Uses = HashMap<FileId, BTreeSet<Purpose>>;

/// Adds the uses of pictures in one linking of the site.
pub fn add(cx: Context, linked: &Linked, uses: &mut Uses) {
    let feed_posts = linked.catalog.feed_posts(cx.settings);
    for owner in linked.compiled.owners() {
        let is_in_feed =
            owner.section().is_some_and(|section| feed_posts.binary_search(&section).is_ok());
        for lightbox in &linked.links[owner].lightboxes {
            uses.entry(lightbox.file).or_default().insert(Purpose::Page);
        }
        for (id, slot) in linked.compiled.markup(owner).slots.entries() {
            let Target::File(file, _) = linked.links[owner].targets[id] else { continue };
            let purposes: &[Purpose] = match slot.kind {
                SlotKind::Url(Role::Picture, _) if is_in_feed => &[Purpose::Page, Purpose::Preview],
                SlotKind::Url(Role::Picture, _) => &[Purpose::Page],
                SlotKind::Url(Role::Preview, _) => &[Purpose::Preview],
                SlotKind::Url(Role::Fallback, _) => &[],
                SlotKind::Thumbnail(_) if cx.settings.layout.embeds_files() => &[Purpose::Page],
                SlotKind::Thumbnail(_) => &[Purpose::Page, Purpose::Thumbnail],
                _ => continue,
            };
            uses.entry(file).or_default().extend(purposes);
        }
    }
}

/// Returns the copies to make, with the narrowest first. None is wider than the picture.
pub fn specs(cx: Context, survey: &Survey, purposes: &BTreeSet<Purpose>) -> Vec<CopySpec> {
    let Some((width, height)) = survey.size else { return Vec::new() };
    if !survey.can_shrink || cx.options.check_only {
        return Vec::new();
    }
    let listed = if survey.is_heavy { &cx.settings.picture_widths[..] } else { &[] };
    let usual = listed.iter().find(|listed| **listed >= USUAL_WIDTH).or(listed.last());
    let widths = |purpose: Purpose| match purpose {
        Purpose::Thumbnail => vec![cx.settings.thumbnail_width],
        Purpose::Page if !cx.settings.layout.embeds_files() => listed.into(),
        Purpose::Page | Purpose::Preview => Vec::from_iter(usual.copied()),
    };
    let size = |narrow: u32| {
        (narrow, ((f64::from(height) * f64::from(narrow) / f64::from(width)).round() as u32).max(1))
    };
    let all = purposes.iter().flat_map(|purpose| {
        widths(*purpose).into_iter().map(|wanted| (size(wanted.min(width)), *purpose))
    });
    all.collect::<BTreeSet<(Size, Purpose)>>()
        .into_iter()
        .map(|(size, purpose)| (purpose, size))
        .collect()
}
