//! Works out the addresses at which Hugo published a page and its lists.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::config::Config;
use super::matcher::Page;
use crate::conventions::permalink::{Post, sanitised, without_plus};
use crate::import::content::{Entry, Sections, ancestors};
use crate::import::plan::Plan;
use crate::import::source::name_as_written;
use crate::import::values;
use crate::names::HTML;
use crate::read::field::Value;
use crate::read::name::Name;
use crate::text::url::{self, has_extension, split_name};

/// A page whose address is worked out. It may be a list that has no source.
struct Subject<'a> {
    config: &'a Config,
    page: Page<'a>,
    front_matter: &'a Value,
    /// The path of the nearest section: the page itself, or else the section that holds it.
    nearest_section: &'a str,
}

/// Gives the entry's source its old address and its aliases.
pub fn place(config: &Config, sections: &Sections, entry: &mut Entry) {
    let start = if entry.is_section() { entry.page() } else { split_name(entry.page()).0 };
    let nested =
        ancestors(start).find(|folder| !folder.is_empty() && sections.contains_key(*folder));
    let subject = Subject {
        config,
        page: config.page(entry),
        front_matter: &entry.source.front_matter,
        nearest_section: nested.unwrap_or(entry.section()),
    };
    let address = subject.address(&config.prefix(entry));
    // An alias with no `/` before it counts from the folder that holds the page.
    let folder = split_name(address.trim_end_matches('/')).0;
    for alias in values::strings(&entry.source.front_matter, "aliases") {
        let path = url::join(if alias.starts_with('/') { "" } else { folder }, &alias);
        entry.source.aliases.extend(path.map(|path| with_ending(&path, "/")));
    }
    entry.source.address = Some(address);
}

/// Returns the address of a list that Hugo makes without a source, in the language of `entry`.
/// `kind` is `section`, `taxonomy` or `term`.
pub fn of_list(config: &Config, entry: &Entry, kind: &str, path: &str) -> String {
    let mut front_matter = values::empty();
    values::set(&mut front_matter, "title", Value::Text(split_name(path).1.into()));
    let page = Page { path, kind, ..config.page(entry) };
    let subject = Subject { config, page, front_matter: &front_matter, nearest_section: path };
    subject.address(&config.prefix(entry))
}

/// Records the addresses of the lists that showed a post. Each language has one, and so has each
/// top folder, even without a source.
pub fn add_lists(config: &Config, entry: &Entry, plan: &mut Plan) {
    if entry.source.is_post() && entry.source.is_listed() {
        plan.post_lists.insert(of_list(config, entry, "section", entry.section()));
        plan.post_lists.insert(config.prefix(entry));
    }
}

impl Subject<'_> {
    /// Returns the address. `prefix` is the text that addresses in the page's language begin with.
    fn address(&self, prefix: &str) -> String {
        if let Some(own) = self.text("url") {
            let prefix = if own.starts_with('/') { "" } else { prefix };
            let expanded = if own.contains(':') { self.expand(own) } else { None };
            let path = expanded.unwrap_or_else(|| url::decode(own).replace("\\:", ":"));
            return with_ending(&format!("{prefix}{path}"), "/");
        }
        if self.page.path.is_empty() {
            return prefix.into();
        }
        let by_pattern = self.config.permalink(self.page).and_then(|pattern| self.expand(pattern));
        let mut path = by_pattern.unwrap_or_else(|| self.usual());
        if !self.config.is_on("disablepathtolower") {
            path = path.to_lowercase();
        }
        if self.config.is_on("removepathaccents") {
            path = path.nfd().filter(|c| !is_combining_mark(*c)).nfc().collect();
        }
        prefix.to_owned() + &with_ending(&path, if self.is_ugly() { ".html" } else { "/" })
    }

    fn text(&self, key: &str) -> Option<&str> {
        values::text(self.front_matter, &[key])
    }

    /// Whether the address ends in `.html`. The setting `uglyURLs` is a flag, or a table with a
    /// flag for each top folder.
    fn is_ugly(&self) -> bool {
        let by_section = format!("uglyurls.{}", self.page.section().to_lowercase());
        ["page", "term"].contains(&self.page.kind)
            && (self.config.is_on("uglyurls") || self.config.is_on(&by_section))
    }

    /// Returns the path that Hugo gives a page if no pattern applies.
    fn usual(&self) -> String {
        match self.text("slug") {
            Some(slug) if self.page.kind == "page" => {
                format!("{}/{}", sanitised(split_name(self.page.path).0), sanitised(slug))
            }
            _ => sanitised(self.page.path),
        }
    }

    /// Fills in the tokens of a pattern such as `/:year/:slug/`.
    fn expand(&self, pattern: &str) -> Option<String> {
        let post = Post {
            date: values::date(self.front_matter, &["date"]).unwrap_or_default(),
            name: &name_as_written(&format!("{}.md", self.page.path), Name::of_page),
            title: self.text("title"),
            slug: self.text("slug"),
            categories: Vec::new(),
            section: self.page.section(),
        };
        let nested = sanitised(self.nearest_section);
        let inner = nested.split_once('/').map_or("", |(_, inner)| inner);
        let pattern = pattern
            .replace(":sections[1:]", inner)
            .replace(":sections[last]", split_name(&nested).1)
            .replace(":sections/", &format!("{nested}/"));
        post.hugo_address(&pattern).as_deref().map(without_plus)
    }
}

fn with_ending(path: &str, ending: &str) -> String {
    let path = path.trim_matches('/');
    if path.is_empty() || has_extension(path, HTML) {
        path.into()
    } else {
        format!("{path}{ending}")
    }
}
