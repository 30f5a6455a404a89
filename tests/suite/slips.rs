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

#[test]
fn a_tag_that_is_named_in_prose_is_shown_with_a_warning() {
    for name in ["title", "script", "style", "textarea", "iframe"] {
        let site =
            with_home(&format!("Put the <{name}> tag first.\n\n<{name}> is *needed*.\n\n## End"));
        let run = site.run("build").succeeds();
        run.says("home.md:1:9")
            .says("home.md:3:1")
            .says("so it is shown as text")
            .says("2 warnings");
        let page = site.html("_site/index.html");
        let expected = [format!("Put the <{name}> tag first."), format!("<{name}> is needed.")];
        assert_eq!(page.texts("#home p"), expected);
        assert_eq!(page.texts("#home h2"), ["End"]);
    }
}

#[test]
fn an_iframe_without_an_end_tag_is_ended_with_a_warning() {
    let whole = "<iframe src='https://v.example/2'></iframe>";
    for lone in ["<iframe src='https://v.example/1' />", "<iframe\n  src='https://v.example/1'>"] {
        for (later, count) in [("", 1), (whole, 2)] {
            let site = with_home(&format!("{lone}\n\nThe *rest*.\n\n{later}"));
            site.run("build").succeeds().says("home.md:1:1").says("so it is ended here");
            let page = site.html("_site/index.html");
            assert_eq!(
                (page.count("iframe"), page.texts("#home em")),
                (count, vec!["rest".into()])
            );
        }
    }
}

fn with_posts(markdown: &str) -> Site {
    with_home(markdown).file("_posts/2024-01-01-a.md", "A").file("_posts/2024-01-02-b.md", "B")
}

#[test]
fn markdown_inside_a_list_gives_one_list() {
    let entry = "**{POST_TITLE}** [more]({POST_LINK})";
    for (markdown, selector) in [
        (format!("<totem-list>\n- {entry}\n</totem-list>"), "#home ul > li"),
        (format!("Posts:\n<totem-list>\n    * {entry}\n</totem-list>\n## End"), "#home ul > li"),
        (
            format!("<totem-list limit=\"2\">\r\n\r\n- {entry}\r\n\r\n</totem-list>\r\n"),
            "#home ul > li",
        ),
        (format!("<totem-list>\n1. {entry}\n</totem-list>\nEnd"), "ol > li"),
        (format!("<totem-list>\n| A |\n|---|\n| {entry} |\n</totem-list>"), "tbody > tr"),
        (format!("| A |\n|---|\n<totem-list>\n| {entry} |\n</totem-list>"), "tbody > tr"),
        (format!("<totem-list>\n{entry}\n</totem-list>"), "#home > p"),
        (format!("<totem-list>\n### {entry}\n</totem-list>"), "h3"),
    ] {
        let site = with_posts(&markdown);
        assert_eq!(site.findings(), NONE, "{markdown}");
        let page = site.build();
        assert_eq!(page.texts(&format!("{selector} strong")), ["b", "a"], "{markdown}");
        assert_eq!(page.values(&format!("{selector} a"), "href")[1], "#blog/2024/01/01/a");
        assert!(page.count("#home :is(ul, ol, table)") <= 1 && page.count("thead") <= 1);
        page.assert_sound();
    }
}

#[test]
fn a_list_of_html_or_of_plain_words_and_a_sample_stay_as_they_are() {
    let page = with_posts("<totem-list>\n{POST_TITLE},<br>\n</totem-list>").build();
    assert_eq!((page.count("#home p"), page.count("#home br")), (0, 2));
    let sample = "<totem-list>\n- *a*\n</totem-list>";
    assert_eq!(
        with_posts(&format!("```\n{sample}\n```")).build().texts("pre"),
        [format!("{sample}\n")]
    );
}

#[test]
fn the_line_break_that_ends_a_part_is_no_space_in_a_sentence() {
    let name = "<totem-include part=name />";
    for (markdown, text) in [
        (format!("By {name}, today"), "By Eel, today"),
        (format!("By *{name}*."), "By Eel."),
        ("By <totem-include part=outer />, today".into(), "By Eel, today"),
        (format!("By {name}{name}"), "By Eel\r\nEel"),
    ] {
        let site = with_home(&markdown)
            .file("_parts/name.html", "<b>Eel</b>\r\n")
            .file("_parts/outer.html", format!("{name}\n"));
        assert_eq!(site.build().texts("#home p"), [text.replace('\r', "")]);
    }
}
