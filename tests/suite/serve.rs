//! `totem serve` and `build --watch`.

use std::net::TcpListener;

use crate::driver::{Site, Watching, eventually};

fn serve(site: &Site) -> Watching {
    Watching::serve(site.command("serve --port 0"))
}

#[test]
fn files_are_served_with_their_types_and_nothing_is_written() {
    let kinds = [
        ("shed #2.JPG", "/shed%20%232.JPG", "image/jpeg"),
        ("50% off.png", "/50%25%20off.png?v=1", "image/png"),
        ("a.css", "/a.css", "text/css; charset=utf-8"),
        ("a.svg", "/a.svg", "image/svg+xml"),
        ("a.wasm", "/a.wasm", "application/wasm"),
        ("a.woff2", "/a.woff2", "font/woff2"),
    ];
    let site = kinds
        .iter()
        .fold(Site::new(), |site, (name, ..)| site.file(&format!("static/{name}"), name));
    let server = serve(&site);
    assert!(server.address.starts_with("127.0.0.1:"));
    for (name, path, kind) in kinds {
        let response = server.get(path);
        assert_eq!(
            (response.status, response.header("Content-Type"), response.text()),
            (200, kind, name)
        );
    }
    assert!(server.get("/").text().contains("<script>") && !site.has("_site"));
    site.build().lacks("<script");
}

#[test]
fn only_the_builds_files_are_served_and_only_to_this_machine() {
    let site = Site::new().file("_pages/a.md", "").file("static/DRAFT.txt", "");
    let server = serve(&site);
    for path in
        ["/totem.toml", "/../totem.toml", "/%2e%2e/totem.toml", "/_pages/a.md", "/DRAFT.txt"]
    {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
    for (head, status) in [
        ("GET / HTTP/1.1\r\nHost: localhost:1", 200),
        ("GET / HTTP/1.1\r\nHost: localhost.example.com", 403),
        ("GET / HTTP/1.1", 403),
        ("POST / HTTP/1.1\r\nHost: localhost", 405),
        ("nonsense", 400),
    ] {
        assert_eq!(server.ask(head).status, status, "{head}");
    }
}

#[test]
fn byte_ranges_are_answered() {
    let site = Site::new().file("static/a.mp4", "abcdefghijklmnopqrstuvwxyz");
    let server = serve(&site);
    let ask = |range| {
        server.ask(&format!("GET /a.mp4 HTTP/1.1\r\nHost: localhost\r\nRange: bytes={range}"))
    };
    for (range, answered, body) in [
        ("10-19", "10-19", "klmnopqrst"),
        ("24-", "24-25", "yz"),
        ("-1", "25-25", "z"),
        ("25-99", "25-25", "z"),
    ] {
        let response = ask(range);
        assert_eq!((response.status, response.text()), (206, body));
        assert_eq!(response.header("Content-Range"), format!("bytes {answered}/26"));
    }
    assert_eq!(ask("26-").status, 416);
}

#[test]
fn a_taken_port_is_passed_over_unless_it_was_named() {
    let site = Site::new();
    let [first, second] = [(); 2].map(|()| Watching::serve(site.command("serve")));
    assert_ne!(first.address, second.address);
    assert_eq!(second.get("/").status, 200);
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    site.run(&format!("serve --port {port}")).fails().says(&format!("port {port}"));
}

#[test]
fn a_save_by_renaming_and_a_deletion_each_rebuild_once() {
    let site = Site::new().file("_posts/2024-03-01-a.md", "one").file("new", "```lua\ntwo\n```");
    let server = serve(&site);
    std::fs::rename(site.path("new"), site.path("_posts/2024-03-01-a.md")).unwrap();
    server.wait_for("Built");
    assert!(server.get("/").text().contains("two") && server.is_idle());
    site.remove("_posts/2024-03-01-a.md");
    server.wait_for("0 posts");
    assert!(server.is_idle());
}

#[test]
fn a_folder_that_is_made_later_is_watched_too() {
    let site = Site::new();
    let server = serve(&site);
    for text in ["first words", "second words"] {
        site.write("_pages/deep/a.md", text);
        eventually(|| server.get("/").text().contains(text));
    }
}

#[test]
fn a_failure_is_shown_escaped_until_the_next_good_save() {
    let site = Site::new().file("_pages/a.html", "<script>alert(1)");
    let server = serve(&site);
    assert!(server.get("/").text().contains("&lt;script&gt;alert(1)"));
    site.write("_pages/a.html", "mended");
    eventually(|| server.get("/").text().contains("mended"));
    assert!(!server.get("/").text().contains("totem-failure"));
}

#[test]
fn the_layout_setting_is_followed() {
    let site = Site::new().settings("layout = 'split'").file("_pages/a.md", "Hi");
    let server = serve(&site);
    assert_eq!(server.get("/a").header("Location"), "/a/");
    assert!(server.get("/a/").text().contains("<p>Hi</p>"));
    assert!(server.get("/gone").text().contains("Page not found"));
}

#[test]
fn build_watch_goes_on_after_a_failure() {
    let site = Site::new().file("_pages/a.html", "<!--");
    let watching = Watching::start(site.command("build --watch"));
    watching.wait_for("1 error");
    site.write("_pages/a.html", "mended");
    watching.wait_for("Built");
    site.html("_site/index.html").holds("mended");
}

#[cfg(unix)] // It needs symlinks.
#[test]
fn saving_what_a_symlink_leads_to_rebuilds() {
    for (file, target) in [("README.md", "../README.md"), ("notes/a.md", "../notes/a.md")] {
        let site = Site::new().file(file, "Before").symlink("_pages/about.md", target);
        let server = serve(&site);
        site.write(file, "After");
        eventually(|| server.get("/").text().contains("After"));
    }
}

#[test]
fn an_address_without_its_extension_gives_the_page() {
    let site = Site::new().file("static/notes/plain.html", "Plain");
    let server = Watching::serve(site.command("serve --port 0"));
    assert!(server.get("/notes/plain").text().starts_with("Plain"));
}
