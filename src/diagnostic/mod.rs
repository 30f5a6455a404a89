//! Faults as data. Stages add a [`Finding`] to a [`Sink`]; printing is the command line's job.

mod note;
mod rule;
mod sink;

use std::path::Path;
use std::sync::Arc;

pub use note::Note;
pub use rule::Rule;
pub use sink::Sink;

/// How bad a fault is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// The site is built all the same.
    Warning,
    /// Nothing is built.
    Error,
}

/// A fault, and where in the sources it is.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How bad it is.
    pub level: Level,
    /// The rule's name, such as `broken-link`.
    pub rule: &'static str,
    /// The file, from the site's root, with `/` between folders.
    pub file: String,
    /// The line, from 1. A fault in a whole file is at line 1, column 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: String,
    pub(crate) excerpt: Option<Excerpt>,
    pub(crate) fix: Option<u32>,
}

/// The source line around a fault.
#[derive(Debug, Clone)]
pub struct Excerpt {
    pub text: String,
    /// The byte of `text` at which the fault begins.
    pub offset: usize,
}

/// A file, or a byte of its decoded text.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: Arc<str>,
    pub offset: Option<u32>,
}

impl Place {
    pub fn file(file: &str) -> Self {
        Self { file: file.into(), offset: None }
    }

    /// A path in a folder that is given by its place on the disk, such as the output folder.
    pub fn in_folder(folder: &Path, path: &str) -> Self {
        let whole = if path.is_empty() { folder.into() } else { folder.join(path) };
        let short = whole.strip_prefix(".").ok().filter(|short| short.file_name().is_some());
        Self::file(&short.unwrap_or(&whole).to_string_lossy())
    }

    pub fn at(file: &Arc<str>, offset: usize) -> Self {
        Self { file: file.clone(), offset: Some(offset as u32) }
    }

    pub fn warning(
        self,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Finding {
        let message = message.into();
        let help = help.into();
        Finding { place: self, rule, level: Level::Warning, message, help, fix: None }
    }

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
    /// The offset at which `lint --fix` marks a link.
    pub fix: Option<u32>,
}

impl Finding {
    pub fn with_fix(self, offset: u32) -> Self {
        Self { fix: Some(offset), ..self }
    }
}
