//! Splits JavaScript into words, strings and signs, which is enough to find what a script looks up
//! and declares.
//!
//! The hard part is `/`. It divides where a value has just ended, as in `n++ / 2`, and it begins a
//! regular expression where a value must follow, as in `if (x) /a/.test(x)`.

use Lexeme::{Pattern, Sign, Text, Word};

/// The keywords after which a value or a statement follows.
const BEFORE_A_VALUE: [&str; 14] = [
    "await",
    "case",
    "default",
    "delete",
    "do",
    "else",
    "in",
    "instanceof",
    "new",
    "return",
    "throw",
    "typeof",
    "void",
    "yield",
];

/// The keywords whose parentheses hold a condition, after which a statement follows.
const BEFORE_A_CONDITION: [&str; 4] = ["if", "for", "while", "with"];

/// One piece of a script. White space and comments are left out.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lexeme<'a> {
    /// A name, a keyword or a number.
    Word(&'a str),
    /// The text between the quotes of a string. A template literal is cut into several texts, with
    /// a `+` on each side of every `${…}`.
    Text(&'a str),
    /// One character of punctuation, so that `=>` is two signs.
    Sign(u8),
    /// A regular expression.
    Pattern,
}

/// The kind of content that an open `(` or `{` holds.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    /// A condition or a block. A statement follows the closing bracket.
    Statement,
    /// Arguments, an expression or an object. The closing bracket ends a value.
    Value,
    /// The `${…}` of a template literal, whose text goes on after the closing bracket.
    Template,
}

/// The lexemes that have been read so far, and the brackets that tell whether the next `/` divides
/// or begins a regular expression.
#[derive(Default)]
struct Lexer<'a> {
    lexemes: Vec<Lexeme<'a>>,
    /// The brackets that are open, outermost first.
    open: Vec<Bracket>,
    /// The bracket that was closed last.
    closed: Option<Bracket>,
}

/// Returns the lexemes of `code`. Any text gives some result, even if it is no valid JavaScript.
pub fn lexemes(code: &str) -> Vec<Lexeme<'_>> {
    let mut lexer = Lexer::default();
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        rest = lexer.read(first, rest);
    }
    lexer.lexemes
}

impl<'a> Lexer<'a> {
    /// Reads one lexeme or comment from `code`, which begins with `first`. Returns the rest.
    fn read(&mut self, first: char, code: &'a str) -> &'a str {
        let after = &code[first.len_utf8()..];
        if first.is_whitespace() {
            return after;
        }
        if code.starts_with("//") || code.starts_with("<!--") {
            return code.split_once('\n').map_or("", |(_, next)| next);
        }
        if let Some(comment) = code.strip_prefix("/*") {
            return comment.split_once("*/").map_or("", |(_, next)| next);
        }
        if is_in_word(first) {
            let (word, next) = code.split_at(code.find(|c| !is_in_word(c)).unwrap_or(code.len()));
            self.lexemes.push(Word(word));
            return next;
        }
        match first {
            '/' if self.expects_value() => {
                self.lexemes.push(Pattern);
                past_pattern(after)
            }
            '"' | '\'' => {
                let (text, next) = until(after, |rest| rest.starts_with([first, '\n']));
                self.lexemes.push(Text(text));
                next.get(1..).unwrap_or_default()
            }
            '`' => self.read_template(after),
            '}' if self.open.last() == Some(&Bracket::Template) => {
                self.open.pop();
                self.lexemes.push(Sign(b'+'));
                self.read_template(after)
            }
            _ => {
                self.push_sign(code.as_bytes()[0]);
                after
            }
        }
    }

    /// Reads the text of a template literal, up to its end or its next `${`. Returns the rest.
    fn read_template(&mut self, code: &'a str) -> &'a str {
        let (text, next) = until(code, |rest| rest.starts_with('`') || rest.starts_with("${"));
        self.lexemes.push(Text(text));
        let Some(expression) = next.strip_prefix("${") else {
            return next.get(1..).unwrap_or_default();
        };
        self.open.push(Bracket::Template);
        self.lexemes.push(Sign(b'+'));
        expression
    }

    fn push_sign(&mut self, sign: u8) {
        match sign {
            b'(' if self.ends_with_keyword(&BEFORE_A_CONDITION) => {
                self.open.push(Bracket::Statement)
            }
            b'{' if self.expects_block() => self.open.push(Bracket::Statement),
            b'(' | b'{' => self.open.push(Bracket::Value),
            b')' | b'}' => self.closed = self.open.pop(),
            _ => {}
        }
        self.lexemes.push(Sign(sign));
    }

    /// Whether a value or a statement must come next, so that a `/` begins a regular expression.
    fn expects_value(&self) -> bool {
        match self.lexemes[..] {
            [.., Sign(b')' | b'}')] => self.closed == Some(Bracket::Statement),
            [.., Sign(b']') | Text(_) | Pattern] => false,
            [.., Sign(b'+'), Sign(b'+')] | [.., Sign(b'-'), Sign(b'-')] => false,
            // A number may end with its point, as `1.` does.
            [.., Word(_), Sign(b'.')] => false,
            // `of` is a keyword after the variable of a loop, and a name anywhere else.
            [.., Word(_) | Sign(b']' | b'}'), Word("of")] => true,
            [.., Word(_)] => self.ends_with_keyword(&BEFORE_A_VALUE),
            [.., Sign(_)] | [] => true,
        }
    }

    /// Whether a `{` would begin a block here, and not an object.
    fn expects_block(&self) -> bool {
        match self.lexemes[..] {
            [.., Sign(b';' | b'{' | b'}' | b')') | Word("do" | "else")] => true,
            [.., Sign(b'='), Sign(b'>')] | [] => true,
            _ => !self.expects_value(),
        }
    }

    /// Whether the last lexeme is one of `keywords`. After a point, as in `range.in`, none is one.
    fn ends_with_keyword(&self, keywords: &[&str]) -> bool {
        match self.lexemes[..] {
            [.., Sign(b'.'), Word(_)] => false,
            [.., Word(word)] => keywords.contains(&word),
            _ => false,
        }
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$')
}

/// Splits `text` at the first place where `ends` holds and no backslash escapes the character.
fn until(text: &str, mut ends: impl FnMut(&str) -> bool) -> (&str, &str) {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if ends(&text[at..]) {
            return text.split_at(at);
        }
    }
    text.split_at(text.len())
}

/// Returns what follows a regular expression. `text` begins after its opening `/`.
fn past_pattern(text: &str) -> &str {
    let mut in_class = false;
    let (_, rest) = until(text, |rest| {
        in_class = rest.starts_with('[') || (in_class && !rest.starts_with(']'));
        rest.starts_with('\n') || (rest.starts_with('/') && !in_class)
    });
    rest.get(1..).unwrap_or_default()
}
