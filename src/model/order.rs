//! The reading order: the tree in which a site's pages follow one another.

use foldhash::HashMap;

use super::context::{Context, Spot};
use super::id::FileId;
use super::section::{Section, SectionKind};
use crate::text::url::split_name;

/// One line of the contents, with the lines below it.
pub struct Entry {
    pub kind: EntryKind,
    /// The name that the contents show, as HTML. If it is empty, they show the page's title.
    pub name: String,
    /// Whether the entry is an item of a list in `SUMMARY.md`, which a book numbers.
    pub is_item: bool,
    /// The chapter's number, such as `2.1`. It is empty if the entry has none.
    pub number: String,
    pub children: Vec<Entry>,
}

/// The thing that an [`Entry`] stands for.
pub enum EntryKind {
    /// The source in this file. No other entry stands for the same source.
    Page(FileId),
    /// A place inside a page that has its own entry elsewhere. The link was written at `spot`.
    Heading { page: FileId, fragment: String, spot: Spot },
    /// An address on another site.
    Outside(String),
    /// A name that leads nowhere, such as that of a folder with no index.
    Label,
    /// The name of a part, which stands above its chapters and on their level.
    Part,
    /// A line between two entries.
    Separator,
}

/// The place of one source in the reading order.
pub struct Place {
    /// How many sources come before this one.
    pub rank: usize,
    /// The index of the source's entry in its list, after that of each entry above it. It is
    /// `[1, 0]` for the first child of the second entry.
    pub path: Vec<usize>,
    pub previous: Option<FileId>,
    pub next: Option<FileId>,
}

/// The tree of the pages. Unlisted pages are not in it, and neither are the drafts that the build
/// leaves out. In a book, the posts follow the pages.
#[derive(Default)]
pub struct ReadingOrder {
    /// The entries at the top of the tree.
    pub entries: Vec<Entry>,
    places: HashMap<FileId, Place>,
}

impl Entry {
    /// Returns an entry with nothing below it. `name` is HTML.
    pub fn new(kind: EntryKind, name: &str) -> Self {
        Self {
            kind,
            name: name.into(),
            is_item: false,
            number: String::new(),
            children: Vec::new(),
        }
    }

    /// Whether the entry is only a line.
    pub fn is_separator(&self) -> bool {
        matches!(self.kind, EntryKind::Separator)
    }

    /// Returns the entry's source, or else the first one below it.
    pub fn first_page(&self) -> Option<FileId> {
        self.page().or_else(|| self.children.iter().find_map(Self::first_page))
    }

    /// Returns the entry's source, if it stands for one.
    pub fn page(&self) -> Option<FileId> {
        if let EntryKind::Page(file) = self.kind { Some(file) } else { None }
    }
}

/// Returns every entry at any depth, in reading order.
pub fn flattened(entries: &[Entry]) -> Vec<&Entry> {
    let mut found = Vec::new();
    for entry in entries {
        found.push(entry);
        found.extend(flattened(&entry.children));
    }
    found
}

/// Returns the source of every entry at any depth, in reading order.
pub fn pages(entries: &[Entry]) -> Vec<FileId> {
    flattened(entries).into_iter().filter_map(Entry::page).collect()
}

impl ReadingOrder {
    /// Takes the entries at the top of the tree, and works out each source's place. `sections`
    /// tell the language of each page.
    pub fn new<'s>(
        cx: Context,
        entries: Vec<Entry>,
        sections: impl Iterator<Item = &'s Section>,
    ) -> Self {
        let with_language =
            |section: &Section| Some((section.file?, section.written_language(cx.settings)));
        let pages_only = sections.filter(|section| section.kind == SectionKind::Page);
        let languages: HashMap<FileId, String> = pages_only.filter_map(with_language).collect();
        let mut order = Self::default();
        order.add_places(&entries, &[]);
        order.join_neighbours(cx, pages(&entries), &languages);
        Self { entries, ..order }
    }

    /// Returns how many sources the tree has.
    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Returns the place of the source in this file, if that is in the tree.
    pub fn place(&self, file: FileId) -> Option<&Place> {
        self.places.get(&file)
    }

    /// Returns the entry at the end of a [`Place::path`].
    pub fn entry(&self, path: &[usize]) -> Option<&Entry> {
        let (top, below) = path.split_first()?;
        below.iter().try_fold(&self.entries[*top], |entry, index| entry.children.get(*index))
    }

    /// Gives a place to each source in a list, whose parent has the path `above`.
    fn add_places(&mut self, entries: &[Entry], above: &[usize]) {
        for (index, entry) in entries.iter().enumerate() {
            let path = [above, &[index]].concat();
            if let Some(file) = entry.page() {
                let place =
                    Place { rank: self.len(), path: path.clone(), previous: None, next: None };
                self.places.insert(file, place);
            }
            self.add_places(&entry.children, &path);
        }
    }

    /// Gives each page its previous and its next one. Those are in the same language, and lie in
    /// the same folder, except in a book.
    fn join_neighbours(
        &mut self,
        cx: Context,
        files: Vec<FileId>,
        languages: &HashMap<FileId, String>,
    ) {
        let mut last_in_folder: HashMap<(&str, &str), FileId> = HashMap::default();
        for file in files {
            let Some(language) = languages.get(&file) else { continue };
            let folder =
                if cx.settings.is_book() { "" } else { split_name(&cx.sources[file].key).0 };
            if let Some(previous) = last_in_folder.insert((folder, language), file) {
                self.places.entry(previous).and_modify(|place| place.next = Some(file));
                self.places.entry(file).and_modify(|place| place.previous = Some(previous));
            }
        }
    }
}
