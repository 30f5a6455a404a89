//! Builds markup, and keeps it balanced, so that no source can damage another section.

use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::model::markup::{Markup, Slot, SlotKind};
use crate::syntax::Span;
use crate::syntax::element::{HEADING, PAGE, RAW, TABLE, VOID};
use crate::syntax::html::Tag;
use crate::syntax::stack::{End, Stack};
use crate::text::escape;

pub struct Writer<'a> {
    cx: Context<'a>,
    pub markup: Markup,
    pub stack: Stack<Spot>,
}

impl<'a> Writer<'a> {
    pub fn new(cx: Context<'a>, capacity: usize) -> Self {
        let markup = Markup { text: String::with_capacity(capacity), ..Markup::default() };
        Self { cx, markup, stack: Stack::default() }
    }

    pub fn finish(mut self) -> Markup {
        self.leave(0);
        self.markup.text.shrink_to_fit();
        self.markup.slots.shrink_to_fit();
        self.markup
    }

    pub fn len(&self) -> usize {
        self.markup.text.len()
    }

    pub fn push(&mut self, html: &str) {
        self.markup.text.push_str(html);
    }

    pub fn push_escaped(&mut self, text: &str) {
        escape::push_text(&mut self.markup.text, text);
    }

    /// Adds text as it was written. A `<` at its end must not form a tag with what comes next.
    pub fn push_written(&mut self, text: &str) {
        match text.strip_suffix('<').or_else(|| text.strip_suffix("</")) {
            Some(before) => self.markup.text.extend([before, "&lt;", &text[before.len() + 1..]]),
            None => self.push(text),
        }
    }

    /// Adds `html` as a slot of totem's making, and returns the slot's index.
    pub fn push_slot(&mut self, html: &str, kind: SlotKind) -> usize {
        let start = self.len();
        self.push(html);
        self.add_slot(Span::new(start, self.len()), Spot::BUILT_IN, 0, kind)
    }

    pub fn add_slot(&mut self, span: Span, spot: Spot, scope: u32, kind: SlotKind) -> usize {
        self.markup.slots.push(Slot { span, spot, scope, kind });
        self.markup.slots.len() - 1
    }

    /// Makes a slot reach to the end of the text.
    pub fn stretch_slot(&mut self, slot: usize) {
        let span = &mut self.markup.slots[slot].span;
        *span = Span::new(span.start(), self.markup.text.len());
    }

    /// Puts `html` into what was written lately, between slots.
    pub fn insert(&mut self, at: usize, html: &str) {
        self.markup.text.insert_str(at, html);
        let moved = |span: Span| {
            if span.start() >= at {
                Span::new(span.start() + html.len(), span.end() + html.len())
            } else {
                span
            }
        };
        for slot in self.markup.slots.iter_mut().rev().take_while(|slot| slot.span.start() >= at) {
            slot.span = moved(slot.span);
            if let SlotKind::StyleLink { media, .. } = &mut slot.kind {
                *media = moved(*media);
            }
        }
    }

    /// Makes room for a start tag. Returns whether the tag is to be written.
    pub fn admit_start(&mut self, tag: &Tag, spot: Spot) -> bool {
        let redirects = tag.opens("meta") && tag.lists("http-equiv", "refresh");
        if redirects || !self.stack.start(tag, spot) {
            let why = match tag.element {
                element if redirects || element.is(PAGE) => "it would act on the whole site",
                element if element.is(TABLE) => "it is not in a table",
                _ => "a form cannot hold another",
            };
            self.cx.warn(
                spot,
                Rule::UnbalancedHtml,
                format!("<{}> is dropped, since {why}", tag.name()),
                "remove it, or move it where it belongs",
            );
            return false;
        }
        self.repair();
        if tag.holds_raw_text && self.stack.is_among_columns() {
            let message = format!("<{}> cannot follow <col> in a <template>", tag.name());
            self.cx.error(spot, Rule::UnbalancedHtml, message, "move it out of the template");
        }
        let is_raw_here = tag.element.is(RAW) && !self.stack.is_in_foreign();
        if tag.element.is(RAW) && is_raw_here != tag.holds_raw_text {
            let message = format!(
                "<{}> means something else where this file is used, on the other side of an <svg> or <math>",
                tag.name()
            );
            self.cx.error(
                spot,
                Rule::UnbalancedHtml,
                message,
                "keep the whole <svg> or <math> in one file",
            );
        }
        true
    }

    /// Makes room for an end tag. Returns whether the tag is to be written.
    pub fn admit_end(&mut self, tag: &Tag, spot: Spot) -> bool {
        let is_kept = self.stack.end(tag) == End::Kept;
        if !is_kept && tag.element.is(HEADING) {
            // An `</h3>` that has ended an `<h2>` is one fault, not two.
            if let Some(heading) = self.stack.repairs.last_mut() {
                heading.origin = None;
            }
        }
        self.repair();
        if !is_kept {
            let help = match &*tag.name() {
                "p" => {
                    "remove it; a paragraph also ends by itself before a list, a <div> or any other block"
                }
                _ if tag.element.is(VOID) => "remove it; this element has no end tag",
                _ => "remove it, or add its start tag",
            };
            self.cx.warn(
                spot,
                Rule::UnbalancedHtml,
                format!("</{}> closes nothing, and is dropped", tag.name()),
                help,
            );
        }
        is_kept
    }

    /// Ends whatever an element that totem is about to write whole would end.
    pub fn make_room_for(&mut self, name: &'static str) {
        self.stack.start_own(name, Spot::BUILT_IN);
        self.stack.end_named(name);
        self.repair();
    }

    /// Opens an element of totem's making.
    pub fn open(&mut self, name: &'static str, class: &str) {
        self.stack.start_own(name, Spot::BUILT_IN);
        self.repair();
        self.markup.text.extend(["<", name, " class=\"", class, "\">"]);
    }

    pub fn close(&mut self, name: &str) {
        if self.stack.end_named(name) == End::Kept {
            self.repair();
            self.markup.text.extend(["</", name, ">"]);
        }
    }

    /// Closes what was left open since `stack.enter()` gave `mark`.
    pub fn leave(&mut self, mark: usize) {
        self.stack.leave(mark);
        self.repair();
    }

    pub fn repair(&mut self) {
        for repair in self.stack.repairs.drain(..) {
            let name = &*repair.name;
            self.markup.text.extend(["</", name, ">"]);
            if let Some(spot) = repair.origin {
                let help = format!(
                    "add </{name}> where it should end, or write `&lt;` for a `<` that is text"
                );
                self.cx.warn(spot, Rule::UnbalancedHtml, format!("<{name}> is left open"), help);
            }
        }
    }
}
