//! Compiles the header and the footer as one markup, the frame, since the header opens what the
//! footer closes.

use std::sync::Arc;

use rayon::prelude::*;

use super::expand::{Builder, Expander};
use super::job::{Job, Shared};
use super::scope::{Halt, Scope, Step, TemplateRole};
use super::writer::Writer;
use super::{styles_and_scripts, tag};
use crate::model::catalog::HOME;
use crate::model::compiled::{Frame, FrameSheet, RootTag};
use crate::model::id::{FrameId, SectionId, SlotId, Table};
use crate::model::markup::{Cursor, SlotKind};
use crate::syntax::element::{HEAD, PAGE};
use crate::syntax::html::{self, Tag, TokenKind};
use crate::text::one_line;

/// The `<meta>` tags that describe one page, and that each own page therefore gets anew.
const PAGE_NAMES: [&str; 6] =
    ["description", "og:title", "og:description", "og:url", "og:type", "og:site_name"];

/// Writes the frame's tags, and records where its head ends and what that holds.
#[derive(Default)]
struct FrameBuilder {
    frame: Frame,

    has_left_head: bool,
    /// Whether anything stands in `<body>` besides the sections.
    has_body_content: bool,
    title: Option<OpenTitle>,
    /// The slot before the `<details class="whole-book">`, while that is open.
    whole_book: Option<SlotId>,
}

/// A `<title>` whose end tag has not come yet.
struct OpenTitle {
    slot: SlotId,
    /// The offset in the markup at which the title's text begins.
    start: usize,
    /// How many of the page's values the frame had used before the title.
    page_values: usize,
}

/// Returns one frame for the whole site. If own pages need it because the frame shows a page's
/// values, there is one for each section.
pub fn compile(shared: &Shared) -> Table<FrameId, Frame> {
    let home = shared.job(HOME);
    let mut frames = vec![frame_around(&home)];
    if shared.cx.settings.layout.has_own_pages() && home.page_values.get() > 0 {
        let others: Vec<SectionId> = shared.catalog.sections.ids().skip(1).collect();
        frames.par_extend(others.into_par_iter().map(|section| frame_around(&shared.job(section))));
    }
    frames.into()
}

fn frame_around(job: &Job) -> Frame {
    let mut out = Writer::new(job.shared.cx, 0);
    let mut builder = FrameBuilder::default();

    let built = builder.build(&mut out, job);
    let is_bare = !job.shared.cx.settings.has_theme() && !builder.has_body_content;
    match built {
        Ok(()) => Frame {
            markup: Arc::new(out.finish()),
            has_default_theme: job.shared.parts.has_theme(),
            is_bare,
            ..builder.frame
        },
        Err(Halt) => Frame::default(),
    }
}

impl Builder for FrameBuilder {
    fn tag(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) -> bool {
        let opens_document =
            tag.kind == TokenKind::Doctype || tag.opens("html") || tag.opens("head");
        if !opens_document && !tag.element.is(HEAD) {
            self.leave_head(out);
            self.has_body_content |= !tag.element.is(PAGE);
        }
        if opens_document || tag.element.is(PAGE) {
            self.document_tag(out, scope, tag, opens_document);
        } else if tag.opens("meta") {
            self.meta(out, scope, tag);
        } else if tag.opens("link") && tag.lists("rel", "canonical") {
            self.frame.head_tags.push("canonical".into());
            page_tag(out, scope, tag);
        } else if tag.links_stylesheet() || (tag.opens("link") && tag.lists("rel", "stylesheet")) {
            let start = out.end();
            tag::write_balanced(out, scope, tag);
            self.add_sheet(out, tag, start);
        } else if tag.opens("title") && !self.has_left_head {
            let slot = out.push_slot(SlotKind::PageTag);
            tag::write_balanced(out, scope, tag);
            self.title = Some(OpenTitle {
                slot,
                start: out.len(),
                page_values: scope.job.page_values.get(),
            });
        } else if tag.closes("title") {
            self.end_title(out, scope, tag);
        } else if tag.element.name == "details" && scope.cx().settings.is_book() {
            return self.details(out, scope, tag);
        } else {
            let id = tag.opens("section").then(|| tag.get("id")).flatten();
            self.frame.section_ids.extend(id.map(String::from));
            return tag::write_balanced(out, scope, tag);
        }
        true
    }

    fn text(&mut self, out: &mut Writer, text: &str) {
        if !text.trim_ascii().is_empty() {
            self.leave_head(out);
        }
    }

    fn style(&mut self, out: &Writer, tag: &Tag, start: Cursor) {
        self.add_sheet(out, tag, start);
    }
}

impl FrameBuilder {
    fn build(&mut self, out: &mut Writer, job: &Job) -> Step {
        let parts = &job.shared.parts;
        Expander::new(out, self).begin(job, &parts["header"], TemplateRole::Frame)?;
        self.leave_head(out);
        // The sections must not stand inside a link, a button or a section that the header left
        // open. Their own such elements would end it.
        for name in ["a", "button", "section"] {
            out.make_room_for(name);
        }
        self.frame.middle = out.end();
        self.frame.ancestors = out.open_elements().names().map(String::from).collect();
        if parts["footer"].is_built_in() {
            // The default footer cannot know what the user's header has opened.
            out.close_all_quietly();
        }
        Expander::new(out, self).begin(job, &parts["footer"], TemplateRole::Frame)
    }

