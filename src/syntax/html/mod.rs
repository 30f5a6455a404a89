//! Finds the tags and comments of an HTML text. Whatever lies between them is text.

mod input;
mod recorder;

use std::borrow::Cow;

use html5gum::Tokenizer;
use input::Input;
use recorder::Recorder;

use super::Span;
use super::element::{BLOCK, Element};
use crate::text::{escape, one_line, splice};

/// The kind of a token. Text is none, since it is simply what lies between tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    Start,
    End,
    Comment,
    Doctype,
}

/// A tag, a comment or a doctype.
#[derive(Debug, Clone, Copy)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    pub element: &'static Element,
    pub self_closing: bool,
    /// Whether all the text up to the next token is this element's content, as in a `<script>`.
    pub holds_raw_text: bool,
    name_length: u32,
    /// The range of this token's attributes in the list that [`Tokens`] holds.
    attributes: Span,
}

/// The position of one attribute in the text.
#[derive(Debug, Clone, Copy)]
pub struct Attribute {
    pub name: Span,
    /// The span of the value, inside its quotes. If there is no value, it is the empty span at the
    /// end of the name.
    pub value: Span,
    pub quoted: bool,
}

impl Attribute {
    /// Returns the offset after the attribute, including its closing quote.
    pub fn end(self) -> usize {
        self.value.end() + usize::from(self.quoted)
    }
}

/// The tokens of one text.
#[derive(Debug, Default)]
pub struct Tokens {
    pub list: Vec<Token>,
    attributes: Vec<Attribute>,
    /// If the text ends inside a tag, a comment or a script, this has the offset at which that
    /// began and a word for it.
    pub unterminated: Option<(usize, String)>,
}

impl Tokens {
    /// Returns the token with this index. `text` is the text that was tokenised.
    pub fn tag<'a>(&'a self, text: &'a str, index: usize) -> Tag<'a> {
        let token = &self.list[index];
        Tag { text, token, attributes: &self.attributes[token.attributes.range()] }
    }

    /// Returns every token in order. `text` is the text that was tokenised.
    pub fn tags<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Tag<'a>> {
        (0..self.list.len()).map(move |index| self.tag(text, index))
    }
}

/// A token together with its text, so that its name and attributes can be read.
#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub text: &'a str,
    token: &'a Token,
    pub attributes: &'a [Attribute],
}

impl std::ops::Deref for Tag<'_> {
    type Target = Token;

    fn deref(&self) -> &Token {
        self.token
    }
}

impl<'a> Tag<'a> {
    /// Returns the element's name in lower case.
    pub fn name(&self) -> Cow<'static, str> {
        match self.element.name {
            "" => self.name_span().of(self.text).to_ascii_lowercase().into(),
            known => known.into(),
        }
    }

    /// Whether this is a start tag of the element `name`, which must be in the table of elements.
    pub fn opens(&self, name: &str) -> bool {
        self.kind == TokenKind::Start && self.element.name == name
    }

    /// Whether this is an end tag of the element `name`, which must be in the table of elements.
    pub fn closes(&self, name: &str) -> bool {
        self.kind == TokenKind::End && self.element.name == name
    }

    /// Whether the tag has an attribute.
    pub fn has(&self, name: &str) -> bool {
        self.attribute(name).is_some()
    }

    /// Returns the first attribute with this name, in any letter case.
    pub fn attribute(&self, name: &str) -> Option<&'a Attribute> {
        self.attributes.iter().find(|found| found.name.of(self.text).eq_ignore_ascii_case(name))
    }

    /// Returns an attribute's value as a browser reads it, with character references decoded.
    pub fn get(&self, name: &str) -> Option<Cow<'a, str>> {
        Some(escape::decode(self.attribute(name)?.value.of(self.text)))
    }

    /// Whether `word` is among the words of an attribute's value.
    pub fn lists(&self, name: &str, word: &str) -> bool {
        self.get(name).is_some_and(|value| {
            value.split_ascii_whitespace().any(|found| found.eq_ignore_ascii_case(word))
        })
    }

    /// Whether the tag links a stylesheet that applies by default, as an alternate one does not.
    pub fn links_stylesheet(&self) -> bool {
        self.opens("link")
            && (self.lists("rel", "stylesheet") || self.becomes_stylesheet())
            && !self.lists("rel", "alternate")
    }

    /// Whether the tag is like `<link rel="preload" as="style" onload="this.rel='stylesheet'">`.
    fn becomes_stylesheet(&self) -> bool {
        self.lists("rel", "preload")
            && self.get("onload").is_some_and(|code| code.contains("stylesheet"))
    }

    /// Returns the offset at which another attribute can be added.
    pub fn attributes_end(&self) -> usize {
        self.attributes.last().map_or(self.name_span().end(), |last| last.end())
    }
}

impl Token {
    fn name_span(&self) -> Span {
        let start = self.span.start() + if self.kind == TokenKind::End { 2 } else { 1 };
        Span::new(start, start + self.name_length as usize)
    }
}

/// Finds the tokens of an HTML text.
pub fn tokenise(text: &str) -> Tokens {
    let mut recorder = Recorder::new(text);
    // The content of a `<totem-run>` is raw text, but the tokeniser cannot end raw text at a name
    // with a hyphen. So it is restarted after each such element.
    loop {
        let rest = Input(&text.as_bytes()[recorder.position..]);
        if Tokenizer::new_with_emitter(rest, &mut recorder).next().is_none() {
            break;
        }
        match find_end_of_script(&text[recorder.position..]) {
            Some(length) => recorder.position += length,
            None => break,
        }
    }
    recorder.finish()
}

/// Returns the offset of the next `</totem-run>`.
pub fn find_end_of_script(text: &str) -> Option<usize> {
    const END: &[u8] = b"</totem-run>";
    let is_end = |at: &usize| {
        text.as_bytes()
            .get(*at..at + END.len())
            .is_some_and(|found| found.eq_ignore_ascii_case(END))
    };
    memchr::memchr_iter(b'<', text.as_bytes()).find(is_end)
}

/// Returns the text that a reader sees of some HTML, as one line. Footnote marks and ruby
/// annotations are left out.
pub fn plain_text(html: &str) -> String {
    let tokens = tokenise(html);
    let mut text = String::new();
    let mut passed = 0;
    let mut is_hidden = false;
    for tag in tokens.tags(html) {
        text += if is_hidden { "" } else { &html[passed..tag.span.start()] };
        let is_apart = tag.element.is(BLOCK) || ["br", "td", "th"].contains(&tag.element.name);
        text += if is_apart { " " } else { "" };
        let is_aside = tag.opens("rt") || tag.opens("rp") || tag.lists("role", "doc-noteref");
        passed = tag.span.end();
        is_hidden = tag.holds_raw_text || is_aside;
    }
    one_line(&htmlize::unescape(text + &html[passed..]))
}

/// Returns the HTML without its comments.
pub fn without_comments(html: String) -> String {
    if !html.contains("<!--") {
        return html;
    }
    let tokens = tokenise(&html);
    let comments = tokens.list.iter().filter(|token| token.kind == TokenKind::Comment);
    splice(&html, comments.map(|comment| (comment.span.range(), "")))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_zero_byte_in_a_name_counts_as_one() {
        let text = "<a\0\0b \0c\0=d>";
        let tokens = super::tokenise(text);
        let tag = tokens.tag(text, 0);
        assert_eq!((&*tag.name(), tag.get("\0c\0").as_deref()), ("a\0\0b", Some("d")));
    }
}
