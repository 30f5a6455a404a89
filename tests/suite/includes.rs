//! The files that a book's Markdown includes, in the spellings of other tools.

use crate::driver::{Html, Site, Watching, eventually};

const CODE: &str = "one\n// ANCHOR: all\ntwo\n// ANCHOR: inner\nthree\n// ANCHOR_END: inner\n\
                    // ANCHOR_END: all\nfour\n";

fn book(page: &str) -> Site {
    Site::book(&[("a.md", page)]).file("code/a.txt", CODE).file("code/b.py", "b1\nb2\nb3\n")
}

fn code(html: &Html) -> Vec<String> {
    html.texts("pre").iter().map(|text| text.trim_end().replace('\n', " ")).collect()
}

#[test]
fn an_include_in_a_fence_takes_a_file_its_lines_or_an_anchor() {
    for (include, expected) in [
        ("{{#include ../code/b.py}}", "b1 b2 b3"),
        ("{{ #include ../code/b.py:2 }}", "b2"),
        ("{{#include ../code/b.py:2:}}", "b2 b3"),
        ("{{#include ../code/b.py::2}}", "b1 b2"),
        ("{{#include ../code/b.py:2:9}}", "b2 b3"),
        ("{{#rustdoc_include ../code/a.txt:all}}", "two three"),
        ("{{#include ../code/a.txt:inner}} {{#include ../code/b.py:1}}", "three b1"),
        ("\\{{#include ../code/b.py}}", "{{#include ../code/b.py}}"),
        ("--8<-- \"code/b.py\"", "b1 b2 b3"),
        ("--8<-- \"code/b.py:2\"", "b2 b3"),
        (";--8<-- \"code/b.py\"", "--8<-- \"code/b.py\""),
        ("{!../code/b.py!}", "b1 b2 b3"),
        ("<<< @/code/b.py", "<<< @/code/b.py"),
    ] {
        let html = book(&format!("```\n{include}\n```\n")).build();
        assert_eq!(code(&html), [expected], "{include}");
    }
}

#[test]
fn some_includes_make_their_own_fence() {
    let site = book("<<< @/code/c.js#part{1} [Title]\n\n{* code/b.py hl[2:3] *}\n")
        .file("code/c.js", "no\n// #region part\nlet a = `\n```\n`\n// #endregion\nno\n");
    let html = site.build();
    assert_eq!(code(&html), ["let a = ` ``` `", "b1 b2 b3"]);
    assert_eq!(html.values("pre code", "class"), ["language-js", "language-py"]);
    assert_eq!(html.texts("figcaption"), ["Title"]);
    assert_eq!(html.count("pre mark"), 3);
}

#[test]
fn included_markdown_is_part_of_the_page() {
    let site = book(
        "!!! note\n\n    --8<-- \"shared/x.md\"\n\n<!--@include: ../shared/y.md{2,}-->\n\n\
         --8<--\nshared/z.md\n; shared/none.md\n--8<--\n\n--8<-- \"shared/z.md:end\"\n",
    )
    .file("shared/x.md", "---\ntitle: zzKey\n---\n*One*\n\n%% zzComment %%\n{{#include y.md:2}}\n")
    .file("shared/y.md", "zzFirst\nTwo\n")
    .file("shared/z.md", "<!-- --8<-- [start:end] -->\n\nThree\n\n<!-- --8<-- [end:end] -->\n");
    let html = site.build();
    assert_eq!(html.texts(".callout > p"), ["Note", "One", "Two"]);
    assert_eq!(html.texts("#home > p"), ["Two", "Three", "Three"]);
    assert!(site.marked_words().is_empty());
}

#[test]
fn a_faulty_include_stays_and_is_a_finding_at_its_line() {
    let site = book(
        "{{#include none.md}}\n\n{{#include ../code/a.txt:none}}\n\n{{#include ../code/b.py:7}}\n\n\
         {{#include ../x.md}}\n\nWrite `{{#include file.rs}}`.\n",
    )
    .file("x.md", "Text.\n\n{{#include _pages/a.md}}\n");
    let expected = [
        "_pages/a.md:1:1 missing-file",
        "_pages/a.md:3:1 include",
        "_pages/a.md:5:1 include",
        "x.md:3:1 include",
    ];
    assert_eq!(site.findings(), expected);
    site.build_with("").holds("{{#include none.md}}");
}

