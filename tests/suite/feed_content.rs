//! What a feed reader shows of a post, beyond its plain text.

use crate::driver::picture::png;
use crate::driver::{Html, NONE, Site};

/// Builds a site with one post, and returns that post as its RSS item has it.
fn in_feed(site: Site, post: &str, flags: &str) -> Html {
    let site = site.file("_posts/2024-01-01-a.md", post).file("_posts/sea view.png", png(4, 4));
    site.build_with(flags);
    let rss = rss::Channel::read_from(&site.bytes("_site/rss.xml")[..]).unwrap();
    Html::new(rss.items[0].description.clone().unwrap())
}

#[test]
fn a_summary_leaves_out_a_note_that_interrupts_its_sentence() {
    for (text, summary) in [
        ("Tides<totem-include part=side>A *note*.</totem-include> rise.", "Tides rise."),
        (
            "Tides<totem-include part=wide>A note.</totem-include> rise.\n\n<!--more-->",
            "Tides rise.",
        ),
        ("Tides<span role=note><span>A</span> note.</span> rise.", "Tides rise."),
        ("<totem-include part=cap>T</totem-include>ides rise.", "Tides rise."),
        ("<p role=note>A paragraph.</p>\n\nTides rise.", "A paragraph."),
    ] {
        let site = Site::themed()
            .file("_parts/side.html", "<span role=note><span> (</span>{PART_CONTENT})</span>")
            .file("_parts/wide.html", "<totem-include part=side>{PART_CONTENT}</totem-include>")
            .file("_parts/cap.html", "<span class=cap>{PART_CONTENT}</span>")
            .file("_posts/2024-01-01-a.md", text);
        assert_eq!(site.listed()["description"], summary, "{text}");
    }
}

#[test]
fn a_sidenote_in_a_heading_stays_on_the_page() {
    for note in ["<span role=note>A note</span>", "<totem-include part=side>A note</totem-include>"]
    {
        let site = Site::themed()
            .file("_parts/side.html", "<span role=note>{PART_CONTENT}</span>")
            .file("_posts/2024-01-01-a.md", format!("# Tides {note}\n\nText"));
        assert_eq!(site.build().texts("section.blog h1"), ["Tides A note"], "{note}");
    }
}

#[test]
fn the_first_words_of_an_untitled_note_leave_out_its_sidenote() {
    let site = Site::themed().file("_posts/2024-01-01.md", "Tides<span role=note>A</span> rise.");
    assert_eq!(site.build().texts(".post-list a"), ["Tides rise."]);
}

#[test]
fn a_summary_has_the_tex_of_a_formula_that_would_mislead_as_bare_text() {
    for (text, summary) in [
        (
            r"The mean is $\frac{n+1}{2}$, so $a < b^{2}$.",
            r"The mean is \frac{n+1}{2}, so a &lt; b^{2}.",
        ),
        (r"Take $\sqrt{x}$ of $\alpha$.", r"Take \sqrt{x} of α."),
        (r"Take $$x_1$$ *first*.", "Take x_1 first."),
    ] {
        let site = Site::new().settings("math = true").file("_posts/2024-01-01-a.md", text);
        site.build();
        let atom = site.text("_site/atom.xml");
        assert!(atom.contains(&format!("<summary>{summary}</summary>")), "{atom}");
    }
}

#[test]
fn a_cover_is_in_the_feeds_once_if_the_page_shows_it() {
    let own = "https://example.org/log/blog/sea%20view.png";
    let remote = "https://a.example/b.png?c&d";
    for flags in ["", "--split", "--inline"] {
        for (cover, text, expected) in [
            ("sea view.png", "Text", &[own][..]),
            ("sea view.png", "![Sea](sea%20view.png)", &[own]),
            (remote, "Text", &[remote]),
            ("hardback", "Text", &[]),
        ] {
            let post = format!("---\ncover: {cover}\n---\n{text}");
            assert_eq!(in_feed(Site::themed(), &post, flags).values("img", "src"), expected);
        }
    }
    let post = "---\ncover: sea view.png\n---\nText";
    let wrapped = |wrapper: &str| in_feed(Site::new().file("_parts/post.html", wrapper), post, "");
    assert_eq!(
        wrapped("<img src='{POST_COVER}' alt=''>{POST_CONTENT}").values("img", "src"),
        [own]
    );
    assert_eq!(wrapped("{POST_CONTENT}").values("img", "src"), NONE);
}

#[test]
fn an_iframe_has_a_link_after_it() {
    let post = "<iframe src='https://v.example/1?a&amp;b' title='Eels &lt;live>'></iframe>\n\n\
                <iframe src='https://v.example/2'></iframe>\n\n\
                <iframe src='https://v.example/3' hidden></iframe>\n\n`<iframe src=https://a.b>`";
    for flags in ["", "--split"] {
        let item = in_feed(Site::new(), post, flags);
        assert_eq!(item.values("a", "href"), ["https://v.example/1?a&b", "https://v.example/2"]);
        assert_eq!(item.texts("iframe + a")[0], "Eels <live>");
    }
}

#[test]
fn an_atom_entry_says_its_own_language() {
    let site = Site::new().file("_posts/2024-01-01-a.md", "---\nlang: de_AT\n---\nEbbe");
    site.build();
    assert!(site.text("_site/atom.xml").contains("<entry xml:lang=\"de-AT\">"));
}
