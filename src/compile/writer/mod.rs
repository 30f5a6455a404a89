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
use crate::syntax::Span;
use crate::syntax::open_elements::OpenElements;
use crate::text::escape;

/// From this size on, a finished text is not worth copying to make it fit.
const LARGE_BYTES: usize = 1 << 20;

pub struct Writer<'a> {
    cx: Context<'a>,
    markup: Markup,
    open_elements: OpenElements<Spot>,
    scopes: usize,
    /// Which of the style scopes is the copy that is being written.
    copy: Option<usize>,
    open_slots: OpenSlots,
    pub headings: Vec<PendingHeading>,
    pub facts: Facts,
}

/// The open elements that mean something for the slots inside them.
#[derive(Default)]
struct OpenSlots {
    /// The slot with the address of the open `<a>`.
    link: Option<SlotId>,
    /// The empty slot before the open `<iframe>`.
    iframe: Option<SlotId>,
    /// The first slot of the open `<svg>`.
    drawing: Option<usize>,
    /// For each open `<figure>`: its first slot, and its caption as far as that has come.
    figures: Vec<(usize, Span)>,
}

impl<'a> Writer<'a> {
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
            facts: Facts::default(),
        }
    }

    /// An empty writer that has the same elements open.
    pub fn fork(&self) -> Self {
        Self { open_elements: self.open_elements.clone(), ..Self::new(self.cx, 0) }
    }

    pub fn finish(mut self) -> Markup {
        self.close_all();
        self.finish_open()
    }

    /// The markup as it stands, for a fork whose open elements are not its own to close.
    pub fn finish_open(self) -> Markup {
        let Markup { mut text, slots, .. } = self.markup;
        // A fresh copy fits exactly, which shrinking in place does not promise. The unused end of a
        // large text has never been touched, and so takes no memory.
        if text.len() < LARGE_BYTES {
            text = text.as_str().into();
        }
        let mut markup = Markup { text, slots: slots.to_vec().into(), facts: self.facts };
        super::contents::finish(&mut markup, self.headings);
        markup
    }

    pub fn open_elements(&self) -> &OpenElements<Spot> {
        &self.open_elements
    }

    pub fn len(&self) -> usize {
        self.markup.text.len()
    }

    pub fn end(&self) -> Cursor {
        self.markup.end()
    }

    /// The text from `start` on.
    pub fn since(&self, start: usize) -> &str {
        &self.markup.text[start..]
    }

    /// The id for one more use of a template.
    pub fn new_scope(&mut self, template: &Template) -> ScopeId {
        self.facts.has_coloured_code |= template.origin == Origin::Markdown { highlighted: true };
        self.scopes += 1;
        ScopeId::at(self.scopes)
    }

    /// The style scope of the content that is being written, which is made when first asked for.
    pub fn style_scope(&mut self, scope: ScopeId) -> &mut StyleScope {
        let style_scopes = &mut self.facts.style_scopes;
        if self.copy.is_none() && style_scopes.first().is_none_or(|first| first.marker.is_some()) {
            style_scopes.insert(0, StyleScope { scope, ..StyleScope::default() });
        }
        &mut style_scopes[self.copy.unwrap_or(0)]
    }

    /// Begins a style scope for a copy. Returns the mark for [`Self::end_copy`].
    pub fn begin_copy(&mut self, scope: ScopeId) -> Option<usize> {
        self.facts.style_scopes.push(StyleScope { scope, ..StyleScope::default() });
        self.copy.replace(self.facts.style_scopes.len() - 1)
    }

    pub fn end_copy(&mut self, mark: Option<usize>) {
        self.copy = mark;
    }

    /// The first slot with an address that follows `slot`.
    pub fn url_after(&self, slot: SlotId) -> Option<SlotId> {
        let mut later = (slot.index()..self.markup.slots.len()).map(SlotId::at);
        later.find(|slot| matches!(self.markup.slots[*slot].kind, SlotKind::Url(..)))
    }

    pub fn set_kind(&mut self, slot: SlotId, kind: SlotKind) {
        self.markup.slots[slot].kind = kind;
    }

    /// Notes the stylesheet and script of a part.
    pub fn add_part_files(&mut self, files: &[FileId]) {
        if !files.iter().all(|file| self.facts.part_files.contains(file)) {
            self.facts.part_files.extend(files);
        }
    }

    /// Makes room at once for a long text, which would leave its smaller copies behind as it grew.
    pub fn reserve(&mut self, bytes: usize) {
        self.markup.text.reserve(bytes);
    }

    pub fn push(&mut self, html: &str) {
        self.markup.text.push_str(html);
    }

    pub fn push_all(&mut self, pieces: &[&str]) {
        pieces.iter().for_each(|piece| self.push(piece));
    }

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

    /// Adds an empty slot of totem's making.
    pub fn push_slot(&mut self, kind: SlotKind) -> SlotId {
        self.push_in_slot("", Spot::BUILT_IN, ScopeId::default(), kind)
    }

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

    /// Makes a slot reach to the end of the text, now that its whole element is known.
    pub fn extend_slot(&mut self, slot: SlotId, kind: SlotKind) {
        let end = self.len();
        let slot = &mut self.markup.slots[slot];
        slot.span = Span::new(slot.span.start(), end);
        slot.kind = kind;
    }

    /// Notes the empty slot before an `<iframe>`, which will span it once it ends.
    pub fn begin_iframe(&mut self, slot: SlotId) {
        self.open_slots.iframe = Some(slot);
    }

    pub fn end_iframe(&mut self) {
        if let Some(slot) = self.open_slots.iframe.take() {
            self.extend_slot(slot, SlotKind::Media { address: None });
        }
    }

    /// An empty element with an id.
    pub fn anchor(&mut self, scope: ScopeId, id: &str, attributes: &str, kind: SlotKind) {
        self.push("<span id=\"");
        self.push_in_slot(&escape::attribute(id), Spot::BUILT_IN, scope, kind);
        self.push_all(&["\"", attributes, "></span>"]);
    }

    pub fn link_to(&mut self, section: SectionId, attributes: &str, text: &str) {
        self.push("<a href=\"");
        self.push_slot(SlotKind::Section(section));
        self.push_all(&["\"", attributes, ">", &escape::text(text), "</a>"]);
    }

    /// Remembers the `href` slot of the link that has just opened, in case a picture follows.
    pub fn enter_link(&mut self, address: Option<SlotId>) {
        self.open_slots.link = address;
    }

    /// Tells the open link, if there is one, that it holds a picture.
    pub fn show_picture_in_link(&mut self, alt: Span) {
        if let Some(link) = self.open_slots.link.take()
            && self.open_elements.holds("a")
            && let SlotKind::Url(role @ Role::Link, _) = &mut self.markup.slots[link].kind
        {
            *role = Role::Zoom { alt };
        }
    }
}
