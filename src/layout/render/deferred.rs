//! Keeps a closed section of the stack from fetching its pictures and iframes.
//!
//! With scripting off, browsers ignore `loading="lazy"`. But they never fetch a picture that the
//! CSS of a hidden element names. So for such a reader the `<img>` gets one blank pixel, and CSS
//! shows the real picture once the section opens.

use std::ops::Range;

use super::urls::escape_url;
use super::{HtmlWriter, RenderMode};
use crate::layout::site::Site;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::SlotId;
use crate::model::markup::{Role, SlotKind, Syntax};
use crate::model::pictures::Purpose;
use crate::syntax::html::{self, Tag};
use crate::text::{escape, splice, url};

/// A GIF of one transparent pixel, as a `data:` URL.
pub const BLANK_PIXEL: &str =
    "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==";

/// The media query for readers with no scripts. Without `screen`, Firefox would print the `alt`
/// text.
const NO_SCRIPTS: &str = "screen and (scripting:none)";

/// The width that is claimed for a picture of unknown size. Any will do, as long as `srcset` and
/// `sizes` name the same one.
const NOMINAL_WIDTH: u32 = 1000;

/// Whether the pictures and iframes of this markup wait until their section is opened.
pub fn applies(site: &Site, owner: Owner) -> bool {
    let may_be_closed = owner.section().is_some_and(|section| section != HOME);
    let is_single = site.is_stack() && !site.cx.settings.layout.embeds_files();
    may_be_closed && is_single && site.cx.settings.has_theme()
}

/// Returns the deferred form of the element in a [`SlotKind::Media`], or `None` if it stays as it
/// is.
pub fn render(
    writer: &HtmlWriter,
    owner: Owner,
    id: SlotId,
    address: Option<SlotId>,
) -> Option<String> {
    if !matches!(writer.mode, RenderMode::Stack) || !applies(writer.site, owner) {
        return None;
    }
    let element = writer.inside(owner, id);
    let tokens = html::tokenise(&element);
    tokens.list.first()?;
    let tag = tokens.tag(&element, 0);
    if tag.opens("iframe") {
        iframe(writer.site, owner, &tag)
    } else {
        picture(writer, owner, address, &tag)
    }
}

/// Returns an iframe that a reader with no scripts gets as a link instead.
///
/// One `<noscript>` opens a comment before the iframe, and another closes it afterwards. With
/// scripting on, a browser reads neither, and shows the iframe. A script blocker may show each by
/// itself, so the second has `<!-->`, which both ends a comment and is an empty one.
fn iframe(site: &Site, owner: Owner, tag: &Tag) -> Option<String> {
    let address = tag.get("src")?;
    url::web_address(&address)?;
    let is_sensitive = site.css.neighbours().is_some_and(|known| known.matter_to_iframe(tag));
    if is_sensitive || tag.has("hidden") || tag.has("srcdoc") || ends_comment(tag.text) {
        return None;
    }
    let title = tag.get("title").filter(|title| !title.trim().is_empty());
    let words = title.map_or(site.word_in(owner, "open_embedded"), escape::attribute);
    let link = format!("<a class=\"embedded\" href=\"{}\">{words}</a>", escape::attribute(address));
    Some(format!("<noscript>{link}<!--</noscript>{}<noscript><!--></noscript>", tag.text))
}

/// Whether the HTML has a mark that would end or disturb a comment around it.
fn ends_comment(html: &str) -> bool {
    ["-->", "--!>", "<!--"].iter().any(|mark| html.contains(mark))
}

/// Returns an `<img>` that gives a reader with no scripts the blank pixel, and names the real
/// picture for CSS.
fn picture(
    writer: &HtmlWriter,
    owner: Owner,
    address: Option<SlotId>,
    tag: &Tag,
) -> Option<String> {
    let source = tag.get("src")?;
    let source = source.trim();
    if source.is_empty() || source.starts_with("data:") {
        return None;
    }
    let shown = lightest_copy(writer, owner, address).unwrap_or_else(|| source.into());
    let property = format!("--totem-src:url({})", escape_url(&shown, Syntax::StyleAttribute));
    if may_wrap(writer.site, owner, tag) {
        let stub = format!("<source media=\"{NO_SCRIPTS}\" srcset=\"{BLANK_PIXEL}\">");
        return Some(format!("<picture style=\"{property}\">{stub}{}</picture>", tag.text));
    }
    // A script may set this picture's `src`, and a `srcset` would win over that.
    let is_named = tag.has("id") || tag.has("class") || tag.has("name");
    let is_swapped = writer.site.linked.links[owner].swaps_pictures && is_named;
    if is_swapped { None } else { unwrapped(tag, source, &property) }
}

/// Returns the URL of the picture's widest WebP copy, which is lighter than the original.
fn lightest_copy(writer: &HtmlWriter, owner: Owner, address: Option<SlotId>) -> Option<String> {
    let linked = writer.site.linked;
    let address = address.filter(|address| linked.is_settled(owner, *address))?;
    let SlotKind::Url(Role::Picture, _) = linked.compiled.markup(owner).slots[address].kind else {
        return None;
    };
    let file = linked.links[owner].targets[address].file()?;
    let copy = writer.site.pictures.widest(file, Purpose::Page)?;
    Some(writer.urls.path_url(&copy.path))
}

/// Whether a `<picture>` can stand around the tag without changing which CSS rules match.
fn may_wrap(site: &Site, owner: Owner, tag: &Tag) -> bool {
    let has_own_styles = !site.linked.compiled.markup(owner).facts.style_scopes.is_empty();
    !has_own_styles && site.css.neighbours().is_some_and(|known| !known.matter_to_picture(tag))
}

/// Returns the `<img>` with the blank pixel in its own `srcset`. That needs no `<picture>` around
/// it, but rules out `sizes="auto"`.
fn unwrapped(tag: &Tag, source: &str, property: &str) -> Option<String> {
    let plain = || format!("{} {NOMINAL_WIDTH}w", url::encode_written(source).replace(' ', "%20"));
    let candidates = tag.get("srcset").map_or_else(plain, String::from);
    let sizes = tag.get("sizes").map_or(format!("{NOMINAL_WIDTH}px"), String::from);
    let style = escape::attribute(tag.get("style").unwrap_or_default());
    // The pixel claims to be 9 wide and is shown at 1px, so it is sharp enough for any screen to
    // choose.
    let added = format!(
        " srcset=\"{BLANK_PIXEL} 9w, {}\" sizes=\"(scripting:none) 1px, {}\" style=\"{property};{style}\"",
        escape::attribute(candidates),
        sizes.trim_start_matches("auto, "),
    );
    let mut edits: Vec<(Range<usize>, &str)> = ["srcset", "sizes", "style"]
        .into_iter()
        .filter_map(|name| tag.attribute(name))
        .map(|old| (tag.text[..old.name.start()].trim_end().len()..old.end(), ""))
        .collect();
    edits.sort_by_key(|(range, _)| range.start);
    edits.push((tag.attributes_end()..tag.attributes_end(), &added));
    Some(splice(tag.text, edits))
}
