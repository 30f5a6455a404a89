//! Reads CSV and TSV as people and spreadsheets save them.

use std::borrow::Cow;

use csv::ReaderBuilder;

use super::header::{self, SAMPLE};
use super::{Cell, Fault, Rows, column_name};
use crate::text::{counted, strip_prefix_any_case};

/// The signs that may part the cells. Of two that fit equally well, the earlier is taken.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// One line of the file, or several if a quoted cell has line breaks.
pub struct Record {
    /// The text of each cell with its offset, up to the last cell that is not empty.
    pub cells: Vec<(String, usize)>,
    /// The offset of a quotation mark that opens a cell and does not close it.
    stray_quote: Option<usize>,
}

/// Reads the rows below the header. `has_tabs` says that the file's name promises tabs.
pub fn read(text: &str, has_tabs: bool) -> Rows {
    let separator = separator(text, has_tabs);
    let mut all = Vec::from_iter(records(&with_quotes_first(text, separator), separator, true));
    if separator == b'\t' && all.iter().any(|record| record.stray_quote.is_some()) {
        // Many programs write tabs with no quoting, and a quotation mark is then only text.
        all = records(text, separator, false).collect();
    }
    let mut rows = Rows { has_semicolons: separator == b';', ..Rows::default() };
    let quotes = all.iter().filter_map(|record| record.stray_quote);
    rows.faults.extend(quotes.map(|offset| Fault {
        offset,
        message: "this cell begins with a quotation mark, and does not end with one".into(),
        help: "put the whole cell in quotation marks, and double each one inside it",
    }));
    if let [header, body @ ..] = &all[header::find(&all)..] {
        let columns = add_columns(&mut rows, header);
        body.iter().for_each(|record| add_row(&mut rows, &columns, record));
    }
    rows
}

/// Returns the separator that Excel's first line `sep=;` names, or else the one that splits the
/// most lines into equally many cells.
fn separator(text: &str, has_tabs: bool) -> u8 {
    let first_line = text.lines().next().unwrap_or_default().trim_matches('"');
    if let Some([named]) = strip_prefix_any_case(first_line, "sep=").map(str::as_bytes) {
        return *named;
    }
    let fits = SEPARATORS.map(|separator| {
        (header::fit(&Vec::from_iter(records(text, separator, true).take(SAMPLE))), separator)
    });
    match fits.into_iter().rev().max_by_key(|(fit, _)| *fit) {
        Some((fit, separator)) if fit > (0, 0) && !(has_tabs && text.contains('\t')) => separator,
        _ if has_tabs => b'\t',
        _ => b',',
    }
}

/// Moves the quotation mark of `a, "b"` before the spaces, where the `csv` crate expects it. Cells
/// are trimmed later, and no offset moves.
fn with_quotes_first(text: &str, separator: u8) -> Cow<'_, str> {
    if !text.contains(" \"") || separator == b'\t' {
        return text.into();
    }
    let mut bytes = text.as_bytes().to_vec();
    // This is the start of the current cell, as long as that has only spaces in it.
    let mut blank_cell = Some(0);
    let mut is_quoted = false;
    let mut closed_at = None;
    for (at, byte) in text.bytes().enumerate() {
        match (byte, blank_cell) {
            (b'"', Some(start)) => {
                bytes.swap(start, at);
                (blank_cell, is_quoted) = (None, true);
            }
            (b'"', None) if is_quoted => (closed_at, is_quoted) = (Some(at), false),
            // Two quotation marks stand for one, and the cell goes on.
            (b'"', None) => is_quoted = closed_at == at.checked_sub(1),
            _ if is_quoted || byte == b' ' => {}
            _ => blank_cell = (byte == separator || byte == b'\n').then_some(at + 1),
        }
    }
    String::from_utf8(bytes).expect("only ASCII signs have moved").into()
}

/// Returns the records that are not empty, and are no fence of Markdown around a pasted table.
fn records(text: &str, separator: u8, has_quoting: bool) -> impl Iterator<Item = Record> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(separator).quoting(has_quoting).has_headers(false).flexible(true);
    // Reading cannot fail, since the text is UTF-8 and rows may have any length.
    let records = builder.from_reader(text.as_bytes()).into_records().flatten();
    records
        .map(move |record| locate(text, &record, has_quoting))
        .filter(|record| !record.cells.is_empty() && !is_fence(record))
}

fn is_fence(record: &Record) -> bool {
    matches!(&record.cells[..], [(text, _)] if text.starts_with("```"))
}

/// Finds each cell of a record in the text. The `csv` crate forgives any fault in quoting, and such
/// a fault shows here as a cell that is not written as it was read.
fn locate(text: &str, record: &csv::StringRecord, has_quoting: bool) -> Record {
    let start = record.position().map_or(0, |position| position.byte() as usize);
    let mut offset = text.len() - text[start..].trim_start_matches('\n').len();
    let mut located = Record { cells: Vec::with_capacity(record.len()), stray_quote: None };
    for cell in record {
        located.cells.push((cell.trim().into(), offset));
        let rest = text.get(offset..).unwrap_or_default();
        let length = if has_quoting && rest.starts_with('"') {
            quoted_length(rest, cell)
        } else {
            Some(cell.len())
        };
        if length.is_none() {
            located.stray_quote.get_or_insert(offset);
        }
        offset += length.unwrap_or(cell.len()) + ",".len();
    }
    while located.cells.pop_if(|(text, _)| text.is_empty()).is_some() {}
    located
}

/// Returns the length of the quoted cell that `written` begins with, if it is well formed. Spaces
/// may follow its closing mark, and the crate has added those to `cell`.
fn quoted_length(written: &str, cell: &str) -> Option<usize> {
    let inside = cell.trim_end_matches(' ');
    let rest = written.strip_prefix('"')?.strip_prefix(&inside.replace('"', "\"\""))?;
    let padding = cell.len() - inside.len();
    rest.trim_start_matches(' ')
        .starts_with('"')
        .then_some(written.len() - rest.len() + padding + 1)
}

/// Returns the column for each cell of the header. One with no name has none.
fn add_columns(rows: &mut Rows, header: &Record) -> Vec<Option<usize>> {
    if let Some((text, offset)) = header.cells.iter().find(|(text, _)| header::is_no_name(text)) {
        let message =
            format!("`{text}` is taken for the name of a column, so this row is not listed");
        rows.faults.push(Fault {
            offset: *offset,
            message,
            help: "add a first line that names the columns",
        });
    }
    let mut columns = Vec::new();
    for (name, offset) in &header.cells {
        let has_name = !column_name(name).is_empty();
        let is_repeated = has_name && rows.column(name).is_some();
        if is_repeated {
            let message =
                format!("an earlier column is called `{name}` too, so this one is not read");
            rows.faults.push(Fault { offset: *offset, message, help: "rename one of the two" });
        }
        columns.push((has_name && !is_repeated).then(|| rows.add_column(name)));
    }
    columns
}

fn add_row(rows: &mut Rows, columns: &[Option<usize>], record: &Record) {
    if let Some((_, offset)) = record.cells.get(columns.len()) {
        let message = format!(
            "this row has {}, and the header has {}",
            counted(record.cells.len(), "cell"),
            columns.len()
        );
        let help = "put quotation marks around a cell that holds the separator, or name the column";
        rows.faults.push(Fault { offset: *offset, message, help });
    }
    let pairs = columns.iter().zip(&record.cells);
    rows.add_row(
        pairs
            .filter_map(|(column, (text, offset))| Some(Cell::new((*column)?, text, *offset)))
            .collect(),
    );
}
