//! The tables of the reference agree with the program.

use regex::Regex;

use super::page;
use crate::driver::picture::png;
use crate::driver::{Html, NONE, Site};

/// Returns each piece of code in the first column of a page's tables.
fn names_in_tables(path: &str) -> Vec<String> {
    let text = page(path);
    let cells = text.lines().filter_map(|line| line.strip_prefix("| ")?.split(" |").next());
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(String::from).collect()
}

#[test]
fn the_reference_names_every_command_and_flag() {
    let names = names_in_tables("reference/commands.md");
    let words = Vec::from_iter(names.iter().flat_map(|name| name.split(' ')));
    for command in
        ["build", "bundle", "lint", "serve", "init", "new", "list", "sync", "completions"]
    {
        assert!(words.contains(&command), "{command}");
        let help = Site::empty().run(&format!("{command} --help")).succeeds();
        assert!(help.flags().contains(&"--quiet"), "{command} lists no flags");
        for flag in help.flags().into_iter().filter(|flag| flag.starts_with("--")) {
            assert!(words.contains(&flag), "{command} {flag}");
        }
    }
}

#[test]
fn the_reference_names_every_rule_and_no_other() {
    let row = Regex::new(r#"(?m)^ +[A-Za-z]+ "([a-z-]+)"$"#).unwrap();
    let source = include_str!("../../../src/diagnostic/rule.rs");
    let mut rules = Vec::from_iter(row.captures_iter(source).map(|found| found[1].to_string()));
    let mut named = names_in_tables("reference/rules.md");
    rules.sort();
    named.sort();
    named.dedup();
    assert_eq!(named, rules);
}

#[test]
fn the_reference_has_every_english_word() {
    let words = include_str!("../../../src/theme/words/en.toml").lines();
    let pairs = words.map(|line| line.split_once(" = ").unwrap());
    let rows = pairs.map(|(key, word)| format!("| `{key}` | `{}` |", word.trim_matches('"')));
    let text = page("reference/words.md");
    assert_eq!(
        Vec::from_iter(text.lines().filter(|line| line.starts_with("| `"))),
        Vec::from_iter(rows)
    );
}

/// Returns pages that between them show everything that totem can write.
fn pages_with_everything() -> [Html; 3] {
    let text = "[TOC]\n\n## A\n\n^[Note] ![[kit]]\n\n> [!note]\n\n> [!tip]\n\n> [!important]\n\n\
                > [!warning]\n\n> [!caution]\n\n=== \"Tab\"\n    Text\n\n```pikchr\nbox\n```\n\n\
                ```rust title=a.rs {1}\nfn a(b: Tide) { \"c\"; 1 } // d\n```\n\n\
                ```diff\n-a\n```\n\n```console\n$ ls\n```\n";
    let lists = "{BLOG_LATEST_POST}\n\n<totem-list by=year />\n\n{BLOG_POST_LIST}\n\n\
                 <totem-list limit=1><li>{POST_TITLE}</li></totem-list>";
    let blog = Site::themed()
        .settings("title = 'A'\nsearch = true\nreader_script = true")
        .file("_pages/home.md", lists)
        .file("_pages/kit.md", "Text")
        .file("_pages/clock.html", "<script>tick()</script>")
        .file("_pages/trips/coast.md", "{PAGE_GALLERY}")
        .file("static/trips/coast/a.png", png(300, 300))
        .file("static/trips/coast/a.txt", "A caption")
        .file("static/trips/coast/b.png", png(300, 300))
        .file(
            "_posts/2024-01-01-a.md",
            format!("---\ntags: a\ncover: /trips/coast/a.png\n---\n{text}"),
        )
        .file("_posts/2024-01-02-b DRAFT.md", "Text");
    (10..70).for_each(|year| blog.write(&format!("_posts/19{year}-01-01-a.md"), "Text"));
    let single = blog.build_with("-d --both");
    let split = blog.build_with("-d --split");
    let summary = "# A\n\n# Part\n\n- [A](a.md)\n\n---\n\n- [B](b.md)";
    let book = Site::book(&[("SUMMARY.md", summary), ("a.md", "## Heading"), ("b.md", "Text")]);
    [single, split, book.build()]
}

#[test]
fn every_class_name_and_property_in_the_reference_is_real() {
    let pages = pages_with_everything();
    let is_real = |name: &String| match &**name {
        // The reader script makes these elements, so they are not in the HTML.
        ".copy-code" | ".nowhere" => pages[0].texts("script").concat().contains(&name[1..]),
        _ if name.starts_with("--") => {
            pages[0].texts("style").concat().contains(&format!("var({name}"))
        }
        _ => pages.iter().any(|page| page.count(name) > 0),
    };
    let names = names_in_tables("reference/class-names.md");
    assert!(names.len() > 60, "the tables were not read");
    assert_eq!(Vec::from_iter(names.iter().filter(|name| !is_real(name))), NONE);
}
