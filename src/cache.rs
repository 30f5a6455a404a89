//! `.totem-cache/`: results that are slow to make. It may vanish, rot or be read-only.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use blake3::{Hash, Hasher, OUT_LEN};

pub const FOLDER: &str = ".totem-cache";

/// A folder of files, each named for a hash of all that went into it.
pub struct Cache {
    folder: PathBuf,
    /// Whether the folder could be made. A site that caches nothing never gets one.
    writable: OnceLock<bool>,
}

/// The name of one result.
pub struct Key(Hash);

impl Key {
    pub fn new(inputs: &[&[u8]]) -> Self {
        let mut hasher = Hasher::new();
        for input in [env!("CARGO_PKG_VERSION").as_bytes()].iter().chain(inputs) {
            hasher.update(&(input.len() as u64).to_le_bytes()).update(input);
        }
        Self(hasher.finalize())
    }

    /// Stored with the value, so that an entry that is cut short, damaged or misnamed is noticed.
    fn checksum(&self, value: &[u8]) -> Hash {
        blake3::keyed_hash(self.0.as_bytes(), value)
    }
}

impl Cache {
    pub fn new(root: &Path) -> Self {
        Self { folder: root.join(FOLDER), writable: OnceLock::new() }
    }

    pub fn get(&self, key: &Key) -> Option<Vec<u8>> {
        let path = self.path(key);
        path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
        let mut value = fs::read(path).ok()?;
        let checksum = value.split_off(value.len().checked_sub(OUT_LEN)?);
        (key.checksum(&value) == *checksum).then_some(value)
    }

    pub fn put(&self, key: &Key, value: &[u8]) {
        if *self.writable.get_or_init(|| self.create()) {
            replace(&self.path(key), &[value, key.checksum(value).as_bytes()].concat());
        }
    }

    fn path(&self, key: &Key) -> PathBuf {
        self.folder.join(&key.0.to_hex()[..32])
    }

    fn create(&self) -> bool {
        let _ = fs::create_dir(&self.folder);
        let is_folder = self.folder.symlink_metadata().is_ok_and(|found| found.is_dir());
        if is_folder {
            replace(&self.folder.join(".gitignore"), b"*\n");
        }
        is_folder
    }
}

/// Removes first, so that a symlink in the cache cannot lead a write elsewhere.
fn replace(path: &Path, bytes: &[u8]) {
    let _ = fs::remove_file(path);
    let _ =
        fs::File::create_new(path).and_then(|mut file| std::io::Write::write_all(&mut file, bytes));
}
