//! Writes the styles and scripts of a page or post, and records each in its style scope for
//! `isolate`.

use std::ops::Range;

use super::expand::Expander;
use super::references;
use super::scope::Scope;
use super::writer::Writer;
use crate::model::id::SlotId;
use crate::model::markup::{Cursor, SlotKind, Syntax};
use crate::model::style_scope::{Position, ScopedScript, ScopedSheet};
use crate::model::template::{Stretch, Template};
use crate::syntax::Span;
use crate::syntax::html::{Tag, TokenKind};
use crate::text::splice;

/// The values of `type` under which a browser runs a script.
const SCRIPT_TYPES: [&str; 3] = ["javascript", "ecmascript", "module"];

/// Whether the tag begins a stylesheet or script that belongs to a page or post, and so must be
/// isolated.
pub fn is_own(out: &Writer, scope: &Scope, tag: &Tag) -> bool {
    let is_candidate = match tag.element.name {
        _ if tag.kind != TokenKind::Start => false,
        "style" => matches!(&*kind(tag), "" | "text/css"),
        "link" => {
            tag.links_stylesheet() && !tag.has("disabled") && !out.open_elements().expects_foreign()
        }
        "script" => tag.holds_raw_text && is_javascript(tag),
        _ => false,
    };
    is_candidate
        && !out.facts.is_verbatim
        && !out.open_elements().is_in_template()
        && scope.is_in_source(tag)
}

fn kind(tag: &Tag) -> String {
    tag.get("type").unwrap_or_default().trim().to_ascii_lowercase()
}

/// Whether a browser runs this `<script>`. It passes over data, such as JSON-LD.
pub fn is_javascript(script: &Tag) -> bool {
    let kind = kind(script);
    kind.is_empty() || SCRIPT_TYPES.iter().any(|known| kind.contains(known))
}

/// The content of a `<style>` or a `<script>`, once it has been written.
struct Inner {
    /// The stretch of the markup that holds the content.
    text: Range<Cursor>,
    /// The slot with the code, if the element is a script that holds its own.
    code: Option<SlotId>,
    end: ElementEnd,
}

/// The end of an element in its template: the index of its last token, and the offset after it.
pub struct ElementEnd {
    pub token: usize,
    pub offset: usize,
}

/// Writes the element that begins at the token `start`, and records it in its style scope.
pub fn write(
    expander: &mut Expander,
    scope: &Scope,
    start: usize,
    stretch: &Stretch,
) -> ElementEnd {
    let tag = scope.template.tag(start);
    let position = position(expander.out(), scope.template, start);
    let element = expander.out().push_in_slot("", scope.spot(&tag), scope.id, SlotKind::Plain);
    expander.token(scope, &tag);
    let url = expander.out().url_after(element);
    let is_empty = tag.opens("link") || (position == Position::Drawing && tag.self_closing);
    let rest = scope.template.after(stretch, start);
    let inner = (!is_empty).then(|| write_inner(expander, scope, &tag, &rest, position));
    let out = expander.out();
    out.extend_slot(element, SlotKind::Plain);
    if !tag.opens("script") {
        let text = inner.as_ref().map(|inner| inner.text.clone());
        let media = media(out, &tag);
        out.style_scope(scope.id).sheets.push(ScopedSheet { element, text, url, media, position });
    } else if let Some(code) = inner.as_ref().and_then(|inner| inner.code).or(url) {
        let script = ScopedScript {
            element,
            code,
            end: out.end(),
            is_module: tag.lists("type", "module"),
            is_deferred: tag.lists("type", "module")
                || (url.is_some() && (tag.has("defer") || tag.has("async"))),
            has_arguments: tag
                .attributes
                .iter()
                .any(|found| found.name.of(tag.text).starts_with("data-")),
            position,
        };
        out.style_scope(scope.id).scripts.push(script);
    }
    inner.map_or(ElementEnd { token: start, offset: tag.span.end() }, |inner| inner.end)
}

