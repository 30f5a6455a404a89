//! Reads the lines of `SUMMARY.md`, or of any other list of chapters.
//!
//! Each line goes through the Markdown parser by itself, and its indentation is measured here. Read
//! as one document, a list whose items are indented by one space or by eight would lose its levels,
//! and a `---` below a link would turn that into a heading.

use std::borrow::Cow;
use std::sync::LazyLock;

use pulldown_cmark::{BrokenLink, CowStr, Event, LinkType, Options, Parser, RefDefs, Tag, TagEnd};
use regex::{Captures, Regex};

use crate::syntax::fences::Fences;
use crate::syntax::{comments, html};
use crate::text::{escape, one_line, pattern, url};

const TAB_WIDTH: usize = 4;
/// How many lines an editor may have wrapped one link over.
const WRAPPED_LINES: usize = 4;

static HTML_COMMENT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?s)<!--.*?-->"));
/// The `(…)` of a link, which may hold spaces and a pair of brackets, but no `<` or `"`.
static PLAIN_ADDRESS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"\]\(\s*((?:[^()<"]|\([^()]*\))*?)\s*\)"#));
/// A tag that people write for its looks. Any other is text, as in the name `Box<T>`.
static STYLING_TAG: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^</?(a|b|br|code|em|i|img|kbd|small|span|strong|sub|sup)[\s/>]"));

/// One line that has some meaning.
pub struct Line {
    pub kind: LineKind,
    /// The column at which the line's text begins.
    pub indent: usize,
    /// The text of the line's link, or else that of the whole line, as HTML.
    pub name: String,
    pub link: Option<Link>,
}

/// What a line is in Markdown.
#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    /// A heading of the first rank.
    Title,
    /// Any other heading.
    Heading,
    /// An item of a list.
    Item,
    /// A link that is in no list, or a line of prose.
    Plain,
    /// A line such as `---`.
    Rule,
}

/// The first link in a line.
pub struct Link {
    pub address: String,
    /// Whether the link is written as `[[name]]`, and so may name a page in any folder.
    pub is_wikilink: bool,
    /// The offset in the text at which the link begins.
    pub offset: usize,
}

/// Returns the headings, the items, the links and the rules in the text, in order. Comments and
/// prose are left out.
pub fn read(text: &str, has_smart_punctuation: bool) -> Vec<Line> {
    let text = without_comments(text);
    let whole = Parser::new(&text);
    let mut options = Options::ENABLE_STRIKETHROUGH | Options::ENABLE_WIKILINKS;
    options.set(Options::ENABLE_SMART_PUNCTUATION, has_smart_punctuation);
    let mut lines: Vec<Line> = Vec::new();
    let mut offset = 0;
    while offset < text.len() {
        let written = first_line(&text[offset..]);
        let line = parse(written, offset, options, whole.reference_definitions());
        offset += written.len();
        match (underline(written), lines.last_mut()) {
            (Some(heading), Some(above)) if above.is_prose() && !above.name.is_empty() => {
                above.kind = heading;
            }
            _ => lines.push(line),
        }
    }
    lines.retain(|line| !line.is_prose());
    lines
}

impl Link {
    /// Returns the decoded path that the link names, and its fragment.
    pub fn path_and_fragment(&self) -> (String, String) {
        let (path, fragment) = match self.address.split_once('#') {
            // A link such as `#guide/setup` names a page by its id.
            Some(("" | "/", id)) => (id, ""),
            Some(both) => both,
            None => (&*self.address, ""),
        };
        (url::decode(url::split_suffix(path).0).into(), fragment.into())
    }
}

impl Line {
    fn is_prose(&self) -> bool {
        self.kind == LineKind::Plain && self.link.is_none()
    }

    /// Takes the line's link and its name from the first link among `events`, unless that stands in
    /// the middle of prose.
    fn take_link(&mut self, events: &[Event], offset: usize) {
        let (before, rest) = events.split_at(events.iter().position(opens_link).unwrap_or(0));
        let [Event::Start(Tag::Link { link_type, dest_url, .. }), rest @ ..] = rest else { return };
        let marker = html::plain_text(&name(before));
        if self.kind == LineKind::Plain && !marker.is_empty() {
            if marker.contains(char::is_alphabetic) {
                return;
            }
            // People also begin an item with `1.2`, with `•`, or with a `-` that no space follows.
            self.kind = LineKind::Item;
        }
        let end = rest.iter().position(|event| *event == Event::End(TagEnd::Link));
        self.name = name(&rest[..end.unwrap_or(0)]);
        let is_wikilink = matches!(link_type, LinkType::WikiLink { .. });
        self.link = Some(Link { address: dest_url.to_string(), is_wikilink, offset });
    }
}

