//! The output folder: totem touches only what it wrote.

use std::path::PathBuf;
use std::time::SystemTime;

use crate::driver::{NONE, Site};

fn small() -> Site {
    Site::new().file("_pages/a.md", "One").file("static/x/y.txt", "y")
}

#[test]
fn a_failed_build_changes_nothing() {
    let site = small();
    site.build();
    let before = site.files("_site");
    site.remove("static");
    let site = site.file("_pages/a.md", "Two").file("_posts/2024-02-30-a.md", "");
    site.run("build").fails();
    assert!(site.files("_site") == before);
}

#[test]
fn the_users_own_files_survive_every_build() {
    let own = [".git/HEAD", "CNAME", "mine.txt", "x/mine.txt"];
    let site = own.iter().fold(small(), |site, path| site.file(&format!("_site/{path}"), "mine"));
    for flags in ["-d", "--split", "--inline --force"] {
        site.build_with(flags);
    }
    site.remove("static");
    site.build();
    assert_eq!(site.published(), own);
}

#[test]
fn a_file_that_is_not_totems_is_replaced_only_with_force() {
    for path in ["_site/index.html", "_site/x"] {
        let site = small().file(path, "mine");
        site.run("build").fails().says("--force");
        assert_eq!((site.text(path), site.files("_site").len()), ("mine".into(), 1));
        site.build_with("--force").holds("One");
        assert_eq!(site.published(), ["x/y.txt"]);
    }
}

#[test]
fn an_output_among_the_sources_is_refused() {
    let site = small();
    let before = site.files("..");
    for folder in [".", "..", "_pages", "_pages/out", "static/../_posts", "gone/../static/x"] {
        site.run(&format!("build --force -o {folder}")).fails().says("the output folder");
    }
    assert!(site.files("..") == before);
}

#[test]
fn the_flag_overrides_the_setting() {
    let site = small().settings("output = 'public'");
    site.run("build").succeeds();
    site.run("build -o ../other/deep").succeeds();
    assert!(
        site.has("public/index.html") && site.has("../other/deep/index.html") && !site.has("_site")
    );
}

#[test]
fn unchanged_files_keep_their_modification_time() {
    let site = small();
    site.build();
    let paths =
        ["index.html", "rss.xml", "x/y.txt"].map(|path| site.path(&format!("_site/{path}")));
    for path in &paths {
        let file = std::fs::File::options().write(true).open(path).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    site.write("_pages/a.md", "Two");
    site.build();
    let is_kept =
        |path: PathBuf| path.metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
    assert_eq!(paths.map(is_kept), [false, true, true]);
}

#[test]
fn a_large_file_that_changes_in_place_is_copied_again() {
    let site = Site::new().file("static/big", vec![1; 1 << 20]);
    site.build();
    let modified = site.path("static/big").metadata().unwrap().modified().unwrap();
    site.write("static/big", vec![2; 1 << 20]);
    if cfg!(unix) {
        std::fs::File::open(site.path("static/big")).unwrap().set_modified(modified).unwrap();
    }
    site.build();
    assert!(site.bytes("_site/big") == vec![2; 1 << 20]);
}

#[test]
fn a_file_and_a_folder_can_change_places() {
    let site = small();
    site.build();
    for path in ["x", "x/y.txt"] {
        site.remove("static");
        site.write(&format!("static/{path}"), "");
        site.build();
        assert_eq!(site.published(), [path]);
    }
}

/// Later releases must go on reading this text.
#[test]
fn a_record_in_format_one_is_read_and_written() {
    let site = Site::new()
        .file("_site/.totem-files", "totem-files 1\nold/50%25 é.txt\n")
        .file("_site/old/50% é.txt", "");
    site.build();
    assert_eq!(site.published(), NONE);
    assert_eq!(site.text("_site/.totem-files"), "totem-files 1\natom.xml\nindex.html\nrss.xml\n");
}

#[test]
fn a_damaged_or_newer_record_deletes_nothing() {
    let site = small().file("_site/mine.txt", "");
    site.build();
    site.write("_site/.totem-files", b"\xFF\0\nmine.txt\n");
    site.run("build").succeeds().says("is damaged");
    site.write("_site/.totem-files", "totem-files 2\nmine.txt\n");
    site.run("build").fails().says("a newer totem");
    assert!(site.has("_site/mine.txt"));
}

#[test]
fn the_cache_ignores_itself_and_may_be_damaged_or_unwritable() {
    let site = Site::example();
    site.build();
    let good = site.files("_site");
    assert_eq!(site.text(".totem-cache/.gitignore"), "*\n");
    let damages: [fn(&mut Vec<u8>); 3] =
        [|bytes| bytes[0] ^= 1, |bytes| bytes.truncate(40), Vec::clear];
    for damage in damages {
        let entries = site.files(".totem-cache");
        assert!(entries.len() > 1);
        for (name, mut bytes) in entries {
            damage(&mut bytes);
            site.write(&format!(".totem-cache/{name}"), bytes);
        }
        site.build();
        assert!(site.files("_site") == good);
    }
    site.remove(".totem-cache");
    site.write(".totem-cache", "not a folder");
    site.build();
    assert!(site.files("_site") == good);
}

#[test]
fn a_damaged_record_fails_strict_and_warns_while_a_draft_may_be_there() {
    let site = small().file("_pages/zz DRAFT.md", "");
    site.build_with("-d --split");
    site.write("_site/.totem-files", "rot");
    site.run("build --split --strict --force").fails().says("zz/index.html");
    for _ in 0..2 {
        site.run("build --split --force").succeeds().says("zz/index.html");
    }
    site.run("build --split --strict").fails();
    site.remove("_site/zz");
    site.run("build --split --strict").succeeds();
}

#[test]
fn large_files_with_equal_sizes_and_times_are_told_apart() {
    let site = small().file("static/a/f", vec![1; 300_000]).file("static/b/f", vec![2; 300_000]);
    site.backdate("static", 400);
    site.build();
    for (from, to) in [("a", "c"), ("b", "a"), ("c", "b")] {
        std::fs::rename(site.path("static").join(from), site.path("static").join(to)).unwrap();
    }
    site.build();
    assert_eq!((site.bytes("_site/a/f")[0], site.bytes("_site/b/f")[0]), (2, 1));
}

#[test]
fn the_cache_drops_only_what_has_long_been_unused() {
    let code = |name: &str| format!("```lua\nlocal {name}\n```");
    let site = Site::new().file("_pages/a.md", code("a")).file("_pages/b.md", code("b"));
    site.build();
    site.remove("_pages/b.md");
    for (days, entries) in [(10, 2), (40, 1)] {
        site.backdate(".totem-cache", days);
        site.build();
        assert_eq!(site.files(".totem-cache").len() - 1, entries);
    }
}

#[test]
fn github_pages_is_told_to_keep_what_jekyll_would_drop() {
    for path in ["static/_lib/x.css", "static/.well-known/a.txt"] {
        let site = Site::new().file(path, "");
        site.build();
        assert!(site.has("_site/.nojekyll"));
        site.remove(path);
        site.build();
        assert!(!site.has("_site/.nojekyll"));

        let site = Site::new().file(path, "").file("_site/.nojekyll", "mine");
        site.build();
        site.remove(path);
        site.build();
        assert_eq!(site.text("_site/.nojekyll"), "mine");
    }
}
