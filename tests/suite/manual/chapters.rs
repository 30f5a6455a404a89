//! Each walk and chapter gives the result that it promises.

use super::reader::Reader;

const SHELLS: &str = "blog/2024/09/07/shells";
const SHELS: &str = "blog/2024/09/07/shels";

#[test]
fn the_first_site_has_the_new_post() {
    let reader = Reader::new().follow("README.md").follow("first-site.md");
    let page = reader.desk.html("notes/_site/index.html");
    assert_eq!(page.texts("title"), ["Shore Notes"]);
    assert_eq!(page.texts("#home .post-list a"), ["Low Water", "How this site works"]);
    assert_eq!(page.count("script"), 0);
    let feed = reader.desk.text("notes/_site/rss.xml");
    assert!(feed.contains("https://example.org/#blog/2025/06/15/low-water"));
}

#[test]
fn the_first_bundle_has_its_chapters_in_order() {
    let page = Reader::new().follow("first-bundle.md").desk.html("harbour-handbook.html");
    assert_eq!(page.texts(".book-contents a"), ["Harbour Handbook", "Tides", "Knots"]);
    assert_eq!(page.values("#tides > p a", "href"), ["#knots:the-bowline"]);
    assert_eq!(page.count("#search"), 1);
    page.assert_sound();
}

#[test]
fn writing() {
    let page = Reader::in_first_site().follow("writing.md").build();
    assert_eq!(
        page.texts(".menu a"),
        ["Welcome", "About", "Friends", "What to bring", "Walks", "Search"]
    );
    assert_eq!(
        page.values("#walks a", "href"),
        ["#kit:boots", "#blog/2024/01/15/sea-glass", "https://example.com/tides"]
    );
    assert_eq!(page.count(":is(#walks, #friends) a[target=_blank]"), 2);
    page.holds("<em>An hour between two waters</em>, written for Shore Notes.");
    assert_eq!(page.texts("[id='tags/walks'] .post-list a"), ["On the Flats"]);
    for made in [".contents", "math", ".callout.warning", ".hl-titled mark", ".footnotes"] {
        assert_eq!(page.count(&format!("[id='blog/2024/02/10/twelfths'] {made}")), 1, "{made}");
    }
    assert!(
        page.texts("#home .post-list a").contains(&"The first swallow flew over the dunes.".into())
    );
}

#[test]
fn pictures() {
    let page = Reader::in_first_site().follow("pictures.md").build();
    let evening = "[id='blog/2024/04/06/evening']";
    assert_eq!(page.values(&format!("{evening} article img"), "width"), ["320", "200"]);
    assert_eq!(page.count(&format!("{evening} .lightbox")), 1);
    assert_eq!(page.values(".gallery img", "alt"), ["First light over the headland"]);
    assert_eq!(page.count("#home a[href='#trips/coast']"), 1);
}

#[test]
fn looks() {
    let reader = Reader::in_first_site().follow("looks.md");
    let page = reader.build();
    assert_eq!(page.texts(".menu a"), ["Welcome", "About", "Lighthouse"]);
    assert_eq!(page.count("section.blog h1"), 2);
    assert!(reader.desk.text("notes/_site/style.css").contains("\n  --width: 46rem;"));
    page.holds("letter-spacing").lacks("\n  h1 { color: crimson");
}

// The chapter runs a command in a Unix shell.
#[cfg(unix)]
#[test]
fn parts() {
    let reader = Reader::in_first_site().follow("parts.md");
    let colophon = reader.desk.html("notes/_site/index.html").texts("#colophon p");
    assert!(colophon[0].starts_with("This site was built with git version"), "{colophon:?}");
    let page = reader.build();
    assert_eq!(page.texts("ul.menu > li"), ["Welcome", "About", "Harbour"]);
    assert_eq!(page.texts(".card > h2"), ["Mind the tide"]);
    assert_eq!(page.texts("p > .sidenote"), [" (They have nothing\nto do with the season.)"]);
    assert_eq!(page.count(".sidenote em"), 1);
    page.holds("The biggest tides come just after the new moon and the full moon.");
    assert_eq!(
        page.values("link[href^='parts/']", "href"),
        ["parts/card.css", "parts/sidenote.css"]
    );
    assert_eq!(reader.desk.html("plain/index.html").texts("nav a"), ["Home"]);
}

#[test]
fn a_book_by_weights() {
    let page = Reader::new().follow_up_to("book.md", "Order the pages with a list").build();
    assert_eq!(
        page.texts(".book-contents a"),
        ["Welcome aboard", "The boat", "The rig", "Hull and deck"]
    );
}

#[test]
fn a_book_by_its_summary() {
    let page = Reader::new().follow("book.md").build();
    assert_eq!(page.sections(), ["home", "boat", "boat/hull", "boat/rig", "tides"]);
    assert_eq!(page.texts("[id='boat/rig'] h1 .chapter-number"), ["1.2"]);
    assert_eq!(
        page.texts("#tides pre"),
        ["def height(hours):\n    return (1 - math.cos(math.pi * hours / 6)) / 2\n"]
    );
}

