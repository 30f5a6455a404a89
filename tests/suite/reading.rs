//! What the default parts give a reader, and which markup the single page leaves alone.

use crate::driver::picture::png;
use crate::driver::{Html, Site};

#[test]
fn only_the_closed_sections_of_the_single_page_defer_their_pictures() {
    let picture = "<img src=a.png alt=A><iframe src='https://example.org/film'></iframe>";
    let site = Site::themed()
        .file("static/a.png", png(4, 4))
        .file("_pages/home.html", picture)
        .file("_posts/2024-01-01-a.html", picture);
    let page = site.build_with("--both");
    assert_eq!([page.count("#home picture"), page.count("picture")], [0, 1]);
    for path in ["rss.xml", "blog/2024/01/01/a/index.html"] {
        let text = site.text(&format!("_site/{path}"));
        assert!(!text.contains("--totem-src") && !text.contains("noscript"), "{path}");
    }
    site.build_with("--inline").lacks("--totem-src");
    site.settings("theme = false").build().lacks("--totem-src");
}

#[test]
fn a_picture_gets_no_wrapper_where_css_could_tell() {
    for (css, wrappers) in [
        ("figure img, li > p { margin: 0 } .other:first-child { margin: 0 }", 1),
        ("@media print { figure>img { margin: 0 } }", 0),
        ("img + em { margin: 0 }", 0),
        ("figure > * { margin: 0 }", 0),
        ("p:has(> .wide) { margin: 0 }", 0),
        ("figure { :only-child { margin: 0 } }", 0),
    ] {
        let site = Site::themed()
            .file("static/style.css", css)
            .file("static/a.png", png(4, 4))
            .file("_pages/a.html", "<figure><img class=wide src=a.png alt=A></figure>");
        assert_eq!(
            site.build().holds("--totem-src:url(a.png)").count("picture"),
            wrappers,
            "{css}"
        );
    }
}

#[test]
fn a_cover_is_shown_once_and_one_that_is_no_picture_is_passed_over() {
    let site = Site::themed()
        .file("static/a.png", png(4, 4))
        .file("_posts/2024-01-01-a.md", "---\ncover: a.png\n---\nText")
        .file("_posts/2024-01-02-b.md", "---\ncover: a.png\n---\n![A](a.png)")
        .file("_posts/2024-01-03-c.md", "---\ncover: hardback\n---\nText");
    assert_eq!(site.build_with("--strict").values("img.cover", "src"), ["a.png"]);
}

#[test]
fn the_default_parts_link_the_tags_and_describe_the_single_page() {
    let site = Site::themed().settings("title = 'Log'").file("_pages/home.md", "Tides.");
    assert_eq!(site.build().count("footer [href='#tags']"), 0);
    let page = site.file("_posts/2024-01-01-a.md", "---\ntags: moss\n---\n").build();
    assert_eq!(page.count("footer [href='#tags']"), 1);
    assert_eq!(page.values("[property='og:title']", "content"), ["Log"]);
    assert_eq!(page.count("script"), 0);
}

#[test]
fn one_fixed_colour_settles_the_scheme() {
    for (css, expected) in [
        (":root { --background: #fdf0e0 }", ":root{color-scheme:light}"),
        ("body { background: ivory }", ":root{color-scheme:light}"),
        (":root { --text: rgb(20 20 20) }", ":root{color-scheme:light}"),
        (":root { --background: #112 }", "@media screen{:root{color-scheme:dark}"),
        (":root { --background: light-dark(#fff, #000) }", "prefers-color-scheme:dark"),
    ] {
        Site::themed()
            .file("_pages/home.md", "")
            .file("static/style.css", css)
            .build()
            .holds(expected);
    }
}

#[test]
fn search_ends_the_menu_and_its_script_is_small() {
    let page = Site::themed().settings("search = true").file("_pages/work.md", "").build();
    assert_eq!(page.values(".menu a", "href"), ["#home", "#work", "#search"]);
    assert!(page.texts("script").concat().len() < 4096);
}

/// A script blocker shows what each `<noscript>` holds, and leaves the `<iframe>` between them.
#[test]
fn the_marks_around_a_deferred_iframe_show_no_text_when_they_are_read_apart() {
    let film = "<iframe src='https://example.com/film' title=Film></iframe>";
    let page = Site::themed().file("_pages/a.html", film).build();
    let shown =
        page.texts("noscript").into_iter().map(|inner| Html::new(inner).texts("body").concat());
    assert_eq!(shown.collect::<Vec<_>>(), ["Film", ""]);
}

#[test]
fn a_quoted_heading_keeps_its_id_and_stays_out_of_the_contents() {
    let text = "[TOC]\n\n## Own\n\n> ## Quoted\n\n> [!tip]\n> ### Aside\n\n<blockquote><h2>Raw</h2></blockquote>";
    let page = Site::themed().file("_pages/a.md", text).build();
    assert_eq!(page.texts(".contents a"), ["Own"]);
    assert_eq!(page.values("blockquote [id]", "id"), ["a:quoted", "a:aside", "a:raw"]);
}

#[test]
fn a_link_that_shows_its_address_is_marked_so_that_print_has_it_once() {
    let text = "https://a.example/é?x=1&y=2 <https://b.example> www.c.example [d.example](https://d.example/) \
        [`e.example`](https://e.example) <a target=_blank href=https://f.example>https://f.example</a> \
        [Words](https://g.example) [h.example](https://h.example/more)";
    let page = Site::themed().file("_pages/a.md", text).build();
    assert_eq!(page.texts("a[target]:not([data-bare])"), ["Words", "h.example"]);
    assert_eq!(page.count("[data-bare]"), 6);
}
