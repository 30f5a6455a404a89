//! A page for each section that an `<iframe>` of the single page shows, where there are no own
//! pages. The single page would otherwise load itself into each frame, with all its frames again.

use std::collections::BTreeSet;

use super::document::{self, Leaf};
use super::page::{Page, PageKind};
use super::{Site, sheets, styles};
use crate::model::id::SectionId;
use crate::model::markup::{Role, SlotKind};
use crate::model::output::File;

/// At the top of the output, so that its relative URLs are those of the single page.
pub fn path(site: &Site, section: SectionId) -> String {
    format!("{}.framed.html", site.linked.catalog[section].id.replace('/', "--"))
}

pub fn files(site: &Site) -> Vec<File> {
    let slots = site.linked.compiled.owners().flat_map(|owner| site.linked.slots(owner));
    let frames = slots.filter(|(slot, _)| matches!(slot.kind, SlotKind::Url(Role::Frame, _)));
    let sections: BTreeSet<SectionId> = frames.filter_map(|(_, target)| target.section()).collect();
    sections.into_iter().map(|section| file(site, section)).collect()
}

fn file(site: &Site, section: SectionId) -> File {
    let mut page = Page::new(site, &PageKind::Framed);
    let head = format!("<base href=\"index.html\"><style>{}</style>\n", styles::sheet(site));
    document::write(&mut page, Leaf::whole(section), &head, &sheets::Files::default());
    File::of_pieces(path(site, section), page.finish())
}
