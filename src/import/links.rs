//! Turns the links that name a source into links to its address, which stay true wherever it moves.

use foldhash::HashMap;

use super::plan::{Generator, Plan};
use super::source::Source;
use super::tags;
use crate::conventions::references::{self, Reference};
use crate::names::{HTML, MARKDOWN};
use crate::syntax::samples;
use crate::text::url::{self, split_extension, split_name};
use crate::text::{Replacement, splice};

/// The old address of each source, by every name that a link may give for the source.
struct Addresses(HashMap<String, String>);

/// Rewrites those links in every source.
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
            let address = format!("/{}", references::encode_for_link(address));
            let key = key(&source.origin);
            by_name.entry(split_name(&key).1.to_owned()).or_insert(address.clone());
            known.insert(key, address);
        }
        by_name.extend(known);
        Self(by_name)
    }

    /// Returns the address of the source that a reference in the source `from` names.
    fn find(&self, reference: Reference, from: &Source) -> Option<String> {
        let address = reference.resolve(|path| self.look_up(path, from))?;
        Some(format!("{address}{}", reference.suffix))
    }

    /// `path` counts from the folder of `from` or from the top, or is only a file's name.
    fn look_up(&self, path: &str, from: &Source) -> Option<&String> {
        let beside = url::join(split_name(&from.origin).0, path).filter(|_| !path.starts_with('/'));
        beside.and_then(|beside| self.0.get(&key(&beside))).or_else(|| self.0.get(&key(path)))
    }
}

/// Returns a path as it is looked up: in lower case, with no extension, and with an index as its
/// folder.
fn key(path: &str) -> String {
    let path = path.trim_matches('/').to_lowercase();
    let is_source = url::has_extension(&path, MARKDOWN) || url::has_extension(&path, HTML);
    let stem = if is_source { split_extension(&path).0 } else { &path };
    match split_name(stem) {
        (folder, "index" | "_index") => folder.into(),
        _ => stem.into(),
    }
}

/// Returns the edits for tags such as `{{< ref "a.md" >}}` and `{% post_url a %}`.
fn tag_links(source: &Source, addresses: &Addresses) -> Vec<Replacement> {
    let mut edits = Vec::new();
    for tag in tags::active(source) {
        // A further argument may ask for another language or format, whose address would differ.
        if let Some(reference) = Reference::in_tag(&tag)
            && (reference.path == tag.rest
                || matches!(tag.arguments().as_deref(), Some([("" | "path", _)])))
            && !reference.path.is_empty()
            && let Some(address) = addresses.find(reference, source)
        {
            let start =
                tag.range.start - usize::from(source.body[..tag.range.start].ends_with('/'));
            edits.push((start..tag.range.end, address));
        }
    }
    edits
}

/// Returns the edits for Zola's links such as `@/blog/a.md`.
fn zola_links(source: &Source, addresses: &Addresses) -> Vec<Replacement> {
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
            && let Some(address) =
                addresses.find(Reference::new(&url::decode(&line[1..length])), source)
        {
            passed = start + length;
            edits.push((start..passed, address));
        }
    }
    edits
}
