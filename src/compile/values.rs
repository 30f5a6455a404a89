//! Fills in placeholders. A value goes in as escaped text, and is never scanned again.

use std::borrow::Cow;
use std::ops::Range;

use super::expand::{Expander, Scope, Step};
use super::generated::Generated;
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::model::markup::{SlotKind, Syntax};
use crate::model::section::Section;
use crate::model::template::Origin;
use crate::syntax::html::Tag;
use crate::syntax::{Span, placeholder};
use crate::text::{escape, nearest, url};

/// So much of each value does not count against the limit for includes.
const FREE_VALUE_BYTES: usize = 1024;

/// A placeholder's text.
#[derive(Clone)]
pub struct Filling {
    pub text: String,
    /// Where it was written, if a path in it is to be taken from there.
    pub origin: Option<Spot>,
}

/// What an attribute holds, which decides how a value is put into it.
#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Text,
    Url,
    /// Ids or CSS, which the linker reads.
    References,
}

impl Expander<'_> {
    pub fn value(&self, scope: &Scope, name: &str) -> Option<Filling> {
        if let Some(key) = name.strip_prefix("PART_") {
            return scope
                .call?
                .values
                .iter()
                .find(|(own, _)| own == key)
                .map(|(_, value)| value.clone());
        }
        let Some(key) = Section::key(name) else {
            return Some(Filling { text: self.cx.settings.value(name)?, origin: None });
        };
        let section = &self.shared.catalog[scope.section];
        let offset = section.values.get(key).map_or(0, |(_, offset)| *offset);
        let origin = section.file.filter(|_| key != "LINK").map(|file| Spot::new(file, offset));
        Some(Filling { text: section.value(key, self.cx.settings)?, origin })
    }

    /// Every name that has a text value in this scope.
    pub fn names(&self, scope: &Scope) -> Vec<String> {
        let keys = self.shared.catalog[scope.section].keys();
        let of_section = keys.flat_map(|key| [format!("POST_{key}"), format!("PAGE_{key}")]);
        let of_part =
            scope.call.iter().flat_map(|call| &call.values).map(|(key, _)| format!("PART_{key}"));
        self.cx.settings.names().chain(of_section).chain(of_part).collect()
    }

    /// The next placeholder in `range`. Liquid tags on the way are reported.
    fn next_placeholder(&self, scope: &Scope, range: Range<usize>) -> Option<Span> {
        let text = scope.template.braced();
        let mut braces = memchr::memchr_iter(b'{', text[range.clone()].as_bytes())
            .map(|found| range.start + found);
        braces.find_map(|start| {
            if placeholder::is_liquid(text, start) {
                let help = "totem does not run Liquid: write the result, a placeholder or a <totem-include>";
                self.cx.warn(scope.template.spot(start), Rule::LiquidTag, "this Liquid tag is shown as it stands", help);
            }
            placeholder::at(text, start)
        })
    }

    /// Text between tags.
    pub fn text(&mut self, scope: &Scope, range: Range<usize>) -> Step {
        let template = scope.template;
        if range.is_empty() {
            return Ok(());
        }
        if self.head.is_some() && !template.text[range.clone()].trim_ascii().is_empty() {
            self.end_head();
        }
        let is_literal = self.out.stack.is_in_code() || template.origin == Origin::Script;
        let is_markdown = matches!(template.origin, Origin::Markdown { .. });
        let mut copied = range.start;
        while let Some(found) = match is_literal {
            false => self.next_placeholder(scope, copied..range.end),
            true if is_markdown => placeholder::find(&template.text[copied..range.end], b'<')
                .next()
                .map(|found| Span::new(copied + found.start(), copied + found.end())),
            true => None,
        } {
            self.out.push_written(&template.text[copied..found.start()]);
            copied = found.end();
            if is_literal || !self.fill_text(scope, found)? {
                // In Markdown, `<A_B>` is text and not a tag.
                let written = found.of(&template.text);
                self.out.push(&if is_markdown { escape::text(written) } else { written.into() });
            }
        }
        self.out.push_written(&template.text[copied..range.end]);
        Ok(())
    }

    /// Returns whether the name is known.
    fn fill_text(&mut self, scope: &Scope, found: Span) -> Result<bool, super::expand::Halt> {
        let name = placeholder::name(&scope.template.text, found);
        if let Some(generated) = Generated::named(name, scope) {
            self.generate(scope, generated, name, scope.template.spot(found.start()))?;
            return Ok(true);
        }
        let Some(value) = self.known_value(scope, found) else { return Ok(false) };
        self.has_shown_title |= Section::key(name) == Some("TITLE");
        self.push_value(scope, name, &escape::text(&value.text));
        Ok(true)
    }

    /// In the header and footer of a split site, a section's value differs from page to page.
    fn push_value(&mut self, scope: &Scope, name: &str, html: &str) {
        match Section::key(name).filter(|_| self.head.is_some() && !scope.is_copy) {
            Some(key) => _ = self.out.push_slot(html, SlotKind::PageValue(key.into())),
            None => self.out.push(html),
        }
    }

    fn known_value(&mut self, scope: &Scope, found: Span) -> Option<Filling> {
        let (name, spot) =
            (placeholder::name(&scope.template.text, found), scope.template.spot(found.start()));
        // Home may lack a key that the header shows for other pages.
        let others_have = |key: &str| {
            self.head.is_some()
                && self
                    .shared
                    .catalog
                    .sections
                    .iter()
                    .any(|section| section.keys().any(|own| own == key))
        };
        let value = self.value(scope, name).or_else(|| {
            Section::key(name)
                .is_some_and(others_have)
                .then_some(Filling { text: String::new(), origin: None })
        });
        let Some(value) = value else {
            self.report_unknown(scope, name, spot);
            return None;
        };
        // A long value that is used again and again can expand as an include does.
        self.charge(value.text.len().saturating_sub(FREE_VALUE_BYTES), spot).ok()?;
        Some(value)
    }

    pub fn report_unknown(&self, scope: &Scope, name: &str, spot: Spot) {
        let (message, help): (String, String) = if name == "EXT_LINK" {
            (
                "`EXT_LINK` means nothing here".into(),
                "put it inside a link's tag: <a href=\"…\" {EXT_LINK}>".into(),
            )
        } else if Generated::named(name, scope).is_some() {
            (
                format!("`{name}` is markup, and only text can stand here"),
                "move it out of the attribute or title".into(),
            )
        } else {
            let mut known: Vec<String> = self.cx.settings.names().collect();
            known.extend(
                Section::default()
                    .keys()
                    .chain(Generated::KEYS)
                    .flat_map(|key| [format!("POST_{key}"), format!("PAGE_{key}")]),
            );
            known.extend(
                ["BLOG_POST_LIST", "BLOG_LATEST_POST", "SITE_MENU", "PART_CONTENT"]
                    .map(String::from),
            );
            let help = match nearest(name, known.iter().map(String::as_str))
                .filter(|near| strsim::osa_distance(near, name) <= 2)
            {
                Some(near) if near != name => format!("did you mean `{near}`?"),
                _ => format!(
                    "give it a value, wrap it in <totem-if name=\"{name}\">, or put it in <code> to show it"
                ),
            };
            (format!("unknown placeholder `{name}`"), help)
        };
        self.cx.warn(spot, Rule::UnknownPlaceholder, message, help);
    }

    /// The content of a `<script>`, `<style>`, `<title>` or the like.
    pub fn raw_text(&mut self, scope: &Scope, tag: &Tag, range: Range<usize>) {
        let written = &scope.template.text[range.clone()];
        self.guard_noscript(scope, tag, written);
        match tag.element.name {
            "title" | "textarea" => {
                self.push_filled(scope, Span::new(range.start, range.end), Holds::Text, false);
            }
            "style" => {
                if let Some(head) = &mut self.head {
                    head.frame.css += written;
                }
                self.out.push(written);
                let span = Span::new(self.out.len() - written.len(), self.out.len());
                self.note_css(scope, span, Syntax::StyleElement, |offset| {
                    scope.template.spot(range.start + offset)
                });
            }
            _ => self.out.push(written),
        }
    }

    /// Writes an attribute's value. Returns the origin of a value that it begins with.
    pub fn push_filled(
        &mut self,
        scope: &Scope,
        span: Span,
        holds: Holds,
        is_literal: bool,
    ) -> Option<Spot> {
        let text = &scope.template.text;
        let (mut copied, mut origin) = (span.start(), None);
        let mut in_query = false;
        let is_literal = is_literal || scope.template.origin == Origin::Script;
        while let Some(found) =
            if is_literal { None } else { self.next_placeholder(scope, copied..span.end()) }
        {
            in_query |= holds == Holds::Url && text[copied..found.start()].contains('?');
            self.out.push(&text[copied..found.start()]);
            copied = found.end();
            let Some(value) = self.known_value(scope, found) else {
                self.out.push(found.of(text));
                continue;
            };
            let name = placeholder::name(text, found);
            let spelled: Cow<str> = if in_query {
                url::encode_query_value(&value.text)
            } else {
                escape::attribute(&value.text)
            };
            match holds {
                Holds::Text => self.push_value(scope, name, &spelled),
                Holds::Url | Holds::References => self.out.push(&spelled),
            }
            origin = origin.or(value.origin.filter(|_| found.start() == span.start()));
        }
        self.out.push(&text[copied..span.end()]);
        origin
    }

    /// The text of an attribute of one of totem's elements.
    pub fn argument(&mut self, scope: &Scope, span: Span) -> Filling {
        let start = self.out.len();
        let origin = self.push_filled(scope, span, Holds::References, false);
        let text = escape::decode(&self.out.markup.text.split_off(start)).into();
        Filling { text, origin: origin.or(Some(scope.template.spot(span.start()))) }
    }
}
