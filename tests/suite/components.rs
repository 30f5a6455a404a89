//! MDX and Vue in a book: imports go, and a component shows its text.

use crate::driver::{NONE, Site};

#[test]
fn code_that_only_the_tool_ran_is_not_shown() {
    let site = Site::book(&[
        (
            "a.mdx",
            "import zzA from '@theme/A';\nimport {\n  zzB,\n} from \"b\"\nimport './zzC.css'\n\n\
             export const zzD = () => {\n\n  return 1\n}\n\nOne{/* zzE */}.\n\n\
             import taxes come from \"abroad\" too\n\n```js\nimport kept from 'kept'\n{/* kept */}\n```\n",
        ),
        ("b.md", "<script setup>\nimport zzF from 'f'\n</script>\n\nexport duties rose.\n"),
    ]);
    let html = site.build();
    assert!(site.marked_words().is_empty());
    assert_eq!(
        html.texts("section > p"),
        ["One.", "import taxes come from \"abroad\" too", "export duties rose."]
    );
    assert_eq!(html.texts("pre"), ["import kept from 'kept'\n{/* kept */}\n"]);
}

#[test]
fn tabs_show_every_item_however_they_are_indented() {
    let html = Site::book(&[(
        "a.mdx",
        "<Tabs\n  values={[{label: 'a > b'}]}\n>\n  <TabItem value=\"js\" label=\"JavaScript\">\n\
         ```js\nif (a) {\n    b\n}\n```\n  </TabItem>\n  <TabItem value=\"py\">\n\n        \
         It is *easy*.</TabItem>\n</Tabs>\nAfter.\n",
    )])
    .build();
    assert_eq!(html.texts(".tab > *"), ["JavaScript", "if (a) {\n    b\n}\n", "py", "It is easy."]);
    assert_eq!(html.texts("section > p"), ["After."]);
}

#[test]
fn each_unknown_kind_shows_its_text_and_gets_one_finding() {
    let listing = "<Listing number=\"1-2\" caption=\"A `Box<T>`\">\n\nInside.\n\n</Listing>\n";
    let site = Site::book(&[
        (
            "a.md",
            &format!("Text.\n\n{listing}\nA <Term>word</Term> <Badge text=\"new\" /> `<Code />`\n"),
        ),
        ("b.md", &format!("{listing}\n<X data={{rows}} /><BR/><TT>t</TT><KBD>k</KBD>\n")),
    ]);
    let expected = [
        "_pages/a.md:3:1 foreign-syntax",
        "_pages/a.md:9:3 foreign-syntax",
        "_pages/b.md:7:1 foreign-syntax",
    ];
    assert_eq!(site.findings(), expected);
    let html = site.build_with("");
    assert_eq!(html.texts("#b .tab p"), ["Listing 1-2 · A Box<T>", "Inside."]);
    assert_eq!(html.texts("#home > p"), ["Text.", "A word new  <Code />"]);
}

#[test]
fn html_in_the_manner_of_jsx_becomes_html() {
    let page = "<div className=\"wide\" style={{color: 'red'}}>\n\n\
                <img src={require('./a.svg').default} alt=\"\" width={20} />\n\n</div>\n\n\
                See <Link to=\"b.mdx\">B</Link>.\n";
    let html = Site::book(&[("a.mdx", page), ("b.mdx", "B"), ("a.svg", "<svg/>")]).build();
    assert_eq!(html.values("div.wide img[width='20']", "src"), ["a.svg"]);
    assert_eq!(html.destinations("#home > p a"), ["b"]);
}

#[test]
fn imported_markdown_is_an_include() {
    let site = Site::book(&[("a.mdx", "import Intro from '../_intro.mdx'\n\n<Intro />\n")]);
    let html = site.file("_intro.mdx", "import A from 'a'\n\n*Shared.*\n").build();
    assert_eq!(html.texts("section > p"), ["Shared."]);
}

#[test]
fn any_other_site_has_no_mdx() {
    let site = Site::new().file("_pages/a.mdx", "zzText").file("_pages/b.md", "import a from 'a'");
    site.build().holds("import a from 'a'").lacks("zzText");
    assert_eq!(site.published(), NONE);
}

#[test]
fn a_badge_is_no_part_of_a_headings_id() {
    let page = "## Tides <Badge text=\"new\" />\n\n## Ebb %{#low}%\n\n[a](#tides) [b](#low)\n";
    let html = Site::book(&[("a.md", page)]).build();
    assert_eq!(html.values("section > p > a", "href"), ["#home:tides", "#low"]);
    html.lacks("%{");
}

#[test]
fn a_headings_id_in_a_book_runs_to_the_next_space() {
    let page = "# T\n\n## A {#v1.2}\n\n## B {#2nd}\n\n## C %{#c≤4}%\n\n## D { #site.url .wide }\n\n\
                ## E {#e\"&x}\n\n## F {#}\n\n[a](#v1.2) [b](#2nd) [c](#c≤4) [d](#site.url)\n";
    let html = Site::book(&[("a.md", page)]).build();
    assert_eq!(html.values("h2", "id"), ["v1.2", "2nd", "c≤4", "site.url", "e\"&x", "home:f"]);
    assert_eq!(html.values("h2.wide", "id"), ["site.url"]);
    html.holds("F {#}").lacks("A {");
}

#[test]
fn outside_a_book_a_dot_after_a_headings_id_begins_a_class() {
    let html = Site::new().file("_pages/a.md", "## A {#tides.wide}\n").build();
    assert_eq!(html.values("h2.wide", "id"), ["tides"]);
}

#[test]
fn a_definition_with_no_term_is_reported_in_a_book() {
    let page = ": ) A smile.\n\n<!-- tide -->\n\n:   The tide.\n\nEbb\n\n:   The falling tide.\n";
    assert_eq!(Site::book(&[("a.md", page)]).findings(), ["_pages/a.md:5:1 foreign-syntax"]);
    assert_eq!(Site::new().file("_pages/home.md", page).findings(), NONE);
}

#[test]
fn a_tag_may_span_lines_in_a_container_and_may_hold_markdown() {
    let page = ":::tip\n<img\n  alt=\"\"\n  style={{top: 0}}\n  src=\"a.svg\"\n/>\n:::\n\n\
                <figure markdown>\n  ![b](a.svg)\n  <figcaption>B</figcaption>\n</figure>\n";
    let html = Site::book(&[("a.md", page), ("a.svg", "<svg/>")]).build();
    assert_eq!(html.values(".tip img, figure img", "src"), ["a.svg", "a.svg"]);
}
