//! The keys by which authors, in any tool, keep a source from readers.
//!
//! All code that reads front matter asks this table, so that a key means the same however it is
//! written.

use crate::read::date::{self, Date, DateError};
use crate::read::field::{Field, Value};

/// Each key, without its hyphens and underscores. Tools spell one key as `publishDate`,
/// `publish_date` and `publish-date`.
const KEYS: [(&str, Meaning); 18] = [
    ("draft", Meaning::WithholdsIfTrue),
    ("isdraft", Meaning::WithholdsIfTrue),
    ("private", Meaning::WithholdsIfTrue),
    ("headless", Meaning::WithholdsIfTrue),
    // Lektor's `_hidden` withholds a source, while `hidden` only unlists it. So this one key keeps
    // its underscore.
    ("_hidden", Meaning::WithholdsIfTrue),
    ("published", Meaning::WithholdsIfFalse),
    ("publish", Meaning::WithholdsIfFalse),
    ("dgpublish", Meaning::WithholdsIfFalse),
    ("render", Meaning::TextUnlessFalse),
    ("permalink", Meaning::TextUnlessFalse),
    ("status", Meaning::Status),
    ("password", Meaning::WithholdsIfSet),
    ("build", Meaning::BuildOptions),
    ("publishdate", Meaning::PublishesFrom),
    ("expirydate", Meaning::PublishesUntil),
    ("unpublishdate", Meaning::PublishesUntil),
    ("unlisted", Meaning::UnlistsIfTrue),
    ("hidden", Meaning::UnlistsIfTrue),
];

/// The values of `status` that withhold a source.
const WITHHELD_STATES: [&str; 3] = ["draft", "private", "skip"];

/// The way in which a key's value bears on publishing.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    WithholdsIfTrue,
    WithholdsIfFalse,
    /// The value is usually text, such as an address. Only `false` withholds.
    TextUnlessFalse,
    Status,
    WithholdsIfSet,
    /// Hugo's table, in which `render: never` withholds.
    BuildOptions,
    PublishesFrom,
    PublishesUntil,
    UnlistsIfTrue,
}

/// The thing that a key asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Wish<'a> {
    Withhold,
    /// Publish the source, but keep it out of lists, menus and feeds.
    Unlist,
    /// Publish from this date on.
    From(&'a str),
    /// Publish until this date.
    Until(&'a str),
    /// The value cannot be read, as in `private: ture`, and may be meant to withhold the source.
    /// The text says what the value should have been.
    Unclear(&'static str),
}

/// Returns what a key asks for, or `None` if it has no bearing on who may read the source.
pub fn wish(field: &Field) -> Option<Wish<'_>> {
    // A `<meta>` tag cannot hold a table, and so spells the nested key as a path.
    if field.key.trim_start_matches('_') == "build.render" {
        return render_option(&field.value);
    }
    let value = &field.value;
    let meaning = meaning(&field.key)?;
    if is_blank(value) || (is_empty_list(value) && meaning != Meaning::WithholdsIfSet) {
        return None;
    }
    match meaning {
        Meaning::WithholdsIfTrue => switch(value, true),
        Meaning::WithholdsIfFalse => switch(value, false),
        Meaning::TextUnlessFalse => text_unless_false(value),
        Meaning::Status => status(value),
        Meaning::WithholdsIfSet => Some(Wish::Withhold),
        Meaning::BuildOptions => render_option(value.get("render")?),
        Meaning::PublishesFrom => Some(value.as_text().map_or(NO_DATE, Wish::From)),
        Meaning::PublishesUntil => Some(value.as_text().map_or(NO_DATE, Wish::Until)),
        Meaning::UnlistsIfTrue => (value.as_flag() == Some(true)).then_some(Wish::Unlist),
    }
}

/// Whether a key keeps its source from readers at the moment `now`.
pub fn withholds(field: &Field, now: Date) -> bool {
    wish(field).is_some_and(|wish| wish.withholds_at(now))
}

const NO_DATE: Wish = Wish::Unclear("one date");
const NO_FLAG: Wish = Wish::Unclear("true or false");

/// Whether the key is `draft` or `published`. Those are totem's own, so a source that they withhold
/// needs no note.
pub fn is_own_key(key: &str) -> bool {
    key == "draft" || key == "published"
}

/// Whether the key withholds if it is true, and so also if it is named with no value at all.
pub fn is_switch(key: &str) -> bool {
    meaning(key) == Some(Meaning::WithholdsIfTrue)
}

/// Whether the key holds a table of options, one of which may withhold.
pub fn holds_options(key: &str) -> bool {
    meaning(key) == Some(Meaning::BuildOptions)
}

/// Whether the key holds the date from which, or until which, a source is published.
pub fn holds_date(key: &str) -> bool {
    matches!(meaning(key), Some(Meaning::PublishesFrom | Meaning::PublishesUntil))
}

impl Wish<'_> {
    /// Whether the wish keeps a source from readers at the moment `now`. A date that cannot be read
    /// does, and so does an ambiguous one if either of its readings would.
    pub fn withholds_at(self, now: Date) -> bool {
        match self {
            Self::Withhold | Self::Unclear(_) => true,
            Self::Unlist => false,
            Self::From(written) => readings(written).is_none_or(|[a, b]| a.max(b) > now),
            Self::Until(written) => readings(written).is_none_or(|[a, b]| a.min(b) <= now),
        }
    }
}

