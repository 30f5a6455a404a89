//! Writes the HTML of one post for the feeds.

use crate::layout::render::urls::escape_url;
use crate::layout::render::{HtmlWriter, RenderMode, picture};
use crate::layout::site::Site;
use crate::model::compiled::Owner;
use crate::model::id::{Id, SectionId, SlotId};
use crate::model::markup::{Role, SlotKind, Syntax};
use crate::syntax::html::{self, Tag};
use crate::text::{escape, splice, url};

/// Returns the post's cover and its content, without the wrapper around them.
pub fn html(site: &Site, mode: &RenderMode, post: SectionId) -> String {
    let owner = Owner::Section(post);
    let mut writer = HtmlWriter::unshared(site, mode);
    if let Some(address) = cover_url(&writer, post) {
        writer.push(&[
            "<p><img src=\"",
            &escape_url(&address, Syntax::Attribute),
            "\" alt=\"\"></p>\n",
        ]);
    }
    writer.markup(owner, site.linked.compiled.sections[post].facts.content.clone());
    with_links_to_iframes(html::without_comments(writer.out), &site.word_in(owner, "open_embedded"))
}

/// Returns the URL of the post's `cover`, if the wrapper shows that and the content does not.
fn cover_url(writer: &HtmlWriter, post: SectionId) -> Option<String> {
    let linked = writer.site.linked;
    let owner = Owner::Section(post);
    let address = linked.catalog[post].properties.cover.as_ref()?;
    let slot = slot_in_wrapper(writer.site, post, address)?;
    if !picture::shows_cover(writer.site, owner, slot) {
        return None;
    }
    writer
        .urls
        .reference(&linked.links[owner].targets[slot], Role::Picture, address)
        .or(Some(address.clone()))
}

/// Returns the slot of the picture outside the content that was written as `address`.
fn slot_in_wrapper(site: &Site, post: SectionId, address: &str) -> Option<SlotId> {
    let markup = &site.linked.compiled.sections[post];
    let content = markup.facts.content.start.slot..markup.facts.content.end.slot;
    let found = markup.slots.entries().find(|(id, slot)| {
        matches!(slot.kind, SlotKind::Url(Role::Picture, _))
            && !content.contains(&id.index())
            && escape::decode(slot.span.of(&markup.text)) == address
    });
    found.map(|(id, _)| id)
}

/// Adds a link after each `<iframe>`, since most feed readers remove those. `words` are the text
/// of a link to one that has no title.
fn with_links_to_iframes(content: String, words: &str) -> String {
    if !content.contains("<iframe") && !content.contains("<IFRAME") {
        return content;
    }
    let tokens = html::tokenise(&content);
    let mut links = Vec::new();
    // The content of an `<iframe>` is raw text, so its end tag is the very next token.
    for end in 1..tokens.list.len() {
        let after = tokens.list[end].span.end();
        let link = link_to_iframe(&tokens.tag(&content, end - 1), words);
        links.extend(link.map(|link| (after..after, link)));
    }
    splice(&content, links)
}

fn link_to_iframe(tag: &Tag, words: &str) -> Option<String> {
    if !tag.opens("iframe") || tag.has("hidden") {
        return None;
    }
    let address = tag.get("src")?;
    url::web_address(address.trim())?;
    let title = tag.get("title").filter(|title| !title.trim().is_empty());
    let text = title.map_or(words.into(), escape::text);
    Some(format!(" <a href=\"{}\">{text}</a>", escape::attribute(address.trim())))
}
