//! What is known of a page or a post, apart from its markup.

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
use crate::theme::language::is_right_to_left;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum SectionKind {
    #[default]
    Page,
    Post,
    /// A tag's section, or their overview.
    Tags,
    Search,
    /// The list that stands for a long menu on own pages.
    Pages,
    /// The stand-in for a split site's `404.html`.
    NotFound,
}

/// One `<section>` of the site.
#[derive(Default)]
pub struct Section {
    pub kind: SectionKind,
    /// Nothing, if totem made the section up.
    pub file: Option<FileId>,
    pub id: String,
    pub class: String,
    pub title: String,
    pub date: Option<Date>,
    /// `date` in the site's format, once it has been asked for.
    pub shown_date: OnceLock<Box<str>>,
    pub updated: Option<Date>,
    pub tags: Vec<String>,
    pub aliases: Vec<Located>,
    /// The path of the section's own page, if the layout has own pages.
    pub own_page: Option<OutputPath>,
    /// The path that its `own_page` key asks for, which is among `addresses` too.
    pub wanted_page: Option<OutputPath>,
    /// Whether it is a finished page whose own page is that very file.
    pub is_verbatim: bool,
    /// The paths that must still lead here.
    pub addresses: Vec<Address>,
    /// The id that the first release gave to an `_index` page. Its anchors began with that.
    pub old_prefix: Option<String>,
    /// The id that Bash totem gave it, where that differs.
    pub old_id: Option<String>,
    pub draft: bool,
    /// Whether it stays out of lists, tags, menus, feeds and the sitemap.
    pub unlisted: bool,
    pub menu: Option<Menu>,
    /// The typed values of keys such as `lang`, `toc` and `cover`.
    pub properties: Properties,
    /// The user's own keys.
    pub fields: Vec<Field>,
    /// The same, by the end of the placeholder's name.
    pub values: BTreeMap<String, Located>,
}

/// What only the parsed content can tell of a section.
#[derive(Default)]
pub struct Digest {
    pub description: Arc<str>,
    pub length: Length,
    /// The start and end token of a leading `<h1>` that is the title.
    pub heading: Option<(usize, usize)>,
    /// That heading as HTML, if it has emphasis or code in it.
    pub styled_title: Option<String>,
    /// Whether it has a title that the content does not show itself.
    pub needs_heading: bool,
    /// Whether its title is its file's name as typed, and its content has no `<h1>`.
    pub is_named_only: bool,
    /// Whether it is a whole document with an `<h1>` or CSS of its own, to which no heading is added.
    pub is_finished: bool,
    /// Whether it is to look as it did alone, with no doctype. Only a site with no theme asks for that.
    pub has_quirks: bool,
}

impl Section {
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

    /// The end of a name that begins with `POST_` or `PAGE_`.
    pub fn key(name: &str) -> Option<&str> {
        name.strip_prefix("POST_").or_else(|| name.strip_prefix("PAGE_"))
    }

    /// The keys that [`Self::value`] knows.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        Self::KEYS.into_iter().chain(self.values.keys().map(String::as_str))
    }

    /// The text for `POST_<key>`. The digest is asked for only if needed, since it costs a parse.
    pub fn value<'d>(
        &self,
        key: &str,
        settings: &Settings,
        digest: impl FnOnce() -> &'d Digest,
    ) -> Option<String> {
        let shown =
            |date: Option<Date>| date.map(|date| settings.show_date(date)).unwrap_or_default();
        Some(match key {
            "TITLE" => self.title.clone(),
            "DATE" => self.shown_date.get_or_init(|| shown(self.date).into()).to_string(),
            "DATE_ISO" => self.date.map(|date| date.date_naive().to_string()).unwrap_or_default(),
            "UPDATED" => shown(self.updated),
            "DESCRIPTION" => digest().description.to_string(),
            "LINK" => self.link(),
            "WORDS" => digest().length.words().to_string(),
            "MINUTES" => digest().length.minutes().to_string(),
            "TAGS" => self.tags.join(", "),
            _ => self.values.get(key)?.0.clone(),
        })
    }

    /// Returns the values for the section's `lang` and `dir` attributes. Either may be empty.
    ///
    /// Without a `dir` key, a section gets a direction only if its language runs the other way than
    /// the site's.
    pub fn language(&self, settings: &Settings) -> (&str, &str) {
        let code = self.properties.language.as_deref().unwrap_or_default();
        let direction =
            if is_right_to_left(code) { Direction::RightToLeft } else { Direction::LeftToRight };
        let differs =
            !code.is_empty() && is_right_to_left(code) != is_right_to_left(&settings.language);
        let direction = self.properties.direction.or(differs.then_some(direction));
        (code, direction.map_or("", Direction::as_str))
    }

    /// Returns the path of the section's own page, or else that of the stack, which holds it.
    pub fn page_path(&self) -> &OutputPath {
        self.own_page.as_ref().unwrap_or(&OutputPath::INDEX)
    }

    /// `#` and its id.
    pub fn link(&self) -> String {
        ["#", &crate::text::url::encode_fragment(&self.id)].concat()
    }

    /// Its date in seconds, for ordering. An undated draft is the newest.
    pub fn moment(&self) -> i64 {
        self.date.map_or(i64::MAX, |date| date.timestamp())
    }

    /// Every earlier id that must still lead here.
    pub fn old_ids(&self) -> impl Iterator<Item = &str> {
        self.aliases.iter().map(|(alias, _)| alias).chain(&self.old_id).map(String::as_str)
    }
}
