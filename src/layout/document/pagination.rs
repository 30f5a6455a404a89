//! Spreads a long list of posts over several own pages.

use crate::layout::render::HtmlWriter;
use crate::layout::render::urls::escape_url;
use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::markup::Syntax;
use crate::model::output_path::OutputPath;
use crate::text::escape;

/// How many posts one page of a list shows.
const ITEMS_ON_A_PAGE: usize = 50;

/// One of the pages over which a section's list of posts is spread. Most sections have just one.
#[derive(Clone, Copy)]
pub struct ListPage {
    pub section: SectionId,
    /// The number of this page, from 1.
    pub number: usize,
    /// How many pages the section has.
    count: usize,
}

impl ListPage {
    /// Returns the one page that shows all of a section.
    pub fn whole(section: SectionId) -> Self {
        Self { section, number: 1, count: 1 }
    }

    /// Returns as many pages as the section's list needs, in order.
    pub fn all(site: &Site, section: SectionId) -> impl Iterator<Item = Self> {
        let facts = &site.linked.compiled.sections[section].facts;
        let items = if facts.is_verbatim { 0 } else { facts.items.len().saturating_sub(1) };
        let count = items.div_ceil(ITEMS_ON_A_PAGE).max(1);
        (1..=count).map(move |number| Self { section, number, count })
    }

    /// Returns the page's path in the output, such as `blog/page/2/index.html`.
    pub fn path(self, site: &Site) -> OutputPath {
        let section = &site.linked.catalog[self.section];
        match self.number {
            1 => section.page_path().clone(),
            number if self.section == HOME => OutputPath::index_of(&format!("page/{number}")),
            number => OutputPath::index_of(&format!("{}/page/{number}", section.id)),
        }
    }
}

/// Writes the section's content, with only this page's share of the list.
pub fn content(writer: &mut HtmlWriter, list_page: ListPage) {
    let owner = Owner::Section(list_page.section);
    let markup = &writer.site.linked.compiled.sections[list_page.section];
    if list_page.count == 1 {
        return writer.markup(owner, markup.body());
    }
    let items = &markup.facts.items;
    let last = items.len() - 1;
    let start = (list_page.number - 1) * ITEMS_ON_A_PAGE;
    writer.markup(owner, markup.facts.body_start..items[0]);
    writer.markup(owner, items[start]..items[last.min(start + ITEMS_ON_A_PAGE)]);
    writer.markup(owner, items[last]..markup.facts.after_list);
    writer.out += &pager(writer, list_page);
    writer.markup(owner, markup.facts.after_list..markup.end());
}

/// Returns the `<nav>` with the links to the newer and the older page.
fn pager(writer: &HtmlWriter, list_page: ListPage) -> String {
    let newer =
        page_link(writer, ListPage { number: list_page.number - 1, ..list_page }, "prev", "newer");
    let older =
        page_link(writer, ListPage { number: list_page.number + 1, ..list_page }, "next", "older");
    let owner = Owner::Section(list_page.section);
    let words = writer.site.words(owner);
    let place = escape::text(
        words
            .numbered("page_of", list_page.number)
            .replace("{total}", &list_page.count.to_string()),
    );
    let label = writer.site.word_in(owner, "pages");
    format!(
        "\n<nav class=\"pages\" aria-label=\"{label}\">{newer} <span>{place}</span> {older}</nav>"
    )
}

/// Returns the link to a page of the list. The text is empty if there is no such page.
fn page_link(writer: &HtmlWriter, list_page: ListPage, relation: &str, word: &str) -> String {
    if !(1..=list_page.count).contains(&list_page.number) {
        return String::new();
    }
    let href = escape_url(&writer.urls.page_url(&list_page.path(writer.site)), Syntax::Attribute);
    let word = writer.site.word_in(Owner::Section(list_page.section), word);
    format!("<a href=\"{href}\" rel=\"{relation}\">{word}</a>")
}
