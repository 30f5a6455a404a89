//! Makes a part out of the template of a shortcode or an include.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;

use super::jekyll::liquid::{Liquid, Simplified};
use super::old_site::OldSite;
use super::plan::Generator;
use super::themes::media;
use super::themes::table::Shortcode;
use super::{call, content_use, unfinished};
use crate::conventions::template_tag;
use crate::names::{MARKDOWN, UNFINISHED_MARK};
use crate::read::field::Value;
use crate::syntax::html;
use crate::text;
use crate::text::splice;
use crate::text::url::has_extension;

const STAND_IN: &str = include_str!("parts/stand-in.html");
/// The expressions by which a template asks for the site's address.
const SITE_ADDRESS: [&str; 6] = [
    "site.baseurl",
    "site.url",
    "site.BaseURL",
    ".Site.BaseURL",
    ".Page.Site.BaseURL",
    "config.base_url",
];

/// Matches an argument in Go's templates, Liquid or Tera, with any filters that do not change what
/// it says.
static ARGUMENT: LazyLock<Regex> = LazyLock::new(|| {
    let name = "[A-Za-z0-9_]+";
    let forms = [
        format!(r#"\$?\.Get +"(?<named>{name})""#),
        r"(?:\$?\.Get|index +\.Params) +(?<position>[0-9])".into(),
        format!(r"include\.(?<included>{name})"),
        format!(r"(?<bare>\.Inner|\.|{name})"),
    ];
    let filter =
        "safe|safeHTML|safeURL|escape|markdownify|markdown|relURL|absURL|relative_url|absolute_url";
    let pattern = format!(r"^\(? *(?:{}) *\)?(?: *\| *(?:{filter}))*$", forms.join("|"));
    text::pattern(&pattern)
});
/// Matches a comment in Go's templates or in Tera.
static COMMENT: LazyLock<Regex> =
    LazyLock::new(|| text::pattern(r"(?s)\{\{-? ?/\*.*?\*/ ?-?\}\}|\{#.*?#\}"));

/// The way in which a part stands for its old template.
#[derive(PartialEq)]
pub enum PartKind {
    /// The part does all that the template did.
    Whole,
    /// The part has no markup, and so its text is written in the place of each use.
    Text,
    /// A person has to finish the part. Until then it shows its content or its picture.
    StandIn,
    /// A stand-in whose content is code, in this language if the template names one.
    Code(Option<String>),
}

/// A part that has been made from a template.
pub struct Part {
    pub kind: PartKind,
    pub text: String,
    pub is_markdown: bool,
    /// The names of the values that the part shows. A use must give each, if only as empty text.
    pub values: BTreeSet<String>,
}

/// The means to find and read the old site's templates.
pub struct Templates<'a> {
    pub old: &'a OldSite,
    pub generator: Generator,
    /// Jekyll's `site`, which its includes may ask for.
    pub site: Option<&'a Value>,
}

impl Part {
    fn new(kind: PartKind, text: String) -> Self {
        let names = text.split("{PART_").skip(1).filter_map(|rest| rest.split_once('}'));
        let mut values: BTreeSet<String> = names.map(|(name, _)| name.to_lowercase()).collect();
        values.remove("content");
        Self { kind, text, is_markdown: false, values }
    }

    /// Makes the part that shows a provider's video by its `id`.
    pub fn player(name: &str, address: &str) -> Self {
        Self::new(PartKind::Whole, media::iframe(&format!(" src=\"{address}\""), name) + "\n")
    }

    /// Whether the old template did more than the part does, so that the report names it.
    pub fn is_unfinished(&self) -> bool {
        self.text.contains(UNFINISHED_MARK)
    }

    /// Whether the part shows the content of its shortcode.
    pub fn shows_content(&self) -> bool {
        self.text.contains("{PART_CONTENT}")
    }
}

impl Templates<'_> {
    /// Makes the part for a shortcode or an include. `has_content` says whether it is used with
    /// content, which only an element can hold.
    pub fn part(&self, name: &str, has_content: bool) -> Part {
        let is_markdown = has_extension(name, MARKDOWN);
        let Some(Simplified { text: template, set_aside }) = self.read(name) else {
            return stand_in("", true);
        };
        if let Some(text) = translate(&template, self.generator)
            && (is_markdown || html::tokenise(&text).unterminated.is_none())
        {
            let text = if set_aside.is_empty() { text } else { format!("{text}\n\n{set_aside}\n") };
            let has_markup = text.contains(['<', '\n']) || text.contains("{PART_CONTENT}");
            let is_text = !is_markdown && !has_markup && !has_content;
            let kind = if is_text { PartKind::Text } else { PartKind::Whole };
            let address = if is_text { "{{ site.url }}" } else { "{SITE_URL}" };
            return Part { is_markdown, ..Part::new(kind, text.replace("{SITE_URL}", address)) };
        }
        let is_tabs = call::meaning(name) == Some(Shortcode::Tabs);
        stand_in(&template, is_tabs || content_use::is_shown(&template))
    }

    /// Whether Hugo read a shortcode's content as Markdown. If its template is not at hand, that is
    /// assumed unless the name says otherwise.
    pub fn reads_markdown(&self, name: &str) -> bool {
        match self.read(name) {
            Some(template) => content_use::is_markdown(&template.text),
            None => {
                let is_literal = matches!(
                    call::meaning(name),
                    Some(
                        Shortcode::Html
                            | Shortcode::Formula
                            | Shortcode::Code(_)
                            | Shortcode::Cards(_)
                    )
                );
                name != "highlight" && !is_literal
            }
        }
    }

    /// Returns the template of a shortcode or an include, without its comments.
    fn read(&self, name: &str) -> Option<Simplified> {
        let template = self.old.template(&self.paths(name))?;
        Some(match self.site {
            Some(site) => Liquid { old: self.old, site }.simplified_include(&template),
            None => {
                let text = COMMENT.replace_all(&template, "").into();
                Simplified { text, set_aside: String::new() }
            }
        })
    }

    fn paths(&self, name: &str) -> Vec<String> {
        match self.generator {
            Generator::Hugo => {
                vec![
                    format!("layouts/shortcodes/{name}.html"),
                    format!("layouts/_shortcodes/{name}.html"),
                ]
            }
            Generator::Zola => vec![format!("templates/shortcodes/{name}.html")],
            _ => vec![format!("_includes/{name}")],
        }
    }
}

