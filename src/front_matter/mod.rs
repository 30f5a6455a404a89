//! Splits a source's front matter from the content below it, and reads its keys.
//!
//! Front matter that is shown as text could publish a draft. So whatever looks like another
//! generator's front matter is either read or refused. Text that is neither is searched for
//! [`stray`] keys.

mod key_lines;
pub mod meta_tags;
pub mod metadata;
pub mod properties;
pub mod stray;
mod unfenced;

use std::ops::Range;
use std::sync::Arc;

use key_lines::KeyLineForm;

use crate::conventions::keys::is_usual_key;
use crate::conventions::privacy;
use crate::diagnostic::{Finding, Place, Rule};
use crate::read::date::Date;
use crate::read::field::{Field, SyntaxError, Value};
use crate::read::{toml, yaml};

const EXAMPLE: &str = "begin the file like this:\n---\ntitle: Low Water\ndraft: true\n---";

/// The comments that may stand above front matter.
const COMMENTS: [(&str, &str); 8] = [
    ("<!--", "-->"),
    ("{#", "#}"),
    ("%%", "%%"),
    ("{% comment %}", "{% endcomment %}"),
    ("{{/*", "*/}}"),
    ("/*", "*/"),
    ("[//]:", "\n"),
    ("[comment]:", "\n"),
];

/// A comment in the place of front matter stops the build if it has one of these keys with its
/// value. Any other line that withholds is a stray key, since a site that has one must still build.
const REFUSED_IN_COMMENTS: [(&str, &str); 4] =
    [("draft", "true"), ("published", "false"), ("status", "draft"), ("status", "hidden")];

/// The language in which a block of front matter is written.
#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Yaml,
    Toml,
    /// The inside of a JSON object, with its braces or without.
    Json,
}

