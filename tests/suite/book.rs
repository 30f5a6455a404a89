//! What `theme = "book"` changes about a site's order, ids and headings.

use crate::driver::{NONE, Site};

const SUMMARY: &str = "[Preface](z.md)\n- [Boat](g/README.md)\n  - [Hull](g/b.md)\n- [Tides](a.md)";

fn handbook() -> Site {
    Site::book(&[
        ("SUMMARY.md", SUMMARY),
        ("z.md", "# Before you sail\n## Kit"),
        ("g/README.md", "Text"),
        ("g/b.md", "# Hull & *deck*"),
        ("a.md", "[1](z.md#kit) [2](#z) [3](g/) [4](g/index.html) [5](#g/README) [6](#z:kit)"),
    ])
}

#[test]
fn the_first_chapter_is_home_a_readme_is_its_folder_and_their_old_ids_still_work() {
    let site = handbook();
    let page = site.build();
    assert_eq!(page.assert_sound().sections(), ["home", "g", "g/b", "a"]);
    assert_eq!(page.destinations("#a > p a"), ["home", "home", "g", "g", "g", "home"]);
    assert!(page.target("z").is_some() && page.target("z:kit").is_some());
    site.build_with("--split");
    assert!(site.has("_site/z/index.html"));
}

#[test]
fn a_home_page_keeps_its_place_in_the_list_or_else_comes_first() {
    let site = handbook().file("_pages/README.md", "Start");
    assert_eq!(site.build().sections(), ["home", "z", "g", "g/b", "a"]);
    let site = site.file("_pages/SUMMARY.md", format!("{SUMMARY}\n- [Start](README.md)"));
    assert_eq!(site.build().sections(), ["z", "g", "g/b", "a", "home"]);
}

#[test]
fn a_readme_gives_way_to_an_index_and_is_no_index_outside_a_book() {
    let pages = [
        ("home.md", ""),
        ("README.md", ""),
        ("g/index.md", ""),
        ("g/Readme.md", ""),
        ("h/README.md", ""),
    ];
    let site = Site::book(&pages);
    assert_eq!(site.build().sections(), ["home", "g", "g/Readme", "h", "README"]);
    assert_eq!(
        site.settings("").build().sections(),
        ["home", "README", "g/Readme", "g", "h/README"]
    );
}

#[test]
fn a_folder_gives_its_chapters_no_class_that_the_theme_might_style() {
    let page = handbook().file("_pages/meta/a.md", "").build();
    assert_eq!(page.count("section[class]"), 0);
}

#[test]
fn a_draft_is_never_home() {
    let site = Site::book(&[("1 DRAFT.md", ""), ("2.md", "")]);
    assert_eq!(site.build_with("-d").sections(), ["1", "home"]);
}

#[test]
fn neighbours_and_lists_follow_the_whole_tree() {
    let site = handbook()
        .file("_parts/page.html", "{PAGE_CONTENT}<nav>{PAGE_NEXT}</nav>")
        .file("_pages/z.md", "<totem-list of=/ />")
        .file("_pages/a.md", "")
        .file("_posts/2024-01-01-a.md", "");
    let page = site.build();
    assert_eq!(page.destinations("section > nav a"), ["g", "g/b", "a"]);
    assert_eq!(page.destinations(".post-list a"), ["g", "g/b", "a"]);
}

#[test]
fn a_link_to_the_summary_does_not_publish_it() {
    let site = handbook()
        .file("_pages/SUMMARY.md", format!("{SUMMARY}\n- [zzplan](plan.md)"))
        .file("_pages/plan.md", "---\ndraft: true\n---")
        .file("_pages/a.md", "[All](SUMMARY.md) [[SUMMARY]] <script>fetch('SUMMARY.md')</script>");
    assert_eq!(site.build_with("").destinations("#a > p a"), ["home", "home"]);
    assert_eq!(site.published(), NONE);
}

#[test]
fn an_unknown_theme_is_an_error_that_names_the_known_ones() {
    let run = Site::empty().settings("theme = 'boook'").run("build").fails();
    assert!(run.stderr.contains("must be true, false or \"book\""), "{}", run.stderr);
}

#[test]
fn every_chapter_has_one_main_heading_with_its_number() {
    let page = handbook().file("_pages/extra-notes.md", "Text").build();
    assert_eq!(
        page.texts("h1"),
        ["Before you sail", "1 Boat", "1.1 Hull & deck", "2 Tides", "extra notes"]
    );
}

