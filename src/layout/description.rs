//! The title of a page in a split site, and the tags that search engines and link previews read.

use super::Site;
use super::page::{Page, PageKind};
use super::split::Leaf;
use crate::model::catalog::HOME;
use crate::model::markup::Role;
use crate::model::section::SectionKind;
use crate::read::borrowed;
use crate::text::{escape, url};

pub fn description(site: &Site, leaf: Leaf) -> String {
    let compiled = site.linked.compiled;
    let settings = site.cx.settings;
    let frame = &compiled.frames[compiled.frame_around(leaf.section)];
    let section = &site.linked.catalog[leaf.section];
    let is_home = leaf.section == HOME;
    let own = if is_home { site.name } else { &section.title };
    let own = if leaf.number > 1 {
        settings.words.numbered("page_number", leaf.number).replace("{title}", own)
    } else {
        own.into()
    };
    let mut head = String::new();
    if !frame.has_page_title {
        let title = if is_home { own.clone() } else { site.tab_title(leaf.section, &own) };
        head.extend(["<title>", &escape::text(title), "</title>\n"]);
    }
    let mut descriptions = [&*compiled.descriptions[&leaf.section], &settings.description];
    descriptions.rotate_left(usize::from(is_home));
    let description = descriptions.into_iter().find(|text| !text.is_empty()).map(String::from);
    let kind = PageKind::Feed { root: settings.root_url() };
    let outside = if settings.url.is_some() && section.kind != SectionKind::NotFound {
        Some(Page::new(site, &kind))
    } else {
        None
    };
    let address = outside.as_ref().map(|page| page.urls.folder_url(&leaf.folder(site)));
    if let Some(address) = &address {
        head.extend(["<link rel=\"canonical\" href=\"", &escape::attribute(address), "\">\n"]);
    }
    let picture = outside.filter(|_| !frame.has_share_picture).and_then(|page| {
        let remote = borrowed::picture(&section.fields)
            .filter(|address| url::web_address(address).is_some());
        remote.map(String::from).or_else(|| {
            Some(
                page.urls
                    .file_url(site.linked.first_picture(site.cx, leaf.section)?, Role::Preview),
            )
        })
    });
    let kind = if section.kind == SectionKind::Post { "article" } else { "website" };
    for (name, content) in [
        ("name=\"description\"", description.clone()),
        ("property=\"og:title\"", Some(own)),
        ("property=\"og:description\"", description),
        ("property=\"og:type\"", Some(kind.into())),
        ("property=\"og:site_name\"", Some(site.name.into())),
        ("property=\"og:url\"", address),
        ("property=\"og:image\"", picture),
    ] {
        if let Some(content) = content {
            head.extend(["<meta ", name, " content=\"", &escape::attribute(content), "\">\n"]);
        }
    }
    head
}
