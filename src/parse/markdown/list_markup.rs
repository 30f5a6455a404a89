//! Lets the markup between the tags of a `<totem-list>` be Markdown.
//!
//! CommonMark would take the lines below such a tag for HTML, so they are set apart first. A list
//! or a table among them would then be repeated whole for each entry, so afterwards its own tags
//! are moved outside.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::render::PlacedEvent;
use super::rewritten::Rewritten;
use super::stand_ins::lines;
use crate::syntax::samples;

const START: &str = "<totem-list";
const END: &str = "</totem-list>";

/// A line of the source, with its offset.
type Line<'s> = (usize, &'s str);
/// A range of the source, and the text that takes its place.
type Edit = (Range<usize>, String);

/// Puts blank lines around the Markdown in each list whose tags have their lines to themselves.
pub fn set_apart(source: &mut Rewritten) {
    if !source.text.contains(END) {
        return;
    }
    let literal = samples::literal(&source.text, true, false);
    let all = Vec::from_iter(lines(&source.text));
    let mut edits = Vec::new();
    let mut start = None;
    for (number, (offset, line)) in all.iter().enumerate() {
        if samples::at(&literal, offset + indent(line).len()).is_some() {
            continue;
        }
        if is_start_tag(line) {
            start = Some(number);
        } else if line.trim() == END
            && let Some(start) = start.take()
        {
            edits.extend(edits_for_list(&all[..=number], start));
        }
    }
    source.replace(edits);
}

/// Whether a line has the start tag of a list, and nothing else.
fn is_start_tag(line: &str) -> bool {
    let attributes = line.trim().strip_prefix(START).and_then(|rest| rest.strip_suffix('>'));
    attributes.is_some_and(|attributes| !attributes.contains('<') && !attributes.ends_with('/'))
}

/// Returns the edits for the list that begins in the line `start`, and ends in the last one.
fn edits_for_list(all: &[Line], start: usize) -> Vec<Edit> {
    let [(tag_offset, tag), body @ .., (end_offset, end)] = &all[start..] else {
        return Vec::new();
    };
    let filled = body.iter().filter(|(_, line)| !line.trim().is_empty());
    let depth = filled.clone().map(|(_, line)| indent(line).len()).min().unwrap_or(0);
    let text = String::from_iter(body.iter().map(|(_, line)| line.get(depth..).unwrap_or("\n")));
    let head = table_head(&all[..start]).filter(|_| text.contains('|'));
    if head.is_none() && !has_markdown(&text) {
        return Vec::new();
    }
    let alone = format!("\n{tag}\n");
    let tag_range = *tag_offset..tag_offset + tag.len();
    let mut edits = match head {
        // The parser knows a table only if its rows follow its head, so the tag moves above both.
        Some(head) => vec![(head..head, alone), (tag_range, String::new())],
        None => vec![
            (*tag_offset..*tag_offset, "\n".into()),
            (tag_range.end..tag_range.end, "\n".into()),
        ],
    };
    edits.extend(filled.map(|(offset, _)| (*offset..offset + depth, indent(tag).into())));
    edits.push((*end_offset..*end_offset, "\n".into()));
    edits.push((end_offset + end.len()..end_offset + end.len(), "\n".into()));
    edits
}

/// Returns the offset of a table's head, if that is what the last two lines are.
fn table_head(above: &[Line]) -> Option<usize> {
    let [.., (offset, names), (_, rule)] = above else { return None };
    let head = [*names, *rule].concat();
    let first = Parser::new_ext(&head, Options::ENABLE_TABLES).next();
    matches!(first, Some(Event::Start(Tag::Table(_)))).then_some(*offset)
}

/// Whether a text has any syntax of Markdown, beyond plain words and HTML.
fn has_markdown(text: &str) -> bool {
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
    let mut events = Parser::new_ext(text, options).peekable();
    // An entry that begins with a block of HTML is HTML, however its lines are indented.
    events.peek() != Some(&Event::Start(Tag::HtmlBlock))
        && events.any(|event| match event {
            Event::Start(tag) => !matches!(tag, Tag::Paragraph | Tag::HtmlBlock),
            other => matches!(other, Event::Code(_)),
        })
}

fn indent(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Where a list or a table is all that a `<totem-list>` holds, leaves only its items or its rows
/// inside.
pub fn repeat_only_items(source: &str, events: &mut Vec<PlacedEvent>) {
    if !source.contains(END) {
        return;
    }
    for opening in (0..events.len()).rev() {
        let Some((block, closing)) = only_block(events, opening) else { continue };
        let first_item = match &events[block.start].0 {
            // A list puts a `<ul>` around its items itself, unless the author has opened one.
            Event::Start(Tag::List(None)) => {
                events.remove(block.end - 1);
                events.remove(block.start);
                continue;
            }
            Event::Start(Tag::List(Some(_))) => Some(block.start + 1),
            Event::Start(Tag::Table(_)) => block
                .clone()
                .find(|at| events[*at].0 == Event::End(TagEnd::TableHead))
                .map(|at| at + 1),
            _ => None,
        };
        if let Some(first_item) = first_item {
            events[block.end - 1..=closing].rotate_right(1);
            events[opening..first_item].rotate_left(1);
        }
    }
}

/// If the event `opening` is the start tag of a list that holds one block, returns the range of
/// that block's events, and the index of the end tag.
fn only_block(events: &[PlacedEvent], opening: usize) -> Option<(Range<usize>, usize)> {
    let [(Event::Html(tag), _), (Event::End(TagEnd::HtmlBlock), _), (Event::Start(_), _), ..] =
        &events[opening..]
    else {
        return None;
    };
    if !is_start_tag(tag) {
        return None;
    }
    let start = opening + 2;
    let end = end_of_block(events, start)?;
    let [(Event::Start(Tag::HtmlBlock), _), rest @ ..] = &events[end..] else { return None };
    // The parser gives the spaces before an indented tag as text.
    let position = rest.iter().position(|(event, _)| !matches!(event, Event::Text(_)))?;
    let is_last = matches!(&rest[position].0, Event::Html(tag) if tag.trim() == END);
    is_last.then_some((start..end, end + 1 + position))
}

/// Returns the index after the end of the block that begins at `start`.
fn end_of_block(events: &[PlacedEvent], start: usize) -> Option<usize> {
    let mut depth = 0;
    for (index, (event, _)) in events.iter().enumerate().skip(start) {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) if depth == 1 => return Some(index + 1),
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    None
}
