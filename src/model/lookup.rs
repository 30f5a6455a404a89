//! Finds a file by its name alone, in any folder and any letter case.

use foldhash::{HashMap, HashSet};

use super::file::{Folder, SiteFile};
use super::id::FileId;
use super::sources::Sources;
use crate::conventions::file_names;
use crate::names::{HTML, MARKDOWN};
use crate::read::name::{Name, without_draft};
use crate::text::url::{has_extension, split_extension, split_name};
use crate::text::{nfc, url};

/// An index of the site's files by each name that a link may give for them.
#[derive(Default)]
pub struct Names {
    /// The files for each of the [`spellings`] of a path.
    by_path: HashMap<String, Vec<FileId>>,
    /// The files for each ending of such a spelling, from a `/` on. A draft's files and those in
    /// hidden folders are not in here.
    by_ending: HashMap<String, Vec<FileId>>,
    /// The last names of the files that no search may find, so that a link to one can be explained.
    withheld: HashSet<String>,
}

fn folded(path: &str) -> String {
    nfc(path.trim().trim_matches('/')).to_lowercase()
}

/// Returns the ways to spell a file's path below its top folder. A source may also be named without
/// its extension, its `index` or its date.
fn spellings(key: &str) -> Vec<String> {
    let inner = without_draft(key.split_once('/').map_or(key, |(_, inner)| inner));
    let mut all = vec![inner.clone()];
    if has_extension(&inner, MARKDOWN) || has_extension(&inner, HTML) {
        let stem = split_extension(&inner).0;
        let post = Name::of_post(&inner);
        let folder = split_name(stem).0;
        all.push(stem.into());
        all.extend((post.is_index || file_names::is_section_index(stem)).then(|| folder.into()));
        all.extend(post.date.is_some().then_some(post.words));
    }
    all.iter().map(|path| folded(path)).filter(|path| !path.is_empty()).collect()
}

impl Names {
    /// Indexes the `files`. `withheld` are the keys of the drafts that this build leaves out.
    pub fn new<'a>(
        files: impl Iterator<Item = (FileId, &'a SiteFile)>,
        withheld: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut names = Self::default();
        withheld.for_each(|key| names.withhold(key));
        for (id, file) in
            files.filter(|(_, file)| !matches!(file.folder, Folder::Parts | Folder::Data))
        {
            if !file.is_searchable() {
                names.withhold(&file.key);
            }
            for path in spellings(&file.key) {
                if file.is_searchable() {
                    for (slash, _) in path.match_indices('/') {
                        names.by_ending.entry(path[slash + 1..].into()).or_default().push(id);
                    }
                }
                names.by_path.entry(path).or_default().push(id);
            }
        }
        names
    }

    fn withhold(&mut self, key: &str) {
        self.withheld.extend(spellings(key).iter().map(|path| split_name(path).1.into()));
    }

    /// Whether a file that no search may find has this name.
    pub fn is_withheld(&self, name: &str) -> bool {
        self.withheld.contains(split_name(&folded(&without_draft(name))).1)
    }

    /// Returns the files that `name` can mean in the file `from`. The nearest meaning wins: beside
    /// that file, then from the top folder, and then anywhere.
    pub fn find(&self, sources: &Sources, written: &str, from: FileId) -> Vec<FileId> {
        let name = folded(&without_draft(written));
        let name = ["_pages/", "_posts/", "static/"]
            .iter()
            .find_map(|top| name.strip_prefix(top))
            .unwrap_or(&name);
        let folder = folded(split_name(sources[from].inner()).0);
        let beside = url::join(&folder, name).and_then(|path| self.by_path.get(&path));
        let mut found = beside.cloned().unwrap_or_default();
        found.retain(|file| sources[*file].folder == sources[from].folder);
        if found.is_empty() {
            let elsewhere = self.by_path.get(name).or(self.by_ending.get(name));
            found.extend(elsewhere.into_iter().flatten());
        }
        found.dedup();
        // A file that is itself called so wins over a folder's index or a dated post that can be
        // spelled the same way.
        prefer(&mut found, |file| folded(stem(&sources[file])) == split_name(name).1);
        // So does one whose name has the same capitals.
        prefer(&mut found, |file| stem(&sources[file]) == split_name(written.trim()).1);
        found
    }
}

/// Keeps only the files that pass the test, if any does.
fn prefer(files: &mut Vec<FileId>, test: impl Fn(FileId) -> bool) {
    if files.iter().any(|file| test(*file)) {
        files.retain(|file| test(*file));
    }
}

fn stem(file: &SiteFile) -> &str {
    split_name(split_extension(file.inner()).0).1
}
