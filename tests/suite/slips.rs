//! Markdown as people write it without thinking of a parser.

use crate::driver::{NONE, Site};

fn with_home(markdown: &str) -> Site {
    Site::new()
        .file("_pages/home.md", markdown)
        .file("_pages/slip.md", "A")
        .file("static/a b.pdf", "")
}

#[test]
fn a_link_is_made_inside_emphasis_and_before_an_attribute_list() {
    for (markdown, selector, text) in [
        ("_[[slip|a slip]]_", "em > a[href='#slip']", "a slip"),
        ("See __[[slip]]__", "strong > a[href='#slip']", "slip"),
        ("[Plan](/a b.pdf){: .button}", "a.button[href='a%20b.pdf']", "Plan"),
        ("[[slip]]{.button}", "a.button[href='#slip']", "slip"),
    ] {
        let page = with_home(markdown).build();
        assert_eq!(page.texts(selector), [text], "{markdown}");
        assert!(!page.texts("#home")[0].contains(['{', '[']));
    }
    assert_eq!(with_home("rows_[[1]]").build().texts("#home p"), ["rows_[[1]]"]);
}

#[test]
fn a_bare_email_address_is_a_link() {
    for (markdown, address) in [
        ("Write to tides@example.org.", "tides@example.org"),
        ("(_low_water+log@mail.example.co.uk_)", "low_water+log@mail.example.co.uk"),
        ("Mail:www.tides@example.org, soon", "www.tides@example.org"),
        ("联系tides@example.org即可", "tides@example.org"),
    ] {
        let page = with_home(markdown).build();
        assert_eq!(page.values("#home a", "href"), [format!("mailto:{address}")], "{markdown}");
        assert_eq!(page.texts("#home a"), [address]);
    }
}

#[test]
fn what_only_looks_like_an_address_stays_text() {
    let markdown = "git@example.org:a/b.git @tides@example.social icon@2x.png react@18.2.0 a@b \
                    müller@example.de db://me:word@example.org `a@example.org` a\\@example.org";
    assert_eq!(with_home(markdown).build().texts("#home a"), NONE);
}
