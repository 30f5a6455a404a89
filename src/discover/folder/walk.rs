//! Lists the files in a project's folder of pages.

use std::fs::DirEntry;
use std::path::Path;

use super::project::Project;
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::disk::unreadable;
use crate::limits::BUNDLE_FILES;
use crate::names::{is_litter, is_markdown};
use crate::repository::Refusal;
use crate::text::url;

/// What a walk has found. The paths count from the top of the repository.
#[derive(Default)]
pub struct Listing {
    /// Each file's path, with its real path, which differs if a symlink leads to it.
    pub files: Vec<(String, String)>,
    /// The Markdown files that are hidden or ignored. Such folders are not even opened.
    pub refused: Vec<String>,
}

/// A folder that has still to be listed.
struct Pending {
    path: String,
    real: String,
    /// Whether the walk has followed a symlink to come here. It follows none to a further folder,
    /// so that it cannot go in a circle.
    is_linked: bool,
}

/// The state of one walk.
struct Walker<'a> {
    project: &'a Project,
    sink: &'a Sink,
    pending: Vec<Pending>,
    listing: Listing,
}

/// Lists the files. The error says that there are too many.
pub fn files(project: &Project, sink: &Sink) -> Result<Listing, Finding> {
    let top =
        Pending { path: project.source.clone(), real: project.source.clone(), is_linked: false };
    let mut walker = Walker { project, sink, pending: vec![top], listing: Listing::default() };
    let mut count = 0;
    while let Some(folder) = walker.pending.pop() {
        let entries = project.repository.top.join(&folder.real).read_dir();
        let entries = sink.ok(entries.map_err(|cause| unreadable(&folder.path, &cause)));
        for entry in entries.into_iter().flatten().flatten() {
            count += 1;
            if count > BUNDLE_FILES {
                let message = format!(
                    "the folder holds more than {BUNDLE_FILES} files, which is the limit for a bundle"
                );
                let help = "name the folder of the book itself, as in `totem bundle docs`";
                return Err(Place::file(&project.source).error(Rule::NoSite, message, help));
            }
            walker.visit(&folder, &entry);
        }
    }
    walker.listing.files.sort();
    Ok(walker.listing)
}

impl Walker<'_> {
    fn visit(&mut self, folder: &Pending, entry: &DirEntry) {
        let repository = &self.project.repository;
        let name = entry.file_name();
        let path = url::join(&folder.path, &name.to_string_lossy()).unwrap_or_default();
        let Some(name) = name.to_str() else {
            return self.skip(&path, "its name is not valid Unicode");
        };
        let Ok(mut kind) = entry.file_type() else { return };
        if is_litter(name) || self.project.tool.passes_over(name) {
            return;
        }
        let mut real = url::join(&folder.real, name).unwrap_or_default();
        if repository.check_name(&real, kind.is_dir()).is_err() {
            return self.listing.refused.extend(is_markdown(name).then_some(path));
        }
        let is_linked = kind.is_symlink();
        if is_linked {
            match self.follow(&real) {
                Ok(target) => (real, kind) = target,
                Err(why) => {
                    return self.skip(&path, &format!("the symlink's target {}", why.words()));
                }
            }
        }
        if kind.is_file() {
            self.listing.files.push((path, real));
        } else if is_linked && (folder.is_linked || Path::new(&folder.real).starts_with(&real)) {
            self.skip(&path, "the symlink may lead in a circle");
        } else if kind.is_dir() {
            self.pending.push(Pending { path, real, is_linked: is_linked || folder.is_linked });
        }
    }

    /// Returns the real path and the kind of a symlink's target, if that may be read.
    fn follow(&self, link: &str) -> Result<(String, std::fs::FileType), Refusal> {
        let repository = &self.project.repository;
        let real = repository.real_path(link)?;
        let kind = repository.top.join(&real).metadata().or(Err(Refusal::Missing))?.file_type();
        repository.check(&real, kind.is_dir())?;
        Ok((real, kind))
    }

    fn skip(&self, path: &str, why: &str) {
        let help = "put a copy here, if it belongs to the book";
        self.sink.add(Place::file(path).warning(
            Rule::SkippedFile,
            format!("skipped: {why}"),
            help,
        ));
    }
}
