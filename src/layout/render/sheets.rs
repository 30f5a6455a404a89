//! Renders the stylesheets of pages and posts, each confined to the sections that have it.

use std::convert::Infallible;

use super::HtmlWriter;
use crate::isolate::css::confine::{Confiner, KEYS};
use crate::isolate::css::quirks;
use crate::isolate::css::selector::Bounds;
use crate::layout::site::route::Route;
use crate::model::id::{FileId, Id, SheetId};
use crate::model::links::Target;
use crate::model::markup::{Cursor, Role};
use crate::model::sheet::{RemoteSheet, Sheet, SheetSource};
use crate::model::style_scope::{Position, ScopedSheet};
use crate::model::stylesheet;
use crate::syntax::css;
use crate::text::url::has_extension;
use crate::text::{escape, url};

/// Returns the `<style>` that holds a sheet, or the `<link>` to a remote one. `is_in_place` says
/// that the element stays where the author wrote it, and does not move to the head.
pub fn style_element(writer: &HtmlWriter, id: SheetId, is_in_place: bool) -> String {
    let sheet = &writer.site.linked.sheets.all[id];
    if let SheetSource::Remote(RemoteSheet { address, conditions }) = &sheet.source
        && conditions.is_empty()
    {
        return format!("<link rel=\"stylesheet\" href=\"{}\">", escape::attribute(address));
    }
    let css = confined_css(writer, sheet);
    let SheetSource::Written(owner, ScopedSheet { element, text: Some(text), position, .. }) =
        &sheet.source
    else {
        return format!("<style>{}</style>", css::in_element(&css));
    };
    // The author's start tag stays, since a script may look for its id.
    let mut tag = HtmlWriter::unshared(writer.site, writer.mode);
    let start = writer.site.linked.compiled.markup(*owner).slots[*element].span.start();
    tag.markup(*owner, Cursor { text: start, slot: element.index() + 1 }..text.start);
    tag.out
        + &if *position == Position::Drawing && is_in_place {
            escape::text(css).into()
        } else {
            css::in_element(&css)
        }
        + "</style>"
}

/// Returns the sheet's CSS, with each selector limited to the sheet's own sections.
pub fn confined_css(writer: &HtmlWriter, sheet: &Sheet) -> String {
    let written = match &sheet.source {
        SheetSource::Remote(RemoteSheet { address, conditions }) => {
            return format!("@import url({}) {conditions};", css::string(address));
        }
        SheetSource::Layers(statements) => statements.clone(),
        SheetSource::File(file) => sheet_from_file(writer, *file),
        SheetSource::Written(owner, own) => {
            let mut text = HtmlWriter::unshared(writer.site, writer.mode);
            text.markup(*owner, own.text.clone().unwrap_or_default());
            if own.position == Position::Drawing {
                escape::decode(&text.out).into()
            } else {
                text.out
            }
        }
    };
    let written = if sheet.has_quirks { quirks::mend(&written, false) } else { written };
    let section = format!("[{KEYS}~={}]", sheet.key);
    let route = Route::new(writer.site);
    let shown = |more: &str| {
        route.while_shown(&format!("{section}{more}"), sheet.only_style_scope, sheet.is_on_home)
    };
    let bounds = Bounds {
        section: &section,
        shown: &shown,
        is_bare: writer.site.linked.compiled.frame().is_bare,
        styled: &sheet.styled,
    };
    Confiner {
        bounds,
        renames: &sheet.renames,
        viewport_properties: &sheet.viewport_properties,
        has_ambiguous_svg_id: sheet.has_ambiguous_svg_id,
    }
    .sheet(&written, &sheet.conditions)
}

/// Returns the text of a CSS file, with its URLs rewritten for the document that is being written.
fn sheet_from_file(writer: &HtmlWriter, file: FileId) -> String {
    let cx = writer.site.cx;
    let Ok(sheet) = stylesheet::read(cx, file) else { return String::new() };
    let path = cx.sources[file].output_path();
    let rewrite = |address: &str, found: Option<FileId>| {
        let (own, suffix) = url::split_suffix(address);
        Ok::<_, Infallible>(match found {
            // An imported sheet has become a sheet of its own, so its address no longer matters.
            Some(found) if has_extension(&cx.sources[found].key, &["css"]) => None,
            Some(found) => {
                writer.urls.reference(&Target::File(found, suffix.into()), Role::Resource, address)
            }
            None if url::is_absolute(address) || address.starts_with('/') => {
                writer.urls.reference(&Target::AsWritten, Role::Resource, address)
            }
            None => url::join(&url::encode_path(path.folder()), own)
                .map(|joined| [writer.urls.root(), &joined, suffix].concat()),
        })
    };
    let Ok(css) = sheet.with_urls(rewrite);
    css
}
