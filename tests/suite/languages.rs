//! Every word that totem writes follows the language of the site, or of its section.

use crate::driver::Site;
use crate::driver::picture::png;

fn speaking(settings: &str) -> Site {
    let site = Site::themed()
        .settings(&format!("date_format = '%a %-d. %B %Y'\n{settings}"))
        .file("_posts/2024-01-15-1.md", "---\ntags: '7'\naliases: [/8]\nupdated: 2024-03-01\ntoc: true\n---\n## 2\n- [x] 3[^4]\n\n[^4]: 5")
        .file("_pages/6.md", "---\ndraft: true\n---\n{PAGE_GALLERY}{MODIFICATION_DATE}");
    (1..3).for_each(|number| site.write(&format!("static/6/{number}.png"), png(2, 2)));
    (10..61).for_each(|year| site.write(&format!("_posts/19{year}-01-01.md"), ""));
    site
}

#[test]
fn no_latin_letter_is_left_for_a_reader_of_another_script() {
    for language in ["ru", "ja", "zh-CN", "ko", "ar"] {
        let site = speaking(&format!("language = '{language}'"));
        site.build_with("-d --split --strict");
        for path in site.files("_site").into_keys().filter(|path| path.ends_with(".html")) {
            let page = site.html(&format!("_site/{path}"));
            let labels =
                [page.values("[aria-label]", "aria-label"), page.values("[title]", "title")]
                    .concat()
                    .concat();
            let words = page.texts("title, body").concat() + &labels;
            assert!(
                !words.contains(|c: char| c.is_ascii_alphabetic()),
                "{language} {path}: {words}"
            );
        }
    }
}

#[test]
fn names_of_months_follow_the_language_and_dates_for_machines_do_not() {
    for (language, date, word) in [
        ("de", "Mo 15. Januar 2024", "Lesezeit"),
        ("fr-CA", "lun 15. janvier 2024", "Lecture"),
        ("cs", "Po 15. ledna 2024", "min read"),
        ("xx", "Mon 15. January 2024", "min read"),
    ] {
        let site = speaking(&format!("language = '{language}'"));
        assert_eq!(site.build().holds(word).texts("#home time[datetime='2024-01-15']"), [date]);
        assert!(site.text("_site/rss.xml").contains("Mon, 15 Jan 2024"));
    }
}

#[test]
fn own_words_win_and_stay_text_and_an_unknown_one_lists_the_keys() {
    let page = speaking("language = 'de'\n[words]\nreading_time = '<{n}> {SITE_TITLE}'").build();
    page.holds("&lt;1&gt; {SITE_TITLE}").holds("Neuer");
    speaking("[words]\noldr = 'x'")
        .run("build")
        .fails()
        .says("totem.toml:4:1")
        .says("`older`")
        .says("reading_time");
}

#[test]
fn the_direction_follows_the_language_of_the_site_and_of_a_section() {
    let site = Site::new()
        .settings("language = 'fa'")
        .file("_pages/a.md", "---\nlang: en\n---")
        .file("_pages/b.md", "---\ndir: auto\n---");
    assert_eq!(site.build().count("html[dir=rtl] :is(#a[lang=en][dir=ltr], #b[dir=auto])"), 2);
    assert_eq!(site.file("_parts/header.html", "<html>").build().count("html[dir=rtl] > body"), 1);
}

#[test]
fn a_page_named_by_its_title_shows_it_in_the_default_theme() {
    let site = Site::new().file("_pages/Low Water.md", "Text");
    assert_eq!(site.build().texts("#Low-Water h1"), ["Low Water"]);
    assert_eq!(site.file("_parts/header.html", "<main>").build().count("h1"), 0);
}

#[test]
fn writing_the_default_parts_changes_nothing_and_overwrites_nothing() {
    let own_header = speaking("").file("_parts/header.html", "<!DOCTYPE html><div><main>");
    for site in
        [Site::example(), speaking("language = 'ar'"), speaking("theme = false"), own_header]
    {
        let (before, own) = (site.build().text, site.files("_parts"));
        site.run("init --parts").succeeds().says("Created _parts/post.html");
        assert_eq!(site.build().text, before);
        assert!(own.iter().all(|(name, bytes)| site.bytes(&format!("_parts/{name}")) == *bytes));
        site.run("init --parts").succeeds().says("every part already");
    }
}

#[test]
fn chinese_has_the_characters_that_its_tag_asks_for() {
    for (language, word) in [
        ("zh-TW", "標籤"),
        ("zh_HK", "標籤"),
        ("zh-Hant-CN", "標籤"),
        ("zh", "标签"),
        ("zh-Hans-HK", "标签"),
    ] {
        let page = speaking(&format!("language = '{language}'")).build();
        assert_eq!(page.texts("footer .to-tags"), [word], "{language}");
    }
}

