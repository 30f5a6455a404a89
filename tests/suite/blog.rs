//! Tags, menus, neighbours, lengths and descriptions.

use crate::driver::Site;

#[test]
fn each_tag_has_a_section_and_a_place_in_the_overview() {
    let page = Site::themed()
        .file("_posts/2024-01-01-a.md", "---\ntags: [C, C++, 'C#']\n---\n")
        .file("_posts/2024-01-02-b.md", "---\ntags: c, C\n---\n")
        .build();
    assert_eq!(
        page.assert_sound().destinations("#tags a"),
        ["tags/c", "tags/c-plus-plus", "tags/c-sharp"]
    );
    assert_eq!(page.texts("#tags li"), ["C 2", "C++ 1", "C# 1"]);
    assert_eq!(page.texts("[id='tags/c'] li a"), ["b", "a"]);
    assert_eq!(page.texts("[id$='/a'] a.tag"), ["C", "C++", "C#"]);
}

#[test]
fn a_page_can_introduce_a_tag() {
    let page = Site::new()
        .file("_pages/tags/moss.html", "<p>Soft.</p>")
        .file("_posts/2024-01-01-a.md", "---\ntags: moss\n---\n")
        .file("_posts/2024-01-02-b.md", "")
        .build();
    assert_eq!(page.texts("[id='tags/moss'] :is(p, a)"), ["Soft.", "a"]);
}

#[test]
fn the_menu_lists_the_top_pages_unless_some_ask_for_it() {
    let site =
        Site::new().file("_pages/a.md", "").file("_pages/b/c.md", "").file("_pages/d.md", "");
    assert_eq!(site.build().destinations(".menu a"), ["home", "a", "d"]);
    let site = site
        .file("_pages/a.md", "---\nmenu: true\n---")
        .file("_pages/b/c.md", "---\nmenu: 10\n---")
        .file("_pages/d.md", "---\nmenu: 2\n---");
    assert_eq!(site.build().destinations(".menu a"), ["d", "b/c", "a"]);
}

#[test]
fn previous_is_older_and_next_is_newer() {
    let site = Site::new();
    for name in ["1-a", "2-b", "3-c"] {
        site.write(&format!("_posts/2024-01-0{name}.html"), "{POST_PREV}|{POST_NEXT}");
    }
    assert_eq!(site.build().texts(".blog"), ["b|", "a|c", "|b"]);
}

#[test]
fn the_list_uses_the_users_item_and_the_users_list() {
    let page = Site::new()
        .file("_parts/post-item.html", "<li>{POST_DATE} {POST_TITLE}</li>")
        .file("_pages/a.html", "<ol><BLOG_POST_LIST></ol>")
        .file("_posts/2024-01-01 A.html", "")
        .file("_posts/2024-01-02 B.html", "")
        .build();
    assert_eq!(page.section("a"), "<ol><li>2024/01/02 B</li><li>2024/01/01 A</li></ol>");
}

#[test]
fn the_latest_post_is_a_copy_with_ids_of_its_own() {
    let page = Site::new()
        .file("_pages/home.md", "{BLOG_LATEST_POST}")
        .file("_posts/2024-01-01-a.md", "Old")
        .file("_posts/2024-01-02-b.md", "<b id=x>New</b> [x](#x)")
        .build();
    assert_eq!(page.assert_sound().texts(".latest-post b, .blog #x"), ["New"; 2]);
    assert_eq!(page.destinations("section a"), ["home", "blog/2024/01/02/b"]);
}

#[test]
fn length_counts_words_or_chinese_and_japanese_characters() {
    for (text, expected) in [
        ("<p>One t<b>w</b>o</p><p>three<script>a b c</script>".into(), "3 1"),
        ("word ".repeat(1150), "1150 5"),
        ("東京の塔。".repeat(375), "1500 3"),
    ] {
        let page = Site::new()
            .file("_parts/post.html", "{POST_WORDS} {POST_MINUTES}")
            .file("_posts/2024-01-01.html", text)
            .build();
        assert_eq!(page.section("blog/2024/01/01"), expected);
    }
}

#[test]
fn a_description_is_given_or_is_the_first_paragraph() {
    for (source, expected) in [
        ("---\ndescription: Given\n---\nText", "Given".into()),
        (
            "# Title\n\nSalt &amp; *oats*[^1]\nin {COPYRIGHT_YEAR}.\n\nMore\n\n[^1]: No",
            "Salt & oats in 2025.".into(),
        ),
        (&"word ".repeat(99), format!("{}…", ["word"; 40].join(" "))),
    ] {
        let expected: String = expected;
        assert_eq!(Site::new().file("_pages/a.md", source).listed()["description"], expected);
    }
}

#[test]
fn tags_that_differ_in_their_signs_are_two_and_the_older_keeps_its_id() {
    let page = Site::new()
        .file("_posts/2024-01-01-a.md", "---\ntags: [A*, NET, Low Water]\n---")
        .file("_posts/2024-01-02-b.md", "---\ntags: [A, .NET, low-water, a 2]\n---")
        .build();
    assert_eq!(page.texts(".tag-list a"), ["A*", "a 2", "A", "Low Water", "NET", ".NET"]);
    let ids = ["a", "a-2", "a-3", "low-water", "net", "net-2"].map(|id| format!("#tags/{id}"));
    assert_eq!(page.values(".tag-list a", "href"), ids);
}
