//! Chooses the quotation marks for `smart_punctuation`. The parser sets only English ones, and
//! takes the apostrophe of `'tis` for a quotation.

use crate::text::language_tag;

/// The marks for each group of languages. Two open and close a quotation, and two do so for a
/// quotation inside it.
const MARKS: [(&str, [&str; 4]); 9] = [
    ("de-ch", ["«", "»", "‹", "›"]),
    ("pt-br", ENGLISH),
    ("de cs sk sl bg lt et is", ["„", "“", "‚", "‘"]),
    ("fr", ["«\u{A0}", "\u{A0}»", "“", "”"]),
    ("es it pt ca el nb no", ["«", "»", "“", "”"]),
    ("ru uk", ["«", "»", "„", "“"]),
    ("pl ro hu hr", ["„", "”", "‚", "’"]),
    ("sv fi", ["”", "”", "’", "’"]),
    ("ja zh-hant", ["「", "」", "『", "』"]),
];
const ENGLISH: [&str; 4] = ["“", "”", "‘", "’"];
const APOSTROPHE: &str = "’";
/// Words that begin with an apostrophe.
const ELISIONS: [&str; 8] = ["em", "n", "til", "till", "tis", "twas", "cause", "bout"];

/// The marks of one language, and whether an inner quotation is open.
pub struct Quotes {
    marks: [&'static str; 4],
    is_inner_open: bool,
}

impl Quotes {
    /// Chooses the marks for a language tag such as `de-CH`.
    pub fn new(language: &str) -> Self {
        let code = language_tag::plain(language);
        let base = language_tag::written_language(language);
        let found = MARKS
            .iter()
            .find(|(codes, _)| codes.split(' ').any(|known| known == code || known == base));
        Self { marks: found.map_or(ENGLISH, |(_, marks)| *marks), is_inner_open: false }
    }

    /// Returns the mark to show for an English one that the parser has set. `after` is the source
    /// that follows it.
    pub fn mark<'t>(&mut self, english: &'t str, after: &str) -> &'t str {
        match english {
            "“" => self.marks[0],
            "”" => self.marks[1],
            "‘" if is_elision(after) => APOSTROPHE,
            "‘" => {
                self.is_inner_open = true;
                self.marks[2]
            }
            "’" if self.is_inner_open && !after.starts_with(char::is_alphanumeric) => {
                self.is_inner_open = false;
                self.marks[3]
            }
            other => other,
        }
    }
}

/// Whether an apostrophe before this text stands for missing letters. It does in `'90s` and `'tis`,
/// but not in `'42'` or `'cause and effect'`.
fn is_elision(after: &str) -> bool {
    let length = after.find(|c: char| !c.is_alphanumeric()).unwrap_or(after.len());
    let (word, rest) = after.split_at(length);
    let digits = word.strip_suffix('s').unwrap_or(word);
    let is_year = digits.len() == 2 && digits.bytes().all(|byte| byte.is_ascii_digit());
    if word == "n" || (is_year && digits != word) {
        return true;
    }
    let line = rest.lines().next().unwrap_or_default();
    let is_closed =
        line.match_indices('\'').any(|(at, _)| !line[at + 1..].starts_with(char::is_alphanumeric));
    (is_year || ELISIONS.contains(&&*word.to_lowercase())) && !is_closed
}
