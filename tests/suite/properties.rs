//! Seeded random sources, with html5ever as the judge.

use fastrand::Rng;
use totem::Layout;

use crate::driver::{Html, NONE, Site, picture, rounds};

const NAMES: &str = "a b i p p div span section main body html head table tbody tr td th caption col \
    colgroup ul li dl dt dd h1 h2 form button select option optgroup template svg g foreignObject desc \
    math mi annotation-xml script style textarea title noscript iframe xmp pre code object ruby rt nobr \
    font br hr img image input frameset details my-thing";
/// With no `encoding=text/html`: scraper, unlike browsers, ignores that on `annotation-xml`.
const ATTRIBUTES: [&str; 8] = ["", "", "", " id=x", " id=y", " id=b", " color=red", "/"];
const SCRAPS: [&str; 16] = [
    "text",
    " ",
    "\n\n",
    "<",
    "</",
    "&",
    "<!-- c -->",
    "<![CDATA[x]]>",
    "<?x?>",
    "<!DOCTYPE html>",
    "{POST_TITLE}",
    "{SITE_MENU}",
    "<totem-include part=open />",
    "\n\n## Head\n\n",
    " A[^n] ",
    "\n\n- ",
];

fn soup(random: &mut Rng) -> String {
    // A few names at a time, so that they meet each other.
    let names: Vec<&str> = NAMES.split_whitespace().collect();
    let names: Vec<&str> =
        (0..random.usize(2..9)).map(|_| names[random.usize(..names.len())]).collect();
    let mut piece = |_| {
        let name = names[random.usize(..names.len())];
        match random.usize(..10) {
            0..5 => format!("<{name}{}>", ATTRIBUTES[random.usize(..ATTRIBUTES.len())]),
            5..8 => format!("</{name}>"),
            _ => SCRAPS[random.usize(..SCRAPS.len())].into(),
        }
    };
    (0..names.len() * 3).map(&mut piece).collect()
}

fn build(site: &Site) -> (Option<Html>, Vec<totem::Diagnostic>) {
    let output = totem::build(&totem::Options::new(site.root()));
    let page = output.files.iter().find(|file| file.path() == "index.html");
    let page = page.map(|page| Html::new(String::from_utf8(page.bytes().unwrap().into()).unwrap()));
    (page, output.diagnostics)
}

#[test]
fn tag_soup_fails_by_name_or_leaves_every_section_intact() {
    let site = Site::themed()
        .file("_parts/open.html", "<b id=x><td>")
        .file("_pages/b.html", "<form><p id=x>Next</p></form>")
        .file("static/artwork/a.png", picture::png(1, 1));
    let mut built = 0;
    for seed in 0..rounds(1500) {
        let mut random = Rng::with_seed(seed);
        let name = ["_pages/artwork", "_posts/2024-03-01-a"][random.usize(..2)];
        let (path, source) =
            (format!("{name}.{}", ["html", "md"][random.usize(..2)]), soup(&mut random));
        site.write(&path, &source);
        let case = format!("seed {seed}, {path}: {source:?}");
        match build(&site) {
            (None, faults) => {
                let is_named = |fault: &totem::Diagnostic| {
                    fault.level == totem::Level::Error && fault.file == path
                };
                assert!(faults.iter().any(is_named), "{case}: {faults:?}");
            }
            (Some(page), _) => {
                built += 1;
                judge(&page, &format!("{case}\n{}", page.without_styles()));
            }
        }
        site.remove(&path);
    }
    assert!(built > rounds(1500) / 2, "only {built} were built");
}

fn judge(page: &Html, case: &str) {
    assert_eq!(
        page.count("body > main > :not(script, template, noscript, form[hidden])"),
        3,
        "{case}"
    );
    assert_eq!(page.count("body > main > section[id]"), 3, "{case}");
    assert_eq!(page.count("main > #b > form > p:only-child"), 1, "{case}");
    assert_eq!(page.count("body > main + footer > p:first-child"), 1, "{case}");
    assert_eq!(page.count("main > section .lightbox"), 1, "{case}");
    assert_eq!(page.repeated_ids(), NONE, "{case}");
    for href in page.values("a", "href").into_iter().filter_map(|href| href.strip_prefix('#')) {
        assert!(page.target(href).is_some(), "#{href} in {case}");
    }
}

