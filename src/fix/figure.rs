//! Rewrites Hugo's `figure` shortcode as plain HTML.

use crate::conventions::template_tag::TemplateTag;
use crate::text::{escape, url};

const ARGUMENTS: [&str; 10] =
    ["src", "alt", "caption", "title", "link", "width", "height", "class", "loading", "target"];

/// Returns the `<figure>`. It is `None` if the tag has an argument that HTML has no place for, or
/// Markdown in its caption.
pub fn figure(tag: &TemplateTag) -> Option<String> {
    let arguments =
        tag.arguments().filter(|all| all.iter().all(|(name, _)| ARGUMENTS.contains(name)))?;
    if tag.rest.contains("\\\"") {
        return None;
    }
    let get = |name: &str| {
        arguments
            .iter()
            .find(|(own, _)| *own == name)
            .map(|(_, value)| escape::attribute(htmlize::unescape(*value)))
    };
    let attribute = |written: &str, name: &str| {
        get(name).map(|value| format!(" {written}=\"{value}\"")).unwrap_or_default()
    };
    let caption = Vec::from_iter(
        [get("title"), get("caption")].into_iter().flatten().filter(|text| !text.is_empty()),
    )
    .join(": ");
    let sizes: String =
        ["width", "height", "loading"].iter().map(|name| attribute(name, name)).collect();
    let mut picture = format!(
        "<img src=\"{}\" alt=\"{}\"{sizes}>",
        get("src")?,
        get("alt").or(get("caption")).unwrap_or_default()
    );
    if let Some(link) = get("link") {
        let mark = if url::web_address(&link).is_some() { " {EXT_LINK}" } else { "" };
        picture =
            format!("<a href=\"{link}\"{}{mark}>{picture}</a>", attribute("target", "target"));
    }
    let is_plain =
        !caption.contains(['*', '`']) && !caption.contains("](") && !caption.contains("&lt;");
    let caption =
        if caption.is_empty() { caption } else { format!("<figcaption>{caption}</figcaption>") };
    is_plain.then(|| format!("<figure{}>{picture}{caption}</figure>", attribute("class", "class")))
}
