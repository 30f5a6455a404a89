//! Finds the keys that may withhold a source, but stand where totem reads no front matter.
//!
//! An editor turns `---` into a dash, or an author puts the front matter in a comment. The text is
//! then content, and would be published in spite of its `draft: true`. Such a key is called a stray
//! key.

use super::key_lines;
use crate::conventions::privacy;
use crate::read::field::{Field, Value};
use crate::syntax::Span;

/// The characters of which people draw a rule, or into which an editor turns `---`.
const RULE_SIGNS: &str = "-+=*_;.‐‑‒–—―−－─━";

/// Returns the stray keys on every line of `piece`, which is a slice of `text`.
pub fn on_any_line(text: &str, piece: &str) -> Vec<Field> {
    let lines = piece.lines().filter(|line| key_lines::entry(without_signs(line)).is_some());
    let entries = lines.flat_map(|line| line.split([',', ';', '{']));
    entries.filter_map(|entry| field(text, entry)).collect()
}

/// Returns the stray keys at the top of a source that has no front matter. Its content begins at
/// `start`.
pub fn in_place_of_front_matter(text: &str, start: usize) -> Vec<Field> {
    let content = &text[start..];
    if let Some(object) = leading_object(content) {
        return on_any_line(text, object);
    }
    let (block, rest) = split_key_lines(content);
    let mut found = on_any_line(text, block);
    // "Private: Ryan" is prose, unless a rule above it marks it as front matter.
    if !block.lines().next().is_some_and(begins_with_rule) {
        found.retain(|field| is_lower_case(text, field));
    }
    // A title, or a letter that was typed by accident, may stand above the front matter.
    if let Some((first_line, below)) = rest.split_once('\n')
        && !begins_code(first_line)
    {
        found.extend(in_second_block(text, Span::within(text, below).start()));
    }
    found
}

/// Returns the stray keys in what looks like a second block of front matter, from `start` on. Prose
/// has lines such as "Status: Draft" too, so a key counts only in lower case, and only in a block
/// that has a rule.
pub fn in_second_block(text: &str, start: usize) -> Vec<Field> {
    let (block, _) = split_key_lines(&text[start..]);
    if !block.lines().any(begins_with_rule) {
        return Vec::new();
    }
    let mut found = on_any_line(text, block);
    found.retain(|field| is_lower_case(text, field));
    found
}

/// Splits `text` after the rules, keys and values that it begins with.
fn split_key_lines(text: &str) -> (&str, &str) {
    let mut length = 0;
    let mut follows_key = false;
    for line in text.split_inclusive('\n') {
        let is_key = key_lines::entry(line).is_some();
        let is_value = follows_key && line.starts_with([' ', '\t', '-', '#', '[']);
        let is_blank = line.trim().is_empty();
        let is_rule =
            begins_with_rule(line) && !line.starts_with("    ") && !line.starts_with('\t');
        if !(is_key || is_value || is_blank || is_rule) {
            break;
        }
        follows_key = !is_blank;
        length += line.len();
    }
    text.split_at(length)
}

/// Returns the object in braces that the text begins with, if it ends at a line end in the first
/// paragraph.
fn leading_object(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let paragraph = inner.split("\n\n").next()?.trim_end();
    let is_closed = paragraph.ends_with('}') || paragraph.contains("}\n");
    (is_closed && !inner.starts_with(['{', '%'])).then_some(paragraph)
}

/// Whether the line is a rule, or begins with one, as `--- draft: true` does.
fn begins_with_rule(line: &str) -> bool {
    let line = line.trim();
    let is_rule = !line.is_empty() && line.chars().all(|c| RULE_SIGNS.contains(c) || c == ' ');
    is_rule || line.starts_with("--") || line.starts_with("++")
}

/// Whether the line opens a sample of code, in which front matter is only an example.
fn begins_code(line: &str) -> bool {
    ["```", "~~~", "<", "{"].iter().any(|start| line.trim_start().starts_with(start))
}

fn is_lower_case(text: &str, field: &Field) -> bool {
    !text[field.offset..].starts_with(char::is_uppercase)
}

/// Returns the entry without the punctuation of a comment, a rule or an object around it.
pub fn without_signs(entry: &str) -> &str {
    entry.trim_matches(|c: char| !c.is_alphanumeric() && c != '_')
}

/// Returns the entry as a field, if it has a bearing on publishing. `entry` is a slice of `text`.
fn field(text: &str, entry: &str) -> Option<Field> {
    let (key, value) = key_lines::entry(without_signs(entry))?;
    // Logseq writes a property with two colons.
    let value = Value::Text(value.trim_start_matches([':', ' ']).into());
    let field = Field::new(key, value, Span::within(text, key).start());
    privacy::wish(&field).is_some().then_some(field)
}
