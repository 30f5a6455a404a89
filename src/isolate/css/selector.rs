//! Rewrites a selector so that it matches only in one section, at the specificity that it had.
//!
//! With `S` for the section, `p::after` becomes `p:where(S *)::after`, and `body.dark` becomes
//! `section:where(S).dark`. `html` stays, but matches only while the section is shown. All that
//! is added stands in `:where()`, which counts for nothing.

use std::collections::BTreeSet;
use std::sync::Arc;

use cssparser::Token;

use super::compound::{About, Compound};
use crate::model::sheet::Hosts;
use crate::syntax::css::tree::{self, Node, Nodes};
use crate::syntax::css::{identifier, string};

/// The attributes whose value a selector may compare with an id.
const NAMING_ATTRIBUTES: [&str; 9] = [
    "id",
    "for",
    "href",
    "form",
    "list",
    "popovertarget",
    "commandfor",
    "aria-controls",
    "aria-labelledby",
];

/// Where a sheet may reach.
pub struct Bounds<'a> {
    /// A compound selector for the sections.
    pub section: &'a str,
    /// Selectors that match the root while such a section is shown, and also matches the argument.
    pub shown: &'a dyn Fn(&str) -> String,
    /// Whether the page holds nothing but sections, so that `*` may reach the root.
    pub is_bare: bool,
    pub hosts: &'a Hosts,
}

