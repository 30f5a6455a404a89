//! Decides which of a folder's pages go into its book, and which further files they need.

use std::collections::BTreeMap;

use foldhash::HashSet;
use rayon::prelude::*;

use super::contents;
use super::navigation::{self, NavigationFile, Order};
use super::outline::Outline;
use super::pages::Pages;
use super::project::Project;
use crate::conventions::addresses;
use crate::conventions::file_names::plain_path;
use crate::diagnostic::Sink;
use crate::discover::screen;
use crate::discover::withhold::Judge;
use crate::front_matter;
use crate::includes::Includes;
use crate::model::file::SiteFile;
use crate::names::is_markdown;
use crate::options::Options;
use crate::text::url::split_extension;

/// The state of choosing the pages.
pub struct Selection<'a> {
    pub project: &'a Project,
    options: &'a Options,
    judge: &'a Judge<'a>,
    pub includes: &'a Includes,
    pub pages: Pages,
    /// The pages that have been taken so far. Drafts are among them.
    pub taken: BTreeMap<usize, Outline>,
}

impl<'a> Selection<'a> {
    /// Begins with no page taken.
    pub fn new(
        project: &'a Project,
        options: &'a Options,
        judge: &'a Judge<'a>,
        includes: &'a Includes,
        pages: Pages,
    ) -> Self {
        Self { project, options, judge, includes, pages, taken: BTreeMap::new() }
    }

    /// Takes the pages of the book. Returns their order, with the navigation file if that gives it.
    /// A folder of finished pages has no order.
    pub fn choose(&mut self, is_finished: bool) -> (Option<NavigationFile>, Order) {
        if is_finished {
            let files = self.pages.files.iter().enumerate();
            let html = files.filter(|(_, file)| !is_markdown(&file.key));
            self.take_with_linked(html.map(|(page, _)| page).collect());
            return (None, Order::default());
        }
        if let Some((file, order)) = navigation::from_file(self.project, &self.pages) {
            let mut first = order.listed.clone();
            first.extend(self.home_by_name().filter(|_| self.project.tool.has_unlisted_home));
            if let NavigationFile::Page(page) = file {
                // A line gives only one entry of the order, but it may have several links.
                first.extend(self.linked_from(page, &self.outline(&self.pages.files[page])));
            }
            self.take_with_linked(first);
            return (Some(file), order);
        }
        self.take_with_linked(self.usual_pages());
        let shown = self.taken.keys().copied().filter(|page| self.is_shown(*page)).collect();
        (None, contents::order(self.project, &self.pages, &shown))
    }

    /// Returns the pages that belong to a book even if nothing links to them. HTML beside more
    /// Markdown is most often a template, a test or a tool's output.
    fn usual_pages(&self) -> HashSet<usize> {
        let files = &self.pages.files;
        let is_usual =
            |page: &usize| !self.project.tool.is_machinery(split_extension(files[*page].inner()).0);
        let (markdown, html): (HashSet<usize>, HashSet<usize>) =
            (0..files.len()).filter(is_usual).partition(|page| is_markdown(&files[*page].key));
        let addresses: HashSet<String> =
            markdown.iter().map(|page| plain_path(files[*page].inner())).collect();
        let is_own = |page: &usize| !addresses.contains(&plain_path(files[*page].inner()));
        let html = Vec::from_iter(html.into_iter().filter(is_own));
        let takes_html = self.project.tool.files.is_empty() && html.len() >= markdown.len();
        markdown.into_iter().chain(html.into_iter().filter(|_| takes_html)).collect()
    }

    /// Takes these pages, and all that a chain of links leads to from them.
    fn take_with_linked(&mut self, mut pending: HashSet<usize>) {
        while !pending.is_empty() {
            let bar = self.options.progress.sections("Looking", pending.len());
            let outlines: BTreeMap<usize, Outline> = pending
                .par_iter()
                .map(|page| (*page, self.outline(&self.pages.files[*page])))
                .inspect(|_| bar.inc(1))
                .collect();
            for (page, outline) in outlines {
                self.pages.add_addresses(page, &outline.fields);
                self.pages.files[page].draft = outline.is_draft;
                self.taken.insert(page, outline);
            }
            let linked = pending.iter().flat_map(|page| self.linked_from(*page, &self.taken[page]));
            pending = linked.filter(|page| !self.taken.contains_key(page)).collect();
        }
    }

    /// Looks at a page. The links of a draft that is left out are not read, so they bring nothing
    /// in.
    fn outline(&self, file: &SiteFile) -> Outline {
        let screened = screen::read(self.options, self.judge, file, &Sink::default());
        let mut outline = Outline::default();
        outline.is_draft = screened.verdict.is_draft();
        if let Some(body) = screened.body.filter(|_| self.options.drafts || !outline.is_draft) {
            outline.fields = front_matter::parse(&file.path, &body.text).unwrap_or_default().0;
            outline.read_content(&file.path, &body.text[body.start..], self.includes);
        }
        outline
    }

    fn linked_from(&self, page: usize, outline: &Outline) -> Vec<usize> {
        let from = self.pages.files[page].inner();
        let by_path = outline.paths.iter().filter_map(|path| self.pages.find(path, from));
        by_path
            .chain(outline.names.iter().flat_map(|name| self.pages.for_wikilink(name, from)))
            .collect()
    }

    /// Whether a page that has been taken is in this build.
    pub fn is_shown(&self, page: usize) -> bool {
        self.options.drafts || !self.pages.files[page].draft
    }

    /// Returns the Markdown page that is home by its name. An index or `Home.md` wins over a
    /// README.
    fn home_by_name(&self) -> Option<usize> {
        let files = self.pages.files.iter().enumerate();
        let homes =
            files.filter(|(_, file)| is_markdown(&file.key) && plain_path(file.inner()).is_empty());
        homes.min_by_key(|(_, file)| file.name().page_id(None) != "home").map(|(page, _)| page)
    }

    /// Returns the outline of the page that its author has made home, if the book has one.
    pub fn home(&self) -> Option<&Outline> {
        let by_name = self.home_by_name().and_then(|page| self.taken.get(&page));
        by_name.or_else(|| self.taken.values().find(|page| addresses::asks_for_root(&page.fields)))
    }
}
