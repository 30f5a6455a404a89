//! Writes the parser's events as HTML.

use super::html::as_word;
use std::ops::Range;

use pulldown_cmark::{Alignment, CodeBlockKind, Event, LinkType, Tag, TagEnd};

use super::footnotes::Footnotes;
use super::html::Html;
use super::mask::Mask;
use super::{diagram, highlight, math};
use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::syntax::element::{BLOCK, Element};
use crate::syntax::placeholder;
use crate::text::slug::heading_slug;
use crate::text::{escape, url};

/// Code with longer lines scrolls on a phone, and so must be reachable by keyboard.
const NARROW_COLUMNS: usize = 36;

pub type PlacedEvent<'a> = (Event<'a>, Range<usize>);

pub trait Events<'a>: Iterator<Item = PlacedEvent<'a>> {}
impl<'a, T: Iterator<Item = PlacedEvent<'a>>> Events<'a> for T {}

pub struct Renderer<'a> {
    pub cx: Context<'a>,
    mask: &'a Mask<'a>,
    start: Spot,
    pub html: Html,
    pub highlighted: bool,
    pub footnotes: Footnotes<'a>,
    /// Source text not yet written: the parser splits it at every `_`, even in a placeholder.
    prose: Range<usize>,
    /// Where the open paragraph or heading begins in the HTML.
    block: usize,
    holds_block: bool,
    /// The text of the open heading.
    heading: Option<String>,
    columns: Vec<Alignment>,
    column: usize,
    cell: &'static str,
}

impl<'a> Renderer<'a> {
    pub fn new(cx: Context<'a>, mask: &'a Mask<'a>, start: Spot) -> Self {
        let text = String::with_capacity(mask.source.len() * 5 / 4);
        Self {
            cx,
            mask,
            start,
            html: Html { text, marks: Vec::new(), base: start.offset as usize },
            highlighted: false,
            footnotes: Footnotes::default(),
            prose: 0..0,
            block: 0,
            holds_block: false,
            heading: None,
            columns: Vec::new(),
            column: 0,
            cell: "td",
        }
    }

    pub fn document(&mut self, mut events: impl Events<'a>) {
        self.render(&mut events);
        self.list_footnotes();
    }

