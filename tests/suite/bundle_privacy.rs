//! What must never get into a bundle.

use crate::driver::old_site::unpacked;
use crate::driver::{Html, Site};

/// Files that must stay out, each by its path from `docs`, less its extension.
const SECRETS: [&str; 10] = [
    ".hidden",
    ".folder/a",
    "ignored/a",
    "plan DRAFT",
    "_drafts/a",
    "../.hidden",
    "../ignored/a",
    "../plan DRAFT",
    "../.git/a",
    "../../outside",
];

/// Whether the page holds a word that begins with `zzz`, as text or as the start of a `data:` URL.
fn leaks(html: &Html) -> bool {
    html.text.contains("zzz") || html.text.contains("base64,enp6")
}

fn repository() -> Site {
    let site = Site::empty().file(".git/HEAD", "").file(".gitignore", "ignored/\n");
    for path in SECRETS {
        for extension in ["md", "txt", "svg", "html"] {
            site.write(&format!("docs/{path}.{extension}"), "zzz");
        }
    }
    site
}

#[test]
fn no_include_link_picture_or_navigation_gets_a_private_file_in() {
    let mut page = String::new();
    for path in SECRETS {
        page += &format!(
            "{{{{#include {path}.txt}}}}\n\n--8<-- \"{path}.md\"\n\n[a](<{path}.md>) [a](<{path}.txt>) \
             [a](<{path}.html>) ![a](<{path}.svg>) ![a](</docs/{path}.svg>) ![[{path}]] ![[{path}.svg]]\n\
             <img srcset=\"{path}.svg\"><iframe src=\"{path}.html\"></iframe>\n\n"
        );
    }
    let site = repository().file("docs/README.md", page);
    let (run, html) = site.bundle_with("docs");
    run.says("is ignored by git")
        .says("is a hidden file")
        .says("outside the repository")
        .says("is a draft");
    assert!(!leaks(&html));
    let summary: String = SECRETS.iter().map(|path| format!("- [A](<{path}.md>)\n")).collect();
    site.write("docs/SUMMARY.md", summary + "- [B](README.md)\n");
    assert!(!leaks(&site.bundle_with("docs").1));
    assert!(!leaks(&site.bundle_with("").1));
    assert!(leaks(&site.bundle_with("docs -d").1));
}

#[cfg(unix)]
#[test]
fn no_symlink_gets_a_private_file_in() {
    let mut site = repository().symlink("docs/up", "../..").symlink("docs/circle", ".");
    let mut page = String::from("![a](up/outside.svg) ![a](../beside.svg)\n\n");
    site = site.symlink("beside.svg", ".hidden.svg");
    for (number, path) in SECRETS.iter().enumerate() {
        for extension in ["md", "txt", "svg"] {
            site =
                site.symlink(&format!("docs/{number}.{extension}"), &format!("{path}.{extension}"));
        }
        page += &format!(
            "{{{{#include {number}.txt}}}}\n\n[a]({number}.md) [a]({number}.txt) ![a]({number}.svg)\n\n"
        );
    }
    let site =
        site.file("docs/README.md", page).file("a.md", "Shared.").symlink("docs/a.md", "../a.md");
    let (run, html) = site.bundle_with("docs");
    run.says("skipped-file").says("1 file read from outside");
    assert!(!leaks(html.holds("Shared.")));
}

#[test]
fn a_draft_stays_out_with_all_that_only_it_links_to() {
    let site = unpacked(
        "==> mkdocs.yml\ndraft_docs: |\n  plans/\nexclude_docs: '*.key'\nnav: [a.md, b.md, c.md, d.md, plans/e.md]\n\
         ==> docs/a.md\n[k](a.key) [n](../note.txt) [r](../README.md)\n\n--8<-- \"plans/e.md\"\n\
         ==> docs/b.md\n---\ndraft: true\n---\nzzz [f](f.md)\n\
         ==> docs/c.md\n---\ntitle: a: b\ndraft: true\n---\nzzz\n==> docs/d.md\n---\ndraft: perhaps\n---\nzzz\n\
         ==> docs/plans/e.md\nzzz\n==> docs/f.md\nzzz\n==> docs/a.key\nzzz\n==> README.md\nzzz\n\
         ==> note.txt\n---\nprivate: true\n---\n",
    );
    let (run, html) = site.bundle_with("");
    run.says("4 drafts left out");
    assert!(!leaks(html.lacks("download=")));
    assert_eq!(site.bundle_with("-d").1.text.matches("<p>zzz").count(), 6);
}

#[test]
fn dependencies_templates_and_files_for_tools_stay_out_and_are_named() {
    let site =
        Site::empty().file("README.md", "[How](CONTRIBUTING.md)").file(".gitignore", "local.md");
    let named =
        ["AGENTS.md", "SECURITY.md", "Templates/daily.md", "local.md", ".todo.md", "test.html"];
    let unnamed = ["node_modules/a/README.md", "vendor/a.md", ".github/a.md"];
    named.iter().chain(&unnamed).for_each(|path| site.write(path, "zzz"));
    let (run, html) =
        site.file("CONTRIBUTING.md", "").file("guide/SECURITY.md", "").bundle_with("--strict");
    named.iter().fold(run.says("note[left-out]: 6 pages"), |run, path| run.says(path));
    assert_eq!(html.lacks("zzz").sections(), ["search", "home", "CONTRIBUTING", "guide/SECURITY"]);
}

#[test]
fn gitbooks_pictures_are_not_hidden() {
    let site = unpacked(
        "==> a.md\n![a](.gitbook/assets/a.svg) ![b](.gitbook/b.svg)\n==> .gitbook/assets/a.svg\n<svg/>\n\
         ==> .gitbook/b.svg\nzzz\n",
    );
    assert!(!leaks(site.bundle_with("").1.holds("data:image/svg")));
}

#[test]
fn a_folder_that_its_repository_ignores_is_bundled_by_itself() {
    let site = unpacked(
        "==> .git/HEAD\n==> .gitignore\n*\n==> made/a.md\nText {{#include ../b.txt}}\n==> b.txt\nzzz\n",
    );
    assert!(!leaks(site.bundle_with("made").1.holds("Text")));
}

#[test]
fn an_earlier_bundle_is_never_a_source() {
    for (page, output) in
        [("a.md", "b.html"), ("index.html", "b.html"), ("_pages/a.md", "_pages/b.html")]
    {
        let site = Site::empty().file(page, "<a href=\"b.html\">b</a>\n\n{{#include b.html}}");
        site.write(&page.replace('.', " DRAFT."), "---\nslug: other\n---\nzzz");
        site.run(&format!("bundle -d -o {output}")).succeeds();
        assert!(leaks(&site.html(output)));
        assert!(!leaks(site.bundle_with("").1.lacks("base64,PCFE")), "{page}");
    }
}
