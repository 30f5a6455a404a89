//! Mends a tag in Markdown that would swallow all the text after it.
//!
//! A browser reads everything after `<title>`, `<script>` or `<iframe>` as that element's content,
//! up to its end tag. A tag that is only named in a sentence has none, and the `/>` of
//! `<iframe … />` ends nothing.

use std::ops::Range;

use crate::diagnostic::Rule;
use crate::model::context::Context;
use crate::model::template::Template;
use crate::syntax::element::RAW;
use crate::syntax::html::{Tag, TokenKind};

/// Reports the first such tag, and returns the edit to the `source` that mends it.
pub fn mend(cx: Context, template: &Template, source: &str) -> Option<(Range<usize>, String)> {
    let (_, tag) =
        template.tags(&template.body).find(|(index, tag)| is_lone(template, *index, tag))?;
    let name = tag.element.name;
    // A tag that loads something is meant as an element, and any other as a word.
    let (offset, bracket, new, outcome, help) = if tag.has("src") || tag.has("srcdoc") {
        let help = format!("write </{name}> after it, since `/>` does not end this element");
        (tag.span.end() - 1, ">", format!("></{name}>"), "is ended here", help)
    } else {
        let help = format!("put it in backticks, or end it with </{name}>");
        (tag.span.start(), "<", "&lt;".into(), "is shown as text", help)
    };
    let at = template.source_offset(offset)?;
    if template.is_generated(offset) || source.get(at..=at) != Some(bracket) {
        return None;
    }
    let message = format!("this <{name}> has no end tag, so it {outcome}");
    cx.warn(template.spot(tag.span.start()), Rule::UnbalancedHtml, message, help);
    Some((at..at + 1, new))
}

/// Whether the tag begins raw text, and has no end tag of its own.
fn is_lone(template: &Template, index: usize, tag: &Tag) -> bool {
    if !tag.holds_raw_text || !tag.element.is(RAW) || tag.kind != TokenKind::Start {
        return false;
    }
    if index + 1 == template.body.tokens.end {
        return true;
    }
    // The end tag belongs to a later element, if that begins in between. Only a script or the like
    // may well have its own start tag in its text.
    let name = tag.element.name;
    let content = &template.text[template.between(index, index + 1).text];
    (tag.self_closing || matches!(name, "iframe" | "title"))
        && content.contains(&format!("<{name}"))
}
