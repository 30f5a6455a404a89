//! Writes a new site into a hidden folder, and moves it into its place only once it is whole.
//!
//! So a full disk or a kill leaves nothing that a second try would take for a site.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// The hidden folder, which lies inside the new site's own.
pub const FOLDER: &str = ".totem-new";

/// A site that is being written. Unless it is finished, all of it is removed again.
pub struct Staging {
    destination: PathBuf,
    /// The folders that were made in order to hold the site, the innermost first.
    made: Vec<PathBuf>,
    /// The files and folders that are in their places already.
    moved: Vec<PathBuf>,
}

impl Staging {
    /// Makes the hidden folder inside `destination`, and `destination` itself if it must.
    pub fn new(destination: &Path) -> io::Result<Self> {
        let missing = destination.ancestors().take_while(|folder| !folder.exists());
        let made = missing.map(PathBuf::from).collect();
        let staging = Self { destination: destination.into(), made, moved: Vec::new() };
        // A run that was killed has left this folder behind.
        if staging.path().exists() {
            fs::remove_dir_all(staging.path())?;
        }
        fs::create_dir_all(staging.path())?;
        Ok(staging)
    }

    /// Returns the folder into which to write.
    pub fn path(&self) -> PathBuf {
        self.destination.join(FOLDER)
    }

    /// Moves the site into its place. A file that is there already stays, and its path is returned.
    pub fn finish(mut self) -> io::Result<Vec<PathBuf>> {
        let kept = self.move_entries(&self.path(), &self.destination.clone())?;
        self.made.clear();
        self.moved.clear();
        Ok(kept)
    }

    fn move_entries(&mut self, from: &Path, to: &Path) -> io::Result<Vec<PathBuf>> {
        let mut kept = Vec::new();
        for entry in fs::read_dir(from)?.collect::<io::Result<Vec<_>>>()? {
            let place = to.join(entry.file_name());
            let is_folder = entry.path().is_dir();
            if place.symlink_metadata().is_err() {
                fs::rename(entry.path(), &place)?;
                self.moved.push(place);
            } else if is_folder && place.is_dir() {
                kept.extend(self.move_entries(&entry.path(), &place)?);
            } else if !is_folder && place.is_file() {
                kept.push(place);
            } else {
                return Err(io::Error::other(format!("{} is in the way", place.display())));
            }
        }
        Ok(kept)
    }
}

impl Drop for Staging {
    /// Nothing more can be done about a file that cannot be removed, so such faults are ignored.
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(self.path());
        for path in &self.moved {
            let _ = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
        }
        for folder in &self.made {
            let _ = fs::remove_dir(folder);
        }
    }
}
