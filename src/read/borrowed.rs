//! The keys that other generators use for what totem also knows. Each stays a user's key too, and
//! a value of the wrong shape is passed over, since the key may mean something else in this site.

use super::date;
use super::field::{Field, Located, Value};
use super::metadata::Metadata;
use crate::text::{one_line, url};

/// Fills in what totem's own keys have left open.
pub fn apply(metadata: &mut Metadata) {
    for Field { key, value, offset } in &metadata.others {
        let text = || value.as_text().map(one_line).filter(|text| !text.is_empty());
        match (&**key, value) {
            ("categories" | "category", _) => metadata.tags.extend(categories(key, value)),
            ("taxonomies", Value::Table(kinds)) => metadata
                .tags
                .extend(kinds.iter().filter_map(|kind| kind.value.as_items()).flatten()),
            ("summary" | "excerpt", _) if metadata.description.is_none() => {
                metadata.description = text()
            }
            ("last_modified_at" | "lastmod", _) if metadata.updated.is_none() => {
                metadata.updated =
                    text().filter(|text| date::parse(text).is_ok()).map(|text| (text, *offset));
            }
            _ => {}
        }
    }
}

/// Jekyll parts `categories` at spaces, unless they are a list.
pub fn categories(key: &str, value: &Value) -> Vec<String> {
    match value.as_text() {
        Some(text) if key == "categories" && !text.contains([',', '，', '、']) => {
            text.split_whitespace().map(String::from).collect()
        }
        _ => value.as_items().unwrap_or_default(),
    }
}

/// The address of the picture for link previews.
pub fn picture(fields: &[Field]) -> Option<&str> {
    ["image", "cover", "images"].iter().find_map(|key| picture_under(fields, key))
}

pub fn cover(fields: &[Field]) -> Option<&str> {
    picture_under(fields, "cover")
}

fn picture_under<'f>(fields: &'f [Field], key: &str) -> Option<&'f str> {
    picture_address(&fields.iter().find(|field| field.key == key)?.value)
}

fn picture_address(value: &Value) -> Option<&str> {
    match value {
        Value::Text(text) => Some(text.trim()).filter(|text| !text.is_empty()),
        Value::List(items) => picture_address(items.first()?),
        Value::Table(_) => ["image", "path", "src", "url", "feature"]
            .iter()
            .find_map(|key| picture_address(value.get(key)?)),
    }
}

/// The paths that the source had, each with whether it was its main one.
pub fn paths(fields: &[Field]) -> Vec<(Located, bool)> {
    fields.iter().flat_map(paths_of).collect()
}

fn paths_of(field: &Field) -> Vec<(Located, bool)> {
    let paths = match (&*field.key, &field.value) {
        ("redirect_from", Value::List(_)) => field.value.as_items().unwrap_or_default(),
        ("redirect_from" | "permalink", Value::Text(path)) if field.value.as_flag().is_none() => {
            vec![path.trim().into()]
        }
        // A `url` may also be a link's, or a name.
        ("url", Value::Text(path)) if path.contains('/') && !path.starts_with("www.") => {
            vec![path.trim().into()]
        }
        _ => Vec::new(),
    };
    let is_path = |path: &String| {
        !path.is_empty() && !url::is_absolute(path) && !path.contains(['{', '?', '#'])
    };
    Vec::from_iter(
        paths
            .into_iter()
            .filter(is_path)
            .map(|path| ((path, field.offset), field.key != "redirect_from")),
    )
}
