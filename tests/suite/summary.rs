//! `_pages/SUMMARY.md`, as people write it.

use crate::driver::{NONE, Site, rounds};

/// A book with this `SUMMARY.md`, whose unlisted home stays out of the contents.
fn book(summary: &str, pages: &[&str]) -> Site {
    let site = Site::book(&[("SUMMARY.md", summary), ("home.md", "---\nunlisted: true\n---")]);
    pages.iter().for_each(|page| site.write(&format!("_pages/{page}"), "Text"));
    site
}

#[track_caller]
fn contents(summary: &str, pages: &[&str]) -> String {
    book(summary, pages).build().assert_sound().contents()
}

#[test]
fn any_marker_indent_and_line_end_gives_the_same_tree() {
    for marker in ["- ", "* ", "+ ", "1. ", "10) ", "-   ", "-\t", "-", "• ", "1.1 ", "- [ ] "] {
        for (base, step) in
            [("", " "), ("", "  "), ("", "        "), ("", "\t"), ("    ", "\u{3000}")]
        {
            for end in ["\n", "\r\n\r\n"] {
                let line = |(depth, name): (usize, &str)| {
                    format!("{base}{}{marker}[{name}]({name}.md){end}", step.repeat(depth))
                };
                let summary = [(0, "a"), (1, "b"), (2, "c"), (1, "d"), (0, "e")].map(line).concat();
                assert_eq!(
                    contents(&summary, &["a.md", "b.md", "c.md", "d.md", "e.md"]),
                    "1 a>#a (1.1 b>#b (1.1.1 c>#c), 1.2 d>#d), 2 e>#e",
                    "{summary:?}"
                );
            }
        }
    }
}

#[test]
fn parts_labels_and_separators_are_kept_and_the_count_goes_on_through_them() {
    let summary = "\u{FEFF}# Summary\n\nSee [the site](https://example.com) too.\n\n[Preface](p.md)\n---\n\
        # First\n- [A](a.md)\n- Soon\n  - [B](b.md)\n- [Later]()\n\n***\n___\n\nSecond\n------\n\n\
        - [C](c.md)\n\n**Third**\n\n## [D](d.md)\n[End](e.md)\n\n---";
    assert_eq!(
        contents(summary, &["p.md", "a.md", "b.md", "c.md", "d.md", "e.md", "rest.md"]),
        "Preface>#p, --, First, 1 A>#a, 2 Soon (2.1 B>#b), 3 Later, --, Second, 4 C>#c, Third, \
         D>#d, End>#e, --, rest>#rest"
    );
}

#[test]
fn a_link_is_read_in_every_spelling() {
    for (link, file, id) in [
        ("[N](low water.md)", "low water.md", "low-water"),
        ("[N](<low water.md>)", "low water.md", "low-water"),
        ("[N](low%20water.md 'Tip')", "low water.md", "low-water"),
        ("[N]( ./a (old).md#top )", "a (old).md", "a-(old)"),
        ("[N](/g/a.md \"A tip\")", "g/a.md", "g/a"),
        ("[N](g/)", "g/README.md", "g"),
        ("[N](g/a.html)", "g/a.md", "g/a"),
        ("[N](g/a)", "g/a.html", "g/a"),
        ("[N](g\\a.md)", "g/a.md", "g/a"),
        ("[N](#g/a)", "g/a.md", "g/a"),
        ("[N](cafe\u{301}.md)", "café.md", "café"),
        ("[[a|N]]", "g/a.md", "g/a"),
        ("[N][ref]\n\n[ref]: a.md", "a.md", "a"),
        ("**[N](a.md)** – all about it", "a.md", "a"),
        ("[N\n  ](a.md)", "a.md", "a"),
    ] {
        let page = book(&format!("- {link}"), &[file]).build();
        assert_eq!(page.texts(".book-contents a"), ["1 N"], "{link}");
        assert_eq!(page.destinations(".book-contents a"), [id], "{link}");
    }
}

#[test]
fn a_name_keeps_its_emphasis_and_code_and_is_otherwise_text() {
    let summary = "- [*Why* `a<b` & Box<T> <b>\\[x\\]</b> <script>{SITE_URL}](a.md)\n  - [](b.md)";
    let page = book(summary, &["a.md", "b.md"]).build();
    let name = "Why a<b & Box<T> [x] <script>{SITE_URL}";
    assert_eq!(page.contents(), format!("1 {name}>#a (1.1 b>#b)"));
    assert_eq!(page.texts(".book-contents :is(em, code)"), ["Why", "a<b"]);
    assert_eq!(page.values("#a", "aria-label"), [name]);
    assert_eq!(page.count("script"), 0);
}

#[test]
fn a_page_stands_at_its_first_place_and_later_anchors_lead_into_it() {
    let summary = "- [A](a.md#kit)\n  - [Kit](a.md#kit)\n- [Again](a.md)\n  - [B](b.md)\n\
        - [Away](https://example.com/a b)";
    let page = book(summary, &["b.md"]).file("_pages/a.md", "## Kit").build();
    let away = "3 Away>https://example.com/a%20b";
    assert_eq!(page.contents(), format!("1 A>#a (1.1 Kit>#a:kit), 2 B>#b, {away}"));
}

