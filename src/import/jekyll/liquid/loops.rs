//! Finds the `<totem-list>` that takes the place of a loop over posts, documents or data.

use super::Liquid;
use super::choice::Choice;
use super::entry::Entry;
use super::scope::{self, Scope, Term};
use super::tree::{Block, Node};
use crate::conventions::template_tag;
use crate::import::list::List;
use crate::import::themes::papers;
use crate::import::themes::table::{self, ENTRIES, LOOPS, Loop};
use crate::import::words;
use crate::import::{markup, values};
use crate::text::url::split_extension;

/// The markup that takes a loop's place.
pub struct Listing {
    pub markup: String,
    /// Whether the markup shows all that the loop did, so that nobody need look at it.
    pub is_whole: bool,
}

/// Returns the list for a `for` block, or for the first such loop inside it.
pub fn listing<'t>(liquid: &Liquid, scope: &Scope, block: &'t Block<'t>) -> Option<Listing> {
    let over = block.list()?.split_whitespace().next()?;
    if matches!(scope.value(over), Some(Term::Nil)) && block.branches.len() == 1 {
        return Some(Listing { markup: String::new(), is_whole: true });
    }
    let Some((choice, nodes)) = Choice::of_loop(liquid, scope, block) else {
        let inner =
            inner_loops(block).into_iter().find_map(|inner| listing(liquid, scope, inner))?;
        // An entry with markup of its own may ask for the outer loop's item.
        return inner.markup.ends_with("/>").then_some(Listing { is_whole: false, ..inner });
    };
    let has_words = words::has_own(block.written);
    let usual = |is_whole: bool| Some(Listing { markup: choice.list.markup(), is_whole });
    // Posts look best in totem's own entries.
    if choice.list.of.as_deref().is_none_or(|source| source == "_pages") {
        return usual(choice.is_exact && !has_words);
    }
    let rows = liquid.rows(&choice.list);
    if rows.is_empty() && !choice.list.is_of_data() {
        return Some(Listing { markup: String::new(), is_whole: true });
    }
    let entry =
        Entry { scope, item: block.variable()?, rows: &rows, is_of_data: choice.list.is_of_data() };
    match entry.markup(nodes) {
        Some(markup) if choice.is_exact => {
            Some(Listing { markup: choice.list.around(&markup), is_whole: true })
        }
        _ if choice.list.is_of_data() => None,
        _ => {
            let is_themes = includes(block.written).any(|name| table::lists(ENTRIES, name));
            usual(choice.is_exact && !has_words && is_themes)
        }
    }
}

/// Returns what takes the place of a loop that a theme's own pages have.
pub fn of_theme(liquid: &Liquid, scope: &Scope, block: &Block) -> Option<Listing> {
    let over = scope::paths(block.list()?).next()?;
    let mut signs = std::iter::once(over).chain(includes(block.written));
    let markup = match signs.find_map(|sign| table::look_up(LOOPS, sign))? {
        Loop::Groups(collection) => groups(liquid, over, collection)?,
        Loop::Links(start) => {
            let mut items = String::new();
            for name in scope.value(over)?.items()?.iter().filter_map(|item| item.as_text()) {
                let link = markup::link(Some(&format!("{start}{name}")), &markup::text(name));
                items += &format!("<li>{link}</li>\n");
            }
            format!("<ul>\n{items}</ul>")
        }
        Loop::Pages => List::of("_pages").in_reading_order().markup(),
        Loop::Papers => {
            template_tag::all(block.written).find(|tag| tag.name == "bibliography")?;
            papers::all(liquid.old)?
        }
        Loop::Nothing => String::new(),
    };
    Some(Listing { markup, is_whole: !words::has_own(block.written) })
}

/// Returns a heading and a list for each category of a collection that has documents. The setting
/// at `path` gives the categories' titles.
fn groups(liquid: &Liquid, path: &str, collection: &str) -> Option<String> {
    let documents = liquid.rows(&List::of(collection));
    let mut groups = Vec::new();
    for category in values::fields(liquid.site, path.strip_prefix("site.")?) {
        let mut own = documents.iter().filter_map(|document| values::text(document, &["category"]));
        if own.any(|name| name.eq_ignore_ascii_case(&category.key)) {
            let title = markup::text(values::text(&category.value, &["title"])?);
            let list = List::of(collection).tagged(&category.key).markup();
            groups.push(format!("<h2>{title}</h2>\n\n{list}"));
        }
    }
    Some(groups.join("\n\n"))
}

/// Returns the name of each template that a text includes, without its extension.
fn includes(text: &str) -> impl Iterator<Item = &str> {
    let tags = template_tag::all(text).filter(|tag| tag.name == "include");
    tags.filter_map(|tag| Some(split_extension(tag.rest.split_whitespace().next()?).0))
}

/// Returns the outermost `for` blocks inside a block.
fn inner_loops<'t>(block: &'t Block<'t>) -> Vec<&'t Block<'t>> {
    let mut found = Vec::new();
    for node in block.branches.iter().flat_map(|branch| &branch.nodes) {
        match node {
            Node::Block(inner) if inner.name == "for" => found.push(inner),
            Node::Block(inner) => found.extend(inner_loops(inner)),
            _ => {}
        }
    }
    found
}
