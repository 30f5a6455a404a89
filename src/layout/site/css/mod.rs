//! Works out what the site's own CSS does, as far as totem's CSS and markup must adapt to it.
//!
//! The site's own CSS is that of the header, the footer and the parts. (The CSS of a page or a post
//! is confined by `isolate` instead.) [`cascade`] parses each sheet and visits its rules in the
//! order in which a browser applies them. Each other file here answers one question from those
//! rules.

mod cascade;
mod column;
mod conditions;
mod neighbours;
mod scheme;
mod target;

use cascade::{Origin, SheetWalk, StyleRule};
pub use neighbours::Neighbours;
use scheme::PageColours;
pub use scheme::Scheme;

use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::id::FrameId;
use crate::model::links::Linked;
use crate::model::markup::{Role, SlotKind};

/// What totem knows about the site's own CSS.
#[derive(Default)]
pub struct SiteCss {
    /// Whether the header or footer links a sheet that totem cannot read, such as a remote one.
    has_unread_sheets: bool,
    /// Whether the site's CSS declares cascade layers. totem's own layer must then be named before
    /// them.
    pub has_layers: bool,
    /// Whether a selector uses `:target`, which means that the site may hide sections by itself.
    pub uses_target: bool,
    /// Whether a rule such as `section:not(:target) { display: none }` also hides the sections that
    /// an author nests in a page.
    pub hides_nested_sections: bool,
    /// Whether a picture may be wider than the default theme's column of text.
    pub may_widen_column: bool,
    /// The one colour scheme that goes with the site's colours. It is `None` if the site sets no
    /// colours, or has colours for both schemes.
    pub scheme: Option<Scheme>,
    /// The same for a site without the default theme, where the colours of `<html>` show too.
    pub scheme_without_theme: Option<Scheme>,
    /// Whether the page may have another background than the browser's own.
    pub may_colour_page: bool,
    neighbours: Neighbours,
}

impl SiteCss {
    /// Parses the site's own CSS. The result serves the stack and the own pages alike.
    pub fn read(cx: Context, linked: &Linked) -> Self {
        let mut css = Self { has_unread_sheets: has_unread_sheets(linked), ..Self::default() };
        let mut colours = PageColours::default();
        let mut visit = |rule: &StyleRule| css.add(rule, &mut colours);
        let has_layers = SheetWalk::visit_site(cx, linked, &mut visit);
        Self {
            has_layers,
            scheme: colours.scheme(),
            scheme_without_theme: colours.scheme_without_theme(),
            may_colour_page: colours.may_colour_page() || css.has_unread_sheets,
            ..css
        }
    }

    fn add(&mut self, rule: &StyleRule, colours: &mut PageColours) {
        self.neighbours.add_selectors(rule.written_selectors);
        self.may_widen_column |= column::may_be_widened_by(rule);
        if rule.placement.origin == Origin::Frame {
            self.uses_target |= target::is_used_in(rule.written_selectors);
            self.hides_nested_sections |= target::hides_nested_sections(rule);
            colours.add(rule);
        }
    }

    /// Whether the CSS may hide a section that totem wants shown. An unread sheet can do anything.
    pub fn may_hide_sections(&self) -> bool {
        self.uses_target || self.has_unread_sheets
    }

    /// The elements that the CSS selects by their parent or siblings, or `None` if that is unknown.
    ///
    /// If totem has read the CSS that routes by `:target`, it has read the CSS that lays the site
    /// out, and takes an unread sheet beside it for one of fonts or icons.
    pub fn neighbours(&self) -> Option<&Neighbours> {
        (!self.has_unread_sheets || self.uses_target).then_some(&self.neighbours)
    }
}

fn has_unread_sheets(linked: &Linked) -> bool {
    linked.slots(Owner::Frame(FrameId::default())).any(|(slot, target)| {
        matches!(slot.kind, SlotKind::Url(Role::Stylesheet, _)) && target.file().is_none()
    })
}
