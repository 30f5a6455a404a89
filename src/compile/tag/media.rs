//! Adds to a picture or an iframe what holds its space, and what keeps it from loading early.

use super::StartTag;
use crate::compile::writer::Writer;
use crate::diagnostic::Rule;
use crate::model::markup::{GivenSize, Role, SlotKind, Syntax};

impl StartTag<'_> {
    /// Whether the tag is a picture or an iframe that need not be fetched before its section opens.
    pub(super) fn may_wait(&self, out: &Writer) -> bool {
        let open_elements = out.open_elements();
        let is_plain = match self.tag.element.name {
            "img" => {
                !self.tag.has("srcset")
                    && !self.tag.has("sizes")
                    && open_elements.current() != "picture"
            }
            "iframe" => !open_elements.holds("noscript") && !open_elements.holds("a"),
            _ => false,
        };
        is_plain && !open_elements.is_in_template() && self.scope.cx().settings.layout.has_stack()
    }

    /// Returns the size that the tag gives a picture. In hand-written HTML it is never completed,
    /// since the author's CSS may count on the missing half.
    fn given_size(&self) -> GivenSize {
        let is_markdown = self.scope.template.is_generated(self.tag.span.start());
        let pixels = |written: &str| written.parse().ok().filter(|_| is_markdown);
        let half = match (self.tag.get("width"), self.tag.get("height")) {
            (None, None) => return GivenSize::Nothing,
            (Some(width), None) => pixels(&width).map(GivenSize::Width),
            (None, Some(height)) => pixels(&height).map(GivenSize::Height),
            (Some(_), Some(_)) => None,
        };
        half.unwrap_or(GivenSize::Whole)
    }

    /// Ends the attributes of an `<img>` with those for its loading and its size.
    pub(super) fn finish_picture(&self, out: &mut Writer) {
        let tag = self.tag;
        if !tag.has("alt") && !self.scope.cx().options.is_foreign() {
            let help = "describe it in alt=\"…\", or write alt=\"\" if it is decoration";
            self.scope.cx().warn(
                self.scope.spot(tag),
                Rule::MissingAlt,
                "this image has no `alt`",
                help,
            );
        }
        let adds_lazy = !tag.has("loading") && !out.facts.is_verbatim;
        if adds_lazy {
            out.push(" loading=\"lazy\"");
        }
        // If the browser can choose among other sources, the size of the `src` says nothing about
        // what is shown.
        let has_choice = tag.has("srcset")
            || out.open_elements().current() == "picture"
            || tag.has("style") != self.slots.style.is_some();
        let given = self.given_size();
        let is_given = given != GivenSize::Nothing;
        let is_lazy = adds_lazy || tag.lists("loading", "lazy");
        match (self.slots.url, self.slots.style) {
            (None, _) => {}
            (Some(picture), _) if has_choice => {
                out.set_kind(picture, SlotKind::Url(Role::Fallback, Syntax::Attribute))
            }
            (Some(picture), style) => {
                out.push_slot(SlotKind::Size { picture, given, is_lazy });
                let shape = style.unwrap_or_else(|| out.push_slot(SlotKind::Plain));
                out.set_kind(
                    shape,
                    SlotKind::Shape { picture, is_given, has_style: style.is_some() },
                );
            }
        }
        if tag.attributes.iter().any(|found| is_script_handle(found.name.of(tag.text))) {
            out.facts.named_pictures.extend(self.slots.url);
        }
        out.show_picture_in_link(self.slots.alt);
    }
}

/// Whether a script can find an element by this attribute, or the attribute is a handler itself.
fn is_script_handle(name: &str) -> bool {
    ["id", "class", "name"].contains(&name) || name.starts_with("on")
}
