//! A page or a post on its way into the new site.

use std::collections::BTreeSet;

use chrono::Utc;

use super::list::List;
use super::plan::Task;
use super::{comment_marks, values};
use crate::conventions::privacy;
use crate::conventions::privacy::Wish;
use crate::diagnostic::Sink;
use crate::front_matter::metadata::Metadata;
use crate::names::MARKDOWN;
use crate::read::date;
use crate::read::field::{Field, Value};
use crate::read::name::Name;
use crate::text::url::{self, has_extension};

/// The keys by which a source chooses its template: Jekyll's and Hugo's, and then Zola's.
const LAYOUT_KEYS: [&str; 2] = ["layout", "template"];
/// The keys that are dropped, since `own_page` and `redirect_from` take over their work or only the
/// old theme knew them.
const SPENT_KEYS: [&str; 9] = [
    "page_template",
    "permalink",
    "url",
    "path",
    "slug",
    "aliases",
    "redirect_from",
    "menu",
    "menus",
];

/// One page or post of the plan.
pub struct Source {
    /// The source's path in the new site.
    pub path: String,
    /// The source's path in the old site, as links there spell it. It is empty for a page that
    /// totem adds.
    pub origin: String,
    /// The source's keys, as a table.
    pub front_matter: Value,
    pub body: String,
    /// The name of the old template that the source asked for, in lower case. It may be empty.
    pub layout: String,
    /// The address at which the source was published, from the site's root. It is `None` if it had
    /// none.
    pub address: Option<String>,
    /// The other addresses that led to the source.
    pub aliases: Vec<String>,
    /// Whether the source is withheld only because the old site's built output lacks it.
    pub is_lacking: bool,
    /// Whether the old generator acted on the source's template tags, and did not show them as
    /// text.
    pub is_template: bool,
    /// Whether the parts show more of its keys than a subtitle, so that it needs no text.
    pub has_shown_keys: bool,
    /// The things that the report asks the owner to do with this source.
    pub tasks: BTreeSet<Task>,
    /// The things without which the page is not as it was. `lint` reports each of them.
    pub requests: BTreeSet<String>,
}

impl Source {
    /// Makes a source that has no place in the new site yet.
    pub fn new(origin: &str, front_matter: Value, body: String) -> Self {
        Self {
            path: String::new(),
            origin: origin.into(),
            front_matter,
            body,
            layout: String::new(),
            address: None,
            aliases: Vec::new(),
            is_lacking: false,
            is_template: true,
            has_shown_keys: false,
            tasks: BTreeSet::new(),
            requests: BTreeSet::new(),
        }
    }

    /// Makes an empty page that totem adds.
    pub fn empty(path: String) -> Self {
        Self { path, ..Self::new("", values::empty(), String::new()) }
    }

    /// Whether the source goes into `_posts`.
    pub fn is_post(&self) -> bool {
        self.path.starts_with("_posts/")
    }

    /// Whether the source is Markdown, and not HTML.
    pub fn is_markdown(&self) -> bool {
        has_extension(&self.path, MARKDOWN)
    }

    /// Whether a release would leave the source out today. The build decides that. Here it only
    /// keeps menus, lists and files from giving the source away.
    pub fn is_withheld(&self) -> bool {
        values::fields(&self.front_matter, "").iter().any(withholds)
    }

    /// Whether the source is published, and not unlisted.
    pub fn is_listed(&self) -> bool {
        let mut wishes = values::fields(&self.front_matter, "").iter().filter_map(privacy::wish);
        !self.is_withheld() && !wishes.any(|wish| wish == Wish::Unlist)
    }

    /// Whether the source's old address is one of these.
    pub fn is_at(&self, addresses: &BTreeSet<String>) -> bool {
        self.address.as_ref().is_some_and(|address| addresses.contains(address))
    }

    /// Holds the source back until `day` if that is still to come, as Hugo and Jekyll do.
    pub fn hold_until(&mut self, day: date::Date) {
        if day > Utc::now() && !self.is_withheld() {
            self.set("publishdate", &day.to_rfc3339());
        }
    }

