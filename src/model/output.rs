//! What a build gives back.

use std::borrow::Cow;
use std::io;
use std::io::{Read, Seek, Write};
use std::ops::{Deref, Range};
use std::path::PathBuf;
use std::sync::Arc;

use super::markup::Markup;
use crate::diagnostic::{Diagnostic, Level};

/// The files of a site, and all that is wrong with it.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// Sorted by path. Empty if any diagnostic is an error.
    pub files: Vec<File>,
    /// In the order of their files and lines.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) summary: Summary,
}

impl Output {
    /// Whether any diagnostic is an error.
    pub fn failed(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
    }

    pub(crate) fn find(&self, path: &str) -> Option<&File> {
        self.files
            .binary_search_by_key(&path, |file| &file.path)
            .ok()
            .map(|index| &self.files[index])
    }
}

/// What the command line needs besides the files.
#[derive(Debug, Default)]
pub struct Summary {
    pub folder: PathBuf,
    pub pages: usize,
    pub posts: usize,
    pub drafts_left_out: usize,
    /// Advice for the summary line.
    pub advice: Vec<&'static str>,
    /// What an inlined page still needs from elsewhere.
    pub outside: Vec<String>,
}

/// One file of the output.
#[derive(Debug)]
pub struct File {
    pub(crate) path: String,
    pub(crate) content: Content,
}

#[derive(Debug)]
pub enum Content {
    Made(Vec<Piece>),
    Copy(PathBuf),
}

/// A page is put together from pieces, so that a site's text is in memory only once.
pub enum Piece {
    Own(Vec<u8>),
    Shared(Arc<Markup>, Range<usize>),
}

impl Deref for Piece {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Own(bytes) => bytes,
            Self::Shared(markup, range) => &markup.text.as_bytes()[range.clone()],
        }
    }
}

impl std::fmt::Debug for Piece {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} bytes", self.len())
    }
}

impl File {
    pub(crate) fn made(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self::of_pieces(path, vec![Piece::Own(bytes.into())])
    }

    pub(crate) fn of_pieces(path: impl Into<String>, pieces: Vec<Piece>) -> Self {
        Self { path: path.into(), content: Content::Made(pieces) }
    }

    /// The path below the output folder, with `/` between folders.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The content. A file that is copied from the site is read only now, which can fail.
    pub fn bytes(&self) -> io::Result<Cow<'_, [u8]>> {
        match &self.content {
            Content::Made(pieces) if pieces.len() == 1 => Ok(pieces[0].deref().into()),
            Content::Made(pieces) => {
                Ok(pieces.iter().map(Deref::deref).collect::<Vec<_>>().concat().into())
            }
            Content::Copy(source) => std::fs::read(source).map(Into::into),
        }
    }

    /// Writes some of the content, without putting it all together first.
    pub(crate) fn write_range(&self, range: Range<u64>, out: &mut dyn Write) -> io::Result<()> {
        match &self.content {
            Content::Made(pieces) => {
                let mut passed = 0;
                pieces.iter().try_for_each(|piece| {
                    let within =
                        |at: u64| at.saturating_sub(passed).min(piece.len() as u64) as usize;
                    let wanted = &piece[within(range.start)..within(range.end)];
                    passed += piece.len() as u64;
                    out.write_all(wanted)
                })
            }
            Content::Copy(source) => {
                let mut source = std::fs::File::open(source)?;
                source.seek(io::SeekFrom::Start(range.start))?;
                io::copy(&mut source.take(range.end - range.start), out).map(drop)
            }
        }
    }

    pub(crate) fn length(&self) -> io::Result<u64> {
        match &self.content {
            Content::Made(pieces) => Ok(pieces.iter().map(|piece| piece.len() as u64).sum()),
            Content::Copy(source) => Ok(source.metadata()?.len()),
        }
    }
}
