//! Finds things in HTML, CSS and text by position, so that all around them can stay as written.

pub mod comments;
pub mod css;
pub mod element;
pub mod html;
pub mod open_elements;
pub mod pairs;
pub mod placeholder;
pub mod samples;
pub mod srcset;

use std::ops::Range;

/// A range of bytes. It is kept small, since a site has millions.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    pub fn moved_by(self, offset: usize) -> Self {
        Self::new(self.start() + offset, self.end() + offset)
    }

    /// Where `piece`, which is a slice of `text`, lies in it.
    pub fn within(text: &str, piece: &str) -> Self {
        let start = piece.as_ptr() as usize - text.as_ptr() as usize;
        Self::new(start, start + piece.len())
    }
}
