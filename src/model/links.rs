//! What each reference means, before a layout turns it into a URL.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use super::catalog::Catalog;
use super::compiled::{Compiled, Owner, PerOwner};
use super::context::Context;
use super::document::DocumentKind;
use super::id::{FileId, SectionId, SheetId, SlotId, Table};
use super::markup::{Cursor, Role, Slot, SlotKind};
use super::output_path::OutputPath;
use super::sheet::Sheets;
use crate::text::url::has_extension;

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
    /// A section's own page, even from the stack.
    OwnPage(SectionId),
    /// A feed or the sitemap.
    Output(&'static OutputPath),
    /// HTML that stands in the place of the slot, except in a feed.
    Markup(Box<str>),
    /// A `<style>` that stays where it was written.
    Sheet(SheetId),
    /// A script whose look-ups had to be rewritten.
    Rewritten(FileId),
}

impl Target {
    /// The section that a link to it opens.
    pub fn section(&self) -> Option<SectionId> {
        match self {
            Self::Section(section)
            | Self::OwnPage(section)
            | Self::Anchor(Owner::Section(section), _) => Some(*section),
            _ => None,
        }
    }

    /// Whether other markup, or none, stands in the place of the slot.
    pub fn is_replaced(&self) -> bool {
        matches!(self, Self::Markup(_))
    }

    /// The user's file, if it is one.
    pub fn file(&self) -> Option<FileId> {
        if let Self::File(file, _) = self { Some(*file) } else { None }
    }
}

/// What the slots of one markup stand for.
#[derive(Default)]
pub struct Links {
    pub targets: Table<SlotId, Target>,
    pub lightboxes: Vec<Lightbox>,
    /// The id that closing leads to, for the lightboxes that are not in a gallery.
    pub return_id: Option<Arc<str>>,
    /// Each id that an element has in other layouts or had in a release, and its id here.
    pub former_ids: Vec<(Arc<str>, Arc<str>)>,
    /// The form that keeps its radio buttons from those of other sections.
    pub radio_form: Option<Box<str>>,
    /// The picture that its front matter gives for link previews.
    pub preview: Option<FileId>,
    /// Whether a script may give its pictures other addresses.
    pub swaps_pictures: bool,
    /// Whether its scripts act on `<html>` or `<body>`, so that on its own page it gets the real ones.
    pub takes_over_root: bool,
}

/// The site as it is linked for each kind of page that the layout has. At least one is there.
pub struct Linkings<'a> {
    pub stack: Option<Linked<'a>>,
    pub own_pages: Option<Linked<'a>>,
}

impl<'a> Linkings<'a> {
    pub fn all(&self) -> impl Iterator<Item = &Linked<'a>> {
        self.own_pages.iter().chain(&self.stack)
    }

    /// The one that feeds and old addresses lead to.
    pub fn main(&self) -> &Linked<'a> {
        self.all().next().expect("every layout has some page")
    }

    /// The user's files that are published.
    pub fn files(&self) -> BTreeSet<FileId> {
        self.all().flat_map(|linked| &linked.files).copied().collect()
    }
}

/// The site with every reference resolved, for the stack or for own pages.
pub struct Linked<'a> {
    /// The kind of document for which the ids, styles and scripts have been worked out.
    pub kind: DocumentKind,
    pub catalog: &'a Catalog,
    pub compiled: &'a Compiled,
    pub links: PerOwner<Links>,
    /// The user's files that are published.
    pub files: BTreeSet<FileId>,
    pub sheets: Sheets,
    /// The sections that stand in the stack without their scripts, since they run on their own pages.
    pub run_on_own_pages: BTreeSet<SectionId>,
    /// Each file that a script names, with the path in the output at which the script asks for it.
    pub script_files: BTreeSet<(FileId, OutputPath)>,
    /// The text of each script that follows renamed ids.
    pub rewritten: BTreeMap<FileId, String>,
    /// The tags of shared scripts that run once, after the last section.
    pub late_scripts: Vec<(Owner, Range<Cursor>)>,
}

impl Linked<'_> {
    /// Whether this is the stack of a site that has own pages too. Such a stack leaves the scripts of
    /// every section but home to their own pages.
    pub fn is_stack_beside_own_pages(&self, cx: Context) -> bool {
        self.kind == DocumentKind::Stack && cx.settings.layout.has_own_pages()
    }

    /// Whether totem may give a picture sizes, which would be wrong for any other picture in its place.
    pub fn is_settled(&self, owner: Owner, picture: SlotId) -> bool {
        !self.links[owner].swaps_pictures
            || self.compiled.markup(owner).facts.named_pictures.binary_search(&picture).is_err()
    }

    /// The section's first picture that link previews can show, before any list of other sections.
    pub fn first_picture(&self, cx: Context, section: SectionId) -> Option<FileId> {
        let list = self.compiled.sections[section]
            .facts
            .items
            .first()
            .map_or(usize::MAX, |item| item.slot);
        let shown = self.slots(Owner::Section(section)).take(list).filter_map(|pair| match pair {
            (
                Slot {
                    kind: SlotKind::Url(Role::Picture | Role::Fallback, _) | SlotKind::Thumbnail(_),
                    ..
                },
                Target::File(file, _),
            ) => Some(*file),
            _ => None,
        });
        let mut pictures = self.links[Owner::Section(section)].preview.into_iter().chain(shown);
        pictures.find(|file| {
            has_extension(&cx.sources[*file].key, &["jpg", "jpeg", "jfif", "png", "gif", "webp"])
        })
    }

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
    /// The text of the `<figcaption>` that goes with it.
    pub caption: Option<String>,
    /// The id that closing leads to, where a gallery has one for this picture.
    pub return_id: Option<Arc<str>>,
    /// Its neighbours in a gallery, as indices into the section's lightboxes.
    pub previous: Option<usize>,
    pub next: Option<usize>,
}
