//! The mode for HTML and XML, which also serves for JSX and for the HTML around PHP.

use super::language::{IN_HTML, JSX, Language};
use super::region::{self, Region};
use super::scanner::{Scanner, is_blank, is_space, is_word};
use super::table::SLASHES;
use super::{Until, code};
use crate::highlight::Class;

const COMMENT: Region = Region::comment(b"<!--", b"-->");
const CDATA: Region = Region::raw(b"<![CDATA[", b"]]>");
const PHP_OPENINGS: [&[u8]; 2] = [b"<?php", b"<?="];
/// The elements whose content is in another language: their start tag, end tag and language.
const EMBEDDED: [(&[u8], &[u8], &str); 2] =
    [(b"<script", b"</script", "js"), (b"<style", b"</style", "css")];

/// Scans a block of PHP. It begins as HTML only if it begins with a tag, since most samples leave
/// out `<?php`.
pub fn php(scanner: &mut Scanner, language: &Language) {
    if scanner.peek(scanner.skip(0, is_space)) != b'<' {
        php_code(scanner, language);
    }
    scan(scanner, language);
}

/// Takes PHP code, and the `?>` that ends it.
fn php_code(scanner: &mut Scanner, language: &Language) {
    code::scan(scanner, language, Until::PhpEnd);
    scanner.eat(b"?>", Class::Keyword);
}

/// Scans tags, and the text between them.
pub fn scan(scanner: &mut Scanner, language: &Language) {
    while !scanner.is_done() {
        let is_markup = COMMENT.take(scanner, language)
            || CDATA.take(scanner, language)
            || embedded_code(scanner, language)
            || tag_with_content(scanner, language);
        if !is_markup {
            scanner.take(1, Class::Plain);
        }
        scanner.take_while(|byte| byte != b'<', Class::Plain);
    }
}

/// Takes a tag. After a `<script>` or a `<style>`, it takes that element's content too.
fn tag_with_content(scanner: &mut Scanner, language: &Language) -> bool {
    let is_opened = |start: &[u8]| scanner.is_at(start) && !is_in_name(scanner.peek(start.len()));
    let embedded = EMBEDDED.iter().find(|(start, ..)| is_opened(start));
    let mut depth = 0;
    let is_tag = scanner.attempt(|scanner| tag(scanner, language, &mut depth));
    if let Some((_, end, name)) = embedded
        && let Some(inner) = super::BY_NAME.get(name)
        && depth > 0
    {
        scanner.within(scanner.find(end), |scanner| super::scan(scanner, inner, Until::End));
    }
    is_tag
}

/// Takes a whole element of JSX, if one begins here. Otherwise the `<` is an operator.
pub fn jsx(scanner: &mut Scanner, language: &Language) -> bool {
    // A block that shows code with the `<script>` around it has code there, and not text.
    if is_word(scanner.previous()) || scanner.peek(1) == b'/' || scanner.is_at(b"<script") {
        return false;
    }
    scanner.attempt(|scanner| {
        let mut depth = 0;
        while tag(scanner, language, &mut depth) {
            if depth == 0 {
                return true;
            }
            jsx_content(scanner, language);
        }
        false
    })
}

/// Takes the text and the code between two tags of JSX. That text has no `>`, so the generic
/// function `<T>(x: T) => x` is soon known to be no element.
fn jsx_content(scanner: &mut Scanner, language: &Language) {
    loop {
        scanner.take_while(|byte| !b"<>{}\n".contains(&byte), Class::Plain);
        if scanner.eat(b"\n", Class::Plain) {
            // People put comments on lines of their own here, although a browser would show them.
            scanner.take_while(is_blank, Class::Plain);
            SLASHES.take(scanner, language);
        } else if !embedded_code(scanner, language) && !COMMENT.take(scanner, language) {
            return;
        }
    }
}

/// Takes a tag, and counts the elements that are open in `depth`. Returns whether the tag ends.
fn tag(scanner: &mut Scanner, language: &Language, depth: &mut isize) -> bool {
    let is_end_tag = scanner.peek(1) == b'/';
    let name_start = if b"/!?".contains(&scanner.peek(1)) { 2 } else { 1 };
    let first = scanner.peek(name_start);
    if scanner.peek(0) != b'<' || first.is_ascii_digit() || !(is_word(first) || first == b'>') {
        return false;
    }
    scanner.take(name_start, Class::Plain);
    scanner.take_while(is_in_name, Class::Keyword);
    while !scanner.is_done() {
        if scanner.eat(b"/>", Class::Plain) {
            return true;
        } else if scanner.eat(b">", Class::Plain) {
            *depth += if is_end_tag { -1 } else { 1 };
            return true;
        } else if !embedded_code(scanner, language) && !part_of_tag(scanner, language) {
            return false;
        }
    }
    false
}

/// Takes the name or value of an attribute, or the space between them. Returns false at anything
/// that cannot stand in a tag.
fn part_of_tag(scanner: &mut Scanner, language: &Language) -> bool {
    let byte = scanner.peek(0);
    let is_jsx = language.has(JSX);
    if matches!(byte, b'"' | b'\'') {
        let quote = &scanner.rest()[..1];
        let mut value = Region::raw(quote, quote);
        if language.has(IN_HTML) {
            value = value.with_code(b"<?", Until::PhpEnd);
        }
        return value.take(scanner, language);
    } else if is_jsx && byte == b'/' {
        return region::take_any(scanner, language).is_some();
    } else if scanner.previous() == b'=' && !is_space(byte) {
        scanner.take(scanner.skip(1, |byte| !is_space(byte) && byte != b'>'), Class::String);
    } else if is_in_name(byte) {
        scanner.take_while(is_in_name, Class::Type);
    } else if byte == b'<' || (is_jsx && byte != b'=' && !is_space(byte)) {
        return false;
    } else {
        scanner.take(1, Class::Plain);
    }
    true
}

/// Takes the code that the language has inside markup: `{…}` in JSX, or `<?php … ?>`.
fn embedded_code(scanner: &mut Scanner, language: &Language) -> bool {
    if language.has(JSX) && scanner.is_at(b"{") {
        return scanner.attempt(|scanner| {
            scanner.take(1, Class::Plain);
            code::scan(scanner, language, Until::BRACE);
            scanner.eat(b"}", Class::Plain)
        });
    }
    let is_php =
        language.has(IN_HTML) && PHP_OPENINGS.iter().any(|open| scanner.eat(open, Class::Keyword));
    if is_php {
        php_code(scanner, language);
    }
    is_php
}

fn is_in_name(byte: u8) -> bool {
    is_word(byte) || matches!(byte, b'-' | b':' | b'.')
}
