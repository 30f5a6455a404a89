//! `init --from`: a moved site has its name, its language, its menu and its introduction.

use crate::driver::old_site::{moved, moved_with_report};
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

#[test]
fn al_folio_has_its_owners_name_and_only_the_pages_with_nav() {
    let page = home(
        "==> _config.yml\nurl: https://example.org\ntitle: blank\nfirst_name: Tide\nmiddle_name:\nlast_name: Watcher\n\
         github_username: tides\ninclude: [_pages]\n==> _layouts/bib.liquid\n==> assets/img/me.svg\n<svg/>\n\
         ==> _pages/about.md\n---\ntitle: about\npermalink: /\nprofile: {image: me.svg}\n---\nHello\n\
         ==> _pages/a.md\n---\ntitle: second\nnav: true\nnav_order: 2\n---\nA\n\
         ==> _pages/b.md\n---\ntitle: more\nnav: true\nnav_order: 1\ndropdown: true\nchildren: [{title: first, permalink: /d/}, {title: divider}]\n---\n\
         ==> _pages/c.md\n---\ntitle: hidden\nnav: false\n---\nC\n==> _pages/d.md\n---\npermalink: /d/\n---\nD\n",
    );
    assert_eq!(page.texts(".site-title, #home h1"), ["Tide Watcher"; 2]);
    assert_eq!(page.texts("header nav a"), ["about", "first", "second"]);
    assert_eq!(page.count("a[href='#c']"), 0);
    assert_eq!(page.values("#home img", "src"), ["assets/img/me.svg"]);
    assert_eq!(page.values("footer a", "href"), ["https://github.com/tides"]);
}

#[test]
fn chirpys_tabs_are_its_menu() {
    let files = "==> _config.yml\nurl: https://example.org\ntheme: jekyll-theme-chirpy\ncollections: {tabs: {output: true}}\n\
         defaults: [{scope: {type: tabs}, values: {permalink: '/:title/'}}]\n==> _posts/2024-01-15-a.md\n---\ntags: a\n---\n\
         ==> _tabs/about.md\n---\norder: 4\n---\nMe\n==> _tabs/tags.md\n---\nlayout: tags\norder: 2\n---\n\
         ==> _tabs/archives.md\n---\nlayout: archives\norder: 3\n---\n";
    assert_eq!(home(files).texts("header nav a"), ["Home", "Tags", "Archives", "About", "Search"]);
    let page = home(&files.replace("theme: ", "lang: zh-CN\ntheme: "));
    assert_eq!(page.texts("header nav a"), ["首页", "标签", "归档", "关于", "搜索"]);
}

#[test]
fn beautiful_jekylls_menu_keeps_its_capitals_and_its_inner_items() {
    let page = home(
        "==> _config.yml\nurl: https://example.org\nnavbar-links:\n  About Me: me\n  More:\n  - RSPB: https://example.com\n\
         ==> me.md\n---\n---\nMe\n",
    );
    assert_eq!(page.texts("header nav a"), ["About Me", "RSPB"]);
}

#[test]
fn the_footers_links_stay_in_the_footer() {
    let (site, report) = moved_with_report(&format!(
        "==> hugo.yaml\nbaseURL: https://example.org\nmenus:\n  social: [{{name: rss, url: /index.xml}}, {{name: Code, url: 'https://example.com'}}]\n\
         \x20 footer: [{{name: Imprint, pageRef: imprint}}, {{name: Shop, url: /shop/}}]\n{POST}==> content/imprint.md\nMe\n\
         ==> content/legal.md\n---\ntitle: Legal\nmenu: footer\n---\nLaw\n"
    ));
    let page = site.html("_site/index.html");
    assert_eq!(page.texts("body > footer a"), ["Feed", "Legal", "Imprint", "Code"]);
    assert_eq!(page.count("header a[href='https://example.com']"), 0);
    report.says("lead nowhere now: Shop\n");
}

