//! `init --from`: templates, finished pages, the report, and what cannot be moved.

use std::fs;

use crate::driver::old_site::{import, moved, moved_with_report, unpacked};
use crate::driver::{NONE, Run, Site};

const HUGO: &str = "==> hugo.toml\ntitle = 'A'\nbaseURL = 'https://example.org'\n";

#[test]
fn shortcodes_become_parts_with_one_finding_for_each_that_needs_a_person() {
    let site = moved(&format!(
        r#"{HUGO}==> layouts/shortcodes/side-note.html
<aside>{{{{ with .Get "title" }}}}<b>{{{{ . }}}}</b>{{{{ end }}}}{{{{ .Inner | markdownify }}}}</aside>
==> layouts/shortcodes/photo.html
{{{{ $a := resources.Get (.Get "src") }}}}
==> layouts/shortcodes/code.html
{{{{ highlight .Inner (.Get 0) "" }}}}
==> layouts/shortcodes/base.html
{{{{ .Site.BaseURL }}}}
==> assets/a.svg
<svg/>
==> content/b/index.md
---
slug: bee
---
==> content/a.md
{}"#,
        r#"{{< side-note title="A \"b\" <c>" >}}
It is *low*.
{{< / side-note >}}

{{<photo src="a.svg" caption="Dusk">}} {{< photo src="a.svg" >}}

{{< youtube abc >}}

{{< code rust >}}
let a: Vec<u8>;
{{< /code >}}

{{< highlight sh >}}
ls
{{< / highlight >}}

[b]({{< ref "b" >}}) [home]({{< base >}}) `{{</* kept */>}}` 5%% or 6%%
"#
    ));
    assert_eq!(
        site.findings(),
        ["_parts/code.html:1:1 foreign-syntax", "_parts/photo.html:1:1 foreign-syntax"]
    );
    let page = site.html("_site/index.html");
    assert_eq!(page.texts("#a aside > b, #a aside em"), ["A \"b\" <c>", "low"]);
    assert_eq!(page.count("#a img[src='a.svg']"), 2);
    assert_eq!(page.texts("#a code"), ["let a: Vec<u8>;\n", "ls\n", "{{< kept >}}"]);
    assert_eq!(page.values("#a p > a[href^='#']", "href"), ["#b", "#home"]);
    page.holds("youtube.com/embed/abc").holds("Dusk").holds("5%% or 6%%").lacks("delete this line");
}

#[test]
fn a_part_shows_its_content_only_if_the_old_template_did() {
    for (template, is_shown) in [
        ("{{ if .Inner }}{{ end }}", false),
        ("{{ $a := .Inner }}{{ $b := trim $a \" \" }}<hr>", false),
        ("{{ if not hugo.IsProduction }}<mark>{{ .Inner }}</mark>{{ end }}", false),
        ("{{ with getenv \"NOTES\" }}{{ $.Inner }}{{ end }}", false),
        ("{{ $a := .Inner }}{{ $b := trim $a \" \" }}{{ $b }}", true),
        ("{{ if hugo.IsServer }}Preview{{ end }}{{ .Inner | upper }}", true),
        ("{{ $a := .Inner }}{{ partial \"box\" . }}", true),
    ] {
        let site = moved(&format!(
            "{HUGO}==> layouts/shortcodes/a.html\n{template}\n==> content/a.md\n## A {{{{< a >}}}}zz{{{{< /a >}}}}"
        ));
        assert_eq!(site.leaks("zz"), is_shown, "{template}");
        assert!(site.text("_pages/a.md").contains("zz"));
    }
    for (template, is_shown) in [
        ("", false),
        ("Soon", false),
        ("{{ now() }}", false),
        ("{% if config.mode == 'serve' %}{{ body }}{% endif %}", false),
        ("{% set a = body | trim %}{{ a }}", true),
    ] {
        let site = moved(&format!(
            "==> config.toml\nbase_url = 'https://example.org'\n==> templates/shortcodes/a.html\n{template}\n\
             ==> content/a.md\n+++\n+++\n{{{{ a() }}}} {{% a() %}}zz{{% end %}}"
        ));
        assert_eq!(site.leaks("zz"), is_shown, "{template}");
    }
}

#[test]
fn a_figure_keeps_its_title_its_credit_and_its_links() {
    let site = moved(&format!(
        "{HUGO}==> static/a.svg\n<svg/>\n==> content/a.md\n{}",
        r#"{{< figure src="/a.svg" link="https://example.com/big" title="Dusk" caption="At six." attr="Archive" attrlink="https://example.com/" >}}"#
    ));
    let page = site.html("_site/index.html");
    assert_eq!(page.texts("#a figcaption"), ["Dusk At six. Archive"]);
    assert_eq!(
        page.values("#a figure a", "href"),
        ["https://example.com/big", "https://example.com/"]
    );
    assert_eq!(site.findings(), NONE);
}

