//! Links that CommonMark takes for text: bare URLs, wikilinks, and paths with spaces in them.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag};

use super::attributes::Attributes;
use super::edits::{Editor, markup};
use crate::diagnostic::Rule;
use crate::text::slug::heading_slug;
use crate::text::url::split_name;
use crate::text::{escape, nfc, url};

fn link<'a>(address: String, text: &str) -> Vec<Event<'a>> {
    around(
        Tag::Link {
            link_type: LinkType::Inline,
            dest_url: address.into(),
            title: "".into(),
            id: "".into(),
        },
        text,
    )
}

fn picture<'a>(address: String, alt: &str) -> Vec<Event<'a>> {
    around(
        Tag::Image {
            link_type: LinkType::Inline,
            dest_url: address.into(),
            title: "".into(),
            id: "".into(),
        },
        alt,
    )
}

fn around<'a>(tag: Tag<'a>, text: &str) -> Vec<Event<'a>> {
    let end = tag.to_end();
    vec![Event::Start(tag), Event::Text(text.to_owned().into()), Event::End(end)]
}

impl<'a> Editor<'a> {
    fn take(&mut self, index: usize, range: Range<usize>, events: Vec<Event<'a>>) -> Option<usize> {
        let end = range.end;
        self.is_whole(index, &range).then(|| self.replace(range, events)).map(|()| end)
    }

    pub fn bare_url(&mut self, index: usize, at: usize) -> Option<usize> {
        let (before, rest) = (&self.source[..at], self.ahead(at));
        let host = url::web_address(rest).or_else(|| rest.strip_prefix("www."))?;
        // After `="` or `](`, it is part of a tag or a link that has gone wrong.
        let is_joined = before
            .ends_with(|c: char| c.is_ascii_alphanumeric() || "/.@=<".contains(c))
            || ["=\"", "='", "]("].iter().any(|end| before.ends_with(end));
        if is_joined || !host.starts_with(char::is_alphanumeric) {
            return None;
        }
        let ends = |c: char| {
            c.is_whitespace() || "<>\"`{}|\\".contains(c) || (!c.is_ascii() && !c.is_alphanumeric())
        };
        let mut address = &rest[..rest.find(ends).unwrap_or(rest.len())];
        // Chinese and Japanese go on with no space, so there a host ends with its last Latin letter.
        let host_end = rest.len() - host.len() + host.find(['/', '?', '#']).unwrap_or(host.len());
        address = &address[..address
            .find(|c: char| c.len_utf8() > 2)
            .filter(|other| *other < host_end)
            .unwrap_or(address.len())];
        loop {
            let is_unpaired = |open: char, close: char| {
                address.ends_with(close)
                    && address.matches(close).count() > address.matches(open).count()
            };
            if !(address.ends_with(['?', '!', '.', ',', ':', ';', '*', '_', '~', '\''])
                || is_unpaired('(', ')')
                || is_unpaired('[', ']'))
            {
                break;
            }
            address = &address[..address.len() - 1];
        }
        let (is_short, text) = (rest.starts_with("www."), htmlize::unescape_attribute(address));
        if address.len() <= rest.len() - host.len()
            || (is_short && !address.get(4..)?.contains('.'))
            || rest[address.len()..].starts_with('{')
        {
            return None;
        }
        self.take(
            index,
            at..at + address.len(),
            link([if is_short { "http://" } else { "" }, &text].concat(), &text),
        )
    }

    /// `![Shore](low tide.png)`, if there is such a file.
    pub fn spaced_link(&mut self, index: usize, at: usize) -> Option<usize> {
        let line = self.ahead(at).lines().next()?;
        let (text, rest) =
            line.strip_prefix('!').unwrap_or(line).strip_prefix('[')?.split_once(']')?;
        let (rest, sources) = (rest.strip_prefix('(')?, self.cx.sources);
        let folder = split_name(&sources[self.start.file()?].key).0;
        let exists = |path: &str| {
            let path = nfc(url::split_suffix(path).0);
            url::join(folder, &path).is_some_and(|key| sources.find(&key).is_some())
                || sources.find_destination(path.trim_start_matches('/')).is_some()
        };
        let path = rest
            .match_indices(')')
            .take(4)
            .map(|(end, _)| &rest[..end])
            .find(|path| path.contains(' ') && exists(path))?;
        let events = if line.starts_with('!') {
            picture(path.into(), text)
        } else {
            link(path.into(), text)
        };
        self.take(index, at..at + line.len() - rest.len() + path.len() + 1, events)
    }

