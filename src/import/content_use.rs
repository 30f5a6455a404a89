//! Tells whether the template of a shortcode shows readers the content between the shortcode's
//! tags.
//!
//! Authors write shortcodes such as `todo` in order to hide text. A part that stands in for such a
//! template must not publish that text.

use crate::conventions::template_tag;
use crate::conventions::template_tag::TemplateTag;

/// The names under which Hugo's and Zola's templates get the content.
const CONTENT: [&str; 5] = [".Inner", "$.Inner", ".InnerDeindent", "$.InnerDeindent", "body"];
/// The functions that run another template, which may show the content.
const CALLS: [&str; 4] = ["partial", "partialCached", "template", "include"];
/// A condition with one of these words tells a preview or a draft from a release.
const OF_PREVIEWS: [&str; 11] = [
    "IsServer",
    "IsDevelopment",
    "IsProduction",
    "Environment",
    "BuildDrafts",
    "Draft",
    "draft",
    "getenv",
    "Getenv",
    "get_env",
    "mode",
];
const BLOCKS: [&str; 7] = ["if", "with", "range", "for", "define", "block", "filter"];

/// Whether a release may show the content. It does not if the template only tests the content, only
/// keeps it in a variable, or shows it only under a condition that asks for a preview.
pub fn is_shown(template: &str) -> bool {
    // These are the names under which the template has the content so far.
    let mut carriers = Vec::from(CONTENT);
    // This says for each open block whether its condition asks for a preview.
    let mut open: Vec<bool> = Vec::new();
    for tag in template_tag::all(template) {
        let expression = template[tag.range.clone()].trim_matches(['{', '}', '%', '-']);
        let names_content =
            words(expression).any(|word| carriers.contains(&word) || CALLS.contains(&word));
        let asks_for_preview = words(expression)
            .flat_map(|word| word.split('.'))
            .any(|key| OF_PREVIEWS.contains(&key));
        if BLOCKS.contains(&tag.name) {
            open.push(asks_for_preview);
        } else if tag.name.starts_with("end") {
            open.pop();
        } else if let ("else" | "elif", Some(last)) = (tag.name, open.last_mut()) {
            *last |= asks_for_preview;
        }
        if !names_content || open.contains(&true) || ["if", "else", "elif"].contains(&tag.name) {
            continue;
        }
        match assigned_variable(&tag) {
            Some(variable) => carriers.push(variable),
            None => return true,
        }
    }
    false
}

/// Whether the template reads the content as Markdown, rather than as finished HTML or as code.
pub fn is_markdown(template: &str) -> bool {
    let mut keys = template_tag::all(template)
        .flat_map(|tag| words(&template[tag.range]))
        .flat_map(|word| word.split('.'));
    keys.any(|key| ["markdownify", "Markdownify", "RenderString"].contains(&key))
}

fn words(expression: &str) -> impl Iterator<Item = &str> {
    expression.split(|c: char| !c.is_alphanumeric() && !"$._".contains(c))
}

/// Returns the variable that a tag assigns: `$text` in `{{ $text := .Inner }}`, or `text` in `{%
/// set text = body %}`.
fn assigned_variable<'t>(tag: &TemplateTag<'t>) -> Option<&'t str> {
    let variable = tag.rest.split_once('=')?.0.trim_end_matches([':', ' ']);
    let is_assignment = ["", "set", "set_global"].contains(&tag.name);
    (is_assignment && words(variable).count() == 1).then_some(variable)
}
