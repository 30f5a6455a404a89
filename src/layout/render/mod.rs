//! Copies compiled markup into a document, and renders each slot on the way.
//!
//! To render a slot is to write its target as the text that the document needs there.

mod as_written;
mod book;
mod book_contents;
mod contents;
pub mod deferred;
pub mod inline;
pub mod picture;
mod repeat;
pub mod search;
mod search_text;
pub mod sheets;
pub mod urls;

use std::ops::Range;
use std::sync::Arc;

use as_written::is_right_as_written;
use inline::Embedder;
use urls::{Urls, escape_url};

use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::{Id, SectionId, SlotId};
use crate::model::links::Target;
use crate::model::markup::{Cursor, Markup, Role, SlotKind, Syntax};
use crate::model::output::{Piece, SharedSpan};
use crate::syntax::{Span, css};
use crate::text::{escape, url};

/// Markup shorter than this is copied, since a reference to it would take more memory.
const SHARED_BYTES: usize = 32;

/// Where the HTML will be read, which decides how each slot is rendered.
pub enum RenderMode<'a> {
    /// The single page, with its files beside it.
    Stack,
    /// A page that holds one section of the stack, for an `<iframe>` to show.
    InIframe,
    /// The single page of `--inline`, whose files the embedder writes into it.
    Inline(&'a Embedder<'a>),
    /// A section's own page. `root` is the relative URL from it to the site's root, such as `../`.
    OwnPage {
        /// The section that the page shows. It is `None` for text that all own pages of one depth
        /// share.
        here: Option<SectionId>,
        root: String,
    },
    /// Text that is read away from the site, as in a feed reader. `root` is the site's address.
    Feed { root: String },
}

/// A document, or a piece of one, that is being written.
///
/// To save memory, long stretches of markup are not copied. The result is a list of [`Piece`]s,
/// each of which has some text of its own and borrows the rest from one markup.
pub struct HtmlWriter<'a> {
    pub site: &'a Site<'a>,
    pub mode: &'a RenderMode<'a>,
    pub urls: Urls<'a>,
    /// Whether text may be borrowed from markup. If it is, `out` does not hold the whole text.
    borrows: bool,
    /// The pieces that are finished.
    pieces: Vec<Piece>,
    /// The markup from which the current piece borrows.
    shared: Option<Arc<Markup>>,
    /// The stretches that the current piece has borrowed.
    shared_spans: Vec<SharedSpan>,
    /// The text of the current piece that is not borrowed.
    pub out: String,
}

impl<'a> HtmlWriter<'a> {
    /// Begins a document that borrows from markup. [`Self::finish`] gives its text.
    pub fn new(site: &'a Site<'a>, mode: &'a RenderMode<'a>) -> Self {
        Self { borrows: true, ..Self::unshared(site, mode) }
    }

    /// Begins a document that borrows nothing, so that its whole text ends up in `out`.
    pub fn unshared(site: &'a Site<'a>, mode: &'a RenderMode<'a>) -> Self {
        Self {
            site,
            mode,
            urls: Urls::new(site, mode),
            borrows: false,
            pieces: Vec::new(),
            shared: None,
            shared_spans: Vec::new(),
            out: String::new(),
        }
    }

    /// Returns the pieces that make up the document.
    pub fn finish(mut self) -> Vec<Piece> {
        self.pieces.reserve_exact(1);
        self.end_piece();
        self.pieces
    }

    fn end_piece(&mut self) {
        // A fresh copy takes exactly the memory it needs, which `shrink_to_fit` does not promise.
        let own = self.out.as_bytes().into();
        let shared_spans = self.shared_spans.as_slice().into();
        self.pieces.push(Piece { own, shared: self.shared.take(), shared_spans });
        self.out.clear();
        self.shared_spans.clear();
    }

    /// Appends these texts as they are. The caller has escaped them.
    pub fn push(&mut self, pieces: &[&str]) {
        self.out.extend(pieces.iter().copied());
    }

    /// Writes a stretch of an owner's markup, with each slot in it rendered.
    pub fn markup(&mut self, owner: Owner, range: Range<Cursor>) {
        let markup = self.site.linked.compiled.markup(owner);
        let targets = &self.site.linked.links[owner].targets;
        let mut copied = range.start.text;
        for id in (range.start.slot..range.end.slot).map(SlotId::at) {
            let slot = &markup.slots[id];
            let target = &targets[id];
            // This slot lies inside an element that has just been replaced, and is gone with it.
            if slot.span.start() < copied {
                continue;
            }
            if let SlotKind::Repeat(repeat) = slot.kind {
                self.copy(markup, copied..slot.span.start());
                repeat::write(self, owner, repeat);
                copied = slot.span.end();
            } else if let Some(rendered) = self.render(owner, id, target) {
                self.copy(markup, copied..slot.span.start());
                self.push(&[&rendered]);
                copied = slot.span.end();
            }
        }
        self.copy(markup, copied..range.end.text);
    }

