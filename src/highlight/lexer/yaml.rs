//! The mode for YAML.

use super::language::Language;
use super::region;
use super::scanner::{Scanner, is_blank, is_space};
use crate::highlight::Class;

/// Scans a document a line at a time.
pub fn scan(scanner: &mut Scanner, language: &Language) {
    // The brackets of `[a, b]` and `{a: b}` that are open.
    let mut depth: usize = 0;
    // The column of the last key or dash. The text of a block scalar is indented further.
    let mut parent_column = 0;
    while !scanner.is_done() {
        let line_start = scanner.position();
        while !scanner.is_done() && !scanner.eat(b"\n", Class::Plain) {
            let byte = scanner.peek(0);
            let column = scanner.position() - line_start;
            if is_blank(byte) || byte == b',' || (byte == b':' && !is_space(scanner.previous())) {
                scanner.take(1, Class::Plain);
            } else if matches!(byte, b'[' | b'{' | b']' | b'}') {
                let is_opening = matches!(byte, b'[' | b'{');
                depth = if is_opening { depth + 1 } else { depth.saturating_sub(1) };
                scanner.take(1, Class::Plain);
            } else if matches!(byte, b'&' | b'*' | b'!') {
                scanner.take_while(|byte| !is_space(byte) && !b",]}".contains(&byte), Class::Type);
            } else if matches!(byte, b'|' | b'>') && depth == 0 {
                block_scalar(scanner, language, parent_column);
            } else if indicator(scanner) || scalar(scanner, language, depth > 0) {
                parent_column = column;
            }
        }
    }
}

/// Takes the dash of an item, or a mark such as `---`, if one stands here.
fn indicator(scanner: &mut Scanner) -> bool {
    let length = scanner.skip(0, |byte| matches!(byte, b'-' | b'?' | b':' | b'.'));
    let is_alone = length > 0 && ends_token(scanner.peek(length));
    scanner.take(if is_alone { length } else { 0 }, Class::Plain);
    is_alone
}

/// Takes a scalar or a comment. Returns whether it is a key.
fn scalar(scanner: &mut Scanner, language: &Language, is_in_brackets: bool) -> bool {
    let start = scanner.position();
    if region::take_any(scanner, language).is_none() {
        let text = &scanner.rest()[..bare_length(scanner, is_in_brackets)];
        let is_number = text.iter().any(u8::is_ascii_digit)
            && text.iter().all(|byte| byte.is_ascii_digit() || b"+-._".contains(byte));
        let is_constant = is_number || language.meaning(text).is_some();
        scanner.take(text.len(), if is_constant { Class::Constant } else { Class::String });
    }
    let is_key = scanner.peek(scanner.skip(0, is_blank)) == b':';
    if is_key {
        scanner.reclassify(start..scanner.position(), Class::Keyword);
    }
    is_key
}

/// Returns the length of a scalar that has no quotes, without the spaces after it.
fn bare_length(scanner: &Scanner, is_in_brackets: bool) -> usize {
    let mut length = 1;
    loop {
        let next = scanner.skip(length, is_blank);
        let is_end = match scanner.peek(next) {
            0 | b'\n' => true,
            b'#' => next > length,
            b':' => ends_token(scanner.peek(next + 1)),
            b',' | b']' | b'}' => is_in_brackets,
            _ => false,
        };
        if is_end {
            return length;
        }
        length = next + 1;
    }
}

/// Takes a `|` or `>`, and the lines after it that are indented past `parent_column`.
fn block_scalar(scanner: &mut Scanner, language: &Language, parent_column: usize) {
    scanner.take_while(|byte| !matches!(byte, b'#' | b'\n'), Class::Plain);
    region::take_any(scanner, language);
    while !scanner.is_done() && scanner.peek(0) == b'\n' {
        let text_start = scanner.skip(1, is_blank);
        if text_start - 1 <= parent_column && scanner.peek(text_start) != b'\n' {
            return;
        }
        scanner.take(text_start, Class::Plain);
        scanner.take_line(Class::String);
    }
}

fn ends_token(byte: u8) -> bool {
    byte == 0 || is_space(byte)
}
