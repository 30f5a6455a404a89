//! Kills, failing writes, rival builds, hostile records, symlinks and closed pipes.

use std::collections::BTreeMap;
use std::process::Stdio;
use std::time::Instant;

use crate::driver::{Run, Site};

type Files = BTreeMap<String, Vec<u8>>;

/// Two ways to build one site that have few bytes in common.
const BUILDS: [&str; 2] = ["build -q --split -d", "build -q --split --url https://example.net"];

fn large() -> (Site, [Files; 2]) {
    let site = Site::themed();
    for number in 0..60 {
        let draft = if number % 2 == 0 { "DRAFT" } else { "" };
        site.write(&format!("_posts/2024-03-01-{number}{draft}.md"), "Text. ".repeat(500));
    }
    let results = BUILDS.map(|build| {
        site.run(build).succeeds();
        site.files("_site")
    });
    (site, results)
}

#[test]
fn a_killed_build_leaves_every_file_whole_and_the_next_mends_the_rest() {
    let (site, results) = large();
    let (start, mut random) = (Instant::now(), fastrand::Rng::with_seed(8));
    site.run(BUILDS[0]).succeeds();
    let whole_build = start.elapsed();
    for _ in 0..crate::driver::rounds(20) {
        let mut child = site.command(BUILDS[1]).spawn().unwrap();
        std::thread::sleep(whole_build.mul_f64(random.f64()));
        child.kill().unwrap();
        child.wait().unwrap();
        for (path, bytes) in
            site.files("_site").iter().filter(|(path, _)| !path.starts_with(".totem-"))
        {
            assert!(results.iter().any(|files| files.get(path) == Some(bytes)), "{path} is torn");
        }
        let next = random.usize(..2);
        site.run(BUILDS[next]).succeeds();
        assert!(site.files("_site") == results[next]);
        site.run(BUILDS[0]).succeeds();
    }
}

#[test]
fn two_builds_at_once_take_turns() {
    let (site, results) = large();
    for _ in 0..5 {
        for mut child in BUILDS.map(|build| site.command(build).spawn().unwrap()) {
            assert!(child.wait().unwrap().success());
        }
        assert!(results.contains(&site.files("_site")));
    }
}

#[cfg(unix)] // It needs `ulimit`.
#[test]
fn a_failing_write_changes_nothing() {
    let site = Site::new().file("_pages/a.md", "One");
    site.build();
    let before = site.files("_site");
    let site = site.file("_pages/a.md", "Two").file("static/big", vec![0; 1 << 20]);
    site.shell("trap '' XFSZ; ulimit -f 100; exec \"$0\" build")
        .fails()
        .says("_site/big")
        .says("cannot write");
    assert!(site.files("_site") == before);
}

#[cfg(unix)] // It needs `ulimit`.
#[test]
fn an_init_that_fails_or_is_killed_can_be_tried_again() {
    for call in ["init new", "init --from old new"] {
        // Without the trap, a write past the limit kills the process.
        for trap in ["trap '' XFSZ;", ""] {
            let site = Site::empty().file("old/index.html", "Old").file("new/.git/HEAD", "");
            site.shell(&format!("({trap} ulimit -f 0; exec \"$0\" {call}) || exit 1")).fails();
            assert!(!site.has("new/totem.toml"));
            site.run(call).succeeds();
            assert!(!site.has("new/.totem-new"));
            site.run("-C new build").succeeds();
        }
    }
}

#[test]
fn an_init_that_cannot_finish_takes_back_what_it_wrote() {
    let site = Site::empty().file("static", "mine");
    site.run("init").fails().says("static is in the way");
    assert_eq!(std::fs::read_dir(site.root()).unwrap().count(), 1);
}

#[cfg(unix)] // It needs symlinks.
#[test]
fn a_hostile_record_deletes_nothing_outside_the_output() {
    let site = Site::new()
        .file("keep/it.txt", "")
        .file("_site/.git/HEAD", "")
        .symlink("_site/door", "../keep");
    let absolute = site.path("keep/it.txt").display().to_string();
    let paths = [
        "../keep/it.txt",
        "%2e%2e%2fkeep/it.txt",
        "x/../../keep/it.txt",
        &absolute,
        "door/it.txt",
        ".git/HEAD",
        "",
        ".",
    ];
    site.write("_site/.totem-files", format!("totem-files 1\n{}\n", paths.join("\n")));
    site.build();
    assert!(site.has("keep/it.txt") && site.has("_site/.git/HEAD"));
}

#[cfg(unix)] // It needs symlinks.
#[test]
fn nothing_is_written_through_a_symlink_in_the_output() {
    let site = Site::new()
        .file("keep/it.txt", "mine")
        .file("static/door/it.txt", "new")
        .symlink("_site/door", "../keep")
        .symlink("_site/index.html", "../keep/it.txt")
        .symlink("_site/.totem-files", "../keep/it.txt")
        .symlink("_site/.totem-staging", "../keep");
    site.run("build").fails();
    site.build_with("--force");
    assert_eq!(site.files("keep"), [("it.txt".into(), b"mine".into())].into());
}

#[cfg(unix)] // It needs symlinks.
#[test]
fn an_output_that_is_a_symlink_to_sources_is_refused() {
    for target in ["_pages", ".", ".."] {
        let site = Site::new().file("_pages/a.md", "").symlink("out", target);
        site.run("build -o out").fails().says("the output folder");
    }
}

#[cfg(unix)] // It needs symlinks.
#[test]
fn a_symlink_is_followed_only_inside_the_site() {
    let site = Site::new()
        .file("notes/a.md", "Inside")
        .file("../secret.txt", "")
        .symlink("_pages/notes", "../notes")
        .symlink("static/out.txt", "../../secret.txt")
        .symlink("static/loop", ".")
        .symlink("static/self", "self")
        .symlink("static/up", "..");
    let skipped =
        ["loop", "out.txt", "self", "up"].map(|name| format!("static/{name}:1:1 skipped-file"));
    assert_eq!(site.findings(), skipped);
    site.build_with("").holds("Inside");
    assert_eq!(site.published(), crate::driver::NONE);
}

#[cfg(unix)] // It needs symlinks.
#[test]
fn a_symlink_does_not_publish_a_draft() {
    let site = Site::new().file("_drafts/a.md", "zz").symlink("_pages/b.md", "../_drafts/a.md");
    site.build().lacks("zz");
}

#[cfg(unix)] // It needs `mkfifo`.
#[test]
fn a_named_pipe_is_skipped_and_never_opened() {
    let site = Site::new().file("_pages/a.md", "");
    site.shell("mkfifo _pages/pipe.md && exec \"$0\" build")
        .succeeds()
        .says("not an ordinary file");
}

#[cfg(target_os = "linux")] // It needs modes, and Linux's `setpriv`.
#[test]
fn an_unreadable_file_is_an_error() {
    let site = Site::new().file("_pages/a.md", "").mode("_pages/a.md", 0);
    // Root may read anything, until it gives that right up.
    let line = "[ $(id -u) = 0 ] && as='setpriv --bounding-set -dac_override,-dac_read_search'; $as \"$0\" build";
    site.shell(line).fails().says("_pages/a.md").says("Permission denied");
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let site = Site::new().file("_pages/a.html", "{NO_SUCH}");
    for (call, code) in
        [("build", 0), ("list", 0), ("lint", 1), ("completions bash", 0), ("--help", 0)]
    {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        Run::of(site.command(call).stdout(closed()).stderr(closed())).exits(code);
    }
}
