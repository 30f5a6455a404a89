//! The scripts of `redirect_fragments`, which send a link with a `#fragment` on to its new address.

use std::collections::BTreeMap;

use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::links::Target;
use crate::model::markup::SlotKind;
use crate::model::own_pages::usual_path;
use crate::text::url;
use crate::theme;

/// Returns the ids that the section's elements have in the document.
fn ids<'a>(site: &Site<'a>, section: SectionId) -> impl Iterator<Item = &'a str> {
    site.linked.slots(Owner::Section(section)).filter_map(|(slot, target)| {
        match (&slot.kind, target) {
            (SlotKind::Id { .. } | SlotKind::HeadingId(_), Target::Id(id)) => Some(&**id),
            _ => None,
        }
    })
}

/// Returns the script for a redirect page. It carries a `#heading` along to `address`, under the id
/// that the heading has there.
pub fn for_old_address(site: &Site, section: SectionId, address: &str) -> String {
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

/// Returns the script for home's own page, which sends old links such as `/#about` on to the own
/// pages. Its table holds only the addresses that it cannot work out from an id.
pub fn for_home(site: &Site) -> String {
    let catalog = site.linked.catalog;
    let mut moved: BTreeMap<&str, String> = BTreeMap::new();
    for (index, section) in catalog.sections.entries().filter(|(index, _)| *index != HOME) {
        let page = section.page_path().to_url();
        moved.extend(section.old_ids().map(|id| (id, page.to_string())));
        let is_regular =
            catalog.is_post(index) && !section.draft && *section.page_path() == usual_path(section);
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

/// Returns a `<script>` in which `code` can look up new addresses in the map `moved`.
fn with_map(moved: BTreeMap<&str, String>, code: &str) -> String {
    let moved = serde_json::json!(Vec::from_iter(moved)).to_string().replace('<', "\\u003c");
    format!("<script>{{\nconst moved = new Map({moved});\n{code}}}</script>\n")
}
