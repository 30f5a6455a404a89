//! Spreads a long list of posts over several own pages.

use crate::layout::render::Page;
use crate::layout::render::urls::escape_url;
use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::markup::Syntax;
use crate::model::output_path::OutputPath;
use crate::text::escape;

const ITEMS_ON_A_PAGE: usize = 50;

/// One page of a section: which share of its list it shows, from 1, and how many there are.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub section: SectionId,
    pub number: usize,
    count: usize,
}

impl Leaf {
    pub fn whole(section: SectionId) -> Self {
        Self { section, number: 1, count: 1 }
    }

    pub fn all(site: &Site, section: SectionId) -> impl Iterator<Item = Self> {
        let facts = &site.linked.compiled.sections[section].facts;
        let items = if facts.is_verbatim { 0 } else { facts.items.len().saturating_sub(1) };
        let count = items.div_ceil(ITEMS_ON_A_PAGE).max(1);
        (1..=count).map(move |number| Self { section, number, count })
    }

    /// Its path in the output.
    pub fn path(self, site: &Site) -> OutputPath {
        let section = &site.linked.catalog[self.section];
        match self.number {
            1 => section.page_path().clone(),
            number if self.section == HOME => OutputPath::index_of(&format!("page/{number}")),
            number => OutputPath::index_of(&format!("{}/page/{number}", section.id)),
        }
    }
}

/// The section, with only this page's items of its list.
pub fn content(page: &mut Page, leaf: Leaf) {
    let owner = Owner::Section(leaf.section);
    let markup = &page.site.linked.compiled.sections[leaf.section];
    if leaf.count == 1 {
        return page.markup(owner, markup.body());
    }
    let items = &markup.facts.items;
    let last = items.len() - 1;
    let start = (leaf.number - 1) * ITEMS_ON_A_PAGE;
    page.markup(owner, markup.facts.body_start..items[0]);
    page.markup(owner, items[start]..items[last.min(start + ITEMS_ON_A_PAGE)]);
    page.markup(owner, items[last]..markup.facts.after_list);
    page.out += &pager(page, leaf);
    page.markup(owner, markup.facts.after_list..markup.end());
}

fn pager(page: &Page, leaf: Leaf) -> String {
    let newer = page_link(page, Leaf { number: leaf.number - 1, ..leaf }, "prev", "newer");
    let older = page_link(page, Leaf { number: leaf.number + 1, ..leaf }, "next", "older");
    let words = &page.site.cx.settings.words;
    let place = escape::text(
        words.numbered("page_of", leaf.number).replace("{total}", &leaf.count.to_string()),
    );
    let label = page.site.word("pages");
    format!(
        "\n<nav class=\"pages\" aria-label=\"{label}\">{newer} <span>{place}</span> {older}</nav>"
    )
}

/// Empty, if there is no such page.
fn page_link(page: &Page, leaf: Leaf, relation: &str, word: &str) -> String {
    if !(1..=leaf.count).contains(&leaf.number) {
        return String::new();
    }
    let href = escape_url(&page.urls.page_url(&leaf.path(page.site)), Syntax::Attribute);
    format!("<a href=\"{href}\" rel=\"{relation}\">{}</a>", page.site.word(word))
}
