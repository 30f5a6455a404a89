//! `init --from`: Markdown that the old generator read otherwise than totem does.

use crate::driver::old_site::moved;
use crate::driver::{Html, NONE};

const HUGO: &str = "==> hugo.toml\nbaseURL = 'https://example.org'\n";
const JEKYLL: &str = "==> _config.yml\nurl: https://example.org\n";

#[track_caller]
fn in_hugo(settings: &str, text: &str) -> Html {
    let site = moved(&format!("{HUGO}{settings}\n==> content/a.md\n{text}"));
    assert_eq!(site.findings(), NONE);
    site.html("_site/a/index.html")
}

#[track_caller]
fn in_jekyll(settings: &str, text: &str) -> Html {
    let site = moved(&format!("{JEKYLL}{settings}\n==> a.md\n---\n---\n{text}"));
    assert_eq!(site.findings(), NONE);
    site.html("_site/a.html")
}

#[test]
fn emoji_are_written_where_the_old_site_showed_them() {
    let text = "Hi :wave::ocean: `:wave:` 10:100:5 :no_such_name:";
    let expected = ["Hi 👋🌊 :wave: 10:100:5 :no_such_name:"];
    assert_eq!(in_hugo("enableEmoji = true", text).texts("main p"), expected);
    assert_eq!(in_jekyll("plugins: [jemoji]", text).texts("main p"), expected);
    in_hugo("", text).lacks("👋");
}

#[test]
fn hard_wraps_become_breaks() {
    let text = "One\ntwo\n\n> Three\n> four\n\n```\nfive\nsix\n```\n";
    let page = in_hugo("[markup.goldmark.renderer]\nhardWraps = true", text);
    assert_eq!(page.count("main br"), 2);
    assert_eq!(page.texts("main code"), ["five\nsix\n"]);
    assert_eq!(in_jekyll("kramdown: {hard_wrap: true}", text).count("main br"), 2);
    assert_eq!(in_jekyll("", text).count("main br"), 0);
}

/// Hugo 0.168 and Jekyll 4.3 give these ids.
#[test]
fn a_heading_keeps_its_old_id() {
    let text = "## C & Go\n\n## a_b - c.d\n\n## 你好，世界\n\n## Tides\n\n## Tides\n\n## Own {#mine}\n\n[Go](#c--go)";
    for page in [in_hugo("", text), in_jekyll("", text)] {
        for id in ["c--go", "a_b---cd", "你好世界", "tides", "tides-1", "mine"] {
            assert_eq!(page.count(&format!("[id='{id}']")), 1, "{id}");
        }
        page.lacks("{#");
    }
}

#[test]
fn kramdowns_tables_need_no_header() {
    for (text, header, cells) in [
        ("| a | b |\n| c | `d` |\n", "", "a b c d"),
        ("a | b\nc | d\n{: .wide}\n", "", "a b c d"),
        ("|---+---|\n| A | B |\n|---|---|\n| a | b |\n|===|\n| c | d |\n", "A B", "a b c d"),
        ("| A | B |\n|---|\n| a | b | c |\n", "A B", "a b c"),
        ("Home | About\n", "", ""),
        ("If $|a|$ is\nas `b|c` or $|d|$\n", "", ""),
    ] {
        let page = in_jekyll("", text);
        assert_eq!(page.texts("th").join(" ").trim(), header, "{text}");
        assert_eq!(page.texts("td").join(" "), cells, "{text}");
    }
}

#[test]
fn a_block_of_html_ends_at_its_end_tag_as_in_kramdown() {
    let page = in_jekyll(
        "",
        "<div>\n  <div>A</div>\n\n    <p class=\"inner\">B</p>\n\n    <p class=\"inner\">C</p>\n</div>\n\
         <h3>D</h3>\nSome *text*\n\n    <p>code</p>\n",
    );
    assert_eq!(page.texts(".inner, main em"), ["B", "C", "text"]);
    assert_eq!(page.texts("main code"), ["<p>code</p>\n"]);
    let page =
        in_jekyll("", "<br>\n*A*\n\n<pre>\n*B*\n</pre>\n\n<script>\nlet c = 1 * 2 * 3\n</script>");
    assert_eq!(page.texts("main em, main pre"), ["A", "*B*\n"]);
}

