//! Keeps old addresses alive in a split site.

use std::collections::BTreeMap;

use super::Site;
use super::page::{Form, Page};
use super::split::{folder, root_from};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::links::Target;
use crate::model::markup::SlotKind;
use crate::model::output::File;
use crate::names::HTML;
use crate::text::{escape, url};
use crate::theme;

/// A page for each alias, which sends the reader on.
pub fn pages(site: &Site) -> Vec<File> {
    let mut files = Vec::new();
    for (index, section) in site.linked.catalog.sections.entries() {
        for (alias, _) in &section.aliases {
            let path = if url::has_extension(alias, HTML) {
                alias.clone()
            } else {
                format!("{alias}/index.html")
            };
            if path == folder(site, index) + "index.html" {
                continue;
            }
            let address = |root: String| {
                escape::attribute(Page::new(site, &Form::Feed { root }).section_url(index, None))
                    .into_owned()
            };
            let (href, title) = (address(root_from(&path)), escape::text(&section.title));
            let canonical = site
                .cx
                .settings
                .url
                .as_ref()
                .map_or(href.clone(), |url| address(format!("{url}/")));
            let language = escape::attribute(&site.cx.settings.language);
            let (direction, moved) = (site.direction(), site.word("moved"));
            let page = format!(
                r#"<!DOCTYPE html>
<html lang="{language}"{direction}>
<meta charset="utf-8">
<title>{title}</title>
<meta name="robots" content="noindex">
<link rel="canonical" href="{canonical}">
<meta http-equiv="refresh" content="0; url={href}">
<p>{moved} <a href="{href}">{title}</a></p>
"#
            );
            files.push(File::made(path, page));
        }
    }
    files
}

/// The script for `redirect_fragments`. It is told only what it cannot work out from an id.
pub fn script(site: &Site) -> String {
    let (catalog, mut moved): (_, BTreeMap<&str, String>) = (site.linked.catalog, BTreeMap::new());
    for (index, section) in catalog.sections.entries().filter(|(index, _)| *index != HOME) {
        let page = url::encode_path(&folder(site, index)).into_owned() + "index.html";
        let is_regular = catalog.is_post(index) && !section.draft;
        moved.extend(
            section
                .old_ids()
                .chain((!is_regular).then_some(&*section.id))
                .map(|id| (id, page.clone())),
        );

        let links = &site.linked.links[Owner::Section(index)];
        let defined = site.linked.slots(Owner::Section(index)).filter_map(|pair| match pair {
            (slot, Target::Id(id)) if matches!(slot.kind, SlotKind::Id { .. }) => Some(id),
            _ => None,
        });
        let is_prefixed =
            |id: &str| id.strip_prefix(&section.id).is_some_and(|rest| rest.starts_with(':'));
        let kept = defined
            .chain(links.lightboxes.iter().map(|lightbox| &lightbox.id))
            .filter(|id| !is_prefixed(id) && links.former_ids.iter().all(|(_, own)| own != *id));
        moved.extend(kept.map(|id| (&**id, format!("{page}#{}", url::encode_fragment(id)))));
    }
    let moved = serde_json::json!(moved.into_iter().collect::<Vec<_>>())
        .to_string()
        .replace('<', "\\u003c");
    format!("<script>{{\nconst moved = new Map({moved});\n{}}}</script>\n", theme::REDIRECT_JS)
}
