//! `lint --fix` for the template tags that have one plain equivalent. No other byte changes.

use std::ops::Range;

use super::figure::figure;
use crate::model::id::FileId;
use crate::model::sources::Sources;
use crate::names::MARKDOWN;
use crate::syntax::template_tag::TemplateTag;
use crate::syntax::{samples, template_tag};
use crate::text::url::{has_extension, split_name};
use crate::text::{escape, url};

/// A stretch of the text, and what stands in its place.
type Change = (Range<usize>, String);

pub struct Rewriter<'a> {
    sources: &'a Sources,
    file: FileId,
    /// As it is saved, with its own line ends.
    text: &'a str,
    is_markdown: bool,
    line_end: &'static str,
}

impl<'a> Rewriter<'a> {
    pub fn new(sources: &'a Sources, file: FileId, text: &'a str) -> Self {
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        Self {
            sources,
            file,
            text,
            is_markdown: has_extension(&sources[file].key, MARKDOWN),
            line_end,
        }
    }

    /// The new text, and how many tags were rewritten.
    pub fn run(&self) -> (String, usize) {
        let (mut text, mut copied, mut count) = (String::new(), 0, 0);
        let mut changes = self.changes();
        changes.sort_by_key(|(range, _)| range.start);
        for (range, new) in changes {
            if range.start >= copied {
                text.extend([
                    &self.text[std::mem::replace(&mut copied, range.end)..range.start],
                    &new,
                ]);
                count += 1;
            }
        }
        (text + &self.text[copied..], count)
    }

    fn changes(&self) -> Vec<Change> {
        // A marker before a fence on its line would hide that fence.
        let (pairs, mut bare) = (template_tag::raw_pairs(self.text), self.text.to_owned());
        for marker in pairs.iter().flat_map(|(opening, closing)| [opening, closing]) {
            bare.replace_range(marker.clone(), &"\n".repeat(marker.len()));
        }
        let (code, guarded_code) =
            (samples::find(self.text, self.is_markdown), samples::find(&bare, self.is_markdown));
        let (mut changes, mut guarded): (Vec<Change>, Vec<Range<usize>>) = Default::default();
        for (opening, closing) in pairs {
            let is_in_code = samples::at(&code, opening.start).is_some();
            if is_in_code && !samples::holds_pair(&code, self.text, &opening, &closing) {
                continue;
            }
            // Outside code, what the markers guarded must not turn into a tag.
            let inner = opening.end..closing.start;
            let tags = self.text[inner.clone()].match_indices('{').map(|(at, _)| inner.start + at);
            let is_bare = |at: &usize| {
                !is_in_code
                    && samples::at(&guarded_code, *at).is_none()
                    && self.text[at + 1..].starts_with(['{', '%'])
            };
            changes.extend(tags.filter(is_bare).map(|at| (at..at + 1, "&#123;".into())));
            changes.extend([self.removal(opening), self.removal(closing)]);
            guarded.push(inner);
        }
        let body = crate::read::front_matter::parse(
            &self.sources[self.file].path,
            &self.text.replace("\r\n", " \n"),
        )
        .map_or(0, |(_, start)| start);
        let is_live = |tag: &TemplateTag| {
            tag.range.start >= body && samples::at(&guarded, tag.range.start).is_none()
        };
        let mut tags = template_tag::all(self.text).filter(is_live).peekable();
        while let Some(tag) = tags.next() {
            if samples::at(&code, tag.range.start).is_some() {
                continue;
            }
            if tag.name != "highlight" {
                changes.extend(
                    self.replacement(&tag, tags.peek()).map(|new| self.with_place(&tag, new)),
                );
            } else if let Some(end) =
                tags.find(|end| end.name == "endhighlight" || end.name == "/highlight")
            {
                changes.extend(self.fence(&tag, &end));
            }
        }
        changes
    }

    /// Takes out a marker, and its line if it is alone there.
    fn removal(&self, marker: Range<usize>) -> Change {
        let (before, after) = (
            self.text[..marker.start].trim_end_matches([' ', '\t']),
            self.text[marker.end..].trim_start_matches([' ', '\t']),
        );
        match after
            .strip_prefix(self.line_end)
            .filter(|_| before.is_empty() || before.ends_with('\n'))
        {
            Some(next) => (before.len()..self.text.len() - next.len(), String::new()),
            None => (marker, String::new()),
        }
    }

    fn with_place(&self, tag: &TemplateTag, new: String) -> Change {
        // A block of HTML would take in the Markdown right below it.
        let next = self.text[tag.range.end..]
            .strip_prefix(self.line_end)
            .and_then(|rest| rest.lines().next());
        let needs_gap = self.is_markdown
            && new.starts_with("<figure")
            && next.is_some_and(|line| !line.trim().is_empty());
        (tag.range.clone(), new + if needs_gap { self.line_end } else { "" })
    }

