//! The type for the path of a file in the output.

use std::borrow::Cow;
use std::fmt;

use crate::names::{self, HTML};
use crate::text::url;

/// The path of a file below the output folder, such as `notes/low water/index.html`.
///
/// It has `/` between folders on every system, no `/` at its start, and no percent-encoding. So it
/// is neither a source's path (`_pages/notes/low water.md`) nor a URL (`notes/low%20water/`), and
/// the type keeps one from being passed for another. Whether a path that an author asks for can be
/// written is decided by [`Taken::claim`](super::own_pages::Taken::claim).
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutputPath(Cow<'static, str>);

impl OutputPath {
    /// The stack, or home's own page in a layout that has no stack.
    pub const INDEX: Self = Self(Cow::Borrowed(names::INDEX));
    /// The RSS feed.
    pub const RSS: Self = Self(Cow::Borrowed(names::RSS));
    /// The Atom feed.
    pub const ATOM: Self = Self(Cow::Borrowed(names::ATOM));
    /// The sitemap, or the index of several.
    pub const SITEMAP: Self = Self(Cow::Borrowed(names::SITEMAP));
    /// The page that a server shows for an address that leads nowhere.
    pub const NOT_FOUND: Self = Self(Cow::Borrowed(names::NOT_FOUND));
    /// totem's own CSS, which all own pages link.
    pub const STYLESHEET: Self = Self(Cow::Borrowed(names::STYLESHEET));
    /// The empty file that makes GitHub Pages publish every file as it is.
    pub const NO_JEKYLL: Self = Self(Cow::Borrowed(names::NO_JEKYLL));

    /// Takes a text that already has the form described above.
    pub fn new(path: impl Into<String>) -> Self {
        Self(Cow::Owned(path.into()))
    }

    /// Returns the `index.html` of a folder, such as `about/index.html` for `about`.
    pub fn index_of(folder: &str) -> Self {
        Self::new(format!("{folder}/{}", names::INDEX))
    }

    /// Returns the file with which a server answers an address that counts from the site's root.
    /// That is `a.html` for `a.html`, and `a/index.html` for both `a` and `a/`.
    pub fn for_address(address: &str) -> Self {
        let folder = address.trim_end_matches('/');
        if folder.is_empty() {
            Self::INDEX
        } else if url::has_extension(address, HTML) {
            Self::new(address)
        } else {
            Self::index_of(folder)
        }
    }

    /// Returns the path as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Returns the folder that holds the file. It is empty at the top of the output.
    pub fn folder(&self) -> &str {
        url::split_name(&self.0).0
    }

    /// Returns every folder above the file, outermost first: `a` and `a/b` for `a/b/c.html`.
    pub fn folders(&self) -> impl Iterator<Item = &str> {
        self.0.match_indices('/').map(|(end, _)| &self.0[..end])
    }

    /// Returns the file's URL as it is written from the site's root.
    pub fn to_url(&self) -> Cow<'_, str> {
        url::encode_path(&self.0)
    }

    /// Like [`Self::to_url`], but leaves out a final `index.html`, which a server does not need.
    pub fn to_short_url(&self) -> Cow<'_, str> {
        match url::split_name(&self.0) {
            (_, names::INDEX) => url::encode_path(&self.0[..self.0.len() - names::INDEX.len()]),
            _ => self.to_url(),
        }
    }

    /// Returns the relative URL from this file up to the site's root: `../../` for `a/b/c.html`.
    pub fn url_of_root(&self) -> String {
        "../".repeat(self.folders().count())
    }

    /// Whether one path is like `about.html` and the other like `about/index.html`. A server that
    /// strips `.html` gives both the same address.
    pub fn is_twin_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|path| match url::split_name(&path.0) {
            (folder, names::INDEX) => folder,
            _ => url::split_extension(&path.0).0,
        });
        own == others && self != other
    }

    /// Whether the path ends like `page/2/index.html`, which a long list of posts may need.
    pub fn is_page_of_list(&self) -> bool {
        let mut names = self.0.rsplit('/');
        names.next() == Some(names::INDEX)
            && names.next().is_some_and(|number| number.parse::<u32>().is_ok())
            && names.next() == Some("page")
    }
}

impl fmt::Display for OutputPath {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}
