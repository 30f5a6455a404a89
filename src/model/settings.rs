//! The settings of one build, from `totem.toml` and the command line.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use crate::options::Layout;
use crate::read::date::Date;
use crate::read::field::Located;
use crate::text::url;
use crate::theme::Theme;
use crate::theme::language::Language;

/// Every setting, checked and with its default filled in.
pub struct Settings {
    pub title: Option<String>,
    pub description: String,
    /// The site's address, without a `/` at its end.
    pub url: Option<String>,
    pub author: String,
    pub language: String,
    /// totem's own words in the site's language, with those of `[words]` over them.
    pub words: Language,
    /// The result of [`Self::words_of`] for each tag that has been asked for.
    pub guest_languages: Mutex<HashMap<String, Option<Arc<Language>>>>,
    pub output: PathBuf,
    pub layout: Layout,
    pub date_format: String,
    /// Whether every external link is marked as one, as `external_links = "auto"` asks.
    pub marks_every_link: bool,
    /// The folders below `static/` whose pictures all get a lightbox.
    pub lightbox_dirs: Vec<String>,
    pub thumbnail_width: u32,
    /// The widths of a photograph's smaller copies, in rising order and each only once.
    pub picture_widths: Vec<u32>,
    pub strip_metadata: bool,
    /// How many posts the feeds carry. 0 means all of them.
    pub feed_items: usize,
    pub highlight: bool,
    pub math: bool,
    pub redirect_fragments: bool,
    pub theme: Theme,
    pub reader_script: bool,
    pub search: bool,
    pub smart_punctuation: bool,
    /// Whether a post is a draft until its date.
    pub schedule: bool,
    /// The pattern of the addresses that posts had in another generator, such as `/:year/:title/`.
    pub moved_posts: Option<String>,
    /// The path that the feed had in that generator.
    pub moved_feed: Option<String>,
    /// The texts of `[values]`, by the end of the placeholder's name: `SHOP` for `{SITE_SHOP}`.
    pub values: BTreeMap<String, Located>,
    /// The time of the build.
    pub now: Date,
    /// Whether a fault in the settings has been reported. A default may then stand where the user
    /// gave a value.
    pub is_faulty: bool,
}

impl Settings {
    /// Returns the default settings, for a build at the time `now`.
    pub fn new(now: Date) -> Self {
        Self {
            title: None,
            description: String::new(),
            url: None,
            author: String::new(),
            language: "en".into(),
            words: Language::new("en"),
            guest_languages: Mutex::default(),
            output: "_site".into(),
            layout: Layout::Single,
            date_format: "%Y/%m/%d".into(),
            marks_every_link: false,
            lightbox_dirs: vec!["artwork".into()],
            thumbnail_width: 600,
            picture_widths: vec![640, 1280, 1920],
            strip_metadata: false,
            feed_items: 100,
            highlight: true,
            math: false,
            redirect_fragments: false,
            theme: Theme::Blog,
            reader_script: false,
            search: false,
            smart_punctuation: false,
            schedule: false,
            moved_posts: None,
            moved_feed: None,
            values: BTreeMap::new(),
            now,
            is_faulty: false,
        }
    }

    /// Returns what makes a path in the output an absolute URL: the `url` with a `/` after it. The
    /// text is empty without a `url`.
    pub fn root_url(&self) -> String {
        self.url.as_ref().map(|url| format!("{url}/")).unwrap_or_default()
    }

    /// Returns the path in the `url`, such as `notes` for `https://example.org/notes`, if the site
    /// does not lie at the top of its host.
    pub fn sub_path(&self) -> Option<Cow<'_, str>> {
        let (_, path) = url::web_address(self.url.as_deref()?)?.split_once('/')?;
        Some(url::decode(path))
    }

    /// Whether the default parts come with looks, as they do unless `theme = false`.
    pub fn has_theme(&self) -> bool {
        self.theme != Theme::Bare
    }

    /// Sets the language, which may be written as `pt_BR` too, and takes totem's words for it.
    pub fn set_language(&mut self, language: &str) {
        self.language = language.replace('_', "-");
        self.words = Language::new(&self.language);
    }

    /// Whether the pages are the chapters of a book.
    pub fn is_book(&self) -> bool {
        self.theme == Theme::Book
    }

    /// Whether each section has a whole address of its own, which a sitemap needs.
    pub fn has_own_page_urls(&self) -> bool {
        self.layout.has_own_pages() && self.url.is_some()
    }

    /// Returns totem's words for a section with this language tag, unless the site's own serve.
    pub fn words_of(&self, tag: &str) -> Option<Arc<Language>> {
        let mut known = self.guest_languages.lock().expect("no holder panics");
        known.entry(tag.into()).or_insert_with(|| self.words.guest(tag).map(Arc::new)).clone()
    }

    /// Returns the most posts that a feed may carry.
    pub fn feed_length(&self) -> usize {
        if self.feed_items == 0 { usize::MAX } else { self.feed_items }
    }

    /// Returns the names of the placeholders that [`Self::value`] knows.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let keys = ["TITLE", "DESCRIPTION", "URL", "AUTHOR", "LANGUAGE"]
            .into_iter()
            .chain(self.values.keys().map(String::as_str));
        keys.map(|key| format!("SITE_{key}"))
            .chain(["COPYRIGHT_YEAR".into(), "MODIFICATION_DATE".into()])
    }

    /// Returns the text of a placeholder that is the same in every section, such as `SITE_TITLE`.
    pub fn value(&self, name: &str) -> Option<String> {
        Some(match name {
            "COPYRIGHT_YEAR" => self.now.format("%Y").to_string(),
            "MODIFICATION_DATE" => self.words.long_date(self.now),
            "SITE_TITLE" => self.title.as_deref().unwrap_or(&self.words["home"]).into(),
            "SITE_DESCRIPTION" => self.description.clone(),
            "SITE_URL" => self.url.clone().unwrap_or_default(),
            "SITE_AUTHOR" => self.author.clone(),
            "SITE_LANGUAGE" => self.language.clone(),
            _ => self.values.get(name.strip_prefix("SITE_")?)?.0.clone(),
        })
    }
}