    /// Appends a stretch of markup as it is, by borrowing it if that is worthwhile.
    pub fn copy(&mut self, markup: &Arc<Markup>, range: Range<usize>) {
        if !self.borrows || range.len() < SHARED_BYTES {
            return self.out.push_str(&markup.text[range]);
        }
        if self.shared.as_ref().is_some_and(|shared| !Arc::ptr_eq(shared, markup)) {
            self.end_piece();
        }
        self.shared.get_or_insert_with(|| markup.clone());
        self.shared_spans.push(SharedSpan {
            at: self.out.len() as u32,
            span: Span::new(range.start, range.end),
        });
    }

    /// Returns the element that a slot spans, with the slots inside it rendered.
    pub fn inside(&self, owner: Owner, id: SlotId) -> String {
        let markup = self.site.linked.compiled.markup(owner);
        let span = markup.slots[id].span;
        let start = Cursor { text: span.start(), slot: id.index() + 1 };
        let mut writer =
            HtmlWriter { urls: self.urls, ..HtmlWriter::unshared(self.site, self.mode) };
        writer.markup(owner, start..markup.cursor_at(span.end()));
        writer.out
    }

    /// Returns the `href` that leads to the element whose id is in a slot, if it has got one.
    fn href_of_id(&self, owner: Owner, slot: SlotId) -> Option<String> {
        let Target::Id(id) = &self.site.linked.links[owner].targets[slot] else { return None };
        Some(escape_url(&self.urls.url(&Target::Anchor(owner, id.clone()))?, Syntax::Attribute))
    }

    /// Returns the text that takes the slot's place, or `None` if the written text stays.
    fn render(&self, owner: Owner, id: SlotId, target: &Target) -> Option<String> {
        let markup = self.site.linked.compiled.markup(owner);
        let targets = &self.site.linked.links[owner].targets;
        let slot = &markup.slots[id];
        let written = slot.span.of(&markup.text);
        match (&slot.kind, target, self.mode) {
            (_, Target::Markup(_) | Target::Sheet(_), RenderMode::Feed { .. }) => None,
            // A shared script is dropped from the stack's section, but a page that has only that
            // section needs it.
            (
                SlotKind::Plain,
                Target::Markup(_),
                RenderMode::InIframe | RenderMode::OwnPage { .. },
            ) if written.starts_with("<script") && self.site.links_to_stack() => None,
            (_, Target::Markup(html), _) => Some(html.to_string()),
            (_, Target::Sheet(sheet), _) => Some(sheets::style_element(self, *sheet, true)),
            (SlotKind::HeadingId(_), Target::Id(id), _) => {
                Some(format!(" id=\"{}\"", escape_id(id, Syntax::Attribute)))
            }
            (SlotKind::Contents(of), ..) => contents::render(self, owner, *of),
            (SlotKind::BookContents { is_whole }, ..) => {
                Some(book_contents::render(self, owner, *is_whole))
            }
            (SlotKind::WholeBook, _, RenderMode::OwnPage { .. }) => {
                Some(book::link_to_whole(self, owner).unwrap_or_default())
            }
            (
                SlotKind::HeadingLink { .. }
                | SlotKind::BareSlug { .. }
                | SlotKind::LightboxReturn { .. },
                _,
                RenderMode::Feed { .. },
            ) => None,
            (SlotKind::HeadingLink { id }, ..) => book::heading_link(self, owner, *id),
            (SlotKind::BareSlug { .. }, Target::Id(id), _) => {
                Some(format!("<span id=\"{}\"></span>", escape_id(id, Syntax::Attribute)))
            }
            (SlotKind::LightboxReturn { .. }, Target::Id(id), _) => Some(return_anchor(id)),
            (SlotKind::Start, ..) => {
                let section = self.first_section();
                Some(escape_url(
                    &["#", &url::encode_fragment(&self.site.linked.catalog[section].id)].concat(),
                    Syntax::Attribute,
                ))
            }
            (SlotKind::Id { .. }, Target::Id(id), _) => {
                (escape::decode(written) != **id).then(|| escape_id(id, Syntax::Attribute))
            }
            (SlotKind::IdRef(syntax), Target::Id(id), _) => {
                (syntax.read(written) != **id).then(|| escape_id(id, *syntax))
            }
            (SlotKind::Url(role, syntax), ..) => {
                let rendered = self.render_url(owner, id, *role, &syntax.read(written))?;
                Some(escape_url(&rendered, *syntax))
            }
            (SlotKind::Section(_) | SlotKind::OwnPage(_) | SlotKind::GalleryLink(_), ..) => {
                Some(escape_url(&self.urls.url(target)?, Syntax::Attribute))
            }
            (SlotKind::Media { address }, ..) => deferred::render(self, owner, id, *address),
            (SlotKind::Search, ..) => Some(search::render(self)),
            (SlotKind::Cover { picture }, ..) => {
                (!picture::shows_cover(self.site, owner, *picture)).then(String::new)
            }
            (SlotKind::Thumbnail(file), ..) => Some(picture::thumbnail(self, *file)),
            (SlotKind::Caption(file), ..) => Some(picture::caption(self.site, *file)),
            (SlotKind::Size { picture, given, is_lazy }, ..) => {
                picture::sizes(self, owner, *picture, *given, *is_lazy)
            }
            (SlotKind::Ratio(_) | SlotKind::Shape { .. }, _, RenderMode::Feed { .. }) => None,
            (SlotKind::Ratio(file), ..) => picture::ratio(self.site, *file),
            (SlotKind::Shape { picture, is_given, has_style }, ..) => {
                let shape = picture::shape(self.site, owner, *picture, *is_given)?;
                Some(if *has_style { shape } else { format!(" style=\"{shape}\"") })
            }
            (SlotKind::StyleLink { url, media }, _, RenderMode::Inline(embedder)) => {
                embedder.style_element(&targets[*url], media.of(&markup.text))
            }
            (SlotKind::Download { url }, _, RenderMode::Inline(embedder)) => {
                let Target::File(file, _) = targets[*url] else { return None };
                let name = escape::attribute(url::split_name(&self.site.cx.sources[file].key).1);
                embedder.holds_as_download(file).then(|| format!(" download=\"{name}\""))
            }
            (SlotKind::Current(section), ..) => self.aria_current(*section).map(Into::into),
            (SlotKind::PageTag, _, RenderMode::OwnPage { .. }) => Some(String::new()),
            (SlotKind::PreviewTag, ..) => {
                self.site.replaces_preview(self.first_section()).then(String::new)
            }
            _ => None,
        }
    }

