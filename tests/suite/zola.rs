//! `init --from` on a Zola site. The rules for addresses are read from Zola's source.

use crate::driver::old_site::moved;

const ZOLA: &str = "==> config.toml\nbase_url = 'https://example.org'\n";

#[test]
fn the_pages_of_every_transparent_section_are_posts() {
    let mut text = format!("{ZOLA}==> content/talks/a.md\n+++\ndate = 2020-01-01\n+++\n");
    for (year, count) in [(2016, 1), (2017, 3), (2024, 2)] {
        text += &format!("==> content/{year}/_index.md\n+++\ntransparent = true\n+++\n");
        for day in 1..=count {
            text +=
                &format!("==> content/{year}/p{day}.md\n+++\ndate = {year}-01-0{day}\n+++\nA\n");
        }
    }
    let feed = moved(&text).text("_site/rss.xml");
    assert_eq!(feed.matches("<item>").count(), 6);
    assert!(feed.contains("https://example.org/2024/p2/"));
}

#[test]
fn tag_lists_lie_below_the_taxonomy_root() {
    let site = moved(&format!(
        "{ZOLA}taxonomy_root = 'blog'\n==> content/blog/2024-01-15-a.md\n+++\n\
         [taxonomies]\ntags = ['Low Water']\n+++\nA"
    ));
    site.html("_site/blog/tags/low-water/index.html").holds("tags/low-water/");
    site.html("_site/blog/tags/index.html").holds("tags/");
}

#[test]
#[cfg(unix)]
fn a_time_in_a_files_name_is_no_part_of_its_address() {
    let site = moved(&format!(
        "{ZOLA}==> content/blog/2024-01-15T10:30:00Z_low-water.md\n+++\n+++\nzz1\n\
         ==> content/blog/2024-01-16T08:00:00+02:00-ebb/index.md\n+++\n+++\nzz2"
    ));
    site.html("_site/blog/low-water/index.html").holds("zz1");
    site.html("_site/blog/ebb/index.html").holds("zz2");
    site.html("_site/index.html").holds("id=\"blog/2024/01/15/low-water\"");
    assert!(site.text("_site/atom.xml").contains("2024-01-15T10:30:00"));
}
