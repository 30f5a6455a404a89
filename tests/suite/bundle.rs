//! `totem bundle`: what it makes of each kind of folder.

use crate::driver::old_site::{import, unpacked};
use crate::driver::picture::png;
use crate::driver::{Html, Site, rounds};

fn title(html: &Html) -> String {
    html.texts("title").concat()
}

#[test]
fn a_folder_of_markdown_becomes_one_book_named_after_its_title() {
    let site =
        unpacked("==> README.md\n# Tides & Moon\n[Ebb](ebb.md#low)\n==> ebb.md\n# Ebb\n## Low\n");
    site.run("bundle").succeeds().says("Bundled 2 pages into tides-moon.html");
    assert_eq!(
        Vec::from_iter(site.files("").into_keys()),
        ["README.md", "ebb.md", "tides-moon.html"]
    );
    let html = site.html("tides-moon.html");
    assert_eq!(title(&html), "Tides & Moon");
    assert_eq!(html.assert_sound().sections(), ["search", "home", "ebb"]);
    assert_eq!(html.count(".book-sidebar, .whole-book"), 2);
    html.holds("<script>").lacks("rss.xml");
}

#[test]
fn the_title_and_language_come_from_the_tool_then_home_then_the_folder() {
    for (files, expected, language) in [
        (
            "==> book.toml\n[book]\ntitle = 'A'\nlanguage = 'de'\nsrc = 's'\n==> s/a.md\n# No\n",
            "A",
            "de",
        ),
        (
            "==> mkdocs.yml\nsite_name: B\ntheme:\n  language: fr\nx: !!python/name:a.b\n==> docs/a.md\n",
            "B",
            "fr",
        ),
        (
            "==> mkdocs.yml\nINHERIT: base.yml\n==> base.yml\nsite_name: C\n==> docs/a.md\n",
            "C",
            "en",
        ),
        ("==> book.json\n{\"title\": \"D\", \"root\": \"d\"}\n==> d/a.md\n", "D", "en"),
        (
            "==> website/docusaurus.config.js\nconst a = run({x: 1})\nexport default {title: 'E', \
             i18n: {defaultLocale: 'ja'}, navbar: {title: 'No'}}\n==> docs/a.md\n",
            "E",
            "ja",
        ),
        (
            "==> docs/.vitepress/config.mts\nexport default define({title: `F`})\n==> docs/a.md\n",
            "F",
            "en",
        ),
        ("==> README.md\n<h1 align=\"center\">G</h1>\n\n# No\n", "G", "en"),
        ("==> index.md\n---\nhero:\n  name: H\n---\n", "H", "en"),
        (
            "==> book.toml\n[book]\ntitle = 'No'\n==> totem.toml\ntitle = 'I'\n==> src/a.md\n",
            "I",
            "en",
        ),
        ("==> 1.md\n# No\n", "site", "en"),
        ("==> README.md\nRun:\n\n    # No\n\n## Usage\n\n# No\n", "site", "en"),
    ] {
        let html = unpacked(files).bundle();
        assert_eq!(title(html.holds(&format!("<html lang=\"{language}\""))), expected);
    }
}

#[test]
fn the_folder_of_the_pages_may_be_named_in_place_of_its_project() {
    let site = unpacked(
        "==> mkdocs.yml\nsite_name: A\nnav: [b.md, a.md]\n==> docs/a.md\n--8<-- \"x.txt\"\n\n![](../x.svg)\n\
         ==> docs/b.md\n[no](no.md)\n==> x.txt\nIncluded.\n==> x.svg\n<svg/>\n",
    );
    let (run, html) = site.bundle_with("docs");
    run.says("docs/b.md:1:1").says("2 files read from outside the folder");
    assert_eq!(html.holds("Included.").holds("data:image/svg").contents(), "b>#home, a>#a");
}

