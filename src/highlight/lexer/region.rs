//! Scans what has an opening and a closing: strings, comments, regular expressions and heredocs.

use super::language::{Language, RUSTY};
use super::scanner::{Scanner, is_space, is_word};
use super::{Until, scan};
use crate::highlight::Class;

/// One way to write a string or a comment.
#[derive(Clone, Copy)]
pub struct Region<'a> {
    pub open: &'a [u8],
    /// The text that closes the region. If it is empty, the region ends with its line.
    pub close: &'a [u8],
    pub class: Class,
    /// Whether a backslash takes the meaning from the next character.
    pub has_escapes: bool,
    pub spans_lines: bool,
    /// Whether an opening inside the region needs a closing of its own.
    pub nests: bool,
    /// Whether the region opens only after white space, as the `#` of a shell's comment does.
    pub needs_space: bool,
    /// The text that begins code inside the region, such as `${`, and where that code ends.
    pub interpolation: Option<(&'a [u8], Until)>,
}

impl<'a> Region<'a> {
    /// Returns a string on one line, with escapes.
    pub const fn string(open: &'a [u8], close: &'a [u8]) -> Self {
        Self { has_escapes: true, spans_lines: false, ..Self::raw(open, close) }
    }

    /// Returns a string that may span lines, with escapes.
    pub const fn long(open: &'a [u8], close: &'a [u8]) -> Self {
        Self { has_escapes: true, ..Self::raw(open, close) }
    }

    /// Returns a string that may span lines, and has no escapes.
    pub const fn raw(open: &'a [u8], close: &'a [u8]) -> Self {
        Self {
            open,
            close,
            class: Class::String,
            has_escapes: false,
            spans_lines: true,
            nests: false,
            needs_space: false,
            interpolation: None,
        }
    }

    /// Returns a comment.
    pub const fn comment(open: &'a [u8], close: &'a [u8]) -> Self {
        Self { class: Class::Comment, ..Self::raw(open, close) }
    }

    /// Returns the same region with code inside it, which begins after `open`.
    pub const fn with_code(self, open: &'a [u8], until: Until) -> Self {
        Self { interpolation: Some((open, until)), ..self }
    }

    /// Whether the region opens at the scanner's position.
    pub fn opens(&self, scanner: &Scanner) -> bool {
        scanner.is_at(self.open) && (!self.needs_space || is_space(scanner.previous()))
    }

    /// Takes the region if it opens here and also closes. Returns whether it does.
    pub fn take(&self, scanner: &mut Scanner, language: &Language) -> bool {
        self.opens(scanner) && scanner.attempt(|scanner| self.take_to_close(scanner, language))
    }

    fn take_to_close(&self, scanner: &mut Scanner, language: &Language) -> bool {
        if self.close.is_empty() {
            scanner.take_line(self.class);
            return true;
        }
        scanner.take(self.open.len(), self.class);
        let mut depth = 1;
        while depth > 0 && !scanner.is_done() {
            if scanner.eat(self.close, self.class) {
                // Where there are no escapes, a quote that is written twice stands for one.
                let is_doubled = self.is_raw_quote() && scanner.eat(self.close, self.class);
                depth -= usize::from(!is_doubled);
            } else if self.nests && scanner.eat(self.open, self.class) {
                depth += 1;
            } else if scanner.peek(0) == b'\n' && !self.spans_lines {
                return false;
            } else if scanner.peek(0) == b'\\' && self.has_escapes {
                scanner.take(2, self.class);
            } else if !self.take_code(scanner, language) {
                // No opening or closing begins with a letter or a space.
                scanner.take(scanner.skip(1, |byte| is_word(byte) || byte == b' '), self.class);
            }
        }
        depth == 0
    }

    fn is_raw_quote(&self) -> bool {
        !self.has_escapes && self.close.len() == 1
    }

    /// Takes the code that begins here inside the region, if any does.
    fn take_code(&self, scanner: &mut Scanner, language: &Language) -> bool {
        let Some((open, until)) = self.interpolation else { return false };
        // Where one brace begins code, two stand for a brace.
        if open == b"{" && scanner.eat(b"{{", self.class) {
            return true;
        }
        scanner.is_at(open)
            && scanner.attempt(|scanner| {
                scanner.take(open.len(), self.class);
                scan(scanner, language, until);
                until.is_reached(scanner, 0)
            })
    }
}

/// Takes a string or a comment of the language, if one begins here. Returns its class.
pub fn take_any(scanner: &mut Scanner, language: &Language) -> Option<Class> {
    let taken = language.regions.iter().find(|region| region.take(scanner, language))?;
    Some(taken.class)
}

