//! Makes callouts of the blocks that had a theme's class for a box, such as `{: .prompt-tip }`.

use std::sync::LazyLock;

use pulldown_cmark::{Event, Tag};
use regex::Regex;

use super::parser;
use crate::import::tags::without_highlighted;
use crate::import::themes::table::{self, CLASSES};
use crate::text::{self, Replacement, splice};

/// Matches a line that gives a block one class and nothing else.
static CLASS: LazyLock<Regex> = LazyLock::new(|| text::pattern(r"^[ >]*\{: *\.([a-z-]+) *\} *$"));

/// Rewrites each paragraph and each quotation whose first or last line has such a class.
pub fn as_callouts(markdown: &str) -> String {
    if !markdown.contains("{:") {
        return markdown.into();
    }
    let prose = without_highlighted(markdown);
    let mut edits: Vec<Replacement> = Vec::new();
    for (event, range) in parser(&prose).into_offset_iter() {
        let Event::Start(Tag::Paragraph | Tag::BlockQuote(_)) = event else { continue };
        let margin = markdown[..range.start].rsplit('\n').next().unwrap_or_default();
        if margin.trim().is_empty()
            && edits.last().is_none_or(|(last, _)| last.end <= range.start)
            && let Some(callout) = as_callout(&markdown[range.clone()], margin)
        {
            edits.push((range, callout));
        }
    }
    splice(markdown, edits)
}

/// Returns a block as a callout. `margin` is the indentation of its lines after the first.
fn as_callout(block: &str, margin: &str) -> Option<String> {
    let mut lines =
        Vec::from_iter(block.lines().map(|line| line.strip_prefix(margin).unwrap_or(line)));
    let ends = [lines.len().checked_sub(1).filter(|last| *last > 0)?, 0];
    let (index, kind) = ends.into_iter().find_map(|index| Some((index, kind_in(lines[index])?)))?;
    lines.remove(index);
    let mut callout = format!("> [!{kind}]\n{margin}>\n");
    for line in lines {
        callout.extend([margin, if line.starts_with('>') { "" } else { "> " }, line, "\n"]);
    }
    Some(callout)
}

fn kind_in(line: &str) -> Option<&'static str> {
    table::look_up(CLASSES, &CLASS.captures(line)?[1])
}
