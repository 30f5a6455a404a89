//! Smaller copies, captions, and the metadata that cameras write.

use std::sync::LazyLock;

use image::{DynamicImage, ImageFormat, RgbImage, RgbaImage};

use crate::driver::picture::{Jpeg, encode, photograph, png, with_chunk, with_segment};
use crate::driver::{NONE, Site, Watching, utf16};

const LOCATED: Jpeg = Jpeg { orientation: Some(6), has_location: true, profile: None };
const XMP: &[u8] = b"http://ns.adobe.com/xap/1.0/\0<x exif:GPSLatitude=\"52,1N\"><dc:description><rdf:Alt>
  <rdf:li xml:lang=\"x-default\">Salt &amp; &lt;b&gt;</rdf:li><rdf:li>Sel</rdf:li></rdf:Alt></dc:description></x>";
/// 800 pixels wide once it is upright.
static HEAVY: LazyLock<Vec<u8>> = LazyLock::new(|| LOCATED.of(&photograph(1000, 800)));

fn site(settings: &str, html: &str) -> Site {
    let settings = format!("strip_metadata = true\npicture_widths = [400, 2000]\n{settings}");
    Site::new().settings(&settings).file("_pages/a.html", html).file("_pages/a, b.jpg", &*HEAVY)
}

fn holds(bytes: &[u8], piece: &[u8]) -> bool {
    bytes.windows(piece.len()).any(|window| window == piece)
}

fn small_jpeg() -> Vec<u8> {
    Jpeg::default().of(&photograph(64, 48))
}

/// An extended WebP with one more chunk at its end.
fn webp(name: &[u8], data: &[u8]) -> Vec<u8> {
    let plain = encode(RgbaImage::new(4, 4), ImageFormat::WebP);
    let chunk = [name, &(data.len() as u32).to_le_bytes(), data, &[0][..data.len() % 2]].concat();
    let flags = [if name == b"EXIF" { 0x18 } else { 0x14 }];
    let body = [b"WEBPVP8X\x0a\0\0\0", &flags[..], b"\0\0\0\x03\0\0\x03\0\0", &plain[12..], &chunk]
        .concat();
    [b"RIFF", &(body.len() as u32).to_le_bytes()[..], &body].concat()
}

#[test]
fn a_heavy_photograph_gets_upright_copies_that_are_no_wider_and_no_heavier() {
    let site = site("", "<img alt src='a, b.jpg'>");
    let page = site.build();
    assert_eq!(page.values("#a img", "src"), ["a,%20b.jpg"]);
    assert_eq!(
        page.values("img", "srcset"),
        ["thumbnails/a%2C%20b.jpg.400w.webp 400w, thumbnails/a%2C%20b.jpg.800w.webp 800w"]
    );
    for width in [400, 800] {
        let bytes = site.bytes(&format!("_site/thumbnails/a, b.jpg.{width}w.webp"));
        assert_eq!(
            image::load_from_memory(&bytes).unwrap().into_rgb8().dimensions(),
            (width, width * 5 / 4)
        );
        assert!(bytes.len() < HEAVY.len() && !holds(&bytes, b"EXIF"));
    }
}

#[test]
fn own_sources_screenshots_light_pictures_and_an_empty_list_get_no_copies() {
    let grain = photograph(1000, 800);
    let screen =
        RgbImage::from_fn(1000, 800, |x, y| if x < 300 { grain[(x, y)] } else { [255; 3].into() });
    let [photo, screen] = [grain, screen]
        .map(|picture| encode(DynamicImage::from(picture).into_rgba8(), ImageFormat::Png));
    let html = "<img alt src='a, b.jpg' srcset='s.png 2x'><img alt src=s.png><img alt src=l.jpg><img alt src=p.png>";
    let site = site("", html)
        .file("_pages/s.png", screen)
        .file("_pages/l.jpg", small_jpeg())
        .file("_pages/p.png", photo);
    assert_eq!(site.build().values("img[sizes]", "src"), ["p.png"]);
    assert_eq!(site.settings("picture_widths = []").build_with("").count("img[sizes]"), 0);
}

