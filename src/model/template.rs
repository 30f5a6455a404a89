//! A source or a part as tokenised HTML, with the way back to its lines.

use std::ops::Range;
use std::sync::Arc;

use super::context::{Context, Spot};
use super::id::{FileId, SectionId};
use super::markup::SlotKind;
use super::section::Digest;
use super::source_map::SourceMap;
use crate::diagnostic::Rule;
use crate::syntax::element::TOTEM;
use crate::syntax::html::{self, Tag, TokenKind, Tokens};
use crate::syntax::{Span, placeholder};

/// Leads from an offset in the HTML back to the offset in the source that it was made from.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    pub html: u32,
    pub source: u32,
    /// Whether the author wrote these very bytes, and not Markdown that stands for them.
    pub verbatim: bool,
    pub id_origin: IdOrigin,
}

/// Where the id of a tag that Markdown made comes from. The first release had only `Usual` ids, so
/// the other kinds are assigned last, and never take an id that a released site has.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IdOrigin {
    Usual,
    /// The author's, from an attribute list.
    Given,
    /// A heading's second slug.
    Added,
}

/// How a template's HTML came about.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Origin {
    Html,
    Markdown {
        highlighted: bool,
    },
    /// A script's output, in which nothing is filled in or run.
    Script,
}

/// A stretch of a template.
#[derive(Debug, Clone, Default)]
pub struct Stretch {
    pub tokens: Range<usize>,
    pub text: Range<usize>,
}

/// Parses sources and parts on demand, so that no text is in memory in two forms for long.
pub trait Templates: Sync {
    /// Nothing for a section that totem made up, or that cannot be read.
    fn content(&self, section: SectionId) -> Option<Arc<Template>>;
    fn digest(&self, section: SectionId) -> &Digest;
    /// The bytes of the section's source, which are known without a parse.
    fn source_length(&self, section: SectionId) -> usize;
    /// Drops the content, which will be read again if it is asked for.
    fn release(&self, section: SectionId);
    fn part(&self, file: FileId) -> Template;
}

/// HTML that is tokenised once, however often it is used.
pub struct Template {
    pub origin: Origin,
    pub text: String,
    /// The part that reaches the page.
    pub body: Stretch,
    /// What a whole document has before its body, up to and with the `<body>` tag.
    pub head: Option<Stretch>,
    /// The text with every placeholder in braces, where that differs.
    braced: Option<String>,
    /// Where that text has a `{`. Most sources have none, and a part is used thousands of times.
    braces: Vec<u32>,
    tokens: Tokens,
    /// The start and end token of each of totem's elements, in order.
    pairs: Vec<(usize, usize)>,
    map: SourceMap,
    marks: Vec<Mark>,
}

impl Template {
    /// HTML that stands in its file from `start` on.
    pub fn html(cx: Context, text: String, start: Spot) -> Self {
        let marks = vec![Mark { html: 0, source: 0, verbatim: true, id_origin: IdOrigin::Usual }];
        Self::new(cx, Origin::Html, text, SourceMap::new(start, &[]), marks)
    }

    pub fn built_in(cx: Context, text: &str) -> Self {
        Self::html(cx, text.into(), Spot::BUILT_IN)
    }

    /// Whatever has no mark is taken to stand at the start of the source.
    pub fn new(
        cx: Context,
        origin: Origin,
        text: String,
        map: SourceMap,
        marks: Vec<Mark>,
    ) -> Self {
        let braced = if origin == Origin::Script { None } else { placeholder::with_braces(&text) };
        let scanned = braced.as_ref().unwrap_or(&text);
        let tokens = html::tokenise(scanned);
        let braces = memchr::memchr_iter(b'{', scanned.as_bytes()).map(|at| at as u32).collect();
        let body = Stretch { tokens: 0..tokens.list.len(), text: 0..text.len() };
        let mut template = Self {
            origin,
            text,
            body,
            head: None,
            braced,
            braces,
            tokens,
            pairs: Vec::new(),
            map,
            marks,
        };
        if let Some((offset, what)) = template.tokens.unterminated.take() {
            let help = "end it, or it would swallow the rest of the site; write `&lt;` for a `<` that is text";
            cx.error(
                template.spot(offset),
                Rule::UnbalancedHtml,
                format!("this {what} never ends"),
                help,
            );
            template.body = Stretch::default();
        } else if origin != Origin::Script {
            template.pair_own_elements(cx);
        }
        template
    }

    fn pair_own_elements(&mut self, cx: Context) {
        let mut open: Vec<usize> = Vec::new();
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        let mut lone: Vec<usize> = Vec::new();
        for tag in self.tags(&self.body).filter(|(_, tag)| tag.element.is(TOTEM)) {
            match tag {
                (index, tag) if tag.kind == TokenKind::Start && tag.self_closing => {
                    pairs.push((index, index))
                }
                (index, tag) if tag.kind == TokenKind::Start => open.push(index),
                (index, tag) => {
                    match open.pop_if(|start| self.tag(*start).element.name == tag.element.name) {
                        Some(start) => pairs.push((start, index)),
                        None => lone.push(index),
                    }
                }
            }
        }
        for tag in open.into_iter().chain(lone).map(|index| self.tag(index)) {
            let name = tag.element.name;
            let message = format!("this `{name}` tag has no partner");
            cx.error(
                self.spot(tag.span.start()),
                Rule::Include,
                message,
                format!("write <{name} …>…</{name}>, or <{name} … />"),
            );
        }
        pairs.sort_unstable();
        self.pairs = pairs;
    }

