//! The keys by which authors, in any tool, keep a source from readers.

use super::field::{Field, Value};

/// What a key of the header asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Wish<'a> {
    Withhold,
    Unlist,
    /// Publish from this date on.
    From(&'a str),
    /// Publish until this date.
    Until(&'a str),
}

pub fn wish(field: &Field) -> Option<Wish<'_>> {
    let value = &field.value;
    let flag = value.as_flag();
    // Lektor's key, which differs from `hidden`.
    if field.key == "_hidden" {
        return (flag == Some(true)).then_some(Wish::Withhold);
    }
    // Tools spell one key as `publishDate`, `publish_date` and `publish-date`.
    let key = field.key.replace(['-', '_', ' '], "");
    match &*key {
        "status" if has_word(value, &["draft", "private", "skip"]) => Some(Wish::Withhold),
        "status" if has_word(value, &["hidden"]) => Some(Wish::Unlist),
        "publish" | "dgpublish" | "render" | "permalink" if flag == Some(false) => {
            Some(Wish::Withhold)
        }
        "isdraft" | "private" | "headless" if flag == Some(true) => Some(Wish::Withhold),
        "password" if !is_blank(value) => Some(Wish::Withhold),
        "build" if value.get("render").is_some_and(is_never) => Some(Wish::Withhold),
        "build.render" if is_never(value) => Some(Wish::Withhold),
        "unlisted" | "hidden" if flag == Some(true) => Some(Wish::Unlist),
        "publishdate" if !is_blank(value) => Some(Wish::From(value.as_text()?)),
        "expirydate" | "unpublishdate" if !is_blank(value) => Some(Wish::Until(value.as_text()?)),
        _ => None,
    }
}

/// Obsidian writes a property such as `status` as a list.
fn has_word(value: &Value, words: &[&str]) -> bool {
    let items = value.as_items().unwrap_or_default();
    items.iter().any(|item| words.contains(&&*item.to_lowercase()))
}

/// Older versions of Hugo wrote `false`.
fn is_never(value: &Value) -> bool {
    has_word(value, &["never"]) || value.as_flag() == Some(false)
}

/// Templates for new posts often leave such keys empty.
fn is_blank(value: &Value) -> bool {
    value.as_text().is_some_and(|text| text.trim().is_empty())
}
