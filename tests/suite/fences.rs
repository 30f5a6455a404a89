//! A fence's title, marked lines and numbers, in the spellings of several tools.

use crate::driver::{Html, Site};

const CODE: &str = "a\n/* b\nc */\n\ne\n";

fn fenced(info: &str) -> String {
    format!("```{info}\n{CODE}```\n\n")
}

/// Builds a page for each fence, with its index as the id. No note may be given.
fn build(infos: &[&str]) -> Html {
    let site = Site::new().settings("[lint]\nnot-drawn = 'error'");
    for (index, info) in infos.iter().enumerate() {
        site.write(&format!("_pages/p{index}.md"), fenced(info));
    }
    site.build()
}

#[test]
fn a_title_stands_above_the_code() {
    let cases = [
        ("js title=\"a b.js\"", "a b.js"),
        ("js title='a.js' {2}", "a.js"),
        ("js,name=a.js", "a.js"),
        ("js, name=First try, linenos", "First try"),
        ("js filename=a.js showLineNumbers", "a.js"),
        ("js tab=Node", "Node"),
        ("js:src/a.js", "src/a.js"),
        ("js:name.js", "name.js"),
        ("js:a.js{2}", "a.js"),
        ("js:title=a.js", "a.js"),
        ("js [app/[id].js]", "app/[id].js"),
        ("js{2} [a.js]", "a.js"),
        ("js:line-numbers [a.js]", "a.js"),
        ("{ .js title=\"a.js\" }", "a.js"),
        ("{#first .js title=\"a.js\"}", "a.js"),
        ("js {title=\"a.js\",linenos=true}", "a.js"),
        ("js {{ title: 'a.js' }}", "a.js"),
        ("js title=\"<b>&{SITE_TITLE} <A_B> {2} linenos\"", "<b>&{SITE_TITLE} <A_B> {2} linenos"),
    ];
    let page = build(&cases.map(|(info, _)| info));
    for (index, (info, title)) in cases.iter().enumerate() {
        assert_eq!(page.texts(&format!("#p{index} figure > figcaption")), [*title], "{info}");
        assert_eq!(page.texts(&format!("#p{index} figure > .hl > .language-js")), [CODE], "{info}");
    }
}

#[test]
fn marked_lines_are_counted_from_one() {
    let infos = [
        "js {2,4-5}",
        "js{2, 4-5}",
        "js,hl_lines=2 4-5,linenos,linenostart=20",
        "js hl_lines=\"2 4-5\"",
        "js hl_lines=2,4-9 title=a",
        "js {hl_lines=[2,\"4-5\"]}",
        "js {linenos=table hl_lines=[2, \"4-5\"] style=emacs}",
        "js highlight={2,4-5}",
        "js:line-numbers=7{2,4-5}",
        "js:line-numbers{2,4-5}",
        "js [2,4-5]",
        "klingon {5,2,4}",
        "{2,4-5}",
        "hl_lines=\"2 4-5\"",
    ];
    let page = build(&infos);
    for (index, info) in infos.iter().enumerate() {
        assert_eq!(page.texts(&format!("#p{index} mark")), ["/* b\n", "\n", "e\n"], "{info}");
        assert_eq!(page.texts(&format!("#p{index} code")), [CODE], "{info}");
    }
    assert_eq!(page.texts("#p0 .hc"), ["/* b\n", "c */"]);
    assert_eq!(page.count("#p12 [class^=language], #p13 [class^=language]"), 0);
}

#[test]
fn line_numbers_are_no_part_of_the_text() {
    let cases = [
        ("js linenos", Some("1")),
        ("js {lineNos=inline}", Some("1")),
        ("js showLineNumbers", Some("1")),
        ("js showLineNumbers=7", Some("7")),
        ("js showLineNumbers{7}", Some("7")),
        ("js linenums=\"7 2\"", Some("7")),
        ("js,linenostart=0,linenos", Some("0")),
        ("js:line-numbers=7", Some("7")),
        ("js=", Some("1")),
        ("js=7", Some("7")),
        ("js {numberLines: 7}", Some("7")),
        ("{.js .numberLines startFrom=\"7\"}", Some("7")),
        ("js {linenos=false}", None),
        ("js:no-line-numbers", None),
        ("js linenostart=7", None),
        ("js=module", None),
    ];
    let page = build(&cases.map(|(info, _)| info));
    for (index, (info, first)) in cases.iter().enumerate() {
        let numbers = page.values(&format!("#p{index} span"), "data-line");
        assert_eq!(numbers.first().copied(), *first, "{info}");
        assert_eq!(page.texts(&format!("#p{index} .language-js")), [CODE], "{info}");
    }
    assert_eq!(page.values("#p3 span", "data-line"), ["7", "8", "9", "10", "11"]);
    assert_eq!(page.count("figure, mark"), 0);
}

