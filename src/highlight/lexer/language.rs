//! The form of a row in the table of languages.

use foldhash::HashMap;

use super::region::Region;
use super::session::Session;
use crate::highlight::Class;

/// A set of the traits below, as bits.
pub type Traits = u16;

/// A word is the same in any letter case, as in SQL.
pub const ANY_CASE: Traits = 1;
/// A keyword is an ordinary name after `.` or `->`, as in `promise.catch`.
pub const KEYWORD_MEMBERS: Traits = 1 << 1;
/// A capitalised name before `(` is a function, as in Go, and not a type that is being made.
pub const CAPITAL_FUNCTIONS: Traits = 1 << 2;
/// A slash may begin a regular expression.
pub const REGEXES: Traits = 1 << 3;
/// A `<` may begin an element of JSX.
pub const JSX: Traits = 1 << 4;
/// A `%` may begin a literal, such as `%w[a b]`.
pub const PERCENT_LITERALS: Traits = 1 << 5;
/// The language has Rust's lifetimes, macros with `!`, and raw strings with `#`.
pub const RUSTY: Traits = 1 << 6;
/// The code may stand in HTML, between `<?php` and `?>`.
pub const IN_HTML: Traits = 1 << 7;
/// A setting's value is text even without quotes, as in an INI file.
pub const BARE_VALUES: Traits = 1 << 8;
/// The first word of a line is an instruction or a label, and is shown as a function.
pub const INSTRUCTIONS: Traits = 1 << 9;

/// The way in which a language is scanned.
#[derive(Clone, Copy, Default)]
pub enum Mode {
    /// Words, numbers, strings and comments, as most programming languages have them.
    #[default]
    Code,
    Shell,
    Markup,
    Css,
    Yaml,
    /// Lines of `key = value` below a `[heading]`.
    Settings,
    Diff,
}

/// The meaning that a language gives to a word.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Keyword,
    /// A keyword that is followed by the name of a function, such as `def`.
    Definer,
    /// A keyword that also serves as a name, such as `type`. It counts only before an operand.
    Soft,
    Constant,
    Type,
    /// Letters that may stand before a quote, such as the `b` of `b"…"`.
    Prefix,
    /// The prefix that gives a string escapes which it otherwise lacks, as in SQL's `E'\n'`.
    EscapePrefix,
    /// The prefix of a string that has code in braces, such as the `f` of `f"{x}"`.
    TemplatePrefix,
    /// The prefix of a string that chooses its own closing, such as the `r` of `r#"…"#`.
    RawPrefix,
}

/// The words of a language: for each meaning, a list with spaces between the words.
pub type Vocabulary = &'static [(Word, &'static str)];

/// All that the lexer knows of one language.
#[derive(Clone, Default)]
pub struct Language {
    /// The names that a fence may give it, with spaces between them.
    pub names: &'static str,
    pub mode: Mode,
    pub traits: Traits,
    pub words: HashMap<&'static [u8], Word>,
    /// The strings and comments. They are tried in order, so `"""` must come before `"`.
    pub regions: Vec<Region<'static>>,
    /// The signs that give the word after them a class, as `@` does in `@Override`.
    pub sigils: &'static [(&'static str, Class)],
    /// The texts that open a heredoc if a word follows. They are tried in order too.
    pub heredocs: &'static [&'static str],
    /// The prompts, if people show sessions at a terminal in this language.
    pub session: Option<&'static Session>,
}

impl Language {
    /// Whether the language has any of these traits.
    pub fn has(&self, traits: Traits) -> bool {
        self.traits & traits != 0
    }

    /// Returns the meaning of a word, if the language gives it one.
    pub fn meaning(&self, word: &[u8]) -> Option<Word> {
        if self.has(ANY_CASE) {
            self.words.get(&*word.to_ascii_lowercase()).copied()
        } else {
            self.words.get(word).copied()
        }
    }
}

/// Returns the meaning of each word in these vocabularies.
pub fn words(vocabularies: &[Vocabulary]) -> HashMap<&'static [u8], Word> {
    let mut words = HashMap::default();
    for (meaning, list) in vocabularies.iter().copied().flatten() {
        words.extend(list.split(' ').map(|word| (word.as_bytes(), *meaning)));
    }
    words
}
