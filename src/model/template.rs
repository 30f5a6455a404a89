//! A source or a part as tokenised HTML, with the way back to the lines of its file.

use std::collections::BTreeMap;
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
use crate::text::splice;

/// A point that leads from an offset in the HTML back to the offset in the source from which it was
/// made.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    pub html: u32,
    pub source: u32,
    /// Whether the HTML from here on is the author's own bytes, and not something that was made
    /// from Markdown.
    pub verbatim: bool,
    pub id_origin: IdOrigin,
}

/// The origin of the id on a tag that was made from Markdown. The first release had only `Usual`
/// ids. So the other kinds are assigned last, and never take an id that a released site has.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IdOrigin {
    /// A heading's slug or a footnote's number.
    Usual,
    /// An id that the author gave in an attribute list, such as `{#tides}`.
    Given,
    /// A heading's second slug, for its text as it reads once syntax such as `{#tides}` is taken
    /// out.
    Added,
}

/// The kind of text from which a template's HTML comes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Origin {
    Html,
    Markdown {
        highlighted: bool,
    },
    /// The output of a `<totem-run>` command, in which nothing is filled in or run.
    Script,
}

/// A stretch of a template, as a range of its tokens and a range of its text.
#[derive(Debug, Clone, Default)]
pub struct Stretch {
    pub tokens: Range<usize>,
    pub text: Range<usize>,
}

/// Gives `compile` the templates, which `parse` makes on demand. So no text stays in memory in two
/// forms for long.
pub trait Templates: Sync {
    /// Returns a section's content. It is `None` if totem made the section up, or if its file
    /// cannot be read.
    fn content(&self, section: SectionId) -> Option<Arc<Template>>;
    /// Returns the facts that the section's content tells, and parses it if it must.
    fn digest(&self, section: SectionId) -> &Digest;
    /// Returns the length of the section's source in bytes, which is known without parsing it.
    fn source_length(&self, section: SectionId) -> usize;
    /// Drops the section's content. It will be read again if it is asked for.
    fn release(&self, section: SectionId);
    /// Reads and parses a part.
    fn part(&self, file: FileId) -> Template;
}

/// HTML that is tokenised once, however often it is used.
pub struct Template {
    pub origin: Origin,
    pub text: String,
    /// The stretch that is shown: all of the text, or the body of a whole HTML document.
    pub body: Stretch,
    /// The stretch that a whole document has before its content, including the `<body>` tag.
    pub head: Option<Stretch>,
    /// The TeX of each formula that cannot be read as one line of symbols, such as a fraction. The
    /// key is the offset in the source at which the formula begins.
    pub formulas: BTreeMap<usize, String>,
    /// The text with each `<NAME>` placeholder written as `{NAME}`, if it has any.
    braced: Option<String>,
    /// The offset of each `{` in the text. These are found once, since a part may be used thousands
    /// of times.
    braces: Vec<u32>,
    tokens: Tokens,
    /// The start and end token of each of totem's own elements, such as `<totem-if>`, in order.
    pairs: Vec<(usize, usize)>,
    map: SourceMap,
    marks: Vec<Mark>,
}

impl Template {
    /// Makes a template of HTML that stands in its file from `start` on.
    pub fn html(cx: Context, text: String, start: Spot) -> Self {
        let marks = vec![Mark { html: 0, source: 0, verbatim: true, id_origin: IdOrigin::Usual }];
        Self::new(cx, Origin::Html, text, SourceMap::new(start), marks)
    }

    /// Makes a template of totem's own HTML, such as a default part.
    pub fn built_in(cx: Context, text: &str) -> Self {
        Self::html(cx, text.into(), Spot::BUILT_IN)
    }

    /// Tokenises `text`, and reports a tag or comment that never ends. HTML before the first mark
    /// is taken to stand at the start of the source.
    pub fn new(
        cx: Context,
        origin: Origin,
        text: String,
        map: SourceMap,
        marks: Vec<Mark>,
    ) -> Self {
        Self::unchecked(origin, text, map, marks).checked(cx)
    }

