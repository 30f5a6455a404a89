//! Plans the move of a Jekyll site: decides whether each file is a post, a page, a file to copy, or
//! none of these.

mod addresses;
mod config;
mod defaults;
mod filter;
mod github;
mod kramdown;
pub mod liquid;
mod role;

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Read};

use config::Config;
pub use config::NAMES as CONFIGS;
use github::BarePage;
use liquid::Liquid;
use role::{Kind, Role};

use super::list::List;
use super::old_site::{OldSite, is_tooling};
use super::plan::{Plan, Reason};
use super::source::{self, Source};
use super::themes::Setup;
use super::{footnotes, values};
use crate::conventions::keys;
use crate::names::{DATA_FOLDER, HTML, MARKDOWN};
use crate::read::date;
use crate::read::name::Name;
use crate::text::url::{self, has_extension, is_in_folder};

/// The folders that only Jekyll and its tools read.
const MACHINERY: [&str; 12] = [
    "_site",
    "_layouts",
    "_includes",
    "_sass",
    "_data",
    "_plugins",
    ".github",
    ".jekyll-cache",
    "vendor/bundle",
    "vendor/cache",
    "vendor/gems",
    "vendor/ruby",
];
/// The extensions of the files that Jekyll converts into others, and that totem does not.
const CONVERTED: [&str; 5] = ["scss", "sass", "coffee", "textile", "adoc"];
/// The files that show that a site's home is no `README`.
const OWN_HOMES: [&str; 4] = ["index.html", "index.md", "index.markdown", "_pages/about.md"];
/// How many bytes of a file's first line are read, to see whether it is `---`.
const FENCE_BYTES: u64 = 256;

/// The old site with its settings.
struct Jekyll<'a> {
    old: &'a OldSite,
    config: &'a Config,
}

/// Fills the plan from the old site.
pub fn read(old: &OldSite, plan: &mut Plan) -> Result<(), String> {
    let config = &Config::read(old)?;
    plan.setup = Setup::new(old, &config.site);
    config.carry_over(old, plan);
    let site = Jekyll { old, config };
    let top = config.text(&["source"]).and_then(|folder| url::join("", folder));
    for (file, path) in old.below(&top.unwrap_or_default()) {
        site.read_file(file, path, plan);
    }
    drop_needless_readmes(plan);
    withhold_past_limit(config, plan);
    copy_listed_data(old, plan);
    let listed = plan.sources.iter().filter(|source| source.is_post() && source.is_listed());
    let archives: Vec<_> = listed.flat_map(|post| addresses::archives(config, post)).collect();
    for (name, address) in archives {
        plan.add_tag_page(&name, address);
    }
    if let Some(size) = values::number(&config.site, &["paginate"]) {
        plan.add_numbered_lists(config.text(&["paginate_path"]).unwrap_or("/page:num"), 2, size);
    }
    Ok(())
}

/// Drops each page that was made of a `README`, if another page has its address by a `permalink`.
fn drop_needless_readmes(plan: &mut Plan) {
    let others = plan.sources.iter().filter(|source| !source.is_withheld() && !is_readme(source));
    let taken: BTreeSet<String> = others.filter_map(|source| source.address.clone()).collect();
    plan.sources.retain(|source| !is_readme(source) || !source.is_at(&taken));
}

/// Whether a source is a `README` that has become the index of its folder.
fn is_readme(source: &Source) -> bool {
    url::stem(&source.origin).eq_ignore_ascii_case("readme") && url::stem(&source.path) == "index"
}

/// Copies each data file that a list now shows.
fn copy_listed_data(old: &OldSite, plan: &mut Plan) {
    let lists = plan.sources.iter().flat_map(|source| List::all_in(&source.body));
    let paths = lists.filter_map(|list| Some(format!("{DATA_FOLDER}/{}", list.of?)));
    plan.copies
        .extend(paths.filter(|path| old.files.contains(path)).map(|path| (path.clone(), path)));
}

