//! Finds the syntax that other generators add to blocks: attribute lists, callouts and tables of
//! contents.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, is_inline, markup};
use super::{attribute_line, callout};

/// The placeholder that takes the place of another generator's mark for a table of contents.
pub const CONTENTS: &str = "{TABLE_OF_CONTENTS}\n";
/// The marks that other generators take for a table of contents, if one stands alone in a
/// paragraph.
const CONTENTS_MARKS: [&str; 5] = ["[TOC]", "[toc]", "[[TOC]]", "[[toc]]", "[[_TOC_]]"];

/// Goes through the events, and asks the editor for an edit wherever such syntax stands.
pub fn find_blocks(editor: &mut Editor) {
    let mut open: Vec<usize> = Vec::new();
    let mut before: Option<usize> = None;
    let mut is_line_start: bool = false;
    for index in 0..editor.events.len() {
        let event = &editor.events[index].0;
        let range = editor.events[index].1.clone();
        let was_line_start = std::mem::take(&mut is_line_start);
        match event {
            Event::Start(tag) if !is_inline(tag) => {
                is_line_start = !matches!(tag, Tag::CodeBlock(_) | Tag::Heading { .. });
                open.push(index);
                match tag {
                    Tag::BlockQuote(_) => _ = callout::callout(editor, index),
                    Tag::Heading { .. } => _ = heading(editor, index),
                    Tag::Paragraph if is_contents_mark(editor, index) => {
                        editor.replace_block(range, vec![markup(CONTENTS)]);
                    }
                    _ => {}
                }
            }
            Event::End(tag)
                if open.last().and_then(|start| editor.opened(*start)) == Some(*tag) =>
            {
                open.pop();
                before = Some(index);
            }
            Event::SoftBreak | Event::HardBreak => is_line_start = true,
            Event::Text(_) if was_line_start => {
                _ = attribute_line::apply(editor, index, &open, before)
            }
            _ => {}
        }
    }
}

fn is_contents_mark(editor: &Editor, paragraph: usize) -> bool {
    CONTENTS_MARKS.contains(&editor.source[editor.events[paragraph].1.clone()].trim())
        && matches!(editor.events[paragraph + 1].0, Event::Text(_))
}

/// Applies the attribute list at the end of a heading, as in `## Tides {#tides}`.
fn heading(editor: &mut Editor, index: usize) -> Option<()> {
    let end = index
        + editor.events[index..]
            .iter()
            .position(|(event, _)| matches!(event, Event::End(TagEnd::Heading(_))))?;
    let (Event::Text(_), last) = &editor.events[end - 1] else { return None };
    let first = editor.events[index].1.start;
    let stop = last.end;
    let brace = first + editor.source[first..stop].rfind('{')?;
    let is_book = editor.cx.settings.is_book();
    let read = if is_book { Attributes::read_with_any_id } else { Attributes::read };
    let (attributes, length) = read(&editor.source[brace..stop])?;
    // Translated books write `%{#tides}%`, since their translators' tools would break plain braces.
    let has_signs = is_book && editor.source[..brace].ends_with('%');
    if editor.source[brace + length..stop] != *if has_signs { "%" } else { "" } {
        return None;
    }
    let brace = brace - usize::from(has_signs);
    // With no space before it, a list belongs to the link or the emphasis that it follows.
    if editor.source[..brace].ends_with([')', '*', '`', '\\']) {
        return None;
    }
    let kept = editor.source[..brace]
        .trim_end_matches([' ', '#'])
        .len()
        .max(editor.events[index + 1].1.start);
    editor.replace(
        if editor.source[kept..brace].starts_with('#') { brace } else { kept }..stop,
        Vec::new(),
    );
    editor.add_attributes(index, attributes);
    Some(())
}
