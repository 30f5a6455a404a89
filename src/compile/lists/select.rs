//! Selects the entries that answer a list's query.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex, OnceLock};

use chrono::Datelike;
use foldhash::HashMap;

use super::data::{DataFile, Row};
use super::sort::Sort;
use super::tags::TagFilter;
use crate::compile::scope::Scope;
use crate::model::catalog::{Catalog, HOME};
use crate::model::context::Context;
use crate::model::id::{FileId, SectionId};
use crate::read::name::without_draft;
use crate::text::slug::page_id;
use crate::text::url::is_in_folder;
use crate::text::{language_tag, natural_order};

/// One entry of a list.
#[derive(Clone, Copy)]
pub struct Entry {
    pub subject: Subject,
    /// The year under which `by="year"` puts the entry.
    pub year: Option<i32>,
}

/// The entries of a list, in their order.
pub struct Selection {
    pub entries: Vec<Entry>,
    /// Whether `by="year"` can keep this order. Otherwise it must first bring each year's entries
    /// together.
    pub is_by_date: bool,
}

/// The thing whose values an entry shows.
#[derive(Clone, Copy)]
pub enum Subject {
    Section(SectionId),
    /// The row with this index, in the list's data file.
    Row(usize),
}

/// The things from which a list chooses. A folder is spelled as in an id.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub enum Pool {
    #[default]
    Posts,
    PostsIn(String),
    PagesIn(String),
    Everything,
    /// The sections that carry the tag whose own section this is.
    Tagged(SectionId),
    /// The rows of a data file.
    Rows(FileId),
}

/// All that decides a list's entries and their order.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Choice {
    pub pool: Pool,
    pub tags: TagFilter,
    pub language: Option<String>,
    pub sort: Option<Sort>,
}

/// The sorted entries for each choice. They are sorted only once, however many lists take the first
/// few.
#[derive(Default)]
pub struct Selections {
    known: Mutex<HashMap<Choice, Arc<Selection>>>,
    /// Each page with its path, spelled as in an id. The list is sorted, so that a folder's pages
    /// stand together.
    paths: OnceLock<Vec<(String, SectionId)>>,
}

impl Entry {
    /// Returns the entry for a page or a post.
    pub fn of_section(catalog: &Catalog, section: SectionId) -> Self {
        Self {
            subject: Subject::Section(section),
            year: catalog[section].date.map(|date| date.year()),
        }
    }

    /// Returns the entry for a row of a data file.
    pub fn of_row(row: Row) -> Self {
        Self { subject: Subject::Row(row.index), year: row.date("DATE").map(|date| date.year()) }
    }
}

impl Choice {
    /// Returns all entries that are chosen.
    pub fn selection(&self, scope: &Scope) -> Arc<Selection> {
        let known = || scope.job.shared.selections.known.lock().expect("no holder panics");
        if let Some(selection) = known().get(self) {
            return selection.clone();
        }
        // The lock is not held meanwhile, since sorting may have to wait for sources to be parsed.
        let selection = Arc::new(self.select(scope));
        known().insert(self.clone(), selection.clone());
        selection
    }

    fn select(&self, scope: &Scope) -> Selection {
        let catalog = scope.catalog();
        let mut sections = match &self.pool {
            Pool::Rows(file) => {
                return self
                    .select_rows(scope.cx(), &scope.job.shared.data_files.get(scope.cx(), *file));
            }
            Pool::Posts => self.tags.candidates(catalog),
            Pool::PostsIn(folder) => posts_in(scope, folder),
            Pool::PagesIn(folder) => in_usual_order(scope, pages_in(scope, folder)),
            Pool::Everything => everything(scope),
            Pool::Tagged(section) => catalog.tags[&catalog[*section].id].members.clone(),
        };
        sections.retain(self.tags.test_of_sections(catalog));
        sections.retain(|section| {
            self.admits_language(catalog[*section].language_tag(scope.cx().settings))
        });
        if let Some(sort) = &self.sort {
            return sort.sections(scope, sections);
        }
        let entries = sections.into_iter().map(|section| Entry::of_section(catalog, section));
        Selection { entries: entries.collect(), is_by_date: true }
    }

    fn select_rows(&self, cx: Context, data: &DataFile) -> Selection {
        let has_tags = self.tags.test_of_rows();
        let rows = Vec::from_iter(
            data.all().filter(|row| has_tags(*row) && self.admits_language(row.language(cx))),
        );
        match &self.sort {
            Some(sort) => sort.rows(cx, data, &rows),
            None => Selection {
                entries: rows.into_iter().map(Entry::of_row).collect(),
                is_by_date: false,
            },
        }
    }

    fn admits_language(&self, tag: &str) -> bool {
        self.language.as_ref().is_none_or(|wanted| language_tag::is_within(tag, wanted))
    }
}

/// Returns the listed posts at any depth in a folder, newest first.
fn posts_in(scope: &Scope, folder: &str) -> Vec<SectionId> {
    let catalog = scope.catalog();
    let is_inside = |post: &SectionId| {
        let path = catalog[*post].file.map(|file| without_draft(scope.cx().sources[file].inner()));
        path.is_some_and(|path| is_in_folder(&page_id(&path), folder))
    };
    catalog.listed_posts.iter().copied().filter(is_inside).collect()
}

/// Returns the listed pages at any depth in a folder, without the folder's own page.
fn pages_in(scope: &Scope, folder: &str) -> Vec<SectionId> {
    let catalog = scope.catalog();
    let paths = scope.job.shared.selections.paths.get_or_init(|| paths_of_pages(scope));
    let (prefix, own) = match folder {
        "" => (String::new(), &*catalog[HOME].id),
        _ => (format!("{folder}/"), folder),
    };
    let inside = paths[paths.partition_point(|(path, _)| *path < prefix)..]
        .iter()
        .take_while(|(path, _)| path.starts_with(&prefix));
    inside.map(|(_, page)| *page).filter(|page| catalog[*page].id != own).collect()
}

fn paths_of_pages(scope: &Scope) -> Vec<(String, SectionId)> {
    let catalog = scope.catalog();
    let with_path = |page: SectionId| {
        let name = scope.cx().sources[catalog[page].file?].name();
        Some((page_id(name.page_path()), page))
    };
    let listed = catalog.pages().filter(|page| !catalog[*page].unlisted);
    let mut paths = Vec::from_iter(listed.filter_map(with_path));
    paths.sort_unstable();
    paths
}

/// Sorts pages as a list with no `sort` has them. Dated ones come newest first, and the others
/// follow by title. A book's pages come in their reading order.
fn in_usual_order(scope: &Scope, mut pages: Vec<SectionId>) -> Vec<SectionId> {
    let catalog = scope.catalog();
    pages.sort_by_cached_key(|page| {
        (Reverse(catalog[*page].date), natural_order(&catalog[*page].title), *page)
    });
    if scope.cx().settings.is_book() {
        pages.sort_by_key(|page| catalog.rank(*page));
    }
    pages
}

/// Returns the listed posts and pages, with the newest first. Home and `404` are not among them.
fn everything(scope: &Scope) -> Vec<SectionId> {
    let catalog = scope.catalog();
    let mut sections = catalog.listed_posts.clone();
    sections.extend(in_usual_order(scope, pages_in(scope, "")));
    sections.retain(|section| catalog[*section].id != "404");
    sections.sort_by_key(|section| Reverse(catalog[*section].date));
    sections
}
