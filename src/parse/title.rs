//! Works out the title of a source whose front matter gives none.

use super::heading::LeadingHeading;
use super::unshown::View;
use super::{index_pages, prose};
use crate::model::context::Context;
use crate::model::section::Section;
use crate::model::template::Template;
use crate::read::name::Name;
use crate::text::url::split_name;

/// The most characters of an untitled note that stand in for its title.
const FIRST_WORDS_CHARACTERS: usize = 60;

/// A title that a source's content gives.
pub enum ContentTitle {
    /// The text of the heading that the content begins with.
    Heading(String),
    /// The first words of an untitled note. There are none if it has only a picture, for example.
    FirstWords(Option<String>),
}

/// Returns the title that a source has by its file's name.
pub fn from_name(cx: Context, section: &Section, name: &Name) -> String {
    match section.date {
        _ if section.id == "home" => section.words(cx.settings)["home"].into(),
        Some(_) if name.words.is_empty() => section.show_date(section.date, cx.settings),
        _ if index_pages::stands_for_folder(cx, &name.words) => {
            split_name(split_name(&name.path).0).1.replace('-', " ")
        }
        _ if name.spaced => name.words.clone(),
        _ => name.words.replace('-', " "),
    }
}

/// Returns the title that the content gives, if it gives one. A source that `may_be_note` and has
/// no heading is an untitled note.
pub fn from_content(
    cx: Context,
    section: &Section,
    content: &Template,
    view: View,
    may_be_note: bool,
) -> Option<ContentTitle> {
    let heading = LeadingHeading::find(cx, content, view)
        .filter(|heading| !heading.text.is_empty() && heading.is_title(&section.title));
    match heading {
        Some(heading) => Some(ContentTitle::Heading(heading.text)),
        None => may_be_note.then(|| ContentTitle::FirstWords(first_words(content, view))),
    }
}

fn first_words(content: &Template, view: View) -> Option<String> {
    let view = view.without_sidenotes();
    let opening = prose::first_paragraph(content, view)
        .unwrap_or_else(|| prose::text(content, &content.body, view));
    (!opening.is_empty()).then(|| prose::cut(opening, FIRST_WORDS_CHARACTERS))
}
