//! Makes a file's stamp: a text from its size and times that changes whenever its content may have.

use std::fs::Metadata;
use std::time::{Duration, SystemTime};

/// Some file systems keep times only to this precision.
const TICK: Duration = Duration::from_secs(2);

/// Returns the stamp. It is `None` for a file so new that it could change again and keep the same
/// times.
pub fn of(file: &Metadata) -> Option<String> {
    let modified = file.modified().ok()?;
    let (identity, changed) = identity(file).unwrap_or((0, modified));
    let is_settled = changed.elapsed().is_ok_and(|age| age > TICK);
    is_settled.then(|| {
        format!("{} {modified:?} {identity} {changed:?} {:?}", file.len(), file.created().ok())
    })
}

/// Returns the inode, which tells apart two files with equal sizes and times, and the change time,
/// which no program can set back.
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
