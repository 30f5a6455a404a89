//! A compiled source: finished HTML, and the places in it that depend on the rest of the site.

use std::borrow::Cow;
use std::ops::Range;

use super::context::Spot;
use super::id::{FileId, RepeatId, ScopeId, SectionId, SlotId, Table};
use super::style_scope::StyleScope;
use crate::syntax::{Span, css};
use crate::text::{escape, url};

/// Balanced HTML with every placeholder filled in.
#[derive(Default)]
pub struct Markup {
    pub text: String,
    /// In the order of the text. A slot for a whole element comes before the slots inside it.
    pub slots: Table<SlotId, Slot>,
    pub facts: Facts,
}

/// What later stages need to know of a markup as a whole.
#[derive(Default)]
pub struct Facts {
    /// A whole document's markup begins with its head, which ends here.
    pub head_end: Cursor,
    /// The attributes that its section takes over follow the head, and end here.
    pub body_start: Cursor,
    /// First that of the section's own content, if it has styles, scripts or a head. Then one for
    /// each copy of another section's content that has styles.
    pub style_scopes: Vec<StyleScope>,
    /// The slots of each outermost `<svg>`.
    pub drawings: Vec<Range<usize>>,
    /// What the source itself gave, without its wrapper. Feeds carry this.
    pub content: Range<Cursor>,
    /// Where each item of the content's post list begins, and where the last one ends.
    pub items: Vec<Cursor>,
    /// Where that list ends.
    pub after_list: Cursor,
    /// Whether a tag's own page lists what carries the tag.
    pub lists_own_tag: bool,
    /// What its tables of contents show. Empty, if it has none.
    pub headings: Vec<Heading>,
    /// The styles and scripts of the parts that it uses.
    pub part_files: Vec<FileId>,
    pub has_coloured_code: bool,
    pub has_gallery: bool,
    /// Whether it is a whole finished page, as it was written. `head_end` is then where its head ends.
    pub is_verbatim: bool,
    /// Whether it is to look as it did alone, with no doctype.
    pub has_quirks: bool,
    /// Whether it has a year's heading, a callout or an embedded note, which the default theme styles.
    pub has_themed_blocks: bool,
    /// The slots of each `<figure>` that has a caption, and the HTML of that caption.
    pub figures: Vec<(Range<usize>, Span)>,
    /// The pictures that a script could single out, by the slot of their address.
    pub named_pictures: Vec<SlotId>,
    /// Whether a script was passed over or an error cut it short, so that some of its ids are unknown.
    pub is_incomplete: bool,
}

/// An `<h2>` or an `<h3>`.
pub struct Heading {
    pub of: ContentsOf,
    pub is_minor: bool,
    /// The slot with its id, or an empty one where an id can go.
    pub slot: SlotId,
    pub text: String,
}

/// Whose headings a table of contents shows: a section's, in its own place or in a copy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ContentsOf {
    Own,
    Copy(SectionId),
}

/// A position in both the text and the slots.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub text: usize,
    pub slot: usize,
}

impl Markup {
    /// What is left of a section that an error has cut short.
    pub fn incomplete() -> Self {
        Self { facts: Facts { is_incomplete: true, ..Facts::default() }, ..Self::default() }
    }

    /// The position of an offset that lies in no slot.
    pub fn cursor_at(&self, text: usize) -> Cursor {
        Cursor { text, slot: self.slots.partition_point(|slot| slot.span.start() < text) }
    }

    pub fn end(&self) -> Cursor {
        Cursor { text: self.text.len(), slot: self.slots.len() }
    }

    /// All that stands inside the section.
    pub fn body(&self) -> Range<Cursor> {
        self.facts.body_start..self.end()
    }

    /// The style scope that is the section itself.
    pub fn style_scope(&self) -> Option<&StyleScope> {
        self.facts.style_scopes.first().filter(|style_scope| style_scope.marker.is_none())
    }
}

/// A stretch of the text that a layout may replace, such as the address of a link.
#[derive(Clone)]
pub struct Slot {
    pub span: Span,
    /// Where it was written.
    pub spot: Spot,
    /// The use of a file that wrote it: a part that is included twice has two scopes.
    pub scope: ScopeId,
    pub kind: SlotKind,
}

