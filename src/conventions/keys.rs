//! The front matter keys that other generators use for things that totem also knows, such as
//! `summary` for a description.
//!
//! Each stays the author's own key too. A value of the wrong shape is passed over, since the key
//! may mean something else in this site.

use std::collections::BTreeMap;

use crate::read::date;
use crate::read::field::{self, Field, Located, Value};
use crate::text::{non_empty, one_line, url};

/// Returns the names that `category` or `categories` gives. Jekyll splits the text of `categories`
/// at spaces.
pub fn categories(key: &str, value: &Value) -> Vec<String> {
    match value.as_text() {
        Some(text) if key == "categories" && !text.contains([',', '，', '、']) => {
            text.split_whitespace().map(String::from).collect()
        }
        _ => value.as_items().unwrap_or_default(),
    }
}

/// Returns the address of the picture for link previews.
pub fn picture(fields: &[Field]) -> Option<&str> {
    ["image", "og:image", "cover", "images"].iter().find_map(|key| picture_under(fields, key))
}

/// Returns the address of the picture that stands above the text.
pub fn cover(fields: &[Field]) -> Option<&str> {
    picture_under(fields, "cover")
}

fn picture_under<'f>(fields: &'f [Field], key: &str) -> Option<&'f str> {
    picture_address(field::find(fields, key)?)
}

/// Returns the address in a value that names a picture: a text, a list or a table.
pub fn picture_address(value: &Value) -> Option<&str> {
    match value {
        Value::Text(text) => non_empty(text.trim()),
        Value::List(items) => picture_address(items.first()?),
        Value::Table(_) => ["image", "path", "src", "url", "feature"]
            .iter()
            .find_map(|key| picture_address(value.get(key)?)),
    }
}

/// Returns the addresses that keys such as `permalink` and `redirect_from` give. Each comes with
/// whether it was the source's main address.
pub fn paths(fields: &[Field]) -> Vec<(Located, bool)> {
    fields.iter().flat_map(paths_of).collect()
}

fn paths_of(field: &Field) -> Vec<(Located, bool)> {
    let paths = match (&*field.key, &field.value) {
        ("redirect_from", Value::List(_)) => field.value.as_items().unwrap_or_default(),
        ("redirect_from" | "permalink", Value::Text(path)) if field.value.as_flag().is_none() => {
            vec![path.trim().into()]
        }
        // A `url` key may also hold a link to another site, or a bare name.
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

/// Returns the tags that a field such as `categories` or Zola's `taxonomies` gives.
pub fn tags(field: &Field) -> Vec<String> {
    match (&*field.key, &field.value) {
        ("categories" | "category", value) => categories(&field.key, value),
        ("taxonomies", Value::Table(kinds)) => {
            kinds.iter().filter_map(|kind| kind.value.as_items()).flatten().collect()
        }
        _ => Vec::new(),
    }
}

/// Returns the field's text if it is a description, as Hugo's `summary` and Jekyll's `excerpt` are.
pub fn description(field: &Field) -> Option<String> {
    text_under(field, &["summary", "excerpt"])
}

/// Returns the field's text if it is the date of the last change, as Hugo's `lastmod` is.
pub fn updated(field: &Field) -> Option<Located> {
    let text = text_under(field, &["last_modified_at", "lastmod"])?;
    date::parse(&text).is_ok().then_some((text, field.offset))
}

/// Returns the text of a `date`. MkDocs Material also allows a table that has it under `created`.
pub fn date(value: &Value) -> Option<String> {
    value.get("created").unwrap_or(value).as_text().map(one_line)
}

fn text_under(field: &Field, keys: &[&str]) -> Option<String> {
    if !keys.contains(&&*field.key) {
        return None;
    }
    field.value.as_text().map(one_line).filter(|text| !text.is_empty())
}

/// Makes Hugo's `authors` available as `{PAGE_AUTHOR}` too, unless the source has an `author`.
pub fn add_synonyms(values: &mut BTreeMap<String, Located>) {
    if let Some(authors) = values.get("AUTHORS").cloned() {
        values.entry("AUTHOR".into()).or_insert(authors);
    }
}

/// Reads the key `math`, which some Hugo themes write as a table with the key `enable`.
pub fn math(value: &Value) -> Option<bool> {
    value.get("enable").unwrap_or(value).as_flag()
}

/// Whether the value of `menu` names a menu as Hugo does, in `menu: main` or as a table of menus.
pub fn names_menu(value: &Value) -> bool {
    let names = value.as_items().unwrap_or_default();
    matches!(value, Value::Table(_))
        || names.iter().any(|name| ["main", "footer", "nav"].contains(&&**name))
}

/// Returns the page's position in a menu, if it is given as in Hugo's `menu: {main: {weight: 2}}`.
pub fn menu_weight(value: &Value) -> Option<f64> {
    let Value::Table(menus) = value else { return None };
    menus.iter().find_map(|menu| number(menu.value.get("weight")?))
}

/// Returns a page's place among its siblings. `weight` is Hugo's and Zola's key, `order`
/// VitePress's, `nav_order` that of Just the Docs, and `sidebar_position` that of Docusaurus.
pub fn weight(fields: &[Field]) -> Option<f64> {
    ["weight", "order", "nav_order", "sidebar_position"]
        .iter()
        .find_map(|key| number(field::find(fields, key)?))
}

/// Returns the value if it is a finite number.
pub fn number(value: &Value) -> Option<f64> {
    value.as_text()?.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

/// The keys that generators define, and with which prose seldom begins a line.
const USUAL_KEYS: [&str; 22] = [
    "title",
    "date",
    "draft",
    "status",
    "published",
    "slug",
    "tags",
    "category",
    "categories",
    "author",
    "authors",
    "layout",
    "template",
    "summary",
    "description",
    "modified",
    "permalink",
    "lang",
    "pub_date",
    "_model",
    "_hidden",
    "keywords",
];

/// Whether a line that begins with this key is more likely front matter than prose.
pub fn is_usual_key(key: &str) -> bool {
    USUAL_KEYS.iter().any(|usual| usual.eq_ignore_ascii_case(key))
}
