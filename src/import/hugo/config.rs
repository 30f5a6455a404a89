//! Reads Hugo's settings, from one file or from folders of them.

use regex::bytes::{Regex, RegexBuilder};

use super::matcher::{Matcher, Page};
use crate::import::content::{Entry, ancestors};
use crate::import::flavour::Flavour;
use crate::import::menu::{self, Item};
use crate::import::old_site::OldSite;
use crate::import::plan::{Plan, Task};
use crate::import::{themes, values};
use crate::read::field::Value;
use crate::text::non_empty;
use crate::text::url::{has_extension, split_extension, split_name};

/// The names that the settings file may have, in the order in which they are tried.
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
/// The environment in which Hugo builds a release.
pub const ENVIRONMENT: &str = "production";
/// The folders of settings files. Those in the later folder win.
pub const FOLDERS: [&str; 2] = ["config/_default", "config/production"];
/// The menus that are never the main one.
const OTHER_MENUS: [&str; 4] = ["footer", "social", "before", "after"];

/// The settings that bear on what Hugo publishes, and that a move does not follow. Each comes with
/// its name as Hugo's manual spells it.
const NOT_FOLLOWED: [(&str, &str); 4] = [
    ("rendersegments", "renderSegments"),
    ("roles", "roles"),
    ("versions", "versions"),
    ("contenttypes", "contentTypes"),
];

/// The settings of a Hugo site, with all keys in lower case.
pub struct Config {
    /// All settings, with the main language's own in place of the site's.
    pub site: Value,
    language: String,
    ignored: Vec<Regex>,
    /// The entries of `permalinks` if that setting is a list, each with its pattern.
    permalinks: Vec<(Matcher, String)>,
}

impl Config {
    /// Reads and merges all settings files.
    pub fn read(old: &OldSite) -> Result<Self, String> {
        let mut site = old.first(&NAMES).map_or(Ok(values::empty()), |path| old.settings(path))?;
        for (file, name) in FOLDERS.iter().flat_map(|folder| old.below(folder)) {
            if has_extension(name, &["toml", "yaml", "yml", "json"]) {
                values::merge(&mut site, placed(split_name(name).1, old.settings(file)?));
            }
        }
        let language = main_language(&site);
        if let Some(own) = values::at(&site, &format!("languages.{language}")).cloned() {
            values::merge(&mut site, own);
        }
        let patterns = values::texts(&site, "ignorefiles");
        let ignored = patterns.into_iter().map(ignore_pattern).collect::<Result<_, _>>()?;
        let mut permalinks = Vec::new();
        for entry in values::list(&site, "permalinks") {
            if let Some(pattern) = values::text(entry, &["pattern"]) {
                permalinks.push((Matcher::of(entry)?, pattern.to_owned()));
            }
        }
        Ok(Self { site, language, ignored, permalinks })
    }

    /// Returns the text of the first of these settings that has some.
    pub fn text(&self, paths: &[&str]) -> Option<&str> {
        values::text(&self.site, paths)
    }

    /// Whether a setting is true.
    pub fn is_on(&self, path: &str) -> bool {
        values::flag(&self.site, path) == Some(true)
    }

    /// Whether Hugo wrote out the HTML in Markdown, as it always did with its earlier parser.
    pub fn keeps_raw_html(&self) -> bool {
        self.is_on("markup.goldmark.renderer.unsafe")
            || self.site.get("blackfriday").is_some()
            || self.lists("markup.defaultmarkdownhandler", "blackfriday")
    }