#[test]
fn bundles() {
    let desk = Reader::new().follow("bundle.md").desk;
    let guide = desk.html("guide.html");
    assert_eq!(guide.texts(".book-title"), ["Pilot Guide"]);
    assert_eq!(guide.texts("#approach .callout.warning .callout-title"), ["The bar"]);
    guide.lacks("Ideas for");
    assert_eq!(desk.html("lotsenbuch.html").language(), "de");
}

#[test]
fn drafts() {
    let page = Reader::in_first_site().follow("drafts.md").build();
    page.lacks("The Wreck").lacks("Postcards").lacks("Happy new year").lacks("harbour office");
    page.holds("The tide turns at six.").holds("Come to the slipway");
    assert_eq!(page.count("a[href='#party']"), 0);
}

#[test]
fn a_slug_keeps_the_address_of_a_renamed_post() {
    let reader = Reader::in_first_site().follow_up_to("renaming.md", "Give it a new address");
    assert_eq!(reader.build().texts(&format!("section[id='{SHELS}'] h1")), ["Shells"]);
    assert!(!reader.desk.text("notes/_site/rss.xml").contains(SHELLS));
}

#[test]
fn an_alias_keeps_old_links_and_a_feed_id_keeps_the_guid() {
    let reader = Reader::in_first_site().follow("renaming.md");
    let page = reader.build();
    assert_eq!(page.count(&format!("section[id='{SHELLS}'] [id='{SHELS}']")), 1);
    assert_eq!(page.count("section[id='guides/maps'] #maps"), 1);
    let feed = reader.desk.text("notes/_site/rss.xml");
    assert!(feed.contains(&format!(">https://example.org/#{SHELS}</guid>")));
}

#[test]
fn two_languages_in_one_site() {
    let page = Reader::in_first_site().follow("languages.md").build();
    assert_eq!(
        page.texts("#languages :is(h2, li > a)"),
        ["Low Water", "How this site works", "Auf Deutsch", "Ebbe"]
    );
    assert_eq!(page.texts("section[lang=de] time"), ["Oktober 5, 2024"]);
}

#[test]
fn two_languages_in_two_sites() {
    let desk = Reader::in_first_site().follow("languages.md").desk;
    assert_eq!(desk.html("two/_site/en/index.html").values("#home a", "href"), ["../de/"]);
    assert_eq!(desk.html("two/_site/de/index.html").language(), "de");
    desk.write("two/de/_posts/2024-01-01-ebbe.md", "Text");
    desk.write("two/de/_posts/2024-01-02-flut.md", "Text");
    desk.run("-C two/de build --strict").succeeds();
    assert_eq!(desk.html("two/_site/de/index.html").texts(".older small"), ["Früher"]);
    assert!(
        desk.text("two/_site/de/rss.xml").contains("https://example.org/de/#blog/2024/01/01/ebbe")
    );
}

#[test]
fn publishing() {
    let desk = Reader::in_first_site().follow("deploying.md").desk;
    let post = desk.html("notes/_site/blog/2024/11/02/the-storm/index.html");
    assert_eq!(
        post.values("meta[property='og:image']", "content"),
        ["https://example.org/blog/storm.jpg"]
    );
    assert_eq!(desk.html("notes/upload/not_found.html").texts("h1"), ["Nothing here"]);
}

#[test]
fn moving_in() {
    let desk = Reader::new().follow("migrating.md").desk;
    desk.run("-C new build --strict").succeeds();
    desk.html("new/_site/2024/low-water/index.html").holds("Welcome to Harbour Log.");
    assert!(desk.text("new/_posts/2024-01-15-low-water.md").contains("\nfeed_id: "));
    desk.html("by-hand/_site/2024/01/15/low-water/index.html").holds("blog/2024/01/15/low-water/");
    assert!(desk.has("by-hand/_site/feed.xml"));
}

/// A newcomer reads the chapters in order, and keeps every example. So no example may spoil a later
/// one.
#[cfg(unix)]
#[test]
fn the_whole_manual_can_be_followed_in_order() {
    const OUTSIDE_THE_SITE: [&str; 6] =
        ["README.md", "first-site.md", "first-bundle.md", "book.md", "bundle.md", "migrating.md"];
    let contents = super::links::destinations(&super::page("SUMMARY.md"));
    let mut reader = Reader::new();
    for chapter in contents.iter().take_while(|page| *page != "reference.md") {
        let folder = if OUTSIDE_THE_SITE.contains(&&**chapter) { "." } else { "notes" };
        reader = reader.go_to(folder).follow(chapter);
    }
    let page = reader.go_to("notes").build();
    assert_eq!(page.assert_sound().count("section.blog"), 17);
}
