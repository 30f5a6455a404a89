//! Tells which links lead out of a site that lies below a sub-path, to its neighbours on the host.
//!
//! A site at `https://example.org/en` may link to `../` or to `/de/`. totem cannot check those, and
//! leaves them as they are.

use std::sync::OnceLock;

use foldhash::HashSet;

use super::paths::Found;
use crate::diagnostic::Rule;
use crate::model::catalog::{Catalog, HOME};
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::output_path::OutputPath;
use crate::names::{HTML, INDEX, MARKDOWN, is_markdown_or_html};
use crate::text::{folded, language_tag, url};

/// A name of this many letters or more that is one slip from a name of the site is a misspelling.
/// Shorter ones, such as `de` and `en`, are all that close to each other.
const SHORTEST_MISSPELLING: usize = 4;

/// The facts by which such a link is told from a broken one.
pub struct Neighbours<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    sub_path: String,
    /// The first name in each path of the site, and in its sub-path. Most builds need none of
    /// them, so they are gathered only once a link leads nowhere.
    own_names: OnceLock<HashSet<String>>,
}

impl<'a> Neighbours<'a> {
    /// Returns `None` for a site at the top of its host, which has no neighbours.
    pub fn new(cx: Context<'a>, catalog: &'a Catalog) -> Option<Self> {
        let sub_path = cx.settings.sub_path()?.into();
        Some(Self { cx, catalog, sub_path, own_names: OnceLock::new() })
    }

    fn gather_names(&self) -> HashSet<String> {
        let mut names = HashSet::default();
        names.insert(first_name(&self.sub_path));
        for section in self.catalog.sections.iter() {
            names.insert(first_name(&section.id));
            names.extend(section.addresses.iter().map(|address| first_name(&address.path)));
        }
        for (_, file) in self.cx.sources.all() {
            names.extend([first_name(&file.key), first_name(file.output_path().as_str())]);
        }
        names
    }

    /// Whether a link that is written in `file` leads to a neighbour. `found` is what it leads to
    /// if it is taken for a link within the site.
    pub fn is_meant(&self, address: &str, file: Option<FileId>, found: Option<&Found>) -> bool {
        let path = url::decode(url::split_suffix(address).0);
        match found {
            // Within the site `..` stops at the root, so that `../` is found as home.
            Some(Found::Section(HOME)) => {
                self.climbs_out(&path, file) && !url::has_extension(&path, MARKDOWN)
            }
            Some(_) => false,
            None => {
                (path.starts_with('/') || self.climbs_out(&path, file)) && !self.may_be_own(&path)
            }
        }
    }

    /// Whether a relative path leaves the site from every address that its file has or once had.
    /// One that would leave the host too was written for some other place.
    fn climbs_out(&self, path: &str, file: Option<FileId>) -> bool {
        if path.starts_with('/') || url::join("", path).is_some() {
            return false;
        }
        let mut places = Vec::new();
        if let Some(file) = file
            && let Some(section) = self.catalog.section_of(file)
        {
            let section = &self.catalog[section];
            places.push(self.cx.sources[file].output_path());
            places.push(section.page_path().clone());
            places.extend(section.addresses.iter().map(|old| OutputPath::for_address(&old.path)));
        }
        url::join(&self.sub_path, path).is_some()
            && places.iter().all(|place| url::join(place.folder(), path).is_none())
    }

    /// Whether a path that leads nowhere was probably meant for this site.
    fn may_be_own(&self, path: &str) -> bool {
        let name = first_name(url::from_root(path));
        let own_names = self.own_names.get_or_init(|| self.gather_names());
        let is_near = |own: &String| strsim::osa_distance(own, &name) <= 1;
        let is_page = url::split_extension(path).1.is_empty() || url::has_extension(path, HTML);
        !is_page
            || own_names.contains(&name)
            || (name.chars().count() >= SHORTEST_MISSPELLING && own_names.iter().any(is_near))
    }
}

/// Gives a note for a link deep into a neighbour, which may as well be left from an older site. One
/// to a neighbour's front page, or into a language's folder, gets none.
pub fn note_if_doubtful(cx: Context, address: &str, file: Option<FileId>) {
    let path = url::from_root(url::split_suffix(address).0);
    let (first, rest) = path.split_once('/').unwrap_or((path, ""));
    if let Some(file) = file
        && !["", INDEX].contains(&rest)
        && !language_tag::is_valid(first)
    {
        let message = format!("`{address}` lies outside the path in `url`, and is not checked");
        cx.note(file, Rule::BrokenLink, message, "correct it, or write its whole address");
    }
}

/// Returns the first name of a path in lower case, and without a page's extension.
fn first_name(path: &str) -> String {
    let name = path.trim_start_matches('/').split('/').next().unwrap_or_default();
    folded(if is_markdown_or_html(name) { url::split_extension(name).0 } else { name })
}
