//! A document that holds one section: an own page, or the page in a frame.

use super::pagination::Leaf;
use super::sheet_files::SheetFiles;
use super::{head, pagination, section};
use crate::layout::render::urls::escape_url;
use crate::layout::render::{Page, sheets};
use crate::model::compiled::Owner;
use crate::model::id::SheetId;
use crate::model::markup::Syntax;

/// `own` is what this page adds to the head. A sheet that is among `files` is linked, not held.
pub fn write(page: &mut Page, leaf: Leaf, own: &str, files: &SheetFiles) {
    let owner = Owner::Section(leaf.section);
    let frame = page.site.linked.compiled.frame_around(leaf.section);
    let in_head =
        page.site.linked.sheets.by_owner.get(&owner).map_or(&[][..], |styles| &styles.in_head);
    let sheets: String = in_head.iter().map(|sheet| sheet_element(page, *sheet, files)).collect();
    head::header(page, frame, own, &sheets, Some(leaf.section));
    section::write(page, leaf.section, |page| pagination::content(page, leaf));
    head::footer(page, frame);
}

fn sheet_element(page: &Page, sheet: SheetId, files: &SheetFiles) -> String {
    let Some(file) = files.get(&sheet) else {
        return sheets::style_element(page, sheet, false) + "\n";
    };
    let href = escape_url(&page.urls.path_url(&file.path), Syntax::Attribute);
    format!("<link rel=\"stylesheet\" href=\"{href}\">\n")
}
