//! Finds the places in running text where another generator's syntax may begin, and hands each to
//! the module that reads it.

use std::ops::Range;

use memchr::{memchr3_iter, memmem};
use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, is_inline};
use super::foreign::looks_like_markdown;
use super::mask::Mask;
use super::{carets, cjk, email, foreign, links, signs, tex, wikilink};
use crate::diagnostic::Rule;

/// How many bytes one piece of such syntax may take. The limit keeps a text full of opening
/// brackets quick to search.
pub const REACH: usize = 2048;

/// Goes through the events, and asks the editor for an edit wherever such syntax stands outside
/// code.
pub fn find_inline(editor: &mut Editor, mask: &Mask) {
    // These count the links that are open, and the open elements that hold code.
    let mut links = 0_usize;
    let mut code = 0_usize;
    let mut is_comment = false;
    let starts = possible_starts(editor.source);
    for index in 0..editor.events.len() {
        let range = editor.events[index].1.clone();
        match &editor.events[index].0 {
            Event::Start(Tag::Link { .. }) => links += 1,
            Event::End(TagEnd::Link) => links = links.saturating_sub(1),
            Event::Start(Tag::CodeBlock(_) | Tag::Image { .. }) => code += 1,
            Event::End(TagEnd::CodeBlock | TagEnd::Image) => code = code.saturating_sub(1),
            Event::Html(_) | Event::InlineHtml(_) => {
                for tag in editor.source[range.clone()].split('<').skip(1) {
                    let name = tag
                        .trim_start_matches('/')
                        .split(|c: char| !c.is_ascii_alphanumeric())
                        .next()
                        .unwrap_or_default();
                    let depth = match &*name.to_ascii_lowercase() {
                        "a" => &mut links,
                        "code" | "pre" | "kbd" | "samp" | "script" | "style" | "textarea"
                        | "svg" | "math" => &mut code,
                        _ => continue,
                    };
                    *depth = depth.saturating_add_signed(if tag.starts_with('/') { -1 } else { 1 });
                }
                let line = &editor.source[range.clone()];
                is_comment = (is_comment || line.contains("<!--")) && !line.contains("-->");
                if matches!(editor.events[index].0, Event::Html(_))
                    && code == 0
                    && !is_comment
                    && looks_like_markdown(line, editor.cx.settings.is_book())
                {
                    let help = "put a blank line between it and the HTML above it";
                    editor.warn(
                        range.start,
                        Rule::ForeignSyntax,
                        "this Markdown is inside a block of HTML, and is shown as it stands",
                        help,
                    );
                }
            }
            Event::SoftBreak if code == 0 && editor.edited_until(range.start).is_none() => {
                let next = editor.events.get(index + 1).map_or(range.end, |(_, place)| place.start);
                if cjk::joins(&editor.source[..range.start], &editor.source[next..]) {
                    editor.replace(range, Vec::new());
                }
            }
            Event::Text(_) if code == 0 && !mask.is_script(&range) => {
                text(editor, index, range, &starts, links > 0)
            }
            _ => {}
        }
    }
}

/// Returns the offsets at which any such syntax can begin, in order. Prose has few of them.
fn possible_starts(source: &str) -> Vec<usize> {
    let bytes = source.as_bytes();
    let mut starts: Vec<usize> = memmem::find_iter(bytes, b"www.").collect();
    starts.extend(email::possible_starts(source));
    starts.extend(memmem::find_iter(bytes, b"++"));
    starts.extend(memchr3_iter(b'\\', b'$', b'{', bytes));
    starts.extend(memchr3_iter(b'[', b'!', b'^', bytes));
    for at in memchr3_iter(b'*', b'=', b':', bytes) {
        if bytes[at..].starts_with(b"://") {
            starts
                .extend(["https", "http"].iter().filter_map(|scheme| at.checked_sub(scheme.len())));
        }
        starts.push(at);
    }
    starts.sort();
    starts
}

fn text(
    editor: &mut Editor,
    index: usize,
    range: Range<usize>,
    starts: &[usize],
    is_in_link: bool,
) {
    // The parser leaves the backslash of an escape out of the range.
    let is_escaped = editor.source[..range.start].ends_with('\\')
        && (index == 0
            || editor.events[index - 1].1.end < range.start
            || matches!(editor.events[index - 1].0, Event::Start(_)));
    let mut passed = range.start - usize::from(is_escaped);
    let later = &starts[starts.partition_point(|at| *at < passed)..];
    for &at in later.iter().take_while(|at| **at < range.end) {
        let is_literal = is_escaped && at == range.start;
        if at < passed || is_literal || editor.edited_until(at).is_some() {
            continue;
        }
        let taken = match editor.source.as_bytes()[at] {
            b'\\' | b'$' => tex::tex(editor, index, at),
            b'{' => attribute_list(editor, index, at),
            b'!' if is_in_link => links::sized_picture(editor, index, at),
            b'[' | b'!' if !is_in_link => wikilink::wikilink(editor, index, at)
                .or_else(|| links::sized_picture(editor, index, at))
                .or_else(|| links::spaced_link(editor, index, at))
                .or_else(|| foreign::report_foreign(editor, at)),
            byte if byte.is_ascii_alphanumeric() && !is_in_link => {
                email::bare_address(editor, index, at)
                    .or_else(|| links::bare_url(editor, index, at))
            }
            b'^' => carets::inline_footnote(editor, index, at)
                .or_else(|| carets::block_id(editor, index, at)),
            b'*' | b':' | b'=' | b'+' => {
                signs::sign(editor, index, at).or_else(|| foreign::report_foreign(editor, at))
            }
            _ => None,
        };
        passed = taken.unwrap_or(at + 1);
    }
}

/// Applies an attribute list that stands right after a link, a picture, emphasis or code.
fn attribute_list(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let is_element = |(event, place): &(Event, Range<usize>)| match event {
        Event::Start(tag) => {
            is_inline(tag) && at <= place.end + REACH && edits_end(editor, place.end) == at
        }
        Event::Code(_) => place.end == at,
        _ => false,
    };
    let owner =
        (index.saturating_sub(64)..index).find(|earlier| is_element(&editor.events[*earlier]));
    let made = editor.made_before(at);
    let list = Attributes::read(editor.ahead(at)).filter(|_| owner.is_some() || made.is_some());
    let Some((attributes, length)) =
        list.filter(|(_, length)| editor.is_whole(index, &(at..at + length)))
    else {
        return foreign::report_foreign(editor, at);
    };
    editor.replace(at..at + length, Vec::new());
    if let Some(owner) = owner {
        editor.add_attributes(owner, attributes);
    } else {
        editor.annotate(made?, attributes);
    }
    Some(at + length)
}

/// Returns the offset after the edits that follow one another from `at` on.
fn edits_end(editor: &Editor, at: usize) -> usize {
    std::iter::successors(Some(at), |at| editor.edited_until(*at)).last().unwrap_or(at)
}
