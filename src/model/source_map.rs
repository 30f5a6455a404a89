//! Leads from an offset in a text that has had stretches cut out back to the offset in its file.

use std::ops::Range;

use super::context::Spot;

/// The place of a text in its file, and the stretches that are missing from it.
#[derive(Clone)]
pub struct SourceMap {
    pub start: Spot,
    /// For each cut, its offset in the shortened text and the number of bytes that are missing up
    /// to there.
    cuts: Vec<(usize, usize)>,
}

impl SourceMap {
    /// Makes the map for a text that stands in its file from `start` on. `cuts` are the ranges of
    /// it that are removed, in order.
    pub fn new(start: Spot, cuts: &[Range<usize>]) -> Self {
        let mut missing = 0;
        let cuts = cuts.iter().map(|cut| {
            missing += cut.len();
            (cut.end - missing, missing)
        });
        Self { start, cuts: cuts.collect() }
    }

    /// Returns the position in the file of the byte at `offset` in the shortened text.
    pub fn spot(&self, offset: usize) -> Spot {
        let passed = &self.cuts[..self.cuts.partition_point(|(at, _)| *at <= offset)];
        let missing = passed.last().map_or(0, |(_, missing)| *missing);
        self.start.moved_to(self.start.offset as usize + offset + missing)
    }
}
