//! A `%%` comment reaches no output, and takes no open text with it.

use fastrand::Rng;

use crate::driver::picture::png;
use crate::driver::{Site, rendered, rounds};

#[test]
fn a_comment_is_dropped_with_all_that_it_embeds() {
    for (text, shown) in [
        ("Open %% zz\nmore %% text", "<p>Open text</p>\n"),
        ("%%zz%% *a*", "<p><em>a</em></p>\n"),
        ("a\n\n%%\n# zz\n\n![[zz.png]]\n\n```\nzz\n```\n%%\n\nb", "<p>a</p>\n<p>b</p>\n"),
        ("`%% a %%` and 5 %% 2", "<p><code>%% a %%</code> and 5 %% 2</p>\n"),
        ("\\%% a \\%%", "<p>%% a %%</p>\n"),
    ] {
        let site =
            Site::new().file("_posts/2024-01-01-a.md", text).file("_posts/zz.png", png(1, 1));
        assert_eq!(site.build().section("blog/2024/01/01/a"), shown);
        assert!(!site.leaks("zz"), "{text}");
    }
}

#[test]
fn findings_keep_their_place_after_a_comment_and_an_open_one_is_reported() {
    let site = Site::new().file("_pages/a.md", "%% é\n%% [b](#b)\n\n%% zz");
    assert_eq!(site.findings(), ["_pages/a.md:2:4 broken-link", "_pages/a.md:4:1 foreign-syntax"]);
    site.build_with("");
    assert!(!site.leaks("zz"));
}

#[test]
fn html_comments_stay_out_of_the_feeds() {
    let site = Site::new().file("_posts/2024-01-01-a.md", "a<!-- zz --> `<!-- shown -->`");
    site.build().holds("<!-- zz -->");
    for feed in ["_site/rss.xml", "_site/atom.xml"] {
        assert!(!site.text(feed).contains("zz") && site.text(feed).contains("shown"));
    }
}

#[test]
fn inside_a_comment_the_next_mark_ends_it() {
    for (text, shown) in [
        ("%%see https://example.org/x%% Open. %%zz%%", "<p>Open.</p>\n"),
        ("%%it`s zz%% Open `a` %%zz%% `%%`", "<p>Open <code>a</code> <code>%%</code></p>\n"),
        ("%%C:\\\\%% Open. %%zz%%", "<p>Open.</p>\n"),
        ("%%zz <!-- <script> <pre>%% Open. %%zz%%", "<p>Open.</p>\n"),
        ("%%\n```\nzz\n%%\nOpen. %%zz%%", "<p>Open.</p>\n"),
        ("%%`%%    %%zz%% Open.", "<p>Open.</p>\n"),
        ("a\\\\%%zz%%", "<p>a\\</p>\n"),
    ] {
        assert_eq!(rendered("md", text), shown, "{text}");
    }
}

#[test]
fn a_mark_after_a_url_opens_a_comment_only_if_it_has_a_partner() {
    for (text, shown) in [
        ("https://a.org/b%%zz%% c", "https://a.org/b c"),
        ("https://a.org/b%%zz\nzz%% c", "https://a.org/b c"),
        ("https://a.org/b%%20 c %%zz%% d", "https://a.org/b%%20 c d"),
        (
            "https://a.org/b%%20 https://a.org/c%20%%20",
            "https://a.org/b%%20 https://a.org/c%20%%20",
        ),
        ("<a href=\"https://a.org\" {EXT_LINK}>b%%zz%%</a>", "b"),
    ] {
        assert_eq!(Site::new().file("_pages/a.md", text).build().texts("#a p"), [shown]);
    }
}

#[test]
fn a_comment_between_two_prices_is_no_formula() {
    let page = |text| Site::new().settings("math = true").file("_pages/a.md", text).build_with("");
    assert_eq!(page("US$5 %%zz%% US$10").section("a"), "<p>US$5 US$10</p>\n");
    assert_eq!(page("$5 %%zz 4$%% a").section("a"), "<p>$5 a</p>\n");
    page("$a %% b$ between $c %% d$ %%zz%%").holds("between").lacks("zz");
}

#[test]
fn a_diagram_keeps_its_marks_and_an_escape_works_in_html() {
    let diagram = "<div class=\"wide mermaid\">\n%%{init: {}}%%\n%% one\ngraph TD\n</div>\n";
    assert_eq!(rendered("md", &format!("{diagram}\n%%zz%%")), diagram);
    let block = "<div title=\"\\%%\">\n5 \\%% 2 %%zz%%\n</div>\n";
    assert_eq!(rendered("md", block), "<div title=\"%%\">\n5 %% 2 \n</div>\n");
    let example = "`<div class=\"mermaid\">` %%zz%%\n\n<div>a</div>";
    assert!(!rendered("md", example).contains("zz"));
}

