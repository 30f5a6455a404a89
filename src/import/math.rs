//! Turns formulas on wherever the old site drew them, and looks after those that MathJax read and
//! totem does not.

use std::sync::LazyLock;

use pulldown_cmark::{Event, Parser, Tag};
use regex::Regex;

use super::plan::{Generator, Plan};
use super::source::Source;
use super::themes::table::{self, MATH_KEYS, MATH_SETTINGS};
use super::{tags, values};
use crate::conventions::{keys, template_tag};
use crate::syntax::samples;
use crate::text::{pattern, splice};

/// Matches a formula that no price and no shell's variable can be taken for.
static TEX: LazyLock<Regex> = LazyLock::new(|| {
    let forms = [
        r"\$\$[^$]*[^$ \n|][^$]*\$\$",
        r"\$[^$\n]*(?:\\[a-zA-Z]{2}|\^)[^$\n]*\$",
        r"\\\([^\n]*[\\^_=][^\n]*\\\)",
        r"\\begin\{(?:equation|align)",
    ];
    pattern(&forms.join("|"))
});
/// Matches an escaped dollar, a display formula or an inline one, so that dollars pair as in
/// MathJax.
static FORMULA: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"\\\$|\$\$(?<display>[^$]*)\$\$|\$(?<inline>[^$\n]+)\$"));

/// Sets `math` for the site if its settings or its templates always loaded MathJax or KaTeX, and
/// else for each source that did. `templates` are the texts of the old templates.
pub fn settle(plan: &mut Plan, templates: &[&str]) {
    let is_loaded = templates.iter().any(|template| loads_math(template));
    let is_optional = templates.iter().any(|template| asks_for_math(template));
    let mut settings =
        MATH_SETTINGS.iter().filter_map(|path| values::at(&plan.setup.settings, path));
    let is_turned_on = settings.any(|setting| keys::math(setting) == Some(true));
    if is_turned_on || (is_loaded && !is_optional) {
        plan.set("math", Some(true));
    }
    // A theme's other ways to turn formulas on are unknown, so TeX that is plainly meant counts
    // too. To kramdown, `$$` is always a formula.
    let may_draw =
        is_loaded || plan.generator == Generator::Jekyll || plan.sources.iter().any(has_key);
    let is_always_on = plan.has("math");
    let looks_at_text = may_draw && !is_always_on;
    for source in &mut plan.sources {
        let has_script = source.body.contains("<script") && loads_math(&source.body);
        if has_key(source) || has_script || (looks_at_text && has_plain_tex(source)) {
            source.set("math", "true");
        }
        let is_on = source.flag("math").unwrap_or(is_always_on);
        if is_on && source.is_markdown() {
            source.body = tightened(&source.body);
        }
        if is_on && !has_script && has_tex_in_html(source) {
            source
                .ask("Move the formulas that stand in HTML into Markdown, where totem draws them");
        }
    }
}

/// Takes the spaces off the ends of each formula such as `$ x^2 $`, and the blank lines out of each
/// display formula. totem takes both for text.
fn tightened(markdown: &str) -> String {
    if !markdown.contains('$') {
        return markdown.into();
    }
    let prose = prose_of(markdown);
    let mut edits = Vec::new();
    for found in FORMULA.captures_iter(&prose) {
        if let Some(tex) = found.name("inline") {
            edits.extend(without_spaces(&markdown[tex.range()]).map(|new| (tex.range(), new)));
        } else if let Some(tex) = found.name("display") {
            edits.extend(without_blank_lines(&markdown[tex.range()]).map(|new| (tex.range(), new)));
        }
    }
    splice(markdown, edits)
}

/// Returns the trimmed text between two dollars, unless it may be the words between two prices.
fn without_spaces(tex: &str) -> Option<String> {
    let tight = tex.trim();
    let is_letter = tight.len() == 1 && tight.starts_with(|c: char| c.is_ascii_alphabetic());
    (is_letter || tight.contains(['\\', '^', '_', '='])).then(|| tight.into())
}

/// Returns the text between two `$$` without its blank lines, unless it may be paragraphs of prose.
fn without_blank_lines(tex: &str) -> Option<String> {
    let lines = Vec::from_iter(tex.split('\n'));
    let [first, inner @ .., last] = &lines[..] else { return None };
    let inner = Vec::from_iter(inner.iter().copied().filter(|line| !line.trim().is_empty()));
    let is_prose = |line: &&str| {
        line.contains(['#', '`'])
            || (line.split_whitespace().count() > 5 && !line.contains(['\\', '^', '_', '=', '&']))
    };
    (!inner.iter().any(is_prose)).then(|| [vec![*first], inner, vec![*last]].concat().join("\n"))
}

/// Whether a formula stands in an HTML source, or in a block of HTML that has no Markdown inside.
fn has_tex_in_html(source: &Source) -> bool {
    let body = &source.body;
    if !TEX.is_match(body) {
        return false;
    }
    let prose = samples::blanked(body, &samples::literal(body, false, false));
    if !source.is_markdown() {
        return TEX.is_match(&prose);
    }
    Parser::new(body).into_offset_iter().any(|(event, range)| {
        let block = prose.get(range).unwrap_or_default();
        event == Event::Start(Tag::HtmlBlock)
            && TEX.is_match(block)
            && !block.contains(" markdown=")
    })
}

fn has_key(source: &Source) -> bool {
    MATH_KEYS.split(' ').any(|key| source.key(key).and_then(keys::math) == Some(true))
}

fn loads_math(text: &str) -> bool {
    let text = text.to_lowercase();
    text.contains("mathjax") || text.contains("katex")
}

/// Whether a template has a condition such as `{% if page.math %}`.
fn asks_for_math(template: &str) -> bool {
    let conditions =
        template_tag::all(template).filter(|tag| ["if", "with", "unless"].contains(&tag.name));
    let mut words =
        conditions.flat_map(|tag| tag.rest.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.any(|word| table::lists(MATH_KEYS, word))
}

/// Whether the prose of a Markdown source has a formula that is plainly meant.
fn has_plain_tex(source: &Source) -> bool {
    let body = &source.body;
    if !source.is_markdown() || !TEX.is_match(body) || source.flag("math") == Some(false) {
        return false;
    }
    TEX.is_match(&prose_of(body))
}

/// Returns some Markdown with its code blanked.
fn prose_of(markdown: &str) -> String {
    let prose = samples::blanked(markdown, &samples::literal(markdown, true, false));
    tags::without_highlighted(&prose).into()
}
