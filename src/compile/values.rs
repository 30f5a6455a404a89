//! Works out the text of placeholders such as `{PAGE_TITLE}`. A value goes in as escaped text, and
//! is never searched for placeholders again.

use std::borrow::Cow;
use std::ops::Range;

use super::scope::{Scope, TemplateRole};
use super::{cell_url, generated};
use crate::conventions::template_tag;
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::section::Section;
use crate::model::template::Origin;
use crate::syntax::html::Tag;
use crate::syntax::{Span, placeholder};
use crate::text::{escape, nearest, url};

/// This many bytes of each value do not count against the limit for what a site expands to.
const FREE_VALUE_BYTES: usize = 1024;

/// A placeholder's text.
#[derive(Clone, Default)]
pub struct PlaceholderValue {
    pub text: String,
    /// The position at which the value was written. If the value is a relative path, it counts from
    /// that file.
    pub origin: Option<Spot>,
}

/// HTML with its placeholders filled in.
pub struct Filled<'s> {
    pub text: Cow<'s, str>,
    /// The origin of the value with which the text begins, if it begins with one.
    pub origin: Option<Spot>,
    /// The section whose `{POST_PERMALINK}` the text begins with.
    pub own_page: Option<SectionId>,
}

impl<'s> Filled<'s> {
    /// Takes a text in which nothing was filled in.
    pub fn plain(text: Cow<'s, str>) -> Self {
        Self { text, origin: None, own_page: None }
    }
}

/// The kind of text that an attribute holds, which decides how a value is escaped in it.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueKind {
    Text,
    Url,
}

/// Returns the text of the placeholder `name`, or `None` if this scope has no such placeholder.
pub fn value(scope: &Scope, name: &str) -> Option<PlaceholderValue> {
    scope.record_use(name);
    if let Some(key) = name.strip_prefix("PART_") {
        return scope.call?.values.get(key).cloned();
    }
    let settings = scope.cx().settings;
    if let Some(key) = name.strip_prefix("WORD_") {
        let word = scope.words().get(&key.to_ascii_lowercase())?;
        let minutes = || scope.job.shared.templates.digest(scope.section).length.minutes();
        let text = if key == "READING_TIME" {
            scope.words().numbered("reading_time", minutes())
        } else {
            word.into()
        };
        return Some(PlaceholderValue { text, origin: None });
    }
    if name == "MODIFICATION_DATE" {
        return Some(PlaceholderValue {
            text: scope.words().long_date(settings.now),
            origin: None,
        });
    }
    let Some(key) = Section::key(name) else {
        return Some(PlaceholderValue { text: settings.value(name)?, origin: None });
    };
    if let Some(row) = scope.row {
        return row.value(scope, key);
    }
    let section = &scope.catalog()[scope.section];
    if key == "PERMALINK" && !has_own_permalink(scope) {
        let text = if scope.cx().settings.layout.has_both_documents() {
            section.page_path().to_url().into()
        } else {
            section.link()
        };
        return Some(PlaceholderValue { text, origin: None });
    }
    let offset = section.values.get(key).map_or(0, |(_, offset)| *offset);
    if key == "DESCRIPTION" && repeats_title(scope) {
        return Some(PlaceholderValue::default());
    }
    let origin =
        if key == "LINK" { None } else { section.file.map(|file| Spot::new(file, offset)) };
    let digest = || scope.job.shared.templates.digest(scope.section);
    Some(PlaceholderValue { text: section.value(key, settings, digest)?, origin })
}

/// Whether the description would only repeat the title. The default `post-item.html` shows both,
/// and an untitled note has its first words for both.
fn repeats_title(scope: &Scope) -> bool {
    let section = &scope.catalog()[scope.section];
    section.is_untitled() && section.description.is_none() && scope.template.is_built_in()
}

/// Whether `{POST_PERMALINK}` shows the source's own `permalink` key. A user's part could do that
/// before totem had such a placeholder, and must keep working.
fn has_own_permalink(scope: &Scope) -> bool {
    !scope.template.is_built_in()
        && !scope.cx().settings.layout.has_both_documents()
        && scope.catalog()[scope.section].values.contains_key("PERMALINK")
}

