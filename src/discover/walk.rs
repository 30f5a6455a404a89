//! Walks one content folder. It passes over what editors leave behind, and over symlinks that lead
//! where they must not.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::disk::{child, unreadable};
use crate::model::file::{Folder, SiteFile};
use crate::names::is_litter;
use crate::read::name::is_draft_path;
use crate::text::nfc;

/// Returns every file in one of the site's top folders. No symlink is followed into `output`.
pub fn folder(root: &Path, folder: Folder, output: &Path, sink: &Sink) -> Vec<SiteFile> {
    let Some(name) = child(root, folder.name()) else { return Vec::new() };
    let walker = Walker { root, output };
    let mut entries = Vec::new();
    // These symlinks lead to drafts, so whatever lies below them is a draft too, whatever its name.
    let mut draft_links: Vec<PathBuf> = Vec::new();
    let top_length = root.join(&name).to_string_lossy().len();
    let mut walk = WalkDir::new(root.join(&name)).follow_links(true).into_iter();
    while let Some(found) = walk.next() {
        let found = match found {
            Ok(found) => found,
            Err(error) => {
                // Emacs marks an open file with a symlink that leads nowhere.
                let name = error.path().and_then(Path::file_name).unwrap_or_default();
                if !is_litter(&name.to_string_lossy()) {
                    sink.add(walker.explain(&error));
                }
                continue;
            }
        };
        let admitted = sink.ok(walker.admit(&found, &mut draft_links)).unwrap_or(false);
        if !admitted && found.file_type().is_dir() {
            walk.skip_current_dir();
        } else if admitted && found.file_type().is_file() {
            // Taking the folder's path off as text is far quicker than comparing its components.
            let path =
                [&name, &found.path().to_string_lossy()[top_length..].replace(MAIN_SEPARATOR, "/")]
                    .map(|piece| &**piece)
                    .concat();
            let key = [folder.name(), &nfc(&path[name.len()..])].concat();
            let draft = is_draft_path(&key)
                || draft_links.iter().any(|link| found.path().starts_with(link));
            let path: Arc<str> = path.into();
            let key = if *key == *path { path.clone() } else { key.into() };
            entries.push(SiteFile {
                path,
                key,
                folder,
                draft,
                is_source: false,
                belongs_to_draft: false,
            });
        }
    }
    entries
}

/// The two folders that decide where a symlink may lead.
struct Walker<'a> {
    root: &'a Path,
    output: &'a Path,
}

impl Walker<'_> {
    fn shown(&self, path: &Path) -> String {
        crate::text::url::relative(self.root, path)
    }

    fn skipped(&self, path: &Path, why: &str, help: &str) -> Finding {
        Place::file(&self.shown(path)).warning(Rule::SkippedFile, format!("skipped: {why}"), help)
    }

    /// Whether an entry belongs to the site. The error says why it is skipped.
    fn admit(&self, found: &DirEntry, draft_links: &mut Vec<PathBuf>) -> Result<bool, Finding> {
        let path = found.path();
        let Some(name) = found.file_name().to_str() else {
            let place = Place::file(&self.shown(path));
            return Err(place.error(
                Rule::Unreadable,
                "the name is not valid Unicode",
                "rename it",
            ));
        };
        if is_litter(name) {
            return Ok(false);
        }
        if found.path_is_symlink() && is_draft_path(&self.target(path)?) {
            draft_links.push(path.into());
        }
        match found.file_type() {
            kind if kind.is_dir() || (kind.is_file() && found.depth() > 0) => Ok(true),
            kind if kind.is_file() => {
                Err(self.skipped(path, "this is no folder", "make it a folder"))
            }
            _ => Err(self.skipped(path, "this is not an ordinary file", "move it out of the site")),
        }
    }

    /// Returns the path in the site to which a symlink leads. The error says why it must not be
    /// followed.
    fn target(&self, link: &Path) -> Result<String, Finding> {
        let refuse =
            |why: &str| Err(self.skipped(link, why, "put a copy here, or remove the symlink"));
        let target = real_path(link);
        let Ok(inside) = target.strip_prefix(real_path(self.root)) else {
            return refuse("the symlink leads outside the site");
        };
        let inside = self.shown(inside);
        if link.parent().is_some_and(|parent| real_path(parent).starts_with(&target)) {
            refuse("the symlink leads to a folder that holds it")
        } else if inside.starts_with('.') || target.starts_with(real_path(self.output)) {
            refuse("the symlink leads to hidden files or to the output")
        } else {
            Ok(inside)
        }
    }

    fn explain(&self, error: &walkdir::Error) -> Finding {
        let path = error.path().unwrap_or(self.root);
        match error.io_error() {
            Some(cause) if !path.is_symlink() => unreadable(&self.shown(path), cause),
            _ => {
                self.skipped(path, "the symlink leads nowhere, or in a circle", "mend or remove it")
            }
        }
    }
}

fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or(path.into())
}
