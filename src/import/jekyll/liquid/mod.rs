//! Works out the Liquid that needs only the old site's settings, data and front matter.
//!
//! Whatever it cannot be sure of stays as it was written, for `lint` to report. The only text that
//! it leaves out is what Jekyll never showed, and the report names each source that had some.

mod choice;
mod comments;
mod entry;
mod index_page;
mod loops;
mod scope;
mod tree;
mod writer;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;
use scope::Scope;
use writer::Writer;

use crate::conventions::template_tag;
use crate::import::list::List;
use crate::import::old_site::OldSite;
use crate::import::plan::Task;
use crate::import::source::Source;
use crate::import::themes::table::{self, LAYOUTS};
use crate::import::{tags, values, words};
use crate::names::{DATA, DATA_FOLDER, UNFINISHED_MARK, is_markdown_or_html};
use crate::read::field::Value;
use crate::text;
use crate::text::escape;

/// Matches a list element around one of totem's lists. It is removed, since that list brings its
/// own `<ul>`.
static WRAPPED_LIST: LazyLock<Regex> = LazyLock::new(|| {
    text::pattern("<[uo]l[^>]*>[ \t\n]*(?<list>\n\n<totem-list [^>]*/>\n\n)[ \t\n]*</[uo]l>")
});

/// The things that Liquid can refer to: the old site's files and its settings.
pub struct Liquid<'a> {
    pub old: &'a OldSite,
    /// The value that Jekyll's templates know as `site`.
    pub site: &'a Value,
}

/// A template with its Liquid worked out, as far as that can be done.
pub struct Simplified {
    pub text: String,
    /// Markup that holds the old loops, hidden from readers, for `lint` to report. It is empty
    /// unless they did more than their lists do.
    pub set_aside: String,
}

