//! How totem adapts to the site's own CSS: the colour scheme, the column, layers and routing.

use std::sync::LazyLock;

use crate::driver::picture::{Jpeg, photograph};
use crate::driver::{Html, Site};

const LIGHT: &str = ":root{color-scheme:light}";
const DARK: &str = "@media screen{:root{color-scheme:dark}";
const EITHER: &str = "@media screen and (prefers-color-scheme:dark){:root{";

/// A site with the default theme, whose head ends with `head`.
fn with_head(head: &str) -> Site {
    let header = format!("<head><totem-include part='default-theme' />{head}</head><body><main>");
    Site::themed()
        .file("_pages/home.md", "")
        .file("_parts/header.html", header)
        .file("static/white.css", "body { background: #fff }")
        .file("static/black.css", "body { background: #111 }")
}

fn with_css(css: &str) -> Site {
    Site::themed().file("_pages/home.md", "").file("static/style.css", css)
}

#[track_caller]
fn assert_scheme(site: &Site, expected: &str, case: &str) {
    site.build_with("--both");
    for file in ["_site/index.html", "_site/totem.css"] {
        let text = site.text(file);
        let found: Vec<&str> =
            [LIGHT, DARK, EITHER].into_iter().filter(|rule| text.contains(rule)).collect();
        assert_eq!(found, [expected], "{case}");
    }
}

#[test]
fn the_last_sheet_that_applies_on_a_screen_sets_the_scheme() {
    let white = "<link rel=stylesheet href=white.css>";
    let black = "<link rel=stylesheet href=black.css>";
    let black_if = |attributes: &str| format!("{white}<link href=black.css {attributes}>");
    for (head, expected) in [
        (format!("{white}{black}"), DARK),
        (format!("{black}{white}"), LIGHT),
        (format!("{white}{black}{white}"), LIGHT),
        (format!("{white}<style>body {{ background: #111 }}</style>"), DARK),
        (format!("<style>body {{ background: #111 }}</style>{white}"), LIGHT),
        (format!("{black}<style media=print>body {{ background: #fff }}</style>"), DARK),
        (format!("{black}<link rel=stylesheet href=white.css media=PRINT>"), DARK),
        (black_if("rel=stylesheet media='print and (color)'"), LIGHT),
        (black_if("rel=stylesheet media='not screen'"), LIGHT),
        (black_if("rel=stylesheet media='print, only screen'"), DARK),
        (black_if("rel=stylesheet media='not print'"), DARK),
        (black_if("rel=stylesheet media=print onload=\"this.media='all'\""), DARK),
        (black_if("rel=stylesheet media='(prefers-color-scheme: dark)'"), EITHER),
        (black_if("rel='alternate stylesheet' title=Night"), LIGHT),
        (black_if("rel=stylesheet disabled"), LIGHT),
        (format!("<link rel=stylesheet href='https://example.com/fonts.css'>{black}"), DARK),
        ("<style>@import 'white.css'; @import 'black.css';</style>".into(), DARK),
        ("<style>@import 'black.css'; @import 'white.css' print;</style>".into(), DARK),
        ("<style>@import 'black.css'; @import 'white.css' layer(base);</style>".into(), DARK),
        ("<style>@import 'white.css'; body { background: #111 }</style>".into(), DARK),
        ("<style>body { background: #111 } @import 'white.css';</style>".into(), DARK),
    ] {
        assert_scheme(&with_head(&head), expected, &head);
    }
}

#[test]
fn the_sheet_beside_the_header_follows_those_in_its_head() {
    let site = with_head("<link rel=stylesheet href=white.css>")
        .file("_parts/header.css", "body { background: #111 }");
    assert_scheme(&site, DARK, "header.css");
}