#[test]
fn a_link_to_no_page_or_heading_is_reported_at_its_line() {
    let summary =
        "---\ntitle: x\n---\n- [A](a.md)\n  - [é](a.md#gone)\n* [B](no page.md)\n- [C](c.pdf)";
    let site = book(summary, &["a.md", "c.pdf"]);
    let at = |place: &str| format!("_pages/SUMMARY.md:{place} broken-link");
    assert_eq!(site.findings(), ["5:5", "6:3", "7:3"].map(at));
    assert_eq!(site.build_with("").contents(), "1 A>#a (1.1 é>#a), 2 B, 3 C");
    assert_eq!(site.file("_pages/SUMMARY.md", "- [B](b.md)").settings("").findings(), [at("1:3")]);
}

#[test]
fn no_draft_unlisted_page_or_comment_is_named() {
    let summary = "# Summary\n- [A](a.md)\n- [zzkey](key.md)\n  - [B](b.md)\n- [zzname](new plan.md)\n\
        - [zzexact](<new plan DRAFT.md>)\n- [zzfolder](f/)\n- [[key|zzwiki]]\n- [zzhidden](hidden.md#x)\n\
        - zzlabel\n  - [zzagain](key.html)\n<!--\n- [zzhtml](a.md#x)\n-->\n%%\n- zzcomment\n%%\n\
        # zzpart\n- [zzlast](key.md)\n---";
    let site = book(summary, &["a.md", "b.md", "new plan DRAFT.md", "f/_drafts/README.md"])
        .file("_pages/key.md", "---\nstatus: draft\n---")
        .file("_pages/hidden.md", "---\nunlisted: true\n---");
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.build().contents(), "1 A>#a, 2 B>#b");
    for layout in ["", "--inline", "--split", "--both"] {
        site.build_with(layout);
        assert_eq!(Vec::from_iter(site.marked_words()), NONE, "{layout}");
    }
    assert!(site.build_with("-d").contents().starts_with("1 A>#a, 2 zzkey>#key (2.1 B>#b)"));
}

#[test]
fn names_that_have_numbers_get_no_more() {
    let count = |[a, b]: [&str; 2]| {
        let summary = format!("- [{a}](a.md)\n  - [Inner](c.md)\n- [{b}](b.md)");
        book(&summary, &["a.md", "b.md", "c.md"]).build().count(".book-contents .chapter-number")
    };
    for names in [
        ["1. A", "2. B"],
        ["01 A", "02 B"],
        ["Chapter 1: A", "Day 2"],
        ["I. A", "Part II"],
        ["第一章", "第2章"],
    ] {
        assert_eq!(count(names), 0, "{names:?}");
    }
    for names in [["3D", "2024 in review"], ["I am", "Python 3"]] {
        assert_eq!(count(names), 3, "{names:?}");
    }
}

#[test]
fn a_list_of_any_depth_loses_no_page() {
    let lines = (0..3000).map(|depth| format!("{}- Label\n", " ".repeat(depth)));
    let summary = lines.collect::<String>() + &" ".repeat(3000) + "- [End](a.md)";
    assert_eq!(book(&summary, &["a.md"]).build().destinations(".book-contents a"), ["a"]);
}

#[test]
fn it_orders_the_pages_of_any_site_and_stays_a_page_there() {
    let page = Site::themed()
        .file("_pages/SUMMARY.md", "- [Last letter](z.md)\n  - [First letter](a.md)\n- [M](m.md)")
        .file("_pages/home.html", "<totem-list of=/ sort=order><i>{PAGE_TITLE}</i></totem-list>")
        .file("_parts/page.html", "{TITLE_HEADING}{PAGE_CONTENT}<nav>{PAGE_NEXT}</nav>")
        .file("_pages/a.md", "# Own heading")
        .file("_pages/b.md", "")
        .file("_pages/m.md", "---\ntitle: Own title\nweight: 1\n---")
        .file("_pages/z.md", "Text")
        .build();
    assert_eq!(page.texts("#home i"), ["Last letter", "Own heading", "Own title", "b", "SUMMARY"]);
    assert_eq!(page.destinations("nav:not([aria-label]) a"), ["z", "m", "b", "a"]);
    assert_eq!(page.texts("#z h1"), ["Last letter"]);
    assert_eq!(page.sections(), ["home", "SUMMARY", "a", "b", "m", "z"]);
}

#[test]
fn any_text_lists_each_page_once_and_names_no_draft() {
    let scraps: Vec<&str> =
        "\n|\n|\n|\r\n|  |\t|- |- |1. |# |---|===|**|`|[|]|(|)|<!--|-->|%%|é|<b>|<T>|\
        [A](a.md)|[A](a.md#top)|[B b](b b.md)|[[c]]|[C](c/)|[]()|\n- [zzdraft](d.md)\n"
            .split('|')
            .collect();
    let site = book("", &["a.md", "b b.md", "c/README.md", "d DRAFT.md"]);
    for seed in 0..rounds(60) {
        let mut random = fastrand::Rng::with_seed(seed);
        let summary: String = (0..40).map(|_| scraps[random.usize(..scraps.len())]).collect();
        site.write("_pages/SUMMARY.md", format!("# Summary\n{summary}"));
        let page = site.build_with("");
        assert_eq!(page.assert_sound().values("[data-chapter]", "id").len(), 3, "{summary:?}");
        assert!(!page.text.contains("zzdraft"), "{summary:?}");
    }
}
