//! The styles and scripts of a page or post. Each is noted in its style scope, for `link` to confine.

use super::expand::Expander;
use super::references;
use super::scope::Scope;
use super::writer::Writer;
use crate::model::markup::{SlotKind, Syntax};
use crate::model::style_scope::{Position, ScopedScript, ScopedSheet};
use crate::model::template::{Stretch, Template};
use crate::syntax::Span;
use crate::syntax::html::{Tag, TokenKind};

/// The values of `type` under which a browser runs a script.
const SCRIPT_TYPES: [&str; 3] = ["javascript", "ecmascript", "module"];

pub fn is_own(out: &Writer, scope: &Scope, tag: &Tag) -> bool {
    let kind = || tag.get("type").unwrap_or_default().trim().to_ascii_lowercase();
    let is_candidate = match tag.element.name {
        _ if tag.kind != TokenKind::Start => false,
        "style" => kind().is_empty() || kind() == "text/css",
        "link" => tag.links_stylesheet() && !tag.has("disabled") && !out.stack().expects_foreign(),
        "script" => {
            tag.holds_raw_text
                && (kind().is_empty() || SCRIPT_TYPES.iter().any(|known| kind().contains(known)))
        }
        _ => false,
    };
    is_candidate && !out.stack().is_in_template() && scope.is_in_source(tag)
}

/// Writes the element that begins at token `start`. Returns its last token, and where its text ends.
pub fn write(
    expander: &mut Expander,
    scope: &Scope,
    start: usize,
    stretch: &Stretch,
) -> (usize, usize) {
    let template = scope.template;
    let tag = scope.template.tag(start);
    let position = match () {
        _ if expander.out().stack().expects_foreign() => Position::Drawing,
        _ if start < template.body.tokens.start => Position::Head,
        _ => Position::Body,
    };
    let element = expander.out().push_in_slot("", scope.spot(&tag), scope.id, SlotKind::Plain);
    expander.token(scope, &tag);
    let url = expander.out().url_after(element);
    let mut last = start;
    let mut passed = tag.span.end();
    let mut text = None;
    let mut code = url;
    let is_empty = tag.opens("link") || (position == Position::Drawing && tag.self_closing);
    if !is_empty {
        let rest = template.after(stretch, start);
        let end = template.tags(&rest).find(|(_, next)| next.kind != TokenKind::Comment);
        let inner = end.map_or(rest.clone(), |(end, _)| template.before(&rest, end));
        let span = Span::new(inner.text.start, inner.text.end);
        expander.guard_noscript(scope, &tag, span.of(&template.text));
        let out = expander.out();
        let written = span.of(&template.text);
        let spot = template.spot(span.start());
        let before = out.end();
        match (tag.element.name, position) {
            ("script", _) if tag.has("src") => out.push(written),
            ("script", _) => {
                code =
                    Some(out.push_in_slot(written, spot, scope.id, SlotKind::Code(Syntax::RawText)))
            }
            (_, Position::Drawing) => {
                references::write_drawing_style(out, scope, &drawing_css(template, &inner), spot)
            }
            _ => references::write_own_style(out, scope, span),
        }
        text = Some(before..out.end());
        last = inner.tokens.end - 1;
        passed = inner.text.end;
        match end.filter(|(_, end)| end.closes(tag.element.name)) {
            Some((index, end)) => {
                expander.token(scope, &end);
                last = index;
                passed = end.span.end();
            }
            // In SVG a `<style>` may hold elements, and the text after them would escape.
            None => expander.out().close(tag.element.name),
        }
    }
    let out = expander.out();
    out.stretch_slot(element, SlotKind::Plain);
    if !tag.opens("script") {
        let media = media(out, &tag);
        out.style_scope(scope.id).sheets.push(ScopedSheet { element, text, url, media, position });
    } else if let Some(code) = code {
        let end = out.end();
        let is_module = tag.lists("type", "module");
        let is_deferred = is_module || (url.is_some() && (tag.has("defer") || tag.has("async")));
        let has_arguments =
            tag.attributes.iter().any(|found| found.name.of(tag.text).starts_with("data-"));
        out.style_scope(scope.id).scripts.push(ScopedScript {
            element,
            code,
            end,
            is_module,
            is_deferred,
            has_arguments,
            position,
        });
    }
    (last, passed)
}

/// A sheet in a `<noscript>` may move to the head, where a query has to say the same.
fn media(out: &Writer, tag: &Tag) -> String {
    match tag.get("media").unwrap_or_default().trim() {
        "" if out.stack().is_in_noscript() => "(scripting: none)".into(),
        media => media.into(),
    }
}

/// The CSS in the `<style>` of a drawing, which may hold comments, CDATA and character references.
fn drawing_css(template: &Template, inner: &Stretch) -> String {
    let mut text = String::new();
    let mut passed = inner.text.start;
    for (_, comment) in template.tags(inner) {
        text += &template.text
            [std::mem::replace(&mut passed, comment.span.end())..comment.span.start()];
    }
    text += &template.text[passed..inner.text.end];
    let mut pieces = text.split("<![CDATA[");
    let first = htmlize::unescape(pieces.next().unwrap_or_default()).into_owned();
    pieces.fold(first, |css, piece| {
        let (data, rest) = piece.split_once("]]>").unwrap_or((piece, ""));
        css + data + &htmlize::unescape(rest)
    })
}
