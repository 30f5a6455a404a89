//! Reads Jekyll's `_config.yml`, with the data files and the feed's template that go with it.

use super::defaults::Defaults;
use super::filter::Filter;
use super::{github, liquid};
use crate::import::flavour::Flavour;
use crate::import::menu::{self, Item};
use crate::import::old_site::OldSite;
use crate::import::plan::Plan;
use crate::import::{markup, values};
use crate::read::field::{self, Value};
use crate::read::yaml;
use crate::text::non_empty;
use crate::text::url::{self, has_extension, split_extension};

/// The names that the settings file may have.
pub const NAMES: [&str; 3] = ["_config.yml", "_config.yaml", "_config.toml"];
const FEEDS: [&str; 5] = ["feed.xml", "atom.xml", "rss.xml", "feed.atom", "feed/index.xml"];
/// The settings and data files in which themes look for the menu.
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

/// The settings of a Jekyll site.
pub struct Config {
    /// The value that Liquid knows as `site`.
    pub site: Value,
    pub filter: Filter,
    pub defaults: Defaults,
    /// The setting `collections_dir` with a slash after it, or else the empty text.
    pub collections_folder: String,
    /// Whether GitHub Pages built the site, with the plugins that it always runs.
    pub is_on_pages: bool,
    /// The feed's template, if the site has one of its own.
    feed: Option<String>,
}

impl Config {
    /// Reads the settings and the data files.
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
        let folder = values::text(&site, &["collections_dir"]).and_then(|path| url::join("", path));
        let mut collections_folder = folder.unwrap_or_default();
        if !collections_folder.is_empty() {
            collections_folder.push('/');
        }
        Ok(Self {
            filter: Filter::new(&site)?,
            defaults: Defaults::new(&site, &collections_folder)?,
            feed: old.first(&FEEDS).and_then(|path| old.text(path).ok()),
            is_on_pages: github::is_on_pages(old),
            collections_folder,
            site,
        })
    }

    /// Returns the text of the first of these settings that has some.
    pub fn text(&self, paths: &[&str]) -> Option<&str> {
        values::text(&self.site, paths)
    }

    /// Whether the settings list a plugin. Jekyll 2 called that list `gems`.
    pub fn has_plugin(&self, name: &str) -> bool {
        ["plugins", "gems"].iter().any(|key| values::texts(&self.site, key).contains(&name))
    }

    /// Adds to the plan the settings that totem has an equivalent for.
    pub fn carry_over(&self, old: &OldSite, plan: &mut Plan) {
        let domain = old.text("CNAME").ok().map(|domain| format!("https://{}", domain.trim()));
        let origin =
            self.text(&["url", "production_url"]).or(domain.as_deref()).unwrap_or_default();
        let base = self.text(&["baseurl"]).unwrap_or_default().trim_matches('/');
        plan.set("title", self.title());
        plan.set("description", self.text(&["description", "tagline"]));
        plan.set("author", self.text(&["author.name", "author", "owner.name", "social.name"]));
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
        plan.menu = self.menu(old);
        plan.set_output_folder(self.text(&["destination"]));
        plan.flavour = self.flavour();
    }

    fn flavour(&self) -> Flavour {
        let is_kramdown =
            self.text(&["markdown"]).is_none_or(|name| name.eq_ignore_ascii_case("kramdown"));
        let has_hard_wraps = if is_kramdown {
            values::flag(&self.site, "kramdown.hard_wrap") == Some(true)
        } else {
            values::texts(&self.site, "commonmark.options").contains(&"HARDBREAKS")
        };
        Flavour {
            has_emoji: self.has_plugin("jemoji"),
            has_hard_wraps,
            has_github_ids: self.text(&["kramdown.input"]).is_none_or(|input| input == "GFM"),
            is_kramdown,
        }
    }

    /// Returns how many posts the old feed had. With more than before, subscribers would get old
    /// posts as new.
    fn feed_items(&self) -> Option<usize> {
        let Some(template) = &self.feed else {
            return values::number(&self.site, &["feed.posts_limit"]).or(Some(USUAL_FEED_ITEMS));
        };
        liquid::limit(template)
    }

    /// Whether the old feed's guids were `post.id` and not the address. That holds for the plugin's
    /// feed, and for most that are written in Atom.
    pub fn has_ids_as_guids(&self) -> bool {
        self.feed.as_ref().is_none_or(|template| template.contains("post.id"))
    }

    fn menu(&self, old: &OldSite) -> Vec<Item> {
        let pages = ["header_pages", "minima.nav_pages"]
            .map(|path| values::strings(&self.site, path))
            .concat();
        if !pages.is_empty() {
            return pages.into_iter().map(|target| Item { label: String::new(), target }).collect();
        }
        let mut menus =
            MENUS.iter().filter_map(|path| values::at(&self.site, path)).map(menu::items);
        menus.find(|items| !items.is_empty()).or_else(|| navbar_links(old)).unwrap_or_default()
    }

    /// Returns the site's name. To al-folio, the title `blank` asks for its owner's name.
    fn title(&self) -> Option<String> {
        let names = ["first_name", "middle_name", "last_name"].map(|key| self.text(&[key]));
        let owner = non_empty(Vec::from_iter(names.into_iter().flatten()).join(" "));
        match self.text(&["title", "name"]) {
            Some("blank") | None => owner,
            Some(title) => Some(markup::without_formatting(title)),
        }
    }

    /// Returns the name of the collection that holds the file, unless that is the one for posts.
    pub fn collection<'p>(&self, path: &'p str) -> Option<&'p str> {
        let name = path.split_once('/')?.0.strip_prefix('_')?;
        (has_collection(&self.site, name) && name != "posts").then_some(name)
    }
}

/// Whether the settings have a collection of this name, in a list or with settings of its own.
pub fn has_collection(site: &Value, name: &str) -> bool {
    let is_set_up = site.get("collections").and_then(|all| all.get(&name.to_lowercase())).is_some();
    is_set_up || values::texts(site, "collections").contains(&name)
}

/// Returns the menu of the theme Beautiful Jekyll, whose keys are its labels. The settings are read
/// once more, in order to keep their capitals.
fn navbar_links(old: &OldSite) -> Option<Vec<Item>> {
    let settings = yaml::parse_as_written(&old.text(old.first(&NAMES)?).ok()?).ok()?;
    Some(labelled(field::find(&settings, "navbar-links")?))
}

/// Returns the items at any depth of a table of labels and addresses.
fn labelled(value: &Value) -> Vec<Item> {
    let mut items = Vec::new();
    for field in values::list(value, "").iter().flat_map(|entry| values::fields(entry, "")) {
        match &field.value {
            Value::Text(target) => {
                items.push(Item { label: field.key.clone(), target: target.clone() })
            }
            inner => items.extend(labelled(inner)),
        }
    }
    items
}
