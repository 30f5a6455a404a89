//! `.totem-files`: the line `totem-files 1`, then each path that totem wrote, one to a line.
//! `%` and control characters in a path are percent-encoded.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::failure;
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::names::RECORD;
use crate::text::url;

const HEADING: &str = "totem-files ";
const VERSION: u32 = 1;

/// The recorded paths, less any that would lead out of the folder.
pub fn read(folder: &Path, sink: &Sink) -> Result<BTreeSet<String>, Finding> {
    let path = folder.join(RECORD);
    let Ok(found) = path.symlink_metadata() else { return Ok(BTreeSet::new()) };
    if found.is_dir() {
        return Err(Place::in_folder(folder, RECORD).error(
            Rule::Output,
            "this should be a file",
            "remove it",
        ));
    }
    let bytes = if found.is_file() { fs::read(path).unwrap_or_default() } else { Vec::new() };
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.trim_start_matches('\u{FEFF}').lines();
    match lines.next().and_then(|line| line.strip_prefix(HEADING)?.parse::<u32>().ok()) {
        Some(VERSION) => Ok(lines
            .map(|line| url::decode(line).into_owned())
            .filter(|path| url::is_contained(path) && !path.starts_with(".totem-"))
            .collect()),
        Some(version) if version > VERSION => Err(Place::in_folder(folder, RECORD).error(
            Rule::Output,
            "a newer totem wrote this folder",
            "upgrade totem, or delete the folder",
        )),
        _ => {
            let message = "the record of what totem wrote is damaged, so files of earlier builds, even drafts, may be left";
            sink.add(Place::in_folder(folder, RECORD).warning(
                Rule::Output,
                message,
                "look through the folder, or delete it and build again",
            ));
            Ok(BTreeSet::new())
        }
    }
}

/// Replaces the record in one step, if it differs.
pub fn write<'a>(
    folder: &Path,
    staging: &Path,
    paths: impl Iterator<Item = &'a str>,
) -> Result<(), Finding> {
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
    let (staged, target) = (staging.join(RECORD), folder.join(RECORD));
    if target.symlink_metadata().is_ok_and(|found| found.is_file())
        && fs::read(&target).is_ok_and(|old| old == text.as_bytes())
    {
        return Ok(());
    }
    fs::write(&staged, text)
        .and_then(|()| fs::rename(staged, target))
        .map_err(|cause| failure(folder, RECORD, &cause))
}
