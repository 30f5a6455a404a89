//! Makes the tree of pages that `_pages/SUMMARY.md` describes.

use std::iter::Peekable;
use std::slice::Iter;

use foldhash::HashMap;

use super::summary_links::{Found, Pages};
use crate::diagnostic::Rule;
use crate::limits::CONTENTS_DEPTH;
use crate::model::context::{Context, Spot};
use crate::model::id::FileId;
use crate::model::order::{Entry, EntryKind};
use crate::model::source::{Navigation, SourceList};
use crate::names::SUMMARY;
use crate::read::summary::{self, Line, LineKind, Link};
use crate::syntax::html;
use crate::text::{non_empty, url};

/// What `SUMMARY.md` says. It is empty if the site has no such file.
#[derive(Default)]
pub struct Summary {
    pub entries: Vec<Entry>,
    /// The name that each listed page is given, as plain text.
    names: HashMap<FileId, String>,
}

/// The state of turning lines into entries.
struct TreeBuilder<'a> {
    cx: Context<'a>,
    pages: Pages<'a>,
    /// The position in the file at which its content begins.
    start: Spot,
    /// Whether the items of the lists are to be numbered.
    has_numbers: bool,
    names: HashMap<FileId, String>,
}

impl Summary {
    /// Reads the site's `SUMMARY.md`, unless discovery has found the order elsewhere.
    pub fn read(cx: Context, list: &SourceList) -> Self {
        if let Some(Navigation { key, lines, has_numbers }) = &list.navigation {
            let start = cx.sources.find(key).map_or(Spot::BUILT_IN, |file| Spot::new(file, 0));
            return Self::of_lines(cx, list, start, lines, *has_numbers);
        }
        let file = cx.sources.find(SUMMARY);
        let Some(source) = list.sources.iter().find(|source| Some(source.file) == file) else {
            return Self::default();
        };
        let Some(body) = &source.body else { return Self::default() };
        let lines = summary::read(&body.text[body.start..], cx.settings.smart_punctuation);
        Self::of_lines(cx, list, Spot::new(source.file, body.start), &lines, true)
    }

    fn of_lines(
        cx: Context,
        list: &SourceList,
        start: Spot,
        lines: &[Line],
        has_numbers: bool,
    ) -> Self {
        let pages = Pages::new(cx, start.file(), list);
        let mut builder = TreeBuilder { cx, pages, start, has_numbers, names: HashMap::default() };
        let parts = without_title(lines).chunk_by(|_, next| !names_part(next));
        let entries = parts.flat_map(|lines| builder.part(lines)).collect();
        Self { entries, names: builder.names }
    }

    /// Whether the page in this file is listed.
    pub fn lists(&self, file: FileId) -> bool {
        self.names.contains_key(&file)
    }

    /// Returns the text of the link to the page in this file.
    pub fn name(&self, file: FileId) -> Option<&str> {
        non_empty(self.names.get(&file)?.as_str())
    }
}

/// Returns the lines without a first one such as `# Summary`, which is the file's own title.
fn without_title(lines: &[Line]) -> &[Line] {
    match lines {
        [first, rest @ ..] if first.kind == LineKind::Title && names_part(first) => rest,
        _ => lines,
    }
}

fn names_part(line: &Line) -> bool {
    matches!(line.kind, LineKind::Title | LineKind::Heading) && line.link.is_none()
}

impl TreeBuilder<'_> {
    /// Returns the entries for a heading and the lines up to the next one. A part whose chapters
    /// are all hidden is not named either.
    fn part(&mut self, lines: &[Line]) -> Vec<Entry> {
        let heading = lines.first().filter(|first| names_part(first));
        let chapters = &lines[usize::from(heading.is_some())..];
        let mut entries = self.list(&mut chapters.iter().peekable(), None, 1);
        let had_chapters = chapters.iter().any(|line| line.kind != LineKind::Rule);
        if had_chapters && entries.iter().all(Entry::is_separator) {
            return entries;
        }
        entries.splice(..0, heading.map(|line| Entry::new(EntryKind::Part, &line.name)));
        entries
    }

    /// Returns the entries for the lines that are indented further than `parent`. They are on the
    /// level `depth`, which counts from 1.
    fn list(
        &mut self,
        lines: &mut Peekable<Iter<Line>>,
        parent: Option<&Line>,
        depth: usize,
    ) -> Vec<Entry> {
        let mut entries = Vec::new();
        while let Some(line) = lines.next_if(|line| is_inside(line, parent)) {
            let kind = self.kind(line);
            let may_nest = line.kind == LineKind::Item && depth < CONTENTS_DEPTH;
            let had_children =
                may_nest && lines.peek().is_some_and(|next| is_inside(next, Some(line)));
            let children =
                if had_children { self.list(lines, Some(line), depth + 1) } else { Vec::new() };
            match kind {
                // A label whose pages are all hidden would give them away.
                Some(EntryKind::Label) if had_children && children.is_empty() => {}
                Some(kind) => {
                    let is_item = line.kind == LineKind::Item && self.has_numbers;
                    entries.push(Entry { children, is_item, ..Entry::new(kind, &line.name) });
                }
                None => entries.extend(children),
            }
        }
        entries
    }

    /// Returns what a line stands for, or `None` if the contents leave it out.
    fn kind(&mut self, line: &Line) -> Option<EntryKind> {
        let link = line.link.as_ref().filter(|link| !matches!(&*link.address, "" | "#"));
        match link {
            Some(link) if url::is_absolute(&link.address) => {
                Some(EntryKind::Outside(link.address.clone()))
            }
            Some(link) => self.kind_of_link(link, &line.name),
            None if line.kind == LineKind::Rule => Some(EntryKind::Separator),
            None if line.name.is_empty() => None,
            None => Some(EntryKind::Label),
        }
    }

    fn kind_of_link(&mut self, link: &Link, name: &str) -> Option<EntryKind> {
        let spot = self.start.moved_to(self.start.offset as usize + link.offset);
        match self.pages.find(link) {
            Found::Page(file, _) if !self.names.contains_key(&file) => {
                self.names.insert(file, html::plain_text(name));
                Some(EntryKind::Page(file))
            }
            Found::Page(page, fragment) if !fragment.is_empty() => {
                Some(EntryKind::Heading { page, fragment, spot })
            }
            Found::Page(..) | Found::Hidden => None,
            Found::Nothing => {
                self.report_broken(link, spot);
                non_empty(name).map(|_| EntryKind::Label)
            }
        }
    }

    /// Reports a link to no page. In any site but a book, `SUMMARY.md` is a page itself, and its
    /// links are checked with those of the others.
    fn report_broken(&self, link: &Link, spot: Spot) {
        if self.cx.settings.is_book() {
            let message = format!("`{}` leads to no page", url::decode(&link.address));
            let help = "create that file, or correct the link; `[Name]()` is a label";
            self.cx.warn(spot, Rule::BrokenLink, message, help);
        }
    }
}

/// Whether a line belongs to the list below `parent`. Every line belongs to the one at the top.
fn is_inside(line: &Line, parent: Option<&Line>) -> bool {
    parent.is_none_or(|parent| line.indent > parent.indent)
}
