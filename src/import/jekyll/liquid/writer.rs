//! Writes a text anew, with the Liquid worked out that can be. Every other tag stays as it is.

use std::collections::BTreeSet;

use super::scope::{self, Scope, Term, Variable};
use super::tree::{Block, Node};
use super::{Liquid, words};
use crate::import::indexes::POST_LIST;
use crate::import::tags;

/// Loops inside loops can ask for any amount of work.
const MOST_STEPS: usize = 200_000;
const MOST_BYTES: usize = 16 << 20;
/// Tags and variables that mean something only inside their loop.
const OF_LOOPS: [&str; 4] = ["forloop", "break", "continue", "cycle"];

#[derive(Clone)]
pub struct Writer<'a> {
    liquid: &'a Liquid<'a>,
    scope: Scope<'a>,
    /// The variables that some tag which stays may need. Their `assign` and `capture` stay too.
    needed: &'a BTreeSet<String>,
    /// Whether the writer is inside a block that stays, and which Jekyll may not have run.
    is_in_doubt: bool,
    steps: usize,
    /// The variables whose `assign` or `capture` was left out.
    pub dropped: BTreeSet<&'a str>,
    /// Whether some variable is made from the posts.
    pub has_posts: bool,
    /// Whether totem's list of posts has taken the place of a loop.
    pub has_list: bool,
    /// The blocks that the list replaces, if they have words of their own such as "Read more".
    pub set_aside: Vec<&'a str>,
}

impl<'a> Writer<'a> {
    pub fn new(liquid: &'a Liquid, scope: Scope<'a>, needed: &'a BTreeSet<String>) -> Self {
        Self {
            liquid,
            scope,
            needed,
            is_in_doubt: false,
            steps: 0,
            dropped: BTreeSet::new(),
            has_posts: false,
            has_list: false,
            set_aside: Vec::new(),
        }
    }

    /// Whether the writer has given up, so that its text is not whole.
    pub fn is_exhausted(&self) -> bool {
        self.steps > MOST_STEPS
    }

