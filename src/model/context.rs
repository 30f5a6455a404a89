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

/// What the layout asks of the earlier stages, which do not know which layout it is.
#[derive(Clone, Copy)]
pub struct Needs {
    /// Whether each section gets a page of its own, with its own values in the header and footer.
    pub own_pages: bool,
    /// Whether the sections share a document, in which the fragment of the address shows one.
    pub routes_by_fragment: bool,
    pub sitemap: bool,
    /// Whether the page holds its pictures, and so needs just one copy of each, and no thumbnail.
    pub embeds_pictures: bool,
    /// Whether `{POST_PERMALINK}` leads to an own page that is not where other links lead.
    pub permalinks: bool,
    /// A picture for each section's link preview.
    pub link_previews: bool,
}

/// The inputs of one run.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub options: &'a Options,
    pub settings: &'a Settings,
    pub needs: Needs,
    pub sources: &'a Sources,
    pub cache: &'a Cache,
    pub sink: &'a Sink,
}

impl Needs {
    /// Whether the stack is being made, and own pages stand beside it.
    pub fn is_beside_own_pages(self) -> bool {
        self.routes_by_fragment && self.own_pages
    }
}

impl Context<'_> {
    /// The context in which the own pages are linked and laid out.
    pub fn for_own_pages(self) -> Self {
        Self { needs: Needs { routes_by_fragment: false, ..self.needs }, ..self }
    }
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
