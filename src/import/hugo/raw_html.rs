//! Hides the HTML in a Markdown source, which Hugo leaves out unless its setting `unsafe` is on.
//!
//! Authors rely on that to keep remarks in `<!-- comments -->`. So a move turns all such HTML into
//! comments of totem's own, which stay in the source and reach no reader.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::conventions::template_tag;
use crate::conventions::template_tag::TemplateTag;
use crate::import::parts::Templates;
use crate::import::plan::{Generator, Task};
use crate::import::source::Source;
use crate::import::{comment_marks, tags};

/// The one comment that is kept. Hugo takes it out before it reads the Markdown, and totem reads it
/// too.
const SUMMARY_DIVIDER: &str = "<!--more-->";
/// The content of shortcodes that lie deeper than this inside one another is left as it is.
const MOST_LEVELS: usize = 32;

/// Turns the source's HTML into comments, and adds a task if it had any.
pub fn hide(source: &mut Source, templates: &Templates) {
    if !source.is_markdown() || !source.body.contains('<') {
        return;
    }
    let ranges = find(&source.body, templates, 0);
    if !ranges.is_empty() {
        source.body = comment_marks::with_hidden(&source.body, ranges);
        source.tasks.insert(Task::ShowHtml);
    }
}

/// Returns the blocks and the inline tags of HTML in a text, in order. `level` counts the
/// shortcodes around the text.
fn find(text: &str, templates: &Templates, level: usize) -> Vec<Range<usize>> {
    let mut shortcodes: Vec<TemplateTag> = template_tag::all(text).collect();
    shortcodes.retain(|tag| {
        ["{{<", "{{%"].iter().any(|start| text[tag.range.clone()].starts_with(start))
    });
    let mut markdown = text.replace(SUMMARY_DIVIDER, &"x".repeat(SUMMARY_DIVIDER.len()));
    let mut found = Vec::new();
    // These are the two tags of each shortcode whose content is part of the page's own Markdown.
    let mut pairs = Vec::new();
    let mut passed = 0;
    for (index, tag) in shortcodes.iter().enumerate() {
        if tag.range.start < passed {
            continue;
        }
        passed = tag.range.end;
        let later = if tag.is_end { &[] } else { &shortcodes[index + 1..] };
        match tags::closing(Generator::Hugo, text, tag, later) {
            Some(end) if text[tag.range.clone()].starts_with("{{%") => {
                pairs.push([tag.range.clone(), end.range.clone()]);
            }
            Some(end) => {
                passed = end.range.end;
                if level < MOST_LEVELS && templates.reads_markdown(tag.name) {
                    let start = tag.range.end;
                    let inner = find(&text[start..end.range.start], templates, level + 1);
                    found.extend(
                        inner.into_iter().map(|range| start + range.start..start + range.end),
                    );
                }
            }
            None => {}
        }
        markdown.replace_range(tag.range.start..passed, &filler(text, tag.range.start..passed));
    }
    for range in html_ranges(&markdown) {
        found.extend(around_lone_tags(range, &pairs));
    }
    // A range that holds a whole shortcode holds the ranges of its content.
    found.sort_by_key(|range| range.start);
    found.dedup_by(|later, earlier| later.start < earlier.end);
    found
}

/// Returns the text that Hugo's parser sees in the place of a shortcode, at the shortcode's length.
///
/// Mostly that is one word. But what a `{{% shortcode %}}` writes is read with the page's own
/// Markdown, and it usually ends a line. HTML right after such a tag thus begins a block, as a long
/// comment does.
fn filler(text: &str, shortcode: Range<usize>) -> String {
    let inner = text[shortcode.clone()].strip_prefix("{{%");
    // `{{%/* name */%}}` only shows a tag, and runs no template.
    let writes_markdown = inner.is_some_and(|inner| !inner.trim_start().starts_with("/*"));
    let precedes_html = text[shortcode.end..].trim_start_matches(' ').starts_with('<');
    let last = if writes_markdown && precedes_html { "\n" } else { "x" };
    "x".repeat(shortcode.len() - 1) + last
}

fn html_ranges(markdown: &str) -> Vec<Range<usize>> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
    let mut ranges = Vec::new();
    for (event, range) in Parser::new_ext(markdown, options).into_offset_iter() {
        if let Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) = event {
            let html = &markdown[range.clone()];
            ranges.push(range.end - html.trim_start().len()..range.start + html.trim_end().len());
        }
    }
    ranges
}

/// Splits a range at each tag whose partner lies outside it, so that the two tags stay a pair.
fn around_lone_tags(range: Range<usize>, pairs: &[[Range<usize>; 2]]) -> Vec<Range<usize>> {
    let mut lone_tags = Vec::new();
    for [opening, closing] in pairs {
        match (range.contains(&opening.start), range.contains(&closing.start)) {
            (true, false) => lone_tags.push(opening),
            (false, true) => lone_tags.push(closing),
            _ => {}
        }
    }
    lone_tags.sort_by_key(|tag| tag.start);
    let mut pieces = Vec::new();
    let mut start = range.start;
    for tag in lone_tags {
        pieces.push(start..tag.start);
        start = tag.end;
    }
    pieces.push(start..range.end);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}
