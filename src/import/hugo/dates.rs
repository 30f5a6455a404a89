//! Finds a page's dates as Hugo does. Each comes from the first of several keys that has one, and
//! `[frontmatter]` in the settings may name other keys.

use super::config::Config;
use crate::import::content::Entry;
use crate::import::source::{Source, name_as_written};
use crate::import::values;
use crate::read::date::{self, Date};
use crate::read::name::Name;

/// The keys of the page's date by default.
const DATE_KEYS: [&str; 6] = ["date", "publishdate", "pubdate", "published", "lastmod", "modified"];
/// The other names that Hugo reads wherever the settings name a key.
const SYNONYMS: [(&str, &[&str]); 3] = [
    ("publishdate", &["pubdate", "published"]),
    ("lastmod", &["modified"]),
    ("expirydate", &["unpublishdate"]),
];
/// The settings write this among the keys for the date in the file's name.
const FILE_NAME: &str = ":filename";

/// Writes the page's date under the key `date`. One from the file's name brings a slug with it.
pub fn settle(config: &Config, entry: &mut Entry) {
    let name = name_as_written(&format!("{}.md", entry.page()), Name::of_post);
    let source = &mut entry.source;
    for key in keys(config, "date", &DATE_KEYS) {
        if key == FILE_NAME
            && let Some(Ok(day)) = name.date
        {
            source.set("date", &day.to_string());
            if source.get("slug").is_none() {
                source.set("slug", &name.words);
            }
            return;
        }
        if let Some(written) = source.get(&key).map(String::from)
            && date::parse(&written).is_ok()
        {
            return source.set("date", &written);
        }
    }
}

/// Returns one of a page's dates, once [`settle`] has run. `name` is its setting under
/// `[frontmatter]`, and `usual` are its keys by default.
pub fn find(config: &Config, source: &Source, name: &str, usual: &[&str]) -> Option<Date> {
    keys(config, name, usual).iter().find_map(|key| {
        values::date(&source.front_matter, &[if key == FILE_NAME { "date" } else { key }])
    })
}

/// Returns the keys from which Hugo takes one of the dates, in order.
fn keys(config: &Config, name: &str, usual: &[&str]) -> Vec<String> {
    let mut named = values::strings(&config.site, &format!("frontmatter.{name}"));
    if named.is_empty() {
        named.push(":default".into());
    }
    let mut keys = Vec::new();
    for key in named.iter().map(|key| key.to_lowercase()) {
        if key == ":default" {
            keys.extend(usual.iter().map(|key| key.to_string()));
            continue;
        }
        let synonyms = SYNONYMS.iter().find(|(known, _)| *known == key);
        keys.push(key);
        keys.extend(synonyms.iter().flat_map(|(_, names)| *names).map(|name| name.to_string()));
    }
    keys
}
