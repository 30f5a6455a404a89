//! Reads a folder's navigation file, which says which pages its book has, and in which order.

use foldhash::HashSet;

use super::pages::Pages;
use super::project::Project;
use super::sidebars;
use crate::diagnostic::Sink;
use crate::model::file::SiteFile;
use crate::names::is_markdown;
use crate::read::summary::{self, Line};
use crate::text::{escape, url};
use crate::{disk, front_matter};

/// The lines that order a folder. Each link to a page is that page's path among the pages.
#[derive(Default)]
pub struct Order {
    pub lines: Vec<Line>,
    /// The pages that the lines link to.
    pub listed: HashSet<usize>,
}

/// The file that a tool takes a book's pages from.
pub enum NavigationFile {
    Page(usize),
    /// The path of the tool's settings.
    Settings(String),
}

/// Returns the folder's navigation file with its order, if it has one.
pub fn from_file(project: &Project, pages: &Pages) -> Option<(NavigationFile, Order)> {
    for name in ["SUMMARY.md", "_sidebar.md"] {
        let Some(page) =
            pages.files.iter().position(|file| file.inner().eq_ignore_ascii_case(name))
        else {
            continue;
        };
        let file = &pages.files[page];
        let order = Order::new(pages, lines_of(project, file), file.inner());
        // A course may well end with a chapter called `summary.md`.
        let may_be_chapter = name == "SUMMARY.md" && file.inner() != name;
        let fewest = if may_be_chapter { pages.files.len() / 2 } else { 1 };
        if order.listed.len() >= fewest.max(1) {
            return Some((NavigationFile::Page(page), order));
        }
    }
    let (list, file) =
        project.settings.find(project.tool.navigation_key).filter(|_| project.is_whole())?;
    let order = Order::new(pages, sidebars::of_settings(list, &file.text), "");
    (!order.lines.is_empty()).then(|| (NavigationFile::Settings(file.path.to_string()), order))
}

/// Returns the lines of a Markdown file, with offsets that count from the file's start.
pub fn lines_of(project: &Project, file: &SiteFile) -> Vec<Line> {
    if !is_markdown(&file.key) || file.draft {
        return Vec::new();
    }
    let text =
        disk::text(&project.repository.top, &file.path, &Sink::default()).unwrap_or_default();
    let start = front_matter::content_start(&text);
    let mut lines = summary::read(&text[start..], false);
    lines.iter_mut().filter_map(|line| line.link.as_mut()).for_each(|link| link.offset += start);
    lines
}

/// Returns the page that a line in the page `from` links to, and makes the link that page's path.
pub fn resolve(pages: &Pages, line: &mut Line, from: &str) -> Option<usize> {
    let link = line.link.as_mut().filter(|link| !url::is_absolute(&link.address))?;
    let (path, fragment) = link.path_and_fragment();
    let named = |name: &str| pages.for_wikilink(name, from).first().copied();
    let page = if !link.is_wikilink {
        pages.find(&path, from).filter(|_| !matches!(&*link.address, "" | "#"))?
    } else if let Some(page) = named(&path) {
        page
    } else {
        // A wiki writes `[[Label|Page]]`.
        let page = named(&line.name)?;
        line.name = escape::text(&*path).into();
        page
    };
    link.address = format!("/{}#{fragment}", url::encode_path(pages.files[page].inner()));
    link.is_wikilink = false;
    Some(page)
}

impl Order {
    fn new(pages: &Pages, mut lines: Vec<Line>, from: &str) -> Self {
        let listed = lines.iter_mut().filter_map(|line| resolve(pages, line, from)).collect();
        Self { lines, listed }
    }
}
