//! The `sort` attribute of `<totem-list>`.

use crate::driver::Site;

/// A site whose pages `a`, `b` and so on have these values for the key `k`.
fn keyed(values: &[&str], attributes: &str) -> Site {
    let site = Site::new().file(
        "_pages/home.html",
        format!("<totem-list of=p {attributes}>{{PAGE_TITLE}}</totem-list>"),
    );
    for (name, value) in ('a'..).zip(values) {
        site.write(&format!("_pages/p/{name}.md"), format!("---\nk: \"{value}\"\n---"));
    }
    site
}

#[test]
fn numbers_and_dates_compare_as_such_and_what_lacks_the_key_comes_last() {
    for (values, rising, falling) in [
        (&["10", "", "9", "-2.5", "1e3"][..], "dcaeb", "eacdb"),
        (&["1.25", "1.5", "n/a", "1.125"], "dabc", "badc"),
        (&["1,234.5", "$999", "2,000", "−3 €"], "dbac", "cabd"),
        (&["1.234,5", "999", "2.000", "1 500", "１２"], "ebadc", "cdabe"),
        (&["1 May 2024", "2023-12-31", "March 2024", "2019", "soon"], "dbcae", "acbde"),
        (&["23/07/2021", "03/08/2021", "04/03/2021"], "cab", "bac"),
        (&["07/23/2021", "03/08/2021", "04/03/2021"], "bca", "acb"),
        (&["2024-01-01 23:00 -0400", "2024-01-02T01:00:00Z"], "ba", "ab"),
        (&["Zeder", "ärger", "Part 10", "part 9"], "bdca", "acdb"),
        (&["1.2.10", "1.2.9", "1.10.0"], "bac", "cab"),
        (&["1", "1", "0"], "cab", "abc"),
    ] {
        assert_eq!(keyed(values, "sort=k").build().texts("#home"), [rising], "{values:?}");
        assert_eq!(keyed(values, "sort=-K").build().texts("#home"), [falling], "{values:?}");
    }
}

#[test]
fn a_value_that_could_be_read_in_two_ways_is_reported_where_it_stands() {
    for (values, finding) in [
        (["2021-01-01", "03/04/2021"], "_pages/p/b.md:2:1 bad-date"),
        (["2021-01-01", "2021-02-30"], "_pages/p/b.md:2:1 bad-date"),
        (["999", "1,234"], "_pages/p/b.md:2:1 include"),
    ] {
        assert_eq!(keyed(&values, "sort=k").findings(), [finding]);
    }
    assert_eq!(keyed(&["2,345", "1,234"], "sort=k").build().texts("#home"), ["ba"]);
}

fn posts(attributes: &str) -> Site {
    Site::new()
        .file("_pages/home.html", format!("<totem-list {attributes}>{{POST_TITLE}},</totem-list>"))
        .file("_posts/2023-06-01 Zulu.md", "---\nupdated: 2025-01-01\ntags: t\n---\nOne two three")
        .file("_posts/2024-01-01 Part 2.md", "---\ntags: t\n---\nOne")
        .file("_posts/2024-01-01 Part 10.md", "---\nlastmod: 2024-05-01\n---\nOne two")
        .file("_posts/2024-02-01 zz DRAFT.md", "---\nepisode: 1\n---")
}

#[test]
fn totems_own_keys_sort_and_the_limit_applies_afterwards() {
    for (attributes, expected) in [
        ("sort=date", "Zulu,Part 2,Part 10,"),
        ("sort=-date", "Part 10,Part 2,Zulu,"),
        ("sort=-updated", "Zulu,Part 10,Part 2,"),
        ("sort=title limit=2", "Part 2,Part 10,"),
        ("sort=-words limit=1", "Zulu,"),
        ("sort=episode", "Part 10,Part 2,Zulu,"),
        ("sort=-title by=year", "2024\nPart 10,Part 2,2023\nZulu,"),
        ("sort=date by=year", "2023\nZulu,2024\nPart 2,Part 10,"),
        ("sort=-updated by=year", "2025\nZulu,2024\nPart 10,Undated\nPart 2,"),
    ] {
        assert_eq!(posts(attributes).build().texts("#home"), [expected], "{attributes}");
    }
}

#[test]
fn a_tags_own_page_sorts_its_list() {
    let page = posts("").file("_pages/tags/t.md", "<totem-list sort=date />").build();
    assert_eq!(page.texts("[id='tags/t'] a"), ["Zulu", "Part 2"]);
}

#[test]
fn a_misspelt_key_is_reported_with_the_near_one() {
    for (key, help) in
        [("-udpated", "`updated`?"), ("episod", "`episode`?"), ("height", "`date`, ")]
    {
        posts(&format!("sort={key}")).run("lint").fails().says("home.html:1:13").says(help);
    }
}