#[test]
fn math_is_on_unless_the_settings_show_that_the_tool_had_none() {
    for (settings, folder, formulas) in [
        ("", "", 1),
        ("==> book.toml\n[output.html]\nmathjax-support = false\n", "src/", 0),
        ("==> book.toml\n[preprocessor.katex]\n", "src/", 1),
        ("==> mkdocs.yml\nsite_name: A\n", "docs/", 0),
        ("==> mkdocs.yml\nmarkdown_extensions:\n  - pymdownx.arithmatex\n", "docs/", 1),
        ("==> docusaurus.config.js\nimport m from 'remark-math'\n", "docs/", 1),
        ("==> .vitepress/config.js\nexport default {}\n", "", 0),
    ] {
        let html = unpacked(&format!("{settings}==> {folder}a.md\n$x$\n")).bundle();
        assert_eq!(html.count("math"), formulas, "{settings}");
    }
}

#[test]
fn links_lead_where_they_did_in_the_books_own_tool() {
    let site = unpacked(
        "==> docusaurus.config.js\n==> static/img/a.svg\n<svg/>\n==> docs/home.md\n\
         ==> docs/01-guide/a.md\n[1](/docs/guide/b) [2](./b) [3](../c/) [4](/own) [5](Low Water) [6](../../docs/d.md) \
         [7](other-name)\n\n![](/img/a.svg) ![](@site/static/img/a.svg)\n\
         ==> docs/01-guide/02-b.mdx\n==> docs/01-guide/c.md\n==> docs/d.md\n---\nslug: /own\n---\n\
         ==> docs/far/Low-Water.md\n---\naliases: [Other Name]\n---\n",
    );
    let html = site.bundle();
    let expected = [
        "01-guide/02-b",
        "01-guide/02-b",
        "01-guide/c",
        "d",
        "far/Low-Water",
        "d",
        "far/Low-Water",
    ];
    assert_eq!(html.destinations("[id='01-guide/a'] > p > a"), expected);
    assert!(html.values("section img", "src")[0].starts_with("data:image/svg"));
}

#[test]
fn definitions_that_mkdocs_appends_hold_on_every_page_and_an_undefined_label_is_reported() {
    let site = unpacked(
        "==> mkdocs.yml\nmarkdown_extensions:\n  - pymdownx.snippets:\n      auto_append: [all.md]\n\
         ==> all.md\n[far]: https://example.org/\n\n*[A]: Abbreviation\n\
         ==> docs/a.md\n[one][far] a[i][j] [1][2]\n[two][none]\n",
    );
    let (run, html) = site.bundle_with("");
    run.says("docs/a.md:2:1").says("1 warning");
    assert_eq!(
        html.lacks("Abbreviation").values("#home > p > a", "href"),
        ["https://example.org/"]
    );
}

#[test]
fn small_files_are_inside_and_the_summary_lists_the_others() {
    let page = "![a](a.png) [notes](notes.txt) [big](big.zip) ![b](https://example.org/b.png)";
    let site = Site::empty()
        .file("a.md", page)
        .file("a.png", png(4, 4))
        .file("notes.txt", "hi")
        .file("big.zip", vec![0; (1 << 20) + 1]);
    let (run, html) = site.bundle_with("--strict");
    run.says("network:\n  https://example.org/b.png").says("\n  big.zip (1.0 MB)").omits("largest");
    assert!(html.values("section img", "src")[0].starts_with("data:image/png;base64,"));
    assert_eq!(
        html.values("a[download='notes.txt']", "href"),
        ["data:text/plain;charset=utf-8;base64,aGk="]
    );
    assert_eq!(html.count("a[download]"), 1);
}

#[test]
fn past_25_mb_the_summary_names_the_largest_items() {
    let picture = format!("<svg>{}</svg>", " ".repeat(19_000_000));
    let site = Site::empty().file("a.md", "![](a.svg)").file("a.svg", picture);
    site.run("bundle").succeeds().says("largest items are:\n  a.svg (25.3 MB)\n  a.md (");
}

#[test]
fn one_odd_page_is_shown_with_a_warning_at_its_own_line() {
    let site = unpacked(
        "==> mkdocs.yml\n==> docs/a.md\n---\ntitle: Bread: a diary\n---\nzzA\n\
         ==> docs/b.md\nText.\n\nA <textarea> and zzB\n\n<!-- zzC\n\
         ==> docs/c.md\nzzD\n==> docs/c/index.md\nzzE\n==> docs/d.md\n---\ntags: {a: b}\n---\nzzF\n\
         ==> docs/e.md\n<totem-run>echo > ran</totem-run> zzG\n",
    );
    let (run, html) = site.file("docs/f.md", [0xFF, 0xFE, 0, 0xD8]).bundle_with("");
    let run = run.omits("error");
    ["a.md:2:", "b.md:3:3", "c/index.md", "d.md:2:1", "e.md:1:1", "f.md"]
        .iter()
        .fold(run, |run, place| run.says(&format!("docs/{place}")));
    let text = html.assert_sound().texts("main").concat();
    for word in ["Bread: a diary", "zzA", "<textarea> and zzB", "zzC", "zzD", "zzE", "zzF", "zzG"] {
        assert!(text.contains(word), "{word}");
    }
}

