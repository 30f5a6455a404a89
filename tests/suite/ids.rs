//! Ids stay unique, and whatever names one follows it.

use crate::driver::Site;

const OLD: &str = "blog/2023/01/01/a";
const NEW: &str = "blog/2024/01/01/b";

fn twice(extension: &str, source: &str) -> Site {
    Site::new()
        .file(&format!("_posts/2023-01-01-a.{extension}"), source)
        .file(&format!("_posts/2024-01-01-b.{extension}"), source)
}

#[test]
fn footnotes_and_headings_stay_in_their_own_post() {
    let page = twice("md", "## Method\n[m](#method) [^n]\n\n[^n]: Note").build();
    assert_eq!(page.assert_sound().destinations(".blog a"), [NEW, NEW, NEW, OLD, OLD, OLD]);
}

#[test]
fn every_kind_of_reference_follows_its_id() {
    let source = r##"<input id="@n" list="@n" form="@n"><label for="@n">x</label><a href="#@n">x</a>
<p aria-labelledby="@n other" aria-describedby="@n" aria-controls="@n"><button popovertarget=@n></button></p>
<table><tr><td headers="@n"></table>
<svg><g id="@g"/><use href="#@g"/><use xlink:href="#@g"/><path fill="url(#@g)" style="mask: url('#@g')"/>
</svg><map name="@m"></map><object usemap="#@m"></object>"##;
    let page = twice("html", &source.replace('@', "")).build();
    assert_eq!(page.section(OLD), source.replace('@', ""));
    assert_eq!(page.section(NEW), source.replace('@', &format!("{NEW}:")));
}

#[test]
fn a_selector_in_the_sections_own_style_follows_too() {
    let page = twice("html", "<style>#x{color:#abc}</style><p id=x>").build();
    page.holds(r"<style>#blog\/2024\/01\/01\/b\:x:where(").holds("{color:#abc;}");
}

#[test]
fn pages_keep_an_id_before_posts_and_drafts_come_last() {
    let site = twice("html", "<p id=x>").file("_pages/DRAFT-a.html", "<p id=x>");
    assert_eq!(site.build_with("-d").values("section:has(> #x)", "id"), [OLD]);
    assert_eq!(
        site.file("_pages/z.html", "<p id=x>").build().values("section:has(> #x)", "id"),
        ["z"]
    );
}

#[test]
fn no_element_takes_a_sections_id() {
    let page = Site::new()
        .file("_pages/a.html", "<h2 id=b>B</h2><a href=#b>here</a>")
        .file("_pages/b.html", "")
        .file("_pages/c.html", "<a href=#b>there</a>")
        .build();
    assert_eq!(page.assert_sound().destinations("section a"), ["a", "b"]);
}

#[test]
fn aliases_and_bash_totems_ids_stay_reachable() {
    let page = Site::new()
        .file("_posts/2024-01-15 My Title.html", "---\naliases: [/old/name/]\n---\n")
        .file("_pages/a.html", "<a href='#blog/2024/01/15/My Title'>x</a><a href=#old/name>y</a>")
        .build();
    assert_eq!(page.values(".blog > .alias", "id"), ["old/name", "blog/2024/01/15/My%20Title"]);
    assert_eq!(page.values("#a a", "href"), ["#blog/2024/01/15/my-title"; 2]);
}

#[test]
fn an_alias_that_is_taken_is_an_error() {
    let site = Site::new().file("_pages/a.md", "---\naliases: b\n---").file("_pages/b.md", "");
    site.run("build").fails().says("_pages/a.md:2:1").says("already leads to _pages/b.md");
}
