//! What search engines are told of a section: `noindex`, `sitemap` and `canonical`.

use crate::driver::{Html, NONE, Site};

const OWN: &str = "https://example.org/log/a/";
const OTHER: &str = "https://other.example/a?b=1&c=2";

/// Builds own pages. Returns that of the source, and whether the sitemap lists it.
fn own_page(site: Site, name: &str, source: &str) -> (Html, bool) {
    let site = site.file(&format!("_pages/{name}"), source);
    let stack = site.build_with("--both");
    assert_eq!(stack.count("meta[name=robots], body link"), 0, "{source}");
    let is_finished = site.has("_site/a.html");
    let page = site.html(if is_finished { "_site/a.html" } else { "_site/a/index.html" });
    (page, site.text("_site/sitemap.xml").contains("/log/a"))
}

#[test]
fn a_robots_wish_reaches_only_its_own_page_and_the_sitemap() {
    let tag = "<meta name=ROBOTS content='NOINDEX nofollow'>";
    for (name, source, robots, is_listed) in [
        ("a.md", "---\nnoindex: true\n---\nA", &["noindex"][..], false),
        ("a.md", "---\nrobotsNoIndex: yes\n---\nA", &["noindex"], false),
        ("a.md", "---\nrobots: [none]\n---\nA", &["none"], false),
        ("a.md", "---\nrobots: nofollow\n---\nA", &["nofollow"], true),
        ("a.md", "---\nrobots: Robby, Gort\nnoindex: false\n---\nA", &[], true),
        ("a.md", "---\nsitemap: false\n---\nA", &[], false),
        ("a.md", "+++\n[sitemap]\ndisable = true\n+++\nA", &[], false),
        ("a.md", &format!("A\n\n{tag}"), &["noindex, nofollow"], false),
        ("a.md", &format!("`{tag}`"), &[], true),
        ("a.html", &format!("{tag}A"), &["noindex, nofollow"], false),
        ("a.html", &format!("<!DOCTYPE html>{tag}<body>A"), &["noindex, nofollow"], false),
    ] {
        let (page, is_in_sitemap) = own_page(Site::themed(), name, source);
        assert_eq!(page.values("head meta[name=robots]", "content"), robots, "{source}");
        assert_eq!(page.count("body meta"), 0);
        assert_eq!(is_in_sitemap, is_listed, "{source}");
    }
}

#[test]
fn a_sources_canonical_address_wins() {
    let link = "<link rel=canonical href='https://other.example/a?b=1&amp;c=2'>";
    for (name, source, expected) in [
        ("a.md", &*format!("---\ncanonical: {OTHER}\n---\nA"), OTHER),
        ("a.md", &format!("---\ncanonical_url: {OTHER}\n---\nA"), OTHER),
        ("a.md", "---\ncanonical: /b c/\n---\nA", "https://example.org/log/b%20c/"),
        ("a.md", "---\ncanonical: /log/a/\n---\nA", OWN),
        ("a.md", "---\ncanonical: true\n---\nA", OWN),
        ("a.md", &format!("A\n\n{link}"), OTHER),
        ("a.html", &format!("<!DOCTYPE html>{link}<body>A"), OTHER),
    ] {
        let (page, is_in_sitemap) = own_page(Site::themed(), name, source);
        assert_eq!(page.values("link[rel=canonical]", "href"), [expected], "{source}");
        assert_eq!(page.values("[property='og:url']", "content"), [expected]);
        assert_eq!(is_in_sitemap, expected == OWN, "{source}");
    }
}

#[test]
fn a_finished_page_has_each_tag_once() {
    let tags = format!("<meta name=robots content=noindex><link rel=canonical href='{OTHER}'>");
    let keys = format!("---\nnoindex: true\ncanonical: {OTHER}\n---\n");
    for (front_matter, head) in [("", &*tags), (&keys, ""), (&keys, &tags)] {
        let source = format!("{front_matter}<!DOCTYPE html><head>{head}</head><body>A");
        let (page, is_in_sitemap) = own_page(
            Site::empty().file("totem.toml", "theme = false\nurl = 'https://example.org/log'"),
            "a.html",
            &source,
        );
        assert_eq!(page.values("head meta[name=robots]", "content"), ["noindex"]);
        assert_eq!(page.values("head link[rel=canonical]", "href"), [OTHER]);
        assert!(!is_in_sitemap);
    }
}

#[test]
fn in_the_single_page_home_speaks_for_all_and_other_wishes_get_a_note() {
    let hidden = "---\nnoindex: true\n---\nA";
    let page = Site::new().file("_pages/home.md", hidden).build();
    assert_eq!(page.values("head meta[name=robots]", "content"), ["noindex"]);

    let site = Site::themed().file("_pages/a.md", hidden);
    site.run("build").succeeds().says("_pages/a.md: `noindex` has no effect");
    assert_eq!(site.build().values("meta[name=robots]", "content"), NONE);
    site.write("_pages/a.md", "---\ncanonical: other.example/a\n---\nA");
    site.run("build --split").succeeds().says("`other.example/a` is no address");
}
