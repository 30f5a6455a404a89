//! What the file system says of a file, which changes whenever its content may have.

use std::fs::Metadata;
use std::time::{Duration, SystemTime};

/// Some file systems keep times only this finely.
const TICK: Duration = Duration::from_secs(2);

/// Nothing for a file so fresh that it could change again with the same times.
pub fn of(file: &Metadata) -> Option<String> {
    let modified = file.modified().ok()?;
    let (identity, changed) = identity(file).unwrap_or((0, modified));
    let is_settled = changed.elapsed().is_ok_and(|age| age > TICK);
    is_settled.then(|| {
        format!("{} {modified:?} {identity} {changed:?} {:?}", file.len(), file.created().ok())
    })
}

/// The inode, which tells two files with equal sizes and times apart, and a time that no program can set back.
#[cfg(unix)]
fn identity(file: &Metadata) -> Option<(u64, SystemTime)> {
    use std::os::unix::fs::MetadataExt;
    let changed = Duration::new(file.ctime().try_into().ok()?, file.ctime_nsec().try_into().ok()?);
    Some((file.ino(), SystemTime::UNIX_EPOCH + changed))
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> Option<(u64, SystemTime)> {
    None
}
