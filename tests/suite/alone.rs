//! A source keeps its head, its styles and its scripts to itself. `tests/browser` judges the looks.

use crate::driver::{NONE, Site};

fn two(source: &str) -> Site {
    Site::new().file("_pages/a.html", source).file("_pages/b.html", source)
}

#[test]
fn a_document_keeps_its_head_and_the_attributes_of_its_roots() {
    let source = "<html lang=fr class=a><head><script src=s.js></script><link rel=icon href=no.png></head><body class=b dir=rtl style='color:red'><p>Mer";
    let site = Site::new().file("_pages/a.html", source).file("_pages/s.js", "");
    assert_eq!(
        site.build().texts(
            "script[src='s.js'] + #a.a.b[lang=fr][dir=rtl][style='color:red'] > :first-child"
        ),
        ["Mer"]
    );
    assert_eq!(site.published(), ["s.js"]);
}

#[test]
fn a_finished_document_gets_no_added_heading() {
    for (source, expected) in [
        ("<title>Gear sums</title><h1>Gears</h1>", &["Gears"][..]),
        ("<title>Gear sums</title><div><h1>Gears</h1></div>", &["Gears"]),
        ("<!DOCTYPE html><title>Gear sums</title><style></style>", &[]),
        ("<title>Gear sums</title><p>Text", &["Gear sums"]),
    ] {
        for path in ["_pages/home.html", "_posts/2024-01-01-a.html"] {
            assert_eq!(
                Site::themed().file("_pages/home.html", "").file(path, source).build().texts("h1"),
                expected,
                "{path}: {source}"
            );
        }
    }
}

#[test]
fn an_empty_header_and_no_theme_both_give_a_valid_bare_page() {
    for site in
        [Site::new().file("_parts/header.html", ""), Site::empty().settings("theme = false")]
    {
        let page = site.file("_pages/home.html", "<p>Only").file("_parts/footer.html", "").build();
        assert!(page.text.starts_with("<!DOCTYPE html>"));
        assert_eq!((page.count("html[lang] > head > title"), page.count("body *")), (1, 2));
        page.lacks("--accent").lacks("<script");
    }
}

#[test]
fn what_many_pages_link_is_stored_once() {
    let site = Site::new().file("_pages/s.css", "#out{content:'zzcss'}").file("_pages/s.js", "0");
    for number in 0..30 {
        site.write(
            &format!("_pages/p{number}.html"),
            "<!DOCTYPE html><link rel=stylesheet href=s.css><p id=out><script src=s.js></script>",
        );
    }
    for flags in ["--strict", "--strict --inline"] {
        let page = site.build_with(flags);
        assert_eq!((page.text.matches("zzcss").count(), page.count("script")), (1, 1));
    }
    site.build_with("--split --strict");
    assert_eq!(site.published().iter().filter(|path| path.starts_with("totem-")).count(), 1);
}

#[test]
fn what_the_header_links_is_not_added_again() {
    let tags = "<link rel=stylesheet href=/s.css><link rel=stylesheet href=//example.com/a.css><script src=/s.js></script>";
    let site = two(&format!("<head>{tags}"))
        .file("_parts/header.html", tags)
        .file("static/s.css", "zz{}")
        .file("static/s.js", "");
    let page = site.build();
    assert_eq!((page.lacks("zz").count("[rel=stylesheet]"), page.count("script")), (2, 1));
}

#[test]
fn a_remote_sheet_is_kept_as_released_and_reported() {
    let link = "<link rel=stylesheet href=https://example.com/a.css>";
    let site = Site::new()
        .file("_pages/a.html", format!("<head>{link}"))
        .file("_pages/b.html", link.replace("a.css", "b.css"));
    assert_eq!(
        site.findings(),
        ["_pages/a.html:1:7 not-isolated", "_pages/b.html:1:1 not-isolated"]
    );
    site.build_with("").lacks("a.css").holds("b.css");
    site.build_with("--split --strict");
    site.html("_site/a/index.html").holds("https://example.com/a.css");
}

#[test]
fn a_repeated_name_and_a_look_up_that_cannot_follow_its_id_are_reported() {
    for (code, column) in [
        ("const n = 1", 25),
        ("{ const id = 'out'; document.getElementById(id) }", 33),
        ("document.getElementById('ou' + 't')", 44),
        ("out.append(1)", 19),
    ] {
        let site = two(&format!("<p id=out><script>{code}</script>"));
        assert_eq!(site.findings(), [format!("_pages/b.html:1:{column} not-isolated")], "{code}");
        site.build_with("--split --strict");
    }
    for code in [
        "{ const out = document.getElementById('out'); out.append('out') }",
        "function same() {}",
        "// const n",
        "for (let n;;) break",
    ] {
        assert_eq!(two(&format!("<p id=out><script>{code}</script>")).findings(), NONE, "{code}");
    }
    assert_eq!(two("<script type=module>const n = 1</script>").findings(), NONE);
    let shared = two("<p id=out><script src=s.js></script>").file("_pages/s.js", "$('#out')");
    assert_eq!(shared.findings(), ["_pages/s.js:1:5 not-isolated"]);
}

#[test]
fn a_split_page_keeps_its_written_ids_and_the_prefixed_ones_as_anchors() {
    let site = two("<p id=out><a href=#out>Here</a>");
    site.build_with("--split --strict");
    let page = site.html("_site/b/index.html");
    assert_eq!(
        (page.values("#b [id]", "id"), page.values("#b a", "href")),
        (vec!["out", "b:out"], vec!["#out"])
    );
}

