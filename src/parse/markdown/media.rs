//! Writes `![…](…)` as a picture, or as a player for a sound or a video.

use pulldown_cmark::Event;

use super::attributes::Attributes;
use super::render::{Events, Renderer};
use crate::text::{media_type, url};

/// Writes the element, and consumes the events of its label.
pub fn image<'a>(
    renderer: &mut Renderer<'a>,
    address: &str,
    title: &str,
    offset: usize,
    events: &mut impl Events<'a>,
) {
    let label = label(renderer, events);
    let sized = label.rsplit_once('|').and_then(|(alt, written)| Some((alt, size(written)?)));
    let (alt, size) = sized.unwrap_or((&label, Attributes::default()));
    let player = player(url::split_suffix(address).0);
    match player {
        Some(element) => {
            renderer.open_with_url(&format!("<{element} controls"), "src", address, title, offset);
            if !alt.is_empty() {
                renderer.html.push_attribute("aria-label", alt);
            }
        }
        None => {
            renderer.open_with_url("<img", "src", address, title, offset);
            renderer.html.push_attribute("alt", alt);
        }
    }
    for (name, value) in &size.pairs {
        renderer.html.push_attribute(name, value);
    }
    renderer.html.push(">");
    if let Some(element) = player {
        renderer.html.text.extend(["</", element, ">"]);
    }
}

/// Returns the text between the brackets, without its markup.
fn label<'a>(renderer: &Renderer<'a>, events: &mut impl Events<'a>) -> String {
    let mut label = String::new();
    let mut depth = 0;
    for (event, range) in events {
        match event {
            Event::End(_) if depth == 0 => break,
            Event::End(_) => depth -= 1,
            Event::Start(_) => depth += 1,
            Event::Text(text)
            | Event::Code(text)
            | Event::InlineHtml(text)
            | Event::InlineMath(text) => label.push_str(&renderer.mask.restore(&text, range)),
            _ => label.push(' '),
        }
    }
    label
}

/// Returns the element that plays this file, if it is a sound or a video.
pub fn player(path: &str) -> Option<&'static str> {
    let kind = media_type(path);
    ["audio", "video"].into_iter().find(|element| kind.starts_with(element))
}

/// Reads a size as Obsidian writes it after a `|`: `300` or `300x200`.
pub fn size(written: &str) -> Option<Attributes> {
    let mut attributes = Attributes::default();
    for (name, number) in ["width", "height"].into_iter().zip(written.trim().splitn(2, 'x')) {
        attributes.set(name, &number.parse::<u32>().ok()?.to_string());
    }
    Some(attributes)
}
