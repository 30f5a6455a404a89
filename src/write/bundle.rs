//! Writes the one file of `totem bundle`.
//!
//! The file is written under a hidden name beside its place, and renamed once it is whole. So a
//! kill or a full disk leaves the earlier file as it was.

use std::path::Path;
use std::{fs, io};

use super::{failure, write_file};
use crate::diagnostic::{Finding, Place, Rule};
use crate::disk;
use crate::model::output::File;

/// The start of the hidden file's name. The number of the process follows it.
const STAGED: &str = ".totem-bundle-";

/// Checks that nothing but an earlier bundle is at `path`. With `force`, any ordinary file may be.
fn check(path: &Path, force: bool) -> Result<(), Finding> {
    let (message, help) = match path.metadata() {
        Ok(found) if !found.is_file() => ("this is no ordinary file", "give -o the name of a file"),
        Ok(_) if !force && !disk::has_bundle_mark(path) => (
            "this file is in the way, and `totem bundle` did not write it",
            "name another file with -o, or add --force to replace it",
        ),
        _ => return Ok(()),
    };
    Err(Place::in_folder(path, "").error(Rule::Output, message, help))
}

/// Writes the page to `path`.
pub fn file(path: &Path, page: &File, force: bool) -> Result<(), Finding> {
    check(path, force)?;
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    remove_leftovers(folder);
    let staged = folder.join(format!("{STAGED}{}", std::process::id()));
    let written = replace(path, &staged, page);
    if written.is_err() {
        let _ = fs::remove_file(&staged);
    }
    written.map_err(|cause| failure(path, "", &cause))
}

fn replace(path: &Path, staged: &Path, page: &File) -> io::Result<()> {
    let _ = fs::remove_file(staged);
    write_file(staged, &page.content)?;
    // A file that its owner has closed to others stays so.
    if let Ok(earlier) = path.metadata() {
        fs::set_permissions(staged, earlier.permissions())?;
    }
    fs::rename(staged, path)
}

/// Removes the hidden files of runs that were killed. That of a run which is still writing is new.
fn remove_leftovers(folder: &Path) {
    const LONGEST_PAUSE_SECONDS: u64 = 60;
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        let is_staged = entry.file_name().to_string_lossy().starts_with(STAGED);
        if is_staged && age().is_some_and(|age| age.as_secs() > LONGEST_PAUSE_SECONDS) {
            let _ = fs::remove_file(entry.path());
        }
    }
}