    /// Adds to the plan the settings that totem has an equivalent for.
    pub fn carry_over(&self, plan: &mut Plan) {
        for (path, name) in NOT_FOLLOWED {
            if values::at(&self.site, path).is_some() {
                plan.add_task(Task::CheckSetting, name);
            }
        }
        // A module may bring content of its own, but a known theme does not.
        if themes::imported_modules(&self.site).any(|path| themes::named(path).is_none()) {
            plan.add_task(Task::CheckSetting, "module.imports");
        }
        plan.set("title", self.text(&["title", "params.title"]));
        plan.set("description", self.text(&["params.description", "description"]));
        plan.set(
            "author",
            self.text(&["params.author.name", "params.author", "author.name", "author"]),
        );
        plan.set("language", self.language_tag());
        plan.set_output_folder(self.text(&["publishdir"]));
        plan.set_url(self.text(&["baseurl"]).unwrap_or_default());
        plan.set("schedule", Some(!self.is_on("buildfuture")));
        plan.set(
            "smart_punctuation",
            Some(!self.is_on("markup.goldmark.extensions.typographer.disable")),
        );
        plan.set("feed_items", values::number(&self.site, &["services.rss.limit", "rsslimit"]));
        let name = self.text(&["outputformats.rss.basename"]).unwrap_or("index");
        plan.feed = Some(format!("{}{name}.xml", self.main_prefix()));
        let ids = ["markup.goldmark.parser.autoidtype", "markup.goldmark.parser.autoheadingidtype"];
        plan.flavour = Flavour {
            has_emoji: self.is_on("enableemoji"),
            has_hard_wraps: self.is_on("markup.goldmark.renderer.hardwraps"),
            has_github_ids: self.text(&ids).is_none_or(|kind| kind == "github"),
            is_kramdown: false,
        };
    }

    /// Returns the main language as readers know it. A `languageCode` in another language is what
    /// `hugo new site` wrote, and so gives way.
    fn language_tag(&self) -> Option<&str> {
        let code = self.text(&["locale", "languagecode"]);
        let is_named = self.site.get("defaultcontentlanguage").is_some() || self.language != "en";
        let base = self.language.split('-').next().unwrap_or_default();
        let fits = |code: &&str| !is_named || !code.starts_with("en") || base == "en";
        code.filter(fits).or(is_named.then_some(&self.language))
    }

    /// Returns each item of the main menu, with its weight.
    pub fn menu(&self) -> Vec<(i64, Item)> {
        let menus =
            [values::fields(&self.site, "menu"), values::fields(&self.site, "menus")].concat();
        let main = menus.iter().find(|menu| menu.key == "main");
        let other = menus.iter().find(|menu| !OTHER_MENUS.contains(&&*menu.key));
        let entries = main.or(other).map(|menu| values::list(&menu.value, ""));
        let weighted = |entry: &Value| Some((weight(entry), menu::item(entry)?));
        entries.unwrap_or_default().iter().filter_map(weighted).collect()
    }

    /// Returns the codes of all languages, with the main one first.
    pub fn languages(&self) -> Vec<String> {
        let codes = values::fields(&self.site, "languages").iter().map(|field| field.key.clone());
        [self.language.clone()]
            .into_iter()
            .chain(codes.filter(|code| *code != self.language))
            .collect()
    }

    /// Returns the language of a mount that names these codes. It is `None` if the main language is
    /// among them.
    pub fn other_language(&self, codes: &[&str]) -> Option<String> {
        let known = self.languages();
        let mut named = known
            .into_iter()
            .filter(|known| codes.iter().any(|code| code.eq_ignore_ascii_case(known)));
        named.next().filter(|code| *code != self.language)
    }

    /// Returns the facts about an entry by which the settings choose it.
    pub fn page<'a>(&'a self, entry: &'a Entry) -> Page<'a> {
        let language = entry.language.as_deref().unwrap_or(&self.language);
        Page { path: entry.page(), kind: self.kind(entry), language }
    }

    /// Returns the pattern that `permalinks` gives for a page's address. The setting is a list of
    /// patterns with targets, or a table by kind of page and by top folder.
    pub fn permalink(&self, page: Page) -> Option<&str> {
        if let Some((_, pattern)) = self.permalinks.iter().find(|(target, _)| target.matches(page))
        {
            return Some(pattern);
        }
        let section = non_empty(page.section().to_lowercase()).unwrap_or("/".into());
        let by_kind = self.text(&[&format!("permalinks.{}.{section}", page.kind)]);
        if by_kind.is_none() && ["page", "term"].contains(&page.kind) {
            return self.text(&[&format!("permalinks.{section}")]);
        }
        by_kind
    }

    /// Whether Hugo built nothing in this language. The main one cannot be turned off.
    pub fn is_disabled(&self, language: Option<&str>) -> bool {
        let Some(code) = language.map(str::to_lowercase) else { return false };
        let is_known = self.languages().contains(&code);
        is_known
            && (self.lists("disablelanguages", &code)
                || self.is_on(&format!("languages.{code}.disabled")))
    }

