//! `init --from`: a page whose layout or Liquid made a list, an index or a search still has one.

use crate::driver::old_site::{moved, moved_with_report};
use crate::driver::{NONE, Site};

const JEKYLL: &str = "==> _config.yml\nurl: https://example.org\ncollections: {talks: {output: true}}\n\
    ==> _posts/2024-01-01-a.md\n---\ntitle: A\ntags: best\n---\n\
    ==> _posts/2024-01-02-b.md\n---\ntitle: B\ncategories: [Low Water]\n---\n\
    ==> _talks/y.md\n---\ntitle: Y\n---\nText\n";

#[track_caller]
fn moved_page(keys: &str, text: &str) -> Site {
    let site = moved(&format!("{JEKYLL}==> x.md\n---\npermalink: /old/\n{keys}\n---\n{text}"));
    assert_eq!(site.findings(), NONE, "{keys} {text}");
    site
}

fn links(site: &Site) -> String {
    site.html("_site/old/index.html").texts("main a").join(", ")
}

#[test]
fn a_layout_that_listed_something_gives_a_list() {
    for (keys, text, expected) in [
        ("layout: archives", "", "B, A"),
        ("layout: posts", "Intro", "B, A"),
        ("layout: archive", "", "B, A"),
        ("layout: archive", "Intro", ""),
        ("layout: categories", "", "Low Water, B"),
        ("layout: tag\ntaxonomy: best", "", "A"),
        ("layout: collection\ncollection: talks", "", "Y"),
        ("layout: tags", "", "best, Low Water"),
    ] {
        assert_eq!(links(&moved_page(keys, text)), expected, "{keys}");
    }
}

#[test]
fn liquid_that_only_indexes_the_tags_gives_totems_index() {
    for text in [
        "{% assign format = site.format | default: '%B' %}<div>{% for tag in site.tags %}<h2>{{ tag[0] }}</h2>\
         {% for post in tag[1] %}{{ post.title }}{% endfor %}{% endfor %}</div>",
        "{% include group-by-array collection=site.posts field=\"tags\" %}\
         {% for tag in group_names %}{{ tag | slugify }}{% endfor %}",
    ] {
        let site = moved_page("", &format!("Intro\n\n{text}"));
        assert_eq!(links(&site), "best, Low Water");
        site.html("_site/old/index.html").holds("Intro");
    }
}

#[test]
fn a_search_page_has_the_search_at_its_old_address() {
    let site = moved(
        "==> hugo.toml\nbaseURL = 'https://example.org'\n==> content/page/find/index.md\n\
         ---\ntitle: Find\nlayout: search\nurl: /find/\n---\n==> content/all.md\n---\nlayout: archives\n---\n\
         ==> content/posts/a.md\n---\ntitle: A\ndate: 2024-01-01\n---\nText",
    );
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.html("_site/index.html").count("#search input"), 1);
    assert!(site.has("_site/find/index.html"));
    assert_eq!(site.html("_site/all/index.html").texts("main li > a"), ["A"]);
}

#[test]
fn a_layout_that_totem_has_nothing_for_gets_a_finding() {
    let site = moved(&format!("{JEKYLL}==> cv.md\n---\nlayout: cv\n---\nText"));
    assert_eq!(site.findings(), ["_pages/cv.md:6:1 foreign-syntax"]);
}

#[test]
fn a_hugo_section_lists_its_pages_by_weight() {
    let site = moved(
        "==> hugo.toml\n==> content/guide/a.md\n---\ntitle: A\nweight: 2\n---\nA\n\
         ==> content/guide/b.md\n---\ntitle: B\nweight: 1\n---\nB",
    );
    assert_eq!(site.html("_site/guide/index.html").texts("main li > a"), ["B", "A"]);
}

#[test]
fn hugo_book_becomes_a_book() {
    let site = moved(
        "==> hugo.toml\nbaseURL = 'https://example.org'\ntheme = 'hugo-book'\n\
         [[menu.after]]\nname = 'Code'\nurl = 'https://example.com'\n==> content/_index.md\n# Knots\n\
         ==> content/docs/a.md\n---\ntitle: A\nweight: 2\n---\nA\n\
         ==> content/docs/b/_index.md\n---\ntitle: B\nweight: 1\n---\nB\n==> content/docs/b/c.md\n---\ntitle: C\n---\nC\n\
         ==> content/docs/d.md\n---\ntitle: D\nbookHidden: true\n---\nD\n",
    );
    assert_eq!(site.findings(), NONE);
    let page = site.html("_site/index.html");
    assert_eq!(page.texts(".book-sidebar li > a")[..4], ["Knots", "B", "C", "A"]);
    assert_eq!(page.count(".book-sidebar a[href='#d']"), 0);
    assert_eq!(page.texts("footer a"), ["Code"]);
    assert!(site.has("_site/docs/b/c/index.html") && site.has("_site/docs/d/index.html"));
}

