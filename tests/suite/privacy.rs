//! Nothing is published that the author withheld, in whichever tool's words. It is 15 June 2025.

use base64::Engine;

use crate::driver::picture::{Jpeg, photograph, png};
use crate::driver::{NONE, Site, rounds};

const LAYOUTS: [&str; 4] = ["", "--inline", "--split", "--both"];

const WITHHOLDING: [(&str, &str); 18] = [
    ("draft", "true"),
    ("published", "false"),
    ("status", "draft"),
    ("status", "Private"),
    ("status", "skip"),
    ("publish", "false"),
    ("dg-publish", "false"),
    ("render", "false"),
    ("permalink", "false"),
    ("is_draft", "true"),
    ("private", "true"),
    ("headless", "true"),
    ("password", "sesame"),
    ("build", "never"),
    ("_build", "never"),
    ("publishDate", "2099-01-01"),
    ("expiryDate", "2020-01-01"),
    ("date", "2099-01-01"),
];

const FORMS: [&str; 6] = ["yaml", "toml", "json", "bare", "unopened", "meta"];

fn entry(form: &str, key: &str, value: &str) -> String {
    match (form, value) {
        ("toml", "never") => format!("{key} = {{ render = 'never' }}"),
        ("toml", _) => format!("{key} = '{value}'"),
        ("json", "never") => format!("\"{key}\": {{\"render\": \"never\"}}"),
        ("json", _) => format!("\"{key}\": \"{value}\""),
        ("meta", "never") => format!("<meta name='{key}.render' content=never>"),
        ("meta", _) => format!("<meta name='{key}' content='{value}'>"),
        (_, "never") => format!("{key}:\n  render: never"),
        _ => format!("{key}: {value}"),
    }
}

fn header(form: &str, entries: &[String]) -> String {
    let lines = entries.join("\n");
    match form {
        "yaml" => format!("---\n{lines}\n---\n"),
        "toml" => format!("+++\n{lines}\n+++\n"),
        "json" => format!("{{\n{}\n}}\n", entries.join(",\n")),
        "unopened" => format!("{lines}\n---\n"),
        _ => format!("{lines}\n\n"),
    }
}

/// One post for each way of withholding in each form, with its keys in any order and letter case.
fn withheld_posts(seed: u64) -> Site {
    let mut random = fastrand::Rng::with_seed(seed);
    let site = Site::themed().settings("schedule = true").file("_posts/2024-01-01-open.md", "Open");
    for (number, (key, value)) in WITHHOLDING.into_iter().enumerate() {
        for form in FORMS {
            let key = if random.bool() { key.to_uppercase() } else { key.into() };
            let mut entries = vec![
                entry(form, "title", "zztitle"),
                entry(form, "tags", "zztag"),
                entry(form, &key, value),
            ];
            if number > 0 && random.bool() {
                entries.push(entry(form, "draft", "false"));
            }
            random.shuffle(&mut entries);
            let extension = if form == "meta" || random.bool() { "html" } else { "md" };
            let text = header(form, &entries) + "zztext <img alt src=zzfile.png>";
            let line_end = if random.bool() { "\r\n" } else { "\n" };
            let folder = format!("_posts/2024-01-02-zzname-{number}-{form}");
            site.write(&format!("{folder}/index.{extension}"), text.replace('\n', line_end));
            site.write(&format!("{folder}/zzfile.png"), png(1, 1));
        }
    }
    site
}

#[test]
fn no_way_of_withholding_in_any_form_of_header_leaks_into_any_layout() {
    let count = WITHHOLDING.len() * FORMS.len();
    for seed in 0..rounds(3) {
        let site = withheld_posts(seed);
        for layout in LAYOUTS {
            site.build_with(&format!("-d {layout}"));
            assert!(["zzname", "zztitle", "zztag", "zztext"].iter().all(|word| site.leaks(word)));
            let release = site.run(&format!("build --strict {layout}")).succeeds();
            release.says(&format!("({count} drafts left out)"));
            assert!(site.leaks("Open") && !site.leaks("zz"), "seed {seed} {layout}");
        }
    }
}

fn post(header: &str, text: &str) -> Site {
    Site::new().file("_posts/2024-01-01-a.md", format!("---\n{header}\n---\nzz {text}"))
}

fn is_published(site: &Site) -> bool {
    site.build_with("");
    site.leaks("zz")
}

