//! Turns formulas on wherever the old site drew them.

use super::plan::{Generator, Plan};
use super::source::Source;
use super::themes::table::{self, MATH_KEYS, MATH_SETTINGS};
use super::values;
use crate::conventions::{keys, template_tag};
use crate::syntax::samples;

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
    // A theme's other ways to turn formulas on are unknown, so TeX that is plainly meant counts too.
    // To kramdown, `$$` is always a formula.
    let may_draw =
        is_loaded || plan.generator == Generator::Jekyll || plan.sources.iter().any(has_key);
    let looks_at_text = may_draw && !plan.has("math");
    for source in &mut plan.sources {
        let has_script = source.body.contains("<script") && loads_math(&source.body);
        if has_key(source) || has_script || (looks_at_text && has_plain_tex(source)) {
            source.set("math", "true");
        }
    }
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

/// Whether the source has a formula that no price and no shell's variable can be taken for.
fn has_plain_tex(source: &Source) -> bool {
    if !source.is_markdown() || !source.body.contains('$') || source.flag("math") == Some(false) {
        return false;
    }
    let mut formulas = samples::formulas(&source.body).into_iter().map(|range| &source.body[range]);
    formulas.any(|formula| formula.starts_with("$$") || formula.contains(['^', '\\']))
}