fn position(out: &Writer, template: &Template, token: usize) -> Position {
    if out.open_elements().expects_foreign() {
        Position::Drawing
    } else if token < template.body.tokens.start {
        Position::Head
    } else {
        Position::Body
    }
}

/// Writes the text and the end tag of an element. `rest` is all that follows its start tag.
fn write_inner(
    expander: &mut Expander,
    scope: &Scope,
    tag: &Tag,
    rest: &Stretch,
    position: Position,
) -> Inner {
    let template = scope.template;
    let next = template.tags(rest).find(|(_, next)| next.kind != TokenKind::Comment);
    let inner = next.map_or(rest.clone(), |(next, _)| template.before(rest, next));
    expander.guard_noscript(scope, tag, &template.text[inner.text.clone()]);
    let start = expander.out().end();
    let code = write_text(expander.out(), scope, tag, &inner, position);
    let text = start..expander.out().end();
    let end = match next {
        Some((token, end)) if end.closes(tag.element.name) => {
            expander.token(scope, &end);
            ElementEnd { token, offset: end.span.end() }
        }
        // In SVG a `<style>` may hold elements. It is closed before the first, since text after
        // that would escape confinement.
        _ => {
            expander.out().close(tag.element.name);
            ElementEnd { token: inner.tokens.end - 1, offset: inner.text.end }
        }
    };
    Inner { text, code, end }
}

/// Writes the text of a `<style>` or `<script>`. Returns the slot of the code, if it is a script
/// that holds its own.
fn write_text(
    out: &mut Writer,
    scope: &Scope,
    tag: &Tag,
    inner: &Stretch,
    position: Position,
) -> Option<SlotId> {
    let span = Span::new(inner.text.start, inner.text.end);
    let written = span.of(&scope.template.text);
    let spot = scope.template.spot(span.start());
    match (tag.element.name, position) {
        ("script", _) if tag.has("src") => out.push(written),
        ("script", _) => {
            return Some(out.push_in_slot(
                written,
                spot,
                scope.id,
                SlotKind::Code(Syntax::RawText),
            ));
        }
        (_, Position::Drawing) => {
            references::write_drawing_style(out, scope, &drawing_css(scope.template, inner), spot)
        }
        _ => references::write_own_style(out, scope, span),
    }
    None
}

/// Returns the media queries under which a sheet applies. One in a `<noscript>` gets `(scripting:
/// none)`, since it may move out of that element.
pub fn media(out: &Writer, tag: &Tag) -> String {
    // `media="print" onload="this.media='all'"` is a trick to load a sheet without holding up the
    // page. The assigned value is the one that counts.
    if let Some(code) = tag.get("onload")
        && let Some((_, rest)) = code.split_once("media")
    {
        let assigned = rest.trim_start().strip_prefix('=');
        return assigned
            .and_then(|value| value.split(['\'', '"']).nth(1))
            .unwrap_or_default()
            .into();
    }
    match tag.get("media").unwrap_or_default().trim() {
        "" if out.open_elements().is_in_noscript() => "(scripting: none)".into(),
        media => media.into(),
    }
}

/// Returns the CSS in the `<style>` of an SVG, where it may hold comments, CDATA and character
/// references.
fn drawing_css(template: &Template, inner: &Stretch) -> String {
    let comments = template.tags(inner).map(|(_, comment)| {
        (comment.span.start() - inner.text.start..comment.span.end() - inner.text.start, "")
    });
    let text = splice(&template.text[inner.text.clone()], comments);
    let mut pieces = text.split("<![CDATA[");
    let first = htmlize::unescape(pieces.next().unwrap_or_default()).into_owned();
    pieces.fold(first, |css, piece| {
        let (data, rest) = piece.split_once("]]>").unwrap_or((piece, ""));
        css + data + &htmlize::unescape(rest)
    })
}
