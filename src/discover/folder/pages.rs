//! The pages that a folder has, and the ways in which a link may name one.
//!
//! The linker resolves the same links again later. They are followed here too, since they decide
//! which pages are read at all.

use foldhash::HashMap;

use crate::conventions::addresses;
use crate::conventions::file_names::plain_path;
use crate::model::file::SiteFile;
use crate::names::is_markdown;
use crate::read::field::Field;
use crate::text::url::{self, split_name};
use crate::text::{folded, nfc};

/// An index of the Markdown and HTML files. Each is known by its position in `files`.
pub struct Pages {
    pub files: Vec<SiteFile>,
    /// The folder of the pages, from the top of the repository.
    source: String,
    by_path: HashMap<String, usize>,
    /// Each page by its [`plain_path`] in lower case, and by the other addresses that it may have.
    by_address: HashMap<String, usize>,
    /// The pages that have each last name of such a path.
    by_name: HashMap<String, Vec<usize>>,
}

impl Pages {
    /// Indexes the files. Of two at one address, Markdown wins over HTML, which may be made from
    /// it.
    pub fn new(mut files: Vec<SiteFile>, source: &str) -> Self {
        files.sort_by_key(|file| !is_markdown(&file.key));
        let mut pages = Self {
            files: Vec::new(),
            source: source.into(),
            by_path: HashMap::default(),
            by_address: HashMap::default(),
            by_name: HashMap::default(),
        };
        for (page, file) in files.iter().enumerate() {
            let address = folded(&plain_path(file.inner()));
            pages.by_path.insert(file.inner().into(), page);
            pages.by_name.entry(split_name(&address).1.into()).or_default().push(page);
            pages.by_address.entry(address).or_insert(page);
        }
        Self { files, ..pages }
    }

    /// Adds the addresses that a page has by the keys of its front matter.
    pub fn add_addresses(&mut self, page: usize, fields: &[Field]) {
        for address in addresses::in_book(self.files[page].inner(), fields) {
            self.by_address.entry(folded(&address)).or_insert(page);
        }
    }

    /// Returns the page at exactly this path among the pages.
    fn at(&self, inner: &str) -> Option<usize> {
        self.by_path.get(inner).copied()
    }

    /// Returns the page for a decoded path that is written in the page `from`.
    pub fn find(&self, path: &str, from: &str) -> Option<usize> {
        let path = nfc(path);
        let spellings = addresses::readings_in_book(&path, from, &self.source);
        let by_spelling = spellings.iter().find_map(|path| {
            let exact = self.at(path).or_else(|| self.at(&format!("{path}.md")));
            exact.or_else(|| self.by_address.get(&folded(&plain_path(path))).copied())
        });
        by_spelling.or_else(|| match self.named(&path, from)[..] {
            [only] if !path.starts_with(['/', '.']) => Some(only),
            _ => None,
        })
    }

    /// Returns the pages for what stands between the brackets of a wikilink.
    pub fn for_wikilink(&self, written: &str, from: &str) -> Vec<usize> {
        let names = written.split('|').filter_map(|side| side.split('#').next());
        let mut found = names.map(|name| self.named(name.trim(), from));
        found.find(|pages| !pages.is_empty()).unwrap_or_default()
    }

    /// Returns the pages that a name can mean: the one beside `from`, else the one at the top, and
    /// else all that end so.
    fn named(&self, name: &str, from: &str) -> Vec<usize> {
        let address = folded(&plain_path(name));
        if name.is_empty() {
            return Vec::new();
        }
        let beside = url::join(&folded(&plain_path(split_name(from).0)), &address);
        if let Some(page) = beside.iter().chain([&address]).find_map(|it| self.by_address.get(it)) {
            return vec![*page];
        }
        let mut found = self.by_name.get(split_name(&address).1).cloned().unwrap_or_default();
        found.retain(|page| folded(&plain_path(self.files[*page].inner())).ends_with(&address));
        found
    }
}
