//! Rewrites kramdown's own form of comment, which totem would show as text.

use std::sync::LazyLock;

use regex::Regex;

use crate::syntax::samples;
use crate::text;
use crate::text::{escape, splice};

static COMMENT: LazyLock<Regex> =
    LazyLock::new(|| text::pattern(r"(?s)\{::comment[^}/]*\}(.*?)\{:/(?:comment)?\}"));

/// Writes each `{::comment}…{:/comment}` outside code as an HTML comment, as kramdown does.
pub fn with_html_comments(text: &str) -> String {
    if !COMMENT.is_match(text) {
        return text.into();
    }
    let outside_code = samples::blanked(text, &samples::find(text, true));
    let mut edits = Vec::new();
    for found in COMMENT.captures_iter(&outside_code) {
        if let (Some(whole), Some(content)) = (found.get(0), found.get(1)) {
            edits.push((whole.range(), escape::comment(text[content.range()].trim())));
        }
    }
    splice(text, edits)
}
