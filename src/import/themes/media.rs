//! Writes the pictures, videos and sounds that themes' shortcodes and keys showed.

use unicode_normalization::UnicodeNormalization;

use super::calls::{Rewrite, Use};
use super::table::{self, FILE_FOLDERS, PLAYERS};
use crate::import::markup::{self, attribute};
use crate::import::old_site::OldSite;
use crate::import::plan::Generator;
use crate::import::values;
use crate::read::field::Value;
use crate::text::media_type;
use crate::text::url::{self, split_name};

/// The width in pixels of a person's picture.
pub const PORTRAIT_WIDTH: &str = "160";

/// Returns the address of a file that a Jekyll theme was given. Each counts a path from the site's
/// root or from a folder of its own, and never from the page.
pub fn address(old: &OldSite, generator: Generator, path: &str) -> String {
    if generator != Generator::Jekyll || url::is_absolute(path) {
        return path.into();
    }
    let inner = url::from_root(path);
    // A name from a Mac may have its accents as characters of their own.
    let spellings = [inner.to_owned(), inner.nfd().collect(), inner.nfc().collect()];
    let holds_file =
        |folder: &&str| spellings.iter().any(|name| old.files.contains(&format!("{folder}{name}")));
    let folder = FILE_FOLDERS.into_iter().find(holds_file);
    format!("/{}{inner}", folder.unwrap_or_default())
}

/// Returns the player for a provider's video. Some plugins take its whole address for the id.
pub fn player(provider: &str, written: &str) -> Option<Rewrite> {
    let (path, query) = url::split_suffix(written);
    let in_query = query.split(['?', '&']).find_map(|pair| pair.strip_prefix("v="));
    let id = in_query.unwrap_or(split_name(path.trim_end_matches('/')).1);
    let (provider, id) = match id.strip_prefix("av") {
        Some(number) if provider == "bilibili" => ("bilibili-av", number),
        _ => (provider, id),
    };
    Some(Rewrite::Player { provider: table::look_up(PLAYERS, provider)?, id: id.into() })
}

/// Returns the player for a provider's id, for a file, or for the address of an embedded player.
pub fn video(shortcode: &Use) -> Option<Rewrite> {
    let call = shortcode.call;
    if let Some(provider) = call.get("provider") {
        return player(provider, call.get("id")?);
    }
    let written = call.get("src path url arg0")?;
    let is_file = media_type(url::split_suffix(written).0).starts_with("video/");
    if is_file || !url::is_absolute(written) {
        return file_player(shortcode, "video");
    }
    let title = call.get("title").or(url::web_address(written));
    let player = iframe(&attribute("src", Some(written)), title.unwrap_or_default());
    Some(captioned(&player, call.get("caption")))
}

/// Returns the `<iframe>` for a video. `source` is its `src` attribute.
pub fn iframe(source: &str, title: &str) -> String {
    let style = "width: 100%; aspect-ratio: 16 / 9; border: 0";
    let title = attribute("title", Some(title));
    format!("<iframe{source}{title} style=\"{style}\" allowfullscreen></iframe>")
}

/// Returns a `<video>` or an `<audio>` for a file.
pub fn file_player(shortcode: &Use, element: &str) -> Option<Rewrite> {
    let source = attribute("src", Some(&shortcode.address("src path url arg0")?));
    let poster = attribute("poster", shortcode.address("poster").as_deref());
    let player = format!("<{element}{source}{poster} controls></{element}>");
    Some(captioned(&player, shortcode.call.get("caption title")))
}

fn captioned(html: &str, caption: Option<&str>) -> Rewrite {
    Rewrite::Block(figure_around(html, &markup::from_markdown_line(caption.unwrap_or_default())))
}

fn figure_around(html: &str, caption: &str) -> String {
    if caption.is_empty() {
        return format!("<figure>{html}</figure>");
    }
    format!("<figure>{html}<figcaption>{caption}</figcaption></figure>")
}

/// Returns a picture with its caption and its credit.
pub fn figure(shortcode: &Use) -> Option<Rewrite> {
    let call = shortcode.call;
    let source = shortcode.address("src path image_path url arg0")?;
    // Hugo shows the title above the caption. Jekyll's themes make a tooltip of it.
    let (tooltip, heading) = match shortcode.generator {
        Generator::Jekyll => (call.get("title"), None),
        _ => (None, call.get("title")),
    };
    let mut picture = format!("<img{}", attribute("src", Some(&source)));
    picture += &attribute("alt", Some(call.get("alt").or(tooltip).unwrap_or_default()));
    picture += &attribute("title", tooltip);
    for side in ["width", "height"] {
        picture += &attribute(side, call.get(side).filter(|size| *size != "auto"));
    }
    let picture = markup::link(call.get("link href"), &(picture + ">"));
    let credit = call.get("attr").map(markup::from_markdown_line);
    let caption = [
        heading.map(|title| format!("<strong>{}</strong>", markup::text(title))),
        call.get("caption").map(markup::from_markdown_line),
        credit.map(|credit| markup::link(call.get("attrlink"), &credit)),
    ];
    let caption = Vec::from_iter(caption.into_iter().flatten()).join(" ");
    if caption.is_empty() {
        return Some(Rewrite::Inline(picture));
    }
    Some(Rewrite::Block(figure_around(&picture, &caption)))
}

/// Returns the pictures or the cards that are listed under a key of the front matter.
pub fn cards(shortcode: &Use, key: &str) -> Option<Rewrite> {
    let items = values::list(&shortcode.source.front_matter, &key.to_lowercase());
    let mut cards = Vec::from_iter(items.iter().map(|item| card(shortcode, item)));
    let caption = shortcode.call.get("caption").map(markup::from_markdown_line);
    cards.extend(caption.map(|caption| format!("<p>{caption}</p>")));
    (!items.is_empty()).then(|| Rewrite::Block(cards.join("\n")))
}

fn card(shortcode: &Use, item: &Value) -> String {
    let text = |key: &str| values::text(item, &[key]);
    let located = |path: &str| address(shortcode.old, shortcode.generator, path);
    let target = text("url").map(located);
    let mut picture = String::new();
    if let Some(path) = text("image_path") {
        let alt = attribute("alt", Some(text("alt").unwrap_or_default()));
        picture = format!("<img{}{alt}>", attribute("src", Some(&located(path))));
    }
    let title = text("title").map(markup::from_markdown_line).unwrap_or_default();
    let Some(excerpt) = text("excerpt") else {
        return figure_around(&markup::link(target.as_deref(), &picture), &title);
    };
    let mut card = String::new();
    if !picture.is_empty() {
        let caption = markup::from_markdown_line(text("image_caption").unwrap_or_default());
        card += &figure_around(&picture, &caption);
    }
    if !title.is_empty() {
        card += &format!("<h2>{}</h2>", markup::link(target.as_deref(), &title));
    }
    card + &format!("<p>{}</p>", markup::from_markdown_line(excerpt))
}

impl Use<'_> {
    /// Returns the address of the file that the first of these arguments names.
    fn address(&self, names: &str) -> Option<String> {
        Some(address(self.old, self.generator, self.call.get(names)?))
    }
}
