//! What a book adds to the headings of a chapter: its number, and a link on each heading.

use super::scope::{Scope, TemplateRole};
use super::writer::Writer;
use crate::theme;

/// Writes the chapter's number, if the `<h1>` that has just opened is the section's first.
pub fn write_number(out: &mut Writer, scope: &Scope) {
    let is_own = matches!(scope.role, TemplateRole::Wrapper | TemplateRole::Content);
    if is_own && !std::mem::replace(&mut out.has_main_heading, true) {
        out.push(&theme::chapter_number(scope.catalog().number(scope.section)));
    }
}
