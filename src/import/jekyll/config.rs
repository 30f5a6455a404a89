//! Jekyll's `_config.yml`, with the data files and the feed's template that go with it.

use super::liquid;
use crate::import::menu::{self, Item};
use crate::import::old_site::OldSite;
use crate::import::plan::Plan;
use crate::import::values;
use crate::read::field::Value;
use crate::text::url::{self, has_extension, split_extension};

pub const NAMES: [&str; 3] = ["_config.yml", "_config.yaml", "_config.toml"];
const FEEDS: [&str; 5] = ["feed.xml", "atom.xml", "rss.xml", "feed.atom", "feed/index.xml"];
/// Where themes look for the menu.
const MENUS: [&str; 8] = [
    "data.navigation.main",
    "data.navigation",
    "data.nav",
    "data.menu",
    "data.settings.menu",
    "navigation",
    "nav",
    "menu",
];
/// How many posts the plugin jekyll-feed takes.
const USUAL_FEED_ITEMS: usize = 10;

pub struct Config {
    /// What Liquid knows as `site`.
    pub site: Value,
    /// The feed's template, if the site has one of its own.
    feed: Option<String>,
}

impl Config {
    pub fn read(old: &OldSite) -> Result<Self, String> {
        let mut site = old.first(&NAMES).map_or(Ok(values::empty()), |path| old.settings(path))?;
        let mut data = values::empty();
        for (file, name) in old.below("_data") {
            if has_extension(name, &["yml", "yaml", "json"])
                && let Some(value) = old.data(file)
            {
                values::set(&mut data, split_extension(name).0, value);
            }
        }
        values::set(&mut site, "data", data);
        Ok(Self { site, feed: old.first(&FEEDS).and_then(|path| old.text(path).ok()) })
    }

    pub fn text(&self, paths: &[&str]) -> Option<&str> {
        values::text(&self.site, paths)
    }

    pub fn carry_over(&self, old: &OldSite, plan: &mut Plan) {
        let domain = old.text("CNAME").ok().map(|domain| format!("https://{}", domain.trim()));
        let origin =
            self.text(&["url", "production_url"]).or(domain.as_deref()).unwrap_or_default();
        let base = self.text(&["baseurl"]).unwrap_or_default().trim_matches('/');
        plan.set("title", self.text(&["title", "name"]));
        plan.set("description", self.text(&["description", "tagline"]));
        plan.set("author", self.text(&["author.name", "author", "owner.name"]));
        plan.set("language", self.text(&["lang", "language", "locale"]));
        // Many sites give the whole address as their `baseurl`.
        if url::is_absolute(base) {
            plan.set_url(base);
        } else {
            let origin = origin.trim_end_matches('/').trim_end_matches(&format!("/{base}"));
            plan.set_url(&format!("{origin}/{base}"));
        }
        plan.set("schedule", Some(values::flag(&self.site, "future") != Some(true)));
        plan.set("smart_punctuation", Some(true));
        plan.set("feed_items", self.feed_items());
        plan.feed =
            Some(self.text(&["feed.path"]).or(old.first(&FEEDS)).unwrap_or(FEEDS[0]).into());
        plan.menu = self.menu();
    }

    /// With more posts in the feed than before, subscribers would get old ones as new.
    fn feed_items(&self) -> Option<usize> {
        let Some(template) = &self.feed else {
            return values::number(&self.site, &["feed.posts_limit"]).or(Some(USUAL_FEED_ITEMS));
        };
        liquid::limit(template)
    }

    /// The plugin's feed, and most that are written in Atom, go by `post.id` and not by the address.
    pub fn has_ids_as_guids(&self) -> bool {
        self.feed.as_ref().is_none_or(|template| template.contains("post.id"))
    }

    fn menu(&self) -> Vec<Item> {
        let pages = values::strings(&self.site, "header_pages");
        if !pages.is_empty() {
            return pages.into_iter().map(|target| Item { label: String::new(), target }).collect();
        }
        // The theme Beautiful Jekyll has a table of labels and addresses.
        let mut labelled = Vec::new();
        for field in values::fields(&self.site, "navbar-links") {
            let target = field.value.as_text().map(String::from);
            labelled
                .extend(target.map(|target| Item { label: menu::capitalised(&field.key), target }));
        }
        let mut menus =
            MENUS.iter().filter_map(|path| values::at(&self.site, path)).map(menu::items);
        menus.find(|items| !items.is_empty()).unwrap_or(labelled)
    }

    /// Whether Jekyll passed over this file, because of its name or its collection.
    pub fn withholds(&self, path: &str) -> bool {
        let collection = self.collection(path);
        let has_output = |name| values::flag(&self.site, &format!("collections.{name}.output"));
        if collection.is_some_and(|name| has_output(name) != Some(true)) {
            return true;
        }
        let is_included = values::texts(&self.site, "include").contains(&path);
        let is_hidden = path.split('/').any(|name| self.is_hidden(name, collection));
        !is_included && (is_hidden || (self.lists("exclude", path) && !self.lists("include", path)))
    }

    fn is_hidden(&self, name: &str, collection: Option<&str>) -> bool {
        let is_special = name.starts_with(['_', '.', '#', '~']) || name.ends_with('~');
        let is_known = ["_posts", "_drafts", ".htaccess"].contains(&name)
            || (collection.is_some() && name.strip_prefix('_') == collection);
        is_special && !is_known && !self.lists("include", name)
    }

    /// Whether `include` or `exclude` names the path, or a folder that it lies in.
    fn lists(&self, key: &str, path: &str) -> bool {
        let patterns = values::texts(&self.site, key);
        patterns.iter().any(|pattern| is_in(path, pattern))
    }

    /// The name of the collection that holds the file, other than that of the posts.
    pub fn collection<'p>(&self, path: &'p str) -> Option<&'p str> {
        let name = path.split_once('/')?.0.strip_prefix('_')?;
        let is_listed = values::texts(&self.site, "collections").contains(&name);
        let is_set_up = self.site.get("collections").and_then(|all| all.get(name)).is_some();
        ((is_listed || is_set_up) && name != "posts").then_some(name)
    }

    /// Adds the keys that the file has by default. The default with the longest path wins.
    pub fn apply_defaults(&self, header: &mut Value, path: &str, is_post: bool) {
        let kind = if is_post { "posts" } else { self.collection(path).unwrap_or("pages") };
        let mut defaults: Vec<&Value> = values::list(&self.site, "defaults").iter().collect();
        defaults.sort_by_key(|default| (scope(default).len(), kind_of(default).is_some()));
        for default in defaults.into_iter().rev() {
            let is_inside = scope(default).is_empty() || is_in(path, scope(default));
            if is_inside && kind_of(default).is_none_or(|own| own == kind) {
                values::fill_in(header, values::fields(default, "values"));
            }
        }
    }
}

fn scope(default: &Value) -> &str {
    values::text(default, &["scope.path"]).unwrap_or_default().trim_matches(['/', '.'])
}

fn kind_of(default: &Value) -> Option<&str> {
    values::text(default, &["scope.type"])
}

/// Whether the pattern matches the path, or a folder that it lies in.
pub fn is_in(path: &str, pattern: &str) -> bool {
    let pattern = pattern.trim_start_matches("./").trim_matches('/');
    let is_below = path.strip_prefix(pattern).is_some_and(|rest| rest.starts_with('/'));
    is_below
        || values::matches_glob(pattern, path)
        || (pattern.contains('*') && values::matches_glob(&format!("{pattern}/*"), path))
}
