//! A source's content where it is shown, with the styles and scripts that belong to it alone.

use std::ops::Range;

use super::context::Spot;
use super::id::{ScopeId, SlotId};
use super::markup::Cursor;

/// The content of a section, or a copy of it in another.
#[derive(Default)]
pub struct StyleScope {
    /// For a copy: the slot that takes the names of its sheets.
    pub marker: Option<SlotId>,
    /// The use of the source that its head and its body share.
    pub scope: ScopeId,
    /// Whether it was written as a whole page.
    pub is_document: bool,
    /// Those of its `<html>` and `<body>`.
    pub classes: Vec<String>,
    pub root_ids: Vec<String>,
    pub root_attributes: Vec<RootAttribute>,
    /// In the order of the cascade.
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
    /// Whether it handles an event other than `load`. A section cannot stand in for the body in that.
    pub fn is_handler(&self) -> bool {
        self.name.starts_with("on") && self.name != "onload"
    }
}

/// A `<style>`, or a `<link>` to a stylesheet.
#[derive(Clone)]
pub struct ScopedSheet {
    /// The slot of the whole element.
    pub element: SlotId,
    /// The CSS of a `<style>`.
    pub text: Option<Range<Cursor>>,
    /// The slot with the address of a `<link>`. A `data:` URL has none.
    pub url: Option<SlotId>,
    pub media: String,
    pub position: Position,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Position {
    Head,
    Body,
    /// In SVG, where a `<style>` holds character references.
    Drawing,
}

/// A `<script>` that holds or links JavaScript.
pub struct ScopedScript {
    /// The slot of the whole element.
    pub element: SlotId,
    /// The slot with its address, or else with its code.
    pub code: SlotId,
    /// Where it ends.
    pub end: Cursor,
    pub is_module: bool,
    /// Whether it runs only once the page has been read, or whenever it arrives.
    pub is_deferred: bool,
    /// Whether its tag gives it `data-` attributes, and so makes each use differ.
    pub has_arguments: bool,
    pub position: Position,
}
