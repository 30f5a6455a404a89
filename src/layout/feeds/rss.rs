//! Writes `rss.xml`, the feed in RSS 2.0.

use std::collections::BTreeMap;

use rss::extension::Extension;
use rss::extension::dublincore::{self, DublinCoreExtension};

use super::{ATOM_NAMESPACE, Entry};
use crate::layout::site::Site;
use crate::names::RSS;
use crate::read::date::Date;
use crate::text::escape::legal_xml;

/// Returns the feed's bytes. `root` is the site's address, which may be empty.
pub(super) fn feed(site: &Site, root: &str, entries: &[Entry], updated: Date) -> Vec<u8> {
    let settings = site.cx.settings;
    let attrs =
        [("href", &*format!("{root}{RSS}")), ("rel", "self"), ("type", "application/rss+xml")]
            .map(|(name, value)| (name.into(), value.into()));
    let self_link =
        Extension { name: "atom:link".into(), attrs: attrs.into(), ..Default::default() };
    let channel = rss::Channel {
        title: legal_xml(site.name),
        link: if root.is_empty() { "./" } else { root }.into(),
        description: legal_xml(if settings.description.is_empty() {
            site.name
        } else {
            &settings.description
        }),
        language: Some(legal_xml(&settings.language)),
        last_build_date: entries.first().map(|_| rfc_822(updated)),
        items: entries.iter().map(rss_item).collect(),
        namespaces: [
            ("atom".into(), ATOM_NAMESPACE.into()),
            ("dc".into(), dublincore::NAMESPACE.into()),
        ]
        .into(),
        extensions: [("atom".into(), BTreeMap::from([("link".into(), vec![self_link])]))].into(),
        ..Default::default()
    };
    channel.pretty_write_to(Vec::new(), b' ', 1).expect("a vector takes any bytes")
}

fn rss_item(entry: &Entry) -> rss::Item {
    rss::Item {
        title: (!entry.post.is_untitled()).then(|| legal_xml(&entry.post.title)),
        link: Some(entry.link.clone()),
        guid: Some(rss::Guid { value: entry.guid.clone(), permalink: false }),
        pub_date: Some(rfc_822(entry.published)),
        description: Some(legal_xml(&entry.html)),
        categories: entry.post.tags.iter().map(|tag| legal_xml(tag).into()).collect(),
        dublin_core_ext: (!entry.author.is_empty()).then(|| DublinCoreExtension {
            creators: vec![legal_xml(&entry.author)],
            ..Default::default()
        }),
        ..Default::default()
    }
}

fn rfc_822(date: Date) -> String {
    date.format("%a, %d %b %Y %H:%M:%S %z").to_string()
}
