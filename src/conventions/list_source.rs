//! Reads the `of` attribute of a `<totem-list>`, which says what the list holds.

use crate::names::DATA;
use crate::text::url::has_extension;

/// The things that a list holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ListSource<'a> {
    /// The pages in this folder below `_pages`.
    Pages(&'a str),
    /// The posts in this folder below `_posts`.
    Posts(&'a str),
    /// All pages and posts.
    Everything,
    /// The rows of the data file at this path.
    Data(&'a str),
}

impl<'a> ListSource<'a> {
    /// Reads a value such as `recipes`, `_posts/notes`, `*` or `books.csv`.
    pub fn read(written: &'a str) -> Self {
        let path = written.trim().trim_start_matches("./").trim_matches('/');
        match path.split_once('/').unwrap_or((path, "")) {
            _ if has_extension(path, DATA) => Self::Data(written.trim()),
            ("*", "") => Self::Everything,
            ("_posts", folder) => Self::Posts(folder),
            ("_pages", folder) => Self::Pages(folder),
            _ => Self::Pages(path),
        }
    }
}
