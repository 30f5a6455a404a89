//! What `totem lint` reports, where, and what it must not.

use crate::driver::{NONE, Site, picture, utf16};

fn unmarked() -> Site {
    Site::new().file("_pages/a.html", "<p>\n é<a\n class='x' HREF=https://example.com>x</a>")
}

#[test]
fn each_rule_points_at_the_source() {
    for (name, source, expected) in [
        ("a.html", "<a href=//example.com>x</a>", "1:1 unmarked-external-link"),
        ("a.md", "> é <a href='http://example.com'>x</a>", "1:5 unmarked-external-link"),
        ("a.md", "---\nx: y\n---\n\n- a\n- see [b](#nowhere)", "6:7 broken-link"),
        ("a.md", "[b](b.md)", "1:1 broken-link"),
        ("a.md", "[b](a.md#nowhere)", "1:1 broken-link"),
        ("a.md", "a[^1]\n\n[^1]: See ![](gone.png)", "3:11 missing-file"),
        ("a.html", "<p id=x>\n<p id=x>", "2:1 duplicate-id"),
        ("a.md", "| a |\n|---|\n| {NO_SUCH} |", "3:3 unknown-placeholder"),
        ("a.md", "A Vec<T> of them", "1:6 unbalanced-html"),
        ("a.html", "<img src='data:,'>", "1:1 missing-alt"),
        ("a.md", "Hi {{ page.title }}", "1:4 liquid-tag"),
    ] {
        let findings = Site::new().file(&format!("_pages/{name}"), source).findings();
        assert_eq!(findings, [format!("_pages/{name}:{expected}")], "{source}");
    }
}

#[test]
fn a_link_into_the_footer_is_reported() {
    let site = Site::new()
        .file("_parts/footer.html", "</main><p id=legal>")
        .file("_pages/a.md", "[x](#legal)");
    assert_eq!(site.findings(), ["_pages/a.md:1:1 outside-section"]);
}

#[test]
fn sound_sources_give_no_finding() {
    for (extension, source) in [
        (
            "html",
            "<!-- <a href=https://example.com> --><script>'<a href=https://example.com>'</script>",
        ),
        ("html", "<textarea><a href=https://example.com><img></textarea>"),
        (
            "html",
            "<a href=https://example.com target=_self>a</a><a href=https://example.org/log>b</a>",
        ),
        ("html", "<link rel=me href=https://example.com><img alt='' src=//example.com/a.png>"),
        (
            "html",
            "<a href=''>a</a><a href=#top>b</a><a href=?q=1>c</a><a>d</a><a href=javascript:go()>e</a>",
        ),
        ("html", "<a name=old></a><a href=#old>a</a><a id=b name=b></a>"),
        ("html", "<form action=/search><input name=q><input name=q></form>"),
        ("html", "<template><p id=x></template><p id=x>"),
        ("html", "<svg><path/><title>a</title><style>a{}</style></svg><br/><math><mspace/></math>"),
        ("html", "<p>{a_b} {AB} {{}} a < b ${HOME_DIR}<ruby>a<rt>b</ruby><my-thing></my-thing>"),
        ("html", "<pre>{% raw %} {{ x }}</pre><img alt=a src='dot.png?v=2'>"),
        ("md", "`<a href=https://example.com>` `{{ x }}`\n\n```\n<div> {% x %} [a](#b)\n```"),
        ("md", "[a](https://example.com) <a@example.org> ![](dot.png)\n## A\n## A"),
        ("md", "<details>\n<summary>More</summary>\n\nText\n\n</details>"),
        ("md", "## What's new in 1.2\n[a](#whats-new-in-12)"),
    ] {
        let site = Site::new().file(&format!("_pages/a.{extension}"), source);
        assert_eq!(site.file("static/dot.png", picture::png(1, 1)).findings(), NONE, "{source}");
    }
}

#[test]
fn a_fault_in_a_part_is_reported_once() {
    let site = Site::new()
        .file("_parts/page.html", "{PAGE_CONTENT}\n<a href=//example.com>x</a>")
        .file("_pages/a.md", "")
        .file("_pages/b.md", "");
    assert_eq!(site.findings(), ["_parts/page.html:2:1 unmarked-external-link"]);
}

