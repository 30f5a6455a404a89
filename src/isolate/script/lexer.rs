//! JavaScript as words, strings and signs. That is enough to find what it looks up and declares.

/// After these, a `/` begins a regular expression.
const BEFORE_A_VALUE: [&str; 9] =
    ["return", "typeof", "case", "in", "of", "else", "do", "void", "yield"];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lexeme<'a> {
    Word(&'a str),
    /// What stands between the quotes. A template is cut into several, with `+` between them.
    Text(&'a str),
    Sign(u8),
    Pattern,
}

pub fn lexemes(code: &str) -> Vec<Lexeme<'_>> {
    // For each open brace, whether it is the `${` of a template.
    let mut list: Vec<Lexeme> = Vec::new();
    let mut braces: Vec<bool> = Vec::new();
    let mut rest: &str = code;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let resumes_template = first == '}' && braces.pop() == Some(true);
        rest = match first {
            _ if first.is_whitespace() => after,
            _ if rest.starts_with("//") || rest.starts_with("<!--") => {
                rest.split_once('\n').map_or("", |(_, next)| next)
            }
            '/' if after.starts_with('*') => {
                after[1..].split_once("*/").map_or("", |(_, next)| next)
            }
            '/' if expects_value(list.last()) => {
                list.push(Lexeme::Pattern);
                past_pattern(after)
            }
            '"' | '\'' => {
                let (text, next) = until(after, |rest| rest.starts_with([first, '\n']));
                list.push(Lexeme::Text(text));
                next.get(1..).unwrap_or_default()
            }
            _ if first == '`' || resumes_template => {
                let (text, next) =
                    until(after, |rest| rest.starts_with('`') || rest.starts_with("${"));
                list.extend(resumes_template.then_some(Lexeme::Sign(b'+')));
                list.push(Lexeme::Text(text));
                next.strip_prefix("${").map_or(next.get(1..).unwrap_or_default(), |inner| {
                    braces.push(true);
                    list.push(Lexeme::Sign(b'+'));
                    inner
                })
            }
            _ if is_in_word(first) => {
                let (word, next) =
                    rest.split_at(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()));
                list.push(Lexeme::Word(word));
                next
            }
            _ => {
                braces.extend((first == '{').then_some(false));
                list.push(Lexeme::Sign(rest.as_bytes()[0]));
                after
            }
        };
    }
    list
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$')
}

fn expects_value(last: Option<&Lexeme>) -> bool {
    match last {
        Some(Lexeme::Word(word)) => BEFORE_A_VALUE.contains(word),
        Some(Lexeme::Sign(sign)) => !b")]}".contains(sign),
        Some(Lexeme::Text(_) | Lexeme::Pattern) => false,
        None => true,
    }
}

/// The text split where `ends` first holds, with no backslash before it.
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

fn past_pattern(text: &str) -> &str {
    let mut in_class = false;
    let (_, rest) = until(text, |rest| {
        in_class = rest.starts_with('[') || (in_class && !rest.starts_with(']'));
        rest.starts_with('\n') || (rest.starts_with('/') && !in_class)
    });
    rest.get(1..).unwrap_or_default()
}