#[test]
fn an_inlined_page_holds_one_copy_and_feeds_and_previews_get_jpeg() {
    let site = site("", "")
        .file("_posts/2024-01-01-p.html", "<img alt src=x.avif><img alt src='../_pages/a, b.jpg'>")
        .file("_posts/x.avif", png(2, 2));
    assert!(site.build_with("--inline --strict").holds("data:image/webp").text.len() < HEAVY.len());
    let address = "https://example.org/log/thumbnails/a,%20b.jpg.800w.jpg";
    assert!(
        site.text("_site/rss.xml").contains(address)
            && !site.text("_site/rss.xml").contains("webp")
    );
    site.build_with("--split --strict");
    assert_eq!(
        site.html("_site/blog/2024/01/01/p/index.html").values("[property='og:image']", "content"),
        [address]
    );
}

#[test]
fn the_headers_own_preview_picture_becomes_absolute() {
    let site = Site::new()
        .file("_parts/header.html", "<meta property=og:image content=/a.jpg>")
        .file("static/a.jpg", small_jpeg());
    assert_eq!(site.build().values("[property]", "content"), ["https://example.org/log/a.jpg"]);
}

#[test]
fn a_position_is_reported_wherever_it_hides_and_is_stripped_without_touching_the_pixels() {
    let marked = [b"Exif\0\0", &*LOCATED.exif()].concat();
    let hex: String = marked.iter().map(|byte| format!("{byte:02x}")).collect();
    for (name, bytes) in [
        ("exif.jpg", LOCATED.of(&photograph(64, 48))),
        ("xmp.jpg", with_segment(&small_jpeg(), 0xE1, XMP)),
        ("preview.jpg", with_segment(&small_jpeg(), 0xE2, &LOCATED.of(&RgbImage::new(8, 8)))),
        ("after.jpg", [small_jpeg(), LOCATED.of(&RgbImage::new(8, 8))].concat()),
        ("exif.png", with_chunk(&png(4, 4), b"eXIf", &LOCATED.exif())),
        (
            "hex.png",
            with_chunk(
                &png(4, 4),
                b"tEXt",
                format!("Raw profile type exif\0\nexif\n 99\n{hex}").as_bytes(),
            ),
        ),
        ("marked.webp", webp(b"EXIF", &marked)),
        ("xmp.webp", webp(b"XMP ", XMP)),
    ] {
        let site = Site::new().file(&format!("static/{name}"), &bytes);
        assert_eq!(site.findings(), [format!("static/{name}:1:1 image-location")]);
        let site = site.settings("strip_metadata = true");
        site.build();
        let published = site.bytes(&format!("_site/{name}"));
        assert_eq!(site.bytes(&format!("static/{name}")), bytes);
        assert_eq!(
            image::load_from_memory(&published).unwrap(),
            image::load_from_memory(&bytes).unwrap(),
            "{name}"
        );
        let fields = exif::Reader::new().read_from_container(&mut std::io::Cursor::new(&published));
        let latitude = |fields: exif::Exif| {
            fields.get_field(exif::Tag::GPSLatitude, exif::In::PRIMARY).is_some()
        };
        assert!(!fields.is_ok_and(latitude), "{name}");
        // The places that the library does not read: XMP, text chunks, and whatever follows the end.
        for trace in [&b"GPS"[..], b"zTXt", b"iTXt", b"tEXt", b"\xA9xyz", &LOCATED.exif()] {
            assert!(!holds(&published, trace), "{name}");
        }
    }
}

#[test]
fn a_stripped_picture_keeps_its_orientation_and_profile() {
    let profile = moxcms::ColorProfile::new_display_p3().encode().unwrap();
    let site = site("", "").file(
        "static/p.jpg",
        Jpeg { profile: Some(profile.clone()), ..LOCATED }.of(&photograph(64, 48)),
    );
    site.build();
    let published = site.bytes("_site/p.jpg");
    assert!(holds(&published, &profile));
    assert_eq!(
        Site::new()
            .file("static/p.jpg", published)
            .file("_pages/a.html", "<img alt src=p.jpg>")
            .build()
            .values("img", "width"),
        ["48"]
    );
}

#[test]
fn what_cannot_be_stripped_is_said_plainly() {
    let site =
        site("", "").file("static/a.tif", LOCATED.exif()).file("static/cut.jpg", &HEAVY[..100]);
    assert_eq!(
        site.findings(),
        ["static/a.tif:1:1 image-location", "static/cut.jpg:1:1 bad-image"]
    );
    site.run("build --strict").fails().says("metadata cannot be stripped");
    site.build_with("");
    assert_eq!(site.published(), ["a.tif"]);
}

