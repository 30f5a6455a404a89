//! Writes attribute values and CSS, with a slot for each id and address in them.

use std::borrow::Cow;

use super::meaning::Meaning;
use super::scope::{Scope, TemplateRole};
use super::values::Filled;
use super::writer::Writer;
use crate::conventions::template_tag;
use crate::isolate::css::{names, quirks};
use crate::model::context::{Context, Spot};
use crate::model::id::SlotId;
use crate::model::markup::{Role, SlotKind, Syntax};
use crate::syntax::css::{self, Mention};
use crate::syntax::html::Tag;
use crate::syntax::{Span, placeholder, srcset};
use crate::text::{escape, url};

/// A piece of a value that the linker must see, with the kind of slot that it gets.
type Reference<'t> = (&'t str, SlotKind);

/// Writes an attribute's value, with a slot for each reference in it. Returns the first slot.
pub fn write_value(
    out: &mut Writer,
    scope: &Scope,
    tag: &Tag,
    meaning: Meaning,
    value: &Filled,
) -> Option<SlotId> {
    let has_quirks = || {
        scope.role == TemplateRole::Content
            && scope.job.shared.templates.digest(scope.section).has_quirks
    };
    let is_style = meaning == Meaning::Css
        && value.text.contains(':')
        && !value.text.contains(['&', '"', '\'']);
    let mended = (is_style && !out.facts.is_verbatim && has_quirks())
        .then(|| quirks::mend(&value.text, true))
        .filter(|mended| !mended.contains('"'));
    let cx = scope.cx();
    let text = mended.as_deref().unwrap_or(&value.text);
    let id_ref = |id| (id, SlotKind::IdRef(Syntax::Attribute));
    // The elements inside a `<template>` are not in the document, so their ids need no care.
    let is_inert = out.open_elements().is_in_template() && !tag.opens("template");
    let found: Vec<Reference> = match meaning {
        Meaning::Nothing => Vec::new(),
        _ if text.trim_ascii().is_empty() => Vec::new(),
        Meaning::Id | Meaning::Ids | Meaning::DetailsGroup if is_inert => Vec::new(),
        Meaning::DetailsGroup => vec![(text, SlotKind::DetailsGroup)],
        Meaning::Data => {
            Vec::from_iter(text.strip_prefix('#').map(|id| (id, SlotKind::ScriptTarget)))
        }
        Meaning::Url(Role::Link) if let Some(section) = value.own_page => {
            vec![(url::split_suffix(text).0, SlotKind::OwnPage(section))]
        }
        Meaning::Integrity => vec![(text, SlotKind::Integrity)],
        Meaning::Handler | Meaning::Fonts if !scope.is_in_source(tag) => Vec::new(),
        Meaning::Handler => vec![(text, SlotKind::Code(Syntax::Attribute))],
        Meaning::Fonts => vec![(text, SlotKind::Names { is_declaration: false })],
        Meaning::Url(Role::Link) if text.starts_with("javascript:") && scope.is_in_source(tag) => {
            vec![(text, SlotKind::Code(Syntax::Attribute))]
        }
        Meaning::Id => {
            vec![(text, scope.template.id_kind(tag.span.start(), scope.role == TemplateRole::Copy))]
        }
        Meaning::Ids => text.split_ascii_whitespace().map(id_ref).collect(),
        Meaning::Events => text
            .split(';')
            .filter_map(|event| {
                Some((event.trim().split_once('.')?.0, SlotKind::IdRef(Syntax::Event)))
            })
            .collect(),
        Meaning::Url(role) => {
            in_url(cx, text.trim_ascii(), role, Syntax::Attribute).into_iter().collect()
        }
        Meaning::Srcset => {
            let urls = srcset::urls(text).into_iter().map(|found| found.of(text));
            urls.filter_map(|address| in_url(cx, address, Role::Resource, Syntax::Attribute))
                .collect()
        }
        Meaning::Css if text.contains('(') || may_use_names(text) => {
            return write_style_attribute(out, scope, text, scope.spot(tag));
        }
        Meaning::Css => Vec::new(),
    };
    let origin =
        if matches!(meaning, Meaning::Url(_) | Meaning::Srcset) { value.origin } else { None };
    write_around(out, scope, text, found, Cow::Borrowed, |_| {
        origin.unwrap_or_else(|| scope.spot(tag))
    })
}

/// Writes the CSS of a `<style>` that is for the whole site, as one in the header or a part is.
pub fn write_style_element(out: &mut Writer, scope: &Scope, span: Span) {
    let css = span.of(&scope.template.text);
    let found = in_css(scope.cx(), css, Syntax::RawText);
    write_around(out, scope, css, found, Cow::Borrowed, |offset| {
        scope.template.spot(span.start() + offset)
    });
}

/// Writes the CSS of a source's own `<style>`. Its selectors get no slots, since they are rewritten
/// whole later.
pub fn write_own_style(out: &mut Writer, scope: &Scope, span: Span) {
    write_own_css(out, scope, span.of(&scope.template.text), |offset| {
        scope.template.spot(span.start() + offset)
    });
}