#[test]
fn the_declaration_that_wins_the_cascade_sets_the_scheme() {
    for (css, expected) in [
        ("@import 'style.css'; body { background: #111 }", DARK),
        ("body { background: #111 !important } body { background: #fff }", DARK),
        ("html body { background: #111 } body { background: #fff }", DARK),
        (":root { --background: #111 } html { --background: #fff }", DARK),
        ("body { background: #111 } :root { --background: #fff }", DARK),
        ("body { background: #111 } @layer late { body { background: #fff } }", DARK),
        (
            "@layer a, b; @layer b { body { background: #111 } } @layer a { body { background: #fff } }",
            DARK,
        ),
        (
            "@layer a { body { background: #111 !important } } body { background: #fff !important }",
            DARK,
        ),
        (
            "@media screen { BODY { background: #111 } } @media print { body { background: #fff } }",
            DARK,
        ),
        (":is(html, body) { background: #111 url(data:,) }", DARK),
        (":root { --Paper: #111; --paper: #fff } body { background: var(--Paper) }", DARK),
        ("body { background: var(--unset, #111) }", DARK),
        ("/* prefers-color-scheme */ body { background: #111 }", DARK),
        (
            "body { background: #fff } @media (prefers-color-scheme: dark) { img { opacity: .8 } }",
            LIGHT,
        ),
        ("body { background: #fff } body.night, .night body { background: #111 }", LIGHT),
        ("body { background: #fff; &.night { background: #111 } }", LIGHT),
        (
            "body { background: #fff; @media (prefers-color-scheme: dark) { background: #111 } }",
            EITHER,
        ),
        (":root { --a: var(--b); --b: var(--a) } body { background: var(--a) }", EITHER),
    ] {
        assert_scheme(&with_css(css), expected, css);
    }
}

#[test]
fn a_picture_is_sized_for_the_column_unless_a_rule_may_widen_it() {
    static HEAVY: LazyLock<Vec<u8>> = LazyLock::new(|| Jpeg::default().of(&photograph(1000, 800)));
    let site = with_css("")
        .settings("picture_widths = [400]")
        .file("_pages/home.md", "![A](a.jpg)")
        .file("static/a.jpg", &*HEAVY);
    let in_column = "auto, (min-width: 42.5rem) 40rem, 100vw";
    for (css, expected) in [
        (":root{--width:80rem} /* wider */", "auto, 100vw"),
        ("/* wider */ body { MAX-WIDTH: none }", "auto, 100vw"),
        ("@media (min-width: 60em) { figure { inline-size: 120% } }", "auto, 100vw"),
        ("pre { border-width: 2px }", in_column),
        ("/*\n:root { --width: 80rem }\n*/", in_column),
        ("@media (max-width: 30em) { h1 { font-size: 1rem } }", in_column),
        ("@media print { body { max-width: none } }", in_column),
        ("img { max-width: 100% } .avatar { width: 3rem } a::after { width: 100vw }", in_column),
        ("@keyframes grow { to { width: 100vw } }", in_column),
    ] {
        site.write("static/style.css", css);
        assert_eq!(site.build().values("img", "sizes"), [expected], "{css}");
    }
}

#[test]
fn totems_layer_is_named_first_only_if_the_site_has_layers() {
    for (css, expected) in [
        ("@LAYER base { p { margin: 0 } }", true),
        ("@import 'data:text/css,' layer(base);", true),
        ("/* no @layer here */ p::after { content: '@layer' }", false),
    ] {
        let site = with_css(css);
        site.build();
        assert_eq!(
            site.text("_site/index.html").contains("<style>@layer totem;</style>"),
            expected,
            "{css}"
        );
    }
}

#[test]
fn routing_overrides_the_sites_own_only_where_a_selector_uses_the_target() {
    let shows_sections = |page: &Html| page.texts("style").concat().contains("--section-display");
    let shows_nested =
        |page: &Html| page.texts("style").concat().contains(":not([style*=display])");
    for (css, expected) in [
        ("section:not(:target) { display: none }", (true, true)),
        ("main SECTION[id]:NOT( :TARGET ) { display: none }", (true, true)),
        ("main > /* only these */ section:not(:target) { display: none }", (true, false)),
        ("section:not(:target) h2 { color: grey }", (true, false)),
        ("/* section:not(:target) */ a[title=':target'] { color: red }", (false, false)),
    ] {
        let page = with_css(css).build();
        assert_eq!((shows_sections(&page), shows_nested(&page)), expected, "{css}");
    }
}
