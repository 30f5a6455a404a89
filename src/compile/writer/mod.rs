//! Builds markup, and keeps it balanced, so that no source can damage another section.
//!
//! Text is only ever added at the end, so no slot has to move.

mod balance;

use super::contents::PendingHeading;
use crate::model::context::{Context, Spot};
use crate::model::id::{FileId, Id, ScopeId, SectionId, SlotId};
use crate::model::markup::{Cursor, Facts, Markup, Role, Slot, SlotKind};
use crate::model::style_scope::StyleScope;
use crate::model::template::{Origin, Template};
use crate::names::PICTURES;
use crate::syntax::Span;
use crate::syntax::open_elements::OpenElements;
use crate::text::{escape, url};

/// A finished text of this size or more is not copied just to free its spare capacity.
const LARGE_BYTES: usize = 1 << 20;

/// A markup that is being written, with the elements that are open at its end.
pub struct Writer<'a> {
    cx: Context<'a>,
    markup: Markup,
    open_elements: OpenElements<Spot>,
    /// How many scopes have been begun.
    scopes: usize,
    /// The index of the style scope for the copy that is being written, if one is.
    copy: Option<usize>,
    open_slots: OpenSlots,
    pub headings: Vec<PendingHeading>,
    /// Whether the section's first `<h1>` has been written.
    pub has_main_heading: bool,
    /// The slot with the id of the open heading, if that is to get a link.
    pub linked_heading: Option<SlotId>,
    pub facts: Facts,
}

/// The slots that belong to elements which are still open, and that are completed when those end.
#[derive(Default)]
struct OpenSlots {
    /// The slot with the address of the open `<a>`.
    link: Option<SlotId>,
    /// The empty slot before the open `<iframe>`.
    iframe: Option<SlotId>,
    /// The first slot of the open `<svg>`.
    drawing: Option<usize>,
    /// For each open `<figure>`, the index of its first slot and the span of its caption so far.
    figures: Vec<(usize, Span)>,
}

impl<'a> Writer<'a> {
    /// Begins an empty markup, with room for `capacity` bytes.
    pub fn new(cx: Context<'a>, capacity: usize) -> Self {
        let markup = Markup { text: String::with_capacity(capacity), ..Markup::default() };
        Self {
            cx,
            markup,
            open_elements: OpenElements::default(),
            scopes: 0,
            copy: None,
            open_slots: OpenSlots::default(),
            headings: Vec::new(),
            has_main_heading: false,
            linked_heading: None,
            facts: Facts::default(),
        }
    }

    /// Returns an empty writer that has the same elements open, for a list that is compiled by
    /// itself.
    pub fn fork(&self) -> Self {
        Self { open_elements: self.open_elements.clone(), ..Self::new(self.cx, 0) }
    }

    /// Closes all open elements, and returns the markup.
    pub fn finish(mut self) -> Markup {
        self.close_all();
        self.finish_open()
    }

    /// Returns the markup without closing anything, as a fork or a finished page needs.
    pub fn finish_open(self) -> Markup {
        let Markup { mut text, slots, .. } = self.markup;
        // A fresh copy takes exactly the memory it needs, which `shrink_to_fit` does not promise.
        // The spare end of a large text has never been touched, and so takes no memory anyway.
        if text.len() < LARGE_BYTES {
            text = text.as_str().into();
        }
        let mut markup = Markup { text, slots: slots.to_vec().into(), facts: self.facts };
        super::contents::finish(&mut markup, self.headings);
        markup
    }

    /// Returns the elements that are open.
    pub fn open_elements(&self) -> &OpenElements<Spot> {
        &self.open_elements
    }

    /// Returns the number of bytes written so far.
    pub fn len(&self) -> usize {
        self.markup.text.len()
    }

    /// Returns the position after all that has been written.
    pub fn end(&self) -> Cursor {
        self.markup.end()
    }

    /// Returns the text that has been written from `start` on.
    pub fn since(&self, start: usize) -> &str {
        &self.markup.text[start..]
    }

    /// Returns the id for one more use of a template.
    pub fn new_scope(&mut self, template: &Template) -> ScopeId {
        self.facts.has_coloured_code |= template.origin == Origin::Markdown { highlighted: true };
        self.scopes += 1;
        ScopeId::at(self.scopes)
    }

    /// Returns the style scope of the content that is being written. It is made when it is first
    /// asked for.
    pub fn style_scope(&mut self, scope: ScopeId) -> &mut StyleScope {
        let style_scopes = &mut self.facts.style_scopes;
        if self.copy.is_none() && style_scopes.first().is_none_or(|first| first.marker.is_some()) {
            style_scopes.insert(0, StyleScope { scope, ..StyleScope::default() });
        }
        &mut style_scopes[self.copy.unwrap_or(0)]
    }

    /// Begins a style scope for a copy. Returns the value to pass to [`Self::end_copy`].
    pub fn begin_copy(&mut self, scope: ScopeId) -> Option<usize> {
        self.facts.style_scopes.push(StyleScope { scope, ..StyleScope::default() });
        self.copy.replace(self.facts.style_scopes.len() - 1)
    }

    /// Goes back to the style scope that was current before the copy.
    pub fn end_copy(&mut self, mark: Option<usize>) {
        self.copy = mark;
    }

