//! `_pages/SUMMARY.md`, as people write it.

use crate::driver::Site;

#[test]
fn it_orders_the_pages_of_any_site_and_stays_a_page_there() {
    let page = Site::themed()
        .file("_pages/SUMMARY.md", "- [Last letter](z.md)\n  - [First letter](a.md)\n- [M](m.md)")
        .file("_pages/home.html", "<totem-list of=/ sort=order><i>{PAGE_TITLE}</i></totem-list>")
        .file("_parts/page.html", "{TITLE_HEADING}{PAGE_CONTENT}<nav>{PAGE_NEXT}</nav>")
        .file("_pages/a.md", "# Own heading")
        .file("_pages/b.md", "")
        .file("_pages/m.md", "---\ntitle: Own title\nweight: 1\n---")
        .file("_pages/z.md", "Text")
        .build();
    assert_eq!(page.texts("#home i"), ["Last letter", "Own heading", "Own title", "b", "SUMMARY"]);
    assert_eq!(page.destinations("nav:not([aria-label]) a"), ["z", "m", "b", "a"]);
    assert_eq!(page.texts("#z h1"), ["Last letter"]);
    assert_eq!(page.sections(), ["home", "SUMMARY", "a", "b", "m", "z"]);
}
