//! Keeps old addresses alive.

use std::collections::BTreeMap;

use super::Site;
use super::page::PageKind;
use super::urls::{Urls, root_from};
use crate::diagnostic::{Place, Rule};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::links::Target;
use crate::model::markup::SlotKind;
use crate::model::output::File;
use crate::model::own_pages::{INDEX, Taken, is_page_of_list, old_addresses, usual_path};
use crate::model::section::Address;
use crate::names::{ATOM, RSS, SETTINGS_FILE};
use crate::text::portable::is_portable;
use crate::text::{escape, url};
use crate::theme;

/// A page for each old address, which sends the reader on, and the feed at its old path. `files` are
/// all the others.
pub fn pages(site: &Site, files: &[File]) -> Vec<File> {
    let catalog = site.linked.catalog;
    let layout = site.cx.settings.layout;
    let has_any = catalog.sections.iter().any(|section| !old_addresses(layout, section).is_empty());
    if site.cx.settings.moved_feed.is_none() && !has_any {
        return Vec::new();
    }
    let mut taken = Taken::default();
    files.iter().for_each(|file| taken.add(&file.path));
    let mut made = Vec::from_iter(feed(site, files, &mut taken));
    let mut addresses: Vec<(SectionId, Address)> = Vec::new();
    for index in catalog.by_seniority() {
        addresses.extend(
            old_addresses(layout, &catalog[index]).into_iter().map(|address| (index, address)),
        );
    }
    // A released path comes first, then what the author wrote, and last what totem guesses.
    addresses.sort_by_key(|(index, address)| {
        (address.is_guess, address.path != usual_path(&catalog[*index]))
    });
    for (index, address) in addresses {
        let path = Address::file(&address.path);
        if address.is_guess && !is_portable(&path) {
            continue;
        }
        match taken.claim(&path) {
            Ok(()) => made.push(page(site, index, path)),
            Err(_) if address.is_guess => {}
            // An old list's later page now leads to the new one's.
            Err(_)
                if is_page_of_list(&path) && catalog[index].wanted_page.as_ref() != Some(&path) => {
            }
            Err(cause) => {
                let spot = catalog[index]
                    .file
                    .map_or(Spot::BUILT_IN, |file| Spot::new(file, address.offset));
                let message = format!("the address `{}` gets no page, since {cause}", address.path);
                site.cx.warn(spot, Rule::PathClash, message, "remove or correct it");
            }
        }
    }
    made
}

fn feed(site: &Site, files: &[File], taken: &mut Taken) -> Option<File> {
    let written = site.cx.settings.moved_feed.as_ref()?.trim_start_matches('/');
    let is_folder = written.is_empty() || written.ends_with('/');
    let path = if is_folder { format!("{written}index.xml") } else { written.into() };
    if path == RSS || (path == ATOM && site.cx.settings.url.is_some()) {
        return None;
    }
    if let Err(cause) = taken.claim(&path) {
        let message = format!("the feed is not written to `/{written}`, since {cause}");
        let help = "correct `feed` under [moved]";
        site.cx.sink.add(Place::file(SETTINGS_FILE).warning(Rule::PathClash, message, help));
        return None;
    }
    Some(File::made(path, files.iter().find(|file| file.path == RSS)?.bytes().ok()?))
}

fn section_url(site: &Site, section: SectionId, root: String) -> String {
    Urls::new(site, &PageKind::Feed { root }).section_url(section, None)
}

/// It has no `noindex`, since search engines take an instant refresh for a move.
fn page(site: &Site, section: SectionId, path: String) -> File {
    let settings = site.cx.settings;
    // `#id` alone would lead back to this very page.
    let address =
        section_url(site, section, root_from(&path) + if site.is_stacked() { INDEX } else { "" });
    let canonical = match settings.url {
        Some(_) => section_url(site, section, settings.root_url()),
        None => address.clone(),
    };
    let canonical = escape::attribute(canonical);
    let script = if settings.redirect_fragments {
        carrying_script(site, section, &address)
    } else {
        String::new()
    };
    let href = escape::attribute(&address);
    let title = escape::text(&site.linked.catalog[section].title);
    let language = escape::attribute(&settings.language);
    let direction = site.direction();
    let moved = site.word("moved");
    let page = format!(
        r#"<!DOCTYPE html>
<html lang="{language}"{direction}>
<meta charset="utf-8">
<title>{title}</title>
<link rel="canonical" href="{canonical}">
{script}<meta http-equiv="refresh" content="0; url={href}">
<p>{moved} <a href="{href}">{title}</a></p>
"#
    );
    File::made(path, page)
}

/// The ids that the section's elements have on the page.
fn ids<'a>(site: &Site<'a>, section: SectionId) -> impl Iterator<Item = &'a str> {
    site.linked.slots(Owner::Section(section)).filter_map(|(slot, target)| {
        match (&slot.kind, target) {
            (SlotKind::Id { .. } | SlotKind::HeadingId(_), Target::Id(id)) => Some(&**id),
            _ => None,
        }
    })
}

/// The script that carries a `#heading` along to `address`, under the id that it has there.
fn carrying_script(site: &Site, section: SectionId, address: &str) -> String {
    let prefix = format!("{}:", site.linked.catalog[section].id);
    let page = url::split_suffix(address).0;
    let mut moved = BTreeMap::new();
    for id in ids(site, section) {
        let address = format!("{page}#{}", url::encode_fragment(id));
        moved.insert(id.strip_prefix(&prefix).unwrap_or(id), address.clone());
        moved.insert(id, address);
    }
    if moved.is_empty() { String::new() } else { with_map(moved, theme::CARRY_JS) }
}

/// The script that sends old `/#id` links on. It is told only what it cannot work out from an id.
pub fn script(site: &Site) -> String {
    let catalog = site.linked.catalog;
    let mut moved: BTreeMap<&str, String> = BTreeMap::new();
    for (index, section) in catalog.sections.entries().filter(|(index, _)| *index != HOME) {
        let page = url::encode_path(&section.own_page);
        moved.extend(section.old_ids().map(|id| (id, page.to_string())));
        let is_regular =
            catalog.is_post(index) && !section.draft && section.own_page == usual_path(section);
        if !is_regular {
            moved.insert(&section.id, page.to_string());
        }
        let links = &site.linked.links[Owner::Section(index)];
        let prefix = format!("{}:", section.id);
        for id in ids(site, index).chain(links.lightboxes.iter().map(|lightbox| &*lightbox.id)) {
            let was_prefixed =
                id.starts_with(&prefix) || links.former_ids.iter().any(|(_, own)| **own == *id);
            if !was_prefixed {
                moved.entry(id).or_insert(format!("{page}#{}", url::encode_fragment(id)));
            }
        }
    }
    with_map(moved, theme::REDIRECT_JS)
}

fn with_map(moved: BTreeMap<&str, String>, code: &str) -> String {
    let moved = serde_json::json!(Vec::from_iter(moved)).to_string().replace('<', "\\u003c");
    format!("<script>{{\nconst moved = new Map({moved});\n{code}}}</script>\n")
}
