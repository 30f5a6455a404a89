//! Writes a text anew, with the Liquid worked out that can be. Every other tag stays as it is.

use std::collections::BTreeSet;

use super::Liquid;
use super::choice::Choice;
use super::loops::{self, Listing};
use super::scope::{self, Scope, Term, Variable};
use super::tree::{self, Block, Node};
use crate::import::tags;
use crate::import::themes::table::SITE_ADDRESSES;
use crate::import::words;

/// The most steps that one template may take, since loops inside loops can ask for any amount of
/// work.
const MOST_STEPS: usize = 200_000;
const MOST_BYTES: usize = 16 << 20;
/// The tags and variables that mean something only inside their loop.
const OF_LOOPS: [&str; 4] = ["forloop", "break", "continue", "cycle"];

/// The state of writing one template anew.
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
    /// The markup of each list that has taken the place of a loop.
    pub lists: Vec<String>,
    /// The blocks that those lists replace, if they did more: if they had words of their own,
    /// or chose their entries in a way that a list cannot.
    pub set_aside: Vec<&'a str>,
}

impl<'a> Writer<'a> {
    /// Begins a pass over a template.
    pub fn new(liquid: &'a Liquid, scope: Scope<'a>, needed: &'a BTreeSet<String>) -> Self {
        Self {
            liquid,
            scope,
            needed,
            is_in_doubt: false,
            steps: 0,
            dropped: BTreeSet::new(),
            has_posts: false,
            lists: Vec::new(),
            set_aside: Vec::new(),
        }
    }

    /// Whether the writer has given up, so that its text is not whole.
    pub fn is_exhausted(&self) -> bool {
        self.steps > MOST_STEPS
    }

    fn count_step(&mut self, text_so_far: &str) {
        self.steps += if text_so_far.len() > MOST_BYTES { MOST_STEPS } else { 1 };
    }

