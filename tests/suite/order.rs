//! The reading order that folders, weights and names give to the pages.

use crate::driver::Site;

fn site(pages: &[(&str, &str)]) -> Site {
    let list = "<totem-list of=/ sort=order><i>{PAGE_LINK}</i></totem-list>";
    let site = Site::themed()
        .file("_pages/home.html", list)
        .file("_parts/page.html", "{PAGE_CONTENT}<nav>{PAGE_PREV}|{PAGE_NEXT}</nav>");
    for (path, keys) in pages {
        site.write(&format!("_pages/{path}"), format!("---\n{keys}\n---\nText"));
    }
    site
}

fn order(pages: &[(&str, &str)]) -> String {
    site(pages).build().texts("#home i").join(" ").replace('#', "")
}

#[test]
fn numbers_in_names_compare_as_numbers() {
    let names = ["B.md", "a.md", "010-c.md", "20-d.md", "9-e.md", "1.10.md", "1.2.md", "a-b.md"];
    assert_eq!(order(&names.map(|name| (name, ""))), "1.2 1.10 9-e 010-c 20-d a a-b B");
}

#[test]
fn every_spelling_of_a_weight_comes_before_the_names() {
    let pages = [
        ("a.md", ""),
        ("b.md", "weight: 10"),
        ("c.md", "order: '9'"),
        ("d.md", "nav_order: 2.5"),
        ("e.md", "sidebar_position: -1"),
        ("f.md", "weight: 10"),
        ("g.md", "weight: heavy\norder: 3"),
    ];
    assert_eq!(order(&pages), "e d g c b f a");
}

#[test]
fn a_weight_that_is_no_number_is_the_authors_own() {
    let pages =
        [("a.md", ""), ("b.md", "weight: 2 kg"), ("c.md", "order: [1]"), ("d.md", "weight: nan")];
    assert_eq!(order(&pages), "a b c d");
    let page = site(&[]).file("_pages/e.md", "---\nweight: 007\n---\n{PAGE_WEIGHT}").build();
    assert_eq!(page.texts("#e p"), ["007"]);
}

#[test]
fn a_folder_follows_its_index_and_has_that_ones_weight() {
    let pages = [
        ("a.md", ""),
        ("b/1.md", ""),
        ("c/1.md", "weight: 1"),
        ("c/index.md", "weight: 5"),
        ("d/1.md", ""),
        ("d/_index.md", "weight: 4"),
        ("e.md", "weight: 3"),
        ("e/1.md", ""),
        ("e/index.md", "slug: twin"),
    ];
    assert_eq!(order(&pages), "e twin e/1 d d/1 c c/1 a b/1");
}

#[test]
fn neighbours_stay_in_the_folder_and_pass_over_what_is_not_listed() {
    let site = site(&[
        ("g/index.md", "title: Guide"),
        ("g/1.md", "title: One"),
        ("g/2.md", "title: Two\ndraft: true"),
        ("g/3.md", "title: Three\nunlisted: true"),
        ("g/4/deep.md", ""),
        ("g/10.md", "title: Ten"),
        ("z.md", ""),
        ("404.md", ""),
    ]);
    let neighbours =
        |flags: &str, id: &str| site.build_with(flags).texts(&format!("[id='{id}'] nav")).concat();
    let found = ["home", "z", "g", "g/1", "g/3", "g/10", "g/4/deep"].map(|id| neighbours("", id));
    assert_eq!(found, ["|z", "Home|", "|One", "Guide|Ten", "|", "One|", "|"]);
    assert_eq!(neighbours("-d", "g/1"), "Guide|Two");
}

#[test]
fn weights_move_neither_sections_nor_the_menu_nor_a_plain_list() {
    let site = site(&[("a.md", "weight: 2"), ("b.md", "weight: 1")]);
    let page = site.file("_pages/home.html", "<totem-list of=/ />").build();
    assert_eq!(page.sections(), ["home", "a", "b"]);
    assert_eq!(page.texts(".menu a"), ["Home", "a", "b"]);
    assert_eq!(page.texts("#home .post-list a"), ["a", "b"]);
}

#[test]
fn posts_in_order_come_by_their_weights_and_then_from_the_newest() {
    let site =
        site(&[]).file("_pages/home.html", "<totem-list sort=order>{POST_TITLE}</totem-list>");
    for (day, keys) in [(1, "order: 1"), (2, ""), (3, "weight: 2"), (4, "")] {
        site.write(
            &format!("_posts/2024-01-0{day}.md"),
            format!("---\ntitle: P{day}\n{keys}\n---"),
        );
    }
    assert_eq!(site.build().texts("#home"), ["P1P3P4P2|"]);
}

#[test]
fn an_unknown_order_is_reported() {
    let site = site(&[]).file("_pages/home.html", "<totem-list sort=odrer />");
    assert_eq!(site.findings(), ["_pages/home.html:1:13 include"]);
}
