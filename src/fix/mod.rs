//! Rewrites the template tags of other generators that have one plain equivalent.
//!
//! `tags` proposes a [`Change`] for each. `check` renders the source with the changes made, and
//! keeps only those that alter nothing but their own tag.

mod check;
mod code;
mod figure;
mod tags;

use std::ops::Range;

pub use figure::figure;

use crate::front_matter;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::names;
use crate::text::Replacement;

/// A proposal for how to rewrite one template tag.
struct Change {
    tag: Range<usize>,
    meaning: Intent,
    /// The ways to write the tag's meaning without it, with the plainest first.
    candidates: Vec<Replacement>,
}

/// The thing that the other generator made of a tag.
enum Intent {
    /// The generator wrote this HTML into the page.
    Html(String),
    /// The generator put this text into the source, before it read the Markdown.
    Source(&'static str),
}

/// Returns the replacements that rewrite the template tags in a file's `text`, in order. All line
/// ends of that text are `\n`.
pub fn template_tags(cx: Context, file: FileId, text: &str) -> Vec<Replacement> {
    let entry = &cx.sources[file];
    let start = front_matter::parse(&entry.path, text).map_or(0, |(_, start)| start);
    let content = &text[start..];
    let is_markdown = names::is_markdown(&entry.key);
    let changes = tags::Finder { sources: cx.sources, file, text: content, is_markdown }.changes();
    let kept = check::Checker { cx, file, text: content, is_markdown }.harmless(changes);
    kept.into_iter().map(|(range, new)| (start + range.start..start + range.end, new)).collect()
}
