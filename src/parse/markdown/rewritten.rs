//! A Markdown source while it is prepared for the parser.

use std::borrow::Cow;
use std::ops::Range;

use crate::model::context::Spot;
use crate::model::source_map::SourceMap;
use crate::text::splice;

/// The text of a source after some replacements, with the way back to its file.
pub struct Rewritten<'s> {
    pub text: Cow<'s, str>,
    pub map: SourceMap,
}

impl<'s> Rewritten<'s> {
    /// Begins with a text that stands in its file from `start` on.
    pub fn new(text: &'s str, start: Spot) -> Self {
        Self { text: text.into(), map: SourceMap::new(start) }
    }

    /// Replaces ranges of the text. They are in order, and none overlaps another.
    pub fn replace<S: AsRef<str>>(&mut self, edits: Vec<(Range<usize>, S)>) {
        if edits.is_empty() {
            return;
        }
        self.map.add_pass(edits.iter().map(|(range, new)| (range.clone(), new.as_ref().len())));
        self.text = splice(&self.text, edits).into();
    }
}