    /// Returns the first slot with an address, from `slot` on.
    pub fn url_after(&self, slot: SlotId) -> Option<SlotId> {
        let mut later = (slot.index()..self.markup.slots.len()).map(SlotId::at);
        later.find(|slot| matches!(self.markup.slots[*slot].kind, SlotKind::Url(..)))
    }

    /// Changes the kind of a slot that has been written.
    pub fn set_kind(&mut self, slot: SlotId, kind: SlotKind) {
        self.markup.slots[slot].kind = kind;
    }

    /// Records that the markup needs these stylesheets and scripts of a part.
    pub fn add_part_files(&mut self, files: &[FileId]) {
        if !files.iter().all(|file| self.facts.part_files.contains(file)) {
            self.facts.part_files.extend(files);
        }
    }

    /// Makes room for a long text at once. Growing in steps would leave the smaller buffers behind
    /// in memory.
    pub fn reserve(&mut self, bytes: usize) {
        self.markup.text.reserve(bytes);
    }

    /// Adds HTML as it is.
    pub fn push(&mut self, html: &str) {
        self.markup.text.push_str(html);
    }

    /// Adds several pieces of HTML as they are.
    pub fn push_all(&mut self, pieces: &[&str]) {
        pieces.iter().for_each(|piece| self.push(piece));
    }

    /// Adds plain text, escaped for HTML.
    pub fn push_escaped(&mut self, text: &str) {
        escape::push_text(&mut self.markup.text, text);
    }

    /// Adds text as it was written. A `<` at its end must not form a tag with what comes next.
    pub fn push_written(&mut self, text: &str) {
        match text.strip_suffix('<').or_else(|| text.strip_suffix("</")) {
            Some(before) => self.push_all(&[before, "&lt;", &text[before.len() + 1..]]),
            None => self.push(text),
        }
    }

    /// Adds an empty slot for something that totem writes later.
    pub fn push_slot(&mut self, kind: SlotKind) -> SlotId {
        self.push_in_slot("", Spot::BUILT_IN, ScopeId::default(), kind)
    }

    /// Adds HTML in a slot, which was written at `spot` by the use of a template `scope`.
    pub fn push_in_slot(
        &mut self,
        html: &str,
        spot: Spot,
        scope: ScopeId,
        kind: SlotKind,
    ) -> SlotId {
        let start = self.len();
        self.push(html);
        self.markup.slots.push(Slot { span: Span::new(start, self.len()), spot, scope, kind })
    }

    /// Makes a slot reach to the end of the text and sets its kind, now that its whole element has
    /// been written.
    pub fn extend_slot(&mut self, slot: SlotId, kind: SlotKind) {
        let end = self.len();
        let slot = &mut self.markup.slots[slot];
        slot.span = Span::new(slot.span.start(), end);
        slot.kind = kind;
    }

    /// Remembers the empty slot before an `<iframe>`, which [`Self::end_iframe`] extends over the
    /// element.
    pub fn begin_iframe(&mut self, slot: SlotId) {
        self.open_slots.iframe = Some(slot);
    }

    /// Completes the slot of the `<iframe>` that has just ended.
    pub fn end_iframe(&mut self) {
        if let Some(slot) = self.open_slots.iframe.take() {
            self.extend_slot(slot, SlotKind::Media { address: None });
        }
    }

    /// Adds an empty `<span>` with an id, for links to lead to.
    pub fn anchor(&mut self, scope: ScopeId, id: &str, attributes: &str, kind: SlotKind) {
        self.push("<span id=\"");
        self.push_in_slot(&escape::attribute(id), Spot::BUILT_IN, scope, kind);
        self.push_all(&["\"", attributes, "></span>"]);
    }

    /// Adds a link to a section. `attributes` is HTML, and `text` is plain text.
    pub fn link_to(&mut self, section: SectionId, attributes: &str, text: &str) {
        self.push("<a href=\"");
        self.push_slot(SlotKind::Section(section));
        self.push_all(&["\"", attributes, ">", &escape::text(text), "</a>"]);
    }

    /// Remembers the `href` slot of the link that has just opened, in case a picture follows.
    pub fn enter_link(&mut self, address: Option<SlotId>) {
        self.open_slots.link = address;
    }

    /// Records that the open link, if there is one, holds a picture and so may open a lightbox.
    pub fn show_picture_in_link(&mut self, alt: Span) {
        if let Some(link) = self.open_slots.link
            && self.open_elements.holds("a")
            && let SlotKind::Url(role @ Role::Link, _) = &mut self.markup.slots[link].kind
        {
            *role = Role::Zoom { alt };
        }
    }

    /// Forgets the link that is about to end. If it may open a lightbox, it gets a slot for the way
    /// back, so that the keyboard goes on from there.
    pub fn leave_link(&mut self) {
        let Some(link) = self.open_slots.link.take() else { return };
        let slot = &self.markup.slots[link];
        let address = slot.span.of(&self.markup.text);
        let may_open =
            matches!(slot.kind, SlotKind::Url(Role::Zoom { .. }, _)) || address.starts_with('#');
        if may_open && url::has_extension(address, PICTURES) {
            self.push_slot(SlotKind::LightboxReturn { link });
        }
    }
}
