//! The mode for shell commands, in which a word's meaning depends on its place in the command.

use super::language::{Language, Word};
use super::scanner::{Scanner, is_blank, is_space, is_word};
use super::{Until, region};
use crate::highlight::Class;

/// The place in a command that the next word takes.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// The start, where a word is a keyword, an assignment or the name of a program.
    Command,
    /// The value of an assignment, after which the command may still begin.
    Value,
    /// The word after `for` or `case`, which `in` follows.
    Subject,
    Argument,
}

/// Scans commands up to, and not including, their end.
pub fn scan(scanner: &mut Scanner, language: &Language, until: Until) {
    let mut place = Place::Command;
    let mut depth: usize = 0;
    while !scanner.is_done() && !is_at_end(scanner, until, depth) {
        let byte = scanner.peek(0);
        if byte == b'\n' {
            region::line_break(scanner);
            place = Place::Command;
        } else if is_blank(byte) {
            scanner.take_while(is_blank, Class::Plain);
            place = if place == Place::Value { Place::Command } else { place };
        } else if byte == b'\\' {
            scanner.take(2, Class::Plain);
        } else if scanner.eat(b"<<<", Class::Plain)
            || region::take_any(scanner, language).is_some()
            || region::heredoc(scanner, language)
        {
            place = if place == Place::Command { Place::Argument } else { place };
        } else if b";|&()`".contains(&byte) {
            depth += usize::from(byte == b'(');
            depth = depth.saturating_sub(usize::from(byte == b')'));
            place = after_operator(scanner);
            scanner.take(1, Class::Plain);
        } else {
            place = word(scanner, language, place);
        }
    }
}

/// Whether the commands end here. One that has opened a heredoc goes on past the end of its line.
fn is_at_end(scanner: &Scanner, until: Until, depth: usize) -> bool {
    let awaits_heredoc = scanner.peek(0) == b'\n' && !scanner.heredocs.is_empty();
    until.is_reached(scanner, depth) && !awaits_heredoc
}

/// Returns the place that follows the operator at the scanner's position.
fn after_operator(scanner: &Scanner) -> Place {
    match [scanner.previous(), scanner.peek(0)] {
        // These begin a redirection, an array and a sum.
        [b'>', b'&'] | [b'=' | b'(', b'('] => Place::Argument,
        _ => Place::Command,
    }
}

/// Takes a word, and returns the place of the next one.
fn word(scanner: &mut Scanner, language: &Language, place: Place) -> Place {
    let name_length = scanner.skip(0, is_word);
    if place == Place::Command && name_length > 0 && scanner.peek(name_length) == b'=' {
        scanner.take(name_length + 1, Class::Plain);
        return Place::Value;
    }
    let length = scanner.skip(1, |byte| !is_space(byte) && !b";|&()`<\"'$\\".contains(&byte));
    let word = &scanner.rest()[..length];
    let begins_word = !is_word(scanner.previous());
    let is_program = is_word(word[0]) || matches!(word, [b'.' | b'/' | b'~', _, ..]);
    let (class, next) = match (place, language.meaning(word)) {
        (Place::Command, Some(Word::Keyword)) => (Class::Keyword, Place::Command),
        (Place::Command, Some(Word::Definer)) => (Class::Keyword, Place::Subject),
        (Place::Command, _) if is_program && begins_word => (Class::Function, Place::Argument),
        (Place::Command, _) if matches!(word, b"{" | b"!") => (Class::Plain, Place::Command),
        (Place::Command, _) => (Class::Plain, Place::Argument),
        (Place::Subject, _) if word == b"in" => (Class::Keyword, Place::Argument),
        _ => (Class::Plain, place),
    };
    scanner.take(length, class);
    next
}
