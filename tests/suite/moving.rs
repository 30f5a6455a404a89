//! Another generator's front matter, template tags and addresses.

use serde_json::json;

use crate::driver::picture::png;
use crate::driver::{NONE, Site, utf16};

#[track_caller]
fn destination(site: &Site, path: &str) -> String {
    site.html(&format!("_site/{path}")).values("meta[http-equiv]", "content")[0]
        .replace("0; url=", "")
}

#[test]
fn other_generators_keys_are_read_and_stay_placeholders() {
    let matter = "categories: a b\ntaxonomies: {topics: [c]}\nsummary: Sum\nlastmod: 2024-05-01\nauthors: [X, Y]\ncover: {image: c.png}\npermalink: /old/\nmenu: {main: {weight: 2}}";
    let site = Site::new()
        .file("_pages/a.md", format!("---\n{matter}\n---\n{{POST_AUTHOR}} {{POST_SUMMARY}}"))
        .file("_pages/c.png", png(200, 200));
    let listed = site.listed();
    let found = ["tags", "description", "updated", "aliases"].map(|key| listed[key].clone());
    assert_eq!(found, [json!(["a", "b", "c"]), json!("Sum"), json!("2024-05-01"), json!(["old"])]);
    site.build_with("--split --strict");
    let page = site.html("_site/a/index.html");
    assert_eq!(
        page.holds("X, Y Sum").values("[property='og:image']", "content"),
        ["https://example.org/log/c.png"]
    );
    assert_eq!(
        Site::new()
            .file(
                "_pages/a.md",
                "---\nlastmod: soon\ncategories: {a: 1}\nurl: https://example.com/a\n---"
            )
            .findings(),
        NONE
    );
}

#[test]
fn an_underscore_index_is_its_folders_page_and_keeps_its_old_ids() {
    let site = Site::new()
        .file("_pages/music/_index.md", "## Tapes\n[p](@/blog/2024-01-01-p.md)")
        .file("_posts/_index.md", "+++\n+++")
        .file("_posts/2024-01-01-p.md", "");
    let page = site.build();
    assert_eq!(page.sections(), ["home", "music", "blog/2024/01/01/p"]);
    assert_eq!(
        page.values("#music [id]", "id"),
        ["music:tapes", "music/_index:tapes", "music/_index"]
    );
    assert_eq!(page.destinations("#music a"), ["blog/2024/01/01/p"]);
}

/// The paths are what Jekyll 4.3.1 (the first two) and Hugo 0.168.0 made of these very posts.
#[test]
fn each_token_has_its_generators_meaning() {
    for (pattern, name, path) in [
        ("pretty", "2024-03-05-Low Tide.md", "sea/walks/2024/03/05/Low-Tide/index.html"),
        (
            "/:short_year/:i_month/:y_day/:slug.html",
            "2024-03-05-Low_Tide.md",
            "24/3/065/low-tide.html",
        ),
        ("/:year/:monthname/:title/", "ebb.md", "2024/march/whats-up-v1.2/index.html"),
        ("/:section/:slugorcontentbasename/", "Ebb/index.md", "posts/ebb/index.html"),
    ] {
        let source =
            "---\ntitle: \"What's up - v1.2?\"\ndate: 2024-03-05\ncategories: Sea walks\n---";
        let site = Site::new()
            .settings(&format!("[moved]\nposts = '{pattern}'"))
            .file(&format!("_posts/{name}"), source);
        let id = site.build().sections()[1].to_owned();
        assert_eq!(
            destination(&site, path),
            format!("{}index.html#{id}", "../".repeat(path.matches('/').count()))
        );
    }
    Site::new()
        .settings("[moved]\nposts = '/:yaer/'")
        .run("build")
        .fails()
        .says("totem.toml:3:1")
        .says(":yaer");
}

#[test]
fn an_old_address_never_overwrites_escapes_or_leads_to_a_draft() {
    let site = Site::new()
        .settings("[moved]\nfeed = '/feed.xml'")
        .file("_pages/a.md", "---\nredirect_from: [/was.html, /kept.html, ../out]\naliases: [Other name]\n---\n[me](/was.html)")
        .file("_pages/zz.md", "---\ndraft: true\npermalink: /zz-old/\n---")
        .file("static/kept.html", "Mine");
    assert_eq!(site.findings(), ["_pages/a.md:2:1 path-clash"; 2]);
    site.build_with("-d");
    assert_eq!(site.published(), ["feed.xml", "kept.html", "was.html"]);
    assert_eq!(
        (destination(&site, "was.html"), site.text("_site/kept.html")),
        ("index.html#a".into(), "Mine".into())
    );
    assert_eq!(site.bytes("_site/feed.xml"), site.bytes("_site/rss.xml"));
}

