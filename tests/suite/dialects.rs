//! The Markdown of other generators: what is rendered, what is reported, and what is left alone.

use crate::driver::picture::png;
use crate::driver::{NONE, Site, rendered};

fn note(source: &str) -> Site {
    Site::new().file("_pages/a.md", source)
}

#[track_caller]
fn assert_renders(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(rendered("md", source).replace('\n', ""), *expected, "{source}");
    }
}

#[test]
fn attribute_lists_apply_to_the_element_that_they_touch() {
    assert_renders(&[
        ("Mind it.\n{: .note}", r#"<p class="note">Mind it.</p>"#),
        ("{:.a #b}\nFirst", r#"<p class="a" id="b">First</p>"#),
        ("> Quote\n{: .tip }", r#"<blockquote class="tip"><p>Quote</p></blockquote>"#),
        ("- a\n- {: .x} b\n{: .list}", r#"<ul class="list"><li>a</li><li class="x">b</li></ul>"#),
        ("```\nc\n```\n{: .wide}\n\nNext", r#"<pre class="wide"><code>c</code></pre><p>Next</p>"#),
        (
            "|a|\n|-|\n{: .t}",
            r#"<table class="t"><thead><tr><th>a</th></tr></thead><tbody></tbody></table>"#,
        ),
        (
            "*a*{: title='\"<'}{:.b} `c`{:.d}",
            r#"<p><em title="&quot;&lt;" class="b">a</em> <code class="d">c</code></p>"#,
        ),
        (
            "![a](data:,){: width=\"300\"}",
            r#"<p><img src="data:," alt="a" width="300" loading="lazy"></p>"#,
        ),
        ("<div markdown=\"1\">\n*a*\n</div>", "<div><p><em>a</em></p></div>"),
        ("<p markdown=\"1\">*a*</p>", "<p><em>a</em></p>"),
    ]);
}

#[test]
fn a_heading_with_an_id_keeps_its_old_anchor_and_takes_no_other() {
    let site = note("## Tides {#t}\n## Low {.x}\n## Low\n## Hi {SITE_TITLE}")
        .file("_pages/b.md", "## B {#own}")
        .file("_pages/c.html", "<p id=own>");
    let page = site.build();
    assert_eq!(page.texts("#a h2"), ["Tides", "Low", "Low", "Hi Home"]);
    assert_eq!(
        page.values("#a [id]", "id"),
        ["t", "a:tides-t", "a:tides", "a:low-x", "a:low-2", "a:low", "a:hi-site-title"]
    );
    assert_eq!(page.count("#c > #own"), 1);
}

#[test]
fn bare_urls_callouts_definitions_and_drawings_are_rendered() {
    let link = |address: &str, text: &str| {
        format!(
            r#"<a href="{address}" target="_blank" rel="noopener noreferrer" data-bare>{text}</a>"#
        )
    };
    let wiki = "https://example.com/_a_(b)";
    assert_renders(&[
        ("(see https://example.com/_a_(b)).", &format!("<p>(see {}).</p>", link(wiki, wiki))),
        (
            "见www.example.com。",
            &format!("<p>见{}。</p>", link("http://www.example.com", "www.example.com")),
        ),
        (
            "> [!TIP]\n> Go",
            r#"<blockquote class="callout tip"><p class="callout-title"><strong>Tip</strong></p><p>Go</p></blockquote>"#,
        ),
        (
            "> [!bug]- *Odd*\n>\n> Go",
            r#"<blockquote class="callout caution"><details><summary class="callout-title"><strong><em>Odd</em></strong></summary><p>Go</p></details></blockquote>"#,
        ),
        ("Ebb\n: Out\n\nSo\n:smile:", "<dl><dt>Ebb</dt><dd>Out</dd></dl><p>So:smile:</p>"),
        ("<svg>\n<rect/>\n\n<text>a</text>\n</svg>", "<svg><rect/><text>a</text></svg>"),
        (
            "**注意：**请带雨靴。我**\"们\"**走到\n了小岛。",
            "<p><strong>注意：</strong>请带雨靴。我<strong>\"们\"</strong>走到了小岛。</p>",
        ),
    ]);
    for mark in ["[TOC]", "* Here\n{:toc}"] {
        assert_eq!(
            note(&format!("{mark}\n\n## One")).build().texts("#a > :first-child"),
            ["\nOne\n"]
        );
    }
    assert_eq!(
        note("\"It's\" -- so").settings("smart_punctuation = true").build().texts("#a p"),
        ["“It’s” – so"]
    );
    assert_eq!(
        note("![Shore](low tide.png)")
            .file("_pages/low tide.png", png(2, 2))
            .build()
            .values("img", "src"),
        ["low%20tide.png"]
    );
}

#[test]
fn ordinary_prose_is_neither_altered_nor_reported() {
    let prose = "It costs $5 or $$, not $10. a[[1]] [[1, 2], [3, 4]] [[ -f x ]] {a: 1} {x} at 12:30:45, a==b==c, 100%% [x](no file) 한국\n말";
    for settings in ["", "math = true"] {
        assert_eq!(note(prose).settings(settings).build().texts("#a p"), [prose]);
    }
    assert_eq!(note(r"\[\[a\]\] \[1\]").build().texts("#a p"), ["[[a]] [1]"]);
    let code = "[[a]] {: .b} https://example.com {{< c >}} $$x^2$$ **：**请";
    assert_eq!(
        note(&format!("`{code}`\n```\n{code}\n```")).build().texts("#a code"),
        [code.to_owned(), format!("{code}\n")]
    );
}

#[test]
fn wikilinks_resolve_by_name_and_embeds_show_their_target() {
    let site = note("[[low WATER]] [[Low Water#The Ebb|out]] [[trip]]\n\n![[shore.png|300]]\n\n![[Low Water#The Ebb]]")
        .file("_pages/deep/Low Water.md", "Top\n## The Ebb\nOut ![[a]]\n## Flood\nIn")
        .file("_posts/2024-01-01-trip.md", "")
        .file("static/pictures/Shore.png", png(2, 2));
    let page = site.build();
    assert_eq!(
        page.assert_sound().values("#a > p a", "href"),
        ["#deep/Low-Water", "#deep/Low-Water:the-ebb", "#blog/2024/01/01/trip"]
    );
    assert_eq!(page.texts("#a > p a"), ["low WATER", "out", "trip"]);
    assert_eq!(page.values("#a > p img[width='300']", "src"), ["pictures/Shore.png"]);
    assert_eq!(page.texts("#a > .embed > h2"), ["The Ebb"]);
}

#[test]
fn a_wikilink_to_several_to_a_draft_or_to_nothing_is_reported() {
    let site = note("[[b]]\n[[Plan|soon]] ![[Plan]]\n[[Nowhere]]")
        .file("_pages/x/b.md", "")
        .file("_pages/y/b.md", "")
        .file("_drafts/Plan.md", "zz");
    assert_eq!(
        site.findings(),
        ["1:1 broken-link", "2:1 broken-link", "2:15 broken-link", "3:1 foreign-syntax"]
            .map(|end| format!("_pages/a.md:{end}"))
    );
    site.run("build").succeeds().says("_pages/x/b.md or _pages/y/b.md");
    assert!(!site.leaks("zz") && !site.leaks("Plan"));
}

#[test]
fn what_would_show_raw_is_reported_at_its_place() {
    for (source, column) in [
        ("A {{< youtube x >}}", 3),
        ("{{% note %}}", 1),
        ("*[HTML]: Hypertext", 1),
        ("So $$x^2$$", 4),
        (r"\\[ a \\]", 1),
        ("{::comment}", 1),
        ("<br>\n**Bold**", 1),
        ("`{% raw %}{{ a }}{% endraw %}`", 2),
    ] {
        assert_eq!(
            note(&format!("Text\n\n{source}")).findings(),
            [format!("_pages/a.md:{}:{column} foreign-syntax", 2 + source.lines().count())],
            "{source}"
        );
    }
}

#[test]
fn common_formulas_become_mathml() {
    let formulas = [
        r"\\(a^2 * b_1 * c_2\\)",
        r"\[ a = 1 \]",
        r"$\widetilde{x}$",
        r"$\sum_{\substack{a\\b}}$",
        r"$$\boxed{a} \tag{2}$$",
        r"$$\begin{eqnarray}a&=&b\end{eqnarray}$$",
        r"$\newcommand{\own}[1]{\mathbf{#1}}$ $\own{a} \mbox{c} \textcolor{red}{b}$",
    ];
    let site = note(&formulas.join("\n\n")).settings("math = true");
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.build().count("math"), formulas.len() + 1);
}

#[test]
fn a_description_leaves_out_ruby_and_captions_and_ends_at_the_more_mark() {
    for (source, expected) in [
        ("<ruby>海<rt>うみ</rt></ruby>へ", "海へ"),
        ("<figure><figcaption><p>No</p></figcaption></figure>\n\nYes", "Yes"),
        ("# Title\nOne.\n\nTwo.\n<!-- more -->\nNo", "One. Two."),
    ] {
        assert_eq!(note(source).listed()["description"], expected);
    }
}

fn with_math(source: &str) -> crate::driver::Html {
    note(source).settings("math = true").build()
}

#[test]
fn no_formula_ends_before_a_digit() {
    let page = with_math("$5-$10, *or* $20/$30, and $x$");
    assert_eq!(page.texts("#a p"), ["$5-$10, or $20/$30, and x"]);
    assert_eq!(page.count("math"), 1);
}

#[test]
fn equations_are_numbered_through_and_can_be_referred_to() {
    let page = with_math(
        "See $\\eqref{f}$.\n\n$$\\begin{equation}a\\label{e}\\end{equation}$$\n\n\
         $\\newcommand{\\b}{c}$\n\n\\begin{equation}\\b\\label{f}\\end{equation}\n\nBy $\\eqref{e}$ and \\eqref{f}.",
    );
    assert_eq!(page.assert_sound().texts("math a"), ["(2)", "(1)", "(2)"]);
}

#[test]
fn double_dollars_are_inline_among_words_and_hold_any_line() {
    assert_eq!(with_math("A $$x^2$$ here").count("p math:not([display])"), 1);
    for source in ["$$\na\n+ b\n- c\n$$", "> $$a\n> =\n> 1. b$$", "\\[\na^2\n+ b\n\\]"] {
        let page = with_math(source);
        assert_eq!((page.count("math[display=block]"), page.count("#a :is(li, h1)")), (1, 0));
        page.holds("<mi>b</mi>").lacks("<mi>x</mi>");
    }
}

#[test]
fn a_block_id_is_an_anchor() {
    let site = note("[[Tides#^ebb-1]] [[Tides#^list]]")
        .file("_pages/Tides.md", "Press ^C\n\nSlow. ^ebb-1\n\n- a\n\n^list");
    let page = site.build();
    assert_eq!(page.texts("#Tides > p"), ["Press ^C", "Slow. "]);
    let targets = page.values("#a a", "href").into_iter().map(|href| page.target(&href[1..]));
    assert_eq!(Vec::from_iter(targets.map(|found| found.unwrap().value().name())), ["p", "ul"]);
}

#[test]
fn a_sound_or_a_video_gets_a_player_and_a_picture_its_width() {
    let site = note("![A tune](t.wav) ![Clip|200](c.mp4#t=3) ![Dusk|300](p.png) ![a|b](p.png)")
        .file("_pages/t.wav", "")
        .file("_pages/c.mp4", "")
        .file("_pages/p.png", png(600, 2));
    let page = site.build();
    assert_eq!(
        page.values("audio[controls], video[controls][width='200']", "aria-label"),
        ["A tune", "Clip"]
    );
    assert_eq!(page.values("img", "alt"), ["Dusk", "a|b"]);
    assert_eq!(page.values("img", "width"), ["300", "600"]);
}

#[test]
fn quotation_marks_follow_the_language_and_an_elision_is_an_apostrophe() {
    for (language, source, expected) in [
        ("en", "the '90s, rock 'n' roll, '42' and 'a'", "the ’90s, rock ’n’ roll, ‘42’ and ‘a’"),
        ("de", "\"Hallo, 'wie geht's'?\"", "„Hallo, ‚wie geht’s‘?“"),
        ("de", "---\nlang: fr\n---\n\"l'eau\"", "«\u{A0}l’eau\u{A0}»"),
    ] {
        let settings = format!("smart_punctuation = true\nlanguage = '{language}'");
        assert_eq!(note(source).settings(&settings).build().texts("#a p"), [expected]);
    }
}

#[test]
fn a_title_keeps_its_italics_in_the_heading() {
    let page = Site::themed().file("_posts/2024-01-01-a.md", "# On *Emma* & `<b>`\n\nText").build();
    page.holds("<h1>On <em>Emma</em> &amp; <code>&lt;b&gt;</code></h1>");
    assert_eq!(page.texts(".post-list a"), ["On Emma & <b>"]);
}

#[test]
fn an_inline_note_is_a_footnote() {
    let page = note("Ebb^[an *inline* note] and[^b] ^[a-z]+\n\n[^b]: More^[nested one].").build();
    assert_eq!(page.assert_sound().texts("#a > p"), ["Ebb1 and2 ^[a-z]+"]);
    assert_eq!(page.count(".footnotes li"), 3);
    assert_eq!(page.texts(".footnotes li em"), ["inline"]);
}

#[test]
fn notes_that_embed_one_another_end_in_links() {
    let site = Site::new();
    let embeds: String = (0..12).map(|number| format!("![[n{number}]]\n\n")).collect();
    (0..12).for_each(|number| site.write(&format!("_pages/n{number}.md"), &embeds));
    let page = site.build();
    assert_eq!(page.count("#n0 > .embed"), 11);
    assert_eq!(page.count(".embed .embed .embed .embed .embed"), 0);
}

#[test]
fn a_script_right_below_another_tag_holds_no_markdown() {
    for name in ["script", "pre", "textarea"] {
        let element = format!("<{name}>a = 1;\n\n\nb = 2 *c* 3;\n\n    d</{name}>");
        let html = rendered("md", &format!("<div>A</div>\n{element}\n{element}\n\n*B*"));
        assert_eq!(html.matches(&element).count(), 2, "{html}");
        assert!(html.contains("<p><em>B</em></p>"), "{html}");
    }
    let html = rendered("md", "<div><!-- <script> --></div>\n\n*A*\n\n`</script>`");
    assert!(html.contains("<p><em>A</em></p>"), "{html}");
}

#[test]
fn only_a_book_reads_marks_keys_emoji_and_icons() {
    let page = "==Very *low*== ++ctrl+alt+del++ :tada: :material-check-all:{ .big } \
                a==b==c C++11, C++14 12:100:30 a::b::c :none:";
    let site = Site::book(&[("a.md", page)]);
    site.run("build --strict").succeeds().says("note[not-drawn]");
    site.html("_site/index.html").holds(
        "<mark>Very <em>low</em></mark> <kbd>Ctrl</kbd>+<kbd>Alt</kbd>+<kbd>Del</kbd> 🎉 \
         <small>[check all]</small> a==b==c C++11, C++14 12:100:30 a::b::c :none:",
    );
    Site::new().file("_pages/a.md", page).build_with("").holds("++ctrl+alt+del++ :tada:");
}

#[test]
fn formulas_may_have_what_mathjax_allows() {
    let page = "$\\text{lower_bound}_1$\n\n$$\\begin{matrix}a \\cr b \\\\\\\nc\\end{matrix}$$\n";
    let html = Site::new().settings("math = true").file("_pages/a.md", page).build();
    assert_eq!(html.texts("msub > mtext"), ["lower_bound"]);
    assert_eq!(html.count("mtr"), 3);
}
