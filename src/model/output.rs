//! The result of a build: its files and its diagnostics.

use std::borrow::Cow;
use std::io;
use std::io::{Read, Seek, Write};
use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

use super::markup::Markup;
use super::output_path::OutputPath;
use crate::diagnostic::{Diagnostic, Level, Note};
use crate::syntax::Span;

/// The files of a built site, and all that is wrong with it.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// The files, sorted by path. The list is empty if any diagnostic is an error.
    pub files: Vec<File>,
    /// The errors and warnings, in the order of their files and lines.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) notes: Vec<Note>,
    pub(crate) summary: Summary,
}

impl Output {
    /// Whether any diagnostic is an error.
    pub fn failed(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
    }

    /// Returns the file at `path`.
    pub(crate) fn find(&self, path: &OutputPath) -> Option<&File> {
        self.files
            .binary_search_by_key(&path, |file| &file.path)
            .ok()
            .map(|index| &self.files[index])
    }
}

/// The figures and advice that the command line prints after a build.
#[derive(Debug, Default)]
pub struct Summary {
    /// The output folder.
    pub folder: PathBuf,
    pub pages: usize,
    pub posts: usize,
    pub drafts_left_out: usize,
    /// Advice for the summary line.
    pub advice: Vec<&'static str>,
    /// The addresses that a page built with `--inline` still needs from elsewhere.
    pub outside: Vec<String>,
    /// The site's name.
    pub title: String,
    /// The pages and files that such a page holds, each with its path and its bytes there.
    pub inside: Vec<(Arc<str>, u64)>,
    /// The files that give way to one that the user has put into the output folder by hand.
    pub optional: Vec<OutputPath>,
    /// The real paths of the files that a book has included.
    pub included: Vec<PathBuf>,
}

/// One file of the output.
#[derive(Debug)]
pub struct File {
    pub(crate) path: OutputPath,
    pub(crate) content: Content,
}

/// The bytes of an output file, or the way to get them.
#[derive(Debug)]
pub enum Content {
    /// Text that the build has made.
    Made(Vec<Piece>),
    /// A user's file, which is read only when it is written or served.
    Copy(PathBuf),
    /// Bytes that are made on demand, such as a picture's smaller copy.
    Deferred(Deferred),
}

/// Bytes that are made only when they are needed, so that a site's pictures are never all in memory
/// at once.
#[derive(Clone)]
pub struct Deferred {
    /// The number of bytes. It is unknown if they have never been made.
    pub length: Option<u64>,
    pub make: Arc<dyn Fn() -> io::Result<Vec<u8>> + Send + Sync + RefUnwindSafe>,
}

impl std::fmt::Debug for Deferred {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{:?} bytes to come", self.length)
    }
}

/// A stretch of an output file. It has some bytes of its own and borrows the rest from one markup,
/// so that a site's text is in memory only once.
#[derive(Default)]
pub struct Piece {
    pub own: Box<[u8]>,
    pub shared: Option<Arc<Markup>>,
    pub shared_spans: Box<[SharedSpan]>,
}

/// A span of the shared markup's text, and the offset in the piece's own bytes at which it is
/// inserted.
#[derive(Clone, Copy)]
pub struct SharedSpan {
    pub at: u32,
    pub span: Span,
}

impl Piece {
    /// Returns the piece's bytes in order, taking turns between its own and the borrowed ones.
    pub fn chunks(&self) -> impl Iterator<Item = &[u8]> {
        let lent = self.shared.as_ref().map_or(&[][..], |markup| markup.text.as_bytes());
        let starts = [0].into_iter().chain(self.shared_spans.iter().map(|span| span.at as usize));
        let pairs = starts.zip(&self.shared_spans).flat_map(|(start, span)| {
            [&self.own[start..span.at as usize], &lent[span.span.range()]]
        });
        pairs.chain([&self.own[self.shared_spans.last().map_or(0, |span| span.at as usize)..]])
    }

    /// Returns the number of bytes in the piece.
    pub fn len(&self) -> u64 {
        let lent: usize = self.shared_spans.iter().map(|span| span.span.range().len()).sum();
        (self.own.len() + lent) as u64
    }
}

impl std::fmt::Debug for Piece {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} bytes", self.len())
    }
}

impl File {
    /// Returns a file whose bytes the build has made.
    pub(crate) fn made(path: OutputPath, bytes: impl Into<Vec<u8>>) -> Self {
        Self::of_pieces(path, vec![Piece { own: bytes.into().into(), ..Piece::default() }])
    }

    /// Returns a file that is put together from pieces, which may borrow their text from markup.
    pub(crate) fn of_pieces(path: OutputPath, pieces: Vec<Piece>) -> Self {
        Self { path, content: Content::Made(pieces) }
    }

    /// Returns the path below the output folder, with `/` between folders.
    pub fn path(&self) -> &str {
        self.path.as_str()
    }

    /// Returns the file's content. A file that is copied from the site is read only now, which can
    /// fail.
    pub fn bytes(&self) -> io::Result<Cow<'_, [u8]>> {
        match &self.content {
            Content::Made(pieces) if pieces.len() == 1 && pieces[0].shared_spans.is_empty() => {
                Ok((*pieces[0].own).into())
            }
            Content::Made(pieces) => {
                Ok(pieces.iter().flat_map(Piece::chunks).collect::<Vec<_>>().concat().into())
            }
            Content::Copy(source) => std::fs::read(source).map(Into::into),
            Content::Deferred(deferred) => (deferred.make)().map(Into::into),
        }
    }

    /// Writes a range of the content, without putting all of it together first.
    pub(crate) fn write_range(&self, range: Range<u64>, out: &mut dyn Write) -> io::Result<()> {
        match &self.content {
            Content::Made(pieces) => {
                let mut passed = 0;
                pieces.iter().flat_map(Piece::chunks).try_for_each(|piece| {
                    let within =
                        |at: u64| at.saturating_sub(passed).min(piece.len() as u64) as usize;
                    let wanted = &piece[within(range.start)..within(range.end)];
                    passed += piece.len() as u64;
                    out.write_all(wanted)
                })
            }
            Content::Deferred(deferred) => out.write_all(
                (deferred.make)()?
                    .get(range.start as usize..range.end as usize)
                    .unwrap_or_default(),
            ),
            Content::Copy(source) => {
                let mut source = std::fs::File::open(source)?;
                source.seek(io::SeekFrom::Start(range.start))?;
                io::copy(&mut source.take(range.end - range.start), out).map(drop)
            }
        }
    }

    /// Returns the file's length, unless its bytes would have to be made to tell it.
    pub(crate) fn known_length(&self) -> Option<u64> {
        if let Content::Deferred(deferred) = &self.content {
            deferred.length
        } else {
            self.length().ok()
        }
    }

    /// Returns the file's length, and makes its bytes if it must.
    pub(crate) fn length(&self) -> io::Result<u64> {
        match &self.content {
            Content::Made(pieces) => Ok(pieces.iter().map(Piece::len).sum()),
            Content::Copy(source) => Ok(source.metadata()?.len()),
            Content::Deferred(deferred) => {
                deferred.length.map_or_else(|| Ok((deferred.make)()?.len() as u64), Ok)
            }
        }
    }
}
