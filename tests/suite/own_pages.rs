//! A page of its own for each section, beside the stack.

use crate::driver::picture::png;
use crate::driver::{NONE, Site, URL};

const POST: &str = "blog/2024/01/01/tides";

fn blog(header: &str) -> Site {
    Site::themed()
        .settings("title = 'Log'\nlayout = 'both'")
        .file("_pages/about.md", "[tides](../_posts/2024-01-01-tides.md#ebb) [home](/)")
        .file(
            "_posts/2024-01-01-tides.md",
            format!("---\ntitle: Tides\n{header}\n---\nLow.\n\n## Ebb\n\n![](p.png)"),
        )
        .file("_posts/p.png", png(200, 200))
}

fn refresh(site: &Site, path: &str) -> String {
    let page = site.html(&format!("_site/{path}"));
    page.lacks("noindex").values("[http-equiv]", "content")[0].replace("0; url=", "")
}

#[test]
fn the_feed_the_sitemap_and_the_date_lead_to_a_page_that_holds_only_the_post() {
    let site = blog("");
    let stack = site.build();
    assert_eq!(stack.assert_sound().sections(), ["home", "about", POST]);
    assert_eq!(stack.values(".meta a", "href"), [format!("{POST}/index.html")]);
    assert_eq!(stack.destinations("#about a, .post-list a"), [POST, POST, "home"]);
    assert_eq!(stack.values("[rel=canonical]", "href"), [format!("{URL}/")]);
    for list in ["rss.xml", "atom.xml", "sitemap.xml"] {
        assert!(site.text(&format!("_site/{list}")).contains(&format!("{URL}/{POST}/")), "{list}");
    }
    let own = site.html(&format!("_site/{POST}/index.html"));
    assert_eq!(own.lacks("<script").sections(), [POST]);
    assert_eq!(own.texts("title"), ["Tides – Log"]);
    assert_eq!(own.values("[property='og:image']", "content"), [format!("{URL}/blog/p.png")]);
    assert_eq!(
        site.html("_site/about/index.html").values("#about a", "href"),
        [format!("../{POST}/index.html#{POST}:ebb"), "../index.html".into()]
    );
}

#[test]
fn no_layout_changes_a_guid_and_feed_id_replaces_it() {
    for (header, guid) in
        [("", format!("{URL}/#{POST}")), ("feed_id: 'tag:a,2024:<1>'", "tag:a,2024:<1>".into())]
    {
        let site = blog(header).settings("");
        for flags in ["", "--both", "--split", "--inline"] {
            site.build_with(flags);
            for (feed, name) in [("rss.xml", "guid"), ("atom.xml", "id")] {
                let text = site.text(&format!("_site/{feed}"));
                let feed = roxmltree::Document::parse(&text).unwrap();
                let found = feed.descendants().rfind(|node| node.has_tag_name(name)).unwrap();
                assert_eq!(found.text(), Some(&*guid), "{flags}");
            }
        }
    }
    let twice = blog("feed_id: a").file("_posts/2024-02-02-b.md", "---\nfeed_id: a\n---");
    assert_eq!(twice.findings(), ["_posts/2024-02-02-b.md:2:1 front-matter"]);
}

#[test]
fn in_other_layouts_the_permalink_is_the_link_and_a_users_key_still_shows() {
    let site = blog("permalink: /old/").settings("");
    assert_eq!(site.build().values(".meta a", "href"), [format!("#{POST}")]);
    assert_eq!(
        site.file("_parts/post.html", "{POST_PERMALINK}").build_with("").section(POST),
        "/old/"
    );
}

#[test]
fn own_page_moves_the_page_and_is_an_alias_in_the_single_layout() {
    for (written, path, address) in [
        ("/2024/01/tides/", "2024/01/tides/index.html", "2024/01/tides/"),
        ("tides.html", "tides.html", "tides.html"),
        ("https://example.org/log/Marée 1", "Marée 1/index.html", "Mar%C3%A9e%201/"),
    ] {
        let site = blog(&format!("own_page: {written}"));
        site.build();
        let own = site.html(&format!("_site/{path}"));
        assert_eq!(own.values("[rel=canonical]", "href"), [format!("{URL}/{address}")]);
        assert!(
            refresh(&site, &format!("{POST}/index.html"))
                .starts_with(&format!("../../../../../{address}"))
        );
        let site = site.settings("");
        site.build();
        assert!(refresh(&site, path).ends_with(&format!("index.html#{POST}")));
    }
}