/// Returns the two moments that a date such as `03/04/2021` may mean. For most dates they are the
/// same.
pub fn readings(written: &str) -> Option<[Date; 2]> {
    match date::arrival(written) {
        Ok(date) => Some([date, date]),
        Err(DateError::Ambiguous(a, b)) => Some([a, b].map(date::earliest_start)),
        Err(DateError::Unreadable) => None,
    }
}

fn meaning(key: &str) -> Option<Meaning> {
    let bare = if key == "_hidden" { key.into() } else { key.replace(['-', '_', ' '], "") };
    KEYS.iter().find(|(known, _)| *known == bare).map(|(_, meaning)| *meaning)
}

/// Reads a key that is true or false. `withholding` is the one of the two that withholds the
/// source.
fn switch(value: &Value, withholding: bool) -> Option<Wish<'static>> {
    // Org writes true as `t`.
    let flag = if value.as_text() == Some("t") { Some(true) } else { value.as_flag() };
    if let Some(flag) = flag {
        return (flag == withholding).then_some(Wish::Withhold);
    }
    let Some(text) = value.as_text() else { return Some(NO_FLAG) };
    // Some tools record the time of publication under such a key.
    if !withholding && date::parse(text).is_ok() {
        return None;
    }
    // Several words are the author's own data, unless they begin with an answer, as "not yet" does.
    let Some((first, _)) = text.trim().split_once(' ') else { return Some(NO_FLAG) };
    let first = first.trim_end_matches(|c: char| !c.is_alphanumeric());
    let is_answer =
        first.eq_ignore_ascii_case("not") || Value::Text(first.into()).as_flag().is_some();
    is_answer.then_some(NO_FLAG)
}

fn text_unless_false(value: &Value) -> Option<Wish<'static>> {
    if value.as_flag() == Some(false) {
        return Some(Wish::Withhold);
    }
    has_word_like(value, &["false", "never"]).then_some(NO_FLAG)
}

fn status(value: &Value) -> Option<Wish<'static>> {
    if has_word(value, &WITHHELD_STATES) {
        Some(Wish::Withhold)
    } else if has_word(value, &["hidden"]) {
        Some(Wish::Unlist)
    } else {
        has_word_like(value, &["draft", "private"]).then_some(Wish::Unclear("draft or published"))
    }
}

/// Reads Hugo's option `render`, for which older versions wrote `false` in place of `never`.
fn render_option(value: &Value) -> Option<Wish<'static>> {
    if has_word(value, &["never"]) || value.as_flag() == Some(false) {
        return Some(Wish::Withhold);
    }
    has_word_like(value, &["never", "false"]).then_some(Wish::Unclear("`render: never`"))
}

/// Whether the value is one of the words, or a list that has one. Obsidian writes a property such
/// as `status` as a list.
fn has_word(value: &Value, words: &[&str]) -> bool {
    let items = value.as_items().unwrap_or_default();
    items.iter().any(|item| words.contains(&&*item.to_lowercase()))
}

/// Whether the value is one of the words, give or take one typing mistake.
fn has_word_like(value: &Value, words: &[&str]) -> bool {
    let items = value.as_items().unwrap_or_default();
    items
        .iter()
        .any(|item| words.iter().any(|word| strsim::osa_distance(&item.to_lowercase(), word) <= 1))
}

/// Whether the value is empty, as templates for new posts often leave such keys.
fn is_blank(value: &Value) -> bool {
    value.as_text().is_some_and(|text| text.trim().is_empty())
}

fn is_empty_list(value: &Value) -> bool {
    matches!(value, Value::List(items) if items.is_empty())
}
