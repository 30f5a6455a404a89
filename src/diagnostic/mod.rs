//! Errors, warnings and notes as data.
//!
//! A stage adds a [`Finding`] to the [`Sink`]. At the end of the build, each finding gets its line
//! and column and becomes a [`Diagnostic`]. Printing is the command line's job.

mod note;
mod rule;
mod sink;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

pub use note::Note;
pub use rule::Rule;
pub use sink::Sink;

use crate::text::printable;

/// The severity of a diagnostic.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// The site is built all the same.
    Warning,
    /// Nothing is built.
    Error,
}

impl Level {
    /// Returns the word that is printed for this level.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// An error or a warning, with its place in the site's files.
///
/// It is displayed as one line, `file:line:column: level[rule]: message`, which is also what
/// `totem lint --format short` prints.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether this is an error or a warning.
    pub level: Level,
    /// The name of the rule that was broken, such as `broken-link`.
    pub rule: &'static str,
    /// The file's path from the site's root, with `/` between folders.
    pub file: String,
    /// The line, counted from 1. A fault in a whole file is at line 1, column 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The description of what is wrong.
    pub message: String,
    /// The advice on how to mend it.
    pub help: String,
    pub(crate) excerpt: Option<Excerpt>,
    pub(crate) fix: Option<u32>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { level, rule, file, line, column, message, .. } = self;
        let text = format!("{file}:{line}:{column}: {}[{rule}]: {message}", level.name());
        out.write_str(&printable(&text, ' '))
    }
}

/// The source line around a fault.
#[derive(Debug, Clone)]
pub struct Excerpt {
    pub text: String,
    /// The byte of `text` at which the fault begins.
    pub offset: usize,
}

/// A whole file, or one byte of its decoded text.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: Arc<str>,
    pub offset: Option<u32>,
}

impl Place {
    /// Returns the place for a fault in a whole file.
    pub fn file(file: &str) -> Self {
        Self { file: file.into(), offset: None }
    }

    /// Returns the place for a path in a folder on the disk, such as the output folder.
    pub fn in_folder(folder: &Path, path: &str) -> Self {
        let whole = if path.is_empty() { folder.into() } else { folder.join(path) };
        let short = whole.strip_prefix(".").ok().filter(|short| short.file_name().is_some());
        Self::file(&short.unwrap_or(&whole).to_string_lossy())
    }

    /// Returns the place of one byte in a file's decoded text.
    pub fn at(file: &Arc<str>, offset: usize) -> Self {
        Self { file: file.clone(), offset: Some(offset as u32) }
    }

    /// Returns a warning at this place.
    pub fn warning(
        self,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Finding {
        let message = message.into();
        let help = help.into();
        Finding {
            place: self,
            rule,
            level: Level::Warning,
            message,
            help,
            fix: None,
            is_once: false,
        }
    }

    /// Returns an error at this place.
    pub fn error(self, rule: Rule, message: impl Into<String>, help: impl Into<String>) -> Finding {
        Finding { level: Level::Error, ..self.warning(rule, message, help) }
    }
}

/// A diagnostic whose line and column are not yet worked out.
#[derive(Debug, Clone)]
pub struct Finding {
    pub place: Place,
    pub rule: Rule,
    pub level: Level,
    pub message: String,
    pub help: String,
    /// The offset at which `lint --fix` inserts `{EXT_LINK}`, if it can mend this.
    pub fix: Option<u32>,
    /// Whether only the first finding with this message is reported, however many files have it.
    pub is_once: bool,
}

impl Finding {
    /// Marks the finding as one of which only the first in the site is reported.
    pub fn once(self) -> Self {
        Self { is_once: true, ..self }
    }

    /// Adds the offset at which `lint --fix` can mend the fault.
    pub fn with_fix(self, offset: u32) -> Self {
        Self { fix: Some(offset), ..self }
    }
}
