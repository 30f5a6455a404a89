//! A page of its own for each section that an `<iframe>` shows. The single page would otherwise
//! load itself into each frame, with all of its frames again.

use std::collections::BTreeSet;

use super::head;
use super::page::{Page, PageKind};
use super::section;
use super::sheets;
use super::{Site, styles};
use crate::model::compiled::Owner;
use crate::model::id::{FrameId, SectionId};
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
    sections.into_iter().map(|section| page(site, section)).collect()
}

fn page(site: &Site, section: SectionId) -> File {
    let owner = Owner::Section(section);
    let frame = FrameId::default();
    let mut page = Page::new(site, &PageKind::Framed);
    let in_head =
        site.linked.sheets.by_owner.get(&owner).into_iter().flat_map(|styles| &styles.in_head);
    let sheets: String = in_head.map(|sheet| sheets::style_element(&page, *sheet, false)).collect();
    let own = format!("<base href=\"index.html\"><style>{}</style>\n", styles::sheet(site));
    head::header(&mut page, frame, &own, &sheets, std::iter::once(owner));
    section::write(&mut page, section, |page| {
        page.markup(owner, site.linked.compiled.sections[section].body())
    });
    head::footer(&mut page, frame);
    File::of_pieces(path(site, section), page.finish())
}
