//! Shows the keys of the front matter that the old theme showed, such as a subtitle or a cover.
//!
//! Each value goes under one name for all themes, and `page.html` and `post.html` get a line for
//! each name that the site uses.

use std::collections::BTreeSet;

use super::table::{COVER, KEYS, Key, Kind, Theme, UNFINISHED_ELEMENTS};
use super::{Setup, media, write_part};
use crate::conventions::keys::picture_address;
use crate::import::indexes::HOME;
use crate::import::markup;
use crate::import::old_site::OldSite;
use crate::import::plan::{Generator, Plan};
use crate::import::source::Source;
use crate::import::values;
use crate::names::PICTURES;
use crate::read::field::Value;
use crate::text::url::{self, has_extension};

/// The old site, as far as the meaning of a key depends on it.
struct Reader<'a> {
    old: &'a OldSite,
    generator: Generator,
    setup: &'a Setup,
}

/// Rewrites the keys of every source, and writes the parts that show them.
pub fn apply(old: &OldSite, plan: &mut Plan) {
    if plan.setup.theme == Some(Theme::Blowfish) {
        add_featured_pictures(plan);
    }
    let reader = Reader { old, generator: plan.generator, setup: &plan.setup };
    let (mut of_pages, mut of_posts) = (BTreeSet::new(), BTreeSet::new());
    for (index, source) in plan.sources.iter_mut().enumerate() {
        let shown = reader.rewrite(source, index == HOME);
        let names = if source.is_post() { &mut of_posts } else { &mut of_pages };
        names.extend(shown);
    }
    if !of_pages.is_empty() {
        let lines = lines_for(&of_pages);
        let toc = "<totem-if name=\"HAS_TOC\">";
        write_part(plan, "page", |part| part.replacen(toc, &format!("\n{lines}{toc}"), 1));
    }
    if of_posts.iter().any(|name| *name != COVER) {
        of_posts.insert(COVER);
        write_part(plan, "post", |part| part.replace("{COVER_PICTURE}", &lines_for(&of_posts)));
    }
}

/// Returns the lines of a part that show the keys with these names.
fn lines_for(names: &BTreeSet<&str>) -> String {
    let mut lines = String::new();
    for Key { name, markup, .. } in KEYS.iter().filter(|key| names.contains(key.name)) {
        let placeholder = name.to_uppercase();
        lines += &format!("<totem-if name=\"PAGE_{placeholder}\">{markup}</totem-if>\n");
    }
    lines
}

/// Makes a cover of the picture in each bundle whose name has `feature` or `cover` in it, as
/// Blowfish does.
fn add_featured_pictures(plan: &mut Plan) {
    for source in &mut plan.sources {
        let Some(address) = source.address.as_deref().filter(|it| it.ends_with('/')) else {
            continue;
        };
        let folder = format!("static/{address}");
        let later = plan.copies.range(folder.clone()..);
        let mut names = later.map_while(|(path, _)| path.strip_prefix(&folder));
        let found = names.find(|name| {
            let is_named = ["feature", "cover"].iter().any(|word| name.contains(word));
            is_named && !name.contains('/') && has_extension(name, PICTURES)
        });
        if let Some(name) = found.filter(|_| source.get("featureimage").is_none()) {
            source.set(COVER, &url::encode_path(&format!("/{address}{name}")));
        }
    }
}

impl Reader<'_> {
    /// Puts a source's values under the names that the parts show, and returns those names.
    fn rewrite(&self, source: &mut Source, is_home: bool) -> Vec<&'static str> {
        // Most of Jekyll's themes write a title as HTML.
        if self.generator == Generator::Jekyll
            && let Some(title) = source.get("title")
        {
            source.set("title", &markup::without_formatting(title));
        }
        for (start, request) in UNFINISHED_ELEMENTS {
            if source.body.contains(start) {
                source.ask(request);
            }
        }
        let found = KEYS.iter().filter_map(|key| Some((key, self.value(source, key, is_home)?)));
        let mut shown = Vec::new();
        let mut with_links = String::new();
        for (key, value) in Vec::from_iter(found) {
            if key.kind == Kind::Address {
                source.set(key.name, &media::address(self.old, self.generator, &value));
            } else if let Some(text) = as_plain_text(&value) {
                source.set(key.name, &text);
            } else {
                source.remove(&[key.name]);
                let placeholder = format!("{{PAGE_{}}}", key.name.to_uppercase());
                with_links +=
                    &key.markup.replace(&placeholder, &markup::from_markdown_line(&value));
                continue;
            }
            shown.push(key.name);
        }
        source.prepend(&with_links);
        source.has_shown_keys = shown.iter().any(|name| *name != "subtitle");
        shown
    }

    /// Returns the value that a source has for a row of the table.
    fn value(&self, source: &Source, key: &Key, is_home: bool) -> Option<String> {
        let mut names = Vec::from_iter(key.usual.split_whitespace());
        for (name, themes) in key.special {
            // Home's description is for search engines.
            if self.setup.is_one_of(themes) && !(is_home && *name == "description") {
                names.push(name);
            }
        }
        names.into_iter().find_map(|name| shown_text(key, source.key(name)?)).map(String::from)
    }
}

/// Returns the text of a value, unless it is a flag, or a cover that PaperMod was told to hide.
fn shown_text<'v>(key: &Key, value: &'v Value) -> Option<&'v str> {
    let is_hidden =
        ["hidden", "hiddeninsingle"].iter().any(|flag| values::flag(value, flag) == Some(true));
    if is_hidden || value.as_flag().is_some() {
        None
    } else if key.name == COVER {
        picture_address(value)
    } else {
        values::text(value, &[""])
    }
}

/// Returns a value as the plain text that a placeholder can show. One with a link gives `None`,
/// and has to go into the page's own text.
fn as_plain_text(value: &str) -> Option<String> {
    let has_markdown = value.contains("](") || value.contains("**");
    let html = if has_markdown { markup::from_markdown_line(value) } else { value.into() };
    (!html.contains("<a ")).then(|| markup::without_formatting(&html))
}