    /// Returns the section that the document shows when it is opened.
    fn first_section(&self) -> SectionId {
        if let RenderMode::OwnPage { here: Some(here), .. } = self.mode { *here } else { HOME }
    }

    /// Returns the URL for a slot that was written as `address`, or `None` if that can stay.
    fn render_url(&self, owner: Owner, id: SlotId, role: Role, address: &str) -> Option<String> {
        let linked = self.site.linked;
        let target = &linked.links[owner].targets[id];
        if let RenderMode::OwnPage { here: Some(here), .. } = self.mode
            && linked.compiled.markup(owner).facts.is_verbatim
            && is_right_as_written(self, *here, address, target)
        {
            return None;
        }
        let is_unsettled = role == Role::Picture && !linked.is_settled(owner, id);
        let url = self.urls.reference(
            target,
            if is_unsettled { Role::Fallback } else { role },
            address,
        )?;
        let url = self.with_text_directive(url, target, address);
        if url == address { None } else { Some(url) }
    }

    /// Adds the `:~:text=` of the written link to its new URL. The stack drops it, since a browser
    /// could find those words in another section there.
    fn with_text_directive(&self, url: String, target: &Target, written: &str) -> String {
        let is_kept =
            !self.site.is_stack() && matches!(target, Target::Section(_) | Target::Anchor(..));
        match written.split_once(":~:") {
            Some((_, directive)) if is_kept => {
                format!("{url}{}:~:{directive}", if url.contains('#') { "" } else { "#" })
            }
            _ => url,
        }
    }

    /// Returns the attribute for a menu's link to `item`, if this own page is that section or lies
    /// below it.
    pub fn aria_current(&self, item: SectionId) -> Option<&'static str> {
        let RenderMode::OwnPage { here: Some(here), .. } = self.mode else { return None };
        let catalog = self.site.linked.catalog;
        match catalog[*here].id.strip_prefix(&catalog[item].id)? {
            "" => Some(" aria-current=\"page\""),
            below => below.starts_with('/').then_some(" aria-current=\"true\""),
        }
    }
}

/// Returns the anchor to which closing a lightbox leads.
pub fn return_anchor(id: &str) -> String {
    format!("<span id=\"{}\" class=\"lightbox-return\"></span>", escape::attribute(id))
}

/// Escapes an id for the place in which it is written.
fn escape_id(id: &str, syntax: Syntax) -> String {
    match syntax {
        Syntax::Attribute | Syntax::Event => escape::attribute(id).into(),
        Syntax::Selector => css::identifier(id),
        _ => escape::attribute(url::encode_for_css(&url::encode_fragment(id))).into(),
    }
}
