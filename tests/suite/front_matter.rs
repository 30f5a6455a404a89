//! Metadata in other generators' forms is read or refused, and never shown as text.

use crate::driver::Site;

fn post(text: &str) -> Site {
    Site::new().file("_posts/2024-01-01-a.md", format!("{text}\n\nzz"))
}

#[test]
fn these_forms_are_read() {
    for header in [
        "<!-- vim: spell -->\n---\ndraft: true\n---",
        "[//]: # (a note)\n\n{# another #}\n+++\ndraft = true\n+++",
        "\u{200B}---\ndraft: true\n---",
        "---yaml\ndraft: true\n---",
        "--- # keys\ndraft: true\n---",
        "---toml\ndraft = true\n---",
        "---json\n{\n\t\"draft\": true\n}\n---",
        ";;;\n\"title\": \"A\",\n\"draft\": true\n;;;",
        "{\n  \"title\": \"A\",\n  \"draft\": true\n}",
        "---\na: &a {x: 1}\nb: &b {draft: true}\n<<: [*a, *b]\n---",
        "Title: Oats\nStatus: draft",
        "Status: draft # for now",
        "Password: sesame",
        "title: Oats\ntags:\n- food\n\ndraft: true\n---",
        "title = 'Oats'\ndraft = true\n+++",
    ] {
        let site = post(header);
        site.build();
        assert!(!site.leaks("zz"), "{header}");
        assert_eq!(site.build_with("-d").texts(".draft p"), ["Draft", "zz"], "{header}");
    }
}

#[test]
fn these_forms_stop_the_build_and_show_one_that_works() {
    for header in [
        "---js\n{ draft: true }\n---",
        "title = 'Oats'\ndraft = true",
        "Title: Oats\nDate: 2024-01-01\nand more\nStatus: draft",
        "title: Oats\n---\n_hidden: yes\n---\nbody:",
        "#+TITLE: Oats\n#+DRAFT: t",
        "<!--\n.. title: Oats\n.. status: draft\n-->",
        "<!-- draft: true -->",
        "<!-- status: hidden -->",
        "<!--\n.. Status: Hidden\n-->",
        "{\n\"title\": \"A\",\n\"draft\": true,\n}",
    ] {
        let site = post(header);
        site.run("build").fails().says("2024-01-01-a.md").says("draft: true");
        assert!(!site.has("_site"), "{header}");
    }
}

#[test]
fn prose_that_resembles_a_header_is_prose() {
    for text in [
        "Note: the tide is out.",
        "Update: fixed.\nThanks: all of you.",
        "Title: a word that I dislike",
        "{ and } are braces.",
        "{\"title\": 1} is an object.",
        "{\"a\": 1}",
        "--- and so on",
        "Draft: a current of air.",
        "<!-- a comment -->\nText",
    ] {
        post(text).build().holds(text.lines().next().unwrap());
    }
}

#[test]
fn null_is_empty_and_the_first_merged_table_wins() {
    let site = post("---\ndescription: null\nx: NULL\nq: \"null\"\n<<: [{y: 1}, {y: 2}]\n---");
    let listed = site.listed();
    assert_eq!(["description", "x", "q", "y"].map(|key| &listed[key]), ["zz", "", "null", "1"]);
}

#[test]
fn a_header_with_no_opening_fence_is_read() {
    for (header, title) in [
        ("title: Tides\nauthor: A\n---", "Tides"),
        ("title: Tides\n---", "Tides"),
        ("title: Bread: a diary\ntags: [a]\n---", "Bread: a diary"),
        ("Title: Bread: a diary\nDate: 2024-01-05", "Bread: a diary"),
        ("Title: [C#] tips #1\n  and more\nDate: 2024-01-05", "[C#] tips #1 and more"),
    ] {
        let site = post(header);
        assert_eq!(site.listed()["title"], title);
        assert_eq!(site.build().texts(".blog"), ["zz\n"], "{header}");
    }
    let page = post("Title: A\nDate: 2024-01-05\n\n# Kept\n\nNote: too\n\n---").build();
    assert_eq!(page.texts(".blog > :is(h1, p)"), ["Kept", "Note: too", "zz"]);
}

#[test]
fn a_no_break_space_beside_a_key_is_named() {
    post("---\ntitle: A\ndraft:\u{A0}true\n---")
        .run("build")
        .fails()
        .says("a.md:3:7")
        .says("U+00A0");
    Site::new().settings("title\u{A0}= 'A'").run("build").fails().says("no-break");
}

#[test]
fn a_header_that_may_mark_a_draft_and_cannot_be_read_withholds_with_a_warning() {
    for header in [
        "—\ndraft: true\n—",
        "--\ntitle: Oats\ntags:\n- food\n\ndraft: true\n--",
        "–––\nStatus: Draft\n–––",
        "***\npublished: false\n***",
        "++\ndraft = true\n++",
        "--- title: Oats, draft: true ---",
        "--- front matter\ndraft: true\n---",
        "x\n---\ndraft: true\n---",
        "# Oats\n\n---\nprivate: true\n---",
        "---\ntitle: Oats\n---\ndraft: true\n---",
        "---\ntitle: Oats\n---\n\n---\npassword: sesame\n---",
        "—\nbuild:\n  render: never\n—",
        "draft:: true",
        "private: ture",
        "---\nprivate: ture\n---",
        "---\nprivate: yes, for now\n---",
        "---\nisDraft: [true]\n---",
        "---\npublish: not yet\n---",
        "---\npermalink: flase\n---",
        "---\nstatus: drfat\n---",
        "---\nbuild: {render: nevr}\n---",
        "---\npublishDate: [2099-01-01]\n---",
        "+++\nexpiryDate = {day = 2020-01-01}\n+++",
        "<meta name=private content=ture>",
        "{\"expiryDate\": \"2020-02-02\"}",
        "{\n  \"a\": 1,\n  \"private\": true,\n}",
        "<!-- private: true -->",
        "<!-- title: Oats, draft: true -->",
        "<!-- draft: true -->\n---\ntitle: Oats\n---",
        "{% comment %}publishDate: 2099-01-01{% endcomment %}",
        "[//]: # (password: sesame)",
    ] {
        let site = post(header);
        site.run("build").succeeds().says("warning[front-matter]").says("2024-01-01-a.md");
        assert!(!site.leaks("zz"), "{header}");
        site.build_with("-d").holds("zz");
    }
}

#[test]
fn a_key_in_prose_or_code_and_one_that_allows_publishing_withhold_nothing() {
    for text in [
        "Private: Ryan",
        "# Proposal 7\n\nStatus: Draft",
        "Proposal 7\n---\n\nStatus: Draft",
        "# Router\n\npassword: admin",
        "- status: draft",
        "```\n---\ndraft: true\n---\n```",
        "Write this:\n\n    ---\n    draft: true\n    ---",
        "Write this:\n```yaml\n---\ndraft: true\n---\n```",
        "---\n---\nstatus: draft",
        "---\ntitle: A\n---\n    ---\n    draft: true\n    ---",
        "{\"private\": true} is what npm needs.",
        "{\"expiryDate\": \"2099-02-02\"}",
        "<!-- private: false -->",
        "<!-- <script>enter({password: word})</script> -->",
        "—\ndraft: false\n—",
        "---\npublishDate: []\npublish: 2020-01-01\nrender: katex\n---",
    ] {
        let site = post(text);
        site.build();
        assert!(site.leaks("zz"), "{text}");
    }
}
