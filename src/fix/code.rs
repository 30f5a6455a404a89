//! Rewrites the template tags that stand around code: `raw` and `highlight`.

use std::ops::Range;

use super::{Change, Intent};
use crate::conventions::fence::Fence;
use crate::conventions::template_tag;
use crate::conventions::template_tag::TemplateTag;
use crate::syntax::samples;
use crate::text::{Replacement, escape, splice};

/// Returns the changes that remove each pair of `raw` markers, and the ranges that the pairs guard.
pub fn raw_pairs(text: &str, is_markdown: bool) -> (Vec<Change>, Vec<Range<usize>>) {
    let pairs = template_tag::raw_pairs(text);
    let code = samples::find(text, is_markdown);
    // The markers are blanked first, since one that stands before a fence on its line would hide
    // that fence.
    let markers = pairs.iter().flat_map(|(opening, closing)| [opening, closing]);
    let bare = splice(text, markers.map(|marker| (marker.clone(), "\n".repeat(marker.len()))));
    let literal = samples::literal(&bare, is_markdown, true);
    let mut changes = Vec::new();
    let mut guarded = Vec::new();
    for (opening, closing) in pairs {
        let is_in_code = samples::at(&code, opening.start).is_some();
        if is_in_code && !samples::holds_pair(&code, text, &opening, &closing) {
            continue;
        }
        let inner = opening.end..closing.start;
        // Outside code, a brace that the markers guarded is escaped, so that it does not turn into
        // a tag.
        for (offset, _) in text[inner.clone()].match_indices('{') {
            let at = inner.start + offset;
            if begins_tag(text, at) && samples::at(&literal, at).is_none() {
                let candidates = vec![(at..at + 1, "&#123;".into())];
                changes.push(Change { tag: at..at + 1, meaning: Intent::Source("{"), candidates });
            }
        }
        changes.extend([removal(text, opening), removal(text, closing)]);
        guarded.push(inner);
    }
    (changes, guarded)
}

fn begins_tag(text: &str, at: usize) -> bool {
    template_tag::is_liquid(text, at)
        || text[at..].starts_with("{{<")
        || text[at..].starts_with("{{%")
}

fn removal(text: &str, marker: Range<usize>) -> Change {
    let candidates =
        vec![(with_line(text, marker.clone()), String::new()), (marker.clone(), String::new())];
    Change { tag: marker, meaning: Intent::Source(""), candidates }
}

/// Returns the range of a marker, or of its whole line if it is alone there.
fn with_line(text: &str, marker: Range<usize>) -> Range<usize> {
    let before = text[..marker.start].trim_end_matches([' ', '\t']);
    let after = text[marker.end..].trim_start_matches([' ', '\t']);
    match after.strip_prefix('\n') {
        Some(next) if before.is_empty() || before.ends_with('\n') => {
            before.len()..text.len() - next.len()
        }
        _ => marker,
    }
}

/// Proposes to rewrite a `highlight` block as a fence, or else as HTML.
pub fn highlight(
    text: &str,
    is_markdown: bool,
    start: &TemplateTag,
    end: &TemplateTag,
) -> Option<Change> {
    let arguments = start.arguments()?;
    let language = arguments.first().map_or("", |(_, language)| language);
    let code = without_raw_markers(&text[start.range.end..end.range.start]);
    let tag = start.range.start..end.range.end;
    let before = text[..tag.start].rsplit('\n').next().unwrap_or_default();
    let after = text[tag.end..].split('\n').next().unwrap_or_default();
    let longest_ticks = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let ticks = "`".repeat(longest_ticks.max(2) + 1);
    let shares_line = !before.trim().is_empty() || !after.trim().is_empty();
    if is_markdown && shares_line && !code.contains('\n') {
        let meaning = Intent::Html(format!("<code>{}</code>", escape::text(&code)));
        let candidates = vec![(tag.clone(), format!("{ticks} {} {ticks}", code.trim()))];
        return Some(Change { tag, meaning, candidates });
    }
    let lines = whole_lines(&code);
    let class = match language {
        "" => String::new(),
        _ => format!(" class=\"language-{}\"", escape::attribute(language)),
    };
    let html = format!("<pre><code{class}>{}</code></pre>", escape::text(lines));
    let mut candidates: Vec<Replacement> = Vec::new();
    if is_markdown {
        candidates.push((tag.clone(), fence(&ticks, &info(&arguments), lines, before, after)));
    }
    // In a quotation, the HTML would have the `>` of each line in its code.
    if !before.trim_start().starts_with('>') {
        candidates.push((tag.clone(), html.clone()));
    }
    Some(Change { tag, meaning: Intent::Html(html), candidates })
}

/// Returns the words for a fence: the language, and the other arguments if they number or mark lines.
fn info(arguments: &[(&str, &str)]) -> String {
    let Some(((_, language), options)) = arguments.split_first() else { return String::new() };
    let mut info = language.to_string();
    for (name, value) in options {
        info += &if name.is_empty() { format!(" {value}") } else { format!(" {name}=\"{value}\"") };
    }
    if Fence::read(&info).shows_lines_apart() { info } else { language.to_string() }
}

/// Returns the code without the rest of the start tag's line, and without the end tag's
/// indentation.
fn whole_lines(code: &str) -> &str {
    let code = code.trim_start_matches(' ').strip_prefix('\n').unwrap_or(code);
    code.trim_end_matches([' ', '\t']).strip_suffix('\n').unwrap_or(code)
}

/// Returns a fenced block, indented so that it stays in the list item in which its start tag stood.
fn fence(ticks: &str, info: &str, code: &str, before: &str, after: &str) -> String {
    let is_item_mark = before.chars().all(|c| c.is_ascii_digit() || " \t-+*.)".contains(c));
    let margin =
        if is_item_mark { before } else { &before[..before.len() - before.trim_start().len()] };
    let indent = margin.replace(|c| c != '\t', " ");
    let is_indented = code.lines().all(|line| line.trim().is_empty() || line.starts_with(&indent));
    let mut fence = if is_item_mark { String::new() } else { format!("\n{indent}") };
    fence += &format!("{ticks}{info}\n");
    for line in code.split('\n') {
        fence.extend([if is_indented || line.is_empty() { "" } else { &indent }, line, "\n"]);
    }
    fence.extend([&indent, ticks]);
    if !after.trim().is_empty() {
        fence.extend(["\n", &indent]);
    }
    fence
}

fn without_raw_markers(code: &str) -> String {
    let pairs = template_tag::raw_pairs(code).into_iter();
    let markers = pairs.flat_map(|(opening, closing)| [opening, closing]);
    splice(code, markers.map(|marker| (with_line(code, marker), "")))
}
