//! Syntax that other generators add for blocks: attribute lists and tables of contents.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, is_inline, markup};

const CONTENTS: &str = "{TABLE_OF_CONTENTS}\n";
/// What other generators take, alone in a paragraph, for a table of contents.
const CONTENTS_MARKS: [&str; 5] = ["[TOC]", "[toc]", "[[TOC]]", "[[toc]]", "[[_TOC_]]"];

/// Where in the events a line stands.
struct Nest<'n> {
    /// The indices of the blocks around it, outermost first.
    open: &'n [usize],
    /// The index at which the last block before its own ends.
    before: Option<usize>,
}

impl Editor<'_> {
    pub fn find_blocks(&mut self) {
        let (mut open, mut before, mut is_line_start): (Vec<usize>, Option<usize>, bool) =
            (Vec::new(), None, false);
        for index in 0..self.events.len() {
            let (event, range) = (&self.events[index].0, self.events[index].1.clone());
            let was_line_start = std::mem::take(&mut is_line_start);
            match event {
                Event::Start(tag) if !is_inline(tag) => {
                    is_line_start = !matches!(tag, Tag::CodeBlock(_) | Tag::Heading { .. });
                    open.push(index);
                    match tag {
                        Tag::BlockQuote(_) => _ = self.callout(index),
                        Tag::Heading { .. } => _ = self.heading(index),
                        Tag::Paragraph if self.is_contents_mark(index) => {
                            self.replace_block(range, vec![markup(CONTENTS)]);
                        }
                        _ => {}
                    }
                }
                Event::End(tag)
                    if open.last().and_then(|start| self.opened(*start)) == Some(*tag) =>
                {
                    open.pop();
                    before = Some(index);
                }
                Event::SoftBreak | Event::HardBreak => is_line_start = true,
                Event::Text(_) if was_line_start => {
                    _ = self.attribute_line(index, &Nest { open: &open, before })
                }
                _ => {}
            }
        }
    }

    /// The kind of element that the event at `index` starts, if it starts one.
    fn opened(&self, index: usize) -> Option<TagEnd> {
        if let Event::Start(tag) = &self.events[index].0 { Some(tag.to_end()) } else { None }
    }

    fn is_contents_mark(&self, paragraph: usize) -> bool {
        CONTENTS_MARKS.contains(&self.source[self.events[paragraph].1.clone()].trim())
            && matches!(self.events[paragraph + 1].0, Event::Text(_))
    }

    /// `## Tides {#tides}`.
    fn heading(&mut self, index: usize) -> Option<()> {
        let end = index
            + self.events[index..]
                .iter()
                .position(|(event, _)| matches!(event, Event::End(TagEnd::Heading(_))))?;
        let (Event::Text(_), last) = &self.events[end - 1] else { return None };
        let (first, stop) = (self.events[index].1.start, last.end);
        let brace = first + self.source[first..stop].rfind('{')?;
        let (attributes, _) = Attributes::read(&self.source[brace..stop])
            .filter(|(_, length)| brace + length == stop)?;
        // With no space before it, a list belongs to the link or the emphasis that it follows.
        if self.source[..brace].ends_with([')', '*', '`', '\\']) {
            return None;
        }
        let kept = self.source[..brace]
            .trim_end_matches([' ', '#'])
            .len()
            .max(self.events[index + 1].1.start);
        self.replace(
            if self.source[kept..brace].starts_with('#') { brace } else { kept }..stop,
            Vec::new(),
        );
        self.add_attributes(index, attributes);
        Some(())
    }

    /// A list that begins a line. It is for the block that it touches, or for the item that it begins.
    fn attribute_line(&mut self, index: usize, nest: &Nest) -> Option<()> {
        let (start, own) = (self.events[index].1.start, *nest.open.last()?);
        let (mut attributes, mut end) = (Attributes::default(), start);
        while let Some((more, length)) = Attributes::read(&self.source[end..]) {
            more.pairs.iter().for_each(|(name, value)| attributes.set(name, value));
            (attributes.asks_for_contents, end) =
                (attributes.asks_for_contents || more.asks_for_contents, end + length);
        }
        let rest = self.source[end..].split_inclusive('\n').next().unwrap_or_default();
        let is_plain_prose = !self.source[start..end].starts_with("{:")
            && !attributes.has("class")
            && !attributes.has("id");
        if end == start
            || is_plain_prose
            || self.source[..start].ends_with('\\')
            || self.edited_until(start).is_some()
        {
            return None;
        }
        let (is_first, line_end) = (own + 1 == index, end + rest.len());
        let is_last = self
            .source
            .get(line_end..self.events[own].1.end)
            .is_none_or(|after| after.trim().is_empty());
        let is_unindented = start == 0 || self.source[..start].ends_with('\n');
        if !rest.trim().is_empty() {
            let item = nest
                .open
                .iter()
                .rev()
                .take(2)
                .find(|open| is_first && self.opened(**open) == Some(TagEnd::Item))?;
            self.replace(start..line_end - rest.trim_start().len(), Vec::new());
            self.add_attributes(*item, attributes);
            return Some(());
        }
        let touches_last = |before: &usize| {
            !self.source
                [self.source[..self.events[*before].1.end].trim_end().len().min(start)..start]
                .contains("\n\n")
        };
        let (target, removed) = match self.opened(own)? {
            // Below a table, the parser takes the line for one more row.
            TagEnd::TableCell => (
                nest.open[nest.open.len().checked_sub(3)?],
                self.events[nest.open[nest.open.len() - 2]].1.clone(),
            ),
            TagEnd::Paragraph if is_first && is_last => {
                let next =
                    (index..self.events.len()).find(|at| self.events[*at].1.start >= line_end);
                (
                    nest.before.filter(|before| before + 1 == own).filter(touches_last).or(next)?,
                    self.events[own].1.clone(),
                )
            }
            _ if is_first => (own, start..line_end),
            _ => (
                if is_unindented { nest.open[0] } else { own },
                self.events[index - 1].1.start..end,
            ),
        };
        if attributes.asks_for_contents {
            // kramdown puts the table in the place of a list, whose text is only a stand-in.
            let list = nest
                .open
                .iter()
                .rev()
                .find(|open| matches!(self.opened(**open), Some(TagEnd::List(_))));
            let range = list.map_or(removed, |list| self.events[*list].1.clone());
            self.replace_block(range, vec![markup(CONTENTS)]);
        } else {
            if removed.start <= self.events[own].1.start && is_last {
                self.replace_block(removed, Vec::new())
            } else {
                self.replace(removed, Vec::new())
            }
            self.add_attributes(target, attributes);
        }
        Some(())
    }
}
