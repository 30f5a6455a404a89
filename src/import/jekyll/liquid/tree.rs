//! Parses Liquid's tags into a tree, nested as their blocks are.

use crate::import::tags;

const BLOCKS: [&str; 5] = ["for", "if", "unless", "case", "capture"];
/// A template whose blocks are nested deeper than this stays as it was written.
const MOST_LEVELS: usize = 32;

/// One piece of a template.
pub enum Node<'t> {
    /// Text, or a tag that the import does not work out here, such as `{% include a.html %}`.
    Text(&'t str),
    /// A tag such as `{{ page.title }}`.
    Output {
        expression: &'t str,
        written: &'t str,
    },
    /// A tag such as `{% assign a = 1 %}`.
    Assignment {
        variable: &'t str,
        expression: &'t str,
        written: &'t str,
    },
    Block(Block<'t>),
}

/// A block such as `{% if … %}…{% endif %}`.
pub struct Block<'t> {
    pub name: &'t str,
    /// The branches: one for the start tag, and one for each `elsif` and `else`.
    pub branches: Vec<Branch<'t>>,
    pub end_tag: &'t str,
    /// The whole block, with its tags.
    pub written: &'t str,
}

/// One branch of a block, with the nodes inside it.
pub struct Branch<'t> {
    pub start_tag: &'t str,
    /// The text after the tag's name, such as a condition. It is empty after `else`.
    pub head: &'t str,
    pub nodes: Vec<Node<'t>>,
}

/// Whether a tag such as `{%- if a %}` takes the spaces and line breaks before it along.
pub fn trims_before(tag: &str) -> bool {
    tag.starts_with("{%-") || tag.starts_with("{{-")
}

/// Whether a tag such as `{% if a -%}` takes the spaces and line breaks after it along.
pub fn trims_after(tag: &str) -> bool {
    tag.ends_with("-%}") || tag.ends_with("-}}")
}

/// Returns the nodes of a template, or `None` if its blocks do not pair up.
pub fn parse(text: &str) -> Option<Vec<Node<'_>>> {
    // This holds each open block with the offset at which it begins. The first stands for the whole
    // text.
    let mut open = vec![(0, Block::new("", Branch::new("", "")))];
    let mut passed = 0;
    for tag in tags::outside_raw(text) {
        let written = &text[tag.range.clone()];
        let (_, block) = open.last_mut()?;
        block.push(Node::Text(&text[passed..tag.range.start]));
        passed = tag.range.end;
        if written.starts_with("{{") {
            block.push(Node::Output { expression: written.trim_matches(['{', '}', '-']), written });
        } else if tag.name == "assign"
            && let Some((variable, expression)) = tag.rest.split_once('=')
        {
            block.push(Node::Assignment { variable: variable.trim(), expression, written });
        } else if BLOCKS.contains(&tag.name) {
            open.push((tag.range.start, Block::new(tag.name, Branch::new(written, tag.rest))));
        } else if ["elsif", "else"].contains(&tag.name) && !block.name.is_empty() {
            block.branches.push(Branch::new(written, tag.rest));
        } else if !block.name.is_empty() && tag.closes(block.name) {
            let (start, block) = open.pop()?;
            let block = Block { end_tag: written, written: &text[start..passed], ..block };
            open.last_mut()?.1.push(Node::Block(block));
        } else {
            block.push(Node::Text(written));
        }
        if open.len() > MOST_LEVELS {
            return None;
        }
    }
    let (_, mut whole) = open.pop()?;
    whole.push(Node::Text(&text[passed..]));
    open.is_empty().then(|| whole.branches.remove(0).nodes)
}

impl<'t> Node<'t> {
    /// Returns the text that the node was read from.
    pub fn written(&self) -> &'t str {
        match self {
            Self::Text(written)
            | Self::Output { written, .. }
            | Self::Assignment { written, .. } => written,
            Self::Block(block) => block.written,
        }
    }
}

impl<'t> Block<'t> {
    fn new(name: &'t str, first: Branch<'t>) -> Self {
        Self { name, branches: vec![first], end_tag: "", written: "" }
    }

    fn push(&mut self, node: Node<'t>) {
        if let Some(branch) = self.branches.last_mut() {
            branch.nodes.push(node);
        }
    }

    /// Returns what follows the name in the start tag, such as the condition of an `if`.
    pub fn head(&self) -> &'t str {
        self.branches[0].head
    }

    /// Returns the tag that ends a branch, which is the next branch's own or else the end tag.
    pub fn tag_after(&self, branch: usize) -> &'t str {
        self.branches.get(branch + 1).map_or(self.end_tag, |next| next.start_tag)
    }

    /// Returns the variable that a `capture` or a `for` sets.
    pub fn variable(&self) -> Option<&'t str> {
        let word = self.head().split_whitespace().next()?.trim_matches(['"', '\'']);
        ["capture", "for"].contains(&self.name).then_some(word)
    }

    /// Returns what a `for` goes over, with any options after it: `site.posts limit: 5`.
    pub fn list(&self) -> Option<&'t str> {
        Some(self.head().split_once(" in ")?.1)
    }

    /// Returns the variables that this block, or any tag inside it, sets.
    pub fn variables(&self) -> Vec<&'t str> {
        let mut variables = Vec::from_iter(self.variable());
        for node in self.branches.iter().flat_map(|branch| &branch.nodes) {
            match node {
                Node::Assignment { variable, .. } => variables.push(variable),
                Node::Block(block) => variables.extend(block.variables()),
                Node::Text(_) | Node::Output { .. } => {}
            }
        }
        variables
    }
}

impl<'t> Branch<'t> {
    fn new(start_tag: &'t str, head: &'t str) -> Self {
        Self { start_tag, head, nodes: Vec::new() }
    }
}