    /// Returns Hugo's name for the kind of page that the entry is, such as `section`.
    pub fn kind(&self, entry: &Entry) -> &'static str {
        let top = entry.page().split('/').next().unwrap_or_default();
        let is_in_taxonomy = self.taxonomies().iter().any(|name| name.eq_ignore_ascii_case(top));
        if entry.is_index() && top.is_empty() {
            "home"
        } else if !entry.is_section() {
            "page"
        } else if !is_in_taxonomy {
            "section"
        } else if entry.page() == top {
            "taxonomy"
        } else {
            "term"
        }
    }

    /// Whether Hugo built no pages of this kind.
    pub fn disables_kind(&self, kind: &str) -> bool {
        self.lists("disablekinds", kind)
    }

    /// Whether an output format, which may be one of the site's own, makes a page for readers.
    pub fn is_html_format(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        let media_type = self.text(&[&format!("outputformats.{name}.mediatype")]);
        ["html", "amp"].contains(&&*name) || media_type == Some("text/html")
    }

    fn lists(&self, path: &str, word: &str) -> bool {
        values::texts(&self.site, path).iter().any(|listed| listed.eq_ignore_ascii_case(word))
    }

    /// Returns the names of the site's taxonomies, such as `tags`.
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

    /// Returns the text that the addresses in the entry's language begin with, such as `es/`.
    pub fn prefix(&self, entry: &Entry) -> String {
        if entry.language.is_some() { entry.prefix().to_lowercase() } else { self.main_prefix() }
    }

    /// Like [`Self::prefix`], for the main language.
    pub fn main_prefix(&self) -> String {
        if self.is_on("defaultcontentlanguageinsubdir") {
            format!("{}/", self.language)
        } else {
            String::new()
        }
    }

    /// Whether Hugo passed over a file of the content, or a folder that holds it. `file` counts
    /// from the top of the old site, and `path` from the content folder.
    pub fn ignores(&self, file: &str, path: &str) -> bool {
        let is_litter =
            path.split('/').any(|name| name.starts_with(['.', '#']) || name.ends_with('~'));
        // Versions of Hugo differ in whether a pattern sees the folders above the site.
        let mut spellings = ancestors(file).flat_map(|above| [above.into(), format!("/{above}")]);
        is_litter
            || (!self.ignored.is_empty()
                && spellings.any(|spelling| self.matches_ignored(&spelling)))
    }

    fn matches_ignored(&self, path: &str) -> bool {
        self.ignored.iter().any(|pattern| pattern.is_match(path.as_bytes()))
    }
}

/// Returns the code of the language that has no prefix. Unless the settings name it, it is English
/// if the site has that, and else the first by weight.
fn main_language(site: &Value) -> String {
    let languages = values::fields(site, "languages");
    let first =
        languages.iter().min_by_key(|language| (language.key != "en", weight(&language.value)));
    let named = values::text(site, &["defaultcontentlanguage"]);
    named.or(first.map(|language| &*language.key)).unwrap_or("en").to_lowercase()
}

/// Compiles a pattern of `ignoreFiles`. As in Go, `\d` and `\w` stand for ASCII characters only.
fn ignore_pattern(pattern: &str) -> Result<Regex, String> {
    let compiled = RegexBuilder::new(pattern).unicode(false).build();
    compiled.map_err(|_| {
        format!("cannot read the pattern `{pattern}` of ignoreFiles in the old settings")
    })
}

/// Returns the `weight` in a table. Without one, the result sorts last.
pub fn weight(table: &Value) -> i64 {
    values::text(table, &["weight"]).and_then(|weight| weight.parse().ok()).unwrap_or(i64::MAX)
}

/// Nests the settings of one file where they stand among all: `menus.en.toml` holds
/// `languages.en.menus`.
fn placed(name: &str, settings: Value) -> Value {
    let (key, language) = split_extension(split_extension(name).0);
    let mut path = if language.is_empty() { Vec::new() } else { vec!["languages", language] };
    if !["hugo", "config"].contains(&key) && (!key.starts_with("language") || language.is_empty()) {
        path.push(key);
    }
    // Such a file may also repeat its own name as its only key. `menu` and `menus` are one name.
    let mut value = match values::fields(&settings, "") {
        [only] if only.key.trim_end_matches('s') == key.to_lowercase().trim_end_matches('s') => {
            only.value.clone()
        }
        _ => settings,
    };
    for key in path.into_iter().rev() {
        let mut table = values::empty();
        values::set(&mut table, key, value);
        value = table;
    }
    value
}
