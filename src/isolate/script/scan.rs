//! Finds what a script looks up and declares, as far as its text shows without running it.

use foldhash::HashSet;

use super::signs::{self, Clue};
use crate::syntax::script;
use crate::syntax::script::Lexeme::{self, Sign, Text, Word};
use crate::syntax::{Span, css};
use crate::text::url;

/// The functions of browsers, jQuery and D3 whose first argument is a selector.
const SELECTING: [&str; 10] = [
    "querySelector",
    "querySelectorAll",
    "closest",
    "matches",
    "$",
    "$$",
    "jQuery",
    "find",
    "select",
    "selectAll",
];

/// The way in which a script looks an element up, which decides how a new id is written there.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lookup {
    /// A bare id, as in `getElementById("out")`.
    Id,
    /// An id in a selector, as in `querySelector("#out")`.
    Selector,
    /// A fragment, as in `location.hash = "#out"`.
    Address,
}

/// The results of scanning one script. Every span is a span of the script's text.
#[derive(Default)]
pub struct Scan {
    /// Each id that the script looks up.
    pub lookups: Vec<(Span, Lookup)>,
    /// Whether the script looks up an id or a selector that is not written out in the call.
    pub computes_lookups: bool,
    /// The strings that are no look-up, each with whether a `+` joins more to its end.
    pub strings: Vec<(Span, bool)>,
    /// The names that are never declared and only used as `name.…`. A browser makes such a variable
    /// for each id.
    pub free_names: Vec<Span>,
    /// The script's top-level names and the handlers that it sets, such as `window.onload`. Each
    /// comes with whether a second declaration throws.
    pub declared: Vec<(Span, bool)>,
    /// The classes that the script gives to `<html>` or `<body>`.
    pub root_classes: Vec<Span>,
    /// Whether the script acts on the place where its tag stands, as `document.write` does.
    pub writes_in_place: bool,
    /// Whether the script names `document.body` or `document.documentElement`.
    pub uses_root: bool,
    pub clues: Vec<(Clue, Span)>,
}

impl Scan {
    /// Scans a script.
    pub fn of(code: &str) -> Self {
        let list = script::lexemes(code);
        let mut scan = Self::default();
        let mut bound: HashSet<&str> = HashSet::default();
        for (index, lexeme) in list.iter().enumerate() {
            match (&list[..index], lexeme, &list[index + 1..]) {
                (before, Text(text), after) => scan.read_string(code, before, text, after),
                (
                    _,
                    Word("getElementById" | "querySelector" | "querySelectorAll" | "$"),
                    [Sign(b'('), argument @ ..],
                ) => {
                    scan.computes_lookups |= !matches!(
                        argument,
                        [Text(_), Sign(b')' | b','), ..]
                            | [Word("document" | "window" | "this" | "function"), ..]
                    );
                }
                (
                    [.., Word("document"), Sign(b'.')],
                    Word("write" | "writeln" | "currentScript"),
                    _,
                ) => scan.writes_in_place = true,
                ([.., Word("document"), Sign(b'.')], Word("body" | "documentElement"), _) => {
                    scan.uses_root = true
                }
                (
                    [.., Word(object @ ("window" | "document")), Sign(b'.')],
                    Word(event),
                    [Sign(b'='), next, ..],
                ) if event.starts_with("on") && *next != Sign(b'=') => {
                    let span = Span::new(
                        Span::within(code, object).start(),
                        Span::within(code, event).end(),
                    );
                    scan.declared.push((span, false));
                }
                ([.., Sign(b'.')], ..) => {}
                (_, Word(name), [Sign(b'.'), ..]) => scan.free_names.push(Span::within(code, name)),
                (_, Word(name), _) => _ = bound.insert(name),
                _ => {}
            }
        }
        bound.extend([
            "document",
            "window",
            "location",
            "history",
            "navigator",
            "console",
            "screen",
            "event",
            "top",
            "parent",
            "self",
        ]);
        scan.free_names.retain(|name| !bound.contains(name.of(code)));
        scan.read_declarations(code, &list);
        scan.clues = signs::find(code, &list);
        scan
    }

