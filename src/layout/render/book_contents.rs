//! Renders `{BOOK_CONTENTS}`: the reading order as nested lists, with the current page marked.

use std::ops::Range;

use super::urls::escape_url;
use super::{HtmlWriter, RenderMode};
use crate::model::catalog::{Catalog, HOME};
use crate::model::compiled::Owner;
use crate::model::id::{FileId, SectionId};
use crate::model::markup::Syntax;
use crate::model::order::{Entry, EntryKind};
use crate::syntax::html;
use crate::text::{escape, url};
use crate::theme;

/// Contents that are written once for each section cut a list that has more entries than this.
/// Otherwise a folder of 10,000 notes would take gigabytes.
const LONGEST_LIST: usize = 100;
/// How many entries around the current one are left of such a list.
const ENTRIES_OF_CUT_LIST: usize = 50;

/// How much of the tree is written, and how its current page is marked.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// The whole tree, which stands in the frame of the stack. CSS marks the section that is open.
    FollowsReader,
    /// The whole tree, which stands in one section.
    Whole,
    /// The top level and the branch of one section, since every section has such contents.
    Branch,
}

/// The state of writing the contents.
struct Contents<'a> {
    writer: &'a HtmlWriter<'a>,
    catalog: &'a Catalog,
    extent: Extent,
    /// The section that is marked with `aria-current`.
    current: Option<SectionId>,
    /// The position of the entry that is being written, after that of each one above it. Positions
    /// count from 1.
    positions: Vec<usize>,
    html: String,
}

/// Returns the contents that stand in the markup of `owner`.
pub fn render(writer: &HtmlWriter, owner: Owner, is_whole: bool) -> String {
    let current = match writer.mode {
        RenderMode::OwnPage { here, .. } => *here,
        _ => owner.section(),
    };
    let (extent, attribute) = match current {
        None => (Extent::FollowsReader, " data-marked"),
        Some(_) if is_whole => (Extent::Whole, ""),
        Some(_) => (Extent::Branch, ""),
    };
    let catalog = writer.site.linked.catalog;
    let html = format!("<ol class=\"book-contents\"{attribute}>");
    let mut contents = Contents { writer, catalog, extent, current, positions: Vec::new(), html };
    contents.list(&catalog.reading_order.entries, HOME);
    contents.html + "</ol>"
}

