//! Waits for the user to save something.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};
use walkdir::WalkDir;

use super::terminal::Terminal;
use super::{Failure, Outcome, report};
use crate::discover::require_site;
use crate::names::{CONTENT_FOLDERS, HTML, SETTINGS_FILE, is_litter};
use crate::text::url::has_extension;

/// One save is often several events: a write, a rename, a change of mode.
const SETTLING: Duration = Duration::from_millis(20);
const LONGEST_BURST: Duration = Duration::from_secs(1);

pub struct Watcher {
    root: PathBuf,
    /// Whether all HTML files are watched, and not a site's sources.
    is_plain: bool,
    /// The files elsewhere in the site that symlinks among the sources lead to.
    linked: BTreeSet<PathBuf>,
    system: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
}

impl Watcher {
    pub fn of_site(root: &Path, terminal: Terminal) -> Result<Self, Failure> {
        report::require(root, require_site(root), terminal)?;
        Self::new(root, false)
    }

    pub fn of_html(root: &Path) -> Result<Self, Failure> {
        Self::new(root, true)
    }

    /// Each top folder is watched by itself, so that `.git` and the output cost nothing.
    fn new(root: &Path, is_plain: bool) -> Result<Self, Failure> {
        let start = || -> notify::Result<Self> {
            let (sender, events) = mpsc::channel();
            let mut watcher = Self {
                root: root.canonicalize()?,
                is_plain,
                linked: BTreeSet::new(),
                system: notify::recommended_watcher(sender)?,
                events,
            };
            watcher.system.watch(&watcher.root, RecursiveMode::NonRecursive)?;
            for entry in watcher.root.read_dir()? {
                watcher.follow(&entry?.path())?;
            }
            watcher.follow_symlinks();
            Ok(watcher)
        };
        start().map_err(|cause| format!("cannot watch {}: {cause}", root.display()).into())
    }

    fn follow(&mut self, path: &Path) -> notify::Result<()> {
        let is_wanted = path.parent() == Some(&self.root) && path.is_dir() && self.matters(path);
        if is_wanted { self.system.watch(path, RecursiveMode::Recursive) } else { Ok(()) }
    }

    fn follow_symlinks(&mut self) {
        let folders = CONTENT_FOLDERS.iter().chain(&[SETTINGS_FILE]).filter(|_| !self.is_plain);
        let found = folders
            .flat_map(|name| WalkDir::new(self.root.join(name)).follow_links(true))
            .flatten();
        let targets = found
            .filter(|found| found.path_is_symlink())
            .filter_map(|link| link.path().canonicalize().ok());
        let new: Vec<PathBuf> = targets
            .filter(|target| target.starts_with(&self.root) && !self.matters(target))
            .collect();
        for target in new {
            // An editor saves by replacing the file, so it is the folder that must be watched.
            let _ = match target.parent().filter(|_| !target.is_dir()) {
                Some(folder) => self.system.watch(folder, RecursiveMode::NonRecursive),
                None => self.system.watch(&target, RecursiveMode::Recursive),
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
        match self.is_plain {
            _ if names.iter().any(|name| is_litter(name)) => false,
            _ if path.ancestors().any(|path| self.linked.contains(path)) => true,
            true => {
                has_extension(name, HTML) || (path.is_dir() && !crate::fragments::is_foreign(path))
            }
            false => CONTENT_FOLDERS
                .iter()
                .chain(&[SETTINGS_FILE])
                .any(|known| known.eq_ignore_ascii_case(top)),
        }
    }

    /// Whether an event is a change. A build that reads a file causes events too.
    fn take(&mut self, event: notify::Result<Event>) -> bool {
        let Ok(event) = event else { return false };
        if matches!(event.kind, EventKind::Access(kind) if kind != AccessKind::Close(AccessMode::Write))
        {
            return false;
        }
        if matches!(
            event.kind,
            EventKind::Create(_) | EventKind::Modify(notify::event::ModifyKind::Name(_))
        ) {
            for path in &event.paths {
                // A new folder may be gone again already.
                let _ = self.follow(path);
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
        let (first, mut last) = (Instant::now(), Instant::now());
        while let Some(rest) =
            SETTLING.checked_sub(last.elapsed()).filter(|_| first.elapsed() < LONGEST_BURST)
        {
            if self.events.recv_timeout(rest).is_ok_and(|event| self.take(event)) {
                last = Instant::now();
            }
        }
        Ok(())
    }
}