#[test]
fn other_values_of_these_keys_withhold_nothing() {
    for header in [
        "status: published",
        "publish: true",
        "password:",
        "permalink: /no/",
        "private: a rank",
        "build: {list: never}",
        "publishDate: 2020-01-01",
        "expiryDate: 2099-01-01",
    ] {
        assert!(is_published(&post(header, "")), "{header}");
    }
}

#[test]
fn a_date_that_cannot_be_read_publishes_nothing_and_is_noted() {
    let site = post("publishDate: next week", "");
    site.run("build --strict").succeeds().says("note[withheld]: 1 source, _posts/2024-01-01-a.md");
    site.run("lint").succeeds().says("`publishdate` is no date");
    assert!(!site.leaks("zz"));
}

#[test]
fn a_key_that_readers_are_shown_is_the_authors_own() {
    assert!(is_published(&post("status: draft", "{PAGE_STATUS}")));
    let wrapper = "<POST_STATUS>{POST_CONTENT}";
    assert!(is_published(&post("status: draft", "").file("_parts/post.html", wrapper)));
    for unshown in ["`{PAGE_STATUS}`", "<!-- {PAGE_STATUS} -->", "%% {PAGE_STATUS} %%"] {
        assert!(!is_published(&post("status: draft", unshown)), "{unshown}");
    }
    assert!(!is_published(&post("status: draft\nprivate: true", "{PAGE_STATUS}")));
}

#[test]
fn a_date_holds_even_if_it_is_shown() {
    for (header, name) in
        [("publishDate: 2099-01-01", "PUBLISHDATE"), ("expiry_date: 2020-01-01", "EXPIRY_DATE")]
    {
        let wrapper = format!("{{POST_{name}}}{{POST_CONTENT}}");
        assert!(!is_published(&post(header, "").file("_parts/post.html", wrapper)), "{header}");
    }
}

#[test]
fn only_a_part_through_which_the_source_is_written_shows_its_key() {
    let badge = "<totem-include part=\"Badge.html\" />";
    let listed = format!("<totem-list>{badge}</totem-list>");
    for (path, text, is_shown) in [
        ("_pages/other.md", "", false),
        ("_pages/other.md", badge, false),
        ("_parts/page.html", badge, false),
        ("_parts/post.md", badge, false),
        ("_parts/post.html", &format!("{{POST_CONTENT}}<!-- {badge} -->"), false),
        ("_pages/other.md", &format!("---\ndraft: true\n---\n{listed}"), false),
        ("_pages/other.md", &listed, true),
        ("_parts/post.html", &format!("{{POST_CONTENT}}{badge}"), true),
        ("_parts/post-item.html", badge, true),
    ] {
        let site = post("status: draft", "")
            .file("_parts/badge.html", "<totem-include part=state />")
            .file("_parts/state.html", "{PAGE_STATUS}")
            .file(path, text);
        assert_eq!(is_published(&site), is_shown, "{path}: {text}");
    }
    assert!(is_published(&post("status: draft", badge).file("_parts/badge.md", "{PAGE_STATUS}")));
    let project = Site::new()
        .file("_pages/projects/a.md", "---\nstatus: draft\n---\nzz")
        .file("_parts/post-item.html", "<li>{PAGE_STATUS}</li>");
    assert!(!is_published(&project));
    assert!(is_published(&project.file("_pages/home.md", "<totem-list of=projects />")));
}

#[test]
fn a_scheduled_post_appears_once_its_day_has_begun_anywhere() {
    // The build runs at 15:06 UTC, when it is already the 16th in Kiribati.
    for (date, has_come) in [
        ("2025-06-16", true),
        ("2025-06-17", false),
        ("2025-06-15 15:00", true),
        ("2025-06-15 15:00 -0100", false),
    ] {
        let site = post(&format!("date: {date}"), "").settings("schedule = true");
        assert_eq!(is_published(&site), has_come, "{date}");
    }
    let site = Site::new().file("_posts/2099-01-01-a.md", "zz");
    site.run("build --strict").succeeds().says("note[future-date]: 1 post");
    assert!(site.leaks("zz") && !is_published(&site.settings("schedule = true")));
}

