//! Hugo's settings, from one file or from a folder of them.

use std::collections::BTreeMap;

use regex::Regex;

use crate::import::content::Entry;
use crate::import::menu::{self, Item};
use crate::import::old_site::OldSite;
use crate::import::plan::Plan;
use crate::import::values;
use crate::read::field::Value;
use crate::text::url::{has_extension, split_extension, split_name};

pub const NAMES: [&str; 8] = [
    "hugo.toml",
    "hugo.yaml",
    "hugo.yml",
    "hugo.json",
    "config.toml",
    "config.yaml",
    "config.yml",
    "config.json",
];
pub const FOLDER: &str = "config/_default";
const MATH: [&str; 4] = [
    "params.math",
    "params.katex",
    "params.mathjax",
    "markup.goldmark.extensions.passthrough.enable",
];

pub struct Config {
    /// With the main language's own settings in the place of the site's.
    pub site: Value,
    language: String,
    ignored: Vec<Regex>,
}

impl Config {
    pub fn read(old: &OldSite) -> Result<Self, String> {
        let mut site = old.first(&NAMES).map_or(Ok(values::empty()), |path| old.settings(path))?;
        for (file, name) in old.below(FOLDER) {
            if has_extension(name, &["toml", "yaml", "yml", "json"]) {
                values::merge(&mut site, placed(name, old.settings(file)?));
            }
        }
        let language =
            values::text(&site, &["defaultcontentlanguage"]).unwrap_or("en").to_lowercase();
        if let Some(own) = values::at(&site, &format!("languages.{language}")).cloned() {
            values::merge(&mut site, own);
        }
        let patterns = values::texts(&site, "ignorefiles");
        let ignored = patterns.into_iter().filter_map(|pattern| Regex::new(pattern).ok()).collect();
        Ok(Self { site, language, ignored })
    }

    pub fn text(&self, paths: &[&str]) -> Option<&str> {
        values::text(&self.site, paths)
    }

    pub fn is_on(&self, path: &str) -> bool {
        values::flag(&self.site, path) == Some(true)
    }

    pub fn carry_over(&self, plan: &mut Plan) {
        plan.set("title", self.text(&["title", "params.title"]));
        plan.set("description", self.text(&["params.description", "description"]));
        plan.set(
            "author",
            self.text(&["params.author.name", "params.author", "author.name", "author"]),
        );
        plan.set("language", self.text(&["locale", "languagecode", "defaultcontentlanguage"]));
        plan.set_url(self.text(&["baseurl"]).unwrap_or_default());
        plan.set("schedule", Some(!self.is_on("buildfuture")));
        plan.set(
            "smart_punctuation",
            Some(!self.is_on("markup.goldmark.extensions.typographer.disable")),
        );
        plan.set("math", MATH.iter().any(|path| self.is_on(path)).then_some(true));
        plan.set("feed_items", values::number(&self.site, &["services.rss.limit", "rsslimit"]));
        let name = self.text(&["outputformats.rss.basename"]).unwrap_or("index");
        plan.feed = Some(format!("{}{name}.xml", self.main_prefix()));
    }

    /// Each item of the main menu, with its weight.
    pub fn menu(&self) -> Vec<(i64, Item)> {
        let menus =
            [values::fields(&self.site, "menu"), values::fields(&self.site, "menus")].concat();
        let main = menus.iter().find(|menu| menu.key == "main");
        let entries = main.or(menus.first()).map(|menu| values::list(&menu.value, ""));
        let weighted = |entry: &Value| Some((weight(entry), menu::item(entry)?));
        entries.unwrap_or_default().iter().filter_map(weighted).collect()
    }

    /// The codes of all languages, the main one first.
    pub fn languages(&self) -> Vec<String> {
        let codes = values::fields(&self.site, "languages").iter().map(|field| field.key.clone());
        [self.language.clone()]
            .into_iter()
            .chain(codes.filter(|code| *code != self.language))
            .collect()
    }

    /// Each folder of content, with its language unless that is the main one.
    pub fn content_folders(&self) -> BTreeMap<String, Option<String>> {
        let main = self.text(&["contentdir"]).unwrap_or("content");
        let mut folders = BTreeMap::from([(main.trim_matches('/').into(), None)]);
        for language in values::fields(&self.site, "languages") {
            if let Some(folder) = values::text(&language.value, &["contentdir"]) {
                folders
                    .entry(folder.trim_matches('/').into())
                    .or_insert(Some(language.key.clone()));
            }
        }
        folders
    }

    pub fn static_folders(&self) -> Vec<&str> {
        let own = values::texts(&self.site, "staticdir");
        if own.is_empty() { vec!["static"] } else { own }
    }

    pub fn taxonomies(&self) -> Vec<&str> {
        if self.site.get("taxonomies").is_none() {
            return vec!["tags", "categories"];
        }
        let own = values::fields(&self.site, "taxonomies");
        own.iter()
            .filter_map(|field| field.value.as_text())
            .filter(|name| !name.is_empty())
            .collect()
    }

    /// What the addresses in the entry's language begin with.
    pub fn prefix(&self, entry: &Entry) -> String {
        if entry.language.is_some() { entry.prefix().to_lowercase() } else { self.main_prefix() }
    }

    pub fn main_prefix(&self) -> String {
        if self.is_on("defaultcontentlanguageinsubdir") {
            format!("{}/", self.language)
        } else {
            String::new()
        }
    }

    pub fn ignores(&self, file: &str) -> bool {
        let name = split_name(file).1;
        file.contains("/.")
            || name.starts_with('#')
            || name.ends_with('~')
            || self.ignored.iter().any(|pattern| pattern.is_match(&format!("/{file}")))
    }
}

/// What has no weight comes last.
pub fn weight(table: &Value) -> i64 {
    values::text(table, &["weight"]).and_then(|weight| weight.parse().ok()).unwrap_or(i64::MAX)
}

/// A file's settings where they stand among all: `menus.en.toml` is `languages.en.menus`.
fn placed(name: &str, settings: Value) -> Value {
    let (key, language) = split_extension(split_extension(name).0);
    let mut path = if language.is_empty() { Vec::new() } else { vec!["languages", language] };
    if !["hugo", "config"].contains(&key) && (!key.starts_with("language") || language.is_empty()) {
        path.push(key);
    }
    let mut value = settings;
    for key in path.into_iter().rev() {
        let mut table = values::empty();
        values::set(&mut table, key, value);
        value = table;
    }
    value
}