/// Like [`write_own_style`], for any CSS text. `spot` gives the position in the file of an offset
/// into it.
pub fn write_own_css(out: &mut Writer, scope: &Scope, css: &str, spot: impl Fn(usize) -> Spot) {
    write_around(
        out,
        scope,
        css,
        urls_in_css(scope.cx(), css, Syntax::RawText),
        Cow::Borrowed,
        spot,
    );
}

/// Writes the CSS of a `<style>` in an SVG, where it must be escaped as ordinary text is.
pub fn write_drawing_style(out: &mut Writer, scope: &Scope, css: &str, spot: Spot) {
    write_around(
        out,
        scope,
        css,
        urls_in_css(scope.cx(), css, Syntax::StyleAttribute),
        escape::text,
        |_| spot,
    );
}

fn urls_in_css<'t>(cx: Context, css: &'t str, syntax: Syntax) -> Vec<Reference<'t>> {
    let mut found = in_css(cx, css, syntax);
    found.retain(|(_, kind)| *kind != SlotKind::IdRef(Syntax::Selector));
    found
}

/// Whether a `style` attribute may name a font or an animation. This quick test spares parsing most
/// of them.
fn may_use_names(css: &str) -> bool {
    let css = css.to_ascii_lowercase();
    ["font", "animation", "list-style", "--"].iter().any(|word| css.contains(word))
}

fn write_style_attribute(
    out: &mut Writer,
    scope: &Scope,
    written: &str,
    spot: Spot,
) -> Option<SlotId> {
    // The attribute is decoded first, since the CSS of `url(&quot;a.png&quot;)` is not the text
    // that was written.
    let css = escape::decode(written);
    let mut found = in_css(scope.cx(), &css, Syntax::StyleAttribute);
    if may_use_names(&css) {
        let users = names::users(&css).into_iter();
        found.extend(users.map(|span| (span.of(&css), SlotKind::Names { is_declaration: true })));
        found.sort_by_key(|(piece, _)| piece.as_ptr());
    }
    match found {
        found if found.is_empty() => {
            write_around(out, scope, written, found, Cow::Borrowed, |_| spot)
        }
        found if written.contains('&') => {
            write_around(out, scope, &css, found, escape::attribute, |_| spot)
        }
        found => write_around(out, scope, &css, found, Cow::Borrowed, |_| spot),
    }
}

/// Writes `text` through `encode`, with each of its references in a slot. `spot` gives the position
/// in the file of an offset into it. Returns the first slot.
fn write_around<'t>(
    out: &mut Writer,
    scope: &Scope,
    text: &'t str,
    references: Vec<Reference<'t>>,
    encode: fn(&'t str) -> Cow<'t, str>,
    spot: impl Fn(usize) -> Spot,
) -> Option<SlotId> {
    let mut copied = 0;
    let mut first = None;
    for (piece, kind) in references {
        let span = Span::within(text, piece);
        out.push(&encode(&text[copied..span.start()]));
        let slot = out.push_in_slot(&encode(piece), spot(span.start()), scope.id, kind);
        copied = span.end();
        first = first.or(Some(slot));
    }
    out.push(&encode(&text[copied..]));
    first
}

/// Returns the slot for an address, or `None` if the linker has nothing to do with it.
fn in_url<'t>(cx: Context, address: &'t str, role: Role, syntax: Syntax) -> Option<Reference<'t>> {
    let is_unfilled = |start: usize| {
        template_tag::is_liquid(address, start) || placeholder::at(address, start).is_some()
    };
    match address.strip_prefix('#') {
        Some(id) if role != Role::Link => return Some((id, SlotKind::IdRef(Syntax::Fragment))),
        _ if address.is_empty() || address.starts_with('?') => return None,
        // The unfilled placeholder or tag has been reported. A missing file on top of that would be
        // noise.
        _ if address.match_indices('{').any(|(start, _)| is_unfilled(start)) => return None,
        _ => {}
    }
    let matters = match url::web_address(address) {
        Some(_) if role == Role::Link => !url::is_external(address, cx.settings.url.as_deref()),
        Some(_) => role != Role::Endpoint,
        None => !url::is_absolute(address),
    };
    matters.then_some((address, SlotKind::Url(role, syntax)))
}

fn in_css<'t>(cx: Context, css: &'t str, syntax: Syntax) -> Vec<Reference<'t>> {
    let reference = |(mention, span): (Mention, Span)| match mention {
        Mention::Id => Some((span.of(css), SlotKind::IdRef(Syntax::Selector))),
        Mention::Url => in_url(cx, span.of(css), Role::Resource, syntax),
        Mention::Import => in_url(cx, span.of(css), Role::Stylesheet, syntax),
    };
    css::mentions(css).into_iter().filter_map(reference).collect()
}
