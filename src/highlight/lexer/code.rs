//! The mode for programming languages, and for JSON.

use super::language::{
    CAPITAL_FUNCTIONS, INSTRUCTIONS, JSX, KEYWORD_MEMBERS, Language, PERCENT_LITERALS, REGEXES,
    RUSTY, Word,
};
use super::region::{self, Region};
use super::scanner::{Scanner, is_blank, is_space, is_word};
use super::{Until, markup};
use crate::highlight::Class;

/// The first of the two bytes of a sign such as `«` or a no-break space, which code that was copied
/// from a web page often has between its words.
const LATIN_SIGN: u8 = 0xC2;

/// The kind of the last token that was no white space or comment. It decides what the next one is.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// A name or a literal, after which a slash divides.
    Operand,
    /// An operator or a keyword, after which a slash begins a regular expression.
    Operator,
    /// A `.` or `->`, which the name of a member follows.
    Access,
    /// A keyword that the name of a function follows, or the start of a line of assembly.
    Definer,
}

/// Scans code up to, and not including, its end.
pub fn scan(scanner: &mut Scanner, language: &Language, until: Until) {
    let has_instructions = language.has(INSTRUCTIONS);
    let mut last = if has_instructions { Last::Definer } else { Last::Operator };
    let mut depth: usize = 0;
    while !scanner.is_done() && !until.is_reached(scanner, depth) {
        let byte = scanner.peek(0);
        if byte == b'\n' {
            region::line_break(scanner);
            last = if has_instructions { Last::Definer } else { last };
        } else if is_blank(byte) {
            scanner.take_while(is_blank, Class::Plain);
        } else if byte == LATIN_SIGN {
            scanner.take(2, Class::Plain);
        } else if byte.is_ascii_digit() {
            number(scanner);
            last = Last::Operand;
        } else if is_word(byte) {
            last = word(scanner, language, last);
        } else if last == Last::Operand && is_apostrophe(scanner) {
            scanner.take(1, Class::Plain);
        } else if literal(scanner, language, last) || sigil(scanner, language) {
            last = Last::Operand;
        } else if let Some(class) = region::take_any(scanner, language) {
            last = if class == Class::Comment { last } else { Last::Operand };
        } else {
            depth += usize::from(matches!(byte, b'(' | b'[' | b'{'));
            depth = depth.saturating_sub(usize::from(matches!(byte, b')' | b']' | b'}')));
            last = punctuation(scanner);
        }
    }
}

/// Whether this is the `'` of a word such as `don't`, in a message that was pasted in with the code.
fn is_apostrophe(scanner: &Scanner) -> bool {
    scanner.peek(0) == b'\'' && is_word(scanner.previous()) && scanner.peek(1).is_ascii_lowercase()
}

/// Takes a number such as `0xFF`, `1_000u32`, `1'000` or `2.5e-3`.
fn number(scanner: &mut Scanner) {
    loop {
        scanner.take_while(is_word, Class::Constant);
        let is_joint = match scanner.peek(0) {
            b'.' | b'\'' => true,
            b'+' | b'-' => scanner.previous().eq_ignore_ascii_case(&b'e'),
            _ => false,
        };
        if !is_joint || !scanner.peek(1).is_ascii_digit() {
            return;
        }
        scanner.take(1, Class::Constant);
    }
}

/// Takes a word, or a string that begins with one.
fn word(scanner: &mut Scanner, language: &Language, last: Last) -> Last {
    let length = scanner.skip(0, |byte| is_word(byte) && byte != LATIN_SIGN);
    if language.has(RUSTY) && scanner.peek(length) == b'!' && scanner.peek(length + 1) != b'=' {
        scanner.take(length + 1, Class::Function);
        return Last::Operand;
    }
    let is_member = last == Last::Access;
    let meaning = language.meaning(&scanner.rest()[..length]);
    let (class, kind) = match meaning {
        _ if is_member && language.has(KEYWORD_MEMBERS) => {
            (name_class(scanner, language, length, last), Last::Operand)
        }
        Some(Word::Keyword) => (Class::Keyword, Last::Operator),
        Some(Word::Definer) => (Class::Keyword, Last::Definer),
        Some(Word::Soft) if !is_member && precedes_operand(scanner, length) => {
            (Class::Keyword, Last::Operator)
        }
        Some(Word::Constant) => (Class::Constant, Last::Operand),
        Some(Word::Type) => (Class::Type, Last::Operand),
        Some(prefix) if prefixed_string(scanner, language, length, prefix) => return Last::Operand,
        _ => (name_class(scanner, language, length, last), Last::Operand),
    };
    scanner.take(length, class);
    kind
}