#[test]
fn a_site_has_the_language_that_it_is_written_in() {
    for (settings, text, expected) in [
        ("languageCode: en-us", "今天的潮水很低，我们去看 `cargo build --release`。", "zh"),
        ("languageCode: zh-TW", "今天的潮水很低。", "zh-TW"),
        ("languageCode: tw", "今天的潮水很低。", "zh-Hant"),
        ("", "今日は潮がとても低いです。", "ja"),
        ("", "오늘은 물이 많이 빠졌습니다.", "ko"),
        ("languageCode: en-GB", "The word for the tide is 潮.", "en-GB"),
        ("languageCode: en-us\ndefaultContentLanguage: de", "Ebbe", "de"),
        ("languages: {fr: {weight: 2}, de: {weight: 1}}", "Ebbe", "de"),
    ] {
        let page = home(&format!(
            "==> hugo.yaml\nbaseURL: https://example.org\n{settings}\n{}",
            POST.replace("Text", text)
        ));
        page.holds(&format!("<html lang=\"{expected}\">"));
    }
}

#[test]
fn al_folios_news_and_papers_are_lists() {
    let page = home(
        "==> _config.yml\nurl: https://example.org\ncollections: {news: {output: true}}\n==> _layouts/bib.liquid\n\
         ==> assets/pdf/a.pdf\n\
         ==> index.md\n---\nannouncements: {enabled: true, limit: 2}\nselected_papers: true\n---\nHello\n\
         ==> _news/a.md\n---\ndate: 2020-01-01\ninline: true\n---\nOld\n\
         ==> _news/b.md\n---\ndate: 2021-01-01\ninline: true\n---\nShort\n\
         ==> _news/c.md\n---\ndate: 2022-01-01\ninline: false\ntitle: Long\n---\nText\n\
         ==> papers.md\n---\nnav: true\n---\n{% include bib_search.liquid %}\n\n<div>\n\n{% bibliography %}\n\n</div>\n\
         ==> years.md\n---\nnav: true\nyears: [2019]\n---\n{% for y in page.years %}{% bibliography -f papers -q @*[year={{y}}]* %}{% endfor %}\n\
         ==> books.md\n---\nnav: true\n---\n{% bibliography --query @book %}\n\
         ==> news.md\n---\nnav: true\n---\n{% include news.liquid %}\n\
         ==> _bibliography/papers.bib\n---\n---\n\
         @article{a, title={On {T}ides}, author={Ebb, Zo{\\\"e} and Flood, A.}, journal={Sea}, year={2019}, pdf={a.pdf}, selected={true}}\n\
         @book{a, title={Salt}, year=2021, doi={10.1/a_b}}\n",
    );
    assert_eq!(
        page.texts("#home time + a, #home time + p, #home li strong"),
        ["Long", "Short", "On Tides"]
    );
    assert_eq!(page.count("#news li"), 3);
    for (section, expected) in
        [("papers", "Salt, On Tides"), ("years", "Salt, On Tides"), ("books", "Salt")]
    {
        assert_eq!(page.texts(&format!("#{section} strong")).join(", "), expected);
    }
    assert_eq!(page.values("#papers a", "href"), ["https://doi.org/10.1/a_b", "assets/pdf/a.pdf"]);
    page.holds("Zoë Ebb, A. Flood");
}

#[test]
fn papers_that_a_list_cannot_show_get_a_finding() {
    for (tag, file) in [("--cited", "@book{b, title={Salt}}"), ("", "@book{b, title={Salt")] {
        let site = moved(&format!(
            "==> _config.yml\nurl: https://example.org\n==> a.md\n---\n---\n{{% bibliography {tag} %}}\n==> _bibliography/papers.bib\n{file}"
        ));
        assert_eq!(site.findings(), ["_parts/bibliography.html:1:1 foreign-syntax"]);
    }
}

#[test]
fn of_two_pages_at_the_root_the_index_is_home() {
    let site = moved(
        "==> hugo.toml\n==> content/A.md\n---\nurl: /\n---\nOther\n==> content/_index.md\nHello",
    );
    assert_eq!(site.html("_site/index.html").texts("#home p"), ["Hello"]);
}

#[test]
fn the_introduction_stands_below_homes_own_heading() {
    let page = hugo_home(
        "params: {homeInfoParams: {content: Walker}}\n==> content/_index.md\n---\ntitle: Tides\n---\n# Tides\nText",
    );
    assert_eq!(page.texts("#home > h1, #home > p"), ["Tides", "Walker", "Text"]);
}
