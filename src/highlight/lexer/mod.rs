//! totem's own lexer, which colours the common languages.
//!
//! A language is a row of data in [`table`]. The row names one of a few modes, and each mode reads
//! the code through the one [`Scanner`]. The lexer knows tokens and no grammar, so it also copes
//! with the fragments and elisions that people put into a post.

mod code;
mod css;
mod language;
mod lines;
mod markup;
mod region;
mod scanner;
mod session;
mod shell;
mod table;
#[rustfmt::skip]
mod vocabulary;
mod yaml;

use std::sync::LazyLock;

use foldhash::HashMap;
use language::{IN_HTML, Language, Mode};
use scanner::Scanner;

/// The place at which a stretch of code ends, if it stands inside something else.
#[derive(Clone, Copy, PartialEq)]
pub enum Until {
    /// The end of the block.
    End,
    /// The first of these bytes that stands outside all brackets, such as the `}` of `${…}`.
    AnyOf(&'static [u8]),
    /// The `?>` that leads from PHP back to HTML, which may stand inside brackets too.
    PhpEnd,
}

impl Until {
    /// The end of the code in `${…}`, or in the `{…}` of JSX.
    const BRACE: Self = Self::AnyOf(b"}");
    /// The end of the code in a field such as `{price:.2f}`, where a format may follow it.
    const FIELD: Self = Self::AnyOf(b"}:");

    /// Whether the stretch ends here, where `depth` brackets are open in it.
    fn is_reached(self, scanner: &Scanner, depth: usize) -> bool {
        match self {
            Self::End => false,
            Self::AnyOf(bytes) => depth == 0 && bytes.contains(&scanner.peek(0)),
            Self::PhpEnd => scanner.is_at(b"?>"),
        }
    }
}

/// Each language, by each of its names.
static BY_NAME: LazyLock<HashMap<&str, &Language>> = LazyLock::new(|| {
    let mut named = HashMap::default();
    for language in table::LANGUAGES.iter() {
        let of_session = language.session.iter().flat_map(|session| session.names.split(' '));
        named.extend(language.names.split(' ').chain(of_session).map(|name| (name, language)));
    }
    named
});

/// Returns one name for each language, and one for each kind of session.
#[cfg(any(test, fuzzing))]
pub fn names() -> impl Iterator<Item = &'static str> {
    let languages = table::LANGUAGES.iter().map(|language| language.names);
    let lists = languages.chain([session::SHELL.names, session::PYTHON.names]);
    lists.filter_map(|names| names.split(' ').next())
}

/// Scans a whole block, and returns the scanner that holds its classes. It is `None` if the lexer
/// knows no language of that name, which must be in lower case.
pub fn scan_block<'a>(name: &str, code: &'a str) -> Option<Scanner<'a>> {
    let language = *BY_NAME.get(name)?;
    let mut scanner = Scanner::new(code);
    match language.session {
        Some(session) if session.is_shown(name, code) => session.scan(&mut scanner, code, language),
        _ if language.has(IN_HTML) => markup::php(&mut scanner, language),
        _ => scan(&mut scanner, language, Until::End),
    }
    Some(scanner)
}

/// Scans in the language's mode. Only code and shell commands can end before the block does.
fn scan(scanner: &mut Scanner, language: &Language, until: Until) {
    match language.mode {
        Mode::Code => code::scan(scanner, language, until),
        Mode::Shell => shell::scan(scanner, language, until),
        Mode::Markup => markup::scan(scanner, language),
        Mode::Css => css::scan(scanner, language),
        Mode::Yaml => yaml::scan(scanner, language),
        Mode::Settings => lines::settings(scanner, language),
        Mode::Diff => lines::diff(scanner),
    }
}
