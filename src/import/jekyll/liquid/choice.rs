//! Works out which posts, documents or rows a loop goes over, as the attributes of a
//! `<totem-list>`.

use std::sync::LazyLock;

use regex::Regex;

use super::scope::{self, Scope, Variable};
use super::tree::{Block, Node};
use super::{Liquid, entry};
use crate::import::jekyll::config::has_collection;
use crate::import::list::{List, NEWEST_FIRST};
use crate::import::values;
use crate::text;

/// The keys whose values are tags to totem.
const TAG_KEYS: [&str; 4] = ["tags", "tag", "categories", "category"];

/// Matches `site.tags.best`, `site.categories["Low Water"]` and `site.tags[page.tag]`.
static TAGGED: LazyLock<Regex> = LazyLock::new(|| {
    text::pattern(r"^site\.(?:tags|categories)(?:\.(?<name>[^.\[ ]+)|\[(?<expression>.+)\])$")
});
/// Matches a condition such as `post.tags contains "best"`.
static COMPARISON: LazyLock<Regex> = LazyLock::new(|| {
    text::pattern(r"^(?<item>[^. ]+)\.(?<key>[^ =!]+) *(?<sign>contains|==|!=) *(?<value>.+)$")
});
/// Matches one of the options after a loop's list, such as `reversed` or `limit: 5`.
static OPTION: LazyLock<Regex> =
    LazyLock::new(|| text::pattern(r" +(?:reversed|(?<name>limit|offset) *: *(?<value>[^ ,]+),?)"));

/// The entries that an expression or a loop chooses.
#[derive(Clone)]
pub struct Choice {
    pub list: List,
    /// The key by which the entries come, as `sort` spells it. It is empty for a file's own order.
    order: String,
    /// Whether the list has just the entries that Jekyll chose.
    pub is_exact: bool,
}

impl Choice {
    /// Returns the choice of all posts.
    pub fn of_posts(is_exact: bool) -> Self {
        Self { list: List::of_posts(), order: NEWEST_FIRST.into(), is_exact }
    }

    /// Returns the choice of an expression with filters, such as `site.talks | sort: "title"`.
    pub fn of_expression(liquid: &Liquid, scope: &Scope, expression: &str) -> Option<Self> {
        let mut pieces = expression.split('|').map(str::trim);
        let Some(mut choice) = Self::of_path(liquid, scope, pieces.next()?) else {
            return scope.names_posts(expression).then(|| Self::of_posts(false));
        };
        for filter in pieces {
            choice.is_exact &= choice.apply_filter(scope, filter).is_some();
        }
        Some(choice)
    }