    /// Records the `<style>` or `<link>` whose CSS or tag has just been written from `start` on.
    fn add_sheet(&mut self, out: &Writer, tag: &Tag, start: Cursor) {
        let is_turned_off = tag.has("disabled") || tag.lists("rel", "alternate");
        self.frame.sheets.push(FrameSheet {
            range: start..out.end(),
            is_link: tag.opens("link"),
            media: styles_and_scripts::media(out, tag),
            is_optional: is_turned_off || out.open_elements().is_in_template(),
        });
    }

    /// Records the end of the head. This is called wherever a browser would leave the head.
    fn leave_head(&mut self, out: &Writer) {
        if self.has_left_head
            || out.open_elements().is_in_noscript()
            || out.open_elements().is_in_template()
        {
            return;
        }
        self.has_left_head = true;
        self.frame.head_end = out.end();
    }

    /// Writes the doctype, or a tag of `<html>`, `<head>` or `<body>`. None of these needs
    /// balancing.
    fn document_tag(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag, opens_document: bool) {
        if tag.closes("body") || tag.closes("html") {
            out.close_all();
        }
        let start = out.len();
        match tag.kind {
            TokenKind::Start => tag::write_start(out, scope, tag),
            _ => out.push(tag.span.of(&scope.template.text)),
        }
        if tag.opens("html") || tag.opens("body") {
            self.frame.root_tags.extend(root_tag(out.since(start), start));
        }
        self.frame.has_doctype |= tag.kind == TokenKind::Doctype;
        self.frame.has_root |= tag.opens("html");
        if opens_document && !self.has_left_head && self.frame.fixed_title.is_none() {
            self.frame.head_start = out.end();
        }
    }

    fn meta(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) {
        let content_type =
            if tag.lists("http-equiv", "content-type") { tag.get("content") } else { None };
        let name =
            tag.get("name").or_else(|| tag.get("property")).unwrap_or_default().to_lowercase();
        self.frame.head_tags.push(name.clone());
        match tag.get("charset").or(content_type) {
            // The output is UTF-8, whatever the header was saved in, so any other charset is
            // dropped.
            Some(charset) if !charset.to_lowercase().contains("utf-8") => {}
            _ if PAGE_NAMES.contains(&&*name) => page_tag(out, scope, tag),
            _ if describes_picture(&name) => self.preview_tag(out, scope, tag, &name),
            charset => {
                self.frame.has_charset |= charset.is_some();
                tag::write_start(out, scope, tag);
            }
        }
    }

    fn preview_tag(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag, name: &str) {
        let page_values = scope.job.page_values.get();
        let slot = out.push_slot(SlotKind::Plain);
        tag::write_start(out, scope, tag);
        if scope.job.page_values.get() == page_values {
            out.extend_slot(slot, SlotKind::PreviewTag);
        } else {
            self.frame.has_page_picture |= name == "og:image";
        }
    }

    /// Writes a tag of a `<details>`, and puts the one that shows the whole book into a slot.
    fn details(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) -> bool {
        if tag.lists("class", "whole-book") {
            out.make_room_for("details");
            self.whole_book = Some(out.push_slot(SlotKind::Plain));
        }
        let is_written = tag::write_balanced(out, scope, tag);
        if let Some(slot) = self.whole_book.take_if(|_| tag.closes("details")) {
            out.extend_slot(slot, SlotKind::WholeBook);
            self.frame.has_whole_book = true;
        }
        is_written
    }

    fn end_title(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) {
        let title = self
            .title
            .take()
            .map(|title| (one_line(&htmlize::unescape(out.since(title.start))), title));
        tag::write_balanced(out, scope, tag);
        let Some((text, title)) = title else { return };
        if scope.job.page_values.get() > title.page_values {
            self.frame.has_page_title = true;
        } else {
            self.frame.fixed_title = Some(text);
            out.extend_slot(title.slot, SlotKind::PageTag);
        }
    }
}

/// Whether a `<meta>` of this name gives the preview's picture, or a fact such as its width.
fn describes_picture(name: &str) -> bool {
    matches!(Vec::from_iter(name.split(':'))[..], ["og" | "twitter", "image", ..])
}

fn page_tag(out: &mut Writer, scope: &Scope, tag: &Tag) {
    let slot = out.push_slot(SlotKind::PageTag);
    tag::write_start(out, scope, tag);
    out.extend_slot(slot, SlotKind::PageTag);
}

/// Returns the positions in an `<html>` or `<body>` tag. `written` is the tag as it stands in the
/// frame from `start` on.
fn root_tag(written: &str, start: usize) -> Option<RootTag> {
    let tokens = html::tokenise(written);
    tokens.list.first()?;
    let tag = tokens.tag(written, 0);
    let class = tag.attribute("class").filter(|class| class.quoted);
    Some(RootTag {
        name: tag.element.name,
        name_end: start + "<".len() + tag.element.name.len(),
        class_start: class.map(|class| start + class.value.start()),
        language: tag.attribute("lang").map(|lang| start + lang.name.start()..start + lang.end()),
        attribute_names: tag
            .attributes
            .iter()
            .map(|found| found.name.of(written).to_ascii_lowercase())
            .collect(),
    })
}
