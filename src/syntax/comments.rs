//! Obsidian's comments, which stand between `%%` and `%%` and may span paragraphs.

use std::ops::Range;

use memchr::memmem;

use super::samples;

const MARK: &str = "%%";

/// Each comment of a Markdown text, with its marks. One that begins a line and is never closed
/// reaches to the end, as in Obsidian.
pub fn find(text: &str, has_math: bool) -> Vec<Range<usize>> {
    let mut marks: Vec<usize> = memmem::find_iter(text.as_bytes(), MARK).collect();
    if marks.is_empty() {
        return Vec::new();
    }
    let literal = samples::literal(text, true, has_math);
    marks.retain(|at| samples::at(&literal, *at).is_none() && !is_text(&text[..*at]));
    let mut comments = Vec::new();
    for pair in marks.chunks(2) {
        match *pair {
            [start, end] => comments.push(start..end + MARK.len()),
            [start] if begins_line(&text[..start]) => comments.push(start..text.len()),
            _ => {}
        }
    }
    comments
}

pub fn is_closed(comment: &str) -> bool {
    comment[MARK.len()..].ends_with(MARK)
}

/// Whether a mark after `before` is escaped, or is an escape in a URL.
fn is_text(before: &str) -> bool {
    let word = before.rsplit(|c: char| c.is_whitespace() || c == '%').next().unwrap_or_default();
    word.ends_with('\\') || (word.contains("://") && !word.ends_with([')', '>']))
}

fn begins_line(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}
