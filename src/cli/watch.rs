//! Watches a site's files, and waits for the user to save one.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode};
use notify::{Event, EventKind, PollWatcher, RecursiveMode};
use walkdir::WalkDir;

use super::terminal::Terminal;
use super::{Failure, Outcome, report};
use crate::conventions::tools::DEPENDENCIES;
use crate::discover::require_site;
use crate::disk;
use crate::names::{CONTENT_FOLDERS, HTML, SETTINGS_FILE, is_litter};
use crate::text::url::has_extension;

/// How long no event must come before a save counts as finished. One save is often several: a
/// write, a rename and a change of mode.
const SETTLING: Duration = Duration::from_millis(20);
const POLLING: Duration = Duration::from_millis(500);
/// A build starts after this long even if events keep coming.
const LONGEST_BURST: Duration = Duration::from_secs(1);

/// The files whose changes count.
#[derive(Clone, Copy, PartialEq)]
enum Watched {
    /// The settings and the content folders of a totem site.
    Sources,
    /// Every HTML file, in a folder that need not be a totem site.
    Html,
    /// Every file that a bundle could hold.
    Book,
}

/// Watches one folder for changes.
pub struct Watcher {
    root: PathBuf,
    watched: Watched,
    /// The files elsewhere that symlinks among the sources lead to, or that a book includes.
    linked: BTreeSet<PathBuf>,
    system: Box<dyn notify::Watcher>,
    terminal: Terminal,
    events: Receiver<notify::Result<Event>>,
}

impl Watcher {
    /// Starts to watch the sources of a totem site.
    pub fn of_site(root: &Path, terminal: Terminal) -> Result<Self, Failure> {
        report::require(root, require_site(root), terminal)?;
        Self::new(root, Watched::Sources, terminal)
    }

    /// Starts to watch the HTML files of any folder.
    pub fn of_html(root: &Path, terminal: Terminal) -> Result<Self, Failure> {
        Self::new(root, Watched::Html, terminal)
    }

    /// Starts to watch the pages of a folder that is bundled.
    pub fn of_book(root: &Path, terminal: Terminal) -> Result<Self, Failure> {
        Self::new(root, Watched::Book, terminal)
    }

    /// Listens for the system's events, or polls if the system will send none.
    fn new(root: &Path, watched: Watched, terminal: Terminal) -> Result<Self, Failure> {
        let listening = if is_remote(root) {
            Err("this kind of folder reports no changes".to_owned())
        } else {
            Self::start(root, watched, terminal, None).map_err(|cause| cause.to_string())
        };
        listening.or_else(|cause| Self::polling(root, watched, terminal, &cause))
    }

    fn polling(
        root: &Path,
        watched: Watched,
        terminal: Terminal,
        cause: &str,
    ) -> Result<Self, Failure> {
        terminal.warn(&format!("note: {cause}, so totem polls for changes twice a second"));
        Self::start(root, watched, terminal, Some(POLLING))
            .map_err(|cause| format!("cannot watch {}: {cause}", root.display()).into())
    }

    /// Starts the system's watcher. Each top folder is watched by itself, so that `.git` and the
    /// output cost nothing.
    fn start(
        root: &Path,
        watched: Watched,
        terminal: Terminal,
        interval: Option<Duration>,
    ) -> notify::Result<Self> {
        let (sender, events) = mpsc::channel();
        let system: Box<dyn notify::Watcher> = match interval {
            Some(interval) => Box::new(PollWatcher::new(
                sender,
                notify::Config::default().with_poll_interval(interval),
            )?),
            None => Box::new(notify::recommended_watcher(sender)?),
        };
        let mut watcher = Self {
            root: root.canonicalize()?,
            watched,
            linked: BTreeSet::new(),
            system,
            terminal,
            events,
        };
        watcher.system.watch(&watcher.root, RecursiveMode::NonRecursive)?;
        for entry in watcher.root.read_dir()? {
            watcher.follow(&entry?.path())?;
        }
        watcher.follow_symlinks();
        Ok(watcher)
    }

    /// Changes over to polling if the system has run out of watches. Returns whether it did.
    fn recover(&mut self, fault: &notify::Error) -> bool {
        let is_full = matches!(fault.kind, notify::ErrorKind::MaxFilesWatch);
        let polling = is_full.then(|| {
            Self::polling(
                &self.root,
                self.watched,
                self.terminal,
                "the system has run out of watches",
            )
            .ok()
        });
        polling.flatten().map(|polling| *self = polling).is_some()
    }

    fn follow(&mut self, path: &Path) -> notify::Result<()> {
        let is_wanted = path.parent() == Some(&self.root) && path.is_dir() && self.matters(path);
        if is_wanted { self.system.watch(path, RecursiveMode::Recursive) } else { Ok(()) }
    }

    fn follow_symlinks(&mut self) {
        if self.watched != Watched::Sources {
            return;
        }
        let folders = CONTENT_FOLDERS.iter().chain(&[SETTINGS_FILE]);
        let found = folders
            .flat_map(|name| WalkDir::new(self.root.join(name)).follow_links(true))
            .flatten();
        let targets = found
            .filter(|found| found.path_is_symlink())
            .filter_map(|link| link.path().canonicalize().ok());
        self.add(targets.filter(|target| target.starts_with(&self.root)).collect());
    }

