//! The attributes `tag`, `of` and `lang` of `<totem-list>`.

use crate::driver::Site;

fn shore(attributes: &str) -> Site {
    Site::new()
        .file("_pages/home.html", format!("<totem-list {attributes}>{{POST_TITLE}}</totem-list>"))
        .file("_pages/404.md", "")
        .file("_pages/p.md", "---\ntags: tides\ndate: 2024-01-03 12:00\nlang: de\n---")
        .file("_pages/q.md", "")
        .file("_posts/2024-01-05-a.md", "---\ntags: tides\nlang: de-AT\n---")
        .file("_posts/2024-01-04-b.md", "---\ntags: walks, note\n---")
        .file("_posts/short notes/2024-01-03-c.md", "---\ntags: [walks, 'salt, sea', '-5']\n---")
        .file(
            "_posts/short notes/deep/2024-01-02-d/index.md",
            "---\ntags: tides-walks\nlang: DE\n---",
        )
        .file("_posts/short notes 2/2024-01-01-e.md", "---\ntags: '5'\n---")
        .file("_posts/short notes/2024-01-06-zz.md", "---\nunlisted: true\n---")
        .file("_drafts/later/zz.md", "---\nlang: fr\n---")
}

#[track_caller]
fn assert_lists(cases: &[(&str, &str)]) {
    for (attributes, expected) in cases {
        assert_eq!(shore(attributes).build().texts("#home"), [*expected], "{attributes}");
    }
}

#[test]
fn several_tags_choose_any_and_a_minus_leaves_one_out() {
    assert_lists(&[
        ("tag='tides, walks'", "abc"),
        ("tag='Tides,walks, -note'", "ac"),
        ("tag=-note", "acde"),
        ("tag=-podcast", "abcde"),
        ("tag='salt, sea'", "c"),
        ("tag=-5", "c"),
    ]);
}

#[test]
fn of_names_a_folder_of_posts_or_everything() {
    assert_lists(&[
        ("of='_posts/short notes'", "cd"),
        ("of='/_posts/short-notes/deep/'", "d"),
        ("of=_posts", "abcde"),
        ("of=_posts/later", ""),
        ("of=*", "abpcdeq"),
        ("of=* tag=tides", "ap"),
        ("of=* sort=order limit=3", "pqa"),
    ]);
}

#[test]
fn lang_chooses_a_language_with_its_varieties() {
    assert_lists(&[
        ("lang=de", "ad"),
        ("lang=de_at", "a"),
        ("lang=en", "bce"),
        ("lang=de of=*", "apd"),
        ("lang=fr", ""),
    ]);
}

#[test]
fn a_misspelt_name_is_reported_with_the_near_one() {
    for (attribute, near) in [
        ("tag='walks, tdies'", "tides"),
        ("tag=-noet", "note"),
        ("of='_posts/short note'", "_posts/short notes"),
        ("of='short notes'", "_posts/short notes"),
        ("lang=ed", "de"),
        ("lang=deutsch", "de"),
        ("lang=de-DE", "de"),
    ] {
        shore(attribute)
            .run("lint")
            .fails()
            .says("home.html:1:13")
            .says(&format!("did you mean `{near}`?"));
    }
    shore("lang=german").run("lint").fails().says("`de`, `de-at`, `en`");
}

#[test]
fn a_list_of_posts_does_not_make_a_pages_status_its_own_data() {
    let site = shore("")
        .file("_parts/card.html", "{PAGE_STATUS}")
        .file("_pages/q.md", "<totem-list of=_posts/x><totem-include part=card /></totem-list>")
        .file("_posts/x/2024-01-01-shown.md", "---\nstatus: draft\n---")
        .file("_pages/secret.md", "---\nstatus: draft\n---");
    assert_eq!(site.build().texts("#q"), ["draft\n"]);
    assert!(!site.leaks("secret"));
}