#[test]
fn any_mix_of_features_in_any_part_and_layout_gives_a_sound_page_or_names_a_loop() {
    let features: Vec<&str> = "{POST_CONTENT}|{BLOG_POST_LIST}|{BLOG_LATEST_POST}|{PAGE_GALLERY}|{POST_TAGS}|\
        {BOOK_CONTENTS}|<details class=whole-book>|</details>|<h2>|</h2>|<b id=all>|\
        {POST_PREV}|<PAGE_TITLE>|<title>{PAGE_TITLE}</title>|<title>é</title>|<head>|</head>|<main>|<ul>|<li>|\
        <meta name=description content={PAGE_TITLE}>|<link rel=stylesheet media=print href=a.css>|\
        <a href=home/a.png>|<img alt=é src=home/a.png>|</a>|<a {EXT_LINK} id=x rel=me href={POST_LINK}>|\
        <p style=\"background:url(&quot;a.css&quot;)\">|<totem-include part=own>{POST_DATE}</totem-include>|\
        <totem-if name=POST_DATE><h1 id=x>é</h1></totem-if>|\n\n|# é\n|[é](#x)"
        .split('|')
        .collect();
    let site =
        Site::themed().file("static/a.css", "").file("static/home/a.png", picture::png(1, 1));
    (0..50).for_each(|number| site.write(&format!("_posts/2020-01-01-{number}.html"), ""));
    let parts = ["header", "footer", "page", "post", "post-item", "own"]
        .map(|name| format!("_parts/{name}.html"));
    let paths =
        [&parts[..], &["_pages/home.html".into(), "_posts/2024-03-01-a.md".into()]].concat();
    let mut built = 0;
    for seed in 0..rounds(100) {
        let mut random = Rng::with_seed(seed);
        for path in &paths {
            let source: String =
                (0..random.usize(..5)).map(|_| features[random.usize(..features.len())]).collect();
            site.write(path, source);
        }
        site.write("totem.toml", if random.bool() { "theme = 'book'\nsearch = true" } else { "" });
        let mut options = totem::Options::new(site.root());
        options.layout =
            random.choice([Layout::Single, Layout::Inline, Layout::Split, Layout::Both]);
        let output = std::panic::catch_unwind(|| totem::build(&options));
        let output = output.unwrap_or_else(|_| panic!("seed {seed}"));
        // These features can only fail by holding themselves.
        let mut errors =
            output.diagnostics.iter().filter(|fault| fault.level == totem::Level::Error);
        assert!(errors.all(|fault| ["limit", "include"].contains(&fault.rule)), "seed {seed}");
        if !output.failed() {
            let page = output.files.iter().find(|file| file.path() == "index.html").unwrap();
            let page = Html::new(String::from_utf8(page.bytes().unwrap().into()).unwrap());
            assert_eq!(
                (page.repeated_ids(), page.count("section#home")),
                (vec![], 1),
                "seed {seed}"
            );
            built += 1;
        }
    }
    assert!(built >= rounds(100) / 4, "only {built} seeds built");
}

/// Writes valid HTML, and leaves out the end tags that the standard lets it.
struct Author {
    random: Rng,
}

impl Author {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn some(&mut self, mut write: impl FnMut(&mut Self) -> String) -> String {
        (0..self.random.usize(1..4)).map(|_| write(self)).collect()
    }

    fn element(&mut self, name: &str, inner: String, may_omit: bool) -> String {
        let name = if self.random.usize(..8) == 0 { name.to_uppercase() } else { name.into() };
        let attributes = self.pick(&[
            "",
            "",
            " class=a",
            "\n title='a > \"b\"' hidden ",
            " data-x = \"&amp;{a}\"",
        ]);
        let end = if may_omit && self.random.bool() { String::new() } else { format!("</{name}>") };
        format!("<{name}{attributes}>{inner}{end}")
    }

    fn phrase(&mut self, depth: usize) -> String {
        if depth == 0 || self.random.bool() {
            let leaves = [
                "é &amp; &#x41; a < b",
                "\n\t",
                "<br>",
                "<br />",
                "<!-- <p> -->",
                "<ruby>a<rt>b</ruby>",
                "<script>if (a<b) '</p>'</script>",
                "<textarea><b></textarea>",
                "<svg><g><path/></g><title>t</title><foreignObject><p>a</p></foreignObject></svg>",
                "<select><optgroup label=a><option>a<option>b</select>",
            ];
            return self.pick(&leaves).into();
        }
        let (name, inner) =
            (self.pick(&["b", "em", "span", "code", "x-y"]), self.some(|a| a.phrase(depth - 1)));
        self.element(name, inner, false)
    }

    fn items(&mut self, name: &'static str, depth: usize) -> String {
        self.some(|author| {
            let inner = author.phrase(1) + &author.block(depth);
            author.element(name, inner, true)
        })
    }

    fn block(&mut self, depth: usize) -> String {
        let (name, inner) = match if depth == 0 { 0 } else { self.random.usize(..6) } {
            0 | 1 => (self.pick(&["p", "p", "h2", "pre"]), self.some(|a| a.phrase(2))),
            2 => (self.pick(&["div", "section", "blockquote"]), self.some(|a| a.block(depth - 1))),
            3 => (self.pick(&["ul", "ol"]), self.items("li", depth - 1)),
            4 => ("dl", self.items("dt", 0) + &self.items("dd", depth - 1)),
            _ => {
                let row = |author: &mut Self| {
                    let cells = author.items("td", depth - 1);
                    author.element("tr", cells, true)
                };
                (
                    "table",
                    self.pick(&["", "<tbody>", "<caption>c<col><thead>"]).to_owned()
                        + &self.some(row),
                )
            }
        };
        self.element(name, inner, name == "p")
    }
}

#[test]
fn a_well_formed_source_comes_out_byte_for_byte_with_no_warning() {
    let site = Site::new();
    for seed in 0..rounds(500) {
        let source = Author { random: Rng::with_seed(seed) }.some(|author| author.block(3));
        site.write("_pages/a.html", &source);
        let (page, faults) = build(&site);
        assert!(faults.is_empty(), "seed {seed}: {source}\n{faults:?}");
        assert_eq!(page.unwrap().section("a"), source, "seed {seed}");
    }
}
