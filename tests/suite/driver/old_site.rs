//! Sets up the site of another generator, and moves it.

use super::{Run, Site};

/// A site in the form of `tests/import`, where `==> PATH` begins each file.
pub fn unpacked(text: &str) -> Site {
    let files = text.split("==> ").skip(1).map(|piece| piece.split_once('\n').unwrap());
    files.fold(Site::empty(), |site, (path, text)| site.file(path, text))
}

pub fn import(old: &Site, new: &Site) -> Run {
    Run::of(new.command("init --from").arg(old.root()))
}

#[track_caller]
pub fn moved(text: &str) -> Site {
    moved_with_report(text).0
}

#[track_caller]
pub fn moved_with_report(text: &str) -> (Site, Run) {
    let old = unpacked(text);
    let before = old.files("");
    let new = Site::empty();
    let report = import(&old, &new).succeeds();
    assert!(old.files("") == before, "the old site has changed");
    new.run("build").succeeds().omits("unreachable").omits("no chain of links");
    (new, report)
}

pub fn menu(site: &Site) -> Vec<String> {
    site.html("_site/index.html").texts("header nav a")
}
