//! Stage 3: parses each source, in parallel, and draws up the catalog of sections.

mod document;
mod identity;
mod markdown;
pub mod prose;
pub mod source;

use rayon::prelude::*;

use crate::model::catalog::Catalog;
use crate::model::context::Context;
use crate::model::file::FileId;
use crate::model::section::{Section, SectionKind};
use crate::model::template::Template;

/// The catalog, and for each of its sections the content that the user wrote.
pub fn site(cx: Context) -> (Catalog, Vec<Option<Template>>) {
    let files: Vec<FileId> =
        (0..cx.tree.entries.len()).filter(|file| cx.tree[*file].is_source).collect();
    let bar = cx.options.progress.sections("Reading", files.len());
    let mut sources: Vec<_> =
        files.into_par_iter().map(|file| source::parse(cx, file)).inspect(|_| bar.inc(1)).collect();

    let left_out = sources.extract_if(.., |(section, _)| section.draft && !cx.options.drafts);
    let left_out = left_out.map(|(section, _)| section).collect();
    if sources.iter().all(|(section, _)| section.id != "home") {
        sources.push((
            Section { id: "home".into(), title: "Home".into(), ..Section::default() },
            None,
        ));
    }
    sources.sort_by_cached_key(|(section, _)| {
        // Undated drafts are the newest. Among posts of one moment, a later name is a later post.
        let age = section.date.map_or(i64::MIN, |date| -date.timestamp());
        let file = section.file.unwrap_or(0) as i64;
        let place = if section.kind == SectionKind::Post { (age, -file) } else { (0, file) };
        (section.id != "home", section.kind, place)
    });
    let (sections, mut contents): (Vec<_>, Vec<_>) = sources.into_iter().unzip();
    let catalog = Catalog::new(cx, sections, left_out);
    contents.resize_with(catalog.sections.len(), || None);
    (catalog, contents)
}
