//! The folder `.totem-cache/`, which holds results that are slow to make. A build must work even if
//! it vanishes, is damaged or is read-only.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, SystemTime};
use std::{fs, io};

use blake3::{Hash, Hasher, OUT_LEN};
use foldhash::HashSet;

use crate::stamp;

/// The cache's folder, at the top of the site.
pub const FOLDER: &str = ".totem-cache";

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
/// An entry that no build has used for this long is dropped.
const LIFETIME: Duration = DAY.saturating_mul(30);
/// A file that is smaller than this is quicker to read again than to look up.
const LARGE_BYTES: u64 = 128 << 10;
const NAME_LENGTH: usize = 32;

/// A folder of files, each named for a hash of all that went into it.
pub struct Cache {
    /// The folder, which is the empty path for [`Self::none`].
    folder: PathBuf,
    /// Whether the folder could be made. A site that caches nothing never gets one.
    writable: OnceLock<bool>,
    /// The entries that this run has read or written.
    used: Mutex<HashSet<PathBuf>>,
}

/// The name of one entry.
pub struct Key(Hash);

impl Key {
    /// Makes the key for a result from all of its inputs, and from totem's version.
    pub fn new(inputs: &[&[u8]]) -> Self {
        let mut hasher = Hasher::new();
        for input in [env!("CARGO_PKG_VERSION").as_bytes()].iter().chain(inputs) {
            hasher.update(&(input.len() as u64).to_le_bytes()).update(input);
        }
        Self(hasher.finalize())
    }

    /// Returns the checksum that is stored with a value, so that an entry which is cut short,
    /// damaged or misnamed is noticed.
    fn checksum(&self, value: &[u8]) -> Hash {
        blake3::keyed_hash(self.0.as_bytes(), value)
    }
}

impl Cache {
    /// Opens the cache of the site in `root`. Its folder is made only when something is stored.
    pub fn new(root: &Path) -> Self {
        Self { folder: root.join(FOLDER), writable: OnceLock::new(), used: Mutex::default() }
    }

    /// Returns another handle on the same folder, for use after this build has ended.
    pub fn reopen(&self) -> Self {
        Self {
            folder: self.folder.clone(),
            writable: self.writable.clone(),
            used: Mutex::default(),
        }
    }

    /// Opens a cache that is never written, as `lint` needs.
    pub fn read_only(root: &Path) -> Self {
        Self { writable: false.into(), ..Self::new(root) }
    }

    /// Returns a cache that holds nothing and touches no file, as `bundle` needs.
    pub fn none() -> Self {
        Self { folder: PathBuf::new(), ..Self::read_only(Path::new("")) }
    }

    /// Whether entries can be stored. The first call tries to make the folder.
    pub fn is_writable(&self) -> bool {
        *self.writable.get_or_init(|| self.create())
    }

    /// Returns the value that is stored under a key, unless it is missing or damaged.
    pub fn get(&self, key: &Key) -> Option<Vec<u8>> {
        if self.folder.as_os_str().is_empty() {
            return None;
        }
        let path = self.path(key);
        let found = path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
        // An entry's modification time says when it was last used, to the day.
        if is_older(&found, DAY) {
            let _ = fs::File::options()
                .append(true)
                .open(&path)
                .and_then(|file| file.set_modified(SystemTime::now()));
        }
        let mut value = fs::read(path).ok()?;
        let checksum = value.split_off(value.len().checked_sub(OUT_LEN)?);
        (key.checksum(&value) == *checksum).then_some(value)
    }

    /// Stores a value. A failure is ignored, since the value can be made again.
    pub fn put(&self, key: &Key, value: &[u8]) {
        if self.is_writable() {
            replace(&self.path(key), &[value, key.checksum(value).as_bytes()].concat());
        }
    }

    /// Returns a hash of the file's content.
    pub fn fingerprint(&self, path: &Path) -> io::Result<Hash> {
        let hash =
            |file: fs::File| Ok(Hasher::new().update_reader(file)?.finalize().as_bytes().to_vec());
        Hash::from_slice(&self.remember("fingerprint", path, hash)?).map_err(io::Error::other)
    }

    /// Returns what `read` makes of a file. For a large file, the result is cached until the file's
    /// stamp changes.
    pub fn remember(
        &self,
        label: &str,
        path: &Path,
        read: impl FnOnce(fs::File) -> io::Result<Vec<u8>>,
    ) -> io::Result<Vec<u8>> {
        let file = fs::File::open(path)?;
        let found = file.metadata()?;
        let stamp = if found.len() >= LARGE_BYTES { stamp::of(&found) } else { None };
        let key = stamp.map(|stamp| {
            Key::new(&[label.as_bytes(), path.as_os_str().as_encoded_bytes(), stamp.as_bytes()])
        });
        if let Some(known) = key.as_ref().and_then(|key| self.get(key)) {
            return Ok(known);
        }
        read(file).inspect(|value| _ = key.inspect(|key| self.put(key, value)))
    }

    /// Drops the entries that no build has used for a while.
    pub fn prune(&self) {
        if !self.folder.symlink_metadata().is_ok_and(|found| found.is_dir()) {
            return;
        }
        let used = self.used.lock().expect("no holder panics");
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let is_unused = entry.file_name().len() == NAME_LENGTH && !used.contains(&entry.path());
            if is_unused && entry.metadata().is_ok_and(|found| is_older(&found, LIFETIME)) {
                let _ = fs::remove_file(entry.path());
            }
        }
    }

    fn path(&self, key: &Key) -> PathBuf {
        let path = self.folder.join(&key.0.to_hex()[..NAME_LENGTH]);
        self.used.lock().expect("no holder panics").insert(path.clone());
        path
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

/// Writes a new file at `path`. It never opens what is there, so that a symlink in the cache cannot
/// lead the write elsewhere.
fn replace(path: &Path, bytes: &[u8]) {
    let created = fs::File::create_new(path).or_else(|_| {
        fs::remove_file(path)?;
        fs::File::create_new(path)
    });
    let _ = created.and_then(|mut file| io::Write::write_all(&mut file, bytes));
}

fn is_older(file: &fs::Metadata, age: Duration) -> bool {
    file.modified().is_ok_and(|time| time.elapsed().is_ok_and(|elapsed| elapsed > age))
}
