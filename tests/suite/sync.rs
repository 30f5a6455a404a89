//! `totem sync`.

use crate::driver::{Site, Watching, eventually, utf16};

fn pair(name: &str, inner: &str) -> String {
    format!("<!-- fragment:{name} -->{inner}<!-- /fragment:{name} -->")
}

fn plain() -> Site {
    Site::empty().file("_parts/nav.html", "<nav>é</nav>\n").file("a/b.html", pair("nav", "old"))
}

#[test]
fn only_what_stands_between_the_markers_changes_and_only_once() {
    let page =
        |inner| format!("<P>x\n{}\n<script>'{}'</script>", pair("foot", inner), pair("foot", "js"));
    let site = plain().file("_fragments/foot.html", "F").file("c.HTM", page("old"));
    site.run("sync").succeeds().says("2 files changed");
    assert_eq!(
        [site.text("a/b.html"), site.text("c.HTM")],
        [pair("nav", "<nav>é</nav>\n"), page("F")]
    );
    site.run("sync").succeeds().says("up to date");
}

#[test]
fn the_encoding_and_line_ends_are_kept() {
    let savers: [fn(&str) -> Vec<u8>; 2] =
        [utf16, |text| encoding_rs::WINDOWS_1252.encode(text).0.into()];
    for save in savers {
        let page = |inner| save(&format!("<meta charset=latin1>thé\r\n{}", pair("nav", inner)));
        let site = plain().file("a/b.html", page(""));
        site.run("sync").succeeds();
        assert_eq!(site.bytes("a/b.html"), page("<nav>é</nav>\r\n"));
        site.run("sync --check").succeeds();
    }
}

#[cfg(unix)] // Only Unix has modes.
#[test]
fn the_mode_is_kept() {
    use std::os::unix::fs::PermissionsExt;
    let site = plain().mode("a/b.html", 0o750);
    site.run("sync").succeeds().says("Updated a/b.html");
    assert_eq!(site.path("a/b.html").metadata().unwrap().permissions().mode() & 0o777, 0o750);
}

#[test]
fn check_and_lint_report_a_stale_pair_and_change_nothing() {
    let site = plain();
    site.run("sync --check").fails().says("a/b.html:1:1");
    assert_eq!(site.findings(), ["a/b.html:1:1 stale-fragment"]);
    assert_eq!(site.text("a/b.html"), pair("nav", "old"));
    assert_eq!(
        site.file("_pages/c.html", pair("nav", "")).findings()[0],
        "_pages/c.html:1:1 stale-fragment"
    );
}

#[test]
fn after_any_fault_nothing_is_written() {
    for (source, words) in [
        ("<!-- fragment:nav -->".into(), "never closed"),
        ("<!-- /fragment:nav -->".into(), "never opened"),
        (pair("gone", ""), "there is no fragment `gone`"),
        (pair("../a/b", ""), "there is no fragment"),
    ] {
        let site = plain().file("z.html", source);
        site.run("sync").fails().says("z.html:1:1").says(words);
        assert_eq!(site.text("a/b.html"), pair("nav", "old"));
    }
}

#[test]
fn fragments_nest_but_not_in_a_circle() {
    let site = plain().file("_parts/top.html", pair("nav", "")).file("c.html", pair("top", ""));
    site.run("sync").succeeds();
    assert_eq!(site.text("c.html"), pair("top", &pair("nav", "<nav>é</nav>\n")));
    site.run("sync --check").succeeds();
    site.file("_parts/nav.html", pair("top", "")).run("sync").fails().says("top → nav → top");
}

#[test]
fn watch_follows_the_fragment() {
    let site = plain();
    let watching = Watching::start(site.command("sync --watch"));
    watching.wait_for("1 file changed");
    site.write("_parts/nav.html", "new");
    eventually(|| site.text("a/b.html") == pair("nav", "new"));
}

#[test]
fn a_folder_with_its_own_settings_is_another_site() {
    let site = Site::new()
        .file("_parts/nav.html", "Outer")
        .file("old/totem.toml", "")
        .file("old/a.html", pair("nav", "Inner"));
    site.run("lint").succeeds();
    site.run("sync").succeeds();
    assert_eq!(site.text("old/a.html"), pair("nav", "Inner"));
}
