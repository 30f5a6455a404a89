//! A second look at the parser's events, for the syntax that other generators add to Markdown.
//!
//! `inline` and `blocks` find such syntax in the source, and ask here for a stretch of it to be
//! replaced. The events around it keep their places, so findings keep their lines and columns.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::{HashMap, HashSet};
use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::blocks;
use super::inline::{self, REACH};
use super::mask::Mask;
use super::render::PlacedEvent;
use crate::diagnostic::Rule;
use crate::model::context::Context;
use crate::model::source_map::SourceMap;
use crate::text::slug::heading_slug;
use crate::theme::language::Language;

/// The things that the renderer adds to elements. Each element is known by the offset in the source
/// at which it begins.
#[derive(Default)]
pub struct Annotations {
    pub attributes: HashMap<(usize, Option<TagEnd>), Attributes>,
    /// The slug of each heading's text as plain CommonMark reads it. Readers' links depend on it.
    pub slugs: HashMap<usize, String>,
}

/// The parser's events for one source, with the edits that have been asked for.
pub struct Editor<'a> {
    pub cx: Context<'a>,
    pub source: &'a str,
    pub map: &'a SourceMap,
    pub has_math: bool,
    /// totem's words in the source's language.
    pub words: &'a Language,
    pub events: Vec<PlacedEvent<'a>>,
    pub annotations: Annotations,
    /// The edits by the offset at which each begins. Each has its end, and the events that take the
    /// place of that stretch.
    edits: BTreeMap<usize, (usize, Vec<Event<'a>>)>,
    /// The starts of the edits that remove the blocks which they cover, and not only the content of
    /// those blocks.
    block_edits: HashSet<usize>,
    /// The events that take the place of a single event, by its index.
    substitutes: HashMap<usize, Vec<Event<'a>>>,
}

/// Returns an event for HTML that totem writes itself.
pub fn markup<'a>(html: impl Into<String>) -> Event<'a> {
    Event::Html(html.into().into())
}

impl<'a> Editor<'a> {
    /// Finds the other dialects' syntax among the events, and returns the events with all edits
    /// made.
    pub fn run(
        cx: Context<'a>,
        mask: &'a Mask<'a>,
        map: &'a SourceMap,
        has_math: bool,
        words: &'a Language,
        events: Vec<PlacedEvent<'a>>,
    ) -> (Vec<PlacedEvent<'a>>, Annotations) {
        let mut editor = Self {
            cx,
            source: mask.source,
            map,
            has_math,
            words,
            events,
            annotations: Annotations::default(),
            edits: BTreeMap::new(),
            block_edits: HashSet::default(),
            substitutes: HashMap::default(),
        };
        blocks::find_blocks(&mut editor);
        inline::find_inline(&mut editor, mask);
        if editor.edits.is_empty() && editor.substitutes.is_empty() {
            return (editor.events, editor.annotations);
        }
        editor.record_slugs(mask);
        editor.finish(mask)
    }

    /// Records each heading's slug as it is before any edit.
    fn record_slugs(&mut self, mask: &Mask) {
        let mut open: Option<(usize, String)> = None;
        for (event, range) in &self.events {
            match (event, &mut open) {
                (Event::Start(Tag::Heading { .. }), _) => open = Some((range.start, String::new())),
                (Event::Start(Tag::Image { .. }), Some((_, text))) => text.push('\0'),
                (Event::End(TagEnd::Image), Some((_, text))) => {
                    text.truncate(text.rfind('\0').unwrap_or(0))
                }
                (
                    Event::Text(piece) | Event::Code(piece) | Event::InlineMath(piece),
                    Some((_, text)),
                ) => *text += &mask.restore(piece, range.clone()),
                (Event::End(TagEnd::Heading(_)), _) => self
                    .annotations
                    .slugs
                    .extend(open.take().map(|(start, text)| (start, heading_slug(&text)))),
                _ => {}
            }
        }
    }

    /// Adds attributes to the element whose event has this index.
    pub fn add_attributes(&mut self, index: usize, attributes: Attributes) {
        let kind = match &self.events[index].0 {
            Event::Start(tag) => Some(tag.to_end()),
            Event::End(tag) => Some(*tag),
            _ => None,
        };
        self.annotate((self.events[index].1.start, kind), attributes);
    }

    /// Adds attributes to an element, which is given by its offset and its kind.
    pub fn annotate(&mut self, element: (usize, Option<TagEnd>), attributes: Attributes) {
        let known = self.annotations.attributes.entry(element).or_default();
        attributes.pairs.iter().for_each(|(name, value)| known.set(name, value));
    }

    /// Returns the link or the picture that an edit has made of the text just before `offset`.
    pub fn made_before(&self, offset: usize) -> Option<(usize, Option<TagEnd>)> {
        let (start, (end, events)) = self.edits.range(..offset).next_back()?;
        let Some(Event::Start(tag)) = events.first() else { return None };
        (*end == offset && is_inline(tag)).then_some((*start, Some(tag.to_end())))
    }

