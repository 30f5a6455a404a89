//! Highlighting, math and diagrams.

use crate::driver::{Site, rendered};

const RUST: &str = "```rust,ignore\n// <a>\nfn f() { \"{A_B}\" }\n```";

#[test]
fn fenced_code_gets_short_classes_and_keeps_its_text() {
    let site = Site::new().file("_pages/a.md", RUST);
    let page = site.build();
    assert_eq!(page.texts("pre.hl"), ["// <a>\nfn f() { \"{A_B}\" }\n"]);
    assert_eq!(page.texts(".hc, .hk, .hf, .hs"), ["// <a>", "fn", "f", "\"{A_B}\""]);
    page.holds(".hl .hk{");
}

#[test]
fn a_rebuild_takes_coloured_code_from_the_cache() {
    let site = Site::new().file("_pages/a.md", "```lua\nlocal a\n```");
    let first = site.build();
    // Colouring again would write the entry again, with today's time.
    site.backdate(".totem-cache", 0);
    let times = || {
        let names = site.files(".totem-cache").into_keys().filter(|name| name != ".gitignore");
        let times =
            names.map(|name| site.path(".totem-cache").join(name).metadata().unwrap().modified());
        Vec::from_iter(times.map(Result::unwrap))
    };
    let before = times();
    assert_eq!(site.build().text, first.text);
    assert!(!before.is_empty() && times() == before);
}

#[test]
fn plain_code_brings_no_css() {
    for (setting, source) in [("highlight = false", RUST), ("", "```klingon\nfn\n```")] {
        let page = Site::new().settings(setting).file("_pages/a.md", source).build();
        assert_eq!(page.lacks(".hk").count("pre > code[class^=language-]:not(:has(*))"), 1);
    }
}

#[test]
fn math_is_on_by_setting_or_by_front_matter() {
    for (setting, matter, formulas) in [
        ("", "", 0),
        ("math = true", "", 2),
        ("", "math: true", 2),
        ("math = true", "math: false", 0),
    ] {
        let source = format!("---\n{matter}\n---\n$a_1^2$ and `$b$`\n\n$$\\frac{{1}}{{2}}$$");
        let page = Site::new()
            .settings(setting)
            .file("_pages/a.md", source)
            .build_with(if formulas > 0 { "--strict" } else { "" });
        assert_eq!(page.count("math msubsup, math[display=block] mfrac"), formulas);
    }
}

#[test]
fn a_pikchr_fence_becomes_svg_whose_labels_stay_text() {
    let html = rendered("md", "```pikchr\nbox \"<b>&\"; arrow\n```");
    assert!(html.contains("<svg") && html.contains("&lt;b&gt;&amp;"), "{html}");
}

#[test]
fn bad_tex_and_bad_pikchr_are_reported_at_their_lines() {
    let source = "---\nmath: true\n---\nA $x + \\nosuch$\n\n```pikchr\nbox\nbox box box\n```";
    let site = Site::new().file("_pages/a.md", source);
    assert_eq!(site.findings(), ["_pages/a.md:4:8 bad-math", "_pages/a.md:8:1 bad-diagram"]);
    assert_eq!(site.build_with("").texts("code"), ["$x + \\nosuch$", "box\nbox box box\n"]);
}

#[test]
fn a_repeated_line_is_coloured_by_where_it_stands() {
    let source = "```swift\nlet a = 1\n/*\nlet a = 1\n*/\nlet a = 1\n```\n```klingon\nlet a = 1\n```\n```lua\nb = [[\nlet a = 1\n]]\n```";
    let site = Site::new().file("_pages/a.md", source);
    for _ in ["cold", "from the cache"] {
        let page = site.build();
        assert_eq!(page.texts(".language-swift .hk"), ["let", "let"]);
        assert_eq!(page.texts(".language-klingon *, .language-lua .hs"), ["[[\nlet a = 1\n]]"]);
    }
}
