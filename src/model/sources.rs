//! The one door to the site's files.
//!
//! In a release a draft gets no [`FileId`], so no stage can read, link or publish it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fs, io};

use foldhash::{HashMap, HashSet};

use super::file::{Folder, SiteFile};
use super::id::{FileId, Id, Table};
use super::lookup::Names;
use super::output::{Content, File};
use crate::cache::Cache;
use crate::diagnostic::{Finding, Sink};
use crate::includes::Includes;
use crate::text::{nfc, url};
use crate::{disk, fragments};

/// The files that this build may publish. Every stage after `discover` reads files only through
/// this.
pub struct Sources {
    root: PathBuf,
    /// The files, sorted by key.
    files: Table<FileId, SiteFile>,
    by_key: HashMap<Arc<str>, FileId>,
    /// The keys of the drafts that are left out, so that a link to one can be explained.
    withheld: HashSet<Arc<str>>,
    by_name: OnceLock<Names>,
    by_path: OnceLock<HashMap<String, FileId>>,
    /// The door to the files that a book's Markdown includes. Other sites have none.
    pub includes: Option<Includes>,
}

impl Sources {
    /// Takes the files, which are sorted by key. Drafts are let in only if `with_drafts` is true.
    pub fn new(
        root: &Path,
        mut files: Vec<SiteFile>,
        with_drafts: bool,
        mut includes: Option<Includes>,
    ) -> Self {
        if let Some(includes) = &mut includes {
            let private = files.iter().filter(|file| file.draft || file.belongs_to_draft);
            includes.withhold(private.map(|file| file.path.clone()));
        }
        let withheld: Vec<SiteFile> =
            files.extract_if(.., |file| file.draft && !with_drafts).collect();
        let files: Table<FileId, SiteFile> = files.into();
        Self {
            root: root.into(),
            by_key: files.entries().map(|(id, file)| (file.key.clone(), id)).collect(),
            withheld: withheld.into_iter().map(|file| file.key).collect(),
            files,
            by_name: OnceLock::new(),
            by_path: OnceLock::new(),
            includes,
        }
    }

    /// Returns the site's folder.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Returns every file with its id, sorted by key.
    pub fn all(&self) -> impl Iterator<Item = (FileId, &SiteFile)> {
        self.files.entries()
    }

    /// Returns the file with this key, such as `_pages/about.md`. It finds nothing in `_data`, so
    /// that no link can have such a file published.
    pub fn find(&self, key: &str) -> Option<FileId> {
        self.find_data(key).filter(|file| self[*file].folder != Folder::Data)
    }

    /// Like [`Self::find`], but also finds the files in `_data`.
    pub fn find_data(&self, key: &str) -> Option<FileId> {
        self.by_key.get(key).copied()
    }

    /// Returns the file that a path leads to on the disk from the file `from`. In a bundled folder,
    /// that may lie where no key leads.
    pub fn find_on_disk(&self, path: &str, from: FileId) -> Option<FileId> {
        let index = || self.all().map(|(id, file)| (nfc(&file.path).into(), id)).collect();
        let folder = if path.starts_with('/') { "" } else { url::split_name(&self[from].path).0 };
        self.by_path.get_or_init(index).get(&url::join(&nfc(folder), path)?).copied()
    }

    /// Returns the file that would be copied to this path in the output.
    pub fn find_in_output(&self, path: &str) -> Option<FileId> {
        keys_for_output(path).filter_map(|key| self.find(&key)).min_by_key(|file| self[*file].draft)
    }

    /// Whether a draft that is left out has this key, or would have this path in the output.
    pub fn withholds(&self, path: &str) -> bool {
        self.withheld.contains(path)
            || keys_for_output(path).any(|key| self.withheld.contains(&*key))
    }

    /// Whether a top folder has this folder in it, even one that is empty or holds only drafts.
    pub fn has_folder(&self, top: Folder, path: &str) -> bool {
        let top = disk::child(&self.root, top.name());
        url::is_contained(path) && top.is_some_and(|top| self.root.join(top).join(path).is_dir())
    }

