//! Takes a first look at a page, for what must be known before a build: its links and its heading.

use pulldown_cmark::{Event, HeadingLevel, LinkType, Options, Parser, Tag, TagEnd};

use crate::includes::Includes;
use crate::names::is_markdown;
use crate::read::field::{self, Field};
use crate::syntax::{comments, html, jsx, srcset};
use crate::text::{non_empty, one_line, splice, url};

/// The attributes that hold an address.
const ADDRESSES: [&str; 5] = ["href", "src", "to", "poster", "data"];

/// The facts about one page.
#[derive(Default)]
pub struct Outline {
    pub is_draft: bool,
    /// The keys of its front matter.
    pub fields: Vec<Field>,
    /// The text of its first heading, if that is an `<h1>`.
    pub heading: Option<String>,
    has_passed_heading: bool,
    /// The paths that its links and pictures name, decoded and without their fragments.
    pub paths: Vec<String>,
    /// The names in its wikilinks.
    pub names: Vec<String>,
}

impl Outline {
    /// Reads the links and the heading from the content of the page at `path`.
    pub fn read_content(&mut self, path: &str, content: &str, includes: &Includes) {
        if !is_markdown(path) {
            return self.read_html(content);
        }
        let text =
            splice(content, comments::find(content, false).comments.into_iter().map(|it| (it, "")));
        let included = includes.expand_prose(path, &text);
        self.read_markdown(&flattened(&splice(&text, included)));
    }

    fn read_markdown(&mut self, text: &str) {
        let mut html = String::new();
        let mut heading: Option<String> = None;
        let options = Options::ENABLE_WIKILINKS
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_HEADING_ATTRIBUTES;
        for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
            match event {
                Event::Start(
                    Tag::Link { link_type, dest_url, .. } | Tag::Image { link_type, dest_url, .. },
                ) => {
                    if matches!(link_type, LinkType::WikiLink { .. }) {
                        self.add_wikilink(&text[range]);
                    } else {
                        self.add_address(&dest_url);
                    }
                }
                Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }) => {
                    heading = Some(String::new())
                }
                Event::End(TagEnd::Heading(_)) => {
                    // An `<h1>` in the HTML above it comes first.
                    self.read_html(&std::mem::take(&mut html));
                    self.set_heading(&heading.take().unwrap_or_default());
                }
                Event::Text(words) | Event::Code(words) => {
                    heading.iter_mut().for_each(|it| *it += &words)
                }
                Event::Html(piece) | Event::InlineHtml(piece) => html += &piece,
                _ => {}
            }
        }
        self.read_html(&html);
        self.read_required_pictures(text);
        self.read_spaced_links(text);
    }

    fn read_html(&mut self, text: &str) {
        let tokens = html::tokenise(text);
        let mut heading_start = None;
        for tag in tokens.tags(text) {
            ADDRESSES.iter().filter_map(|name| tag.get(name)).for_each(|it| self.add_address(&it));
            if let Some(list) = tag.get("srcset") {
                srcset::urls(&list).into_iter().for_each(|found| self.add_address(found.of(&list)));
            }
            if tag.opens("h1") {
                heading_start = Some(tag.span.end());
            } else if let Some(start) = heading_start.take_if(|_| tag.closes("h1")) {
                self.set_heading(&html::plain_text(&text[start..tag.span.start()]));
            }
        }
    }

    /// Finds pictures such as `<img src={require('./a.png')} />`, which are no HTML to the parser.
    fn read_required_pictures(&mut self, text: &str) {
        let starts = memchr::memmem::find_iter(text.as_bytes(), b"<img");
        for tag in starts.filter_map(|start| jsx::Tag::read(&text[start..])) {
            if let Some((_, value @ jsx::Value::Expression(_))) =
                tag.attributes.iter().find(|it| it.0 == "src")
            {
                self.add_address(value.text().unwrap_or_default());
            }
        }
    }

    /// Finds links such as `[a](Low Water)`, which are no links to the parser.
    fn read_spaced_links(&mut self, text: &str) {
        const REACH: usize = 256;
        for start in memchr::memmem::find_iter(text.as_bytes(), b"](") {
            let ahead = &text[start + "](".len()..text.floor_char_boundary(start + REACH)];
            let address = ahead.split_once(')').map_or("", |(address, _)| address);
            if address.contains(' ') && !address.contains(['"', '\n']) {
                self.add_address(address);
            }
        }
    }

    fn set_heading(&mut self, text: &str) {
        if !std::mem::replace(&mut self.has_passed_heading, true) {
            self.heading = non_empty(one_line(text));
        }
    }

    fn add_address(&mut self, address: &str) {
        let path = url::split_suffix(address.trim()).0;
        if !path.is_empty() && !url::is_absolute(path) {
            self.paths.push(url::decode(path).replace('\\', "/"));
        }
    }

    /// Adds the name in `[[name|label]]`. A wiki has the label first, so both sides are kept.
    fn add_wikilink(&mut self, written: &str) {
        self.names.push(written.trim_matches(['!', '[', ']']).replace("\\|", "|"));
    }

    /// Returns the text of a key in the front matter.
    pub fn value(&self, key: &str) -> Option<&str> {
        non_empty(field::find(&self.fields, key)?.as_text()?.trim())
    }
}

/// Returns Markdown in which the parser finds the links inside containers and components too: with
/// no indentation, and with a blank line after each line that is a tag.
fn flattened(text: &str) -> String {
    let mut flat = String::with_capacity(text.len());
    for written in text.lines() {
        // An indented `# comment` must not become the book's title.
        let line =
            if written.trim_ascii().starts_with('#') { written } else { written.trim_ascii() };
        let is_tag = line.starts_with('<')
            && line.ends_with('>')
            && line[1..].starts_with(char::is_alphabetic);
        flat.extend([line, if is_tag { "\n\n" } else { "\n" }]);
    }
    flat
}
