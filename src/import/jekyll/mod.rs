//! Jekyll's folders: which file is a post, a page, a file to copy, or none of these.

mod addresses;
mod config;
pub mod liquid;

use std::fs;
use std::io::Read;

pub use config::{Config, NAMES as CONFIGS};

use super::old_site::{OldSite, is_tooling};
use super::plan::{Plan, Reason};
use super::source::Source;
use super::values;
use crate::model::name::Name;
use crate::names::{HTML, MARKDOWN};
use crate::read::field::Value;
use crate::read::{borrowed, date};
use crate::text::url::{self, has_extension};

/// Folders that only Jekyll and its tools read.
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
/// Jekyll made other files out of these.
const CONVERTED: [&str; 5] = ["scss", "sass", "coffee", "textile", "adoc"];

struct Jekyll<'a> {
    old: &'a OldSite,
    config: &'a Config,
}

pub fn read(old: &OldSite, config: &Config, plan: &mut Plan) {
    config.carry_over(old, plan);
    let site = Jekyll { old, config };
    let top = config.text(&["source"]).and_then(|folder| url::join("", folder));
    let collections = config.text(&["collections_dir"]).map(|folder| format!("{folder}/"));
    for (file, path) in old.below(&top.unwrap_or_default()) {
        let inner = collections.as_deref().and_then(|folder| path.strip_prefix(folder));
        site.read_file(file, inner.unwrap_or(path), plan);
    }
    if let Some(size) = values::number(&config.site, &["paginate"]) {
        plan.add_numbered_lists(config.text(&["paginate_path"]).unwrap_or("/page:num"), 2, size);
    }
}

impl Jekyll<'_> {
    /// `path` counts from Jekyll's `source`, and `file` from the top of the old site.
    fn read_file(&self, file: &str, path: &str, plan: &mut Plan) {
        if is_tooling(path) || CONFIGS.contains(&path) {
            return plan.leave(Reason::Machinery, path);
        }
        let mut machinery = MACHINERY.into_iter().chain(self.config.text(&["destination"]));
        if let Some(folder) = machinery.find(|folder| config::is_in(path, folder)) {
            return plan.leave(Reason::Machinery, folder);
        }
        let is_post = split_post(path).is_some();
        let is_withheld = self.config.withholds(path);
        let has_header = self.has_front_matter(file);
        let is_text = has_extension(path, MARKDOWN) || has_extension(path, HTML);
        if is_text && (has_header || is_post) {
            match self.old.document(file) {
                Ok((header, body)) => self.add_source(Source::new(path, header, body), plan),
                Err(cause) => plan.leave(Reason::Unreadable, &cause),
            }
        } else if has_header && !is_withheld {
            self.read_template(file, path, plan);
        } else if is_withheld || is_post {
            plan.leave(Reason::Unpublished, path);
        } else if path == "index.html" {
            let text = self.old.text(file).unwrap_or_default();
            let mut home = Source::empty("_pages/index.html".into());
            home.body = text;
            plan.sources.push(home);
        } else if self.config.collection(path).is_some() {
            plan.publish(file, path.trim_start_matches('_'));
        } else {
            plan.publish(file, path);
        }
    }

    /// A file such as `main.css` or `feed.xml` that has front matter.
    fn read_template(&self, file: &str, path: &str, plan: &mut Plan) {
        if has_extension(path, &CONVERTED) || split_post(path).is_some() {
            return plan.leave(Reason::Format, path);
        }
        let body = self.old.document(file).map(|(_, body)| body);
        match body.ok().and_then(|body| liquid::filled_in(&body, &self.config.site)) {
            Some(text) => _ = plan.written.insert(format!("static/{path}"), text),
            None => plan.leave(Reason::Machinery, path),
        }
    }

    fn has_front_matter(&self, file: &str) -> bool {
        let mut start = [0; 4];
        let opened = fs::File::open(self.old.root.join(file));
        let is_read = opened.and_then(|mut file| file.read_exact(&mut start)).is_ok();
        is_read && start.starts_with(b"---") && start[3].is_ascii_whitespace()
    }

    fn add_source(&self, mut source: Source, plan: &mut Plan) {
        let path = source.origin.clone();
        self.config.apply_defaults(&mut source.header, &path, split_post(&path).is_some());
        if self.config.withholds(&path) {
            source.withhold();
        }
        source.aliases = values::strings(&source.header, "redirect_from");
        // Jekyll parts tags at spaces, as it does categories.
        let tags = source.header.get("tags").map(|tags| borrowed::categories("categories", tags));
        source.set_list("tags", &tags.unwrap_or_default());
        match split_post(&path) {
            Some((above, inner)) => self.place_post(&mut source, above, inner, plan),
            None => {
                let inner = path.strip_prefix("_pages/").unwrap_or(&path);
                source.path = format!("_pages/{}", inner.trim_start_matches('_'));
                addresses::place_page(self.config, &mut source);
            }
        }
        source.body = liquid::simplified(&source, &self.config.site);
        plan.sources.push(source);
    }

    /// `above` has the folders that hold `_posts`, and `inner` the path below it.
    fn place_post(&self, source: &mut Source, above: &str, inner: &str, plan: &mut Plan) {
        source.path = format!("_posts/{above}{inner}");
        let mut name = Name::of_post(inner);
        name.words.truncate(name.words.trim_end_matches('.').len());
        let is_draft = source.origin.contains("_drafts/");
        let (Some(Ok(day)), false) = (&name.date, is_draft) else { return source.withhold() };
        if values::flag(&self.config.site, "future") != Some(true) {
            source.hold_until(
                values::date(&source.header, &["date"]).unwrap_or(date::earliest_start(*day)),
            );
        }
        let mut categories: Vec<String> = above.split_terminator('/').map(String::from).collect();
        for key in ["category", "categories"] {
            let own: Option<&Value> = source.header.get(key);
            categories.extend(own.map(|own| borrowed::categories(key, own)).unwrap_or_default());
        }
        source.remove(&["category"]);
        source.set_list("categories", &categories);
        addresses::place_post(self.config, source, &name, date::midnight(*day), plan);
        if source.is_listed() {
            addresses::add_archives(self.config, source, plan);
        }
    }
}

/// What stands before `_posts/` or `_drafts/` in a path, and what follows it.
fn split_post(path: &str) -> Option<(&str, &str)> {
    let splits = ["_posts/", "_drafts/"].into_iter().filter_map(|folder| path.split_once(folder));
    splits.into_iter().find(|(above, _)| above.is_empty() || above.ends_with('/'))
}
