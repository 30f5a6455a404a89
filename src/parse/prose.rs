//! Reads what a source's words tell: its heading, its opening paragraph and its length.

use std::ops::Range;

use super::unshown::{Values, View};
use crate::model::length::Length;
use crate::model::template::{Stretch, Template};
use crate::syntax::element::{BLOCK, CODE, HEADING, TABLE};
use crate::syntax::html::{Tag, TokenKind};
use crate::syntax::placeholder;
use crate::text::{escape, one_line, splice};

const DESCRIPTION_CHARACTERS: usize = 200;
/// Placeholders are filled in only up to this many bytes. That is enough for a title or a
/// description, however often a long value is repeated.
const FILLED_BYTES: usize = 4096;

/// The elements that a title keeps in its heading.
const STYLING: [&str; 12] =
    ["em", "strong", "i", "b", "code", "kbd", "del", "s", "sub", "sup", "cite", "mark"];

/// One piece of what a reader sees.
enum Run<'t> {
    Prose(Range<usize>),
    Code(Range<usize>),
    /// The TeX that stands in for a formula.
    Tex(&'t str),
    /// The edge of a block, at which a word must end.
    Break,
    /// A start or end tag of one of the [`STYLING`] elements that has no attributes.
    Style(Range<usize>),
}

/// Calls `take` with each piece of a stretch. With a `view`, the elements that no reader is shown
/// are passed over.
fn visit(template: &Template, stretch: &Stretch, view: Option<View>, mut take: impl FnMut(Run)) {
    let mut passed = stretch.text.start;
    let mut is_hidden = false;
    let mut is_code = false;
    let mut open_styles = Vec::new();
    let run = |range: Range<usize>, is_code: bool| {
        if is_code { Run::Code(range) } else { Run::Prose(range) }
    };
    for (index, tag) in template.tags(stretch) {
        if tag.span.start() < passed {
            continue;
        }
        if !is_hidden {
            take(run(passed..tag.span.start(), is_code));
        }
        if tag.element.is(BLOCK | TABLE) || matches!(tag.element.name, "br" | "input") {
            take(Run::Break);
        }
        if tag.kind == TokenKind::Start
            && tag.attributes.is_empty()
            && STYLING.contains(&&*tag.name())
        {
            open_styles.push(tag.name());
            take(Run::Style(tag.span.range()));
        } else if tag.kind == TokenKind::End
            && open_styles.pop_if(|name| *name == tag.name()).is_some()
        {
            take(Run::Style(tag.span.range()));
        }
        if tag.element.is(CODE) {
            is_code = tag.kind == TokenKind::Start;
        }
        if view.is_some()
            && let Some((tex, end)) = formula(template, &tag)
        {
            take(Run::Tex(tex));
            passed = end.min(stretch.text.end);
            is_hidden = false;
            continue;
        }
        let is_footnote_mark = tag.opens("label")
            || tag.opens("rt")
            || tag.opens("rp")
            || (tag.opens("a") && tag.lists("role", "doc-noteref"));
        let unshown = view.and_then(|view| view.unshown(template, index));
        passed = unshown.map_or(tag.span.end(), |content| content.text.end.min(stretch.text.end));
        is_hidden = tag.holds_raw_text || is_footnote_mark;
    }
    take(run(passed..stretch.text.end, is_code));
}

/// Returns the TeX for the formula that `tag` opens, and the offset at which that formula ends.
fn formula<'t>(template: &'t Template, tag: &Tag) -> Option<(&'t str, usize)> {
    if !tag.opens("math") {
        return None;
    }
    let start = tag.span.start();
    Some((template.tex(start)?, start + template.text[start..].find("</math>")?))
}

/// Returns the stretch as one line of plain text.
pub fn text(template: &Template, stretch: &Stretch, view: View) -> String {
    let mut html = String::with_capacity(stretch.text.len());
    visit(template, stretch, Some(view), |run| push_run(&mut html, template, run, view.values));
    one_line(&htmlize::unescape(html))
}

/// Returns the stretch as one line of HTML that keeps only its emphasis and code. It is `None` if
/// it has neither.
pub fn styled_text(template: &Template, stretch: &Stretch, view: View) -> Option<String> {
    let mut html = String::new();
    let mut tags = Vec::new();
    visit(template, stretch, Some(view), |run| match run {
        Run::Style(range) => {
            html += &template.text[range.clone()];
            tags.push(&template.text[range]);
        }
        run => push_run(&mut html, template, run, view.values),
    });
    let ends = tags.iter().filter(|tag| tag.starts_with("</")).count();
    (ends > 0 && ends * 2 == tags.len()).then(|| one_line(&html))
}

fn push_run(html: &mut String, template: &Template, run: Run, values: Values) {
    match run {
        Run::Break => html.push(' '),
        Run::Style(_) => {}
        Run::Tex(tex) => html.push_str(&escape::text(tex.trim())),
        Run::Code(range) => html.push_str(&template.text[range]),
        Run::Prose(range) => {
            let braced = &template.braced()[range.clone()];
            let mut length = html.len();
            let filled = placeholder::find(braced, b'{').filter_map(|found| {
                let value =
                    (length < FILLED_BYTES).then(|| values(placeholder::name(braced, found)))??;
                length += value.len();
                Some((found.range(), escape::text(value)))
            });
            html.push_str(&splice(&template.text[range], filled));
        }
    }
}

