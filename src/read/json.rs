//! Reads a JSON file into values. Each keeps its offset, and a number stays as it was typed.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::field::{Field, SyntaxError, Value};
use crate::limits::METADATA_DEPTH;
use crate::syntax::Span;

/// Reads a whole file. An empty one holds an empty text.
pub fn parse(text: &str) -> Result<Value, SyntaxError> {
    if text.trim().is_empty() {
        return Ok(Value::Text(String::new()));
    }
    value(text, typed(text, text)?, 0)
}

fn value(file: &str, raw: &RawValue, depth: usize) -> Result<Value, SyntaxError> {
    let written = raw.get();
    if depth > METADATA_DEPTH {
        let message = format!("it nests past the limit of {METADATA_DEPTH} levels");
        return Err(SyntaxError { offset: Span::within(file, written).start(), message });
    }
    Ok(match written.as_bytes().first() {
        Some(b'[') => {
            let items: Vec<&RawValue> = typed(file, written)?;
            let items = items.into_iter().map(|item| value(file, item, depth + 1));
            Value::List(items.collect::<Result<_, _>>()?)
        }
        Some(b'{') => Value::Table(fields(file, typed(file, written)?, depth + 1)?),
        Some(b'"') => Value::Text(typed(file, written)?),
        _ if written == "null" => Value::Text(String::new()),
        _ => Value::Text(written.into()),
    })
}

fn fields(
    file: &str,
    object: BTreeMap<String, &RawValue>,
    depth: usize,
) -> Result<Vec<Field>, SyntaxError> {
    let mut fields = Vec::new();
    for (key, raw) in object {
        let offset = Span::within(file, raw.get()).start();
        fields.push(Field::as_written(&key, value(file, raw, depth)?, offset));
    }
    fields.sort_by_key(|field| field.offset);
    Ok(fields)
}

/// Reads a piece of the file as one type.
fn typed<'t, T: Deserialize<'t>>(file: &str, piece: &'t str) -> Result<T, SyntaxError> {
    serde_json::from_str(piece).map_err(|error| {
        let lines = piece.split_inclusive('\n').take(error.line().saturating_sub(1));
        let inside = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        // The library's message ends with the position, which the finding shows by itself.
        let position = format!(" at line {} column {}", error.line(), error.column());
        let message = error.to_string().trim_end_matches(&position).into();
        SyntaxError { offset: Span::within(file, piece).start() + inside, message }
    })
}
