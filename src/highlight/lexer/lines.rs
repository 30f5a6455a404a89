//! The modes in which the start of a line says what that line is: settings files and diffs.

use super::language::{BARE_VALUES, Language};
use super::scanner::{Scanner, is_blank, is_space, is_word};
use super::{Until, code, region};
use crate::highlight::Class;

/// The class of a diff's line, by how the line begins. The first row that matches decides.
const DIFF_LINES: [(&[u8], Class); 10] = [
    (b"+++ ", Class::Keyword),
    (b"--- ", Class::Keyword),
    (b"diff ", Class::Keyword),
    (b"index ", Class::Comment),
    (b"@@", Class::Function),
    (b"+", Class::String),
    (b"> ", Class::String),
    (b"!", Class::Constant),
    (b"-", Class::Deleted),
    (b"< ", Class::Deleted),
];

/// Scans a diff.
pub fn diff(scanner: &mut Scanner) {
    while !scanner.is_done() {
        let row = DIFF_LINES.iter().find(|(start, _)| scanner.is_at(start));
        scanner.take_line(row.map_or(Class::Plain, |(_, class)| *class));
        scanner.take(1, Class::Plain);
    }
}

/// Scans TOML or an INI file.
pub fn settings(scanner: &mut Scanner, language: &Language) {
    while !scanner.is_done() {
        scanner.take_while(is_space, Class::Plain);
        if scanner.peek(0) == b'[' {
            words_up_to(b'\n', scanner, language, Class::Type);
            continue;
        }
        let is_indented = is_blank(scanner.previous());
        let has_key = scanner.attempt(|scanner| {
            words_up_to(b'=', scanner, language, Class::Keyword);
            scanner.eat(b"=", Class::Plain)
        });
        if language.has(BARE_VALUES) {
            // An indented line with no key goes on with the value above it.
            let class = if has_key || is_indented { Class::String } else { Class::Plain };
            words_up_to(b'\n', scanner, language, class);
        } else {
            code::scan(scanner, language, Until::AnyOf(b"\n"));
        }
    }
}

/// Gives a class to the words up to the byte `end`, or to the end of the line. Strings and comments
/// among them get their own.
fn words_up_to(end: u8, scanner: &mut Scanner, language: &Language, class: Class) {
    while !scanner.is_done() && ![end, b'\n'].contains(&scanner.peek(0)) {
        if is_blank(scanner.peek(0)) {
            scanner.take_while(is_blank, Class::Plain);
        } else if region::take_any(scanner, language).is_none() {
            scanner.take(scanner.skip(1, is_word), class);
        }
    }
}
