//! Reads the line that opens a container, in the spelling of any tool.

use std::sync::LazyLock;

use regex::Regex;

use crate::conventions::template_tag::{self, TemplateTag};
use crate::parse::markdown::callout::{self, TAB};
use crate::parse::markdown::components::{self, Components};
use crate::syntax::jsx;
use crate::text::pattern;

/// The names of containers that only hold other blocks, and have no looks of their own.
const PLAIN: [&str; 5] = ["code-group", "tabs", "v-pre", "raw", "caption"];

/// The language of a fence that Docusaurus reads as if it were not there.
const MDX_FENCE: &str = "mdx-code-block";

/// MkDocs' `!!! note "Title"`, `??? tip` and `???+ tip`.
static ADMONITION: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"^(!!!|\?\?\?\+?) ?([A-Za-z0-9_-]+)((?: +[^"]*?)?)(?: *"(.*)")?$"#));
/// MkDocs' `=== "Linux"`.
static TAB_LINE: LazyLock<Regex> = LazyLock::new(|| pattern(r#"^===[+!]* +"(.*)"$"#));
/// `:::tip`, `::: details Title` and `:::tip[Title]`, with any `{attributes}` after them.
static COLONS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(:{3,}) *([A-Za-z-]+)(?:\[(.*)\]|\s+(.*?))?\s*(?:\{[^{}]*\})?$"));
/// `/// note | Title` and `//// tab | Linux`.
static SLASHES: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(/{3,}) *([A-Za-z-]+) *(?:\|(.*))?$"));

/// The start of a container.
pub struct Opening {
    /// The first line of the callout that shows the container, such as `[!tip]- Why`. It is `None`
    /// if only the content is shown.
    pub callout: Option<String>,
    pub end: End,
    /// The number of bytes that the opening takes in the source.
    pub length: usize,
}

/// The way in which a container ends.
#[derive(PartialEq)]
pub enum End {
    /// The container holds the lines that are indented further than its opening.
    Dedent,
    /// A line of at least so many of these signs ends it.
    Signs(char, usize),
    /// A tag such as `{% endhint %}` ends it. The text is the name in its first tag.
    TemplateTag(String),
    /// The end tag of the component with this name ends it.
    Component(String),
}

impl End {
    /// Returns the length of the text that stands before the container's end in a trimmed line, if
    /// the line has that end.
    pub fn find_in(&self, line: &str) -> Option<usize> {
        match self {
            Self::Dedent => None,
            Self::Signs(sign, count) => {
                (line.len() >= *count && line.chars().all(|found| found == *sign)).then_some(0)
            }
            Self::TemplateTag(name) => only_tag(line)?.closes(name).then_some(0),
            Self::Component(name) => {
                let text = line.strip_suffix('>')?.strip_suffix(name)?.strip_suffix("</")?;
                (!text.contains(&format!("<{name}"))).then_some(text.len())
            }
        }
    }
}

/// Whether the text may have a container. This quick test spares most sources a look at each line.
pub fn may_be_in(text: &str) -> bool {
    let signs = [":::", "!!!", "???", "///", "=== \"", "===+", "===!", "{% end", MDX_FENCE];
    signs.iter().any(|sign| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some())
}

/// Reads the opening that `text` begins with. `has_indented_body` says whether the next line that
/// is not blank is indented further.
pub fn read(
    text: &str,
    components: &Components,
    has_indented_body: impl FnOnce() -> bool,
) -> Option<Opening> {
    if text.starts_with('<') {
        return of_component(text, components);
    }
    let line = text.lines().next()?.trim_end();
    let (callout, end) = match line.as_bytes().get(..3)? {
        b"!!!" | b"???" => admonition(line, has_indented_body())?,
        b"===" => (Some(first_line(TAB, "", &TAB_LINE.captures(line)?[1])), End::Dedent),
        b":::" => between_signs(&COLONS, line)?,
        b"```" if line.trim_start_matches('`') == MDX_FENCE => {
            (None, End::Signs('`', line.len() - MDX_FENCE.len()))
        }
        b"///" => between_signs(&SLASHES, line)?,
        [b'{', b'%', _] => in_template_tag(&only_tag(line)?)?,
        _ => return None,
    };
    Some(Opening { callout, end, length: line.len() })
}

fn first_line(kind: &str, fold: &str, title: &str) -> String {
    format!("[!{}]{fold} {}", kind.replace('_', "-"), title.trim())
}

fn admonition(line: &str, has_indented_body: bool) -> Option<(Option<String>, End)> {
    let found = ADMONITION.captures(line)?;
    let (kind, words, quoted) = (&found[2], found[3].trim(), found.get(4));
    // A line such as `!!! what a day` is prose.
    if !has_indented_body && (quoted.is_none() || !callout::is_known(kind)) {
        return None;
    }
    let fold = match &found[1] {
        "???" => "-",
        "???+" => "+",
        _ => "",
    };
    // Further words are classes to MkDocs, but most people who write them mean a title.
    let unquoted = if matches!(words, "inline" | "inline end") { "" } else { words };
    let title = quoted.map_or(unquoted, |title| title.as_str());
    Some((Some(first_line(kind, fold, title)), End::Dedent))
}

/// Reads an opening with `:::` or `///`. Only a known name opens one, since `::: pkg.Class` asks a
/// plugin for the manual of a class, and has no end.
fn between_signs(form: &Regex, line: &str) -> Option<(Option<String>, End)> {
    let found = form.captures(line)?;
    let (signs, name) = (&found[1], found[2].to_ascii_lowercase());
    let title = found.get(3).or(found.get(4)).map_or("", |title| title.as_str());
    let end = End::Signs(signs.chars().next()?, signs.len());
    if title.ends_with(signs) {
        return None;
    }
    match &*name {
        "details" => Some((Some(first_line(&name, "-", title)), end)),
        "admonition" => Some((Some(first_line("note", "", title)), end)),
        name if PLAIN.contains(&name) => Some((None, end)),
        name if callout::is_known(name) => Some((Some(first_line(name, "", title)), end)),
        _ => None,
    }
}

/// Reads one of GitBook's tags, such as `{% hint style="info" %}`.
fn in_template_tag(tag: &TemplateTag) -> Option<(Option<String>, End)> {
    let arguments = tag.arguments()?;
    let argument = |key: &str| arguments.iter().find(|(name, _)| *name == key).map(|pair| pair.1);
    let callout = match tag.name {
        "hint" => {
            let style = argument("style").filter(|style| callout::is_known(style));
            Some(first_line(style.unwrap_or("note"), "", ""))
        }
        "tab" | "code" => Some(first_line(TAB, "", argument("title")?)),
        "tabs" | "stepper" | "step" if arguments.is_empty() => None,
        _ => return None,
    };
    Some((callout, End::TemplateTag(tag.name.into())))
}

/// Reads the start tag of a component that has blocks as its content, such as `<TabItem
/// label="A">`.
fn of_component(text: &str, components: &Components) -> Option<Opening> {
    let tag = jsx::Tag::read(text).filter(|tag| components.has(tag) && tag.name != "Link")?;
    let rest_of_line = text[tag.length..].lines().next().unwrap_or_default();
    if tag.is_end || tag.is_self_closing || !rest_of_line.trim().is_empty() {
        return None;
    }
    let label = components::label(&tag);
    let mut kinds = tag.get("type").into_iter().chain([tag.name]);
    let callout = match kinds.find(|kind| callout::is_known(kind)) {
        Some(kind) => Some(first_line(kind, "", &label)),
        None => (!label.is_empty()).then(|| first_line(TAB, "", &label)),
    };
    Some(Opening { callout, end: End::Component(tag.name.into()), length: tag.length })
}

/// Returns the template tag that fills a line.
fn only_tag(line: &str) -> Option<TemplateTag<'_>> {
    template_tag::all(line).next().filter(|tag| tag.range == (0..line.len()))
}
