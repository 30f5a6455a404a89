//! Takes `%%` comments out before the parser sees them, so that nothing in one has any effect.

use std::ops::Range;

use super::rewritten::Rewritten;
use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::syntax::comments;

/// How much of the text before a comment is quoted, so that the author can find the place.
const QUOTED_BYTES: usize = 30;

/// Returns the source without its comments. The backslash of each `\%%` is removed too, since the
/// parser would leave it standing in a block of HTML.
pub fn remove<'s>(cx: Context, source: &'s str, start: Spot, has_math: bool) -> Rewritten<'s> {
    let marks = comments::find(source, has_math);
    report_slips(cx, source, start, &marks.comments);
    let mut cuts: Vec<Range<usize>> = Vec::new();
    cuts.extend(marks.comments.into_iter().map(|comment| comments::with_spaces(source, comment)));
    cuts.extend(marks.escapes.into_iter().map(|backslash| backslash..backslash + 1));
    cuts.sort_by_key(|cut| cut.start);
    let mut rewritten = Rewritten::new(source, start);
    rewritten.replace(cuts.into_iter().map(|cut| (cut, "")).collect());
    rewritten
}

/// Reports the comments that may take in more text than the author meant to hide.
fn report_slips(cx: Context, source: &str, start: Spot, found: &[Range<usize>]) {
    let mut passed = 0;
    for comment in found {
        let spot = start.moved_to(start.offset as usize + comment.start);
        let text = &source[comment.clone()];
        if !comments::is_closed(text) {
            let message = "this comment is never closed, so the rest of the file is left out";
            let help = "end it with %%, or write \\%% to show the signs";
            cx.warn(spot, Rule::ForeignSyntax, message, help);
        } else if !comments::begins_line(source, comment.start) && spans_blocks(text) {
            let before = last_words(&source[passed..comment.start]);
            let message = format!("a comment begins at `{before}%%` and takes in later paragraphs");
            let help = "write \\%% to show the signs, or begin the comment on a line of its own";
            cx.sink.note(cx.place(spot).warning(Rule::Withheld, message, help));
        }
        passed = comment.end;
    }
}

/// Whether a blank line or a heading stands inside the comment.
fn spans_blocks(comment: &str) -> bool {
    comment.lines().skip(1).any(|line| line.trim().is_empty() || line.starts_with('#'))
}

fn last_words(text: &str) -> &str {
    let line = text.rsplit('\n').next().unwrap_or_default();
    &line[line.ceil_char_boundary(line.len().saturating_sub(QUOTED_BYTES))..]
}
