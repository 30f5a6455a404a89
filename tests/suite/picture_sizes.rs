//! The size at which a picture is shown.

use crate::driver::Site;
use crate::driver::picture::png;

#[test]
fn a_gallery_shows_a_small_drawing_as_it_is() {
    let site = Site::new()
        .file("_pages/art.md", "{PAGE_GALLERY}")
        .file("static/art/badge.png", png(88, 31))
        .file("static/art/poster.png", png(1000, 500));
    let page = site.build();
    assert_eq!(
        page.values(".gallery img", "src"),
        ["art/badge.png", "thumbnails/art/poster.png.jpg"]
    );
    assert_eq!(
        page.values(".gallery li", "style"),
        ["--ratio:2.8387;--widest:88px", "--ratio:2.0000"]
    );
    assert!(site.has("_site/thumbnails/art/badge.png.jpg"), "a released path must stay");
}

fn with_picture(markdown: &str) -> Site {
    Site::new().file("_pages/home.md", markdown).file("_pages/a.png", png(600, 400))
}

#[test]
fn a_size_in_markdown_is_completed_so_that_the_space_is_held() {
    for (markdown, width, height) in [
        ("![A|300](a.png)", "300", "200"),
        ("![[a.png|300]]", "300", "200"),
        ("![A](a.png){height=100px}", "150", "100"),
        ("![A](a.png){width=\"3.1in\"}", "298", "199"),
        ("![A](a.png){width=\"2.54cm\"\nheight=\"72pt\"}", "96", "96"),
        ("![A](a.png =300x250)", "300", "250"),
        ("![A](a.png \"Sea\" =300x)", "300", "200"),
        ("[![A](<a.png> =x100 \"Sea\")](https://a.example)", "150", "100"),
    ] {
        let site = with_picture(markdown);
        let page = site.build();
        assert_eq!(page.values("img", "width"), [width], "{markdown}");
        assert_eq!(page.values("img", "height"), [height], "{markdown}");
        assert_eq!(page.count("img[title=Sea]"), markdown.matches("Sea").count());
        assert_eq!(page.texts("#home p"), [""]);
    }
}

#[test]
fn a_relative_size_becomes_css_and_hand_written_html_stays() {
    for markdown in ["![A](a.png){width=50%}", "![A](a.png =50%x)"] {
        let page = with_picture(markdown).build();
        assert!(page.values("img", "style")[0].ends_with("width:50%;"), "{markdown}");
        assert_eq!(page.values("img", "height"), ["400"]);
    }
    let page = with_picture("<img src=a.png alt=A width=300>").build();
    assert_eq!(page.count("img[height]"), 0);
}
