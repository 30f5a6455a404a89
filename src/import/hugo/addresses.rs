//! Works out the addresses at which Hugo published a page and its lists.

use super::config::Config;
use crate::conventions::permalink::{Post, sanitised, without_plus};
use crate::import::content::{Entry, Sections, ancestors};
use crate::import::plan::Plan;
use crate::import::source::name_as_written;
use crate::import::values;
use crate::names::HTML;
use crate::read::name::Name;
use crate::text::url::{self, has_extension, split_name};

/// Gives the entry's source its old address and its aliases.
pub fn place(config: &Config, sections: &Sections, entry: &mut Entry) {
    let address = address(config, sections, entry);
    // An alias with no `/` before it counts from the folder that holds the page.
    let folder = split_name(address.trim_end_matches('/')).0;
    for alias in values::strings(&entry.source.front_matter, "aliases") {
        let path = url::join(if alias.starts_with('/') { "" } else { folder }, &alias);
        entry.source.aliases.extend(path.map(|path| with_ending(&path, "/")));
    }
    entry.source.address = Some(address);
}

fn address(config: &Config, sections: &Sections, entry: &Entry) -> String {
    let prefix = config.prefix(entry);
    if let Some(own) = entry.source.get("url") {
        let path = own.strip_prefix('/').map_or(format!("{prefix}{own}"), String::from);
        return with_ending(&url::decode(&path), "/");
    }
    if entry.page().is_empty() {
        return prefix;
    }
    let mut path = by_pattern(config, sections, entry).unwrap_or_else(|| usual(entry));
    if !config.is_on("disablepathtolower") {
        path = path.to_lowercase();
    }
    let is_ugly = config.is_on("uglyurls") && !entry.is_section();
    prefix + &with_ending(&path, if is_ugly { ".html" } else { "/" })
}

fn with_ending(path: &str, ending: &str) -> String {
    let path = path.trim_matches('/');
    if path.is_empty() || has_extension(path, HTML) {
        path.into()
    } else {
        format!("{path}{ending}")
    }
}

fn usual(entry: &Entry) -> String {
    match entry.source.get("slug") {
        Some(slug) if !entry.is_section() => {
            format!("{}/{}", sanitised(split_name(entry.page()).0), sanitised(slug))
        }
        _ => sanitised(entry.page()),
    }
}

fn by_pattern(config: &Config, sections: &Sections, entry: &Entry) -> Option<String> {
    let section = entry.section();
    let key = if section.is_empty() { "/".into() } else { section.to_lowercase() };
    if entry.is_section() {
        let own = config.text(&[&format!("permalinks.section.{}", entry.page().to_lowercase())]);
        return own.filter(|pattern| !pattern.contains(':')).map(String::from);
    }
    let pattern =
        config.text(&[&format!("permalinks.page.{key}"), &format!("permalinks.{key}")])?;
    let mut above = ancestors(split_name(entry.page()).0);
    let nested = above.find(|folder| !folder.is_empty() && sections.contains_key(*folder));
    let post = Post {
        date: values::date(&entry.source.front_matter, &["date"]).unwrap_or_default(),
        name: &name_as_written(&format!("{}.md", entry.page()), Name::of_page),
        title: entry.source.get("title"),
        slug: entry.source.get("slug"),
        categories: Vec::new(),
        section,
    };
    let nested = sanitised(nested.unwrap_or(section));
    let inner = nested.split_once('/').map_or("", |(_, inner)| inner);
    let pattern = pattern
        .replace(":sections[1:]", inner)
        .replace(":sections[last]", split_name(&nested).1)
        .replace(":sections/", &format!("{nested}/"));
    post.hugo_address(&pattern).as_deref().map(without_plus)
}

/// Records the addresses of the lists that showed a post. Each language has one, and so has each
/// top folder, even without a source.
pub fn add_lists(config: &Config, entry: &Entry, plan: &mut Plan) {
    if entry.source.is_post() && entry.source.is_listed() {
        let folder = sanitised(entry.section()).to_lowercase();
        let list = format!("{}{folder}", config.prefix(entry));
        plan.post_lists.insert(with_ending(&list, "/"));
        plan.post_lists.insert(config.prefix(entry));
    }
}
