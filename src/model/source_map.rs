//! Leads from a text that has had stretches cut out back to the file.

use std::ops::Range;

use super::context::Spot;

/// Where a text stands in its file, and what is missing from it.
#[derive(Clone)]
pub struct SourceMap {
    pub start: Spot,
    /// For each cut: its offset in the text, and how many bytes are missing up to there.
    cuts: Vec<(usize, usize)>,
}

impl SourceMap {
    /// For a text that stands whole in its file from `start` on. `cuts` are ranges of it, in order.
    pub fn new(start: Spot, cuts: &[Range<usize>]) -> Self {
        let mut missing = 0;
        let cuts = cuts.iter().map(|cut| {
            missing += cut.len();
            (cut.end - missing, missing)
        });
        Self { start, cuts: cuts.collect() }
    }

    /// Where the byte at `offset` of the shortened text was written.
    pub fn spot(&self, offset: usize) -> Spot {
        let passed = &self.cuts[..self.cuts.partition_point(|(at, _)| *at <= offset)];
        let missing = passed.last().map_or(0, |(_, missing)| *missing);
        self.start.moved_to(self.start.offset as usize + offset + missing)
    }
}
