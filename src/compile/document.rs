//! Compiles a source that is a whole HTML document.
//!
//! Its body becomes the section. Of its head, only what acts on the page is kept, such as styles
//! and scripts. The attributes of its `<html>` and `<body>` move to the section or become CSS.

use foldhash::HashSet;

use super::expand::Expander;
use super::job::Job;
use super::meaning::Meaning;
use super::scope::{Scope, Step, TemplateRole};
use super::values::Filled;
use super::writer::Writer;
use super::{indexing, references, values};
use crate::isolate::css::confine::KEYS;
use crate::model::markup::{SlotKind, Syntax};
use crate::model::style_scope::{Position, RootAttribute, ScopedScript, ScopedSheet};
use crate::model::template::{Stretch, Template};
use crate::syntax::css;
use crate::syntax::element::HEAD;
use crate::syntax::html::{Tag, TokenKind};
use crate::text::escape;

/// The obsolete attributes of `<body>`, each with the selector and the property that mean the same.
const PRESENTATION: [(&str, &str, &str); 9] = [
    ("bgcolor", "body", "background-color"),
    ("text", "body", "color"),
    ("link", "a:link", "color"),
    ("vlink", "a:visited", "color"),
    ("alink", "a:active", "color"),
    ("topmargin", "body", "margin-block"),
    ("marginheight", "body", "margin-block"),
    ("leftmargin", "body", "margin-inline"),
    ("marginwidth", "body", "margin-inline"),
];
/// A selector that counts as two ids. It makes a rule stronger than nearly any other, as a `style`
/// attribute is.
const AS_INLINE: &str = ":not(#_):not(#_)";

/// Writes what stands before the section's content, if its source is a whole document: the head,
/// and then the attributes for the `<section>`.
pub fn begin(expander: &mut Expander, job: &Job) -> Step {
    let content =
        job.shared.templates.content(job.section).filter(|content| content.head.is_some());
    if let Some(template) = &content {
        let id = expander.out().new_scope(template);
        let section = job.section;
        let scope = Scope {
            job,
            template,
            id,
            section,
            row: None,
            role: TemplateRole::Content,
            call: None,
            trail: None,
        };
        head(expander, &scope)?;
        let out = expander.out();
        out.facts.head_end = out.end();
        attributes(out, &scope);
        out.facts.body_start = out.end();
        for (_, element) in
            head_elements(template).filter(|(tag, element)| shows_something(template, tag, element))
        {
            balanced(expander, &scope, &element)?;
        }
    }
    Ok(())
}

/// Writes a source's content away from its own section. If it has styles, a `<section>` of its own
/// confines them.
pub fn copy(expander: &mut Expander, scope: &Scope) -> Step {
    let body = expander.without_repeated_title(scope);
    if !scope.template.has_sheets() {
        return expander.expand_stretch(scope, &body);
    }
    let outer = expander.out().begin_copy(scope.id);
    head(expander, scope)?;
    let out = expander.out();
    let classes = escape::attribute(out.style_scope(scope.id).classes.join(" ")).into_owned();
    out.begin_tag("section", &classes);
    attributes(out, scope);
    out.style_scope(scope.id).marker = Some(out.push_slot(SlotKind::Plain));
    out.push(">");
    let mark = out.enter();
    expander.expand_stretch(scope, &body)?;
    let out = expander.out();
    out.leave(mark);
    out.close("section");
    out.end_copy(outer);
    Ok(())
}

/// Returns the start tags of `<html>` and `<body>`, in this order. A browser heeds them wherever
/// they stand.
fn roots<'s>(scope: &Scope<'s>) -> Vec<Tag<'s>> {
    let template = scope.template;
    let tags = || {
        template
            .head
            .iter()
            .flat_map(|head| template.tags(head).chain(template.tags(&template.body)))
    };
    ["html", "body"]
        .iter()
        .filter_map(|name| Some(tags().find(|(_, tag)| tag.opens(name))?.1))
        .collect()
}

