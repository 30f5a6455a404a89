//! `init --from`: Liquid is worked out, or else stays for lint to report. None is lost in silence.

use crate::driver::old_site::{menu, moved, moved_with_report};
use crate::driver::{NONE, Run, Site};

const JEKYLL: &str = "==> _config.yml\nurl: https://example.org\nblank:\nshown: no\nzero: 0\n\
    sign: a < b\nposts_note: Weekly\nnames: [A, B]\n==> _posts/2024-01-15-ebb.md\n---\n---\nEbb\n\
    ==> _includes/note.html\n<aside>{{ include.text }}</aside>\n\
    ==> _includes/outer.html\n{% include inner.html %}\n==> _includes/inner.html\n{{ message }}\n";

/// Moves a site whose page `a.md` has this text. It gives the page's new text too.
fn moved_page(text: &str) -> (String, Site, Run) {
    let (site, report) = moved_with_report(&format!("{JEKYLL}==> a.md\n---\n---\n{text}"));
    let new_text = site.text("_pages/a.md").split_once("\n---\n").unwrap().1.to_owned();
    (new_text, site, report)
}

#[test]
fn liquid_that_cannot_be_worked_out_stays_for_lint() {
    for text in [
        "{% capture t %}Text{% endcapture %}{% include note.html text=t %}",
        "{% capture message %}Text{% endcapture %}{% include outer.html a=b %}",
        "{% assign a = \"Text\" %}{% assign b = a %}{{ b | upcase }}",
        "{% if site.posts.size > 0 %}Text{% endif %}",
        "{{ site.posts | size }}",
        "{% assign n = site.posts | size %}{{ n }}",
        "{{ site.sign | escape }}",
        "{% capture t %}*Text*{% endcapture %}<div>{{ t | markdownify }}</div>",
        "{{ page.excerpt }}",
        "{% if page.next %}Text{% endif %}",
        "{% if site.time %}{% assign a = 1 %}{% endif %}{% if a %}Text{% endif %}",
        "{% assign a = 1 %}{% for n in (1..2) %}{{ a }}{% assign a = 2 %}{% endfor %}",
        "{% for name in site.names %}{{ name }}{% break %}{% endfor %}",
        "{% for name in site.names %}{% unless forloop.last %}and{% endunless %}{% endfor %}",
        "{% for post in site.related_posts %}Text{% endfor %}",
        "{% if a %}Text",
    ] {
        let (new_text, site, _) = moved_page(text);
        assert_eq!(new_text, text);
        let findings = site.findings();
        assert!(findings.iter().any(|finding| finding.ends_with("liquid-tag")), "{text}");
    }
}

/// Jekyll 4.3 gives the same for each of these.
#[test]
fn conditions_and_loops_are_worked_out_as_liquid_does() {
    for (text, expected) in [
        ("{% if site.shown %}A{% elsif site.blank %}B{% elsif site.zero %}C{% endif %}", "C"),
        ("{% if site.shown == false %}A{% endif %}{% if site.lacking != '' %}B{% endif %}", "AB"),
        ("{% assign a = '' %}{% if a %}A{% endif %}{% if 'false' %}B{% endif %}", "AB"),
        ("{% for a in site.lacking %}A{% else %}B{% endfor %}", "B"),
        ("{% assign a = 1 %}{% for a in site.names %}{{ a }}{% endfor %}{{ a }}", "AB1"),
        ("{% capture a %} A {% endcapture %}[{{ a | strip | escape }}]", "[A]"),
        ("[ {%- for a in site.names -%} {{ a }} {%- endfor -%} ] {{- site.zero -}} .", "[AB]0."),
        ("A {%- comment %} B {% endcomment -%} C {%- if false %}{% else -%} D {% endif %}", "ACD "),
        ("{{ site.posts_note }} `{{ site.zero }}`", "Weekly `0`"),
        ("{% if jekyll.environment == 'production' %}A{% else %}B{% endif %}", "A"),
    ] {
        assert_eq!(moved_page(text).0, expected, "{text}");
    }
}

#[test]
fn the_report_names_each_source_that_loses_text_which_jekyll_never_showed() {
    const REQUEST: &str = "that you want to keep in:\n    _pages/a.md\n";
    for text in [
        "{% comment %}zz1{% endcomment %}",
        "{% if a %}{% comment %}zz1{% endcomment %}",
        "{% if site.shown %}zz1{% endif %}",
        "{% capture unused %}zz1{% endcapture %}",
    ] {
        let (_, site, report) = moved_page(text);
        report.says(REQUEST);
        assert!(!site.leaks("zz1"), "{text}");
    }
    moved_page("v{{ site.zero }} {% if site.zero %}Text{% endif %}").2.omits("want to keep");
}