#[test]
fn a_date_in_words_is_written_with_signs_in_east_asian_languages() {
    for (language, format, date) in [
        ("zh", "%-d %B %Y", "2024年3月9日"),
        ("zh-TW", "%B %-d, %Y", "2024年3月9日"),
        ("ja", "%b %d %H:%M %Y", "2024年3月9日 00:00"),
        ("ja", "%B %Y (%a)", "2024年3月 (土)"),
        ("ko", "%e %b %Y", "2024년 3월 9일"),
        ("zh", "%Y/%m/%d", "2024/03/09"),
        ("zh", "%Y年%B%-d号", "2024年三月9号"),
    ] {
        let site = Site::new()
            .settings(&format!("language = '{language}'\ndate_format = '{format}'"))
            .file("_posts/2024-03-09-a.md", "");
        assert_eq!(site.build().texts("time"), [date]);
    }
}

#[test]
fn a_sections_language_sets_its_dates_and_words() {
    let text =
        "> [!tip]\n> 1[^2]\n\n## 3\n- [x] [![](/a.png)](/a.png) {MODIFICATION_DATE}\n\n[^2]: 4";
    let site = Site::themed()
        .settings("date_format = '%-d %B %Y'\n[words]\nreading_time = 'Own {n}'")
        .file("static/a.png", png(2, 2))
        .file(
            "_posts/2024-03-09-1.md",
            format!("---\nlang: ru\ntoc: true\ndraft: true\nupdated: 2024-05-01\n---\n{text}"),
        )
        .file("_posts/2024-03-10-a.html", "<html lang=de><body>1")
        .file("_posts/2024-03-11-b.md", "---\nlang: en-GB\n---")
        .file("_posts/2024-03-12-c.md", "---\nlang: sv\n---")
        .file("_posts/2024-03-13-d.md", "---\nlang: python\n---");
    let page = site.build_with("-d --strict");
    let labels = [
        page.values("[lang=ru] [aria-label]", "aria-label"),
        page.values("[lang=ru] [title]", "title"),
    ];
    let russian =
        page.texts("[lang=ru] :is(article, .draft-mark)").concat() + &labels.concat().concat();
    assert!(!russian.contains(|c: char| c.is_ascii_alphabetic()), "{russian}");
    assert_eq!(
        page.texts("section:not([lang=ru]) .meta"),
        [
            "13 March 2024 · Own 1",
            "12 mars 2024 · Own 1",
            "11 March 2024 · Own 1",
            "10 März 2024 · Lesezeit: 1 Min."
        ]
    );
    assert_eq!(page.texts("footer a"), ["Feed"]);
}

#[test]
fn a_date_format_with_words_stays_with_the_sites_language() {
    let site = Site::new()
        .settings("language = 'es'\ndate_format = '%-d de %B de %Y'")
        .file("_posts/2024-03-09-a.md", "")
        .file("_posts/2024-03-10-b.md", "---\nlang: de\n---");
    assert_eq!(site.build().texts("time"), ["10. März 2024", "9 de marzo de 2024"]);
}

#[test]
fn neighbours_are_in_the_same_language() {
    let site = Site::new()
        .file("_parts/post.html", "{POST_PREV}<{POST_NEXT}")
        .file("_parts/page.html", "{PAGE_PREV}<{PAGE_NEXT}");
    for (day, language) in (1..).zip(["de", "", "de_AT", "en-GB", "fr"]) {
        let text = format!("---\nlang: {language}\n---");
        site.write(&format!("_posts/2024-01-0{day}-p{day}.md"), &text);
        site.write(&format!("_pages/a/{day}.md"), &text);
    }
    let page = site.build();
    assert_eq!(page.texts("section.blog"), ["<", "p2<", "p1<", "<p4", "<p3"]);
    assert_eq!(page.texts("section.a"), ["<3", "<4", "1<", "2<", "<"]);
}

#[test]
fn an_own_page_has_the_language_of_its_section() {
    for header in
        [None, Some("<html class=a lang=en>"), Some("<html>"), Some("<!DOCTYPE html>"), Some("Hi")]
    {
        let site = Site::new()
            .file("_pages/a.md", "---\nlang: de\n---")
            .file("_pages/b.html", "<html lang='fr'><body><script>document.body</script>")
            .file("_pages/c.md", "");
        header.inspect(|header| site.write("_parts/header.html", header));
        site.build_with("--both");
        let language = |path| site.html(&format!("_site/{path}index.html")).language();
        assert_eq!([language("a/"), language("b/")], ["de", "fr"], "{header:?}");
        assert_eq!(language("c/"), language(""));
        assert!(["en", ""].contains(&&*language("")));
    }
}