/// Returns each element of the head: its start tag, and the stretch of the whole element.
fn head_elements(template: &Template) -> impl Iterator<Item = (Tag<'_>, Stretch)> {
    let mut rest = template.head.clone().unwrap_or_default();
    std::iter::from_fn(move || {
        let (start, tag) = template.leading_tag(&rest)?;
        let has_content = tag.holds_raw_text || tag.opens("noscript") || tag.opens("template");
        let end = if has_content {
            template.tags(&rest).find(|(_, end)| end.closes(tag.element.name))
        } else {
            None
        };
        let last = end.map_or(start, |(index, _)| index);
        rest = template.after(&rest, last);
        Some((
            tag,
            Stretch {
                tokens: start..last + 1,
                text: tag.span.start()..template.tag(last).span.end(),
            },
        ))
    })
}

/// Whether an element of the head shows something, which a browser would put into the body.
fn shows_something(template: &Template, tag: &Tag, element: &Stretch) -> bool {
    let text = &template.text[element.text.clone()];
    let is_fallback = || {
        !template.tags(element).any(|(_, inner)| inner.opens("style") || inner.links_stylesheet())
    };
    let has_body_tag = || {
        template
            .tags(element)
            .any(|(_, inner)| !inner.element.is(HEAD) && inner.kind != TokenKind::Comment)
    };
    (tag.opens("noscript") && (is_fallback() || has_body_tag()))
        || (tag.opens("script") && text.contains("document.write"))
}

fn head(expander: &mut Expander, scope: &Scope) -> Step {
    let template = scope.template;
    expander.out().style_scope(scope.id).is_document = template.head.is_some();
    roots(scope).iter().for_each(|tag| convert_root_attributes(expander.out(), scope, tag));
    for (tag, element) in
        head_elements(template).filter(|(tag, element)| !shows_something(template, tag, element))
    {
        indexing::record(expander.out(), scope, &tag);
        let is_style = tag.opens("style") || (tag.links_stylesheet() && !tag.has("disabled"));
        // A `<base>` or a refresh would act on the whole site. Those are passed to the writer,
        // which drops them with a warning.
        let acts = ["script", "noscript", "template", "base"].iter().any(|name| tag.opens(name))
            || tag.lists("http-equiv", "refresh");
        if is_style || (acts && scope.role == TemplateRole::Content) {
            balanced(expander, scope, &element)?;
        } else if let Some(scheme) = values::attribute(scope, &tag, "content")
            && tag.lists("name", "color-scheme")
        {
            add_sheet(
                expander.out(),
                scope,
                &tag,
                &format!(":where(html){{color-scheme:{scheme}}}"),
            );
        }
    }
    Ok(())
}

fn balanced(expander: &mut Expander, scope: &Scope, element: &Stretch) -> Step {
    let mark = expander.out().enter();
    expander.expand_stretch(scope, element)?;
    expander.out().leave(mark);
    Ok(())
}

/// Records the classes and the id of `<html>` or `<body>`. Its other looks become CSS, and its
/// `onload` a script.
fn convert_root_attributes(out: &mut Writer, scope: &Scope, tag: &Tag) {
    let get = |name: &str| values::attribute(scope, tag, name);
    let style_scope = out.style_scope(scope.id);
    style_scope.classes.extend(
        get("class").iter().flat_map(|names| names.split_ascii_whitespace()).map(String::from),
    );
    style_scope.root_ids.extend(get("id"));
    for attribute in tag.attributes {
        let name = attribute.name.of(tag.text).to_ascii_lowercase();
        let value = values::argument(scope, attribute.value).text;
        style_scope.root_attributes.push(RootAttribute {
            element: tag.element.name,
            name,
            value,
            spot: scope.spot(tag),
        });
    }
    let mut css: String =
        PRESENTATION.iter().filter_map(|row| presentation_rule(scope, tag, row)).collect();
    css.extend(
        get("background").map(|picture| {
            format!(":where(body){{background-image:url({})}}", css::string(&picture))
        }),
    );
    // The section gets the `style` of `<body>` as it is. A rule is needed only for what a browser
    // moves to the window.
    let is_needed = |style: &String| {
        tag.opens("html")
            || ["background", "overflow"].iter().any(|word| style.to_lowercase().contains(word))
    };
    css.extend(
        get("style")
            .filter(is_needed)
            .map(|style| format!("{}{AS_INLINE}{{{style}}}", tag.element.name)),
    );
    if !css.is_empty() {
        add_sheet(out, scope, tag, &css);
    }
    if let Some(code) = get("onload")
        && scope.role == TemplateRole::Content
    {
        let code = format!(
            "addEventListener(\"load\", function (event) {{\n{}\n}})",
            code.replace("</", "<\\/").replace("<!--", "<\\!--")
        );
        add_script(out, scope, tag, &code);
    }
}

