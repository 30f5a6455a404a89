//! The facts about a page or a post, apart from its markup.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::id::FileId;
use super::length::Length;
use super::output_path::OutputPath;
use super::settings::Settings;
use crate::conventions::addresses::Address;
use crate::front_matter::metadata::Menu;
use crate::front_matter::properties::{Direction, Properties};
use crate::read::date::Date;
use crate::read::field::{Field, Located};
use crate::text::language_tag;
use crate::theme::language::{Language, is_right_to_left};

/// The kind of a section. The catalog holds the kinds in this order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum SectionKind {
    #[default]
    Page,
    Post,
    /// A tag's section, or the overview of all tags.
    Tags,
    /// The section that `search = true` adds.
    Search,
    /// The list of all pages, which takes the place of a very long menu on own pages.
    Pages,
    /// The section for `404.html`, if the user has written none.
    NotFound,
}

/// One `<section>` of the site.
#[derive(Default)]
pub struct Section {
    pub kind: SectionKind,
    /// The section's source. It is `None` if totem made the section up.
    pub file: Option<FileId>,
    pub id: String,
    /// The class of the `<section>`: `blog` for a post, and the top folder for a page, unless that
    /// is in a book.
    pub class: String,
    pub title: String,
    /// The title that the file's name would give, if the section is an untitled note. `title` then
    /// has its first words.
    pub name_of_note: Option<String>,
    /// The description that the front matter gives. The [`Digest`] has one for every source.
    pub description: Option<String>,
    pub date: Option<Date>,
    /// The `date` in the site's format. It is formatted once, since lists show it many times.
    pub shown_date: OnceLock<Box<str>>,
    pub updated: Option<Date>,
    pub tags: Vec<String>,
    /// The other ids that lead to the section, from its `aliases` key.
    pub aliases: Vec<Located>,
    /// The path of the section's own page, if the layout has own pages.
    pub own_page: Option<OutputPath>,
    /// The path that the `own_page` key asks for. It is among `addresses` too, so that it redirects
    /// if the page cannot be there.
    pub wanted_page: Option<OutputPath>,
    /// Whether the source is a finished page, whose own page is that file as it was written.
    pub is_verbatim: bool,
    /// The addresses that the section once had, and that must still lead to it.
    pub addresses: Vec<Address>,
    /// The id that the page's path gives, if totem has made it a folder's index or a book's home.
    /// The ids of its elements begin with that in another release or under another theme.
    pub old_prefix: Option<String>,
    /// The id that the Bash version of totem gave the section, if that differs from `id`.
    pub old_id: Option<String>,
    pub draft: bool,
    /// Whether the section stays out of lists, tags, menus, feeds and the sitemap.
    pub unlisted: bool,
    pub menu: Option<Menu>,
    /// The language tag from the `lang` key, or else from the source's own `<html>`.
    pub own_language: Option<String>,
    /// totem's words in that language, if they differ from the site's.
    pub own_words: Option<Arc<Language>>,
    /// The typed values of keys such as `lang`, `toc` and `cover`.
    pub properties: Properties,
    /// The keys of the front matter that are not totem's own, as they were written.
    pub fields: Vec<Field>,
    /// The text of each of those keys, by the end of its placeholder's name: `SUBTITLE` for
    /// `{PAGE_SUBTITLE}`.
    pub values: BTreeMap<String, Located>,
}

/// The facts about a section that are known only once its content has been parsed.
#[derive(Default)]
pub struct Digest {
    pub description: Arc<str>,
    pub length: Length,
    /// The start and end token of the heading that the content begins with, if that is the title.
    pub heading: Option<(usize, usize)>,
    /// The heading that gives the title, as HTML, if it has emphasis or code in it.
    pub styled_title: Option<String>,
    /// Whether the front matter gives a title that the content does not show itself.
    pub needs_heading: bool,
    /// Whether the source has a name that is fit for a heading, and the content has no `<h1>`.
    pub is_named_only: bool,
    /// Whether the source is a whole HTML document with an `<h1>` or CSS of its own. totem adds no
    /// heading to one.
    pub is_finished: bool,
    /// Whether the source has no doctype, and must look as it did in quirks mode. Only a site with
    /// no theme asks for that.
    pub has_quirks: bool,
}

impl Section {
    /// The placeholders that every section has, without the `POST_` or `PAGE_` before them.
    pub const KEYS: [&str; 10] = [
        "TITLE",
        "DATE",
        "DATE_ISO",
        "UPDATED",
        "DESCRIPTION",
        "LINK",
        "PERMALINK",
        "WORDS",
        "MINUTES",
        "TAGS",
    ];

