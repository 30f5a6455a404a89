//! `init --from`: a loop of Liquid becomes a list with the same choice, or gets a finding.

use crate::driver::old_site::moved;
use crate::driver::{NONE, Site};

const JEKYLL: &str = "==> _config.yml\nurl: https://example.org\n\
    collections: {talks: {output: true}, empty: {output: true}, notes: {output: false}}\n\
    ==> _posts/2024-01-01-a.md\n---\ntitle: A\ntags: best\n---\n\
    ==> _posts/2024-01-02-b.md\n---\ntitle: B\ncategories: [Low Water]\n---\n\
    ==> _posts/2024-01-03-c.md\n---\ntitle: C\ntags: best\n---\n\
    ==> _talks/2020-01-01-y.md\n---\ntitle: Y\nvenue: Hall\ncategory: long\nrank: 2\n---\nText\n\
    ==> _talks/2021-01-01-x.md\n---\ntitle: X\nrank: 1\n---\nText\n\
    ==> _notes/n.md\n---\ntitle: N\n---\n\
    ==> _data/walks.csv\nname,miles,url\nNorth,3,https://example.com/n\nEast,12,https://example.com/e\n\
    ==> _data/secret.yml\n- zz1\n\
    ==> _data/rich.yml\n- name: <b>Bold</b>\n";

fn moved_page(text: &str) -> Site {
    moved(&format!("{JEKYLL}==> a.md\n---\ntopic: best\n---\n{text}"))
}

/// Jekyll 4.3 shows the same titles for each of these.
#[test]
fn a_list_has_the_entries_that_the_loop_chose() {
    const ENTRY: &str = "<li><a href=\"{{ p.url | relative_url }}\">{{ p.title }}</a></li>";
    for (text, expected) in [
        ("{% for p in site.tags.best %}ENTRY{% endfor %}", "C A"),
        ("{% for p in site.categories['Low Water'] %}ENTRY{% endfor %}", "B"),
        ("{% for p in site.tags[page.topic] reversed %}ENTRY{% endfor %}", "A C"),
        ("{% for p in site.posts limit: 2 %}ENTRY{% endfor %}", "C B"),
        (
            "{% for p in site.posts %}{% if p.tags contains 'best' %}ENTRY{% endif %}{% endfor %}",
            "C A",
        ),
        (
            "{% for p in site.posts %}{% unless p.tags contains 'best' %}ENTRY{% endunless %}{% endfor %}",
            "B",
        ),
        ("{% for p in site.posts %}{% unless p.hidden %}ENTRY{% endunless %}{% endfor %}", "C B A"),
        (
            "{% assign all = site.posts | where: 'tags', 'best' | sort: 'title' %}{% for p in all %}ENTRY{% endfor %}",
            "A C",
        ),
        (
            "{% for p in site.tags.best %}ENTRY{% endfor %}{% for p in site.talks %}ENTRY{% endfor %}",
            "C A Y X",
        ),
        ("{% for p in site.talks reversed %}ENTRY{% endfor %}", "X Y"),
        ("{% assign all = site.talks | sort: 'rank' %}{% for p in all %}ENTRY{% endfor %}", "X Y"),
        ("{% for p in site.talks %}{% if p.category == 'long' %}ENTRY{% endif %}{% endfor %}", "Y"),
        ("{% for p in site.tags.best %}ENTRY Read more{% endfor %}", "C A"),
        ("{% for p in site.lacking reversed %}ENTRY{% endfor %}", ""),
        ("{% for p in site.empty %}ENTRY{% endfor %}", ""),
    ] {
        let site = moved_page(&format!("<ul>{}</ul>", text.replace("ENTRY", ENTRY)));
        assert_eq!(site.html("_site/a.html").texts("main li > a").join(" "), expected, "{text}");
        assert_eq!(site.findings(), NONE, "{text}");
    }
}

#[test]
fn an_entry_of_a_collection_or_of_data_keeps_its_markup() {
    let site = moved_page(
        "{% for talk in site.talks %}\n- [{{ talk.title }}]({{ talk.url }}) at {{ talk.venue }}\n{% endfor %}\n\n\
         {% assign walks = site.data.walks | sort: 'name' %}<ol>{% for walk in walks %}\
         <li><a href=\"{{ walk.url }}\">{{ walk.name }}</a>{% if walk.miles %}, {{ walk.miles }} miles{% endif %}</li>\
         {% endfor %}</ol>",
    );
    assert_eq!(site.findings(), NONE);
    let entries = site.html("_site/a.html").texts("main li");
    let entries = Vec::from_iter(entries.iter().map(|entry| entry.trim()));
    assert_eq!(entries, ["Y at Hall", "X at", "East, 12 miles", "North, 3 miles"]);
    assert!(site.has("_data/walks.csv") && !site.has("_data/secret.yml"));
}

#[test]
fn a_loop_whose_choice_a_list_cannot_make_gets_a_finding() {
    for text in [
        "{% for p in site.posts offset: 1 %}{{ p.title }}{% endfor %}",
        "{% for p in site.posts %}{% if p.author == 'me' %}{{ p.title }}{% endif %}{% endfor %}",
        "{% for p in site.posts %}{% if p.short %}{% continue %}{% endif %}{{ p.title }}{% endfor %}",
        "{% assign all = site.posts | where_exp: 'p', 'p.date > site.time' %}{% for p in all %}{{ p.title }}{% endfor %}",
        "{% for p in site.talks %}{% include mine.html %}{% endfor %}",
        "{% for p in site.notes %}{{ p.title }}{% endfor %}",
        "{% for year in (2020..2021) %}{% for p in site.posts %}{{ p.title }}{% endfor %}{% endfor %}",
        "{% assign all = site.data.rich | sort: 'name' %}{% for p in all %}{{ p.name }}{% endfor %}",
    ] {
        let site = moved_page(text);
        assert!(site.findings().iter().any(|finding| finding.starts_with("_pages/a.md")), "{text}");
        assert!(site.text("_pages/a.md").contains("{% for "), "{text}");
    }
}
