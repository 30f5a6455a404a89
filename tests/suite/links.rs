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
