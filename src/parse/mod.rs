//! Stage 3: parses each source, in parallel, and draws up the catalog of sections.

mod document;
mod identity;
mod markdown;
pub mod prose;
pub mod source;

use rayon::prelude::*;

use crate::diagnostic::Sink;
use crate::model::catalog::Catalog;
use crate::model::context::Context;
use crate::model::id::Id;
use crate::model::section::{Section, SectionKind};
use crate::model::source::{LeftOut, Writings};
use crate::model::template::Template;

/// The catalog, and for each of its sections the content that the user wrote.
pub fn site(cx: Context, writings: Writings) -> (Catalog, Vec<Option<Template>>) {
    let mut sources: Vec<(Section, Option<Template>)> =
        writings.sources.into_par_iter().map(|source| source::parse(cx, source)).collect();
    let identify = |LeftOut { file, metadata }: &LeftOut| {
        identity::section(file, &file.name(), metadata, &Sink::default())
    };
    let left_out = writings.left_out.iter().map(identify).collect();
    if sources.iter().all(|(section, _)| section.id != "home") {
        sources.push((
            Section { id: "home".into(), title: "Home".into(), ..Section::default() },
            None,
        ));
    }
    sources.sort_by_cached_key(|(section, _)| {
        // Undated drafts are the newest. Among posts of one moment, a later name is a later post.
        let age = section.date.map_or(i64::MIN, |date| -date.timestamp());
        let file = section.file.unwrap_or_default().index() as i64;
        let place = if section.kind == SectionKind::Post { (age, -file) } else { (0, file) };
        (section.id != "home", section.kind, place)
    });
    let (sections, mut contents): (Vec<_>, Vec<_>) = sources.into_iter().unzip();
    let catalog = Catalog::new(cx, sections, left_out);
    contents.resize_with(catalog.sections.len(), || None);
    (catalog, contents)
}
