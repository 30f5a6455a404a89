//! Finds things in HTML, CSS and Markdown by their positions, so that all the text around them can
//! stay as it was written.

pub mod comments;
pub mod css;
pub mod element;
pub mod fences;
pub mod html;
pub mod jsx;
pub mod open_elements;
pub mod pairs;
pub mod placeholder;
pub mod samples;
pub mod script;
pub mod srcset;

use std::ops::Range;

/// A range of bytes. It is half the size of a `Range<usize>`, since a site has millions of them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Makes the span from `start` up to, but not including, `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// Returns the offset of the first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// Returns the offset after the last byte.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// Returns the span as a range, for indexing.
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Returns the slice of `text` that the span covers.
    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    /// Returns the span shifted towards the end by `offset` bytes.
    pub fn moved_by(self, offset: usize) -> Self {
        Self::new(self.start() + offset, self.end() + offset)
    }

    /// Returns the span that `piece` has in `text`. `piece` must be a slice of that very text.
    pub fn within(text: &str, piece: &str) -> Self {
        let start = piece.as_ptr() as usize - text.as_ptr() as usize;
        Self::new(start, start + piece.len())
    }
}
