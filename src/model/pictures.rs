//! What the layouts need to know of the published pictures.

use foldhash::HashMap;

use super::id::FileId;
use super::output::Deferred;
use super::output_path::OutputPath;

/// Width and height, as shown.
pub type Size = (u32, u32);

#[derive(Default)]
pub struct Pictures {
    pub sizes: HashMap<FileId, Size>,
    /// As plain text.
    pub captions: HashMap<FileId, String>,
    /// Of each picture that has any, the narrowest first.
    pub renditions: HashMap<FileId, Vec<Rendition>>,
    /// The originals less their metadata. Nothing, for one that must not be published with it.
    pub stripped: HashMap<FileId, Option<Deferred>>,
}

/// What a smaller copy is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// WebP, for `srcset`.
    Page,
    /// JPEG, or PNG if it has transparency, for the `src` in a gallery.
    Thumbnail,
    /// JPEG, which every feed reader and link preview takes.
    Preview,
}

/// A smaller copy.
pub struct Rendition {
    pub purpose: Purpose,
    /// In the output.
    pub path: OutputPath,
    pub size: Size,
    pub content: Deferred,
}

impl Pictures {
    pub fn all(&self, file: FileId, purpose: Purpose) -> impl Iterator<Item = &Rendition> {
        self.renditions
            .get(&file)
            .into_iter()
            .flatten()
            .filter(move |rendition| rendition.purpose == purpose)
    }

    pub fn widest(&self, file: FileId, purpose: Purpose) -> Option<&Rendition> {
        self.all(file, purpose).last()
    }
}