#[test]
fn an_own_page_that_cannot_be_is_reported_and_overwrites_nothing() {
    let long = "a".repeat(300);
    for written in [
        "/about/",
        "/ABOUT",
        "/",
        "/kept.html",
        "/kept.html/a",
        "/rss.xml",
        "../out/",
        "https://example.com/a",
        "/a?b",
        "/.git/a",
        &long,
    ] {
        let site = blog(&format!("own_page: {written}")).file("static/kept.html", "Mine");
        assert_eq!(site.findings(), ["_posts/2024-01-01-tides.md:3:1 path-clash"], "{written}");
        assert_eq!(site.build_with("").sections().len(), 3);
        assert_eq!(site.html(&format!("_site/{POST}/index.html")).sections(), [POST]);
        assert_eq!(site.html("_site/about/index.html").sections(), ["about"]);
        assert_eq!(site.text("_site/kept.html"), "Mine");
    }
}

#[test]
fn a_release_removes_a_drafts_own_page() {
    let site = blog("draft: true\nown_page: /zz/").file("_pages/about.md", "");
    site.build_with("-d");
    assert_eq!(site.html("_site/zz/index.html").count("[name=robots]"), 1);
    site.build();
    assert!(!site.leaks("zz") && !site.has("_site/blog"));
}

#[test]
fn a_section_with_scripts_runs_only_on_its_own_page() {
    for code in [
        "<script>zz()</script>",
        "<button onclick=zz()>a</button>",
        "<body onload=zz()>",
        "<body onkeydown=zz()>",
        "<link rel=stylesheet href=https://example.com/zz.css>",
        "<style>@import 'https://example.com/zz.css';</style>",
    ] {
        let site = blog("")
            .file("_pages/home.html", "{BLOG_LATEST_POST}<a href=#x>x</a><script>home()</script>")
            .file("_pages/data.html", "<script type=application/ld+json>{}</script>")
            .file("_posts/2024-02-02-chart.html", format!("{code}<p id=x>Text</p>"));
        let own = "blog/2024/02/02/chart/index.html";
        let stack = site.build();
        stack.lacks("zz").holds("home()").holds("ld+json");
        assert_eq!(stack.values(".own-page a, [rel=next]", "href"), [own; 2], "{code}");
        assert_eq!(stack.texts("#x"), ["Text"]);
        site.html(&format!("_site/{own}")).holds("zz");
    }
}

const FINISHED: &str = "<HTML class=a>\n<head><link rel=stylesheet href='../s.css'><style>#x{top:0}</style></head>\n\
    <body id=b onkeydown=f()><p id=x><b>open<p id=x><a href=#>a</a> <a href=../a.html?q#x>b</a> <a href=./>c</a>\n\
    <img src=../p.png alt><script>$('#x')</script></body></HTML>\n";

fn finished() -> Site {
    Site::empty()
        .settings("theme = false\nlint.duplicate-id = 'off'\nlint.unbalanced-html = 'off'")
        .file("_pages/index.html", "<!DOCTYPE html><a href=d/b.html#x>b</a>")
        .file(
            "_pages/a.html",
            "<!DOCTYPE html><p id=x>{SITE_URL} <totem-include part=m /> <a href=/d/b.html>b</a>",
        )
        .file("_pages/d/b.html", FINISHED)
        .file("_pages/d/index.html", "<!DOCTYPE html>")
        .file("_parts/m.html", "<i>menu</i>")
        .file("_pages/s.css", "p{top:0}")
        .file("_pages/p.png", png(2, 2))
}

#[test]
fn a_finished_page_is_its_own_page() {
    for flags in ["--both", "--split"] {
        let site = finished();
        let home = site.build_with(&format!("--strict {flags}"));
        assert_eq!(home.values("a", "href")[0], "d/b.html#x");
        assert_eq!(home.count("section") > 0, flags == "--both");
        assert_eq!(site.text("_site/d/b.html"), FINISHED);
        assert_eq!(
            site.text("_site/a.html"),
            format!("<!DOCTYPE html><p id=x>{URL} <i>menu</i> <a href=d/b.html>b</a>")
        );
        assert_eq!(site.html("_site/d/b/index.html").values("base", "href"), ["../b.html"]);
    }
}

#[test]
fn a_finished_page_in_an_old_encoding_is_still_read_rightly() {
    let site = finished().file("_pages/a.html", b"<meta charset=iso-8859-1><p id=x>\xE9");
    site.build_with("--split");
    assert_eq!(site.text("_site/a.html"), "\u{FEFF}<meta charset=iso-8859-1><p id=x>é");
}

fn with_modules() -> Site {
    let page = "<script type=importmap>{\"imports\":{\"m\":\"./mapped.js\"}}</script>\
                <script type=module src=app.js></script><script>fetch('d.txt'); f('.env', 'zz DRAFT.txt')</script>";
    let site = Site::new()
        .file("_pages/b/page.html", page)
        .file("_pages/b/app.js", "import './lib/util.js'; new Worker('w.js') // 'zz.txt'")
        .file("_pages/b/lib/util.js", "export * from '../deep.js'");
    for name in ["mapped.js", "d.txt", "w.js", "deep.js", ".env", "zz.txt", "zz DRAFT.txt"] {
        site.write(&format!("_pages/b/{name}"), "");
    }
    site
}

