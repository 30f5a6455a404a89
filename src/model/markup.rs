//! A compiled source: finished HTML, with a slot for each place that depends on the rest of the
//! site.

use std::borrow::Cow;
use std::ops::Range;

use super::context::Spot;
use super::id::{FileId, RepeatId, ScopeId, SectionId, SlotId, Table};
use super::style_scope::StyleScope;
use crate::conventions::indexing::Indexing;
use crate::syntax::{Span, css};
use crate::text::{escape, url};

/// Balanced HTML with every placeholder filled in.
#[derive(Default)]
pub struct Markup {
    pub text: String,
    /// The slots, in the order of the text. A slot for a whole element comes before the slots
    /// inside it.
    pub slots: Table<SlotId, Slot>,
    pub facts: Facts,
}

/// The things that later stages need to know about a markup as a whole.
#[derive(Default)]
pub struct Facts {
    /// The end of the head, with which the markup begins if its source is a whole HTML document.
    pub head_end: Cursor,
    /// The end of the attributes that the section takes over from that document's `<body>`. They
    /// follow the head, and the section's content follows them.
    pub body_start: Cursor,
    /// The style scope of the section's own content, if it has styles, scripts or a head. After it
    /// comes one for each copy of another section's content that has styles.
    pub style_scopes: Vec<StyleScope>,
    /// The range of slots in each outermost `<svg>`.
    pub drawings: Vec<Range<usize>>,
    /// The stretch that comes from the source itself, without the wrapper around it. The feeds
    /// carry this.
    pub content: Range<Cursor>,
    /// The start of each item in the content's list of posts, and the end of the last one.
    pub items: Vec<Cursor>,
    /// The end of that list, after its end tag.
    pub after_list: Cursor,
    /// The sections that the markup's lists show, with a link or without.
    pub listed: Vec<SectionId>,
    /// Whether the author's page for a tag has its own list of what carries the tag.
    pub lists_own_tag: bool,
    /// The headings that its tables of contents show. The list is empty if the markup has no such
    /// table.
    pub headings: Vec<Heading>,
    /// The stylesheets and scripts of the parts that the markup uses.
    pub part_files: Vec<FileId>,
    pub has_coloured_code: bool,
    /// Whether a block of code has a title, marked lines or numbers.
    pub has_fence_options: bool,
    pub has_gallery: bool,
    pub has_book_contents: bool,
    /// Whether the markup is a finished page, exactly as it was written. `head_end` is then the
    /// place for totem's additions to its head.
    pub is_verbatim: bool,
    /// Whether the source had no doctype, and must look as it did in a browser's quirks mode.
    pub has_quirks: bool,
    /// Whether the markup has a year's heading, a callout or an embedded source, for which the
    /// default theme has extra CSS.
    pub has_themed_blocks: bool,
    /// For each `<figure>`, the range of its slots and the span of its caption's HTML.
    pub figures: Vec<(Range<usize>, Span)>,
    /// The pictures that a script could find by an id, a class or a name. Each is given by the slot
    /// of its address.
    pub named_pictures: Vec<SlotId>,
    /// What the section's own robots tag and canonical link say, wherever they stand in it.
    pub indexing: Indexing,
    /// Whether some of the markup is missing, because a command was not run or an error cut it
    /// short. A link to an unknown id in it is then not reported.
    pub is_incomplete: bool,
}

/// An `<h2>` or an `<h3>` that a table of contents shows.
pub struct Heading {
    pub of: ContentsOf,
    /// Whether the heading is an `<h3>`.
    pub is_minor: bool,
    /// Whether the heading stands in a quotation or a callout. No table shows such a heading, but
    /// it gets an id like the others, since links may use that.
    pub is_quoted: bool,
    /// The slot with the heading's id, or an empty slot where an id can go.
    pub slot: SlotId,
    pub text: String,
}

/// The content whose headings a table of contents shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ContentsOf {
    /// The section's content, in its own place.
    Own,
    /// A copy of this section's content, as `{BLOG_LATEST_POST}` shows one.
    Copy(SectionId),
}

/// A position in a markup: an offset into its text, and the index of the next slot.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub text: usize,
    pub slot: usize,
}

impl Markup {
    /// Returns the empty markup that stands for a section which an error has cut short.
    pub fn incomplete() -> Self {
        Self { facts: Facts { is_incomplete: true, ..Facts::default() }, ..Self::default() }
    }

    /// Returns the position of an offset that lies in no slot.
    pub fn cursor_at(&self, text: usize) -> Cursor {
        Cursor { text, slot: self.slots.partition_point(|slot| slot.span.start() < text) }
    }

    /// Returns the position after all of the text.
    pub fn end(&self) -> Cursor {
        Cursor { text: self.text.len(), slot: self.slots.len() }
    }

    /// Returns the stretch that stands inside the `<section>`.
    pub fn body(&self) -> Range<Cursor> {
        self.facts.body_start..self.end()
    }

    /// Returns the style scope of the section's own content, if it has one.
    pub fn style_scope(&self) -> Option<&StyleScope> {
        self.facts.style_scopes.first().filter(|style_scope| style_scope.marker.is_none())
    }
}

/// A stretch of the text that later stages may replace, such as the address of a link.
#[derive(Clone)]
pub struct Slot {
    pub span: Span,
    /// The position in the user's file at which the text was written.
    pub spot: Spot,
    /// The use of a template that wrote the slot. A part that is included twice has two scopes.
    pub scope: ScopeId,
    pub kind: SlotKind,
}

