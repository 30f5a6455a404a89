//! Finds the heading that a source begins with, and tells whether that is its title.

use super::prose;
use super::unshown::View;
use crate::model::context::Context;
use crate::model::template::Template;
use crate::text::slug::{slug, tag_slug};

/// The heading that a source begins with.
pub struct LeadingHeading {
    /// The heading's start and end token.
    pub tokens: (usize, usize),
    pub text: String,
    is_h1: bool,
    /// Whether the heading is a lesser one, and no other in the source has the same rank.
    is_alone: bool,
}

impl LeadingHeading {
    /// Returns the `<h1>` that the content begins with, or in a book the heading of any rank.
    pub fn find(cx: Context, content: &Template, view: View) -> Option<Self> {
        let find =
            if cx.settings.is_book() { prose::chapter_heading } else { prose::leading_heading };
        let (start, end) = find(content)?;
        let element = content.tag(start).element.name;
        let is_h1 = element == "h1";
        let rest = content.after(&content.body, end);
        Some(Self {
            tokens: (start, end),
            text: prose::text(content, &content.between(start, end), view),
            is_h1,
            is_alone: !is_h1 && !content.tags(&rest).any(|(_, tag)| tag.opens(element)),
        })
    }

    /// Whether the heading says what the title does. It may differ in punctuation and in capitals,
    /// as "It’s low water!" does from "It's Low Water", but "C++" is not "C".
    pub fn repeats(&self, title: &str) -> bool {
        self.text == title || (self.is_h1 && tag_slug(&self.text) == tag_slug(title))
    }

    /// Whether the heading is the title of a source that would otherwise be called `name`.
    ///
    /// An `<h1>` always is. Some books begin their inner chapters with an `<h2>`. That is the title
    /// if it has the words of the name, or if it stands alone and only adds to them, as "Appendix
    /// A: Knots" does to "A - Knots".
    pub fn is_title(&self, name: &str) -> bool {
        if self.is_h1 {
            return true;
        }
        let (own, name) = (slug(&self.text), slug(name));
        let has_every_word = name.split('-').all(|word| own.split('-').any(|own| own == word));
        own == name || (self.is_alone && has_every_word)
    }
}
