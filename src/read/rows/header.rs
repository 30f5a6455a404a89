//! Finds the table in a CSV file, above which a title or the details of an export may stand.

use foldhash::HashMap;

use super::separated::Record;
use crate::read::date::{self, DateError};
use crate::read::number::{self, DecimalMark};
use crate::text::url;

/// How many records at the top of a file are looked at.
pub const SAMPLE: usize = 50;

/// Rates a way of splitting the lines. Returns how many records have the most usual number of
/// cells, and that number. Records of one cell do not count, and neither does a separator that most
/// lines lack.
pub fn fit(sample: &[Record]) -> (usize, usize) {
    let table = Vec::from_iter(
        sample.iter().map(|record| record.cells.len()).skip_while(|width| *width == 1),
    );
    let mut counts: HashMap<usize, usize> = HashMap::default();
    table
        .iter()
        .filter(|width| **width > 1)
        .for_each(|width| *counts.entry(*width).or_default() += 1);
    if counts.values().sum::<usize>() * 2 < table.len() {
        return (0, 0);
    }
    counts.into_iter().map(|(width, count)| (count, width)).max().unwrap_or_default()
}

/// Returns the index of the record that names the columns. A line with one cell is a title, unless
/// the table has only one column.
pub fn find(records: &[Record]) -> usize {
    let sample = &records[..records.len().min(SAMPLE)];
    let (_, width) = fit(sample);
    let Some(first) = sample.iter().position(|record| filled(record) > 1).filter(|_| width > 1)
    else {
        return 0;
    };
    // Lines such as `Exported,2024-01-15` or `Details,,,Prices` fill fewer cells than the table is
    // wide. They give way to the first full line, if that has only names and heads some rows.
    let full = sample.iter().position(|record| filled(record) >= width);
    let heads_rows = |index: &usize| has_only_names(&sample[*index]) && index + 1 < sample.len();
    let lacks_one_name = sample[first].cells.len() == width && filled(&sample[first]) + 1 == width;
    full.filter(heads_rows).filter(|_| !lacks_one_name).unwrap_or(first)
}

fn filled(record: &Record) -> usize {
    record.cells.iter().filter(|(text, _)| !text.is_empty()).count()
}

fn has_only_names(record: &Record) -> bool {
    let is_value =
        |text: &str| is_no_name(text) || number::parse(text, DecimalMark::Point).is_some();
    !record.cells.iter().any(|(text, _)| is_value(text))
}

/// Whether a cell is an address or a whole date, as no column is called.
pub fn is_no_name(text: &str) -> bool {
    url::web_address(text).is_some() || date::parse(text) != Err(DateError::Unreadable)
}
