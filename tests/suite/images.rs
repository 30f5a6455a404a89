//! Sizes, lazy loading, lightboxes, galleries and thumbnails.

use image::imageops::{flip_horizontal, flip_vertical, rotate90, rotate180, rotate270};
use image::{ImageFormat, RgbImage, RgbaImage};

use crate::driver::picture::{Jpeg, encode, png};
use crate::driver::{Site, rendered};

fn gallery(name: &str, bytes: impl AsRef<[u8]>) -> Site {
    Site::new().file("_pages/g.html", "{PAGE_GALLERY}").file(&format!("static/g/{name}"), bytes)
}

/// The file that the gallery shows, built with or without a warning.
fn thumbnail(site: &Site) -> Vec<u8> {
    site.bytes(&format!("_site/{}", site.build_with("").values(".gallery img", "src")[0]))
}

fn pixels(bytes: &[u8]) -> RgbImage {
    image::load_from_memory(bytes).unwrap().into_rgb8()
}

#[track_caller]
fn assert_colour(picture: &RgbImage, (x, y): (u32, u32), expected: [u8; 3]) {
    let found = picture[(x, y)].0;
    assert!(
        found.iter().zip(expected).all(|(a, b)| a.abs_diff(b) < 8),
        "{found:?} for {expected:?}"
    );
}

#[test]
fn media_are_lazy_unless_the_author_says_otherwise() {
    let source = "<iframe@l></iframe><video@p></video><audio@p></audio><img alt src=data:,@l>\
                  <iframe loading=eager></iframe><video PRELOAD=auto></video>";
    assert_eq!(
        rendered("html", &source.replace("@l", "").replace("@p", "")),
        source.replace("@l", " loading=\"lazy\"").replace("@p", " preload=\"none\"")
    );
}

#[test]
fn a_local_image_gets_its_size_unless_it_has_one() {
    let turned = Jpeg { orientation: Some(6), ..Jpeg::default() }.of(&RgbImage::new(600, 400));
    let page = Site::new()
        .file("_pages/trips/coast.md", "![](PIER.JPG) ![](a.svg) <img alt src=PIER.JPG width=9>")
        .file("_pages/trips/PIER.JPG", turned)
        .file("static/a.svg", "<svg width='30px' height='20'/>")
        .build();
    assert_eq!(page.values("img", "src"), ["trips/PIER.JPG", "a.svg", "trips/PIER.JPG"]);
    assert_eq!(page.values("img", "width"), ["400", "30", "9"]);
    assert_eq!(page.values("img", "height"), ["600", "20"]);
}

#[test]
fn a_lightbox_belongs_to_the_nearest_page_above_its_picture() {
    let site = Site::new()
        .settings("lightbox_dirs = ['artwork', 'photos']")
        .file("_pages/artwork/sea.md", "");
    for path in ["artwork/sea/dusk.png", "artwork/sea/old/a.png", "photos/b.png", "other/c.png"] {
        site.write(&format!("static/{path}"), png(2, 2));
    }
    let page = site.build();
    assert_eq!(
        page.values(".artwork > .lightbox", "id"),
        ["artwork/sea/dusk.png", "artwork/sea/old/a.png"]
    );
    assert_eq!(page.values("#home > .lightbox", "id"), ["photos/b.png"]);
    assert_eq!(page.destinations(".lightbox"), ["home", "artwork/sea", "artwork/sea"]);
}

#[test]
fn a_lightbox_opens_and_closes_in_the_section_that_links_to_it() {
    let page = Site::new()
        .file("static/artwork/a.png", png(2, 2))
        .file("_pages/a.md", "[![Dusk](artwork/a.png)](artwork/a.png)")
        .file("_pages/b.md", "[see](#artwork/a.png) and [the file](artwork/a.png)")
        .build();
    assert_eq!(page.assert_sound().destinations("#a a, #b a"), ["a", "a", "b", "?", "b"]);
    assert_eq!(page.values("#a .lightbox img", "alt"), ["Dusk"]);
}

#[test]
fn a_gallery_is_in_natural_order_with_neighbours() {
    let site = gallery("10.png", png(2, 2))
        .file("static/g/2.png", png(2, 2))
        .file("static/g/shed #2.png", png(2, 2));
    let page = site.build();
    let boxes = page.assert_sound().values(".gallery a", "href");
    assert_eq!(boxes, ["#g:g/2.png", "#g:g/10.png", "#g:g/shed-%232.png"]);
    assert_eq!(page.values(".lightbox-next", "href"), boxes[1..]);
    assert_eq!(page.values(".lightbox-prev", "href"), boxes[..2]);
}

#[test]
fn a_thumbnail_is_upright_for_every_orientation() {
    let corners = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]];
    let upright = RgbImage::from_fn(120, 80, |x, y| corners[(x / 60 + y / 40 * 2) as usize].into());
    let stored = [
        upright.clone(),
        flip_horizontal(&upright),
        rotate180(&upright),
        flip_vertical(&upright),
        flip_horizontal(&rotate90(&upright)),
        rotate270(&upright),
        flip_horizontal(&rotate270(&upright)),
        rotate90(&upright),
    ];
    for (picture, orientation) in stored.iter().zip(1..) {
        let jpeg = Jpeg { orientation: Some(orientation), ..Jpeg::default() }.of(picture);
        let small = pixels(&thumbnail(&gallery("a.jpg", jpeg).settings("thumbnail_width = 60")));
        assert_eq!(small.dimensions(), (60, 40));
        for (corner, colour) in [(5, 5), (55, 5), (5, 35), (55, 35)].into_iter().zip(corners) {
            assert_colour(&small, corner, colour);
        }
    }
}

