//! Finds, in running text, where another generator's syntax may begin, and hands it to its reader.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::cjk;
use super::edits::{Editor, is_inline};
use super::foreign::looks_like_markdown;
use super::mask::Mask;
use crate::diagnostic::Rule;

/// How far a construct may reach. It keeps a text full of opening brackets quick to search.
pub const REACH: usize = 2048;

impl<'a> Editor<'a> {
    pub fn find_inline(&mut self, mask: &Mask) {
        // How many links, and how many elements that hold code, are open.
        let (mut links, mut code, mut is_comment) = (0_usize, 0_usize, false);
        for index in 0..self.events.len() {
            let range = self.events[index].1.clone();
            match &self.events[index].0 {
                Event::Start(Tag::Link { .. }) => links += 1,
                Event::End(TagEnd::Link) => links = links.saturating_sub(1),
                Event::Start(Tag::CodeBlock(_) | Tag::Image { .. }) => code += 1,
                Event::End(TagEnd::CodeBlock | TagEnd::Image) => code = code.saturating_sub(1),
                Event::Html(_) | Event::InlineHtml(_) => {
                    for tag in self.source[range.clone()].split('<').skip(1) {
                        let name = tag
                            .trim_start_matches('/')
                            .split(|c: char| !c.is_ascii_alphanumeric())
                            .next()
                            .unwrap_or_default();
                        let depth = match &*name.to_ascii_lowercase() {
                            "a" => &mut links,
                            "code" | "pre" | "kbd" | "samp" | "script" | "style" | "textarea"
                            | "svg" | "math" => &mut code,
                            _ => continue,
                        };
                        *depth =
                            depth.saturating_add_signed(if tag.starts_with('/') { -1 } else { 1 });
                    }
                    let line = &self.source[range.clone()];
                    is_comment = (is_comment || line.contains("<!--")) && !line.contains("-->");
                    if matches!(self.events[index].0, Event::Html(_))
                        && code == 0
                        && !is_comment
                        && looks_like_markdown(line)
                    {
                        let help = "put a blank line between it and the HTML above it";
                        self.warn(
                            range.start,
                            Rule::ForeignSyntax,
                            "this Markdown is inside a block of HTML, and is shown as it stands",
                            help,
                        );
                    }
                }
                Event::SoftBreak if code == 0 && self.edited_until(range.start).is_none() => {
                    let next =
                        self.events.get(index + 1).map_or(range.end, |(_, place)| place.start);
                    if cjk::joins(&self.source[..range.start], &self.source[next..]) {
                        self.replace(range, Vec::new());
                    }
                }
                Event::Text(_) if code == 0 && !mask.is_script(&range) => {
                    self.text(index, range, links > 0)
                }
                _ => {}
            }
        }
    }

    fn text(&mut self, index: usize, range: Range<usize>, is_in_link: bool) {
        // The parser leaves the backslash of an escape out of the range.
        let is_escaped = self.source[..range.start].ends_with('\\')
            && (index == 0
                || self.events[index - 1].1.end < range.start
                || matches!(self.events[index - 1].0, Event::Start(_)));
        let mut at = range.start - usize::from(is_escaped);
        while at < range.end {
            if let Some(end) = self.edited_until(at) {
                at = end;
                continue;
            }
            let is_literal = is_escaped && at == range.start;
            let taken = match self.source.as_bytes()[at] {
                b'\\' | b'$' if !is_literal => self.tex(index, at),
                _ if is_literal => None,
                b'{' => self.attribute_list(index, at),
                b'[' | b'!' if !is_in_link => self
                    .wikilink(index, at)
                    .or_else(|| self.spaced_link(index, at))
                    .or_else(|| self.report_foreign(at)),
                b'h' | b'w' | b'H' if !is_in_link => self.bare_url(index, at),
                b'^' => self.inline_note(index, at).or_else(|| self.block_id(index, at)),
                b'*' | b':' | b'=' => self.report_foreign(at),
                _ => None,
            };
            at = taken.unwrap_or(at + 1);
        }
    }

    /// The source from `at` on, as far as a construct may reach.
    pub fn ahead(&self, at: usize) -> &'a str {
        &self.source[at..self.source.floor_char_boundary(at + REACH)]
    }

    /// A list right after a link, a picture, emphasis or code.
    fn attribute_list(&mut self, index: usize, at: usize) -> Option<usize> {
        let is_element = |(event, place): &(Event, Range<usize>)| match event {
            Event::Start(tag) => {
                is_inline(tag) && at <= place.end + REACH && self.edits_end(place.end) == at
            }
            Event::Code(_) => place.end == at,
            _ => false,
        };
        let owner =
            (index.saturating_sub(64)..index).find(|earlier| is_element(&self.events[*earlier]));
        match (owner, Attributes::read(self.ahead(at))) {
            (Some(owner), Some((attributes, length)))
                if self.is_whole(index, &(at..at + length)) =>
            {
                self.replace(at..at + length, Vec::new());
                self.add_attributes(owner, attributes);
                Some(at + length)
            }
            _ => self.report_foreign(at),
        }
    }

    /// Where a row of edits that begins at `at` ends.
    fn edits_end(&self, at: usize) -> usize {
        std::iter::successors(Some(at), |at| self.edited_until(*at)).last().unwrap_or(at)
    }
}
