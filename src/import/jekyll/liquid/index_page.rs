//! Knows a page whose Liquid makes nothing but an index of tags or posts, as themes' own pages do.
//! totem has such an index itself, so the page keeps only its text, and gets the layout for it.

use super::tree::{self, Node};
use crate::conventions::template_tag::{self, TemplateTag};
use crate::import::source::{Source, is_home};
use crate::import::themes::table::{self, INDEX_PAGES};
use crate::import::words;

/// Takes the Liquid out of the page if it is such an index.
pub fn simplify(page: &mut Source) {
    // Liquid between `raw` marks is text for readers, which no index has.
    if page.is_post() || !template_tag::raw_pairs(&page.body).is_empty() {
        return;
    }
    let values = Vec::from_iter(template_tag::all(&page.body).filter_map(|tag| value_in(&tag)));
    let Some(layout) = values.iter().find_map(|value| table::look_up(INDEX_PAGES, value)) else {
        return;
    };
    let Some(nodes) = tree::parse(&page.body) else { return };
    let (text, liquid): (Vec<&Node>, Vec<&Node>) =
        nodes.iter().partition(|node| template_tag::all(node.written()).next().is_none());
    // An index of posts has a theme's words such as "min read". An index of tags has none, and
    // beside a list of all posts it is only a part of its page.
    let is_index = if layout == "posts" {
        values.iter().any(|value| ["site.posts", "paginator.posts"].contains(value))
    } else {
        !values.contains(&"site.posts")
            && !liquid.iter().any(|node| words::has_own(node.written()))
            && !page.address.as_deref().is_some_and(is_home)
    };
    if !is_index {
        return;
    }
    let text: String = text.iter().map(|node| node.written()).collect();
    page.body = if words::count(&text) == 0 { String::new() } else { text };
    page.set("layout", layout);
}

/// Returns the value that a tag shows, goes over, assigns or groups by, without its filters.
fn value_in<'t>(tag: &TemplateTag<'t>) -> Option<&'t str> {
    let expression = match tag.name {
        "for" => tag.rest.split_once(" in ")?.1,
        "assign" => tag.rest.split_once('=')?.1,
        "include" => tag.arguments()?.into_iter().find(|(name, _)| *name == "field")?.1,
        // A name with a bracket after it, as in `site.tags[tag]`, is only one of the tags.
        name if !tag.rest.starts_with('[') => name,
        _ => return None,
    };
    let value = expression.split('|').next()?.split_whitespace().next()?;
    // A bare `tags` is the page's own variable, unless it is a field's name.
    (tag.name == "include" || value.contains('.')).then_some(value)
}
