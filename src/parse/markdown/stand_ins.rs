//! Where the parser must be shown other characters, in order to read a source as its author meant it.

use std::ops::Range;

use memchr::memmem;
use pulldown_cmark::{Event, Options, Parser, Tag};

use super::inline::REACH;
use super::{cjk, dollars};
use crate::syntax::Span;
use crate::syntax::element::{BLOCK, Element, TABLE};
use crate::syntax::html::{self, TokenKind};

/// The elements whose content is never Markdown, each with its end tag.
const VERBATIM: [(&str, &str); 4] = [
    ("script", "</script>"),
    ("style", "</style>"),
    ("pre", "</pre>"),
    ("textarea", "</textarea>"),
];

/// Each stand-in with its offset. It has the length of what it hides.
pub fn stand_ins(text: &str, options: Options) -> Vec<(usize, String)> {
    let mut found: Vec<(usize, String)> = Vec::new();
    if !text.is_ascii() {
        found.extend(cjk::stand_ins(text).into_iter().map(|(at, stand_in)| (at, stand_in.into())));
    }
    if options.contains(Options::ENABLE_MATH) {
        found.extend(dollars::prices(text, options));
        found.extend(dollars::lines_in_formulas(text));
    }
    if options.contains(Options::ENABLE_DEFINITION_LIST) {
        // The parser would begin a definition at `:smile:` too.
        let colons =
            lines(text).map(|(at, line)| (at + line.len(), line.trim_start_matches([' ', '>'])));
        let others = colons
            .filter(|(_, line)| line.starts_with(':') && !line[1..].starts_with([' ', '\t', '-']));
        found.extend(others.map(|(end, line)| (end - line.len(), ";".into())));
    }
    if memchr::memchr(b'<', text.as_bytes()).is_some() {
        found.extend(blank_lines_in_drawings(text, options));
        found.extend(blank_lines_in_verbatim_elements(text, options));
        found.extend(tags_around_markdown(text));
        found.extend(tight_shortcodes(text));
    }
    found
}

/// Each line with its offset.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').map(move |line| (Span::within(text, line).start(), line))
}

/// A blank line would end the HTML in the middle of an `<svg>` or a `<math>`.
fn blank_lines_in_drawings(text: &str, options: Options) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    let mut passed = 0;
    if !["</svg>", "</math>"]
        .iter()
        .any(|end| memmem::find(text.as_bytes(), end.as_bytes()).is_some())
    {
        return found;
    }
    let events = Parser::new_ext(text, options).into_offset_iter();
    for (_, range) in
        events.filter(|(event, _)| matches!(event, Event::Html(_) | Event::InlineHtml(_)))
    {
        let opened = [("<svg", "</svg>"), ("<math", "</math>")]
            .into_iter()
            .find_map(|(start, end)| Some((range.start + text[range.clone()].find(start)?, end)));
        let Some((start, end)) = opened.filter(|(start, _)| *start >= passed) else { continue };
        let Some(length) = text[start..].find(end) else { break };
        passed = start + length;
        found.extend(blank_lines(text, start..passed));
    }
    found
}

/// The parser lets a `<script>` or the like span blank lines only if it begins its block of HTML.
/// One that stands right below another tag, such as `</div>`, needs them hidden.
fn blank_lines_in_verbatim_elements(text: &str, options: Options) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    if !VERBATIM.iter().any(|(_, end_tag)| text.contains(end_tag)) {
        return found;
    }
    let mut passed = 0;
    for (event, mut block) in Parser::new_ext(text, options).into_offset_iter() {
        if !matches!(event, Event::Start(Tag::HtmlBlock)) || block.start < passed {
            continue;
        }
        while let Some((offset, end_tag)) = open_verbatim_element(&text[block.clone()]) {
            let start = block.start + offset;
            let Some(length) = text[start..].find(end_tag) else { return found };
            passed = start + length;
            found.extend(blank_lines(text, start..passed));
            // The block now reaches to the next blank line, and may open one more such element.
            block = passed..text[passed..].find("\n\n").map_or(text.len(), |end| passed + end);
        }
    }
    found
}

