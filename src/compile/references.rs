//! Which attributes define or name something, and the slots that they give.

use super::expand::{Expander, Scope};
use super::values::Holds;
use crate::model::context::Spot;
use crate::model::markup::{Role, SlotKind, Syntax};
use crate::syntax::css::{self, Mention};
use crate::syntax::html::Tag;
use crate::syntax::{Span, placeholder, srcset};
use crate::text::{escape, url};

/// What an attribute's value is to the linker.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Nothing,
    Id,
    /// Ids with spaces between them.
    Ids,
    /// The `begin` of an SVG animation: `a.end; b.click`.
    Events,
    Url(Role),
    Srcset,
    Css,
}

impl Meaning {
    /// `name` is in lower case.
    pub fn of(tag: &Tag, name: &str) -> Self {
        match (name, tag.element.name) {
            ("name", "a" | "map") if tag.get("id") == tag.get("name") => Self::Ids,
            ("id", _) | ("name", "a" | "map") => Self::Id,
            ("href" | "xlink:href", "a" | "area") if !tag.has("download") => Self::Url(Role::Link),
            ("href", "link") if tag.lists("rel", "stylesheet") => Self::Url(Role::Stylesheet),
            ("href", "link")
                if ["icon", "apple-touch-icon", "preload"]
                    .iter()
                    .any(|rel| tag.lists("rel", rel)) =>
            {
                Self::Url(Role::Resource)
            }
            ("src", "img") => Self::Url(Role::Picture),
            ("src", "script" | "input")
            | ("href" | "xlink:href", "image")
            | ("poster" | "background", _) => Self::Url(Role::Resource),
            ("href", "base") | ("action" | "formaction" | "cite" | "longdesc", _) => {
                Self::Url(Role::Endpoint)
            }
            ("href" | "xlink:href" | "src" | "usemap", _) | ("data", "object") => {
                Self::Url(Role::Download)
            }
            ("srcset" | "imagesrcset", _) => Self::Srcset,
            (
                "style" | "fill" | "stroke" | "filter" | "mask" | "clip-path" | "marker-start"
                | "marker-mid" | "marker-end" | "cursor",
                _,
            ) => Self::Css,
            ("begin" | "end", _) => Self::Events,
            (
                "for" | "form" | "list" | "headers" | "itemref" | "popovertarget" | "commandfor"
                | "interestfor" | "anchor",
                _,
            ) => Self::Ids,
            ("aria-labelledby" | "aria-describedby" | "aria-controls" | "aria-owns", _) => {
                Self::Ids
            }
            ("aria-activedescendant" | "aria-details" | "aria-errormessage" | "aria-flowto", _) => {
                Self::Ids
            }
            _ => Self::Nothing,
        }
    }

    pub fn holds(self) -> Holds {
        match self {
            Self::Nothing => Holds::Text,
            Self::Url(_) => Holds::Url,
            _ => Holds::References,
        }
    }
}

