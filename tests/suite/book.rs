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
