//! Sources become sections, between a header and a footer.

use crate::driver::Site;

#[test]
fn home_comes_first_then_pages_by_path_then_posts_newest_first() {
    let page = Site::new()
        .file("_posts/2023-04-01-recap.md", "")
        .file("_posts/2024-04-01-recap.md", "")
        .file("_pages/music/albums.html", "")
        .file("_pages/music/index.md", "")
        .file("_pages/About Me.htm", "")
        .file("_pages/index.markdown", "")
        .build();
    let posts = ["blog/2024/04/01/recap", "blog/2023/04/01/recap"];
    assert_eq!(
        page.sections(),
        [&["home", "About-Me", "music/albums", "music"][..], &posts].concat()
    );
    page.holds(r#"<section id="music/albums" class="music" "#);
    page.holds(r#"<section id="blog/2024/04/01/recap" class="blog" "#);
}

#[test]
fn a_post_is_named_by_its_date_and_slug() {
    for (name, id) in [
        ("2024-03-01 My Title.html", "blog/2024/03/01/my-title"),
        ("2024-3-1-a.md", "blog/2024/03/01/a"),
        ("2024_03_01 A.html", "blog/2024/03/01/a"),
        ("2024-03-01.md", "blog/2024/03/01"),
        ("2024-03-01 It's Salt & Pepper!.MD", "blog/2024/03/01/its-salt-pepper"),
        ("2024-03-01-Cre\u{300}me.mkdn", "blog/2024/03/01/crème"),
        ("old/2024-03-01-trip/index.md", "blog/2024/03/01/trip"),
    ] {
        let listed = Site::new().file(&format!("_posts/{name}"), "").listed();
        assert_eq!((&listed["id"], &listed["date"]), (&id.into(), &"2024-03-01".into()));
    }
}

#[test]
fn a_missing_home_lists_the_posts() {
    let page = Site::new().file("_posts/2024-03-01-oats.md", "").build();
    assert_eq!(page.destinations("#home a"), ["blog/2024/03/01/oats"]);
}

#[test]
fn two_sources_with_one_id_are_both_named() {
    let site = Site::new().file("_pages/a.md", "").file("_pages/a/index.html", "");
    site.run("build").fails().says("_pages/a.md and _pages/a/index.html").says("`slug`");
    site.write("_pages/a.md", "---\nslug: b\n---\n");
    assert_eq!(site.build().sections(), ["home", "b", "a"]);
}

#[test]
fn a_page_has_a_heading_only_where_metadata_gives_a_title() {
    let page = Site::new()
        .file("_pages/a.html", "<p>A")
        .file("_pages/b.html", "---\ntitle: Bee\n---\n<p>B")
        .build();
    assert_eq!(page.section("a"), "<p>A");
    assert_eq!(page.section("b"), "<h1>Bee</h1>\n<p>B");
}

#[test]
fn the_users_header_and_footer_stand_around_the_sections() {
    let page = Site::new()
        .file(
            "_parts/header.html",
            "<!DOCTYPE html><html><head><title>T</title></head><body><main>",
        )
        .file("_parts/footer.html", "</main><p>End</p></body></html>")
        .file("_parts/page.html", "<div>{PAGE_CONTENT}</div>")
        .file("_pages/home.html", "Hi")
        .build();
    assert!(page.text.starts_with("<!DOCTYPE html><html><head><meta charset=\"utf-8\"><title>"));
    page.holds("<main><section id=\"home\" tabindex=\"-1\" aria-label=\"Home\"><div>Hi</div></section>\n</main><p>End</p>");
    assert_eq!(page.values("head > link[rel=alternate]", "href"), ["rss.xml", "atom.xml"]);
    assert_eq!(page.count("head > style"), 1);
}

#[test]
fn routing_finds_the_sections_by_their_path() {
    for (header, selector) in
        [("", "{body>section[id]"), ("<div><p>a</p><main>", "{body>div>main>section[id]")]
    {
        Site::new().file("_parts/header.html", header).build().holds(selector);
    }
}

#[test]
fn a_legacy_charset_in_the_header_gives_way() {
    let header = "<!DOCTYPE html><meta charset=iso-8859-1><title>T</title><main>";
    let page = Site::new().file("_parts/header.html", header).build();
    assert_eq!(page.values("meta", "charset"), ["utf-8"]);
}

#[test]
fn the_default_theme_is_small_and_needs_nothing_else() {
    let page = Site::example().build();
    let css = &page.texts("head > style")[0];
    assert!(css.len() < 12_500, "{} bytes", css.len());
    assert!(!css.contains("url(") && !css.contains("@import"));
    assert_eq!(page.count("script"), 0);
}
