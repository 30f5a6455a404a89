//! All sections on one page.

use rayon::prelude::*;

use super::page::{Form, Page};
use super::{Site, styles};
use crate::model::compiled::Owner;
use crate::model::id::{FrameId, SectionId};
use crate::model::output::File;

pub fn page(site: &Site, form: &Form) -> File {
    let shared_pictures =
        if let Form::Inline(embedder) = form { embedder.shared_pictures() } else { String::new() };
    let (mut top, mut bottom) = (Page::new(site, form), Page::new(site, form));
    let frame = FrameId::default();
    let sheets: String = site
        .linked
        .sheets
        .in_head
        .par_iter()
        .map(|sheet| Page::new(site, form).style_element(*sheet, false) + "\n")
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
    let spell = |section: SectionId| {
        let mut page = Page::new(site, form);
        page.section(section, |page| {
            page.markup(Owner::Section(section), sections[section].body())
        });
        page.finish()
    };
    let mut pieces = top.finish();
    pieces.par_extend(Vec::from_iter(sections.ids()).into_par_iter().flat_map_iter(spell));
    pieces.extend(bottom.finish());
    File::of_pieces("index.html", pieces)
}
