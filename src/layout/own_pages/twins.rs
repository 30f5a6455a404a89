//! Writes an own page a second time, as `about/index.html` beside `about.html` or the reverse.
//!
//! Some servers send `/about.html` on to `/about`, and answer that with either file. A redirect
//! from one to the other would then never end.

use rayon::prelude::*;

use super::linked_page;
use crate::layout::document::pagination::ListPage;
use crate::layout::document::sheet_files::{self, SheetFiles};
use crate::layout::site::Site;
use crate::model::id::SectionId;
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::syntax::html::{self, Tag, TokenKind};
use crate::text::{escape, url};

/// Returns a copy of each section's own page at the path that comes with it.
pub fn files(site: &Site, twins: Vec<(SectionId, OutputPath)>) -> Vec<File> {
    if twins.is_empty() {
        return Vec::new();
    }
    let sheets = sheet_files::files(site);
    twins.into_par_iter().map(|(section, path)| file(site, section, path, &sheets)).collect()
}

fn file(site: &Site, section: SectionId, path: OutputPath, sheets: &SheetFiles) -> File {
    let first_page = ListPage::all(site, section).next().expect("a section has a first page");
    let markup = &site.linked.compiled.sections[section];
    let has_scripts = markup.style_scope().is_some_and(|scope| !scope.scripts.is_empty());
    if !markup.facts.is_verbatim && !has_scripts {
        return linked_page(site, first_page, path, sheets);
    }
    // totem does not rewrite the paths in such a page, so they must count from the original.
    let original = linked_page(site, first_page, first_page.path(site), sheets);
    let base = url::path_from(path.folder(), original.path.as_str());
    let bytes = original.bytes().expect("a page is in memory");
    File::made(path, with_base(String::from_utf8_lossy(&bytes).into(), &url::encode_path(&base)))
}

/// Returns the document with a `<base>` at the start of its head, unless it has one.
fn with_base(mut document: String, address: &str) -> String {
    let tokens = html::tokenise(&document);
    let tags = Vec::from_iter(tokens.tags(&document));
    if tags.iter().any(|tag| tag.opens("base") && tag.has("href")) {
        return document;
    }
    let byte_order_mark = document.len() - document.trim_start_matches('\u{FEFF}').len();
    let last = tags.iter().take_while(|tag| precedes_head_content(tag)).last();
    let start = last.map_or(byte_order_mark, |tag| tag.span.end());
    document.insert_str(start, &format!("<base href=\"{}\">", escape::attribute(address)));
    document
}

fn precedes_head_content(tag: &Tag) -> bool {
    matches!(tag.kind, TokenKind::Doctype | TokenKind::Comment)
        || tag.opens("html")
        || tag.opens("head")
}