/// The kind of thing that a slot holds, which decides how it is linked and rendered.
#[derive(Debug, Clone, PartialEq)]
pub enum SlotKind {
    /// An id that an element is given. A private id always gets its section's prefix. A late id is
    /// of a kind that the first release lacked, so it is assigned last and takes no released id.
    Id { is_private: bool, is_late: bool },
    /// A reference to an id in the same section, as in `for="name"`.
    IdRef(Syntax),
    /// An address, with its purpose and the syntax around it.
    Url(Role, Syntax),
    /// The address of a link that totem makes to a section.
    Section(SectionId),
    /// `{POST_PERMALINK}` as the address of a link.
    OwnPage(SectionId),
    /// The place in a menu's link for `aria-current`, if this section is the current one.
    Current(SectionId),
    /// The place for an `id` attribute on a heading that has none. The number is its index among
    /// the headings.
    HeadingId(u32),
    /// The search field.
    Search,
    /// A table of contents.
    Contents(ContentsOf),
    /// `{BOOK_CONTENTS}`. One that stands around every section is not `whole`: it shows only the
    /// top level and that section's branch, unless it is in the frame of the stack.
    BookContents { is_whole: bool },
    /// The header's whole `<details class="whole-book">`, which works only in the stack.
    WholeBook,
    /// The place at the end of a heading for a link to it. `id` is the slot with the heading's id.
    HeadingLink { id: SlotId },
    /// The place at the start of a heading for an anchor with its bare slug, which only an own page
    /// has. `id` is the slot with the heading's id.
    BareSlug { id: SlotId },
    /// The address of the skip link, which is the start of the section that is shown first.
    Start,
    /// A gallery's link to a lightbox.
    GalleryLink(FileId),
    /// The place at the end of a link for the anchor to which closing its lightbox leads. `link` is
    /// the slot with its address.
    LightboxReturn { link: SlotId },
    /// The `src` of a picture in a gallery.
    Thumbnail(FileId),
    /// The place for `width`, `height` and `srcset`. `picture` is the slot with the address.
    Size { picture: SlotId, given: GivenSize, is_lazy: bool },
    /// The place for the picture's size as CSS variables: in the author's `style` attribute if
    /// `has_style`, and else in a new one.
    Shape { picture: SlotId, is_given: bool, has_style: bool },
    /// A whole `<img>` or `<iframe>`, with the slot of a picture's address.
    Media { address: Option<SlotId> },
    /// The `<img>` of a `cover`, with the slot of its address.
    Cover { picture: SlotId },
    /// The `alt` of a picture in a gallery.
    Caption(FileId),
    /// The place for a gallery picture's ratio of width to height.
    Ratio(FileId),
    /// JavaScript in a page or post. The syntax is `Attribute` for a handler such as `onclick`.
    Code(Syntax),
    /// JavaScript or an import map that is never rewritten, and only read for the files that it
    /// names.
    PlainCode,
    /// The `#id` in a `data-` attribute, which a script may look up.
    ScriptTarget,
    /// A declaration in a `style` attribute, or a list of fonts, that may use a name which the
    /// source's sheets define.
    Names { is_declaration: bool },
    /// The value of a `<script>`'s `integrity` attribute.
    Integrity,
    /// The `name` of a `<details>`.
    DetailsGroup,
    /// The place for a `form` attribute on a radio button that has no form.
    RadioGroup { name: Span },
    /// A whole `<link>` to a stylesheet. `url` is the slot with its address.
    StyleLink { url: SlotId, media: Span },
    /// The place for the `download` attribute of a link in a bundle, whose address is in `url`.
    Download { url: SlotId },
    /// A tag in the header's head that describes one page, such as `<title>`. Each own page gets
    /// its own instead.
    PageTag,
    /// A tag in the header's head for the site's usual preview picture, such as its `og:image`. It
    /// is left out of a page whose section names a picture.
    PreviewTag,
    /// The place of a long list that is held once for the whole site.
    Repeat(RepeatId),
    /// A stretch with no meaning of its own, which `isolate` may replace, or whose kind is set
    /// later.
    Plain,
}

/// How much of a picture's size its author has written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum GivenSize {
    Nothing,
    /// Only this width in pixels, from which the height follows.
    Width(u16),
    /// Only this height in pixels, from which the width follows.
    Height(u16),
    /// All that the picture is to have.
    Whole,
}

/// The purpose of a URL.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    /// The `href` of a link.
    Link,
    /// The `href` of a link around an `<img>`, which may open a lightbox. `alt` is that picture's
    /// description.
    Zoom {
        alt: Span,
    },
    /// The `src` of an `<img>`.
    Picture,
    /// The `src` of an `<img>` for which the author offers other sources too.
    Fallback,
    /// The picture for link previews.
    Preview,
    Stylesheet,
    Script,
    /// Anything else that the page needs in order to be shown, such as a font or an icon.
    Resource,
    /// The `src` of an `<iframe>` or `<embed>`, or the `data` of an `<object>`.
    Iframe,
    /// Something that is fetched only on demand, such as a video or a feed.
    Download,
    /// An address that another program may serve, such as the action of a form. It is never
    /// reported as missing.
    Endpoint,
}

/// The syntax that surrounds a reference, which decides how it is read and escaped.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Syntax {
    /// The value of an HTML attribute.
    Attribute,
    /// The `x` of `href="#x"`.
    Fragment,
    /// A `url()` in an attribute.
    StyleAttribute,
    /// The content of a `<style>` or a `<script>`.
    RawText,
    /// The `x` of `begin="x.end"`.
    Event,
    /// The `x` of a CSS selector `#x`.
    Selector,
}

impl Syntax {
    /// Returns a reference as a browser reads it, with the escapes of this syntax decoded.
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
