//! Other tools' admonitions and tabs, which become callouts in any site.

use crate::driver::{Html, Site, rendered};

fn page(source: &str) -> Html {
    Html::new(rendered("md", source))
}

fn findings(source: &str) -> Vec<String> {
    Site::new().file("_pages/a.md", source).findings()
}

#[test]
fn every_spelling_gives_the_same_callout() {
    let expected = rendered("md", "> [!tip] Why *so*\n>\n> One.\n>\n> Two.\n\nAfter.\n");
    for source in [
        "!!! tip \"Why *so*\"\n\n    One.\n\n    Two.\n\nAfter.\n",
        "!!! tip inline end \"Why *so*\"\n\tOne.\n\n\tTwo.\nAfter.\n",
        "!!!tip Why *so*\n  One.\n\n  Two.\n\nAfter.\n",
        ":::tip Why *so*\nOne.\n\nTwo.\n:::\nAfter.\n",
        "::: TIP Why *so* {open}\n\nOne.\n\nTwo.\n\n:::\n\nAfter.\n",
        ":::tip[Why *so*]\nOne.\n\nTwo.\n::::\nAfter.",
        "/// tip | Why *so*\n    open: true\n\nOne.\n\nTwo.\n\n///\n\nAfter.\n",
    ] {
        assert_eq!(rendered("md", source).trim(), expected.trim(), "{source}");
    }
    let hint = page("{% hint style=\"danger\" %}\nMind it.\n{% endhint %}\nAfter.");
    assert_eq!(hint.texts(".callout.caution p"), ["Danger", "Mind it."]);
}

#[test]
fn some_containers_fold() {
    let html = page("??? note \"A\"\n    a\n???+ note \"B\"\n    b\n\n::: details C\nc\n:::\n");
    assert_eq!(html.texts("details > summary"), ["A", "B", "C"]);
    assert_eq!(html.texts("details[open] > p"), ["b"]);
}

#[test]
fn tabs_are_labelled_blocks_that_all_show() {
    for source in [
        "=== \"Linux\"\n\n    apt\n\n===+ \"macOS\"\n\n    brew\n",
        "//// tab | Linux\napt\n////\n//// tab | macOS\nbrew\n////\n",
        "{% tabs %}\n{% tab title=\"Linux\" %}\napt\n{% endtab %}\n{% tab title=\"macOS\" %}\nbrew\n\
         {% endtab %}\n{% endtabs %}\n",
    ] {
        assert_eq!(page(source).texts(".tab p"), ["Linux", "apt", "macOS", "brew"], "{source}");
    }
    let group = page("::: code-group\n```sh [npm]\na\n```\n```sh [yarn]\nb\n```\n:::\n");
    assert_eq!(group.lacks(":::").texts("figcaption"), ["npm", "yarn"]);
}

#[test]
fn containers_nest_in_one_another_and_in_lists() {
    let html = page(
        "1. Step\n\n    !!! note\n\n        === \"A\"\n\n            ```py\n            if a:\n\n            \
         \tb\n            ```\n\n        Last.\n\n2. :::tip\n   In.\n   :::\n\n\
         ::::warning\n:::tip\nInner.\n:::\nOuter.\n::::\n",
    );
    assert_eq!(html.texts("li > .note > .tab pre"), ["if a:\n\n\tb\n"]);
    assert_eq!(html.texts("li > .note > p"), ["Note", "Last."]);
    assert_eq!(html.texts("ol > li:nth-child(2) > .tip > p"), ["Tip", "In."]);
    assert_eq!(html.texts(".warning > p"), ["Warning", "Outer."]);
    assert_eq!(html.texts(".warning > .tip > p"), ["Tip", "Inner."]);
}

#[test]
fn code_and_prose_open_no_container() {
    for source in [
        "```\n:::tip\na\n:::\n```\n",
        "- ~~~\n  !!! note\n      a\n  ~~~\n",
        "Text.\n\n    !!! note\n        a\n",
        "<pre>\n:::tip\na\n:::\n</pre>\n",
        "!!! What a day\n\nIt was.\n",
        "/// note that this is a comment\n",
    ] {
        assert_eq!(page(source).count(".callout"), 0, "{source}");
    }
    let html = page(":::tip\n```\n:::\n```\nStill in.\n:::\n");
    assert_eq!(html.texts(".tip > :not(.callout-title)"), [":::\n", "Still in."]);
}

#[test]
fn what_is_no_callout_stays_and_is_reported() {
    assert_eq!(findings("::: pkg.Class\n    :docstring:\n"), ["_pages/a.md:1:1 foreign-syntax"]);
    assert_eq!(findings("Text.\n\n:::tip\nNever closed.\n"), ["_pages/a.md:3:1 foreign-syntax"]);
    assert_eq!(findings(&(":::tip\n".repeat(17) + &":::\n".repeat(16))).len(), 1);
}

#[test]
fn a_finding_in_or_after_a_container_keeps_its_line_and_column() {
    let source = "%% c %%\n!!! note\n\n    :::tip\n    See [a](no.md).\n    :::\n\n[b](no.md)\n";
    assert_eq!(findings(source), ["_pages/a.md:5:9 broken-link", "_pages/a.md:8:1 broken-link"]);
}
