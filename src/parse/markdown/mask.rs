//! Hides totem's own syntax from the Markdown parser. It is shown stand-ins of the same length, so
//! that no offset moves.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser};

use super::stand_ins::stand_ins;
use crate::syntax::html::find_end_of_script;
use crate::syntax::placeholder;

/// A Markdown source, and the text that the parser is shown in its place.
pub struct Mask<'a> {
    pub source: &'a str,
    pub text: Cow<'a, str>,
    /// The content of each `<totem-run>`, in order.
    scripts: Vec<Range<usize>>,
}

impl<'a> Mask<'a> {
    /// Works out all stand-ins for a source.
    pub fn new(source: &'a str, options: Options) -> Self {
        let mut text = placeholder::with_braces(source).map_or(source.into(), Cow::Owned);
        // `{EXT_LINK}` is no valid attribute name, so the parser would show its whole tag as text.
        let marks: Vec<_> = placeholder::find(&text, b'{')
            .filter(|found| found.of(&text) == "{EXT_LINK}")
            .collect();
        for mark in marks {
            text.to_mut().replace_range(mark.range(), "xEXT_LINKx");
        }
        for (at, stand_in) in stand_ins(&text, options) {
            text.to_mut().replace_range(at..at + stand_in.len(), &stand_in);
        }
        let scripts = scripts(&text, options);
        for script in &scripts {
            text.to_mut().replace_range(script.clone(), &"x".repeat(script.len()));
        }
        Self { source, text, scripts }
    }

    /// Whether the parser's `text` is exactly what stands at `range`. Mostly it is that very slice.
    pub fn is_as_written(&self, text: &str, range: &Range<usize>) -> bool {
        let written = &self.text[range.clone()];
        std::ptr::eq(text, written) || text == written
    }

    /// Whether the range is the content of a `<totem-run>`.
    pub fn is_script(&self, range: &Range<usize>) -> bool {
        self.scripts.binary_search_by_key(&range.start, |script| script.start).is_ok()
    }

    /// Returns the parser's `text` for `range` in pieces, as the author wrote them and with their
    /// offsets in the source. There are several pieces where the parser took out indentation, `>`
    /// or backticks.
    pub fn pieces<'t>(
        &'t self,
        text: &'t str,
        range: Range<usize>,
    ) -> Vec<(Option<usize>, &'t str)> {
        // Mostly the text is the whole range, which spares a search.
        let is_whole = self.is_as_written(text, &range);
        let found = if is_whole { Some(0) } else { self.text[range.clone()].find(text) };
        if let Some(found) = found {
            let start = range.start + found;
            return vec![(Some(start), self.source.get(start..start + text.len()).unwrap_or(text))];
        }
        let mut passed = range.start;
        let locate = |piece: &'t str| {
            let word = piece.trim_ascii_end();
            let Some(found) = self.text[passed..range.end].find(word).filter(|_| !word.is_empty())
            else {
                return vec![(None, piece)];
            };
            let start = passed + found;
            passed = start + word.len();
            vec![
                (Some(start), self.source.get(start..passed).unwrap_or(word)),
                (None, &piece[word.len()..]),
            ]
        };
        text.split_inclusive([' ', '\n']).flat_map(locate).collect()
    }

    /// Returns the parser's `text` for `range` as the author wrote it, without any stand-ins.
    pub fn restore<'t>(&'t self, text: &'t str, range: Range<usize>) -> Cow<'t, str> {
        match self.text {
            Cow::Borrowed(_) => text.into(),
            Cow::Owned(_) => self.pieces(text, range).into_iter().map(|(_, piece)| piece).collect(),
        }
    }
}

/// Returns the content of each `<totem-run>`. Only parsing can tell such an element from a sample
/// of one in code.
fn scripts(text: &str, options: Options) -> Vec<Range<usize>> {
    let mut scripts: Vec<Range<usize>> = Vec::new();
    if memchr::memmem::find(text.as_bytes(), b"</totem-run>").is_none() {
        return scripts;
    }
    let events = Parser::new_ext(text, options).into_offset_iter();
    for (_, range) in
        events.filter(|(event, _)| matches!(event, Event::Html(_) | Event::InlineHtml(_)))
    {
        for (found, _) in text[range.clone()].match_indices("<totem-run") {
            let start = range.start + found;
            let Some(tag) = text[start..].find('>').map(|length| &text[start..=start + length])
            else {
                return scripts;
            };
            let inner = start + tag.len();
            if scripts.last().is_none_or(|last| last.end < start) && !tag.ends_with("/>") {
                let Some(length) = find_end_of_script(&text[inner..]) else { return scripts };
                scripts.push(inner..inner + length);
            }
        }
    }
    scripts.retain(|script| !script.is_empty());
    scripts
}