#[test]
fn the_report_names_the_shortcodes_that_lint_cannot() {
    let (_, report) = moved_with_report(&format!(
        "{HUGO}==> layouts/shortcodes/clip.html\n{{{{ partial \"video\" . }}}}\n{}",
        "==> content/a.md\n{{< clip a >}} `{{</* shown */>}}`\n==> content/b.md\n```\n{{< version >}}\n```"
    ));
    report.says("for a template: _parts/clip.html\n").says("does not look:\n    _pages/b.md\n");
}

#[test]
fn html_that_hugo_left_out_stays_in_the_source_as_a_comment() {
    let (site, report) = moved_with_report(&format!(
        "{HUGO}==> assets/plan.txt\nzz1\n==> layouts/shortcodes/box.html\n<aside>{{{{ .Inner }}}}</aside>\n{}",
        "==> content/a.md\n50%<!-- zz2 %%% plan.txt --> of 7%% \u{FDD0}Open\n\n\
         {{% box %}}\n<div>zz3\n{{% /box %}}\n\n<!-- zz5 --> {{% box %}}\nC\n{{% /box %}}\n\n| A |\n|---|\n| B<!-- zz4 --> |\n"
    ));
    report.says("Hugo left it out of: _pages/a.md\n");
    assert!(site.text("_pages/a.md").contains("%% <!-- zz2 % % % plan.txt --> %%"));
    assert!(!site.leaks("zz"));
    let page = site.html("_site/index.html");
    assert_eq!(page.texts("#a > p, #a td"), ["50% of 7%% Open", "B"]);
    assert_eq!(site.findings(), NONE);
}

#[test]
fn the_report_names_a_setting_that_a_move_does_not_follow() {
    let (_, report) =
        moved_with_report(&format!("{HUGO}renderSegments = ['a']\n==> content/a.md\nA"));
    report.says("does not follow the settings: renderSegments\n");
}

#[test]
fn finished_pages_stay_themselves() {
    let home = "<!DOCTYPE html><html lang=\"fr\"><title>Jeux</title><a href=\"a/b.html\">b</a><script src=\"a.js\"></script>\n";
    let site = moved(&format!(
        "==> index.html\n{home}==> a/b.html\n<!DOCTYPE html><p>b\n==> a.js\n==> levels/1.json\n==> .env\nzz==> .git/config\nzz"
    ));
    assert_eq!(site.text("_site/index.html"), home);
    assert!(site.has("_site/a/b.html") && site.has("_site/levels/1.json") && !site.leaks("zz"));
    assert!(
        site.text("totem.toml")
            .contains("title = \"Jeux\"\nlanguage = \"fr\"\ntheme = false\nlayout = \"split\"")
    );
}

#[test]
fn a_piece_of_html_that_a_script_may_fetch_keeps_its_address() {
    let piece = "<h1>Marée</h1>\n";
    let site = moved(&format!(
        "==> index.html\n<!DOCTYPE html><script>fetch(`bits/${{name}}.html`)</script>\n==> bits/a.html\n{piece}\
         ==> bits/b.html\n---\ndraft: true\n---\nzz"
    ));
    assert!(!site.leaks("zz"));
    assert_eq!(site.text("_site/bits/a.html"), piece);
}

#[test]
fn what_cannot_be_moved_is_an_error_that_leaves_nothing() {
    for (files, cause) in [
        ("==> hugo.toml\ntitle = 'A'\nbase", "hugo.toml, at line 2"),
        ("==> _config.yml\ntitle: [", "_config.yml"),
        (
            "==> hugo.toml\n[languages.'../..']\ncontentDir = 'b'\n==> b/a.md\n",
            "leads out of the new site",
        ),
        ("==> .eleventy.js\n==> index.html\n", "an Eleventy site"),
        ("==> notes.txt\n", "docs/migrating.md"),
    ] {
        let new = Site::empty();
        import(&unpacked(files), &new).fails().says(cause);
        assert_eq!(fs::read_dir(new.root()).unwrap().count(), 0);
    }
    let old = unpacked(HUGO);
    let taken = Site::empty().file("mine.txt", "");
    import(&old, &taken).fails().says("holds other files");
    old.run("init --from . new/../inner").fails().says("lies in the old site");
    old.run("build").fails().says("init --from");
    assert_eq!((old.files("").len(), taken.files("").len()), (1, 1));
}

#[cfg(unix)]
#[test]
fn the_report_names_what_stays_behind() {
    let outside = Site::empty().file("secret.md", "zz").file("CNAME", "zz.example");
    let old = unpacked("==> _config.yml\n==> a.md\n---\ndraft: [\n---\nzz\n==> b.textile\n---\n---\nzz\n==> rss.xml\nzz\n==> Gemfile\nzz\n==> cv.md\n---\nlayout: cv\n---")
        .symlink("linked", outside.root().to_str().unwrap())
        .symlink("CNAME", outside.path("CNAME").to_str().unwrap());
    let new = Site::empty();
    let run = import(&old, &new).succeeds();
    ["a.md (", "linked", "b.textile", "rss.xml", "Gemfile", "_pages/cv.md", "set `url`"]
        .into_iter()
        .fold(run, Run::says);
    assert!(new.files("").values().all(|bytes| !String::from_utf8_lossy(bytes).contains("zz")));
}