/// Returns the start and end token of the `<h1>` that a source begins with.
pub fn leading_heading(template: &Template) -> Option<(usize, usize)> {
    let (start, _) = template.leading_tag(&template.body).filter(|(_, tag)| tag.opens("h1"))?;
    let (end, _) = template.tags(&template.body).find(|(_, tag)| tag.closes("h1"))?;
    Some((start, end))
}

/// Returns the start and end token of the heading that a chapter begins with. It may be of any
/// rank, and empty anchors may stand before it, as authors leave them for a heading's earlier ids.
pub fn chapter_heading(template: &Template) -> Option<(usize, usize)> {
    let mut tags = template.tags(&template.body);
    let (start, heading) = tags.find(|(_, tag)| !may_be_anchor(tag))?;
    if !heading.element.is(HEADING) {
        return None;
    }
    // Authors put a no-break space above a heading to move it down.
    let above = all_text(template, &template.before(&template.body, start));
    if !above.trim().is_empty() {
        return None;
    }
    let (end, _) = tags.find(|(_, tag)| tag.closes(heading.element.name))?;
    Some((start, end))
}

fn may_be_anchor(tag: &Tag) -> bool {
    tag.kind == TokenKind::Comment || matches!(tag.element.name, "a" | "p" | "span")
}

/// Returns the text of the first paragraph that shows any, and that is not under a condition.
pub fn first_paragraph(template: &Template, view: View) -> Option<String> {
    let mut rest = template.body.clone();
    loop {
        let (start, tag) = view.shown_tags(template, &rest).find(|(_, tag)| {
            tag.opens("p")
                || tag.opens("totem-if")
                || tag.opens("totem-list")
                || tag.opens("figcaption")
        })?;
        let caption_end = || {
            template
                .tags(&rest)
                .find(|(_, end)| tag.opens("figcaption") && end.closes("figcaption"))
                .map(|(end, _)| end)
        };
        let is_passed = !tag.opens("p") || tag.lists("class", "callout-title") || tag.has("hidden");
        rest = template.after(
            &rest,
            template
                .partner(start)
                .or_else(|| tag.opens("figcaption").then(caption_end).flatten())
                .unwrap_or(start),
        );
        if !is_passed {
            let end = template.tags(&rest).find(|(_, tag)| {
                tag.element.is(BLOCK) || tag.opens("totem-if") || tag.opens("totem-list")
            });
            let paragraph = end.map_or(rest.clone(), |(end, _)| template.before(&rest, end));
            let text = text(template, &paragraph, view);
            if !text.is_empty() {
                return Some(text);
            }
        }
    }
}

/// Returns the text above `<!--more-->`, without the title.
pub fn above_more(template: &Template, view: View) -> Option<String> {
    let (mark, _) =
        template.tags(&template.body).find(|(_, tag)| is_more_comment(template, tag))?;
    let above = template.before(&template.body, mark);
    let above = leading_heading(template)
        .filter(|(_, end)| *end < mark)
        .map_or(above.clone(), |(_, end)| template.after(&above, end));
    let text = text(template, &above, view);
    (!text.is_empty()).then(|| if text.len() > FILLED_BYTES / 4 { shorten(text) } else { text })
}

fn is_more_comment(template: &Template, tag: &Tag) -> bool {
    tag.kind == TokenKind::Comment
        && tag
            .span
            .of(&template.text)
            .trim_matches(['<', '!', '-', '>', ' '])
            .eq_ignore_ascii_case("more")
}

/// Cuts a long text down to a description, at a space if one is near.
pub fn shorten(text: String) -> String {
    cut(text, DESCRIPTION_CHARACTERS)
}

/// Cuts a text that has more than this many characters, and ends it with `…`.
pub fn cut(text: String, characters: usize) -> String {
    let Some((limit, _)) = text.char_indices().nth(characters) else { return text };
    let end = text[..limit].rfind(' ').filter(|space| *space > limit / 2).unwrap_or(limit);
    format!("{}…", text[..end].trim_end_matches([',', ';', ':', '.']))
}

/// Counts the words of a source.
pub fn length(template: &Template) -> Length {
    let mut length = Length::default();
    let mut in_word = false;
    visit(template, &template.body, None, |run| match run {
        Run::Prose(range) | Run::Code(range) => length.add(&template.text[range], &mut in_word),
        Run::Break => in_word = false,
        Run::Style(_) | Run::Tex(_) => {}
    });
    length
}

/// Whether the stretch has any text at all, shown or not.
pub fn has_text(template: &Template, stretch: &Stretch) -> bool {
    !all_text(template, stretch).is_empty()
}

fn all_text(template: &Template, stretch: &Stretch) -> String {
    let mut html = String::new();
    visit(template, stretch, None, |run| push_run(&mut html, template, run, &|_| None));
    one_line(&htmlize::unescape(html))
}
