//! The result of `compile`: the whole site as markup, before any link is resolved.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::catalog::Catalog;
use super::id::{FileId, FrameId, Id, RepeatId, SectionId, Table};
use super::markup::{Cursor, Markup, SlotKind};

/// The thing to which one [`Markup`] belongs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    /// The header and footer.
    Frame(FrameId),
    /// A page, a post, or a section that totem made up.
    Section(SectionId),
    /// A long list that many pages show, and that is held only once.
    Repeat(RepeatId),
}

/// The markup of every frame, section and repeated list.
pub struct Compiled {
    /// The header and footer. There is one frame for the whole site, or one for each section in the
    /// catalog's order if they show a page's values.
    pub frames: Arc<Table<FrameId, Frame>>,
    pub sections: Table<SectionId, Arc<Markup>>,
    pub repeats: Table<RepeatId, Arc<Markup>>,
    /// The finished pages as their authors wrote them. This is filled only with `--both`, where
    /// `sections` has them in the form that the stack needs.
    pub verbatim: HashMap<SectionId, Arc<Markup>>,
    /// The description of each section that needs one, for its own page or its entry in the feeds.
    pub descriptions: Arc<HashMap<SectionId, Arc<str>>>,
}

/// A table with one value for each [`Owner`].
pub struct PerOwner<T> {
    frames: Table<FrameId, T>,
    sections: Table<SectionId, T>,
    repeats: Table<RepeatId, T>,
}

impl Owner {
    /// Returns the section, if the owner is one.
    pub fn section(self) -> Option<SectionId> {
        if let Self::Section(section) = self { Some(section) } else { None }
    }
}

impl Compiled {
    /// Returns the site as own pages need it, with each finished page as it was written.
    pub fn for_own_pages(&self) -> Self {
        let choose = |(id, markup): (SectionId, &Arc<Markup>)| {
            self.verbatim.get(&id).unwrap_or(markup).clone()
        };
        Self {
            frames: self.frames.clone(),
            sections: self.sections.entries().map(choose).collect(),
            repeats: self.repeats.iter().cloned().collect(),
            verbatim: HashMap::default(),
            descriptions: self.descriptions.clone(),
        }
    }

    /// Returns an owner's markup.
    pub fn markup(&self, owner: Owner) -> &Arc<Markup> {
        match owner {
            Owner::Frame(frame) => &self.frames[frame].markup,
            Owner::Section(section) => &self.sections[section],
            Owner::Repeat(repeat) => &self.repeats[repeat],
        }
    }

    /// Returns every owner: the frames, the sections, and then the repeated lists.
    pub fn owners(&self) -> impl Iterator<Item = Owner> + use<> {
        let frames = self.frames.ids().map(Owner::Frame);
        frames
            .chain(self.sections.ids().map(Owner::Section))
            .chain(self.repeats.ids().map(Owner::Repeat))
    }

    /// Returns the stylesheets and scripts of the parts that these owners use, in the order in
    /// which a document's head links them.
    pub fn part_files(&self, owners: impl Iterator<Item = Owner>) -> BTreeSet<FileId> {
        owners.flat_map(|owner| &self.markup(owner).facts.part_files).copied().collect()
    }

    /// Returns the frames and sections in the order in which they get their pick of ids. Older ones
    /// come first and drafts last, so that a new post never takes an id from a published one.
    pub fn by_seniority(&self, catalog: &Catalog) -> Vec<Owner> {
        let mut sections: Vec<SectionId> = catalog.by_seniority().collect();
        sections.sort_by_key(|section| catalog[*section].draft);
        self.frames
            .ids()
            .map(Owner::Frame)
            .chain(sections.into_iter().map(Owner::Section))
            .collect()
    }

    /// Returns those of `owners` that have a slot of a wanted kind, in the same order.
    pub fn having(&self, owners: Vec<Owner>, is_wanted: fn(&SlotKind) -> bool) -> Vec<Owner> {
        let has_one =
            |owner: &Owner| self.markup(*owner).slots.iter().any(|slot| is_wanted(&slot.kind));
        owners.into_par_iter().filter(has_one).collect()
    }

    /// Makes a value for each owner, in parallel.
    pub fn per_owner<T: Send>(&self, make: impl Fn(Owner) -> T + Sync) -> PerOwner<T> {
        PerOwner {
            frames: self.frames.par_map(|frame| make(Owner::Frame(frame))),
            sections: self.sections.par_map(|section| make(Owner::Section(section))),
            repeats: self.repeats.par_map(|repeat| make(Owner::Repeat(repeat))),
        }
    }

