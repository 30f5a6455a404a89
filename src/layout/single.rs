//! All sections on one page.

use rayon::prelude::*;

use super::head;
use super::page::{Page, PageKind};
use super::section;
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
    let mut top = Page::new(site, kind);
    let mut bottom = Page::new(site, kind);
    let frame = FrameId::default();
    let sheets: String = site
        .linked
        .sheets
        .in_head
        .par_iter()
        .map(|sheet| super::sheets::style_element(&Page::new(site, kind), *sheet, false) + "\n")
        .collect();
    for (owner, tag) in &site.linked.late_scripts {
        bottom.markup(*owner, tag.clone());
    }
    head::header(
        &mut top,
        frame,
        &format!("<style>{}{shared_pictures}</style>\n", styles::sheet(site)),
        &sheets,
        site.linked.compiled.owners(),
    );
    head::footer(&mut bottom, frame);

    let sections = &site.linked.compiled.sections;
    let render = |section: SectionId| {
        let mut page = Page::new(site, kind);
        section::write(&mut page, section, |page| {
            page.markup(Owner::Section(section), sections[section].body())
        });
        page.finish()
    };
    let mut pieces = top.finish();
    pieces.par_extend(Vec::from_iter(sections.ids()).into_par_iter().flat_map_iter(render));
    pieces.extend(bottom.finish());
    File::of_pieces("index.html", pieces)
}
