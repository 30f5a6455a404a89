//! Rewrites the Markdown that the old generator read otherwise than totem does, so that readers see
//! what they saw before.

mod boxes;
mod headings;
mod html_blocks;
mod tables;

use std::sync::LazyLock;

use pulldown_cmark::{Event, Options, Parser};
use rayon::prelude::*;
use regex::Regex;

use super::source::Source;
use super::tags::without_highlighted;
use crate::syntax::samples;
use crate::text::{self, splice};

static EMOJI: LazyLock<Regex> = LazyLock::new(|| text::pattern(":([a-z0-9_+-]+):"));

/// The ways in which the old generator read Markdown.
#[derive(Default, Clone, Copy)]
pub struct Flavour {
    /// Whether `:wave:` was an emoji.
    pub has_emoji: bool,
    /// Whether each line break in a paragraph was shown.
    pub has_hard_wraps: bool,
    /// Whether a heading's id was made as on GitHub.
    pub has_github_ids: bool,
    /// Whether the parser was kramdown, which has rules of its own for tables and HTML.
    pub is_kramdown: bool,
}

impl Flavour {
    /// Rewrites each of the sources.
    pub fn convert(self, sources: &mut [Source]) {
        sources.par_iter_mut().for_each(|source| self.convert_source(source));
    }

    fn convert_source(self, source: &mut Source) {
        if self.has_emoji {
            source.body = with_emoji(&source.body, source.is_markdown());
        }
        if !source.is_markdown() {
            return;
        }
        if self.is_kramdown {
            source.body = html_blocks::ended_as_in_kramdown(&source.body);
            source.body = tables::with_headers(&source.body);
            source.body = boxes::as_callouts(&source.body);
        }
        if self.has_github_ids {
            source.body = headings::with_github_ids(&source.body);
        }
        if self.has_hard_wraps {
            source.body = with_hard_breaks(&source.body);
        }
    }
}

/// Returns a parser that sees the same blocks as totem's own.
fn parser(markdown: &str) -> Parser<'_> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_MATH;
    Parser::new_ext(markdown, options)
}

/// Writes each name such as `:wave:` as its emoji, outside code.
fn with_emoji(text: &str, is_markdown: bool) -> String {
    if !EMOJI.is_match(text) {
        return text.into();
    }
    let prose = samples::blanked(text, &samples::literal(text, is_markdown, true));
    let prose = without_highlighted(&prose);
    let mut edits = Vec::new();
    for found in EMOJI.find_iter(&prose) {
        // This spares a time such as `10:100:5`, and an address.
        let is_in_word =
            text[..found.start()].ends_with(|c: char| c.is_ascii_alphanumeric() || c == '/');
        if !is_in_word && let Some(emoji) = gh_emoji::get(found.as_str().trim_matches(':')) {
            edits.push((found.range(), emoji));
        }
    }
    splice(text, edits)
}

/// Ends each line of a paragraph with the two spaces that make its break show.
fn with_hard_breaks(markdown: &str) -> String {
    let prose = without_highlighted(markdown);
    let breaks = parser(&prose).into_offset_iter().filter(|(event, _)| *event == Event::SoftBreak);
    splice(markdown, breaks.map(|(_, range)| (range.start..range.start, "  ")))
}