/// Withholds the posts beyond `limit_posts`, since Jekyll builds only so many of the newest.
fn withhold_past_limit(config: &Config, plan: &mut Plan) {
    let Some(limit @ 1..) = values::number(&config.site, &["limit_posts"]) else { return };
    let published = plan.sources.iter_mut().filter(|source| !source.is_withheld());
    let mut posts: Vec<&mut Source> = published.filter(|source| source.is_post()).collect();
    posts.sort_by_cached_key(|post| post.date());
    for post in posts.into_iter().rev().skip(limit) {
        post.withhold();
    }
}

impl Jekyll<'_> {
    fn liquid(&self) -> Liquid<'_> {
        Liquid { old: self.old, site: &self.config.site }
    }

    /// Plans the move of one file. `path` counts from Jekyll's `source`, and `file` from the top of
    /// the old site.
    fn read_file(&self, file: &str, path: &str, plan: &mut Plan) {
        if is_tooling(path) || CONFIGS.contains(&path) {
            return plan.leave(Reason::Machinery, path);
        }
        if let Some(folder) = MACHINERY.into_iter().find(|folder| is_in_folder(path, folder)) {
            return plan.leave(Reason::Machinery, folder);
        }
        if let Some(folder) = plan.output_folder.clone().filter(|folder| is_in_folder(file, folder))
        {
            return plan.leave(Reason::Machinery, &folder);
        }
        let role = Role::of(path, self.config);
        let is_post = matches!(role.kind, Kind::Post { .. });
        let has_front_matter = self.has_front_matter(file);
        let is_text = has_extension(path, MARKDOWN) || has_extension(path, HTML);
        if is_text && (has_front_matter || is_post) {
            match self.old.document(file) {
                Ok((front_matter, body)) => {
                    self.add_source(Source::new(role.path, front_matter, body), &role, plan)
                }
                Err(_) if !role.is_built => plan.leave(Reason::Unpublished, path),
                Err(cause) => plan.leave(Reason::Unreadable, &cause),
            }
        } else if has_front_matter && (is_post || has_extension(path, &CONVERTED)) {
            plan.leave(Reason::Format, path);
        } else if is_post || !role.is_built {
            plan.leave(Reason::Unpublished, path);
        } else if has_front_matter {
            self.read_template(file, &role, plan);
        } else {
            self.read_static_file(file, &role, plan);
        }
    }

    /// Plans a file that has no front matter. Jekyll copied it, unless `defaults` withheld its
    /// address.
    fn read_static_file(&self, file: &str, role: &Role, plan: &mut Plan) {
        let address = address_of_file(role);
        let mut keys = values::empty();
        self.config.defaults.apply(&mut keys, address, role.collection());
        if values::flag(&keys, "published") == Some(false) {
            plan.leave(Reason::Unpublished, role.path);
        } else if address == "index.html" {
            let mut home = Source::empty("_pages/index.html".into());
            home.body = self.old.text(file).unwrap_or_default();
            plan.sources.push(home);
        } else {
            plan.publish(file, address);
            self.read_bare_page(file, role, plan);
        }
    }

    /// Adds the page that a plugin made of a Markdown file with no front matter, if one did.
    fn read_bare_page(&self, file: &str, role: &Role, plan: &mut Plan) {
        let (Kind::Other, Some(kind)) =
            (role.kind, github::bare_page(self.old, self.config, file, role.path))
        else {
            return;
        };
        let mut page = match self.old.document(file) {
            Ok((front_matter, body)) => Source::new(role.path, front_matter, body),
            Err(cause) => return plan.leave(Reason::Unreadable, &cause),
        };
        if kind == BarePage::Index {
            let folder = &role.path[..role.path.len() - url::split_name(role.path).1.len()];
            page.path = format!("_pages/{folder}index.md");
            page.set("permalink", &format!("/{folder}"));
        }
        // Beside a home page of the site's own, a file such as `CHANGELOG.md` is not for its
        // readers.
        let is_in_capitals =
            url::stem(role.path).chars().all(|c| c.is_ascii_uppercase() || "-_".contains(c));
        let has_own_home = self.old.first(&OWN_HOMES).is_some();
        if has_own_home && (is_in_capitals || kind == BarePage::Index) {
            page.set("unlisted", "true");
        }
        self.add_source(page, role, plan);
    }

    /// Plans a file such as `main.css` or `feed.xml` that has front matter, and so is a template.
    fn read_template(&self, file: &str, role: &Role, plan: &mut Plan) {
        let mut template = match self.old.document(file) {
            Ok((front_matter, body)) => Source::new(role.path, front_matter, body),
            Err(cause) => return plan.leave(Reason::Unreadable, &cause),
        };
        self.apply_settings(&mut template, role);
        if template.is_withheld() {
            return plan.leave(Reason::Unpublished, role.path);
        }
        match self.liquid().filled_in(&template) {
            Some(text) => {
                _ = plan.written.insert(format!("static/{}", address_of_file(role)), text)
            }
            None => plan.leave(Reason::Machinery, role.path),
        }
    }

    /// Whether Jekyll sees front matter in the file, which needs a first line of exactly three
    /// dashes.
    fn has_front_matter(&self, file: &str) -> bool {
        let Ok(opened) = fs::File::open(self.old.root.join(file)) else { return false };
        let mut line = Vec::new();
        let read = BufReader::new(opened.take(FENCE_BYTES)).read_until(b'\n', &mut line);
        read.is_ok() && line.trim_ascii_end() == b"---"
    }

    /// Gives a source the keys of `defaults`, and withholds it if Jekyll did.
    fn apply_settings(&self, source: &mut Source, role: &Role) {
        self.config.defaults.apply(&mut source.front_matter, role.path, Some(role.type_name()));
        source.is_template = source.flag("render_with_liquid") != Some(false);
        if !role.is_built {
            source.withhold();
        }
        // Only `false` withholds a source from Jekyll, so authors also keep a journal's name here.
        if source.flag("published").is_none()
            && let Some(other) = source.get("published").map(String::from)
        {
            source.set("old_published", &other);
            source.remove(&["published"]);
        }
        // The date of a page does not hold it back.
        let has_schedule = !matches!(role.kind, Kind::Other)
            && values::flag(&self.config.site, "future") != Some(true);
        if has_schedule && let Some(date) = source.date() {
            source.hold_until(date);
        }
    }

    fn add_source(&self, mut source: Source, role: &Role, plan: &mut Plan) {
        self.apply_settings(&mut source, role);
        source.aliases = values::strings(&source.front_matter, "redirect_from");
        // Jekyll splits tags at spaces, as it does categories.
        let tags = source.front_matter.get("tags").map(|tags| keys::categories("categories", tags));
        source.set_list("tags", &tags.unwrap_or_default());
        if let Kind::Post { above, inner } = role.kind {
            self.place_post(&mut source, above, inner, plan);
        } else {
            let inner = role.path.strip_prefix("_pages/").unwrap_or(role.path);
            if source.path.is_empty() {
                source.path = format!("_pages/{}", inner.trim_start_matches('_'));
            }
            match role.collection() {
                Some(name) => addresses::place_document(self.config, &mut source, name),
                None => addresses::place_page(self.config, &mut source),
            }
        }
        plan.withhold_if_lacking(&mut source);
        source.drop_text_if_redirected();
        if source.is_template {
            self.liquid().simplify(&mut source);
            self.liquid().take_lists_from_layout(&mut source);
        }
        if source.is_markdown() {
            source.body = kramdown::with_html_comments(&source.body);
        }
        footnotes::hide_unused(&mut source);
        plan.sources.push(source);
    }

    /// Gives a post its new path, its categories and its old address. `above` has the folders that
    /// hold `_posts`, and `inner` the path below it.
    fn place_post(&self, source: &mut Source, above: &str, inner: &str, plan: &Plan) {
        source.path = format!("_posts/{above}{inner}");
        let mut name = source::name_as_written(inner, Name::of_post);
        name.words.truncate(name.words.trim_end_matches('.').len());
        let Some(Ok(day)) = name.date else { return source.withhold() };
        let mut categories: Vec<String> = above.split_terminator('/').map(String::from).collect();
        categories.extend(addresses::categories(source));
        source.remove(&["category"]);
        source.set_list("categories", &categories);
        addresses::place_post(self.config, source, &name, date::midnight(day), plan);
    }
}

/// Returns the address at which Jekyll published a file that is no page and no post.
fn address_of_file<'p>(role: &Role<'p>) -> &'p str {
    if role.collection().is_some() { role.path.trim_start_matches('_') } else { role.path }
}
