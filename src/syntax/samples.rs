//! Finds where a source shows samples of code, or holds other text that is taken as it stands.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::html;
use super::html::TokenKind;

/// Returns the ranges of the code spans and blocks, and of the content of `<pre>` and `<code>`, in
/// order.
pub fn find(text: &str, is_markdown: bool) -> Vec<Range<usize>> {
    let mut found = if is_markdown { markdown_code(text, Options::empty()) } else { Vec::new() };
    let tokens = html::tokenise(&blanked(text, &found));
    found.extend(code_elements(&tokens));
    merged(found)
}

/// Like [`find`], but also returns scripts, styles and HTML comments, and formulas if `has_math`.
pub fn literal(text: &str, is_markdown: bool, has_math: bool) -> Vec<Range<usize>> {
    let mut options = Options::ENABLE_FOOTNOTES;
    options.set(Options::ENABLE_MATH, has_math);
    let mut found = if is_markdown { markdown_code(text, options) } else { Vec::new() };
    let tokens = html::tokenise(&blanked(text, &found));
    found.extend(code_elements(&tokens));
    for (index, token) in tokens.list.iter().enumerate() {
        if token.kind == TokenKind::Comment {
            found.push(token.span.range());
        } else if token.holds_raw_text && matches!(token.element.name, "script" | "style") {
            let end = tokens.list.get(index + 1).map_or(text.len(), |next| next.span.start());
            found.push(token.span.end()..end);
        }
    }
    merged(found)
}

/// Returns the content of each element of the class `mermaid`, in order. `literal` are the ranges
/// from [`literal`], in which such a tag is only an example.
pub fn diagrams(text: &str, literal: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    if !text.contains("mermaid") {
        return found;
    }
    let html = blanked(text, literal);
    let tokens = html::tokenise(&html);
    let mut open: Option<html::Tag> = None;
    for tag in tokens.tags(&html) {
        if tag.kind == TokenKind::Start && tag.lists("class", "mermaid") {
            open = Some(tag);
        } else if let Some(start) = open.take_if(|start| tag.closes(start.element.name)) {
            found.push(start.span.end()..tag.span.start());
        }
    }
    found
}

/// Returns the ranges of the formulas between dollars in a Markdown text, in order.
pub fn formulas(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let options = Options::ENABLE_FOOTNOTES | Options::ENABLE_MATH;
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        if let Event::InlineMath(_) | Event::DisplayMath(_) = event {
            found.push(range);
        }
    }
    found
}

fn markdown_code(text: &str, options: Options) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        if let Event::Code(_)
        | Event::Start(Tag::CodeBlock(_))
        | Event::InlineMath(_)
        | Event::DisplayMath(_) = event
        {
            found.push(range);
        }
    }
    found
}

/// Returns the text with spaces in place of `ranges`, so that no offset moves.
pub fn blanked<'t>(text: &'t str, ranges: &[Range<usize>]) -> Cow<'t, str> {
    let mut blanked = Cow::Borrowed(text);
    for range in ranges {
        blanked.to_mut().replace_range(range.clone(), &" ".repeat(range.len()));
    }
    blanked
}

fn code_elements(tokens: &html::Tokens) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut depth = 0_usize;
    let mut start = 0;
    for token in tokens.list.iter().filter(|token| matches!(token.element.name, "pre" | "code")) {
        let opens = token.kind == TokenKind::Start;
        if opens && depth == 0 {
            start = token.span.end();
        } else if !opens && depth == 1 {
            found.push(start..token.span.start());
        }
        depth = depth.saturating_add_signed(if opens { 1 } else { -1 });
    }
    found
}

/// Sorts the ranges, and joins those that overlap.
fn merged(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.start < earlier.end;
        if overlaps {
            earlier.end = earlier.end.max(later.end);
        }
        overlaps
    });
    ranges
}

/// Returns the one of the sorted `samples` that holds an offset.
pub fn at(samples: &[Range<usize>], offset: usize) -> Option<&Range<usize>> {
    samples[..samples.partition_point(|sample| sample.start <= offset)]
        .last()
        .filter(|sample| sample.contains(&offset))
}

/// Whether `{% raw %}` and `{% endraw %}` stand in one sample and guard a tag there. If they stand
/// in two samples or guard nothing, the text is about the markers themselves.
pub fn holds_pair(
    samples: &[Range<usize>],
    text: &str,
    opening: &Range<usize>,
    closing: &Range<usize>,
) -> bool {
    let is_block = text[opening.end..closing.start].contains('\n');
    at(samples, opening.start).is_some_and(|sample| sample.contains(&closing.start))
        && (is_block || text[opening.end..closing.start].contains('{'))
}
