//! Turns the links that name a source into links to its address, which stay true wherever it moves.

use std::ops::Range;

use foldhash::HashMap;

use super::plan::{Generator, Plan};
use super::source::Source;
use super::tags;
use crate::names::{HTML, MARKDOWN};
use crate::syntax::samples;
use crate::text::splice;
use crate::text::url::{self, split_extension, split_name};

/// Each address, by every name that a link may give for its source.
struct Addresses(HashMap<String, String>);

pub fn convert(plan: &mut Plan) {
    let addresses = Addresses::of(&plan.sources);
    for source in &mut plan.sources {
        let edits = match plan.generator {
            Generator::Zola => zola_links(source, &addresses),
            _ => tag_links(source, &addresses),
        };
        source.body = splice(&source.body, edits);
    }
}

impl Addresses {
    fn of(sources: &[Source]) -> Self {
        let mut known = HashMap::default();
        let mut by_name = HashMap::default();
        for source in sources {
            let Some(address) = &source.address else { continue };
            let address =
                format!("/{}", url::encode_path(address).replace('(', "%28").replace(')', "%29"));
            let key = key(&source.origin);
            by_name.entry(split_name(&key).1.to_owned()).or_insert(address.clone());
            known.insert(key, address);
        }
        by_name.extend(known);
        Self(by_name)
    }

    /// `written` counts from the folder of `from`, or from the top, or is only a name.
    fn find(&self, written: &str, from: &Source) -> Option<String> {
        let (path, suffix) = url::split_suffix(written);
        let beside = url::join(split_name(&from.origin).0, path).filter(|_| !path.starts_with('/'));
        let mut paths = beside.into_iter().chain([path.into(), format!("_posts/{path}")]);
        paths.find_map(|path| self.0.get(&key(&path))).map(|address| format!("{address}{suffix}"))
    }
}

/// A path with no extension, in which an index is its folder.
fn key(path: &str) -> String {
    let path = path.trim_matches('/').to_lowercase();
    let is_source = url::has_extension(&path, MARKDOWN) || url::has_extension(&path, HTML);
    let stem = if is_source { split_extension(&path).0 } else { &path };
    match split_name(stem) {
        (folder, "index" | "_index") => folder.into(),
        _ => stem.into(),
    }
}

/// `{{< ref "a.md" >}}` and `{% post_url a %}`.
fn tag_links(source: &Source, addresses: &Addresses) -> Vec<(Range<usize>, String)> {
    let mut edits = Vec::new();
    for tag in tags::active(source) {
        if ["ref", "relref", "post_url", "link"].contains(&tag.name)
            && let Some(&[("" | "path", written)]) = tag.arguments().as_deref()
            && !written.starts_with('#')
            && let Some(address) = addresses.find(written, source)
        {
            let start =
                tag.range.start - usize::from(source.body[..tag.range.start].ends_with('/'));
            edits.push((start..tag.range.end, address));
        }
    }
    edits
}

/// `@/blog/a.md`.
fn zola_links(source: &Source, addresses: &Addresses) -> Vec<(Range<usize>, String)> {
    let body = &source.body;
    if !body.contains("@/") {
        return Vec::new();
    }
    let code = samples::find(body, true);
    let mut edits = Vec::new();
    let mut passed = 0;
    for (start, _) in body.match_indices("@/") {
        let line = body[start..].lines().next().unwrap_or_default();
        let Some(length) = line.find(".md").map(|at| at + ".md".len()) else { continue };
        if start >= passed
            && samples::at(&code, start).is_none()
            && let Some(address) = addresses.find(&url::decode(&line[1..length]), source)
        {
            passed = start + length;
            edits.push((start..passed, address));
        }
    }
    edits
}
