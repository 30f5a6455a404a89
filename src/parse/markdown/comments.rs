//! Takes `%%` comments out before the parser sees them, so that nothing in one has any effect.

use std::borrow::Cow;
use std::ops::Range;

use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::model::source_map::SourceMap;
use crate::syntax::comments;
use crate::text::splice;

/// The source less its comments, and the way back to its file.
pub fn remove<'s>(
    cx: Context,
    source: &'s str,
    start: Spot,
    has_math: bool,
) -> (Cow<'s, str>, SourceMap) {
    let found = comments::find(source, has_math);
    if let Some(last) = found.last().filter(|last| !comments::is_closed(&source[(*last).clone()])) {
        let spot = start.moved_to(start.offset as usize + last.start);
        let message = "this comment is never closed, so the rest of the file is left out";
        cx.warn(
            spot,
            Rule::ForeignSyntax,
            message,
            "end it with %%, or write \\%% to show the signs",
        );
    }
    let cuts: Vec<Range<usize>> = found.into_iter().map(|cut| with_spaces(source, cut)).collect();
    let map = SourceMap::new(start, &cuts);
    if cuts.is_empty() {
        return (source.into(), map);
    }
    (splice(source, cuts.into_iter().map(|cut| (cut, ""))).into(), map)
}

/// A comment takes the spaces after it along where they would double, since two spaces at the end
/// of a line are a line break, and four at its start are code.
fn with_spaces(source: &str, comment: Range<usize>) -> Range<usize> {
    let follows_space = comment.start == 0 || source[..comment.start].ends_with([' ', '\n']);
    let after = source[comment.end..].trim_start_matches(' ');
    if follows_space { comment.start..source.len() - after.len() } else { comment }
}
