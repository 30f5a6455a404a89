//! Tells which template tags of a source the old generator acted on.

use std::borrow::Cow;
use std::ops::Range;

use super::plan::Generator;
use super::source::Source;
use crate::conventions::template_tag;
use crate::conventions::template_tag::TemplateTag;
use crate::syntax::samples;

/// The request for a source whose code has a tag in the place of the text that readers saw.
pub const IN_CODE_REQUEST: &str = "Write out what the template tags in this page's code gave";

/// Returns the tags that the old generator acted on, and that a part or a link can take the place
/// of.
pub fn active(source: &Source) -> Vec<TemplateTag<'_>> {
    split_by_code(source).1
}

/// Returns the tags that the old generator acted on although they stand in code, where totem shows
/// them.
pub fn in_code(source: &Source) -> Vec<TemplateTag<'_>> {
    split_by_code(source).0
}

/// Returns the tags in code, and then the others.
fn split_by_code(source: &Source) -> (Vec<TemplateTag<'_>>, Vec<TemplateTag<'_>>) {
    let tags = outside_raw(&source.body);
    if tags.is_empty() || !source.is_template {
        return (Vec::new(), Vec::new());
    }
    let mut code = samples::find(&source.body, source.is_markdown());
    // Indented blocks do not count as code, since a template's own blocks are often indented.
    code.retain(|sample| !is_indented(&source.body, sample));
    let highlighted = highlighted(&tags);
    tags.into_iter().partition(|tag| {
        let start = tag.range.start;
        samples::at(&code, start).or(samples::at(&highlighted, start)).is_some()
    })
}

/// Returns every tag but `raw`, `endraw` and those between the two. Jekyll acts on these, even in
/// code.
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

/// Returns the text with the content of each `highlight` block blanked, since that will be code.
pub fn without_highlighted(text: &str) -> Cow<'_, str> {
    samples::blanked(text, &highlighted(&outside_raw(text)))
}

/// Returns the range between each `highlight` tag and its end.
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

/// Returns the tag that ends the shortcode which `tag` opens, if that has content. `later` are the
/// tags after it.
pub fn closing<'t>(
    generator: Generator,
    body: &str,
    tag: &TemplateTag,
    later: &'t [TemplateTag<'t>],
) -> Option<&'t TemplateTag<'t>> {
    let is_zola = generator == Generator::Zola;
    if tag.name == "include" || (is_zola && !opens_zola_body(body, tag)) || tag.rest.ends_with('/')
    {
        return None;
    }
    let mut depth = 0_usize;
    for other in later {
        let closes = if is_zola { other.name == "end" } else { other.closes(tag.name) };
        let opens = if is_zola { opens_zola_body(body, other) } else { other.name == tag.name };
        match (closes, opens) {
            (true, _) if depth == 0 => return Some(other),
            (true, _) => depth -= 1,
            (false, true) => depth += 1,
            (false, false) => {}
        }
    }
    None
}

/// Whether the tag is one such as `{% quote(author="A") %}`.
fn opens_zola_body(body: &str, tag: &TemplateTag) -> bool {
    body[tag.range.clone()].starts_with("{%") && tag.rest.starts_with('(')
}
