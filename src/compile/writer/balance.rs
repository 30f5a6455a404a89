//! Opens and closes elements, and adds the end tags that a source has left out.

use super::Writer;
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::syntax::Span;
use crate::syntax::element::{HEADING, PAGE, RAW, TABLE, VOID};
use crate::syntax::html::{Tag, TokenKind};
use crate::syntax::open_elements::End;

impl Writer<'_> {
    /// Writes the end tags that must precede a start tag. Returns false, after a warning, if the
    /// tag is to be dropped.
    pub fn admit_start(&mut self, tag: &Tag, spot: Spot) -> bool {
        let redirects = tag.opens("meta") && tag.lists("http-equiv", "refresh");
        if redirects || !self.open_elements.start(tag, spot) {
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
        match (tag.element.name, self.open_slots.figures.last_mut()) {
            ("figure", _) => {
                self.open_slots.figures.push((self.markup.slots.len(), Span::default()))
            }
            ("figcaption", Some((_, caption))) => {
                *caption = Span::new(self.markup.text.len(), self.markup.text.len())
            }
            _ => {}
        }
        if tag.opens("svg") && !tag.self_closing {
            self.open_slots.drawing.get_or_insert(self.markup.slots.len());
        }
        if tag.holds_raw_text && self.open_elements.is_among_columns() {
            let message = format!("<{}> cannot follow <col> in a <template>", tag.name());
            self.cx.error(spot, Rule::UnbalancedHtml, message, "move it out of the template");
        }
        let is_raw_here = tag.element.is(RAW) && !self.open_elements.is_in_foreign();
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

    /// Keeps track of which elements are open, without writing or reporting anything.
    pub fn track(&mut self, tag: &Tag) {
        match tag.kind {
            TokenKind::Start => _ = self.open_elements.start(tag, Spot::BUILT_IN),
            TokenKind::End => _ = self.open_elements.end(tag),
            _ => {}
        }
        self.open_elements.repairs.clear();
    }

    /// Writes the end tags that must precede an end tag. Returns false, after a warning, if the tag
    /// closes nothing.
    pub fn admit_end(&mut self, tag: &Tag, spot: impl FnOnce() -> Spot) -> bool {
        if tag.closes("a") {
            self.leave_link();
        }
        let is_kept = self.open_elements.end(tag) == End::Kept;
        if let Some((_, caption)) = self.open_slots.figures.last_mut()
            && is_kept
            && tag.closes("figcaption")
        {
            *caption = Span::new(caption.start(), self.markup.text.len());
        } else if is_kept
            && tag.closes("figure")
            && let Some((first, caption)) = self.open_slots.figures.pop()
        {
            self.facts.figures.push((first..self.markup.slots.len(), caption));
        }
        if !is_kept && tag.element.is(HEADING) {
            // An `</h3>` that has ended an `<h2>` is one fault, so the `<h2>` is not also reported
            // as left open.
            if let Some(heading) = self.open_elements.repairs.last_mut() {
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
                spot(),
                Rule::UnbalancedHtml,
                format!("</{}> closes nothing, and is dropped", tag.name()),
                help,
            );
        }
        is_kept
    }

    /// Closes the elements in which `name` cannot stand, before totem writes such an element whole.
    pub fn make_room_for(&mut self, name: &'static str) {
        self.open_elements.start_own(name, Spot::BUILT_IN);
        self.open_elements.end_named(name);
        self.repair();
    }

    /// Opens an element that totem writes itself.
    pub fn open(&mut self, name: &'static str, class: &str) {
        self.begin_tag(name, class);
        self.push(">");
    }

    /// Like [`Self::open`], but the caller adds more attributes and the `>`.
    pub fn begin_tag(&mut self, name: &'static str, class: &str) {
        self.open_elements.start_own(name, Spot::BUILT_IN);
        self.repair();
        self.markup.text.extend(["<", name, " class=\"", class, "\""]);
    }

    /// Closes an element that totem has opened, and all that is still open inside it.
    pub fn close(&mut self, name: &str) {
        if self.open_elements.end_named(name) == End::Kept {
            self.repair();
            self.markup.text.extend(["</", name, ">"]);
        }
    }

    /// Whether the innermost open element is a list.
    pub fn is_in_list(&self) -> bool {
        matches!(self.open_elements.current(), "ul" | "ol" | "menu")
    }

    /// Opens a list, unless the author has just done so. Returns whether it did.
    pub fn open_list(&mut self, class: &str) -> bool {
        let is_needed = !self.is_in_list();
        if is_needed {
            self.open("ul", class);
        }
        is_needed
    }

    /// Shields the open elements from the end tags to come. Returns the value to pass to
    /// [`Self::leave`].
    pub fn enter(&mut self) -> usize {
        self.open_elements.enter()
    }

    /// Closes what was left open since [`Self::enter`].
    pub fn leave(&mut self, mark: usize) {
        self.open_elements.leave(mark);
        self.repair();
    }

    /// Closes every element that was left open, with a warning for each that needs an end tag.
    pub fn close_all(&mut self) {
        self.leave(0);
    }

    /// Like [`Self::close_all`], but without warnings, since the author is not at fault.
    pub fn close_all_quietly(&mut self) {
        self.open_elements.leave(0);
        self.open_elements.repairs.iter_mut().for_each(|repair| repair.origin = None);
        self.repair();
    }

    /// Writes the end tags that the open elements have asked for, and reports those that the author
    /// left out.
    fn repair(&mut self) {
        if let Some(first) = self.open_slots.drawing
            && !self.open_elements.holds("svg")
        {
            self.open_slots.drawing = None;
            self.facts.drawings.push(first..self.markup.slots.len());
        }
        for repair in self.open_elements.repairs.drain(..) {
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
