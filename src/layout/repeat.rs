//! A long list that many pages show is spelled once for each depth of folder, and then shared.

use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use super::page::{Form, Page};
use crate::model::compiled::Owner;
use crate::model::id::{Id, RepeatId};
use crate::model::markup::{Cursor, Markup, Slot, SlotKind};
use crate::syntax::Span;

/// The lists that have been spelled, by the way from the page to the site's root.
#[derive(Default)]
pub struct Spelled(Mutex<HashMap<(RepeatId, String), Arc<Markup>>>);

impl Page<'_> {
    pub fn repeat(&mut self, repeat: RepeatId) {
        let owner = Owner::Repeat(repeat);
        if matches!(self.form, Form::Feed { .. }) {
            return self.markup(owner, self.site.linked.compiled.repeats[repeat].body());
        }
        let mut known = self.site.repeats.0.lock().expect("no holder panics");
        let spelled = known
            .entry((repeat, self.root().into()))
            .or_insert_with(|| self.spell_for_all(repeat).into())
            .clone();
        drop(known);
        let mut copied = 0;
        for slot in spelled.slots.iter() {
            if let SlotKind::Current(item) = slot.kind
                && let Some(mark) = self.aria_current(item)
            {
                self.copy(&spelled, copied..slot.span.start());
                self.push(&[mark]);
                copied = slot.span.start();
            }
        }
        self.copy(&spelled, copied..spelled.text.len());
    }

    /// The list with only those slots left that differ between the pages of one folder depth.
    fn spell_for_all(&self, repeat: RepeatId) -> Markup {
        let (owner, markup) = (Owner::Repeat(repeat), &self.site.linked.compiled.repeats[repeat]);
        let anywhere = Form::Split { here: None, root: self.root().into() };
        let form = if matches!(self.form, Form::Split { .. }) { &anywhere } else { self.form };
        let (mut page, mut spelled, mut passed) =
            (Page::unshared(self.site, form), Markup::default(), Cursor::default());
        for (id, slot) in
            markup.slots.entries().filter(|(_, slot)| matches!(slot.kind, SlotKind::Current(_)))
        {
            let next = Cursor { text: slot.span.start(), slot: id.index() };
            page.markup(owner, std::mem::replace(&mut passed, next)..next);
            spelled
                .slots
                .push(Slot { span: Span::new(page.out.len(), page.out.len()), ..slot.clone() });
        }
        page.markup(owner, passed..markup.end());
        Markup { text: page.out, ..spelled }
    }
}
