//! Posts that have no title.

use crate::driver::{NONE, Site};

const LONG: &str = "The *tide* came in so fast this morning that the herons left before I did.";
const FIRST_WORDS: &str = "The tide came in so fast this morning that the herons left…";

fn with_post(name: &str, text: &str) -> Site {
    Site::themed().file("_pages/home.md", "{BLOG_POST_LIST}").file(&format!("_posts/{name}"), text)
}

#[test]
fn a_note_has_no_heading_and_its_first_words_stand_for_it() {
    for (name, front_matter, id) in [
        ("2024-03-09.md", "", "blog/2024/03/09"),
        ("2024-03-09-tide.md", "---\ntitle: \"\"\n---\n", "blog/2024/03/09/tide"),
        ("2024-03-09-tide.md", "+++\ntitle = ''\n+++\n", "blog/2024/03/09/tide"),
        ("2024-03-09 High Tide.md", "---\ntitle: ''\n---\n", "blog/2024/03/09/high-tide"),
    ] {
        let site = with_post(name, &[front_matter, LONG].concat());
        let page = site.build();
        assert_eq!(page.texts(".blog h1"), NONE, "{name}");
        assert_eq!(page.texts("#home li"), [format!("{FIRST_WORDS} 2024/03/09")]);
        assert_eq!(page.values(".blog", "id"), [id]);

        site.build_with("--split");
        let own_page = site.html(&format!("_site/{id}/index.html"));
        assert!(own_page.texts("title")[0].starts_with(FIRST_WORDS));

        let rss = rss::Channel::read_from(&site.bytes("_site/rss.xml")[..]).unwrap();
        assert_eq!(rss.items[0].title, None);
        assert_eq!(rss.items[0].guid().unwrap().value, format!("https://example.org/log/#{id}"));
        assert!(site.text("_site/atom.xml").contains(&format!("<title>{FIRST_WORDS}</title>")));
    }
}

#[test]
fn a_heading_or_a_name_beside_a_blank_key_is_still_the_title() {
    for (name, text, title) in [
        ("2024-03-09.md", "# Herons\n\nText", "Herons"),
        ("2024-03-09.md", "---\ntitle: Herons\n---\nText", "Herons"),
        ("2024-03-09 A.md", "---\ntitle: ''\n---\n# Herons\n\nText", "Herons"),
        ("2024-03-09 High Tide.md", "---\ntitle:\n---\nText", "High Tide"),
    ] {
        assert_eq!(with_post(name, text).build().texts(".blog h1"), [title], "{text}");
    }
}

#[test]
fn a_note_with_no_paragraph_has_its_other_words_or_else_its_date() {
    for (name, text, title) in [
        ("2024-03-09.md", "- Eels\n- Herons", "Eels Herons"),
        ("2024-03-09.html", "Eels &amp; <b>herons</b>", "Eels & herons"),
        ("2024-03-09.md", "![](https://a.example/a.png)", "2024/03/09"),
    ] {
        assert_eq!(with_post(name, text).build().texts("#home li a"), [title]);
    }
}

#[test]
fn the_users_wrapper_shows_no_heading_for_a_note_but_a_list_may() {
    let wrapper = "<h2><a href='{POST_LINK}'>{POST_TITLE}</a></h2><h3>On {POST_DATE}</h3>";
    let site = with_post("2024-03-09.md", "Eels.")
        .file("_posts/2024-03-08-herons.md", "Text")
        .file("_parts/post.html", format!("{wrapper}{{POST_CONTENT}}"))
        .file("_pages/home.md", "<totem-list><h2>{POST_TITLE}</h2></totem-list>");
    let page = site.build();
    assert_eq!(page.texts(".blog :is(h2, h3)"), ["On 2024/03/09", "herons", "On 2024/03/08"]);
    assert_eq!(page.texts("#home h2"), ["Eels.", "herons"]);
}
