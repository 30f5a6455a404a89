//! Style scopes: a source's content where it is shown, with the styles and scripts that belong to
//! it alone.

use std::ops::Range;

use super::context::Spot;
use super::id::{ScopeId, SlotId};
use super::markup::Cursor;

/// The content of a section, or a copy of that content in another section.
#[derive(Default)]
pub struct StyleScope {
    /// For a copy, the slot that takes its `data-css` attribute. It is `None` for the section's own
    /// content.
    pub marker: Option<SlotId>,
    /// The use of the source's template, which its head and its body share.
    pub scope: ScopeId,
    /// Whether the source was written as a whole HTML document.
    pub is_document: bool,
    /// The classes of the source's `<html>` and `<body>`.
    pub classes: Vec<String>,
    /// The ids of those two elements.
    pub root_ids: Vec<String>,
    pub root_attributes: Vec<RootAttribute>,
    /// The source's stylesheets, in the order of the cascade.
    pub sheets: Vec<ScopedSheet>,
    pub scripts: Vec<ScopedScript>,
}

/// An attribute of a document's `<html>` or `<body>`.
pub struct RootAttribute {
    pub element: &'static str,
    pub name: String,
    pub value: String,
    pub spot: Spot,
}

impl RootAttribute {
    /// Whether the attribute handles an event other than `load`. A section cannot stand in for
    /// `<body>` in such an event.
    pub fn is_handler(&self) -> bool {
        self.name.starts_with("on") && self.name != "onload"
    }
}

/// A `<style>`, or a `<link>` to a stylesheet.
#[derive(Clone)]
pub struct ScopedSheet {
    /// The slot of the whole element.
    pub element: SlotId,
    /// The stretch that holds the CSS, if the element is a `<style>`.
    pub text: Option<Range<Cursor>>,
    /// The slot with the address, if the element is a `<link>`. A `data:` URL has no slot.
    pub url: Option<SlotId>,
    pub media: String,
    pub position: Position,
}

/// The part of a source in which a `<style>` or a `<script>` stands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Position {
    Head,
    Body,
    /// Inside an SVG, where the text of a `<style>` holds character references.
    Drawing,
}

/// A `<script>` that holds or links JavaScript.
pub struct ScopedScript {
    /// The slot of the whole element.
    pub element: SlotId,
    /// The slot with the script's address, or else with its code.
    pub code: SlotId,
    /// The position after the element's end tag.
    pub end: Cursor,
    pub is_module: bool,
    /// Whether the script does not hold up parsing, as with `defer`, `async` or `type="module"`.
    pub is_deferred: bool,
    /// Whether the tag has `data-` attributes, which make each use of the script differ.
    pub has_arguments: bool,
    pub position: Position,
}
