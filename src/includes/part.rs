//! Takes from a file's text the lines that an include asks for.

use crate::conventions::include::{Part, anchor_mark};

/// Returns the part, without a line end after it. The error says what the file lacks.
pub fn of(text: &str, part: Part) -> Result<String, String> {
    let lines: Vec<&str> = match part {
        Part::Whole => text.lines().collect(),
        Part::Lines(first, _) if first > text.lines().count() => {
            return Err(format!("has no line {first}"));
        }
        Part::Lines(first, last) => text.lines().take(last).skip(first.saturating_sub(1)).collect(),
        Part::Anchor(name) => anchored(text, name).ok_or(format!("has no anchor `{name}`"))?,
    };
    Ok(lines.join("\n"))
}

/// Returns the lines inside the anchors of this name, less the marks of other anchors.
fn anchored<'t>(text: &'t str, name: &str) -> Option<Vec<&'t str>> {
    let mut lines: Option<Vec<&str>> = None;
    let mut open: Vec<&str> = Vec::new();
    for line in text.lines() {
        match anchor_mark(line) {
            Some(mark) if mark.is_end && mark.name.is_empty() => _ = open.pop(),
            Some(mark) if mark.is_end => open.retain(|other| *other != mark.name),
            Some(mark) => open.push(mark.name),
            None if open.contains(&name) => lines.get_or_insert_default().push(line),
            None => {}
        }
        if open.last() == Some(&name) {
            lines.get_or_insert_default();
        }
    }
    lines
}
