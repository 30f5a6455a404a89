//! `--split`.

use crate::driver::{NONE, Site, URL, picture};

fn split() -> Site {
    Site::new().settings("layout = 'split'\ntitle = 'Log'")
}

#[test]
fn each_page_describes_itself_even_under_a_fixed_title() {
    let header = "<!DOCTYPE html><title>Fixed</title><meta name=description content=Same><main>";
    let site = split()
        .file("_parts/header.html", header)
        .file("_posts/2024-03-01 A & B.md", "Salt. ![](a.png)")
        .file("static/a.png", picture::png(200, 200));
    assert_eq!(site.build().texts("title"), ["Log"]);
    let (page, address) =
        (site.html("_site/blog/2024/03/01/a-b/index.html"), format!("{URL}/blog/2024/03/01/a-b/"));
    assert_eq!(page.sections(), ["blog/2024/03/01/a-b"]);
    assert_eq!(page.texts("title"), ["A & B – Log"]);
    assert_eq!(page.values("meta[name=description]", "content"), ["Salt."]);
    assert_eq!(page.values("link[rel=canonical]", "href"), [&address]);
    let shared = ["A & B", "Salt.", "article", "Log", &address, &format!("{URL}/a.png")];
    assert_eq!(page.values("meta[property^='og:']", "content"), shared);
}

#[test]
fn links_are_relative_at_any_depth() {
    let site = split()
        .file("_pages/a/b.md", "## H\n[1](#h) [2](#c) [3](../c.md#k) [4](/) [5](x.txt) [6](https://example.org/log/#c)")
        .file("_pages/a/x.txt", "")
        .file("_pages/c.md", "## K");
    site.build();
    let c = "../../c/index.html";
    let expected = ["#a/b:h", c, &format!("{c}#c:k"), "../../index.html", "../../a/x.txt", c];
    assert_eq!(site.html("_site/a/b/index.html").values("section a", "href"), expected);
    assert_eq!(site.html("_site/c/index.html").texts("[aria-current=page]"), ["c"]);
}

#[test]
fn long_lists_are_paginated() {
    let site = split();
    (1..=101)
        .for_each(|n| site.write(&format!("_posts/2024-03-01-{n:03}.md"), "---\ntags: t\n---\n"));
    site.build();
    for folder in ["", "tags/t/"] {
        let pages = ["", "page/2/", "page/3/"]
            .map(|page| site.html(&format!("_site/{folder}{page}index.html")));
        assert_eq!(pages.each_ref().map(|page| page.count(".post-list li")), [50, 50, 1]);
        assert_eq!(pages[2].texts(".post-list a"), ["001"]);
        assert!(
            pages[1].values("a[rel=next]", "href")[0]
                .ends_with(&format!("{folder}page/3/index.html"))
        );
    }
}

#[test]
fn aliases_redirect_and_the_sitemap_lists_only_real_pages() {
    let site = split().file("_pages/a&b.md", "---\naliases: [old/one, two.html]\n---\n");
    site.build();
    for (path, to) in
        [("old/one/index.html", "../../a&b/index.html"), ("two.html", "a&b/index.html")]
    {
        assert_eq!(
            site.html(&format!("_site/{path}")).values("meta[http-equiv]", "content"),
            [format!("0; url={to}")]
        );
    }
    let text = site.text("_site/sitemap.xml");
    let map = roxmltree::Document::parse(&text).unwrap();
    let listed: Vec<_> =
        map.descendants().filter(|n| n.has_tag_name("loc")).filter_map(|n| n.text()).collect();
    assert_eq!(listed, [format!("{URL}/"), format!("{URL}/a&b/")]);
    assert_eq!(site.html("_site/404.html").values("section a", "href"), [format!("{URL}/")]);
}

#[test]
fn only_redirect_fragments_adds_a_script() {
    assert_eq!(split().build().count("script"), 0);
    assert_eq!(
        Site::new().settings("redirect_fragments = true").build_with("--split").count("script"),
        1
    );
}

#[test]
fn switching_layout_leaves_nothing_of_the_other() {
    let site = Site::new().file("_posts/2024-03-01-a.md", "");
    site.build_with("--split");
    site.build();
    assert_eq!(site.published(), NONE);
    assert!(!site.has("_site/blog"));
}

#[test]
fn no_slug_or_alias_leads_out_of_the_output() {
    for matter in [
        "slug: ../../x",
        "slug: ..",
        "aliases: ../x",
        "aliases: a/%2e%2e/%2e%2e/x",
        "aliases: .git/x",
        "slug: a\\b",
    ] {
        let site = split().file("_pages/a.md", format!("---\n{matter}\n---\n"));
        site.run("build").fails().says("_pages/a.md:2:1").says("cannot be an id");
    }
    let site = split()
        .file("_posts/2024-03-01.md", "---\nslug: ../../../../../../x\ntags: ../../y\n---\n");
    site.build();
    assert!(site.has("_site/blog/2024/03/01/x/index.html") && site.has("_site/tags/y/index.html"));
}

#[test]
fn paths_that_differ_only_in_letter_case_are_reported() {
    let site = split().file("_pages/About.md", "").file("_pages/about.html", "");
    site.run("lint").fails().says("_pages/About.md and _pages/about.html").says("letter case");
    site.settings("").run("lint").succeeds();
}

#[test]
fn a_default_menu_of_over_a_hundred_is_one_link_on_own_pages() {
    let site = (1..100).fold(Site::new(), |site, n| site.file(&format!("_pages/p{n}.md"), ""));
    site.build_with("--both --strict");
    assert_eq!(site.html("_site/p1/index.html").count("nav a"), 100);
    let site = site.file("_pages/p100.md", "");
    for layout in ["--split", "--both"] {
        site.run(&format!("build --strict {layout}")).succeeds().omits("unreachable");
        assert_eq!(
            site.html("_site/p1/index.html").values("nav a", "href"),
            ["../pages/index.html"]
        );
        assert_eq!(site.html("_site/pages/index.html").count("section .list a"), 101);
    }
    assert_eq!(site.html("_site/index.html").count("nav a"), 101);
}
