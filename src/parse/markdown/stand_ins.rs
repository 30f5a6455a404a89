//! Finds where the parser must be shown other characters, in order to read a source as its author
//! meant it.

use std::ops::Range;

use memchr::memmem;
use pulldown_cmark::{Event, Options, Parser, Tag};

use super::inline::REACH;
use super::{cjk, dollars};
use crate::syntax::Span;
use crate::syntax::element::{BLOCK, Element, TABLE};
use crate::syntax::html::{self, TokenKind};
use crate::text::strip_prefix_any_case;

/// The elements whose content is never Markdown, each with its end tag.
const VERBATIM: [(&str, &str); 4] = [
    ("script", "</script>"),
    ("style", "</style>"),
    ("pre", "</pre>"),
    ("textarea", "</textarea>"),
];

/// Returns each stand-in with its offset. A stand-in has the same length as the text that it hides.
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

/// Returns each line of the text with its offset.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').map(move |line| (Span::within(text, line).start(), line))
}

/// Returns stand-ins for the blank lines in an `<svg>` or a `<math>`, each of which would end the
/// block of HTML.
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

/// Returns stand-ins for the blank lines in a `<script>` or the like. The parser lets such an
/// element span blank lines only if it begins its block of HTML, and not if it stands right below a
/// tag such as `</div>`.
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

/// Returns the offset of the verbatim element that a block of HTML leaves open, and the end tag
/// that it lacks.
fn open_verbatim_element(block: &str) -> Option<(usize, &'static str)> {
    // Few blocks name such an element, and this test spares tokenising the others.
    if !memchr::memchr_iter(b'<', block.as_bytes()).any(|at| begins_verbatim_name(&block[at + 1..]))
    {
        return None;
    }
    let tokens = html::tokenise(block);
    let (last, end_tag) = tokens.list.iter().rev().find_map(|token| {
        let (_, end_tag) = VERBATIM.iter().find(|(name, _)| *name == token.element.name)?;
        Some((token, *end_tag))
    })?;
    (last.kind == TokenKind::Start).then_some((last.span.start(), end_tag))
}

fn begins_verbatim_name(text: &str) -> bool {
    VERBATIM.iter().any(|(name, _)| strip_prefix_any_case(text, name).is_some())
}

/// Returns the stand-ins that join each blank line of an element to the line above it. An element
/// that holds a fence gets none, since its end tag may be only an example there.
fn blank_lines(text: &str, element: Range<usize>) -> Vec<(usize, String)> {
    let content = &text[element.clone()];
    if content.contains("```") {
        return Vec::new();
    }
    let blank = lines(content).filter(|(_, line)| line.ends_with('\n') && line.trim().is_empty());
    blank.map(|(at, _)| (element.start + at - 1, " ".into())).collect()
}

/// Returns the length of the ` markdown="1"` that `text` begins with, including its space.
pub fn markdown_attribute(text: &str) -> Option<usize> {
    let value = text.strip_prefix(" markdown=")?;
    let bare = value.trim_start_matches(['"', '\'']);
    let word = ["1", "block", "span"].iter().find(|word| bare.starts_with(**word))?;
    Some((" markdown=".len() + word.len() + (value.len() - bare.len()) * 2).min(text.len()))
}

/// Returns stand-ins for the tags in an element with `markdown="1"`.
///
/// A line of tags would begin a block of HTML, which takes in the lines below it. So such a line is
/// shown as `<?…?>`, a block that ends on its own line.
fn tags_around_markdown(text: &str) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    let mut passed = 0;
    // This is the offset of the last `<` or `>` before `searched`.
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
                // With text on its line, the tag is shown as one that Markdown allows in a
                // paragraph.
                found
                    .push((at + tags.len() - tags.trim_start_matches(['<', '/']).len(), "x".into()))
            }
        }
    }
    found
}

/// Returns a stand-in for the `<` of each shortcode like `{{<img src="a.png">}}`, in which the
/// parser would find an HTML tag.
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
