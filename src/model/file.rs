//! The files of a site.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;

use super::name::without_draft;
use crate::names::{CONTENT_FOLDERS, PICTURES};
use crate::text::slug::page_id;
use crate::text::url::{has_extension, split_extension, split_name};

/// A folder whose files can reach the output.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Folder {
    Pages,
    Posts,
    Drafts,
    Parts,
    Static,
}

impl Folder {
    pub const ALL: [Self; 5] = [Self::Pages, Self::Posts, Self::Drafts, Self::Parts, Self::Static];

    pub fn name(self) -> &'static str {
        CONTENT_FOLDERS[self as usize]
    }

    pub fn holds_posts(self) -> bool {
        matches!(self, Self::Posts | Self::Drafts)
    }

    /// Where its files go in the output.
    fn destination(self) -> &'static str {
        match self {
            Self::Pages | Self::Static => "",
            Self::Posts | Self::Drafts => "blog/",
            Self::Parts => "parts/",
        }
    }
}

/// An index into [`Tree::entries`].
pub type FileId = usize;

/// One file of the site.
pub struct SiteFile {
    /// The path from the root, as the file system has it.
    pub path: Arc<str>,
    /// The path that links are compared with: composed, and with the top folder in lower case.
    pub key: Arc<str>,
    pub folder: Folder,
    /// Whether the path makes it a draft.
    pub draft: bool,
    /// Whether it is a page or a post.
    pub is_source: bool,
}

impl SiteFile {
    /// The key below the top folder.
    pub fn inner(&self) -> &str {
        &self.key[self.folder.name().len() + 1..]
    }

    /// Its path in the output, if it is published.
    pub fn destination(&self) -> String {
        [self.folder.destination(), &self.path[self.folder.name().len() + 1..]].concat()
    }

    pub fn is_picture(&self) -> bool {
        has_extension(&self.key, PICTURES)
    }

    /// A picture's path as the id of its lightbox.
    pub fn picture_id(&self) -> String {
        let (stem, extension) = split_extension(self.inner());
        page_id(&format!("{}.{extension}", without_draft(stem)))
    }

    /// The name of the place in a gallery that closing the picture's lightbox leads to.
    pub fn return_id(&self) -> String {
        self.picture_id() + ":close"
    }

    /// Words for a picture that nothing else describes.
    pub fn label(&self) -> String {
        without_draft(split_extension(split_name(&self.key).1).0).replace(['-', '_'], " ")
    }
}

/// The files of a site, sorted by key.
pub struct Tree {
    pub root: PathBuf,
    pub entries: Vec<SiteFile>,
    by_key: HashMap<Arc<str>, FileId>,
}

impl Tree {
    pub fn new(root: PathBuf, entries: Vec<SiteFile>) -> Self {
        let by_key = entries.iter().map(|entry| entry.key.clone()).zip(0..).collect();
        Self { root, entries, by_key }
    }

    pub fn find(&self, key: &str) -> Option<FileId> {
        self.by_key.get(key).copied()
    }

    /// The file that has this path in the output.
    pub fn find_destination(&self, path: &str) -> Option<FileId> {
        let find = |folder: &Folder| {
            self.find(&[folder.name(), "/", path.strip_prefix(folder.destination())?].concat())
        };
        Folder::ALL.iter().rev().find_map(find)
    }

    /// The files anywhere below the folder with this key.
    pub fn below(&self, folder: &str) -> impl Iterator<Item = FileId> + use<> {
        let from = |bound: String| self.entries.partition_point(|entry| *entry.key < *bound);
        // `0` is the character after `/`.
        from(format!("{folder}/"))..from(format!("{folder}0"))
    }

    pub fn on_disk(&self, file: FileId) -> PathBuf {
        self.root.join(&*self.entries[file].path)
    }
}

impl std::ops::Index<FileId> for Tree {
    type Output = SiteFile;

    fn index(&self, file: FileId) -> &SiteFile {
        &self.entries[file]
    }
}
