//! Works out the Liquid that needs only the old site's settings, data and front matter.
//!
//! Whatever it cannot be sure of stays as it was written, for `lint` to report.

mod tree;

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;
use tree::{Block, Node};

use crate::import::indexes::POST_LIST;
use crate::import::source::Source;
use crate::import::{tags, values};
use crate::read::field::Value;
use crate::syntax::template_tag;

const OF_POSTS: [&str; 4] = ["site.posts", "paginator", "site.tags", "site.categories"];
/// Jekyll works these out by itself. `lint --fix` has an equivalent for the site's address.
const COMPUTED: [&str; 14] = [
    "site.url",
    "site.baseurl",
    "site.github",
    "site.time",
    "site.pages",
    "site.html_pages",
    "site.static_files",
    "site.collections",
    "site.documents",
    "page.url",
    "page.id",
    "page.path",
    "page.content",
    "page.date",
];
/// Filters that leave plain text as it is.
const IDLE_FILTERS: [&str; 5] = ["escape", "xml_escape", "strip", "markdownify", "smartify"];
/// Loops inside loops can ask for any amount of work.
const MOST_STEPS: usize = 200_000;
const MOST_BYTES: usize = 16 << 20;

/// totem's list brings its own `<ul>`.
static WRAPPED_LIST: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = format!("<[uo]l[^>]*>[ \t\n]*(?<list>\n\n{POST_LIST}\n\n)[ \t\n]*</[uo]l>");
    Regex::new(&pattern).expect("the pattern is valid")
});

struct Scope<'a> {
    site: &'a Value,
    /// Nothing in an include, which many pages share.
    page: Option<&'a Value>,
    /// The latest comes last. One with no value is made from the posts.
    variables: Vec<(&'a str, Option<Cow<'a, Value>>)>,
    has_list: bool,
    steps: usize,
}

/// The source's text, with totem's list in the place of its loops over posts.
pub fn simplified(source: &Source, site: &Value) -> String {
    run(&source.body, source.is_markdown(), site, Some(&source.header))
}

pub fn simplified_include(template: &str, is_markdown: bool, site: &Value) -> String {
    run(template, is_markdown, site, None)
}

/// A stylesheet, a script or the like, if all of its Liquid can be worked out.
pub fn filled_in(template: &str, site: &Value) -> Option<String> {
    let mut text = run(template, false, site, None);
    for key in ["url", "baseurl"] {
        let value = values::text(site, &[key]).unwrap_or_default();
        text = text.replace(&format!("{{{{ site.{key} }}}}"), value);
        text = text.replace(&format!("{{{{site.{key}}}}}"), value);
    }
    let is_whole = template_tag::all(&text).next().is_none() && !text.contains(POST_LIST);
    is_whole.then_some(text)
}

/// The `limit:` of a template's first loop over posts.
pub fn limit(template: &str) -> Option<usize> {
    let mut tags = template_tag::all(template);
    let over_posts = tags.find(|tag| tag.name == "for" && tag.rest.contains("site.posts"))?;
    over_posts.rest.split_once("limit:")?.1.split_whitespace().next()?.parse().ok()
}

fn run(text: &str, is_markdown: bool, site: &Value, page: Option<&Value>) -> String {
    let nodes = tree::parse(text, tags::active(text, is_markdown));
    let mut scope = Scope { site, page, variables: Vec::new(), has_list: false, steps: 0 };
    let mut out = String::new();
    scope.write(&nodes, &mut out);
    // The posts were handed to an include, which listed them.
    let has_posts = scope.variables.iter().any(|(_, value)| value.is_none());
    if has_posts && !scope.has_list && out.contains("{% include") {
        out += &format!("\n\n{POST_LIST}\n");
    }
    if scope.steps > MOST_STEPS { text.into() } else { WRAPPED_LIST.replace(&out, "$list").into() }
}

