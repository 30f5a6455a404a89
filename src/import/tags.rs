//! Which template tags of a source the old generator acted on.

use std::ops::Range;

use crate::syntax::samples;
use crate::syntax::template_tag::{self, TemplateTag};

/// The tags that stand neither in code nor between `raw` and `endraw`.
pub fn active(body: &str, is_markdown: bool) -> Vec<TemplateTag<'_>> {
    let mut tags: Vec<TemplateTag> = template_tag::all(body).collect();
    if tags.is_empty() {
        return tags;
    }
    let code = samples::find(body, is_markdown);
    let pairs = template_tag::raw_pairs(body).into_iter();
    let raw: Vec<Range<usize>> = pairs.map(|(open, close)| open.start..close.end).collect();
    let highlighted = highlighted(&tags);
    tags.retain(|tag| {
        // In a template's block, Markdown would take each indented line for code.
        let sample =
            samples::at(&code, tag.range.start).filter(|sample| !is_indented(body, sample));
        let other =
            samples::at(&raw, tag.range.start).or(samples::at(&highlighted, tag.range.start));
        sample.or(other).is_none()
    });
    tags
}

fn is_indented(body: &str, sample: &Range<usize>) -> bool {
    let before = &body[..sample.start];
    (before.ends_with("    ") || before.ends_with('\t'))
        && !body[sample.clone()].starts_with(['`', '~'])
}

/// What lies between each `highlight` and its end.
fn highlighted(tags: &[TemplateTag]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut start = None;
    for tag in tags {
        if tag.closes("highlight") {
            found.extend(start.take().map(|start| start..tag.range.start));
        } else if tag.name == "highlight" {
            start = start.or(Some(tag.range.end));
        }
    }
    found
}