    /// Returns the source from `at` on, as far as one piece of syntax may reach.
    pub fn ahead(&self, at: usize) -> &'a str {
        &self.source[at..self.source.floor_char_boundary(at + REACH)]
    }

    /// Returns the kind of element that the event at `index` starts, if it starts one.
    pub fn opened(&self, index: usize) -> Option<TagEnd> {
        if let Event::Start(tag) = &self.events[index].0 { Some(tag.to_end()) } else { None }
    }

    /// Returns the end of the edit that covers this offset, if any does.
    pub fn edited_until(&self, offset: usize) -> Option<usize> {
        self.edits
            .range(..=offset)
            .next_back()
            .map(|(_, (end, _))| *end)
            .filter(|end| *end > offset)
    }

    /// Whether `range` cuts through no element and no other edit. The events from `index` on are
    /// the ones that can reach into it.
    pub fn is_whole(&self, index: usize, range: &Range<usize>) -> bool {
        let later = self.events[index..].iter().take_while(|(_, place)| place.start < range.end);
        let is_cut = |(event, place): &PlacedEvent| match event {
            Event::Text(_) => false,
            Event::End(_) => place.start < range.start && place.end < range.end,
            _ => place.start >= range.start && place.end > range.end,
        };
        !later.take(10_000).any(is_cut) && self.edits.range(range.clone()).next().is_none()
    }

    /// Puts `events` in the place of a range of the source.
    pub fn replace(&mut self, range: Range<usize>, events: Vec<Event<'a>>) {
        self.edits.insert(range.start, (range.end, events));
    }

    /// Like [`Self::replace`], unless the range would cut through an element. Returns the offset at
    /// which it ends.
    pub fn replace_if_whole(
        &mut self,
        index: usize,
        range: Range<usize>,
        events: Vec<Event<'a>>,
    ) -> Option<usize> {
        if !self.is_whole(index, &range) {
            return None;
        }
        let end = range.end;
        self.replace(range, events);
        Some(end)
    }

    /// Like [`Self::replace`], but also removes the blocks that the range covers, such as its
    /// paragraph.
    pub fn replace_block(&mut self, range: Range<usize>, events: Vec<Event<'a>>) {
        self.block_edits.insert(range.start);
        self.replace(range, events);
    }

    /// Puts `events` in the place of the one event at `index`.
    pub fn substitute(&mut self, index: usize, events: Vec<Event<'a>>) {
        self.substitutes.insert(index, events);
    }

    /// Reports a warning at an offset of the source.
    pub fn warn(
        &self,
        offset: usize,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.cx.warn(self.map.spot(offset), rule, message, help);
    }

    /// Returns the events with the edits made. An event that totem has added has an empty range.
    fn finish(mut self, mask: &'a Mask<'a>) -> (Vec<PlacedEvent<'a>>, Annotations) {
        let mut out: Vec<PlacedEvent> = Vec::with_capacity(self.events.len());
        let mut skipped: Vec<bool> = Vec::new();
        let text = |range: Range<usize>| {
            (!range.is_empty()).then(|| (Event::Text(mask.text[range.clone()].into()), range))
        };
        for (index, (event, range)) in std::mem::take(&mut self.events).into_iter().enumerate() {
            let covering = self
                .edits
                .range_mut(..=range.start)
                .next_back()
                .filter(|(_, (end, _))| range.end <= *end && range.start < *end);
            let takes_blocks =
                covering.as_ref().is_some_and(|(start, _)| self.block_edits.contains(*start));
            let is_skipped = match &event {
                Event::End(_) => skipped.pop() == Some(true),

                Event::Start(tag) => covering.is_some() && (is_inline(tag) || takes_blocks),
                _ => covering.is_some(),
            };
            skipped.extend(matches!(event, Event::Start(_)).then_some(is_skipped));
            if let Some(events) = self.substitutes.remove(&index) {
                if let (Event::Start(_), Some(is_skipped)) = (&event, skipped.last_mut()) {
                    *is_skipped = false;
                }
                out.extend(events.into_iter().map(|event| (event, range.start..range.start)));
                continue;
            }
            match (covering, &event) {
                (Some((start, (_, events))), _) if is_skipped => {
                    out.extend(events.drain(..).map(|event| (event, *start..*start)))
                }
                _ if is_skipped => {}
                (_, Event::Text(piece)) if mask.is_as_written(piece, &range) => {
                    let mut passed = self.edited_until(range.start).unwrap_or(range.start);
                    for (start, (end, events)) in self.edits.range_mut(range.clone()) {
                        out.extend(text(passed.min(*start)..*start));
                        out.extend(events.drain(..).map(|event| (event, *start..*start)));
                        passed = range.end.min(*end);
                    }
                    out.extend(text(passed..range.end));
                }
                _ => out.push((event, range)),
            }
        }
        (out, self.annotations)
    }
}

/// Whether the tag is for an element inside a line, such as emphasis or a link.
pub fn is_inline(tag: &Tag) -> bool {
    matches!(
        tag,
        Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. } | Tag::Image { .. }
    )
}
