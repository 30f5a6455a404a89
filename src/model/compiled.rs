//! The whole site as markup.

use std::sync::Arc;

use super::markup::{Cursor, Markup};

pub struct Compiled {
    pub frame: Frame,
    /// In the catalog's order.
    pub sections: Vec<Arc<Markup>>,
}

impl Compiled {
    /// A section's markup, or for none the header's and footer's.
    pub fn markup(&self, section: Option<usize>) -> &Markup {
        section.map_or(&self.frame.markup, |section| &self.sections[section])
    }
}

/// What stands around the sections.
#[derive(Default)]
pub struct Frame {
    pub markup: Markup,
    /// Where totem adds to the head.
    pub head_end: Cursor,
    /// Where the sections go.
    pub middle: Cursor,
    /// The names of the elements around them, from the child of `<body>` inwards.
    pub ancestors: Vec<String>,
    /// The ids of the header's and footer's own `<section>`s.
    pub section_ids: Vec<String>,
    /// The text of their `<style>` elements.
    pub css: String,
    /// The text of a `<title>` that is the same for every page.
    pub fixed_title: Option<String>,
    /// Whether the `<title>` names the current page by itself.
    pub has_page_title: bool,
    pub has_share_picture: bool,
    pub has_default_theme: bool,
}
