//! Turns each use of a shortcode or an include into a `<totem-include>`, or into what themes mean
//! by its name.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::call::{self, Call};
use super::parts::{Part, PartKind, Templates};
use super::plan::{Generator, Plan, Task};
use super::source::Source;
use super::themes::calls::{Rewrite, Use};
use super::themes::edits;
use super::themes::table::Shortcode;
use super::{comment_marks, markup, tags};
use crate::names::PICTURES;
use crate::text::slug::slug;
use crate::text::url::{self, has_extension, split_extension};
use crate::text::{Replacement, splice};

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

/// The ranges of the tag that begins a use of a shortcode, and of the one that ends it if it has
/// content.
struct Place {
    start: Range<usize>,
    end: Option<Range<usize>>,
}

impl Place {
    fn whole(&self) -> Range<usize> {
        self.start.start..self.end.as_ref().unwrap_or(&self.start).end
    }

    fn content<'t>(&self, body: &'t str) -> Option<&'t str> {
        Some(&body[self.start.end..self.end.as_ref()?.start])
    }
}

/// The state of converting all sources.
struct Converter<'a> {
    templates: &'a Templates<'a>,
    generator: Generator,
    /// The parts that have been made so far, by their new names.
    parts: BTreeMap<String, Part>,
    /// The names of the parts that some source now includes.
    used: BTreeSet<String>,
}

