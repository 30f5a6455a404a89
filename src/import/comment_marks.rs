//! Puts the `%%` marks of a moved Markdown source right.
//!
//! A `%%` in the old text was only text, and gets a backslash. Text that the old generator left out
//! gets marks around it, so that it stays in the source as a comment. Until the last step, such
//! text stands between two [`BOUNDARY`] signs, which tell it from the marks of the old text.

use std::ops::Range;

use super::tags;
use crate::syntax::comments;
use crate::text::splice;

/// Unicode keeps this character for a program's own use, so that no text has it.
const BOUNDARY: &str = "\u{FDD0}";

/// Returns the text with each of the ranges set apart, to become a comment. The ranges are in
/// order, and may overlap what is set apart already.
pub fn with_hidden(text: &str, ranges: Vec<Range<usize>>) -> String {
    let boundaries: Vec<usize> = text.match_indices(BOUNDARY).map(|(offset, _)| offset).collect();
    let mut edits = Vec::new();
    for range in ranges {
        let content = without_boundaries(&text[range.clone()]);
        let opening = if is_hidden_at(&boundaries, range.start) { "" } else { BOUNDARY };
        let closing = if is_hidden_at(&boundaries, range.end) { "" } else { BOUNDARY };
        edits.push((range, [opening, &content, closing].concat()));
    }
    splice(text, edits)
}

/// Whether an offset lies in text that is set apart. `boundaries` are the offsets of the text's
/// boundaries, in order.
fn is_hidden_at(boundaries: &[usize], offset: usize) -> bool {
    boundaries.partition_point(|boundary| *boundary < offset) % 2 == 1
}

/// Returns an old text without any [`BOUNDARY`] of its own, which would pair with those of
/// [`with_hidden`].
pub fn without_boundaries(text: &str) -> String {
    text.replace(BOUNDARY, "")
}

/// Returns the text without what is to become a comment.
pub fn shown(text: &str) -> String {
    text.split(BOUNDARY).step_by(2).collect()
}

/// Returns the final text, with `%%` in place of each boundary, and the old text's own marks
/// escaped.
pub fn settled(text: &str) -> String {
    let mut escapes = marks_to_escape(text).into_iter().peekable();
    let mut settled = String::new();
    // This counts the bytes of the shown text that lie before the current piece.
    let mut passed = 0;
    for (index, piece) in text.split(BOUNDARY).enumerate() {
        if index % 2 == 1 {
            push_comment(&mut settled, piece);
            continue;
        }
        let mut edits = Vec::new();
        while let Some(offset) = escapes.next_if(|offset| *offset < passed + piece.len()) {
            edits.push((offset - passed..offset - passed, "\\"));
        }
        settled += &splice(piece, edits);
        passed += piece.len();
    }
    settled
}

/// Returns the offset in the shown text of each `%%` that would open or close a comment.
fn marks_to_escape(text: &str) -> Vec<usize> {
    let shown = shown(text);
    if !shown.contains("%%") {
        return Vec::new();
    }
    // A `highlight` block will be code, which needs no escape.
    let prose = tags::without_highlighted(&shown);
    let may_pair = text.contains(BOUNDARY) || !comments::find(&prose, false).comments.is_empty();
    if may_pair { comments::unescaped_marks(&prose) } else { Vec::new() }
}

fn push_comment(text: &mut String, content: &str) {
    // A `%` right before the mark would be taken for its first half.
    if text.ends_with('%') {
        text.pop();
        *text += "&#37;";
    }
    // A mark inside the comment would end it. The second pass splits a run such as `%%%`.
    let content = content.replace("%%", "% %").replace("%%", "% %");
    *text += &format!("%% {content} %%");
}
