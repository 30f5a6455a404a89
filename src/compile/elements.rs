//! Expands totem's own elements: `<totem-include>`, `<totem-if>` and `<totem-run>`. `<totem-list>`
//! is handed on to `lists`.

use super::expand::Expander;
use super::lists::query::Query;
use super::scope::{Call, Halt, Scope, Step, TemplateRole};
use super::values::{self, PlaceholderValue};
use super::{command, generated, lists};
use crate::diagnostic::Rule;
use crate::model::section::Section;
use crate::model::source_map::SourceMap;
use crate::model::template::{Origin, Stretch, Template};
use crate::names::UNFINISHED_MARK;
use crate::syntax::Span;
use crate::syntax::html::{Attribute, Tag};

/// The bytes that an include counts for besides its text, so that a flood of tiny includes reaches
/// the limit quickly.
pub const INCLUDE_OVERHEAD: usize = 256;

/// Expands one of totem's elements, whose content is `inner`. `after` is the text that follows it.
pub fn expand(
    expander: &mut Expander,
    scope: &Scope,
    tag: &Tag,
    inner: &Stretch,
    after: &str,
) -> Step {
    match tag.element.name {
        "totem-include" if scope.template.is_generated(tag.span.start()) => {
            super::embed::write(expander, scope, tag)
        }
        "totem-include" => include(expander, scope, tag, inner, after),
        "totem-list" => match Query::read(scope, tag) {
            Some(query) => scope.deeper("{totem-list}", scope.spot(tag), |scope| {
                lists::write(expander, scope, scope.spot(tag), &query, inner)
            }),
            None => Ok(()),
        },
        "totem-run" => run(expander, scope, tag, inner),
        _ => condition(expander, scope, tag, inner),
    }
}

/// Returns the value of an attribute that the element needs, or reports that it is missing.
fn required(scope: &Scope, tag: &Tag, attribute: &str, example: &str) -> Option<Span> {
    let found = tag.attribute(attribute).map(|found| found.value);
    if found.is_none() {
        let element = tag.element.name;
        let message = format!("<{element}> needs a `{attribute}`");
        let help = format!("write <{element} {attribute}=\"{example}\">");
        scope.cx().error(scope.spot(tag), Rule::Include, message, help);
    }
    found
}

fn include(
    expander: &mut Expander,
    scope: &Scope,
    tag: &Tag,
    inner: &Stretch,
    after: &str,
) -> Step {
    let cx = scope.cx();
    let spot = scope.spot(tag);
    let parts = &scope.job.shared.parts;
    let Some(name) = required(scope, tag, "part", "card") else { return Ok(()) };
    let name = values::argument(scope, name).text;
    let Some(part) = parts.find(&name) else {
        let other = parts.nearest(&name).map(|near| format!(", or did you mean `{near}`?"));
        let help = format!("create _parts/{name}.html{}", other.unwrap_or_default());
        cx.error(spot, Rule::Include, format!("there is no part `{name}`"), help);
        return Ok(());
    };
    let callers = || std::iter::successors(scope.call, |call| call.caller.call);
    if callers().any(|call| std::ptr::eq(call.part, part)) {
        let chain = callers().fold(name.clone(), |chain, call| format!("{} → {chain}", call.name));
        let message = format!("the part `{name}` includes itself: {chain}");
        cx.error(spot, Rule::Include, message, "remove one of these includes");
        return Err(Halt);
    }
    // The attributes are taken backwards, so that of two with one name the first is kept, as in
    // HTML.
    let values =
        tag.attributes.iter().rev().map(|attribute| part_value(scope, tag, attribute)).collect();
    let call = Call { part, name, values, inner: inner.clone(), caller: scope };
    scope.deeper(&call.name, spot, |scope| {
        scope.charge(parts.template(part).text.len() + INCLUDE_OVERHEAD, spot)?;
        let scope = Scope { call: Some(&call), ..*scope };
        // Before another element, the line break may be the only space between the two.
        let precedes_element = after.starts_with('<') && !after.starts_with("</");
        if precedes_element || part.is_built_in() {
            expander.part(&scope, part)
        } else {
            expander.part_in_line(&scope, part)
        }
    })
}

