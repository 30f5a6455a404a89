//! Finds the rows in a file of JSON, TOML or YAML.

use super::{Cell, Fault, Rows};
use crate::read::field::{Field, Value};

/// The column for an item that is only a text, and for the key under which a row stands.
const NAME: &str = "name";
const HELP: &str = "keep one list in the file, with the same keys in each item";

/// Reads a list of items, a table that holds one such list, or a table of named items.
pub fn read(value: Value) -> Result<Rows, Fault> {
    let mut rows = Rows::default();
    for fields in items(value, 0)? {
        let mut cells = Vec::new();
        for (name, text, offset) in flattened(&fields) {
            cells.push(Cell::new(rows.add_column(&name), &text, offset));
        }
        rows.add_row(cells);
    }
    Ok(rows)
}

/// Returns each key with its text and its offset. The key `b` inside `a` is `a b`.
fn flattened(fields: &[Field]) -> Vec<(String, String, usize)> {
    let mut all = Vec::new();
    for field in fields {
        all.push((field.key.clone(), field.value.shown(), field.offset));
        if let Value::Table(inner) = &field.value {
            let inner = flattened(inner).into_iter();
            all.extend(
                inner.map(|(key, text, offset)| (format!("{} {key}", field.key), text, offset)),
            );
        }
    }
    all
}

/// Returns the fields of each row in a value that begins at `offset`.
fn items(value: Value, offset: usize) -> Result<Vec<Vec<Field>>, Fault> {
    match value {
        Value::List(items) => items.into_iter().map(|item| item_of_list(item, offset)).collect(),
        Value::Table(fields) => items_of_table(fields),
        Value::Text(text) if text.is_empty() => Ok(Vec::new()),
        Value::Text(_) => {
            Err(Fault { offset, message: "the file holds no list".into(), help: HELP })
        }
    }
}

fn item_of_list(item: Value, offset: usize) -> Result<Vec<Field>, Fault> {
    match item {
        Value::Table(fields) => Ok(fields),
        Value::Text(_) => Ok(vec![Field::new(NAME, item, offset)]),
        Value::List(_) => Err(Fault {
            offset,
            message: "the items of this list are lists, and have no keys".into(),
            help: HELP,
        }),
    }
}

fn items_of_table(mut fields: Vec<Field>) -> Result<Vec<Vec<Field>>, Fault> {
    let is_table = |field: &Field| matches!(field.value, Value::Table(_));
    let is_wrapper = matches!(&fields[..], [only] if holds_tables(&only.value));
    if fields.iter().all(is_table) && !is_wrapper {
        return Ok(fields.into_iter().map(named_item).collect());
    }
    // A list of tables wins over a list of texts, such as the tags of the whole file.
    let start = fields[0].offset;
    if fields.iter().any(|field| holds_tables(&field.value)) {
        fields.retain(|field| holds_tables(&field.value));
    } else {
        fields.retain(|field| matches!(field.value, Value::List(_)));
    }
    let mut lists = fields.into_iter();
    match (lists.next(), lists.next()) {
        (Some(only), None) => items(only.value, only.offset),
        (Some(first), Some(second)) => {
            let message = format!("both `{}` and `{}` could be the list", first.key, second.key);
            Err(Fault { offset: second.offset, message, help: HELP })
        }
        _ => Err(Fault { offset: start, message: "the file holds no list".into(), help: HELP }),
    }
}

/// Whether a value is a list of tables, or a table of tables, or has such a list further down.
fn holds_tables(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(|item| matches!(item, Value::Table(_))),
        Value::Table(fields) => {
            let are_named_items = !fields.is_empty()
                && fields.iter().all(|field| matches!(field.value, Value::Table(_)));
            are_named_items || fields.iter().any(|field| holds_tables(&field.value))
        }
        Value::Text(_) => false,
    }
}

/// Returns the fields of an item that stands under a key of its own. That key is its `name`, unless
/// it has one.
fn named_item(item: Field) -> Vec<Field> {
    let Value::Table(mut fields) = item.value else { return Vec::new() };
    if !fields.iter().any(|field| field.key.eq_ignore_ascii_case(NAME)) {
        fields.insert(0, Field::new(NAME, Value::Text(item.key), item.offset));
    }
    fields
}
