//! `init --from`, judged by what Jekyll, Hugo and Zola made of the sites in `tests/import`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::driver::old_site::{menu, moved};
use crate::driver::{Html, NONE, Site};

/// The text at an address, after any redirects.
#[track_caller]
fn arrival(site: &Site, path: &str) -> String {
    let text = site.text(&format!("_site/{path}"));
    let refresh = Html::new(text.clone()).values("meta[http-equiv=refresh]", "content").join("");
    let Some(target) = refresh.strip_prefix("0; url=") else { return text };
    let target = percent_encoding::percent_decode_str(target).decode_utf8().unwrap();
    let next = Path::new(path).with_file_name(&*target);
    let is_folder = site.path("_site").join(&next).is_dir();
    arrival(site, if is_folder { next.join("index.html") } else { next }.to_str().unwrap())
}

fn fixture(name: &str, ending: &str) -> String {
    let path = format!("{}/tests/import/{name}.{ending}", env!("CARGO_MANIFEST_DIR"));
    fs::read_to_string(path).unwrap()
}

/// Each file that the generator wrote, with its marked words.
fn published_files<'a>(answers: &'a str, withheld: &[&str]) -> Vec<(&'a str, Vec<&'a str>)> {
    let mut files = Vec::new();
    for line in answers.lines().filter_map(|line| line.strip_prefix("file\t")) {
        let mut columns = line.split('\t');
        let path = columns.next().unwrap();
        if !withheld.contains(&path) {
            files.push((path, columns.collect()));
        }
    }
    files
}

/// Asserts that the moved site has the generator's words, each at its old address, and no others.
/// `withheld` are the addresses at which totem publishes less than the generator did.
#[track_caller]
fn judge_words(name: &str, withheld: &[&str]) -> Site {
    let (sources, answers) = (fixture(name, "site"), fixture(name, "answers"));
    let site = moved(&sources);
    let files = published_files(&answers, withheld);
    let listed = answers.lines().filter_map(|line| line.strip_prefix("listed\t"));
    let in_files = files.iter().flat_map(|(_, words)| words.iter().copied());
    let published: BTreeSet<String> = in_files.chain(listed).map(String::from).collect();
    let ours = site.marked_words();
    let (leaked, lost) = (ours.difference(&published), published.difference(&ours));
    assert_eq!(
        (Vec::from_iter(leaked), Vec::from_iter(lost)),
        (vec![], vec![]),
        "leaked, and lost"
    );
    for (path, words) in files.iter().filter(|(_, words)| !words.is_empty()) {
        let text = arrival(&site, path);
        assert!(words.iter().all(|word| text.contains(word)), "{path} lacks {words:?}");
    }
    site
}

/// Like `judge_words`. It also asserts that every old address leads somewhere, and that the feed
/// has no guid which is new to subscribers.
#[track_caller]
fn judge(name: &str, withheld: &[&str]) -> Site {
    let site = judge_words(name, withheld);
    let answers = fixture(name, "answers");
    for (path, _) in published_files(&answers, withheld) {
        assert!(!arrival(&site, path).is_empty(), "{path} is empty");
    }
    let guids = answers.lines().filter_map(|line| line.strip_prefix("guid\t")?.split_once('\t'));
    let (feeds, guids): (Vec<&str>, BTreeSet<&str>) = guids.unzip();
    let feed = site.text(&format!("_site/{}", feeds[0]));
    let feed = roxmltree::Document::parse(&feed).unwrap();
    let entries =
        feed.descendants().filter(|node| ["item", "entry"].contains(&node.tag_name().name()));
    let ids = entries
        .flat_map(|entry| entry.children())
        .filter(|node| ["guid", "id"].contains(&node.tag_name().name()));
    let ids = Vec::from_iter(ids.map(|node| node.text().unwrap()));
    assert!(ids.len() > 4);
    // A translation had a feed of its own.
    for id in ids.iter().filter(|id| !id.contains("/es/")) {
        assert!(guids.contains(id), "{id} is new to subscribers");
    }
    assert!(site.text("totem.toml").contains("title = \"Tide Notes\""));
    site
}

