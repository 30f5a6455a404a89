//! What every stage may consult, and where it reports.

use super::id::{FileId, Id};
use super::settings::Settings;
use super::sources::Sources;
use crate::cache::Cache;
use crate::diagnostic::{Place, Rule, Sink};
use crate::options::Options;

/// A byte of one of the site's files: a [`Place`] small enough to keep for every link.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Spot {
    file: u32,
    pub offset: u32,
}

impl Spot {
    /// In markup that totem wrote itself, of which no warning is given.
    pub const BUILT_IN: Self = Self { file: u32::MAX, offset: 0 };

    pub fn new(file: FileId, offset: usize) -> Self {
        Self { file: file.index() as u32, offset: offset as u32 }
    }

    pub fn file(self) -> Option<FileId> {
        (self.file != Self::BUILT_IN.file).then(|| FileId::at(self.file as usize))
    }

    pub fn moved_to(self, offset: usize) -> Self {
        Self { offset: offset as u32, ..self }
    }
}

/// The inputs of one run.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub options: &'a Options,
    pub settings: &'a Settings,

    pub sources: &'a Sources,
    pub cache: &'a Cache,
    pub sink: &'a Sink,
}

impl Context<'_> {
    pub fn place(&self, spot: Spot) -> Place {
        match spot.file() {
            Some(file) => Place::at(&self.sources[file].path, spot.offset as usize),
            None => Place::file("_parts"),
        }
    }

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

    pub fn error(
        &self,
        spot: Spot,
        rule: Rule,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.sink.add(self.place(spot).error(rule, message, help));
    }

    pub fn note(&self, file: FileId, rule: Rule, message: impl Into<String>, help: &str) {
        self.sink.note(Place::file(&self.sources[file].path).warning(rule, message, help));
    }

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
