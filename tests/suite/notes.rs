//! Notes say what may well be meant, and fail nothing.

use crate::driver::{NONE, Site};

fn with_islands() -> Site {
    Site::themed()
        .file("_pages/a.md", "[b](deep/b.md)")
        .file("_pages/deep/b.md", "")
        .file("_pages/deep/c.md", "[d](d.md)")
        .file("_pages/deep/d.md", "[c](c.md)")
}

#[test]
fn a_kind_of_note_takes_one_line_and_changes_no_exit_code() {
    let line = "note[unreachable]: 2 sections, such as _pages/deep/c.md: no chain";
    for command in ["build --strict", "build --split --strict", "lint"] {
        let run = with_islands().run(command).succeeds().says(line);
        assert_eq!(run.stdout.matches("note[").count(), 1);
    }
}

#[test]
fn programs_and_quiet_runs_get_no_note() {
    let site = with_islands();
    for flags in ["-q", "--format json", "--format short", "--format github"] {
        site.run(&format!("lint {flags}")).succeeds().omits("unreachable");
    }
    site.run("build -q").succeeds().omits("unreachable");
    assert!(totem::build(&totem::Options::new(site.root())).diagnostics.is_empty());
}

#[test]
fn a_note_can_be_turned_off_or_raised() {
    let with_level = |level| with_islands().settings(&format!("lint.unreachable = '{level}'"));
    with_level("off").run("lint").succeeds().omits("unreachable");
    assert_eq!(
        with_level("warn").findings(),
        ["_pages/deep/c.md:1:1 unreachable", "_pages/deep/d.md:1:1 unreachable"]
    );
    with_level("error").run("build").fails().says("error[unreachable]");
}

#[test]
fn scripts_in_the_stack_are_noted_but_data_and_home_are_not() {
    let site = Site::new()
        .file("_pages/home.html", "<script>0</script>")
        .file("_pages/a.html", "<script>1</script>")
        .file("_pages/b.html", "<script type=application/ld+json>{}</script>");
    site.run("build").says("note[shared-scripts]: 1 section, _pages/a.html");
    site.run("build --split").omits("note[");
    assert_eq!(site.findings(), NONE);
}

#[test]
fn a_page_that_a_list_shows_without_a_link_is_not_unreachable() {
    for count in [2, 70] {
        let site =
            Site::new().file("_pages/home.html", "<totem-list of=faq>{PAGE_CONTENT}</totem-list>");
        (0..count).for_each(|number| site.write(&format!("_pages/faq/{number}.md"), "Answer"));
        site.run("lint").succeeds().omits("unreachable");
        site.write("_pages/other/a.md", "A");
        site.run("lint").succeeds().says("note[unreachable]: 1 section");
    }
}
