//! What each reference means, before a layout turns it into a URL.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::catalog::Catalog;
use super::compiled::{Compiled, Owner, PerOwner};
use super::id::{FileId, SectionId, SlotId, Table};
use super::markup::Slot;

/// What a slot stands for.
#[derive(Debug, Clone, PartialEq)]
pub enum Target {
    /// Nothing that the linker knows or changes.
    AsWritten,
    /// An id, in the slot that defines or names it.
    Id(Arc<str>),
    Section(SectionId),
    Anchor(Owner, Arc<str>),
    Lightbox(SectionId, Arc<str>, FileId),
    /// With its query and fragment.
    File(FileId, Box<str>),
    /// A feed or the sitemap.
    Output(&'static str),
}

/// What the slots of one markup stand for.
#[derive(Default)]
pub struct Links {
    pub targets: Table<SlotId, Target>,
    pub lightboxes: Vec<Lightbox>,
    /// The id that closing leads to, for the lightboxes that are not in a gallery.
    pub return_id: Option<Arc<str>>,
}

/// The site, ready for any layout.
pub struct Linked<'a> {
    pub catalog: &'a Catalog,
    pub compiled: &'a Compiled,
    pub links: PerOwner<Links>,
    /// The user's files that are published.
    pub files: BTreeSet<FileId>,
}

impl Linked<'_> {
    /// Each slot of a markup, with what it stands for.
    pub fn slots(&self, owner: Owner) -> impl Iterator<Item = (&Slot, &Target)> {
        self.compiled.markup(owner).slots.iter().zip(self.links[owner].targets.iter())
    }
}

/// A picture at full size, over its section.
pub struct Lightbox {
    pub id: Arc<str>,
    pub file: FileId,
    /// As HTML; empty if nothing describes the picture.
    pub alt: String,
    /// The id that closing leads to, where a gallery has one for this picture.
    pub return_id: Option<Arc<str>>,
    /// Its neighbours in a gallery, as indices into the section's lightboxes.
    pub previous: Option<usize>,
    pub next: Option<usize>,
}
