//! Changes a user's own file: whole or not at all, and saved as it was.

use std::io::{self, Write};
use std::path::Path;

use crate::diagnostic::{Finding, Place, Rule};
use crate::disk;
use crate::read::encoding::Decoded;

/// A file's new bytes, not yet written.
pub struct Edit {
    pub file: String,
    bytes: Vec<u8>,
}

impl Edit {
    /// `text` in the encoding of `old`, unless that would alter bytes that the edit has not touched.
    pub fn new(root: &Path, file: &str, old: &Decoded, text: &str) -> Result<Self, Finding> {
        if old.encode(&old.text) != disk::bytes(root, file)? {
            let message = "the file cannot be saved again byte for byte in its encoding";
            return Err(Place::file(file).error(Rule::Encoding, message, "save it as UTF-8"));
        }
        Ok(Self { file: file.into(), bytes: old.encode(text) })
    }

    pub fn save(&self, root: &Path) -> Result<(), Finding> {
        replace(&root.join(&self.file), &self.bytes).map_err(|cause| {
            Place::file(&self.file).error(
                Rule::Output,
                format!("cannot save this: {cause}"),
                "check the free space, and that you may write here",
            )
        })
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A symlink stays one.
    let path = path.canonicalize()?;
    let old = path.metadata()?;
    // The name is an editor's kind of litter, which every stage passes over.
    let mut new = tempfile::Builder::new()
        .prefix(".totem-")
        .suffix("~")
        .tempfile_in(path.parent().unwrap_or(&path))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}