    pub fn render(&mut self, events: &mut impl Events<'a>) {
        while let Some((event, range)) = events.next() {
            if let (
                Some(heading),
                Event::Text(text) | Event::Code(text) | Event::InlineMath(text),
            ) = (&mut self.heading, &event)
            {
                heading.push_str(text);
            }
            let is_prose = matches!(&event, Event::Text(text) if self.mask.is_as_written(text, &range))
                && !self.mask.is_script(&range);
            if !is_prose || range.start != self.prose.end {
                self.flush_prose(range.start);
            }
            match event {
                _ if is_prose => self.prose.end = range.end,
                Event::Text(text) if self.mask.is_script(&range) => self.raw_html(&text, range),
                Event::Text(text) => self.html.push(&escape::text(&*text).replace('{', "&#123;")),
                Event::Start(Tag::Image { dest_url, title, .. }) => {
                    self.image(&dest_url, &title, range.start, events)
                }
                Event::Start(Tag::CodeBlock(kind)) => self.code_block(&kind, range.start, events),
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    self.footnotes.define(&label, events)
                }
                Event::Start(tag) => self.start(tag, range.start),
                Event::End(tag) => self.end(tag),
                Event::Code(code) => self.inline_code(&self.mask.restore(&code, range)),
                Event::Html(html) | Event::InlineHtml(html) => self.raw_html(&html, range),
                Event::InlineMath(tex) => self.formula(&tex, range, false),
                Event::DisplayMath(tex) => self.formula(&tex, range, true),
                Event::FootnoteReference(label) => self.html.push(&self.footnotes.cite(&label)),
                Event::SoftBreak => self.html.text.push('\n'),
                Event::HardBreak => self.html.push("<br>\n"),
                Event::Rule => self.html.push("<hr>\n"),
                Event::TaskListMarker(is_done) => {
                    let (state, key) = if is_done { (" checked", "done") } else { ("", "to_do") };
                    self.html.push(&format!(
                        "<input type=\"checkbox\" disabled{state} aria-label=\"{}\"> ",
                        as_word(&self.cx.settings.words[key])
                    ));
                }
            }
        }
        self.flush_prose(0);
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
                (self.block, self.holds_block) = (self.html.text.len() - "<p>".len(), false);
            }
            Tag::Heading { level, .. } => {
                self.html.push(&format!("<{level}>"));
                (self.block, self.heading) =
                    (self.html.text.len() - "<h1>".len(), Some(String::new()));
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
            Tag::BlockQuote(_) => self.html.push("<blockquote>\n"),
            Tag::Emphasis => self.html.push("<em>"),
            Tag::Strong => self.html.push("<strong>"),
            Tag::Strikethrough => self.html.push("<del>"),
            _ => {}
        }
    }

    fn start_row(&mut self, markup: &str, cell: &'static str) {
        (self.column, self.cell) = (0, cell);
        self.html.push(markup);
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Paragraph if self.is_no_paragraph() => {
                self.html.splice(self.block, "<p>".len(), "");
                self.html.push("\n");
            }
            TagEnd::Paragraph => self.html.push("</p>\n"),
            TagEnd::Heading(level) => {
                let slug = heading_slug(&self.heading.take().unwrap_or_default());
                self.html.splice(self.block + "<h1".len(), 0, &format!(" id=\"{slug}\""));
                self.html.push(&format!("</{level}>\n"));
            }
            TagEnd::Link => self.html.push("</a>"),
            TagEnd::Table => self.html.push("</tbody>\n</table>\n"),
            TagEnd::TableHead => self.html.push("</tr>\n</thead>\n<tbody>\n"),
            TagEnd::TableRow => self.html.push("</tr>\n"),
            TagEnd::TableCell => self.html.push(&format!("</{}>", self.cell)),
            TagEnd::List(true) => self.html.push("</ol>\n"),
            TagEnd::List(false) => self.html.push("</ul>\n"),
            TagEnd::Item => self.html.push("</li>\n"),
            TagEnd::BlockQuote(_) => self.html.push("</blockquote>\n"),
            TagEnd::Emphasis => self.html.push("</em>"),
            TagEnd::Strong => self.html.push("</strong>"),
            TagEnd::Strikethrough => self.html.push("</del>"),
            _ => {}
        }
    }

    /// Whether the paragraph is only the parser's wrapping around a list, a part or a block.
    fn is_no_paragraph(&self) -> bool {
        let inner = &self.html.text[self.block + "<p>".len()..];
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
        let name = html.strip_prefix('<').and_then(|tag| tag.split([' ', '\n', '>', '/']).next());
        self.holds_block |= name.is_some_and(|name| Element::named(name).is(BLOCK));
        for (offset, piece) in self.mask.pieces(html, range) {
            self.html.push_verbatim(offset, piece);
        }
    }

    fn open_with_url(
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

    fn image(&mut self, address: &str, title: &str, offset: usize, events: &mut impl Events<'a>) {
        let (mut alt, mut depth) = (String::new(), 0);
        for (event, _) in events {
            match event {
                Event::End(_) if depth == 0 => break,
                Event::End(_) => depth -= 1,
                Event::Start(_) => depth += 1,
                Event::Text(text)
                | Event::Code(text)
                | Event::InlineHtml(text)
                | Event::InlineMath(text) => alt.push_str(&text),
                _ => alt.push(' '),
            }
        }
        self.open_with_url("<img", "src", address, title, offset);
        self.html.push_attribute("alt", &alt);
        self.html.push(">");
    }

    fn inline_code(&mut self, code: &str) {
        self.html.push("<code>");
        escape::push_text(&mut self.html.text, code);
        self.html.push("</code>");
    }

    fn code_block(&mut self, kind: &CodeBlockKind, offset: usize, events: &mut impl Events<'a>) {
        let mut code = String::new();
        while let Some((Event::Text(text), range)) = events.next() {
            code.push_str(&self.mask.restore(&text, range));
        }
        let language = match kind {
            CodeBlockKind::Fenced(info) => info
                .trim_start_matches(['{', '.', ' '])
                .split([' ', '\t', ',', '=', '{', '}', ':'])
                .next()
                .unwrap_or_default(),
            CodeBlockKind::Indented => "",
        };
        if language.eq_ignore_ascii_case("pikchr") {
            match diagram::svg(&code) {
                Ok(svg) => return self.html.push(&svg),
                Err((line, cause)) => {
                    let skipped: usize = self.mask.source[offset..]
                        .split_inclusive('\n')
                        .take(line)
                        .map(str::len)
                        .sum();
                    self.warn(
                        offset + skipped,
                        Rule::BadDiagram,
                        format!("the diagram cannot be drawn: {cause}"),
                    );
                }
            }
        }
        let coloured = highlight::html(self.cx, language, &code);
        self.highlighted |= coloured.is_some();
        let class = if coloured.is_some() { " class=\"hl\"" } else { "" };
        let focus = if code.lines().any(|line| line.len() > NARROW_COLUMNS) {
            " tabindex=\"0\""
        } else {
            ""
        };
        self.html.push(&format!("<pre{class}{focus}><code"));
        if !language.is_empty() {
            self.html.push_attribute("class", &format!("language-{language}"));
        }
        self.html.text.extend([
            ">",
            &coloured.map_or_else(|| escape::text(&code), Into::into),
            "</code></pre>\n",
        ]);
    }

    fn formula(&mut self, tex: &str, range: Range<usize>, is_block: bool) {
        match math::mathml(&self.mask.restore(tex, range.clone()), is_block) {
            Ok(mathml) => self.html.push(&mathml),
            Err((offset, cause)) => {
                let dollars = if is_block { 2 } else { 1 };
                self.warn(
                    range.start + dollars + offset,
                    Rule::BadMath,
                    format!("the formula cannot be read: {cause}"),
                );
                self.inline_code(&self.mask.source[range]);
            }
        }
    }

    fn warn(&self, offset: usize, rule: Rule, message: String) {
        self.cx.warn(
            self.start.moved_to(self.html.base + offset),
            rule,
            message,
            "correct it; until then it is shown as code",
        );
    }
}
