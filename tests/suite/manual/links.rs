//! The manual reads well in both of its forms: as files on a forge, and as one bundle.

use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag};
use regex::Regex;

use super::{docs, page};
use crate::driver::{NONE, Site, files_below};

/// Returns the destination of each link and picture in some Markdown.
pub fn destinations(markdown: &str) -> Vec<String> {
    let events = Parser::new_ext(markdown, Options::ENABLE_TABLES);
    let found = events.filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url),
        _ => None,
    });
    found.map(|destination| destination.to_string()).collect()
}

/// Returns the ids that GitHub gives a page: one for each heading, and those of its `<a id>` tags.
fn ids_on_a_forge(markdown: &str) -> Vec<String> {
    let anchor = Regex::new("^<a id=\"([^\"]+)\">").unwrap();
    let mut ids = Vec::new();
    for (event, place) in Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. }) => ids.push(heading_id(&markdown[place])),
            Event::InlineHtml(tag) => {
                ids.extend(anchor.captures(&tag).map(|found| found[1].into()))
            }
            _ => {}
        }
    }
    ids
}

fn heading_id(line: &str) -> String {
    let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|c| c.is_alphanumeric() || ['-', '_'].contains(c)).collect()
}

/// Whether a link in this file leads to a file that exists, and to exactly one place in it.
fn leads_somewhere(file: &Path, destination: &str) -> bool {
    let (path, id) = destination.split_once('#').unwrap_or((destination, ""));
    let target = if path.is_empty() { file.into() } else { file.with_file_name(path) };
    if id.is_empty() || !target.is_file() {
        return target.is_file();
    }
    let ids = ids_on_a_forge(&std::fs::read_to_string(target).unwrap());
    ids.iter().filter(|other| *other == id).count() == 1
}

fn pages() -> Vec<String> {
    files_below(&docs()).into_keys().filter(|path| path.ends_with(".md")).collect()
}

#[test]
fn every_link_works_on_a_forge() {
    let mut broken = Vec::new();
    for path in pages().iter().map(String::as_str).chain(["../README.md", "../CONTRIBUTING.md"]) {
        for destination in destinations(&page(path)) {
            let is_remote = destination.starts_with("https://");
            if !is_remote && !leads_somewhere(&docs().join(path), &destination) {
                broken.push(format!("{path}: {destination}"));
            }
        }
    }
    assert_eq!(broken, NONE);
}

/// People have links to these pages and headings. Where a subject has moved, an `<a id>` in its
/// old page stands beside a link to the new place.
#[test]
fn earlier_addresses_in_the_manual_are_kept() {
    let addresses = include_str!("../../released/manual.txt").lines();
    let lost = addresses.filter(|address| !leads_somewhere(&docs().join("README.md"), address));
    assert_eq!(Vec::from_iter(lost), NONE);
}

#[test]
fn the_contents_list_every_page() {
    let mut listed = destinations(&page("SUMMARY.md"));
    listed.push("SUMMARY.md".into());
    listed.sort();
    assert_eq!(listed, pages());
}

/// A forge shows no sidebar, so each chapter has to lead on to the next one itself.
#[test]
fn each_chapter_ends_with_a_link_to_the_next() {
    let listed = destinations(&page("SUMMARY.md"));
    for pair in listed.windows(2).take_while(|pair| pair[0] != "reference.md") {
        assert_eq!(destinations(&page(&pair[0])).last(), Some(&pair[1]));
    }
}

/// The manual is bundled from a copy, since a release archive has no source code beside it.
#[test]
fn the_manual_bundles_with_no_warning_and_no_note() {
    let (run, book) = Site::empty().copy(&docs(), ".").bundle_with("--strict");
    run.omits("note[").omits("These ");
    assert_eq!(book.assert_sound().texts(".book-title"), ["The totem manual"]);
    assert_eq!(
        book.values(".book-contents a", "href")[..3],
        ["#home", "#first-site", "#first-bundle"]
    );
}