#[test]
fn hidden_lines_reach_no_file_and_keep_their_numbers() {
    let post = "```js,linenos,hide_lines=1 3,hl_lines=4\n/* secret\nb\nsecret */\nd\n```";
    let site = Site::new().file("_posts/2024-01-01-a.md", post);
    let page = site.build();
    assert_eq!(page.values("code > *", "data-line"), ["2", "4"]);
    assert_eq!(page.texts(".hc, mark"), ["b\n", "d\n"]);
    assert!(!site.leaks("secret"));
}

#[test]
fn an_option_for_a_test_runner_changes_nothing() {
    let infos =
        ["rust", "rust,no_run", "rust,ignore,edition2021", "rust ignore", "{rust, echo=FALSE}"];
    let page = build(&infos);
    for index in 1..infos.len() {
        assert_eq!(page.section(&format!("p{index}")), page.section("p0"));
    }
    page.lacks("hl-lines");
}

#[test]
fn an_option_that_has_no_effect_is_a_note() {
    for (info, words) in [
        ("js ins={2}", "`ins={2}` has no effect"),
        ("js,hl_lines=two", "`hl_lines=two` has no effect"),
        ("js {4-2}", "`4-2` has no effect"),
        ("js linenos linenostart=x", "`linenostart=x` has no effect"),
        ("js linenums=\"20\" hl_lines=\"21\"", "names line 21"),
    ] {
        let site = Site::new().file("_pages/home.md", fenced(info));
        site.run("lint").succeeds().says("note[not-drawn]").says("_pages/home.md").says(words);
        assert_eq!(site.build().texts("code"), [CODE]);
    }
}

#[test]
fn options_hold_without_colours_on_a_diagram_and_in_the_feed() {
    let post = fenced("js title=a.js {1} linenos") + "```pikchr title=Box\nbox\n```";
    let site = Site::new().settings("highlight = false").file("_posts/2024-01-01-a.md", post);
    let page = site.build();
    assert_eq!(page.texts("figcaption, mark"), ["a.js", "a\n", "Box"]);
    assert_eq!(page.holds(".hl-lines").lacks(".hk").count("figure svg"), 1);
    let feed = site.text("_site/rss.xml");
    assert!(feed.contains("<figcaption>a.js</figcaption>") && feed.contains("a\n</mark>"));
}

#[test]
fn an_attribute_list_below_a_titled_block_goes_to_its_code() {
    let page = Site::new().file("_pages/a.md", "```js:a.js\nb\n```\n{: .wide #b}").build();
    assert_eq!(page.count("figure > pre.wide.hl[id]"), 1);
}

#[test]
fn only_a_book_leaves_out_the_hidden_lines_of_rust() {
    let page = "```rust,ignore\n# use a;\n#\n#[test]\n  # hidden\n## shown\nfn a() {}\n```\n\n```sh\n# kept\n```\n";
    let html = Site::book(&[("a.md", page)]).build();
    assert_eq!(html.texts("pre"), ["#[test]\n# shown\nfn a() {}\n", "# kept\n"]);
    assert!(Site::new().file("_pages/a.md", page).build().texts("pre")[0].starts_with("# use a;"));
}

#[test]
fn mermaid_stays_code_with_a_note() {
    let site = Site::new().file("_pages/home.md", "```mermaid\ngraph TD\n```\n");
    site.run("build --strict").succeeds().says("note[not-drawn]").says("Mermaid");
    assert_eq!(site.html("_site/index.html").texts("pre"), ["graph TD\n"]);
}
