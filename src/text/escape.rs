//! Escapes a user's text, so that it stays text in HTML and XML.

use std::borrow::Cow;

pub use htmlize::escape_text as text;

/// Escapes `text` for the value of an attribute, in either kind of quotes.
pub fn attribute<'a>(text: impl Into<Cow<'a, str>>) -> Cow<'a, str> {
    let text = text.into();
    // Nearly all values need no escaping. Without an early exit, this test is a few vector
    // instructions.
    let needs_care = text
        .bytes()
        .fold(false, |found, byte| found | matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\''));
    if needs_care { htmlize::escape_all_quotes(text) } else { text }
}

/// Appends `text` as the content of an element.
pub fn push_text(out: &mut String, text: &str) {
    let mut copied = 0;
    for found in memchr::memchr3_iter(b'&', b'<', b'>', text.as_bytes()) {
        out.push_str(&text[copied..found]);
        out.push_str(match text.as_bytes()[found] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            _ => "&gt;",
        });
        copied = found + 1;
    }
    out.push_str(&text[copied..]);
}

/// Returns an HTML comment that holds `text`, and which nothing in that text can end.
pub fn comment(text: &str) -> String {
    let text = text.replace("-->", "-- >").replace("--!>", "--! >");
    format!("<!-- {text} -->")
}

/// Returns an attribute's value as a browser reads it, with character references decoded.
pub fn decode(written: &str) -> Cow<'_, str> {
    if written.contains('&') { htmlize::unescape_attribute(written) } else { written.into() }
}

/// Returns the text without the characters that XML 1.0 cannot hold, even escaped.
pub fn legal_xml(text: &str) -> String {
    // This test has no early exit, so that the compiler can use vector instructions.
    let is_control = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\t');
    let has_control = text.bytes().fold(false, |found, byte| found | is_control(byte));
    if !has_control && !text.contains("\u{FFFE}") && !text.contains("\u{FFFF}") {
        return text.into();
    }
    text.chars().filter_map(legal_character).collect()
}

fn legal_character(character: char) -> Option<char> {
    match character {
        '\x0B' | '\x0C' => Some(' '),
        '\t' | '\n' | '\r' => Some(character),
        '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => None,
        _ => Some(character),
    }
}