    /// `[[Note#Heading|label]]`, and `![[picture.png|300]]`.
    pub fn wikilink(&mut self, index: usize, at: usize) -> Option<usize> {
        let line = self.ahead(at).lines().next()?;
        let is_embed = line.starts_with('!');
        let (inner, after) = line[usize::from(is_embed)..].strip_prefix("[[")?.split_once("]]")?;
        // `a[[1]]`, `[[1, 2], [3, 4]]` and `[[ -f x ]]` are code in prose.
        let is_index = !is_embed
            && self.source[..at]
                .ends_with(|c: char| c.is_ascii_alphanumeric() || "[])_".contains(c));
        if is_index || inner.is_empty() || inner.contains(['[', ']']) {
            return None;
        }
        let (range, inner) = (at..at + line.len() - after.len(), inner.replace("\\|", "|"));
        let (target, label) = inner
            .split_once('|')
            .map_or((&*inner, None), |(target, label)| (target, Some(label.trim())));
        let (name, heading) = target
            .split_once('#')
            .map_or((target.trim(), ""), |(name, heading)| (name.trim(), heading));
        let shown = label.map_or_else(
            || target.trim().trim_start_matches('#').replace('#', " > "),
            String::from,
        );
        let (sources, own) = (self.cx.sources, self.start.file()?);
        let found = if name.is_empty() && !heading.is_empty() {
            vec![own]
        } else {
            sources.named(name, own)
        };
        let Some(file) = found.first().copied() else {
            if sources.withholds_name(name) {
                self.warn(
                    at,
                    Rule::BrokenLink,
                    format!("`{name}` is a draft, which a release leaves out"),
                    "publish it, or remove the reference",
                );
                return self.take(
                    index,
                    range,
                    Vec::from_iter((!is_embed).then(|| Event::Text(shown.into()))),
                );
            }
            if inner.starts_with(char::is_alphanumeric)
                && inner.trim() == inner
                && inner.contains(char::is_alphabetic)
            {
                self.warn(at, Rule::ForeignSyntax, format!("no page, post or file is called `{name}`, so this wikilink is shown as it stands"), "correct the name, or write \\[[ to mean the brackets");
            }
            return Some(range.end);
        };
        if found.len() > 1 {
            let paths: Vec<&str> = found.iter().map(|file| &*sources[*file].path).collect();
            self.warn(
                at,
                Rule::BrokenLink,
                format!("`{name}` could be {}", paths.join(" or ")),
                "put its folder before the name",
            );
        }
        let (entry, last) = (&sources[file], heading.rsplit('#').next().unwrap_or_default());
        let slug = (entry.is_source && !last.is_empty() && !last.starts_with('^'))
            .then(|| heading_slug(last));
        let address = format!(
            "/{}{}",
            url::encode_path(&entry.key),
            slug.as_ref().map(|slug| format!("#{slug}")).unwrap_or_default()
        );
        let kind = crate::text::media_type(&entry.key);
        let events = match kind.split('/').next().filter(|_| is_embed) {
            Some(_) if entry.is_picture() => {
                let (alt, size) = label
                    .unwrap_or_default()
                    .rsplit_once('|')
                    .unwrap_or(("", label.unwrap_or_default()));
                let numbers: Option<Vec<u32>> =
                    size.split('x').map(|number| number.parse().ok()).collect();
                let pairs = ["width", "height"]
                    .iter()
                    .zip(numbers.iter().flatten())
                    .map(|(name, number)| (name.to_string(), number.to_string()));
                self.notes.attributes.insert(
                    (at, Some(pulldown_cmark::TagEnd::Image)),
                    Attributes { pairs: pairs.collect(), ..Attributes::default() },
                );
                let alt =
                    Some(if numbers.is_some() { alt } else { size }).filter(|alt| !alt.is_empty());
                picture(address, &alt.map_or_else(|| entry.label(), String::from))
            }
            Some(element @ ("audio" | "video")) => vec![markup(format!(
                "<{element} controls src=\"{}\"></{element}>",
                escape::attribute(address)
            ))],
            Some(_) if entry.is_source && !last.starts_with('^') => {
                let (key, heading) = (
                    escape::attribute(&*entry.key).replace('{', "&#123;"),
                    slug.unwrap_or_default(),
                );
                vec![markup(format!("<totem-include note=\"{key}\" heading=\"{heading}\" />"))]
            }
            _ => link(address, &shown),
        };
        self.take(index, range, events).or_else(|| {
            self.warn(
                at,
                Rule::ForeignSyntax,
                "other markup cuts through this wikilink, so it is shown as it stands",
                "in a table, write `\\|` before its label",
            );
            None
        })
    }
}
