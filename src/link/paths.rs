//! Finds the file or the section that the path in a link stands for.

use foldhash::{HashMap, HashSet};

use crate::conventions::addresses;
use crate::conventions::file_names::{self, plain_path};
use crate::conventions::references::Reference;
use crate::model::catalog::{Catalog, HOME};
use crate::model::context::Context;
use crate::model::id::{FileId, SectionId};
use crate::model::output_path::OutputPath;
use crate::model::section::Section;
use crate::names::{ATOM, RSS, SITEMAP, is_markdown_or_html};
use crate::text::slug::{page_id, slug};
use crate::text::{folded, nfc, url};

/// The thing that a path leads to.
pub enum Found {
    File(FileId),
    Section(SectionId),
    /// A feed or the sitemap.
    Output(&'static OutputPath),
    /// A page, post or file that this run leaves out.
    Draft,
}

/// Looks up paths among the site's files, its sections and their old addresses.
pub struct Paths<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    /// The sections by the addresses that they had in another generator.
    moved: HashMap<&'a str, SectionId>,
    /// The pages of a book by each path, in lower case, that another tool may have given them.
    in_book: HashMap<String, SectionId>,
    pub draft_ids: HashSet<&'a str>,
}

impl<'a> Paths<'a> {
    /// Indexes the old addresses. Of two sections with one address, the earlier wins.
    pub fn new(cx: Context<'a>, catalog: &'a Catalog) -> Self {
        let old_paths = |(id, section): (SectionId, &'a Section)| {
            section.addresses.iter().map(move |address| (address.path.trim_matches('/'), id))
        };
        Self {
            cx,
            catalog,
            moved: catalog.sections.entries().rev().flat_map(old_paths).collect(),
            in_book: if cx.settings.is_book() {
                addresses_in_book(cx, catalog)
            } else {
                HashMap::default()
            },
            draft_ids: catalog.draft_ids(),
        }
    }

