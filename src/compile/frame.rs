//! The header and the footer. They are compiled as one, since one opens what the other closes.

use super::Shared;
use super::expand::{Expander, Scope, Step};
use crate::model::catalog::HOME;
use crate::model::compiled::Frame;
use crate::model::markup::SlotKind;
use crate::syntax::element::{HEAD, PAGE};
use crate::syntax::html::{Tag, TokenKind};
use crate::text::one_line;

/// What is known so far of the head.
#[derive(Default)]
pub struct Head {
    pub frame: Frame,
    /// Where its content begins.
    start: usize,
    has_ended: bool,
    has_charset: bool,
    /// The slot of the open `<title>`, and where its text begins.
    title: Option<(usize, usize)>,
}

pub(super) fn compile(shared: &Shared) -> Frame {
    let mut expander = Expander::new(shared, HOME, None);
    expander.head = Some(Head::default());
    let outcome = expander.frame();
    let frame = expander.head.take().unwrap_or_default().frame;
    let has_default_theme = shared.parts["header"].is_built_in();
    outcome
        .map(|()| Frame { markup: expander.out.finish(), has_default_theme, ..frame })
        .unwrap_or_default()
}

impl Expander<'_> {
    fn head(&mut self) -> &mut Head {
        self.head.as_mut().expect("only the frame asks")
    }

    fn frame(&mut self) -> Step {
        let parts = &self.shared.parts;
        self.part(&parts["header"], HOME, false)?;
        self.end_head();
        // Inside a link or a button that the header left open, the sections' own would tear the page.
        for name in ["a", "button", "section"] {
            self.out.make_room_for(name);
        }
        self.head().frame.middle = self.out.markup.end();
        self.head().frame.ancestors = self.out.stack.names().map(String::from).collect();
        if parts["footer"].is_built_in() {
            // The default footer cannot know what the user's header has opened.
            self.out.stack.leave(0);
            self.out.stack.repairs.iter_mut().for_each(|repair| repair.origin = None);
            self.out.repair();
        }
        self.part(&parts["footer"], HOME, false)
    }

    /// Called wherever a browser would leave the head.
    pub fn end_head(&mut self) {
        if self.head().has_ended
            || self.out.stack.holds("noscript")
            || self.out.stack.is_in_template()
        {
            return;
        }
        if !self.head().has_charset {
            let start = self.head().start;
            self.out.insert(start, "<meta charset=\"utf-8\">");
        }
        self.head().has_ended = true;
        self.head().frame.head_end = self.out.markup.end();
    }

    /// Returns whether the token was written.
    pub fn frame_token(&mut self, scope: &Scope, tag: &Tag) -> bool {
        let (name, is_start) = (tag.element.name, tag.kind == TokenKind::Start);
        let opens_document =
            tag.kind == TokenKind::Doctype || tag.opens("html") || tag.opens("head");
        if !opens_document && !tag.element.is(HEAD) {
            self.end_head();
        }
        if tag.closes("body") || tag.closes("html") {
            self.out.leave(0);
        }
        if opens_document || tag.element.is(PAGE) {
            match is_start {
                true => self.write_tag(scope, tag, false),
                false => self.out.push(tag.span.of(&scope.template.text)),
            }
            if opens_document
                && self.out.markup.slots.last().is_none_or(|slot| slot.kind != SlotKind::PageTag)
            {
                self.head().start = self.out.len();
            }
            return true;
        }
        match (name, is_start) {
            ("meta", true) => self.meta(scope, tag),
            ("link", true) if tag.lists("rel", "canonical") => self.page_tag(scope, tag),
            ("title", true) if !self.head().has_ended => {
                let slot = self.out.push_slot("", SlotKind::PageTag);
                self.start_tag(scope, tag);
                self.head().title = Some((slot, self.out.len()));
            }
            ("title", false) => self.end_title(scope, tag),
            (_, true) => {
                self.head()
                    .frame
                    .section_ids
                    .extend(tag.get("id").filter(|_| name == "section").map(String::from));
                return self.start_tag(scope, tag);
            }
            (_, false) => self.end_tag(scope, tag),
        }
        true
    }

    fn meta(&mut self, scope: &Scope, tag: &Tag) {
        let content_type = tag.get("content").filter(|_| tag.lists("http-equiv", "content-type"));
        let name =
            tag.get("name").or_else(|| tag.get("property")).unwrap_or_default().to_lowercase();
        self.head().frame.has_share_picture |= name == "og:image";
        match tag.get("charset").or(content_type) {
            // The page is UTF-8, whatever the header was saved in.
            Some(charset) if !charset.to_lowercase().contains("utf-8") => {}
            _ if [
                "description",
                "og:title",
                "og:description",
                "og:url",
                "og:type",
                "og:site_name",
            ]
            .contains(&&*name) =>
            {
                self.page_tag(scope, tag)
            }
            charset => {
                self.head().has_charset |= charset.is_some();
                self.write_tag(scope, tag, false);
            }
        }
    }

    fn page_tag(&mut self, scope: &Scope, tag: &Tag) {
        let slot = self.out.push_slot("", SlotKind::PageTag);
        self.write_tag(scope, tag, false);
        self.out.stretch_slot(slot);
    }

    fn end_title(&mut self, scope: &Scope, tag: &Tag) {
        let end = self.out.len();
        self.end_tag(scope, tag);
        let Some((slot, start)) = self.head().title.take() else { return };
        if self.out.markup.slots.len() > slot + 1 {
            self.head().frame.has_page_title = true;
        } else {
            self.head().frame.fixed_title =
                Some(one_line(&htmlize::unescape(&self.out.markup.text[start..end])));
            self.out.stretch_slot(slot);
        }
    }
}
