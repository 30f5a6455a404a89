//! The folder that an include or a bundle may read from, less all in it that is private.
//!
//! A book's text can name any path. So each path that it names goes through [`Repository::admit`],
//! which refuses whatever is hidden, is ignored by git, or lies outside.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use foldhash::HashMap;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::conventions::file_names;
use crate::text::url::{self, split_name};

/// A folder, with the rules by which git ignores files in it.
pub struct Repository {
    /// The folder's real path. Every other path here counts from it, and has `/` between names.
    pub top: PathBuf,
    /// The rules of `.git/info/exclude`, and then the user's own for all repositories.
    outer_rules: [Gitignore; 2],
    /// The rules of each folder's `.gitignore`, which is read when it is first needed.
    rules: Mutex<HashMap<String, Arc<Gitignore>>>,
}

/// The reason why a file must not be read.
#[derive(Clone, Copy, PartialEq)]
pub enum Refusal {
    Missing,
    Outside,
    Hidden,
    Ignored,
}

impl Refusal {
    /// Returns the words that follow the file's name in a finding.
    pub fn words(self) -> &'static str {
        match self {
            Self::Missing => "names no file",
            Self::Outside => "lies outside the repository",
            Self::Hidden => "is a hidden file, or lies in a hidden folder",
            Self::Ignored => "is ignored by git",
        }
    }
}

impl Repository {
    /// Returns the git repository around a folder, which is given by its real path. A folder that
    /// its repository hides or ignores is no part of it.
    pub fn around(folder: &Path) -> Option<Self> {
        let top = folder.ancestors().find(|top| top.join(".git").exists())?;
        let repository = Self::at(top);
        repository.check(&url::relative(top, folder), true).ok()?;
        Some(repository)
    }

    /// Takes a folder as the top, whether or not git knows it.
    pub fn at(top: &Path) -> Self {
        let (global, _) = GitignoreBuilder::new(".").build_global();
        let outer_rules = [read_rules(&top.join(".git/info/exclude")), global];
        Self { top: top.into(), outer_rules, rules: Mutex::default() }
    }

    /// Returns the real path of a file that may be read. Both that and the path as it is given must
    /// be allowed, so that no symlink leads past a rule.
    pub fn admit(&self, path: &str) -> Result<String, Refusal> {
        let real = self.real_path(path)?;
        if !self.top.join(&real).is_file() {
            return Err(Refusal::Missing);
        }
        self.check(path, false)?;
        if real != path {
            self.check(&real, false)?;
        }
        Ok(real)
    }

    /// Returns the path with its symlinks followed.
    pub fn real_path(&self, path: &str) -> Result<String, Refusal> {
        let real = self.top.join(path).canonicalize().or(Err(Refusal::Missing))?;
        if real.starts_with(&self.top) {
            Ok(url::relative(&self.top, &real))
        } else {
            Err(Refusal::Outside)
        }
    }

    /// Checks a path and each folder above it.
    pub fn check(&self, path: &str, is_folder: bool) -> Result<(), Refusal> {
        for (end, _) in path.match_indices('/') {
            self.check_name(&path[..end], true)?;
        }
        if path.is_empty() { Ok(()) } else { self.check_name(path, is_folder) }
    }

    /// Checks only the last name of a path, as a walk does that has come down through its folders.
    pub fn check_name(&self, path: &str, is_folder: bool) -> Result<(), Refusal> {
        if file_names::is_hidden(path, is_folder) {
            Err(Refusal::Hidden)
        } else if self.is_ignored(path, is_folder) {
            Err(Refusal::Ignored)
        } else {
            Ok(())
        }
    }

    /// Whether git ignores a path. The `.gitignore` that lies nearest to it decides.
    pub fn is_ignored(&self, path: &str, is_folder: bool) -> bool {
        let mut folder = path;
        while !folder.is_empty() {
            folder = split_name(folder).0;
            let rules = self.rules_in(folder);
            let found = rules.matched(path[folder.len()..].trim_start_matches('/'), is_folder);
            if !found.is_none() {
                return found.is_ignore();
            }
        }
        let mut answers = self.outer_rules.iter().map(|rules| rules.matched(path, is_folder));
        answers.find(|found| !found.is_none()).is_some_and(|found| found.is_ignore())
    }

    fn rules_in(&self, folder: &str) -> Arc<Gitignore> {
        let mut known = self.rules.lock().expect("no holder panics");
        if let Some(rules) = known.get(folder) {
            return rules.clone();
        }
        let rules = Arc::new(read_rules(&self.top.join(folder).join(".gitignore")));
        known.insert(folder.into(), rules.clone());
        rules
    }
}

/// Reads a file of rules, which may be missing or in any encoding.
fn read_rules(file: &Path) -> Gitignore {
    let bytes = if file.is_file() { std::fs::read(file).unwrap_or_default() } else { Vec::new() };
    patterns(String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}'))
}

/// Compiles lines in the form of a `.gitignore`. As git does, it passes over a line that is faulty.
pub fn patterns(lines: &str) -> Gitignore {
    let mut builder = GitignoreBuilder::new(".");
    for line in lines.lines() {
        let _ = builder.add_line(None, line);
    }
    builder.build().unwrap_or(Gitignore::empty())
}
