//! Finds the URLs and ids that CSS mentions, and escapes text for CSS.

pub mod tree;

use std::borrow::Cow;

use cssparser::{ParseError, Parser, Token};

use super::Span;
use crate::text::splice;

/// A kind of thing that CSS refers to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mention {
    /// The address in a `url()` or an `image-set()`.
    Url,
    /// The address in an `@import`.
    Import,
    /// The name after `#` in a selector.
    Id,
}

/// Returns each mention with its span, which leaves out the quotes, `url(` and `#`.
pub fn mentions(css: &str) -> Vec<(Mention, Span)> {
    let mut found = Vec::new();
    // Each mention needs a function, a block or an at-rule, and few `style` attributes have one.
    if memchr::memchr3(b'(', b'{', b'@', css.as_bytes()).is_none() {
        return found;
    }
    scan(&mut Parser::new(css), css, None, &mut found);
    found.sort_by_key(|(_, span)| span.start());
    found
}

/// Finds the mentions in one block. `strings` says what a quoted string stands for in it. Returns
/// the `#names` that no block has followed yet.
fn scan(
    parser: &mut Parser,
    css: &str,
    strings: Option<Mention>,
    found: &mut Vec<(Mention, Span)>,
) -> Vec<Span> {
    // `#abc` is an id if a block follows it, and a colour if a semicolon does.
    let mut hashes = Vec::new();
    let mut after_import = false;
    loop {
        parser.skip_whitespace();
        let start = parser.position();
        let Ok(token) = parser.next().cloned() else { return hashes };
        let written = parser.slice_from(start);
        let url = if after_import { Mention::Import } else { Mention::Url };
        let mut enter = |strings: Option<Mention>| {
            let inner = parser.parse_nested_block(|inner| {
                Ok::<_, ParseError<()>>(scan(inner, css, strings, found))
            });
            inner.unwrap_or_default()
        };
        match &token {
            Token::Function(name) if name.eq_ignore_ascii_case("url") => _ = enter(Some(url)),
            Token::Function(name) if name.ends_with("image-set") => _ = enter(Some(Mention::Url)),
            Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock => {
                hashes.extend(enter(None))
            }
            Token::CurlyBracketBlock => {
                enter(None);
                found.extend(hashes.drain(..).map(|span| (Mention::Id, span)));
            }
            Token::UnquotedUrl(_) => {
                let inner = written.split_once('(').map_or(written, |(_, inner)| inner);
                found.push((
                    url,
                    Span::within(css, inner.strip_suffix(')').unwrap_or(inner).trim_ascii()),
                ));
            }
            Token::QuotedString(_) => {
                let (quote, inner) = written.split_at(1);
                let span = Span::within(css, inner.strip_suffix(quote).unwrap_or(inner));
                found
                    .extend(strings.or(after_import.then_some(url)).map(|mention| (mention, span)));
            }
            Token::IDHash(_) => hashes.push(Span::within(css, &written[1..])),
            Token::Semicolon => hashes.clear(),
            _ => {}
        }
        after_import =
            matches!(&token, Token::AtKeyword(name) if name.eq_ignore_ascii_case("import"));
    }
}

/// Decodes the backslash escapes in a mention.
pub fn unescape(written: &str) -> Cow<'_, str> {
    if !written.contains('\\') {
        return written.into();
    }
    let quoted = format!("\"{written}\"");
    Parser::new(&quoted).expect_string().map_or(written.into(), |text| text.to_string().into())
}

/// Escapes an id or a name, so that it can stand in a selector.
pub fn identifier(id: &str) -> String {
    let mut escaped = String::new();
    cssparser::serialize_identifier(id, &mut escaped).expect("a string takes any text");
    escaped
}

/// Returns a text as a CSS string, with its quotes.
pub fn string(text: &str) -> String {
    let mut quoted = String::new();
    cssparser::serialize_string(text, &mut quoted).expect("a string takes any text");
    quoted
}

/// Escapes CSS for the content of a `<style>`, so that nothing in it can end the element.
pub fn in_element(css: &str) -> String {
    // In valid CSS, `</style` can only stand in a string or a comment, where `<\/style` means the
    // same.
    let lowered = css.to_ascii_lowercase();
    splice(css, lowered.match_indices("</style").map(|(at, _)| (at..at + 1, "<\\")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_strings_and_colours_are_no_mentions() {
        let css = r#"@import "a.css"; @import url('b.css') print; /* url(no) */
            :is(#c) p { color: #fed; content: "url(no)"; background: URL( d.png ), image-set("e.png" 2x); color: #abc }"#;
        let found: Vec<_> =
            mentions(css).into_iter().map(|(kind, span)| (kind, span.of(css))).collect();
        use Mention::*;
        assert_eq!(
            found,
            [(Import, "a.css"), (Import, "b.css"), (Id, "c"), (Url, "d.png"), (Url, "e.png")]
        );
    }
}