/// The offset of the verbatim element that a block of HTML leaves open, and the end tag that it lacks.
fn open_verbatim_element(block: &str) -> Option<(usize, &'static str)> {
    let tokens = html::tokenise(block);
    let (last, end_tag) = tokens.list.iter().rev().find_map(|token| {
        let (_, end_tag) = VERBATIM.iter().find(|(name, _)| *name == token.element.name)?;
        Some((token, *end_tag))
    })?;
    (last.kind == TokenKind::Start).then_some((last.span.start(), end_tag))
}

/// The stand-ins that join each blank line of an element to the line above it. An element that
/// holds a fence gets none, since its end tag may be only an example there.
fn blank_lines(text: &str, element: Range<usize>) -> Vec<(usize, String)> {
    let content = &text[element.clone()];
    if content.contains("```") {
        return Vec::new();
    }
    let blank = lines(content).filter(|(_, line)| line.ends_with('\n') && line.trim().is_empty());
    blank.map(|(at, _)| (element.start + at - 1, " ".into())).collect()
}

/// The length of a `markdown="1"` with the space before it, at the start of `text`.
pub fn markdown_attribute(text: &str) -> Option<usize> {
    let value = text.strip_prefix(" markdown=")?;
    let bare = value.trim_start_matches(['"', '\'']);
    let word = ["1", "block", "span"].iter().find(|word| bare.starts_with(**word))?;
    Some((" markdown=".len() + word.len() + (value.len() - bare.len()) * 2).min(text.len()))
}

/// In an element with `markdown="1"`, no line of tags may begin a block of HTML, which would take
/// in the lines below it. A line of tags alone is shown as `<?…?>`, which ends where it stands.
fn tags_around_markdown(text: &str) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    let mut passed = 0;
    // The last `<` or `>` before `searched`.
    let mut bracket = None;
    let mut searched = 0;
    for at in memmem::find_iter(text.as_bytes(), b" markdown=")
        .filter(|at| markdown_attribute(&text[*at..]).is_some())
    {
        bracket = text[searched..at].rfind(['<', '>']).map(|offset| searched + offset).or(bracket);
        searched = at;
        let Some(tag) = bracket.filter(|tag| *tag >= passed && text[*tag..].starts_with('<'))
        else {
            continue;
        };
        let name =
            text[tag + 1..].split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let mut depth = 0;
        let closes = |(at, _): &(usize, &str)| {
            depth += i32::from(text[..tag + at].ends_with('<'))
                - i32::from(text[..tag + at].ends_with("</"));
            depth == 0
        };
        let Some((length, _)) =
            text[tag..].match_indices(name).find(closes).filter(|_| !name.is_empty())
        else {
            break;
        };
        let start = text[passed..tag].rfind("\n\n").map_or(passed, |blank| passed + blank + 2);
        passed = text[tag + length..].find('\n').map_or(text.len(), |end| tag + length + end + 1);
        for (at, line) in lines(&text[start..passed]) {
            let tags = line.trim();
            let at = start + at + line.len() - line.trim_start().len();
            let first =
                tags.trim_start_matches(['<', '/']).split([' ', '>']).next().unwrap_or_default();
            if !tags.starts_with('<') || !Element::named(first).is(BLOCK | TABLE) || first == "pre"
            {
                continue;
            }
            let holds_text = tags.contains(" markdown=") && tags.find('>') != Some(tags.len() - 1);
            if tags.ends_with('>') && !holds_text && tags.len() >= 4 {
                found.push((at, format!("<?{}?>", "x".repeat(tags.len() - 4))))
            } else {
                // With text on its line, the tag is shown as one that Markdown allows in a paragraph.
                found
                    .push((at + tags.len() - tags.trim_start_matches(['<', '/']).len(), "x".into()))
            }
        }
    }
    found
}

/// In `{{<img src="a.png">}}`, the parser would find an HTML tag.
fn tight_shortcodes(text: &str) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    for start in memmem::find_iter(text.as_bytes(), b"{{<") {
        let inner = &text[start + "{{<".len()..text.floor_char_boundary(start + REACH)];
        let is_tight = inner.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/');
        let is_shortcode =
            inner.find(['<', '>']).is_some_and(|end| inner[end..].starts_with(">}}"));
        if is_tight && is_shortcode {
            found.push((start + "{{".len(), "%".into()));
        }
    }
    found
}
