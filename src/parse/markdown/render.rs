//! Writes the parser's events as HTML.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use pulldown_cmark::{Alignment, Event, LinkType, Tag, TagEnd};

use super::attributes::Attributes;
use super::components::LABEL_TAG;
use super::edits::Annotations;
use super::footnotes::Footnotes;
use super::html::{Html, as_word};
use super::mask::Mask;
use super::math::Converted;
use super::quotes::Quotes;
use super::stand_ins::markdown_attribute;
use super::{code, footnotes, media};
use crate::highlight::Class;
use crate::model::context::Context;
use crate::model::source_map::SourceMap;
use crate::model::template::IdOrigin;
use crate::syntax::element::{BLOCK, Element};
use crate::syntax::placeholder;
use crate::text::slug::heading_slug;
use crate::text::{escape, url};
use crate::theme::language::Language;

/// An event of the parser, with the range of the source that it stands for.
pub type PlacedEvent<'a> = (Event<'a>, Range<usize>);

/// A stream of such events.
pub trait Events<'a>: Iterator<Item = PlacedEvent<'a>> {}
impl<'a, T: Iterator<Item = PlacedEvent<'a>>> Events<'a> for T {}

/// The state of writing one source as HTML.
pub struct Renderer<'a> {
    pub cx: Context<'a>,
    pub mask: &'a Mask<'a>,
    pub map: &'a SourceMap,
    /// totem's words in the source's language.
    pub words: &'a Language,
    pub html: Html,
    pub highlighted: bool,
    pub annotations: Annotations,
    /// The converted formulas, by the offset in the source at which each begins.
    pub formulas: HashMap<usize, Converted>,
    /// The TeX for [`Template::formulas`](crate::model::template::Template::formulas).
    pub tex: BTreeMap<usize, String>,
    /// The classes of each coloured block's bytes, by the offset in the source at which it begins.
    pub coloured: HashMap<usize, Vec<Class>>,
    quotes: Quotes,
    pub footnotes: Footnotes<'a>,
    /// The range of source text that is not yet written. Text is gathered, since the parser splits
    /// it at every `_`, even in a placeholder.
    prose: Range<usize>,
    /// The offset in the HTML at which the open paragraph or heading begins.
    block: usize,
    /// Whether the open paragraph has a hand-written block element in it.
    holds_block: bool,
    /// The text of the open heading.
    heading: Option<String>,
    /// Whether a component's label has begun in the open heading.
    is_past_slug: bool,
    /// Whether the open heading has an id of the author's.
    has_id: bool,
    columns: Vec<Alignment>,
    column: usize,
    cell: &'static str,
}

impl<'a> Renderer<'a> {
    /// Begins with no HTML written.
    pub fn new(
        cx: Context<'a>,
        mask: &'a Mask<'a>,
        map: &'a SourceMap,
        language: &str,
        words: &'a Language,
    ) -> Self {
        let text = String::with_capacity(mask.source.len() * 5 / 4);
        Self {
            cx,
            mask,
            map,
            words,
            html: Html { text, marks: Vec::with_capacity(32) },
            highlighted: false,
            annotations: Annotations::default(),
            formulas: HashMap::default(),
            tex: BTreeMap::new(),
            coloured: HashMap::default(),
            quotes: Quotes::new(language),
            footnotes: Footnotes::default(),
            prose: 0..0,
            block: 0,
            holds_block: false,
            heading: None,
            is_past_slug: false,
            has_id: false,
            columns: Vec::new(),
            column: 0,
            cell: "td",
        }
    }

    /// Writes a whole source, with its footnotes at the end.
    pub fn document(&mut self, events: Vec<PlacedEvent<'a>>) {
        code::convert_formulas(self, &events);
        code::colour_fences(self, &events);
        self.render(&mut events.into_iter());
        footnotes::list_footnotes(self);
    }