impl Bounds<'_> {
    /// `within` is one more condition for the subject.
    pub(super) fn confine(&self, selector: &[Compound], is_nested: bool, within: &str) -> String {
        let has_body_id = |compound: &Compound| {
            self.may_be_body(compound) && compound.names().any(|name| name.starts_with('#'))
        };
        let body = selector
            .iter()
            .rposition(|compound| compound.about == About::Body || has_body_id(compound));
        let mut out = String::new();
        for (index, compound) in selector.iter().enumerate() {
            let is_subject = index + 1 == selector.len();
            let is_above_body =
                body.is_some_and(|body| index < body) && compound.about == About::Anything;
            // The real `<body>`, and perhaps more, stands between the root and the section.
            out += if Some(index) == body && compound.combinator == ">" && !is_nested {
                " "
            } else {
                compound.combinator
            };
            match compound.about {
                _ if is_above_body => out += &format!("{}:where(:root)", self.as_root(compound)),
                About::Root if is_subject => {
                    out += &format!(
                        "{}:where(:root):where({})",
                        self.as_root(compound),
                        (self.shown)("")
                    )
                }
                About::Root => out += &self.as_root(compound),
                // A fragment's `body main p` was written for the site's own frame.
                About::Body if !is_subject && !self.hosts.stand_alone => {
                    out += &format!(
                        ":is(body,section:where({})){}{}",
                        self.section,
                        self.marks(compound),
                        self.states(compound)
                    )
                }
                About::Body => {
                    out += &format!("section:where({}){}", self.section, self.as_body(compound))
                }
                About::Parent if is_nested => out += &self.plain(compound),
                _ if is_subject => out += &self.subject(compound, &selector[..index], is_nested),
                _ if index == 0 && self.hosts.stand_alone && !is_nested => {
                    out += &self.outermost(compound)
                }
                _ => out += &self.plain(compound),
            }
            out.extend([if is_subject { within } else { "" }, &tree::text(compound.tail)]);
        }
        out
    }

    /// If the selector is for `<body>`: one for the root, while a section with `flag` is shown.
    pub(super) fn lifted(&self, selector: &[Compound], flag: &str) -> Option<String> {
        let (subject, above) = selector.split_last()?;
        let is_named = subject.names().next().is_some() && self.may_be_body(subject);
        let is_body = subject.about == About::Body || subject.offers(&["body"]) || is_named;
        if !is_body
            || !subject.tail.is_empty()
            || !above.iter().all(|compound| matches!(compound.about, About::Root | About::Anything))
        {
            return None;
        }
        let conditions = selector.iter().map(|compound| {
            let states =
                if compound.offers(&["body"]) { String::new() } else { self.states(compound) };
            self.marks_on_root(compound) + &states
        });
        let name = if subject.about == About::Body { "html" } else { "" };
        Some(format!("{name}:root{}:where({})", conditions.collect::<String>(), (self.shown)(flag)))
    }

    fn subject(&self, compound: &Compound, above: &[Compound], is_nested: bool) -> String {
        let (section, is_top) = (
            self.section,
            !is_nested && above.iter().all(|compound| compound.about == About::Root),
        );
        let mut places = format!("{section} *");
        let is_body = is_top && self.may_be_body(compound);
        // A fragment may name its own section, as `#about` or `section.blog`.
        if is_body || (!self.hosts.stand_alone && compound.names().next().is_some()) {
            places.extend([",", section]);
        }
        let is_any =
            self.is_bare && is_body && compound.marks.is_empty() && compound.states.is_empty();
        if above.is_empty() && (is_any || compound.offers(&["html", ":root"])) {
            places += &format!(",:root:where({})", (self.shown)(""));
        }
        format!(
            "{}:where({places})",
            if is_body { self.as_body(compound) } else { self.plain(compound) }
        )
    }

    /// In a page that stood alone, `main p` does not mean the `<main>` of the site's header.
    fn outermost(&self, compound: &Compound) -> String {
        let own = if self.may_be_body(compound) { self.section } else { "body" };
        let others =
            if compound.about == About::Anything { format!(",{own},html") } else { String::new() };
        let written =
            if self.may_be_body(compound) { self.as_body(compound) } else { self.plain(compound) };
        format!("{written}:where({} *{others})", self.section)
    }

    fn may_be_body(&self, compound: &Compound) -> bool {
        compound.about == About::Anything
            && !compound.tells_section_from_body()
            && compound.names().all(|name| self.hosts.root_names.contains(&name))
    }

    /// The section has the marks that were written on `<body>`, and a script sets the real one's.
    fn as_body(&self, compound: &Compound) -> String {
        let (marks, states) = (self.marks(compound), self.states(compound));
        let may_be_set = compound.about == About::Body
            || compound.has_only_data_marks()
            || compound.names().next().is_some();
        match () {
            _ if marks.is_empty() && compound.about != About::Body => self.plain(compound),
            _ if marks.is_empty() || !may_be_set => marks + &states,
            _ => format!(":is({marks},:where(:is(html,body){marks} {})){states}", self.section),
        }
    }

    fn as_root(&self, compound: &Compound) -> String {
        tree::text(compound.name) + &self.marks_on_root(compound) + &self.states(compound)
    }

    /// The section has the marks that were written on `<html>`.
    fn marks_on_root(&self, compound: &Compound) -> String {
        match self.marks(compound) {
            marks if marks.is_empty() => marks,
            marks => format!(":is({marks},:where(:has(>body{marks}),{}))", (self.shown)(&marks)),
        }
    }

    fn plain(&self, compound: &Compound) -> String {
        tree::text(compound.name) + &self.marks(compound) + &self.states(compound)
    }

    fn marks(&self, compound: &Compound) -> String {
        compound.marks.iter().map(|mark| self.followed(mark)).collect()
    }

    fn states(&self, compound: &Compound) -> String {
        compound.states.iter().map(|state| self.followed(state)).collect()
    }

    /// The nodes, with ids as they are on the page, and with the section for `body`.
    pub(super) fn followed(&self, nodes: Nodes) -> String {
        let follow = |(index, node): (usize, &Node)| {
            let is_type =
                index == 0 || !matches!(nodes[index - 1].token, Token::Colon | Token::Delim('.'));
            match &node.token {
                Token::IDHash(name) => self.id(name).unwrap_or_else(|| node.text.to_string()),
                Token::SquareBracketBlock => self.attribute(node),
                _ if is_type && node.is_word("body") => format!("section:where({})", self.section),
                _ => [&node.text, &*self.followed(&node.children), node.closer()].concat(),
            }
        };
        nodes.iter().enumerate().map(follow).collect()
    }

    fn id(&self, name: &str) -> Option<String> {
        let ids = self.hosts.ids.get(name)?;
        let first = identifier(ids.first()?);
        if ids.len() == 1 {
            return Some(format!("#{first}"));
        }
        Some(format!(":is(#{first},{})", comparisons("id", "", ids)))
    }

    fn attribute(&self, block: &Node) -> String {
        let written = format!("[{}]", tree::text(&block.children));
        let parts: Vec<&Node> = block.children.iter().filter(|node| !node.is_space()).collect();
        let [name, sign, value] = parts[..] else { return written };
        let (Some(name), Some(value)) =
            (NAMING_ATTRIBUTES.iter().find(|known| name.is_word(known)), value.name())
        else {
            return written;
        };
        let hash = if *name == "href" { "#" } else { "" };
        let others = match (&sign.token, value.strip_prefix(hash).filter(|id| !id.is_empty())) {
            (Token::Delim('='), Some(id)) => self
                .hosts
                .ids
                .get(id)
                .filter(|ids| ids.iter().any(|other| **other != *id))
                .map(|ids| comparisons(name, hash, ids)),
            (Token::PrefixMatch, Some(start)) => {
                Some(format!("[{name}*={}]", string(&format!(":{start}"))))
            }
            _ => None,
        };
        others.map_or(written.clone(), |others| format!(":is({written},{others})"))
    }
}

/// Selectors for an attribute that holds any of `ids`. One test of the ending serves for every
/// section's prefix, so a sheet does not grow with the number of pages that link it.
fn comparisons(attribute: &str, hash: &str, ids: &BTreeSet<Arc<str>>) -> String {
    let compare = |id: &Arc<str>| match id.find(':') {
        Some(colon) => format!("[{attribute}$={}]", string(&id[colon..])),
        None => format!("[{attribute}={}]", string(&[hash, id].concat())),
    };
    Vec::from_iter(ids.iter().map(compare).collect::<BTreeSet<String>>()).join(",")
}
