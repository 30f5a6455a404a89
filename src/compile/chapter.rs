//! What a book adds to the headings of a chapter: its number, and a link on each heading.

use super::scope::{Scope, TemplateRole};
use super::writer::Writer;
use crate::model::id::SlotId;
use crate::model::markup::SlotKind;
use crate::syntax::html::Tag;
use crate::theme;

/// Writes the chapter's number, if the `<h1>` that has just opened is the section's first.
pub fn write_number(out: &mut Writer, scope: &Scope) {
    let is_own = matches!(scope.role, TemplateRole::Wrapper | TemplateRole::Content);
    if is_own && !std::mem::replace(&mut out.has_main_heading, true) {
        out.push(&theme::chapter_number(scope.catalog().number(scope.section)));
    }
}

/// Prepares the link on a heading, at the end of its attributes. `id` is the slot of its id.
pub fn begin_heading(out: &mut Writer, scope: &Scope, tag: &Tag, id: Option<SlotId>) {
    let has_book_theme = scope.cx().settings.is_book() && scope.job.shared.parts.has_theme();
    if !has_book_theme || scope.role != TemplateRole::Content || id.is_none() {
        return;
    }
    // The drawer closes when the focus comes to a chapter, so a heading must be able to take it.
    if !tag.has("tabindex") {
        out.push(" tabindex=\"-1\"");
    }
    let is_in_control =
        ["a", "button", "summary"].iter().any(|name| out.open_elements().holds(name));
    out.linked_heading = if is_in_control { None } else { id };
}

/// Writes the slot for the link on the heading that is about to end.
pub fn end_heading(out: &mut Writer) {
    if let Some(id) = out.linked_heading.take() {
        out.push_slot(SlotKind::HeadingLink { id });
    }
}