    /// Only tokenises `text`. The template must be [checked](Self::checked) before it is used.
    pub fn unchecked(origin: Origin, text: String, map: SourceMap, marks: Vec<Mark>) -> Self {
        let braced = if origin == Origin::Script { None } else { placeholder::with_braces(&text) };
        let scanned = braced.as_ref().unwrap_or(&text);
        let tokens = html::tokenise(scanned);
        let braces = memchr::memchr_iter(b'{', scanned.as_bytes()).map(|at| at as u32).collect();
        let body = Stretch { tokens: 0..tokens.list.len(), text: 0..text.len() };
        Self {
            origin,
            text,
            body,
            head: None,
            formulas: BTreeMap::new(),
            braced,
            braces,
            tokens,
            pairs: Vec::new(),
            map,
            marks,
        }
    }

    /// Reports a tag or a comment that never ends, and pairs the tags of totem's own elements.
    pub fn checked(mut self, cx: Context) -> Self {
        if let Some((offset, what)) = self.tokens.unterminated.take() {
            let help = "end it, or it would swallow the rest of the site; write `&lt;` for a `<` that is text";
            cx.error(
                self.spot(offset),
                Rule::UnbalancedHtml,
                format!("this {what} never ends"),
                help,
            );
            if cx.options.is_foreign() {
                let Self { origin, mut text, map, mut marks, .. } = self;
                show_as_text(&mut text, &mut marks, offset);
                return Self::new(cx, origin, text, map, marks);
            }
            self.body = Stretch::default();
        } else if self.origin != Origin::Script {
            self.pair_own_elements(cx);
        }
        self
    }

    /// Finds the end tag for each start tag of totem's own elements, and reports those that have no
    /// partner.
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

    /// Whether the template is totem's own HTML, and comes from no file of the user's.
    pub fn is_built_in(&self) -> bool {
        self.map.start.file().is_none()
    }

    /// Whether a browser would read this template in quirks mode, if it were a page by itself.
    pub fn has_quirks(&self) -> bool {
        let first = self.leading_tag(self.head.as_ref().unwrap_or(&self.body));
        let doctype = first
            .filter(|(_, tag)| tag.kind == TokenKind::Doctype)
            .map(|(_, tag)| tag.span.of(&self.text).to_lowercase());
        self.origin == Origin::Html && doctype.is_none_or(is_old_doctype)
    }

    /// Whether the template has a `<style>`, or links a stylesheet.
    pub fn has_sheets(&self) -> bool {
        let mut tags = self.head.iter().chain([&self.body]).flat_map(|stretch| self.tags(stretch));
        tags.any(|(_, tag)| tag.opens("style") || tag.links_stylesheet())
    }

    /// Returns the text in which every placeholder is in braces. Its offsets are the same as those
    /// of `text`.
    pub fn braced(&self) -> &str {
        self.braced.as_ref().unwrap_or(&self.text)
    }

    /// Returns the offset of each `{` in a range of that text.
    pub fn braces(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let first = self.braces.partition_point(|at| (*at as usize) < range.start);
        self.braces[first..].iter().map(|at| *at as usize).take_while(move |at| *at < range.end)
    }

