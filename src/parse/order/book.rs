//! What the reading order decides only in a book: which page is home, the order of the sections,
//! and the place of the posts.

use foldhash::HashMap;

use crate::conventions::addresses;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::order::{self, Entry, EntryKind};
use crate::model::section::SectionKind;
use crate::parse::index_pages;
use crate::parse::source::Identified;
use crate::text::escape;

/// Makes a page with `slug: /` home, unless there is a home page.
pub fn grant_wish_for_home(sources: &mut [Box<Identified>]) {
    let mut sections = sources.iter().map(|source| &source.section);
    let wishing =
        sections.find(|section| !section.draft && addresses::asks_for_root(&section.fields));
    make_home(wishing.and_then(|section| section.file), sources);
}

/// Makes the first chapter home, unless there is a home page. A draft is passed over, so that every
/// link is the same with `-d` and without.
pub fn choose_home(cx: Context, entries: &[Entry], sources: &mut [Box<Identified>]) {
    make_home(order::pages(entries).into_iter().find(|file| !cx.sources[*file].draft), sources);
}

fn make_home(file: Option<FileId>, sources: &mut [Box<Identified>]) {
    if sources.iter().any(|source| source.section.id == "home") {
        return;
    }
    if let Some(chapter) = sources.iter_mut().find(|source| source.section.file == file) {
        index_pages::rename(&mut chapter.section, "home".into());
    }
}

/// Puts the pages in reading order. Home stays first, as the catalog needs.
pub fn sort_pages(entries: &[Entry], sources: &mut [Box<Identified>]) {
    let ranks: HashMap<FileId, usize> = order::pages(entries).into_iter().zip(0..).collect();
    sources.sort_by_cached_key(|source| {
        let section = &source.section;
        let rank = section.file.and_then(|file| ranks.get(&file));
        (section.id != "home", section.kind, rank.copied().unwrap_or(usize::MAX))
    });
}

/// Returns the one entry under which the listed posts stand, if there are any. `sources` is sorted.
pub fn entry_of_posts(cx: Context, sources: &[Box<Identified>]) -> Option<Entry> {
    let sections = sources.iter().map(|source| &source.section);
    let posts = sections.filter(|section| section.kind == SectionKind::Post && !section.unlisted);
    let children: Vec<Entry> =
        posts.filter_map(|post| Some(Entry::new(EntryKind::Page(post.file?), ""))).collect();
    let label = Entry::new(EntryKind::Label, &escape::text(&cx.settings.words["posts"]));
    if children.is_empty() { None } else { Some(Entry { children, ..label }) }
}