    pub fn write(&mut self, nodes: &'a [Node<'a>], out: &mut String) {
        for node in nodes {
            self.steps += if out.len() > MOST_BYTES { MOST_STEPS } else { 1 };
            if self.is_exhausted() {
                return;
            }
            match node {
                Node::Text(text) => out.push_str(text),
                Node::Output { expression, written } => {
                    let value = self.scope.filtered(expression);
                    out.push_str(value.as_ref().and_then(Term::text).unwrap_or(written));
                }
                Node::Assignment { variable, expression, written } => {
                    let value = self.evaluate(expression);
                    self.assign(variable, value, written, out);
                }
                Node::Block(block) => self.block(block, out),
            }
        }
    }

    fn evaluate(&self, expression: &str) -> Variable {
        if self.scope.names_posts(expression) {
            return Variable::OfPosts;
        }
        self.scope.filtered(expression).map_or(Variable::Unknown, Variable::Known)
    }

    /// Sets a variable. `written` is the Liquid that did so, which stays if it may still be needed.
    fn assign(&mut self, name: &'a str, value: Variable, written: &str, out: &mut String) {
        if self.is_in_doubt || self.needed.contains(name) || matches!(value, Variable::Unknown) {
            out.push_str(written);
        } else {
            self.dropped.insert(name);
        }
        self.has_posts |= matches!(value, Variable::OfPosts);
        let is_doubtful = self.is_in_doubt && matches!(value, Variable::Known(_));
        self.scope.set(name, if is_doubtful { Variable::Unknown } else { value });
    }

    fn block(&mut self, block: &'a Block<'a>, out: &mut String) {
        if self.is_replaced_by_list(block) {
            return self.replace_by_list(block, out);
        }
        let done = match block.name {
            "capture" => self.capture(block, out),
            "for" => self.repeat(block, out),
            "if" | "unless" => self.choose(block, out),
            _ => None,
        };
        if done.is_none() {
            self.keep(block, out);
        }
    }

    /// totem's list does the work of a loop over posts, and needs no links to further pages.
    fn is_replaced_by_list(&self, block: &Block) -> bool {
        if block.name == "for" {
            return block
                .head()
                .split_once(" in ")
                .is_some_and(|(_, list)| self.scope.names_posts(list));
        }
        let asks_for_pages = scope::paths(block.head()).any(is_about_pagination);
        asks_for_pages && block.branches.iter().all(|branch| !self.lists_posts(&branch.nodes))
    }

    /// Whether the nodes have a loop over posts, rather than one over the numbers of pages.
    fn lists_posts(&self, nodes: &[Node]) -> bool {
        nodes.iter().any(|node| {
            let Node::Block(block) = node else { return false };
            if block.name == "for" && self.is_replaced_by_list(block) {
                return !scope::paths(block.head()).any(is_about_pagination);
            }
            block.branches.iter().any(|branch| self.lists_posts(&branch.nodes))
        })
    }

    fn replace_by_list(&mut self, block: &'a Block<'a>, out: &mut String) {
        if block.name == "for" && !self.has_list {
            *out += &format!("\n\n{POST_LIST}\n\n");
            self.has_list = true;
        }
        self.set_aside_if_worded(block);
        for name in block.variables() {
            self.scope.set(name, Variable::OfPosts);
        }
    }

    fn set_aside_if_worded(&mut self, block: &'a Block<'a>) {
        if !words::of(block.written).is_empty() && !self.set_aside.contains(&block.written) {
            self.set_aside.push(block.written);
        }
    }

    fn capture(&mut self, block: &'a Block<'a>, out: &mut String) -> Option<()> {
        let name = block.variable()?;
        let [content] = &block.branches[..] else { return None };
        if self.lists_posts(&content.nodes) {
            if !self.is_in_doubt && !self.needed.contains(name) {
                self.set_aside_if_worded(block);
            }
            self.assign(name, Variable::OfPosts, block.written, out);
            return Some(());
        }
        let mut text = String::new();
        self.write(&content.nodes, &mut text);
        let written = [content.start_tag, &text, block.end_tag].concat();
        self.assign(name, Variable::Known(Term::Text(text)), &written, out);
        Some(())
    }

    /// Writes a loop such as `for item in site.data.items` once for each item.
    fn repeat(&mut self, block: &'a Block<'a>, out: &mut String) -> Option<()> {
        let name = block.variable()?;
        let list = self.scope.value(block.head().split_once(" in ")?.1)?;
        let items = list.items()?;
        if items.is_empty() {
            let otherwise = block.branches.get(1).map(|branch| branch.nodes.as_slice());
            self.write(otherwise.unwrap_or_default(), out);
            return Some(());
        }
        let mut trial = self.clone();
        let mut text = String::new();
        for item in items {
            trial.scope.set(name, Variable::Known(Term::Data(item.clone())));
            trial.write(&block.branches[0].nodes, &mut text);
        }
        self.steps = trial.steps;
        // What is left of a tag would no longer know its item, or its loop.
        let has_loop_tag = tags::outside_raw(&text).iter().any(|tag| OF_LOOPS.contains(&tag.name));
        let named = self.liquid.variables_in(&text);
        if has_loop_tag || named.contains(name) || named.contains("forloop") {
            return None;
        }
        trial.scope.set(name, self.scope.get(name).clone());
        *self = trial;
        *out += &text;
        Some(())
    }

    /// Writes the first branch of an `if` or an `unless` whose condition holds.
    fn choose(&mut self, block: &'a Block<'a>, out: &mut String) -> Option<()> {
        for (index, branch) in block.branches.iter().enumerate() {
            let is_negated = index == 0 && block.name == "unless";
            if branch.head.is_empty() || self.scope.holds(branch.head)? != is_negated {
                self.write(&branch.nodes, out);
                break;
            }
        }
        Some(())
    }

    /// Keeps the tags of a block that cannot be worked out, and works out what is inside them.
    fn keep(&mut self, block: &'a Block<'a>, out: &mut String) {
        for name in block.variables() {
            self.scope.set(name, Variable::Unknown);
        }
        let was_in_doubt = std::mem::replace(&mut self.is_in_doubt, true);
        for branch in &block.branches {
            out.push_str(branch.start_tag);
            self.write(&branch.nodes, out);
        }
        out.push_str(block.end_tag);
        self.is_in_doubt = was_in_doubt;
    }
}

/// Whether the path is one such as `paginator.next_page`, which asks for the pages of a list.
fn is_about_pagination(path: &str) -> bool {
    scope::is_below(path, "paginator")
        && path != "paginator"
        && !scope::is_below(path, "paginator.posts")
}
