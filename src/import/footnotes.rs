//! Hides the footnotes that no text refers to. totem shows these, but Jekyll and Hugo leave them
//! out, and so does Zola with `bottom_footnotes`.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::comment_marks;
use super::source::Source;

/// Turns each such footnote of a source into a comment.
pub fn hide_unused(source: &mut Source) {
    if source.is_markdown() {
        source.body = comment_marks::with_hidden(&source.body, unused(&source.body));
    }
}

/// Returns the range of each such footnote's definition, in order.
fn unused(markdown: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    if !markdown.contains("[^") {
        return found;
    }
    // A reference is sought in the text, since one may stand where only the old parser saw it.
    let lower_case = markdown.to_lowercase();
    for (event, range) in Parser::new_ext(markdown, Options::ENABLE_FOOTNOTES).into_offset_iter() {
        let Event::Start(Tag::FootnoteDefinition(label)) = event else { continue };
        let is_unused = lower_case.matches(&format!("[^{}]", label.to_lowercase())).count() == 1;
        if is_unused && found.last().is_none_or(|last| last.end <= range.start) {
            found.push(range.start..range.start + markdown[range].trim_end().len());
        }
    }
    found
}
