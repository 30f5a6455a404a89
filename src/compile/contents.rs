//! Compiles `{TABLE_OF_CONTENTS}`. The table may stand before its headings, so it becomes a slot
//! that `layout` renders.

use foldhash::HashSet;

use super::expand::Expander;
use super::scope::{Scope, Step, TemplateRole};
use super::writer::Writer;
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::model::id::SlotId;
use crate::model::markup::{ContentsOf, Heading, Markup, SlotKind};
use crate::syntax::html;
use crate::syntax::html::Tag;

/// A heading whose text is known only once the markup is finished.
pub struct PendingHeading {
    of: ContentsOf,
    is_minor: bool,
    is_quoted: bool,
    slot: SlotId,
    /// The offset in the markup at which the attributes of the heading's tag end.
    start: usize,
}

fn contents_of(scope: &Scope) -> ContentsOf {
    if scope.role == TemplateRole::Copy { ContentsOf::Copy(scope.section) } else { ContentsOf::Own }
}

/// Whether the section's content is sure to have no heading that a table could show.
pub fn is_empty(scope: &Scope) -> bool {
    let content = scope.job.shared.templates.content(scope.section);
    !content
        .is_some_and(|content| content.tags(&content.body).any(|(_, tag)| may_give_heading(tag)))
}

fn may_give_heading(tag: Tag) -> bool {
    tag.opens("h2") || tag.opens("h3") || tag.opens("totem-include") || tag.has("by")
}

/// Whether the front matter asks for a table that the content does not place itself.
pub fn is_wanted(scope: &Scope) -> bool {
    scope.catalog()[scope.section].properties.wants_contents && !is_placed(scope)
}

/// Whether the content has its own `{TABLE_OF_CONTENTS}`.
fn is_placed(scope: &Scope) -> bool {
    scope
        .job
        .shared
        .templates
        .content(scope.section)
        .is_some_and(|content| content.braced().contains("{TABLE_OF_CONTENTS}"))
}

/// Writes the slot for a table of contents.
pub fn write(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    if scope.role == TemplateRole::Frame {
        let message =
            "`TABLE_OF_CONTENTS` belongs to a section, and shows nothing in the header or footer";
        scope.cx().warn(
            spot,
            Rule::UnknownPlaceholder,
            message,
            "move it to _parts/page.html or _parts/post.html",
        );
    } else if !is_empty(scope) {
        expander.out().make_room_for("nav");
        expander.out().push_slot(SlotKind::Contents(contents_of(scope)));
    }
    Ok(())
}

/// Records an `<h2>` or `<h3>` of the content, at the end of its attributes. `id` is the slot of
/// its id, if it has one. Returns the slot in which its id will be, if there is any.
pub fn record_heading(
    out: &mut Writer,
    scope: &Scope,
    tag: &Tag,
    id: Option<SlotId>,
) -> Option<SlotId> {
    let is_content = scope.role == TemplateRole::Content
        || (scope.role == TemplateRole::Copy && scope.is_in_source(tag));
    if is_content
        && !out.open_elements().is_in_template()
        && id.is_some() == tag.has("id")
        && !tag.lists("class", "no_toc")
    {
        return Some(record(out, scope, tag.opens("h3"), id));
    }
    id
}

/// Records a heading whose start tag is being written. Returns the slot of its `id`, which is a new
/// and empty one if it has none.
pub fn record(out: &mut Writer, scope: &Scope, is_minor: bool, id: Option<SlotId>) -> SlotId {
    let slot = id.unwrap_or_else(|| out.push_slot(SlotKind::Plain));
    let of = contents_of(scope);
    // A copy may itself be a quotation, as an embedded source is.
    let is_quoted = of == ContentsOf::Own && out.open_elements().holds("blockquote");
    out.headings.push(PendingHeading { of, is_minor, is_quoted, slot, start: out.len() });
    slot
}

/// Keeps the headings that some table shows, reads their text, and asks for an id for each that has
/// none.
pub fn finish(markup: &mut Markup, recorded: Vec<PendingHeading>) {
    let tables = markup
        .slots
        .iter()
        .filter_map(|slot| if let SlotKind::Contents(of) = slot.kind { Some(of) } else { None });
    let shown: HashSet<ContentsOf> = tables.collect();
    for PendingHeading { of, is_minor, is_quoted, slot, start } in
        recorded.into_iter().filter(|heading| shown.contains(&heading.of))
    {
        let inner = markup.text[start..].split_once('>').unwrap_or_default().1;
        let is_end = |at: &usize| {
            matches!(inner.as_bytes().get(at + 2..at + 4), Some([b'h' | b'H', b'2' | b'3']))
        };
        let end = inner.match_indices("</").map(|(at, _)| at).find(is_end);
        let text = html::plain_text(&inner[..end.unwrap_or(0)]);
        if !text.is_empty() {
            let kind = &mut markup.slots[slot].kind;
            if *kind == SlotKind::Plain {
                *kind = SlotKind::HeadingId(markup.facts.headings.len() as u32);
            }
            markup.facts.headings.push(Heading { of, is_minor, is_quoted, slot, text });
        }
    }
}
