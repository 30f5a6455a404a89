//! Walks a template, fills in its placeholders, and follows the includes that it has.

use std::ops::Range;

use super::job::Job;
use super::parts::Part;
use super::scope::{Halt, Scope, Step, TemplateRole};
use super::values::{self, ValueKind};
use super::writer::Writer;
use super::{document, elements, generated, references, styles_and_scripts, untitled};
use crate::diagnostic::Rule;
use crate::limits::{MB, SECTION_BYTES};
use crate::model::markup::{Cursor, SlotKind};
use crate::model::section::Section;
use crate::model::template::{Origin, Stretch, Template};
use crate::syntax::element::TOTEM;
use crate::syntax::html::{Tag, TokenKind};
use crate::syntax::{Span, placeholder};
use crate::text::escape;

/// Decides what becomes of each tag. A section and the header treat `<html>` very differently, for
/// example.
pub trait Builder {
    /// Writes a start or end tag, or drops it. Returns whether the tag was written.
    fn tag(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) -> bool;

    /// Called before text is written between tags.
    fn text(&mut self, _out: &mut Writer, _text: &str) {}

    /// Called once the CSS of a `<style>` has been written, from `_start` to the end of the markup.
    fn style(&mut self, _out: &Writer, _tag: &Tag, _start: Cursor) {}
}

/// One walk through templates, which writes one section, the header or the footer.
pub struct Expander<'e, 'a> {
    out: &'e mut Writer<'a>,
    builder: &'e mut dyn Builder,
    /// Whether the wrapper has shown the title, so that the content's own `<h1>` would repeat it.
    pub has_shown_title: bool,
}

impl<'e, 'a> Expander<'e, 'a> {
    /// Begins a walk that writes to `out`.
    pub fn new(out: &'e mut Writer<'a>, builder: &'e mut dyn Builder) -> Self {
        Self { out, builder, has_shown_title: false }
    }

