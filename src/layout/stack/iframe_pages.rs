//! A page for each section that an `<iframe>` of the single page shows, where there are no own
//! pages. The single page would otherwise load itself into each frame, with all its frames again.

use std::collections::BTreeSet;

use crate::layout::document::pagination::ListPage;
use crate::layout::document::sheet_files::SheetFiles;
use crate::layout::document::{one_section, styles};
use crate::layout::render::{HtmlWriter, RenderMode};
use crate::layout::site::{Site, paths};
use crate::model::id::SectionId;
use crate::model::markup::{Role, SlotKind};
use crate::model::output::File;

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
