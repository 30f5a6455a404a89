//! Receives the tokeniser's events, and records only the positions of tokens and attributes.

use html5gum::{Emitter, State};

use super::{Attribute, Token, TokenKind, Tokens};
use crate::syntax::Span;
use crate::syntax::element::{CODE, Element, RAW, TOTEM};
use crate::syntax::open_elements::OpenElements;

/// The state of tokenising one text.
pub struct Recorder<'a> {
    text: &'a str,
    /// The offset up to which the tokeniser has read.
    pub position: usize,
    tokens: Tokens,
    /// The offset of the last `<`.
    opened: usize,
    /// The tag that is being read.
    tag: Option<Token>,
    /// How many `<code>` and `<pre>` are open.
    code_depth: usize,
    /// Whether a `<totem-run>` has just begun, so that the tokeniser must stop.
    at_script: bool,
    /// The open elements, and how many tokens have been passed to them. They are tracked only once
    /// the text has SVG or MathML.
    foreign: Option<(OpenElements<()>, usize)>,
}

impl<'a> Recorder<'a> {
    /// Begins at the start of `text`.
    pub fn new(text: &'a str) -> Self {
        // This leaves room for the tags of prose with some code, so that the lists seldom grow.
        let expected = text.len() / 32;
        let tokens = Tokens {
            list: Vec::with_capacity(expected),
            attributes: Vec::with_capacity(expected / 2),
            unterminated: None,
        };
        Self {
            text,
            position: 0,
            tokens,
            opened: 0,
            tag: None,
            code_depth: 0,
            at_script: false,
            foreign: None,
        }
    }

    /// Returns the tokens, once the whole text has been read.
    pub fn finish(mut self) -> Tokens {
        let last = self.tokens.list.last().filter(|last| last.holds_raw_text);
        let in_raw_text = last.map(|last| (last.span.start(), format!("<{}>", last.element.name)));
        let in_tag = self.tag.map(|tag| (tag.span.start(), "tag".into()));
        self.tokens.unterminated = self.tokens.unterminated.or(in_raw_text).or(in_tag);
        self.tokens.list.shrink_to_fit();
        self.tokens.attributes.shrink_to_fit();
        self.tokens
    }

    fn token(&self, kind: TokenKind) -> Token {
        let attributes = self.tokens.attributes.len();
        Token {
            kind,
            span: Span::new(self.opened, self.position),
            element: Element::OTHER,
            self_closing: false,
            holds_raw_text: false,
            name_length: 0,
            attributes: Span::new(attributes, attributes),
        }
    }

    /// Returns how many bytes a piece of a name takes in the text. The tokeniser hands a zero byte
    /// over as the three bytes of U+FFFD.
    fn written_length(&self, piece: &[u8]) -> usize {
        if self.text.as_bytes()[..self.position].ends_with(b"\0") { 1 } else { piece.len() }
    }

    /// Records a comment or a doctype. The tokeniser also hands one over when the text ends in the
    /// middle of it.
    fn declare(&mut self, kind: TokenKind) {
        let token = self.token(kind);
        let written = token.span.of(self.text);
        let endings: &[&str] = if written.starts_with("<!--") { &["-->", "--!>"] } else { &[">"] };
        if !endings.iter().any(|ending| written.ends_with(ending))
            || matches!(written, "<!--!>" | "<!---!>")
        {
            self.tokens.unterminated = Some((self.opened, "comment".into()));
        }
        self.tokens.list.push(token);
    }

    /// Returns the open elements, if the text has had SVG or MathML. In those, `<style>` and
    /// `<title>` are ordinary elements and CDATA is allowed.
    fn foreign_elements(&mut self) -> Option<&OpenElements<()>> {
        let (open_elements, seen) = self.foreign.as_mut()?;
        for index in std::mem::replace(seen, self.tokens.list.len())..self.tokens.list.len() {
            let tag = self.tokens.tag(self.text, index);
            match tag.kind {
                _ if tag.element.is(TOTEM) => {}
                TokenKind::Start => _ = open_elements.start(&tag, ()),
                TokenKind::End => _ = open_elements.end(&tag),
                TokenKind::Comment | TokenKind::Doctype => {}
            }
            open_elements.repairs.clear();
        }
        Some(open_elements)
    }