    /// Returns the choice of a `for` block: that of its list, of its options, and of a condition
    /// around all that it shows. The nodes that show one entry come with it.
    pub fn of_loop<'t>(
        liquid: &Liquid,
        scope: &Scope,
        block: &'t Block<'t>,
    ) -> Option<(Self, &'t [Node<'t>])> {
        let (item, rest) = (block.variable()?, block.list()?);
        let mut choice = Self::of_expression(liquid, scope, &OPTION.replace_all(rest, ""))?;
        let mut is_reversed = false;
        for option in OPTION.captures_iter(rest) {
            match option.name("name").map(|name| name.as_str()) {
                None => is_reversed = true,
                Some("limit") => choice.limit(scope, &option["value"]),
                Some(_) => choice.is_exact = false,
            }
        }
        let nodes = choice.apply_conditions(scope, item, &block.branches[0].nodes);
        if is_reversed {
            // Liquid takes the first few entries before it reverses them.
            choice.is_exact &= choice.reverse().is_some() && choice.list.limit.is_none();
        }
        let usual_order = if choice.list.is_of_data() { "" } else { NEWEST_FIRST };
        if choice.order != usual_order {
            choice.list.sort = Some(choice.order.clone());
        }
        Some((choice, nodes))
    }

    fn of_path(liquid: &Liquid, scope: &Scope, path: &str) -> Option<Self> {
        if let Variable::Entries(choice) = scope.get(path) {
            return Some(choice.clone());
        }
        if let Some(found) = TAGGED.captures(path) {
            let tag = match found.name("name") {
                Some(name) => name.as_str().to_owned(),
                None => scope.value(&found["expression"])?.text()?.to_owned(),
            };
            return Some(Self { list: List::of_posts().tagged(&tag), ..Self::of_posts(true) });
        }
        let (root, key) = path.split_once('.')?;
        let (list, order) = match (root, key) {
            ("site" | "paginator", "posts") => return Some(Self::of_posts(true)),
            // These are the posts of one group that `group_by` has made.
            (_, "items") => return Self::of_path(liquid, scope, root),
            ("site", "pages" | "html_pages") => (List::of("_pages"), "order"),
            ("site", _) if key.starts_with("data.") => (List::of(&liquid.data_file(key)?), ""),
            ("site", _) if has_collection(liquid.site, key) => {
                let list = List::of(key);
                let mut documents = liquid.rows(&list).into_iter();
                let is_dated = documents.any(|document| document.get("date").is_some());
                (list, if is_dated { "date" } else { "order" })
            }
            _ => return None,
        };
        // The documents of a collection with no pages of its own move as drafts.
        let output = format!("collections.{}.output", key.to_lowercase());
        let is_exact =
            !has_collection(liquid.site, key) || values::flag(liquid.site, &output) == Some(true);
        Some(Self { list, order: order.into(), is_exact })
    }

    /// Returns `None` if a list cannot do what the filter does.
    fn apply_filter(&mut self, scope: &Scope, filter: &str) -> Option<()> {
        let (name, arguments) = filter.split_once(':').unwrap_or((filter, ""));
        let text = |expression: &str| Some(scope.value(expression)?.text()?.to_owned());
        match name.trim() {
            "reverse" => self.reverse()?,
            "sort" | "sort_natural" => self.order = text(arguments.split(',').next()?)?,
            "where" => {
                let (key, value) = arguments.split_once(',')?;
                self.require(&text(key)?, &text(value)?, true)?;
            }
            // Each entry is in one of the groups, which are mostly years.
            "group_by" | "group_by_exp" => {}
            _ => return None,
        }
        Some(())
    }

    fn reverse(&mut self) -> Option<()> {
        self.order = match self.order.strip_prefix('-') {
            Some(rising) => rising.into(),
            None => format!("-{}", text::non_empty(&self.order)?),
        };
        Some(())
    }

    fn limit(&mut self, scope: &Scope, expression: &str) {
        let value = scope.value(expression);
        self.list.limit = value.as_ref().and_then(|value| value.text()?.parse().ok());
        // A limit that is not set is no limit.
        self.is_exact &= value.is_some();
    }

    /// Keeps only the entries whose key has a value, or only the others. Returns `None` if that
    /// takes more than one tag.
    fn require(&mut self, key: &str, value: &str, is_wanted: bool) -> Option<()> {
        if ["hidden", "published"].contains(&key) {
            // totem leaves out such entries by itself.
            let is_set = (value == "true") == is_wanted;
            return (is_set == (key == "published")).then_some(());
        }
        if !TAG_KEYS.contains(&key) || self.list.tag.is_some() {
            return None;
        }
        self.list.tag = Some(if is_wanted { value.into() } else { format!("-{value}") });
        Some(())
    }

    /// Takes in the condition under which the loop shows an entry, and returns the nodes that then
    /// show it.
    fn apply_conditions<'t>(
        &mut self,
        scope: &Scope,
        item: &str,
        nodes: &'t [Node<'t>],
    ) -> &'t [Node<'t>] {
        if nodes.iter().any(entry::skips) {
            self.is_exact = false;
        }
        let showing = Vec::from_iter(nodes.iter().filter(|node| entry::shows(node, item)));
        let is_conditional =
            |node: &&Node| matches!(node, Node::Block(block) if block.branches.len() == 1);
        if showing.is_empty() || !showing.iter().all(is_conditional) {
            return nodes;
        }
        match showing[..] {
            [Node::Block(block)]
                if self.list.limit.is_none()
                    && self.apply_condition(scope, item, block).is_some() =>
            {
                self.apply_conditions(scope, item, &block.branches[0].nodes)
            }
            // This is a loop over the entries of a group.
            [Node::Block(block)] if block.head().ends_with(&format!(" in {item}.items")) => nodes,
            _ => {
                self.is_exact = false;
                nodes
            }
        }
    }

    fn apply_condition(&mut self, scope: &Scope, item: &str, block: &Block) -> Option<()> {
        let is_negated = match block.name {
            "if" => false,
            "unless" => true,
            _ => return None,
        };
        let head = block.head();
        if let [path] = Vec::from_iter(scope::paths(head))[..]
            && path == head
        {
            return self.require(path.strip_prefix(item)?.strip_prefix('.')?, "true", !is_negated);
        }
        let found = COMPARISON.captures(head).filter(|found| &found["item"] == item)?;
        let value = scope.value(&found["value"])?;
        self.require(&found["key"], value.text()?, (&found["sign"] == "!=") == is_negated)
    }
}