#[test]
fn there_are_four_formats() {
    let printed = |format| unmarked().run(&format!("lint --format {format}")).fails();
    let message = "the link to https://example.com is not marked as external";
    printed("human")
        .says("_pages/a.html:2:3")
        .says("2 |  é<a")
        .says("totem lint --fix")
        .omits("\x1B");
    assert_eq!(
        printed("short").stdout,
        format!("_pages/a.html:2:3: warning[unmarked-external-link]: {message}\n")
    );
    printed("github")
        .says("::warning file=_pages/a.html,line=2,col=3,title=unmarked-external-link::the link");
    let object = printed("json").objects().remove(0);
    assert_eq!([&object["level"], &object["message"]], ["warning", message]);
}

#[test]
fn a_level_turns_a_rule_off_or_into_an_error() {
    let level = |level| unmarked().settings(&format!("[lint]\nunmarked-external-link = '{level}'"));
    level("off").run("lint").succeeds();
    level("warn").run("build").succeeds().says("warning[");
    level("error").run("build").fails().says("error[");
}

#[test]
fn build_shows_ten_warnings_and_fails_only_if_strict() {
    let site = Site::new().file("_pages/a.html", "{NO_SUCH}\n".repeat(12));
    site.run("build --strict").fails();
    assert!(!site.has("_site"));
    site.run("build").succeeds().says("a.html:10:1").omits("a.html:11:1").says("12 warnings");
}

#[test]
fn lint_writes_nothing() {
    let site = Site::example();
    let before = site.files("");
    site.run("lint -d").succeeds();
    assert!(site.files("") == before);
}

#[test]
fn fix_changes_only_the_tags_and_keeps_the_encoding_and_line_ends() {
    let source = "---\r\nx: thé\r\n---\r\n<p>café à côté\r\n<a\r\n href=//example.com/a@ >a</a>\r\n\r\n\
                  > <A HREF='http://example.com'@>b</A> <!-- <a href=//example.com> -->\r\n";
    let savers: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{}", text.replace("\r\n", "\r")).into(),
        utf16,
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for (save, name) in
        savers.iter().flat_map(|save| [(save, "_pages/a.html"), (save, "_pages/a.md")])
    {
        let site = Site::new()
            .settings("lint.encoding = 'off'")
            .file(name, save(&source.replace('@', "")));
        site.run("lint --fix").succeeds().says("Marked 2 links");
        assert_eq!(site.bytes(name), save(&source.replace('@', " {EXT_LINK}")));
    }
}

#[test]
fn a_suggestion_is_a_near_match_or_none() {
    for (setting, near) in
        [("menu", None), ("accent", None), ("baseURL", Some("url")), ("titel", Some("title"))]
    {
        let run = Site::new().settings(&format!("{setting} = 'a'")).run("lint").fails();
        match near {
            Some(near) => run.says(&format!("did you mean `{near}`?")),
            None => run.omits("did you mean"),
        };
    }
    let site = Site::new()
        .file("_pages/About.html", "")
        .file("_pages/a.md", "[a](about.html) [b](b.html)");
    site.run("lint").fails().says("did you mean _pages/About.html?").omits("https://");
}

#[test]
fn an_empty_title_is_the_default_and_a_bad_language_is_named() {
    assert_eq!(Site::new().settings("title = ' '").build().texts("title"), ["Home"]);
    for language in ["de.", "German", "de-"] {
        let site = Site::new().settings(&format!("language = '{language}'"));
        site.run("build").succeeds().says("is no language tag");
    }
}

#[test]
fn a_stylesheet_that_cannot_be_read_names_the_cause() {
    let site = Site::new()
        .file("_pages/a.html", "<link rel=stylesheet href=s.css>")
        .file("_pages/s.css", "");
    let sheet = std::fs::File::options().write(true).open(site.path("_pages/s.css"));
    sheet.unwrap().set_len(65 << 20).unwrap();
    site.run("lint").fails().says("limit of 64 MB");
}

#[test]
fn what_a_gallery_leaves_out_is_reported_unless_something_else_shows_it() {
    let site =
        Site::new().file("_pages/a.md", "{PAGE_GALLERY}\n\n![](a/shown.mp4) ![](a/used/p.png)");
    for name in
        ["p.png", "p.mov", "shown.mp4", "clip.mp4", "more/p.png", "more/q.png", "used/p.png"]
    {
        site.write(&format!("static/a/{name}"), picture::png(1, 1));
    }
    assert_eq!(
        site.findings(),
        ["static/a/clip.mp4:1:1 skipped-file", "static/a/more:1:1 skipped-file"]
    );
}
