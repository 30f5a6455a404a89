//! Finds the order of a folder that has no navigation file, in a list of its chapters.
//!
//! Such a list stands among other text, and is not blamed for anything. So only its links to pages
//! are kept, with the labels above them.

use foldhash::{HashMap, HashSet};

use super::navigation::{Order, lines_of, resolve};
use super::pages::Pages;
use super::project::Project;
use super::sidebars;
use crate::conventions::tools;
use crate::limits::CONTENTS_DEPTH;
use crate::model::file::SiteFile;
use crate::read::summary::{Line, LineKind};
use crate::text::url::{self, split_extension, split_name};

/// The columns by which the lines of a folder's own list are indented below the link to it.
const INNER_INDENT: usize = 64;

/// A line of a list. It is a label or a heading if it leads to no page.
struct Entry {
    line: Line,
    page: Option<usize>,
}

/// The state of following one list, and the lists that it leads to.
struct Follower<'a> {
    project: &'a Project,
    pages: &'a Pages,
    order: Order,
}

/// Returns the sidebar that the tool's scripts spell out. Otherwise it returns the list of links,
/// in a README or a contents page, that covers most of the `chosen` pages, if that covers half of
/// them.
pub fn order(project: &Project, pages: &Pages, chosen: &HashSet<usize>) -> Order {
    let sidebar = sidebars::of_scripts(project);
    let mut best = of_sidebar(pages, sidebar.lines);
    let coverage = |order: &Order| order.listed.intersection(chosen).count();
    let is_whole_sidebar = coverage(&best) > 1 && !sidebar.is_partly_generated;
    if is_whole_sidebar || coverage(&best) * 2 >= chosen.len() {
        return best;
    }
    let mut lists = Vec::from_iter(chosen.iter().copied());
    lists.retain(|page| may_list_all(&pages.files[*page]));
    lists.sort_by_key(|page| (pages.files[*page].inner().contains('/'), *page));
    for list in lists {
        let mut follower = Follower { project, pages, order: Order::default() };
        follower.follow(list, 0);
        if coverage(&follower.order) > coverage(&best) {
            best = follower.order;
        }
    }
    // The page that has the list need not be in it.
    if coverage(&best) * 2 + 1 >= chosen.len() { best } else { Order::default() }
}

fn may_list_all(file: &SiteFile) -> bool {
    let stem = split_extension(file.inner()).0;
    stem.matches('/').count() <= 1 && tools::is_contents_page(split_name(stem).1)
}

fn of_sidebar(pages: &Pages, lines: Vec<Line>) -> Order {
    let mut entries = Vec::new();
    for mut line in lines {
        let page = resolve(pages, &mut line, "");
        if page.is_none() {
            line.link = None;
        }
        entries.push(Entry { line, page });
    }
    let entries = without_empty_labels(entries);
    let listed = entries.iter().filter_map(|entry| entry.page).collect();
    Order { lines: entries.into_iter().map(|entry| entry.line).collect(), listed }
}

impl<'a> Follower<'a> {
    /// Adds the list in one page. If a link in it is the only one into another folder, as that to a
    /// folder's README is, the list in that page follows below the link.
    fn follow(&mut self, list: usize, depth: usize) {
        let mut entries = without_empty_labels(self.entries(list, depth));
        // One heading only says "Contents", and several name parts.
        if depth > 0 || entries.iter().filter(|entry| entry.is_heading()).count() < 2 {
            entries.retain(|entry| !entry.is_heading());
        }
        let mut pages_in_folder: HashMap<&str, usize> = HashMap::default();
        for page in entries.iter().filter_map(|entry| entry.page).chain([list]) {
            *pages_in_folder.entry(self.folder_of(page)).or_default() += 1;
        }
        for entry in entries {
            let page = entry.page;
            self.order.lines.push(entry.into_line(depth));
            if let Some(page) = page
                && pages_in_folder[self.folder_of(page)] == 1
                && depth < CONTENTS_DEPTH
            {
                self.follow(page, depth + 1);
            }
        }
    }

    /// Returns the labels in a page, and its links to pages that are not listed yet. An inner list
    /// counts only for its own folder.
    fn entries(&mut self, list: usize, depth: usize) -> Vec<Entry> {
        let file = &self.pages.files[list];
        let mut entries = Vec::new();
        for mut line in lines_of(self.project, file) {
            if matches!(line.kind, LineKind::Plain | LineKind::Rule) {
                continue;
            } else if line.link.is_none() {
                entries.push(Entry { line, page: None });
            } else if let Some(page) = resolve(self.pages, &mut line, file.inner())
                && page != list
                && (depth == 0
                    || url::is_in_folder(self.pages.files[page].inner(), self.folder_of(list)))
                && self.order.listed.insert(page)
            {
                entries.push(Entry { line, page: Some(page) });
            }
        }
        entries
    }

    fn folder_of(&self, page: usize) -> &'a str {
        split_name(self.pages.files[page].inner()).0
    }
}

impl Entry {
    fn is_heading(&self) -> bool {
        self.page.is_none() && self.line.kind != LineKind::Item
    }

    /// Whether this label or heading stands above the entry that follows it.
    fn names(&self, next: &Self) -> bool {
        !next.is_heading() && (self.is_heading() || next.line.indent > self.line.indent)
    }

    /// Returns the line as a `SUMMARY.md` would have it, in a list on the level `depth`.
    fn into_line(self, depth: usize) -> Line {
        let kind = if self.is_heading() { LineKind::Heading } else { LineKind::Item };
        let mut line = Line { kind, indent: self.line.indent + depth * INNER_INDENT, ..self.line };
        if let Some(link) = &mut line.link {
            link.address.truncate(url::split_suffix(&link.address).0.len());
            if is_only_number(&line.name) {
                line.name.clear();
            }
        }
        line
    }
}

/// Drops the labels and the headings that have no page below them.
fn without_empty_labels(entries: Vec<Entry>) -> Vec<Entry> {
    let mut kept: Vec<Entry> = Vec::new();
    for entry in entries.into_iter().rev() {
        if entry.page.is_some() || kept.last().is_some_and(|next| entry.names(next)) {
            kept.push(entry);
        }
    }
    kept.reverse();
    kept
}

/// Whether a link's text is like "Part 3", after which its list says the rest. The page's own title
/// is the better name then.
fn is_only_number(name: &str) -> bool {
    let (word, number) = name.split_once(' ').unwrap_or(("", name));
    word.chars().all(char::is_alphabetic)
        && number.trim_end_matches(['.', ':']).parse::<u32>().is_ok()
}
