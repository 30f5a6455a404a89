//! Ends each block of HTML where kramdown ended it, which is at its element's end tag. CommonMark
//! ends one at a blank line instead. So totem would show the Markdown right below the end tag raw,
//! and would take indented HTML below a blank line for code.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag};

use super::parser;
use crate::import::tags::without_highlighted;
use crate::syntax::element::{BLOCK, RAW, VOID};
use crate::syntax::html::{self, TokenKind};
use crate::text::{Replacement, splice};

/// The element that began a block of HTML, and has not ended yet.
struct Open {
    name: String,
    /// The number of open elements that have this name, with the first.
    depth: usize,
}

/// Adds a blank line below each element that text follows at once, and takes the indentation off
/// the HTML inside an element that would become code.
pub fn ended_as_in_kramdown(markdown: &str) -> String {
    if !markdown.contains('<') {
        return markdown.into();
    }
    let prose = without_highlighted(markdown);
    let mut edits: Vec<Replacement> = Vec::new();
    let mut open: Option<Open> = None;
    for (event, range) in parser(&prose).into_offset_iter() {
        match event {
            Event::Start(Tag::HtmlBlock)
                if line_start(&prose, range.start) == range.start || open.is_some() =>
            {
                edits.extend(end_of_element(&prose, range, &mut open));
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented))
                if open.is_some() && prose[range.clone()].trim_start().starts_with(['<', '{']) =>
            {
                edits.extend(indentation(&prose, line_start(&prose, range.start)..range.end));
                edits.extend(end_of_element(&prose, range, &mut open));
            }
            Event::InlineHtml(_) if open.is_some() => _ = end_of_element(&prose, range, &mut open),
            _ => {}
        }
    }
    edits.sort_by_key(|(range, _)| range.start);
    splice(markdown, edits)
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

/// Follows the tags in a block. Returns the edits that add a blank line where Markdown stands right
/// below a tag that leaves no block open, as `</div>` and `<img>` do.
fn end_of_element(text: &str, block: Range<usize>, open: &mut Option<Open>) -> Vec<Replacement> {
    let html = &text[block.clone()];
    let tokens = html::tokenise(html);
    let mut edits = Vec::new();
    let mut is_in_markdown = false;
    for tag in tokens.tags(html) {
        // Below a new blank line, the next block of HTML begins with a block's tag on a new line.
        let begins_block = tag.element.is(BLOCK) && html[..tag.span.start()].ends_with('\n');
        is_in_markdown &= !begins_block;
        if is_in_markdown {
            continue;
        }
        if let Some(element) = open {
            element.depth += usize::from(tag.opens(&element.name));
            element.depth -= usize::from(tag.closes(&element.name));
            open.take_if(|element| element.depth == 0);
        } else if tag.has("markdown") {
            // The content of such an element is Markdown, in which code is code.
            break;
        } else if tag.kind == TokenKind::Start
            && !tag.element.is(VOID)
            && tag.element.is(BLOCK | RAW)
        {
            *open = Some(Open { name: tag.name().into(), depth: 1 });
        }
        if open.is_some() || tag.kind == TokenKind::Comment {
            continue;
        }
        let next = html[tag.span.end()..].trim_start_matches(' ').strip_prefix('\n');
        if let Some(next) = next.filter(|next| is_markdown(next)) {
            let at = block.end - next.len();
            edits.push((at..at, "\n".into()));
            is_in_markdown = true;
        }
    }
    edits
}

/// Whether the text begins with a line that is neither blank, nor HTML, nor a list of attributes.
fn is_markdown(text: &str) -> bool {
    let line = text.lines().next().unwrap_or_default();
    !line.trim().is_empty()
        && !line.trim_start().starts_with(['<', '{'])
        && !line.starts_with("    ")
}

/// Returns the edits that take the indentation off each line below a blank one.
fn indentation(text: &str, block: Range<usize>) -> Vec<Replacement> {
    let mut edits = Vec::new();
    let mut start = block.start;
    let mut follows_blank = true;
    for line in text[block].split_inclusive('\n') {
        let is_blank = line.trim().is_empty();
        if follows_blank && !is_blank {
            edits.push((start..start + line.len() - line.trim_start().len(), String::new()));
        }
        follows_blank = is_blank;
        start += line.len();
    }
    edits
}
