//! Draws up the catalog of sections, and parses each source when it is first asked for.

mod addresses;
mod bundles;
mod document;
mod identity;
mod markdown;
mod prose;
mod source;

use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;
use source::{Identified, Reading, Told};

use crate::diagnostic::Sink;
use crate::model::catalog::Catalog;
use crate::model::context::{Context, Spot};
use crate::model::id::{FileId, Id, SectionId, Table};
use crate::model::section::{Digest, Section, SectionKind};
use crate::model::source::{LeftOut, Writings};
use crate::model::template::{Template, Templates};

/// The content of each section.
pub struct Contents<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    entries: Table<SectionId, Held>,
}

/// The sources in the catalog's order, before the catalog exists to lend to them.
pub struct Unparsed(Table<SectionId, Held>);

/// All that is kept of one source.
struct Held {
    content: Mutex<Reading>,
    told: Told,
    digest: OnceLock<Digest>,
}

pub fn catalog(cx: Context, writings: Writings) -> (Catalog, Unparsed) {
    // Boxed, since they are large and are about to be sorted.
    let mut sources: Vec<Box<Identified>> = writings
        .sources
        .into_par_iter()
        .map(|source| Box::new(source::identify(cx, source)))
        .collect();
    let identify = |LeftOut { file, metadata }: &LeftOut| Section {
        tags: metadata.tags.clone(),
        ..identity::section(file, &file.name(), metadata, &Sink::default())
    };
    let left_out = writings.left_out.iter().map(identify).collect();
    bundles::name_folder_pages(cx, &mut sources);
    bundles::name_translations(cx, &mut sources);
    if sources.iter().all(|source| source.section.id != "home") {
        let home = Section {
            id: "home".into(),
            title: cx.settings.words["home"].into(),
            ..Section::default()
        };
        sources.push(Box::new(Identified {
            section: home,
            content: Reading::None,
            told: Told::default(),
        }));
    }
    sources.sort_by_cached_key(|source| {
        let section = &source.section;
        // Undated drafts are the newest. Among posts of one moment, a later name is a later post.
        let age = section.date.map_or(i64::MIN, |date| -date.timestamp());
        let file = section.file.unwrap_or_default().index() as i64;
        let place = if section.kind == SectionKind::Post { (age, -file) } else { (0, file) };
        (section.id != "home", section.kind, place)
    });
    let entry = |content: Reading, told: Told| Held {
        content: content.into(),
        told,
        digest: OnceLock::new(),
    };
    let (sections, mut entries): (Vec<Section>, Vec<Held>) = sources
        .into_iter()
        .map(|source| *source)
        .map(|Identified { section, content, told }| (section, entry(content, told)))
        .unzip();
    let catalog = Catalog::new(cx, sections, left_out);
    entries.resize_with(catalog.sections.len(), || {
        entry(Reading::None, Told { has_title: true, ..Told::default() })
    });
    (catalog, Unparsed(entries.into()))
}

impl Unparsed {
    pub fn contents<'a>(self, cx: Context<'a>, catalog: &'a Catalog) -> Contents<'a> {
        Contents { cx, catalog, entries: self.0 }
    }
}

impl Templates for Contents<'_> {
    fn content(&self, section: SectionId) -> Option<Arc<Template>> {
        let entry = &self.entries[section];
        let mut content = entry.content.lock().expect("no holder panics");
        if matches!(*content, Reading::Released) {
            *content = self.catalog[section]
                .file
                .and_then(|file| source::read_again(self.cx, file, &entry.told))
                .unwrap_or(Reading::None);
        }
        let template = content.parse(self.cx, entry.told.math);
        entry.digest.get_or_init(|| {
            source::digest(self.cx, &self.catalog[section], &entry.told, template.as_deref())
        });
        template
    }

    fn digest(&self, section: SectionId) -> &Digest {
        let digest = &self.entries[section].digest;
        digest.get().unwrap_or_else(|| {
            self.content(section);
            digest.wait()
        })
    }

    fn release(&self, section: SectionId) {
        self.digest(section);
        *self.entries[section].content.lock().expect("no holder panics") = Reading::Released;
    }

    fn part(&self, file: FileId) -> Template {
        let text = self.cx.sink.ok(self.cx.sources.text(file, self.cx.sink)).unwrap_or_default();
        source::template(self.cx, text, Spot::new(file, 0), None)
    }
}
