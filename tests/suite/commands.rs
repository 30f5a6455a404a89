//! The command line, and the small commands.

use serde_json::json;

use crate::driver::{Run, Site};

#[test]
fn a_wrong_call_exits_with_two() {
    for call in
        ["", "bild", "build --split --inline", "build --url example.org", "lint --format xml"]
    {
        Site::new().run(call).exits(2);
    }
}

#[test]
fn a_folder_that_is_no_site_is_left_empty() {
    let site = Site::empty();
    for call in ["build", "lint", "list", "serve", "new A"] {
        site.run(call).fails().says("is not a site").says("totem init");
    }
    site.run("-C gone build").fails().says("gone is not a folder");
    assert_eq!(site.root().read_dir().unwrap().count(), 0);
}

#[test]
fn build_prints_one_line_or_with_q_none() {
    let site = Site::new().file("_pages/a.md", "").file("_posts/2024-03-01.md", "");
    let run = site.run("build").succeeds().says("Built 1 page and 1 post to _site: index.html ");
    assert_eq!((run.stdout.lines().count(), &*run.stderr), (1, ""));
    assert_eq!(site.run("build -q").succeeds().stdout, "");
}

#[test]
fn every_command_has_examples_in_its_help() {
    for command in ["", "build", "lint", "serve", "init", "new", "list", "sync", "completions"] {
        Site::empty().run(&format!("{command} --help")).succeeds().says("Examples:\n  totem ");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        Site::empty().run(&format!("completions {shell}")).succeeds().says("install-hook");
    }
}

#[test]
fn a_fresh_site_builds_and_lints_clean() {
    let site = Site::empty();
    site.run("init s").succeeds();
    site.run("-C s new Hello").succeeds().says("_posts/2025-06-15-hello.md");
    site.run("-C s lint -d").succeeds();
    assert_eq!(site.run("-C s list -d --json").objects()[2]["title"], "Hello");
    site.run("build --strict -C s").succeeds().says("1 draft left out").says("set your own `url`");
    site.html("s/_site/index.html").assert_sound().lacks("Hello");
}

#[test]
fn init_and_new_never_overwrite() {
    let site = Site::empty().file(".gitignore", "mine");
    site.run("init").succeeds();
    site.write("_pages/home.md", "mine");
    site.run("init").fails();
    site.run("new Home --page --html").fails().says("_pages/home.md already exists");
    assert_eq!([site.text(".gitignore"), site.text("_pages/home.md")], ["mine"; 2]);
}

#[test]
fn any_title_survives_new() {
    for title in ["Bread: a \"diary\" #1", "../../up", "007", "?", "東京", &"é".repeat(300)] {
        for flags in ["", "--page --html"] {
            let site = Site::new();
            Run::of(site.command(&format!("new {flags}")).arg(title)).succeeds();
            let listed = site.listed();
            assert_eq!(json!([listed["title"], listed["draft"]]), json!([title, true]));
        }
    }
}

#[test]
fn list_gives_a_line_for_each_source() {
    let site = Site::new()
        .file("_posts/2024-03-01-a.md", "---\ntitle: A\ntags: x\ncover: {alt: Sea}\n---\nText")
        .file("_drafts/b.md", "");
    assert_eq!(site.run("list").succeeds().stdout, "post  2024-03-01  blog/2024/03/01/a  A\n");
    site.run("list -d").says("b (draft)");
    let expected = json!({
        "id": "blog/2024/03/01/a", "kind": "post", "path": "_posts/2024-03-01-a.md", "title": "A",
        "date": "2024-03-01", "tags": ["x"], "draft": false, "updated": null,
        "description": "Text", "aliases": [], "cover": {"alt": "Sea"},
    });
    assert_eq!(site.run("list --json").objects(), [expected]);
}

#[test]
fn a_diagnostic_is_displayed_as_lint_prints_it_in_short() {
    let site = Site::new().file("_pages/a.html", "\n <a href=\"#b\u{1b}[2J\">b</a>");
    let output = totem::build(&totem::Options::new(site.root()));
    let shown = output.diagnostics[0].to_string();
    assert!(shown.starts_with("_pages/a.html:2:2: warning[broken-link]: "), "{shown}");
    assert!(shown.contains("#b [2J"), "{shown}");
    assert_eq!(site.run("lint --format short").stdout, shown + "\n");
}

#[test]
fn the_library_builds_in_memory() {
    let site = Site::new().file("_pages/a.html", "<b>Hi").file("static/x.txt", "x");
    let output = totem::build(&totem::Options::new(site.root()));
    let paths: Vec<&str> = output.files.iter().map(totem::File::path).collect();
    assert_eq!(paths, ["atom.xml", "index.html", "rss.xml", "x.txt"]);
    assert_eq!(*output.files[3].bytes().unwrap(), *b"x");
    let fault = &output.diagnostics[0];
    assert_eq!(
        (fault.level, fault.rule, fault.line),
        (totem::Level::Warning, "unbalanced-html", 1)
    );
    assert!(!output.failed() && !site.has("_site"));
}

#[test]
fn new_says_that_the_date_in_the_name_is_the_posts() {
    let site = Site::new();
    site.run("new Tides").succeeds().says("The date in its name is the post's date");
    site.run("new --page About").succeeds().omits("date");
}