    /// Returns the files that `name` can mean in the file `from`, as in the wikilink `[[name]]`.
    /// There are several if the name is ambiguous. GitHub's wikis save "Low Water" as
    /// `Low-Water.md`, so a name that leads nowhere is tried with hyphens too.
    pub fn named(&self, name: &str, from: FileId) -> Vec<FileId> {
        let found = self.names().find(self, name, from);
        if found.is_empty() && name.contains(' ') && !self.withholds_name(name) {
            return self.names().find(self, &name.trim().replace(' ', "-"), from);
        }
        found
    }

    /// Whether `name` can mean a draft that is left out.
    pub fn withholds_name(&self, name: &str) -> bool {
        self.names().is_withheld(name)
    }

    fn names(&self) -> &Names {
        self.by_name.get_or_init(|| Names::new(self.all(), self.withheld.iter().map(|key| &**key)))
    }

    /// Returns the files at any depth below the folder with this key.
    pub fn below(&self, folder: &str) -> impl Iterator<Item = FileId> + use<> {
        let from = |bound: String| self.files.partition_point(|file| *file.key < *bound);
        // `0` is the character after `/`, so the range has exactly the keys that begin with
        // `folder/`.
        (from(format!("{folder}/"))..from(format!("{folder}0"))).map(FileId::at)
    }

    /// Reads the file's text, with `\n` for every line end.
    pub fn text(&self, file: FileId, sink: &Sink) -> Result<String, Finding> {
        disk::text(&self.root, &self[file].path, sink)
    }

    /// Reads the file's bytes.
    pub fn bytes(&self, file: FileId) -> Result<Vec<u8>, Finding> {
        fs::read(self.on_disk(file)).map_err(|cause| disk::unreadable(&self[file].path, &cause))
    }

    /// Returns the number of bytes in the file, or 0 if it is gone.
    pub fn size(&self, file: FileId) -> u64 {
        self.on_disk(file).metadata().map_or(0, |found| found.len())
    }

    /// Returns a handle by which the file can be read after the build has ended.
    pub fn handle(&self, file: FileId) -> Handle {
        Handle(self.on_disk(file))
    }

    /// Returns the output file that is a copy of this one. It is read only when it is written or
    /// served.
    pub fn copy(&self, file: FileId) -> File {
        File { path: self[file].output_path(), content: Content::Copy(self.on_disk(file)) }
    }

    /// Reports the marker pairs that are out of date in `text`, which is this file's text.
    pub fn check_pairs(&self, file: FileId, text: &str, sink: &Sink) {
        fragments::warn_if_stale(&self.root, &self[file].path, text, sink);
    }

    fn on_disk(&self, file: FileId) -> PathBuf {
        self.root.join(&*self[file].path)
    }
}

/// A way to read one file of the site that can outlive the build, as `serve` needs.
#[derive(Clone)]
pub struct Handle(PathBuf);

impl Handle {
    /// Reads the file's bytes.
    pub fn bytes(&self) -> io::Result<Vec<u8>> {
        fs::read(&self.0)
    }

    /// Returns a hash of the file's content, for the cache keys of what is made from it.
    pub fn fingerprint(&self, cache: &Cache) -> io::Result<blake3::Hash> {
        cache.fingerprint(&self.0)
    }

    /// Returns what `read` makes of the file, from the cache if [`Cache::remember`] has it there.
    pub fn remember(
        &self,
        cache: &Cache,
        label: &str,
        read: impl FnOnce(fs::File) -> io::Result<Vec<u8>>,
    ) -> io::Result<Vec<u8>> {
        cache.remember(label, &self.0, read)
    }
}

/// Returns the key that a file in each top folder would need in order to be copied to `path`.
fn keys_for_output(path: &str) -> impl Iterator<Item = String> {
    let key = |folder: &Folder| {
        Some([folder.name(), "/", path.strip_prefix(folder.output_prefix())?].concat())
    };
    Folder::ALL.iter().rev().filter_map(key)
}

impl std::ops::Index<FileId> for Sources {
    type Output = SiteFile;

    fn index(&self, file: FileId) -> &SiteFile {
        &self.files[file]
    }
}
