//! The header and footer, and the lists that stand on many pages.

use crate::driver::Site;
use crate::driver::picture::png;

#[test]
fn a_linked_picture_in_the_heads_noscript_builds() {
    let header = "<head><noscript><a href=a.png><img title=\"ééééééééééééééé\" alt=\"é\" src=a.png></a></noscript></head>";
    let site = Site::new().file("_parts/header.html", header).file("static/a.png", png(2, 2));
    site.build().holds("<head><meta charset=\"utf-8\"><noscript>").holds("alt=\"é\"");
}

#[test]
fn a_data_stylesheet_is_left_alone_when_inlining() {
    let link = "<link rel=stylesheet href=\"data:text/css,p{}\">";
    let site = Site::new()
        .file("_parts/header.html", format!("<img alt src=a.png>{link}"))
        .file("static/a.png", png(2, 2));
    site.build_with("--inline --strict").holds(link);
}

#[test]
fn each_page_of_a_split_site_has_its_own_values_in_conditions_and_urls() {
    let header = "<body class=\"{PAGE_SUB}\"><totem-if name=\"PAGE_SUB\"><b id=sub>{PAGE_SUB}</b></totem-if>\
        <a class=self href=\"{PAGE_LINK}\">Here</a><img alt src=\"{PAGE_COVER}\"><i>{PAGE_TAGS}</i><main>";
    let site = Site::new()
        .file("_parts/header.html", header)
        .file("_pages/home.md", "")
        .file("_pages/in/c.png", png(2, 2))
        .file("_pages/in/a.md", "---\nsub: Oats\ncover: c.png\ntags: food\n---");
    let (home, page) = (site.build_with("--split --strict"), site.html("_site/in/a/index.html"));
    assert_eq!((home.count("#sub"), home.values(".self", "href")), (0, vec!["index.html"]));
    assert_eq!(page.texts("body.Oats #sub, i"), ["Oats", "food"]);
    assert_eq!(page.values(".self", "href"), ["../../in/a/index.html"]);
    assert_eq!(page.values("img", "src"), ["../../in/c.png"]);
}

#[test]
fn a_long_list_on_every_page_is_right_on_each() {
    let site = Site::themed().file("_parts/post.html", "{BLOG_POST_LIST}{POST_CONTENT}");
    for number in 100..170 {
        site.write(&format!("_posts/2024-01-01-p{number}.md"), "Text");
        site.write(&format!("_pages/q{number}.md"), "");
    }
    assert_eq!(site.build().assert_sound().count(".blog .post-list li"), 70 * 70);
    site.build_with("--split");
    let (post, page) =
        (site.html("_site/blog/2024/01/01/p100/index.html"), site.html("_site/q150/index.html"));
    assert_eq!(
        post.values(".post-list a", "href")[0],
        "../../../../../blog/2024/01/01/p169/index.html"
    );
    assert_eq!((page.count(".menu a"), page.texts("[aria-current]")), (71, vec!["q150".into()]));
}

#[test]
fn a_repeated_list_that_cannot_be_shared_is_refused_at_the_limit() {
    let item = format!("<li id=x>{}</li>", "a".repeat(60_000));
    let site = Site::new()
        .file("_parts/post.html", "{BLOG_POST_LIST}")
        .file("_parts/post-item.html", item);
    (100..170).for_each(|number| site.write(&format!("_posts/2024-01-01-p{number}.md"), ""));
    site.run("build").fails().says("past the limit of");
}
