//! A page's title, and the tags that search engines and link previews read.

use super::pagination::Leaf;
use crate::layout::render::PageKind;
use crate::layout::render::urls::Urls;
use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::markup::Role;
use crate::model::section::SectionKind;
use crate::text::{escape, url};

/// The header's own tags of these kinds are left out of an own page, all but its picture.
pub fn of_own_page(site: &Site, leaf: Leaf) -> String {
    let compiled = site.linked.compiled;
    let frame = &compiled.frames[compiled.frame_around(leaf.section)];
    let mut head = String::new();
    if !frame.has_page_title {
        let own = title(site, leaf);
        let title = if leaf.section == HOME { own } else { site.tab_title(leaf.section, &own) };
        head.extend(["<title>", &escape::text(title), "</title>\n"]);
    }
    let tags = tags(site, leaf).into_iter();
    head.extend(
        tags.filter(|(name, _)| *name != "og:image" || !frame.has_head_tag(name)).map(element),
    );
    head
}

/// Home's tags, less those that the header has itself.
pub fn of_stack(site: &Site) -> String {
    let frame = site.linked.compiled.frame();
    let tags = tags(site, Leaf::whole(HOME)).into_iter();
    tags.filter(|(name, _)| !frame.has_head_tag(name)).map(element).collect()
}

fn title(site: &Site, leaf: Leaf) -> String {
    let own =
        if leaf.section == HOME { site.name } else { &site.linked.catalog[leaf.section].title };
    if leaf.number == 1 {
        return own.into();
    }
    site.cx.settings.words.numbered("page_number", leaf.number).replace("{title}", own)
}

/// Each tag's name, with its value.
fn tags(site: &Site, leaf: Leaf) -> Vec<(&'static str, String)> {
    let settings = site.cx.settings;
    let section = &site.linked.catalog[leaf.section];
    let mut descriptions =
        [&*site.linked.compiled.descriptions[&leaf.section], &settings.description];
    if leaf.section == HOME {
        descriptions.reverse();
    }
    let description = descriptions.into_iter().find(|text| !text.is_empty()).map(String::from);
    let outside = PageKind::Feed { root: settings.root_url() };
    let has_address = settings.url.is_some() && section.kind != SectionKind::NotFound;
    let urls = has_address.then(|| Urls::new(site, &outside));
    let address = urls.map(|urls| urls.page_url(&leaf.path(site)));
    let kind = if section.kind == SectionKind::Post { "article" } else { "website" };
    let tags = [
        ("canonical", address.clone()),
        ("description", description.clone()),
        ("og:title", Some(title(site, leaf))),
        ("og:description", description),
        ("og:type", Some(kind.into())),
        ("og:site_name", Some(site.name.into())),
        ("og:url", address),
        ("og:image", urls.and_then(|urls| picture(urls, leaf))),
    ];
    tags.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

fn picture(urls: Urls, leaf: Leaf) -> Option<String> {
    let linked = urls.site.linked;
    match linked.catalog[leaf.section].properties.preview_picture.as_deref() {
        Some(remote) if url::web_address(remote).is_some() => Some(remote.into()),
        _ => Some(urls.file_url(linked.first_picture(urls.site.cx, leaf.section)?, Role::Preview)),
    }
}

fn element((name, value): (&str, String)) -> String {
    let value = escape::attribute(value);
    match name {
        "canonical" => format!("<link rel=\"canonical\" href=\"{value}\">\n"),
        "description" => format!("<meta name=\"description\" content=\"{value}\">\n"),
        _ => format!("<meta property=\"{name}\" content=\"{value}\">\n"),
    }
}