/// Returns an attribute of an include as the value of `{PART_NAME}`. One with no value is `true`.
fn part_value(scope: &Scope, tag: &Tag, attribute: &Attribute) -> (String, PlaceholderValue) {
    let key = attribute.name.of(tag.text).to_ascii_uppercase();
    let mut value = values::argument(scope, attribute.value);
    if attribute.end() == attribute.name.end() {
        value.text = "true".into();
    }
    (key.replace(|c: char| !c.is_ascii_alphanumeric(), "_"), value)
}

/// Expands the content of a `<totem-if>` if the placeholder that it names is not empty.
fn condition(expander: &mut Expander, scope: &Scope, tag: &Tag, inner: &Stretch) -> Step {
    let Some(name) = required(scope, tag, "name", "POST_SUBTITLE") else { return Ok(()) };
    let name = name.of(tag.text).trim_matches(['{', '}', ' ']);
    if tag.span.of(tag.text) == UNFINISHED_MARK {
        let message = "what is here only stands in for the old site's template";
        let help = "write it as the template was, and delete this <totem-if> with its content";
        scope.cx().warn(scope.spot(tag), Rule::ForeignSyntax, message, help);
    }
    let holds = if let Some(row) = generated::find(scope, name) {
        !(row.is_empty)(scope)
    } else if let Some(value) = values::value(scope, name) {
        !value.text.trim().is_empty()
    } else {
        let may_be_absent =
            ["POST_", "PAGE_", "SITE_", "PART_"].iter().any(|prefix| name.starts_with(prefix));
        if !may_be_absent || is_misspelt_column(scope, name) {
            values::report_unknown(scope, name, scope.spot(tag));
        }
        false
    };
    if !holds {
        return Ok(());
    }
    scope.deeper("{totem-if}", scope.spot(tag), |scope| expander.expand_stretch(scope, inner))
}

/// Whether a name that is no column of the current row is within a letter or two of one that is.
/// The keys that every section has are not, since a part for sections may show rows too.
fn is_misspelt_column(scope: &Scope, name: &str) -> bool {
    let Some((row, key)) = scope.row.zip(Section::key(name)) else { return false };
    let is_near = |near: &str| strsim::osa_distance(near, key) <= 2;
    !Section::KEYS.contains(&key) && row.data.column_near(key).is_some_and(is_near)
}

/// Runs the command of a `<totem-run>`, and writes what it prints.
fn run(expander: &mut Expander, scope: &Scope, tag: &Tag, inner: &Stretch) -> Step {
    let cx = scope.cx();
    let spot = scope.spot(tag);
    if cx.options.check_only {
        expander.out().facts.is_incomplete = true;
        return Ok(());
    }
    if !cx.options.allow_run {
        let message = "<totem-run> runs a command, which needs --allow-run";
        let help = match cx.options.bundle {
            Some(_) => "a bundle runs nothing; `totem build --inline --allow-run` does, in a site",
            None => "if you trust this site, add --allow-run",
        };
        cx.error(spot, Rule::Script, message, help);
        return Ok(());
    }
    let execute = || {
        let content = &scope.template.text[inner.text.clone()];
        let printed = command::run(
            cx.sources.root(),
            tag.get("script").as_deref(),
            content,
            values::all(scope),
        );
        printed
            .map_err(|error| cx.error(spot, Rule::Script, error.cause, error.help))
            .unwrap_or_default()
    };
    let printed = if scope.role == TemplateRole::Frame {
        // A command in the header runs once, not once for each of thousands of pages.
        let arguments =
            scope.call.iter().flat_map(|call| &call.values).map(|(_, value)| value.text.clone());
        let mut known = scope.job.shared.frame_commands.lock().expect("no holder panics");
        known.entry((spot, arguments.collect())).or_insert_with(execute).clone()
    } else {
        execute()
    };
    expander.template(
        &Scope { call: None, ..*scope },
        &Template::new(cx, Origin::Script, printed, SourceMap::new(spot), Vec::new()),
    )
}
