//! Writes a long list that many pages show, such as the menu.
//!
//! The list is rendered once for each depth of folder, and the pages at that depth share the
//! result. Only the `aria-current` mark differs from page to page.

use super::urls::escape_url;
use super::{HtmlWriter, RenderMode};
use crate::model::compiled::Owner;
use crate::model::id::{Id, RepeatId, SectionId};
use crate::model::markup::{Cursor, Markup, Slot, SlotKind, Syntax};
use crate::syntax::Span;
use crate::text::escape;

/// Writes the list `repeat`, which stands in the markup of `holder`.
pub fn write(writer: &mut HtmlWriter, holder: Owner, repeat: RepeatId) {
    if let Some(list) = writer.site.linked.catalog.page_list
        && matches!((holder, writer.mode), (Owner::Frame(_), RenderMode::OwnPage { .. }))
        && is_menu(&writer.site.linked.compiled.repeats[repeat])
    {
        return link_to_list(writer, list);
    }
    let owner = Owner::Repeat(repeat);
    if matches!(writer.mode, RenderMode::Feed { .. }) {
        return writer.markup(owner, writer.site.linked.compiled.repeats[repeat].body());
    }
    let mut known = writer.site.repeats.0.lock().expect("no holder panics");
    let rendered = known
        .entry((repeat, writer.urls.root().into()))
        .or_insert_with(|| render_for_all(writer, repeat).into())
        .clone();
    drop(known);
    let mut copied = 0;
    for slot in rendered.slots.iter() {
        if let SlotKind::Current(item) = slot.kind
            && let Some(mark) = writer.aria_current(item)
        {
            writer.copy(&rendered, copied..slot.span.start());
            writer.push(&[mark]);
            copied = slot.span.start();
        }
    }
    writer.copy(&rendered, copied..rendered.text.len());
}

fn is_menu(list: &Markup) -> bool {
    list.slots.iter().any(|slot| matches!(slot.kind, SlotKind::Current(_)))
}

/// Writes one link to the page that lists all pages, in place of a very long menu. Thousands of own
/// pages that each named all others would take hundreds of megabytes.
fn link_to_list(writer: &mut HtmlWriter, list: SectionId) {
    let href = escape_url(&writer.urls.section_url(list, None), Syntax::Attribute);
    let current = writer.aria_current(list).unwrap_or_default();
    let title = escape::text(&writer.site.linked.catalog[list].title);
    writer.push(&["<li><a href=\"", &href, "\"", current, ">", &title, "</a></li>\n"]);
}

/// Renders the list for all pages at this depth. The result keeps only the slots for
/// `aria-current`.
fn render_for_all(writer: &HtmlWriter, repeat: RepeatId) -> Markup {
    let owner = Owner::Repeat(repeat);
    let markup = &writer.site.linked.compiled.repeats[repeat];
    let anywhere = RenderMode::OwnPage { here: None, root: writer.urls.root().into() };
    let mode =
        if matches!(writer.mode, RenderMode::OwnPage { .. }) { &anywhere } else { writer.mode };
    let mut list = HtmlWriter::unshared(writer.site, mode);
    let mut rendered = Markup::default();
    let mut passed = Cursor::default();
    for (id, slot) in
        markup.slots.entries().filter(|(_, slot)| matches!(slot.kind, SlotKind::Current(_)))
    {
        let next = Cursor { text: slot.span.start(), slot: id.index() };
        list.markup(owner, std::mem::replace(&mut passed, next)..next);
        rendered
            .slots
            .push(Slot { span: Span::new(list.out.len(), list.out.len()), ..slot.clone() });
    }
    list.markup(owner, passed..markup.end());
    Markup { text: list.out, ..rendered }
}
