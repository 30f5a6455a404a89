//! Rewrites the tables that only kramdown reads: those with no header, with a rule of `+` or `=`,
//! or with rows of uneven length.

use pulldown_cmark::{Event, Tag};

use super::parser;
use crate::conventions::template_tag;
use crate::import::tags::without_highlighted;
use crate::syntax::samples;
use crate::text::{Replacement, splice};

/// Makes a table of each paragraph that was one to kramdown.
pub fn with_headers(markdown: &str) -> String {
    if !markdown.contains('|') {
        return markdown.into();
    }
    let prose = without_highlighted(markdown);
    let mut edits: Vec<Replacement> = Vec::new();
    for (event, range) in parser(&prose).into_offset_iter() {
        let Event::Start(kind @ (Tag::Paragraph | Tag::Table(_))) = event else { continue };
        let begins_line = range.start == 0 || markdown[..range.start].ends_with('\n');
        let is_rewritten = edits.last().is_some_and(|(last, _)| last.end > range.start);
        if !begins_line || is_rewritten {
            continue;
        }
        let block = until_blank_line(&markdown[range.start..]);
        let is_sound =
            kind != Tag::Paragraph && block.lines().filter(|line| is_rule(line)).count() == 1;
        if !is_sound && let Some(table) = as_table(block) {
            edits.push((range.start..range.start + block.len(), table));
        }
    }
    splice(markdown, edits)
}

fn until_blank_line(text: &str) -> &str {
    let lines = text.split_inclusive('\n').take_while(|line| !line.trim().is_empty());
    &text[..lines.map(str::len).sum()]
}

/// Returns a paragraph as a table with a header. kramdown also took a single line of prose with a
/// `|` for a table, which no author meant, so that gives `None`.
fn as_table(paragraph: &str) -> Option<String> {
    let (attributes, mut lines): (Vec<&str>, Vec<&str>) =
        paragraph.lines().partition(|line| line.starts_with("{:"));
    let counts: Vec<usize> = lines.iter().map(|line| count_cells(line)).collect::<Option<_>>()?;
    let columns = *counts.iter().max()?;
    let has_borders =
        lines.iter().all(|line| line.starts_with('|') && line.trim_end().ends_with('|'));
    let has_rule = lines.iter().any(|line| is_rule(line));
    let is_grid = lines.len() > 1 && counts.iter().all(|count| *count == columns);
    if columns < 2 || !(has_borders || has_rule || is_grid) {
        return None;
    }
    let first = lines.iter().position(|line| !is_rule(line))?;
    let has_header = lines.get(first + 1).is_some_and(|line| is_rule(line));
    lines.retain(|line| !is_rule(line));
    let header = if has_header { lines.remove(0).trim_end() } else { "| |" };
    let padding = " |".repeat(columns - count_cells(header)?);
    let border = if header.ends_with('|') || padding.is_empty() { "" } else { " |" };
    let head = format!("{header}{border}{padding}\n{}|", "|---".repeat(columns));
    let all = [attributes, vec![&head], lines].concat();
    Some(all.join("\n") + "\n")
}

/// Counts a line's cells, or returns `None` if it is no row. A `|` in code, in a formula or in a
/// template tag divides nothing.
fn count_cells(line: &str) -> Option<usize> {
    if !line.contains('|') {
        return None;
    }
    let plain = samples::blanked(line, &samples::literal(line, true, true));
    let tags = Vec::from_iter(template_tag::all(line).map(|tag| tag.range));
    let plain = samples::blanked(&plain, &tags).replace("\\|", "  ");
    let start =
        line.len() - line.trim_start().len() + usize::from(line.trim_start().starts_with('|'));
    let end = line.trim_end().len() - usize::from(line.trim_end().ends_with('|'));
    plain.contains('|').then(|| plain.get(start..end).unwrap_or_default().matches('|').count() + 1)
}

fn is_rule(line: &str) -> bool {
    line.contains(['-', '=']) && line.chars().all(|c| "|+-=: \t".contains(c))
}