impl Contents<'_> {
    fn push(&mut self, pieces: &[&str]) {
        self.html.extend(pieces.iter().copied());
    }

    /// Writes the items of one list. `first` is the section at which its branch begins, and the
    /// only one on which a long list is never cut.
    fn list(&mut self, entries: &[Entry], first: SectionId) {
        let path = self.current.map_or(&[][..], |current| self.catalog.path_in_order(current));
        let open = path.get(self.positions.len()).copied();
        let may_cut = self.extent == Extent::Branch && self.current != Some(first);
        let shown = if may_cut { around(open, entries.len()) } else { 0..entries.len() };
        if shown.start > 0 {
            self.link_to_whole_list(first);
        }
        for index in shown.clone() {
            let has_list = self.extent != Extent::Branch || open == Some(index);
            self.positions.push(index + 1);
            self.item(&entries[index], has_list);
            self.positions.pop();
        }
        if shown.end < entries.len() {
            self.link_to_whole_list(first);
        }
    }

    /// Writes the `<li>` of an entry, with the list of its children if it `has_list`.
    fn item(&mut self, entry: &Entry, has_list: bool) {
        let is_parent = !entry.children.is_empty();
        let attribute = match entry.kind {
            EntryKind::Separator => return self.push(&["\n<li class=\"separator\"><hr></li>"]),
            EntryKind::Part => " class=\"part\"".into(),
            _ if is_parent && !has_list => " class=\"closed\"".into(),
            _ => self.condition(&[]),
        };
        self.push(&["\n<li", &attribute, ">"]);
        // The link of a parent is current only while none of its children is.
        let style = if is_parent { self.condition(&[0]) } else { String::new() };
        let name = self.name(entry);
        match self.link_attributes(entry, has_list) {
            Some(attributes) => self.push(&["<a", &attributes, &style, ">", &name, "</a>"]),
            None => self.push(&["<span>", &name, "</span>"]),
        }
        if is_parent && has_list {
            self.fold(entry);
            self.push(&["<ol>"]);
            self.list(&entry.children, self.section(entry.first_page()).unwrap_or(HOME));
            self.push(&["</ol>"]);
        }
        self.push(&["</li>"]);
    }

    /// Writes the control by which a reader opens a branch. It stands before the list and not
    /// around it, since CSS cannot open a `<details>`.
    fn fold(&mut self, entry: &Entry) {
        let site = self.writer.site;
        if self.extent == Extent::FollowsReader && site.has_book_theme() {
            let name = html::plain_text(&self.name(entry));
            let label =
                escape::attribute(site.cx.settings.words["chapters_of"].replace("{title}", &name));
            self.push(&["<details><summary aria-label=\"", &label, "\"></summary></details>"]);
        }
    }

    /// Returns the attribute by which CSS knows that the open section is this entry's or below it.
    /// `below` are the positions that the section must also have on the next levels.
    fn condition(&self, below: &[usize]) -> String {
        if self.extent != Extent::FollowsReader {
            return String::new();
        }
        self.writer.site.marks.style(&[&self.positions, below].concat())
    }

    /// Returns the entry's number and name as HTML.
    fn name(&self, entry: &Entry) -> String {
        let name = match self.section(entry.page()) {
            Some(page) if entry.name.is_empty() => escape::text(&self.catalog[page].title),
            _ => entry.name.as_str().into(),
        };
        format!("{}<span>{name}</span>", theme::chapter_number(&entry.number))
    }

    /// Returns the attributes of the entry's link, or `None` if it is no link.
    fn link_attributes(&self, entry: &Entry, has_list: bool) -> Option<String> {
        let urls = self.writer.urls;
        let (address, more) = match &entry.kind {
            EntryKind::Page(file) => {
                let page = self.catalog.section_of(*file)?;
                let mark = if self.current == Some(page) { " aria-current=\"page\"" } else { "" };
                (urls.section_url(page, None), mark)
            }
            EntryKind::Heading { spot, .. } => {
                (urls.url(self.writer.site.linked.listed_headings.get(spot)?)?, "")
            }
            EntryKind::Outside(address) => {
                (url::encode_written(address).into(), self.marks_of(address))
            }
            // The pages below this label are not shown here, so it has to lead to them.
            EntryKind::Label if !has_list => {
                (urls.section_url(self.section(entry.first_page())?, None), "")
            }
            EntryKind::Label | EntryKind::Part | EntryKind::Separator => return None,
        };
        Some(format!(" href=\"{}\"{more}", escape_url(&address, Syntax::Attribute)))
    }

    /// Returns the attributes that make a link to another site open in a new tab.
    fn marks_of(&self, address: &str) -> &'static str {
        let is_external = url::is_external(address, self.writer.site.cx.settings.url.as_deref());
        if is_external { " target=\"_blank\" rel=\"noopener noreferrer\"" } else { "" }
    }

    /// Writes the item that stands for the entries which are cut from a list.
    fn link_to_whole_list(&mut self, section: SectionId) {
        let href = escape_url(&self.writer.urls.section_url(section, None), Syntax::Attribute);
        let label = self.writer.site.word("pages");
        self.push(&["\n<li><a href=\"", &href, "\" aria-label=\"", &label, "\">…</a></li>"]);
    }

    fn section(&self, file: Option<FileId>) -> Option<SectionId> {
        self.catalog.section_of(file?)
    }
}

/// Returns the indices that are left of a list of this length, around the one that is `open`.
fn around(open: Option<usize>, length: usize) -> Range<usize> {
    if length <= LONGEST_LIST {
        return 0..length;
    }
    let start = open.unwrap_or(0).saturating_sub(ENTRIES_OF_CUT_LIST / 2);
    let start = start.min(length - ENTRIES_OF_CUT_LIST);
    start..start + ENTRIES_OF_CUT_LIST
}
