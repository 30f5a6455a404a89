//! `{BOOK_CONTENTS}`, in a header of the user's own and in every layout.

use crate::driver::Site;

fn site(pages: &[&str]) -> Site {
    let site = Site::new().file("_parts/header.html", "<nav>{BOOK_CONTENTS}</nav><main>");
    pages.iter().for_each(|page| site.write(&format!("_pages/{page}.md"), ""));
    site
}

const PAGES: [&str; 5] = ["home", "boat/index", "boat/hull", "low-water/a & b", "low-water/c"];

#[test]
fn the_single_page_has_the_whole_tree_and_every_page_is_reached() {
    let site = site(&PAGES);
    assert_eq!(
        site.build().assert_sound().contents(),
        "Home>#home, boat>#boat (hull>#boat/hull), \
         low water (a & b>#low-water/a-&-b, c>#low-water/c)"
    );
    assert!(!site.run("build").stderr.contains("unreachable"));
}

#[test]
fn an_own_page_has_the_top_level_and_its_own_branch() {
    let site = site(&PAGES);
    for layout in ["--split", "--both"] {
        site.build_with(layout);
        assert_eq!(
            site.html("_site/boat/hull/index.html").contents().replace("../../", ""),
            "Home>index.html, boat>boat/index.html (hull*>boat/hull/index.html), \
             low water>low-water/a-&-b/index.html"
        );
    }
}

#[test]
fn a_page_shows_the_whole_tree_and_a_wrapper_only_the_branch() {
    let site = site(&PAGES).file("_parts/header.html", "<main>");
    let site = site.file("_pages/boat/hull.md", "{BOOK_CONTENTS}");
    site.build_with("--split");
    assert_eq!(site.html("_site/boat/hull/index.html").count("section > ol a"), 5);
    let page = site.file("_parts/page.html", "{BOOK_CONTENTS}").build();
    assert_eq!(page.texts("#boat a"), ["Home", "boat", "hull", "low water"]);
    assert_eq!(page.texts("#boat [aria-current]"), ["boat"]);
}

#[test]
fn own_pages_cut_a_long_list_and_lead_to_where_it_is_whole() {
    let site = site(&["home"]);
    (1..=300).for_each(|number| site.write(&format!("_pages/notes/{number}.md"), ""));
    site.build_with("--split");
    let middle = site.html("_site/notes/150/index.html");
    let names = middle.texts(".book-contents ol a");
    assert_eq!((names.len(), &*names[0], &*names[1], &*names[26]), (52, "…", "125", "150"));
    assert_eq!(middle.values("a[aria-label]", "href"), ["../../notes/1/index.html"; 2]);
    assert_eq!(site.html("_site/notes/1/index.html").count(".book-contents ol a"), 300);
    assert_eq!(site.html("_site/notes/300/index.html").count(".book-contents ol a"), 51);
}

#[test]
fn folders_past_the_last_level_lose_no_page() {
    let deep = "f/".repeat(40) + "end";
    let page = site(&["home", &deep]).build();
    assert_eq!(page.destinations(".book-contents a"), ["home", &deep]);
    assert_eq!(page.count(".book-contents ol"), 7);
}