    /// Returns the writer, for markup that a placeholder adds itself.
    pub fn out(&mut self) -> &mut Writer<'a> {
        self.out
    }

    /// Expands the part with which a job begins: a section's wrapper, the header or the footer.
    pub fn begin(&mut self, job: &Job, part: &Part, role: TemplateRole) -> Step {
        let template = job.shared.parts.template(part);
        let id = self.out.new_scope(template);
        let section = job.section;
        self.out.add_part_files(&part.companions);
        let scope = Scope { job, template, id, section, row: None, role, call: None, trail: None };
        self.expand_stretch(&scope, &template.body)
    }

    /// Expands a part, with the placeholder values of `outer`.
    pub fn part(&mut self, outer: &Scope, part: &Part) -> Step {
        self.out.add_part_files(&part.companions);
        self.template(outer, outer.job.shared.parts.template(part))
    }

    /// Like [`Self::part`], but leaves out the line break with which the part's file ends. In the
    /// middle of a sentence, that would show as a space.
    pub fn part_in_line(&mut self, outer: &Scope, part: &Part) -> Step {
        self.out.add_part_files(&part.companions);
        let template = outer.job.shared.parts.template(part);
        let mut body = template.body.clone();
        body.text.end = template.text[..body.text.end]
            .trim_end_matches(['\r', '\n'])
            .len()
            .max(body.text.start);
        self.in_new_scope(outer, template, &body)
    }

    /// Expands a template as a new scope inside `outer`.
    pub fn template(&mut self, outer: &Scope, template: &Template) -> Step {
        self.in_new_scope(outer, template, &template.body)
    }

    fn in_new_scope(&mut self, outer: &Scope, template: &Template, stretch: &Stretch) -> Step {
        let scope = Scope { template, id: self.out.new_scope(template), ..*outer };
        self.expand_stretch(&scope, stretch)
    }

    /// Shows the section or the row of `shown` through a part, as a list does for each entry.
    /// Whatever the part leaves open is closed after it.
    pub fn copy(&mut self, shown: &Scope, part: &Part) -> Step {
        self.as_balanced_copy(|expander| expander.part(&Scope { call: None, ..*shown }, part))
    }

    /// Like [`Self::copy`], but expands a stretch of the current template instead of a part.
    /// `<totem-list>` uses this for the markup between its tags.
    pub fn copy_stretch(&mut self, shown: &Scope, stretch: &Stretch) -> Step {
        self.as_balanced_copy(|expander| expander.in_new_scope(shown, shown.template, stretch))
    }

    fn as_balanced_copy(&mut self, write: impl FnOnce(&mut Self) -> Step) -> Step {
        let had_shown_title = std::mem::take(&mut self.has_shown_title);
        let mark = self.out.enter();
        write(self)?;
        self.out.leave(mark);
        self.has_shown_title = had_shown_title;
        Ok(())
    }

    /// Expands `{POST_CONTENT}`. The content's end tags cannot close the wrapper's elements.
    pub fn content(&mut self, outer: &Scope) -> Step {
        let is_first = matches!(outer.role, TemplateRole::Wrapper | TemplateRole::Content)
            && self.out.facts.content.end.text == 0;
        let role = if is_first { TemplateRole::Content } else { TemplateRole::Copy };
        let mark = self.out.enter();
        let start = self.out.end();
        let outer = Scope { role, call: None, ..*outer };
        if let Some(template) = &outer.job.shared.templates.content(outer.section) {
            let of_head = self
                .out
                .facts
                .style_scopes
                .first()
                .filter(|style_scope| is_first && style_scope.marker.is_none());
            let id = of_head
                .map(|style_scope| style_scope.scope)
                .unwrap_or_else(|| self.out.new_scope(template));
            let scope = Scope { template, id, ..outer };
            if is_first {
                let body = self.without_repeated_title(&scope);
                self.expand_stretch(&scope, &body)?;
            } else {
                document::copy(self, &scope)?;
            }
        }
        generated::own_content(self, &outer)?;
        self.out.leave(mark);
        if is_first {
            self.out.facts.content = start..self.out.end();
        }
        Ok(())
    }

    /// Returns the content without its leading heading, if the wrapper has shown that title
    /// already. Anchors keep the ids in and before that heading.
    pub fn without_repeated_title(&mut self, scope: &Scope) -> Stretch {
        let template = scope.template;
        let heading = scope.job.shared.templates.digest(scope.section).heading;
        let heading = if self.has_shown_title { heading } else { None };
        let Some((_, end)) = heading else {
            return template.body.clone();
        };
        for (_, tag) in template.tags(&template.before(&template.body, end)) {
            if let Some(id) = tag.get("id").or_else(|| tag.get("name")) {
                self.out.anchor(
                    scope.id,
                    &id,
                    "",
                    template.id_kind(tag.span.start(), scope.role == TemplateRole::Copy),
                );
            }
        }
        template.after(&template.body, end)
    }

    /// Expands a stretch of the scope's template.
    pub fn expand_stretch(&mut self, scope: &Scope, stretch: &Stretch) -> Step {
        let template = scope.template;
        if self.out.len() > SECTION_BYTES {
            let cause = format!("the section grows past the limit of {} MB", SECTION_BYTES / MB);
            return scope.halt(template.spot(stretch.text.start), &cause);
        }
        let mut index = stretch.tokens.start;
        let mut passed = stretch.text.start;
        while index < stretch.tokens.end {
            let tag = template.tag(index);
            self.text(scope, passed..tag.span.start())?;
            passed = tag.span.end();
            if let Some(end) = tag.element.is(TOTEM).then(|| template.partner(index)).flatten() {
                passed = template.tag(end).span.end();
                let inner = template.between(index, end);
                elements::expand(self, scope, &tag, &inner, &template.text[passed..])?;
                index = end;
            } else if let Some(end) = untitled::skipped_heading(scope, &tag, index)
                && end < stretch.tokens.end
            {
                index = end;
                passed = template.tag(end).span.end();
            } else if styles_and_scripts::is_own(self.out, scope, &tag) {
                let end = styles_and_scripts::write(self, scope, index, stretch);
                index = end.token;
                passed = end.offset;
            } else if self.token(scope, &tag)
                && tag.holds_raw_text
                && index + 1 < stretch.tokens.end
            {
                let inner = template.between(index, index + 1).text;
                passed = inner.end;
                self.raw_text(scope, &tag, Span::new(inner.start, inner.end));
            }
            index += 1;
        }
        self.text(scope, passed..stretch.text.end)
    }

    /// Writes a tag or a comment. Returns whether it was written.
    pub fn token(&mut self, scope: &Scope, tag: &Tag) -> bool {
        let written = tag.span.of(&scope.template.text);
        self.guard_noscript(scope, tag, &written[1..]);
        if tag.kind == TokenKind::Comment {
            self.out.push(written);
            return true;
        }
        self.builder.tag(self.out, scope, tag)
    }

    /// Reports a `</noscript` in text that stands inside a `<noscript>`. With scripting on, a
    /// browser would end the element there.
    pub fn guard_noscript(&self, scope: &Scope, tag: &Tag, hidden: &str) {
        if self.out.open_elements().is_in_noscript()
            && hidden.to_ascii_lowercase().contains("</noscript")
        {
            let message = "the </noscript> inside this would end the <noscript> around it";
            scope.cx().error(
                scope.spot(tag),
                Rule::UnbalancedHtml,
                message,
                "write `&lt;` for its `<`",
            );
        }
    }

    /// Writes the content of a `<script>`, `<style>`, `<title>` or the like.
    fn raw_text(&mut self, scope: &Scope, tag: &Tag, span: Span) {
        let written = span.of(&scope.template.text);
        self.guard_noscript(scope, tag, written);
        match tag.element.name {
            "title" | "textarea" => self.out.push(&values::fill(scope, span, ValueKind::Text).text),
            "style" => {
                let start = self.out.end();
                references::write_style_element(self.out, scope, span);
                self.builder.style(self.out, tag, start);
            }
            "script"
                if styles_and_scripts::is_javascript(tag) || tag.lists("type", "importmap") =>
            {
                self.out.push_in_slot(
                    written,
                    scope.template.spot(span.start()),
                    scope.id,
                    SlotKind::PlainCode,
                );
            }
            _ => self.out.push(written),
        }
    }

    /// Writes the text between two tags, with its placeholders filled in unless it is code.
    fn text(&mut self, scope: &Scope, range: Range<usize>) -> Step {
        let template = scope.template;
        if range.is_empty() {
            return Ok(());
        }
        self.builder.text(self.out, &template.text[range.clone()]);
        let is_literal = self.out.open_elements().is_in_code() || template.origin == Origin::Script;
        let is_markdown = matches!(template.origin, Origin::Markdown { .. });
        let mut copied = range.start;
        while let Some(found) = match is_literal {
            false => values::next_placeholder(scope, copied..range.end),
            true if is_markdown => placeholder::find(&template.text[copied..range.end], b'<')
                .next()
                .map(|found| found.moved_by(copied)),
            true => None,
        } {
            self.out.push_written(&template.text[copied..found.start()]);
            copied = found.end();
            if is_literal || !self.placeholder(scope, found)? {
                // In Markdown, an unknown `<A_B>` is text, and must not become a tag.
                let written = found.of(&template.text);
                self.out.push(&if is_markdown { escape::text(written) } else { written.into() });
            }
        }
        self.out.push_written(&template.text[copied..range.end]);
        Ok(())
    }

    /// Writes the value of the placeholder at `found`. Returns false if its name is unknown.
    fn placeholder(&mut self, scope: &Scope, found: Span) -> Result<bool, Halt> {
        let name = placeholder::name(&scope.template.text, found);
        if let Some(row) = generated::find(scope, name) {
            let spot = scope.template.spot(found.start());
            scope.deeper(found.of(scope.template.braced()), spot, |scope| {
                row.expand(self, scope, spot)
            })?;
            return Ok(true);
        }
        let Some(value) = values::known(scope, found) else { return Ok(false) };
        self.has_shown_title |= Section::key(name) == Some("TITLE");
        self.out.push_escaped(&value.text);
        Ok(true)
    }
}
