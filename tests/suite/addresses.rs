//! Addresses that readers type or keep, and that must lead somewhere on any server.

use crate::driver::picture::png;
use crate::driver::{NONE, Site};

#[test]
fn a_heading_on_an_own_page_answers_to_its_bare_slug_if_that_is_free() {
    let text = "## Low tide\n\n#### Marée\n\n## Low tide\n\n## Top\n\n## A\n\n## Menu\n\n\
                ## Mine\n\n<p id=mine>Text</p>";
    let site =
        Site::new().file("_pages/a.md", text).file("_parts/header.html", "<nav id=menu></nav>");
    let stack = site.build_with("--both");
    assert_eq!(stack.count("#low-tide"), 0);
    let page = site.html("_site/a/index.html");
    assert_eq!(page.values(":is(h2, h4) > span", "id"), ["low-tide", "marée", "low-tide-2"]);
    assert_eq!(page.values("h2", "id")[0], "a:low-tide");
    page.assert_sound();
}

#[test]
fn the_single_layout_writes_the_users_page_for_a_wrong_address() {
    let text = "---\npermalink: /404.html\n---\n# Lost\n\n[Back](about.md) ![](a.png)";
    let site = Site::themed().file("_pages/about.md", "Me").file("_pages/a.png", png(2, 2));
    site.build();
    assert!(!site.has("_site/404.html"));

    site.write("_pages/404.md", text);
    assert!(site.build().sections().contains(&"404"));
    let page = site.html("_site/404.html");
    assert_eq!(page.sections(), ["404"]);
    assert_eq!(page.values("section a", "href"), ["https://example.org/log/#about"]);
    assert_eq!(page.values("section img", "src"), ["https://example.org/log/a.png"]);
    assert_eq!(page.values("link[rel=canonical]", "href"), NONE);
    page.lacks("display:none!important");

    site.write("totem.toml", "title = 'Tides'");
    site.build();
    assert_eq!(site.html("_site/404.html").values("section a", "href"), ["/#about"]);

    site.write("static/404.html", "Mine");
    site.build();
    assert_eq!(site.text("_site/404.html"), "Mine");
}

#[test]
fn no_redirect_stands_between_a_page_and_its_twin() {
    for (key, own) in [("own_page", "about.html"), ("permalink", "about/")] {
        let site = Site::themed()
            .file(
                "_pages/about.md",
                format!("---\n{key}: /about.html\naliases: me\n---\n[B](b.md)"),
            )
            .file("_pages/b.md", "B");
        site.build_with("--split");
        for (path, link) in
            [("about.html", "b/index.html"), ("about/index.html", "../b/index.html")]
        {
            let page = site.html(&format!("_site/{path}"));
            page.lacks("refresh");
            assert_eq!(page.values("#about a", "href"), [link]);
            let canonical = format!("https://example.org/log/{own}");
            assert_eq!(page.values("link[rel=canonical]", "href"), [canonical]);
        }
        site.html("_site/me/index.html").holds("refresh");
        assert_eq!(site.text("_site/sitemap.xml").matches("about").count(), 1);
    }
}

#[test]
fn the_twin_of_a_finished_page_finds_its_files_through_a_base() {
    let written = "<!DOCTYPE html><html><head><link rel=stylesheet href=a.css></head><body>A";
    let site = Site::empty()
        .file("totem.toml", "theme = false\nurl = 'https://example.org'")
        .file("_pages/x/a b.html", format!("---\nown_page: /x/a-b.html\n---\n{written}"))
        .file("_pages/x/a.css", "");
    site.build_with("--split");
    assert_eq!(site.text("_site/x/a-b.html"), written);
    let expected = written.replace("<head>", "<head><base href=\"../a-b.html\">");
    assert_eq!(site.text("_site/x/a-b/index.html"), expected);
}

#[test]
fn a_stylesheets_path_from_the_root_works_below_a_sub_path() {
    let written =
        "@import '/b.css'; a{background:url(/bg%201.png?v=2)} b{background:url(/far.png)}";
    let site = Site::themed()
        .file("static/css/a.css", written)
        .file("static/b.css", "a{background:url(\"/bg 1.png\"), url(//a.example/b.css)}")
        .file("static/bg 1.png", png(2, 2));
    site.build();
    assert_eq!(
        site.text("_site/css/a.css"),
        "@import '../b.css'; a{background:url(../bg%201.png?v=2)} b{background:url(/far.png)}"
    );
    assert_eq!(
        site.text("_site/b.css"),
        "a{background:url(\"bg%201.png\"), url(//a.example/b.css)}"
    );

    site.write("totem.toml", "url = 'https://example.org'");
    site.build();
    assert_eq!(site.text("_site/css/a.css"), written);
}

#[test]
fn a_link_above_the_sub_path_is_left_alone() {
    for address in
        ["../", "..", "../index.html#about", "../de/", "/de/", "/de/#about", "/de/a.html"]
    {
        let link = format!("<a href='{address}'>Out</a>");
        let site = Site::new().file("_pages/home.html", &link).file("_parts/header.html", &link);
        site.run("lint").succeeds().omits("broken-link");
        assert_eq!(site.build().values("a", "href"), [address, address]);
    }
}

#[test]
fn a_link_that_was_meant_for_the_site_is_still_resolved_or_reported() {
    let site = Site::new()
        .file("_pages/home.md", "[a](/) [b](../about/)")
        .file("_pages/about.md", "---\npermalink: /about/\n---\n[c](../)")
        .file("_pages/notes/a.md", "[d](../)");
    assert_eq!(site.build().values("section a", "href"), ["#home", "#about", "#home", "#home"]);
    for address in ["/abuot/", "/notes/b/", "/log/de/", "/de/a.md", "de/", "../../de/"] {
        site.write("_pages/home.md", format!("[a]({address})"));
        site.run("lint").says("broken-link");
    }
}

#[test]
fn a_file_above_the_sub_path_is_missing_and_a_deep_page_gets_a_note() {
    let site = Site::new().file("_pages/home.md", "[a](/images/a.png)");
    site.run("lint").fails().says("missing-file");
    site.write("_pages/home.md", "[a](/2015/02/a.html)");
    site.run("lint").succeeds().says("note[broken-link]").says("`/2015/02/a.html` lies outside");
}

#[test]
fn a_404_page_that_was_put_into_the_single_layouts_output_stays() {
    let site = Site::new().file("_pages/404.md", "Lost").file("_site/404.html", "Mine");
    site.build();
    assert_eq!(site.text("_site/404.html"), "Mine");
}
