//! A source that is a whole HTML document: its head is metadata, and its body is content.

use crate::model::template::Template;
use crate::read::field::{Field, Value};
use crate::read::meta;
use crate::syntax::element::{HEAD, PAGE};
use crate::syntax::html::{Tag, TokenKind};

/// Narrows the template to its body, and returns what its head says.
pub fn take_head(template: &mut Template) -> Vec<Field> {
    let (mut body, mut fields, mut is_whole) = (template.body.clone(), Vec::new(), false);
    while let Some((mut last, tag)) = template.leading_tag(&body) {
        let offset = template.spot(tag.span.start()).offset as usize;
        is_whole |= tag.kind == TokenKind::Doctype
            || ["html", "head", "body"].iter().any(|name| tag.opens(name));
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
            fields.extend(meta::field(&tag, offset));
        }
        body = template.after(&body, last);
        if tag.opens("body") {
            break;
        }
    }
    if is_whole {
        let is_end = |tag: &Tag| tag.closes("body") || tag.closes("html");
        let mut ends = template.tags(&body).filter(|(_, tag)| is_end(tag)).map(|(index, _)| index);
        // Text after the end tags is still the body's, so they only end it if they stand last.
        let only_ends_follow = |index: &usize| {
            let rest = template.after(&body, *index);
            rest.tokens.len() < 16
                && template
                    .tags(&rest)
                    .all(|(_, tag)| is_end(&tag) || tag.kind == TokenKind::Comment)
                && super::prose::text(template, &rest, &|_| None).is_empty()
        };
        if let Some(end) = ends.find(only_ends_follow) {
            body = template.before(&body, end);
        }
    }
    template.body = body;
    fields
}