    fn read_string(&mut self, code: &str, before: &[Lexeme], text: &str, after: &[Lexeme]) {
        let span = Span::within(code, text);
        let goes_on = after.first() == Some(&Sign(b'+'));
        let signs = before
            .iter()
            .rev()
            .take(3)
            .take_while(|lexeme| matches!(lexeme, Sign(b'=' | b'!')))
            .count();
        let is_address = signs > 0
            && matches!(before[..before.len() - signs], [.., Sign(b'.'), Word("hash" | "href")]);
        match before {
            [.., Word("getElementById"), Sign(b'(')] if !goes_on => {
                return self.lookups.push((span, Lookup::Id));
            }
            [.., Word(function), Sign(b'(')]
                if SELECTING.contains(function) && !text.trim_start().starts_with('<') =>
            {
                let whole = hashes(text)
                    .map(|id| Span::within(code, id))
                    .filter(|id| !goes_on || id.end() < span.end());
                self.lookups.extend(whole.map(|id| (id, Lookup::Selector)));
                if !goes_on {
                    return;
                }
            }
            [
                ..,
                Word("body" | "documentElement"),
                Sign(b'.'),
                Word("classList"),
                Sign(b'.'),
                Word(_),
                Sign(b'('),
            ] => self.root_classes.push(span),
            _ if is_address && text.starts_with('#') && !goes_on => {
                return self.lookups.push((Span::within(code, &text[1..]), Lookup::Address));
            }
            _ => {}
        }
        self.strings.push((span, goes_on));
    }

    fn read_declarations(&mut self, code: &str, list: &[Lexeme]) {
        // `listing` is set while a `var`, `let` or `const` goes on, since a comma then begins
        // another name.
        let mut depth: usize = 0;
        let mut listing: Option<bool> = None;
        for (index, lexeme) in list.iter().enumerate() {
            let is_value = matches!(list[..index], [.., Sign(sign)] | [.., Sign(sign), Word("async")] if !b";})]".contains(&sign));
            let throws = match lexeme {
                Sign(b'(' | b'[' | b'{') => {
                    depth += 1;
                    None
                }
                Sign(b')' | b']' | b'}') => {
                    depth = depth.saturating_sub(1);
                    None
                }
                _ if depth > 0 => None,
                Sign(b';') => listing.take().and(None),
                Sign(b',') => listing,
                Word(keyword @ ("var" | "let" | "const")) if !is_value => {
                    Some(*listing.insert(*keyword != "var"))
                }
                Word(keyword @ ("function" | "class")) if !is_value => Some(*keyword == "class"),
                _ => None,
            };
            let Some(throws) = throws else { continue };
            let names = declared_names(&list[index + 1..]);
            self.declared.extend(names.into_iter().map(|name| (Span::within(code, name), throws)));
        }
    }
}

