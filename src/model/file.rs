//! The files of a site.

use std::sync::Arc;

use super::output_path::OutputPath;
use crate::names::{CONTENT_FOLDERS, HTML, MARKDOWN, PICTURES};
use crate::read::name::{Name, without_draft};
use crate::text::nfc;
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
    pub fn output_prefix(self) -> &'static str {
        match self {
            Self::Pages | Self::Static => "",
            Self::Posts | Self::Drafts => "blog/",
            Self::Parts => "parts/",
        }
    }
}

/// One file of the site.
#[derive(Clone)]
pub struct SiteFile {
    /// The path from the root, as the file system has it.
    pub path: Arc<str>,
    /// The path that links are compared with: composed, and with the top folder in lower case.
    pub key: Arc<str>,
    pub folder: Folder,
    /// Whether its path or its metadata makes it a draft.
    pub draft: bool,
    /// Whether it is a page or a post.
    pub is_source: bool,
    /// Whether it lies in the folder or the gallery of a draft that is left out. It is then
    /// published only if a published source names it by its path.
    pub belongs_to_draft: bool,
}

impl SiteFile {
    /// The key below the top folder.
    pub fn inner(&self) -> &str {
        &self.key[self.folder.name().len() + 1..]
    }

    /// Its path in the output, if it is published.
    pub fn output_path(&self) -> OutputPath {
        let below_top = &self.path[self.folder.name().len() + 1..];
        OutputPath::new([self.folder.output_prefix(), below_top].concat())
    }

    /// What the path of a page or a post says.
    pub fn name(&self) -> Name {
        if self.folder.holds_posts() {
            Name::of_post(self.inner())
        } else {
            Name::of_page(self.inner())
        }
    }

    /// Whether a search by name may find it.
    pub fn is_searchable(&self) -> bool {
        !self.belongs_to_draft && !split_name(&self.key).0.contains("/.")
    }

    /// Whether it is a part, and not the stylesheet, the script or a picture of one.
    pub fn is_markup_part(&self) -> bool {
        self.folder == Folder::Parts
            && !self.draft
            && (has_extension(&self.key, HTML) || has_extension(&self.key, MARKDOWN))
    }

    /// The name by which an include asks for this part.
    pub fn part_name(&self) -> String {
        split_extension(self.inner()).0.to_lowercase()
    }

    /// The name of the part that an include means, which it may write with the extension.
    pub fn included_name(written: &str) -> String {
        let name = nfc(written.trim()).to_lowercase();
        name.strip_suffix(".html").unwrap_or(&name).into()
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