    /// Returns what `address` leads to, with its query and fragment. A relative address is tried
    /// beside each of `files` in turn.
    pub fn find<'u>(&self, address: &'u str, files: &[Option<FileId>]) -> Option<(Found, &'u str)> {
        let (path, suffix) = url::split_suffix(address);
        let found = self.find_path(&url::decode(path), files).map(|found| (found, suffix));
        // People also write `shed #2.jpg` and `50% off.png` just as the files are called, with
        // nothing encoded.
        found.or_else(|| Some((self.find_path(address, files)?, "")))
    }

    fn find_path(&self, path: &str, files: &[Option<FileId>]) -> Option<Found> {
        let path = nfc(path).replace('\\', "/");
        let mut origins: Vec<FileId> = files.iter().flatten().copied().collect();
        if let Some((reference, own)) = Reference::in_path(&path).zip(origins.first()) {
            return self.find_reference(reference, *own);
        }
        let own = origins.first().copied();
        let on_disk = own
            .filter(|_| self.cx.options.is_foreign())
            .and_then(|own| self.cx.sources.find_on_disk(&path, own));
        if path.starts_with('/') {
            origins.clear();
        } else if let Some(file) = on_disk {
            return Some(self.file(file));
        }
        let sources = self.cx.sources;
        let beside: Vec<String> =
            origins.iter().filter_map(|file| join_beside(&sources[*file].key, &path)).collect();
        if let Some(file) = beside.iter().find_map(|key| sources.find(key)) {
            return Some(self.file(file));
        }
        // In a folder of finished pages, the file beside a page was the one that a browser took.
        let in_static = origins.iter().find_map(|file| self.find_in_static_twin(*file, &path));
        if let Some(file) = in_static.filter(|_| !self.cx.settings.has_theme()) {
            return Some(self.file(file));
        }
        // A path from the root may be the file's path in the output, or its path among the sources.
        let from_root = self.spellings_from_root(&path);
        let rooted = from_root
            .iter()
            .find_map(|path| sources.find_in_output(path).or_else(|| sources.find(path)));
        if let Some(file) = rooted {
            return Some(self.file(file));
        }
        let sections = origins.iter().filter_map(|file| self.catalog.section_of(*file));
        let sections: Vec<&Section> = sections.map(|section| &self.catalog[section]).collect();
        // A path may have been written for the address that its page once had.
        let addresses = sections.iter().flat_map(|section| &section.addresses);
        let moved: Vec<String> =
            addresses.filter_map(|address| join_beside(&address.path, &path)).collect();
        if let Some(file) = moved.iter().find_map(|path| sources.find_in_output(path)) {
            return Some(self.file(file));
        }
        let is_draft = beside.iter().chain(&from_root).any(|path| sources.withholds(path));
        let in_own_folder = sections.iter().filter_map(|section| join_beside(&section.id, &path));
        let mut ids = in_own_folder.chain(from_root.iter().cloned()).chain(moved);
        let found = ids.find_map(|id| self.section(&id)).or(is_draft.then_some(Found::Draft));
        let found = found.or_else(|| self.find_readme(&beside, &from_root));
        found
            .or_else(|| on_disk.or(in_static).map(|file| self.file(file)))
            .or_else(|| self.find_in_book(&path, own?))
            .or_else(|| from_root.iter().find_map(|path| self.find_served(path)))
    }

    /// Finds a file of `static` that stands beside a page in the output, as `static/trips/map.png`
    /// does for `_pages/trips/coast.html`.
    fn find_in_static_twin(&self, page: FileId, path: &str) -> Option<FileId> {
        let inner = self.cx.sources[page].key.strip_prefix("_pages/")?;
        let key = format!("static/{}", join_beside(inner, path)?);
        self.cx.sources.find(&key)
    }

    /// Finds what a host serves at a path that is no file's own: the feed at its old address, or
    /// `lab.html` for `lab`.
    fn find_served(&self, path: &str) -> Option<Found> {
        let old_feed = self.cx.settings.moved_feed.as_deref().map(|feed| feed.trim_matches('/'));
        if old_feed == Some(path) {
            return Some(Found::Output(&OutputPath::RSS));
        }
        self.cx.sources.find(&format!("static/{path}.html")).map(Found::File)
    }

    /// Finds what a link in a book led to in the tool that it was written for.
    fn find_in_book(&self, path: &str, from: FileId) -> Option<Found> {
        let sources = self.cx.sources;
        if !self.cx.settings.is_book() {
            return None;
        }
        let spellings =
            addresses::readings_in_book(path, sources[from].inner(), sources[from].split_path().0);
        let found = spellings.iter().find_map(|path| match sources.find_in_output(path) {
            Some(file) => Some(self.file(file)),
            None => self.in_book.get(&folded(&plain_path(path))).copied().map(Found::Section),
        });
        // Wikis and Obsidian find a file by its name in any folder.
        found.or_else(|| match sources.named(path, from)[..] {
            [only] if !path.starts_with(['/', '.']) => Some(self.file(only)),
            _ => None,
        })
    }

    /// Finds the `README` of a folder, which the forges show for a link such as `../guide/`.
    fn find_readme(&self, keys: &[String], from_root: &[String]) -> Option<Found> {
        let below_pages = keys.iter().filter_map(|key| key.strip_prefix("_pages/"));
        let mut folders = below_pages.chain(from_root.iter().map(String::as_str));
        folders.find_map(|folder| {
            let ids = file_names::READMES.map(|name| page_id(&format!("{folder}/{name}")));
            ids.iter().find_map(|id| self.catalog.find(id)).map(Found::Section)
        })
    }

    /// Resolves a link such as `@/blog/post.md`, which names a source wherever that lies.
    fn find_reference(&self, reference: Reference, from: FileId) -> Option<Found> {
        let sources = self.cx.sources;
        match reference.resolve(|name| sources.named(name, from).first().copied()) {
            Some(file) => Some(self.file(file)),
            None => reference.resolve(|name| sources.withholds_name(name).then_some(Found::Draft)),
        }
    }

    /// Returns the paths from the root that `path` may mean. As in a browser, `..` stops at the
    /// root. The site's own sub-path may be written or left out.
    fn spellings_from_root(&self, path: &str) -> Vec<String> {
        let rest = url::from_root(path);
        let Some(whole) = url::join("", if rest == ".." { "" } else { rest }) else {
            return Vec::new();
        };
        let below = self
            .cx
            .settings
            .sub_path()
            .and_then(|sub_path| whole.strip_prefix(&*sub_path))
            .filter(|below| below.is_empty() || below.starts_with('/'));
        let below = below.map(|below| below.trim_start_matches('/').to_owned());
        [whole].into_iter().chain(below).collect()
    }

    fn file(&self, file: FileId) -> Found {
        match self.catalog.section_of(file) {
            Some(section) => Found::Section(section),
            // A book's `SUMMARY.md` is a source with no section. It may name drafts, and so must
            // not be copied out.
            None if self.cx.sources[file].is_source => Found::Section(HOME),
            None => Found::File(file),
        }
    }

    /// Finds the section, feed or folder index at a path that an own page or another generator
    /// would give it.
    fn section(&self, path: &str) -> Option<Found> {
        let stem = if is_markdown_or_html(path) { url::split_extension(path).0 } else { path };
        let (folder, name) = url::split_name(stem);
        let stem = if name == "index" { folder } else { stem };
        let (folder, name) = url::split_name(stem);
        let as_post = format!("blog/{}/{}", folder.trim_start_matches("blog/"), slug(name));
        let ids = [path, &page_id(stem), &as_post];
        let has_url = self.cx.settings.url.is_some();
        match path {
            _ if stem.is_empty() => Some(Found::Section(HOME)),
            RSS => Some(Found::Output(&OutputPath::RSS)),
            ATOM if has_url => Some(Found::Output(&OutputPath::ATOM)),
            SITEMAP if self.cx.settings.has_own_page_urls() => {
                Some(Found::Output(&OutputPath::SITEMAP))
            }
            _ => {
                let published = ids.iter().find_map(|id| self.catalog.find(id)).map(Found::Section);
                let folder_index = || {
                    self.cx
                        .sources
                        .find(&format!("static/{path}/index.html"))
                        .map(|file| self.file(file))
                };
                let moved = || {
                    [path, stem]
                        .iter()
                        .find_map(|path| self.moved.get(path))
                        .copied()
                        .map(Found::Section)
                };
                published.or_else(folder_index).or_else(moved).or_else(|| {
                    ids.iter().any(|id| self.draft_ids.contains(id)).then_some(Found::Draft)
                })
            }
        }
    }
}

fn addresses_in_book(cx: Context, catalog: &Catalog) -> HashMap<String, SectionId> {
    let pages =
        || catalog.pages().filter_map(|page| Some((page, cx.sources[catalog[page].file?].inner())));
    let mut by_address = HashMap::default();
    for (page, inner) in pages() {
        by_address.extend(
            addresses::in_book(inner, &catalog[page].fields).iter().map(|it| (folded(it), page)),
        );
    }
    by_address.extend(pages().map(|(page, inner)| (folded(&plain_path(inner)), page)));
    by_address
}

/// Returns the path that `path` leads to from the folder in which `file` lies.
fn join_beside(file: &str, path: &str) -> Option<String> {
    url::join(url::split_name(file).0, path)
}
