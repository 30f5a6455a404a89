//! The files of a site, and the folders in which they lie.

use std::sync::Arc;

use super::output_path::OutputPath;
use crate::names::{CONTENT_FOLDERS, HTML, MARKDOWN, PICTURES};
use crate::read::name::{Name, without_draft};
use crate::text::nfc;
use crate::text::slug::page_id;
use crate::text::url::{has_extension, split_extension, split_name};

/// One of the folders at the top of a site whose files a build reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Folder {
    Pages,
    Posts,
    Drafts,
    Parts,
    Static,
    /// The files in here are only read by lists, and are never published themselves.
    Data,
}

impl Folder {
    /// Every such folder.
    pub const ALL: [Self; 6] =
        [Self::Pages, Self::Posts, Self::Drafts, Self::Parts, Self::Static, Self::Data];

    /// Returns the folder's name on the disk, such as `_pages`.
    pub fn name(self) -> &'static str {
        CONTENT_FOLDERS[self as usize]
    }

    /// Whether the sources in this folder are posts.
    pub fn holds_posts(self) -> bool {
        matches!(self, Self::Posts | Self::Drafts)
    }

    /// Returns what stands before a file's path in the output, such as `blog/`.
    pub fn output_prefix(self) -> &'static str {
        match self {
            Self::Pages | Self::Static => "",
            Self::Posts | Self::Drafts => "blog/",
            Self::Parts => "parts/",
            Self::Data => "_data/",
        }
    }
}

/// One file of the site: a page, a post, a part, or a file that may be copied.
#[derive(Clone)]
pub struct SiteFile {
    /// The path from the site's root, as the file system spells it.
    pub path: Arc<str>,
    /// The path as links are compared with it: in Unicode's composed form, with the top folder in
    /// lower case.
    pub key: Arc<str>,
    pub folder: Folder,
    /// Whether the file is a draft, by its path or by its front matter.
    pub draft: bool,
    /// Whether the file is a page or a post.
    pub is_source: bool,
    /// Whether the file lies in the folder or the gallery of a draft that is left out. It is then
    /// published only if a published source names it by its path.
    pub belongs_to_draft: bool,
}

impl SiteFile {
    /// Returns a file that is neither a source nor a draft.
    pub fn new(path: &str, key: &str, folder: Folder) -> Self {
        Self {
            path: path.into(),
            key: key.into(),
            folder,
            draft: false,
            is_source: false,
            belongs_to_draft: false,
        }
    }

    /// Returns the key without its top folder: `notes/moss.md` for `_pages/notes/moss.md`.
    pub fn inner(&self) -> &str {
        &self.key[self.folder.name().len() + 1..]
    }

    /// Splits the path into the folder that the key's top folder stands for, and the rest. In a
    /// bundled folder, `docs` may stand for `_pages`.
    pub fn split_path(&self) -> (&str, &str) {
        match self.path.rmatch_indices('/').nth(self.inner().matches('/').count()) {
            Some((slash, _)) => (&self.path[..slash], &self.path[slash + 1..]),
            None => ("", &self.path),
        }
    }

    /// Returns the path that the file has in the output if it is copied there.
    pub fn output_path(&self) -> OutputPath {
        let (_, below_top) = self.split_path();
        OutputPath::new([self.folder.output_prefix(), below_top].concat())
    }

    /// Returns the date and the words that the path of a page or a post holds.
    pub fn name(&self) -> Name {
        if self.folder.holds_posts() {
            Name::of_post(self.inner())
        } else {
            Name::of_page(self.inner())
        }
    }

    /// Whether a link that gives only a name, such as `[[moss]]`, may find this file.
    pub fn is_searchable(&self) -> bool {
        !self.belongs_to_draft && !split_name(&self.key).0.contains("/.")
    }

    /// Whether the file is a part, and not a part's stylesheet, script or picture.
    pub fn is_markup_part(&self) -> bool {
        self.folder == Folder::Parts
            && !self.draft
            && (has_extension(&self.key, HTML) || has_extension(&self.key, MARKDOWN))
    }

    /// Returns the name by which an include asks for this part, such as `card` for
    /// `_parts/Card.html`.
    pub fn part_name(&self) -> String {
        split_extension(self.inner()).0.to_lowercase()
    }

    /// Returns the [`Self::part_name`] that an include's `part` attribute means. That may be
    /// written with the extension.
    pub fn included_name(written: &str) -> String {
        let name = nfc(written.trim()).to_lowercase();
        name.strip_suffix(".html").unwrap_or(&name).into()
    }

    /// Whether the file is a picture in a format that every browser shows.
    pub fn is_picture(&self) -> bool {
        has_extension(&self.key, PICTURES)
    }

    /// Returns the id of the picture's lightbox, which is made from its path.
    pub fn picture_id(&self) -> String {
        let (stem, extension) = split_extension(self.inner());
        page_id(&format!("{}.{extension}", without_draft(stem)))
    }

    /// Returns the id of the anchor in a gallery to which closing the picture's lightbox leads.
    pub fn return_id(&self) -> String {
        self.picture_id() + ":close"
    }

    /// Returns the words of the file's name, to describe a picture that has no caption.
    pub fn label(&self) -> String {
        without_draft(split_extension(split_name(&self.key).1).0).replace(['-', '_'], " ")
    }
}