#[derive(Debug, Clone, PartialEq)]
pub enum SlotKind {
    /// Defines an id. A private id always gets its section's prefix. A late id is of a kind that the
    /// first release lacked, so it is assigned last and takes no released id.
    Id {
        is_private: bool,
        is_late: bool,
    },
    /// Names an id of the same section.
    IdRef(Syntax),
    Url(Role, Syntax),
    /// A link of totem's making.
    Section(SectionId),
    /// `{POST_PERMALINK}` as the address of a link.
    OwnPage(SectionId),
    /// Where a menu's link says that it is the current page.
    Current(SectionId),
    /// Where the heading with this index gets an id.
    HeadingId(u32),
    /// The search field.
    Search,
    /// A table of contents.
    Contents(ContentsOf),
    /// The address of the start of the section that is shown first.
    Start,
    /// A gallery's link to a lightbox.
    GalleryLink(FileId),
    Thumbnail(FileId),
    /// Where `width`, `height` and `srcset` go, for the picture in the slot with this id.
    Size {
        picture: SlotId,
        is_given: bool,
        is_lazy: bool,
    },
    /// Where that picture's size goes for CSS: in a `style` of the author's, or else in a new one.
    Shape {
        picture: SlotId,
        is_given: bool,
        has_style: bool,
    },
    /// A whole `<img>` or `<iframe>`, with the slot of a picture's address.
    Media {
        address: Option<SlotId>,
    },
    /// The `<img>` of a `cover`, with the slot of its address.
    Cover {
        picture: SlotId,
    },
    /// The `alt` of a picture in a gallery.
    Caption(FileId),
    /// The ratio of its width to its height.
    Ratio(FileId),
    /// JavaScript in a source. It has `Syntax::Attribute` if it is a handler.
    Code(Syntax),
    /// JavaScript or an import map that is never rewritten, and only read for the files that it names.
    PlainCode,
    /// The `#id` in a `data-` attribute, which a script may look up.
    ScriptTarget,
    /// A declaration, or a list of fonts, that may use a name from the source's sheets.
    Names {
        is_declaration: bool,
    },
    /// The hash in a `<script>`'s tag.
    Integrity,
    /// The `name` of a `<details>`.
    DetailsGroup,
    /// Where a radio button with no form can be given one.
    RadioGroup {
        name: Span,
    },
    /// A `<link>` to the stylesheet in the slot with this id.
    StyleLink {
        url: SlotId,
        media: Span,
    },
    /// A tag in the head that describes one page, and that a split site writes anew for each.
    PageTag,
    /// Where a list stands that is held once for the whole site.
    Repeat(RepeatId),
    /// A placeholder that a later stage may replace.
    Plain,
}

/// What a URL is for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Link,
    /// A link around an `<img>`.
    Zoom {
        alt: Span,
    },
    /// The `src` of an `<img>`.
    Picture,
    /// The same, where the author offers other sources.
    Fallback,
    /// The picture for link previews.
    Preview,
    Stylesheet,
    Script,
    /// Anything else that the page needs in order to show: a font, an icon.
    Resource,
    /// The `src` of an `<iframe>`, and its like.
    Iframe,
    /// Fetched on demand: a video, a feed.
    Download,
    /// May well be served by something else: the action of a form.
    Endpoint,
}

/// What surrounds a reference, and so how it is escaped.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Syntax {
    Attribute,
    /// The `x` of `href="#x"`.
    Fragment,
    /// A `url()` in an attribute.
    StyleAttribute,
    /// The content of a `<style>` or a `<script>`.
    RawText,
    /// The `x` of `begin="x.end"`.
    Event,
    Selector,
}

impl Syntax {
    /// A reference as the browser would read it.
    pub fn read(self, written: &str) -> Cow<'_, str> {
        match self {
            Self::Attribute => escape::decode(written),
            Self::Fragment => url::decode(&escape::decode(written)).into_owned().into(),
            Self::StyleAttribute => css::unescape(&escape::decode(written)).into_owned().into(),
            Self::RawText | Self::Selector => css::unescape(written),
            Self::Event => escape::decode(written).replace('\\', "").into(),
        }
    }
}
