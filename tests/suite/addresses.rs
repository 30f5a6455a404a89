//! Addresses that readers type or keep, and that must lead somewhere on any server.

use crate::driver::picture::png;
use crate::driver::{NONE, Site};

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

#[test]
fn the_single_layout_writes_the_users_page_for_a_wrong_address() {
    let text = "---\npermalink: /404.html\n---\n# Lost\n\n[Back](about.md) ![](a.png)";
    let site = Site::themed().file("_pages/about.md", "Me").file("_pages/a.png", png(2, 2));
    site.build();
    assert!(!site.has("_site/404.html"));

    site.write("_pages/404.md", text);
    assert!(site.build().sections().contains(&"404"));
    let page = site.html("_site/404.html");
    assert_eq!(page.sections(), ["404"]);
    assert_eq!(page.values("section a", "href"), ["https://example.org/log/#about"]);
    assert_eq!(page.values("section img", "src"), ["https://example.org/log/a.png"]);
    assert_eq!(page.values("link[rel=canonical]", "href"), NONE);
    page.lacks("display:none!important");

    site.write("totem.toml", "title = 'Tides'");
    site.build();
    assert_eq!(site.html("_site/404.html").values("section a", "href"), ["/#about"]);

    site.write("static/404.html", "Mine");
    site.build();
    assert_eq!(site.text("_site/404.html"), "Mine");
}
