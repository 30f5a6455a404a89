//! Writes an own page for each section, further pages for a long list, `404.html` and `totem.css`.

mod sitemap;
pub mod twins;
mod verbatim;

use rayon::prelude::*;

use crate::layout::document::pagination::ListPage;
use crate::layout::document::sheet_files::SheetFiles;
use crate::layout::document::{description, one_section, section, sheet_files, styles};
use crate::layout::redirects;
use crate::layout::render::{HtmlWriter, RenderMode};
use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::id::SectionId;
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::model::own_pages::Taken;
use crate::model::section::SectionKind;
use crate::names::{NOT_FOUND, STYLESHEET};

/// Returns all these files. If `has_stack`, then `index.html` is the stack, and home gets no own
/// page.
pub fn files(site: &Site, has_stack: bool) -> Vec<File> {
    let catalog = site.linked.catalog;
    let sections =
        catalog.sections.ids().filter(|section| catalog[*section].kind != SectionKind::NotFound);
    let mut list_pages: Vec<ListPage> =
        sections.flat_map(|section| ListPage::all(site, section)).collect();
    list_pages.retain(|list_page| !has_stack || list_page.section != HOME || list_page.number == 1);
    let bar = site.cx.options.progress.sections("Laying out", list_pages.len());
    let sheets = sheet_files::files(site);
    let mut files: Vec<File> = list_pages
        .par_iter()
        .filter(|list_page| !has_stack || list_page.section != HOME)
        .map(|list_page| linked_page(site, *list_page, list_page.path(site), &sheets))
        .inspect(|_| bar.inc(1))
        .collect();
    let css = styles::sheet(site);
    files.extend(not_found(site).map(|section| not_found_page(site, section, &css, &sheets)));
    files.push(File::made(OutputPath::STYLESHEET, css));
    files.extend(sheets.into_values());
    files.extend(sitemap::files(site, &list_pages));
    files
}

/// Returns `404.html` for a site that has only the stack, if the user has written that page and
/// none of the `others` has its path.
pub fn not_found_beside_stack(stack: &Site, others: &[File]) -> Option<File> {
    let section = stack.linked.catalog.find("404")?;
    Taken::by(others).claim(&OutputPath::NOT_FOUND).ok()?;
    let site = stack.for_own_page();
    Some(not_found_page(&site, section, &styles::sheet(&site), &SheetFiles::default()))
}

/// Writes `404.html`. A server shows it for addresses at any depth, so its links and styles cannot
/// be relative.
fn not_found_page(site: &Site, section: SectionId, css: &str, sheets: &SheetFiles) -> File {
    let cx = site.cx;
    // Without any root, a link into the stack would be `#about`, and stay on this page.
    let is_at_top = cx.options.is_preview || (cx.settings.url.is_none() && site.links_to_stack());
    let root = if is_at_top { "/".into() } else { cx.settings.root_url() };
    let styles = format!("<style>{css}</style>\n");
    page(site, ListPage::whole(section), OutputPath::NOT_FOUND, root, &styles, sheets)
}

/// Returns the section that becomes `404.html`, unless the output has that file already.
fn not_found(site: &Site) -> Option<SectionId> {
    let section = site.linked.catalog.find("404")?;
    let users_file = site.cx.sources.find_in_output(NOT_FOUND);
    let is_there = site.linked.catalog[section].own_page == Some(OutputPath::NOT_FOUND)
        || users_file.is_some_and(|file| site.linked.files.contains(&file));
    (!is_there).then_some(section)
}

/// Writes a page that links totem's CSS, and all else, by relative paths.
fn linked_page(site: &Site, list_page: ListPage, path: OutputPath, sheets: &SheetFiles) -> File {
    let root = path.url_of_root();
    let styles = format!("<link rel=\"stylesheet\" href=\"{root}{STYLESHEET}\">\n");
    page(site, list_page, path, root, &styles, sheets)
}

/// Writes one page. `root` is the URL of the site's root, and `styles` is the element that brings
/// in totem's CSS.
fn page(
    site: &Site,
    list_page: ListPage,
    path: OutputPath,
    root: String,
    styles: &str,
    sheets: &SheetFiles,
) -> File {
    let mode = RenderMode::OwnPage { here: Some(list_page.section), root };
    let mut writer = HtmlWriter::new(site, &mode);
    let is_entrance =
        list_page.section == HOME && list_page.number == 1 && site.cx.settings.redirect_fragments;
    let script = if is_entrance { redirects::script::for_home(site) } else { String::new() };
    if site.linked.compiled.sections[list_page.section].facts.is_verbatim {
        return verbatim::file(writer, list_page.section, path, &script);
    }
    let anchors = section::anchor_names(&writer, list_page.section);
    let head = [&description::of_own_page(site, list_page), styles, &script, &anchors].concat();
    one_section::write(&mut writer, list_page, &head, sheets);
    File::of_pieces(path, writer.finish())
}