/// Whether the word of this length is followed by a space and an operand, as in `type A = B`.
fn precedes_operand(scanner: &Scanner, length: usize) -> bool {
    let next = scanner.peek(scanner.skip(length, is_blank));
    is_blank(scanner.peek(length)) && (is_word(next) || b"\"'`([{*$#".contains(&next))
}

/// Returns the class for a name, which is judged by its letter case and by what stands around it.
fn name_class(scanner: &Scanner, language: &Language, length: usize, last: Last) -> Class {
    let name = &scanner.rest()[..length];
    let is_capitalised = name[0].is_ascii_uppercase();
    let is_called = scanner.peek(length) == b'(';
    let may_be_function = !is_capitalised || language.has(CAPITAL_FUNCTIONS);
    if last == Last::Definer || (is_called && may_be_function) {
        Class::Function
    } else if !is_capitalised || last == Last::Access {
        Class::Plain
    } else if length > 1 && !name.iter().any(u8::is_ascii_lowercase) {
        Class::Constant
    } else {
        Class::Type
    }
}

/// Takes a string with a prefix of this length, if a quote follows that word.
fn prefixed_string(scanner: &mut Scanner, language: &Language, length: usize, word: Word) -> bool {
    if !matches!(scanner.peek(length), b'"' | b'\'' | b'#') {
        return false;
    }
    scanner.attempt(|scanner| {
        scanner.take(length, Class::String);
        let opened = language.regions.iter().find(|region| region.opens(scanner));
        match (word, opened.filter(|region| region.class == Class::String)) {
            (Word::RawPrefix, _) => region::raw_string(scanner, language),
            (Word::TemplatePrefix, Some(string)) => {
                string.with_code(b"{", Until::FIELD).take(scanner, language)
            }
            (Word::EscapePrefix, Some(string)) => {
                Region { has_escapes: true, ..*string }.take(scanner, language)
            }
            (Word::Prefix, Some(string)) => string.take(scanner, language),
            (Word::Prefix, None) => region::character(scanner, language),
            _ => false,
        }
    })
}

/// Takes a literal that begins with punctuation and is no plain region, if one stands here.
fn literal(scanner: &mut Scanner, language: &Language, last: Last) -> bool {
    // A sign with a space before it and none after it is seldom an operator. It may begin a line,
    // or an argument, as in Ruby's `split /,/`.
    let is_argument = is_space(scanner.previous()) && !b" =\n".contains(&scanner.peek(1));
    let expects_operand = last == Last::Operator || is_argument;
    match scanner.peek(0) {
        b'\'' => language.has(RUSTY) && region::character(scanner, language),
        b'/' if !matches!(scanner.peek(1), b'/' | b'*') => {
            // The slashes of `</a>` and `<a />` belong to JSX that is shown only in part.
            let is_in_tag =
                matches!([scanner.previous(), scanner.peek(1)], [b'<', _] | [b' ', b'>']);
            language.has(REGEXES) && expects_operand && !is_in_tag && region::regex(scanner)
        }
        b'%' => {
            language.has(PERCENT_LITERALS)
                && expects_operand
                && region::percent_literal(scanner, language)
        }
        b'<' if language.has(JSX) => markup::jsx(scanner, language),
        b'<' => region::heredoc(scanner, language),
        _ => false,
    }
}

/// Takes a word with a sign before it, such as `@Override`, if one stands here.
fn sigil(scanner: &mut Scanner, language: &Language) -> bool {
    let begins_here = |sign: &str| {
        let first = scanner.peek(sign.len());
        scanner.is_at(sign.as_bytes()) && is_word(first) && !first.is_ascii_digit()
    };
    let Some((sign, class)) = language.sigils.iter().find(|(sign, _)| begins_here(sign)) else {
        return false;
    };
    let is_include = scanner.is_at(b"#include");
    scanner.take(scanner.skip(sign.len(), is_word), *class);
    if is_include {
        scanner.take_while(is_blank, Class::Plain);
        Region::string(b"<", b">").take(scanner, language);
    }
    true
}

/// Takes an operator or a bracket.
fn punctuation(scanner: &mut Scanner) -> Last {
    let (length, kind) = match scanner.rest() {
        [b'.', b'.', ..] => (scanner.skip(0, |byte| byte == b'.'), Last::Operator),
        [b':', b':', ..] => (2, Last::Operator),
        [b'+', b'+', ..] | [b'-', b'-', ..] => (2, Last::Operand),
        [b'.', next, ..] if !is_space(*next) => (1, Last::Access),
        [b'-', b'>', next, ..] if !is_space(*next) => (2, Last::Access),
        [b')' | b']' | b'}', ..] => (1, Last::Operand),
        _ => (1, Last::Operator),
    };
    scanner.take(length, Class::Plain);
    kind
}