#[test]
fn every_warning_is_printed_and_strict_writes_nothing() {
    let site = Site::empty().file("a.md", "[a](no.md)\n".repeat(12));
    site.run("bundle --strict").fails().says("a.md:12:1: warning[broken-link]").says("12 warnings");
    assert_eq!(site.files("").len(), 1);
}

#[test]
fn a_totem_site_gives_the_page_of_an_inline_build() {
    let site = Site::themed()
        .file("_pages/home.md", "![a](a.png) {BLOG_POST_LIST}")
        .file("_posts/2024-01-15-b.md", "```lisp\n(b)\n```")
        .file("static/a.png", png(4, 4));
    let bundled = site.bundle();
    assert!(!site.has(".totem-cache"));
    assert_eq!(bundled.sections(), ["home", "blog/2024/01/15/b"]);
    let built = site.build_with("--inline");
    bundled.sections().iter().for_each(|id| assert_eq!(bundled.section(id), built.section(id)));
    site.file("_pages/a.md", "<!-- open").run("bundle").fails().says("error[unbalanced-html]");
}

#[test]
fn finished_pages_keep_their_own_looks() {
    let html = unpacked(
        "==> index.html\n<!doctype html><title>Shop</title><link rel=stylesheet href=a.css><a href=b/>B</a>\n\
         ==> b/index.html\n<!doctype html><title>B</title><p>zzB\n==> a.css\na { color: teal }\n\
         ==> README.md\nzzReadme\n",
    )
    .bundle();
    assert_eq!(title(&html), "Shop");
    html.holds("teal")
        .holds("zzB")
        .holds("href=#b")
        .lacks("zzReadme")
        .lacks("<script")
        .lacks("sidebar");
}

#[test]
fn a_build_where_there_is_only_markdown_suggests_a_bundle() {
    Site::empty().file("docs/a.md", "").run("build").fails().says("no-site").says("`totem bundle`");
    Site::empty().file("a.txt", "").run("build").fails().omits("bundle");
}

#[test]
fn init_makes_a_book_site_of_the_same_folder() {
    let old = unpacked(
        "==> mkdocs.yml\nsite_name: Tides\ndraft_docs: plan.md\nnav:\n  - b.md\n  - Part *1*:\n    - A: a.md\n  - plan.md\n\
         ==> docs/a.md\n```\n--8<-- \"code.txt\"\n;--8<-- \"code.txt\"\n```\n![](../logo.svg)\n\
         ==> docs/b.md\n# B\n==> docs/plan.md\nzzPlan\n==> docs/old.md\nzzOld\n==> docs/.env\nzzEnv\n\
         ==> code.txt\nIncluded\n==> logo.svg\n<svg/>\n==> totem.toml\nsearch = false\n",
    );
    let new = Site::empty();
    import(&old, &new).succeeds().says("Moved from MkDocs: 2 pages, 1 draft").says("docs/old.md");
    let html = new.build();
    assert_eq!(title(&html), "Tides");
    assert_eq!(html.contents(), "1 B>#home, 2 Part *1* (2.1 A>#a)");
    assert_eq!(html.texts("pre"), ["Included\n--8<-- \"code.txt\"\n"]);
    assert_eq!(html.sections(), ["home", "a"]);
    assert!(new.has("_site/logo.svg") && new.marked_words().is_empty() && !new.has("_pages/.env"));
}

#[test]
fn settings_that_are_for_another_folder_do_not_matter() {
    let site = unpacked("==> mkdocs.yml\nsite_name: No\n==> notes/README.md\n# Notes\n");
    assert_eq!(title(&site.bundle_with("notes --strict").1), "Notes");
    site.file("docs/a.md", "").bundle_with("").0.says("The pages are those in docs");
}

