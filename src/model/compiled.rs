//! The whole site as markup.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::catalog::Catalog;
use super::id::{FrameId, Id, RepeatId, SectionId, Table};
use super::markup::{Cursor, Markup, SlotKind};

/// Whose markup it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    Frame(FrameId),
    Section(SectionId),
    Repeat(RepeatId),
}

pub struct Compiled {
    /// One for the whole site, or one for each section in the catalog's order.
    pub frames: Arc<Table<FrameId, Frame>>,
    pub sections: Table<SectionId, Arc<Markup>>,
    pub repeats: Table<RepeatId, Arc<Markup>>,
    /// Finished pages as they are written, where `sections` has them in a form for the stack.
    pub verbatim: HashMap<SectionId, Arc<Markup>>,
    /// Only of the sections that have a page of their own, or an entry in the feeds.
    pub descriptions: Arc<HashMap<SectionId, Arc<str>>>,
}

/// A value for each owner.
pub struct PerOwner<T> {
    frames: Table<FrameId, T>,
    sections: Table<SectionId, T>,
    repeats: Table<RepeatId, T>,
}

impl Owner {
    pub fn section(self) -> Option<SectionId> {
        if let Self::Section(section) = self { Some(section) } else { None }
    }
}

impl Compiled {
    /// The same site, with each finished page as it is written.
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

    pub fn markup(&self, owner: Owner) -> &Arc<Markup> {
        match owner {
            Owner::Frame(frame) => &self.frames[frame].markup,
            Owner::Section(section) => &self.sections[section],
            Owner::Repeat(repeat) => &self.repeats[repeat],
        }
    }

    pub fn owners(&self) -> impl Iterator<Item = Owner> + use<> {
        let frames = self.frames.ids().map(Owner::Frame);
        frames
            .chain(self.sections.ids().map(Owner::Section))
            .chain(self.repeats.ids().map(Owner::Repeat))
    }

    /// Oldest first and drafts last, so that a new post never takes a name from an older one.
    pub fn by_seniority(&self, catalog: &Catalog) -> Vec<Owner> {
        let mut sections: Vec<SectionId> = catalog.by_seniority().collect();
        sections.sort_by_key(|section| catalog[*section].draft);
        self.frames
            .ids()
            .map(Owner::Frame)
            .chain(sections.into_iter().map(Owner::Section))
            .collect()
    }

    /// Those of `owners` that have a slot of a wanted kind, in their order.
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

    pub fn frame_around(&self, section: SectionId) -> FrameId {
        FrameId::at(if self.frames.len() > 1 { section.index() } else { 0 })
    }

    /// The frame around home, which speaks for the site.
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

/// What stands around the sections.
#[derive(Default)]
pub struct Frame {
    pub markup: Arc<Markup>,
    /// Where the head's content begins.
    pub head_start: Cursor,
    pub has_doctype: bool,
    /// Whether it has an `<html>` tag.
    pub has_root: bool,
    pub has_charset: bool,
    /// Where totem adds to the head.
    pub head_end: Cursor,
    /// Where the sections go.
    pub middle: Cursor,
    /// The names of the elements around them, from the child of `<body>` inwards.
    pub ancestors: Vec<String>,
    /// The ids of the header's and footer's own `<section>`s.
    pub section_ids: Vec<String>,
    /// The stylesheets that the header and footer hold or link, in the order of the document.
    pub sheets: Vec<FrameSheet>,
    /// The text of a `<title>` that is the same for every page.
    pub fixed_title: Option<String>,
    /// Whether the `<title>` names the current page by itself.
    pub has_page_title: bool,
    /// The name of each `<meta>` in the head, and `canonical` for such a link.
    pub head_tags: Vec<String>,
    /// Its `<html>` and `<body>` tags.
    pub root_tags: Vec<RootTag>,
    pub has_default_theme: bool,
    /// Whether it is the frame of `theme = false`, in which a section stands for `<body>`.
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
pub struct RootTag {
    pub name: &'static str,
    /// Where its name ends in the frame's text.
    pub name_end: usize,
    /// Where the value of its `class` begins, if that has quotes.
    pub class_start: Option<usize>,
    pub attribute_names: Vec<String>,
}

impl Frame {
    pub fn has_head_tag(&self, name: &str) -> bool {
        self.head_tags.iter().any(|own| own == name)
    }
}
