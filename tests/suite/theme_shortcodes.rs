//! `init --from`: what popular themes' shortcodes and includes showed is still shown.

use crate::driver::old_site::moved;
use crate::driver::{Html, NONE};

const HUGO: &str = "==> hugo.toml\nbaseURL = 'https://example.org'\n==> static/a.svg\n<svg/>\n\
    ==> static/a.mp4\n==> static/a.mp3\n";
const JEKYLL: &str = "==> _config.yml\nurl: https://example.org\n==> assets/img/a.svg\n<svg/>\n\
    ==> images/b.svg\n<svg/>\n==> assets/a.mp4\n";

#[track_caller]
fn in_hugo(text: &str) -> Html {
    let site = moved(&format!("{HUGO}==> content/a.md\n{text}"));
    assert_eq!(site.findings(), NONE, "{text}");
    site.html("_site/a/index.html")
}

#[track_caller]
fn in_jekyll(keys: &str, text: &str) -> Html {
    let site = moved(&format!("{JEKYLL}==> a.md\n---\n{keys}\n---\n{text}"));
    assert_eq!(site.findings(), NONE, "{text}");
    site.html("_site/a.html")
}

#[test]
fn a_notice_becomes_a_callout() {
    for (text, selector, title) in [
        ("{{< notice tip >}}\nIt is *low*.\n{{< /notice >}}", ".callout.tip", "Tip"),
        ("Above {{<alert \"fire\">}}It is *low*.{{</alert>}} below", ".callout.note", "Note"),
        ("{{% hint danger %}}\n    It is *low*.\n{{% /hint %}}", ".callout.caution", "Danger"),
        (
            "{{< admonition type=warning title=\"Mind it\" >}}\nIt is *low*.\n{{< /admonition >}}",
            ".warning",
            "Mind it",
        ),
        ("1. One\n\n   {{< tip >}}\n   It is *low*.\n   {{< /tip >}}\n2. Two", "li > .tip", "Tip"),
        (
            "{{< collapse summary=\"Why so\" >}}\nIt is *low*.\n{{< /collapse >}}",
            "details",
            "Why so",
        ),
        (
            "{{< tabs >}}\n{{< tab \"Mac OS\" >}}It is *low*.{{< /tab >}}\n{{< /tabs >}}",
            ".tab",
            "Mac OS",
        ),
    ] {
        let page = in_hugo(text);
        assert_eq!(page.texts(&format!("{selector} em")), ["low"], "{text}");
        assert_eq!(page.texts(&format!("{selector} .callout-title")), [title], "{text}");
        page.lacks(":::");
    }
    let page = in_jekyll("", "{% details Why so %}\nIt is *low*.\n{% enddetails %}");
    assert_eq!(page.texts("summary, details em"), ["Why so", "low"]);
}

#[test]
fn a_video_keeps_its_player() {
    for (text, address) in [
        ("{{< youtubeLite id=\"a-1\" label=\"A walk\" >}}", "https://www.youtube.com/embed/a-1"),
        ("{{< bilibili BV1a >}}", "https://player.bilibili.com/player.html?autoplay=0&bvid=BV1a"),
        ("{{< bilibili av12 >}}", "https://player.bilibili.com/player.html?autoplay=0&aid=12"),
        ("{{< video src=\"/a.mp4\" >}}", "../a.mp4"),
        ("{{< audio src=\"/a.mp3\" >}}", "../a.mp3"),
    ] {
        assert_eq!(in_hugo(text).values("iframe, video, audio", "src"), [address]);
    }
    for (text, address) in [
        (
            "{% include video id=\"a1?start=9\" provider=\"youtube\" %}",
            "https://www.youtube.com/embed/a1",
        ),
        ("{% include embed/youtube.html id='a1' %}", "https://www.youtube.com/embed/a1"),
        (
            "{% youtube \"https://www.youtube.com/watch?v=a1&t=3\" %}",
            "https://www.youtube.com/embed/a1",
        ),
        (
            "{% include video.liquid path=\"https://example.com/embed/1\" %}",
            "https://example.com/embed/1",
        ),
        ("{% include video.liquid path=\"assets/a.mp4\" controls=true %}", "assets/a.mp4"),
    ] {
        assert_eq!(in_jekyll("", text).values("iframe, video", "src"), [address]);
    }
}

#[test]
fn a_formula_is_drawn() {
    for (text, selector) in [
        ("A {{< katex >}}a<b>c{{< /katex >}} B", "p > math:not([display])"),
        ("{{< katex display=true >}}\n  x^2\n\n{{< /katex >}}", "math[display=block]"),
        ("{{< katex >}}\nA \\\\(x^2\\\\)", "math"),
        ("{{< math >}}$x^2${{< /math >}}", "math"),
    ] {
        assert_eq!(in_hugo(text).count(selector), 1, "{text}");
    }
}