#[test]
fn odd_files_are_shown_as_a_browser_shows_them_and_cut_ones_are_reported() {
    let (plain, exif) = (small_jpeg(), [b"Exif\0\0", &*LOCATED.exif()].concat());
    let bare = [&plain[..2], &plain[plain.windows(2).position(|at| at == [0xFF, 0xC0]).unwrap()..]]
        .concat();
    let late = with_segment(&[&bare[..2], &bare[21..]].concat(), 0xE1, &exif);
    let gallery = |name: &str, bytes: &[u8]| {
        Site::new()
            .settings("[lint]\nimage-location = 'off'")
            .file("_pages/g.html", "{PAGE_GALLERY}")
            .file(&format!("static/g/{name}"), bytes)
    };
    for (bytes, width) in [
        ([&plain[..2], &[0xFF; 3], &plain[2..]].concat(), "64"),
        (plain[..plain.len() - 2].into(), "64"),
        ([&bare[..21], &late[2..]].concat(), "48"),
    ] {
        assert_eq!(
            gallery("a.jpg", &bytes).build().values(".gallery img[src^=thumb]", "width"),
            [width]
        );
    }
    let cut = &plain[..plain.len() * 2 / 3];
    assert_eq!(gallery("a.jpg", cut).findings(), ["static/g/a.jpg:1:1 bad-image"]);
    gallery("a.jpg", &[cut, &[0xFF, 0xD9]].concat()).run("build").succeeds().says("cut short");

    let grey = encode(RgbaImage::from_pixel(8, 8, [55, 55, 55, 255].into()), ImageFormat::Png);
    let site = gallery("a.png", &with_chunk(&grey, b"gAMA", &100_000_u32.to_be_bytes()));
    site.build();
    assert!(
        image::load_from_memory(&site.bytes("_site/thumbnails/g/a.png.jpg")).unwrap().into_rgb8()
            [(0, 0)][0]
            .abs_diff(128)
            < 3
    );
    assert_eq!(
        gallery("b.png", &grey).file("static/g/a.HEIC", "").findings(),
        ["static/g/a.HEIC:1:1 skipped-file"]
    );
}

#[test]
fn a_caption_is_text_from_a_file_from_xmp_or_from_a_figure() {
    let figure = "<figure><a href=g/c.png><img alt=Own src=g/c.png></a><figcaption>A <i>low</i> &lt;tide</figcaption></figure>";
    let page = site("", figure)
        .file("_pages/g.html", "{PAGE_GALLERY}")
        .file("static/g/a.png", png(2, 2))
        .file("static/g/a.txt", utf16("\"Été\" <i>\r\n{SITE_TITLE}"))
        .file("static/g/b.jpg", with_segment(&small_jpeg(), 0xE1, XMP))
        .file("static/g/c.png", png(4, 2))
        .build();
    assert_eq!(page.values(".gallery img", "alt"), ["\"Été\" <i> {SITE_TITLE}", "Salt & <b>", "c"]);
    assert_eq!(
        page.texts(".lightbox-caption"),
        ["A low <tide", "\"Été\" <i> {SITE_TITLE}", "Salt & <b>"]
    );
    assert_eq!(page.values(".gallery li", "style")[2], "--ratio:2.0000;--widest:4px");
}

#[test]
fn a_draft_leaves_no_copy_lint_makes_none_and_serve_makes_them_on_request() {
    let site = site("", "---\ndraft: true\n---\n<img alt src='a, b.jpg'>");
    site.run("lint -d").succeeds();
    assert!(!site.has(".totem-cache"));
    let made = || site.files(".totem-cache").values().filter(|bytes| bytes.len() > 1000).count();
    let server = Watching::serve(site.command("serve -d --port 0"));
    assert!(server.get("/").text().contains("400w.webp") && made() == 0);
    assert!(
        server.get("/thumbnails/a,%20b.jpg.400w.webp").body.starts_with(b"RIFF") && made() == 1
    );
    site.build_with("-d");
    site.build();
    assert_eq!(site.published(), NONE);
}