/// The place and the form of a text's front matter.
enum Split {
    None,
    /// The front matter is `Key: value` lines from this offset on, with no opening fence.
    Unfenced(usize),
    /// The front matter cannot be read. The values are the offset, the cause, and the advice.
    Refused(usize, String, &'static str),
    /// The front matter is the text at `block`, and the source's content begins at the offset
    /// `content`.
    Block {
        notation: Notation,
        block: Range<usize>,
        content: usize,
    },
}

/// Returns the fields of the front matter, and the offset at which the content begins.
pub fn parse(file: &Arc<str>, text: &str) -> Result<(Vec<Field>, usize), Finding> {
    let error = |offset: usize, cause: &str, help: &str| {
        let message = format!("the front matter cannot be read: {cause}");
        Place::at(file, offset).error(Rule::FrontMatter, message, help)
    };
    let (notation, block, content) = match split(text) {
        Split::None => return Ok((Vec::new(), 0)),
        Split::Unfenced(start) => {
            return unfenced::parse(text, start)
                .map_err(|fault| error(fault.offset, &fault.message, EXAMPLE));
        }
        Split::Refused(offset, cause, help) => return Err(error(offset, &cause, help)),
        Split::Block { notation, block, content } => (notation, block, content),
    };
    let written = &text[block.clone()];
    let (fields, help) = match notation {
        Notation::Toml => (
            toml::parse(written, block.start),
            "write `key = value`, and quote text: title = \"Bread\"",
        ),
        Notation::Yaml => (
            yaml::parse(written, block.start),
            "write `key: value`, and quote a value that holds punctuation: title: \"Bread: a diary\"",
        ),
        Notation::Json => (json(written, block.start), EXAMPLE),
    };
    let fault = match fields {
        Ok(fields) => return Ok((fields, content)),
        Err(fault) => fault.or_odd_space(written, block.start),
    };
    Err(error(fault.offset, &fault.message, help))
}

/// Returns the offset at which the content begins, even if the front matter above it is faulty.
pub fn content_start(text: &str) -> usize {
    match split(text) {
        Split::Block { content, .. } => content,
        Split::Unfenced(start) => unfenced::parse(text, start).map_or(0, |(_, content)| content),
        Split::None | Split::Refused(..) => 0,
    }
}

/// Returns the title in a block of front matter that cannot be read as a whole.
pub fn title_line(block: &str) -> Option<Field> {
    let title = block.lines().find_map(|line| line.strip_prefix("title:"))?;
    Some(Field::new("title", Value::Text(title.trim().trim_matches('"').into()), 0))
}

/// Whether a text that is no source says at its top that it is a draft, or may be saying so.
pub fn may_withhold(text: &str, now: Date) -> bool {
    let fields = match parse(&"".into(), text) {
        Ok((fields, content)) => [fields, stray_keys(text, content)].concat(),
        Err(_) => stray::on_any_line(text, text),
    };
    fields.iter().any(|field| privacy::withholds(field, now))
}

/// Returns the keys that may withhold a source, and that [`parse`] has not read. `content` is the
/// offset that it gave.
pub fn stray_keys(text: &str, content: usize) -> Vec<Field> {
    let (comments, start) = leading_comments(text);
    let mut found: Vec<Field> =
        comments.into_iter().flat_map(|comment| stray::on_any_line(text, comment)).collect();
    if content == 0 {
        found.extend(stray::in_place_of_front_matter(text, start));
    } else {
        found.extend(stray::in_second_block(text, content));
    }
    found
}

/// Reads JSON with the YAML parser. JSON is valid YAML, except for its tabs.
fn json(written: &str, base: usize) -> Result<Vec<Field>, SyntaxError> {
    let spaced = written.replace('\t', " ");
    match spaced.trim_start().starts_with('{') {
        true => yaml::parse(&spaced, base),
        false => yaml::parse(&format!("{{{}}}", spaced.trim_end()), base.saturating_sub(1)),
    }
}

fn split(text: &str) -> Split {
    let (_, start) = leading_comments(text);
    let found = match fenced(text, start) {
        Split::None => json_object(text, start),
        found => found,
    };
    if !matches!(found, Split::None) {
        return found;
    }
    if text[..start].lines().any(is_refused_in_comment) {
        return Split::Refused(0, "it is written as a comment".into(), EXAMPLE);
    }
    match key_lines::form(&text[start..]) {
        Some(KeyLineForm::Lines) => Split::Unfenced(start),
        Some(KeyLineForm::Other(form)) => {
            Split::Refused(start, format!("it is written as {form}"), EXAMPLE)
        }
        None => Split::None,
    }
}

fn is_refused_in_comment(line: &str) -> bool {
    let line = stray::without_signs(line).to_lowercase();
    key_lines::entry(&line).is_some_and(|entry| REFUSED_IN_COMMENTS.contains(&entry))
}

/// Returns the inside of each comment that the text begins with, and the offset of the first thing
/// that a reader would see.
fn leading_comments(text: &str) -> (Vec<&str>, usize) {
    let mut comments = Vec::new();
    let mut rest = text.trim_start_matches(is_invisible);
    while let Some((inside, after)) =
        COMMENTS.iter().find_map(|(start, end)| rest.strip_prefix(start)?.split_once(end))
    {
        comments.push(inside);
        rest = after.trim_start_matches(is_invisible);
    }
    (comments, text.len() - rest.len())
}

fn is_invisible(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}')
}

