//! What Hugo's and Zola's `content` folders have in common: sections, bundles and translations.

use std::collections::{BTreeMap, BTreeSet};

use super::old_site::OldSite;
use super::plan::{Generator, Plan, Reason};
use super::source::{self, Source};
use super::values;
use crate::model::name::Name;
use crate::read::field::Value;
use crate::text::url::{split_extension, split_name};

const USUAL_BLOGS: [&str; 5] = ["post", "posts", "blog", "articles", "news"];
/// Fewer dated files at the top of `content` are pages such as About, and no blog.
const FEWEST_AT_TOP: usize = 4;

/// The front matter of each folder's `_index`.
pub type Sections = BTreeMap<String, Value>;

/// A source with its place in the content.
pub struct Entry {
    pub source: Source,
    /// Below the content folder, with no language and no extension.
    pub stem: String,
    /// Nothing for the site's main language.
    pub language: Option<String>,
}

impl Entry {
    /// `languages` begin with the main one.
    pub fn read(
        old: &OldSite,
        file: &str,
        path: &str,
        languages: &[String],
    ) -> Result<Self, String> {
        let (header, body) = old.document(file)?;
        let stem = split_extension(path).0;
        let (bare, code) = split_extension(stem);
        let position = languages.iter().position(|known| known.eq_ignore_ascii_case(code));
        Ok(Self {
            source: Source::new(path, header, body),
            stem: if position.is_some() { bare } else { stem }.into(),
            language: position.is_some_and(|position| position > 0).then(|| code.into()),
        })
    }

    pub fn folder(&self) -> &str {
        split_name(&self.stem).0
    }

    /// Whether it is the page of a section, which lists others.
    pub fn is_section(&self) -> bool {
        split_name(&self.stem).1 == "_index"
    }

    /// Whether it stands for its folder.
    pub fn is_index(&self) -> bool {
        self.is_section() || split_name(&self.stem).1 == "index"
    }

    /// The stem, or the folder for an index.
    pub fn page(&self) -> &str {
        if self.is_index() { self.folder() } else { &self.stem }
    }

    /// The top folder, which is empty for a page that lies in none.
    pub fn section(&self) -> &str {
        self.page().split_once('/').map_or("", |(section, _)| section)
    }

    /// `es/` for a translation.
    pub fn prefix(&self) -> String {
        self.language.as_ref().map(|code| format!("{code}/")).unwrap_or_default()
    }

    fn is_dated(&self) -> bool {
        let is_named = matches!(Name::of_post(&format!("{}.md", self.page())).date, Some(Ok(_)));
        !self.is_section() && (is_named || values::date(&self.source.header, &["date"]).is_some())
    }
}

/// The folder and all that hold it, up to the empty path.
pub fn ancestors(folder: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(folder), |folder| (!folder.is_empty()).then(|| split_name(folder).0))
}

pub fn sections(entries: &[Entry]) -> Sections {
    let mut sections = Sections::new();
    for entry in entries.iter().filter(|entry| entry.is_section()) {
        if entry.language.is_none() || !sections.contains_key(entry.folder()) {
            sections.insert(entry.folder().into(), entry.source.header.clone());
        }
    }
    sections
}

pub fn is_in_draft_section(entry: &Entry, sections: &Sections) -> bool {
    let mut above = ancestors(entry.folder()).filter_map(|folder| sections.get(folder));
    above.any(is_draft)
}

/// Only `draft` holds for the pages of a section. Other keys withhold the section's own page.
fn is_draft(header: &Value) -> bool {
    let fields = values::fields(header, "");
    fields.iter().any(|field| field.key == "draft" && source::withholds(field))
}

/// Gives each entry its path in the new site. `named` are the sections that the site calls its blog.
pub fn sort_out(entries: &mut [Entry], named: &[&str], plan: &mut Plan) {
    let blogs = blog_folders(entries, named);
    for entry in entries {
        let is_post = entry.is_dated() && blogs.contains(entry.section());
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
    for entry in entries.iter().filter(|entry| entry.is_dated()) {
        *counts.entry(entry.section()).or_default() += 1;
    }
    counts.retain(|folder, count| !folder.is_empty() || *count >= FEWEST_AT_TOP);
    let most = counts.values().max().copied();
    counts.retain(|folder, count| {
        Some(*count) == most || USUAL_BLOGS.contains(folder) || named.contains(folder)
    });
    counts.into_keys().map(String::from).collect()
}

/// Publishes each file among the content below the address of the nearest index. A draft's files
/// stay beside it, and so private. Each resource is a file, with its path below the content folder.
pub fn place_resources(resources: &[(&str, &str)], entries: &[Entry], plan: &mut Plan) {
    let mut indexes: BTreeMap<&str, Vec<&Entry>> = BTreeMap::new();
    for entry in entries.iter().filter(|entry| entry.is_index()) {
        indexes.entry(entry.folder()).or_default().push(entry);
    }
    for (file, path) in resources {
        let mut above = ancestors(split_name(path).0);
        let found = above.find_map(|folder| indexes.get_key_value(folder));
        // In Zola a section has only the files right beside it, and the others belong to nothing.
        let is_owned = found.is_some_and(|(folder, owners)| {
            !owners[0].is_section() || **folder == *split_name(path).0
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
        for owner in owners {
            // Hugo's translations share one copy, but a link from one needs its own here.
            let is_shared =
                plan.generator == Generator::Hugo && owner.language.is_some() && owners.len() > 1;
            if !is_shared || owner.source.body.contains(split_name(below).1) {
                place_resource(file, below, &owner.source, plan);
            }
        }
    }
}

fn place_resource(file: &str, below: &str, owner: &Source, plan: &mut Plan) {
    let folder = split_name(&owner.path).0;
    if !owner.is_withheld() {
        let address = owner.address.as_deref().unwrap_or_default().trim_end_matches(".html");
        plan.publish(file, &format!("{address}/{below}"));
    } else if folder.contains('/') {
        plan.copies.insert(format!("{folder}/{below}"), file.into());
    } else {
        plan.leave(Reason::Unpublished, file);
    }
}

/// Publishes those of the files that a published source names. Each comes with its address.
pub fn publish_if_named(files: &[(&str, &str)], plan: &mut Plan) {
    if files.is_empty() {
        return;
    }
    let published = plan.sources.iter().filter(|source| !source.is_withheld());
    let text: String = published.map(Source::text).collect();
    let words = text.split(|c: char| c.is_whitespace() || "\"'()<>[]=#?,".contains(c));
    let paths: BTreeSet<&str> = words.filter(|word| word.contains('.')).flat_map(endings).collect();
    for (file, path) in files {
        // A shortcode often adds the first folder, as in `images/`.
        if endings(path).take(2).any(|ending| paths.contains(ending)) {
            plan.publish(file, path);
        }
    }
}

/// `a/b/c`, `b/c` and `c`.
fn endings(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| Some(path.split_once('/')?.1))
}

/// The files in `folder` of each theme, with their paths below that.
pub fn of_themes<'o>(old: &'o OldSite, folder: &str) -> Vec<(&'o str, &'o str)> {
    let inside = |path: &'o str| path.split_once('/')?.1.strip_prefix(folder)?.strip_prefix('/');
    old.below("themes").into_iter().filter_map(|(file, path)| Some((file, inside(path)?))).collect()
}
