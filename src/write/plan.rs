//! Compares the build with the output folder, before anything is changed.

use std::collections::BTreeSet;
use std::fs::{self, Metadata};
use std::io::{self, Read};
use std::path::Path;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::{WriteOptions, failure};
use crate::cache::Cache;
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::disk;
use crate::model::output::{Content, File, Piece};
use crate::text::folded;
use crate::text::url::split_name;

/// From this size on, a copied file is compared by its fingerprint, which the cache remembers.
const LARGE_BYTES: u64 = 256 << 10;
const BLOCK_BYTES: usize = 64 << 10;

/// The changes that bring the output folder up to date.
#[derive(Default)]
pub struct Plan<'a> {
    /// The files that are new or differ from what is there.
    pub changed: Vec<&'a File>,
    /// The paths that are renamed into place. Each is a file, or a whole folder that is new.
    pub moves: BTreeSet<&'a str>,
    /// The paths of the files that are removed first.
    pub stale: BTreeSet<String>,
}

/// A cache of what stands in the output folder. No symlink in it is followed.
struct Folders<'a> {
    folder: &'a Path,
    /// The thing that stands at each path which should be a folder.
    folders: HashMap<String, Occupant>,
}

/// The kind of thing that stands at a path.
#[derive(Clone, Copy, PartialEq)]
enum Occupant {
    Folder,
    /// A file or a symlink.
    File,
    Nothing,
}

impl Folders<'_> {
    /// Returns the outermost folder of `path` that does not exist, and what stands in its place.
    fn missing_folder<'p>(&mut self, path: &'p str) -> Option<(&'p str, Occupant)> {
        let parents = path.match_indices('/').map(|(end, _)| &path[..end]);
        parents
            .map(|parent| (parent, self.occupant(parent)))
            .find(|(_, found)| *found != Occupant::Folder)
    }

    fn occupant(&mut self, path: &str) -> Occupant {
        if let Some(found) = self.folders.get(path) {
            return *found;
        }
        let found = match self.folder.join(path).symlink_metadata() {
            Ok(found) if found.is_dir() => Occupant::Folder,
            Ok(_) => Occupant::File,
            Err(_) => Occupant::Nothing,
        };
        *self.folders.entry(path.into()).or_insert(found)
    }
}

impl<'a> Plan<'a> {
    /// Compares `files` with the folder. `recorded` are the paths that totem wrote earlier, and any
    /// other file that is in the way is reported.
    pub fn new(
        folder: &Path,
        files: &'a [File],
        recorded: &BTreeSet<String>,
        options: &WriteOptions,
        sink: &Sink,
    ) -> Self {
        let WriteOptions { force, cache, .. } = *options;
        let mut plan = Self::default();
        let mut known = Folders { folder, folders: HashMap::default() };
        let is_current = |path: &str| files.binary_search_by_key(&path, |file| file.path()).is_ok();
        let is_removable = |path: &&String| {
            known.missing_folder(path).is_none()
                && !folder.join(path).symlink_metadata().is_ok_and(|found| found.is_dir())
        };
        plan.stale = recorded
            .iter()
            .filter(|path| !is_current(path))
            .filter(is_removable)
            .cloned()
            .collect();
        let refuse = |path: &str| {
            let help = "move it away, or add --force to overwrite it";
            sink.add(Place::in_folder(folder, path).error(
                Rule::Output,
                "totem did not write this, and will not replace it",
                help,
            ));
        };

        let mut present = Vec::new();
        for file in files {
            let Some((parent, occupant)) = known.missing_folder(file.path()) else {
                present.push(file);
                continue;
            };
            if occupant == Occupant::File && plan.stale.insert(parent.into()) && !force {
                refuse(parent);
            }
            plan.changed.push(file);
            plan.moves.insert(parent);
        }
        // On a system that ignores case or Unicode composition, a stale `Été.txt` is the very file
        // that `été.txt` finds.
        let stale_names: HashSet<String> = plan.stale.iter().map(|path| folded(path)).collect();
        let is_changed = |file: &&File| {
            let is_renamed = !stale_names.is_empty() && stale_names.contains(&folded(file.path()));
            let destination = folder.join(file.path());
            let Ok(found) = destination.symlink_metadata() else { return true };
            if found.is_dir() && !holds_only(folder, &destination, &plan.stale) {
                sink.add(Place::in_folder(folder, file.path()).error(
                    Rule::Output,
                    "this folder is where a file must go",
                    "move it away",
                ));
            }
            let differs = !found.is_file()
                || !is_same(&file.content, &destination, &found, cache).unwrap_or(false);
            let is_ours = || {
                recorded.contains(file.path())
                    || is_renamed && is_other_spelling(folder, file.path())
            };
            if differs && !found.is_dir() && !force && !is_ours() {
                refuse(file.path());
            }
            differs || is_renamed
        };
        let changed: Vec<&File> = present.into_par_iter().filter(is_changed).collect();
        plan.moves.extend(changed.iter().map(|file| file.path()));
        plan.changed.extend(changed);
        plan.check_access(folder, sink);
        plan
    }