    /// Writes the events in order.
    pub fn render(&mut self, events: &mut impl Events<'a>) {
        while let Some((event, range)) = events.next() {
            if let (Some(heading), Event::Text(text) | Event::Code(text) | Event::InlineMath(text)) =
                (&mut self.heading, &event)
                && !self.is_past_slug
            {
                heading.push_str(&self.mask.restore(text, range.clone()));
            }
            self.is_past_slug |= matches!(&event, Event::InlineHtml(tag) if **tag == *LABEL_TAG);
            let is_prose = matches!(&event, Event::Text(text) if self.mask.is_as_written(text, &range))
                && !self.mask.is_script(&range);
            if !is_prose || range.start != self.prose.end {
                self.flush_prose(range.start);
            }
            let attributes = self.attributes_of(&event, range.start);
            let mut tag_start = self.html.text.len();
            self.has_id |= attributes.as_ref().is_some_and(|given| given.has("id"))
                && matches!(event, Event::Start(Tag::Heading { .. }));
            match event {
                _ if is_prose => self.prose.end = range.end,
                Event::Text(text) if self.mask.is_script(&range) => {
                    self.raw_html(&text, range.clone())
                }
                Event::Text(text) if matches!(&self.mask.source[range.clone()], "'" | "\"") => {
                    self.html.push(self.quotes.mark(&text, &self.mask.source[range.end..]))
                }
                Event::Text(text) => self.html.push(&escape::text(&*text).replace('{', "&#123;")),
                Event::Start(Tag::Image { dest_url, title, .. }) => {
                    media::image(self, &dest_url, &title, range.start, events)
                }
                Event::Start(Tag::CodeBlock(kind)) => {
                    tag_start = code::code_block(self, &kind, range.clone(), events)
                }
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    self.footnotes.define(&label, events)
                }
                Event::Html(html) if range.is_empty() => {
                    self.html.begin(range.start);
                    self.html.push(&html);
                }
                Event::Start(tag) => self.start(tag, range.start),
                Event::End(tag) => self.end(tag, range.start),
                Event::Code(code) => {
                    code::inline_code(self, &self.mask.restore(&code, range.clone()))
                }
                Event::Html(html) | Event::InlineHtml(html) => self.raw_html(&html, range.clone()),
                Event::InlineMath(tex) => code::formula(self, &tex, range.clone(), false),
                Event::DisplayMath(tex) => code::formula(self, &tex, range.clone(), true),
                Event::FootnoteReference(label) => self.html.push(&self.footnotes.cite(&label)),
                Event::SoftBreak => self.html.text.push('\n'),
                Event::HardBreak => self.html.push("<br>\n"),
                Event::Rule => self.html.push("<hr>\n"),
                Event::TaskListMarker(is_done) => {
                    let (state, key) = if is_done { (" checked", "done") } else { ("", "to_do") };
                    self.html.push(&format!(
                        "<input type=\"checkbox\" disabled{state} aria-label=\"{}\"> ",
                        as_word(&self.words[key])
                    ));
                }
            }
            if let Some(attributes) = attributes {
                self.html.add_attributes(tag_start, range.start, &attributes);
            }
        }
        self.flush_prose(0);
    }

    fn attributes_of(&mut self, event: &Event, offset: usize) -> Option<Attributes> {
        match event {
            _ if self.annotations.attributes.is_empty() => None,
            Event::Start(Tag::Image { .. }) => {
                let mut given =
                    self.annotations.attributes.remove(&(offset, Some(TagEnd::Image)))?;
                media::convert_units(&mut given);
                Some(given)
            }
            Event::Start(tag) => self.annotations.attributes.remove(&(offset, Some(tag.to_end()))),
            Event::Code(_) | Event::Rule => self.annotations.attributes.remove(&(offset, None)),
            _ => None,
        }
    }

    /// Gives the heading that has just ended its id. That is the slug which plain CommonMark would
    /// give, since links may use it. A slug that differs gets an anchor too.
    fn name_heading(&mut self, offset: usize) {
        let slug = heading_slug(&self.heading.take().unwrap_or_default());
        let old = self.annotations.slugs.remove(&offset).unwrap_or_else(|| slug.clone());
        if std::mem::take(&mut self.has_id) {
            self.html.anchor(offset, &old, IdOrigin::Usual);
        } else {
            self.html.splice(self.block + "<h1".len(), 0, &[" id=\"", &old, "\""].concat());
        }
        if slug != old {
            self.html.anchor(offset, &slug, IdOrigin::Added);
        }
    }

    fn flush_prose(&mut self, next: usize) {
        let prose = std::mem::replace(&mut self.prose, next..next);
        if !prose.is_empty() {
            self.html.push_prose(self.mask.source, prose);
        }
    }

    fn start(&mut self, tag: Tag, offset: usize) {
        match tag {
            Tag::Paragraph => {
                self.html.push("<p>");
                self.block = self.html.text.len() - "<p>".len();
                self.holds_block = false;
            }
            Tag::Heading { level, .. } => {
                self.html
                    .push(["<h1>", "<h2>", "<h3>", "<h4>", "<h5>", "<h6>"][level as usize - 1]);
                self.block = self.html.text.len() - "<h1>".len();
                self.heading = Some(String::new());
                self.is_past_slug = false;
            }
            Tag::Link { link_type, dest_url, title, .. } => {
                let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
                self.open_with_url("<a", "href", &[scheme, &dest_url].concat(), &title, offset);
                self.html.push(">");
            }
            Tag::Table(columns) => {
                self.columns = columns;
                self.html.push("<table>\n");
            }
            Tag::TableHead => self.start_row("<thead>\n<tr>", "th"),
            Tag::TableRow => self.start_row("<tr>", "td"),
            Tag::TableCell => {
                let style = match self.columns.get(self.column) {
                    Some(Alignment::Left) => " style=\"text-align: left\"",
                    Some(Alignment::Center) => " style=\"text-align: center\"",
                    Some(Alignment::Right) => " style=\"text-align: right\"",
                    _ => "",
                };
                self.column += 1;
                self.html.push(&format!("<{}{style}>", self.cell));
            }
            Tag::List(Some(1)) => self.html.push("<ol>\n"),
            Tag::List(Some(first)) => self.html.push(&format!("<ol start=\"{first}\">\n")),
            Tag::List(None) => self.html.push("<ul>\n"),
            Tag::Item => self.html.push("<li>"),
            Tag::DefinitionList => self.html.push("<dl>\n"),
            Tag::DefinitionListTitle => self.html.push("<dt>"),
            Tag::DefinitionListDefinition => self.html.push("<dd>"),
            Tag::BlockQuote(_) => self.html.push("<blockquote>\n"),
            Tag::Emphasis => self.html.push("<em>"),
            Tag::Strong => self.html.push("<strong>"),
            Tag::Strikethrough => self.html.push("<del>"),
            _ => {}
        }
    }

    fn start_row(&mut self, markup: &str, cell: &'static str) {
        self.column = 0;
        self.cell = cell;
        self.html.push(markup);
    }

    fn end(&mut self, tag: TagEnd, offset: usize) {
        match tag {
            TagEnd::Paragraph if self.is_no_paragraph() => {
                self.html.splice(self.block, "<p>".len(), "");
                self.html.push("\n");
            }
            TagEnd::Paragraph => self.html.push("</p>\n"),
            TagEnd::Heading(level) => {
                self.name_heading(offset);
                self.html.push(
                    ["</h1>\n", "</h2>\n", "</h3>\n", "</h4>\n", "</h5>\n", "</h6>\n"]
                        [level as usize - 1],
                );
            }
            TagEnd::Link => self.html.push("</a>"),
            TagEnd::Table => self.html.push("</tbody>\n</table>\n"),
            TagEnd::TableHead => self.html.push("</tr>\n</thead>\n<tbody>\n"),
            TagEnd::TableRow => self.html.push("</tr>\n"),
            TagEnd::TableCell => self.html.push(&format!("</{}>", self.cell)),
            TagEnd::List(true) => self.html.push("</ol>\n"),
            TagEnd::List(false) => self.html.push("</ul>\n"),
            TagEnd::DefinitionList => self.html.push("</dl>\n"),
            TagEnd::DefinitionListTitle => self.html.push("</dt>\n"),
            TagEnd::DefinitionListDefinition => self.html.push("</dd>\n"),
            TagEnd::Item => self.html.push("</li>\n"),
            TagEnd::BlockQuote(_) => self.html.push("</blockquote>\n"),
            TagEnd::Emphasis => self.html.push("</em>"),
            TagEnd::Strong => self.html.push("</strong>"),
            TagEnd::Strikethrough => self.html.push("</del>"),
            _ => {}
        }
    }

    /// Whether the open paragraph holds only a list, a part or a block, so that its `<p>` must be
    /// taken away again.
    fn is_no_paragraph(&self) -> bool {
        let Some(inner) = self.html.text[self.block..].strip_prefix("<p>") else { return false };
        let is_list = placeholder::at(inner, 0).is_some_and(|found| {
            found.end() == inner.len()
                && placeholder::BLOCKS.contains(&placeholder::name(inner, found))
        });
        let is_part = ["<totem-include", "<totem-run", "<totem-list"]
            .iter()
            .any(|start| inner.starts_with(start))
            && ["/>", "</totem-include>", "</totem-run>", "</totem-list>"]
                .iter()
                .any(|end| inner.ends_with(end));
        is_list || is_part || (self.holds_block && inner.starts_with('<'))
    }

    fn raw_html(&mut self, html: &str, range: Range<usize>) {
        let name = self
            .mask
            .source
            .get(range.clone())
            .unwrap_or(html)
            .strip_prefix('<')
            .and_then(|tag| tag.split([' ', '\n', '>', '/']).next());
        self.holds_block |= name.is_some_and(|name| Element::named(name).is(BLOCK));
        for (offset, piece) in self.mask.pieces(html, range) {
            // A `markdown="1"` attribute is dropped, since browsers do not know it.
            let found = piece
                .contains(" markdown=")
                .then(|| {
                    piece
                        .match_indices(' ')
                        .find_map(|(at, _)| Some((at, at + markdown_attribute(&piece[at..])?)))
                })
                .flatten();
            let (kept, resumed) = found
                .filter(|(_, end)| piece.is_char_boundary(*end))
                .unwrap_or((piece.len(), piece.len()));
            self.html.push_verbatim(offset, &piece[..kept]);
            if resumed < piece.len() {
                self.html.push_verbatim(offset.map(|offset| offset + resumed), &piece[resumed..]);
            }
        }
    }

    /// Writes the start of a tag such as `<a`, with its address and its title. The caller adds the
    /// `>`.
    pub fn open_with_url(
        &mut self,
        tag: &str,
        attribute: &str,
        address: &str,
        title: &str,
        offset: usize,
    ) {
        self.html.begin(offset);
        self.html.push(tag);
        self.html.push_attribute(attribute, &url::encode_written(address));
        if !title.is_empty() {
            self.html.push_attribute("title", title);
        }
    }
}