#[test]
fn the_files_that_a_script_names_are_published_where_it_asks_for_them() {
    let site = with_modules();
    site.build_with("--both --strict");
    for path in ["b/lib/util.js", "b/deep.js", "b/page/mapped.js", "b/page/d.txt", "b/page/w.js"] {
        assert!(site.has(&format!("_site/{path}")), "{path}");
    }
    assert!(!site.published().iter().any(|path| path.contains("zz") || path.contains(".env")));
    site.run("build --inline").says("not-isolated").says("\n  b/deep.js");
}

#[test]
fn a_script_that_fetches_a_source_is_reported_unless_a_page_is_at_that_path() {
    let page = "<!DOCTYPE html><p>b";
    for (path, source, layout, is_there) in [
        ("b.html", "<p>b", "single", false),
        ("b.html", "<p>b", "split", false),
        ("b.html", page, "single", false),
        ("b.md", "b", "both", false),
        ("b.html", page, "split", true),
        ("b.html", page, "both", true),
        ("b/index.html", "<p>b", "split", true),
        ("b.html", "---\naliases: [b.html]\n---\n<p>b", "single", true),
        ("404.html", "<p>b", "single", true),
        ("404.html", "<p>b", "split", true),
        ("404.html", "<p>b", "both", true),
        ("b/index.html", "---\nown_page: c.html\n---\n<p>b", "single", false),
        ("b/index.html", "---\nown_page: c.html\n---\n<p>b", "split", true),
        ("b/index.html", "---\nown_page: c.html\n---\n<p>b", "both", true),
    ] {
        let site = Site::empty()
            .file(
                "totem.toml",
                format!("url = 'https://a.org'\ntheme = false\nlayout = '{layout}'"),
            )
            .file("_pages/index.html", format!("<!DOCTYPE html><script>fetch('{path}')</script>"))
            .file(&format!("_pages/{path}"), source);
        site.run("build").succeeds();
        assert_eq!(site.has(&format!("_site/{path}")), is_there, "{layout} {source}");
        if is_there {
            assert_eq!(site.findings(), NONE, "{layout} {source}");
        } else {
            site.run("lint").fails().says("missing-file").says("static/");
        }
    }
    let site = Site::new().file("_pages/index.html", "<script>fetch('index.html')</script>");
    assert_eq!(site.findings(), NONE);
}

#[test]
fn a_script_may_fetch_the_path_of_one_source_at_which_another_has_its_page() {
    let site = Site::empty()
        .file("totem.toml", "url = 'https://a.org'\nlayout = 'split'")
        .file("_pages/index.html", "<script>fetch('b.html')</script>")
        .file("_pages/b.html", "<p>b")
        .file("_pages/c.html", "---\nown_page: b.html\n---\n<p>c");
    site.run("build").succeeds();
    assert!(site.has("_site/b.html"));
    assert_eq!(site.findings(), NONE);
}

#[test]
fn what_the_stack_breaks_in_a_script_is_reported_and_both_mends_it() {
    for source in [
        "<script>window.onload = f</script>",
        "<script>const {sin, cos: c} = Math</script>",
        "<script>$('a[href^=\"#\"]').on('click', e => e.preventDefault())</script>",
        "<style>body{opacity:0}</style><script>document.body.style.opacity = 1</script>",
        "<style>.toast{top:0}</style><script>t.className = 'toast'; document.body.append(t)</script>",
        "<html class=no-js><script>document.documentElement.classList.remove('no-js')</script>",
        "<body onkeydown=f()>",
        "<p id=m data-target=#m><script></script>",
        "<h1>A</h1><script>document.querySelector('h1')</script>",
        "<script>f(a.offsetWidth)</script>",
        "<script>f(location.hash.slice(1))</script>",
    ] {
        let site = Site::new().file("_pages/a.html", source).file("_pages/b.html", source);
        site.run("lint").fails().says("not-isolated").says("--both").says("b.html");
        assert_eq!(site.settings("layout = 'both'").findings(), NONE, "{source}");
    }
    for source in [
        "<script>addEventListener('load', () => a.offsetWidth)</script>",
        "<style>p{top:0}</style><script>document.body.style.overflow = 'hidden'; document.body.append(a)</script>",
        "<script>if (window.onload == f) document.querySelector('.own')</script>",
    ] {
        let site = Site::new().file("_pages/a.html", source).file("_pages/b.html", source);
        assert_eq!(site.findings(), NONE, "{source}");
    }
}

#[test]
fn the_advice_names_both_from_two_megabytes() {
    let site = Site::new().file("_pages/a.html", "a".repeat(2_000_000));
    site.run("build").says("past 2 MB").says("--both");
    site.run("build --both").omits("consider");
}
