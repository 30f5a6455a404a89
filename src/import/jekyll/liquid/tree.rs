//! Liquid's tags, nested as their blocks are.

use crate::syntax::template_tag::TemplateTag;

const BLOCKS: [&str; 6] = ["for", "if", "unless", "case", "capture", "comment"];
/// Deeper blocks stay as they were written.
const MOST_LEVELS: usize = 32;

/// Each kind has the text that it was written as, last.
pub enum Node<'t> {
    Text(&'t str),
    /// `{{ page.title }}`.
    Output(&'t str, &'t str),
    /// `{% assign a = 1 %}`.
    Assignment(&'t str, &'t str),
    Block(Block<'t>),
}

pub struct Block<'t> {
    pub name: &'t str,
    /// One for the start tag, and one for each `elsif` and `else`.
    pub branches: Vec<Branch<'t>>,
    pub written: &'t str,
}

pub struct Branch<'t> {
    /// What follows the tag's name. It is empty after `else`.
    pub condition: &'t str,
    pub nodes: Vec<Node<'t>>,
}

/// If the blocks do not pair up, all is one text.
pub fn parse<'t>(text: &'t str, tags: Vec<TemplateTag<'t>>) -> Vec<Node<'t>> {
    nested(text, tags).unwrap_or_else(|| vec![Node::Text(text)])
}

fn nested<'t>(text: &'t str, tags: Vec<TemplateTag<'t>>) -> Option<Vec<Node<'t>>> {
    // Each open block with where it begins. The first stands for the whole text.
    let mut open = vec![(0, Block::new("", ""))];
    let mut passed = 0;
    for tag in tags {
        let written = &text[tag.range.clone()];
        let (_, block) = open.last_mut()?;
        block.push(Node::Text(&text[passed..tag.range.start]));
        passed = tag.range.end;
        if written.starts_with("{{") {
            block.push(Node::Output(written.trim_matches(['{', '}', '-']), written));
        } else if tag.name == "assign" {
            block.push(Node::Assignment(tag.rest, written));
        } else if block.name == "comment" && !tag.closes("comment") {
            continue;
        } else if BLOCKS.contains(&tag.name) {
            open.push((tag.range.start, Block::new(tag.name, tag.rest)));
        } else if ["elsif", "else"].contains(&tag.name) && !block.name.is_empty() {
            block.branches.push(Branch { condition: tag.rest, nodes: Vec::new() });
        } else if !block.name.is_empty() && tag.closes(block.name) {
            let (start, block) = open.pop()?;
            let block = Block { written: &text[start..passed], ..block };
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

impl<'t> Block<'t> {
    fn new(name: &'t str, condition: &'t str) -> Self {
        Self { name, branches: vec![Branch { condition, nodes: Vec::new() }], written: "" }
    }

    fn push(&mut self, node: Node<'t>) {
        if let Some(branch) = self.branches.last_mut() {
            branch.nodes.push(node);
        }
    }
}
