//! Works out which lightboxes each section holds.
//!
//! A closed section hides its lightboxes too, so every section that opens a picture needs its own
//! lightbox for it.

use std::sync::Arc;

use foldhash::HashMap;

use crate::isolate::ids::Ids;
use crate::model::catalog::{Catalog, HOME};
use crate::model::context::Context;
use crate::model::file::{Folder, SiteFile};
use crate::model::id::{FileId, SectionId};
use crate::model::links::Lightbox;
use crate::text::url::{is_in_folder, split_name};

/// The lightboxes for the pictures under `lightbox_dirs`. Those have one whether or not any link
/// opens it.
#[derive(Default)]
pub struct FolderLightboxes {
    pub by_id: HashMap<Arc<str>, FileId>,
    by_file: HashMap<FileId, (SectionId, Arc<str>)>,
    by_section: HashMap<SectionId, Vec<FileId>>,
}

impl FolderLightboxes {
    /// Gives each such picture an id, and a place in the section of its nearest folder, or else in
    /// home.
    pub fn new(cx: Context, catalog: &Catalog) -> Self {
        let mut files: Vec<FileId> = cx
            .sources
            .all()
            .filter(|(_, entry)| is_in_lightbox_folder(cx, entry))
            .map(|(file, _)| file)
            .collect();
        files.sort_by_key(|file| cx.sources[*file].draft);
        let mut in_folders = Self::default();
        for file in files {
            let mut id = cx.sources[file].picture_id();
            let mut folders =
                std::iter::successors(Some(split_name(&id).0), |folder| Some(split_name(folder).0))
                    .take_while(|folder| !folder.is_empty());
            let section = folders.find_map(|folder| catalog.find(folder)).unwrap_or(HOME);
            while in_folders.by_id.contains_key(&*id) || catalog.find(&id).is_some() {
                id.push('-');
            }
            let id: Arc<str> = id.into();
            in_folders.by_id.insert(id.clone(), file);
            in_folders.by_file.insert(file, (section, id));
            in_folders.by_section.entry(section).or_default().push(file);
        }
        in_folders
    }

    /// Returns the section that holds a picture's lightbox, and the lightbox's id.
    pub fn of(&self, file: FileId) -> Option<&(SectionId, Arc<str>)> {
        self.by_file.get(&file)
    }
}

fn is_in_lightbox_folder(cx: Context, entry: &SiteFile) -> bool {
    entry.folder == Folder::Static
        && entry.is_picture()
        && !entry.belongs_to_draft
        && cx.settings.lightbox_dirs.iter().any(|folder| is_below(entry, folder))
}

fn is_below(entry: &SiteFile, folder: &str) -> bool {
    folder.is_empty() || is_in_folder(entry.inner(), folder)
}

/// Collects the lightboxes of one section while its links are resolved.
pub struct Lightboxes<'a> {
    cx: Context<'a>,
    in_folders: &'a FolderLightboxes,
    section: SectionId,
    /// The section's id, with which the id of each new lightbox begins.
    prefix: &'a str,
    ids: &'a Ids,
    by_file: HashMap<FileId, usize>,
    taken: foldhash::HashSet<Arc<str>>,
    last_in_gallery: Option<usize>,
    /// The id of the anchor in the first link to each lightbox, by the lightbox's index.
    returns_to_links: HashMap<usize, Arc<str>>,
    list: Vec<Lightbox>,
}

impl<'a> Lightboxes<'a> {
    /// Begins with no lightboxes. `ids` are the ids that the section's elements have taken.
    pub fn new(
        cx: Context<'a>,
        in_folders: &'a FolderLightboxes,
        section: SectionId,
        prefix: &'a str,
        ids: &'a Ids,
    ) -> Self {
        Self {
            cx,
            in_folders,
            section,
            prefix,
            ids,
            by_file: HashMap::default(),
            taken: Default::default(),
            last_in_gallery: None,
            returns_to_links: HashMap::default(),
            list: Vec::new(),
        }
    }

    /// Returns the id of the picture's lightbox in this section, and adds the lightbox if it is
    /// new.
    pub fn open(&mut self, file: FileId, alt: &str, caption: Option<String>) -> Arc<str> {
        let index = self.index(file);
        let lightbox = &mut self.list[index];
        if lightbox.alt.is_empty() {
            lightbox.alt = alt.replace('"', "&quot;");
        }
        lightbox.caption = lightbox.caption.take().or(caption.filter(|text| !text.is_empty()));
        lightbox.id.clone()
    }

    /// Like [`Self::open`], for the next picture of a gallery. Its lightbox is linked to the
    /// previous one.
    pub fn open_in_gallery(&mut self, file: FileId) -> Arc<str> {
        let index = self.index(file);
        if self.list[index].return_id.is_none() {
            self.list[index].return_id =
                self.ids.first_named(&self.cx.sources[file].return_id()).cloned();
            self.list[index].previous = self.last_in_gallery.replace(index);
            if let Some(previous) = self.list[index].previous {
                self.list[previous].next = Some(index);
            }
        }
        self.list[index].id.clone()
    }

    /// Returns the id for an anchor in a link that opens the picture's lightbox, unless an earlier
    /// link has that anchor.
    pub fn return_to_link(&mut self, file: FileId) -> Option<Arc<str>> {
        let index = self.index(file);
        if self.returns_to_links.contains_key(&index) {
            return None;
        }
        let id = self.fresh_id(&self.cx.sources[file].return_id());
        self.returns_to_links.insert(index, id.clone());
        Some(id)
    }

    fn index(&mut self, file: FileId) -> usize {
        if let Some(index) = self.by_file.get(&file) {
            return *index;
        }
        let id = match self.in_folders.of(file) {
            Some((section, id)) if *section == self.section => id.clone(),
            _ => self.fresh_id(&self.cx.sources[file].picture_id()),
        };
        self.by_file.insert(file, self.list.len());
        self.list.push(Lightbox {
            id,
            file,
            alt: String::new(),
            caption: None,
            return_id: None,
            previous: None,
            next: None,
        });
        self.list.len() - 1
    }

    fn fresh_id(&mut self, name: &str) -> Arc<str> {
        let mut id = format!("{}:{name}", self.prefix);
        while self.ids.contains(&id) || self.taken.contains(&*id) {
            id.push('-');
        }
        self.taken.insert(id.as_str().into());
        id.into()
    }

    /// Returns the lightboxes, and the id of an anchor at the section's end if any is in no
    /// gallery. Closing leads there for those that no link in the section opens. `with_folders`
    /// adds the section's [`FolderLightboxes`].
    pub fn finish(mut self, with_folders: bool) -> (Vec<Lightbox>, Option<Arc<str>>) {
        if with_folders {
            for file in self.in_folders.by_section.get(&self.section).into_iter().flatten() {
                self.index(*file);
            }
        }
        let return_id = self
            .list
            .iter()
            .any(|lightbox| lightbox.return_id.is_none())
            .then(|| self.fresh_id(":close"));
        for (index, id) in self.returns_to_links {
            self.list[index].return_id.get_or_insert(id);
        }
        (self.list, return_id)
    }
}
