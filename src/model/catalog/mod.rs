//! The list of all sections, with how they relate: the order of posts, the tags and the menu.

mod assemble;

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::id::{FileId, Id, SectionId, Table};
use super::order::{self, ReadingOrder};
use super::section::Section;
use super::settings::Settings;
use crate::text::slug::tag_key;

/// The home page, which every site has. It is always the first section.
pub const HOME: SectionId = SectionId::FIRST;
/// The id of the section that `search = true` adds.
pub const SEARCH: &str = "search";

/// The section of a tag such as `moss`, and the pages and posts that carry the tag.
pub struct TagPage {
    /// The tag as the oldest section that carries it spells it.
    pub name: String,
    pub section: SectionId,
    /// The sections that carry the tag: pages first, and then posts from the newest.
    pub members: Vec<SectionId>,
}

/// All sections of the site, and the ways to look one up.
#[derive(Default)]
pub struct Catalog {
    /// Every section: home, the pages, the posts from the newest, and then those that totem made
    /// up. The pages are ordered by their paths, or in a book as they are read.
    pub sections: Table<SectionId, Section>,
    /// The indices of the posts among `sections`.
    posts: Range<usize>,
    /// The posts that are not unlisted, newest first.
    pub listed_posts: Vec<SectionId>,
    /// The posts from the oldest. Posts of one moment are ordered by the bytes of their file names,
    /// and released ids depend on that order.
    posts_by_age: Vec<SectionId>,
    /// The next older post in the same language, for each listed post that has one.
    older_posts: HashMap<SectionId, SectionId>,
    /// The next newer post, likewise.
    newer_posts: HashMap<SectionId, SectionId>,
    pub reading_order: ReadingOrder,
    /// Each tag, by the id of its section, such as `tags/moss`.
    pub tags: BTreeMap<String, TagPage>,
    /// The sections that the menu links to, in order.
    pub menu: Vec<SectionId>,
    /// The section that lists the menu's pages, if they are too many to repeat on every own page.
    pub page_list: Option<SectionId>,
    /// The drafts that this run leaves out.
    pub left_out: Vec<Section>,
    /// The pictures of each folder in `static/`, by the id of the page that would show them.
    galleries: HashMap<String, Vec<FileId>>,
    /// The id of each tag's section, by the [`tag_key`] under which its spellings are equal.
    tag_ids: HashMap<String, String>,
    by_file: HashMap<FileId, SectionId>,
    /// The section that each id leads to. Old ids and aliases are in here too.
    by_id: HashMap<String, SectionId>,
}

impl Catalog {
    /// Returns the section that has this id, or had it once.
    pub fn find(&self, id: &str) -> Option<SectionId> {
        self.by_id.get(id).copied()
    }

    /// Returns the section that is made from this file.
    pub fn section_of(&self, file: FileId) -> Option<SectionId> {
        self.by_file.get(&file).copied()
    }

    /// Returns the tag that `name` is a spelling of.
    pub fn find_tag(&self, name: &str) -> Option<&TagPage> {
        self.tags.get(self.tag_ids.get(&tag_key(name))?)
    }

    /// Returns the posts that the feeds carry, newest first.
    pub fn feed_posts(&self, settings: &Settings) -> &[SectionId] {
        &self.listed_posts[..settings.feed_length().min(self.listed_posts.len())]
    }

    /// Returns all posts, newest first. Unlisted ones are among them.
    pub fn posts(&self) -> impl DoubleEndedIterator<Item = SectionId> + ExactSizeIterator + use<> {
        self.posts.clone().map(SectionId::at)
    }

    /// Returns all pages that have a source, with home first.
    pub fn pages(&self) -> impl DoubleEndedIterator<Item = SectionId> + use<> {
        (0..self.posts.start).map(SectionId::at)
    }

    /// Returns the sections in the order in which they stand in the stack. It differs from that of
    /// `sections` only in a book, whose home need not be its first chapter.
    pub fn in_stack_order(&self, settings: &Settings) -> Vec<SectionId> {
        let mut sections = Vec::from_iter(self.sections.ids());
        if settings.is_book() {
            sections.sort_by_cached_key(|section| self.rank(*section));
        }
        sections
    }

    /// Returns the sections in the order in which they get their pick of ids and paths: home, the
    /// pages by path, the posts from the oldest, and then those that totem made up.
    pub fn by_seniority(&self) -> impl Iterator<Item = SectionId> + use<> {
        let mut pages = Vec::from_iter(self.pages());
        pages.sort_by_key(|page| (*page != HOME, self[*page].file));
        pages
            .into_iter()
            .chain(self.posts_by_age.clone())
            .chain(self.sections.ids().skip(self.posts.end))
    }

    /// Whether the section is a post.
    pub fn is_post(&self, section: SectionId) -> bool {
        self.posts.contains(&section.index())
    }

    /// Returns the section's place in the reading order, if it has one.
    pub fn place(&self, section: SectionId) -> Option<&order::Place> {
        self.reading_order.place(self[section].file?)
    }

    /// Returns the [`order::Place::path`] of a section. It is empty if the section has no place.
    pub fn path_in_order(&self, section: SectionId) -> &[usize] {
        self.place(section).map_or(&[], |place| &place.path)
    }

    /// Returns a chapter's number, such as `2.1`. It is empty for a section that has none.
    pub fn number(&self, section: SectionId) -> &str {
        self.reading_order.entry(self.path_in_order(section)).map_or("", |entry| &entry.number)
    }

    /// Returns a key that sorts sections in reading order. Those that are not in it come last.
    pub fn rank(&self, section: SectionId) -> usize {
        self.place(section).map_or(usize::MAX, |place| place.rank)
    }

    /// Returns the page that is read before this page, or the listed post that is next older than
    /// this post. It is in the same language.
    pub fn previous(&self, section: SectionId) -> Option<SectionId> {
        if !self.is_post(section) {
            return self.section_of(self.place(section)?.previous?);
        }
        self.older_posts.get(&section).copied()
    }

    /// Returns the page that is read after this page, or the listed post that is next newer than
    /// this post. It is in the same language.
    pub fn next(&self, section: SectionId) -> Option<SectionId> {
        if !self.is_post(section) {
            return self.section_of(self.place(section)?.next?);
        }
        self.newer_posts.get(&section).copied()
    }

    /// Returns the pictures that `{PAGE_GALLERY}` shows in this section.
    pub fn gallery(&self, section: SectionId) -> &[FileId] {
        let mut ids = [&self[section].id].into_iter().chain(&self[section].old_prefix);
        ids.find_map(|id| self.galleries.get(id)).map_or(&[], Vec::as_slice)
    }

    /// Returns the ids, old and new, of the drafts that this build leaves out.
    pub fn draft_ids(&self) -> HashSet<&str> {
        self.left_out.iter().flat_map(|draft| draft.old_ids().chain([&*draft.id])).collect()
    }
}

impl std::ops::Index<SectionId> for Catalog {
    type Output = Section;

    fn index(&self, section: SectionId) -> &Section {
        &self.sections[section]
    }
}
