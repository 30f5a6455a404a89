//! Writes a page's `<title>`, and the tags that search engines and link previews read.

use super::indexing;
use super::pagination::ListPage;
use crate::layout::render::RenderMode;
use crate::layout::render::urls::Urls;
use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::markup::Role;
use crate::model::pictures::Preview;
use crate::model::section::SectionKind;
use crate::text::{escape, url};

/// Returns these tags for an own page. They replace the header's own tags of the same kinds.
pub fn of_own_page(site: &Site, list_page: ListPage) -> String {
    let frame = site.linked.compiled.frame_of(list_page.section);
    let mut head = String::new();
    if !frame.has_page_title {
        let own = title(site, list_page);
        let title =
            if list_page.section == HOME { own } else { site.tab_title(list_page.section, &own) };
        head.extend(["<title>", &escape::text(title), "</title>\n"]);
    }
    head.extend(tags(site, list_page).into_iter().map(element));
    head += &picture_tags(site, list_page.section);
    head
}

/// Returns these tags for the stack. They describe home, and those that the header has itself are
/// left out. A site with only the stack and a header of its own gets only what home asks for.
pub fn of_stack(site: &Site) -> String {
    let frame = site.linked.compiled.frame();
    let is_described = site.linked.describes_pages(site.cx);
    let mut tags = tags(site, ListPage::whole(HOME));
    tags.retain(|(name, _)| match *name {
        "robots" => true,
        _ if frame.has_head_tag(name) => false,
        "canonical" => is_described || indexing::canonical(site, HOME).is_some(),
        _ => is_described,
    });
    let mut head = String::from_iter(tags.into_iter().map(element));
    if is_described || site.replaces_preview(HOME) {
        head += &picture_tags(site, HOME);
    }
    head
}

/// Returns the page's title, with its number if it is a later page of a list.
fn title(site: &Site, list_page: ListPage) -> String {
    let own = if list_page.section == HOME {
        site.name
    } else {
        &site.linked.catalog[list_page.section].title
    };
    if list_page.number == 1 {
        return own.into();
    }
    let words = site.words(Owner::Section(list_page.section));
    words.numbered("page_number", list_page.number).replace("{title}", own)
}

/// Returns the name and the value of each tag for which there is a value.
fn tags(site: &Site, list_page: ListPage) -> Vec<(&'static str, String)> {
    let settings = site.cx.settings;
    let section = &site.linked.catalog[list_page.section];
    let mut descriptions =
        [&*site.linked.compiled.descriptions[&list_page.section], &settings.description];
    if list_page.section == HOME {
        descriptions.reverse();
    }
    let description = descriptions.into_iter().find(|text| !text.is_empty()).map(String::from);
    let outside = RenderMode::Feed { root: settings.root_url() };
    let has_address = settings.url.is_some()
        && section.kind != SectionKind::NotFound
        && site.cx.has_own_address(list_page.section);
    let urls = has_address.then(|| Urls::new(site, &outside));
    let canonical = indexing::canonical(site, list_page.section).filter(|_| list_page.number == 1);
    let address = canonical.or(urls.map(|urls| urls.page_url(&list_page.path(site))));
    let kind = if section.kind == SectionKind::Post { "article" } else { "website" };
    let tags = [
        ("robots", indexing::robots(site, list_page.section)),
        ("canonical", address.clone()),
        ("description", description.clone()),
        ("og:title", Some(title(site, list_page))),
        ("og:description", description),
        ("og:type", Some(kind.into())),
        ("og:site_name", Some(site.name.into())),
        ("og:url", address),
    ];
    tags.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

/// Returns the tags for the picture of a link preview. That is the one which the section names, or
/// else the header's, or the first that the section shows, or home's.
fn picture_tags(site: &Site, section: SectionId) -> String {
    let frame = site.linked.compiled.frame_of(section);
    if frame.has_head_tag("og:image") && !site.replaces_preview(section) {
        return String::new();
    }
    let previews = &site.pictures.previews;
    let outside = RenderMode::Feed { root: site.cx.settings.root_url() };
    let address = match previews.get(&section).or(previews.get(&HOME)) {
        Some(Preview::Named(file) | Preview::Shown(file)) => {
            Urls::new(site, &outside).file_url(*file, Role::Preview)
        }
        Some(Preview::Remote(address)) => url::encode_written(address).into(),
        None => return String::new(),
    };
    let mut tags = element(("og:image", address));
    if !frame.has_head_tag("twitter:card") {
        tags += &element(("twitter:card", "summary_large_image".into()));
    }
    tags
}

fn element((name, value): (&str, String)) -> String {
    let value = escape::attribute(value);
    match name {
        "canonical" => format!("<link rel=\"canonical\" href=\"{value}\">\n"),
        "description" | "robots" | "twitter:card" => {
            format!("<meta name=\"{name}\" content=\"{value}\">\n")
        }
        _ => format!("<meta property=\"{name}\" content=\"{value}\">\n"),
    }
}