/// Rewrites every source, and adds the parts that they need to the plan.
pub fn convert(templates: &Templates, plan: &mut Plan) {
    let mut converter = Converter {
        templates,
        generator: plan.generator,
        parts: BTreeMap::new(),
        used: BTreeSet::new(),
    };
    for source in &mut plan.sources {
        if converter.has_call_in_code(source) {
            source.tasks.insert(Task::RewriteCode);
            source.ask(tags::IN_CODE_REQUEST);
        }
        if source.is_markdown() {
            source.body =
                comment_marks::with_hidden(&source.body, converter.unshown_content(source));
        }
        if converter.has_formula(source) {
            source.set("math", "true");
        }
        source.body = converter.converted(source);
        if plan.generator != Generator::Jekyll {
            source.body = unescaped(&source.body);
        }
    }
    converter.parts.retain(|name, _| converter.used.contains(name));
    for (name, part) in converter.parts {
        let path = format!("_parts/{name}.{}", if part.is_markdown { "md" } else { "html" });
        if part.is_unfinished() {
            plan.add_task(Task::FinishPart, &path);
        }
        plan.written.insert(path, part.text);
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
        // This is the offset at which the last shortcode ends that was replaced with its content.
        let mut passed = 0;
        for (index, tag) in tags.iter().enumerate() {
            let Some(call) = Call::read(self.generator, body, tag) else { continue };
            let end = tags::closing(self.generator, body, tag, &tags[index + 1..]);
            let place = Place { start: tag.range.clone(), end: end.map(|end| end.range.clone()) };
            if tag.range.start < passed {
                continue;
            }
            let new = self.edits(source, &call, place);
            if let [(whole, _)] = &new[..] {
                passed = whole.end;
            }
            edits.extend(new);
        }
        edits.sort_by_key(|(range, _)| range.start);
        edits.dedup_by(|later, earlier| later.0.start < earlier.0.end);
        splice(body, edits)
    }

    /// Returns the edits for one use of a shortcode.
    fn edits(&mut self, source: &Source, call: &Call, place: Place) -> Vec<Replacement> {
        let body = &source.body;
        let part = self.part(call, place.end.is_some());
        if part.kind == PartKind::Text {
            return vec![(place.start, filled(&part.text, call))];
        }
        // No element can stand in an attribute or an address.
        if ["=\"", "='", "]("].iter().any(|start| body[..place.start.start].ends_with(start)) {
            return Vec::new();
        }
        match (self.as_in_themes(source, call, &place), place.end.clone()) {
            (Some(Rewrite::Inline(text)), _) => vec![(place.whole(), text)],
            (Some(Rewrite::Block(text)), _) => vec![edits::block(body, place.whole(), &text)],
            (Some(Rewrite::Around(above, below)), Some(end)) => {
                edits::around(body, [place.start, end], &above, &below)
            }
            (Some(Rewrite::Player { provider, id }), _) => {
                vec![set_apart(body, place.whole(), &self.player(provider, &id))]
            }
            _ => self.include(source, call, place),
        }
    }

    /// Returns what themes show for a shortcode of this name. The site's own template wins if a
    /// part can do all that it did, or if it hides its content.
    fn as_in_themes(&mut self, source: &Source, call: &Call, place: &Place) -> Option<Rewrite> {
        let content = place.content(&source.body);
        let part = self.part(call, content.is_some());
        if part.kind == PartKind::Whole || (content.is_some() && !part.shows_content()) {
            return None;
        }
        let shortcode =
            Use { old: self.templates.old, generator: self.generator, source, call, content };
        shortcode.rewrite(call::meaning(&call.name)?)
    }

    /// Returns the element that shows a provider's video, and makes the part for it.
    fn player(&mut self, (title, address): (&str, &str), id: &str) -> String {
        let name = format!("{}-player", slug(title));
        self.parts.insert(name.clone(), Part::player(title, address));
        self.used.insert(name.clone());
        format!("<totem-include part=\"{name}\"{} />", markup::attribute("id", Some(id)))
    }

    /// Returns the edits that include the shortcode's own part.
    fn include(&mut self, source: &Source, call: &Call, place: Place) -> Vec<Replacement> {
        let body = &source.body;
        let name = part_name(&call.name);
        self.used.insert(name.clone());
        let part = self.part(call, place.end.is_some());
        let opening = format!("<totem-include part=\"{name}\"{}", attributes(call, part));
        let (Some(end), Some(content)) = (place.end.clone(), place.content(body)) else {
            return vec![set_apart(body, place.start, &format!("{opening} />"))];
        };
        let PartKind::Code(language) = &part.kind else {
            return vec![
                set_apart(body, place.start, &format!("{opening}>")),
                set_apart(body, end, "</totem-include>"),
            ];
        };
        let language = language.as_deref().or(call.get("arg0")).unwrap_or_default();
        let code = markup::code_block(content, language, source.is_markdown());
        vec![set_apart(body, place.whole(), &format!("{opening}>\n\n{code}\n\n</totem-include>"))]
    }

    /// Returns the content of each shortcode whose part does not show it. Such text has to become a
    /// comment, or it would still reach the id of a heading that it stands in.
    fn unshown_content(&mut self, source: &Source) -> Vec<Range<usize>> {
        let tags = tags::active(source);
        let mut found: Vec<Range<usize>> = Vec::new();
        for (index, tag) in tags.iter().enumerate() {
            if found.last().is_none_or(|last| last.end <= tag.range.start)
                && let Some(call) = Call::read(self.generator, &source.body, tag)
                && let Some(end) =
                    tags::closing(self.generator, &source.body, tag, &tags[index + 1..])
                && !self.part(&call, true).shows_content()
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
        tags::in_code(source)
            .iter()
            .any(|tag| Call::read(self.generator, &source.body, tag).is_some())
    }

    /// Whether a shortcode shows a formula, or turns formulas on for its page.
    fn has_formula(&self, source: &Source) -> bool {
        let tags = tags::outside_raw(&source.body);
        let mut calls = tags.iter().filter_map(|tag| Call::read(self.generator, &source.body, tag));
        calls.any(|call| call::meaning(&call.name) == Some(Shortcode::Formula))
    }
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
    if part.kind == PartKind::StandIn {
        if let Some(picture) = given.clone().find(|value| has_extension(value, PICTURES)) {
            all.insert("picture".into(), picture.clone());
            all.entry("alt".into()).or_default();
        } else if let Some(link) = given.find(|value| url::web_address(value).is_some()) {
            all.insert("link".into(), link.clone());
        }
    }
    for name in &part.values {
        all.entry(name.clone()).or_default();
    }
    all.remove("part");
    all.iter().map(|(name, value)| markup::attribute(name, Some(value))).collect()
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
