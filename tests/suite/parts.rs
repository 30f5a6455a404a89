//! `<totem-include>` and `<totem-if>`.

use crate::driver::{NONE, Site, rendered};

fn with_card() -> Site {
    Site::new().file("_parts/card.html", "<div title=\"{PART_TITLE}\">{PART_CONTENT}</div>")
}

#[test]
fn a_part_takes_parameters_and_content() {
    for (extension, source, expected) in [
        (
            "html",
            "<totem-include part=card title='A &amp; B'><b>{PAGE_LINK}</b></totem-include>",
            "<div title=\"A &amp; B\"><b>#a</b></div>",
        ),
        (
            "html",
            "<totem-include part=\"card\" title=\"{PAGE_TITLE}\"/>!",
            "<div title=\"a\"></div>!",
        ),
        ("html", "<totem-include part=card title=A TITLE=B />", "<div title=\"A\"></div>"),
        (
            "md",
            "<totem-include part=card title=T>*x*</totem-include>",
            "<div title=\"T\"><em>x</em></div>\n",
        ),
        (
            "md",
            "<totem-include part=card title=T>\n\nx\n\n</totem-include>",
            "<div title=\"T\">\n<p>x</p>\n</div>",
        ),
    ] {
        let page = with_card().file(&format!("_pages/a.{extension}"), source).build();
        assert_eq!(page.section("a"), expected);
    }
}

#[test]
fn parts_nest_and_a_part_may_stand_in_its_own_content() {
    let page = with_card()
        .file(
            "_parts/box.html",
            "<totem-include part=card title={PART_NAME}>{PART_CONTENT}</totem-include>",
        )
        .file(
            "_pages/a.html",
            "<totem-include part=box name=1><totem-include part=box name=2 /></totem-include>",
        )
        .build();
    assert_eq!(page.section("a"), r#"<div title="1"><div title="2"></div></div>"#);
}

#[test]
fn a_part_used_twice_gets_distinct_ids() {
    let page = Site::new()
        .file("_parts/box.html", "<input id=x><label for=x>x</label>")
        .file("_pages/a.html", "<totem-include part=box /><totem-include part=box />")
        .build();
    assert_eq!(page.assert_sound().values("input", "id"), page.values("label", "for"));
}

#[test]
fn its_style_and_script_are_linked_once_and_only_if_it_is_used() {
    let site = with_card().file("_parts/card.css", "").file("_parts/card.js", "");
    site.build().lacks("card.");
    assert_eq!(site.published(), NONE);
    site.write("_pages/a.html", "<totem-include part=card title=x />".repeat(2));
    let page = site.build();
    assert_eq!(page.values("head link[rel=stylesheet]", "href"), ["parts/card.css"]);
    assert_eq!(page.values("script", "src"), ["parts/card.js"]);
    assert_eq!(site.published(), ["parts/card.css", "parts/card.js"]);
}

#[test]
fn a_condition_keeps_its_content_if_the_value_is_not_empty() {
    let source = "---\na: x\nb:\n---\n<totem-if name=POST_A>1<totem-if name=POST_B>2</totem-if></totem-if>\
                  <totem-if name=POST_C>{POST_C}</totem-if><totem-if name=POST_TAGS>4</totem-if>";
    assert_eq!(rendered("html", source), "1");
    assert_eq!(rendered("md", source), "<p>1</p>\n");
}

#[test]
fn code_samples_are_left_alone() {
    let sample = "<pre><totem-include part=\"no\"></pre><!-- <totem-run>x</totem-run> -->";
    assert_eq!(rendered("html", sample), sample);
    assert_eq!(
        rendered("md", "`<totem-if name=A_B>` `<totem-run>a</totem-run>`"),
        "<p><code>&lt;totem-if name=A_B&gt;</code> <code>&lt;totem-run&gt;a&lt;/totem-run&gt;</code></p>\n"
    );
}

#[test]
fn a_faulty_element_is_an_error_at_its_line() {
    for (source, words) in [
        ("<totem-include part=crad />", "did you mean `card`?"),
        ("<totem-include part=../_pages/a />", "there is no part"),
        ("<totem-include />", "needs a `part`"),
        ("<totem-include part=card>", "has no partner"),
        ("<totem-if>x</totem-if>", "needs a `name`"),
    ] {
        let site = with_card().file("_pages/a.html", format!("\n{source}"));
        site.run("build").fails().says("_pages/a.html:2:1").says(words);
    }
}

#[test]
fn a_cycle_shows_its_chain() {
    let site = Site::new()
        .file("_parts/a.html", "<totem-include part=b />")
        .file("_parts/b.html", "<totem-include part=a />")
        .file("_pages/x.html", "<totem-include part=a />");
    site.run("build").fails().says("a → b → a");
}
