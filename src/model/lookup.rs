//! Finds a file by its name alone, in any folder and any letter case.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::file::{Folder, SiteFile};
use super::id::FileId;
use super::name::{Name, without_draft};
use super::sources::Sources;
use crate::names::{HTML, MARKDOWN};
use crate::text::url::{has_extension, split_extension, split_name};
use crate::text::{nfc, url};

pub struct Names {
    /// Each way to spell a file's path, by the last name in it.
    spellings: HashMap<String, Vec<(String, FileId)>>,
    withheld: HashSet<String>,
}

/// Whether one spelling of a file is the one that is meant.
type Test<'a> = &'a dyn Fn(&str, FileId) -> bool;

fn folded(path: &str) -> String {
    nfc(path.trim().trim_matches('/')).to_lowercase()
}

/// The path below the top folder. A source also goes without its extension, its `index` and its date.
fn spellings(key: &str) -> Vec<String> {
    let inner = without_draft(key.split_once('/').map_or(key, |(_, inner)| inner));
    let mut all = vec![inner.clone()];
    if has_extension(&inner, MARKDOWN) || has_extension(&inner, HTML) {
        let (stem, post) = (split_extension(&inner).0, Name::of_post(&inner));
        let (folder, last) = split_name(stem);
        all.push(stem.into());
        all.extend((post.is_index || last == "_index").then(|| folder.into()));
        all.extend(post.date.is_some().then_some(post.words));
    }
    all.iter().map(|path| folded(path)).filter(|path| !path.is_empty()).collect()
}

impl Names {
    pub fn new<'a>(
        files: impl Iterator<Item = (FileId, &'a SiteFile)>,
        withheld: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut by_last: HashMap<String, Vec<(String, FileId)>> = HashMap::default();
        for (id, file) in files.filter(|(_, file)| file.folder != Folder::Parts) {
            spellings(&file.key).into_iter().for_each(|path| {
                by_last.entry(split_name(&path).1.into()).or_default().push((path, id))
            });
        }
        Self {
            spellings: by_last,
            withheld: withheld.flat_map(spellings).map(|path| split_name(&path).1.into()).collect(),
        }
    }

    pub fn is_withheld(&self, name: &str) -> bool {
        self.withheld.contains(split_name(&folded(&without_draft(name))).1)
    }

    pub fn find(&self, sources: &Sources, name: &str, from: FileId) -> Vec<FileId> {
        let (name, folder) =
            (folded(&without_draft(name)), folded(split_name(sources[from].inner()).0));
        let name = ["_pages/", "_posts/", "static/"]
            .iter()
            .find_map(|top| name.strip_prefix(top))
            .unwrap_or(&name);
        let (all, beside) = (
            self.spellings.get(split_name(name).1).map_or(&[][..], Vec::as_slice),
            url::join(&folder, name),
        );
        let is_near = |file: FileId| sources[file].folder == sources[from].folder;
        // The nearest meaning wins: beside the file, then from the top, then anywhere.
        let tests: [Test; 3] = [
            &|path, file| Some(path) == beside.as_deref() && is_near(file),
            &|path, _| path == name,
            &|path, _| path.strip_suffix(name).is_some_and(|above| above.ends_with('/')),
        ];
        let passing = |test: Test| {
            all.iter().filter(|(path, file)| test(path, *file)).map(|(_, file)| *file).collect()
        };
        let found: BTreeSet<FileId> = tests
            .into_iter()
            .map(passing)
            .find(|found: &BTreeSet<FileId>| !found.is_empty())
            .unwrap_or_default();
        // A note's own name counts for more than that of a folder or a post that is called so too.
        let is_own = |file: &FileId| {
            split_name(&folded(split_extension(sources[*file].inner()).0)).1 == split_name(name).1
        };
        let has_own = found.iter().any(is_own);
        found.into_iter().filter(|file| !has_own || is_own(file)).collect()
    }
}