#[test]
fn formulas_are_on_wherever_the_old_site_drew_them() {
    const SCRIPT: &str = "<script src=\"mathjax.js\"></script>";
    let keyed = "==> keyed.md\n---\nmathjax: true\n---\n$y$\n";
    let optional =
        format!("==> _includes/head.html\n{{% if page.mathjax %}}{SCRIPT}{{% endif %}}\n");
    for (files, text, count) in [
        (format!("==> _includes/head.liquid\n{SCRIPT}\n{keyed}"), "$x$", 1),
        ("enable_math: true".into(), "$x$", 1),
        (format!("{optional}{keyed}"), "From $HOME/$USER", 0),
        (format!("{optional}{keyed}"), "$x$ and $\\alpha$", 2),
        (String::new(), "$$x$$", 1),
    ] {
        assert_eq!(in_jekyll(&files, text).count("math"), count, "{files} {text}");
    }
    let theme = format!("==> themes/a/layouts/partials/head.html\n{SCRIPT}");
    assert_eq!(in_hugo(&theme, "$x$").count("math"), 1);
    assert_eq!(in_hugo("[params.article]\nmath = true", "$x$").count("math"), 1);
}

#[test]
fn a_themes_class_for_a_box_makes_a_callout() {
    for (text, selector) in [
        ("> It is\n> *low*.\n{: .prompt-tip }\n", ".callout.tip"),
        ("It is\n*low*.\n{: .notice--danger}\n\nBelow", ".callout.caution"),
        ("{: .box-note}\nIt is *low*.", ".callout.note"),
        ("1. One\n\n   > It is *low*.\n   {: .prompt-warning }\n", "li > .callout.warning"),
        ("It is *low*.\n{: .mine}", "p.mine"),
    ] {
        assert_eq!(in_jekyll("", text).texts(&format!("{selector} em")), ["low"], "{text}");
    }
}

#[test]
fn a_formula_that_only_mathjax_read_is_drawn_or_gets_a_finding() {
    let page =
        in_jekyll("enable_math: true", "$ \\rho $, $a$ or $ b $, for $ 5 or $ 6, and `$ a_b $`");
    assert_eq!(page.count("math"), 3);
    page.holds("$ 5 or $ 6").holds("$ a_b $");
    assert_eq!(in_jekyll("", "\\begin{equation}\nx\n\\end{equation}").count("math"), 1);
    let page = in_jekyll("", "$$\n\\gdef \\v #1{\\vec{#1}}\n$$\n\n$$\n\\v{x}\n\n= y\n\n$$\n\nText");
    assert_eq!(page.count("math mover"), 1);
    for (name, text) in [("a.md", "<div>\nIf \\( n \\neq 4 \\)\n</div>"), ("a.html", "$x^2$")] {
        let site = moved(&format!("{JEKYLL}enable_math: true\n==> {name}\n---\n---\n{text}"));
        site.run("lint").fails().says("Move the formulas");
    }
}

/// Jekyll 4.3 reads both of these.
#[test]
fn a_quoted_value_may_go_on_at_the_start_of_a_line() {
    let site = moved(&format!(
        "{JEKYLL}title: 'Tide\nNotes'\n==> a.md\n---\ntitle: \"Low\nWater\" # Short\n---\nText"
    ));
    assert_eq!(site.html("_site/a.html").texts(".site-title, h1"), ["Tide Notes", "Low Water"]);
}

#[test]
fn a_link_to_a_post_may_have_spaces_in_its_name() {
    let page = in_jekyll(
        "==> _posts/2024-01-15-Low Water.md\n---\n---\n",
        "[A]({% post_url 2024-01-15-Low Water %})",
    );
    assert_eq!(page.values("main a", "href"), ["2024/01/15/Low-Water.html"]);
}

#[test]
fn markdown_below_each_of_several_tags_is_read() {
    for (text, expected) in [
        ("<br>\n*A*", &["A"][..]),
        (
            "<h3>One</h3>\n*A* <b>and</b>\n*B* `<div>`\n<h3>Two</h3>\n*C*\n\n    <p>code</p>",
            &["A", "B", "C"],
        ),
    ] {
        let page = in_jekyll("", text);
        assert_eq!(page.texts("main em"), expected, "{text}");
        assert_eq!(page.count("main p"), expected.len().min(2), "{text}");
        assert_eq!(page.count("main pre"), usize::from(text.contains("code")), "{text}");
    }
}
