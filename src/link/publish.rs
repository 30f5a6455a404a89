//! Decides which of the user's files are published.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::galleries;
use crate::conventions::file_names;
use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::model::file::{Folder, SiteFile};
use crate::model::id::FileId;
use crate::model::links::{Linked, Target};
use crate::model::stylesheet;
use crate::names::{DATA, HTML, MARKDOWN};
use crate::read::name;
use crate::text::url;

/// Returns the files to publish: all of `static/` and of each `NAME-assets/`, and any other file
/// that the site or its CSS refers to.
pub fn files(cx: Context, linked: &Linked) -> BTreeSet<FileId> {
    let sources = cx.sources;
    let named = named_files(linked);
    galleries::report_unshown(cx, linked, &named);
    let mut wanted: Vec<FileId> = sources.below("static").collect();
    let static_count = wanted.len();
    wanted.retain(|file| !sources[*file].belongs_to_draft);
    let is_all_static_wanted = wanted.len() == static_count;
    wanted.extend(&linked.files);
    if sources.all().any(|(_, entry)| entry.key.contains("-assets/")) {
        for source in linked.catalog.sections.iter().filter_map(|section| section.file) {
            let stem = url::split_extension(&sources[source].key).0;
            wanted.extend(sources.below(&format!("{stem}-assets")));
        }
    }
    wanted.extend(named);
    let mut files = BTreeSet::new();
    while let Some(file) = wanted.pop() {
        let entry = &sources[file];
        if !files.insert(file) || !url::has_extension(&entry.key, &["css"]) {
            continue;
        }
        if entry.folder != Folder::Static {
            wanted.extend(needs_of_stylesheet(cx, file));
        } else if !is_all_static_wanted && let Ok(sheet) = stylesheet::read(cx, file) {
            wanted.extend(sheet.urls.iter().filter_map(|(_, found)| *found));
        }
    }
    for (file, _) in
        sources.all().filter(|(file, entry)| looks_like_a_post(entry) && !files.contains(file))
    {
        let help = "a post ends in .md or .html, and a post's folder holds one, called index";
        cx.warn_of_file(file, Rule::SkippedFile, "this looks like a post, but is not built", help);
    }
    files
}

/// Returns the files that some section, or the header or footer, refers to.
fn named_files(linked: &Linked) -> HashSet<FileId> {
    let mut named: HashSet<FileId> = linked.script_files.iter().map(|(file, _)| *file).collect();
    for owner in linked.compiled.owners() {
        let links = &linked.links[owner];
        named.extend(links.targets.iter().filter_map(Target::file));
        named.extend(links.preview);
        named.extend(links.lightboxes.iter().map(|lightbox| lightbox.file));
        named.extend(&linked.compiled.markup(owner).facts.part_files);
    }
    named
}

/// Whether a file among the posts was probably meant as one, such as `2024-01-15-tides.txt`.
fn looks_like_a_post(entry: &SiteFile) -> bool {
    if entry.is_source
        || entry.belongs_to_draft
        || file_names::is_section_index_file(&entry.key)
        || !entry.folder.holds_posts()
        || entry.key.contains("/.")
        || entry.key.contains("-assets/")
        || url::has_extension(&entry.key, DATA)
    {
        return false;
    }
    let (folder, file) = url::split_name(&entry.key);
    let is_index =
        name::is_index(url::split_extension(file).0) && name::is_dated(url::split_name(folder).1);
    let is_media = mime_guess::from_path(file)
        .first()
        .is_some_and(|kind| ["image", "audio", "video", "font"].contains(&kind.type_().as_str()));
    ((name::is_dated(file) || is_index) && !is_media)
        || url::has_extension(file, MARKDOWN)
        || url::has_extension(file, HTML)
}

/// Returns the files that a stylesheet refers to, and reports those that are missing.
fn needs_of_stylesheet(cx: Context, file: FileId) -> Vec<FileId> {
    let Ok(sheet) = stylesheet::read(cx, file) else { return Vec::new() };
    for (span, _) in sheet
        .urls
        .iter()
        .filter(|(span, found)| found.is_none() && !url::is_absolute(span.of(&sheet.text)))
    {
        let message = format!("there is no file `{}`", span.of(&sheet.text));
        cx.warn(
            Spot::new(file, span.start()),
            Rule::MissingFile,
            message,
            "put it beside this stylesheet",
        );
    }
    sheet.urls.into_iter().filter_map(|(_, found)| found).collect()
}