    /// Returns the frame that stands around a section on its own page.
    pub fn frame_around(&self, section: SectionId) -> FrameId {
        FrameId::at(if self.frames.len() > 1 { section.index() } else { 0 })
    }

    /// Returns the frame around a section.
    pub fn frame_of(&self, section: SectionId) -> &Frame {
        &self.frames[self.frame_around(section)]
    }

    /// Returns the frame around home, which is also the stack's.
    pub fn frame(&self) -> &Frame {
        &self.frames[FrameId::default()]
    }
}

impl<T> std::ops::Index<Owner> for PerOwner<T> {
    type Output = T;

    fn index(&self, owner: Owner) -> &T {
        match owner {
            Owner::Frame(frame) => &self.frames[frame],
            Owner::Section(section) => &self.sections[section],
            Owner::Repeat(repeat) => &self.repeats[repeat],
        }
    }
}

impl<T> std::ops::IndexMut<Owner> for PerOwner<T> {
    fn index_mut(&mut self, owner: Owner) -> &mut T {
        match owner {
            Owner::Frame(frame) => &mut self.frames[frame],
            Owner::Section(section) => &mut self.sections[section],
            Owner::Repeat(repeat) => &mut self.repeats[repeat],
        }
    }
}

/// The header and the footer, compiled as one markup, since the header opens what the footer
/// closes.
#[derive(Default)]
pub struct Frame {
    pub markup: Arc<Markup>,
    /// The position at which the content of `<head>` begins.
    pub head_start: Cursor,
    pub has_doctype: bool,
    /// Whether the header has an `<html>` tag.
    pub has_root: bool,
    pub has_charset: bool,
    /// The position at which totem adds its own tags to the head.
    pub head_end: Cursor,
    /// The position between the header and the footer, where the sections go.
    pub middle: Cursor,
    /// The names of the elements that are open around the sections, from the child of `<body>`
    /// inwards.
    pub ancestors: Vec<String>,
    /// The ids of the `<section>` elements that belong to the header or footer itself.
    pub section_ids: Vec<String>,
    /// The stylesheets that the header and footer hold or link, in the order of the document.
    pub sheets: Vec<FrameSheet>,
    /// The text of the `<title>`, if that is the same for every page.
    pub fixed_title: Option<String>,
    /// Whether the `<title>` shows a value of the page, as `<title>{PAGE_TITLE}</title>` does.
    pub has_page_title: bool,
    /// Whether the header's `og:image` shows a value of the page, and so is no mere default.
    pub has_page_picture: bool,
    /// The name of each `<meta>` in the head, and `canonical` if it has such a link.
    pub head_tags: Vec<String>,
    /// The header's `<html>` and `<body>` tags.
    pub root_tags: Vec<RootTag>,
    /// Whether the header asks for the looks of the default theme.
    pub has_default_theme: bool,
    /// Whether the frame has the control that shows a whole book.
    pub has_whole_book: bool,
    /// Whether the frame shows nothing of its own, as with `theme = false`. A section then stands
    /// in for `<body>`.
    pub is_bare: bool,
}

/// A `<style>` or a `<link>` to a stylesheet, in the header or the footer.
pub struct FrameSheet {
    /// The stretch of the frame's markup that holds the CSS, or else the whole `<link>` tag.
    pub range: Range<Cursor>,
    /// Whether the stretch is a `<link>` tag.
    pub is_link: bool,
    /// The media queries under which the sheet applies. The text is empty if it always does.
    pub media: String,
    /// Whether the sheet waits until a reader or a script turns it on, as an alternate one does.
    pub is_optional: bool,
}

/// The header's `<html>` or `<body>`, to which an own page may add its source's attributes.
#[derive(Default)]
pub struct RootTag {
    pub name: &'static str,
    /// The offset in the frame's text at which the tag's name ends.
    pub name_end: usize,
    /// The offset at which the value of the tag's `class` begins, if it has one in quotes.
    pub class_start: Option<usize>,
    /// The range of the tag's whole `lang` attribute in the frame's text, if it has one.
    pub language: Option<Range<usize>>,
    pub attribute_names: Vec<String>,
}

impl Frame {
    /// Whether a link to this id of the frame shows the whole book. The id is `all`, and has the
    /// frame's prefix if a page is called so too.
    pub fn opens_whole_book(&self, id: &str) -> bool {
        self.has_whole_book && id.rsplit(':').next() == Some("all")
    }

    /// Whether the head has a `<meta>` of this name, or a canonical link for `canonical`.
    pub fn has_head_tag(&self, name: &str) -> bool {
        self.head_tags.iter().any(|own| own == name)
    }
}
