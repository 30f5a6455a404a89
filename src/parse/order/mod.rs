//! Works out the reading order of the pages.

pub mod book;
mod folders;
pub mod numbers;
pub mod summary;
mod summary_links;

use summary::Summary;

use crate::model::catalog::SEARCH;
use crate::model::context::Context;
use crate::model::order::{Entry, EntryKind};
use crate::model::section::{Section, SectionKind};
use crate::names::SUMMARY;

/// Returns the entries at the top of the tree of pages.
///
/// The pages that `SUMMARY.md` does not list follow those that it does, by their folders. Only home
/// comes before them, since a reader begins there.
pub fn entries<'s>(
    cx: Context,
    summary: Summary,
    sections: impl Iterator<Item = &'s Section>,
) -> Vec<Entry> {
    let is_listed = |page: &Section| page.file.is_some_and(|file| summary.lists(file));
    let others = sections.filter(|page| is_read_in_order(cx, page) && !is_listed(page));
    let (home, others): (Vec<&Section>, Vec<&Section>) = others.partition(|page| page.id == "home");
    let mut entries = folders::entries(cx, home);
    if !summary.entries.is_empty() {
        entries.extend(summary.entries);
        entries.push(Entry::new(EntryKind::Separator, ""));
    }
    entries.extend(folders::entries(cx, others));
    tidy_separators(&mut entries);
    entries
}

/// Leaves only the separators that stand between two other entries.
fn tidy_separators(entries: &mut Vec<Entry>) {
    entries.dedup_by(|a, b| a.is_separator() && b.is_separator());
    entries.pop_if(|last| last.is_separator());
    if entries.first().is_some_and(Entry::is_separator) {
        entries.remove(0);
    }
}

/// Whether the section is a page that a reader would come to by reading on. Nobody reads on to the
/// page for a wrong address, to the words above the search field, or to `SUMMARY.md` itself.
fn is_read_in_order(cx: Context, section: &Section) -> bool {
    let is_search = cx.settings.search && section.id == SEARCH;
    let is_summary = section.file.is_some_and(|file| *cx.sources[file].key == *SUMMARY);
    let is_special = section.id == "404" || is_search || is_summary;
    section.kind == SectionKind::Page && !section.unlisted && !is_special
}