    /// Checks that every source can be read and every folder written, so that nothing fails once
    /// files have begun to move.
    fn check_access(&self, folder: &Path, sink: &Sink) {
        for file in &self.changed {
            if let Content::Copy(source) = &file.content {
                sink.ok(fs::File::open(source).map_err(|cause| unreadable(source, &cause)));
            }
        }
        let touched = self.moves.iter().copied().chain(self.stale.iter().map(String::as_str));
        for parent in
            touched.map(|path| crate::text::url::split_name(path).0).collect::<BTreeSet<&str>>()
        {
            sink.ok(
                may_write(&folder.join(parent)).map_err(|cause| failure(folder, parent, &cause))
            );
        }
    }
}

fn unreadable(source: &Path, cause: &io::Error) -> Finding {
    let Place { file, .. } = Place::in_folder(source, "");
    disk::unreadable(&file, cause)
}

#[cfg(unix)]
fn may_write(folder: &Path) -> io::Result<()> {
    Ok(rustix::fs::access(folder, rustix::fs::Access::WRITE_OK)?)
}

#[cfg(not(unix))]
fn may_write(folder: &Path) -> io::Result<()> {
    folder.metadata().map(drop)
}

/// Whether `path` is only found because the system takes another spelling for the same name.
fn is_other_spelling(folder: &Path, path: &str) -> bool {
    let is_listed = |end: usize| {
        let (parent, name) = split_name(&path[..end]);
        fs::read_dir(folder.join(parent))
            .is_ok_and(|entries| entries.flatten().any(|entry| entry.file_name() == name))
    };
    !path.match_indices('/').map(|(end, _)| end).chain([path.len()]).all(is_listed)
}

/// Whether the folder `inner` holds only stale files, and so will be gone once those are removed.
fn holds_only(folder: &Path, inner: &Path, stale: &BTreeSet<String>) -> bool {
    let is_stale = |path: &Path| stale.contains(&crate::text::url::relative(folder, path));
    walkdir::WalkDir::new(inner).into_iter().all(|found| {
        found.is_ok_and(|found| {
            if found.file_type().is_dir() {
                has_entries(found.path())
            } else {
                is_stale(found.path())
            }
        })
    })
}

fn has_entries(path: &Path) -> bool {
    fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_some())
}

fn is_same(
    content: &Content,
    destination: &Path,
    found: &Metadata,
    cache: &Cache,
) -> io::Result<bool> {
    match content {
        Content::Made(pieces) if pieces.iter().map(Piece::len).sum::<u64>() != found.len() => {
            Ok(false)
        }
        Content::Made(pieces) => {
            let mut old = io::BufReader::with_capacity(BLOCK_BYTES, fs::File::open(destination)?);
            Ok(pieces
                .iter()
                .flat_map(Piece::chunks)
                .flat_map(|chunk| chunk.chunks(BLOCK_BYTES))
                .all(|block| comes_next(&mut old, block)))
        }
        Content::Deferred(deferred) => {
            Ok(deferred.length == Some(found.len()) && (deferred.make)()? == fs::read(destination)?)
        }
        Content::Copy(source) if source.metadata()?.len() != found.len() => Ok(false),
        Content::Copy(source) if found.len() < LARGE_BYTES => {
            Ok(fs::read(source)? == fs::read(destination)?)
        }
        Content::Copy(source) => Ok(cache.fingerprint(source)? == cache.fingerprint(destination)?),
    }
}

fn comes_next(file: &mut impl Read, expected: &[u8]) -> bool {
    let mut found = vec![0; expected.len()];
    file.read_exact(&mut found).is_ok() && found == expected
}
