//! Checks that a folder is safe to use as the output.

use std::path::{Component, Path, PathBuf};

use crate::diagnostic::{Finding, Place, Rule};
use crate::disk::child;
use crate::names::{CONTENT_FOLDERS, DATA_FOLDER};

/// Refuses an output folder that is, holds or lies inside a folder of sources.
pub fn check(root: &Path, output: &Path) -> Result<(), Finding> {
    let real_output = real(output);
    // Sites could write into `_data` before lists read from it, and must still be able to.
    let folders = CONTENT_FOLDERS.iter().filter(|name| **name != DATA_FOLDER);
    for name in folders.chain(&[".git", crate::cache::FOLDER]) {
        let content = real(&root.join(child(root, name).unwrap_or(name.to_string())));
        let relation = match (content.starts_with(&real_output), real_output.starts_with(&content))
        {
            (true, true) => "is",
            (true, false) => "holds",
            (false, true) => "lies inside",
            (false, false) => continue,
        };
        let message =
            format!("the output folder {} {relation} the site's {name}", real_output.display());
        return Err(Place::in_folder(output, "").error(
            Rule::Output,
            message,
            "choose a folder of its own, such as _site",
        ));
    }
    Ok(())
}

/// Returns the path with symlinks and `..` resolved, even if its end does not exist yet.
fn real(path: &Path) -> PathBuf {
    let mut real = Path::new(".").canonicalize().unwrap_or_default();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = real.pop(),
            _ => real.push(component),
        }
        real = real.canonicalize().unwrap_or(real);
    }
    real
}