#[test]
fn a_link_to_text_leads_to_its_section() {
    let site = Site::new()
        .file("_pages/about.md", "Tide")
        .file("_pages/home.md", "[x](about.md#:~:text=tide)");
    assert_eq!(site.build().values("#home a", "href"), ["#about"]);
    assert_eq!(
        site.build_with("--split --strict").values("#home a", "href"),
        ["about/index.html#:~:text=tide"]
    );
}

#[test]
fn a_link_to_the_top_in_the_footer_is_reported_with_a_remedy_that_works() {
    let link = "<a class=up href=#top>Top</a>";
    let site = two("").file("_parts/footer.html", link);
    site.run("lint").fails().says("outside-section").says("_parts/page.html");
    let site = site
        .file("_parts/footer.html", "")
        .file("_parts/page.html", format!("{{PAGE_CONTENT}}{link}"));
    assert_eq!(site.build().destinations(".up"), ["home", "a", "b"]);
}

#[test]
fn css_from_parts_stays_site_wide_and_a_linked_sheet_cannot_end_its_element() {
    let site = Site::new()
        .file("_parts/card.html", "<style>p{color:red}</style>")
        .file("_pages/s.css", "p{content:'</style><b>'}")
        .file(
            "_pages/a.html",
            "<totem-include part=card /><link rel=stylesheet href=s.css media='}{'>",
        );
    assert_eq!(
        site.build().holds("<style>p{color:red}</style>").holds("@media not all").count("b"),
        0
    );
}

#[test]
fn sheets_that_nest_or_import_without_end_are_refused_or_cut_short() {
    Site::new().file("_pages/a.html", format!("<style>{}</style>", "a{".repeat(100_000))).build();
    let site = Site::new().file("_pages/a.html", "<link rel=stylesheet href=0.css>");
    (0..25).for_each(|n| {
        site.write(&format!("_pages/{n}.css"), format!("@import '{}.css';", (n + 1) % 25).repeat(3))
    });
    site.run("build").fails().says("more than 1000 sheets");
}

#[test]
fn a_frame_loads_its_own_section_and_not_the_whole_site() {
    let site = two("<iframe src=nav/top.html></iframe>").file("_pages/nav/top.html", "<p>Menu");
    assert_eq!(site.build().values("iframe", "src"), ["nav--top.framed.html#nav/top"; 2]);
    assert_eq!(site.html("_site/nav--top.framed.html").sections(), ["nav/top"]);
}

fn document(head: &str) -> String {
    format!("<!DOCTYPE html><head>{head}</head><p id=out>")
}

#[test]
fn only_a_whole_name_gets_an_alias() {
    let css = "@font-face{font-family:Gothic} @keyframes loading{} \
               p{font-family:MS Gothic;--t:\"loading\";font:large Gothic;animation:loading}";
    let page =
        Site::new().file("_pages/a.html", document(&format!("<style>{css}</style>"))).build();
    page.holds("font-family:MS Gothic;--t:\"loading\";font:large _gothic-")
        .holds("animation:_loading-");
}

#[test]
fn the_bodys_scroll_bar_is_the_windows() {
    let source = document("<style>body::-webkit-scrollbar{width:1px}</style>");
    let styles = Site::new().file("_pages/a.html", source).build().texts("style");
    assert!(styles.last().unwrap().starts_with("html:where("), "{styles:?}");
}

#[test]
fn a_sheet_that_applies_itself_once_loaded_applies() {
    for link in [
        "<link rel=stylesheet href=s.css media=print onload=\"this.media='all'\">",
        "<link rel=preload as=style href=s.css onload=\"this.rel='stylesheet'\">",
    ] {
        let site = Site::new().file("_pages/a.html", document(link)).file("_pages/s.css", "zz{}");
        site.build().holds("zz:where").lacks("@media print{zz");
    }
}

#[test]
fn a_font_service_and_a_sheet_that_every_page_links_are_linked_once() {
    let font = "<link rel=stylesheet href=https://fonts.googleapis.com/css?family=Inky>";
    let site = two(&document(font)).file("_pages/c.md", "");
    assert_eq!(site.build().count("link[href*=Inky]"), 1);
    let site = two(&document("<link rel=stylesheet href=https://example.com/a.css>"))
        .settings("theme = false");
    assert_eq!(site.build().count("link[href$='a.css']"), 1);
    assert_eq!(site.file("_pages/c.html", document("")).findings().len(), 2);
}

#[test]
fn a_rewritten_script_loses_its_old_hash() {
    let site = Site::new()
        .file("_pages/a.html", "<p id=out>")
        .file("_pages/b.html", "<p id=out><script src=s.js integrity=sha256-old></script>")
        .file("_pages/s.js", "$('#out')");
    assert_eq!(site.build().values("script[src='s.totem.js']", "integrity"), [""]);
}

#[test]
fn a_shared_script_is_not_deferred_if_any_page_needs_it_at_once() {
    let site = Site::new()
        .file("_pages/a.html", document("<script defer src=lib.js></script>"))
        .file("_pages/b.html", document("<script src=lib.js></script><script>lib()</script>"))
        .file("_pages/lib.js", "");
    let page = site.build();
    assert_eq!((page.count("script[src]"), page.count("script[defer]")), (1, 0));
}
