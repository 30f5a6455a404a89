//! Reads what Hugo's and Zola's `content` folders have in common: sections, bundles and
//! translations.
//!
//! In this folder, a section is what those generators call so: a folder of the content, with its
//! `_index` page. A bundle is a folder with one `index` page and its files.

use std::collections::{BTreeMap, BTreeSet};

use super::old_site::OldSite;
use super::plan::{Generator, Plan, Reason};
use super::source::{self, Source};
use super::themes::table::{self, LAYOUTS};
use super::values;
use crate::read::field::Value;
use crate::read::name::Name;
use crate::text::url::{split_extension, split_name};

const USUAL_BLOGS: [&str; 5] = ["post", "posts", "blog", "articles", "news"];
const USUAL_PAGES: [&str; 2] = ["page", "pages"];
/// The top of `content` is a blog only if it has this many dated files. Fewer are pages such as
/// About.
const FEWEST_AT_TOP: usize = 4;

/// The front matter of each folder's `_index`.
pub type Sections = BTreeMap<String, Value>;

/// A file that is no source: its path in the old site, and its path below the folder that holds it.
pub type Resource<'o> = (&'o str, &'o str);

/// A source, with its place in the old `content` folder.
pub struct Entry {
    pub source: Source,
    /// The path below the content folder, with no language and no extension.
    pub stem: String,
    /// The code of the source's language. It is `None` for the site's main language.
    pub language: Option<String>,
    pub files: Files,
    /// Whether the source cannot be moved. It still decides about the files and pages below it.
    pub stays_behind: bool,
}

/// The fate of the files in the folder that a source stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Files {
    /// The files are published below the source's address.
    Published,
    /// The files stay beside the source, where a build publishes only those that a page refers to.
    Kept,
    /// The source has no say over them.
    NotOwned,
}

impl Entry {
    /// Reads one source. `languages` begin with the main one. A file that cannot be read may be a
    /// draft, and so is taken for one. The cause is then returned with it.
    pub fn read(
        old: &OldSite,
        file: &str,
        path: &str,
        languages: &[String],
    ) -> (Self, Option<String>) {
        let document = old.document(file);
        let fault = document.as_ref().err().cloned();
        let (front_matter, body) = document.unwrap_or((values::empty(), String::new()));
        let mut source = Source::new(path, front_matter, body);
        if fault.is_some() {
            source.withhold();
        }
        let stem = split_extension(path).0;
        let (bare, code) = split_extension(stem);
        let position = languages.iter().position(|known| known.eq_ignore_ascii_case(code));
        let entry = Self {
            source,
            stem: if position.is_some() { bare } else { stem }.into(),
            language: position.is_some_and(|position| position > 0).then(|| code.into()),
            files: Files::NotOwned,
            stays_behind: fault.is_some(),
        };
        (entry, fault)
    }

    /// Returns the folder that holds the source.
    pub fn folder(&self) -> &str {
        split_name(&self.stem).0
    }

    /// Whether the source is the page of a section, which lists others.
    pub fn is_section(&self) -> bool {
        split_name(&self.stem).1 == "_index"
    }

    /// Whether the source stands for its folder.
    pub fn is_index(&self) -> bool {
        self.is_section() || split_name(&self.stem).1 == "index"
    }

    /// Returns the stem, or the folder for an index.
    pub fn page(&self) -> &str {
        if self.is_index() { self.folder() } else { &self.stem }
    }

    /// Returns the top folder, which is empty for a page that lies in none.
    pub fn section(&self) -> &str {
        self.page().split_once('/').map_or("", |(section, _)| section)
    }

    /// Returns the folder of a translation's language, such as `es/`. It is empty for the main
    /// language.
    pub fn prefix(&self) -> String {
        self.language.as_ref().map(|code| format!("{code}/")).unwrap_or_default()
    }

    /// Withholds the source, and the files of its bundle, if the old output lacks it.
    pub fn withhold_if_lacking(&mut self, plan: &Plan) {
        if plan.withhold_if_lacking(&mut self.source)
            && self.files == Files::Published
            && !self.is_section()
        {
            self.files = Files::Kept;
        }
    }

    /// Whether the source is a post if it lies in a blog's folder. Themes' own pages have dates
    /// too.
    fn may_be_post(&self) -> bool {
        let layout = self.source.get("layout").and_then(|name| table::look_up(LAYOUTS, name));
        let is_index = layout.is_some() && self.source.body.trim().is_empty();
        self.is_dated() && !is_index && !USUAL_PAGES.contains(&self.section())
    }

    /// Whether the source has a date, in its name or its front matter. A section's page never
    /// counts as dated.
    pub fn is_dated(&self) -> bool {
        let is_named = matches!(Name::of_post(&format!("{}.md", self.page())).date, Some(Ok(_)));
        !self.is_section()
            && (is_named || values::date(&self.source.front_matter, &["date"]).is_some())
    }
}

/// Returns the folder and each one above it, up to the empty path.
pub fn ancestors(folder: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(folder), |folder| (!folder.is_empty()).then(|| split_name(folder).0))
}

