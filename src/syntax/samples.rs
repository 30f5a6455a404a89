//! Where a source shows code.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, Parser};

use super::html;
use super::html::TokenKind;

/// The code spans and blocks, and the content of `<pre>` and `<code>`, in order.
pub fn find(text: &str, is_markdown: bool) -> Vec<Range<usize>> {
    let (mut found, mut markup): (Vec<Range<usize>>, Cow<str>) = (Vec::new(), text.into());
    for (event, range) in
        is_markdown.then(|| Parser::new(text).into_offset_iter()).into_iter().flatten()
    {
        if matches!(event, Event::Code(_) | Event::Start(pulldown_cmark::Tag::CodeBlock(_))) {
            markup.to_mut().replace_range(range.clone(), &" ".repeat(range.len()));
            found.push(range);
        }
    }
    let (mut depth, mut start) = (0_usize, 0);
    for token in html::tokenise(&markup)
        .list
        .iter()
        .filter(|token| matches!(token.element.name, "pre" | "code"))
    {
        match (token.kind == TokenKind::Start, depth) {
            (true, 0) => start = token.span.end(),
            (false, 1) => found.push(start..token.span.start()),
            _ => {}
        }
        depth = depth.saturating_add_signed(if token.kind == TokenKind::Start { 1 } else { -1 });
    }
    found.sort_by_key(|range| range.start);
    found
}

/// The sample that holds an offset.
pub fn at(samples: &[Range<usize>], offset: usize) -> Option<&Range<usize>> {
    samples[..samples.partition_point(|sample| sample.start <= offset)]
        .last()
        .filter(|sample| sample.contains(&offset))
}

/// Whether two `raw` markers stand in one sample and guard a tag there. If they stand in two, or
/// guard nothing, the text is about the markers themselves.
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
