//! What must also work on Windows and macOS, and on other people's servers.

use crate::driver::{Run, Site, Watching};

#[test]
fn a_file_whose_name_changes_only_in_case_or_composition_stays_in_the_output() {
    let site = Site::new();
    for name in ["Été.txt", "été.txt", "e\u{301}te\u{301}.txt", "Dir/a.txt", "dir/a.txt"] {
        site.write(&format!("static/{name}"), "x");
        site.build();
        assert_eq!(site.published(), [name]);
        site.remove("static");
    }
}

#[test]
fn a_name_that_windows_cannot_hold_is_reported_everywhere() {
    for (matter, cause) in [
        ("tags: AUX", "name of a device"),
        ("slug: 'a:b'", "':'"),
        ("slug: 'etc.'", "end with a dot"),
    ] {
        let site = Site::new()
            .settings("layout = 'split'")
            .file("_pages/a.md", format!("---\n{matter}\n---"));
        assert_eq!(site.findings(), ["_pages/a.md:1:1 path-clash"]);
        site.run("lint").says(cause);
    }
    let site = Site::new()
        .settings("layout = 'split'")
        .file("_pages/music.md", "")
        .file("static/Music/a.txt", "")
        .file("static/auxiliary.txt", "");
    assert_eq!(site.findings(), ["_pages/music.md:1:1 path-clash"]);
}

#[test]
fn annotations_for_github_count_from_the_top_of_the_repository() {
    let site = Site::empty().file(".git/HEAD", "").file("www/_pages/a.md", "[x](#no)");
    Run::of(site.command("lint --format github").current_dir(site.path("www")))
        .says("file=www/_pages/a.md,");
    Run::of(site.command("lint --format github -C").arg(site.path("www")))
        .says("file=www/_pages/a.md,");
}

#[test]
fn a_preview_keeps_its_reader_on_this_machine() {
    let site = Site::new().settings("layout = 'split'").file("_pages/d.md", "");
    let server = Watching::serve(site.command("serve --port 0"));
    assert!(server.get("/no/such").text().contains("class=\"site-title\" href=\"/index.html\""));
    assert_eq!(server.ask("GET / HTTP/1.1\r\nHost: notes.localhost:80").status, 200);
    assert_eq!(server.ask("GET / HTTP/1.1\r\nHost: localhost.example.com").status, 403);
    assert_eq!(server.get("/d?x=1").header("Location"), "/d/?x=1");
}

#[test]
fn the_feed_of_a_site_with_no_posts_has_the_time_of_the_build() {
    let site = Site::new();
    site.build();
    assert!(site.text("_site/atom.xml").contains("<updated>2025-06-15"));
}
