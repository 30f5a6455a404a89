//! What the releases promise. The lists in `tests/released` may grow, and never shrink.
//!
//! `TOTEM_FREEZE=1 cargo test released` adds to them what the current code gives.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::driver::{Html, NONE, Site};

const LAYOUTS: [(&str, &str); 4] =
    [("single", ""), ("inline", "--inline"), ("split", "--split"), ("both", "--both")];

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

/// With enough posts for a split site's lists to have a second page.
fn everything() -> Site {
    let site = Site::empty().copy(&fixture("everything"), ".");
    (10..60).for_each(|year| site.write(&format!("_posts/19{year}-01-01.md"), ""));
    site
}

/// Between them, they use what each release brought.
fn sites() -> [(&'static str, Site); 5] {
    let moved = Site::empty().copy(&fixture("moved"), ".");
    let listed = Site::empty().copy(&fixture("listed"), ".");
    [
        ("example", Site::example()),
        ("everything", everything()),
        ("moved", moved),
        ("listed", listed),
        ("book", Site::empty().copy(&fixture("../reference/book/site"), ".")),
    ]
}

#[track_caller]
fn assert_kept(list: &str, facts: BTreeSet<String>) {
    let path = fixture(&format!("{list}.txt"));
    let promised = std::fs::read_to_string(&path).unwrap();
    let lost: Vec<&str> = promised.lines().filter(|line| !facts.contains(*line)).collect();
    assert_eq!(lost, NONE, "{list} has lost these");
    if std::env::var_os("TOTEM_FREEZE").is_some() {
        std::fs::write(path, facts.into_iter().map(|fact| fact + "\n").collect::<String>())
            .unwrap();
    } else {
        assert!(!promised.is_empty(), "{list} promises nothing");
    }
}

/// Each path of the output, with each id and feed guid in it.
fn addresses(site: &Site, flags: &str) -> BTreeSet<String> {
    site.build_with(flags);
    let mut facts = BTreeSet::new();
    for (path, bytes) in site.files("_site") {
        let text = String::from_utf8_lossy(&bytes);
        if path.ends_with(".html") {
            let page = Html::new(text.into());
            facts.extend(page.values("[id]", "id").iter().map(|id| format!("{path} id {id}")));
        } else if path.ends_with(".xml") {
            let feed = roxmltree::Document::parse(&text).unwrap();
            let guids =
                feed.descendants().filter(|node| ["guid", "id"].contains(&node.tag_name().name()));
            facts.extend(guids.map(|guid| format!("{path} guid {}", guid.text().unwrap())));
        }
        facts.insert(path);
    }
    facts
}

#[test]
fn paths_ids_and_guids_are_kept_in_every_layout() {
    for (name, site) in sites() {
        for (layout, flags) in LAYOUTS {
            assert_kept(&format!("{name}-{layout}"), addresses(&site, flags));
        }
        assert_kept(&format!("{name}-drafts"), addresses(&site, "-d"));
    }
}

#[test]
fn a_released_site_gets_no_new_finding() {
    let [example, everything, moved, listed, book] = sites().map(|(_, site)| site.findings());
    assert_eq!(example, NONE);
    assert_eq!(everything, ["_posts/2024-01-15 Low Water.html:1:20 unmarked-external-link"]);
    assert_eq!(moved, NONE);
    assert_eq!(listed, NONE);
    assert_eq!(book, NONE);
}

#[test]
fn the_fields_of_list_and_lint_are_kept() {
    let site = Site::empty().copy(&fixture("everything"), ".");
    let mut facts = BTreeSet::new();
    for source in site.run("list -d --json").succeeds().objects() {
        let fields = source.as_object().unwrap().iter();
        facts.extend(fields.map(|(key, value)| format!("list {} {key} {value}", source["id"])));
    }
    for finding in site.run("lint --format json").fails().objects() {
        for (key, value) in finding.as_object().unwrap() {
            // The wording of a finding may change.
            let is_prose = value.is_string() && ["message", "help"].contains(&key.as_str());
            let value = if is_prose { "text".into() } else { value.to_string() };
            facts.insert(format!("lint {key} {value}"));
        }
    }
    for source in Site::example().run("list -d --json").succeeds().objects() {
        let keys = source.as_object().unwrap().keys();
        facts.extend(keys.map(|key| format!("example {} {key}", source["id"])));
    }
    assert_kept("json", facts);
}

#[test]
fn every_command_keeps_its_flags() {
    let mut facts = BTreeSet::new();
    for command in
        ["", "build", "bundle", "lint", "serve", "init", "new", "list", "sync", "completions"]
    {
        let help = Site::empty().run(&format!("{command} -h")).succeeds();
        facts.extend(help.flags().iter().map(|flag| format!("totem {command} {flag}")));
        for rest in help.stdout.split("[possible values: ").skip(1) {
            let choices = rest.split_once(']').unwrap().0;
            facts.extend(choices.split(", ").map(|choice| format!("totem {command} = {choice}")));
        }
    }
    assert_kept("flags", facts);
}

#[test]
fn a_program_that_uses_every_public_item_still_works() {
    use totem::{Diagnostic, File, Layout, Level, Options, Output};
    fn is_shared<T: std::fmt::Debug + Send + Sync + Unpin + 'static>() {}
    fn is_unwind_safe<T: std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    fn is_plain<T: Copy + Eq>() {}
    is_shared::<(Diagnostic, File, Layout, Level, Options, Output)>();
    is_unwind_safe::<(Diagnostic, File, Layout, Level, Options, Output)>();
    is_plain::<(Layout, Level)>();
    let _: fn() -> std::process::ExitCode = totem::main;
    assert!(Level::Warning.cmp(&Level::Error).is_lt());
    assert!(Output::default().files.is_empty());

    let site = Site::empty().file("_pages/a DRAFT.md", "\n[b](#b)");
    for layout in [Layout::Single, Layout::Inline, Layout::Split, Layout::Both] {
        let mut options = Options::new("elsewhere").clone();
        options.root = site.root();
        options.drafts = true;
        options.layout = Some(layout);
        options.url = Some(String::from("https://example.org"));
        options.allow_run = false;
        let output: Output = totem::build(&options);
        assert!(!output.failed());

        let (files, diagnostics): (Vec<File>, Vec<Diagnostic>) = (output.files, output.diagnostics);
        let page = files.iter().find(|file| file.path() == "index.html").unwrap();
        let bytes: std::io::Result<Cow<[u8]>> = page.bytes();
        assert!(bytes.unwrap().starts_with(b"<!DOCTYPE html>"));
        let Diagnostic { level, rule, file, line, column, message, help, .. } =
            diagnostics[0].clone();
        let found: (Level, &'static str, String, usize, usize) = (level, rule, file, line, column);
        assert_eq!(found, (Level::Warning, "broken-link", "_pages/a DRAFT.md".into(), 2, 1));
        let words: [String; 2] = [message, help];
        assert!(words.iter().all(|words| !words.is_empty()));
    }
}

/// `output-1` is what release 1.0.0 wrote for `build -d --split`, and a file of the user's.
#[test]
fn the_output_folder_of_a_release_is_taken_over_whole() {
    let site = Site::new().file("_pages/a.md", "New").copy(&fixture("output-1"), "_site");
    assert!(site.leaks("zz"));
    site.build().holds("New");
    assert_eq!(site.published(), ["CNAME"]);
    assert!(!site.has("_site/blog"));
}
