//! Highlighting, math and diagrams.

use crate::driver::{Site, rendered};

const RUST: &str = "```rust,ignore\n// <a>\nfn f() { \"{A_B}\" }\n```";

#[test]
fn fenced_code_gets_short_classes_and_keeps_its_text() {
    let site = Site::new().file("_pages/a.md", RUST);
    let page = site.build();
    assert_eq!(page.texts("pre.hl"), ["// <a>\nfn f() { \"{A_B}\" }\n"]);
    assert_eq!(page.texts(".hc, .hk, .hf, .hs"), ["// <a>\n", "fn", "f", "\"{A_B}\""]);
    assert_eq!(site.build().holds(".hl .hk{").text, page.text);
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
