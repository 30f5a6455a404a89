//! Which of the user's files are published.

use crate::driver::{NONE, Site};

#[test]
fn static_is_copied_whole_less_its_litter() {
    let kept = [".nojekyll", ".well-known/security.txt", "a/b.bin"];
    let litter = [".DS_Store", "x~", ".#x", ".x.swp", ".git/config", "a/Thumbs.db", "._b.bin"];
    let site = Site::new().file("_posts/.DS_Store", "").file("_posts/2024-03-01-a.md~", "");
    kept.iter().chain(&litter).for_each(|path| site.write(&format!("static/{path}"), b"\0\xFF"));
    assert_eq!(site.build().sections(), ["home"]);
    assert_eq!(site.published(), kept);
    assert_eq!(site.bytes("_site/a/b.bin"), b"\0\xFF");
}

#[test]
fn a_file_beside_a_source_needs_a_reference_or_an_assets_folder() {
    let site = Site::new()
        .file("_pages/a.html", "<link rel=stylesheet href=a.css>")
        .file("_pages/a.css", "p { background: url(used.bin) }")
        .file("_pages/used.bin", "")
        .file("_pages/private.txt", "")
        .file("_pages/a-assets/demo.html", "")
        .file("_pages/gone-assets/x.txt", "")
        .file("_posts/2024-03-01-b.md", "")
        .file("_posts/2024-03-01-b-assets/x.csv", "");
    assert_eq!(site.build().sections(), ["home", "a", "blog/2024/03/01/b"]);
    assert_eq!(
        site.published(),
        ["a-assets/demo.html", "a.css", "blog/2024-03-01-b-assets/x.csv", "used.bin"]
    );
}

#[test]
fn no_reference_reaches_outside_the_content_folders() {
    for layout in ["", "--inline"] {
        let site = Site::new().file("../secret.png", "hunter2").file("secret.png", "hunter2");
        let absolute = site.path("secret.png").display().to_string();
        // To a browser, `C:\…` is a URL of some other scheme, and no missing file.
        let count = if cfg!(windows) { "3 warnings" } else { "4 warnings" };
        let addresses = ["../../secret.png", "../secret.png", "%2e%2e/secret.png", &absolute];
        site.write("_pages/a.html", addresses.map(|to| format!("<img alt src='{to}'>")).concat());
        site.run(&format!("build {layout}")).succeeds().says(count);
        assert_eq!(site.published(), NONE);
        assert!(!site.leaks("hunter2") && !site.leaks("aHVudGVy"));
    }
}

#[test]
fn two_files_for_one_path_are_an_error() {
    let site = Site::new().file("static/index.html", "");
    site.run("build").fails().says("static/index.html").says("path-clash");
}

#[test]
fn a_file_that_looks_like_a_post_is_not_passed_over_in_silence() {
    for name in
        ["2024-03-01-a.textile", "2024-03-01-a", "2024-03-01-a.md.txt", "2024-03-01-a/index.rst"]
    {
        let findings = Site::new().file(&format!("_posts/{name}"), "").findings();
        assert_eq!(findings, [format!("_posts/{name}:1:1 skipped-file")]);
    }
    assert_eq!(Site::new().file("_posts/2024-03-01-photo.jpg", "").findings(), NONE);
}