/// Returns the name that `rest` begins with, or the names in its pattern, as in `{sin, cos: c} =
/// Math`.
fn declared_names<'a>(rest: &[Lexeme<'a>]) -> Vec<&'a str> {
    match rest {
        [Word(name), ..] => vec![name],
        [Sign(b'{' | b'['), inner @ ..] => {
            let length =
                inner.iter().position(|lexeme| matches!(lexeme, Sign(b'}' | b']'))).unwrap_or(0);
            let entries = inner[..length].split(|lexeme| *lexeme == Sign(b','));
            entries
                .filter_map(|entry| match entry {
                    [Word(_), Sign(b':'), Word(name), ..]
                    | [Word(name)]
                    | [Word(name), Sign(b'='), ..] => Some(*name),
                    _ => None,
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Returns the name after each `#` of a selector.
pub fn hashes(selector: &str) -> impl Iterator<Item = &str> {
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_');
    selector
        .split('#')
        .skip(1)
        .map(move |rest| &rest[..rest.find(|c| !in_name(c)).unwrap_or(rest.len())])
}

/// Whether the script's text has a sign that it gives some picture another address.
pub fn may_set_source(text: &str) -> bool {
    [".src=", ".src =", "(\"src\",", "('src',"].iter().any(|sign| text.contains(sign))
}

impl Lookup {
    /// Returns an id as this kind of look-up writes it, safe between any sort of quotes.
    pub fn write(self, id: &str) -> String {
        let text = match self {
            Self::Id => id.into(),
            Self::Selector => css::identifier(id),
            Self::Address => url::encode_fragment(id).into(),
        };
        text.encode_utf16().map(escape_unit).collect()
    }
}

/// Writes one UTF-16 unit so that it is safe between any sort of quotes.
fn escape_unit(unit: u16) -> String {
    match u8::try_from(unit) {
        Ok(b'\\') => "\\\\".into(),
        Ok(byte) if byte.is_ascii_alphanumeric() || b"-_:/.%".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("\\u{unit:04x}"),
    }
}

/// Whether a script that sets fonts or animations has these words in one of its strings.
pub fn has_word_in_string(code: &str, words: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '#' | '/');
    let has_word = |text: &str| {
        text.match_indices(words).any(|(at, _)| {
            !text[..at].ends_with(in_word) && !text[at + words.len()..].starts_with(in_word)
        })
    };
    // In a script that sets neither, such a string is more likely a class with the same name as the
    // keyframes.
    let sets_style = ["animation", "font"].iter().any(|word| code.contains(word));
    sets_style
        && code.contains(words)
        && script::lexemes(code).iter().any(|lexeme| matches!(lexeme, Text(text) if has_word(text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_patterns_and_other_strings_are_no_lookups() {
        let code = r##"// getElementById("no")
            a = /"getElementById('no')[/]/.test(b) / 2; c = "#no"; /* $("#no") */
            d = `${document.getElementById('a')} getElementById("no")`;
            $(`#b > #c .d`); querySelector("#e #no" + n); location.hash = "#f""##;
        let found: Vec<&str> =
            Scan::of(code).lookups.iter().map(|(span, _)| span.of(code)).collect();
        assert_eq!(found, ["a", "b", "c", "e", "f"]);
    }

    #[test]
    fn a_slash_is_told_from_the_start_of_a_pattern() {
        let lookup = "; document.getElementById(\"out\"); // /";
        let divisions = [
            "n++ / 2",
            "n-- / 2",
            "a[0]++ / 2",
            "1. / 2",
            "range.in / 2",
            "of / 2",
            "f(x) / 2",
            "a.if(x) / 2",
            "x = { valueOf } / 2",
            "`${a}` / 2",
        ];
        let patterns = [
            "n + /'/.lastIndex",
            "if (f(x)) /'/.test(x)",
            "while (x) /'/.test(x)",
            "{ } /'/.test(x)",
            "if (x) { } else { } /'/.test(x)",
            "throw /'/",
            "await /'/",
            "x instanceof /'/.constructor",
            "for (x of /'/.exec(y))",
            "[.../'/.exec(y)]",
            "`${/'/.test(x)}`",
        ];
        for before in divisions.into_iter().chain(patterns) {
            let code = [before, lookup].concat();
            let found: Vec<&str> =
                Scan::of(&code).lookups.iter().map(|(span, _)| span.of(&code)).collect();
            assert_eq!(found, ["out"], "{before}");
        }
    }

    #[test]
    fn only_top_level_names_are_declared() {
        let code = "const a = f(x, y), b = function no() { let no }\nfor (var no;;) {} class c {} async function d() {}";
        let found: Vec<&str> =
            Scan::of(code).declared.iter().map(|(span, _)| span.of(code)).collect();
        assert_eq!(found, ["a", "b", "c", "d"]);
    }
}
