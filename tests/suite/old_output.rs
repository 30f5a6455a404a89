//! `init --from`, checked against the built output that the old site holds.

use std::collections::BTreeSet;

use crate::driver::old_site::{import, menu, unpacked};
use crate::driver::{Run, Site};

const JEKYLL: &str = "==> _config.yml\nurl: https://example.org\n";
const HUGO: &str = "==> hugo.toml\nbaseURL = 'https://example.org'\n";
const ZOLA: &str = "==> config.toml\nbase_url = 'https://example.org'\n";

/// Twelve posts of January 2024, with their pages in an output. `DD` stands for the day.
fn posts(source: &str, page: &str) -> String {
    let one = format!("==> {source}\n---\ndate: 2024-01-DD\n---\nOpen\n==> {page}\n");
    (10..22).map(|day| one.replace("DD", &day.to_string())).collect()
}

fn jekyll(output: &str) -> String {
    let posts = posts("_posts/2024-01-DD-a.md", &format!("{output}/2024/01/DD/a.html"));
    format!("==> {output}/index.html\n{posts}")
}

fn sections(output: &str) -> String {
    let posts = posts("content/posts/pDD.md", &format!("{output}/posts/pDD/index.html"));
    format!("==> {output}/index.html\n{posts}")
}

/// The report of the move, and the new site after its first build.
fn checked(old: &str) -> (Run, Site) {
    let new = Site::empty();
    let report = import(&unpacked(old), &new).succeeds();
    new.run("build").succeeds();
    (report, new)
}

fn words(all: &[&str]) -> BTreeSet<String> {
    all.iter().map(|word| word.to_string()).collect()
}

#[test]
fn what_the_output_lacks_moves_as_a_draft_and_is_named() {
    let (report, site) = checked(&format!(
        "{JEKYLL}{}==> plans.md\n---\ntitle: zz1\n---\nzz2\n==> _posts/2024-01-15-b.md\n---\ntags: zz3\n---\nzz4\n\
         ==> files/pay.txt\nzz5\n==> files/cv.txt\nzz6\n==> _site/files/cv.txt\n==> own.css\n---\n---\nzz7\n\
         ==> About.md\n---\npermalink: /About\n---\nzz8\n==> _site/about.html\n",
        jekyll("_site")
    ));
    assert_eq!(site.marked_words(), words(&["zz6", "zz8"]));
    report
        .says("Checked against _site")
        .says("2 sources that it lacks, now with `draft: true`:\n    _pages/plans.md\n    _posts/2024-01-15-b.md\n")
        .says("2 files that it lacks, now withheld in static/_drafts:\n    files/pay.txt\n    own.css\n");
    assert!(site.text("_pages/plans.md").contains("zz2"));
    assert_eq!(site.text("static/_drafts/files/pay.txt"), "zz5\n");
}

#[test]
fn no_tag_menu_or_file_gives_away_a_source_that_the_output_lacks() {
    let bundle = "==> content/posts/b/index.md\n---\ndate: 2024-01-12\nmenu: main\ntitle: zz1\ntags: [zz2]\n\
                  taxonomies: {tags: [zz2]}\naliases: [/zz3/]\n---\n[zz4](b.txt)\n==> content/posts/b/b.txt\nzz5\n";
    for settings in [HUGO, ZOLA] {
        let (report, site) = checked(&format!("{settings}{}{bundle}", sections("public")));
        report.says("1 source that it lacks");
        assert!(!site.leaks("zz") && !menu(&site).concat().contains("zz"));
        assert!(!site.published().concat().contains("zz"));
        assert_eq!(site.text("_posts/b/b.txt"), "zz5\n");
    }
}

#[test]
fn a_post_newer_than_all_in_the_output_is_published_with_its_files() {
    let (report, site) = checked(&format!(
        "{HUGO}{}==> content/posts/new/index.md\n---\ndate: 2024-02-01\n---\n[zz1](/files/a%20b.txt)\n\
         ==> content/posts/new/own.txt\nzz2\n==> static/files/a b.txt\nzz3\n==> static/files/c.txt\nzz4\n\
         ==> content/page.md\n---\ndate: 2024-02-01\n---\nzz5\n",
        sections("public")
    ));
    assert_eq!(site.marked_words(), words(&["zz1", "zz2", "zz3"]));
    report.says("newer than all its posts, and so published: _posts/new/index.md\n");
}

#[test]
fn the_report_counts_the_addresses_that_lead_nowhere_now() {
    let more = "==> _site/old/index.html\n==> _site/archive.html\n==> _site/main.css\n==> _site/.nojekyll\n==> _site/feed.xml\n";
    let (report, _) = checked(&format!("{JEKYLL}{}{more}", jekyll("_site")));
    report.says("it has all that the new site publishes").says(
        "lead nowhere now: 3 of 18\n    2 pages: archive.html, old/index.html\n    1 other file: main.css\n",
    );
}

#[test]
fn an_output_that_lacks_over_a_fifth_of_the_sources_is_not_used() {
    let pages = |count: usize| -> String {
        (0..count).map(|number| format!("==> p{number}.md\n---\n---\nzz{number}\n")).collect()
    };
    let (report, site) = checked(&format!("{JEKYLL}{}{}", jekyll("_site"), pages(3)));
    report.omits("stale");
    assert!(!site.leaks("zz"));
    let (report, site) = checked(&format!("{JEKYLL}{}{}", jekyll("_site"), pages(4)));
    report.says("the output in _site is stale, since it lacks 4 of 16 sources").omits("nowhere");
    assert_eq!(site.marked_words().len(), 4);
}

#[test]
fn a_draft_in_the_output_stays_a_draft() {
    let (report, site) = checked(&format!(
        "{HUGO}{}==> content/a.md\n---\ndraft: true\n---\nzz1\n==> public/a/index.html\nzz1\n",
        sections("public")
    ));
    assert!(!site.leaks("zz"));
    report.says("1 page: a/index.html");
}

#[test]
fn the_output_is_found_where_the_settings_put_it() {
    for (old, folder) in [
        (format!("{JEKYLL}destination: ./out/\n{}==> a.txt\nzz", jekyll("out")), "out"),
        (format!("{JEKYLL}{}==> a.txt\nzz", jekyll("public")), "public"),
        (format!("{HUGO}publishDir = 'docs'\n{}==> static/a.txt\nzz", sections("docs")), "docs"),
        (format!("{ZOLA}output_dir = 'a/b'\n{}==> static/a.txt\nzz", sections("a/b")), "a/b"),
    ] {
        let (report, site) = checked(&old);
        report.says(&format!("Checked against {folder}:")).says("1 file that it lacks");
        assert!(!site.leaks("zz") && !site.has(&format!("_site/{folder}")));
    }
}

#[test]
fn with_no_output_the_report_says_how_to_get_the_move_checked() {
    let (report, site) = checked(&format!("{JEKYLL}==> public/a.css\nzz1"));
    report.says("the old site holds no built output. Build it first");
    assert!(site.has("_site/public/a.css"));
    checked("==> index.html\n<!DOCTYPE html>").0.omits("hecked");
}
