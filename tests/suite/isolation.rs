//! No source can damage another section.

use crate::driver::{Site, rendered};

#[test]
fn what_is_left_open_is_closed_and_a_stray_end_tag_is_dropped() {
    for (source, expected, column) in [
        ("<table><tr><td><b>Hi", "<table><tr><td><b>Hi</b></td></tr></tbody></table>", 1),
        ("a</section>b", "ab", 2),
        ("a</main></body>b", "ab", 2),
        ("<div><i>a</div>", "<div><i>a</i></div>", 6),
        ("<svg><g>", "<svg><g></g></svg>", 1),
        ("<math><mi><rt></mi>", "<math><mi><rt></rt></mi></math>", 1),
        ("<table><p><form></form></table></i>", "<table><p></p><form></form></table>", 32),
        (
            "<noscript><svg><noscript></noscript>",
            "<noscript><svg></svg></noscript><noscript></noscript>",
            1,
        ),
        ("<dd><svg><desc><dd></dd>", "<dd><svg><desc></desc></svg><dd></dd>", 5),
        ("<ul><li><ol></li><li>a</ol></ul>", "<ul><li><ol><li>a</ol></ul>", 13),
        ("<ol><li><ul><li></li></li><li>a</ul></ol>", "<ol><li><ul><li></li><li>a</ul></ol>", 22),
        ("<div/>a", "<div/>a</div>", 1),
        ("a<base href=//example.com>", "a", 2),
    ] {
        let site = Site::new().file("_pages/a.html", source).file("_pages/b.html", "<p>Next");
        assert_eq!(site.findings()[0], format!("_pages/a.html:1:{column} unbalanced-html"));
        let page = site.build_with("");
        assert_eq!(page.section("a"), expected);
        assert_eq!(page.texts("main > #b > p"), ["Next"]);
    }
}

#[test]
fn deep_elements_are_mended_as_shallow_ones_are() {
    for depth in 10..22 {
        let (open, close) = ("<div>".repeat(depth), "</div>".repeat(depth));
        let source = format!("<span>{open}<span><em>a</span></em></i>b{close}</span></span>c");
        let mended = format!("<span>{open}<span><em>a</em></span>b{close}</span>c");
        assert_eq!(Site::new().file("_pages/a.html", source).build_with("").section("a"), mended);
    }
}

#[test]
fn what_never_ends_is_an_error() {
    for source in ["<!-- a", "<script>a", "<style>", "<textarea>", "<a href='", "<plaintext>a"] {
        let site = Site::new().file("_pages/a.html", format!("<p>\n{source}"));
        site.run("build").fails().says("_pages/a.html:2:1").says("never ends");
    }
}

#[test]
fn a_link_that_the_header_leaves_open_does_not_hold_the_sections() {
    let site = Site::new().file("_parts/header.html", "<main><a href=#home>Log");
    assert_eq!(site.findings(), ["_parts/header.html:1:7 unbalanced-html"]);
    assert_eq!(site.build_with("").sections(), ["home"]);
}

#[test]
fn an_end_tag_that_only_a_scripting_browser_sees_is_an_error() {
    for inner in ["<!-- </noscript> -->", "<br title='</NOSCRIPT>'>", "<style></noscript></style>"]
    {
        let site = Site::new().file("_pages/a.html", format!("<noscript>{inner}</noscript>"));
        site.run("build").fails().says("_pages/a.html:1:11").says("would end the <noscript>");
    }
}

#[test]
fn raw_text_that_a_browser_would_read_as_tags_is_an_error() {
    let source = "<template><col><script><template></script></template>";
    Site::new().file("_pages/a.html", source).run("build").fails().says("_pages/a.html:1:16");
}

#[test]
fn content_cannot_close_its_wrapper() {
    let page =
        Site::themed().file("_posts/2024-03-01-a.html", "</article><p>In</p>").build_with("");
    assert_eq!(page.texts("article > p:last-child"), ["In"]);
}

#[test]
fn omitted_end_tags_and_nested_sections_stay_as_written() {
    let source = "<section><P CLASS=a>One<p>Two</section><ul><li>a<li>b</ul><dl><dt>a<dd>b</dl>\
                  <table><tr><td>1<td>2<tr><th>3</table><select><option>a<option>b</select><p>End";
    assert_eq!(rendered("html", source), source);
}

#[test]
fn a_lookup_after_a_division_follows_its_renamed_id() {
    let source = "<output id=out></output><script>{ let n = 0; n++ / 2; document.getElementById(\"out\") }</script>";
    let site =
        Site::new().file("_pages/a.html", "<output id=out></output>").file("_pages/b.html", source);
    site.build().holds("n++ / 2; document.getElementById(\"b:out\")");
}
