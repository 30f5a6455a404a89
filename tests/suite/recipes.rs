//! The recipes in the manual's page on lists, built from the manual's own text.

use regex::Regex;

use crate::driver::{NONE, Site};

const MANUAL: &str = include_str!("../../docs/lists.md");

/// Returns a site with the files of one recipe. Each is a fence whose name ends the line above it.
fn recipe(heading: &str) -> Site {
    let manual = MANUAL.replace("\r\n", "\n");
    let text = manual.split("\n## ").skip_while(|text| !text.starts_with(heading));
    let text = Vec::from_iter(text).join("\n## ");
    let site = Site::themed();
    let step = Regex::new(r"(?s)`([^`\n]+)`:\n\n```\w+\n(.*?)```|\n## ").unwrap();
    for found in step.captures_iter(&text).take_while(|found| found.get(1).is_some()) {
        site.write(&found[1], &found[2]);
    }
    site
}

fn post(keys: &str) -> String {
    format!("---\n{keys}\n---\nText")
}

#[test]
fn a_series_in_order() {
    let site = recipe("A series in order")
        .file("_posts/2024-01-01-keel.md", post("tags: boat"))
        .file("_posts/2024-01-02-walk.md", "Text")
        .file("_posts/2024-01-03-hull.md", post("tags: boat"));
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.build().texts("#boat ol > li > a"), ["keel", "hull"]);
}

#[test]
fn recently_updated() {
    let site = recipe("Recently updated")
        .file("_pages/about.md", post("updated: 2024-06-01"))
        .file("_posts/2023-01-01-old.md", post("updated: 2 June 2024"))
        .file("_posts/2024-01-01-new.md", "Text");
    assert_eq!(site.findings(), NONE);
    assert_eq!(
        site.build().texts("#changes li")[..3],
        ["old 2024/06/02", "about 2024/06/01", "new "]
    );
}

#[test]
fn notes_beside_essays() {
    let site = recipe("Notes beside essays").file("_posts/essays/2024-01-01-tides.md", "Text");
    assert_eq!(site.findings(), NONE);
    let page = site.build();
    assert_eq!(page.texts("#home li > a"), ["tides"]);
    assert_eq!(page.texts("#home article > *"), ["The herons are back.", "2024/03/09"]);
}

#[test]
fn a_blogroll_from_a_csv() {
    let site = recipe("A blogroll from a CSV");
    assert_eq!(site.findings(), NONE);
    let page = site.build();
    assert_eq!(
        page.texts("#links ul > li"),
        ["Salt & Sand: Walks on the coast", "Tide Tables: Right to the minute, every day"]
    );
    assert_eq!(page.values("#links a", "href"), ["https://salt.example", "https://tides.example"]);
}

#[test]
fn a_reading_log_from_yaml() {
    let site = recipe("A reading log from YAML");
    assert_eq!(site.findings(), NONE);
    let page = site.build();
    assert_eq!(page.texts("#reading th"), ["Finished", "Book", "Stars"]);
    assert_eq!(
        page.texts("#reading td"),
        ["2024/02/03", "The Sea Around Us", "5", "2023/11/20", "Moby-Dick", "4"]
    );
}

#[test]
fn two_languages_in_one_site() {
    let site = recipe("Two languages side by side")
        .file("_posts/2024-01-01-ebbe.md", post("lang: de"))
        .file("_posts/2024-01-02-ebb.md", "Text");
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.build().texts("#archive :is(h2, li > a)"), ["ebb", "Auf Deutsch", "ebbe"]);
}

#[test]
fn two_languages_in_two_sites() {
    let site = recipe("Two languages side by side").file("de/_posts/2024-01-01-ebbe.md", "Text");
    site.run("-C en build --strict").succeeds();
    site.run("-C de build --strict").succeeds();
    assert_eq!(site.html("_site/en/index.html").values("#home a", "href"), ["../de/"]);
    assert_eq!(site.html("_site/de/index.html").language(), "de");
    assert!(site.text("_site/de/rss.xml").contains("https://example.org/de/#blog/2024/01/01/ebbe"));
}
