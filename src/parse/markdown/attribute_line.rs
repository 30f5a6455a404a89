//! Applies an attribute list that begins a line, such as `{: .note}`. It is for the block that it
//! touches, or for the list item that it begins.

use std::ops::Range;

use pulldown_cmark::TagEnd;

use super::attributes::Attributes;
use super::blocks::CONTENTS;
use super::edits::{Editor, markup};

/// A line that begins with attribute lists. Blocks are given by the index of their event.
struct Line<'o> {
    /// The index of the line's first event.
    index: usize,
    /// The range of the attribute lists in the source.
    lists: Range<usize>,
    /// The offset at which the next line begins.
    end: usize,
    /// The blocks around the line, outermost first.
    open: &'o [usize],
    /// The innermost of those blocks.
    block: usize,
    is_first_in_block: bool,
    is_last_in_block: bool,
}

/// Applies the attribute lists at the event `index`, if any stand there. `open` are the blocks
/// around it, and `previous` is the event that ended the last block.
pub fn apply(
    editor: &mut Editor,
    index: usize,
    open: &[usize],
    previous: Option<usize>,
) -> Option<()> {
    let start = editor.events[index].1.start;
    let block = *open.last()?;
    let (attributes, end) = read_lists(editor, start)?;
    let rest = editor.source[end..].split_inclusive('\n').next().unwrap_or_default();
    let below = editor.source.get(end + rest.len()..editor.events[block].1.end);
    let line = Line {
        index,
        lists: start..end,
        end: end + rest.len(),
        open,
        block,
        is_first_in_block: block + 1 == index,
        is_last_in_block: below.is_none_or(|below| below.trim().is_empty()),
    };
    if !rest.trim().is_empty() {
        let item = item_begun_by(editor, &line)?;
        editor.replace(start..line.end - rest.trim_start().len(), Vec::new());
        editor.add_attributes(item, attributes);
        return Some(());
    }
    let (element, removed) = element_and_removal(editor, &line, previous)?;
    if attributes.asks_for_contents {
        insert_contents(editor, &line, removed);
        return Some(());
    }
    if removed.start <= editor.events[block].1.start && line.is_last_in_block {
        editor.replace_block(removed, Vec::new());
    } else {
        editor.replace(removed, Vec::new());
    }
    editor.add_attributes(element, attributes);
    Some(())
}

/// Reads the lists that follow one another from `start` on. Returns their attributes, and the
/// offset at which they end.
fn read_lists(editor: &Editor, start: usize) -> Option<(Attributes, usize)> {
    let mut attributes = Attributes::default();
    let mut end = start;
    while let Some((more, length)) = Attributes::read(&editor.source[end..]) {
        more.pairs.iter().for_each(|(name, value)| attributes.set(name, value));
        attributes.asks_for_contents |= more.asks_for_contents;
        end += length;
    }
    // `{width=3}` may be prose. So a list counts only if it has kramdown's colon, a class or an id.
    let is_marked = editor.source[start..end].starts_with("{:")
        || attributes.has("class")
        || attributes.has("id");
    let is_escaped = editor.source[..start].ends_with('\\');
    (is_marked && !is_escaped && editor.edited_until(start).is_none()).then_some((attributes, end))
}

fn item_begun_by(editor: &Editor, line: &Line) -> Option<usize> {
    if !line.is_first_in_block {
        return None;
    }
    // In a loose list, a paragraph stands between the item and its text.
    let mut nearest = line.open.iter().rev().take(2).copied();
    nearest.find(|open| editor.opened(*open) == Some(TagEnd::Item))
}

/// For a line that has only attribute lists, returns the block that they are for and the range of
/// the source to remove.
fn element_and_removal(
    editor: &Editor,
    line: &Line,
    previous: Option<usize>,
) -> Option<(usize, Range<usize>)> {
    let events = &editor.events;
    match editor.opened(line.block)? {
        // Below a table, the parser takes the line for one more row.
        TagEnd::TableCell => {
            let [.., table, row, _] = *line.open else { return None };
            Some((table, events[row].1.clone()))
        }
        TagEnd::Paragraph if line.is_first_in_block && line.is_last_in_block => {
            let above = previous.filter(|previous| touches(editor, *previous, line));
            let below = (line.index..events.len()).find(|at| events[*at].1.start >= line.end);
            Some((above.or(below)?, events[line.block].1.clone()))
        }
        _ if line.is_first_in_block => Some((line.block, line.lists.start..line.end)),
        _ => {
            let is_unindented = editor.source[..line.lists.start].ends_with('\n');
            let element = if is_unindented { line.open[0] } else { line.block };
            Some((element, events[line.index - 1].1.start..line.lists.end))
        }
    }
}

/// Whether the block that ends at `previous` stands right above the line, with no blank line
/// between.
fn touches(editor: &Editor, previous: usize, line: &Line) -> bool {
    let end = editor.source[..editor.events[previous].1.end].trim_end().len();
    let between = &editor.source[end.min(line.lists.start)..line.lists.start];
    previous + 1 == line.block && !between.contains("\n\n")
}

/// Puts a table of contents in the place of `{:toc}`. As in kramdown, it also replaces the list
/// around that mark.
fn insert_contents(editor: &mut Editor, line: &Line, removed: Range<usize>) {
    let list =
        line.open.iter().rfind(|open| matches!(editor.opened(**open), Some(TagEnd::List(_))));
    let range = list.map_or(removed, |list| editor.events[*list].1.clone());
    editor.replace_block(range, vec![markup(CONTENTS)]);
}
