//! Turns the sidebars in other tools' settings into the lines that a `SUMMARY.md` would have.

use super::project::Project;
use super::tool_settings;
use crate::conventions::file_names::plain_path;
use crate::read::field::Value;
use crate::read::script;
use crate::read::summary::{Line, LineKind, Link};
use crate::text::{escape, non_empty, url};

/// The state of collecting the lines of one sidebar.
#[derive(Default)]
struct Sidebar {
    lines: Vec<Line>,
}

/// Returns the lines for MkDocs' `nav`. `text` is the file that has it.
pub fn of_settings(list: &Value, text: &str) -> Vec<Line> {
    let mut sidebar = Sidebar::default();
    sidebar.add_nav(list, "", 0);
    // A value keeps no offset, so each address is looked for below the one before it.
    let mut passed = 0;
    for link in sidebar.lines.iter_mut().filter_map(|line| line.link.as_mut()) {
        passed += text[passed..].find(&link.address).unwrap_or(0);
        link.offset = passed;
    }
    sidebar.lines
}

/// Returns the lines for the sidebars that a tool's scripts spell out as objects and arrays.
pub fn of_scripts(project: &Project) -> Vec<Line> {
    let files = project.tool.sidebar_files.iter();
    let texts = files.filter_map(|name| {
        tool_settings::text_of(&project.repository, &project.tool_folder, name)?.ok()
    });
    let mut sidebar = Sidebar::default();
    for (path, code) in texts {
        let literals = script::literals(&code);
        if !project.settings.paths().any(|settings| settings == &*path) {
            literals.iter().for_each(|literal| sidebar.add_item(literal, "", 0));
            continue;
        }
        // Among all the settings, a sidebar is the value of that key, or else a list of groups.
        let groups = literals.iter().filter(|literal| is_list_of_groups(literal));
        for value in literals.iter().filter_map(sidebar_in).chain(groups) {
            sidebar.add_item(value, "", 0);
        }
    }
    sidebar.lines
}

fn sidebar_in(settings: &Value) -> Option<&Value> {
    settings.get("themeConfig")?.get("sidebar")
}

fn is_list_of_groups(value: &Value) -> bool {
    let Value::List(items) = value else { return false };
    items.first().is_some_and(|first| first.get("items").is_some())
}

impl Sidebar {
    fn push(&mut self, name: &str, address: Option<String>, depth: usize) {
        let link = address.map(|address| Link { address, is_wikilink: false, offset: 0 });
        let name = escape::text(name).into();
        self.lines.push(Line { kind: LineKind::Item, indent: depth, name, link });
    }

    /// Adds one value of a `nav`, which is a path, a list, or a table from names to either.
    fn add_nav(&mut self, value: &Value, name: &str, depth: usize) {
        match value {
            Value::Text(path) if path.is_empty() => {}
            Value::Text(path) => self.push(name, Some(path.clone()), depth),
            Value::List(items) if depth == 0 => items.iter().for_each(|it| self.add_nav(it, "", 1)),
            Value::List(items) => {
                // A section whose first page is an index with no name of its own is that page.
                let index = items.first().and_then(Value::as_text).filter(|path| is_index(path));
                self.push(name, index.map(String::from), depth);
                for item in &items[usize::from(index.is_some())..] {
                    self.add_nav(item, "", depth + 1);
                }
            }
            Value::Table(fields) => {
                let depth = if name.is_empty() {
                    depth
                } else {
                    self.push(name, None, depth);
                    depth + 1
                };
                fields
                    .iter()
                    .for_each(|field| self.add_nav(&field.value, &field.key, depth.max(1)));
            }
        }
    }

    /// Adds one value of a script's sidebar. `base` is the folder from which its links count.
    fn add_item(&mut self, value: &Value, base: &str, depth: usize) {
        let fields = match value {
            Value::Text(id) if id.is_empty() => return,
            Value::Text(id) => return self.push("", Some(id.clone()), depth),
            Value::List(items) => {
                return items.iter().for_each(|it| self.add_item(it, base, depth));
            }
            Value::Table(fields) => fields,
        };
        let base = text(value, "base").unwrap_or(base);
        let name = text(value, "label").or(text(value, "text"));
        let link =
            text(value, "id").or(text(value, "link")).or_else(|| text(value.get("link")?, "id"));
        let is_entry = name.is_some() || link.is_some();
        if is_entry {
            let address = link.map(|link| format!("{base}{link}"));
            self.push(name.unwrap_or_default(), address, depth);
        }
        if is_entry || value.get("items").is_some() {
            return value
                .get("items")
                .into_iter()
                .for_each(|it| self.add_item(it, base, depth + 1));
        }
        // The keys at the top name whole sidebars, and those further in name groups.
        for field in fields.iter().filter(|field| field.value.as_text().is_none()) {
            if depth > 0 {
                self.push(&field.key, None, depth);
            }
            self.add_item(&field.value, base, depth + 1);
        }
    }
}

fn text<'v>(table: &'v Value, key: &str) -> Option<&'v str> {
    non_empty(table.get(key)?.as_text()?)
}

fn is_index(path: &str) -> bool {
    plain_path(path) == url::split_name(path).0
}