    /// Whether a browser would read it, alone, in quirks mode.
    pub fn has_quirks(&self) -> bool {
        let first = self.leading_tag(self.head.as_ref().unwrap_or(&self.body));
        let doctype = first
            .filter(|(_, tag)| tag.kind == TokenKind::Doctype)
            .map(|(_, tag)| tag.span.of(&self.text).to_lowercase());
        self.origin == Origin::Html && doctype.is_none_or(is_old_doctype)
    }

    /// Whether it has a `<style>`, or links a stylesheet.
    pub fn has_sheets(&self) -> bool {
        let mut tags = self.head.iter().chain([&self.body]).flat_map(|stretch| self.tags(stretch));
        tags.any(|(_, tag)| tag.opens("style") || tag.links_stylesheet())
    }

    /// The text in which to look for placeholders.
    pub fn braced(&self) -> &str {
        self.braced.as_ref().unwrap_or(&self.text)
    }

    /// The offset of each `{` in a range of that text.
    pub fn braces(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let first = self.braces.partition_point(|at| (*at as usize) < range.start);
        self.braces[first..].iter().map(|at| *at as usize).take_while(move |at| *at < range.end)
    }

    pub fn tag(&self, index: usize) -> Tag<'_> {
        self.tokens.tag(self.braced(), index)
    }

    pub fn tags(&self, stretch: &Stretch) -> impl Iterator<Item = (usize, Tag<'_>)> + use<'_> {
        stretch.tokens.clone().map(|index| (index, self.tag(index)))
    }

    /// The first tag of `stretch`, if only white space and comments stand before it.
    pub fn leading_tag(&self, stretch: &Stretch) -> Option<(usize, Tag<'_>)> {
        let mut passed = stretch.text.start;
        let mut adjacent = self.tags(stretch).take_while(|(_, tag)| {
            self.text[std::mem::replace(&mut passed, tag.span.end())..tag.span.start()]
                .trim_ascii()
                .is_empty()
        });
        adjacent.find(|(_, tag)| tag.kind != TokenKind::Comment)
    }

    /// The token that ends the element of totem's that `start` opens.
    pub fn partner(&self, start: usize) -> Option<usize> {
        let found = self.pairs.binary_search_by_key(&start, |pair| pair.0).ok()?;
        Some(self.pairs[found].1)
    }

    /// What lies between two tokens.
    pub fn between(&self, start: usize, end: usize) -> Stretch {
        if start == end {
            return Stretch::default();
        }
        Stretch { tokens: start + 1..end, text: self.span(start).end()..self.span(end).start() }
    }

    /// The end tags of a whole document, and what stands among them.
    pub fn after_body(&self) -> Stretch {
        Stretch {
            tokens: self.body.tokens.end..self.tokens.list.len(),
            text: self.body.text.end..self.text.len(),
        }
    }

    /// What `stretch` holds before a token.
    pub fn before(&self, stretch: &Stretch, token: usize) -> Stretch {
        Stretch {
            tokens: stretch.tokens.start..token,
            text: stretch.text.start..self.span(token).start(),
        }
    }

    /// What `stretch` holds after a token.
    pub fn after(&self, stretch: &Stretch, token: usize) -> Stretch {
        Stretch {
            tokens: token + 1..stretch.tokens.end,
            text: self.span(token).end()..stretch.text.end,
        }
    }

    fn span(&self, token: usize) -> Span {
        self.tokens.list[token].span
    }

    fn mark(&self, offset: usize) -> Option<&Mark> {
        self.marks[..self.marks.partition_point(|mark| mark.html as usize <= offset)].last()
    }

    /// Where in its file the byte at `offset` was written.
    pub fn spot(&self, offset: usize) -> Spot {
        let Some(mark) = self.mark(offset) else { return self.map.start };
        let beyond = if mark.verbatim { offset - mark.html as usize } else { 0 };
        self.map.spot(mark.source as usize + beyond)
    }

    /// Whether a link at `offset` has no tag in the source to put `{EXT_LINK}` in.
    pub fn cannot_be_marked(&self, offset: usize) -> bool {
        self.origin == Origin::Script || self.is_generated(offset)
    }

    /// The kind of slot for the id of the tag at `offset`.
    pub fn id_kind(&self, offset: usize, is_copy: bool) -> SlotKind {
        let id_origin = self.mark(offset).map_or(IdOrigin::Usual, |mark| mark.id_origin);
        SlotKind::Id {
            is_private: is_copy || (self.is_generated(offset) && id_origin != IdOrigin::Given),
            is_late: id_origin != IdOrigin::Usual,
        }
    }

    /// Whether totem made the markup at `offset` from Markdown.
    pub fn is_generated(&self, offset: usize) -> bool {
        matches!(self.origin, Origin::Markdown { .. })
            && !self.mark(offset).is_some_and(|mark| mark.verbatim)
    }
}

/// Whether a browser reads a page with this doctype, given in lower case, in quirks mode.
fn is_old_doctype(doctype: String) -> bool {
    let is_loose = doctype.contains("dtd html 4.01 transitional") && !doctype.contains("http");
    is_loose
        || ["html 2", "html 3", "html 4.0 transitional"]
            .iter()
            .any(|old| doctype.contains(&format!("dtd {old}")))
}
