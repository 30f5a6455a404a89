//! `<totem-list>` and `{TABLE_OF_CONTENTS}`.

use crate::driver::picture::png;
use crate::driver::{NONE, Site};

fn kitchen(home: &str) -> Site {
    Site::new()
        .file("_pages/home.html", home)
        .file("_posts/2023-05-01-old.md", "---\ntags: soup\n---\nOld text")
        .file("_posts/2024-01-01-mid.md", "")
        .file("_posts/2024-02-01-new.md", "")
        .file("_posts/2025-01-01-zz DRAFT.md", "---\ntags: secret\n---")
        .file("_pages/recipes/index.md", "")
        .file("_pages/recipes/Stew 10.md", "---\ntags: soup\nserves: 4\n---")
        .file("_pages/recipes/Stew 9.md", "---\nserves: 2\n---")
        .file("_pages/recipes/deep/index.md", "---\ndate: 2020-01-01\n---")
        .file("_pages/recipes/zz.md", "---\ndraft: true\n---")
        .file("_pages/later/zz DRAFT.md", "")
}

#[test]
fn each_attribute_chooses_its_entries_and_none_shows_a_draft() {
    for (attributes, expected) in [
        ("", &["new", "mid", "old"][..]),
        ("limit=2", &["new", "mid"]),
        ("tag=Soup", &["old"]),
        ("of=recipes", &["deep", "Stew 9", "Stew 10"]),
        ("of=/recipes/ tag=soup", &["Stew 10"]),
        ("of=later", &NONE),
        ("tag=secret", &NONE),
    ] {
        let site = kitchen(&format!("<totem-list {attributes} />"));
        assert_eq!(site.build().texts("#home a"), expected, "{attributes}");
        assert!(!site.leaks("zz"));
    }
    assert_eq!(
        kitchen("<totem-list></totem-list>").build().text,
        kitchen("{BLOG_POST_LIST}").build().text
    );
}

#[test]
fn an_archive_has_a_heading_for_each_year() {
    let page = kitchen("<totem-list by=year /><totem-list by=year of=recipes />").build();
    assert_eq!(
        page.texts("#home h2, #home h2 + ul a"),
        ["2024", "new", "mid", "2023", "old", "2020", "deep", "Undated", "Stew 9", "Stew 10"]
    );
}

#[test]
fn own_markup_has_each_entrys_values_its_own_ids_and_the_links_of_its_file() {
    let list = "<totem-list of=recipes tag=soup>\n<li id=x><a href=#x>{PAGE_SERVES}</a><img alt src=dot.png></li>\n</totem-list>";
    let site = kitchen("").file(
        "_posts/2024-03-01-p/index.md",
        format!("{list}\n\n{list}\n\n<totem-list tag=soup>{{POST_CONTENT}}</totem-list>"),
    );
    let site = site.file("_posts/2024-03-01-p/dot.png", png(2, 2));
    let page = site.build();
    assert_eq!(page.assert_sound().texts(".blog ul.list > li"), ["4", "4"]);
    assert_eq!(page.values(".list a", "href"), ["#blog/2024/03/01/p:x", "#blog/2024/03/01/p:x-2"]);
    assert_eq!(page.values(".list img", "src"), ["blog/2024-03-01-p/dot.png"; 2]);
    assert_eq!(site.text("_site/rss.xml").matches("Old text").count(), 2);
}

#[test]
fn a_fault_in_a_list_is_reported_with_the_nearest_spelling() {
    for (attribute, help) in [
        ("limt=5", "`limit`"),
        ("limit=few", "limit=\"5\""),
        ("by=yaer", "`year`"),
        ("of=recipe", "`recipes`"),
        ("tag=sop", "`soup`"),
    ] {
        kitchen(&format!("\n<totem-list {attribute} />"))
            .run("lint")
            .fails()
            .says("_pages/home.html:2:13")
            .says(help);
    }
    for written in ["{BLOG_POST_LIST:5}", "{BLOG_POST_LIST limit=5}"] {
        kitchen(written).run("lint").fails().says("<totem-list limit=\"5\" />");
    }
}

#[test]
fn lists_inside_lists_are_refused_at_the_limit() {
    let item = "a".repeat(10_000);
    let site =
        kitchen(&format!("{}{item}{}", "<totem-list>".repeat(25), "</totem-list>".repeat(25)));
    site.run("build").fails().says("past the limit of");
}

#[test]
fn a_table_of_contents_nests_and_gives_ids_only_where_it_needs_them() {
    let headings = "<h3>First</h3><h2 id=own>A <a href=#own>b</a></h2><h3>Same</h3><h4>Deep</h4><h3>Same</h3><h2></h2>";
    let site = Site::new()
        .file("_pages/a.html", format!("{{TABLE_OF_CONTENTS}}{headings}"))
        .file("_pages/b.html", "<h2>Plain</h2>");
    let page = site.file("_pages/c.md", "{TABLE_OF_CONTENTS}").build();
    assert_eq!(page.assert_sound().texts("nav.contents > ul > li > a"), ["First", "A b"]);
    assert_eq!(page.values(".contents ul ul a", "href"), ["#a:same", "#a:same-2"]);
    assert_eq!((page.section("b"), page.section("c").trim()), ("<h2>Plain</h2>".into(), ""));
}

#[test]
fn toc_in_the_front_matter_shows_it_below_the_title() {
    let source = |toc: &str| format!("---\ntoc: {toc}\n---\n# Title\n## Tides[^n]\n\n[^n]: Note");
    let site = Site::themed()
        .file("_pages/a.md", source("true"))
        .file("_pages/b.md", source("false"))
        .file("_posts/2024-01-01-p.md", source("true"));
    let page = site.build();
    assert_eq!(page.assert_sound().texts("h1 ~ nav.contents"), ["\nTides\n"; 2]);
    assert_eq!((page.count("#a h1"), page.count("#b nav")), (1, 0));
}

#[test]
fn posts_of_one_day_are_in_natural_order_and_keep_their_released_ids() {
    let site = Site::new()
        .file("_posts/2024-01-01 Part 2.md", "<p id=x>")
        .file("_posts/2024-01-01 Part 10.md", "<p id=x>");
    let page = site.build();
    assert_eq!(page.texts(".post-list a"), ["Part 10", "Part 2"]);
    assert_eq!(page.count("[id$=part-10] > #x"), 1);
}

#[test]
fn accents_sort_with_their_letter() {
    let site = Site::new().file("_pages/home.html", "<totem-list of=trees />");
    for name in ["Zeder", "Ärger", "apple"] {
        site.write(&format!("_pages/trees/{name}.md"), format!("---\ntags: {name}\n---"));
    }
    let page = site.build();
    assert_eq!(page.texts("#home a"), ["apple", "Ärger", "Zeder"]);
    assert_eq!(page.texts("#tags a"), ["apple", "Ärger", "Zeder"]);
}

#[test]
fn a_slip_is_compared_with_its_neighbours_among_many_tags() {
    let tags = Vec::from_iter((0..500).map(|n| format!("tag{n}x"))).join(", ");
    let site = Site::new()
        .file("_pages/a.md", format!("---\ntags: {tags}, moss\n---\n<totem-list tag=\"mosss\" />"));
    site.run("lint").fails().says("did you mean `moss`?");
}
