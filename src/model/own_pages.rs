//! Decides the path of each section's own page, and which old addresses lead to it.

use foldhash::HashSet;

use super::catalog::{Catalog, HOME};
use super::context::Context;
use super::file::Folder;
use super::id::SectionId;
use super::output::File;
use super::output_path::OutputPath;
use super::section::Section;
use crate::conventions::addresses::Address;
use crate::options::Layout;
use crate::read::name::without_draft;
use crate::text::portable::NAME_BYTES;
use crate::text::url::split_extension;
use crate::text::{folded, url};

/// Returns the path that a section's own page has unless it asks for another, such as
/// `about/index.html`.
pub fn usual_path(section: &Section) -> OutputPath {
    if section.id == "home" { OutputPath::INDEX } else { OutputPath::index_of(&section.id) }
}

/// Returns the addresses that must redirect to the section. The one at which its own page lies is
/// not among them.
pub fn old_addresses(layout: Layout, section: &Section) -> Vec<Address> {
    let mut all: Vec<Address> = Vec::new();
    if layout.has_own_pages() {
        // In the stack, an anchor stands for each alias. Own pages have no such place, so each
        // alias gets a redirect.
        let aliases = section.aliases.iter().cloned();
        let paths = [(usual_path(section).to_string(), 0)].into_iter().chain(aliases);
        all.extend(paths.map(|(path, offset)| Address { path, offset, is_guess: false }));
    }
    if !section.draft {
        all.extend(section.addresses.iter().cloned());
    }
    let own = match &*section.id {
        "home" => Some(&OutputPath::INDEX),
        "404" if !layout.has_own_pages() => Some(&OutputPath::NOT_FOUND),
        _ => section.own_page.as_ref(),
    };
    let mut seen: HashSet<String> = own.map(|own| folded(own.as_str())).into_iter().collect();
    all.retain(|address| seen.insert(folded(OutputPath::for_address(&address.path).as_str())));
    all
}

/// Returns every path at which the output has a section's page, or a redirect to one.
pub fn page_paths(layout: Layout, catalog: &Catalog) -> HashSet<OutputPath> {
    let mut paths = HashSet::default();
    paths.insert(OutputPath::INDEX);
    if !layout.embeds_files() && catalog.find("404").is_some() {
        paths.insert(OutputPath::NOT_FOUND);
    }
    for section in catalog.sections.iter() {
        paths.extend(section.own_page.clone());
        let old = old_addresses(layout, section);
        paths.extend(old.iter().map(|address| OutputPath::for_address(&address.path)));
    }
    paths
}

/// Sets each section's `own_page`. A wish for a path that is taken is passed over here. It is
/// reported later, when the redirect from that path is refused too.
pub fn place(cx: Context, catalog: &mut Catalog) {
    catalog.sections.iter_mut().for_each(|section| section.own_page = Some(usual_path(section)));
    let mut movers: Vec<SectionId> = catalog.by_seniority().filter(|id| *id != HOME).collect();
    movers.retain(|id| catalog[*id].wanted_page.is_some() || catalog[*id].is_verbatim);
    if movers.is_empty() {
        return;
    }
    movers.sort_by_key(|id| catalog[*id].draft);
    let mut taken = Taken::default();
    for path in [OutputPath::RSS, OutputPath::ATOM, OutputPath::SITEMAP, OutputPath::STYLESHEET] {
        taken.add(&path);
    }
    catalog.sections.iter().for_each(|section| taken.add(section.page_path()));
    cx.sources
        .all()
        .filter(|(_, file)| !file.is_source && file.folder != Folder::Data)
        .for_each(|(_, file)| taken.add(&file.output_path()));
    for id in &movers {
        let section = &mut catalog.sections[*id];
        if section.is_verbatim && section.wanted_page.is_none() {
            let own_path = section.file.map(|file| published_path(&cx.sources[file].output_path()));
            claim(section, own_path, &mut taken);
        }
    }
    for id in movers {
        let section = &mut catalog.sections[id];
        claim(section, section.wanted_page.clone(), &mut taken);
    }
}

/// Returns the path without the word `DRAFT`, as it will be once the source is published.
fn published_path(path: &OutputPath) -> OutputPath {
    let (stem, extension) = split_extension(path.as_str());
    OutputPath::new(format!("{}.{extension}", without_draft(stem)))
}

/// Moves the section's own page to `path`, if that is free.
fn claim(section: &mut Section, path: Option<OutputPath>, taken: &mut Taken) {
    let Some(path) = path else { return };
    let is_reserved =
        (path == OutputPath::NOT_FOUND && section.id != "404") || path.is_page_of_list();
    // A path that differs only in letter case from the usual one takes its place.
    let is_usual = folded(path.as_str()) == folded(section.page_path().as_str());
    if is_usual || (!is_reserved && taken.claim(&path).is_ok()) {
        section.own_page = Some(path);
    }
}

/// The files and folders that the output has so far. They are kept in lower case, since some
/// systems do not tell the cases apart.
#[derive(Default)]
pub struct Taken {
    files: HashSet<String>,
    folders: HashSet<String>,
}

impl Taken {
    /// Begins with the paths of these files taken.
    pub fn by(files: &[File]) -> Self {
        let mut taken = Self::default();
        files.iter().for_each(|file| taken.add(&file.path));
        taken
    }

    /// Marks a file's path as taken, and the folders above it.
    pub fn add(&mut self, path: &OutputPath) {
        let path = folded(path.as_str());
        self.folders.extend(path.match_indices('/').map(|(end, _)| path[..end].to_owned()));
        self.files.insert(path);
    }

    /// Takes `path` if a file can be written there. The error says why none can.
    pub fn claim(&mut self, path: &OutputPath) -> Result<(), &'static str> {
        let text = path.as_str();
        if !url::is_contained(text) || url::is_absolute(text) || text.starts_with(".totem-") {
            return Err("it leads out of the output folder");
        }
        if text.contains(|c: char| "\\?".contains(c) || c.is_control())
            || text.split('/').any(|name| name.len() > NAME_BYTES)
        {
            return Err("it cannot be the name of a file");
        }
        if self.is_in_the_way(path) {
            return Err("another file is there");
        }
        self.add(path);
        Ok(())
    }

    /// Whether a file or a folder has this path already, or a file has the path of a folder above
    /// it.
    pub fn is_in_the_way(&self, path: &OutputPath) -> bool {
        let folded = folded(path.as_str());
        let is_below_file =
            folded.match_indices('/').any(|(end, _)| self.files.contains(&folded[..end]));
        self.files.contains(&folded) || self.folders.contains(&folded) || is_below_file
    }
}