/// Returns every placeholder that has a text in this scope, with that text. A command gets these as
/// its environment.
pub fn all(scope: &Scope) -> Vec<(String, String)> {
    let keys: Vec<&str> = match scope.row {
        Some(row) => row.data.rows.columns.iter().map(String::as_str).collect(),
        None => scope.catalog()[scope.section].keys().collect(),
    };
    let of_section =
        keys.into_iter().flat_map(|key| [format!("POST_{key}"), format!("PAGE_{key}")]);
    let of_part =
        scope.call.iter().flat_map(|call| call.values.keys()).map(|key| format!("PART_{key}"));
    // The role is changed so that listing the values does not count as the frame using them.
    let scope = Scope { role: TemplateRole::Copy, ..*scope };
    let names = scope.cx().settings.names().chain(of_section).chain(of_part);
    names.filter_map(|name| value(&scope, &name).map(|value| (name, value.text))).collect()
}

/// Returns the next placeholder in `range`. Other tools' template tags on the way are reported.
pub fn next_placeholder(scope: &Scope, range: Range<usize>) -> Option<Span> {
    let text = scope.template.braced();
    scope.template.braces(range).find_map(|start| {
        placeholder::at(text, start).or_else(|| {
            report_foreign_tag(scope, start);
            report_arguments(scope, start);
            None
        })
    })
}

/// Reports a Liquid tag or a shortcode that begins at `start`.
fn report_foreign_tag(scope: &Scope, start: usize) {
    let text = scope.template.braced();
    let spot = scope.template.spot(start);
    if template_tag::is_liquid(text, start) {
        let help = "totem does not run Liquid: try `totem lint --fix`, \
                    or write the result, a placeholder or a <totem-include>";
        scope.cx().warn(spot, Rule::LiquidTag, "this Liquid tag is shown as it stands", help);
    }
    if template_tag::is_shortcode(text, start) {
        let help = "run `totem lint --fix` for ref, figure and highlight; \
                    for another, write its HTML, or make it a part";
        scope.cx().warn(spot, Rule::ForeignSyntax, "this shortcode is shown as it stands", help);
    }
}

/// Reports a known name that is given arguments, as in `{BLOG_POST_LIST:5}`.
fn report_arguments(scope: &Scope, start: usize) {
    let Some(name) = placeholder::with_arguments(scope.template.braced(), start) else { return };
    let scope = Scope { role: TemplateRole::Copy, ..*scope };
    if generated::find(&scope, name).is_some() || value(&scope, name).is_some() {
        let help = match name {
            "BLOG_POST_LIST" | "BLOG_LATEST_POST" => {
                "for the five newest posts, write <totem-list limit=\"5\" />".into()
            }
            _ => format!("write {{{name}}}"),
        };
        let message = format!("`{name}` takes no arguments, so this is shown as it stands");
        scope.cx().warn(scope.template.spot(start), Rule::UnknownPlaceholder, message, help);
    }
}

/// Returns the value of the placeholder at `found`. An unknown one is reported, and gives `None`.
pub fn known(scope: &Scope, found: Span) -> Option<PlaceholderValue> {
    let name = placeholder::name(&scope.template.text, found);
    let spot = scope.template.spot(found.start());
    // The header may show a key that only some pages have.
    let others_have =
        |key: &str| scope.role == TemplateRole::Frame && scope.job.shared.any_section_has(key);
    let blank = PlaceholderValue::default();
    let Some(value) =
        value(scope, name).or_else(|| Section::key(name).is_some_and(others_have).then_some(blank))
    else {
        report_unknown(scope, name, spot);
        // The default `post-item.html` asks for a link that a row need not have.
        return (scope.row.is_some() && spot.file().is_none()).then(PlaceholderValue::default);
    };
    // A long value that is used again and again can expand as an include does.
    scope.charge(value.text.len().saturating_sub(FREE_VALUE_BYTES), spot).ok()?;
    Some(value)
}

