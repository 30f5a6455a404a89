//! Brings the output folder up to date, and touches only the files that totem wrote.
//!
//! Every changed file is first written whole into a staging folder. Only then are the new paths
//! added to the record, the stale files removed, and the new ones renamed into place. A failure
//! before that changes nothing, and after a kill at any moment the record still names all that is
//! totem's.

pub mod bundle;
mod lock;
mod plan;
mod record;

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use plan::Plan;
use rayon::prelude::*;
use record::Record;

use crate::cache::Cache;
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::model::output::{Content, File, Piece};
use crate::model::output_path::OutputPath;
use crate::progress::Progress;

/// The size of the write buffer. It is large enough to spare system calls, and small enough to stay
/// in the processor's cache.
const BUFFER_BYTES: usize = 128 * 1024;

const STAGING: &str = ".totem-staging";

/// The choices that bear on writing the output.
#[derive(Clone, Copy)]
pub struct WriteOptions<'a> {
    /// Whether files that are not totem's may be replaced.
    pub force: bool,
    /// Whether a warning is enough to leave the folder as it is.
    pub strict: bool,
    /// The files that are not written if the user has put one there, as with a `.nojekyll`.
    pub optional: &'a [OutputPath],
    pub cache: &'a Cache,
    pub progress: Progress,
}

/// Writes `files` into `folder`, and removes what an earlier build left there. Every fault is
/// reported to `sink`.
pub fn site(folder: &Path, files: &mut Vec<File>, options: &WriteOptions, sink: &Sink) {
    let is_new = !folder.exists();
    let locking = fs::create_dir_all(folder).and_then(|()| lock::take(folder));
    let Some(lock) = sink.ok(locking.map_err(|cause| failure(folder, "", &cause))) else {
        return;
    };
    let Some(recorded) = sink.ok(record::read(folder, files)) else { return };
    for path in options.optional {
        if folder.join(path.as_str()).exists() && !recorded.own.contains(path.as_str()) {
            files.retain(|file| file.path != *path);
        }
    }
    let warning = recorded.warning(folder);
    let is_refused = options.strict && warning.is_some();
    sink.extend(warning);
    let plan = Plan::new(folder, files, &recorded.own, options, sink);
    if !sink.has_errors() && !is_refused {
        let staging = folder.join(STAGING);
        sink.ok(stage(&staging, &plan, options.progress)
            .and_then(|()| commit(folder, &staging, &plan, files, &recorded)));
        let _ = fs::remove_dir_all(staging);
    }
    if is_new && sink.has_errors() {
        // The lock goes first, since on Windows it is a file in the folder.
        drop(lock);
        let _ = fs::remove_dir(folder);
    }
}

fn failure(folder: &Path, path: &str, cause: &io::Error) -> Finding {
    Place::in_folder(folder, path).error(
        Rule::Output,
        format!("cannot write this: {cause}"),
        "check the free space, and that you may write here",
    )
}

fn stage(staging: &Path, plan: &Plan, progress: Progress) -> Result<(), Finding> {
    let folder = staging.parent().unwrap_or(staging);
    // A build that was killed may have left the staging folder behind.
    let _ = fs::remove_dir_all(staging).or_else(|_| fs::remove_file(staging));
    fs::create_dir(staging).map_err(|cause| failure(folder, "", &cause))?;
    let bar = progress.sections("Writing", plan.changed.len());
    plan.changed.par_iter().try_for_each(|file| {
        bar.inc(1);
        write_file(&staging.join(file.path()), &file.content)
            .map_err(|cause| failure(folder, file.path(), &cause))
    })
}

fn write_file(path: &Path, content: &Content) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut destination = fs::File::create(path)?;
    match content {
        Content::Made(pieces) => {
            let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, destination);
            pieces
                .iter()
                .flat_map(Piece::chunks)
                .try_for_each(|chunk| buffered.write_all(chunk))?;
            buffered.flush()
        }
        Content::Deferred(deferred) => destination.write_all(&(deferred.make)()?),
        Content::Copy(source) => io::copy(&mut fs::File::open(source)?, &mut destination).map(drop),
    }
}

fn commit(
    folder: &Path,
    staging: &Path,
    plan: &Plan,
    files: &[File],
    recorded: &Record,
) -> Result<(), Finding> {
    let current = || files.iter().map(|file| file.path());
    if current().any(|path| !recorded.own.contains(path)) {
        recorded.write(folder, staging, current().chain(plan.stale.iter().map(String::as_str)))?;
    }
    for path in &plan.stale {
        remove(folder, path).map_err(|cause| failure(folder, path, &cause))?;
    }
    // `index.html` comes last, so that it never refers to a file that is not there yet.
    let (page, others): (Vec<&str>, Vec<&str>) =
        plan.moves.iter().partition(|path| **path == "index.html");
    for path in others.into_iter().chain(page) {
        put(&staging.join(path), &folder.join(path))
            .map_err(|cause| failure(folder, path, &cause))?;
    }
    recorded.write(folder, staging, current())
}

fn put(staged: &Path, destination: &Path) -> io::Result<()> {
    // The destination's folder may have been removed with the last stale file in it.
    fs::rename(staged, destination).or_else(|_| {
        destination
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::rename(staged, destination))
    })
}

/// Removes a file, and the folders that this leaves empty.
fn remove(folder: &Path, path: &str) -> io::Result<()> {
    match fs::remove_file(folder.join(path)) {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(cause),
        _ => {}
    }
    for (end, _) in path.rmatch_indices('/') {
        if fs::remove_dir(folder.join(&path[..end]))
            .is_err_and(|cause| cause.kind() != io::ErrorKind::NotFound)
        {
            break;
        }
    }
    Ok(())
}
