//! Leads from an offset in a text that has been rewritten back to the offset in its file.

use std::ops::Range;

use super::context::Spot;

/// The place of a text in its file, and the replacements that have been made in it since.
#[derive(Clone)]
pub struct SourceMap {
    pub start: Spot,
    /// The replacements of each pass over the text, with the earliest pass first.
    passes: Vec<Vec<Replacement>>,
}

/// A range of the text before a pass, and the range that has taken its place.
#[derive(Clone)]
struct Replacement {
    old: Range<usize>,
    new: Range<usize>,
}

impl SourceMap {
    /// Makes the map for a text that stands unchanged in its file from `start` on.
    pub fn new(start: Spot) -> Self {
        Self { start, passes: Vec::new() }
    }

    /// Records one pass over the text: each range that it replaces, in order, with the length of
    /// the new text.
    pub fn add_pass(&mut self, edits: impl Iterator<Item = (Range<usize>, usize)>) {
        let mut pass: Vec<Replacement> = Vec::new();
        for (old, length) in edits {
            let start =
                pass.last().map_or(old.start, |last| last.new.end + old.start - last.old.end);
            pass.push(Replacement { old, new: start..start + length });
        }
        self.passes.push(pass);
    }

    /// Returns the position in the file of the byte at `offset` in the rewritten text. All of a
    /// replacement counts as standing at the start of what it has replaced.
    pub fn spot(&self, offset: usize) -> Spot {
        self.start.moved_to(self.start.offset as usize + self.trace(offset).0)
    }

    /// Whether the byte at `offset` has come in with a replacement, and so is not in the file.
    pub fn is_added(&self, offset: usize) -> bool {
        self.trace(offset).1
    }

    /// Returns the offset that a byte had before all passes, and whether one of them has added it.
    fn trace(&self, mut offset: usize) -> (usize, bool) {
        let mut is_added = false;
        for pass in self.passes.iter().rev() {
            let earlier = &pass[..pass.partition_point(|edit| edit.new.start <= offset)];
            let Some(Replacement { old, new }) = earlier.last() else { continue };
            is_added |= offset < new.end;
            offset = if offset < new.end { old.start } else { old.end + offset - new.end };
        }
        (offset, is_added)
    }
}
