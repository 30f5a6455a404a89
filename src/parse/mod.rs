//! Draws up the catalog of sections, and parses each source when it is first asked for.

mod addresses;
mod document;
mod heading;
mod identity;
mod index_pages;
mod markdown;
mod order;
mod prose;
mod source;
mod title;
mod unshown;

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock};

use markdown::Dialect;
pub use markdown::callout::is_known as is_callout;
use order::summary::Summary;
use order::{book, numbers};
use rayon::prelude::*;
use source::{ContentOptions, ContentState, Identified};
use unshown::ShowingParts;

use crate::diagnostic::Sink;
use crate::front_matter::properties::Properties;
use crate::model::catalog::Catalog;
use crate::model::context::{Context, Spot};
use crate::model::id::{FileId, SectionId, Table};
use crate::model::order::ReadingOrder;
use crate::model::section::{Digest, Section, SectionKind};
use crate::model::source::{LeftOut, SourceList};
use crate::model::template::{Template, Templates};
use crate::names::SUMMARY;
use crate::read::field;
use crate::text::natural_order;

/// The content of each section, which is parsed on demand and dropped again once it is compiled.
pub struct SourceTemplates<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    entries: Table<SectionId, SourceEntry>,
    showing_parts: ShowingParts,
}

/// The sources in the catalog's order. They become [`SourceTemplates`] once the catalog is there
/// for them to borrow.
pub struct Unparsed {
    entries: Table<SectionId, SourceEntry>,
    showing_parts: ShowingParts,
}

/// All that is kept of one source.
struct SourceEntry {
    content: Mutex<ContentState>,
    options: ContentOptions,
    digest: OnceLock<Digest>,
}

/// Gives each source its id, title and date, and returns the catalog with the sources still to be
/// parsed.
pub fn catalog(cx: Context, mut source_list: SourceList) -> (Catalog, Unparsed) {
    let showing_parts = ShowingParts::find(cx);
    let summary = Summary::read(cx, &source_list);
    if cx.settings.is_book() {
        source_list.sources.retain(|source| *cx.sources[source.file].key != *SUMMARY);
    }
    // The sources are boxed, since they are large and are about to be sorted.
    let mut sources: Vec<Box<Identified>> = source_list
        .sources
        .into_par_iter()
        .map(|source| Box::new(source::identify(cx, &showing_parts, &summary, source)))
        .collect();
    let left_out = source_list.left_out.into_iter().map(identify_left_out).collect();
    index_pages::name_folder_pages(cx, &mut sources);
    index_pages::name_translations(cx, &mut sources);
    if cx.options.is_foreign() {
        index_pages::part_equal_ids(cx, &mut sources);
    }
    let reading_order = arrange(cx, summary, &mut sources);
    let (sections, mut entries): (Vec<Section>, Vec<SourceEntry>) = sources
        .into_iter()
        .map(|source| *source)
        .map(|Identified { section, content, options }| (section, source_entry(content, options)))
        .unzip();
    let catalog = Catalog::new(cx, sections, reading_order, left_out);
    entries.resize_with(catalog.sections.len(), || {
        source_entry(
            ContentState::None,
            ContentOptions { has_title: true, ..ContentOptions::default() },
        )
    });
    (catalog, Unparsed { entries: entries.into(), showing_parts })
}

/// Sorts the sources for the catalog, with a home as the first, and returns their reading order.
#[expect(clippy::vec_box, reason = "the sources are large, and are sorted here")]
fn arrange(cx: Context, summary: Summary, sources: &mut Vec<Box<Identified>>) -> ReadingOrder {
    if cx.settings.is_book() {
        book::grant_wish_for_home(sources);
    }
    let mut entries = order::entries(cx, summary, sources.iter().map(|source| &source.section));
    if cx.settings.is_book() {
        book::choose_home(cx, &entries, sources);
    }
    if sources.iter().all(|source| source.section.id != "home") {
        sources.push(Box::new(made_up_home(cx)));
    }
    sources.sort_by(|a, b| page_order(cx, &a.section, &b.section));
    if cx.settings.is_book() {
        book::sort_pages(&entries, sources);
        numbers::assign(&mut entries, sources);
        entries.extend(book::entry_of_posts(cx, sources));
    }
    ReadingOrder::new(cx, entries, sources.iter().map(|source| &source.section))
}

fn made_up_home(cx: Context) -> Identified {
    let title = cx.settings.words["home"].into();
    Identified {
        section: Section { id: "home".into(), title, ..Section::default() },
        content: ContentState::None,
        options: ContentOptions::default(),
    }
}

fn source_entry(content: ContentState, options: ContentOptions) -> SourceEntry {
    SourceEntry { content: content.into(), options, digest: OnceLock::new() }
}

/// Compares two sections for the catalog: home comes first, then the pages by path, and then the
/// posts from the newest.
fn page_order(cx: Context, a: &Section, b: &Section) -> Ordering {
    let by_kind = (a.id != "home", a.kind).cmp(&(b.id != "home", b.kind));
    if by_kind.is_ne() || a.kind != SectionKind::Post {
        return by_kind.then(a.file.cmp(&b.file));
    }
    // Among posts of one moment, a later name is a later post: "Part 10" follows "Part 2".
    let name = |post: &Section| post.file.map(|file| natural_order(&cx.sources[file].key));
    b.moment().cmp(&a.moment()).then_with(|| name(b).cmp(&name(a)))
}

fn identify_left_out(LeftOut { file, mut metadata }: LeftOut) -> Section {
    metadata.add_borrowed_keys();
    let section = identity::section(&file, &file.name(), &metadata, &Sink::default());
    let values = field::as_placeholders(&metadata.others).into_iter().collect();
    let own_language = Properties::read(&metadata.others, &values).language;
    Section { tags: metadata.tags, values, own_language, ..section }
}

/// Returns the HTML that some Markdown becomes, with formulas on, and before any placeholder is
/// filled in.
pub fn markdown_to_html(cx: Context, source: &str, start: Spot) -> String {
    markdown::template(cx, source, start, &Dialect { math: Some(true), ..Dialect::default() }).text
}

impl Unparsed {
    /// Joins the sources to their catalog, so that `compile` can ask for their templates.
    pub fn templates<'a>(self, cx: Context<'a>, catalog: &'a Catalog) -> SourceTemplates<'a> {
        SourceTemplates { cx, catalog, entries: self.entries, showing_parts: self.showing_parts }
    }
}

impl Templates for SourceTemplates<'_> {
    fn content(&self, section: SectionId) -> Option<Arc<Template>> {
        let entry = &self.entries[section];
        let mut content = entry.content.lock().expect("no holder panics");
        if matches!(*content, ContentState::Released) {
            *content = self.catalog[section]
                .file
                .and_then(|file| source::read_again(self.cx, file, &entry.options))
                .unwrap_or(ContentState::None);
        }
        let template = content.parse(self.cx, &entry.options.dialect);
        entry.digest.get_or_init(|| {
            let section = &self.catalog[section];
            let content = template.as_deref();
            source::digest(self.cx, &self.showing_parts, section, &entry.options, content)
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

    fn source_length(&self, section: SectionId) -> usize {
        self.entries[section].options.extent.map_or(0, |extent| extent.length)
    }

    fn release(&self, section: SectionId) {
        self.digest(section);
        *self.entries[section].content.lock().expect("no holder panics") = ContentState::Released;
    }

    fn part(&self, file: FileId) -> Template {
        let text = self.cx.sink.ok(self.cx.sources.text(file, self.cx.sink)).unwrap_or_default();
        source::template(self.cx, text, Spot::new(file, 0), &Dialect::default())
    }
}
