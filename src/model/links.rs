//! The result of `link`: what each reference means, before `layout` turns it into a URL.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::catalog::Catalog;
use super::compiled::{Compiled, Owner, PerOwner};
use super::context::{Context, Spot};
use super::document::DocumentKind;
use super::id::{FileId, SectionId, SheetId, SlotId, Table};
use super::markup::{Cursor, Slot};
use super::output_path::OutputPath;
use super::sheet::Sheets;

/// The thing that a slot stands for.
#[derive(Debug, Clone, PartialEq)]
pub enum Target {
    /// The slot's text stays, since it names nothing that the linker knows or changes.
    AsWritten,
    /// The id that an element has in the document, for a slot that defines or names it.
    Id(Arc<str>),
    /// A section, wherever the layout puts it.
    Section(SectionId),
    /// The element with this id, in the markup of this owner.
    Anchor(Owner, Arc<str>),
    /// The lightbox with this id in this section, and the picture that it shows.
    Lightbox(SectionId, Arc<str>, FileId),
    /// One of the user's files, with the query and the fragment that the reference had.
    File(FileId, Box<str>),
    /// A section's own page, even if the link stands in the stack.
    OwnPage(SectionId),
    /// A feed or the sitemap.
    Output(&'static OutputPath),
    /// HTML that stands in the place of the slot, except in a feed.
    Markup(Box<str>),
    /// A `<style>` that is confined, and stays where it was written.
    Sheet(SheetId),
    /// The copy of a script in which the look-ups of renamed ids have been rewritten.
    Rewritten(FileId),
}

impl Target {
    /// Returns the section that a link to this target opens.
    pub fn section(&self) -> Option<SectionId> {
        match self {
            Self::Section(section)
            | Self::OwnPage(section)
            | Self::Anchor(Owner::Section(section), _) => Some(*section),
            _ => None,
        }
    }

    /// Whether other markup, which may be empty, takes the place of the slot.
    pub fn is_replaced(&self) -> bool {
        matches!(self, Self::Markup(_))
    }

    /// Returns the user's file, if the target is one.
    pub fn file(&self) -> Option<FileId> {
        if let Self::File(file, _) = self { Some(*file) } else { None }
    }
}

/// All that the linker has worked out for one markup.
#[derive(Default)]
pub struct Links {
    /// The target of each slot.
    pub targets: Table<SlotId, Target>,
    pub lightboxes: Vec<Lightbox>,
    /// The id of the anchor to which closing a lightbox leads, for those that no link opens.
    pub return_id: Option<Arc<str>>,
    /// Pairs of a former id and the current one. An element had the former id in an earlier release
    /// or has it in another layout, so links may still use it.
    pub former_ids: Vec<(Arc<str>, Arc<str>)>,
    /// The id of the form that keeps this section's radio buttons out of other sections' groups.
    pub radio_form: Option<Box<str>>,
    /// The picture that the section's front matter gives for link previews.
    pub preview: Option<FileId>,
    /// Whether a script may give the pictures in this markup other addresses.
    pub swaps_pictures: bool,
    /// Whether the section's scripts act on `<html>` or `<body>`. On its own page, the real
    /// elements then get the attributes that its source wrote on them.
    pub takes_over_root: bool,
}

/// The site as it is linked for each kind of document that the layout has. At least one of the two
/// is there.
pub struct Linkings<'a> {
    pub stack: Option<Linked<'a>>,
    pub own_pages: Option<Linked<'a>>,
}

impl<'a> Linkings<'a> {
    /// Returns each linking that is there, the one for own pages first.
    pub fn all(&self) -> impl Iterator<Item = &Linked<'a>> {
        self.own_pages.iter().chain(&self.stack)
    }

    /// Returns the linking whose addresses the feeds and redirects use: that for own pages, if
    /// there is one.
    pub fn main(&self) -> &Linked<'a> {
        self.all().next().expect("every layout has some page")
    }

    /// Returns the user's files that either kind of document needs.
    pub fn files(&self) -> BTreeSet<FileId> {
        self.all().flat_map(|linked| &linked.files).copied().collect()
    }
}

/// The site with every reference resolved, for one kind of document.
pub struct Linked<'a> {
    /// The kind of document for which the ids, styles and scripts have been worked out.
    pub kind: DocumentKind,
    pub catalog: &'a Catalog,
    pub compiled: &'a Compiled,
    pub links: PerOwner<Links>,
    /// The target of each link to a heading in `SUMMARY.md`, by its position there.
    pub listed_headings: HashMap<Spot, Target>,
    /// The user's files that are published.
    pub files: BTreeSet<FileId>,
    /// The stylesheets of the pages and posts.
    pub sheets: Sheets,
    /// The sections that stand in the stack without their scripts and remote sheets. With `--both`,
    /// links to these lead to their own pages, where they run.
    pub run_on_own_pages: BTreeSet<SectionId>,
    /// Each file that a script names, with the path in the output at which the script asks for it.
    pub script_files: BTreeSet<(FileId, OutputPath)>,
    /// The new text of each script file whose look-ups follow renamed ids.
    pub rewritten: BTreeMap<FileId, String>,
    /// The tags of the scripts that several sections share, and that run once after the last
    /// section.
    pub late_scripts: Vec<(Owner, Range<Cursor>)>,
}

impl Linked<'_> {
    /// Whether this is the stack of a site that has own pages too. Such a stack leaves the scripts
    /// of every section but home to their own pages.
    pub fn is_stack_beside_own_pages(&self, cx: Context) -> bool {
        self.kind == DocumentKind::Stack && cx.settings.layout.has_own_pages()
    }

    /// Whether a picture is sure to stay the one that is written. If a script may swap it, totem
    /// gives it no size, which could be wrong for the next picture.
    pub fn is_settled(&self, owner: Owner, picture: SlotId) -> bool {
        !self.links[owner].swaps_pictures
            || self.compiled.markup(owner).facts.named_pictures.binary_search(&picture).is_err()
    }

    /// Whether totem writes the tags for search engines and link previews unasked. It does not if
    /// the site has only the stack, and a header of its own.
    pub fn describes_pages(&self, cx: Context) -> bool {
        cx.settings.layout.has_own_pages() || self.compiled.frame().has_default_theme
    }

    /// Returns each slot of a markup with its target.
    pub fn slots(&self, owner: Owner) -> impl Iterator<Item = (&Slot, &Target)> {
        self.compiled.markup(owner).slots.iter().zip(self.links[owner].targets.iter())
    }
}

/// A picture that opens at full size over its section.
pub struct Lightbox {
    pub id: Arc<str>,
    pub file: FileId,
    /// The picture's `alt`, escaped for HTML. It is empty if nothing describes the picture.
    pub alt: String,
    /// The text of the `<figcaption>` that goes with the picture.
    pub caption: Option<String>,
    /// The id of the anchor to which closing leads, if a gallery has one for this picture.
    pub return_id: Option<Arc<str>>,
    /// The previous picture of the gallery, as an index into the section's lightboxes.
    pub previous: Option<usize>,
    /// The next picture of the gallery, likewise as an index.
    pub next: Option<usize>,
}
