//! Compares whole outputs and whole diagnostics with the references in `tests/reference`.
//!
//! The other tests each look at one fact. These notice every other change, such as one that a
//! refactoring makes by accident. After a change that is meant, renew the references with
//! `SNAPSHOTS=overwrite cargo test reference`, and read their diff before you commit it.

use std::path::{Path, PathBuf};

use snapbox::{Data, assert_data_eq};

use crate::driver::Site;

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference").join(name)
}

fn site(name: &str) -> Site {
    Site::empty().copy(&folder(name).join("site"), ".")
}

#[track_caller]
fn assert_reference(name: &str, file: &str, actual: String) {
    assert_data_eq!(actual, Data::read_from(&folder(name).join(file), None).raw());
}

/// Builds a site, and gives its diagnostics and then every file of its output, as one text.
fn whole_output(name: &str, flags: &str) -> String {
    let site = site(name);
    let mut text = site.run(&format!("build --quiet {flags}")).succeeds().stderr;
    for (path, bytes) in site.files("_site") {
        let content = String::from_utf8(bytes).unwrap_or("(not text)".into());
        text += &format!("\n==> {path} <==\n{content}\n");
    }
    text
}

#[track_caller]
fn assert_every_layout(name: &str) {
    assert_reference(name, "single.txt", whole_output(name, ""));
    for layout in ["inline", "split", "both"] {
        assert_reference(
            name,
            &format!("{layout}.txt"),
            whole_output(name, &format!("--{layout}")),
        );
    }
}

#[test]
fn a_blog_with_the_default_theme() {
    assert_every_layout("blog");
}

#[test]
fn a_site_with_its_own_parts_styles_and_scripts() {
    assert_every_layout("handmade");
}

#[test]
fn a_folder_of_finished_pages() {
    assert_every_layout("finished");
}

#[test]
fn a_book() {
    assert_every_layout("book");
}

#[test]
fn diagnostics_in_every_format() {
    let site = site("faults");
    for format in ["human", "short", "json", "github"] {
        let run = site.run(&format!("lint --format {format}")).fails();
        assert_reference("faults", &format!("{format}.txt"), run.stdout);
    }
    assert_reference("faults", "build.txt", site.run("build").fails().stderr);
}