/// Reports a placeholder that has no text here, with advice that fits the likely mistake.
pub fn report_unknown(scope: &Scope, name: &str, spot: Spot) {
    let warn = |message: String, help: &str| {
        scope.cx().warn(spot, Rule::UnknownPlaceholder, message, help)
    };
    if name == "EXT_LINK" {
        return warn(
            "`EXT_LINK` means nothing here".into(),
            "put it inside a link's tag: <a href=\"…\" {EXT_LINK}>",
        );
    }
    if let Some((row, key)) = scope.row.zip(Section::key(name)) {
        // Every row has the same fault, so the advice is worked out only once.
        if scope.job.unknown_columns.borrow_mut().insert((spot, row.data.file)) {
            row.data.report_unknown_column(scope.cx(), name, key, spot);
        }
        return;
    }
    if generated::find(scope, name).is_some() {
        return warn(
            format!("`{name}` is markup, and only text can stand here"),
            "move it out of the attribute or title",
        );
    }
    let of_posts = Section::KEYS.iter().map(|key| format!("POST_{key}")).chain(generated::names());
    let both = of_posts.flat_map(|name| {
        [name.replacen("POST_", "PAGE_", usize::from(name.starts_with("POST_"))), name]
    });
    let known: Vec<String> = scope.cx().settings.names().chain(both).collect();
    let help = match nearest(name, known.iter().map(String::as_str)) {
        Some(near) if (1..=2).contains(&strsim::osa_distance(near, name)) => {
            format!("did you mean `{near}`?")
        }
        _ => format!(
            "give it a value, wrap it in <totem-if name=\"{name}\">, or put it in <code> to show it"
        ),
    };
    warn(format!("unknown placeholder `{name}`"), &help);
}

/// Fills in the placeholders in an attribute's value, or in the text of a `<title>`.
pub fn fill<'s>(scope: &Scope<'s>, span: Span, holds: ValueKind) -> Filled<'s> {
    let text = &scope.template.text;
    let mut filled = String::new();
    let mut copied = span.start();
    let mut origin = None;
    let mut in_query = false;
    while scope.template.origin != Origin::Script
        && let Some(found) = next_placeholder(scope, copied..span.end())
    {
        in_query |= holds == ValueKind::Url && text[copied..found.start()].contains('?');
        filled += &text[copied..found.start()];
        copied = found.end();
        let Some(value) = known(scope, found) else {
            filled += found.of(text);
            continue;
        };
        filled += &if in_query {
            url::encode_query_value(&value.text)
        } else if holds == ValueKind::Url && cell_url::is_cell(scope, &value) {
            escape::attribute(cell_url::encode(scope, &value, &filled, copied == span.end()))
        } else {
            escape::attribute(&value.text)
        };
        if found.start() == span.start() {
            origin = value.origin;
        }
    }
    let rest = &text[copied..span.end()];
    let is_permalink = scope.row.is_none()
        && scope.cx().settings.layout.has_both_documents()
        && ["{POST_PERMALINK}", "{PAGE_PERMALINK}"]
            .iter()
            .any(|name| span.of(scope.template.braced()).starts_with(name));
    let text = if filled.is_empty() { rest.into() } else { (filled + rest).into() };
    Filled { text, origin, own_page: is_permalink.then_some(scope.section) }
}

/// Returns the plain text of an attribute of one of totem's elements, with its placeholders filled
/// in.
pub fn argument(scope: &Scope, span: Span) -> PlaceholderValue {
    let filled = fill(scope, span, ValueKind::Text);
    let origin = filled.origin.or(Some(scope.template.spot(span.start())));
    PlaceholderValue { text: escape::decode(&filled.text).into(), origin }
}

/// Returns that text for the attribute `name` of any tag, unless it is missing or blank.
pub fn attribute(scope: &Scope, tag: &Tag, name: &str) -> Option<String> {
    let value = argument(scope, tag.attribute(name)?.value).text;
    if value.trim().is_empty() { None } else { Some(value) }
}
