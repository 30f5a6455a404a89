//! Turns each use of a shortcode or an include into a `<totem-include>`.

use std::collections::BTreeMap;
use std::ops::Range;

use super::parts::{Part, PartKind, Templates};
use super::plan::{Generator, Plan, Task};
use super::source::Source;
use super::{comment_marks, tags};
use crate::conventions::template_tag::TemplateTag;
use crate::fix;
use crate::names::PICTURES;
use crate::syntax::Span;
use crate::text::slug::slug;
use crate::text::url::{self, has_extension, split_extension};
use crate::text::{Replacement, escape, one_line, splice};

/// The shortcodes for which `lint --fix` has a plain equivalent, so that they need no part.
const REWRITTEN: [&str; 4] = ["ref", "relref", "highlight", "get_url"];
/// The tags of Jekyll's plugins that work as shortcodes do.
const PLUGIN_TAGS: [&str; 3] = ["gist", "youtube", "vimeo"];
/// totem's own parts, which no shortcode may replace.
const RESERVED: [&str; 6] = ["header", "footer", "page", "post", "post-item", "default-theme"];
/// The two ends of an escaped tag, and then what they are shown as. Hugo and Zola show a shortcode
/// as text if it has a comment's marks inside.
const ESCAPES: [[&str; 4]; 4] = [
    ["{{</*", "*/>}}", "{{<", ">}}"],
    ["{{%/*", "*/%}}", "{{%", "%}}"],
    ["{{/*", "*/}}", "{{", "}}"],
    ["{%/*", "*/%}", "{%", "%}"],
];

/// One use of a shortcode.
struct Call {
    /// The shortcode's name, which is that of its template's file.
    name: String,
    /// The arguments by name. Those with no name are called `arg0`, `arg1` and so on.
    arguments: BTreeMap<String, String>,
}

/// The state of converting all sources.
struct Converter<'a> {
    templates: &'a Templates<'a>,
    generator: Generator,
    /// The parts that have been made so far, by their new names.
    parts: BTreeMap<String, Part>,
}

/// Rewrites every source, and adds the parts that they need to the plan.
pub fn convert(templates: &Templates, plan: &mut Plan) {
    let mut converter = Converter { templates, generator: plan.generator, parts: BTreeMap::new() };
    for source in &mut plan.sources {
        if converter.has_call_in_code(source) {
            source.tasks.insert(Task::RewriteCode);
            source.ask(tags::IN_CODE_REQUEST);
        }
        if source.is_markdown() {
            source.body =
                comment_marks::with_hidden(&source.body, converter.unshown_content(source));
        }
        source.body = converter.converted(source);
        if plan.generator != Generator::Jekyll {
            source.body = unescaped(&source.body);
        }
    }
    for (name, part) in converter.parts {
        let path = format!("_parts/{name}.{}", if part.is_markdown { "md" } else { "html" });
        if part.is_unfinished {
            plan.add_task(Task::FinishPart, &path);
        }
        if part.kind != PartKind::Text {
            plan.written.insert(path, part.text);
        }
    }
}

fn unescaped(body: &str) -> String {
    let mut body = body.to_owned();
    for [opening, closing, plain_opening, plain_closing] in ESCAPES {
        if body.contains(opening) {
            body = body.replace(opening, plain_opening).replace(closing, plain_closing);
        }
    }
    body
}

