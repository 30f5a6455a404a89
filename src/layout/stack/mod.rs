//! Writes the stack: the single page that holds all sections.

pub mod iframe_pages;

use rayon::prelude::*;

use crate::layout::document::{description, head, section, styles};
use crate::layout::render::inline::Embedder;
use crate::layout::render::{HtmlWriter, RenderMode, sheets};
use crate::layout::site::Site;
use crate::model::compiled::Owner;
use crate::model::id::{FrameId, SectionId};
use crate::model::output::{File, Piece, Summary};
use crate::model::output_path::OutputPath;
use crate::names::BUNDLE_MARK;
use crate::options::Layout;

/// A single page that is larger than this is slow to load.
const COMFORTABLE_BYTES: u64 = 5_000_000;

/// Google reads only this much of a page.
const INDEXED_BYTES: u64 = 2_000_000;

/// Returns `index.html`, and adds advice to the summary if it has grown too large.
pub fn file(site: &Site, summary: &mut Summary) -> File {
    let layout = site.cx.settings.layout;
    let page = if layout == Layout::Inline {
        let embedder = Embedder::new(site);
        let page = page(site, &RenderMode::Inline(&embedder));
        embedder.report(summary);
        page
    } else {
        page(site, &RenderMode::Stack)
    };
    let (limit, advice) = match layout {
        Layout::Inline => (
            COMFORTABLE_BYTES,
            "the page is past 5 MB, so consider smaller `picture_widths`, or a build without --inline",
        ),
        Layout::Both => (COMFORTABLE_BYTES, "the page is past 5 MB, so consider --split"),
        _ => (
            INDEXED_BYTES,
            "the page is past 2 MB, which is all that Google reads, so consider --both",
        ),
    };
    if page.known_length() > Some(limit) {
        summary.advice.push(advice);
    }
    page
}

fn page(site: &Site, mode: &RenderMode) -> File {
    let frame = FrameId::default();
    let mut top = HtmlWriter::new(site, mode);
    head::header(&mut top, frame, &own_head(site, mode), &sheets_in_head(site, mode), None);
    let mut pieces = top.finish();
    let sections = site.sections_in_stack();
    pieces
        .par_extend(sections.into_par_iter().flat_map_iter(|section| render(site, mode, section)));
    let mut bottom = HtmlWriter::new(site, mode);
    for (owner, tag) in &site.linked.late_scripts {
        bottom.markup(*owner, tag.clone());
    }
    head::footer(&mut bottom, frame);
    if site.cx.options.bundle.is_some() {
        bottom.push(&["\n", BUNDLE_MARK, "\n"]);
    }
    pieces.extend(bottom.finish());
    File::of_pieces(OutputPath::INDEX, pieces)
}

/// Returns what the stack adds to the head: the tags for search engines, and totem's CSS.
fn own_head(site: &Site, mode: &RenderMode) -> String {
    let description = description::of_stack(site);
    let pictures = if let RenderMode::Inline(embedder) = mode {
        embedder.shared_pictures()
    } else {
        String::new()
    };
    format!("{description}<style>{}{pictures}</style>\n", styles::sheet(site))
}

/// Returns the confined stylesheets of the sections that go into the head.
fn sheets_in_head(site: &Site, mode: &RenderMode) -> String {
    let in_head = site.linked.sheets.in_head.par_iter();
    in_head
        .map(|sheet| sheets::style_element(&HtmlWriter::new(site, mode), *sheet, false) + "\n")
        .collect()
}

/// Writes one section. Each is written by itself, so that all cores can work at once.
fn render(site: &Site, mode: &RenderMode, index: SectionId) -> Vec<Piece> {
    let mut writer = HtmlWriter::new(site, mode);
    writer.urls.open_section = Some(index);
    let body = site.linked.compiled.sections[index].body();
    section::write(&mut writer, index, |writer| writer.markup(Owner::Section(index), body));
    writer.finish()
}
