//! The result of `picture`: what `layout` needs to know about the published pictures.

use foldhash::{HashMap, HashSet};

use super::id::{FileId, SectionId};
use super::output::Deferred;
use super::output_path::OutputPath;

/// A picture's width and height in pixels, once it is turned upright.
pub type Size = (u32, u32);

/// The sizes, captions and copies of all published pictures.
#[derive(Default)]
pub struct Pictures {
    pub sizes: HashMap<FileId, Size>,
    /// The caption of each picture that has one, as plain text.
    pub captions: HashMap<FileId, String>,
    /// The smaller copies of each picture that has any, with the narrowest first.
    pub renditions: HashMap<FileId, Vec<Rendition>>,
    /// The originals without their metadata. The value is `None` for a picture that cannot be
    /// stripped, and so must not be published.
    pub stripped: HashMap<FileId, Option<Deferred>>,
    /// The lossless pictures that are no wider than a thumbnail, such as badges and pixel art. A
    /// JPEG would only blur them.
    pub small_drawings: HashSet<FileId>,
    /// The picture for the link preview of each section that has one of its own.
    pub previews: HashMap<SectionId, Preview>,
}

/// The picture for one section's link preview.
pub enum Preview {
    /// A file that the front matter names.
    Named(FileId),
    /// An address on the web that the front matter names.
    Remote(String),
    /// The first fit picture that the section shows.
    Shown(FileId),
}

impl Preview {
    /// Returns the picture's file, if it is one of the site's.
    pub fn file(&self) -> Option<FileId> {
        match self {
            Self::Named(file) | Self::Shown(file) => Some(*file),
            Self::Remote(_) => None,
        }
    }
}

/// The use for which a smaller copy is made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// A WebP copy, for a page's `srcset`.
    Page,
    /// A copy for the `src` in a gallery. It is a JPEG, or a PNG if it has transparency.
    Thumbnail,
    /// A JPEG copy for feeds and link previews, whose readers may lack WebP.
    Preview,
}

/// A smaller copy of a picture.
pub struct Rendition {
    pub purpose: Purpose,
    pub path: OutputPath,
    pub size: Size,
    pub content: Deferred,
}

impl Pictures {
    /// Returns a picture's copies for one purpose, with the narrowest first.
    pub fn all(&self, file: FileId, purpose: Purpose) -> impl Iterator<Item = &Rendition> {
        self.renditions
            .get(&file)
            .into_iter()
            .flatten()
            .filter(move |rendition| rendition.purpose == purpose)
    }

    /// Returns the copy that a gallery shows, unless it shows the picture itself.
    pub fn thumbnail(&self, file: FileId) -> Option<&Rendition> {
        self.widest(file, Purpose::Thumbnail).filter(|_| !self.small_drawings.contains(&file))
    }

    /// Returns the widest of a picture's copies for one purpose.
    pub fn widest(&self, file: FileId, purpose: Purpose) -> Option<&Rendition> {
        self.all(file, purpose).last()
    }
}