/// Returns the front matter of each section. That in the main language wins.
pub fn sections(entries: &[Entry]) -> Sections {
    let mut sections = Sections::new();
    for entry in entries.iter().filter(|entry| entry.is_section()) {
        if entry.language.is_none() || !sections.contains_key(entry.folder()) {
            sections.insert(entry.folder().into(), entry.source.front_matter.clone());
        }
    }
    sections
}

/// Whether any section above the entry is a draft.
pub fn is_in_draft_section(entry: &Entry, sections: &Sections) -> bool {
    let mut above = ancestors(entry.folder()).filter_map(|folder| sections.get(folder));
    above.any(is_draft)
}

/// Whether a section's front matter withholds its pages too. Only `draft` does, and other keys
/// withhold just the section's own page.
pub fn is_draft(front_matter: &Value) -> bool {
    let fields = values::fields(front_matter, "");
    fields.iter().any(|field| field.key == "draft" && source::withholds(field))
}

/// Gives each entry its path in the new site. `named` are the sections that the site calls its
/// blog.
pub fn sort_out(entries: &mut [Entry], named: &[&str], plan: &mut Plan) {
    let blogs = blog_folders(entries, named);
    for entry in entries {
        let is_post = entry.may_be_post() && blogs.contains(entry.section());
        let extension = split_extension(&entry.source.origin).1;
        let stem = if entry.is_section() {
            format!("{}/index", entry.folder())
        } else {
            entry.stem.clone()
        };
        // `_posts` takes the place of the only blog's folder.
        let skipped = if is_post && blogs.len() == 1 { entry.section().len() } else { 0 };
        let inner = stem[skipped..].trim_start_matches('/');
        let top = if is_post { "_posts" } else { "_pages" };
        entry.source.path = format!("{top}/{}{inner}.{extension}", entry.prefix());
        if let Some(code) = &entry.language {
            entry.source.set("lang", code);
        }
        if is_post && let Some(address) = entry.source.address.clone() {
            plan.set_guid(&mut entry.source, &address);
        }
    }
}

fn blog_folders(entries: &[Entry], named: &[&str]) -> BTreeSet<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for entry in entries.iter().filter(|entry| entry.may_be_post()) {
        *counts.entry(entry.section()).or_default() += 1;
    }
    counts.retain(|folder, count| !folder.is_empty() || *count >= FEWEST_AT_TOP);
    let most = counts.values().max().copied();
    counts.retain(|folder, count| {
        Some(*count) == most || USUAL_BLOGS.contains(folder) || named.contains(folder)
    });
    counts.into_keys().map(String::from).collect()
}

/// Gives each file among the content to the nearest source that stands for a folder above it.
pub fn place_resources(resources: &[Resource], entries: &[Entry], plan: &mut Plan) {
    let mut by_folder: BTreeMap<String, Vec<&Entry>> = BTreeMap::new();
    for entry in entries.iter().filter(|entry| entry.files != Files::NotOwned) {
        by_folder.entry(entry.page().to_lowercase()).or_default().push(entry);
    }
    for (file, path) in resources {
        let mut above = ancestors(split_name(path).0);
        let found = above.find_map(|folder| Some((folder, by_folder.get(&folder.to_lowercase())?)));
        // In Zola a section has only the files right beside it, and the others belong to nothing.
        let is_owned = found.is_some_and(|(folder, owners)| {
            !owners[0].is_section() || folder == split_name(path).0
        });
        if plan.generator == Generator::Zola && !is_owned {
            plan.leave(Reason::Unpublished, file);
            continue;
        }
        let Some((folder, owners)) = found else {
            plan.publish(file, path);
            continue;
        };
        let below = path[folder.len()..].trim_start_matches('/');
        // Hugo's translations share one copy of a file. A translation that links to it needs its
        // own copy here.
        let is_shared = plan.generator == Generator::Hugo
            && owners
                .iter()
                .any(|owner| owner.language.is_none() && owner.files == Files::Published);
        for owner in owners {
            let is_named = owner.source.body.contains(split_name(below).1);
            if !is_shared || owner.language.is_none() || is_named {
                place_resource(file, below, owner, plan);
            }
        }
    }
}

fn place_resource(file: &str, below: &str, owner: &Entry, plan: &mut Plan) {
    let path = &owner.source.path;
    let folder = if owner.is_index() { split_name(path).0 } else { split_extension(path).0 };
    if owner.files == Files::Published {
        let address = owner.source.address.as_deref().unwrap_or_default();
        plan.publish(file, &format!("{}/{below}", address.trim_end_matches(".html")));
    } else if folder.contains('/') {
        plan.copies.insert(format!("{folder}/{below}"), file.into());
    } else {
        plan.leave(Reason::Unpublished, file);
    }
}

/// Offers the files in each theme's `static` folder.
pub fn offer_files_of_themes(old: &OldSite, plan: &mut Plan) {
    for (file, path) in old.below("themes") {
        if let Some(address) =
            path.split_once('/').and_then(|(_, inner)| inner.strip_prefix("static/"))
        {
            plan.offer(file, address);
        }
    }
}