    fn replacement(&self, tag: &TemplateTag, next: Option<&TemplateTag>) -> Option<String> {
        let (before, after) = (&self.text[..tag.range.start], &self.text[tag.range.end..]);
        let is_address = before.trim_end_matches(' ').ends_with(['(', '"', '\'', '=', ':', '}'])
            || before.ends_with("}}/");
        let first = || Some(tag.arguments()?.first()?.1);
        match tag.name {
            "post_url" | "link" | "ref" | "relref" => self.source(first()?, before),
            "site.baseurl" | "site.url" | "site.github.url" | "config.base_url"
                if tag.rest.is_empty() && is_address =>
            {
                let is_continued = after.starts_with('/')
                    || next.is_some_and(|next| next.range.start == tag.range.end);
                Some(if is_continued { "" } else { "/" }.into())
            }
            "site.url" | "config.base_url" if tag.rest.is_empty() => Some("{SITE_URL}".into()),
            "page.title" | "site.title" if tag.rest.is_empty() => {
                Some(format!("{{{}}}", tag.name.to_uppercase().replace('.', "_")))
            }
            "get_url" => Some(first()?).map(|path| {
                if path.starts_with(['@', '/']) { path.into() } else { format!("/{path}") }
            }),
            "figure" => figure(tag),
            "" => {
                let (path, filters) = tag.rest.split_once('|')?;
                let is_plain = |filter: &str| {
                    matches!(
                        &*filter.replace(' ', ""),
                        "relative_url"
                            | "absolute_url"
                            | "prepend:site.baseurl"
                            | "prepend:site.url"
                    )
                };
                let path = path.trim().strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
                filters
                    .split('|')
                    .all(is_plain)
                    .then(|| format!("/{}", path.trim_start_matches('/').replace(' ', "%20")))
            }
            _ => None,
        }
    }

    /// The way from this file to the one that a tag names, if just one has that name.
    fn source(&self, written: &str, before: &str) -> Option<String> {
        let (name, suffix) = url::split_suffix(written);
        if name.is_empty() {
            return Some(suffix.into());
        }
        // Hugo's paths begin with a section, whose folder `_posts` has taken the place of.
        let names =
            [name, name.trim_start_matches('/').split_once('/').map_or(name, |(_, rest)| rest)];
        let found = names
            .iter()
            .map(|name| self.sources.named(name, self.file))
            .find(|found| !found.is_empty())?;
        let [file] = found[..] else { return None };
        let (target, own) = (&*self.sources[file].key, split_name(&self.sources[self.file].key).0);
        let shared =
            own.split('/').zip(split_name(target).0.split('/')).take_while(|(a, b)| a == b).count();
        let relative = "../".repeat(own.split('/').count() - shared)
            + target.splitn(shared + 1, '/').last()?;
        // After a `/` that stays, the path has to begin at the root.
        Some(
            url::encode_path(if before.ends_with('/') { target } else { &relative })
                .replace('(', "%28")
                .replace(')', "%29")
                + suffix,
        )
    }

    fn fence(&self, start: &TemplateTag, end: &TemplateTag) -> Option<Change> {
        let language = start.arguments()?.first().map_or("", |(_, language)| language);
        let mut code = self.text[start.range.end..end.range.start].to_owned();
        let inner = Rewriter { text: &code, ..*self };
        let markers: Vec<Change> = template_tag::raw_pairs(&code)
            .into_iter()
            .flat_map(|(a, b)| [inner.removal(a), inner.removal(b)])
            .collect();
        markers.into_iter().rev().for_each(|(range, _)| code.replace_range(range, ""));
        let ticks =
            "`".repeat(code.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
        let (precedes, follows) = (
            has_text(self.text[..start.range.start].chars().rev()),
            has_text(self.text[end.range.end..].chars()),
        );
        let is_inline = precedes || follows;
        let gap = |is_needed: bool| if is_needed { self.line_end } else { "" };
        let new = match (self.is_markdown, is_inline && !code.contains('\n')) {
            (true, true) => format!("{ticks} {} {ticks}", code.trim()),
            (true, false) => {
                let (opens, closes) = (
                    !code.trim_start_matches(' ').starts_with(['\r', '\n']),
                    !code.trim_end_matches([' ', '\t']).ends_with('\n'),
                );
                format!(
                    "{}{ticks}{language}{}{code}{}{ticks}{}",
                    gap(precedes),
                    gap(opens),
                    gap(closes),
                    gap(follows)
                )
            }
            (false, _) => format!(
                "<pre><code class=\"language-{}\">{}</code></pre>",
                escape::attribute(language),
                escape::text(code.trim_matches(['\r', '\n']))
            ),
        };
        Some((start.range.start..end.range.end, new))
    }
}

/// Whether anything but white space comes before the next line break.
fn has_text(characters: impl Iterator<Item = char>) -> bool {
    characters.take_while(|c| *c != '\n').any(|c| !c.is_whitespace())
}