#[test]
fn a_chapter_has_its_title_once_and_the_book_claims_no_copyright() {
    let html = unpacked("==> a.md\n---\ntitle: Ebb\n---\n&nbsp;\n\n# Ebb\n").bundle();
    assert_eq!(html.lacks("©").texts("#home :is(h1, h2)"), ["Ebb"]);
}

#[test]
fn a_tag_for_a_plugin_is_reported() {
    let site = unpacked("==> a.md\n{{#quiz a.toml}}\n\n\\{{#include a.rs}} `{{#quiz}}`\n");
    site.bundle_with("").0.says("a.md:1:1").says("1 warning");
}

/// Each page is a random run of pieces of other tools' syntax, with a word of its own after each.
#[test]
fn no_mixture_of_syntax_fails_a_bundle_or_loses_a_word() {
    const PIECES: [&str; 30] = [
        ":::tip",
        "::::note[T]",
        ":::",
        "::::",
        "!!! note",
        "??? é \"é\"",
        "=== \"A\"",
        "/// tip | é",
        "///",
        "{% hint %}",
        "{% endhint %}",
        "<Tabs>",
        "</Tabs>",
        "<TabItem label=\"é\">",
        "</TabItem>",
        "<X a={{b: 1}} />",
        "```",
        "````mdx-code-block",
        "- item",
        "1. !!! tip",
        "> quote",
        "{{#include part.txt}}",
        "--8<-- \"no\"",
        "<<< ./part.txt",
        "import a from 'a'",
        "==é== :tada: ++a++",
        "<div markdown>",
        "</div>",
        "[a][é b]",
        "",
    ];
    for seed in 0..rounds(4) {
        let mut random = fastrand::Rng::with_seed(seed);
        let site = Site::empty().file("part.txt", "é\n:::\n");
        let mut words = Vec::new();
        for page in 0..50 {
            let mut text = String::new();
            for _ in 0..random.usize(1..20) {
                let indent = random.choice(["", "", "", "  ", "    ", "\t", "        "]).unwrap();
                words.push(format!("w{}w", words.len()));
                let piece = random.choice(PIECES).unwrap();
                text += &format!("{indent}{piece}\n{indent}{}\n", words[words.len() - 1]);
                text += random.choice(["", "\n"]).unwrap();
            }
            site.write(&format!("{page}.mdx"), text);
        }
        let text = site.bundle_with("").1.assert_sound().texts("main").concat();
        words.iter().for_each(|word| assert!(text.contains(word), "{word} with seed {seed}"));
    }
}

#[test]
fn markdown_that_stays_raw_inside_html_is_reported() {
    let site =
        unpacked("==> a.md\n<div>\n<b>[a](b.md)</b>\n<i>$\\pi$</i>\n<i>$5 or $6</i>\n</div>\n");
    site.bundle_with("").0.says("a.md:2:1").says("a.md:3:1").says("2 warnings");
}

#[test]
fn a_site_is_not_moved_as_a_book_because_of_one_file() {
    let post = "---\ntitle: A\n---\nText\n";
    let page = "<!doctype html><html><head><title>A</title></head><body>Text</body></html>\n";
    for (files, origin) in [
        (format!("==> _config.yml\ntitle: A\n==> _posts/2020-01-01-a.md\n{post}"), "Jekyll"),
        (format!("==> hugo.toml\ntitle = 'A'\n==> content/a.md\n{post}"), "Hugo"),
        (
            format!("==> zola.toml\nbase_url = 'https://a.example'\n==> content/a.md\n{post}"),
            "Zola",
        ),
        (format!("==> index.html\n{page}==> b.html\n{page}"), "a folder of finished pages"),
        (format!("==> mkdocs.yml\nsite_name: A\n==> _config.yml\n==> docs/a.md\n{post}"), "MkDocs"),
    ] {
        for stray in ["==> book.json\n{}\n", "==> SUMMARY.md\nText\n", "==> _sidebar.md\nText\n"] {
            let old = unpacked(&format!("{files}{stray}"));
            import(&old, &Site::empty()).succeeds().says(&format!("Moved from {origin}"));
        }
    }
}
