//! `init --from`: the keys that a theme showed are shown, through the parts that the import writes.

use crate::driver::old_site::moved;
use crate::driver::{NONE, Site};

#[track_caller]
fn in_jekyll(settings: &str, files: &str) -> Site {
    let site = moved(&format!(
        "==> _config.yml\nurl: https://example.org\n{settings}\n==> img/a.svg\n<svg/>\n{files}"
    ));
    assert_eq!(site.findings(), NONE);
    site
}

#[track_caller]
fn in_hugo(theme: &str, files: &str) -> Site {
    let site = moved(&format!(
        "==> hugo.toml\nbaseURL = 'https://example.org'\ntheme = '{theme}'\n{files}"
    ));
    assert_eq!(site.findings(), NONE);
    site
}

#[test]
fn a_subtitle_and_a_cover_stand_on_posts_and_on_pages() {
    for cover in
        ["cover-img: /img/a.svg", "header: {overlay_image: img/a.svg}", "bigimg: [/img/a.svg]"]
    {
        let text = format!(
            "---\ntitle: <i>Low</i> &amp; Vec<T>\nsubtitle: An <b>hour</b>\n{cover}\n---\nText\n"
        );
        let site = in_jekyll(
            "",
            &format!("==> _posts/2024-01-15-a.md\n{text}==> b.md\n{text}==> c.md\n---\n---\nC"),
        );
        let page = site.html("_site/index.html");
        assert_eq!(page.texts(".subtitle"), ["An hour"; 2]);
        assert_eq!(page.values(".cover", "src"), ["img/a.svg"; 2], "{cover}");
        assert_eq!(page.texts("#b h1"), ["Low & Vec<T>"]);
    }
}

#[test]
fn a_value_with_a_link_keeps_it() {
    let site = in_jekyll(
        "",
        "==> a.md\n---\nheader: {image: /img/a.svg, caption: 'By [**us**](https://example.com)'}\n---\nText",
    );
    assert_eq!(site.html("_site/a.html").texts("main a"), ["us"]);
}

#[test]
fn a_paper_with_no_text_shows_its_keys() {
    let site = in_jekyll(
        "collections: {publications: {output: true}}",
        "==> _layouts/talk.html\n==> _publications/a.md\n---\ntitle: A\nvenue: Tides\ndate: 2020-01-02\n\
         paperurl: https://example.com/a.pdf?x=1&y\ncitation: '&quot;A.&quot; <i>Tides</i> 1'\n---\n",
    );
    let page = site.html("_site/publications/a.html");
    assert_eq!(page.texts("main p"), ["Tides · 2 January 2020", "\"A.\" Tides 1", "Paper"]);
    assert_eq!(page.values("main a", "href"), ["https://example.com/a.pdf?x=1&y"]);
}

#[test]
fn a_key_that_only_one_theme_shows_is_shown_only_for_it() {
    let post = "==> content/post/a/index.md\n---\ndate: 2024-01-15\nimage: a.svg\ndescription: Brief\n---\nText\n\
        ==> content/post/a/a.svg\n<svg/>\n==> content/post/a/featured.svg\n<svg/>\n";
    for (theme, covers, subtitles) in [
        ("hugo-theme-stack", &["post/a/a.svg"][..], 1),
        ("blowfish", &["post/a/featured.svg"], 0),
        ("other", &[], 0),
    ] {
        let page = in_hugo(theme, post).html("_site/index.html");
        assert_eq!(page.values(".cover", "src"), covers, "{theme}");
        assert_eq!(page.count(".subtitle"), subtitles, "{theme}");
    }
}

#[test]
fn chirpys_media_subpath_stands_before_each_picture() {
    let site = in_jekyll(
        "theme: jekyll-theme-chirpy",
        "==> img/b.svg\n<svg/>\n==> _posts/2024-01-15-a.md\n---\nmedia_subpath: /img/\nimage: {path: b.svg}\n---\n\
         ![a.svg](a.svg) <img src=\"/a.svg\" alt=\"\"> `![](a.svg)` ![](https://example.com/c.svg)",
    );
    let page = site.html("_site/index.html");
    assert_eq!(
        page.values(".blog img", "src"),
        ["img/b.svg", "img/a.svg", "img/a.svg", "https://example.com/c.svg"]
    );
    assert_eq!(page.texts(".blog code"), ["![](a.svg)"]);
}

/// Hugo 0.168 gives each of these the address `/img/a.svg`, with its own hook for pictures.
#[test]
fn a_relative_path_leads_into_hugos_assets() {
    let site = in_hugo(
        "other",
        "==> assets/img/a.svg\n<svg/>\n==> assets/img/zz1.svg\nzz1\n==> content/a.md\n\
         ![](img/a.svg) ![](../assets/img/a.svg) ![](assets/img/a.svg)",
    );
    assert_eq!(site.html("_site/index.html").values("#a img", "src"), ["img/a.svg"; 3]);
    assert!(!site.leaks("zz1"));
}

/// Hugo 0.168 finds such a picture too.
#[test]
fn a_translation_has_the_pictures_of_its_bundle_in_another_content_folder() {
    let site = in_hugo(
        "other",
        "[languages.en]\ncontentDir = 'content/en'\n[languages.de]\ncontentDir = 'content/de'\n\
         ==> content/en/a/index.md\n![](img/a.svg)\n==> content/en/a/img/a.svg\n<svg/>\n\
         ==> content/en/a/other.txt\n==> content/de/a/index.md\n![](img/a.svg)",
    );
    assert!(site.has("_site/de/a/img/a.svg") && !site.has("_site/de/a/other.txt"));
}
