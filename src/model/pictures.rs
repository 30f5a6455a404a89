//! What the layouts need to know of the published pictures.

use foldhash::HashMap;

use super::id::FileId;

/// Width and height, as shown.
pub type Size = (u32, u32);

pub struct Pictures {
    pub sizes: HashMap<FileId, Size>,
    pub thumbnails: HashMap<FileId, Thumbnail>,
}

pub struct Thumbnail {
    /// In the output.
    pub path: String,
    pub size: Size,
    pub bytes: Vec<u8>,
}
