//! How `totem bundle` refuses, writes and watches.

use crate::driver::old_site::unpacked;
use crate::driver::{Site, Watching, eventually};

#[test]
fn a_folder_that_gives_no_book_is_a_clear_error() {
    for (files, arguments, words) in [
        ("", "", "the folder has no pages"),
        ("==> a DRAFT.md\n", "", "only drafts"),
        ("==> a.md\n", "a.md", "a.md is not a folder"),
        ("==> book.toml\n[book\n==> src/a.md\n", "", "book.toml:1:"),
        ("==> mkdocs.yml\nnav:\n  - a: b: c\n==> docs/a.md\n", "docs", "mkdocs.yml:2:"),
        ("==> mkdocs.yml\ndocs_dir: ..\n==> a.md\n", "", "outside the repository"),
        ("==> totem.toml\ntitel = 'a'\n==> a.md\n", "", "totem.toml:1:1"),
    ] {
        let site = unpacked(files);
        let before = site.files("");
        site.run(&format!("bundle {arguments}")).fails().says(words);
        assert!(site.files("") == before);
    }
}

#[test]
fn too_many_files_are_refused() {
    let site = Site::empty().file("a.md", "");
    (1..20_000)
        .for_each(|number| _ = std::fs::File::create(site.path(&number.to_string())).unwrap());
    site.run("bundle -o ../a.html").succeeds();
    site.file("b.md", "").run("bundle").fails().says("more than 20000 files");
}

#[test]
fn only_an_earlier_bundle_is_replaced_unless_it_is_forced() {
    let site = Site::empty().file("docs/a.md", "One").file("mine.html", "Mine");
    site.run("bundle docs -o mine.html").fails().says("mine.html").says("--force");
    assert_eq!(site.text("mine.html"), "Mine");
    site.run("bundle docs -o docs --force").fails().says("no ordinary file");
    site.run("bundle docs -o mine.html --force").succeeds();
    site.write("docs/a.md", "Two");
    site.run("bundle docs -o mine.html").succeeds();
    site.html("mine.html").holds("Two");
    site.run("-C docs bundle -o new/a.html").succeeds();
    assert!(site.has("docs/new/a.html"));
}

#[cfg(unix)]
#[test]
fn a_kill_or_a_full_disk_leaves_the_earlier_file_whole() {
    let site = Site::empty().file("docs/a.md", "One");
    site.run("bundle docs -o a.html").succeeds();
    let earlier = site.bytes("a.html");
    site.write("docs/a.md", "Two");
    site.shell("trap '' XFSZ; ulimit -f 4; $0 bundle docs -o a.html").fails().says("cannot write");
    assert_eq!(site.files("").len(), 2);
    site.shell("ulimit -c 0; ulimit -f 4; $0 bundle docs -o a.html; test $? -gt 128").succeeds();
    assert!(site.bytes("a.html") == earlier);
    site.backdate("", 1);
    site.run("bundle docs -o a.html").succeeds();
    assert_eq!(site.files("").len(), 2);
}

#[test]
fn watching_follows_pages_includes_and_settings_but_not_its_own_file() {
    let site =
        unpacked("==> book.toml\n==> src/a.md\n{{#include ../code/a.txt}}\n==> code/a.txt\nOne\n");
    let watching = Watching::start(site.command("bundle --watch -o src/out.html"));
    watching.wait_for("Bundled");
    assert!(watching.is_idle());
    for (path, text, shown) in [
        ("code/a.txt", "zzIncluded", "zzIncluded"),
        ("src/new/b.md", "zzPage", "zzPage"),
        ("book.toml", "book.title = 'zzTitle'", "<title>zzTitle"),
    ] {
        site.write(path, text);
        eventually(|| site.text("src/out.html").contains(shown));
    }
}
