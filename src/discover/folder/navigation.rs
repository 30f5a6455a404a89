//! Finds the order of a folder's pages: in a navigation file, or else in a list of contents.

use foldhash::HashSet;

use super::pages::Pages;
use super::project::Project;
use super::sidebars;
use crate::conventions::tools;
use crate::diagnostic::Sink;
use crate::limits::CONTENTS_DEPTH;
use crate::model::file::SiteFile;
use crate::names::is_markdown;
use crate::read::summary::{self, Line, LineKind};
use crate::text::escape;
use crate::text::url::{self, split_extension, split_name};
use crate::{disk, front_matter};

/// The columns by which the lines of a folder's own list are indented below the link to it.
const INNER_INDENT: usize = 64;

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

/// Returns the sidebar that the tool's scripts spell out. Otherwise it returns the list of links, in a
/// README or a contents page, that covers most of the `chosen` pages, if that covers half of them.
pub fn from_contents(project: &Project, pages: &Pages, chosen: &HashSet<usize>) -> Order {
    let sidebar = sidebars::of_scripts(project);
    let mut best = Order::of_pages_in(pages, sidebar.lines);
    let coverage = |order: &Order| order.listed.intersection(chosen).count();
    if coverage(&best) * 2 >= chosen.len() || (coverage(&best) > 1 && !sidebar.is_partly_generated)
    {
        return best;
    }
    let mut lists =
        Vec::from_iter(chosen.iter().copied().filter(|page| may_list_all(&pages.files[*page])));
    lists.sort_by_key(|page| (pages.files[*page].inner().contains('/'), *page));
    for page in lists {
        let mut order = Order::default();
        order.add_contents(project, pages, page, 0);
        if coverage(&order) > coverage(&best) {
            best = order;
        }
    }
    // The page with the list need not be in it.
    if coverage(&best) * 2 + 1 >= chosen.len() { best } else { Order::default() }
}

/// Whether a link's text is like "Part 3", after which its list says the rest. The page's own title
/// is the better name then.
fn is_only_number(name: &str) -> bool {
    let (word, number) = name.split_once(' ').unwrap_or(("", name));
    word.chars().all(char::is_alphabetic)
        && number.trim_end_matches(['.', ':']).parse::<u32>().is_ok()
}

fn may_list_all(file: &SiteFile) -> bool {
    let stem = split_extension(file.inner()).0;
    !file.draft && stem.matches('/').count() <= 1 && tools::is_contents_page(split_name(stem).1)
}

/// Returns the lines of a Markdown file, with offsets that count from the file's start.
fn lines_of(project: &Project, file: &SiteFile) -> Vec<Line> {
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
fn resolve(pages: &Pages, line: &mut Line, from: &str) -> Option<usize> {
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

    /// Takes only the lines that lead to a page, with their labels. Only a navigation file is blamed
    /// for a link to no page.
    fn of_pages_in(pages: &Pages, lines: Vec<Line>) -> Self {
        let mut entries = Vec::new();
        for mut line in lines {
            let page = resolve(pages, &mut line, "");
            line.link.take_if(|_| page.is_none());
            entries.push((line, page));
        }
        let (lines, listed): (Vec<Line>, Vec<Option<usize>>) =
            with_useful_labels(entries, false).into_iter().unzip();
        Self { lines, listed: listed.into_iter().flatten().collect() }
    }

    /// Adds the links to further pages in the lists of one page. The list of a page in another
    /// folder follows the link to that page, as far as it stays in that folder.
    fn add_contents(&mut self, project: &Project, pages: &Pages, list: usize, depth: usize) {
        let from = pages.files[list].inner();
        let own_folder = split_name(from).0;
        let mut lines = Vec::new();
        for mut line in lines_of(project, &pages.files[list]) {
            let page = resolve(pages, &mut line, from).filter(|page| {
                *page != list
                    && (depth == 0 || url::is_in_folder(pages.files[*page].inner(), own_folder))
            });
            let is_entry =
                page.is_some_and(|page| line.kind != LineKind::Plain && self.listed.insert(page));
            if is_entry || (line.link.is_none() && line.kind != LineKind::Rule) {
                lines.push((line, page));
            }
        }
        let lines = with_useful_labels(lines, depth == 0);
        let is_alone_in_folder = |page: usize| {
            let folder = split_name(pages.files[page].inner()).0;
            let others =
                lines.iter().filter_map(|(_, other)| *other).filter(|other| *other != page);
            folder != own_folder
                && others
                    .into_iter()
                    .all(|other| split_name(pages.files[other].inner()).0 != folder)
        };
        let leads_on = Vec::from_iter(
            lines.iter().map(|(_, page)| page.filter(|page| is_alone_in_folder(*page))),
        );
        for ((mut line, _), inner_list) in lines.into_iter().zip(leads_on) {
            line.indent += depth * INNER_INDENT;
            if let Some(link) = &mut line.link {
                line.kind = LineKind::Item;
                if is_only_number(&line.name) {
                    line.name.clear();
                }
                link.address.truncate(url::split_suffix(&link.address).0.len());
            }
            self.lines.push(line);
            if let Some(page) = inner_list.filter(|_| depth < CONTENTS_DEPTH) {
                self.add_contents(project, pages, page, depth + 1);
            }
        }
    }
}

/// Keeps only the items that have a page below them, and the headings that stand right above one.
/// Headings name parts only if `has_parts` and there are several.
fn with_useful_labels(
    lines: Vec<(Line, Option<usize>)>,
    has_parts: bool,
) -> Vec<(Line, Option<usize>)> {
    let mut kept: Vec<(Line, Option<usize>)> = Vec::new();
    for (line, page) in lines.into_iter().rev() {
        let next = kept.last().filter(|(next, page)| page.is_some() || next.kind == LineKind::Item);
        let is_above =
            |(next, _): &(Line, _)| line.kind != LineKind::Item || next.indent > line.indent;
        if page.is_some() || next.is_some_and(is_above) {
            kept.push((line, page));
        }
    }
    let is_heading =
        |(line, page): &(Line, Option<usize>)| page.is_none() && line.kind != LineKind::Item;
    if !has_parts || kept.iter().filter(|line| is_heading(line)).count() < 2 {
        kept.retain(|line| !is_heading(line));
    }
    kept.iter_mut()
        .filter(|line| is_heading(line))
        .for_each(|(line, _)| line.kind = LineKind::Heading);
    kept.reverse();
    kept
}