/// Takes what follows the prefix of a raw string: `#"…"#` in Rust, or `"x(…)x"` in C++.
pub fn raw_string(scanner: &mut Scanner, language: &Language) -> bool {
    let has_hashes = language.has(RUSTY);
    let rest = scanner.rest();
    let (length, close) = if has_hashes {
        let hashes = scanner.skip(0, |byte| byte == b'#');
        (hashes, [b"\"", &rest[..hashes]].concat())
    } else {
        let name_end = scanner.skip(1, |byte| !b"()\"".contains(&byte) && !is_space(byte));
        (name_end, [b")", &rest[1..name_end], b"\""].concat())
    };
    scanner.peek(length) == if has_hashes { b'"' } else { b'(' }
        && Region::raw(&rest[..=length], &close).take(scanner, language)
}

/// Takes one character in single quotes. Anything longer begins with one of Rust's lifetimes.
pub fn character(scanner: &mut Scanner, language: &Language) -> bool {
    let is_continuation = |byte: u8| byte & 0xC0 == 0x80;
    let is_single = scanner.peek(scanner.skip(2, is_continuation)) == b'\'';
    (is_single || scanner.peek(1) == b'\\') && Region::string(b"'", b"'").take(scanner, language)
}

/// Takes a regular expression between slashes, with its flags. It may span lines only if its first
/// slash ends a line, which is how Ruby's are written when they have comments.
pub fn regex(scanner: &mut Scanner) -> bool {
    let spans_lines = scanner.peek(1) == b'\n';
    scanner.attempt(|scanner| {
        scanner.take(1, Class::String);
        let mut is_in_brackets = false;
        while !scanner.is_done() && (spans_lines || scanner.peek(0) != b'\n') {
            let byte = scanner.peek(0);
            scanner.take(if byte == b'\\' { 2 } else { 1 }, Class::String);
            is_in_brackets = byte == b'[' || (is_in_brackets && byte != b']');
            if byte == b'/' && !is_in_brackets {
                scanner.take_while(|byte| byte.is_ascii_lowercase(), Class::String);
                return true;
            }
        }
        false
    })
}

/// Takes one of Ruby's literals that choose their own brackets, such as `%w[a b]`.
pub fn percent_literal(scanner: &mut Scanner, language: &Language) -> bool {
    const OPENINGS: &[u8] = b"([{<|!/'\"";
    const CLOSINGS: &[u8] = b")]}>|!/'\"";
    let prefix = if b"qQwWiIrsx".contains(&scanner.peek(1)) { 2 } else { 1 };
    let Some(index) = OPENINGS.iter().position(|open| *open == scanner.peek(prefix)) else {
        return false;
    };
    let region = Region::long(&OPENINGS[index..=index], &CLOSINGS[index..=index]);
    scanner.attempt(|scanner| {
        scanner.take(prefix, Class::String);
        Region { nests: true, ..region }.take(scanner, language)
    })
}

/// Takes the opening of a heredoc, such as `<<-'END'`, if one stands here. Its text is taken by
/// [`line_break`].
pub fn heredoc(scanner: &mut Scanner, language: &Language) -> bool {
    let Some(open) = language.heredocs.iter().find(|open| scanner.is_at(open.as_bytes())) else {
        return false;
    };
    let is_quoted = b"'\"\\".contains(&scanner.peek(open.len()));
    let start = open.len() + usize::from(is_quoted);
    let end = scanner.skip(start, is_word);
    if end <= start || scanner.peek(start).is_ascii_digit() {
        return false;
    }
    scanner.heredocs.push(&scanner.rest()[start..end]);
    let has_end_quote = is_quoted && scanner.peek(end) == scanner.peek(open.len());
    scanner.take(end + usize::from(has_end_quote), Class::String);
    true
}

/// Takes a line break, and then the text of each heredoc that the line has opened.
pub fn line_break(scanner: &mut Scanner) {
    scanner.take(1, Class::Plain);
    for word in std::mem::take(&mut scanner.heredocs) {
        scanner.attempt(|scanner| heredoc_text(scanner, word));
    }
}

fn heredoc_text(scanner: &mut Scanner, word: &[u8]) -> bool {
    while !scanner.is_done() {
        scanner.take_while(is_space, Class::String);
        let line = scanner.line();
        // Only punctuation may follow the closing word, as in PHP's `END;`.
        if let Some([] | [b';' | b',' | b')', ..]) = line.trim_ascii_end().strip_prefix(word) {
            scanner.take(word.len(), Class::String);
            return true;
        }
        scanner.take(line.len(), Class::String);
    }
    false
}