    /// Returns the date of the front matter, or else that in the old file's name.
    pub fn date(&self) -> Option<date::Date> {
        let named = Name::of_post(&self.origin).date.and_then(Result::ok);
        values::date(&self.front_matter, &["date"]).or(named.map(date::earliest_start))
    }

    /// Returns the path below `_pages` or `_posts`.
    pub fn inner(&self) -> &str {
        self.path.split_once('/').map_or("", |(_, inner)| inner)
    }

    /// Returns the id that the source's section will have.
    pub fn id(&self) -> String {
        if self.is_post() {
            let date = values::date(&self.front_matter, &["date"]);
            Name::of_post(self.inner()).post_id(date, self.get("slug"))
        } else {
            Name::of_page(self.inner()).page_id(self.get("slug"))
        }
    }

    /// Returns the text of a key, unless it is blank.
    pub fn get(&self, key: &str) -> Option<&str> {
        values::text(&self.front_matter, &[key])
    }

    /// Returns the value of a key that is for the theme. Hugo may have it under `params`, and Zola
    /// has it under `extra`.
    pub fn key(&self, path: &str) -> Option<&Value> {
        let mut tables = ["", "params", "extra"]
            .into_iter()
            .filter_map(|top| values::at(&self.front_matter, top));
        tables.find_map(|table| values::at(table, path))
    }

    /// Returns a key's value as true or false.
    pub fn flag(&self, key: &str) -> Option<bool> {
        values::flag(&self.front_matter, key)
    }

    /// Gives a key a text.
    pub fn set(&mut self, key: &str, text: &str) {
        values::set(&mut self.front_matter, key, Value::Text(text.into()));
    }

    /// Gives a key a list, or removes the key if the list is empty.
    pub fn set_list(&mut self, key: &str, items: &[String]) {
        if items.is_empty() {
            self.remove(&[key]);
        } else {
            let items = items.iter().cloned().map(Value::Text);
            values::set(&mut self.front_matter, key, Value::List(items.collect()));
        }
    }

    /// Makes the source a draft.
    pub fn withhold(&mut self) {
        self.set("draft", "true");
    }

    /// Removes these keys.
    pub fn remove(&mut self, keys: &[&str]) {
        values::remove(&mut self.front_matter, keys);
    }

    /// Drops the text of a source that has `redirect_to`. Jekyll and Zola write only a redirect for
    /// one, and never its text.
    pub fn drop_text_if_redirected(&mut self) {
        if self.get("redirect_to").is_some() && !self.body.trim().is_empty() {
            self.body.clear();
            self.tasks.insert(Task::FetchUnshownText);
        }
    }

    /// Moves the name of the old template from the front matter into [`Self::layout`].
    pub fn take_layout(&mut self) {
        let written = values::text(&self.front_matter, &LAYOUT_KEYS).unwrap_or_default();
        self.layout = url::stem(written).to_lowercase();
        self.remove(&LAYOUT_KEYS);
    }

    /// Asks the owner to do something with this page, such as "Write the list of talks here".
    pub fn ask(&mut self, request: &str) {
        self.requests.insert(request.into());
    }

    /// Adds a block above the text, unless the block is empty. A heading that the text begins with
    /// stays first, since it may be the title.
    pub fn prepend(&mut self, block: &str) {
        if block.is_empty() {
            return;
        }
        let text = self.body.trim_start_matches('\n');
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        let is_heading =
            first.starts_with("# ") || (first.starts_with("<h1") && first.ends_with("</h1>"));
        self.body = if is_heading {
            format!("{first}\n\n{}\n\n{rest}", block.trim_end())
        } else {
            format!("{}\n\n{text}", block.trim_end())
        };
    }

    /// Adds a block below the text.
    pub fn append(&mut self, block: &str) {
        self.body = format!("{}\n\n{block}\n", self.body.trim_end());
    }

