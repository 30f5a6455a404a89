//! Makes builds into one folder take turns. The system lifts the lock when its handle is closed,
//! even after a kill.

use std::fs::File;
use std::io;
use std::path::Path;

/// Waits for any other build, and returns the handle that holds the lock.
#[cfg(unix)]
pub fn take(folder: &Path) -> io::Result<File> {
    let handle = File::open(folder)?;
    // Some network file systems have no locks, and a build should still work there.
    let _ = handle.lock();
    Ok(handle)
}

/// Waits for any other build, and returns the handle that holds the lock.
///
/// Windows cannot lock a folder. So this opens a file in it that nobody else may open. The file is
/// deleted when it is closed, since it would otherwise be uploaded with the site.
#[cfg(windows)]
pub fn take(folder: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const SHARING_VIOLATION: i32 = 32;

    let mut options = File::options();
    options.write(true).create(true).share_mode(0).custom_flags(DELETE_ON_CLOSE);
    let mut refusals = 0;
    loop {
        match options.open(folder.join(".totem-lock")) {
            Err(cause) if cause.raw_os_error() == Some(SHARING_VIOLATION) => refusals = 0,
            // A file is refused for a moment while it is being deleted.
            Err(cause) if cause.kind() == io::ErrorKind::PermissionDenied && refusals < 20 => {
                refusals += 1
            }
            opened => return opened,
        }
        std::thread::sleep(std::time::Duration::from_millis(25));
    }
}