#[test]
fn an_unlisted_section_is_only_at_its_address() {
    for key in ["unlisted: true", "hidden: true", "status: hidden"] {
        let header = format!("---\n{key}\ntitle: Aside\ntags: [sea, lone]\nmenu: 1\n---\n");
        let site = Site::themed()
            .file("_pages/home.md", "{BLOG_POST_LIST}\n\n{BLOG_LATEST_POST}\n\n<totem-list of=/ />")
            .file("_pages/zz.md", &header)
            .file("_pages/b.md", "")
            .file("_posts/2024-01-01-a.md", "---\ntags: sea\n---\n")
            .file("_posts/2024-01-02-zz.md", &header)
            .file("_posts/2024-01-03-c.md", "")
            .file("_posts/2024-01-04-zz.md", &header);
        site.run("build --strict").succeeds().omits("note[");
        let page = site.html("_site/index.html");
        assert_eq!(page.count("section[id$=zz]"), 3);
        assert_eq!(page.count("a[href$=zz]:not(section[id$=zz] *), [id='tags/lone']"), 0);
        assert_eq!(page.values("[id$='/a'] [rel=next]", "href"), ["#blog/2024/01/03/c"]);
        site.build_with("--split --strict");
        for list in ["rss.xml", "atom.xml", "sitemap.xml"] {
            assert!(!site.text(&format!("_site/{list}")).contains("zz"), "{list}");
        }
    }
}

#[test]
fn a_search_by_name_enters_no_hidden_folder_and_no_drafts_folder() {
    for (link, path) in [
        ("[[Diary]]", "_pages/.trash/Diary.md"),
        ("![[cover.png]]", "_pages/trip/cover.png"),
        ("![[cover.png]]", "_pages/shop-assets/cover.png"),
    ] {
        let site = Site::new()
            .file("_pages/a.md", link)
            .file("_pages/trip/index.md", "---\ndraft: true\n---")
            .file("_pages/shop DRAFT.md", "")
            .file(path, "zz");
        assert_eq!(site.findings(), ["_pages/a.md:1:1 broken-link"], "{path}");
        assert!(!is_published(&site), "{path}");
    }
}

#[test]
fn a_drafts_gallery_is_withheld_but_for_what_a_published_source_names() {
    let site = Site::new()
        .file("_pages/artwork/trip.md", "---\ndraft: true\n---\n{PAGE_GALLERY}")
        .file("_pages/plain.md", "---\ndraft: true\n---")
        .file("_pages/a.md", "![](/artwork/trip/named.png)")
        .file("static/style.css", "p{background:url(artwork/trip/tile.png)}")
        .file("static/plain/map.png", png(1, 1));
    for name in ["named.png", "tile.png", "zz.png", "zz.txt", "raw/zz.png"] {
        site.write(&format!("static/artwork/trip/{name}"), png(1, 1));
    }
    assert_eq!(site.findings(), NONE);
    assert!(!is_published(&site));
    assert_eq!(
        site.published(),
        ["artwork/trip/named.png", "artwork/trip/tile.png", "plain/map.png", "style.css"]
    );
}

#[test]
fn a_summary_and_a_title_come_from_what_is_shown() {
    for (text, summary) in [
        ("<totem-include part=todo>zz</totem-include>\n\nOpen", "Open"),
        ("Open <totem-include part=todo>zz</totem-include> text", "Open text"),
        ("<totem-include part=todo>\n\nzz\n\n</totem-include>\n\nOpen\n\n<!--more-->", "Open"),
        ("Open <totem-include part=todo>zz\n\nzz</totem-include>", "Open"),
        ("<totem-include part=aside>zz</totem-include>\n\nOpen", "Open"),
        ("<totem-include part=maybe>zz</totem-include>\n\nOpen", "Open"),
        ("Open <totem-if name=POST_LACKING>zz</totem-if>\n\n<!--more-->", "Open"),
        ("<h1>A <totem-include part=todo>zz</totem-include></h1>\n\nOpen", "Open"),
        ("<totem-include part=card>\n\nCard\n\n</totem-include>\n\nOpen", "Card"),
        ("Open <totem-include part=Framed.html>card</totem-include>", "Open card"),
    ] {
        let site = Site::themed()
            .file("_parts/todo.html", "<!-- not {PART_CONTENT} -->")
            .file("_parts/aside.html", "<totem-include part=todo>{PART_CONTENT}</totem-include>")
            .file("_parts/maybe.html", "<totem-if name=PART_SHOW>{PART_CONTENT}</totem-if>")
            .file("_parts/card.html", "<totem-if name=PART_CONTENT><PART_CONTENT></totem-if>")
            .file("_parts/framed.html", "<totem-include part=card>{PART_CONTENT}</totem-include>")
            .file("_posts/2024-01-01-a.md", text);
        site.build_with("--both");
        assert!(!site.leaks("zz"), "{text}");
        assert_eq!(site.listed()["description"], summary, "{text}");
    }
}

