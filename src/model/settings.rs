//! The settings of one build.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::options::Layout;
use crate::read::date::Date;
use crate::read::field::Located;
use crate::theme::language::Language;

/// Every setting, checked and with its default filled in.
pub struct Settings {
    pub title: Option<String>,
    pub description: String,
    /// Without a `/` at the end.
    pub url: Option<String>,
    pub author: String,
    pub language: String,
    pub words: Language,
    pub output: PathBuf,
    pub layout: Layout,
    pub date_format: String,
    /// `external_links = "auto"`.
    pub marks_every_link: bool,
    /// Folders below `static/`.
    pub lightbox_dirs: Vec<String>,
    pub thumbnail_width: u32,
    /// Rising, and each only once.
    pub picture_widths: Vec<u32>,
    pub strip_metadata: bool,
    /// 0 for all.
    pub feed_items: usize,
    pub highlight: bool,
    pub math: bool,
    pub redirect_fragments: bool,
    /// Whether the default parts have their looks.
    pub theme: bool,
    pub reader_script: bool,
    pub search: bool,
    pub smart_punctuation: bool,
    /// Whether a post is a draft until its date.
    pub schedule: bool,
    /// The pattern of the addresses that posts had in another generator.
    pub moved_posts: Option<String>,
    /// The path that the feed had there.
    pub moved_feed: Option<String>,
    /// `[values]`, by the end of the placeholder's name.
    pub values: BTreeMap<String, Located>,
    pub now: Date,
    /// Whether a fault has been reported, so that a default may stand where the user gave a value.
    pub is_faulty: bool,
}

impl Settings {
    pub fn new(now: Date) -> Self {
        Self {
            title: None,
            description: String::new(),
            url: None,
            author: String::new(),
            language: "en".into(),
            words: Language::new("en"),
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
            theme: true,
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

    /// What makes a path in the output absolute: the `url` and a `/`, or nothing without one.
    pub fn root_url(&self) -> String {
        self.url.as_ref().map(|url| format!("{url}/")).unwrap_or_default()
    }

    /// Whether each section has a whole address of its own, which a sitemap and a link preview need.
    pub fn has_own_page_urls(&self) -> bool {
        self.layout.has_own_pages() && self.url.is_some()
    }

    pub fn show_date(&self, date: Date) -> String {
        self.words.date(date, &self.date_format).unwrap_or_default()
    }

    /// How many of the newest posts the feeds carry.
    pub fn feed_length(&self) -> usize {
        if self.feed_items == 0 { usize::MAX } else { self.feed_items }
    }

    /// The names that [`Self::value`] knows.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let keys = ["TITLE", "DESCRIPTION", "URL", "AUTHOR", "LANGUAGE"]
            .into_iter()
            .chain(self.values.keys().map(String::as_str));
        keys.map(|key| format!("SITE_{key}"))
            .chain(["COPYRIGHT_YEAR".into(), "MODIFICATION_DATE".into()])
    }

    /// The value of a placeholder that is the same in every section.
    pub fn value(&self, name: &str) -> Option<String> {
        Some(match name {
            "COPYRIGHT_YEAR" => self.now.format("%Y").to_string(),
            "MODIFICATION_DATE" => {
                self.words.date(self.now, &self.words["long_date"]).unwrap_or_default()
            }
            "SITE_TITLE" => self.title.as_deref().unwrap_or(&self.words["home"]).into(),
            "SITE_DESCRIPTION" => self.description.clone(),
            "SITE_URL" => self.url.clone().unwrap_or_default(),
            "SITE_AUTHOR" => self.author.clone(),
            "SITE_LANGUAGE" => self.language.clone(),
            _ => self.values.get(name.strip_prefix("SITE_")?)?.0.clone(),
        })
    }
}
