//! The mode for CSS.

use super::language::Language;
use super::region;
use super::scanner::{Scanner, is_space, is_word};
use crate::highlight::Class;

/// The part of a rule in which a word stands.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Selector,
    Property,
    /// A declaration's value, or what follows the name of an at-rule.
    Value,
}

/// Scans rules, and also declarations that are shown without their rule.
pub fn scan(scanner: &mut Scanner, language: &Language) {
    let mut part = None;
    while !scanner.is_done() {
        let byte = scanner.peek(0);
        if is_space(byte) {
            scanner.take_while(is_space, Class::Plain);
        } else if ends_statement(byte) {
            scanner.take(1, Class::Plain);
            part = None;
        } else if region::take_any(scanner, language).is_none() {
            let current = part.unwrap_or_else(|| first_part(scanner));
            part = Some(token(scanner, current));
        }
    }
}

/// Looks ahead to tell a selector such as `a:hover {` from a declaration such as `top:0;`.
fn first_part(scanner: &Scanner) -> Part {
    let has_block = scanner.peek(scanner.skip(0, |byte| !ends_statement(byte))) == b'{';
    if has_block { Part::Selector } else { Part::Property }
}

/// Takes one token, and returns the part in which the next one stands.
fn token(scanner: &mut Scanner, part: Part) -> Part {
    let byte = scanner.peek(0);
    let length = scanner.skip(1, is_in_name);
    let is_number = byte.is_ascii_digit()
        || (matches!(byte, b'.' | b'-') && scanner.peek(1).is_ascii_digit())
        || (byte == b'#' && part == Part::Value);
    match (byte, part) {
        (b'@' | b'!', _) => {
            scanner.take(length, Class::Keyword);
            return Part::Value;
        }
        (b':', Part::Property) => {
            scanner.take(1, Class::Plain);
            return Part::Value;
        }
        _ if is_number => {
            let is_in_number = |byte: u8| is_word(byte) || matches!(byte, b'.' | b'%');
            scanner.take(scanner.skip(1, is_in_number), Class::Constant);
        }
        (b'.' | b'#' | b':', Part::Selector) => scanner.take(length, Class::Type),
        _ if !is_in_name(byte) => scanner.take(1, Class::Plain),
        (_, Part::Selector) => scanner.take(length, Class::Keyword),
        (_, Part::Property) => scanner.take(length, Class::Type),
        (_, Part::Value) => value_word(scanner, length),
    }
    part
}

fn value_word(scanner: &mut Scanner, length: usize) {
    let is_bare_url = scanner.is_at(b"url(") && !matches!(scanner.peek(4), b'"' | b'\'');
    let is_function = scanner.peek(length) == b'(';
    scanner.take(length, if is_function { Class::Function } else { Class::Constant });
    if is_bare_url {
        scanner.take(1, Class::Plain);
        scanner.take_while(|byte| !matches!(byte, b')' | b'\n'), Class::String);
    }
}

fn ends_statement(byte: u8) -> bool {
    matches!(byte, b'{' | b'}' | b';')
}

fn is_in_name(byte: u8) -> bool {
    is_word(byte) || byte == b'-'
}
