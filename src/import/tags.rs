//! Which template tags of a source the old generator acted on.

use std::ops::Range;

use super::source::Source;
use crate::syntax::samples;
use crate::syntax::template_tag::{self, TemplateTag};

/// The tags that the old generator acted on, and that a part or a link can take the place of.
pub fn active(source: &Source) -> Vec<TemplateTag<'_>> {
    if !source.is_template {
        return Vec::new();
    }
    let mut tags = outside_raw(&source.body);
    if tags.is_empty() {
        return tags;
    }
    let code = samples::find(&source.body, source.is_markdown());
    let highlighted = highlighted(&tags);
    tags.retain(|tag| {
        // In a template's block, Markdown would take each indented line for code.
        let sample = samples::at(&code, tag.range.start);
        let sample = sample.filter(|sample| !is_indented(&source.body, sample));
        sample.or(samples::at(&highlighted, tag.range.start)).is_none()
    });
    tags
}

/// Every tag but `raw`, `endraw` and those between the two. Jekyll acts on these, even in code.
pub fn outside_raw(text: &str) -> Vec<TemplateTag<'_>> {
    let pairs = template_tag::raw_pairs(text).into_iter();
    let raw: Vec<Range<usize>> = pairs.map(|(open, close)| open.start..close.end).collect();
    template_tag::all(text).filter(|tag| samples::at(&raw, tag.range.start).is_none()).collect()
}

fn is_indented(body: &str, sample: &Range<usize>) -> bool {
    let before = &body[..sample.start];
    (before.ends_with("    ") || before.ends_with('\t'))
        && !body[sample.clone()].starts_with(['`', '~'])
}

/// What lies between each `highlight` and its end.
pub fn highlighted(tags: &[TemplateTag]) -> Vec<Range<usize>> {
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
