//! Writes `atom.xml`, the feed in Atom 1.0.

use chrono::SecondsFormat;
use rayon::prelude::*;

use super::{ATOM_NAMESPACE, Entry};
use crate::layout::site::Site;
use crate::layout::xml::{Xml, escaped};
use crate::names::ATOM;
use crate::read::date::Date;

/// Returns the feed's bytes. `root` is the site's address.
pub(super) fn feed(site: &Site, root: &str, entries: &[Entry], updated: Date) -> Vec<u8> {
    let settings = site.cx.settings;
    let mut xml = Xml::new("feed", &[("xmlns", ATOM_NAMESPACE), ("xml:lang", &settings.language)]);
    xml.text("title", &[], site.name);
    if !settings.description.is_empty() {
        xml.text("subtitle", &[], &settings.description);
    }
    xml.text("id", &[], root);
    xml.empty("link", &[("rel", "alternate"), ("type", "text/html"), ("href", root)]);
    xml.empty(
        "link",
        &[("rel", "self"), ("type", "application/atom+xml"), ("href", &format!("{root}{ATOM}"))],
    );
    xml.text("updated", &[], &rfc_3339(updated));
    write_author(&mut xml, if settings.author.is_empty() { site.name } else { &settings.author });
    let contents: Vec<String> = entries.par_iter().map(|entry| escaped(&entry.html)).collect();
    for (entry, content) in entries.iter().zip(&contents) {
        let language = entry.post.own_language.as_deref().map(|tag| ("xml:lang", tag));
        xml.open("entry", language.as_slice());
        xml.text("title", &[], &entry.post.title);
        xml.text("id", &[], &entry.guid);
        xml.empty("link", &[("rel", "alternate"), ("type", "text/html"), ("href", &entry.link)]);
        xml.text("published", &[], &rfc_3339(entry.published));
        xml.text("updated", &[], &rfc_3339(entry.updated));
        if !entry.author.is_empty() {
            write_author(&mut xml, &entry.author);
        }
        entry.post.tags.iter().for_each(|tag| xml.empty("category", &[("term", tag)]));
        if !entry.description.is_empty() {
            xml.text("summary", &[], entry.description);
        }
        xml.escaped_text("content", &[("type", "html")], content);
        xml.close();
    }
    xml.finish()
}

fn write_author(xml: &mut Xml, name: &str) {
    xml.open("author", &[]);
    xml.text("name", &[], name);
    xml.close();
}

fn rfc_3339(date: Date) -> String {
    date.to_rfc3339_opts(SecondsFormat::Secs, true)
}
