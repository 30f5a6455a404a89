//! The quotation marks of `smart_punctuation`. The parser sets English ones, and knows no elision.

/// For each group of languages: the marks that open and close a quotation, and one inside it.
const MARKS: [(&str, [&str; 4]); 9] = [
    ("de-ch", ["«", "»", "‹", "›"]),
    ("pt-br", ENGLISH),
    ("de cs sk sl bg lt et is", ["„", "“", "‚", "‘"]),
    ("fr", ["«\u{A0}", "\u{A0}»", "“", "”"]),
    ("es it pt ca el nb no", ["«", "»", "“", "”"]),
    ("ru uk", ["«", "»", "„", "“"]),
    ("pl ro hu hr", ["„", "”", "‚", "’"]),
    ("sv fi", ["”", "”", "’", "’"]),
    ("ja", ["「", "」", "『", "』"]),
];
const ENGLISH: [&str; 4] = ["“", "”", "‘", "’"];
const APOSTROPHE: &str = "’";
/// Words that begin with an apostrophe.
const ELISIONS: [&str; 8] = ["em", "n", "til", "till", "tis", "twas", "cause", "bout"];

pub struct Quotes {
    marks: [&'static str; 4],
    is_inner_open: bool,
}

impl Quotes {
    pub fn new(language: &str) -> Self {
        let code = language.to_ascii_lowercase();
        let base = code.split('-').next().unwrap_or_default();
        let found = MARKS
            .iter()
            .find(|(codes, _)| codes.split(' ').any(|known| known == code || known == base));
        Self { marks: found.map_or(ENGLISH, |(_, marks)| *marks), is_inner_open: false }
    }

    /// The mark for one that the parser has set. `after` is the source that follows it.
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

/// `'90s`, `'99` and `'tis`, but not `'42'` or `'cause and effect'`.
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
