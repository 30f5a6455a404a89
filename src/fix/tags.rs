//! Finds the template tags of a source, and proposes a plain equivalent for those that have one.

use super::figure::figure;
use super::{Change, Intent, code};
use crate::conventions::references::{self, Reference};
use crate::conventions::template_tag;
use crate::conventions::template_tag::TemplateTag;
use crate::model::id::FileId;
use crate::model::sources::Sources;
use crate::syntax::samples;
use crate::text::url::{self, split_name};

/// The Liquid filters that only put the site's address before a path.
const ADDRESS_FILTERS: [&str; 4] =
    ["relative_url", "absolute_url", "prepend:site.baseurl", "prepend:site.url"];
const ADDRESS_ATTRIBUTES: [&str; 6] = ["href", "src", "srcset", "poster", "action", "data"];

/// One source whose template tags are looked for.
pub struct Finder<'a> {
    pub sources: &'a Sources,
    pub file: FileId,
    /// The source's content, below its front matter.
    pub text: &'a str,
    pub is_markdown: bool,
}

impl Finder<'_> {
    /// Returns the proposed changes in order, with none inside another.
    pub fn changes(&self) -> Vec<Change> {
        let (mut changes, guarded) = code::raw_pairs(self.text, self.is_markdown);
        let code = samples::find(self.text, self.is_markdown);
        let mut tags = template_tag::all(self.text)
            .filter(|tag| samples::at(&guarded, tag.range.start).is_none());
        while let Some(tag) = tags.next() {
            if tag.is_end || samples::at(&code, tag.range.start).is_some() {
                continue;
            }
            if tag.name != "highlight" {
                changes.extend(self.replacement(&tag).map(|new| self.change(&tag, new)));
            } else if let Some(end) = tags.find(|end| end.closes("highlight")) {
                changes.extend(code::highlight(self.text, self.is_markdown, &tag, &end));
            }
        }
        changes.sort_by_key(|change| change.tag.start);
        changes.dedup_by(|later, earlier| later.tag.start < earlier.tag.end);
        changes
    }

    fn change(&self, tag: &TemplateTag, new: String) -> Change {
        let range = tag.range.clone();
        // A block of HTML takes in the Markdown right below it, unless a blank line follows.
        let candidates = vec![(range.clone(), new.clone()), (range.clone(), format!("{new}\n"))];
        Change { tag: range, meaning: Intent::Html(new), candidates }
    }

    fn replacement(&self, tag: &TemplateTag) -> Option<String> {
        if let Some(reference) = Reference::in_tag(tag) {
            return self.path_to_source(tag, reference);
        }
        match tag.name {
            "site.baseurl" | "site.url" | "site.github.url" | "config.base_url"
                if tag.rest.is_empty() =>
            {
                self.site_address(tag).map(String::from)
            }
            "page.title" if tag.rest.is_empty() => Some("{PAGE_TITLE}".into()),
            "site.title" if tag.rest.is_empty() => Some("{SITE_TITLE}".into()),
            "get_url" => {
                let path = tag.arguments()?.first()?.1;
                Some(if path.starts_with(['@', '/']) { path.into() } else { format!("/{path}") })
            }
            "figure" => figure(tag),
            "" => filtered_path(tag.rest),
            _ => None,
        }
    }

    /// Returns what takes the place of a tag for the site's address. In a link, a path from the
    /// root will do. In text, the address itself is meant.
    fn site_address(&self, tag: &TemplateTag) -> Option<&'static str> {
        let before = &self.text[..tag.range.start];
        let after = &self.text[tag.range.end..];
        let previous = before.trim_end_matches('/').strip_suffix("}}");
        let previous = previous.and_then(|rest| rest.rsplit_once("{{"));
        if begins_address(previous.map_or(before, |(earlier, _)| earlier)) {
            return Some(if after.starts_with(['/', '{']) { "" } else { "/" });
        }
        if tag.name != "site.baseurl" {
            return Some("{SITE_URL}");
        }
        // After `{{ site.url }}`, the sub-path is dropped, since `{SITE_URL}` has it already.
        previous.filter(|(_, name)| name.trim() == "site.url").map(|_| "")
    }

    /// Returns the relative path from this file to the one that a tag names, if exactly one file
    /// has that name.
    fn path_to_source(&self, tag: &TemplateTag, reference: Reference) -> Option<String> {
        if reference.path.is_empty() {
            return Some(reference.suffix.into());
        }
        let found = reference.resolve(|name| {
            let files = self.sources.named(name, self.file);
            (!files.is_empty()).then_some(files)
        })?;
        let [file] = found[..] else { return None };
        let target = &*self.sources[file].key;
        // After a `/` that stays, the path has to begin at the root.
        let path = if self.text[..tag.range.start].ends_with('/') {
            target.into()
        } else {
            url::path_from(split_name(&self.sources[self.file].key).0, target)
        };
        Some(references::encode_for_link(&path) + reference.suffix)
    }
}

/// Whether the address of a link or a picture begins after this text.
fn begins_address(before: &str) -> bool {
    let before = before.trim_end_matches(' ');
    let unquoted = before.trim_end_matches(['"', '\'', '<']).trim_end_matches(' ');
    if let Some(attribute) = unquoted.strip_suffix('=') {
        let name = attribute.trim_end().rsplit(char::is_whitespace).next().unwrap_or_default();
        return ADDRESS_ATTRIBUTES.iter().any(|known| known.eq_ignore_ascii_case(name));
    }
    ["](", "]:", "url("].iter().any(|opening| unquoted.ends_with(opening))
}

/// Returns the path from the root for an expression such as `'/a.png' | relative_url`.
fn filtered_path(expression: &str) -> Option<String> {
    let (path, filters) = expression.split_once('|')?;
    let path = path.trim().strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    let is_plain =
        filters.split('|').all(|filter| ADDRESS_FILTERS.contains(&&*filter.replace(' ', "")));
    is_plain.then(|| format!("/{}", path.trim_start_matches('/').replace(' ', "%20")))
}
