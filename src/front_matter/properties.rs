//! The front matter keys that totem acts on, and that also remain the author's own placeholders.

use std::collections::BTreeMap;

use crate::conventions::indexing::Indexing;
use crate::conventions::keys;
use crate::read::field::{Field, Located};

/// The typed values of keys such as `lang` and `toc`.
///
/// Unlike `title` or `date`, each of these may mean something else in an author's site. So a value
/// of the wrong shape is never an error, and the key stays available as `{PAGE_LANG}` or the like.
#[derive(Default)]
pub struct Properties {
    /// `author`: the name that the feeds give in place of the site's author.
    pub author: Option<String>,
    /// `feed_id`: the guid that the post had in an earlier feed.
    pub feed_id: Option<Located>,
    /// `own_page`: the address at which the section's own page should be, as it was written.
    pub own_page: Option<Located>,
    /// `lang`: a language tag such as `de`. An empty one says that the language is unknown.
    pub language: Option<String>,
    /// `dir`: the direction of the text, which otherwise follows from the language.
    pub direction: Option<Direction>,
    /// `toc`: whether the section begins with a table of contents.
    pub wants_contents: bool,
    /// `weight`: the page's place among those of its folder, with lower numbers first.
    pub weight: Option<f64>,
    /// `cover`: the address of the picture that stands above the text.
    pub cover: Option<String>,
    /// `image`, or else `cover`: the address of the picture for link previews.
    pub preview_picture: Option<String>,
    /// `noindex`, `sitemap` and `canonical`: what search engines are told.
    pub indexing: Indexing,
}

/// A value of HTML's `dir` attribute.
#[derive(Clone, Copy)]
pub enum Direction {
    LeftToRight,
    RightToLeft,
    /// The browser decides by the first letter of the text.
    Auto,
}

impl Properties {
    /// Reads the properties from the author's own `fields`. `values` has the same fields by the
    /// names of their placeholders, under which `feed-id` and `feed_id` are one key.
    pub fn read(fields: &[Field], values: &BTreeMap<String, Located>) -> Self {
        Self {
            author: values.get("AUTHOR").map(|(name, _)| name.clone()),
            feed_id: values.get("FEED_ID").and_then(unless_blank),
            own_page: values.get("OWN_PAGE").and_then(unless_blank),
            language: values.get("LANG").map(|(tag, _)| tag.trim().into()),
            direction: values.get("DIR").and_then(|(word, _)| Direction::parse(word)),
            wants_contents: fields.iter().any(asks_for_contents),
            weight: keys::weight(fields),
            cover: keys::cover(fields).map(String::from),
            preview_picture: keys::picture(fields).map(String::from),
            indexing: Indexing::read(fields),
        }
    }
}

impl Direction {
    fn parse(word: &str) -> Option<Self> {
        let all = [Self::LeftToRight, Self::RightToLeft, Self::Auto];
        all.into_iter().find(|known| known.as_str().eq_ignore_ascii_case(word.trim()))
    }

    /// Returns the value as the `dir` attribute spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::LeftToRight => "ltr",
            Self::RightToLeft => "rtl",
            Self::Auto => "auto",
        }
    }
}

/// Returns the value without the spaces around it, or `None` if nothing else is there.
fn unless_blank((text, offset): &Located) -> Option<Located> {
    let text = text.trim();
    (!text.is_empty()).then(|| (text.into(), *offset))
}

fn asks_for_contents(field: &Field) -> bool {
    field.key == "toc" && field.value.as_flag() == Some(true)
}
