//! `init --from`: a moved site has its name, its language, its menu and its introduction.

use crate::driver::old_site::moved;
use crate::driver::{Html, NONE};

const POST: &str = "==> content/posts/a.md\n---\ntitle: A\ndate: 2024-01-15\n---\nText\n";

#[track_caller]
fn home(text: &str) -> Html {
    let site = moved(text);
    assert_eq!(site.findings(), NONE);
    site.html("_site/index.html")
}

fn hugo_home(settings: &str) -> Html {
    home(&format!(
        "==> hugo.yaml\nbaseURL: https://example.org\n{settings}\n==> assets/me.svg\n<svg/>\n{POST}"
    ))
}

#[test]
fn home_has_the_introduction_from_the_themes_settings() {
    for (settings, expected, pictures) in [
        ("params: {homeInfoParams: {Title: Hello, Content: I *walk*.}}", "Hello|I walk.|A", 0),
        (
            "params: {profileMode: {enabled: true, subtitle: Walker, imageUrl: me.svg, buttons: [{name: All, url: posts}]}}",
            "Walker|All",
            1,
        ),
        ("params: {description: Tides, profileMode: {subtitle: Walker}}", "Tides|A", 0),
        (
            "theme: blowfish\nparams: {author: {name: Me, bio: Walker, image: me.svg}}",
            "Walker|A",
            1,
        ),
        (
            "theme: stack\nparams: {sidebar: {subtitle: Walker, avatar: {src: lacking.png}}}",
            "Walker|A",
            0,
        ),
        ("params: {author: {bio: Walker}}", "A", 0),
    ] {
        let page = hugo_home(settings);
        let mut texts = page.texts("#home > h1, #home > p, #home li > a");
        texts.retain(|text| !text.is_empty());
        assert_eq!(texts.join("|"), expected, "{settings}");
        assert_eq!(page.count("#home img[src='me.svg']"), pictures, "{settings}");
    }
}

#[test]
fn a_home_that_left_the_posts_to_another_page_still_does() {
    let files = "==> _config.yml\nurl: https://example.org\ntheme: minima\n==> _posts/2024-01-15-a.md\n---\n---\n\
        ==> index.md\n---\nlayout: page\n---\nAbout me\n";
    assert_eq!(home(files).count("#home li"), 1);
    assert_eq!(home(&format!("{files}==> blog.md\n---\nlayout: home\n---\n")).count("#home li"), 0);
}
