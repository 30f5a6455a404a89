//! `--split`: a page for each section, and more for a long list.

use foldhash::HashMap;
use rayon::prelude::*;

use super::description::description;
use super::head;
use super::page::{Page, PageKind};
use super::section;
use super::urls::escape_url;
use super::{Site, redirect, sheets, sitemap, styles};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::{SectionId, SheetId};
use crate::model::markup::Syntax;
use crate::model::output::{File, Piece};
use crate::model::section::SectionKind;
use crate::text::escape;

const ITEMS_ON_A_PAGE: usize = 50;
const STYLESHEET: &str = "totem.css";
const NOT_FOUND: &str = "404.html";

/// One page: a section, and which share of its list, from 1.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub section: SectionId,
    pub number: usize,
    count: usize,
}

impl Leaf {
    pub fn folder(self, site: &Site) -> String {
        match self.number {
            1 => folder(site, self.section),
            number => format!("{}page/{number}/", folder(site, self.section)),
        }
    }
}

/// With a `/` at the end; empty for home.
pub fn folder(site: &Site, section: SectionId) -> String {
    if section == HOME { String::new() } else { format!("{}/", site.linked.catalog[section].id) }
}

/// The way from a file up to the root.
pub fn root_from(path: &str) -> String {
    "../".repeat(path.matches('/').count())
}

pub fn files(site: &Site) -> Vec<File> {
    let cx = site.cx;
    let catalog = site.linked.catalog;
    let leaves_of = |section: SectionId| {
        let count = site.linked.compiled.sections[section]
            .facts
            .items
            .len()
            .saturating_sub(1)
            .div_ceil(ITEMS_ON_A_PAGE)
            .max(1);
        (1..=count).map(move |number| Leaf { section, number, count })
    };
    let leaves: Vec<Leaf> = catalog
        .sections
        .ids()
        .filter(|section| catalog[*section].kind != SectionKind::NotFound)
        .flat_map(leaves_of)
        .collect();
    let bar = cx.options.progress.sections("Laying out", leaves.len());
    let sheets = sheets::files(site);
    let make = |leaf: &Leaf| {
        bar.inc(1);
        let path = leaf.folder(site) + "index.html";
        let root = root_from(&path);
        let styles = format!("<link rel=\"stylesheet\" href=\"{root}{STYLESHEET}\">\n");
        File::of_pieces(path, page(site, *leaf, root, &styles, &sheets))
    };
    let mut files: Vec<File> = leaves.par_iter().map(make).collect();

    let css = styles::sheet(site);
    if let Some(section) = catalog.find("404")
        && cx
            .sources
            .find_destination(NOT_FOUND)
            .is_none_or(|file| !site.linked.files.contains(&file))
    {
        // A server shows it at any depth, so its links need the site's address.
        let root = if cx.options.is_preview { "/".into() } else { cx.settings.root_url() };
        files.push(File::of_pieces(
            NOT_FOUND,
            page(
                site,
                Leaf { section, number: 1, count: 1 },
                root,
                &format!("<style>{css}</style>\n"),
                &sheets,
            ),
        ));
    }
    files.push(File::made(STYLESHEET, css));
    files.extend(sheets.into_values());

    files.extend(sitemap::files(site, &leaves));
    files
}

fn page(
    site: &Site,
    leaf: Leaf,
    root: String,
    styles: &str,
    files: &HashMap<SheetId, File>,
) -> Vec<Piece> {
    let kind = PageKind::Split { here: Some(leaf.section), root };
    let mut page = Page::new(site, &kind);
    let is_entrance =
        leaf.section == HOME && leaf.number == 1 && site.cx.settings.redirect_fragments;
    let script = if is_entrance { redirect::script(site) } else { String::new() };
    let frame = site.linked.compiled.frame_around(leaf.section);
    let by_owner = [Owner::Frame(frame), Owner::Section(leaf.section)]
        .map(|owner| site.linked.sheets.by_owner.get(&owner));
    let element = |sheet: &SheetId| match files.get(sheet) {
        Some(file) => format!(
            "<link rel=\"stylesheet\" href=\"{}\">\n",
            escape_url(&page.urls.path_url(&file.path), Syntax::Attribute)
        ),
        None => sheets::style_element(&page, *sheet, false) + "\n",
    };
    let sheets: String =
        by_owner.into_iter().flatten().flat_map(|styles| &styles.in_head).map(element).collect();
    let anchors = section::anchor_names(&page, leaf.section);
    head::header(
        &mut page,
        frame,
        &[&description(site, leaf), styles, &script, &anchors].concat(),
        &sheets,
        std::iter::once(Owner::Section(leaf.section)),
    );
    section::write(&mut page, leaf.section, |page| share_of_list(page, leaf));
    head::footer(&mut page, frame);
    page.finish()
}

/// The section, with only this page's items of its list.
fn share_of_list(page: &mut Page, leaf: Leaf) {
    let owner = Owner::Section(leaf.section);
    let markup = &page.site.linked.compiled.sections[leaf.section];
    if leaf.count == 1 {
        return page.markup(owner, markup.body());
    }
    let item = |index: usize| markup.facts.items[index.min(markup.facts.items.len() - 1)];
    page.markup(owner, markup.facts.body_start..item(0));
    page.markup(
        owner,
        item((leaf.number - 1) * ITEMS_ON_A_PAGE)..item(leaf.number * ITEMS_ON_A_PAGE),
    );
    page.markup(owner, item(usize::MAX)..markup.facts.after_list);
    let link = |number: usize, relation: &str, text: &str| {
        let href = || {
            escape_url(
                &page.urls.folder_url(&Leaf { number, ..leaf }.folder(page.site)),
                Syntax::Attribute,
            )
        };
        if (1..=leaf.count).contains(&number) {
            format!("<a href=\"{}\" rel=\"{relation}\">{text}</a>", href())
        } else {
            String::new()
        }
    };
    let newer = link(leaf.number - 1, "prev", &page.site.word("newer"));
    let older = link(leaf.number + 1, "next", &page.site.word("older"));
    let place = page
        .site
        .cx
        .settings
        .words
        .numbered("page_of", leaf.number)
        .replace("{total}", &leaf.count.to_string());
    page.out += &format!(
        "\n<nav class=\"pages\" aria-label=\"{}\">{newer} <span>{}</span> {older}</nav>",
        page.site.word("pages"),
        escape::text(place)
    );
    page.markup(owner, markup.facts.after_list..markup.end());
}