#[test]
fn the_report_names_a_source_with_liquid_left_in_its_code() {
    let (new_text, site, report) = moved_page("```\n{{ site.time }}\n```\n");
    assert_eq!(site.findings(), ["_pages/a.md:8:1 foreign-syntax"]);
    assert_eq!(moved_page("`{{ message }}`").1.findings(), NONE);
    report.says("where lint does not look:\n    _pages/a.md\n");
    assert!(new_text.contains("{{ site.time }}"));
    moved_page("`{% raw %}{{ site.time }}{% endraw %}`").2.omits("lint does not look");
}

#[test]
fn a_loop_over_posts_becomes_a_list_and_its_own_words_stay_in_the_source() {
    let (_, site, report) = moved_page("{% for post in site.posts %}{{ post.title }}{% endfor %}");
    report.says("replace a loop: _pages/a.md\n");
    assert_eq!(site.findings(), NONE);

    let (new_text, site, _) = moved_page(
        "{% for post in paginator.posts %}<!-- a -->\n\n<p>zz1 {{ post.title }}{% endfor %}\
         {% if paginator.next_page %}<a href=\"{{ paginator.next_page_path }}\">zz2</a>{% endif %}\n\nOpen",
    );
    assert!(new_text.contains("zz1 {{ post.title }}") && new_text.contains(">zz2</a>"));
    assert!(!site.leaks("zz") && site.leaks("Open"));
    assert_eq!(site.html("_site/index.html").destinations("#a li a"), ["blog/2024/01/15/ebb"]);
    assert_eq!(site.findings(), ["_pages/a.md:12:1 foreign-syntax"]);
}

#[test]
fn a_source_that_jekyll_did_not_render_keeps_every_tag() {
    let text = "{{ site.url }} {% include note.html %} {% post_url 2024-01-15-ebb %}";
    let site = moved(&format!("{JEKYLL}==> a.md\n---\nrender_with_liquid: false\n---\n{text}"));
    assert!(site.text("_pages/a.md").ends_with(text));
}

#[test]
fn liquid_that_needs_only_the_sites_own_data_is_worked_out() {
    let site = moved(
        r#"==> _config.yml
title: A
url: https://example.org
mail: a@example.org
==> _data/walks.yml
- {name: North, miles: 3}
- {name: South}
==> _includes/bio.md
Writes *slowly*, to {{ site.mail }}.
==> _includes/tip.html
<p class="tip">{{ include.text }}</p>
==> _includes/header.html
<nav><a href="{{ "/a.html" | relative_url }}">Walks</a> <a href="https://example.com">Shop</a></nav>
==> _posts/2024-01-15-ebb.md
---
math: {engine: tex}
---
==> a.md
---
mood: calm
---
{% comment %}zz1{% endcomment %}{% if site.lacking %}zz2{% else %}{{ page.mood }}{% endif %}
{% for walk in site.data.walks %}
- {{ walk.name }}{% if walk.miles %} {{ walk.miles }}{% endif %}
{% endfor %}
{% include bio.md %}

{% include tip.html text="Mind it" %}

[Ebb]({{ site.baseurl }}/{% post_url 2024-01-15-ebb %}) {% raw %}{{ site.mail }}{% endraw %}
{% assign years = site.posts | group_by: "year" %}
{% for year in years %}{{ year.name }}{% endfor %}
==> b.md
---
---
{{ page.title | upcase }}
"#,
    );
    assert_eq!(site.findings(), ["_pages/b.md:4:1 liquid-tag"]);
    let page = site.html("_site/index.html");
    assert_eq!(page.texts("#a li p, #a em, #a .tip"), ["North 3", "South", "slowly", "Mind it"]);
    assert_eq!(page.destinations("#a a[href^='#']"), ["blog/2024/01/15/ebb"; 2]);
    page.holds("calm").holds("a@example.org").holds("{ site.mail }}").lacks("zz");
    assert_eq!(menu(&site), ["Walks", "Shop"]);
}

#[test]
fn liquid_that_asks_for_endless_work_stays_as_it_is() {
    let loops = "{% for a in site.names %}".repeat(30) + "A" + &"{% endfor %}".repeat(30);
    let doubling = "{% capture a %}{{ a }}{{ a }}{% endcapture %}".repeat(60);
    for text in [loops, format!("{{% assign a = 'A' %}}{doubling}{{{{ a }}}}")] {
        assert_eq!(moved_page(&text).0, text);
    }
}
