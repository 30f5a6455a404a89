//! A release holds no byte of a draft.

use crate::driver::{Site, picture};

fn with_drafts() -> Site {
    Site::themed()
        .file("_pages/artwork.html", "{PAGE_GALLERY}")
        .file("_pages/zz1 DRAFT.html", "zz1")
        .file("_pages/DRAFTS/zz2.md", "zz2")
        .file("_pages/zz3.md", "---\ndraft: true\nmenu: 1\n---\n![](zz4.png)")
        .file("_pages/zz4.png", picture::png(4, 4))
        .file("_pages/zz3-assets/zz5.txt", "")
        .file("_posts/2024-01-01-real.md", "Real")
        .file("_posts/2024-01-02-zz6.md", "---\npublished: false\ntags: zz7\n---\n")
        .file("_drafts/zz8.md", "zz8")
        .file("static/artwork/sea.png", picture::png(4, 4))
        .file("static/artwork/zz9-DRAFT.png", picture::png(4, 4))
}

#[test]
fn a_release_after_a_preview_holds_nothing_of_them() {
    for (preview, release) in [("", ""), ("--split", "--split"), ("--split", "--inline")] {
        let site = with_drafts();
        site.build_with(&format!("-d --strict {preview}"));
        assert!((1..=9).all(|number| site.leaks(&format!("zz{number}"))));
        site.run(&format!("build --strict {release}")).succeeds().says("5 drafts left out");
        assert!(!site.leaks("zz") && !site.leaks("noindex"));
    }
}

#[test]
fn a_preview_marks_them_and_is_not_indexed() {
    let page = with_drafts().build_with("-d");
    assert_eq!(page.count("section.draft > .draft-mark"), 5);
    assert_eq!(page.values("meta[name=robots]", "content"), ["noindex"]);
}

#[test]
fn publishing_changes_no_id_and_no_title() {
    let [draft, published] = ["2024-03-01 DRAFT Low Water.md", "2024-03-01 Low Water.md"]
        .map(|name| Site::new().file(&format!("_posts/{name}"), "").listed());
    assert_eq!((&draft["id"], &draft["title"]), (&published["id"], &published["title"]));
}

#[test]
fn the_word_in_lower_case_or_above_the_site_makes_no_draft() {
    let site = Site::empty().file("DRAFT/_pages/first-draft.md", "Out");
    site.run("-C DRAFT build").succeeds();
    site.html("DRAFT/_site/index.html").holds("<p>Out</p>");
}

#[test]
fn a_fault_in_a_draft_stops_only_the_preview() {
    let site = Site::new().file("_pages/a.html", "---\ndraft: true\n---\n<!-- open");
    site.build();
    site.run("build -d").fails().says("_pages/a.html:4:1");
}

#[test]
fn a_link_to_a_draft_says_so() {
    for address in ["#b", "b.md", "/b/"] {
        let site = Site::new()
            .file("_pages/a.md", format!("[b]({address})"))
            .file("_pages/b.md", "---\ndraft: true\n---\n");
        site.run("lint").fails().says("broken-link").says("is a draft");
        site.run("lint -d").succeeds();
    }
}

#[test]
fn a_draft_is_withheld_wherever_it_says_so() {
    for (path, text) in [
        ("_pages/b.html", "<style>p{}</style><meta name=\"draft\" content=\"true\">zz"),
        ("_pages/b.md", "zz\n\n<meta name=published content=false>"),
        ("_posts/_drafts/2024-01-01-b.md", "zz"),
        ("_pages/notes/_Drafts/b.md", "zz"),
        ("_pages/a-assets/n.md", "---\ndraft: true\n---\nzz"),
        ("_pages/a-assets/n.txt", "Title: N\nStatus: draft\n\nzz"),
    ] {
        let site = Site::new().file("_pages/a.md", "").file(path, text);
        site.build();
        assert!(!site.leaks("zz"), "{path}");
        site.build_with("-d");
        assert!(site.leaks("zz"), "{path}");
    }
}

#[test]
fn a_drafts_file_does_not_hide_a_published_one_with_its_name() {
    let site = Site::new()
        .file("_posts/2024-01-01-a.md", "![](p.png) ![](/blog/p.png)")
        .file("_drafts/p.png", picture::png(2, 2))
        .file("_posts/p.png", picture::png(4, 4));
    site.build();
    assert_eq!(site.bytes("_site/blog/p.png"), picture::png(4, 4));
}
