//! Puts what takes a shortcode's place into a source, on lines of its own if it needs them, and so
//! that it stays in the list item or the element in which its shortcode stood.

use std::ops::Range;

use crate::text::Replacement;

/// Hugo Book divides the content of its shortcode `columns` with this line.
const COLUMN_DIVIDER: &str = "<--->";

/// Returns the edit that puts a block in the place of `range`. An indented block of HTML gets no
/// blank lines, since it may stand in an element, where they would make code of it.
pub fn block(body: &str, range: Range<usize>, text: &str) -> Replacement {
    let (before, margin) = line_before(body, range.start);
    if text.starts_with('<') && !before.is_empty() && before == margin {
        return (range, text.replace('\n', &format!("\n{margin}")));
    }
    on_own_lines(body, range, text)
}

/// Returns the edits that put `above` and `below` in the place of a shortcode's two tags.
pub fn around(body: &str, tags: [Range<usize>; 2], above: &str, below: &str) -> Vec<Replacement> {
    let [opening, closing] = tags;
    let content = opening.end..closing.start;
    let mut edits = dedented(body, content, line_before(body, opening.start).1.len());
    for (tag, text) in [(opening, above), (closing, below)] {
        edits.push(if text.is_empty() {
            (tag, String::new())
        } else {
            on_own_lines(body, tag, text)
        });
    }
    edits
}

/// Returns the edit that puts a text in the place of `range`, with a blank line on either side.
fn on_own_lines(body: &str, range: Range<usize>, text: &str) -> Replacement {
    let (before, margin) = line_before(body, range.start);
    let earlier = &body[..range.start - before.len()];
    let after = body[range.end..].trim_start_matches([' ', '\t']);
    let above = if before != margin {
        "\n\n"
    } else if earlier.is_empty() || earlier.ends_with("\n\n") {
        ""
    } else {
        "\n"
    };
    let below = if after.is_empty() || after.starts_with("\n\n") {
        ""
    } else if after.starts_with('\n') {
        "\n"
    } else {
        "\n\n"
    };
    let mut new = [above, text].concat().replace('\n', &format!("\n{margin}"));
    new += below;
    if below == "\n\n" {
        new += margin;
    }
    (range.start..body.len() - after.len(), new)
}

/// Returns the text between the start of its line and `offset`, and that line's indentation.
fn line_before(body: &str, offset: usize) -> (&str, &str) {
    let before = body[..offset].rsplit('\n').next().unwrap_or_default();
    (before, &before[..before.len() - before.trim_start().len()])
}

/// Returns the edits that bring the content of a shortcode back to the margin of its tag. Themes
/// take that indentation off, and in Markdown it would make code.
fn dedented(body: &str, content: Range<usize>, margin: usize) -> Vec<Replacement> {
    let starts = body[content.clone()].match_indices('\n').map(|(at, _)| content.start + at + 1);
    let lines =
        starts.map(|start| (start, body[start..content.end].lines().next().unwrap_or_default()));
    let lines = Vec::from_iter(lines.filter(|(_, line)| !line.trim().is_empty()));
    let indents =
        lines.iter().map(|(_, line)| line.len() - line.trim_start_matches([' ', '\t']).len());
    let excess = indents.min().unwrap_or(0).saturating_sub(margin);
    let mut edits = Vec::new();
    for (start, line) in lines {
        if line.trim_start().starts_with(COLUMN_DIVIDER) {
            let end = line.len() - line.trim_start().len() + COLUMN_DIVIDER.len();
            edits.push((start..start + end, String::new()));
        } else if excess > 0 {
            edits.push((start..start + excess, String::new()));
        }
    }
    edits
}
