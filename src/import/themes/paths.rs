//! Rewrites the paths of pictures and videos that the old theme or generator completed by itself.

use std::collections::BTreeMap;
use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::table::Theme;
use crate::import::plan::{Generator, Plan};
use crate::import::source::Source;
use crate::import::values;
use crate::syntax::{html, samples};
use crate::text::{splice, url};

/// Rewrites those paths in every source.
pub fn apply(plan: &mut Plan) {
    let host = values::text(&plan.setup.settings, &["cdn", "img_cdn"]).unwrap_or_default();
    for source in &mut plan.sources {
        if plan.setup.theme == Some(Theme::Chirpy) {
            add_prefix(source, host);
        } else if plan.generator == Generator::Hugo && source.body.contains("assets/") {
            rewrite(source, |path| in_assets(&plan.optional_files, path));
        }
    }
}

/// Puts Chirpy's host for media and the source's `media_subpath` before each path.
fn add_prefix(source: &mut Source, host: &str) {
    let folder =
        values::text(&source.front_matter, &["media_subpath", "img_path"]).unwrap_or_default();
    let (host, folder) = if url::is_absolute(folder) { (folder, "") } else { (host, folder) };
    let prefix = format!("{}/{}", host.trim_end_matches('/'), folder.trim_matches('/'));
    let complete = |path: &str| {
        let whole = format!("{}/{}", prefix.trim_end_matches('/'), url::from_root(path));
        (!url::is_absolute(path) && !path.starts_with('{')).then_some(whole)
    };
    let cover = values::text(&source.front_matter, &["image.path", "image.src", "image"]);
    if let Some(cover) = cover.and_then(complete) {
        source.set("cover", &cover);
    }
    if prefix != "/" {
        rewrite(source, complete);
    }
}

/// Returns the address of the file in Hugo's `assets` that a path such as `../assets/a.png` names.
fn in_assets(optional_files: &BTreeMap<String, String>, path: &str) -> Option<String> {
    let inner = url::from_root(path).strip_prefix("assets/")?;
    optional_files.contains_key(&*url::decode(inner)).then(|| format!("/{inner}"))
}

/// Replaces the path of each picture and video for which `new_path` gives another.
fn rewrite(source: &mut Source, new_path: impl Fn(&str) -> Option<String>) {
    let body = &source.body;
    let mut ranges = in_html(&samples::blanked(body, &samples::find(body, source.is_markdown())));
    if source.is_markdown() {
        ranges.extend(in_markdown(body));
    }
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|later, earlier| later.start < earlier.end);
    let edits =
        ranges.into_iter().filter_map(|range| Some((range.clone(), new_path(&body[range])?)));
    source.body = splice(body, edits);
}

fn in_html(text: &str) -> Vec<Range<usize>> {
    let tokens = html::tokenise(text);
    let mut ranges = Vec::new();
    for tag in tokens.tags(text) {
        if ["img", "video", "audio", "source"].iter().any(|name| tag.opens(name)) {
            let given = ["src", "poster"].into_iter().filter_map(|name| tag.attribute(name));
            ranges.extend(given.map(|attribute| attribute.value.range()));
        }
    }
    ranges
}

fn in_markdown(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    for (event, range) in Parser::new(text).into_offset_iter() {
        if let Event::Start(Tag::Image { dest_url, .. }) = event
            && let Some((label, rest)) = text[range.clone()].rsplit_once("](")
            && let Some(offset) = rest.find(&*dest_url).filter(|_| !dest_url.is_empty())
        {
            let start = range.start + label.len() + "](".len() + offset;
            ranges.push(start..start + dest_url.len());
        }
    }
    ranges
}
