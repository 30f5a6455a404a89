//! Renders the links that a book adds: one on each heading, and one from an own page to the whole
//! book.

use super::HtmlWriter;
use crate::model::compiled::Owner;
use crate::model::id::SlotId;
use crate::model::links::Target;

/// Returns the link to the heading whose id is in the slot `id`, if it has got one.
///
/// The link has no text, so that it is neither copied nor found, and CSS gives it a sign. The
/// keyboard and screen readers pass over it, since they have the list of the chapter's headings.
pub fn heading_link(writer: &HtmlWriter, owner: Owner, id: SlotId) -> Option<String> {
    let href = writer.href_of_id(owner, id)?;
    Some(format!(
        "<a class=\"heading-link\" href=\"{href}\" aria-hidden=\"true\" tabindex=\"-1\"></a>"
    ))
}

/// Returns the link that an own page has in place of the "Whole book" control of the frame `owner`.
/// There is none if the layout has no stack.
pub fn link_to_whole(writer: &HtmlWriter, owner: Owner) -> Option<String> {
    let site = writer.site;
    if !site.cx.settings.layout.has_stack() {
        return None;
    }
    let frame = site.linked.compiled.frame();
    let mut targets = site.linked.links[owner].targets.entries();
    let (anchor, _) = targets
        .find(|(_, target)| matches!(target, Target::Id(id) if frame.opens_whole_book(id)))?;
    let href = writer.href_of_id(owner, anchor)?;
    Some(format!("<a class=\"whole-book\" href=\"{href}\">{}</a>", site.word("whole_book")))
}