#[test]
fn fix_rewrites_the_tags_with_one_equivalent_and_no_other_byte() {
    let cases = [
        ("[a]({{ site.baseurl }}{% post_url 2024-01-01-a %})", "[a](../_posts/2024-01-01-a.md)"),
        ("[map]({{< ref \"map#top\" >}})", "[map](map.md#top)"),
        ("![]({{site.url}}/a.png) ![]({{ 'a.png' | relative_url }})", "![](/a.png) ![](/a.png)"),
        (
            "{% highlight ruby linenos %}\n{% raw %}\nx {{ site.url }}\n{% endraw %}\n{% endhighlight %}",
            "```ruby linenos\nx {{ site.url }}\n```",
        ),
        ("{% raw %}\n```\n{{ a }}\n```\n{% endraw %}", "```\n{{ a }}\n```"),
        ("```\n{% raw %}{{ a }}{% endraw %}\n```", "```\n{{ a }}\n```"),
        ("{% raw %}{{ site.url }}{% endraw %}", "&#123;{ site.url }}"),
        (
            "{{< figure src=\"/a.png\" caption=\"Été & co\" >}}",
            "<figure><img src=\"/a.png\" alt=\"Été &amp; co\"><figcaption>Été &amp; co</figcaption></figure>",
        ),
        ("`{{ site.url }}` {{< youtube x >}}", "`{{ site.url }}` {{< youtube x >}}"),
    ];
    let saved = |texts: Vec<&str>| {
        utf16(
            &format!("---\ntitle: '{{{{ site.url }}}}'\n---\n{}\n", texts.join("\n\n"))
                .replace('\n', "\r\n"),
        )
    };
    let (old, new): (Vec<&str>, Vec<&str>) = cases.into_iter().unzip();
    let site = Site::new()
        .file("_pages/p.md", saved(old))
        .file("_pages/map.md", "")
        .file("_posts/2024-01-01-a.md", "")
        .file("static/a.png", png(2, 2));
    let text = |bytes: &[u8]| {
        String::from_utf16_lossy(&Vec::from_iter(
            bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])),
        ))
    };
    for _ in 0..2 {
        site.run("lint --fix").fails().says("1 warning").says("youtube");
        assert_eq!(text(&site.bytes("_pages/p.md")), text(&saved(new.clone())));
    }
}

#[test]
fn a_site_whose_address_has_other_letters_knows_its_own_links() {
    let links = "<a href='https://bücher.example/blög/#a'></a><a href='https://xn--bcher-kva.example/bl%C3%B6g'></a>";
    let site = Site::new()
        .file("totem.toml", "url = 'https://bücher.example/blög'")
        .file("_pages/a.html", links);
    assert_eq!(site.findings(), NONE);
    assert_eq!(site.file("_pages/a.html", links.replace("blög", "blöge")).findings().len(), 1);
}

#[test]
fn a_hugo_blogs_translations_tables_and_relative_links_build() {
    let post = |name: &str| {
        format!(
            "---\ndate: 2024-01-01\nmath: {{enable: true}}\naliases: [same]\n---\n[other](../{name}/)"
        )
    };
    let site = Site::new()
        .settings("[moved]\nposts = '/:contentbasename/'")
        .file("_posts/a/index.fr.md", post("b"))
        .file("_posts/b/index.fr.md", post("a"));
    assert_eq!(site.findings(), ["_posts/b/index.fr.md:4:1 path-clash"]);
    assert_eq!(
        site.build_with("").destinations(".blog a"),
        ["blog/2024/01/01/a-fr", "blog/2024/01/01/b-fr"]
    );
}

fn moved(pattern: &str, path: &str, header: &str) -> Site {
    let site = Site::new()
        .settings(&format!("[moved]\nposts = '{pattern}'"))
        .file(&format!("_posts/{path}"), format!("---\n{header}\n---"));
    site.build();
    site
}