#[test]
fn a_lesser_heading_that_repeats_the_name_becomes_the_main_one_and_keeps_its_ids() {
    let page = handbook()
        .file("_pages/g/b.md", "<!-- old -->\n\n<a id=\"old\"></a>\n\n## `hull`!\n### Keel")
        .file("_pages/g/README.md", "## Overview")
        .file("_pages/a.md", "[1](g/b.md#old) [2](g/b.md#hull)")
        .build();
    assert_eq!(page.texts("[id='g/b'] > :is(h1, h2, h3)"), ["1.1 hull!", "Keel"]);
    assert_eq!(page.texts("#g > :is(h1, h2)"), ["1 Boat", "Overview"]);
    assert_eq!(page.destinations("#a > p a"), ["g/b", "g/b"]);
}

#[test]
fn a_lesser_heading_that_adds_to_the_name_is_the_title_only_if_it_stands_alone() {
    let page = handbook()
        .file("_pages/g/b.md", "## Appendix: the hull\n### Keel")
        .file("_pages/a.md", "## Tides in spring\n## Tides in autumn")
        .build();
    assert_eq!(page.texts("[id='g/b'] > :is(h1, h2)"), ["1.1 Appendix: the hull"]);
    assert_eq!(page.texts("#a > :is(h1, h2)"), ["2 Tides", "Tides in spring", "Tides in autumn"]);
}

#[test]
fn a_book_has_no_script_and_prints_each_top_chapter_on_a_new_sheet() {
    let site = handbook()
        .file("_pages/more/1.md", "")
        .file("_pages/more/2.md", "")
        .file("_pages/aside.md", "---\nunlisted: true\n---")
        .file("_posts/2024-01-01-old.md", "")
        .file("_posts/2024-01-02-new.md", "");
    let page = site.build();
    assert_eq!(page.count("script"), 0);
    let (new, old) = ("blog/2024/01/02/new", "blog/2024/01/01/old");
    assert_eq!(page.values("[data-chapter=top]", "id"), ["home", "g", "a", "more/1", new]);
    assert_eq!(page.values("[data-chapter=inner]", "id"), ["g/b", "more/2", old]);
    assert!(page.contents().ends_with(&format!("Posts (new>#{new}, old>#{old})")));
}

#[test]
fn each_heading_links_to_itself_but_not_in_a_feed_or_a_control() {
    let html = "<h2>One</h2><h4 id=two>Two</h4><h5>No id</h5><a href=#a><h3>Three</h3></a>";
    let site = handbook().file("_pages/h.html", html).file("_posts/2024-01-01-p.md", "## Four");
    let links = ["#home:kit", "#h:one", "#two", "#blog/2024/01/01/p:four"];
    assert_eq!(site.build().assert_sound().values(".heading-link", "href"), links);
    assert!(!site.text("_site/rss.xml").contains("heading-link"));
}

#[test]
fn own_pages_lead_to_the_whole_book_only_if_there_is_one() {
    let site = handbook().file("_pages/a.md", "[Print](#all)");
    assert_eq!(site.build_with("--both --strict").count("details.whole-book #all"), 1);
    let own = site.html("_site/a/index.html");
    assert_eq!(own.values("a.whole-book, #a > p a", "href"), ["../index.html#all"; 2]);
    assert_eq!(own.count("details"), 0);
    assert_eq!(site.build_with("--split").count(".whole-book"), 0);
}

#[test]
fn pages_may_have_the_ids_of_the_books_controls() {
    let site = handbook().file("_pages/all.md", "").file("_pages/book-drawer.md", "");
    let page = site.build_with("--both --strict");
    assert_eq!(page.assert_sound().values("button", "popovertarget"), ["site:book-drawer"; 2]);
    let own = site.html("_site/a/index.html");
    assert_eq!(own.values("a.whole-book", "href"), ["../index.html#site:all"]);
}

#[test]
fn the_parts_that_init_writes_give_the_same_book() {
    let site = handbook().settings("theme = 'book'\nsearch = true\nlanguage = 'de'");
    let before = site.build().text;
    site.run("init --parts").succeeds();
    assert!(site.text("_parts/header.html").contains("{BOOK_CONTENTS}"));
    assert_eq!(site.build().holds("Ganzes Buch").text, before);
}

#[test]
fn output_grows_with_the_number_of_pages_in_a_flat_book() {
    let bytes = |count: usize| {
        let site = Site::book(&[]);
        (0..count).for_each(|number| site.write(&format!("_pages/{number:04}.md"), "Text"));
        site.build_with("--both");
        site.files("_site").values().map(Vec::len).sum::<usize>()
    };
    assert!(bytes(800) < bytes(200) * 42 / 10);
}
