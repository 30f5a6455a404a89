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
