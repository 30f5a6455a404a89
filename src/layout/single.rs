//! All sections on one page.

use rayon::prelude::*;

use super::head;
use super::page::{Page, PageKind};
use super::section;
use super::{Site, styles};
use super::{description, sheets};
use crate::model::catalog::SEARCH;
use crate::model::compiled::Owner;
use crate::model::id::{FrameId, SectionId};
use crate::model::output::{File, Piece};
use crate::model::own_pages::INDEX;
use crate::model::section::SectionKind;

pub fn page(site: &Site, kind: &PageKind) -> File {
    let frame = FrameId::default();
    let mut top = Page::new(site, kind);
    head::header(&mut top, frame, &own_head(site, kind), &sheets_in_head(site, kind), None);
    let mut pieces = top.finish();
    let sections = sections(site);
    pieces
        .par_extend(sections.into_par_iter().flat_map_iter(|section| render(site, kind, section)));
    let mut bottom = Page::new(site, kind);
    for (owner, tag) in &site.linked.late_scripts {
        bottom.markup(*owner, tag.clone());
    }
    head::footer(&mut bottom, frame);
    pieces.extend(bottom.finish());
    File::of_pieces(INDEX, pieces)
}

/// The sections of the page, in their order.
pub fn sections(site: &Site) -> Vec<SectionId> {
    let catalog = site.linked.catalog;
    let mut sections = Vec::from_iter(catalog.sections.ids());
    sections.retain(|section| {
        !matches!(catalog[*section].kind, SectionKind::NotFound | SectionKind::Pages)
    });
    if site.cx.settings.search {
        // CSS can then reach all others from it, as its later siblings.
        sections.sort_by_key(|section| catalog[*section].id != SEARCH);
    }
    sections
}

fn own_head(site: &Site, kind: &PageKind) -> String {
    let is_described =
        site.cx.settings.layout.has_own_pages() || site.linked.compiled.frame().has_default_theme;
    let description = if is_described { description::of_stack(site) } else { String::new() };
    let pictures = if let PageKind::Inline(embedder) = kind {
        embedder.shared_pictures()
    } else {
        String::new()
    };
    format!("{description}<style>{}{pictures}</style>\n", styles::sheet(site))
}

fn sheets_in_head(site: &Site, kind: &PageKind) -> String {
    let in_head = site.linked.sheets.in_head.par_iter();
    in_head
        .map(|sheet| sheets::style_element(&Page::new(site, kind), *sheet, false) + "\n")
        .collect()
}

fn render(site: &Site, kind: &PageKind, index: SectionId) -> Vec<Piece> {
    let mut page = Page::new(site, kind);
    page.urls.open_section = Some(index);
    let body = site.linked.compiled.sections[index].body();
    section::write(&mut page, index, |page| page.markup(Owner::Section(index), body));
    page.finish()
}