#[test]
fn cmyk_and_display_p3_keep_their_colours() {
    let inks = Jpeg::default().encode(
        &[0, 255, 255, 55].repeat(256),
        (16, 16),
        jpeg_encoder::ColorType::Cmyk,
    );
    assert_colour(&pixels(&thumbnail(&gallery("a.jpg", inks))), (8, 8), [200, 0, 0]);

    // Display P3 spells the red of sRGB like this.
    let red = RgbImage::from_pixel(16, 16, [234, 51, 35].into());
    let profile = moxcms::ColorProfile::new_display_p3().encode().ok();
    let wide = Jpeg { profile, ..Jpeg::default() }.of(&red);
    assert_colour(&pixels(&thumbnail(&gallery("a.jpg", wide))), (8, 8), [255, 0, 0]);
}

#[test]
fn a_location_is_reported_and_is_not_in_the_thumbnail() {
    let original = Jpeg { has_location: true, ..Jpeg::default() }.of(&RgbImage::new(16, 16));
    let site = gallery("a.jpg", &original);
    assert_eq!(site.findings(), ["static/g/a.jpg:1:1 image-location"]);
    assert!(!thumbnail(&site).windows(4).any(|bytes| bytes == b"Exif"));
    assert_eq!(site.bytes("_site/g/a.jpg"), original);
}

#[test]
fn a_thumbnail_is_never_enlarged_and_keeps_transparency() {
    let site = gallery("a.webp", encode(RgbaImage::new(30, 20), ImageFormat::WebP));
    let small = image::load_from_memory(&thumbnail(&site)).unwrap().into_rgba8();
    assert_eq!((small.dimensions(), small[(0, 0)][3]), ((30, 20), 0));
}

#[test]
fn a_changed_picture_gets_a_new_thumbnail_though_its_length_and_time_are_the_same() {
    let site = gallery("a.png", Vec::new());
    for shade in [0, 255] {
        let picture = image::RgbaImage::from_pixel(1200, 300, [shade, 0, 0, 255].into());
        let mut bytes = crate::driver::picture::encode(picture, image::ImageFormat::Png);
        bytes.resize(50_000, 0);
        site.write("static/g/a.png", bytes);
        let file = std::fs::File::options().append(true).open(site.path("static/g/a.png"));
        file.unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
        assert!(pixels(&thumbnail(&site))[(0, 0)][0].abs_diff(shade) < 8);
    }
}

#[test]
fn the_cache_holds_in_a_copy_of_the_site() {
    let site = gallery("a.png", png(1200, 300));
    site.build();
    let copy = Site::empty().copy(&site.root(), ".");
    copy.build();
    // Fingerprints are short, and are kept for each place on the disk.
    let made = |site: &Site| site.files(".totem-cache").values().filter(|v| v.len() > 64).count();
    assert_eq!((made(&site), made(&copy)), (1, 1));
}

#[test]
fn animated_and_vector_images_pass_through() {
    for (name, bytes) in [("a.gif", &b"GIF89a\x02\0\x02\0\0\0\0;"[..]), ("a.svg", b"<svg/>")] {
        assert_eq!(
            gallery(name, bytes).build().values(".gallery img", "src"),
            [format!("g/{name}")]
        );
    }
}

#[test]
fn a_corrupt_or_huge_image_is_named_and_passed_through() {
    let mut huge = png(2, 2);
    huge[16..24].copy_from_slice(&[20_000u32.to_be_bytes(); 2].concat());
    let cut = png(200, 200)[..60].to_vec();
    for (bytes, words) in
        [(b"no".into(), "cannot be read"), (cut, "cannot be read"), (huge, "100 megapixels")]
    {
        let site = gallery("a.png", &bytes);
        site.run("build").succeeds().says("static/g/a.png").says(words);
        assert_eq!(thumbnail(&site), bytes);
    }
}

#[test]
fn a_png_that_names_its_colours_by_number_is_converted_or_gets_no_copy() {
    let thumbnail = |code_points: [u8; 4]| {
        let png = crate::driver::picture::with_chunk(&png(40, 40), b"cICP", &code_points);
        let site = Site::new().file("_pages/a.md", "{PAGE_GALLERY}").file("static/a/p.png", png);
        site.build();
        let copy = site.files("_site/thumbnails").into_values().next()?;
        Some(image::load_from_memory(&copy).unwrap().into_rgb8()[(9, 9)][0])
    };
    // This green has 20 of red in sRGB. In Display P3 it is greener than sRGB can show.
    assert!(thumbnail([1, 13, 0, 1]).unwrap() > 15);
    assert!(thumbnail([12, 13, 0, 1]).unwrap() < 5);
    assert_eq!(thumbnail([9, 16, 0, 1]), None);
}
