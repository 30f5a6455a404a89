//! Reads settings and front matter, in which any key may be missing or have another shape.

use crate::read::date::{self, Date};
use crate::read::field::{Field, Value};

/// Returns a table with no keys.
pub fn empty() -> Value {
    Value::Table(Vec::new())
}

/// Returns the value at a path such as `params.author`. The empty path is the value itself.
pub fn at<'v>(value: &'v Value, path: &str) -> Option<&'v Value> {
    path.split_terminator('.').try_fold(value, Value::get)
}

/// Returns the text at the first of these paths that has some.
pub fn text<'v>(value: &'v Value, paths: &[&str]) -> Option<&'v str> {
    let texts = paths.iter().filter_map(|path| at(value, path)?.as_text());
    texts.map(str::trim).find(|text| !text.is_empty())
}

/// Returns the value at a path as true or false.
pub fn flag(value: &Value, path: &str) -> Option<bool> {
    at(value, path)?.as_flag()
}

/// Returns the date at the first of these paths that has some text.
pub fn date(value: &Value, paths: &[&str]) -> Option<Date> {
    date::parse(text(value, paths)?).ok()
}

/// Returns the items of the list at a path. A single value is a list of one.
pub fn list<'v>(value: &'v Value, path: &str) -> &'v [Value] {
    match at(value, path) {
        Some(Value::List(items)) => items,
        Some(one) => std::slice::from_ref(one),
        None => &[],
    }
}

/// Returns the texts in the list at a path, without the blank ones.
pub fn texts<'v>(value: &'v Value, path: &str) -> Vec<&'v str> {
    let texts = list(value, path).iter().filter_map(Value::as_text);
    texts.map(str::trim).filter(|text| !text.is_empty()).collect()
}

/// Returns the fields of the table at a path.
pub fn fields<'v>(value: &'v Value, path: &str) -> &'v [Field] {
    match at(value, path) {
        Some(Value::Table(fields)) => fields,
        _ => &[],
    }
}

/// Like [`texts`], but returns copies.
pub fn strings(value: &Value, path: &str) -> Vec<String> {
    texts(value, path).into_iter().map(String::from).collect()
}

/// Returns the whole number at the first of these paths that has some text.
pub fn number(value: &Value, paths: &[&str]) -> Option<usize> {
    text(value, paths)?.parse().ok()
}

/// Gives a key of a table its value, in the place that the key has.
pub fn set(table: &mut Value, key: &str, value: Value) {
    let Value::Table(fields) = table else { return };
    match fields.iter_mut().find(|field| field.key == key) {
        Some(field) => field.value = value,
        None => fields.push(Field::new(key, value, 0)),
    }
}

/// Removes these keys from a table.
pub fn remove(table: &mut Value, keys: &[&str]) {
    if let Value::Table(fields) = table {
        fields.retain(|field| !keys.contains(&&*field.key));
    }
}

/// Adds those of `defaults` that the table lacks.
pub fn fill_in(table: &mut Value, defaults: &[Field]) {
    let Value::Table(own) = table else { return };
    for field in defaults {
        if !own.iter().any(|own| own.key == field.key) {
            own.push(field.clone());
        }
    }
}

/// Puts `newer` over `table`. Tables inside both are merged in the same way.
pub fn merge(table: &mut Value, newer: Value) {
    let (Value::Table(own), Value::Table(fields)) = (&mut *table, &newer) else {
        *table = newer;
        return;
    };
    for field in fields {
        match own.iter_mut().find(|own| own.key == field.key) {
            Some(own) => merge(&mut own.value, field.value.clone()),
            None => own.push(field.clone()),
        }
    }
}
