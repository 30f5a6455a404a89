//! `<meta>` tags as fields.

use super::field::{Field, Value};
use crate::syntax::html::Tag;

/// Whether the HTML may have a `<meta>` or a `<title>`. Most sources need no closer look.
pub fn may_hold_tags(html: &str) -> bool {
    let begins = |at: usize, name: &[u8]| {
        html.as_bytes()
            .get(at + 1..=at + name.len())
            .is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    memchr::memchr_iter(b'<', html.as_bytes()).any(|at| begins(at, b"meta") || begins(at, b"title"))
}

pub fn field(tag: &Tag, offset: usize) -> Option<Field> {
    let name = tag.get("name").or_else(|| tag.get("itemprop"))?.to_lowercase();
    let key = match name.as_str() {
        "datepublished" => "date",
        "datemodified" => "updated",
        "viewport" => return None,
        key => key,
    };
    let bare = if key == "draft" { "true" } else { "" };
    Some(Field::new(key, Value::Text(tag.get("content").unwrap_or(bare.into()).into()), offset))
}
