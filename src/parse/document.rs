//! Splits a source that is a whole HTML document. Its head is read as metadata, and its body is the
//! content.

use crate::front_matter::meta_tags;
use crate::model::context::Context;
use crate::model::template::{Stretch, Template};
use crate::read::field::{Field, Value};
use crate::syntax::element::{HEAD, PAGE};
use crate::syntax::html::{Tag, TokenKind};
use crate::text::url::split_extension;

/// Narrows the template to its body, and returns the fields that its head gives. In a site with no
/// theme, every source is taken for a whole document.
pub fn take_head(template: &mut Template, has_theme: bool) -> Vec<Field> {
    let mut body = template.body.clone();
    let mut fields = Vec::new();
    let is_whole = !has_theme || has_document_tags(template);
    while let Some((mut last, tag)) = template.leading_tag(&body) {
        let offset = template.spot(tag.span.start()).offset as usize;

        let in_head = is_whole && (tag.element.is(HEAD | PAGE) || tag.kind == TokenKind::Doctype);
        if !in_head && !tag.opens("title") && !tag.opens("meta") {
            break;
        }
        if tag.holds_raw_text || tag.opens("noscript") || tag.opens("template") {
            let rest = template.after(&body, last);
            last = template
                .tags(&rest)
                .find(|(_, end)| end.closes(tag.element.name))
                .map_or(last, |(index, _)| index);
        }
        if tag.opens("title") {
            let title = &template.text[template.between(last - 1, last).text];
            fields.push(Field::new("title", Value::Text(htmlize::unescape(title).into()), offset));
        } else if tag.opens("meta") {
            fields.extend(meta_tags::field(&tag, offset));
        }
        body = template.after(&body, last);
        if tag.opens("body") {
            break;
        }
    }
    if is_whole {
        let mut ends =
            template.tags(&body).filter(|(_, tag)| ends_document(tag)).map(|(index, _)| index);
        if let Some(end) = ends.find(|index| only_ends_follow(template, &body, index)) {
            body = template.before(&body, end);
        }
    }
    // A source that has only a `<title>` has a head too, but its styles and scripts stay in the
    // body.
    if is_whole || fields.iter().any(|field| field.key == "title") {
        template.head = Some(Stretch { tokens: 0..body.tokens.start, text: 0..body.text.start });
    }
    template.body = body;
    fields
}

/// Returns the `lang` of a whole document's `<html>`.
pub fn language(template: &Template) -> Option<String> {
    let (_, root) = template.tags(template.head.as_ref()?).find(|(_, tag)| tag.opens("html"))?;
    Some(root.get("lang")?.trim().into())
}

/// Whether only end tags and comments follow the token at `index`. A browser puts any text after
/// `</body>` into the body, so the body ends there only if none follows.
fn only_ends_follow(template: &Template, body: &Stretch, index: &usize) -> bool {
    let rest = template.after(body, *index);
    rest.tokens.len() < 16
        && template
            .tags(&rest)
            .all(|(_, tag)| ends_document(&tag) || tag.kind == TokenKind::Comment)
        && !super::prose::has_text(template, &rest)
}

fn ends_document(tag: &Tag) -> bool {
    tag.closes("body") || tag.closes("html")
}

fn has_document_tags(template: &Template) -> bool {
    leading_tags(template).any(|tag| {
        tag.kind == TokenKind::Doctype
            || ["html", "head", "body"].iter().any(|name| tag.opens(name))
    })
}

/// Whether a source is a finished page, whose own page stays as it was written. That needs a site
/// with no theme. If the user has a header, a footer or a wrapper, the source must also have a
/// doctype, `<html>` or `<body>`.
pub fn is_finished(cx: Context, template: &Template) -> bool {
    let Some(head) = &template.head else { return false };
    let is_document = template
        .tags(head)
        .any(|(_, tag)| tag.kind == TokenKind::Doctype || tag.opens("html") || tag.opens("body"));
    let mut parts =
        cx.sources.below("_parts").map(|file| split_extension(cx.sources[file].inner()).0);
    let is_wrapped = parts.any(|name| ["header", "footer", "page", "post"].contains(&name));
    !cx.settings.has_theme() && (is_document || !is_wrapped)
}

/// Returns the tags at the start of a source that a browser would put into the head.
fn leading_tags(template: &Template) -> impl Iterator<Item = Tag<'_>> {
    let mut rest = template.body.clone();
    std::iter::from_fn(move || {
        let (index, tag) = template.leading_tag(&rest)?;
        let has_end = tag.holds_raw_text && index + 1 < rest.tokens.end;
        rest = template.after(&rest, index + usize::from(has_end));
        (tag.element.is(HEAD | PAGE) || tag.kind == TokenKind::Doctype).then_some(tag)
    })
}