fn stand_in(template: &str, shows_content: bool) -> Part {
    let mut tags = template_tag::all(template);
    let colouring = tags.find(|tag| tag.name == "highlight").map(|tag| tag.rest);
    let kind = if let Some(arguments) = colouring {
        let is_name =
            |word: &&str| word.chars().all(|c| c.is_ascii_lowercase()) && !word.is_empty();
        PartKind::Code(arguments.split('"').skip(1).step_by(2).find(is_name).map(String::from))
    } else if ["<pre", "<textarea", "mermaid"].iter().any(|sign| template.contains(sign)) {
        PartKind::Code(None)
    } else {
        PartKind::StandIn
    };
    let mark = unfinished::mark("Write here what the old template did");
    let content = if shows_content { "{PART_CONTENT}\n" } else { "" };
    let text = format!("{mark}\n{STAND_IN}{content}");
    Part { values: BTreeSet::new(), ..Part::new(kind, text) }
}

/// A condition of the template that has not yet ended.
struct Condition {
    /// The placeholder that the condition asks for.
    name: String,
    /// Whether the condition stands inside a tag, where no `<totem-if>` can. An attribute is left
    /// empty there instead.
    is_in_tag: bool,
}

/// Rewrites a template with totem's placeholders. Returns `None` if it does more than show its
/// arguments and ask whether they are given.
fn translate(template: &str, generator: Generator) -> Option<String> {
    let mut edits = Vec::new();
    let mut open: Vec<Condition> = Vec::new();
    for tag in template_tag::all(template) {
        let before = &template[..tag.range.start];
        let current = open.last().map(|condition| condition.name.clone());
        let expression = template[tag.range.clone()].trim_matches(['{', '}', '-', ' ', '\n']);
        let new = match tag.name {
            "if" | "with" => {
                let name = placeholder(tag.rest, current, generator)?;
                let is_in_tag = before.rfind('<') > before.rfind('>');
                let start = format!("<totem-if name=\"{name}\">");
                open.push(Condition { name, is_in_tag });
                if is_in_tag { String::new() } else { start }
            }
            "end" | "endif" => if open.pop()?.is_in_tag { "" } else { "</totem-if>" }.into(),
            _ if is_in_code(before) => return None,
            _ if SITE_ADDRESS.contains(&expression.trim_start_matches('$')) => {
                let is_in_link =
                    before.ends_with(['"', '\'']) && template[tag.range.end..].starts_with('/');
                if is_in_link { "" } else { "{SITE_URL}" }.into()
            }
            ".Page.TableOfContents" => "{TABLE_OF_CONTENTS}".into(),
            "page.title" | ".Page.Title" if tag.rest.is_empty() => "{PAGE_TITLE}".into(),
            _ => format!("{{{}}}", placeholder(expression, current, generator)?),
        };
        edits.push((tag.range, new));
    }
    open.is_empty().then(|| splice(template, edits).trim().into())
}

/// Whether the text ends where placeholders are not filled in.
fn is_in_code(before: &str) -> bool {
    let is_open =
        |name: &&str| before.rfind(&format!("<{name}")) > before.rfind(&format!("</{name}"));
    ["script", "style", "pre", "code", "textarea"].iter().any(is_open)
}

/// Returns the placeholder for an expression that names an argument. `current` is what the dot
/// stands for in Go's templates.
fn placeholder(expression: &str, current: Option<String>, generator: Generator) -> Option<String> {
    let found = ARGUMENT.captures(expression.trim())?;
    let group = |name: &str| found.name(name).map(|found| found.as_str());
    let name = match (group("bare"), group("position"), generator) {
        (Some("."), _, Generator::Hugo) => return current,
        (Some(".Inner"), _, Generator::Hugo) | (Some("body"), _, Generator::Zola) => {
            "content".into()
        }
        (Some(name), _, Generator::Zola) if !["else", "nth", "lang"].contains(&name) => name.into(),
        (Some(_), ..) => return None,
        (None, Some(position), _) => format!("arg{position}"),
        (None, None, _) => group("named").or(group("included"))?.into(),
    };
    Some(format!("PART_{}", name.to_uppercase()))
}
