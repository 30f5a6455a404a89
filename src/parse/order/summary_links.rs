//! Finds the page that a link in `SUMMARY.md` leads to.
//!
//! The linker cannot do this. The order decides titles, and in a book which page is home, so it
//! must be known before the sections are.

use foldhash::{HashMap, HashSet};

use crate::conventions::file_names::plain_path;
use crate::model::context::Context;
use crate::model::file::{Folder, SiteFile};
use crate::model::id::FileId;
use crate::model::source::SourceList;
use crate::read::summary::Link;
use crate::text::{nfc, url};

/// The thing that a link leads to.
pub enum Found {
    /// A page that may be listed, with the fragment of the link if it has one.
    Page(FileId, String),
    /// A draft that the build leaves out, or an unlisted page.
    Hidden,
    Nothing,
}

/// An index of the pages by the paths that links may give for them.
pub struct Pages<'a> {
    cx: Context<'a>,
    summary: Option<FileId>,
    /// Each page by its [`plain_path`].
    by_path: HashMap<String, FileId>,
    /// Whether each page may be listed.
    is_listed: HashMap<FileId, bool>,
    /// The [`plain_path`] of each draft that the build leaves out.
    drafts: HashSet<String>,
}

impl<'a> Pages<'a> {
    /// Indexes the pages among the sources. `summary` is the file that has the links.
    pub fn new(cx: Context<'a>, summary: Option<FileId>, list: &SourceList) -> Self {
        let mut by_path = HashMap::default();
        let mut is_listed = HashMap::default();
        for source in list.sources.iter().filter(|source| is_page(&cx.sources[source.file])) {
            by_path.insert(plain_path(cx.sources[source.file].inner()), source.file);
            is_listed.insert(source.file, !source.unlisted);
        }
        let drafts = list.left_out.iter().map(|draft| &draft.file).filter(|file| is_page(file));
        let drafts = drafts.map(|file| plain_path(file.inner())).collect();
        Self { cx, summary, by_path, is_listed, drafts }
    }

    /// Returns what a link into the site leads to.
    pub fn find(&self, link: &Link) -> Found {
        let (path, fragment) = link.path_and_fragment();
        let found = if link.is_wikilink { self.by_name(&path) } else { self.at_path(&path) };
        match found {
            Found::Page(file, _) => Found::Page(file, fragment),
            // A file may have a `#` in its name, as `C#.md` does.
            Found::Nothing => self.at_path(&url::decode(&link.address)),
            Found::Hidden => Found::Hidden,
        }
    }

    fn by_name(&self, name: &str) -> Found {
        let named = self.summary.map(|summary| self.cx.sources.named(name, summary));
        match named.unwrap_or_default().first() {
            Some(file) => self.page(*file),
            None if self.cx.sources.withholds_name(name) => Found::Hidden,
            None => Found::Nothing,
        }
    }

    fn at_path(&self, path: &str) -> Found {
        let path = nfc(path).replace('\\', "/");
        let folder = Folder::Pages.name();
        let Some(key) = url::join(folder, path.trim_start_matches('/')) else {
            return Found::Nothing;
        };
        if let Some(file) = self.cx.sources.find(&key) {
            return self.page(file);
        }
        if self.cx.sources.withholds(&key) {
            return Found::Hidden;
        }
        let path = plain_path(key.strip_prefix(folder).unwrap_or(&key).trim_start_matches('/'));
        match self.by_path.get(&path) {
            Some(file) => self.page(*file),
            None if self.drafts.contains(&path) => Found::Hidden,
            None => Found::Nothing,
        }
    }

    fn page(&self, file: FileId) -> Found {
        match self.is_listed.get(&file) {
            Some(true) => Found::Page(file, String::new()),
            Some(false) => Found::Hidden,
            None => Found::Nothing,
        }
    }
}

fn is_page(file: &SiteFile) -> bool {
    file.folder == Folder::Pages
}
