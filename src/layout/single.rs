//! All sections on one page.

use rayon::prelude::*;

use super::page::{Page, PageKind};
use super::{Site, styles};
use crate::model::compiled::Owner;
use crate::model::id::{FrameId, SectionId};
use crate::model::output::File;

pub fn page(site: &Site, kind: &PageKind) -> File {
    let shared_pictures = if let PageKind::Inline(embedder) = kind {
        embedder.shared_pictures()
    } else {
        String::new()
    };
    let (mut top, mut bottom) = (Page::new(site, kind), Page::new(site, kind));
    let frame = FrameId::default();
    let sheets: String = site
        .linked
        .sheets
        .in_head
        .par_iter()
        .map(|sheet| Page::new(site, kind).style_element(*sheet, false) + "\n")
        .collect();
    for (owner, tag) in &site.linked.late_scripts {
        bottom.markup(*owner, tag.clone());
    }
    top.header(
        frame,
        &format!("<style>{}{shared_pictures}</style>\n", styles::sheet(site)),
        &sheets,
        site.linked.compiled.owners(),
    );
    bottom.footer(frame);

    let sections = &site.linked.compiled.sections;
    let render = |section: SectionId| {
        let mut page = Page::new(site, kind);
        page.section(section, |page| {
            page.markup(Owner::Section(section), sections[section].body())
        });
        page.finish()
    };
    let mut pieces = top.finish();
    pieces.par_extend(Vec::from_iter(sections.ids()).into_par_iter().flat_map_iter(render));
    pieces.extend(bottom.finish());
    File::of_pieces("index.html", pieces)
}