/// Finds front matter between two fences such as `---`, if one begins at `fence_at`.
fn fenced(text: &str, fence_at: usize) -> Split {
    let mut lines = text[fence_at..].split_inclusive('\n');
    let opening = lines.next().unwrap_or_default();
    let Some(mark) = ['-', '+', ';']
        .into_iter()
        .find(|mark| opening.get(..3).is_some_and(|start| is_fence(start, *mark)))
    else {
        return Split::None;
    };
    let label = opening
        .trim_start_matches(mark)
        .split('#')
        .next()
        .unwrap_or_default()
        .trim()
        .to_lowercase();
    let notation = match (mark, &*label) {
        (_, "toml") | ('+', "") => Notation::Toml,
        (_, "json") | (';', "") => Notation::Json,
        (_, "" | "yaml" | "yml") => Notation::Yaml,
        (
            _,
            "js" | "javascript" | "node" | "ts" | "coffee" | "coffeescript" | "cson" | "json5"
            | "ini" | "edn" | "xml",
        ) => {
            return Split::Refused(fence_at, format!("it is written in `{label}`"), EXAMPLE);
        }
        _ => return Split::None,
    };
    let is_indented = text[..fence_at].ends_with([' ', '\t']);
    let start = fence_at + opening.len();
    let mut end = start;
    let mut has_keys = false;
    let mut has_prose = false;
    for line in lines {
        // An indented fence is part of a value, unless the whole block is indented.
        let fence = if is_indented { line.trim_start() } else { line };
        if is_fence(fence, mark) || (mark == '-' && is_fence(fence, '.')) {
            let is_prose = has_prose && !has_keys && notation == Notation::Yaml;
            let block = Split::Block { notation, block: start..end, content: end + line.len() };
            return if is_prose { Split::None } else { block };
        }
        // Prose between two `---` lines is Markdown between two rules. Anything like a key makes it
        // front matter, however mistyped.
        has_keys |= is_key(line);
        has_prose |= !line.trim().is_empty() && !line.trim_start().starts_with(['#', '{']);
        end += line.len();
    }
    match text[start..].lines().find(|line| !line.trim().is_empty() && !line.starts_with('#')) {
        Some(first) if is_key(first) || !label.is_empty() => Split::Refused(
            fence_at,
            "it is never closed".into(),
            "repeat this line below the last key",
        ),
        _ => Split::None,
    }
}

/// Finds front matter that is a JSON object. It must have a usual key, and stand on lines of its
/// own.
fn json_object(text: &str, start: usize) -> Split {
    let rest = &text[start..];
    if !rest.strip_prefix('{').is_some_and(|inner| inner.trim_start().starts_with('"')) {
        return Split::None;
    }
    let mut objects = serde_json::Deserializer::from_str(rest).into_iter::<serde_json::Map<_, _>>();
    let object = objects.next();
    let end = start + objects.byte_offset();
    let ends_line = text[end..].lines().next().is_none_or(|after| after.trim().is_empty());
    match object {
        Some(Ok(object)) if ends_line && object.keys().any(|key| is_usual_key(key)) => {
            Split::Block { notation: Notation::Json, block: start..end, content: end }
        }
        Some(Err(fault))
            if rest
                .lines()
                .take_while(|line| !line.is_empty())
                .filter_map(|line| line.split('"').nth(1))
                .any(is_usual_key) =>
        {
            Split::Refused(start, fault.to_string(), EXAMPLE)
        }
        _ => Split::None,
    }
}

fn is_fence(line: &str, mark: char) -> bool {
    let line = line.trim_end();
    line.len() >= 3 && line.chars().all(|character| character == mark)
}

fn is_key(line: &str) -> bool {
    line.split_once([':', '=', '：']).is_some_and(|(key, value)| {
        !key.trim().is_empty() && key.trim().chars().all(is_in_key) && !value.starts_with("//")
    })
}

fn is_in_key(character: char) -> bool {
    character.is_alphanumeric() || "_-.\"'".contains(character)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn content(text: &str) -> &str {
        &text[parse(&"a.md".into(), text).unwrap().1..]
    }

    #[test]
    fn fences_are_found_as_people_type_them() {
        for text in [
            "---\na: 1\n---\nx",
            "\n \n--- \na: 1\n---\t\nx",
            "---\n---\nx",
            "---\n# nothing\n---\nx",
            "---\na: 1\n...\nx",
            "----\na: 1\n----\nx",
            "---\na: |\n  ---\n---\nx",
            "  ---\n  a: 1\n  ---\nx",
            "+++\na = 1\n+++\nx",
        ] {
            assert_eq!(content(text), "x", "{text:?}");
        }
    }

    #[test]
    fn rules_in_prose_are_content() {
        for text in
            ["---\nOnce upon a time.\n---\nx", "---\n\nThe end.", "---", "x\n---\na: 1\n---"]
        {
            assert_eq!(content(text), text);
        }
    }

    #[test]
    fn mistyped_metadata_is_never_content() {
        for text in [
            "---\ndraft:true\n---",
            "---\ndraft = true\n---",
            "---\ndraft: true\n",
            "+++\ndraft: true\n+++",
        ] {
            assert!(parse(&"a.md".into(), text).is_err(), "{text:?}");
        }
    }
}