impl Liquid<'_> {
    /// Works out a source's Liquid, with totem's lists in the place of its loops.
    pub fn simplify(&self, source: &mut Source) {
        let uncommented = comments::without(&source.body);
        let had_comments = uncommented != source.body;
        source.body = uncommented.clone();
        index_page::simplify(source);
        let Simplified { text, set_aside } = self.run(&source.body, Some(&source.front_matter));
        let is_shorter =
            text != uncommented && words::are_lost(&uncommented, &(text.clone() + &set_aside));
        if is_shorter || had_comments {
            source.tasks.insert(Task::FetchUnshownText);
        }
        if !List::all_in(&text).is_empty() {
            source.tasks.insert(Task::CheckList);
        }
        source.body = text;
        let in_code = tags::in_code(source);
        // Jekyll made nothing of a tag such as Vue's `{{ message }}`, so it is better as it stands.
        let had_text = in_code
            .iter()
            .any(|tag| ["site.", "page."].iter().any(|root| tag.name.starts_with(root)));
        if !in_code.is_empty() {
            source.tasks.insert(Task::RewriteCode);
        }
        if had_text {
            source.ask(tags::IN_CODE_REQUEST);
        }
        if !set_aside.is_empty() {
            source.append(&set_aside);
        }
    }

    /// Gives a page that has no text the lists of its own layout, if they show all that its loops
    /// did.
    pub fn take_lists_from_layout(&self, page: &mut Source) {
        let Some(name) = page.get("layout").filter(|_| page.body.trim().is_empty()) else { return };
        if page.is_post() || table::look_up(LAYOUTS, name).is_some() {
            return;
        }
        let Ok((_, layout)) = self.old.document(&format!("_layouts/{name}.html")) else { return };
        let Simplified { text, set_aside } =
            self.run(&comments::without(&layout), Some(&page.front_matter));
        // A list of data needs the markup for its rows, which is the layout's.
        let lists = List::all_in(&text);
        if set_aside.is_empty() && !lists.iter().any(List::is_of_data) {
            lists.iter().for_each(|list| page.append(&list.markup()));
        }
    }

    /// Works out the Liquid of an include, which knows no page.
    pub fn simplified_include(&self, template: &str) -> Simplified {
        self.run(&comments::without(template), None)
    }

    /// Returns the text of a stylesheet, a script or the like, if all of its Liquid can be worked
    /// out.
    pub fn filled_in(&self, file: &Source) -> Option<String> {
        if !file.is_template {
            return Some(file.body.clone());
        }
        let Simplified { mut text, set_aside } = self.simplified_include(&file.body);
        for key in ["url", "baseurl"] {
            let value = values::text(self.site, &[key]).unwrap_or_default();
            text = text.replace(&format!("{{{{ site.{key} }}}}"), value);
            text = text.replace(&format!("{{{{site.{key}}}}}"), value);
        }
        let has_tags = template_tag::all(&text).next().is_some();
        (!has_tags && List::all_in(&text).is_empty() && set_aside.is_empty()).then_some(text)
    }

    fn run(&self, template: &str, page: Option<&Value>) -> Simplified {
        let unchanged = Simplified { text: template.into(), set_aside: String::new() };
        let Some(nodes) = tree::parse(template) else { return unchanged };
        // A tag that stays may need a variable that was left out. The text is then written anew.
        let mut needed = BTreeSet::new();
        loop {
            let mut writer = Writer::new(self, Scope::new(self.site, page), &needed);
            let text = writer.write(&nodes);
            if writer.is_exhausted() {
                return unchanged;
            }
            let mut missed = BTreeSet::new();
            if !writer.dropped.is_empty() {
                missed = self.variables_in(&text);
                missed.retain(|name| writer.dropped.contains(name.as_str()));
            }
            if missed.is_empty() {
                return finished(text, &writer);
            }
            needed.append(&mut missed);
        }
    }

    /// Returns the name of the file in `_data` that a path such as `data.walks` stands for.
    fn data_file(&self, path: &str) -> Option<String> {
        let stem = path.strip_prefix("data.")?.replace('.', "/");
        let mut names = DATA.iter().map(|extension| format!("{stem}.{extension}"));
        names.find(|name| self.old.files.contains(&format!("{DATA_FOLDER}/{name}")))
    }

    /// Returns the rows of a list's data file, or the front matter of its collection's documents.
    fn rows(&self, list: &List) -> Vec<Value> {
        let source = list.of.as_deref().unwrap_or_default();
        if list.is_of_data() {
            let data = self.old.data(&format!("{DATA_FOLDER}/{source}"));
            return data.map_or(Vec::new(), |data| values::list(&data, "").to_vec());
        }
        let top = values::text(self.site, &["collections_dir"]).unwrap_or_default();
        let mut files = self.old.below(&format!("{top}/_{source}"));
        files.retain(|(file, _)| is_markdown_or_html(file));
        files.into_iter().filter_map(|(file, _)| Some(self.old.document(file).ok()?.0)).collect()
    }

    /// Returns the variables that the tags of a text name, with those of the templates that it
    /// includes.
    fn variables_in(&self, text: &str) -> BTreeSet<String> {
        let mut variables = BTreeSet::new();
        let mut included = BTreeSet::new();
        let mut pending = vec![text.to_owned()];
        while let Some(text) = pending.pop() {
            for tag in tags::outside_raw(&text) {
                let is_output = text[tag.range.clone()].starts_with("{{");
                let expression = if is_output { &text[tag.range.clone()] } else { tag.rest };
                let names = scope::paths(expression).filter_map(|path| path.split('.').next());
                variables.extend(names.map(|name| name.trim_matches('-').to_owned()));
                if tag.name == "include"
                    && let Some(name) = tag.rest.split_whitespace().next()
                    && included.insert(name.to_owned())
                {
                    pending.extend(self.old.template(&[format!("_includes/{name}")]));
                }
            }
        }
        variables
    }
}

fn finished(mut text: String, writer: &Writer) -> Simplified {
    // The posts were handed to an include, which listed them.
    let has_include = tags::outside_raw(&text).iter().any(|tag| tag.name == "include");
    if writer.has_posts && writer.lists.is_empty() && has_include {
        text += &format!("\n\n{}\n", List::of_posts().markup());
    }
    let text = WRAPPED_LIST.replace_all(&text, "$list").into();
    if writer.set_aside.is_empty() {
        return Simplified { text, set_aside: String::new() };
    }
    let request =
        "A <totem-list> stands in for this Liquid. Give it the choice and the words that you want.";
    let comment = escape::comment(&format!("{request}\n{}\n", writer.set_aside.join("\n")));
    let set_aside = format!("{UNFINISHED_MARK}\n\n{comment}\n\n</totem-if>");
    Simplified { text, set_aside }
}

/// Returns the `limit:` of a template's first loop over posts.
pub fn limit(template: &str) -> Option<usize> {
    let mut tags = template_tag::all(template);
    let over_posts = tags.find(|tag| tag.name == "for" && tag.rest.contains("site.posts"))?;
    over_posts.rest.split_once("limit:")?.1.split_whitespace().next()?.parse().ok()
}
