//! Pictures: their names, what their headers say, and their thumbnails.

mod colour;
mod header;
mod thumbnail;

use foldhash::HashMap;
use rayon::prelude::*;

use crate::diagnostic::Rule;
use crate::limits::PICTURE_PIXELS;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::links::{Linked, Target};
use crate::model::markup::{Role, SlotKind};
use crate::model::pictures::Pictures;
use header::Header;

/// Decoding one large picture can take 150 MB, however many cores there are.
const DECODERS: usize = 3;

pub fn examine(cx: Context, linked: &Linked) -> Pictures {
    let (shown, in_galleries) = uses(linked);
    let published: Vec<FileId> =
        linked.files.iter().copied().filter(|file| header::is_known(&cx.sources[*file])).collect();
    let read = |file: FileId| Some((file, checked_header(cx, file, shown.contains(&file))?));
    let headers: HashMap<FileId, Header> = published.into_par_iter().filter_map(read).collect();
    let sizes = headers.iter().filter_map(|(file, header)| Some((*file, header.size?))).collect();

    let is_wanted = |file: &FileId| {
        in_galleries.contains(file) && !cx.options.check_only && cx.needs.thumbnails
    };
    let jobs: Vec<(&FileId, &Header)> = headers
        .iter()
        .filter(|(file, header)| is_wanted(file) && header.can_shrink && !is_huge(header))
        .collect();
    let bar = cx.options.progress.bar("Thumbnails", jobs.len(), 2);
    let make = |(file, header): &(&FileId, &Header)| {
        let made =
            thumbnail::of(cx, **file, header).map_err(|cause| warn_of_damage(cx, **file, &cause));
        bar.inc(1);
        Some((**file, made.ok()?))
    };
    let shares =
        jobs.par_chunks(jobs.len().div_ceil(DECODERS.min(rayon::current_num_threads())).max(1));
    Pictures {
        sizes,
        thumbnails: shares.flat_map_iter(|share| share.iter().filter_map(make)).collect(),
    }
}

/// The pictures that a reader is shown, and those of them that are in a gallery.
fn uses(linked: &Linked) -> (foldhash::HashSet<FileId>, foldhash::HashSet<FileId>) {
    let (mut shown, mut in_galleries) =
        (foldhash::HashSet::default(), foldhash::HashSet::default());
    for owner in linked.compiled.owners() {
        let links = &linked.links[owner];
        shown.extend(links.lightboxes.iter().map(|lightbox| lightbox.file));
        for (slot, target) in linked.slots(owner) {
            match (&slot.kind, target) {
                (SlotKind::Url(Role::Picture, _), Target::File(file, _)) => shown.insert(*file),
                (SlotKind::Thumbnail(file), _) => in_galleries.insert(*file),
                _ => continue,
            };
        }
    }
    (shown, in_galleries)
}

fn is_huge(header: &Header) -> bool {
    header.size.is_some_and(|(width, height)| u64::from(width) * u64::from(height) > PICTURE_PIXELS)
}

fn checked_header(cx: Context, file: FileId, is_shown: bool) -> Option<Header> {
    let header = header::read(cx.sources, file)
        .map_err(|cause| is_shown.then(|| warn_of_damage(cx, file, &cause)))
        .ok()?;
    if header.has_location {
        let help = "remove it before you publish, for example with `exiftool -gps:all= FILE`";
        cx.warn_of_file(
            file,
            Rule::ImageLocation,
            "the picture holds the GPS position at which it was taken",
            help,
        );
    }
    if is_shown && is_huge(&header) {
        let message = format!(
            "the picture is past the limit of {} megapixels, and is passed through as it is",
            PICTURE_PIXELS / 1_000_000
        );
        cx.warn_of_file(file, Rule::BadImage, message, "save a smaller copy");
    }
    Some(header)
}

fn warn_of_damage(cx: Context, file: FileId, cause: &str) {
    let message = format!("the picture cannot be read, and is passed through as it is: {cause}");
    cx.warn_of_file(file, Rule::BadImage, message, "save it again from an image editor");
}
