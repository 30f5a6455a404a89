//! The pages and posts as `discover` hands them on: read, but not yet parsed.

use std::sync::Arc;

use super::file::SiteFile;
use super::id::FileId;
use crate::front_matter::metadata::Metadata;
use crate::read::summary::Line;

/// A page or a post.
pub struct Source {
    pub file: FileId,
    /// The source's front matter. It is boxed, so that the lists which pass it on stay small.
    pub metadata: Box<Metadata>,
    /// The file's text. It is `None` if the file cannot be read, which has been reported.
    pub body: Option<Body>,
    pub unlisted: bool,
}

/// A source's whole text, with the offset at which its front matter ends.
pub struct Body {
    pub text: String,
    pub start: usize,
    /// Whether the source is HTML that may have a `<head>`, or tags that belong in one.
    pub has_head: bool,
}

/// A page or post that a release leaves out. Its ids and keys are kept, to explain a link to it or
/// a list that names it.
pub struct LeftOut {
    pub file: SiteFile,
    pub metadata: Box<Metadata>,
}

/// Every page and post of a site.
#[derive(Default)]
pub struct SourceList {
    pub sources: Vec<Source>,
    pub left_out: Vec<LeftOut>,
    /// The order of a bundled folder. A site has its order in `_pages/SUMMARY.md`.
    pub navigation: Option<Navigation>,
}

/// The lines that order a bundled folder, as a `SUMMARY.md` would have them.
#[derive(Default)]
pub struct Navigation {
    /// The key of the file that a broken link in the lines is reported in. It may be empty.
    pub key: Arc<str>,
    pub lines: Vec<Line>,
    /// Whether the chapters are to be numbered.
    pub has_numbers: bool,
}
