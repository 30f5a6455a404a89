//! Reads wikilinks, as Obsidian writes them: `[[Note#Heading|label]]`, and `![[picture.png|300]]`
//! to show a file in place.

use std::ops::Range;

use pulldown_cmark::{Event, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, markup};
use super::links::{link, picture};
use super::media;
use crate::diagnostic::Rule;
use crate::model::id::FileId;
use crate::text::slug::heading_slug;
use crate::text::{escape, url};

/// The parts of the text between a wikilink's brackets.
struct Wikilink<'t> {
    is_embed: bool,
    /// All that comes before the `|`.
    destination: &'t str,
    name: &'t str,
    heading: &'t str,
    label: Option<&'t str>,
}

impl<'t> Wikilink<'t> {
    fn new(inner: &'t str, is_embed: bool) -> Self {
        let (destination, label) = inner
            .split_once('|')
            .map_or((inner, None), |(destination, label)| (destination, Some(label.trim())));
        let (name, heading) = destination.split_once('#').unwrap_or((destination, ""));
        Self { is_embed, destination, name: name.trim(), heading, label }
    }

    fn shown(&self) -> String {
        let destination = || self.destination.trim().trim_start_matches('#').replace('#', " > ");
        self.label.map_or_else(destination, String::from)
    }
}

/// Makes a link, a picture or an embedded source of the wikilink at `at`. Returns the offset at
/// which it ends.
pub fn wikilink(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let line = editor.ahead(at).lines().next()?;
    let is_embed = line.starts_with('!');
    let (inner, after) = line[usize::from(is_embed)..].strip_prefix("[[")?.split_once("]]")?;
    // `a[[1]]`, `[[1, 2], [3, 4]]` and `[[ -f x ]]` are code in prose.
    let before = editor.source[..at].trim_end_matches('_');
    let is_index =
        !is_embed && before.ends_with(|c: char| c.is_ascii_alphanumeric() || "[])".contains(c));
    if is_index || inner.is_empty() || inner.contains(['[', ']']) {
        return None;
    }
    let range = at..at + line.len() - after.len();
    let inner = inner.replace("\\|", "|");
    let wikilink = Wikilink::new(&inner, is_embed);
    let wikilink = with_label_first(editor, &wikilink).unwrap_or(wikilink);
    let Some(file) = file_of(editor, &wikilink, at) else {
        return lead_nowhere(editor, &wikilink, &inner, index, range);
    };
    let events = lead_to(editor, &wikilink, file, at);
    editor.replace_if_whole(index, range, events).or_else(|| {
        let message = "other markup cuts through this wikilink, so it is shown as it stands";
        editor.warn(at, Rule::ForeignSyntax, message, "in a table, write `\\|` before its label");
        None
    })
}

/// Reads a wikilink as GitHub's wikis do, as `[[Label|Page]]`, if only its right side names a page.
fn with_label_first<'t>(editor: &Editor, usual: &Wikilink<'t>) -> Option<Wikilink<'t>> {
    let sources = editor.cx.sources;
    let own = editor.map.start.file()?;
    let turned =
        Wikilink { label: Some(usual.destination.trim()), ..Wikilink::new(usual.label?, false) };
    let is_known =
        |name: &str| !sources.named(name, own).is_empty() || sources.withholds_name(name);
    (!usual.is_embed && !usual.name.is_empty() && !is_known(usual.name) && is_known(turned.name))
        .then_some(turned)
}

fn file_of(editor: &Editor, wikilink: &Wikilink, at: usize) -> Option<FileId> {
    let sources = editor.cx.sources;
    let own = editor.map.start.file()?;
    let name = wikilink.name;
    if name.is_empty() && !wikilink.heading.is_empty() {
        return Some(own);
    }
    let found = sources.named(name, own);
    if found.len() > 1 {
        let paths: Vec<&str> = found.iter().map(|file| &*sources[*file].path).collect();
        let message = format!("`{name}` could be {}", paths.join(" or "));
        editor.warn(at, Rule::BrokenLink, message, "put its folder before the name");
    }
    found.first().copied()
}

/// Reports a wikilink that names no published file. A link to a draft becomes its plain text, and
/// any other stays as it is written.
fn lead_nowhere(
    editor: &mut Editor,
    wikilink: &Wikilink,
    inner: &str,
    index: usize,
    range: Range<usize>,
) -> Option<usize> {
    let name = wikilink.name;
    let at = range.start;
    if editor.cx.sources.withholds_name(name) {
        let message = format!("`{name}` is a draft, a draft's file or in a hidden folder");
        editor.warn(
            at,
            Rule::BrokenLink,
            message,
            "publish it, name it by its path, or remove the reference",
        );
        let text = (!wikilink.is_embed).then(|| Event::Text(wikilink.shown().into()));
        return editor.replace_if_whole(index, range, Vec::from_iter(text));
    }
    let could_be_name = inner.starts_with(char::is_alphanumeric)
        && inner.trim() == inner
        && inner.contains(char::is_alphabetic);
    if could_be_name {
        let message = format!(
            "no page, post or file is called `{name}`, so this wikilink is shown as it stands"
        );
        let help = "correct the name, or write \\[[ to mean the brackets";
        editor.warn(at, Rule::ForeignSyntax, message, help);
    }
    Some(range.end)
}

fn lead_to<'a>(
    editor: &mut Editor<'a>,
    wikilink: &Wikilink,
    file: FileId,
    at: usize,
) -> Vec<Event<'a>> {
    let entry = &editor.cx.sources[file];
    let heading = wikilink.heading.rsplit('#').next().unwrap_or_default();
    let is_block = heading.starts_with('^');
    let slug = match heading {
        _ if !entry.is_source || heading.is_empty() => None,
        _ if is_block => Some(heading.to_lowercase()),
        _ => Some(heading_slug(heading)),
    };
    let fragment = slug.as_ref().map(|slug| format!("#{slug}")).unwrap_or_default();
    let address = format!("/{}{fragment}", url::encode_path(&entry.key));
    let label = wikilink.label.unwrap_or_default();
    if !wikilink.is_embed {
        link(address, &wikilink.shown())
    } else if entry.is_picture() {
        let (alt, size) = alt_and_size(label);
        editor.annotations.attributes.insert((at, Some(TagEnd::Image)), size);
        picture(address, &if alt.is_empty() { entry.label() } else { alt.into() })
    } else if media::player(&entry.key).is_some() {
        picture(address, "")
    } else if entry.is_source && !is_block {
        let key = escape::attribute(&*entry.key).replace('{', "&#123;");
        let heading = slug.unwrap_or_default();
        vec![markup(format!("<totem-include note=\"{key}\" heading=\"{heading}\" />"))]
    } else {
        link(address, &wikilink.shown())
    }
}

/// Splits a picture's label, which is `alt`, `300`, `300x200` or `alt|300`.
fn alt_and_size(label: &str) -> (&str, Attributes) {
    let (alt, last) = label.rsplit_once('|').unwrap_or(("", label));
    media::size(last).map_or((last, Attributes::default()), |size| (alt, size))
}
