//! Writes `![…](…)` as a picture, or as a player for a sound or a video.

use pulldown_cmark::Event;

use super::attributes::Attributes;
use super::render::{Events, Renderer};
use crate::text::{media_type, url};

/// The fixed units of CSS, each with its length in pixels.
const PIXELS_IN_UNIT: [(&str, f64); 7] = [
    ("px", 1.0),
    ("in", 96.0),
    ("inch", 96.0),
    ("cm", 96.0 / 2.54),
    ("mm", 96.0 / 25.4),
    ("pt", 96.0 / 72.0),
    ("pc", 16.0),
];
const RELATIVE_UNITS: [&str; 7] = ["%", "em", "rem", "ex", "ch", "vw", "vh"];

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

/// Rewrites a `width` or a `height` that has a unit, as Pandoc's `{width="3.1in"}` does. HTML takes
/// only pixels there, so a fixed length is converted, and a relative one becomes CSS.
pub fn convert_units(attributes: &mut Attributes) {
    for name in ["width", "height"] {
        let Some(written) = attributes.pairs.get(name).map(|value| value.trim().to_lowercase())
        else {
            continue;
        };
        let digits = written.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
        let Ok(number) = digits.trim().parse::<f64>() else { continue };
        let unit = &written[digits.len()..];
        if let Some((_, pixels)) = PIXELS_IN_UNIT.iter().find(|(known, _)| *known == unit) {
            attributes.set(name, &(number * pixels).round().to_string());
        } else if RELATIVE_UNITS.contains(&unit) {
            attributes.pairs.shift_remove(name);
            let own = attributes.pairs.get("style").map_or("", String::as_str);
            attributes.set("style", &format!("{name}:{number}{unit};{own}"));
        }
    }
}