#[test]
fn a_jekyll_site_keeps_its_addresses_and_its_secrets() {
    let site = judge("jekyll-usual", &["redirects.json"]);
    site.html("_site/index.html").holds("<html lang=\"de\">");
    assert_eq!(site.findings(), NONE);
    let pretty = judge("jekyll-pretty", &[]);
    assert_eq!(pretty.findings(), NONE);
    assert!(pretty.text("_pages/home.html").ends_with("\n<totem-list by=\"year\" />\n\n\n"));
}

#[test]
fn github_pages_bare_markdown_and_dated_documents_keep_their_addresses() {
    assert_eq!(judge("jekyll-github", &[]).findings(), NONE);
    let bare = "==> _config.yml\n==> plain.md\nzz1\n==> README.md\nzz2\n==> me.md\n---\npermalink: /\n---\nzz3\n";
    for (gems, is_page) in [
        ("", true),
        ("==> Gemfile\ngem 'github-pages'", true),
        ("==> Gemfile\n# gem 'github-pages'", false),
    ] {
        let site = moved(&format!("{bare}{gems}"));
        assert_eq!(site.path("_site/plain.html").exists(), is_page, "{gems}");
        site.html("_site/index.html").holds("zz3").lacks("zz2");
    }
    let site = moved(
        "==> _config.yml\n==> index.md\nHome\n==> CHANGELOG.md\nA\n==> tools/README.md\nB\n==> me.md\nC",
    );
    assert!(site.has("_site/CHANGELOG.html") && site.has("_site/tools/index.html"));
    assert_eq!(menu(&site), ["Home", "me"]);
}

#[test]
fn a_hugo_site_keeps_its_addresses_and_its_secrets() {
    let site = judge("hugo-usual", &["shut/a/index.html"]);
    assert_eq!(menu(&site), ["Writing", "Me"]);
    assert!(!site.leaks("Unseen") && !site.leaks("Later"));
    assert_eq!(site.findings(), NONE);
    // Hugo's own address ends with a dot, which Windows cannot hold.
    assert_eq!(judge("hugo-patterns", &[]).findings(), ["_posts/b.md:1:1 path-clash"]);
}

#[test]
fn hugos_settings_for_dates_and_addresses_are_followed() {
    assert_eq!(judge("hugo-addresses", &[]).findings(), NONE);
    let site = judge("hugo-targets", &[]);
    assert_eq!(site.findings(), NONE);
    assert_eq!(menu(&site), ["Log"]);
}

#[test]
fn a_zola_site_keeps_its_addresses_and_its_secrets() {
    assert_eq!(judge("zola-usual", &["404.html"]).findings(), NONE);
}

#[test]
fn a_move_publishes_the_words_that_jekyll_did_and_no_others() {
    // Jekyll 4.3 overlooks `published: false` on a page if `defaults` give it. Its author meant it.
    let meant =
        ["files/mine/b.html", "files/mine/d.json", "shelf/one/inner/b.html", "typed/a.html"];
    judge_words("jekyll-withheld", &meant);
    judge_words("jekyll-collections", &[]);
    let site = judge_words("jekyll-text", &[]);
    site.html("_site/comments.html").holds("<!-- zz018 -->").lacks("\\");
    site.html("_site/script.html").holds("2 *zz038* 3");
}

#[test]
fn a_move_publishes_the_words_that_hugo_did_and_no_others() {
    for name in ["hugo-withheld", "hugo-mounts", "hugo-unsafe", "hugo-text"] {
        judge_words(name, &[]);
    }
}

/// What Zola does with each of these files is read from its source, in version 0.22.
#[test]
fn a_move_publishes_the_words_that_zola_would_and_no_others() {
    let sources = fixture("zola-withheld", "site");
    let words = sources.split_whitespace().filter(|word| word.starts_with("zzopen"));
    assert_eq!(moved(&sources).marked_words(), words.map(String::from).collect());
}