    /// Whether the text has a list of a folder or a data file, or with `None` a list of posts.
    pub fn lists(&self, of: Option<&str>) -> bool {
        List::all_in(&self.body).iter().any(|list| list.of.as_deref() == of)
    }

    /// Adds a list below the text, unless the text has a list of such entries already.
    pub fn append_list(&mut self, list: &List) {
        if !self.lists(list.of.as_deref()) {
            self.append(&list.markup());
        }
    }

    /// Changes whatever totem would read differently than the old generator did.
    pub fn adapt(&mut self) {
        // To totem, this word in a path marks a draft.
        self.path = self.path.replace("DRAFT", "Draft");
        let was_withheld = self.is_withheld();
        self.remove(&SPENT_KEYS);
        if was_withheld && !self.is_withheld() {
            self.withhold();
        }
        self.rename_misfits();
        if self.is_markdown() {
            self.body = comment_marks::settled(&self.body);
        }
    }

    /// Renames each key of totem's whose value has another shape, since it would stop the build.
    fn rename_misfits(&mut self) {
        let Value::Table(fields) = &mut self.front_matter else { return };
        let mut may_be_draft = false;
        for field in fields.iter_mut().filter(|field| is_misfit(field)) {
            may_be_draft |= privacy::is_own_key(&field.key);
            field.key.insert_str(0, "old_");
        }
        if may_be_draft {
            self.withhold();
        }
    }

    /// Returns the text of the new file.
    pub fn text(&self) -> String {
        let mut text = String::from("---\n");
        for field in values::fields(&self.front_matter, "") {
            text += &format!("{}: {}\n", yaml_text(&field.key), yaml(&field.value));
        }
        if let Some(address) = self.address.as_deref().filter(|address| !is_home(address)) {
            text += &format!("own_page: {}\n", yaml_text(&written_address(address)));
        }
        if !self.aliases.is_empty() {
            let aliases: Vec<String> =
                self.aliases.iter().map(|path| written_address(path)).collect();
            text += &format!("redirect_from: {}\n", serde_json::json!(aliases));
        }
        text + "---\n" + &self.body
    }
}

/// Takes a path apart with `read`, but keeps the word `DRAFT`, which means nothing to other
/// generators.
pub fn name_as_written(path: &str, read: fn(&str) -> Name) -> Name {
    // No file's name holds this character.
    const DISGUISED: &str = "DRAF\0";
    let mut name = read(&path.replace("DRAFT", DISGUISED));
    name.path = name.path.replace(DISGUISED, "DRAFT");
    name.words = name.words.replace(DISGUISED, "DRAFT");
    name
}

/// Whether an address is that of the site's root.
pub fn is_home(address: &str) -> bool {
    address.is_empty() || address == "index.html"
}

/// Whether a key of the front matter keeps its source from readers today.
pub fn withholds(field: &Field) -> bool {
    privacy::withholds(field, Utc::now().into())
}

fn is_misfit(field: &Field) -> bool {
    let sink = Sink::default();
    Metadata::default().extend(&"".into(), [field.clone()], &sink);
    sink.has_errors()
}

/// Returns an address as front matter writes it: from the root, with the signs escaped that mean
/// something in an address or a pattern.
fn written_address(address: &str) -> String {
    let mut written = String::from("/");
    for character in address.trim_start_matches('/').chars() {
        if "%#?:{".contains(character) {
            written += &format!("%{:02X}", character as u32);
        } else {
            written.push(character);
        }
    }
    written
}

fn yaml(value: &Value) -> String {
    value.as_text().map_or_else(|| value.to_json().to_string(), yaml_text)
}

/// Returns a text as YAML. It has quotes, unless it plainly needs none.
fn yaml_text(text: &str) -> String {
    let is_plain = text.starts_with(|c: char| c.is_alphanumeric() || c == '/')
        && text.chars().all(|c| c.is_alphanumeric() || " -_./:+%".contains(c))
        && !text.contains(": ")
        && !text.ends_with([' ', ':'])
        && !text.eq_ignore_ascii_case("null");
    if is_plain { text.into() } else { serde_json::json!(text).to_string() }
}
