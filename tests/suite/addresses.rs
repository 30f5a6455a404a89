//! Addresses that readers type or keep, and that must lead somewhere on any server.

use crate::driver::Site;

#[test]
fn a_heading_on_an_own_page_answers_to_its_bare_slug_if_that_is_free() {
    let text = "## Low tide\n\n#### Marée\n\n## Low tide\n\n## Top\n\n## A\n\n## Menu\n\n\
                ## Mine\n\n<p id=mine>Text</p>";
    let site =
        Site::new().file("_pages/a.md", text).file("_parts/header.html", "<nav id=menu></nav>");
    let stack = site.build_with("--both");
    assert_eq!(stack.count("#low-tide"), 0);
    let page = site.html("_site/a/index.html");
    assert_eq!(page.values(":is(h2, h4) > span", "id"), ["low-tide", "marée", "low-tide-2"]);
    assert_eq!(page.values("h2", "id")[0], "a:low-tide");
    page.assert_sound();
}