    /// Returns the end of a placeholder's name, if that begins with `POST_` or `PAGE_`.
    pub fn key(name: &str) -> Option<&str> {
        name.strip_prefix("POST_").or_else(|| name.strip_prefix("PAGE_"))
    }

    /// Returns the ends of the names of all placeholders that this section has.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        Self::KEYS.into_iter().chain(self.values.keys().map(String::as_str))
    }

    /// Returns the text for the placeholder `POST_<key>`. `digest` is called only if it is needed,
    /// since it may have to parse the source.
    pub fn value<'d>(
        &self,
        key: &str,
        settings: &Settings,
        digest: impl FnOnce() -> &'d Digest,
    ) -> Option<String> {
        Some(match key {
            "TITLE" => self.title.clone(),
            "DATE" => self
                .shown_date
                .get_or_init(|| self.show_date(self.date, settings).into())
                .to_string(),
            "DATE_ISO" => self.date.map(|date| date.date_naive().to_string()).unwrap_or_default(),
            "UPDATED" => self.show_date(self.updated, settings),
            "DESCRIPTION" => digest().description.to_string(),
            "LINK" => self.link(),
            "WORDS" => digest().length.words().to_string(),
            "MINUTES" => digest().length.minutes().to_string(),
            "TAGS" => self.tags.join(", "),
            _ => self.values.get(key)?.0.clone(),
        })
    }

    /// Whether the section is an untitled note, which has no heading.
    pub fn is_untitled(&self) -> bool {
        self.name_of_note.is_some()
    }

    /// Returns the tag of the language in which the section is written.
    pub fn language_tag<'a>(&'a self, settings: &'a Settings) -> &'a str {
        self.own_language.as_ref().unwrap_or(&settings.language)
    }

    /// Returns the name of the section's language without its region, such as `de`.
    pub fn written_language(&self, settings: &Settings) -> String {
        language_tag::written_language(self.language_tag(settings))
    }

    /// Returns totem's words in the section's language.
    pub fn words<'a>(&'a self, settings: &'a Settings) -> &'a Language {
        self.own_words.as_deref().unwrap_or(&settings.words)
    }

    /// Returns a date in the site's format and the section's language. The text is empty if there
    /// is no date.
    pub fn show_date(&self, date: Option<Date>, settings: &Settings) -> String {
        let Some(date) = date else { return String::new() };
        self.words(settings).show_date(date, &settings.date_format)
    }

    /// Returns the values for the section's `lang` and `dir` attributes. Either may be empty.
    ///
    /// Without a `dir` key, a section gets a direction only if its language runs the other way than
    /// the site's.
    pub fn language(&self, settings: &Settings) -> (&str, &str) {
        let code = self.properties.language.as_deref().unwrap_or_default();
        let direction = self.properties.direction.or_else(|| implied_direction(code, settings));
        (code, direction.map_or("", Direction::as_str))
    }

    /// Returns the path of the section's own page, or else that of the stack, which holds it.
    pub fn page_path(&self) -> &OutputPath {
        self.own_page.as_ref().unwrap_or(&OutputPath::INDEX)
    }

    /// Returns the link to the section in the stack, such as `#about`.
    pub fn link(&self) -> String {
        ["#", &crate::text::url::encode_fragment(&self.id)].concat()
    }

    /// Returns the section's date in seconds, for sorting. An undated draft counts as the newest.
    pub fn moment(&self) -> i64 {
        self.date.map_or(i64::MAX, |date| date.timestamp())
    }

    /// Returns the section's weight, for sorting. One that has none follows all that have one.
    pub fn weight(&self) -> f64 {
        self.properties.weight.unwrap_or(f64::INFINITY)
    }

    /// Returns every earlier id that must still lead to the section.
    pub fn old_ids(&self) -> impl Iterator<Item = &str> {
        self.aliases.iter().map(|(alias, _)| alias).chain(&self.old_id).map(String::as_str)
    }
}

/// Returns the direction of a section's language, if it has one and that is not the site's.
fn implied_direction(code: &str, settings: &Settings) -> Option<Direction> {
    if code.is_empty() {
        return None;
    }
    match (is_right_to_left(code), is_right_to_left(&settings.language)) {
        (true, false) => Some(Direction::RightToLeft),
        (false, true) => Some(Direction::LeftToRight),
        _ => None,
    }
}
