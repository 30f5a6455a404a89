//! The inputs that every stage may consult, and the means by which it reports faults.

use super::catalog::HOME;
use super::id::{FileId, Id, SectionId};
use super::settings::Settings;
use super::sources::Sources;
use crate::cache::Cache;
use crate::diagnostic::{Place, Rule, Sink};
use crate::options::Options;

/// The position of a byte in one of the site's files. It is like a [`Place`], but small enough to
/// keep for every link.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Spot {
    file: u32,
    pub offset: u32,
}

impl Spot {
    /// The position of markup that totem wrote itself. No warning is given about such markup.
    pub const BUILT_IN: Self = Self { file: u32::MAX, offset: 0 };

    /// Returns the position of a byte in the file's decoded text.
    pub fn new(file: FileId, offset: usize) -> Self {
        Self { file: file.index() as u32, offset: offset as u32 }
    }

    /// Returns the file, or `None` for [`Self::BUILT_IN`].
    pub fn file(self) -> Option<FileId> {
        (self.file != Self::BUILT_IN.file).then(|| FileId::at(self.file as usize))
    }

    /// Returns another position in the same file.
    pub fn moved_to(self, offset: usize) -> Self {
        Self { offset: offset as u32, ..self }
    }
}

/// The inputs of one build, and the sink for its findings. It is passed everywhere as `cx`.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub options: &'a Options,
    pub settings: &'a Settings,

    pub sources: &'a Sources,
    pub cache: &'a Cache,
    pub sink: &'a Sink,
}

impl Context<'_> {
    /// Returns the place that a finding at `spot` names.
    pub fn place(&self, spot: Spot) -> Place {
        match spot.file() {
            Some(file) => Place::at(&self.sources[file].path, spot.offset as usize),
            None => Place::file("_parts"),
        }
    }

    /// Reports a warning at `spot`, unless totem wrote the markup there itself.
    pub fn warn(
        &self,
        spot: Spot,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if spot.file().is_some() {
            self.sink.add(self.place(spot).warning(rule, message, help));
        }
    }

    /// Reports an error at `spot`, which makes the build fail.
    pub fn error(
        &self,
        spot: Spot,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.sink.add(self.place(spot).error(rule, message, help));
    }

    /// Reports a note about a file: something that its author may well have meant.
    pub fn note(&self, file: FileId, rule: Rule, message: impl Into<String>, help: &str) {
        self.sink.note(Place::file(&self.sources[file].path).warning(rule, message, help));
    }

    /// Whether a section is a page of its own to a search engine or a link preview. The stack
    /// counts as home's.
    pub fn has_own_address(&self, section: SectionId) -> bool {
        section == HOME || self.settings.layout.has_own_pages()
    }

    /// Whether the site's files have whole addresses, by which other sites can fetch them.
    pub fn can_link_files(&self) -> bool {
        self.settings.url.is_some() && self.options.bundle.is_none()
    }

    /// Reports a warning about a whole file.
    pub fn warn_of_file(
        &self,
        file: FileId,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.sink.add(Place::file(&self.sources[file].path).warning(rule, message, help));
    }
}