#[test]
fn a_page_keeps_an_address_that_another_would_have_as_its_id() {
    let site = moved(
        "==> config.toml\nbase_url = 'https://example.org'\n==> content/info/me.md\n+++\npath = 'info'\n+++\nzz1\n==> content/info/cv.md\n+++\n+++\n==> content/a.md\n+++\npath = 'b'\n+++\nzz2\n==> content/b.md\n+++\npath = 'c'\n+++\nzz3",
    );
    for (path, word) in [("info", "zz1"), ("b", "zz2"), ("c", "zz3")] {
        assert!(site.text(&format!("_site/{path}/index.html")).contains(word), "{path}");
    }
    assert_eq!(site.findings(), NONE);
}

#[test]
fn the_report_names_a_file_whose_path_makes_it_a_draft() {
    let old = unpacked("==> _config.yml\n==> files/spec-DRAFT.pdf\nzz1\n==> files/spec.pdf\nzz2");
    let new = Site::empty();
    import(&old, &new).succeeds().says("in their paths withholds: static/files/spec-DRAFT.pdf\n");
    assert_eq!(new.text("static/files/spec-DRAFT.pdf"), "zz1\n");
}

#[test]
fn home_links_a_page_outside_the_menu_only_if_that_has_text() {
    let (site, report) = moved_with_report(&format!(
        "{HUGO}==> content/a.md\n---\nmenu: main\n---\nA\n==> content/b.md\nB\n\
         ==> content/contact.md\n---\nlayout: form\n---\n"
    ));
    report.says("came from a template: _pages/contact.md\n");
    assert_eq!(site.html("_site/index.html").destinations("#home a"), ["b"]);
    assert!(site.text("_pages/contact.md").contains("unlisted: true"));
}

#[test]
fn a_finished_page_finds_the_files_beside_it_and_needs_no_marks() {
    let page = "<!DOCTYPE html><html><head><title>A</title></head><body><a href='trips/a.html'>A</a>\
        <img src='map.svg' alt=''><a href='https://example.com'>Out {{ name }}</a></body></html>";
    let site = moved(&format!(
        "==> index.html\n{page}\n==> trips/a.html\n{page}\n==> CNAME\nexample.org\n\
         ==> map.svg\n<svg/>\n==> trips/map.svg\n<svg/>\n"
    ));
    assert_eq!(site.findings(), NONE);
    let stack = site.html("_site/index.html");
    assert_eq!(stack.values("img", "src"), ["map.svg", "trips/map.svg"]);
    stack.lacks("_blank");
}

#[test]
fn each_page_that_needs_a_person_has_a_finding() {
    let site = moved(&format!(
        "{HUGO}==> content/cv.md\n---\nlayout: resume\n---\n==> content/b.md\n```\n{{{{< version >}}}}\n```\n\
         ==> content/posts/d.md\n---\ndate: 2024-01-15\ntype: gallery\n---\n==> content/zz1.org\nText\n==> content/c.md\nDone\n==> content/stub.md\n---\nweight: 2\n---\n"
    ));
    let findings = site.findings();
    let files = Vec::from_iter(findings.iter().filter_map(|finding| finding.split(':').next()));
    assert_eq!(files, ["_pages/b.md", "_pages/cv.md", "_pages/home.md", "_posts/d.md"]);
    site.run("lint").fails().says("Move content/zz1.org from the old site by hand");
    assert!(!site.leaks("zz1") && !site.leaks("delete this line"));
}

#[test]
fn text_that_stood_in_a_pages_own_template_gets_a_finding() {
    for (template, is_asked) in
        [("The tide turns. ".repeat(10), true), ("Recent posts".into(), false)]
    {
        let site =
            moved(&format!("{HUGO}==> layouts/index.html\n<p>{template}</p>\n==> content/a.md\nA"));
        assert_eq!(site.findings().len(), usize::from(is_asked));
    }
}

#[test]
fn a_page_that_hugo_kept_out_of_the_sitemap_stays_out() {
    let pages = "==> content/a.md\n---\nsitemap: {disable: true}\n---\nA\n\
        ==> content/b.md\n---\nsitemap: {disable: false}\n---\nB\n==> content/c.md\nC";
    for (settings, expected) in [("", "bc"), ("sitemap.disable = true\n", "b")] {
        let sitemap = moved(&format!("{HUGO}{settings}{pages}")).text("_site/sitemap.xml");
        let listed: String =
            "abc".chars().filter(|name| sitemap.contains(&format!("/{name}/"))).collect();
        assert_eq!(listed, expected);
    }
}
