//! Small functions on text: escaping, slugs, URLs, sorting, and the wording of counts and sizes.

pub mod escape;
pub mod language_tag;
pub mod portable;
pub mod slug;
pub mod url;

use std::borrow::Cow;
use std::ops::Range;

use regex::Regex;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Returns the text in Unicode's composed form. In that form, a file's name from macOS equals the
/// same name typed in a link.
pub fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}

/// Returns a name as Windows and macOS compare it: composed, and in lower case.
pub fn folded(name: &str) -> String {
    nfc(name).to_lowercase()
}

/// Returns the text after `prefix`, whose ASCII letters may stand in either case.
#[inline(always)]
pub fn strip_prefix_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    (start == prefix || start.eq_ignore_ascii_case(prefix)).then_some(rest)
}

/// Returns the known word that `word` may be a misspelling of, if any is near enough.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let near = known.into_iter().filter_map(|known| Some((distance(&word, known)?, known)));
    near.min().map(|(_, known)| known)
}

/// Returns how many letters differ between two words, if that is few or if one word begins or ends
/// the other.
fn distance(word: &str, known: &str) -> Option<usize> {
    let known = &*known.to_lowercase();
    let [short, long] = if word.len() < known.len() { [word, known] } else { [known, word] };
    let is_part = short.len() >= 3 && (long.starts_with(short) || long.ends_with(short));
    let distance = strsim::osa_distance(word, known);
    (is_part || distance <= (word.chars().count() / 3).clamp(1, 3)).then_some(distance)
}

/// Whether some byte and the one after it pass the test. The search has no early exit, so the
/// compiler can use vector instructions if the test joins its parts with `&` and `|`.
pub fn has_pair(text: &str, test: impl Fn(u8, u8) -> bool) -> bool {
    let pairs = text.as_bytes().iter().zip(text.as_bytes().get(1..).unwrap_or_default());
    pairs.fold(false, |found, (first, next)| found | test(*first, *next))
}

/// Returns the text with each run of white space as one space, and none at its ends.
pub fn one_line(text: &str) -> String {
    // Most text is one line already.
    let has_other_spacing = has_pair(text, |a, b| (a < b' ') | ((a == b' ') & (b <= b' ')));
    if !has_other_spacing && text.trim_ascii() == text {
        return text.into();
    }
    let mut line = String::with_capacity(text.len());
    for word in text.split_ascii_whitespace() {
        line.push_str(word);
        line.push(' ');
    }
    line.pop();
    line
}

/// A range of a text, and the new text that takes its place.
pub type Replacement = (Range<usize>, String);

/// Returns the text with each range replaced. The ranges are in order, and none overlaps another.
pub fn splice<S: AsRef<str>>(
    text: &str,
    replacements: impl IntoIterator<Item = (Range<usize>, S)>,
) -> String {
    let mut spliced = String::with_capacity(text.len());
    let mut copied = 0;
    for (range, replacement) in replacements {
        spliced += &text[copied..range.start];
        spliced += replacement.as_ref();
        copied = range.end;
    }
    spliced + &text[copied..]
}

/// Returns a count with its noun, such as "1 post" or "2 posts".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Returns a sort key that puts `2.jpg` before `10.jpg`, and `Ä` with `a`.
pub fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = base_letters(&name.to_lowercase());
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.into()))
        .collect()
}

/// Like [`natural_order`], but zeros before a number do not count, so `010` comes before `20`. The
/// order of posts and pictures is older than this, and must stay as it is.
pub fn numeric_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let mut runs = natural_order(name);
    for (length, run) in &mut runs {
        let zeros = run.iter().take_while(|byte| **byte == b'0').count();
        run.drain(..zeros);
        *length -= zeros;
    }
    runs
}

/// Returns lower-case text with the accents taken off its Latin and Greek letters.
fn base_letters(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.nfd() {
        match letter {
            '\u{300}'..='\u{36F}' => {}
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            other => plain.push(other),
        }
    }
    plain
}

/// Returns a number of bytes for people to read, such as "812 B" or "3.4 MB".
pub fn size(bytes: u64) -> String {
    match bytes {
        ..1000 => format!("{bytes} B"),
        1000..1_000_000 => format!("{:.1} KB", bytes as f64 / 1e3),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}

/// Returns the `Content-Type` for a file, by its extension.
pub fn media_type(path: &str) -> String {
    match mime_guess::from_path(path).first_or_octet_stream() {
        kind if kind.type_() == "text" => format!("{kind}; charset=utf-8"),
        kind if kind == "application/font-woff" => "font/woff".into(),
        kind => kind.to_string(),
    }
}

/// Returns the text, or `None` if it is empty.
pub fn non_empty<Text: AsRef<str>>(text: Text) -> Option<Text> {
    if text.as_ref().is_empty() { None } else { Some(text) }
}

/// Replaces control characters with spaces, so that a file's text cannot steer the terminal. Each
/// line end becomes `line_end`.
pub fn printable(text: &str, line_end: char) -> String {
    text.chars()
        .map(|character| match character {
            '\n' => line_end,
            control if control.is_control() => ' ',
            other => other,
        })
        .collect()
}

/// Compiles one of totem's own regular expressions.
pub fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}
