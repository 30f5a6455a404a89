//! Tells which HTML attributes define an id or refer to something.

use super::values::ValueKind;
use crate::model::markup::Role;
use crate::syntax::html::Tag;

/// The meaning that an attribute's value has for the linker.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Nothing,
    Id,
    /// One or more ids of other elements, with spaces between them.
    Ids,
    /// The `begin` or `end` of an SVG animation, such as `a.end; b.click`.
    Events,
    Url(Role),
    Srcset,
    Css,
    /// The names of fonts.
    Fonts,
    /// The JavaScript of an event handler, such as `onclick`.
    Handler,
    DetailsGroup,
    /// A `data-` attribute, which means whatever a script makes of it.
    Data,
    /// The hash of a script.
    Integrity,
}

impl Meaning {
    /// Returns the meaning of one attribute of a tag. `name` is in lower case.
    pub fn of(tag: &Tag, name: &str) -> Self {
        match (name, tag.element.name) {
            ("name", "a" | "map") if tag.get("id") == tag.get("name") => Self::Ids,
            ("id", _) | ("name", "a" | "map") => Self::Id,
            ("href" | "xlink:href", "a" | "area") if !tag.has("download") => Self::Url(Role::Link),
            // This handler only applies the sheet, which totem does itself.
            ("onload", "link") => Self::Nothing,
            ("integrity", "script") => Self::Integrity,
            ("href", "link") if tag.lists("rel", "stylesheet") || tag.links_stylesheet() => {
                Self::Url(Role::Stylesheet)
            }
            ("href", "link")
                if ["icon", "apple-touch-icon", "preload"]
                    .iter()
                    .any(|rel| tag.lists("rel", rel)) =>
            {
                Self::Url(Role::Resource)
            }
            ("src", "iframe" | "embed") | ("data", "object") => Self::Url(Role::Iframe),
            ("content", "meta")
                if ["og:image", "twitter:image"]
                    .iter()
                    .any(|key| tag.lists("property", key) || tag.lists("name", key)) =>
            {
                Self::Url(Role::Preview)
            }
            ("src", "img") => Self::Url(Role::Picture),
            ("src", "script") => Self::Url(Role::Script),
            ("name", "details") => Self::DetailsGroup,
            ("face" | "font-family", _) => Self::Fonts,
            ("src", "input") | ("href" | "xlink:href", "image") | ("poster" | "background", _) => {
                Self::Url(Role::Resource)
            }
            ("href", "base") | ("action" | "formaction" | "cite" | "longdesc", _) => {
                Self::Url(Role::Endpoint)
            }
            ("href" | "xlink:href" | "src" | "usemap", _) => Self::Url(Role::Download),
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
            _ if name.starts_with("data-") => Self::Data,
            _ if name.starts_with("on") => Self::Handler,
            _ => Self::Nothing,
        }
    }

    /// Returns how a placeholder's value must be escaped in such an attribute.
    pub fn holds(self) -> ValueKind {
        if matches!(self, Self::Url(_)) { ValueKind::Url } else { ValueKind::Text }
    }
}
