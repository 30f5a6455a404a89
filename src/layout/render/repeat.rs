//! A long list that many pages show is rendered once for each depth of folder, and then shared.

use super::urls::escape_url;
use super::{Page, PageKind};
use crate::model::compiled::Owner;
use crate::model::id::{Id, RepeatId, SectionId};
use crate::model::markup::{Cursor, Markup, Slot, SlotKind, Syntax};
use crate::syntax::Span;
use crate::text::escape;

/// `holder` is the markup that shows the list.
pub fn write(page: &mut Page, holder: Owner, repeat: RepeatId) {
    if let Some(list) = page.site.linked.catalog.page_list
        && matches!((holder, page.kind), (Owner::Frame(_), PageKind::Own { .. }))
        && is_menu(&page.site.linked.compiled.repeats[repeat])
    {
        return link_to_list(page, list);
    }
    let owner = Owner::Repeat(repeat);
    if matches!(page.kind, PageKind::Feed { .. }) {
        return page.markup(owner, page.site.linked.compiled.repeats[repeat].body());
    }
    let mut known = page.site.repeats.0.lock().expect("no holder panics");
    let rendered = known
        .entry((repeat, page.urls.root().into()))
        .or_insert_with(|| render_for_all(page, repeat).into())
        .clone();
    drop(known);
    let mut copied = 0;
    for slot in rendered.slots.iter() {
        if let SlotKind::Current(item) = slot.kind
            && let Some(mark) = page.aria_current(item)
        {
            page.copy(&rendered, copied..slot.span.start());
            page.push(&[mark]);
            copied = slot.span.start();
        }
    }
    page.copy(&rendered, copied..rendered.text.len());
}

fn is_menu(list: &Markup) -> bool {
    list.slots.iter().any(|slot| matches!(slot.kind, SlotKind::Current(_)))
}

/// Thousands of pages that each named all others would take hundreds of megabytes.
fn link_to_list(page: &mut Page, list: SectionId) {
    let href = escape_url(&page.urls.section_url(list, None), Syntax::Attribute);
    let current = page.aria_current(list).unwrap_or_default();
    let title = escape::text(&page.site.linked.catalog[list].title);
    page.push(&["<li><a href=\"", &href, "\"", current, ">", &title, "</a></li>\n"]);
}

/// The list with only those slots left that differ between the pages of one folder depth.
fn render_for_all(page: &Page, repeat: RepeatId) -> Markup {
    let owner = Owner::Repeat(repeat);
    let markup = &page.site.linked.compiled.repeats[repeat];
    let anywhere = PageKind::Own { here: None, root: page.urls.root().into() };
    let kind = if matches!(page.kind, PageKind::Own { .. }) { &anywhere } else { page.kind };
    let mut list = Page::unshared(page.site, kind);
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