#[test]
fn the_name_of_an_inline_shortcode_means_nothing_of_a_theme() {
    for name in ["math", "mermaid", "alert"] {
        let text = format!("{{{{< {name}.inline >}}}}\nPlain words.\n{{{{</ {name}.inline >}}}}");
        let site = moved(&format!("{HUGO}==> content/a.md\n{text}"));
        assert_eq!(site.findings().len(), 1, "{name}");
        let page = site.html("_site/a/index.html");
        assert_eq!(page.texts("main p").concat().trim(), "Plain words.", "{name}");
        assert_eq!(page.count("main math, main pre, main .callout"), 0, "{name}");
    }
}

#[test]
fn pictures_keep_their_captions_and_are_found_in_the_themes_folder() {
    let page = in_jekyll(
        "gallery:\n- {url: b.svg, image_path: b.svg, title: Bay}\n\
         feature_row:\n- {image_path: /images/b.svg, title: Walks, excerpt: On *foot*, url: a.html}",
        "<div class=\"row\">\n    {% include figure.liquid path=\"assets/img/a.svg\" title=\"The bay\" \
         caption=\"By [us](https://example.com)\" class=\"img-fluid rounded\" %}\n</div>\n\n\
         {% include gallery caption=\"All of it\" %}\n{% include feature_row %}",
    );
    assert_eq!(page.values("main figure img", "src")[..2], ["assets/img/a.svg", "images/b.svg"]);
    assert_eq!(page.texts(".row figcaption a, main h2 a, main em"), ["us", "Walks", "foot"]);
    page.holds("Bay</figcaption>").holds("All of it").lacks("<pre");
}

#[test]
fn other_shortcodes_keep_their_content_or_become_links() {
    let page = in_hugo(
        "{{< rawhtml >}}\n    <p class=\"raw\">A</p>\n{{< /rawhtml >}}\n\n\
         {{< gallery >}}\n  <img src=\"/a.svg\" alt=\"\">\n{{< /gallery >}}\n\n\
         {{< quote author=\"A sailor\" source=\"The log\" >}}\nB\n{{< /quote >}}\n\n\
         {{< columns >}}\nC\n<--->\nD\n{{< /columns >}}\n\n\
         {{< icon \"star\" >}}{{< button href=\"https://example.com\" >}}Go{{< /button >}}\n\
         {{< github repo=\"a/b\" >}} {{< x user=\"a\" id=\"1\" >}} {{< gist a 2 >}}\n\n\
         {{< mermaid >}}\nA --> B\n{{< /mermaid >}}",
    );
    assert_eq!(
        page.texts(".raw, blockquote p, main code"),
        ["A", "B", "— A sailor, The log", "A --> B\n"]
    );
    assert_eq!(
        page.texts("main a"),
        ["Go", "github.com/a/b", "x.com/a/status/1", "gist.github.com/a/2"]
    );
    assert_eq!(page.count("main img"), 1);
    page.lacks("---");
}

#[test]
fn a_sites_own_meaning_for_such_a_name_wins_or_gets_a_finding() {
    let site = moved(&format!(
        "{HUGO}==> layouts/shortcodes/note.html\n{{{{ if hugo.IsServer }}}}{{{{ .Inner }}}}{{{{ end }}}}\n\
         ==> layouts/shortcodes/tip.html\n<aside>{{{{ .Inner }}}}</aside>\n==> content/a.md\n{}",
        "{{< note >}}zz1{{< /note >}}\n\n{{< tip >}}Own{{< /tip >}}\n\n{{< image src=\"/a.svg\" credit=\"By a friend\" >}}"
    ));
    assert!(!site.leaks("zz1"));
    assert_eq!(site.html("_site/index.html").texts("aside"), ["Own"]);
    assert_eq!(
        site.findings(),
        ["_parts/image.html:1:1 foreign-syntax", "_parts/note.html:1:1 foreign-syntax"]
    );
}

#[test]
fn tabs_keep_their_text_though_their_template_only_tests_it() {
    let page = in_hugo(
        "{{< tabs \"id\" >}}\n{{< tab \"Linux\" >}}It is *low*.{{< /tab >}}\n{{< /tabs >}}\n\
         ==> themes/a/layouts/shortcodes/tabs.html\n{{ if .Inner }}{{ end }}{{ range .Scratch.Get \"tabs\" }}{{ end }}",
    );
    assert_eq!(page.texts(".tab em"), ["low"]);
}