/// The paths are among the generators' answers in `tests/import`.
#[test]
fn moved_has_the_addresses_that_the_generators_gave() {
    let usual = "/posts/:slugorcontentbasename/";
    let aliases = "date: 2024-01-15\naliases: [old-name, ../up/x]";
    for (pattern, path, header, address) in [
        ("date", "2024-01-15-late.md", "date: 2024-01-15 22:00 -0800", "2024/01/16/late.html"),
        ("date", "2024-01-15-late.md", "date: 2024-01-15 22:00 -0800", "2024/01/15/late.html"),
        ("date", "2024-02-01-perm.md", "permalink: /blog/perm", "blog/perm.html"),
        ("/:year/:title", "2024-02-01-perm.md", "", "2024/perm.html"),
        (usual, "2020/nested.md", aliases, "posts/2020/nested/index.html"),
        (usual, "2020/nested/index.md", aliases, "posts/2020/nested/index.html"),
        (usual, "2020/nested.md", aliases, "posts/2020/old-name/index.html"),
        (usual, "2020/nested.md", aliases, "posts/up/x/index.html"),
        ("/:title/", "a.md", "date: 2024-01-15\ntitle: C++ tips", "c-tips/index.html"),
        (usual, "2024-01-15-a.md", "path: 2023/Tide-1.0", "2023/Tide-1.0/index.html"),
    ] {
        assert!(destination(&moved(pattern, path, header), address).contains("#blog/2024/"));
    }
}

#[test]
fn a_guessed_address_that_no_file_can_have_is_skipped() {
    for title in ["Kelp, etc.".to_owned(), "潮".repeat(90), "Con".into()] {
        let site = moved("/:title/", "2024-01-15-kelp.md", &format!("title: {title}"));
        assert_eq!(site.published(), ["kelp/index.html"]);
        let undated = moved("/:title/", "kelp.md", &format!("title: {title}\ndate: 2024-01-15"));
        assert_eq!(undated.published(), NONE);
    }
}

#[test]
fn a_link_finds_a_heading_as_zola_spelled_it() {
    let site = Site::new().file("_pages/a.md", "[a](#maree) [b](#chao-shui)\n## Marée\n## 潮水");
    assert_eq!(site.build().values("#a a", "href"), ["#a:mar%C3%A9e", "#a:%E6%BD%AE%E6%B0%B4"]);
}

#[test]
fn a_shortcode_with_no_space_is_no_html_tag() {
    let site = Site::new().file("_pages/a.md", "{{<img src=\"a.png\">}} {{<b>Bold</b>}}");
    assert_eq!(
        site.findings(),
        ["_pages/a.md:1:1 foreign-syntax", "_pages/a.md:1:23 foreign-syntax"]
    );
    let page = site.build_with("");
    assert_eq!((page.count("#a img"), page.count("#a b")), (0, 1));
}

#[test]
fn hexos_name_keeps_its_capitals() {
    let site = moved("/:year/:month/:day/:name/", "Low-Water.md", "date: 2024-01-15");
    site.html("_site/2024/01/15/Low-Water/index.html").holds("url=");
}

#[test]
fn a_link_finds_the_old_feed_and_a_copied_page_without_its_ending() {
    let site = Site::new()
        .settings("[moved]\nfeed = '/feed.xml'")
        .file("static/lab.html", "Lab")
        .file("_posts/2024-01-15-a.md", "[Feed](/feed.xml) [Lab](/lab) [No](/labs)");
    assert_eq!(site.findings(), ["_posts/2024-01-15-a.md:1:31 broken-link"]);
    site.run("build").succeeds();
    site.html("_site/index.html").holds("href=\"rss.xml\">Feed").holds("href=\"lab.html\">Lab");
}

#[test]
fn a_heading_that_differs_from_the_title_only_in_punctuation_stands_once() {
    for (heading, count) in [("It’s low water!", 1), ("It's Low: Water", 1), ("It's High Water", 2)]
    {
        let text = format!("---\ntitle: It's Low Water\n---\n# {heading}\n\nText");
        let site = Site::themed().file("_posts/2024-01-15-a.md", &text).file("_pages/b.md", &text);
        let page = site.build();
        assert_eq!(page.count("section.blog h1"), count, "{heading}");
        assert_eq!(page.count("#b h1"), count, "{heading}");
    }
}
