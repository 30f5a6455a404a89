//! Writes a page for each section that an `<iframe>` in the stack shows, in a layout without own
//! pages.
//!
//! The stack would otherwise load itself into each iframe, and that copy would have all its iframes
//! again.

use std::collections::BTreeSet;

use crate::layout::document::pagination::ListPage;
use crate::layout::document::sheet_files::SheetFiles;
use crate::layout::document::{one_section, styles};
use crate::layout::render::{HtmlWriter, RenderMode};
use crate::layout::site::{Site, paths};
use crate::model::id::SectionId;
use crate::model::markup::{Role, SlotKind};
use crate::model::output::File;

/// Returns the page for each such section.
pub fn files(site: &Site) -> Vec<File> {
    let slots = site.linked.compiled.owners().flat_map(|owner| site.linked.slots(owner));
    let iframes = slots.filter(|(slot, _)| matches!(slot.kind, SlotKind::Url(Role::Iframe, _)));
    let sections: BTreeSet<SectionId> =
        iframes.filter_map(|(_, target)| target.section()).collect();
    sections.into_iter().map(|section| file(site, section)).collect()
}

fn file(site: &Site, section: SectionId) -> File {
    let mut writer = HtmlWriter::new(site, &RenderMode::InIframe);
    let head = format!("<base href=\"index.html\"><style>{}</style>\n", styles::sheet(site));
    one_section::write(&mut writer, ListPage::whole(section), &head, &SheetFiles::default());
    File::of_pieces(paths::iframe_page(site, section), writer.finish())
}