    /// Returns the text for these nodes.
    pub fn write(&mut self, nodes: &'a [Node<'a>]) -> String {
        self.write_after("", nodes)
    }

    /// Like [`Self::write`], where `previous` is the tag before the nodes, if that has been worked
    /// out.
    fn write_after(&mut self, mut previous: &'a str, nodes: &'a [Node<'a>]) -> String {
        let mut out = String::new();
        for node in nodes {
            self.count_step(&out);
            if self.is_exhausted() {
                break;
            }
            let written = node.written();
            if let Some(text) = self.work_out(node) {
                if tree::trims_before(written) {
                    out.truncate(out.trim_end().len());
                }
                out += &text;
                previous = written;
                continue;
            }
            match node {
                Node::Block(block) => out += &self.keep(block),
                _ => {
                    out += if tree::trims_after(previous) { written.trim_start() } else { written }
                }
            }
            previous = "";
        }
        out
    }

    /// Writes one branch of a block whose own tags are left out.
    fn write_branch(&mut self, block: &'a Block<'a>, index: usize) -> String {
        let branch = &block.branches[index];
        let text = self.write_after(branch.start_tag, &branch.nodes);
        if tree::trims_before(block.tag_after(index)) { text.trim_end().into() } else { text }
    }

    /// Returns the text that takes a node's place, or `None` if the node stays as it was written.
    fn work_out(&mut self, node: &'a Node<'a>) -> Option<String> {
        match node {
            Node::Text(_) => None,
            // `lint --fix` has an equivalent for this spelling.
            Node::Output { expression, .. } if SITE_ADDRESSES.contains(&expression.trim()) => {
                Some("{{ site.url }}".into())
            }
            Node::Output { expression, .. } => {
                Some(self.scope.filtered(expression)?.text()?.into())
            }
            Node::Assignment { variable, expression, .. } => {
                let value = self.evaluate(expression);
                (!self.assign(variable, value)).then(String::new)
            }
            Node::Block(block) if self.links_further_pages(block) => {
                self.set_aside_if_worded(block);
                Some(String::new())
            }
            Node::Block(block) => match block.name {
                "capture" => self.capture(block),
                "for" => self.work_out_loop(block),
                "if" | "unless" => self.choose(block),
                _ => None,
            },
        }
    }

    fn evaluate(&self, expression: &str) -> Variable {
        if let Some(value) = self.scope.filtered(expression) {
            return Variable::Known(value);
        }
        let choice = Choice::of_expression(self.liquid, &self.scope, expression);
        choice.map_or(Variable::Unknown, Variable::Entries)
    }

    /// Sets a variable, and says whether the tag that did so has to stay.
    fn assign(&mut self, name: &'a str, value: Variable) -> bool {
        let stays =
            self.is_in_doubt || self.needed.contains(name) || matches!(value, Variable::Unknown);
        if !stays {
            self.dropped.insert(name);
        }
        self.has_posts |= matches!(&value, Variable::Entries(choice) if choice.list.of.is_none());
        let is_doubtful = self.is_in_doubt && matches!(value, Variable::Known(_));
        self.scope.set(name, if is_doubtful { Variable::Unknown } else { value });
        stays
    }

    /// Whether the block only links to the further pages of a list, which totem's lists do not
    /// have.
    fn links_further_pages(&self, block: &Block) -> bool {
        let asks_for_pages = scope::paths(block.head()).any(is_about_pagination);
        asks_for_pages && block.branches.iter().all(|branch| !self.lists_posts(&branch.nodes))
    }

    /// Whether the nodes have a loop over posts, rather than one over the numbers of pages.
    fn lists_posts(&self, nodes: &[Node]) -> bool {
        nodes.iter().any(|node| {
            let Node::Block(block) = node else { return false };
            if block.name == "for" && self.scope.names_posts(block.head()) {
                return !scope::paths(block.head()).any(is_about_pagination);
            }
            block.branches.iter().any(|branch| self.lists_posts(&branch.nodes))
        })
    }

    /// Returns the text for a loop: once for each item if those are known, and else a list.
    fn work_out_loop(&mut self, block: &'a Block<'a>) -> Option<String> {
        if let Some(listing) = loops::of_theme(self.liquid, &self.scope, block) {
            return Some(self.replace_by_list(block, listing));
        }
        if let Some(text) = self.repeat(block) {
            return Some(text);
        }
        let listing = loops::listing(self.liquid, &self.scope, block)?;
        Some(self.replace_by_list(block, listing))
    }

    /// Returns what takes a loop's place. A page gets each list only once.
    fn replace_by_list(&mut self, block: &'a Block<'a>, listing: Listing) -> String {
        if !listing.is_whole {
            self.put_aside(block);
        }
        for name in block.variables() {
            self.scope.set(name, Variable::Entries(Choice::of_posts(false)));
        }
        if listing.markup.is_empty() || self.lists.contains(&listing.markup) {
            return String::new();
        }
        self.lists.push(listing.markup.clone());
        // A list with entries of its own stands just where the loop stood, as in a table.
        if listing.markup.ends_with("</totem-list>") {
            return listing.markup;
        }
        format!("\n\n{}\n\n", listing.markup)
    }

    fn set_aside_if_worded(&mut self, block: &'a Block<'a>) {
        if words::has_own(block.written) {
            self.put_aside(block);
        }
    }

    fn put_aside(&mut self, block: &'a Block<'a>) {
        if !self.set_aside.contains(&block.written) {
            self.set_aside.push(block.written);
        }
    }

    fn capture(&mut self, block: &'a Block<'a>) -> Option<String> {
        let name = block.variable()?;
        let [content] = &block.branches[..] else { return None };
        if self.lists_posts(&content.nodes) {
            if self.assign(name, Variable::Entries(Choice::of_posts(false))) {
                return Some(block.written.into());
            }
            self.set_aside_if_worded(block);
            return Some(String::new());
        }
        let text = self.write_branch(block, 0);
        let rewritten = [content.start_tag, &text, block.end_tag].concat();
        let stays = self.assign(name, Variable::Known(Term::Text(text)));
        Some(if stays { rewritten } else { String::new() })
    }

    /// Writes a loop such as `for item in site.data.items` once for each item.
    fn repeat(&mut self, block: &'a Block<'a>) -> Option<String> {
        let name = block.variable()?;
        let list = self.scope.value(block.list()?)?;
        let items = list.items()?;
        if items.is_empty() && block.branches.len() > 1 {
            return Some(self.write_branch(block, 1));
        }
        let mut trial = self.clone();
        let mut text = String::new();
        for item in items {
            trial.scope.set(name, Variable::Known(Term::Data(item.clone())));
            text += &trial.write_branch(block, 0);
            trial.count_step(&text);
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
        Some(text)
    }

    /// Writes the first branch of an `if` or an `unless` whose condition holds.
    fn choose(&mut self, block: &'a Block<'a>) -> Option<String> {
        for (index, branch) in block.branches.iter().enumerate() {
            let is_negated = index == 0 && block.name == "unless";
            if branch.head.is_empty() || self.scope.holds(branch.head)? != is_negated {
                return Some(self.write_branch(block, index));
            }
        }
        Some(String::new())
    }

    /// Keeps the tags of a block that cannot be worked out, and works out what is inside them.
    fn keep(&mut self, block: &'a Block<'a>) -> String {
        for name in block.variables() {
            self.scope.set(name, Variable::Unknown);
        }
        let was_in_doubt = std::mem::replace(&mut self.is_in_doubt, true);
        let mut text = String::new();
        for branch in &block.branches {
            text += branch.start_tag;
            text += &self.write(&branch.nodes);
        }
        self.is_in_doubt = was_in_doubt;
        text + block.end_tag
    }
}

/// Whether the path is one such as `paginator.next_page`, which asks for the pages of a list.
fn is_about_pagination(path: &str) -> bool {
    scope::is_below(path, "paginator")
        && path != "paginator"
        && !scope::is_below(path, "paginator.posts")
}
