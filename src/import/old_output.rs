//! Finds the built output of the old generator, if the old site still holds it.

use foldhash::HashSet;

use super::old_site::OldSite;
use super::plan::{Generator, Plan};
use super::source::Source;
use crate::names::INDEX;
use crate::text::folded;
use crate::text::url::is_in_folder;

/// The files that the old generator wrote.
pub struct OldOutput {
    /// The path of the output's folder, from the top of the old site.
    pub folder: String,
    /// The path of each file, from that folder.
    pub files: Vec<String>,
    /// The same paths with their case folded, since the output may come from Windows or macOS.
    folded_files: HashSet<String>,
}

impl OldOutput {
    /// Finds the output in the folder that the settings name, or else in one of the usual two. A
    /// folder with no home page is no output: some of Jekyll's themes keep their CSS in `public`.
    pub fn find(old: &OldSite, plan: &Plan) -> Option<Self> {
        let usual = match plan.generator {
            Generator::Jekyll => ["_site", "public"],
            _ => ["public", "_site"],
        };
        let mut folders = plan.output_folder.as_deref().into_iter().chain(usual);
        let folder = folders.find(|folder| old.files.contains(&format!("{folder}/{INDEX}")))?;
        let files: Vec<String> =
            old.below(folder).into_iter().map(|(_, path)| path.into()).collect();
        let folded_files = files.iter().map(|path| folded(path)).collect();
        Some(Self { folder: folder.into(), files, folded_files })
    }

    /// Whether the output has a file at this path, in any letter case.
    pub fn has_file(&self, path: &str) -> bool {
        self.folded_files.contains(&folded(path))
    }

    /// Whether there is a page at the source's address, or at an address that it had earlier.
    pub fn has_page_of(&self, source: &Source) -> bool {
        source.address.iter().chain(&source.aliases).any(|address| self.has_page_at(address))
    }

    /// Whether the output has a page for an address. Jekyll writes the page at `/about` to
    /// `about.html`, and the one at `/about/` to a folder.
    fn has_page_at(&self, address: &str) -> bool {
        let path = address.trim_matches('/');
        path.is_empty()
            || self.has_file(path)
            || self.has_file(&format!("{path}/{INDEX}"))
            || self.has_file(&format!("{path}.html"))
    }

    /// Whether a file of the old site is part of the output.
    pub fn holds(&self, old_path: &str) -> bool {
        is_in_folder(old_path, &self.folder)
    }
}
