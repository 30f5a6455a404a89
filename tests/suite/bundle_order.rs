//! Where `totem bundle` finds the order of a folder's pages.

use crate::driver::old_site::unpacked;

/// The contents of a folder that also has an empty page at each of these paths.
fn contents(files: &str, pages: &str) -> String {
    let site = unpacked(files);
    pages.split(' ').for_each(|path| site.write(path, ""));
    site.bundle().contents()
}

#[test]
fn a_summary_or_a_sidebar_gives_the_order() {
    let summary = "==> book.toml\n==> src/SUMMARY.md\n# Summary\n- [B](b.md)\n  - [A](a.md)\n\n```\n- [No](no.md)\n```\n";
    assert_eq!(contents(summary, "src/a.md src/b.md src/README.md"), "1 B>#home (1.1 A>#a)");
    let wiki = "==> _Sidebar.md\n* [[Last|Low Water]]\n* [First](a)\n";
    assert_eq!(
        contents(wiki, "Home.md A.md sub/Low-Water.md"),
        "Home>#home, Last>#sub/Low-Water, First>#A"
    );
    let docsify = "==> docs/_sidebar.md\n- [B](/b)\n- [Start](/)\n";
    assert_eq!(contents(docsify, "docs/README.md docs/b.md"), "B>#b, Start>#home");
}

#[test]
fn a_page_goes_in_wherever_the_navigation_file_links_to_it() {
    let wiki = "==> _Sidebar.md\n- [A](a) & [[b]]\n\n<a href=\"c\">C</a>\n\n\
                <!--\n- [D](d)\n-->\n\n```\n- [E](e)\n```\n";
    let files = "Home.md a.md b.md c.md d.md e.md";
    assert_eq!(contents(wiki, files), "Home>#home, A>#a, --, b>#b, c>#c");
}

#[test]
fn a_chapter_called_summary_is_a_chapter() {
    let html = unpacked("==> 1.md\n==> SUMMARY.md\nzzProse\n").bundle();
    assert_eq!(html.holds("zzProse").contents(), "1>#home, Summary>#Summary");
    assert_eq!(
        contents("==> summary.md\n- [Back](1.md)\n", "1.md 2.md 3.md"),
        "1>#home, 2>#2, 3>#3, summary>#summary"
    );
}

#[test]
fn mkdocs_nav_gives_the_order_and_is_blamed_for_its_own_links() {
    let site = unpacked(
        "==> mkdocs.yml\nnav:\n  - Start: index.md\n  - The Guide:\n    - guide/index.md\n    - API: guide/z.md\n\
         \x20 - More:\n    - a.md\n  - Far: https://example.org/\n  - Lost: lost.md\n\
         ==> docs/index.md\n==> docs/guide/index.md\n==> docs/guide/z.md\n==> docs/a.md\n# Aye\n",
    );
    let (run, html) = site.bundle_with("");
    run.says("mkdocs.yml:9:11");
    let expected = "Start>#home, The Guide>#guide (API>#guide/z), More (Aye>#a), Far>https://example.org/, Lost";
    assert_eq!(html.contents(), expected);
}

#[test]
fn a_navigation_file_brings_its_pages_and_those_that_they_link_to() {
    let site = unpacked(
        "==> SUMMARY.md\n- [A](a.md)\n==> a.md\n!!! note\n\n    [b](b.md)\n\n%% [e](e.md) %% <!-- [e](e.md) -->\n\
         ==> b.md\n[[c]] <a href=\"d.html\">d</a>\n==> far/c.md\n==> d.md\n==> e.md\nzzUnlisted\n",
    );
    let (run, html) = site.bundle_with("--strict");
    run.says("note[left-out]: 1 page, e.md").says("the navigation does not lead to it");
    assert_eq!(html.lacks("zzUnlisted").sections(), ["search", "home", "b", "d", "far/c"]);
}

#[test]
fn a_list_in_the_readme_gives_the_order_if_it_covers_half() {
    let readme = "==> README.md\n# R\nSee [a](a.md).\n## Features\n- Fast\n- [Far](https://example.org)\n\
                  ## Contents\n1. [C](c.md#top)\n1. [Part 2](sub/README.md): more\n\
                  ==> sub/README.md\n# Sub\n- [Up](../a.md)\n- [Z](z.md)\n- [Y](y.md)\n";
    let expected = "R>#home, C>#c, Sub>#sub (Z>#sub/z, Y>#sub/y), --, a>#a";
    assert_eq!(contents(readme, "a.md c.md sub/y.md sub/z.md"), expected);
    let short = "==> README.md\n# R\n- [D](d.md)\n";
    assert_eq!(contents(short, "a.md b.md c.md d.md"), "R>#home, a>#a, b>#b, c>#c, d>#d");
    let parts = "==> Contents.md\n## One\n- [B](b.md)\n## Two\n- [A](a.md)\n";
    assert_eq!(contents(parts, "a.md b.md"), "One, B>#home, Two, A>#a, --, Contents>#Contents");
}

#[test]
fn a_sidebar_that_a_script_spells_out_is_read_and_never_run() {
    let docusaurus = "==> docusaurus.config.js\nrequire('fs').writeFileSync('ran', '')\n==> sidebars.js\n\
                      module.exports = {docs: ['z', {type: 'category', label: 'L', items: ['sub/own', run()]}, {M: ['a']}, {N: ['none']}]}\n\
                      ==> docs/sub/b.md\n---\nid: own\n---\n";
    let expected = "z>#home, L (b>#sub/b), M (a>#a)";
    assert_eq!(contents(docusaurus, "docs/a.md docs/z.md"), expected);
    let vitepress = "==> .vitepress/config.ts\nexport default {themeConfig: {nav: [{text: 'No', link: '/g/a'}], \
                     sidebar: {'/g/': {base: '/g/', items: [{text: 'Z', link: 'z'}, {text: 'A', link: 'a'}]}}}}\n";
    assert_eq!(contents(vitepress, "index.md g/a.md g/z.md"), "Home>#home, Z>#g/z, A>#g/a");
}

#[test]
fn otherwise_weights_categories_and_numbers_give_it() {
    let files = "==> z/_category_.json\n{\"label\": \"Zed\", \"position\": 1}\n==> y.md\n---\nsidebar_position: 2\n---\n\
                 ==> 9-b.md\n---\nslug: /\n---\n# Start\n";
    assert_eq!(contents(files, "z/a.md 10-a.md"), "Start>#home, Zed (a>#z/a), y>#y, 10 a>#10-a");
}

#[test]
fn a_navigation_file_may_list_any_folder() {
    let summary = "==> SUMMARY.md\n[A](vendor/a.md)\n[B](templates/b.md)\n";
    assert_eq!(
        contents(summary, "vendor/a.md vendor/c.md templates/b.md"),
        "A>#home, B>#templates/b"
    );
}
