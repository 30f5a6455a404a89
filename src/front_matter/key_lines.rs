//! Recognises front matter that has no fence, and is only lines such as `Title: Low Water`. Pelican
//! and others write it so.

use crate::conventions::keys::is_usual_key;
use crate::conventions::privacy;
use crate::conventions::privacy::Wish;
use crate::read::field::{Field, Value};

/// The form of such lines.
#[derive(Clone, Copy)]
pub enum KeyLineForm {
    /// `Key: value` lines, which totem reads.
    Lines,
    /// A form that totem does not read, with its name for the error message.
    Other(&'static str),
}

/// Returns the form of the key lines that `text` begins with, or `None` if it begins with prose.
pub fn form(text: &str) -> Option<KeyLineForm> {
    let first = text.lines().next()?;
    entry(first)?;
    let form = match first.as_bytes() {
        [b'#', b'+', ..] => KeyLineForm::Other("an Org header"),
        [b'.', b'.', b' ', ..] | [b':', ..] => KeyLineForm::Other("reStructuredText fields"),
        _ => KeyLineForm::Lines,
    };
    let lines = text.lines().take_while(|line| !line.trim().is_empty());
    // Lektor separates its keys with `---`, and a value may go on in an indented line.
    let lines: Vec<&str> = lines.filter(|line| !line.starts_with([' ', '\t', '-', ';'])).collect();
    let keys: Vec<&str> = lines.iter().map_while(|line| Some(entry(line)?.0)).collect();
    let usual = keys.iter().filter(|key| is_usual_key(key)).count();
    let has_title = keys.iter().any(|key| key.eq_ignore_ascii_case("title"));
    let is_marked = matches!(form, KeyLineForm::Other(_));
    let is_private = lines[..keys.len()].iter().any(|line| withholds(line));
    let is_front_matter = usual >= 2 || (has_title && (keys.len() >= 2 || is_marked)) || is_private;
    (is_front_matter || has_closing_fence(text, usual)).then_some(form)
}

/// Whether the lines have a usual key in lower case and then a `---`. A Markdown heading above such
/// a line would begin with a capital.
fn has_closing_fence(text: &str, usual_keys: usize) -> bool {
    let mut lines = text.lines().take_while(|line| !line.trim().is_empty());
    usual_keys > 0 && text.starts_with(char::is_lowercase) && lines.any(|line| line == "---")
}

/// Whether the line is a key that generators define, or one that keeps a source from readers.
pub fn is_known_entry(line: &str) -> bool {
    entry(line).is_some_and(|(key, _)| is_usual_key(key)) || withholds(line)
}

/// Whether the line is a key that plainly bears on who may read a source. "Private: Ryan" is prose.
pub fn withholds(line: &str) -> bool {
    let Some((key, value)) = entry(line) else { return false };
    let field = Field::new(key, Value::Text(value.into()), 0);
    if privacy::holds_options(&field.key) {
        return value.is_empty() || value.contains("render");
    }
    privacy::wish(&field).is_some_and(|wish| !matches!(wish, Wish::Unclear(_)))
}

/// Returns the key and the value of a line such as `Status: draft`, `#+DRAFT: t` or `.. status:
/// draft`.
pub fn entry(line: &str) -> Option<(&str, &str)> {
    let line = ["#+", ".. ", ":"].iter().find_map(|start| line.strip_prefix(start)).unwrap_or(line);
    let (key, value) = line.split_once([':', '='])?;
    let key = key.trim_end().trim_matches('"');
    let is_word = !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    (is_word && !value.starts_with("//"))
        .then(|| (key, without_comment(value).trim().trim_matches(['"', '\'', ','])))
}

fn without_comment(value: &str) -> &str {
    value.split_once(" #").map_or(value, |(before, _)| before)
}
