//! Tells which Markdown files with no front matter became pages. Jekyll only copies these, but
//! GitHub Pages runs two plugins that convert them too.

use super::Config;
use crate::import::old_site::OldSite;
use crate::import::values;
use crate::names::MARKDOWN;
use crate::text::url::{self, has_extension, split_extension, split_name};

/// The plugin jekyll-optional-front-matter passes over files of these names, unless `include`
/// lists them.
const FOR_THE_REPOSITORY: [&str; 8] = [
    "README",
    "LICENSE",
    "LICENCE",
    "COPYING",
    "CODE_OF_CONDUCT",
    "CONTRIBUTING",
    "ISSUE_TEMPLATE",
    "PULL_REQUEST_TEMPLATE",
];

/// The page that a plugin made of a file.
#[derive(PartialEq)]
pub enum BarePage {
    /// The page has the address that the file's path gives.
    Usual,
    /// The file is a `README`, and its page is the index of its folder.
    Index,
}

/// Whether GitHub Pages built the site. Its gem says so, and so does the lack of a `Gemfile`.
pub fn is_on_pages(old: &OldSite) -> bool {
    let Ok(gems) = old.text("Gemfile") else { return true };
    let mut lines = gems.lines().filter_map(|line| line.trim_start().strip_prefix("gem "));
    lines.any(|line| line.split(['"', '\'']).nth(1) == Some("github-pages"))
}

/// Returns the page that was made of a file with no front matter, if one was. `file` counts from
/// the top of the old site, and `path` from Jekyll's `source`.
pub fn bare_page(old: &OldSite, config: &Config, file: &str, path: &str) -> Option<BarePage> {
    if !has_extension(path, MARKDOWN) {
        return None;
    }
    let name = url::stem(path).to_uppercase();
    if name == "README"
        && runs(config, "jekyll-readme-index", "readme_index")
        && !has_index(old, file)
    {
        return Some(BarePage::Index);
    }
    let is_wanted = !FOR_THE_REPOSITORY.contains(&&*name)
        || values::texts(&config.site, "include").contains(&path);
    let converts = runs(config, "jekyll-optional-front-matter", "optional_front_matter")
        && values::flag(&config.site, "require_front_matter") != Some(true);
    (is_wanted && converts).then_some(BarePage::Usual)
}

/// Whether a plugin ran. `key` is the name of its own settings.
fn runs(config: &Config, plugin: &str, key: &str) -> bool {
    (config.is_on_pages || config.has_plugin(plugin))
        && values::flag(&config.site, &format!("{key}.enabled")) != Some(false)
}

/// Whether the folder that holds the file has an index.
fn has_index(old: &OldSite, file: &str) -> bool {
    let beside = old.below(split_name(file).0);
    beside.iter().any(|(_, name)| split_extension(name).0.eq_ignore_ascii_case("index"))
}
