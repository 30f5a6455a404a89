//! Reads a file by its path. The stages after `discover` never call this. They ask `Sources`, which
//! holds no draft.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Finding, Place, Rule, Sink};
use crate::limits::{MB, SOURCE_BYTES};
use crate::names::{BUNDLE_MARK, HTML};
use crate::read::encoding::{self, Decoded, unify_line_ends};
use crate::text::url::has_extension;

/// Returns the file's text with `\n` for every line end. The positions in findings are offsets into
/// this text.
pub fn text(root: &Path, file: &Arc<str>, sink: &Sink) -> Result<String, Finding> {
    let decoded = as_saved(root, file)?;
    if let Some((offset, message)) = decoded.guess() {
        let before = &decoded.text[..decoded.text.floor_char_boundary(offset)];
        let place = Place::at(file, unify_line_ends(before.into()).len());
        sink.add(place.warning(Rule::Encoding, message, "save it as UTF-8"));
    }
    Ok(unify_line_ends(decoded.text))
}

/// Returns the file's text with its own line ends, and what is needed to save it the same way.
pub fn as_saved(root: &Path, file: &str) -> Result<Decoded, Finding> {
    encoding::decode(bytes(root, file)?)
        .map_err(|cause| Place::file(file).error(Rule::Encoding, cause, "save it as UTF-8 text"))
}

/// Returns the file's bytes, unless it is larger than a source may be.
pub fn bytes(root: &Path, file: &str) -> Result<Vec<u8>, Finding> {
    let fail = |cause: io::Error| unreadable(file, &cause);
    let handle = File::open(root.join(file)).map_err(fail)?;
    let size = handle.metadata().map_err(fail)?.len();
    if size > SOURCE_BYTES as u64 {
        let message = format!("the file is larger than the limit of {} MB", SOURCE_BYTES / MB);
        return Err(Place::file(file).error(
            Rule::Limit,
            message,
            "split it, or move it to static/",
        ));
    }
    let mut bytes = Vec::with_capacity(size as usize);
    handle.take(size).read_to_end(&mut bytes).map_err(fail)?;
    Ok(bytes)
}

/// Whether the file is HTML that `totem bundle` has written.
pub fn is_bundle(path: &Path) -> bool {
    has_extension(&path.to_string_lossy(), HTML) && has_bundle_mark(path)
}

/// Whether a file of any name ends as those of `totem bundle` do.
pub fn has_bundle_mark(path: &Path) -> bool {
    let read_end = |mut file: File| {
        file.seek(SeekFrom::End(-((BUNDLE_MARK.len() + "\r\n".len()) as i64)))?;
        let mut end = Vec::new();
        file.read_to_end(&mut end).map(|_| end)
    };
    File::open(path)
        .and_then(read_end)
        .is_ok_and(|end| end.trim_ascii_end().ends_with(BUNDLE_MARK.as_bytes()))
}

/// Returns the error for a file that cannot be read.
pub fn unreadable(file: &str, cause: &io::Error) -> Finding {
    let help = "check that it exists and that you may read it";
    Place::file(file).error(Rule::Unreadable, format!("cannot read this: {cause}"), help)
}

/// Returns the real spelling of `name` in `folder`, whatever its letter case.
pub fn child(folder: &Path, name: &str) -> Option<String> {
    if folder.join(name).symlink_metadata().is_ok() {
        return Some(name.into());
    }
    let names =
        fs::read_dir(folder).ok()?.flatten().filter_map(|e| e.file_name().into_string().ok());
    names.filter(|found| found.eq_ignore_ascii_case(name)).min()
}

/// Gives the findings their lines and columns. The files are read again for this, so that a build
/// need not keep their text.
pub fn diagnostics(root: &Path, sink: Sink) -> Vec<Diagnostic> {
    sink.finish(|file| text(root, file, &Sink::default()).ok())
}
