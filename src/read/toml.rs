//! Reads TOML into fields.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::field::{Field, SyntaxError, Value};

/// Reads `text`, which begins at byte `base` of its file.
pub fn parse(text: &str, base: usize) -> Result<Vec<Field>, SyntaxError> {
    match DeTable::parse(text) {
        Ok(table) => Ok(fields(table.get_ref(), text, base)),
        Err(error) => Err(SyntaxError {
            offset: base + error.span().map_or(0, |span| span.start),
            message: error.message().into(),
        }),
    }
}

fn fields(table: &DeTable, text: &str, base: usize) -> Vec<Field> {
    let mut fields: Vec<Field> = table
        .iter()
        .map(|(key, item)| {
            Field::new(key.get_ref(), value(item, text, base), base + key.span().start)
        })
        .collect();
    fields.sort_by_key(|field| field.offset);
    fields
}

fn value(item: &Spanned<DeValue>, text: &str, base: usize) -> Value {
    match item.get_ref() {
        DeValue::String(string) => Value::Text(string.to_string()),
        DeValue::Array(items) => {
            Value::List(items.iter().map(|item| value(item, text, base)).collect())
        }
        DeValue::Table(table) => Value::Table(fields(table, text, base)),
        _ => Value::Text(text[item.span()].into()),
    }
}
