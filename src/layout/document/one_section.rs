//! Writes a document that holds only one section: an own page, or the page in an iframe.

use super::pagination::ListPage;
use super::sheet_files::SheetFiles;
use super::{head, pagination, section};
use crate::layout::render::urls::escape_url;
use crate::layout::render::{HtmlWriter, sheets};
use crate::model::compiled::Owner;
use crate::model::id::SheetId;
use crate::model::markup::Syntax;

/// Writes the whole document. `own` is what this page adds to the head. A sheet that is among
/// `files` is linked, and any other is written into a `<style>`.
pub fn write(writer: &mut HtmlWriter, list_page: ListPage, own: &str, files: &SheetFiles) {
    let owner = Owner::Section(list_page.section);
    let frame = writer.site.linked.compiled.frame_around(list_page.section);
    let in_head =
        writer.site.linked.sheets.by_owner.get(&owner).map_or(&[][..], |styles| &styles.in_head);
    let sheets: String = in_head.iter().map(|sheet| sheet_element(writer, *sheet, files)).collect();
    head::header(writer, frame, own, &sheets, Some(list_page.section));
    section::write(writer, list_page.section, |writer| pagination::content(writer, list_page));
    head::footer(writer, frame);
}

fn sheet_element(writer: &HtmlWriter, sheet: SheetId, files: &SheetFiles) -> String {
    let Some(file) = files.get(&sheet) else {
        return sheets::style_element(writer, sheet, false) + "\n";
    };
    let href = escape_url(&writer.urls.path_url(&file.path), Syntax::Attribute);
    format!("<link rel=\"stylesheet\" href=\"{href}\">\n")
}