#[test]
fn hugos_pages_for_archives_and_terms_are_no_posts_and_not_blank() {
    let site = moved(
        "==> hugo.toml\nbaseURL = 'https://example.org'\n\
         ==> content/page/all/index.md\n---\nlayout: archives\ndate: 2020-01-01\n---\n\
         ==> content/page/me.md\n---\ndate: 2020-01-01\n---\nMe\n\
         ==> content/post/a.md\n---\ntitle: A\ndate: 2024-01-01\ncategories: Low Water\n---\nText\n\
         ==> content/categories/_index.md\n---\ntitle: Topics\n---\n\
         ==> content/categories/low-water/_index.md\n---\ntitle: The ebb\n---\n",
    );
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.text("_site/rss.xml").matches("<item>").count(), 1);
    for page in ["page/all", "categories", "categories/low-water"] {
        assert_eq!(
            site.html(&format!("_site/{page}/index.html")).texts("main li > a"),
            ["A"],
            "{page}"
        );
    }
}

#[test]
fn a_page_with_no_text_gets_the_list_of_its_own_layout() {
    let layout = "==> _layouts/mine.html\n---\nlayout: default\n---\n\
        {% for post in site.tags[page.topic] %}{{ post.title }}{% endfor %}";
    assert_eq!(links(&moved_page("layout: mine\ntopic: best", layout)), "A");
}

#[test]
fn al_folios_cv_has_the_data_that_its_layout_showed() {
    let files = "==> _data/cv.yml\n- title: Work\n  type: time_table\n  contents:\n\
        \x20 - {year: 2020, title: Pilot, description: [On *ships*]}\n\
        ==> assets/json/resume.json\n{\"basics\": {\"location\": {\"address\": \"zz1\"}}, \"work\": [{\"name\": \"Port\", \"url\": \"https://example.com\"}], \"references\": [\"zz1\"]}\n";
    for (settings, template, expected) in [
        ("", "site.data.resume site.data.cv", "Work|Pilot|ships|PDF"),
        (
            "jekyll_get_json: [a]\njsonresume: [basics, work]",
            "site.data.resume site.data.cv",
            "Work|Port|example.com|PDF",
        ),
        ("", "page.cv_pdf", "PDF"),
    ] {
        let site = moved(&format!(
            "==> _config.yml\nurl: https://example.org\n{settings}\n{files}==> _layouts/cv.liquid\n{template}\n\
             ==> assets/pdf/a.pdf\n==> cv.md\n---\nlayout: cv\ncv_pdf: a.pdf\n---\n"
        ));
        assert_eq!(site.findings(), NONE);
        let page = site.html("_site/cv.html");
        let mut texts = page.texts("main h2, main strong, main em, main a");
        texts.rotate_left(1);
        assert_eq!(texts.join("|"), expected);
        page.lacks("zz1");
    }
}

#[test]
fn al_folios_profiles_are_written_out() {
    let site = moved_page(
        "layout: profiles\nprofiles: [{image: a.svg, more_info: <p>Room 1</p>, content: _bio.md}]",
        "==> _bio.md\nA *pilot*\n==> assets/img/a.svg\n<svg/>",
    );
    let page = site.html("_site/old/index.html");
    assert_eq!(page.texts("main p"), ["", "Room 1", "A pilot"]);
    assert_eq!(page.values("main img", "src"), ["../assets/img/a.svg"]);
}

#[test]
fn a_page_that_only_mentions_an_index_keeps_its_text() {
    for (text, kept) in [
        ("Welcome to {{ site.blog_name }}. {% if true %}Come in.{% endif %}", "Come in."),
        (
            "Use `{% raw %}{% for tag in site.tags %}{% endfor %}{% endraw %}`.",
            "{% for tag in site.tags %}",
        ),
    ] {
        let site = moved_page("", text);
        site.html("_site/old/index.html").holds(kept);
        assert_eq!(links(&site), "", "{text}");
    }
}

#[test]
fn the_report_names_a_blog_page_whose_liquid_had_words() {
    let (site, report) = moved_with_report(&format!(
        "{JEKYLL}==> blog.md\n---\n---\n{{{{ site.blog_name }}}}\
         {{% for post in site.posts %}}{{{{ post.title }}}}, pinned{{% endfor %}}"
    ));
    assert_eq!(site.html("_site/blog.html").texts("main a"), ["B", "A"]);
    report.says("that you want to keep in:\n    _pages/blog.md\n");
}
