//! The home page that VitePress writes in front matter, under the keys `hero` and `features`.

use crate::read::field::{self, Field, Value};
use crate::text::{non_empty, one_line};

/// Returns the name that such a page shows as its heading.
pub fn name(fields: &[Field]) -> Option<String> {
    text(field::find(fields, "hero")?, "name")
}

/// Returns the text of such a page as Markdown. It is empty for any other page.
pub fn markdown(fields: &[Field]) -> String {
    let Some(hero @ Value::Table(_)) = field::find(fields, "hero") else { return String::new() };
    let mut blocks = Vec::from_iter(name(fields).map(|name| format!("# {name}")));
    blocks.extend(text(hero, "text").map(|text| format!("**{text}**")));
    blocks.extend(text(hero, "tagline"));
    let links = items(hero.get("actions")).filter_map(|action| {
        Some(format!("[{}](<{}>)", text(action, "text")?, text(action, "link")?))
    });
    blocks.extend(non_empty(Vec::from_iter(links).join(" · ")));
    for feature in items(field::find(fields, "features")) {
        blocks.extend(text(feature, "title").map(|title| format!("## {title}")));
        blocks.extend(text(feature, "details"));
    }
    blocks.into_iter().map(|block| block + "\n\n").collect()
}

fn text(table: &Value, key: &str) -> Option<String> {
    non_empty(one_line(table.get(key)?.as_text()?))
}

fn items(list: Option<&Value>) -> impl Iterator<Item = &Value> {
    if let Some(Value::List(items)) = list { items.iter() } else { [].iter() }
}