impl Expander<'_> {
    /// Adds the slots for the value that has just been written at `span`.
    pub fn note(
        &mut self,
        scope: &Scope,
        tag: &Tag,
        meaning: Meaning,
        span: Span,
        origin: Option<Spot>,
    ) {
        let value = span.of(&self.out.markup.text);
        if meaning == Meaning::Nothing || value.trim_ascii().is_empty() {
            return;
        }
        let within = |piece: &str| Span::within(&self.out.markup.text, piece);
        let found: Vec<(Span, SlotKind)> = match meaning {
            // What a template holds is not on the page.
            Meaning::Id | Meaning::Ids
                if self.out.stack.is_in_template() && !tag.opens("template") =>
            {
                return;
            }
            Meaning::Id => vec![(
                span,
                SlotKind::Id {
                    is_private: scope.is_copy || scope.template.is_generated(tag.span.start()),
                },
            )],
            Meaning::Ids => value
                .split_ascii_whitespace()
                .map(|id| (within(id), SlotKind::IdRef(Syntax::Attribute)))
                .collect(),
            Meaning::Events => {
                let ids = value.split(';').filter_map(|event| event.trim().split_once('.'));
                ids.map(|(id, _)| (within(id), SlotKind::IdRef(Syntax::Attribute))).collect()
            }
            Meaning::Url(role) => match self.reference(value.trim_ascii(), role, Syntax::Attribute)
            {
                Some((piece, kind)) => vec![(within(piece), kind)],
                None => return,
            },
            Meaning::Srcset => {
                let references = srcset::urls(value).into_iter().filter_map(|found| {
                    self.reference(found.of(value), Role::Resource, Syntax::Attribute)
                });
                references.map(|(piece, kind)| (within(piece), kind)).collect()
            }
            Meaning::Css => return self.note_style_attribute(scope, span, scope.spot(tag)),
            Meaning::Nothing => return,
        };
        let spot = origin
            .filter(|_| matches!(meaning, Meaning::Url(_) | Meaning::Srcset))
            .unwrap_or_else(|| scope.spot(tag));
        for (span, kind) in found {
            self.out.add_slot(span, spot, scope.id, kind);
        }
    }

    /// The piece of a URL that the linker must see, if any.
    fn reference<'t>(
        &self,
        address: &'t str,
        role: Role,
        syntax: Syntax,
    ) -> Option<(&'t str, SlotKind)> {
        let is_unfilled = |start: usize| {
            placeholder::is_liquid(address, start) || placeholder::at(address, start).is_some()
        };
        match address.strip_prefix('#') {
            Some(id) if role != Role::Link => return Some((id, SlotKind::IdRef(Syntax::Fragment))),
            _ if address.is_empty() || address.starts_with('?') => return None,
            // That has been reported; a missing file as well would be noise.
            _ if address.match_indices('{').any(|(start, _)| is_unfilled(start)) => return None,
            _ => {}
        }
        let matters = match url::web_address(address) {
            Some(_) if role == Role::Link => {
                !url::is_external(address, self.cx.settings.url.as_deref())
            }
            Some(_) => role != Role::Endpoint,
            None => !url::is_absolute(address),
        };
        matters.then_some((address, SlotKind::Url(role, syntax)))
    }

    fn note_style_attribute(&mut self, scope: &Scope, span: Span, spot: Spot) {
        let value = span.of(&self.out.markup.text);
        if !value.contains('(') {
            return;
        }
        if !value.contains('&') {
            return self.note_css(scope, span, Syntax::StyleAttribute, |_| spot);
        }
        // With `url(&quot;a.png&quot;)`, the CSS is not the text that was written.
        let css = escape::decode(value).into_owned();
        let (references, mut copied) = (self.css_references(&css, Syntax::StyleAttribute), 0);
        if references.is_empty() {
            return;
        }
        self.out.markup.text.truncate(span.start());
        for (found, kind) in references {
            self.out.push(&escape::attribute(&css[copied..found.start()]));
            let start = self.out.len();
            self.out.push(&escape::attribute(found.of(&css)));
            self.out.add_slot(Span::new(start, self.out.len()), spot, scope.id, kind);
            copied = found.end();
        }
        self.out.push(&escape::attribute(&css[copied..]));
    }

    /// Adds the slots for the CSS at `span`. `spot` takes an offset into that CSS.
    pub fn note_css(
        &mut self,
        scope: &Scope,
        span: Span,
        syntax: Syntax,
        spot: impl Fn(usize) -> Spot,
    ) {
        for (found, kind) in self.css_references(span.of(&self.out.markup.text), syntax) {
            self.out.add_slot(
                Span::new(span.start() + found.start(), span.start() + found.end()),
                spot(found.start()),
                scope.id,
                kind,
            );
        }
    }

    fn css_references(&self, css: &str, syntax: Syntax) -> Vec<(Span, SlotKind)> {
        let reference = |(mention, span): (Mention, Span)| {
            let (piece, kind) = match mention {
                Mention::Id => (span.of(css), SlotKind::IdRef(Syntax::Selector)),
                Mention::Url => self.reference(span.of(css), Role::Resource, syntax)?,
                Mention::Import => self.reference(span.of(css), Role::Stylesheet, syntax)?,
            };
            Some((Span::within(css, piece), kind))
        };
        css::mentions(css).into_iter().filter_map(reference).collect()
    }
}
