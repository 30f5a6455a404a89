//! Orders pages by their folders. A folder's index comes first, and its pages and folders follow by
//! their weights, and then by their names.

use std::collections::BTreeMap;

use crate::conventions::category::Category;
use crate::diagnostic::Rule;
use crate::limits::CONTENTS_DEPTH;
use crate::model::context::{Context, Spot};
use crate::model::file::Folder;
use crate::model::id::FileId;
use crate::model::order::{Entry, EntryKind};
use crate::model::section::Section;
use crate::text::slug::page_id;
use crate::text::url::split_name;
use crate::text::{escape, numeric_order};

/// A page, a folder, or a folder with the page that is its index.
#[derive(Default)]
struct Node<'s> {
    page: Option<(FileId, &'s Section)>,
    /// The name and the weight that a file in the folder gives it.
    category: Category,
    /// The pages and folders inside, by their names without an extension.
    children: BTreeMap<String, Node<'s>>,
}

/// Returns the tree of these pages.
pub fn entries(cx: Context, pages: Vec<&Section>) -> Vec<Entry> {
    let mut root = Node::default();
    for page in pages {
        if let Some(file) = page.file {
            root.add(cx, file, page);
        }
    }
    if cx.settings.is_book() {
        root.read_categories(cx, Folder::Pages.name());
    }
    in_order(root.children)
}

impl<'s> Node<'s> {
    /// Adds a page below the root, with the folders that lead to it.
    fn add(&mut self, cx: Context, file: FileId, page: &'s Section) {
        let path = path_in_tree(cx, file, page);
        let mut node = self;
        for name in path.splitn(CONTENTS_DEPTH, '/') {
            node = node.children.entry(name.into()).or_default();
        }
        // Both `guide.md` and `guide/index.md` stand for the folder `guide`. The second one to come
        // goes inside it.
        while node.page.is_some() {
            node = node.children.entry(String::new()).or_default();
        }
        node.page = Some((file, page));
    }

    /// Reads the `_category_.json` of each folder below this one, which has the key `key`.
    fn read_categories(&mut self, cx: Context, key: &str) {
        for (name, node) in &mut self.children {
            let key = format!("{key}/{name}");
            let file =
                Category::FILES.iter().find_map(|name| cx.sources.find(&format!("{key}/{name}")));
            node.category = file.map(|file| read_category(cx, file)).unwrap_or_default();
            node.read_categories(cx, &key);
        }
    }

    /// Returns the weight of the folder, or else that of the page or the index.
    fn weight(&self) -> f64 {
        let own = self.page.map_or(f64::INFINITY, |(_, page)| page.weight());
        self.category.weight.unwrap_or(own)
    }

    fn into_entry(self, name: &str) -> Entry {
        let label = self.category.label;
        let entry = match self.page {
            Some((file, _)) => {
                Entry::new(EntryKind::Page(file), &escape::text(label.unwrap_or_default()))
            }
            None => {
                Entry::new(EntryKind::Label, &escape::text(label.unwrap_or(name.replace('-', " "))))
            }
        };
        Entry { children: in_order(self.children), ..entry }
    }
}

fn read_category(cx: Context, file: FileId) -> Category {
    let text = cx.sources.text(file, cx.sink).unwrap_or_default();
    Category::read(&text).unwrap_or_else(|fault| {
        let message =
            format!("this cannot be read, so it does not place its folder: {}", fault.message);
        cx.warn(Spot::new(file, fault.offset), Rule::FrontMatter, message, "correct it");
        Category::default()
    })
}

/// Returns the page's path without its extension, or that of the folder for which the page stands.
fn path_in_tree(cx: Context, file: FileId, page: &Section) -> String {
    let name = cx.sources[file].name();
    let folder = split_name(&name.path).0;
    if name.is_index || page.id == page_id(folder) { folder.into() } else { name.path }
}

fn in_order(nodes: BTreeMap<String, Node>) -> Vec<Entry> {
    let mut nodes = Vec::from_iter(nodes);
    nodes.sort_by_cached_key(|(name, _)| numeric_order(name));
    nodes.sort_by(|(_, a), (_, b)| a.weight().total_cmp(&b.weight()));
    nodes.into_iter().map(|(name, node)| node.into_entry(&name)).collect()
}
