//! The keys by which a source tells search engines what to do with it, in totem's spelling and in
//! those of other generators.

use crate::read::field::{self, Field, Value};
use crate::text::non_empty;

/// The words that a robots tag may have, without any value that follows a colon.
const DIRECTIVES: [&str; 16] = [
    "all",
    "index",
    "follow",
    "none",
    "noindex",
    "nofollow",
    "noarchive",
    "nosnippet",
    "noimageindex",
    "notranslate",
    "noai",
    "noimageai",
    "max-snippet",
    "max-image-preview",
    "max-video-preview",
    "unavailable_after",
];

/// The wishes of one section.
#[derive(Default, Clone)]
pub struct Indexing {
    /// The words for the robots tag, such as `noindex` and `nofollow`.
    pub directives: Vec<String>,
    /// Whether the source says `sitemap: false`.
    pub shuns_sitemap: bool,
    /// The address that search engines are to show in place of the page's own, as it was written.
    pub canonical: Option<String>,
}

impl Indexing {
    /// Reads the wishes from the author's own fields, which include any `<meta>` of a head.
    pub fn read(fields: &[Field]) -> Self {
        let is_set = |key: &&str| field::find(fields, key).and_then(Value::as_flag) == Some(true);
        let canonical = ["canonical", "canonical_url", "canonical-url", "canonicalurl"]
            .iter()
            .find_map(|key| address(field::find(fields, key)?));
        let mut indexing = Self {
            directives: Vec::new(),
            shuns_sitemap: field::find(fields, "sitemap").is_some_and(turns_off),
            canonical: canonical.map(String::from),
        };
        if ["noindex", "no_index", "robotsnoindex"].iter().any(is_set) {
            indexing.add_directives("noindex");
        }
        indexing
            .add_directives(&field::find(fields, "robots").map(Value::shown).unwrap_or_default());
        indexing
    }

    /// Adds the words of a robots tag. Other words are passed over, since a key called `robots` may
    /// be the author's own data.
    pub fn add_directives(&mut self, content: &str) {
        for item in content.split(',') {
            // People also put only a space between two words, but a value may have spaces too.
            let words =
                if item.contains(':') { vec![item] } else { item.split_whitespace().collect() };
            for word in words.into_iter().map(|word| word.trim().to_lowercase()) {
                let name = word.split(':').next().unwrap_or_default();
                if DIRECTIVES.contains(&name) && !self.directives.contains(&word) {
                    self.directives.push(word);
                }
            }
        }
    }

    /// Whether search engines are asked not to list the page.
    pub fn is_hidden(&self) -> bool {
        self.directives.iter().any(|word| word == "noindex" || word == "none")
    }
}

fn address(value: &Value) -> Option<&str> {
    value.as_flag().is_none().then(|| non_empty(value.as_text()?.trim()))?
}

/// Whether the value of `sitemap` is `false`, or says so as Hugo's `{disable: true}` does.
fn turns_off(value: &Value) -> bool {
    let switch = ["disable", "exclude"].iter().find_map(|key| value.get(key));
    value.as_flag() == Some(false) || switch.and_then(Value::as_flag) == Some(true)
}
