//! Settles where each section's own page goes.

use foldhash::HashSet;

use super::catalog::{Catalog, HOME};
use super::context::Context;
use super::id::SectionId;
use super::name::without_draft;
use super::section::{Address, Section};
use crate::names::{ATOM, NOT_FOUND, RSS, SITEMAP, STYLESHEET};
use crate::options::Layout;
use crate::text::portable::NAME_BYTES;
use crate::text::url::split_extension;
use crate::text::{folded, url};

pub const INDEX: &str = "index.html";

/// The path that a section's own page has unless it asks for another.
pub fn usual_path(section: &Section) -> String {
    if section.id == "home" { INDEX.into() } else { format!("{}/{INDEX}", section.id) }
}

/// The addresses that must lead to the section, less the one at which it is.
pub fn old_addresses(layout: Layout, section: &Section) -> Vec<Address> {
    let mut all: Vec<Address> = Vec::new();
    if layout.has_own_pages() {
        // No anchor can stand for an old id here, so each has a page.
        let aliases = section.aliases.iter().cloned();
        let paths = [(usual_path(section), 0)].into_iter().chain(aliases);
        all.extend(paths.map(|(path, offset)| Address { path, offset, is_guess: false }));
    }
    if !section.draft {
        all.extend(section.addresses.iter().cloned());
    }
    let own = if section.id == "home" { INDEX } else { &section.own_page };
    let mut seen: HashSet<String> = [folded(own)].into_iter().collect();
    all.retain(|address| seen.insert(folded(&Address::file(&address.path))));
    all
}

/// The paths at which the output has some section's page, or a redirect to one.
pub fn page_paths(layout: Layout, catalog: &Catalog) -> HashSet<String> {
    let mut paths = HashSet::default();
    paths.insert(INDEX.into());
    if layout.has_own_pages() && catalog.find("404").is_some() {
        paths.insert(NOT_FOUND.into());
    }
    for section in catalog.sections.iter() {
        paths.insert(section.own_page.clone());
        let old = old_addresses(layout, section);
        paths.extend(old.iter().map(|address| Address::file(&address.path)));
    }
    paths
}

/// A wish that cannot be met is passed over here, and reported when its redirect is refused too.
pub fn place(cx: Context, catalog: &mut Catalog) {
    catalog.sections.iter_mut().for_each(|section| section.own_page = usual_path(section));
    let mut movers: Vec<SectionId> = catalog.by_seniority().filter(|id| *id != HOME).collect();
    movers.retain(|id| catalog[*id].wanted_page.is_some() || catalog[*id].is_verbatim);
    if movers.is_empty() {
        return;
    }
    movers.sort_by_key(|id| catalog[*id].draft);
    let mut taken = Taken::default();
    [RSS, ATOM, SITEMAP, STYLESHEET].into_iter().for_each(|path| taken.add(path));
    catalog.sections.iter().for_each(|section| taken.add(&section.own_page));
    cx.sources
        .all()
        .filter(|(_, file)| !file.is_source)
        .for_each(|(_, file)| taken.add(&file.destination()));
    for id in &movers {
        let section = &mut catalog.sections[*id];
        if section.is_verbatim && section.wanted_page.is_none() {
            let own_path = section.file.map(|file| published_path(&cx.sources[file].destination()));
            claim(section, own_path, &mut taken);
        }
    }
    for id in movers {
        let section = &mut catalog.sections[id];
        claim(section, section.wanted_page.clone(), &mut taken);
    }
}

fn published_path(destination: &str) -> String {
    let (stem, extension) = split_extension(destination);
    format!("{}.{extension}", without_draft(stem))
}

fn claim(section: &mut Section, path: Option<String>, taken: &mut Taken) {
    let Some(path) = path else { return };
    let is_reserved = (path == NOT_FOUND && section.id != "404") || is_page_of_list(&path);
    // A path that differs only in letter case from the usual one takes its place.
    if folded(&path) == folded(&section.own_page) || (!is_reserved && taken.claim(&path).is_ok()) {
        section.own_page = path;
    }
}

/// `…/page/2/index.html`, which a long list may need.
pub fn is_page_of_list(path: &str) -> bool {
    let mut names = path.rsplit('/');
    names.next() == Some(INDEX)
        && names.next().is_some_and(|number| number.parse::<u32>().is_ok())
        && names.next() == Some("page")
}

/// The output's files and folders, in lower case, since some systems do not tell the cases apart.
#[derive(Default)]
pub struct Taken {
    files: HashSet<String>,
    folders: HashSet<String>,
}

impl Taken {
    pub fn add(&mut self, path: &str) {
        let path = folded(path);
        self.folders.extend(path.match_indices('/').map(|(end, _)| path[..end].to_owned()));
        self.files.insert(path);
    }

    /// The error says why no file can be written at `path`.
    pub fn claim(&mut self, path: &str) -> Result<(), &'static str> {
        if !url::is_contained(path) || url::is_absolute(path) || path.starts_with(".totem-") {
            return Err("it leads out of the output folder");
        }
        if path.contains(|c: char| "\\?".contains(c) || c.is_control())
            || path.split('/').any(|name| name.len() > NAME_BYTES)
        {
            return Err("it cannot be the name of a file");
        }
        if self.is_in_the_way(path) {
            return Err("another file is there");
        }
        self.add(path);
        Ok(())
    }

    /// Whether a file or a folder has this path, or a file has that of a folder above it.
    pub fn is_in_the_way(&self, path: &str) -> bool {
        let folded = folded(path);
        let is_below_file =
            folded.match_indices('/').any(|(end, _)| self.files.contains(&folded[..end]));
        self.files.contains(&folded) || self.folders.contains(&folded) || is_below_file
    }
}
