//! A built page, as its bytes and as html5ever parses it.

use std::collections::HashSet;

use scraper::{ElementRef, Selector};

pub struct Html {
    pub text: String,
    tree: scraper::Html,
}

impl Html {
    pub fn new(text: String) -> Self {
        Self { tree: scraper::Html::parse_document(&text), text }
    }

    pub fn select(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.tree.root_element().select(&Selector::parse(selector).unwrap()).collect()
    }

    pub fn count(&self, selector: &str) -> usize {
        self.select(selector).len()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.select(selector).iter().map(|element| element.text().collect()).collect()
    }

    pub fn values(&self, selector: &str, attribute: &str) -> Vec<&str> {
        self.select(selector).iter().filter_map(|element| element.attr(attribute)).collect()
    }

    pub fn language(&self) -> String {
        self.tree.root_element().attr("lang").unwrap_or_default().into()
    }

    pub fn sections(&self) -> Vec<&str> {
        self.values("main > section", "id")
    }

    /// The first `{BOOK_CONTENTS}` as one line, such as `Home, Boat>#boat (Hull*>#hull)`. A `*`
    /// marks the current page.
    #[track_caller]
    pub fn contents(&self) -> String {
        outline(self.select(".book-contents")[0])
    }

    /// The bytes inside a section.
    #[track_caller]
    pub fn section(&self, id: &str) -> String {
        let start = self.text.find(&format!("<section id=\"{id}\"")).expect(id);
        let rest = self.text[start..].split_once('>').unwrap().1;
        let end = rest.find("</section>\n<section id=").or(rest.rfind("</section>\n"));
        rest[..end.unwrap()].into()
    }

    /// The id of the section that each link to a fragment opens.
    pub fn destinations(&self, selector: &str) -> Vec<&str> {
        let open = |href: &str| {
            let target = self.target(href.strip_prefix('#')?)?;
            let around = std::iter::once(*target).chain(target.ancestors());
            around.filter_map(ElementRef::wrap).filter(is_section).last()?.attr("id")
        };
        self.values(selector, "href").into_iter().map(|href| open(href).unwrap_or("?")).collect()
    }

    /// The element that a browser finds for a fragment.
    pub fn target(&self, fragment: &str) -> Option<ElementRef<'_>> {
        let decoded = percent_encoding::percent_decode_str(fragment).decode_utf8_lossy();
        let elements = self.select("[id]");
        let find = |id: &str| elements.iter().find(|element| element.attr("id") == Some(id));
        find(fragment).or(find(&decoded)).copied()
    }

    /// The ids that stand twice. What a template holds is not on the page.
    pub fn repeated_ids(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let is_shown = |element: &ElementRef| element.ancestors().all(|a| !a.value().is_fragment());
        let ids = self.select("[id]").into_iter().filter(is_shown).filter_map(|e| e.attr("id"));
        ids.filter(|id| !seen.insert(*id)).collect()
    }

    /// Every id is unique, and every link to a fragment has a target.
    #[track_caller]
    pub fn assert_sound(&self) -> &Self {
        assert_eq!(self.repeated_ids(), super::NONE);
        for href in self.values("a[href^='#']", "href") {
            assert!(self.target(&href[1..]).is_some(), "{href} has no target");
        }
        self
    }

    #[track_caller]
    pub fn holds(&self, markup: &str) -> &Self {
        assert!(self.text.contains(markup), "no {markup:?} in:\n{}", self.without_styles());
        self
    }

    #[track_caller]
    pub fn lacks(&self, markup: &str) -> &Self {
        assert!(!self.text.contains(markup), "{markup:?} in:\n{}", self.without_styles());
        self
    }

    pub fn without_styles(&self) -> &str {
        self.text.split_once("</style>").map_or(&self.text, |(_, rest)| rest)
    }
}

fn outline(list: ElementRef) -> String {
    let item = |item: ElementRef| {
        let name = item.child_elements().next().unwrap();
        let mut line: String = name.text().collect();
        line += if name.value().name() == "hr" { "--" } else { "" };
        line += if name.attr("aria-current").is_some() { "*" } else { "" };
        line.extend(name.attr("href").map(|href| format!(">{href}")));
        let inner = item.child_elements().find(|child| child.value().name() == "ol");
        line.extend(inner.map(|inner| format!(" ({})", outline(inner))));
        line
    };
    list.child_elements().map(item).collect::<Vec<_>>().join(", ")
}

fn is_section(element: &ElementRef) -> bool {
    element.value().name() == "section"
}