impl<'a> Scope<'a> {
    fn write(&mut self, nodes: &'a [Node<'a>], out: &mut String) {
        for node in nodes {
            self.steps += if out.len() > MOST_BYTES { MOST_STEPS } else { 1 };
            if self.steps > MOST_STEPS {
                return;
            }
            let (is_done, written) = match node {
                Node::Text(text) => (false, text),
                Node::Output(expression, written) => (self.output(expression, out), written),
                Node::Assignment(rest, written) => (self.assign(rest), written),
                Node::Block(block) => (self.block(block, out), &block.written),
            };
            if !is_done {
                out.push_str(written);
            }
        }
    }

    fn output(&self, expression: &str, out: &mut String) -> bool {
        let value = self.filtered(expression);
        let text = value.as_deref().and_then(Value::as_text);
        out.extend(text);
        text.is_some() || self.is_about_posts(expression)
    }

    fn assign(&mut self, assignment: &'a str) -> bool {
        let Some((name, expression)) = assignment.split_once('=') else { return false };
        let value = self.filtered(expression);
        let is_known = value.is_some() || self.is_about_posts(expression);
        if is_known {
            self.variables.push((name.trim(), value));
        }
        is_known
    }

    /// Whether the block could be worked out.
    fn block(&mut self, block: &'a Block<'a>, out: &mut String) -> bool {
        let first = &block.branches[0];
        let is_done = match block.name {
            "comment" => true,
            "capture" => {
                let mut text = String::new();
                self.write(&first.nodes, &mut text);
                self.variables.push((first.condition, Some(Cow::Owned(Value::Text(text)))));
                true
            }
            "for" => self.repeat(first.condition, &first.nodes, out).is_some(),
            "if" | "unless" => self.choose(block, out).is_some(),
            _ => false,
        };
        if is_done || !self.is_about_posts(block.written) {
            return is_done;
        }
        let is_loop = template_tag::all(block.written).any(|tag| tag.name == "for");
        if is_loop && !self.has_list {
            *out += &format!("\n\n{POST_LIST}\n\n");
            self.has_list = true;
        }
        true
    }

    /// `for item in site.data.items`.
    fn repeat(&mut self, head: &'a str, nodes: &'a [Node<'a>], out: &mut String) -> Option<()> {
        let (name, list) = head.split_once(" in ")?;
        let list = self.value(list)?;
        let items = match &*list {
            Value::List(items) => items.as_slice(),
            Value::Text(text) if text.is_empty() => &[],
            _ => return None,
        };
        let mut text = String::new();
        for item in items {
            self.variables.push((name.trim(), Some(Cow::Owned(item.clone()))));
            self.write(nodes, &mut text);
        }
        // What is left of a tag would no longer know the item.
        let is_whole = template_tag::all(&text).all(|tag| !text[tag.range].contains(name.trim()));
        is_whole.then(|| *out += &text)
    }

    fn choose(&mut self, block: &'a Block<'a>, out: &mut String) -> Option<()> {
        for (index, branch) in block.branches.iter().enumerate() {
            let is_negated = index == 0 && block.name == "unless";
            if branch.condition.is_empty() || self.holds(branch.condition)? != is_negated {
                self.write(&branch.nodes, out);
                break;
            }
        }
        Some(())
    }

    /// A value by itself, or two with `==` or `!=` between them.
    fn holds(&self, condition: &str) -> Option<bool> {
        for (sign, wanted) in [("==", true), ("!=", false)] {
            if let Some((left, right)) = condition.split_once(sign) {
                let is_equal = self.value(left)?.as_text()? == self.value(right)?.as_text()?;
                return Some(is_equal == wanted);
            }
        }
        Some(!matches!(self.value(condition)?.as_text(), Some("" | "false")))
    }

    fn filtered(&self, expression: &str) -> Option<Cow<'a, Value>> {
        let mut pieces = expression.split('|');
        let value = self.value(pieces.next()?)?;
        pieces.all(|filter| IDLE_FILTERS.contains(&filter.trim())).then_some(value)
    }

    /// A key that the site or the page lacks is empty text, as in Liquid.
    fn value(&self, expression: &str) -> Option<Cow<'a, Value>> {
        let expression = expression.trim();
        let quoted =
            expression.strip_prefix(['"', '\'']).and_then(|rest| rest.strip_suffix(['"', '\'']));
        let is_constant =
            ["true", "false"].contains(&expression) || expression.parse::<u32>().is_ok();
        if let Some(text) = quoted.or(is_constant.then_some(expression)) {
            return (!text.contains(['"', '\''])).then(|| Cow::Owned(Value::Text(text.into())));
        }
        let is_path = expression.chars().all(|c| c.is_alphanumeric() || "._-".contains(c));
        let is_computed = COMPUTED.iter().chain(&OF_POSTS).any(|name| expression.starts_with(name));
        if !is_path
            || is_computed
            || [".size", ".first", ".last"].iter().any(|end| expression.ends_with(end))
        {
            return None;
        }
        let (name, path) = expression.split_once('.').unwrap_or((expression, ""));
        let path = path.to_lowercase();
        let found = match name {
            "site" if self.is_unread(&path) => return None,
            "site" => values::at(self.site, &path).map(Cow::Borrowed),
            "page" => values::at(self.page?, &path).map(Cow::Borrowed),
            _ => values::at(self.variable(name)?.as_ref()?, &path).cloned().map(Cow::Owned),
        };
        Some(found.unwrap_or(Cow::Owned(Value::Text(String::new()))))
    }

    /// Whether the site has something under this path that is not among its settings: a collection,
    /// or data in a format that is not read.
    fn is_unread(&self, path: &str) -> bool {
        let (name, rest) = path.split_once('.').unwrap_or((path, ""));
        let file = rest.split('.').next().unwrap_or_default();
        values::at(self.site, &format!("collections.{name}")).is_some()
            || values::texts(self.site, "collections").contains(&name)
            || (name == "data" && values::at(self.site, &format!("data.{file}")).is_none())
    }

    fn variable(&self, name: &str) -> Option<&Option<Cow<'a, Value>>> {
        self.variables.iter().rfind(|(known, _)| *known == name).map(|(_, value)| value)
    }

    fn is_about_posts(&self, text: &str) -> bool {
        let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        OF_POSTS.iter().any(|name| text.contains(name))
            || words.any(|word| self.variable(word).is_some_and(Option::is_none))
    }
}
