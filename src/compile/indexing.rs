//! Takes note of a section's own tags for search engines.
//!
//! Such a tag speaks for a whole document. Left inside its section, one `noindex` would hide the
//! whole stack, so `layout` writes it anew into the head of the right page.

use super::scope::{Scope, TemplateRole};
use super::values;
use super::writer::Writer;
use crate::syntax::html::Tag;

/// Records what a robots tag or a canonical link says. Returns whether the tag is one of those.
pub fn record(out: &mut Writer, scope: &Scope, tag: &Tag) -> bool {
    let is_robots = tag.opens("meta") && tag.lists("name", "robots");
    let is_canonical = tag.opens("link") && tag.lists("rel", "canonical");
    if !(is_robots || is_canonical) || out.open_elements().is_in_code() {
        return false;
    }
    // A copy speaks for the section that it shows, and not for this one.
    if scope.role == TemplateRole::Copy {
        return true;
    }
    if is_robots {
        let content = values::attribute(scope, tag, "content").unwrap_or_default();
        out.facts.indexing.add_directives(&content);
    } else {
        let address = values::attribute(scope, tag, "href");
        out.facts.indexing.canonical = address.map(|address| address.trim().into());
    }
    true
}