    /// Returns the state in which the tokeniser must go on after a tag, if its content is raw text.
    fn state_after(&mut self, tag: &mut Token) -> Option<State> {
        let name = tag.element.name;
        if tag.element.is(CODE) && !tag.element.is(RAW) {
            self.code_depth = self
                .code_depth
                .saturating_add_signed(if tag.kind == TokenKind::Start { 1 } else { -1 });
        }
        if tag.kind == TokenKind::End {
            return None;
        }
        if matches!(name, "svg" | "math") {
            self.foreign.get_or_insert_default();
        }
        self.at_script = name == "totem-run" && self.code_depth == 0 && !tag.self_closing;
        let is_raw = tag.element.is(RAW)
            && !self.foreign_elements().is_some_and(OpenElements::expects_foreign);
        tag.holds_raw_text = is_raw || self.at_script;
        is_raw.then_some(match name {
            "title" | "textarea" => State::RcData,
            "script" => State::ScriptData,
            "plaintext" => State::PlainText,
            _ => State::RawText,
        })
    }
}

impl Emitter for &mut Recorder<'_> {
    /// The only token that is passed on. It stands for the start of a `<totem-run>`.
    type Token = ();

    fn pop_token(&mut self) -> Option<()> {
        std::mem::take(&mut self.at_script).then_some(())
    }

    fn move_position(&mut self, offset: isize) {
        self.position = self.position.wrapping_add_signed(offset);
    }

    fn start_open_tag(&mut self) {
        self.opened = self.position - 1;
    }

    fn init_start_tag(&mut self) {
        self.tag = Some(self.token(TokenKind::Start));
    }

    fn init_end_tag(&mut self) {
        self.tag = Some(self.token(TokenKind::End));
    }

    fn push_tag_name(&mut self, name: &[u8]) {
        let length = self.written_length(name);
        if let Some(tag) = &mut self.tag {
            tag.name_length += length as u32;
        }
    }

    fn set_self_closing(&mut self) {
        if let Some(tag) = &mut self.tag {
            tag.self_closing = true;
        }
    }

    fn init_attribute(&mut self) {
        let name = Span::new(self.position - 1, self.position - 1);
        self.tokens.attributes.push(Attribute { name, value: name, quoted: false });
    }

    fn push_attribute_name(&mut self, name: &[u8]) {
        let length = self.written_length(name);
        if let Some(attribute) = self.tokens.attributes.last_mut() {
            let end = attribute.name.end() + length;
            attribute.name = Span::new(attribute.name.start(), end);
            attribute.value = Span::new(end, end);
        }
    }

    fn init_attribute_value(&mut self) {
        let (before, rest) = self.text.as_bytes().split_at(self.position);
        let quote = before.last().filter(|byte| matches!(byte, b'"' | b'\''));
        let length = match quote {
            Some(quote) => memchr::memchr(*quote, rest),
            None => rest.iter().position(|byte| byte.is_ascii_whitespace() || *byte == b'>'),
        };
        if let Some(attribute) = self.tokens.attributes.last_mut() {
            attribute.value = Span::new(self.position, self.position + length.unwrap_or(0));
            attribute.quoted = quote.is_some();
        }
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        let mut tag = self.tag.take()?;
        tag.span = Span::new(tag.span.start(), self.position);
        tag.attributes = Span::new(tag.attributes.start(), self.tokens.attributes.len());
        tag.element = Element::named(tag.name_span().of(self.text));
        let state = self.state_after(&mut tag);
        // In a code sample, totem's own tags are part of the text.
        if !tag.element.is(TOTEM) || self.code_depth == 0 {
            self.tokens.list.push(tag);
        }
        state
    }

    fn emit_current_comment(&mut self) {
        self.declare(TokenKind::Comment);
    }

    fn emit_current_doctype(&mut self) {
        self.declare(TokenKind::Doctype);
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        let both = self.tag.as_ref().zip(self.tokens.list.last());
        both.is_some_and(|(end, start)| {
            end.name_span().of(self.text).eq_ignore_ascii_case(start.element.name)
        })
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        let is_cdata = self.foreign_elements().is_some_and(OpenElements::is_in_foreign);
        if is_cdata && !self.text[self.position..].contains("]]>") {
            self.tokens.unterminated = Some((self.opened, "CDATA section".into()));
        }
        is_cdata
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_error(&mut self, _: html5gum::Error) {}
    fn emit_eof(&mut self) {}
    fn emit_string(&mut self, _: &[u8]) {}
    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
    fn push_attribute_value(&mut self, _: &[u8]) {}
    fn init_comment(&mut self) {}
    fn push_comment(&mut self, _: &[u8]) {}
    fn init_doctype(&mut self) {}
    fn set_force_quirks(&mut self) {}
    fn push_doctype_name(&mut self, _: &[u8]) {}
    fn set_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn set_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_system_identifier(&mut self, _: &[u8]) {}
}
