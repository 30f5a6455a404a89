//! Reports the files that lie in a gallery's folder and are shown nowhere, such as a HEIC
//! photograph.

use foldhash::HashSet;

use crate::diagnostic::{Place, Rule};
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::links::Linked;
use crate::model::markup::SlotKind;
use crate::names::OTHER_PICTURES;
use crate::text::media_type;
use crate::text::slug::page_id;
use crate::text::url::{has_extension, split_extension, split_name};

/// Reports each such file. `named` are the files that the site refers to.
pub fn report_unshown(cx: Context, linked: &Linked, named: &HashSet<FileId>) {
    let key = |file: FileId| &*cx.sources[file].key;
    let mut folders = HashSet::default();
    for section in linked.catalog.sections.ids() {
        if linked.compiled.sections[section].facts.has_gallery {
            let slots = linked.slots(Owner::Section(section));
            folders.extend(slots.filter_map(|(slot, _)| match slot.kind {
                SlotKind::Thumbnail(file) => Some(split_name(key(file)).0.to_owned()),
                _ => None,
            }));
            folders.insert(format!("static/{}", linked.catalog[section].id));
        }
    }
    if folders.is_empty() {
        return;
    }
    // A file with the same stem as a shown picture is no fault. It may be the camera's raw file, or
    // the clip of a live photograph.
    let shown_stems: HashSet<&str> =
        named.iter().map(|file| split_extension(key(*file)).0).collect();
    let mut used_folders: HashSet<&str> = HashSet::default();
    for path in named.iter().map(|file| key(*file)) {
        used_folders.extend(path.match_indices('/').map(|(end, _)| &path[..end]));
    }
    for file in folders.iter().flat_map(|folder| cx.sources.below(folder)) {
        let entry = &cx.sources[file];
        let folder = split_name(&entry.key).0;
        if !entry.is_searchable() || shown_stems.contains(split_extension(&entry.key).0) {
            continue;
        }
        if folders.contains(folder) {
            report_file(cx, file);
        } else if entry.is_picture()
            && folders.contains(split_name(folder).0)
            && linked.catalog.find(&page_id(split_name(entry.inner()).0)).is_none()
            && used_folders.insert(folder)
        {
            let message =
                "a gallery leaves out its subfolders, and nothing else shows these pictures";
            let help = "move them up, or give the folder a page with {PAGE_GALLERY}";
            cx.sink.add(Place::file(folder).warning(Rule::SkippedFile, message, help));
        }
    }
}

fn report_file(cx: Context, file: FileId) {
    let key = &cx.sources[file].key;
    if has_extension(key, OTHER_PICTURES) {
        let message = "not every browser shows this format, so the gallery leaves the picture out";
        cx.warn_of_file(file, Rule::SkippedFile, message, "save a JPEG of the same name beside it");
    } else if media_type(key).starts_with("video/") {
        let message = "a gallery leaves out videos, and nothing else shows this one";
        cx.warn_of_file(file, Rule::SkippedFile, message, "show it with ![…](…) or a <video>");
    }
}