#[test]
fn a_summary_quotes_no_hidden_element_and_no_command() {
    for text in [
        "<p hidden>zz<p>Open",
        "<div hidden><div><p>zz</p></div><p>zz</p></div><p>Open</p>",
        "<template><p>zz</p></template><p>Open <span hidden>zz</span></p>",
        "<p>Open <totem-run>echo zz</totem-run></p>",
    ] {
        let site = Site::new().file("_posts/2024-01-01-a.html", text);
        assert_eq!(site.listed()["description"], "Open", "{text}");
    }
}

#[test]
fn a_drafts_folder_in_static_is_withheld_with_a_note() {
    let site = Site::new().file("static/_drafts/plan.txt", "zz").file("static/a/_Drafts/b", "zz");
    site.build_with("-d");
    assert!(site.has("_site/_drafts/plan.txt"));
    let release = site.run("build --strict").succeeds();
    release.says("note[withheld]: 2 sources, such as static/_drafts/plan.txt");
    assert!(!site.leaks("zz"));
}

fn located() -> Vec<u8> {
    Jpeg { has_location: true, ..Jpeg::default() }.of(&photograph(8, 8))
}

#[test]
fn a_photograph_is_stripped_whatever_its_name() {
    for name in ["a.jpe", "a.jpg_original", "a"] {
        let site = Site::new().settings("strip_metadata = true");
        site.write(&format!("static/{name}"), located());
        site.build();
        let published = site.bytes(&format!("_site/{name}"));
        assert!(image::load_from_memory(&published).is_ok());
        let fields = exif::Reader::new().read_from_container(&mut std::io::Cursor::new(published));
        assert!(matches!(fields, Err(exif::Error::NotFound(_))), "{name}");
    }
}

fn video(metadata: &[u8]) -> Vec<u8> {
    let boxed =
        |name: &[u8], data: &[u8]| [&(data.len() as u32 + 8).to_be_bytes(), name, data].concat();
    [boxed(b"ftyp", b"isom"), boxed(b"mdat", &[7; 99]), boxed(b"moov", metadata)].concat()
}

#[test]
fn a_position_that_cannot_be_stripped_is_reported() {
    let xmp = "<x:xmpmeta><rdf:Description exif:GPSLatitude=\"52,31.2N\"/></x:xmpmeta>";
    let encoded = base64::engine::general_purpose::STANDARD.encode(located());
    let (first, second) = encoded.split_at(76);
    let svg = format!("<svg><image href=\"data:image/jpeg;base64,{first}&#10;{second}\"/></svg>");
    for (name, bytes) in [
        ("a.mp4", video(b"\xA9xyz\0\x12\x15\xC7+52.5200+013.4050/")),
        ("b.mp4", video(b"\0\0\0\x23loci\0\0\0\0\x15\xC7\0\0\x0D\x67")),
        ("a.mov", video(b"mdtacom.apple.quicktime.location.ISO6709")),
        ("a.xmp", xmp.into()),
        ("a.svg", svg.into()),
        ("a.pdf", [b"%PDF-1.4\nstream\n", &*located()].concat()),
    ] {
        let site = Site::new().settings("strip_metadata = true");
        site.write(&format!("static/{name}"), bytes);
        assert_eq!(site.findings(), [format!("static/{name}:1:1 image-location")]);
    }
    let site = Site::new()
        .file("static/a.mp4", video(b"no place in this box"))
        .file("static/a.js", "read('exif:GPSLatitude=\"52\"')");
    assert_eq!(site.findings(), NONE);
}

#[test]
fn a_preview_whose_record_is_gone_is_taken_for_damaged() {
    for layout in LAYOUTS {
        let site = post("draft: true", "![](zz.png)").file("_posts/zz.png", png(1, 1));
        site.build_with(&format!("-d {layout}"));
        site.remove("_site/.totem-files");
        site.run("build --force").succeeds().says("warning[output]").says("even a draft");
    }
    let site = Site::new().file("_site/index.html", "Mine").file("_site/CNAME", "");
    site.build_with("--force --strict");
}