    /// Watches these files and folders too, which are given by their real paths.
    pub fn add(&mut self, mut paths: Vec<PathBuf>) {
        paths.retain(|path| !self.matters(path));
        for target in paths {
            // An editor saves by replacing the file, so it is the folder that must be watched.
            let _ = match target.parent() {
                Some(folder) if !target.is_dir() => {
                    self.system.watch(folder, RecursiveMode::NonRecursive)
                }
                _ => self.system.watch(&target, RecursiveMode::Recursive),
            };
            self.linked.insert(target);
        }
    }

    fn matters(&self, path: &Path) -> bool {
        let names: Vec<_> = path
            .strip_prefix(&self.root)
            .unwrap_or(path)
            .iter()
            .map(|name| name.to_string_lossy())
            .collect();
        let (Some(top), Some(name)) = (names.first(), names.last()) else { return false };
        match self.watched {
            _ if names.iter().any(|name| is_litter(name)) => false,
            _ if path.ancestors().any(|path| self.linked.contains(path)) => true,
            _ if !path.starts_with(&self.root) => false,
            Watched::Book if path.is_file() && disk::has_bundle_mark(path) => false,
            Watched::Book => {
                !names.iter().any(|name| name.starts_with('.') || DEPENDENCIES.contains(&&**name))
            }
            Watched::Html => {
                has_extension(name, HTML)
                    || (path.is_dir() && !crate::fragments::is_outside_site(path))
            }
            Watched::Sources => CONTENT_FOLDERS
                .iter()
                .chain(&[SETTINGS_FILE])
                .any(|known| known.eq_ignore_ascii_case(top)),
        }
    }

    /// Handles one event, and returns whether it is a change. A build that merely reads a file
    /// causes events too.
    fn take(&mut self, event: notify::Result<Event>) -> bool {
        let event = match event {
            Ok(event) => event,
            Err(fault) => return self.recover(&fault),
        };
        if matches!(event.kind, EventKind::Access(kind) if kind != AccessKind::Close(AccessMode::Write))
        {
            return false;
        }
        if matches!(
            event.kind,
            EventKind::Create(_) | EventKind::Modify(notify::event::ModifyKind::Name(_))
        ) {
            for path in &event.paths {
                // Any other fault is most likely that the new folder is gone again.
                if let Err(fault) = self.follow(path) {
                    self.recover(&fault);
                }
            }
        }
        event.need_rescan() || event.paths.iter().any(|path| self.matters(path))
    }

    /// Returns once something has changed, and the changes have stopped.
    pub fn wait(&mut self) -> Outcome {
        self.follow_symlinks();
        loop {
            let event = self
                .events
                .recv()
                .map_err(|_| "the system stopped reporting changes".to_owned())?;
            if self.take(event) {
                break;
            }
        }
        let first = Instant::now();
        let mut last = Instant::now();
        while let Some(rest) = SETTLING.checked_sub(last.elapsed())
            && first.elapsed() < LONGEST_BURST
        {
            if self.events.recv_timeout(rest).is_ok_and(|event| self.take(event)) {
                last = Instant::now();
            }
        }
        Ok(())
    }
}

/// Whether the folder is on NFS, SMB, FUSE, a virtual machine's share or WSL's view of Windows,
/// where watching succeeds and then stays silent.
#[cfg(target_os = "linux")]
fn is_remote(root: &Path) -> bool {
    const KINDS: [u32; 8] = [
        0x6969,      // NFS
        0x517B,      // SMB
        0xFF53_4D42, // CIFS
        0xFE53_4D42, // SMB 2
        0x6573_5546, // FUSE
        0x786F_4256, // VirtualBox
        0x0102_1997, // 9P, as in WSL 2
        0x5346_4846, // WSL 1
    ];
    rustix::fs::statfs(root).is_ok_and(|found| KINDS.contains(&(found.f_type as u32)))
}

/// Whether the folder is on a Windows share, or on a macOS volume, which may be a share.
#[cfg(not(target_os = "linux"))]
fn is_remote(root: &Path) -> bool {
    root.canonicalize().is_ok_and(|real| {
        real.to_string_lossy().starts_with(r"\\?\UNC\") || real.starts_with("/Volumes")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_watcher_that_runs_out_of_watches_goes_on_by_polling() {
        let root = tempfile::tempdir().unwrap();
        std::fs::create_dir(root.path().join("_pages")).unwrap();
        let mut watcher = Watcher::start(
            root.path(),
            Watched::Sources,
            Terminal { quiet: true },
            Some(Duration::from_secs(3600)),
        )
        .unwrap();
        assert!(watcher.take(Err(notify::Error::new(notify::ErrorKind::MaxFilesWatch))));
        std::fs::write(root.path().join("_pages/a.md"), "").unwrap();
        let event = watcher.events.recv_timeout(Duration::from_secs(60)).unwrap();
        assert!(watcher.take(event));
    }
}
