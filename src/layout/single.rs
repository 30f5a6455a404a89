//! All sections on one page.

use rayon::prelude::*;

use super::page::{Form, Page};
use super::{Site, styles};
use crate::model::output::File;
use crate::model::section::SectionId;

pub fn page(site: &Site, form: &Form) -> File {
    let shared_pictures =
        if let Form::Inline(embedder) = form { embedder.shared_pictures() } else { String::new() };
    let (mut top, mut bottom) = (Page::new(site, form), Page::new(site, form));
    top.header(
        &format!("<style>{}{shared_pictures}</style>\n", styles::sheet(site)),
        site.linked.owners(),
    );
    bottom.footer();

    let sections = &site.linked.compiled.sections;
    let spell = |section: SectionId| {
        let mut page = Page::new(site, form);
        page.section(section, |page| page.markup(Some(section), sections[section].whole()));
        page.finish()
    };
    let mut pieces = top.finish();
    pieces.par_extend((0..sections.len()).into_par_iter().flat_map_iter(spell));
    pieces.extend(bottom.finish());
    File::of_pieces("index.html", pieces)
}