impl Converter<'_> {
    fn converted(&mut self, source: &Source) -> String {
        let body = &source.body;
        let tags = tags::active(source);
        let mut edits: Vec<Replacement> = Vec::new();
        // This is the offset at which the last block of code ends.
        let mut passed = 0;
        for (index, tag) in tags.iter().enumerate() {
            if tag.range.start < passed {
                continue;
            }
            let Some(call) = self.call(body, tag) else { continue };
            let end = tags::closing(self.generator, body, tag, &tags[index + 1..]);
            let name = part_name(&call.name);
            let part = self.part(&call, end.is_some());
            let opening = format!("<totem-include part=\"{name}\"{}", attributes(&call, part));
            match (&part.kind, end) {
                (PartKind::Text, _) => edits.push((tag.range.clone(), filled(&part.text, &call))),
                // No element can stand in an attribute or an address.
                _ if ["=\"", "='", "]("]
                    .iter()
                    .any(|start| body[..tag.range.start].ends_with(start)) => {}
                (PartKind::Code(language), Some(end)) => {
                    let language = language.as_ref().or(call.arguments.get("arg0"));
                    let code = code_block(
                        &body[tag.range.end..end.range.start],
                        language,
                        source.is_markdown(),
                    );
                    let html = format!("{opening}>\n\n{code}\n\n</totem-include>");
                    edits.push(set_apart(body, tag.range.start..end.range.end, &html));
                    passed = end.range.end;
                }
                (_, Some(end)) => {
                    edits.push(set_apart(body, tag.range.clone(), &format!("{opening}>")));
                    edits.push(set_apart(body, end.range.clone(), "</totem-include>"));
                }
                (_, None) => {
                    edits.push(set_apart(body, tag.range.clone(), &format!("{opening} />")))
                }
            }
        }
        edits.sort_by_key(|(range, _)| range.start);
        edits.dedup_by(|later, earlier| later.0.start < earlier.0.end);
        splice(body, edits)
    }

    /// Returns the content of each shortcode whose part does not show it. Such text has to become a
    /// comment, or it would still reach the id of a heading that it stands in.
    fn unshown_content(&mut self, source: &Source) -> Vec<Range<usize>> {
        let tags = tags::active(source);
        let mut found: Vec<Range<usize>> = Vec::new();
        for (index, tag) in tags.iter().enumerate() {
            if found.last().is_none_or(|last| last.end <= tag.range.start)
                && let Some(call) = self.call(&source.body, tag)
                && let Some(end) =
                    tags::closing(self.generator, &source.body, tag, &tags[index + 1..])
                && !self.part(&call, true).text.contains("{PART_CONTENT}")
            {
                found.push(tag.range.end..end.range.start);
            }
        }
        found
    }

    /// Makes a part at its first use. One that is only text is made anew for a use with content.
    fn part(&mut self, call: &Call, has_content: bool) -> &Part {
        let name = part_name(&call.name);
        if has_content && self.parts.get(&name).is_some_and(|part| part.kind == PartKind::Text) {
            self.parts.remove(&name);
        }
        self.parts.entry(name).or_insert_with(|| self.templates.part(&call.name, has_content))
    }

    /// Whether a shortcode stands in code. Hugo and Zola act on it even there, and a part cannot.
    fn has_call_in_code(&self, source: &Source) -> bool {
        tags::in_code(source).iter().any(|tag| self.call(&source.body, tag).is_some())
    }

    fn call(&self, body: &str, tag: &TemplateTag) -> Option<Call> {
        let written = &body[tag.range.clone()];
        let is_shortcode = written.starts_with("{{<") || written.starts_with("{{%");
        let (name, rest) = match self.generator {
            Generator::Jekyll if tag.name == "include" && !tag.rest.contains("{{") => {
                tag.rest.split_once(char::is_whitespace).unwrap_or((tag.rest, ""))
            }
            Generator::Jekyll if PLUGIN_TAGS.contains(&tag.name) => (tag.name, tag.rest),
            Generator::Hugo if is_shortcode && !tag.is_end => (tag.name, tag.rest),
            Generator::Zola if tag.rest.starts_with('(') => (tag.name, tag.rest),
            _ => return None,
        };
        let is_plain_figure = is_shortcode && name == "figure" && fix::figure(tag).is_some();
        if name.is_empty() || name.starts_with('/') || REWRITTEN.contains(&name) || is_plain_figure
        {
            return None;
        }
        let mut arguments = BTreeMap::new();
        let given = TemplateTag { range: 0..0, name: "", is_end: false, rest }.arguments()?;
        for (position, (name, value)) in given.into_iter().enumerate() {
            if tag.name == "include" && is_variable(rest, value) {
                return None;
            }
            let name = if name.is_empty() { format!("arg{position}") } else { name.to_lowercase() };
            arguments.insert(name, value.replace("\\\"", "\""));
        }
        Some(Call { name: name.into(), arguments })
    }
}

/// Whether a value among an include's `arguments` names a variable, as `t` does in `text=t`.
fn is_variable(arguments: &str, value: &str) -> bool {
    let is_quoted = arguments[..Span::within(arguments, value).start()].ends_with(['"', '\'']);
    !is_quoted && !["true", "false"].contains(&value) && value.parse::<f64>().is_err()
}

fn part_name(name: &str) -> String {
    let name = slug(split_extension(name).0);
    if name.is_empty() || RESERVED.contains(&&*name) { format!("old-{name}") } else { name }
}

/// Returns the text of a part, with the call's values in it.
fn filled(text: &str, call: &Call) -> String {
    let mut text = text.to_owned();
    for (name, value) in &call.arguments {
        text = text.replace(&format!("{{PART_{}}}", name.to_uppercase()), value);
    }
    text
}

fn attributes(call: &Call, part: &Part) -> String {
    let mut all = call.arguments.clone();
    let mut given = call.arguments.values();
    match part.kind {
        PartKind::StandIn => {
            if let Some(picture) = given.clone().find(|value| has_extension(value, PICTURES)) {
                all.insert("picture".into(), picture.clone());
                all.entry("alt".into()).or_default();
            } else if let Some(link) = given.find(|value| url::web_address(value).is_some()) {
                all.insert("link".into(), link.clone());
            }
        }
        PartKind::Player => {
            // Some plugins take the video's whole address.
            let id = all.remove("id").or(all.remove("arg0")).unwrap_or_default();
            all.insert("id".into(), id.rsplit(['/', '=']).next().unwrap_or_default().into());
        }
        _ => {}
    }
    for name in &part.values {
        all.entry(name.clone()).or_default();
    }
    all.remove("part");
    let mut attributes = String::new();
    for (name, value) in all {
        attributes += &format!(" {name}=\"{}\"", escape::attribute(one_line(&value)));
    }
    attributes
}

fn code_block(code: &str, language: Option<&String>, is_markdown: bool) -> String {
    let code = code.trim_matches('\n');
    if !is_markdown {
        return format!("<pre><code>{}</code></pre>", escape::text(code));
    }
    let longest_ticks = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let ticks = "`".repeat(longest_ticks.max(2) + 1);
    format!("{ticks}{}\n{code}\n{ticks}", slug(language.map_or("", String::as_str)))
}

/// Returns the edit that puts `html` in place of a tag, with blank lines around it if it is alone
/// on its line. In Markdown it would otherwise take in the lines below it.
fn set_apart(body: &str, range: Range<usize>, html: &str) -> Replacement {
    let before = &body[..range.start];
    let after = body[range.end..].trim_start_matches(' ');
    let is_alone = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
    let above = if is_alone && !before.ends_with("\n\n") { "\n" } else { "" };
    let below = if is_alone && !after.starts_with("\n\n") { "\n" } else { "" };
    (range, format!("{above}{html}{below}"))
}
