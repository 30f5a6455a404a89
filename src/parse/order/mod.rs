//! Works out the reading order of the pages.

mod folders;

use crate::model::catalog::SEARCH;
use crate::model::context::Context;
use crate::model::order::Entry;
use crate::model::section::{Section, SectionKind};

/// Returns the entries at the top of the tree of pages.
pub fn entries<'s>(cx: Context, sections: impl Iterator<Item = &'s Section>) -> Vec<Entry> {
    folders::entries(cx, sections.filter(|section| is_read_in_order(cx, section)))
}

/// Whether the section is a page that a reader would come to by reading on. Nobody reads on to the
/// page for a wrong address, or to the words above the search field.
fn is_read_in_order(cx: Context, section: &Section) -> bool {
    let is_search = cx.settings.search && section.id == SEARCH;
    section.kind == SectionKind::Page && !section.unlisted && section.id != "404" && !is_search
}