/// Returns the CSS for one row of [`PRESENTATION`], if the tag has that attribute.
fn presentation_rule(
    scope: &Scope,
    tag: &Tag,
    (name, selector, property): &(&str, &str, &str),
) -> Option<String> {
    let written = values::attribute(scope, tag, name)?;
    let value: String = written.chars().filter(char::is_ascii_alphanumeric).collect();
    let is_hex = value.bytes().all(|byte| byte.is_ascii_hexdigit());
    let value = match (property.ends_with("color"), is_hex) {
        (true, true) => format!("#{value}"),
        (false, true) => format!("{value}px"),
        (_, false) => value,
    };
    Some(format!(":where({selector}){{{property}:{value}}}"))
}

/// Adds a `<script>` that stands for the `onload` of `tag`.
fn add_script(out: &mut Writer, scope: &Scope, tag: &Tag, code: &str) {
    let element = out.push_in_slot("<script>", scope.spot(tag), scope.id, SlotKind::Plain);
    let code = out.push_in_slot(code, scope.spot(tag), scope.id, SlotKind::Code(Syntax::RawText));
    out.push("</script>");
    out.extend_slot(element, SlotKind::Plain);
    let end = out.end();
    out.style_scope(scope.id).scripts.push(ScopedScript {
        element,
        code,
        end,
        is_module: false,
        is_deferred: true,
        has_arguments: false,
        position: Position::Head,
    });
}

/// Adds a `<style>` that stands for attributes of `tag`.
fn add_sheet(out: &mut Writer, scope: &Scope, tag: &Tag, css: &str) {
    let element = out.push_in_slot("<style>", scope.spot(tag), scope.id, SlotKind::Plain);
    let start = out.end();
    references::write_own_css(out, scope, &css::in_element(css), |_| scope.spot(tag));
    let text = Some(start..out.end());
    out.push("</style>");
    out.extend_slot(element, SlotKind::Plain);
    out.style_scope(scope.id).sheets.push(ScopedSheet {
        element,
        text,
        url: None,
        media: String::new(),
        position: Position::Head,
    });
}

/// Writes the attributes that the section takes from `<body>`, or else from `<html>`.
fn attributes(out: &mut Writer, scope: &Scope) {
    let mut seen: HashSet<String> = ["data-title".into(), KEYS.into()].into_iter().collect();
    let (language, direction) = scope.catalog()[scope.section].language(scope.cx().settings);
    // A `lang` or `dir` from the front matter wins, and `layout` writes it.
    seen.extend(
        [("lang", language), ("dir", direction)]
            .iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(name, _)| name.to_string()),
    );
    for tag in roots(scope).iter().rev() {
        for attribute in tag.attributes {
            let name = attribute.name.of(tag.text).to_ascii_lowercase();
            let is_data = name.starts_with("data-")
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
            let is_kept = is_data
                || name == "lang"
                || name == "dir"
                || (name == "style" && tag.opens("body"));
            if is_kept && seen.insert(name.clone()) {
                let text = escape::attribute(values::argument(scope, attribute.value).text);
                out.push_all(&[" ", &name, "=\""]);
                references::write_value(
                    out,
                    scope,
                    tag,
                    Meaning::of(tag, &name),
                    &Filled::plain(text),
                );
                out.push("\"");
            }
        }
    }
}
