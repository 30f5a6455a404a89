//! Reads a data file as rows with named columns, whichever format it is in.

mod header;
mod nested;
mod separated;

use foldhash::HashMap;

use super::field::{SyntaxError, Value, placeholder_name};
use super::{json, toml, yaml};
use crate::text::nfc;
use crate::text::url::has_extension;

/// The rows of one data file.
#[derive(Default)]
pub struct Rows {
    /// Each column's name as it stands in a placeholder, such as `FIRST_NAME`.
    pub columns: Vec<String>,
    /// The index of each column, by its [`column_key`].
    by_key: HashMap<String, usize>,
    /// The cells of each row that are not empty, in the order of their columns.
    rows: Vec<Vec<Cell>>,
    /// Whether semicolons part the cells, as they do where a comma is the decimal mark.
    pub has_semicolons: bool,
    /// The faults despite which the rows could be read.
    pub faults: Vec<Fault>,
}

/// One value, with the offset at which it stands in the file.
pub struct Cell {
    column: usize,
    pub text: String,
    pub offset: usize,
}

/// Something that is wrong in a data file.
pub struct Fault {
    pub offset: usize,
    pub message: String,
    pub help: &'static str,
}

impl From<SyntaxError> for Fault {
    fn from(error: SyntaxError) -> Self {
        let message = format!("the data cannot be read: {}", error.message);
        Self { offset: error.offset, message, help: "correct it; until then its lists are empty" }
    }
}

impl Rows {
    /// Reads the text of the file at `path`, whose extension tells its format.
    pub fn read(path: &str, text: &str) -> Result<Self, Fault> {
        if has_extension(path, &["csv", "tsv"]) {
            return Ok(separated::read(text, has_extension(path, &["tsv"])));
        }
        let value = if has_extension(path, &["json"]) {
            json::parse(text)
        } else if has_extension(path, &["toml"]) {
            toml::parse_as_written(text).map(Value::Table)
        } else {
            yaml::parse_value(text)
        };
        nested::read(value.map_err(|error| error.or_odd_space(text, 0))?)
    }

    /// Returns no rows, with the fault for which the file has none.
    pub fn unreadable(fault: Fault) -> Self {
        Self { faults: vec![fault], ..Self::default() }
    }

    /// Returns the number of rows.
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Returns the index of the column with this name, in any spelling.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.by_key.get(&column_key(name)).copied()
    }

    /// Returns a cell, unless it is empty.
    pub fn cell(&self, row: usize, column: usize) -> Option<&Cell> {
        let cells = &self.rows[row];
        cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|index| &cells[index])
    }

    /// Returns a cell's text, which may be empty.
    pub fn text(&self, row: usize, column: usize) -> &str {
        self.cell(row, column).map_or("", |cell| &cell.text)
    }

    /// Returns the text that each row has in a column.
    pub fn texts(&self, column: usize) -> Vec<&str> {
        (0..self.count()).map(|row| self.text(row, column)).collect()
    }

    /// Returns the index of the column with this name, and adds the column if it is new.
    fn add_column(&mut self, name: &str) -> usize {
        *self.by_key.entry(column_key(name)).or_insert_with(|| {
            self.columns.push(column_name(name));
            self.columns.len() - 1
        })
    }

    /// Adds a row, unless all its cells are empty. Of two cells in one column, the first is kept.
    fn add_row(&mut self, mut cells: Vec<Cell>) {
        cells.retain(|cell| !cell.text.is_empty());
        cells.sort_by_key(|cell| cell.column);
        cells.dedup_by_key(|cell| cell.column);
        if !cells.is_empty() {
            self.rows.push(cells);
        }
    }
}

impl Cell {
    fn new(column: usize, text: &str, offset: usize) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c.is_control());
        Self { column, text: nfc(text).into(), offset }
    }
}

/// Returns a column's name in the letters that a placeholder can have: `GROSSE_CM` for
/// `Größe (cm)`.
pub fn column_name(written: &str) -> String {
    let name = placeholder_name(&deunicode::deunicode(written));
    Vec::from_iter(name.split('_').filter(|word| !word.is_empty())).join("_")
}

/// Returns a key that is equal for `First name`, `first_name` and `firstName`.
fn column_key(written: &str) -> String {
    let mut key = deunicode::deunicode(written).to_ascii_uppercase();
    key.retain(|c| c.is_ascii_alphanumeric());
    key
}
