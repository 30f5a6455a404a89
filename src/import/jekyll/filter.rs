//! Decides which files Jekyll reads, by its rules for names and by the settings `exclude` and
//! `include`.

use crate::import::glob::{Dialect, Glob};
use crate::import::values;
use crate::read::field::Value;
use crate::text::url::split_name;

/// Jekyll excludes these whatever the settings say.
const ALWAYS_EXCLUDED: [&str; 9] = [
    ".sass-cache",
    ".jekyll-cache",
    "gemfiles",
    "Gemfile",
    "node_modules",
    "vendor/bundle/",
    "vendor/cache/",
    "vendor/gems/",
    "vendor/ruby/",
];

/// The patterns of `include` and `exclude`.
pub struct Filter {
    included: Vec<Pattern>,
    excluded: Vec<Pattern>,
}

/// An entry of `exclude` or `include`. It matches as a glob, and also as the start of a path: so
/// `private` excludes `private-notes.md` too.
struct Pattern {
    text: String,
    glob: Glob,
}

impl Filter {
    /// Compiles the patterns of the site's settings.
    pub fn new(site: &Value) -> Result<Self, String> {
        let included = listed(site, "include").unwrap_or(vec![".htaccess".into()]);
        let mut excluded = listed(site, "exclude").unwrap_or_default();
        excluded.extend(ALWAYS_EXCLUDED.map(String::from));
        excluded.retain(|pattern| !included.contains(pattern));
        Ok(Self { included: compiled(included)?, excluded: compiled(excluded)? })
    }

    /// Whether Jekyll comes upon this file as it walks the site, one folder after another.
    pub fn reaches_file(&self, path: &str) -> bool {
        let (folder, name) = split_name(path);
        let is_named = self.included.iter().any(|pattern| pattern.text == path);
        is_named || (self.reaches_folder(folder) && self.admits(path, name))
    }

    /// Like [`Self::reaches_file`], for a folder.
    pub fn reaches_folder(&self, folder: &str) -> bool {
        let (above, name) = split_name(folder);
        folder.is_empty() || (self.reaches_folder(above) && self.admits(folder, name))
    }

    /// Whether Jekyll keeps one entry of a listing. `path` counts from the top of the site, and
    /// `entry` from the folder that is listed. For `_posts` and for a collection, Jekyll lists the
    /// files at all depths at once.
    pub fn admits(&self, path: &str, entry: &str) -> bool {
        if entry.ends_with('.') {
            return false;
        }
        let name = split_name(entry).1;
        if any_matches(&self.included, entry) || any_matches(&self.included, name) {
            return true;
        }
        let is_special = [entry, name].iter().any(|text| text.starts_with(['.', '_', '#', '~']));
        !is_special && !entry.ends_with('~') && !any_matches(&self.excluded, path)
    }
}

/// Returns the list under a key. Old versions of Jekyll also took a text with commas for a list.
fn listed(site: &Value, key: &str) -> Option<Vec<String>> {
    match site.get(key)? {
        text @ Value::Text(_) => text.as_items(),
        _ => Some(values::strings(site, key)),
    }
}

fn compiled(texts: Vec<String>) -> Result<Vec<Pattern>, String> {
    let mut patterns = Vec::new();
    for text in texts {
        let text = text.trim_start_matches('/').to_owned();
        patterns.push(Pattern { glob: Glob::new(&text, Dialect::Fnmatch)?, text });
    }
    Ok(patterns)
}

fn any_matches(patterns: &[Pattern], path: &str) -> bool {
    patterns.iter().any(|Pattern { text, glob }| {
        path.starts_with(text) || text.strip_suffix('/') == Some(path) || glob.matches(path)
    })
}