/// Returns the text with spaces in place of its comments and its code, so that no offset moves.
fn without_comments(text: &str) -> String {
    let mut text = text.to_owned();
    for comment in comments::find(&text, false).comments {
        text.replace_range(comment.clone(), &blanked(&text[comment]));
    }
    let text = HTML_COMMENT.replace_all(&text, |found: &Captures| blanked(&found[0]));
    let mut fences = Fences::default();
    let lines = text.split_inclusive('\n');
    lines.map(|line| if fences.is_code(line) { blanked(line) } else { line.into() }).collect()
}

fn blanked(text: &str) -> String {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect()
}

/// Returns the first line with its end, and with the lines after it over which a link is wrapped.
fn first_line(text: &str) -> &str {
    let mut end = 0;
    for line in text.split_inclusive('\n').take(WRAPPED_LINES) {
        end += line.len();
        if text[..end].matches('[').count() <= text[..end].matches(']').count() {
            return &text[..end];
        }
    }
    text.split_inclusive('\n').next().unwrap_or_default()
}

/// Returns the kind of heading that this line makes of the prose above it, as `====` does.
fn underline(written: &str) -> Option<LineKind> {
    let marks = written.trim();
    match marks.chars().next()? {
        '=' if marks.bytes().all(|mark| mark == b'=') => Some(LineKind::Title),
        '-' if marks.bytes().all(|mark| mark == b'-') => Some(LineKind::Heading),
        _ => None,
    }
}

/// Parses one line, which begins at `offset`. `definitions` are those for links such as `[a][b]`.
fn parse(written: &str, offset: usize, options: Options, definitions: &RefDefs) -> Line {
    let text = one_line(written.trim());
    let text = PLAIN_ADDRESS.replace_all(&text, with_encoded_spaces);
    let define = |link: BrokenLink| {
        let address = definitions.get(&link.reference)?.dest.to_string();
        Some((CowStr::from(address), CowStr::from("")))
    };
    let events: Vec<Event> =
        Parser::new_with_broken_link_callback(&text, options, Some(define)).collect();
    let mut line =
        Line { kind: kind(&events), indent: indent(written), name: name(&events), link: None };
    line.take_link(&events, offset + written.find('[').unwrap_or(0));
    line
}

/// Returns the `(…)` of a link with `%20` for each space, since CommonMark allows none there.
fn with_encoded_spaces(found: &Captures) -> String {
    let has_title = found[1].ends_with('\'');
    if has_title { found[0].into() } else { format!("]({})", found[1].replace(' ', "%20")) }
}

fn opens_link(event: &Event) -> bool {
    matches!(event, Event::Start(Tag::Link { .. }))
}

fn kind(events: &[Event]) -> LineKind {
    match events {
        [Event::Rule, ..] => LineKind::Rule,
        [Event::Start(Tag::List(_)), ..] => LineKind::Item,
        [Event::Start(Tag::Heading { level, .. }), ..] if *level as usize == 1 => LineKind::Title,
        [Event::Start(Tag::Heading { .. }), ..] => LineKind::Heading,
        // A line that is all in bold is meant as a heading.
        [_, Event::Start(Tag::Strong), .., Event::End(TagEnd::Strong), _]
            if !events.iter().any(opens_link) =>
        {
            LineKind::Heading
        }
        _ => LineKind::Plain,
    }
}

fn indent(written: &str) -> usize {
    let spaces = written.chars().take_while(|character| character.is_whitespace());
    spaces.fold(0, |column, space| match space {
        '\t' => column + TAB_WIDTH - column % TAB_WIDTH,
        _ => column + 1,
    })
}

/// Returns the text of the events as HTML that keeps only its emphasis and code.
fn name(events: &[Event]) -> String {
    let html: String = events.iter().map(html_of).collect();
    html.trim().into()
}

fn html_of<'e>(event: &'e Event) -> Cow<'e, str> {
    match event {
        Event::InlineHtml(tag) if STYLING_TAG.is_match(tag) => "".into(),
        Event::Text(text) | Event::InlineHtml(text) => escape::text(&**text),
        Event::Code(code) => format!("<code>{}</code>", escape::text(&**code)).into(),
        Event::Start(Tag::Emphasis) => "<em>".into(),
        Event::End(TagEnd::Emphasis) => "</em>".into(),
        Event::Start(Tag::Strong) => "<strong>".into(),
        Event::End(TagEnd::Strong) => "</strong>".into(),
        Event::Start(Tag::Strikethrough) => "<del>".into(),
        Event::End(TagEnd::Strikethrough) => "</del>".into(),
        _ => "".into(),
    }
}
