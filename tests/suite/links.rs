//! A link resolves from the file that it is written in.

use crate::driver::{Site, picture, rendered};

#[test]
fn a_path_to_a_source_or_a_section_becomes_its_fragment() {
    for (written, expected) in [
        ("../about.md", "#about"),
        ("../about.md#team", "#about:team"),
        ("/about/", "#about"),
        ("/log/about/", "#about"),
        ("../about.html", "#about"),
        ("/", "#home"),
        ("#about", "#about"),
        ("#far", "#far"),
        ("#", "#trips/coast"),
        ("#crème", "#cr%C3%A8me"),
        ("../../_posts/2024-03-01-oats.md", "#blog/2024/03/01/oats"),
        ("/2024/03/01/oats.html", "#blog/2024/03/01/oats"),
        ("/rss.xml", "rss.xml"),
    ] {
        let page = Site::new()
            .file("_pages/trips/coast.md", format!("[x]({written})"))
            .file("_pages/about.md", "## Team\n<i id=far></i>")
            .file("_pages/cre\u{300}me.md", "")
            .file("_posts/2024-03-01-oats.md", "")
            .build();
        assert_eq!(page.assert_sound().values(".trips a", "href"), [expected], "{written}");
    }
}

#[test]
fn a_file_is_looked_for_beside_the_source_and_then_in_static() {
    for (written, expected) in [
        ("dune.txt", "trips/dune.txt"),
        ("/dune.txt", "dune.txt"),
        ("map.pdf#page=2", "map.pdf#page=2"),
        ("static/map.pdf", "map.pdf"),
        ("../../static/map.pdf?v=1", "map.pdf?v=1"),
        ("shed #2.txt", "shed%20%232.txt"),
        ("shed%20%232.txt", "shed%20%232.txt"),
        ("50% off.TXT", "50%25%20off.TXT"),
    ] {
        let site = ["dune.txt", "map.pdf", "shed #2.txt", "50% off.TXT"]
            .iter()
            .fold(Site::new(), |site, name| site.file(&format!("static/{name}"), ""))
            .file("_pages/trips/dune.txt", "")
            .file("_pages/trips/coast.html", format!("<a href=\"{written}\">x</a>"));
        assert_eq!(site.build().values(".trips a", "href"), [expected], "{written}");
    }
}

#[test]
fn every_attribute_that_carries_a_url_is_resolved() {
    let source = r#"<video src="@a.png" poster="@a.png" preload=auto><source src="@a.png"><track src="@a.png"></video>
<picture><source srcset="@a.png 1x, @a.png 2x"></picture><object data="@a.png"></object>
<p style="background: url(@a.png)"></p>
<script src="@a.png"></script><svg><image href="@a.png"/></svg>"#;
    let site = Site::new()
        .file("_posts/2024-03-01-a/index.html", source.replace('@', ""))
        .file("_posts/2024-03-01-a/a.png", picture::png(1, 1));
    assert_eq!(
        site.build().section("blog/2024/03/01/a"),
        source.replace('@', "blog/2024-03-01-a/")
    );
    assert_eq!(site.published(), ["blog/2024-03-01-a/a.png"]);
    site.write("_posts/2024-03-01-a/index.html", "<style>p { background: url('a.png') }</style>");
    site.build().holds("url('blog/2024-03-01-a/a.png')");
}

#[test]
fn other_schemes_are_left_alone() {
    let source = "<a href='mailto:a@example.org'>a</a><a href=tel:1>b</a><a href=\"data:,x\">c</a>";
    assert_eq!(rendered("html", source), source);
}

#[test]
fn a_link_to_a_folder_leads_to_its_readme() {
    let site = Site::new()
        .file("_pages/guide/README.md", "Guide")
        .file("_pages/notes/a.md", "[1](../guide/) [2](../guide) [3](/guide/#top)");
    assert_eq!(site.build().destinations("[id='notes/a'] a"), ["guide/README"; 3]);
}

#[test]
fn a_link_may_count_repeated_headings_as_github_does() {
    let page =
        "## Set up\n\n## Set up\n\n## Set up\n\n[1](#set-up-1) [2](#set-up_1) [3](#set-up-2)";
    let links = |site: Site| site.build().values("section > p > a", "href").join(" ");
    let site = Site::new().file("_pages/home.md", page);
    assert_eq!(links(site), "#home:set-up-2 #home:set-up-2 #home:set-up-2");
    let book = Site::book(&[("home.md", page)]);
    assert_eq!(links(book), "#home:set-up-1 #home:set-up-1 #home:set-up-2");
}

#[test]
fn a_wikilink_has_its_label_first_if_only_its_right_side_names_a_page() {
    let site = Site::new()
        .file("_pages/home.md", "[[The tides|Low Water#Ebb]] [[b|Low Water]] [[Low Water]]")
        .file("_pages/Low-Water.md", "## Ebb")
        .file("_pages/b.md", "B");
    let html = site.build();
    assert_eq!(html.values("#home p a", "href"), ["#Low-Water:ebb", "#b", "#Low-Water"]);
    assert_eq!(html.texts("#home p a"), ["The tides", "Low Water", "Low Water"]);
}
