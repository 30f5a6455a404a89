//! Writes the own page of a finished page. That is the author's file itself, with only what its
//! placeholders and pictures need.

use crate::layout::document::{head, indexing, section};
use crate::layout::render::HtmlWriter;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::markup::{Cursor, SlotKind};
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::model::pictures::Purpose;
use crate::read::encoding;
use crate::theme;

/// Returns the page's file. `script` is added to its head.
pub fn file(mut writer: HtmlWriter, index: SectionId, path: OutputPath, script: &str) -> File {
    let owner = Owner::Section(index);
    let markup = writer.site.linked.compiled.markup(owner);
    let facts = &markup.facts;
    // The page is now UTF-8, however it was saved. A byte order mark says so, and overrules any
    // `<meta charset>`.
    if !markup.text.is_ascii() && !encoding::declares_utf8(&markup.text) {
        writer.push(&["\u{FEFF}"]);
    }
    writer.markup(owner, Cursor::default()..facts.head_end);
    head::forbid_indexing_of_drafts(&mut writer);
    writer.out += &indexing::tags_for_finished_page(writer.site, index);
    writer.out += &styles(&writer, owner);
    writer.push(&[script]);
    head::part_files(&mut writer, [owner].into_iter());
    writer.markup(owner, facts.head_end..facts.content.end.max(facts.head_end));
    section::lightboxes(&mut writer, index);
    writer.markup(owner, facts.content.end.max(facts.head_end)..markup.end());
    File::of_pieces(path, writer.finish())
}

/// Returns the `<style>` for the copies of photographs, a gallery and lightboxes. Most pages need
/// none.
fn styles(writer: &HtmlWriter, owner: Owner) -> String {
    let linked = writer.site.linked;
    let has_copies = linked.slots(owner).any(|(slot, _)| match slot.kind {
        SlotKind::Shape { picture, .. } => linked.links[owner].targets[picture]
            .file()
            .is_some_and(|file| writer.site.pictures.widest(file, Purpose::Page).is_some()),
        _ => false,
    });
    let sheets = [
        (has_copies, theme::SIZES_CSS),
        (linked.compiled.markup(owner).facts.has_gallery, theme::GALLERY_CSS),
        (!linked.links[owner].lightboxes.is_empty(), theme::LIGHTBOX_CSS),
    ];
    let css: String =
        sheets.iter().filter(|(is_used, _)| *is_used).map(|(_, css)| theme::compact(css)).collect();
    if css.is_empty() { css } else { format!("<style>@layer totem{{{css}}}</style>") }
}
