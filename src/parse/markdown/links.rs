//! Makes links of what CommonMark takes for text: bare URLs, and paths with spaces in them.

use std::sync::LazyLock;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};
use regex::Regex;

use super::attributes::Attributes;
use super::edits::Editor;
use crate::text::url::split_name;
use crate::text::{nfc, pattern, url};

/// A picture with a size after its address, and perhaps a title before or after that size.
static SIZED_PICTURE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r#"^!\[(?<alt>[^\]]*)\]\( *<?(?<address>(?:[^<>"()\n]|\([^()\n]*\))+?)>?"#,
        r#"(?: +"(?<title>[^"]*)")?"#,
        r#" +=(?<width>[0-9]+(?:%|px)?)?(?:x(?<height>[0-9]+(?:%|px)?)?)?"#,
        r#"(?: +"(?<last_title>[^"]*)")? *\)"#,
    ))
});

/// Returns the events for a link.
pub fn link<'a>(address: String, text: &str) -> Vec<Event<'a>> {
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

/// Returns the events for a picture.
pub fn picture<'a>(address: String, alt: &str) -> Vec<Event<'a>> {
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

/// Makes a link of the URL that begins at `at`. Returns the offset at which it ends.
pub fn bare_url(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let before = &editor.source[..at];
    let rest = editor.ahead(at);
    let host = url::web_address(rest).or_else(|| rest.strip_prefix("www."))?;
    // A URL after `="` or `](` is part of a tag or a link that has gone wrong, and is left alone.
    let is_joined = before.ends_with(|c: char| c.is_ascii_alphanumeric() || "/.@=<".contains(c))
        || ["=\"", "='", "]("].iter().any(|end| before.ends_with(end));
    if is_joined || !host.starts_with(char::is_alphanumeric) {
        return None;
    }
    let mut address = &rest[..rest.find(ends_url).unwrap_or(rest.len())];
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
    let is_short = rest.starts_with("www.");
    let text = htmlize::unescape_attribute(address);
    if address.len() <= rest.len() - host.len()
        || (is_short && !address.get(4..)?.contains('.'))
        || rest[address.len()..].starts_with('{')
    {
        return None;
    }
    editor.replace_if_whole(
        index,
        at..at + address.len(),
        link([if is_short { "http://" } else { "" }, &text].concat(), &text),
    )
}

fn ends_url(c: char) -> bool {
    c.is_whitespace() || "<>\"`{}|\\".contains(c) || (!c.is_ascii() && !c.is_alphanumeric())
}

/// Makes a picture of `![Shore](a.png =300x200)`, as HackMD and Azure's wikis write it. Either
/// number may be left out. Returns the offset at which it ends.
pub fn sized_picture(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    // Most `!` end a sentence, and this test spares compiling the pattern.
    let line = editor.ahead(at).lines().next().filter(|line| line.starts_with("!["))?;
    let found = SIZED_PICTURE.captures(line)?;
    let mut attributes = Attributes::default();
    for (name, group) in
        [("width", "width"), ("height", "height"), ("title", "title"), ("title", "last_title")]
    {
        if let Some(value) = found.name(group) {
            attributes.set(name, value.as_str());
        }
    }
    let events = picture(found["address"].into(), &found["alt"]);
    let end = editor.replace_if_whole(index, at..at + found[0].len(), events)?;
    editor.annotate((at, Some(TagEnd::Image)), attributes);
    Some(end)
}

/// Makes a link or a picture of `![Shore](low tide.png)`, if the site has such a file. A book
/// takes more addresses. Returns the offset at which it ends.
pub fn spaced_link(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let line = editor.ahead(at).lines().next()?;
    let (text, rest) = line.strip_prefix('!').unwrap_or(line).strip_prefix('[')?.split_once(']')?;
    let rest = rest.strip_prefix('(')?;
    let sources = editor.cx.sources;
    let folder = split_name(&sources[editor.map.start.file()?].key).0;
    let may_be_any =
        editor.cx.settings.is_book() && !editor.source[..at].ends_with(char::is_alphanumeric);
    let exists = |path: &str| {
        let path = nfc(url::split_suffix(path).0);
        url::join(folder, &path).is_some_and(|key| sources.find(&key).is_some())
            || sources.find_in_output(path.trim_start_matches('/')).is_some()
    };
    let path = rest.match_indices(')').take(4).map(|(end, _)| &rest[..end]).find(|path| {
        path.contains(' ') && (exists(path) || (may_be_any && is_address_in_book(path)))
    })?;
    let events =
        if line.starts_with('!') { picture(path.into(), text) } else { link(path.into(), text) };
    editor.replace_if_whole(index, at..at + line.len() - rest.len() + path.len() + 1, events)
}

/// Whether an address with spaces is a URL, or a page's title as a wiki's links have it.
fn is_address_in_book(address: &str) -> bool {
    let is_in_title = |c: char| c.is_alphanumeric() || " -#".contains(c);
    url::web_address(address).is_some() || address.chars().all(is_in_title)
}
