//! Reads and writes `.totem-files`, the record of what totem wrote into the output folder.
//!
//! It has the line `totem-files 1`, and then one path on each line. `%` and control characters in a
//! path are percent-encoded.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::failure;
use crate::diagnostic::{Finding, Place, Rule};
use crate::model::output::File;
use crate::names::RECORD;
use crate::text::url;

const HEADING: &str = "totem-files ";
const VERSION: u32 = 1;
/// The prefix of a doubtful path in the record. No output path begins like this, so every release
/// passes over such a line.
const DOUBT: &str = ".totem-doubt/";

/// The content of the record.
#[derive(Default)]
pub struct Record {
    /// The paths that totem wrote, except for any that would lead out of the folder.
    pub own: BTreeSet<String>,
    /// The files that were in the folder when the record was found damaged. Each may be the user's,
    /// or a draft from an earlier build.
    doubtful: BTreeSet<String>,
}

/// Reads the record of a folder. `files` are the ones that are about to be written, sorted by path.
pub fn read(folder: &Path, files: &[File]) -> Result<Record, Finding> {
    let path = folder.join(RECORD);
    let refuse = |message: &str, help: &str| {
        Err(Place::in_folder(folder, RECORD).error(Rule::Output, message, help))
    };
    let found = path.symlink_metadata().ok();
    if found.is_none() && !holds_preview(folder) {
        return Ok(Record::default());
    }
    if found.as_ref().is_some_and(fs::Metadata::is_dir) {
        return refuse("this should be a file", "remove it");
    }
    let bytes = if found.is_some_and(|found| found.is_file()) {
        fs::read(path).unwrap_or_default()
    } else {
        Vec::new()
    };
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.trim_start_matches('\u{FEFF}').lines();
    let mut record = Record::default();
    match lines.next().and_then(|line| line.strip_prefix(HEADING)?.parse::<u32>().ok()) {
        Some(VERSION) => {
            for path in lines.map(url::decode).filter(|path| url::is_contained(path)) {
                record.doubtful.extend(path.strip_prefix(DOUBT).map(String::from));
                record.own.extend((!path.starts_with(".totem-")).then(|| path.into_owned()));
            }
        }
        Some(version) if version > VERSION => {
            return refuse(
                "a newer totem wrote this folder",
                "upgrade totem, or delete the folder",
            );
        }
        _ => record.doubtful = visible_files(folder),
    }
    let is_current = |path: &str| files.binary_search_by_key(&path, |file| file.path()).is_ok();
    record
        .doubtful
        .retain(|path| !is_current(path) && folder.join(path).symlink_metadata().is_ok());
    Ok(record)
}

/// Whether a build with drafts wrote into this folder. Only such a build has the CSS rule for the
/// mark on a draft.
fn holds_preview(folder: &Path) -> bool {
    ["index.html", "totem.css"]
        .iter()
        .map(|name| folder.join(name))
        .filter(|path| path.is_file())
        .filter_map(|path| fs::read(path).ok())
        .any(|bytes| memchr::memmem::find(&bytes, b".draft-mark{").is_some())
}

fn visible_files(folder: &Path) -> BTreeSet<String> {
    let found = walkdir::WalkDir::new(folder).into_iter().filter_entry(is_visible).flatten();
    found
        .filter(|found| !found.file_type().is_dir())
        .map(|found| url::relative(folder, found.path()))
        .collect()
}

fn is_visible(found: &walkdir::DirEntry) -> bool {
    found.depth() == 0 || !found.file_name().as_encoded_bytes().starts_with(b".")
}

impl Record {
    /// Returns the warning about the doubtful files, if there are any.
    pub fn warning(&self, folder: &Path) -> Option<Finding> {
        let others = match self.doubtful.len() {
            0 | 1 => String::new(),
            count => format!(" and {}", crate::text::counted(count - 1, "other file")),
        };
        let message = format!(
            "the record of what totem wrote is damaged, or was, so {}{others} may be left from an earlier build, even a draft",
            self.doubtful.first()?
        );
        let help = format!(
            "delete such files, or the whole folder; for a file of your own, delete its `{DOUBT}` line in the record"
        );
        Some(Place::in_folder(folder, RECORD).warning(Rule::Output, message, help))
    }

    /// Replaces the record in one step, if it differs. `own` are the paths that are now totem's.
    pub fn write<'a>(
        &self,
        folder: &Path,
        staging: &Path,
        own: impl Iterator<Item = &'a str>,
    ) -> Result<(), Finding> {
        let paths = own
            .map(Cow::Borrowed)
            .chain(self.doubtful.iter().map(|path| format!("{DOUBT}{path}").into()));
        let mut text = format!("{HEADING}{VERSION}\n");
        for path in paths {
            for character in path.chars() {
                match character {
                    '%' | '\0'..='\x1F' => text += &format!("%{:02X}", character as u32),
                    _ => text.push(character),
                }
            }
            text.push('\n');
        }
        let staged = staging.join(RECORD);
        let destination = folder.join(RECORD);
        if destination.symlink_metadata().is_ok_and(|found| found.is_file())
            && fs::read(&destination).is_ok_and(|old| old == text.as_bytes())
        {
            return Ok(());
        }
        fs::write(&staged, text)
            .and_then(|()| fs::rename(staged, destination))
            .map_err(|cause| failure(folder, RECORD, &cause))
    }
}