#[test]
fn a_comment_that_begins_in_a_line_and_spans_paragraphs_is_noted() {
    let site = Site::new()
        .file("_pages/a.md", "---\nprivate: true\n---\n")
        .file("_pages/cells.md", "Use %%time.\n\n## zz\n\nOr %%bash.")
        .file("_pages/meant.md", "%%\nzz\n\nzz\n%%\nOpen %%zz\nzz%%");
    let run = site.run("build --strict").succeeds().says("1 source, _pages/a.md");
    run.says("note[withheld]: 1 source, _pages/cells.md: a comment begins at `Use %%`");
    assert!(!site.leaks("zz"));
}

#[test]
fn a_flood_of_comments_with_backticks_is_read_to_its_end() {
    let text = "%%zz ` zz%% open\n\n".repeat(50_000) + "`%%` last";
    let html = rendered("md", &text);
    assert_eq!((html.matches("open").count(), html.contains("zz")), (50_000, false));
    assert!(html.ends_with("<p><code>%%</code> last</p>\n"));
}

/// In each of these pieces of Markdown, `@` stands for a word and `§` for a comment.
const OPEN: [&str; 24] = [
    "@",
    "§",
    "@§",
    "§@",
    "*@ § @*",
    "`@`",
    "`%% @ %%`",
    "`%%` @",
    "\\%% @",
    "$x$ @",
    "US$5 @",
    "https://example.org/@",
    "<https://example.org/@>§",
    "[@ §](https://example.org/a)§",
    "\n\nhttps://example.org/a%%20@\n\n",
    "<b title=\"a\">@§</b>",
    "<a href=\"https://example.org/\" {EXT_LINK}>@§</a>",
    "\n\n## @ §\n\n",
    "\n\n§\n\n",
    "\n\n- @ §\n- @\n\n@",
    "\n\n> @ §\n\n",
    "\n\n```\n%% @\n```\n\n",
    "\n\n<div>\n@ § \\%% @\n</div>\n\n",
    "\n\n<div class=\"mermaid\">\n%%{@}%%\n</div>\n\n",
];

/// What a comment may hold, whole or broken.
const SECRET: [&str; 20] = [
    "@",
    " @ ",
    "https://example.org/@",
    " https://example.org/",
    "[@](https://example.org/@",
    "![@](@.png)",
    "[[@]]",
    "`",
    "``@",
    "$",
    "$$",
    "\\",
    "<!-- @",
    "<code>@",
    "<script>",
    "<a href=\"@",
    "<div class=\"mermaid\">",
    "\n```\n@\n",
    "\n\n# @\n\n",
    "\n\n    @",
];

/// A text of random pieces, and the open words in it. Each secret word is `zz`.
fn commented_text(random: &mut Rng) -> (String, Vec<String>) {
    let mut text = String::from("Text");
    let mut words = Vec::new();
    for _ in 0..12 {
        text.push(' ');
        for character in OPEN[random.usize(..OPEN.len())].chars() {
            match character {
                '@' => {
                    words.push(format!("open{}x", words.len()));
                    text += &words[words.len() - 1];
                }
                '§' => {
                    let pieces = (0..random.usize(1..4)).map(|_| random.choice(SECRET).unwrap());
                    text += &format!("%%{}%%", String::from_iter(pieces).replace('@', "zz"));
                }
                other => text.push(other),
            }
        }
    }
    (text, words)
}

#[test]
fn among_urls_code_links_and_html_no_secret_word_gets_out_and_no_open_word_is_lost() {
    let layouts = ["", "--both", "--split", "--inline"].into_iter().cycle();
    for (seed, layout) in (0..rounds(8)).zip(layouts) {
        let mut random = Rng::with_seed(seed);
        let site = Site::themed().settings(&format!("search = true\nmath = {}", random.bool()));
        let posts = Vec::from_iter((0..50).map(|_| commented_text(&mut random)));
        for (number, (text, _)) in posts.iter().enumerate() {
            site.write(&format!("_posts/2024-01-01-p{number}.md"), text);
        }
        let mut page = site.build_with(layout);
        for (number, (text, words)) in posts.iter().enumerate() {
            let id = format!("blog/2024/01/01/p{number}");
            if layout == "--split" {
                page = site.html(&format!("_site/{id}/index.html"));
            }
            let shown = page.texts(&format!("section[id='{id}']")).concat();
            assert!(!shown.contains("zz"), "seed {seed}:\n{text}");
            for word in words {
                assert!(shown.contains(word), "seed {seed} has lost {word}:\n{text}");
            }
        }
        assert!(!site.leaks("zz"), "seed {seed}");
    }
}
