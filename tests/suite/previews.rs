//! The picture that a link preview shows.

use crate::driver::picture::png;
use crate::driver::{Html, NONE, Site};

const HEADER: &str = "<!DOCTYPE html><head><meta property=og:image content=/site.png>\
                      <meta property=og:image:width content=300></head>";

fn with_pictures(site: Site) -> Site {
    site.file("static/site.png", png(300, 300))
        .file("_pages/one.png", png(200, 200))
        .file("_pages/two.png", png(300, 200))
        .file("_pages/badge.png", png(400, 199))
        .file("_pages/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>")
}

fn pictures(page: &Html) -> Vec<&str> {
    let all = page.values("[property='og:image']", "content").into_iter();
    all.map(|address| address.trim_start_matches("https://example.org/log/")).collect()
}

#[test]
fn homes_picture_reaches_the_single_page() {
    let headed = || Site::new().file("_parts/header.html", HEADER);
    for site in [Site::themed(), Site::new(), headed()] {
        let site = with_pictures(site).file("_pages/home.md", "---\nimage: one.png\n---\nHi");
        for flags in ["", "--inline", "--both"] {
            let page = site.build_with(flags);
            assert_eq!(pictures(&page), ["one.png"], "{flags}");
            assert_eq!(page.values("[name='twitter:card']", "content"), ["summary_large_image"]);
            assert_eq!(page.count("[property='og:image:width']"), 0);
            assert!(site.has("_site/one.png"));
        }
    }
}

#[test]
fn a_preview_has_the_sections_own_picture_or_else_the_sites() {
    for (source, by_default, with_header) in [
        ("---\nimage: two.png\n---\n![](one.png)", "two.png", "two.png"),
        ("---\nimage: https://a.example/b\n---\n", "https://a.example/b", "https://a.example/b"),
        ("![](badge.png) ![](logo.svg) ![](two.png)", "two.png", "site.png"),
        ("![](badge.png)", "one.png", "site.png"),
        ("---\nimage: badge.png\n---\n", "one.png", "site.png"),
    ] {
        let site = with_pictures(Site::themed())
            .file("_pages/home.md", "---\nimage: one.png\n---\nHi")
            .file("_pages/a.md", source);
        site.build_with("--split");
        assert_eq!(pictures(&site.html("_site/a/index.html")), [by_default], "{source}");
        site.write("_parts/header.html", HEADER);
        site.build_with("--split");
        assert_eq!(pictures(&site.html("_site/a/index.html")), [with_header], "{source}");
    }
}

#[test]
fn a_documents_own_tag_and_a_header_that_shows_the_key_are_heeded() {
    let site = with_pictures(Site::themed())
        .file("_pages/a.html", "<html><meta property=og:image content=two.png><body>A")
        .file("_pages/b.md", "---\nimage: one.png\n---\nB");
    site.build_with("--split");
    assert_eq!(pictures(&site.html("_site/a/index.html")), ["two.png"]);
    site.write("_parts/header.html", "<meta property=og:image content='https://a.b/{PAGE_IMAGE}'>");
    site.build_with("--split");
    assert_eq!(pictures(&site.html("_site/b/index.html")), ["https://a.b/one.png"]);
}

#[test]
fn a_named_picture_that_cannot_serve_gets_a_note() {
    for (name, cause) in [
        ("logo.svg", "previews cannot show its format"),
        ("https://a.example/logo.svg", "previews cannot show its format"),
        ("badge.png", "it is too small"),
        ("none.png", "there is no such file"),
    ] {
        let home = format!("---\nimage: {name}\n---\nHi");
        let site = with_pictures(Site::themed()).file("_pages/home.md", home);
        site.run("lint").succeeds().says("note[not-drawn]").says(cause);
        assert_eq!(pictures(&site.build()), NONE);
    }
}

#[test]
fn the_latest_posts_picture_does_not_stand_for_the_site() {
    let site = with_pictures(Site::themed())
        .file("_pages/home.md", "{BLOG_LATEST_POST}")
        .file("_posts/2024-01-01-a.md", "![](/site.png)");
    assert_eq!(pictures(&site.build()), NONE);
}
