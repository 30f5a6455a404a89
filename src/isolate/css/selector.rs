//! Rewrites a selector so that it matches only in one section, at the specificity that it had.
//!
//! With `S` for the section, `p::after` becomes `p:where(S *)::after`, and `body.dark` becomes
//! `section:where(S).dark`. `html` stays, but matches only while the section is shown. All that
//! is added stands in `:where()`, which counts for nothing.

use std::collections::BTreeSet;
use std::sync::Arc;

use cssparser::Token;

use super::compound::{self, Compound, SubjectKind};
use crate::model::sheet::StyledSections;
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

/// The sections that a sheet may reach, and the means to select them.
pub struct Bounds<'a> {
    /// A compound selector that matches those sections, such as `[data-css~=i1]`.
    pub section: &'a str,
    /// Gives the selectors that match the root while such a section is shown. The section must also
    /// match the argument, which may be empty.
    pub shown: &'a dyn Fn(&str) -> String,
    /// Whether the document holds nothing but sections, so that `*` may reach the root too.
    pub is_bare: bool,
    pub styled: &'a StyledSections,
}

impl Bounds<'_> {
    /// Returns the selector limited to the sections. `within` is one more condition for the
    /// subject, which is the last compound.
    pub(super) fn confine(&self, selector: &[Compound], is_nested: bool, within: &str) -> String {
        let body = selector.iter().rposition(|compound| self.is_body(compound));
        let mut out = String::new();
        for (index, compound) in selector.iter().enumerate() {
            // `html > body` needs a looser combinator, since the real `<body>` stands between the
            // root and the section.
            let skips_real_body = Some(index) == body && compound.combinator == ">" && !is_nested;
            out += if skips_real_body { " " } else { compound.combinator };
            let is_above_body = body.is_some_and(|body| index < body);
            if index + 1 == selector.len() {
                out += &self.subject(compound, &selector[..index], is_nested);
                out += within;
            } else if is_above_body && compound.kind == SubjectKind::Anything {
                out += &format!("{}:where(:root)", self.as_root(compound));
            } else {
                out += &self.ancestor(compound, index == 0, is_nested);
            }
            out += &tree::text(compound.pseudo_elements);
        }
        out
    }

    /// Whether the compound names `<body>`, by its type or by its id.
    fn is_body(&self, compound: &Compound) -> bool {
        let has_id = compound.names().any(|name| name.starts_with('#'));
        compound.kind == SubjectKind::Body || (has_id && self.may_be_body(compound))
    }

    /// Rewrites the last compound, which decides what the rule styles.
    fn subject(&self, compound: &Compound, above: &[Compound], is_nested: bool) -> String {
        match compound.kind {
            SubjectKind::Root => {
                format!("{}:where(:root):where({})", self.as_root(compound), (self.shown)(""))
            }
            // A scroll bar that is styled on `body` is the window's.
            SubjectKind::Body
                if tree::text(compound.pseudo_elements).contains("-webkit-scrollbar") =>
            {
                format!("html{}:where({})", self.qualifiers_on_root(compound), (self.shown)(""))
            }
            SubjectKind::Body => self.as_section(compound),
            SubjectKind::Parent if is_nested => self.plain(compound),
            _ => self.inside_section(compound, above, is_nested),
        }
    }

    /// Rewrites any compound before the last.
    fn ancestor(&self, compound: &Compound, is_first: bool, is_nested: bool) -> String {
        match compound.kind {
            SubjectKind::Root => self.as_root(compound),
            SubjectKind::Body if self.styled.stand_alone => self.as_section(compound),
            // In a source that is no whole document, `body main p` was written with the site's own
            // frame in mind.
            SubjectKind::Body => format!(
                ":is(body,section:where({})){}{}",
                self.section,
                self.qualifiers(compound),
                self.pseudo_classes(compound)
            ),
            _ if is_first && self.styled.stand_alone && !is_nested => self.outermost(compound),
            _ => self.plain(compound),
        }
    }

    /// Rewrites a compound for `<body>` as one for the section.
    fn as_section(&self, body: &Compound) -> String {
        format!("section:where({}){}", self.section, self.as_body(body))
    }

    /// Turns a selector for `<body>` into one for the root, which matches while a section that
    /// matches `flag` is shown. Any other selector gives `None`.
    pub(super) fn for_viewport(&self, selector: &[Compound], flag: &str) -> Option<String> {
        let (subject, above) = selector.split_last()?;
        let is_named = subject.names().next().is_some() && self.may_be_body(subject);
        let is_body = subject.kind == SubjectKind::Body || subject.offers(&["body"]) || is_named;
        if !is_body
            || !subject.pseudo_elements.is_empty()
            || !above
                .iter()
                .all(|compound| matches!(compound.kind, SubjectKind::Root | SubjectKind::Anything))
        {
            return None;
        }
        let conditions = selector.iter().map(|compound| {
            let pseudo_classes = if compound.offers(&["body"]) {
                String::new()
            } else {
                self.pseudo_classes(compound)
            };
            self.qualifiers_on_root(compound) + &pseudo_classes
        });
        let name = if subject.kind == SubjectKind::Body { "html" } else { "" };
        Some(format!("{name}:root{}:where({})", conditions.collect::<String>(), (self.shown)(flag)))
    }

    /// Rewrites the subject of an ordinary rule, so that it matches only inside the sections.
    fn inside_section(&self, compound: &Compound, above: &[Compound], is_nested: bool) -> String {
        let section = self.section;
        let is_top = !is_nested && above.iter().all(|compound| compound.kind == SubjectKind::Root);
        let mut places = format!("{section} *");
        let is_body = is_top && self.may_be_body(compound);
        // A source that is no whole document may name its own section, as `#about` or
        // `section.blog`.
        if is_body || (!self.styled.stand_alone && compound.names().next().is_some()) {
            places.extend([",", section]);
        }
        let is_any = self.is_bare
            && is_body
            && compound.qualifiers.is_empty()
            && compound.pseudo_classes.is_empty();
        if above.is_empty() && (is_any || compound.offers(&["html", ":root"])) {
            places += &format!(",:root:where({})", (self.shown)(""));
        }
        format!(
            "{}:where({places})",
            if is_body { self.as_body(compound) } else { self.plain(compound) }
        )
    }

    /// Rewrites the first compound of a selector from a whole document. There, `main p` does not
    /// mean the `<main>` of the site's header.
    fn outermost(&self, compound: &Compound) -> String {
        let own = if self.may_be_body(compound) { self.section } else { "body" };
        let others = if compound.kind == SubjectKind::Anything {
            format!(",{own},html")
        } else {
            String::new()
        };
        let written =
            if self.may_be_body(compound) { self.as_body(compound) } else { self.plain(compound) };
        format!("{written}:where({} *{others})", self.section)
    }

    /// Whether a compound such as `.dark` could have matched the source's own `<body>`.
    fn may_be_body(&self, compound: &Compound) -> bool {
        compound.kind == SubjectKind::Anything
            && !compound.tells_section_from_body()
            && compound.names().all(|name| self.styled.root_names.contains(&name))
    }

    /// Rewrites the qualifiers of a compound for `<body>`. They match on the section, which has the
    /// attributes that were written on `<body>`, or on the real `<body>`, where a script sets them.
    fn as_body(&self, compound: &Compound) -> String {
        let qualifiers = self.qualifiers(compound);
        let pseudo_classes = self.pseudo_classes(compound);
        let may_be_set = compound.kind == SubjectKind::Body
            || compound.has_only_data_attributes()
            || compound.names().next().is_some();
        if qualifiers.is_empty() && compound.kind != SubjectKind::Body {
            self.plain(compound)
        } else if qualifiers.is_empty() || !may_be_set {
            qualifiers + &pseudo_classes
        } else {
            let section = self.section;
            format!(
                ":is({qualifiers},:where(:is(html,body){qualifiers} {section})){pseudo_classes}"
            )
        }
    }

    fn as_root(&self, compound: &Compound) -> String {
        let pseudo_classes =
            compound.pseudo_classes.iter().map(|nodes| self.pseudo_class(nodes, true));
        tree::text(compound.name)
            + &self.qualifiers_on_root(compound)
            + &pseudo_classes.collect::<String>()
    }

    /// Rewrites one pseudo-class. If it is `on_root`, what it asks of `<html>` is asked of the
    /// section too.
    fn pseudo_class(&self, nodes: Nodes, on_root: bool) -> String {
        let written = self.rewrite_ids(nodes);
        let [_, function @ Node { token: Token::Function(name), .. }] = nodes else {
            return written;
        };
        let name = name.to_ascii_lowercase();
        if on_root && matches!(&*name, "lang" | "dir") {
            // The first argument matches nothing, and only keeps the specificity.
            return format!(":is({written}:not(*),:where({}))", (self.shown)(&written));
        }
        let arguments = match &*name {
            "is" | "where" | "not" => compound::selectors(&function.children).unwrap_or_default(),
            _ => Vec::new(),
        };
        let names_root =
            arguments.iter().flatten().any(|compound| compound.kind == SubjectKind::Root);
        if arguments.is_empty() || !(on_root || names_root) {
            return written;
        }
        let arguments: Vec<String> =
            arguments.iter().map(|selector| self.argument(selector, on_root)).collect();
        format!(":{name}({})", arguments.join(","))
    }

    /// Rewrites a selector inside `:is()`, `:where()` or `:not()`.
    fn argument(&self, selector: &[Compound], on_root: bool) -> String {
        let mut out = String::new();
        for compound in selector {
            out += compound.combinator;
            out += &match compound.kind {
                SubjectKind::Root => self.as_root(compound),
                SubjectKind::Anything if on_root && selector.len() == 1 => self.as_root(compound),
                SubjectKind::Body => self.as_section(compound),
                _ => self.plain(compound),
            };
            out += &tree::text(compound.pseudo_elements);
        }
        out
    }

    /// Rewrites the qualifiers of a compound for `<html>`. They also match if the shown section has
    /// them, since it has the attributes that were written on `<html>`.
    fn qualifiers_on_root(&self, compound: &Compound) -> String {
        match self.qualifiers(compound) {
            qualifiers if qualifiers.is_empty() => qualifiers,
            qualifiers => format!(
                ":is({qualifiers},:where(:has(>body{qualifiers}),{}))",
                (self.shown)(&qualifiers)
            ),
        }
    }

    fn plain(&self, compound: &Compound) -> String {
        tree::text(compound.name) + &self.qualifiers(compound) + &self.pseudo_classes(compound)
    }

    fn qualifiers(&self, compound: &Compound) -> String {
        compound.qualifiers.iter().map(|mark| self.rewrite_ids(mark)).collect()
    }

    fn pseudo_classes(&self, compound: &Compound) -> String {
        compound.pseudo_classes.iter().map(|nodes| self.pseudo_class(nodes, false)).collect()
    }

    /// Returns the nodes as text, with each id as it is in the document, and with the section in
    /// place of `body`.
    pub(super) fn rewrite_ids(&self, nodes: Nodes) -> String {
        let follow = |(index, node): (usize, &Node)| {
            let is_type =
                index == 0 || !matches!(nodes[index - 1].token, Token::Colon | Token::Delim('.'));
            match &node.token {
                Token::IDHash(name) => self.id(name).unwrap_or_else(|| node.text.to_string()),
                Token::SquareBracketBlock => self.attribute(node),
                _ if is_type && node.is_word("body") => format!("section:where({})", self.section),
                _ => [&node.text, &*self.rewrite_ids(&node.children), node.closer()].concat(),
            }
        };
        nodes.iter().enumerate().map(follow).collect()
    }

    fn id(&self, name: &str) -> Option<String> {
        let ids = self.styled.ids.get(name)?;
        let first = identifier(ids.first()?);
        if ids.len() == 1 {
            return Some(format!("#{first}"));
        }
        Some(format!(":is(#{first},{})", comparisons("id", "", ids)))
    }

    /// Rewrites an attribute selector such as `[for=name]`, so that it also matches a renamed id.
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
                .styled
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

/// Returns selectors for an attribute that holds any of `ids`. One test of the ending serves for
/// every section's prefix, so a sheet does not grow with the number of pages that link it.
fn comparisons(attribute: &str, hash: &str, ids: &BTreeSet<Arc<str>>) -> String {
    let compare = |id: &Arc<str>| match id.find(':') {
        Some(colon) => format!("[{attribute}$={}]", string(&id[colon..])),
        None => format!("[{attribute}={}]", string(&[hash, id].concat())),
    };
    Vec::from_iter(ids.iter().map(compare).collect::<BTreeSet<String>>()).join(",")
}
