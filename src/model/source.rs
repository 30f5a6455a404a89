//! The pages and posts as `discover` hands them on: read, but not yet parsed.

use super::file::SiteFile;
use super::id::FileId;
use crate::front_matter::metadata::Metadata;

/// A page or a post.
pub struct Source {
    pub file: FileId,
    /// What its front matter says. Boxed, so that the lists that pass it on stay small.
    pub metadata: Box<Metadata>,
    /// Nothing, if the file cannot be read. That has been reported.
    pub body: Option<Body>,
    pub unlisted: bool,
}

/// A file's whole text, and the offset at which its front matter ends.
pub struct Body {
    pub text: String,
    pub start: usize,
    /// Whether it is HTML that may have a `<head>`, or the tags of one.
    pub has_head: bool,
}

/// A page or post that a release leaves out. Its ids and tags are kept, to explain a link to it.
pub struct LeftOut {
    pub file: SiteFile,
    pub metadata: Box<Metadata>,
}

/// Every page and post of a site.
#[derive(Default)]
pub struct SourceList {
    pub sources: Vec<Source>,
    pub left_out: Vec<LeftOut>,
}
