//! Reads front matter that lacks a fence: bare `Key: value` lines, or a block that has only its
//! closing line.

use super::key_lines;
use crate::read::field::{Field, SyntaxError, Value};
use crate::read::{toml, yaml};

/// The keys whose values are taken as typed, even with a `:`, a `#` or brackets in them. Pelican
/// and MultiMarkdown do that too.
const PROSE_KEYS: [&str; 4] = ["title", "subtitle", "summary", "description"];

/// Returns the fields of the front matter that begins at `start`, and the offset of the content.
pub fn parse(text: &str, start: usize) -> Result<(Vec<Field>, usize), SyntaxError> {
    let (fields, content) = match closed_block(&text[start..]) {
        Some((block, fence)) => {
            (block_fields(block, fence, start)?, start + block.len() + fence.len())
        }
        None => bare_lines(&text[start..], start),
    };
    // A withholding key right below the lines may be one more of them, as in Lektor's files. It
    // must not be published as text.
    let rest = &text[content..];
    let mut adjoining = rest.lines().take_while(|line| !line.trim().is_empty());
    if fields.is_empty() || adjoining.any(key_lines::withholds) {
        let message = "its lines are not all `Key: value`".into();
        return Err(SyntaxError { offset: content, message });
    }
    Ok((fields, content))
}

/// Returns the lines above a closing fence, and the fence's own line.
fn closed_block(text: &str) -> Option<(&str, &str)> {
    let mut length = 0;
    let mut has_gap = false;
    // After a blank line, `Note: …` and `# Heading` are content, unless a known key follows.
    let mut is_doubtful = false;
    for line in text.split_inclusive('\n') {
        if matches!(line.trim_end(), "---" | "..." | "+++") {
            return (!is_doubtful).then(|| (&text[..length], line));
        }
        let is_inner = line.starts_with([' ', '\t', '-', '#', '[']);
        if line.trim().is_empty() {
            has_gap = true;
        } else if key_lines::is_known_entry(line) {
            has_gap = false;
            is_doubtful = false;
        } else if is_inner || key_lines::entry(line).is_some() {
            is_doubtful |= has_gap;
        } else {
            return None;
        }
        length += line.len();
    }
    None
}

fn block_fields(block: &str, fence: &str, base: usize) -> Result<Vec<Field>, SyntaxError> {
    if fence.starts_with('+') {
        return toml::parse(block, base);
    }
    yaml::parse(block, base).or_else(|fault| match bare_lines(block, base) {
        (fields, end) if end == base + block.len() => Ok(fields),
        _ => Err(fault),
    })
}

/// Returns the fields up to the first line that is no field, and the offset of that line.
fn bare_lines(text: &str, base: usize) -> (Vec<Field>, usize) {
    let mut fields = Vec::new();
    let mut passed = 0;
    loop {
        let rest = &text[passed..];
        let mut lines = rest.split_inclusive('\n');
        let first = lines.next().unwrap_or_default();
        let takes_items = first.trim_end().ends_with(':');
        let continued = lines.take_while(|line| {
            let is_indented = line.starts_with([' ', '\t']) && !line.trim().is_empty();
            is_indented || (takes_items && line.starts_with("- "))
        });
        let entry = &rest[..first.len() + continued.map(str::len).sum::<usize>()];
        let Some(field) = field(entry, base + passed) else { return (fields, base + passed) };
        fields.push(field);
        passed += entry.len();
    }
}

fn field(entry: &str, offset: usize) -> Option<Field> {
    let (key, written) = entry.split_once(':')?;
    let is_key = key.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && key.chars().all(|c| c.is_alphanumeric() || "_- ".contains(c));
    if !is_key || written.starts_with("//") {
        return None;
    }
    let as_typed = Field::new(key, Value::Text(written.trim().into()), offset);
    let is_quoted = written.trim_start().starts_with(['"', '\'']);
    if PROSE_KEYS.contains(&&*as_typed.key) && !is_quoted {
        return Some(as_typed);
    }
    let as_yaml = yaml::parse(entry, offset).ok().and_then(|mut fields| fields.pop());
    Some(as_yaml.unwrap_or(as_typed))
}
