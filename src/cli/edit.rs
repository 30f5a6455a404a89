//! Changes a user's own file safely: whole or not at all, and in the encoding and with the line
//! ends that it had.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::diagnostic::{Finding, Place, Rule};
use crate::read::encoding::{self, Decoded};
use crate::text::{Replacement, splice};
use crate::{disk, fragments};

/// A temporary file is named like one of an editor's backups, which every stage passes over.
const TEMPORARY_PREFIX: &str = ".totem-";
const TEMPORARY_SUFFIX: &str = "~";

/// A user's file, as it was when it was read.
pub struct Original {
    root: PathBuf,
    pub file: String,
    pub decoded: Decoded,
}

/// The new bytes for a file, which have not been written yet.
pub struct Edit {
    pub original: Original,
    bytes: Vec<u8>,
}

impl Original {
    /// Reads a file, whose path counts from `root`.
    pub fn read(root: &Path, file: &str) -> Result<Self, Finding> {
        Ok(Self::new(root, file, disk::as_saved(root, file)?))
    }

    /// Takes a file that has been read already.
    pub fn new(root: &Path, file: &str, decoded: Decoded) -> Self {
        Self { root: root.into(), file: file.into(), decoded }
    }

    /// Returns the edit that makes these replacements. Their offsets and texts have `\n` for every
    /// line end, whatever the file has.
    pub fn with_replacements(self, replacements: &[Replacement]) -> Result<Edit, Finding> {
        let old = &self.decoded.text;
        let line_end = encoding::line_end(old);
        let pairs = old.match_indices("\r\n").enumerate();
        let long_ends: Vec<usize> = pairs.map(|(earlier, (at, _))| at - earlier).collect();
        let as_saved = |offset: usize| offset + long_ends.partition_point(|end| *end < offset);
        let saved: Vec<Replacement> = replacements
            .iter()
            .map(|(range, new)| {
                (as_saved(range.start)..as_saved(range.end), new.replace('\n', line_end))
            })
            .collect();
        // The offsets are right only for the text that was read.
        self.check_unchanged()?;
        let text = splice(old, saved);
        self.with_text(&text)
    }

    /// Returns the edit that replaces the whole text, in the file's own encoding.
    pub fn with_text(self, text: &str) -> Result<Edit, Finding> {
        self.check_unchanged()?;
        let found = self.root.join(&self.file).metadata();
        if found.is_ok_and(|found| found.permissions().readonly()) {
            return Err(self.refusal("it is read-only", "make it writable, or edit it by hand"));
        }
        Ok(Edit { bytes: self.decoded.encode(text), original: self })
    }

    /// Checks that the file has not changed since it was read, and that encoding its text again
    /// gives the same bytes.
    fn check_unchanged(&self) -> Result<(), Finding> {
        if self.decoded.encode(&self.decoded.text) == disk::bytes(&self.root, &self.file)? {
            return Ok(());
        }
        if disk::as_saved(&self.root, &self.file)?.text != self.decoded.text {
            return Err(self.refusal("it was saved meanwhile", "run the command again"));
        }
        let message = "the file cannot be saved again byte for byte in its encoding";
        Err(Place::file(&self.file).error(Rule::Encoding, message, "save it as UTF-8"))
    }

    fn refusal(&self, cause: &str, help: &str) -> Finding {
        Place::file(&self.file).error(Rule::Output, format!("cannot save this: {cause}"), help)
    }
}

impl Edit {
    /// Replaces the file in one step.
    pub fn save(&self) -> Result<(), Finding> {
        let original = &self.original;
        let refuse = |cause: io::Error| {
            original
                .refusal(&cause.to_string(), "check the free space, and that you may write here")
        };
        // The file behind a symlink is replaced, so that the symlink stays one.
        let path = original.root.join(&original.file).canonicalize().map_err(refuse)?;
        let new = write_beside(&path, &self.bytes).map_err(refuse)?;
        original.check_unchanged()?;
        new.persist(&path).map(drop).map_err(|failure| refuse(failure.error))
    }
}

/// Removes the temporary files of a run that was killed.
pub fn clear_leftovers(root: &Path) {
    let walk = WalkDir::new(root).into_iter().filter_entry(|found| {
        found.depth() == 0
            || !found.file_type().is_dir()
            || !fragments::is_outside_site(found.path())
    });
    for found in walk.flatten() {
        let name = found.file_name().to_string_lossy();
        if name.starts_with(TEMPORARY_PREFIX) && name.ends_with(TEMPORARY_SUFFIX) {
            let _ = fs::remove_file(found.path());
        }
    }
}

/// Writes the bytes to a temporary file beside `path`, with the same owner and mode.
fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let old = path.metadata()?;
    let mut new = tempfile::Builder::new()
        .prefix(TEMPORARY_PREFIX)
        .suffix(TEMPORARY_SUFFIX)
        .tempfile_in(path.parent().unwrap_or(path))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.write_all(bytes)?;
    new.as_file().sync_all()?;
    Ok(new)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_was_saved_meanwhile_is_not_replaced() {
        let root = tempfile::tempdir().unwrap();
        fs::write(root.path().join("a"), "old").unwrap();
        let edit = Original::read(root.path(), "a").unwrap().with_text("fixed").unwrap();
        fs::write(root.path().join("a"), "new").unwrap();
        assert!(edit.save().unwrap_err().message.contains("meanwhile"));
        assert_eq!(fs::read_to_string(root.path().join("a")).unwrap(), "new");
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 1);
    }
}