#[test]
fn includes_nest_32_deep_and_cannot_flood_a_page() {
    let deep = book("{{#include ../d/1.md}}");
    let wide = book("{{#include ../d/1.md}}");
    for level in 1..40 {
        let include = format!("{{{{#include {}.md}}}}\n", level + 1);
        deep.write(&format!("d/{level}.md"), format!("level{level}\n{include}"));
        wide.write(&format!("d/{level}.md"), include.repeat(9));
    }
    assert_eq!(deep.findings(), ["d/32.md:2:1 limit"]);
    deep.build_with("").holds("level32").lacks("level33");
    wide.run("build").succeeds().says("2000 includes");
}

#[test]
fn an_include_reads_no_draft_and_nothing_hidden_ignored_or_outside() {
    let secrets = [
        ("../.env", "zzHidden"),
        ("../.private/a.txt", "zzFolder"),
        ("../keys/a.txt", "zzIgnored"),
        ("../code/deep/a.log", "zzIgnoredNearby"),
        ("../../outside.txt", "zzOutside"),
        ("../code/plan DRAFT.txt", "zzNamed"),
        ("../code/note.md", "---\ndraft: true\n---\nzzKeyed"),
        ("../code/odd.md", "---\ntitle: a: b\nprivate: true\n---\nzzOdd"),
        ("b.md", "---\npublished: false\n---\nzzPage"),
        ("b-assets/a.txt", "zzOwned"),
    ];
    let page: String =
        secrets.iter().map(|(path, _)| format!("{{{{#include {path}}}}}\n\n")).collect();
    let site = book(&page).file(".gitignore", "keys/\n").file("code/.gitignore", "*.log\n");
    secrets.iter().for_each(|(path, text)| site.write(&format!("_pages/{path}"), text));
    assert_eq!(site.findings().len(), secrets.len());
    site.build_with("");
    assert!(site.marked_words().is_empty());
    site.build_with("-d");
    assert_eq!(
        Vec::from_iter(site.marked_words()),
        ["zzKeyed", "zzNamed", "zzOdd", "zzOwned", "zzPage"]
    );
}

#[test]
fn an_include_may_leave_the_site_for_its_repository() {
    let site = book("{{#include ../../beside.txt}}").file("../beside.txt", "Beside.");
    site.run("build").succeeds().says("lies outside the repository");
    site.write("../.git/HEAD", "");
    site.build().holds("Beside.");
    site.write("../.git/info/exclude", "beside.*");
    site.run("build").succeeds().says("is ignored by git");
}

#[cfg(unix)]
#[test]
fn no_symlink_leads_an_include_past_a_rule() {
    let site =
        book("{{#include ../a.txt}}\n\n{{#include ../b.txt}}\n\n{{#include ../up/out.txt}}\n")
            .file("../out.txt", "zzOutside")
            .file(".env", "zzHidden")
            .symlink("a.txt", "../out.txt")
            .symlink("b.txt", ".env")
            .symlink("up", "..");
    assert_eq!(site.findings().len(), 3);
    site.build_with("");
    assert!(site.marked_words().is_empty());
}

#[test]
fn only_a_book_reads_includes() {
    let site = Site::new().file("_pages/a.md", "{{#include b.txt}}").file("_pages/b.txt", "zzText");
    site.build().holds("{{#include b.txt}}").lacks("zzText");
}

#[test]
fn a_fix_lands_in_a_container_and_never_in_an_include() {
    let link = "<a href=\"https://example.com\">a</a>";
    let site =
        book(&format!("!!! note\n\n    {link}\n\n{{{{#include ../b.md}}}}\n")).file("b.md", link);
    site.run("lint --fix");
    let fixed = link.replace("\">", "\" {EXT_LINK}>");
    assert_eq!(
        site.text("_pages/a.md"),
        format!("!!! note\n\n    {fixed}\n\n{{{{#include ../b.md}}}}\n")
    );
}

#[test]
fn a_watching_build_follows_an_included_file() {
    let site = book("{{#include ../code/b.py}}");
    let watching = Watching::start(site.command("build --watch"));
    watching.wait_for("Built");
    site.write("code/b.py", "zzChanged");
    eventually(|| site.text("_site/index.html").contains("zzChanged"));
}
