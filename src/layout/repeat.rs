//! A long list that many pages show is rendered once for each depth of folder, and then shared.

use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use super::page::{Page, PageKind};
use crate::model::compiled::Owner;
use crate::model::id::{Id, RepeatId};
use crate::model::markup::{Cursor, Markup, Slot, SlotKind};
use crate::syntax::Span;

/// The lists that have been rendered, by the way from the page to the site's root.
#[derive(Default)]
pub struct RenderedLists(Mutex<HashMap<(RepeatId, String), Arc<Markup>>>);

impl Page<'_> {
    pub fn repeat(&mut self, repeat: RepeatId) {
        let owner = Owner::Repeat(repeat);
        if matches!(self.kind, PageKind::Feed { .. }) {
            return self.markup(owner, self.site.linked.compiled.repeats[repeat].body());
        }
        let mut known = self.site.repeats.0.lock().expect("no holder panics");
        let rendered = known
            .entry((repeat, self.root().into()))
            .or_insert_with(|| self.render_for_all(repeat).into())
            .clone();
        drop(known);
        let mut copied = 0;
        for slot in rendered.slots.iter() {
            if let SlotKind::Current(item) = slot.kind
                && let Some(mark) = self.aria_current(item)
            {
                self.copy(&rendered, copied..slot.span.start());
                self.push(&[mark]);
                copied = slot.span.start();
            }
        }
        self.copy(&rendered, copied..rendered.text.len());
    }

    /// The list with only those slots left that differ between the pages of one folder depth.
    fn render_for_all(&self, repeat: RepeatId) -> Markup {
        let (owner, markup) = (Owner::Repeat(repeat), &self.site.linked.compiled.repeats[repeat]);
        let anywhere = PageKind::Split { here: None, root: self.root().into() };
        let kind = if matches!(self.kind, PageKind::Split { .. }) { &anywhere } else { self.kind };
        let (mut page, mut rendered, mut passed) =
            (Page::unshared(self.site, kind), Markup::default(), Cursor::default());
        for (id, slot) in
            markup.slots.entries().filter(|(_, slot)| matches!(slot.kind, SlotKind::Current(_)))
        {
            let next = Cursor { text: slot.span.start(), slot: id.index() };
            page.markup(owner, std::mem::replace(&mut passed, next)..next);
            rendered
                .slots
                .push(Slot { span: Span::new(page.out.len(), page.out.len()), ..slot.clone() });
        }
        page.markup(owner, passed..markup.end());
        Markup { text: page.out, ..rendered }
    }
}
