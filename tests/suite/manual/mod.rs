//! The manual in `docs/`: its examples work, its links lead somewhere, and its tables are whole.

mod chapters;
mod links;
mod reader;
mod recipes;
mod tables;

use std::path::{Path, PathBuf};

/// Returns the folder of the manual.
fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")
}

/// Returns the Markdown of one page, such as `reference/rules.md`.
#[track_caller]
fn page(path: &str) -> String {
    std::fs::read_to_string(docs().join(path)).expect(path)
}