    /// Returns the token with this index.
    pub fn tag(&self, index: usize) -> Tag<'_> {
        self.tokens.tag(self.braced(), index)
    }

    /// Returns each token of a stretch with its index.
    pub fn tags(&self, stretch: &Stretch) -> impl Iterator<Item = (usize, Tag<'_>)> + use<'_> {
        stretch.tokens.clone().map(|index| (index, self.tag(index)))
    }

    /// Returns the first tag of `stretch`, if only white space and comments stand before it.
    pub fn leading_tag(&self, stretch: &Stretch) -> Option<(usize, Tag<'_>)> {
        let mut passed = stretch.text.start;
        let mut adjacent = self.tags(stretch).take_while(|(_, tag)| {
            self.text[std::mem::replace(&mut passed, tag.span.end())..tag.span.start()]
                .trim_ascii()
                .is_empty()
        });
        adjacent.find(|(_, tag)| tag.kind != TokenKind::Comment)
    }

    /// Returns the token that ends one of totem's own elements, whose start tag is the token
    /// `start`.
    pub fn partner(&self, start: usize) -> Option<usize> {
        let found = self.pairs.binary_search_by_key(&start, |pair| pair.0).ok()?;
        Some(self.pairs[found].1)
    }

    /// Returns the stretch between two tokens.
    pub fn between(&self, start: usize, end: usize) -> Stretch {
        if start == end {
            return Stretch::default();
        }
        Stretch { tokens: start + 1..end, text: self.span(start).end()..self.span(end).start() }
    }

    /// Returns the stretch after the body of a whole document, which holds its end tags.
    pub fn after_body(&self) -> Stretch {
        Stretch {
            tokens: self.body.tokens.end..self.tokens.list.len(),
            text: self.body.text.end..self.text.len(),
        }
    }

    /// Returns the part of `stretch` before a token.
    pub fn before(&self, stretch: &Stretch, token: usize) -> Stretch {
        Stretch {
            tokens: stretch.tokens.start..token,
            text: stretch.text.start..self.span(token).start(),
        }
    }

    /// Returns the part of `stretch` after a token.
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

    /// Returns the position in the file at which the byte at `offset` of the HTML was written.
    pub fn spot(&self, offset: usize) -> Spot {
        self.source_offset(offset).map_or(self.map.start, |offset| self.map.spot(offset))
    }

    /// Returns the offset in the rewritten source for a byte of the HTML.
    pub fn source_offset(&self, offset: usize) -> Option<usize> {
        let mark = self.mark(offset)?;
        let beyond = if mark.verbatim { offset - mark.html as usize } else { 0 };
        Some(mark.source as usize + beyond)
    }

    /// Returns the TeX from which the `<math>` at `offset` was made, if that is among `formulas`.
    pub fn tex(&self, offset: usize) -> Option<&str> {
        self.formulas.get(&self.source_offset(offset)?).map(String::as_str)
    }

    /// Whether a link at `offset` has no tag in the user's file, so that `{EXT_LINK}` cannot be
    /// added to it.
    pub fn cannot_be_marked(&self, offset: usize) -> bool {
        let is_added = self.source_offset(offset).is_some_and(|offset| self.map.is_added(offset));
        self.origin == Origin::Script || self.is_generated(offset) || is_added
    }

    /// Returns the kind of slot for the id of the tag at `offset`.
    pub fn id_kind(&self, offset: usize, is_copy: bool) -> SlotKind {
        let id_origin = self.mark(offset).map_or(IdOrigin::Usual, |mark| mark.id_origin);
        SlotKind::Id {
            is_private: is_copy || (self.is_generated(offset) && id_origin != IdOrigin::Given),
            is_late: id_origin != IdOrigin::Usual,
        }
    }

    /// Whether the HTML at `offset` was made from Markdown, and not written by the author.
    pub fn is_generated(&self, offset: usize) -> bool {
        matches!(self.origin, Origin::Markdown { .. })
            && !self.mark(offset).is_some_and(|mark| mark.verbatim)
    }
}

/// Escapes the `<` at `offset`, whose tag or comment never ends, and each later one that does not
/// end either. If there are many of those, all that is left of the text is escaped.
fn show_as_text(text: &mut String, marks: &mut [Mark], mut offset: usize) {
    const MOST_TRIES: usize = 16;
    for _ in 0..MOST_TRIES {
        escape_brackets(text, marks, &[offset]);
        let Some((next, _)) = html::tokenise(text).unterminated else { return };
        offset = next;
    }
    let starts = Vec::from_iter(text[offset..].match_indices('<').map(|(at, _)| offset + at));
    escape_brackets(text, marks, &starts);
}

fn escape_brackets(text: &mut String, marks: &mut [Mark], starts: &[usize]) {
    const ESCAPED: &str = "&lt;";
    for mark in marks {
        let before = starts.partition_point(|start| *start < mark.html as usize);
        mark.html += (before * (ESCAPED.len() - 1)) as u32;
    }
    *text = splice(text, starts.iter().map(|start| (*start..start + 1, ESCAPED)));
}

/// Whether a browser reads a page with this doctype, given in lower case, in quirks mode.
fn is_old_doctype(doctype: String) -> bool {
    let is_loose = doctype.contains("dtd html 4.01 transitional") && !doctype.contains("http");
    is_loose
        || ["html 2", "html 3", "html 4.0 transitional"]
            .iter()
            .any(|old| doctype.contains(&format!("dtd {old}")))
}
