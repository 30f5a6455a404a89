//! Marks each page that still needs a person, so that `lint` reports it until that work is done.
//!
//! A mark is a `<totem-if>` that never holds. Its content says what is to be done, and reaches no
//! reader.

use std::collections::BTreeMap;

use super::indexes::HOME;
use super::old_site::OldSite;
use super::plan::{Plan, Reason, Task};
use super::source::Source;
use super::{markup, values, words};
use crate::conventions::keys;
use crate::names::UNFINISHED_MARK;
use crate::read::field::Field;
use crate::text::url::{has_extension, is_in_folder};

/// The extensions of the files in a format that totem does not read, and that belong to the theme.
const OF_THEMES: [&str; 3] = ["scss", "sass", "coffee"];
/// The layouts that show only a page's title and its text.
const PLAIN_LAYOUTS: [&str; 5] = ["", "default", "page", "post", "single"];
const LAYOUT_FOLDERS: [&str; 5] =
    ["_layouts", "layouts", "layouts/_default", "layouts/page", "templates"];
/// Hugo and Zola take these templates for home, without being told.
const HOME_TEMPLATES: [&str; 4] = [
    "layouts/index.html",
    "layouts/home.html",
    "layouts/_default/home.html",
    "templates/index.html",
];
/// A template with fewer words of its own has only labels, such as "Recent posts".
const FEWEST_WORDS: usize = 25;

/// Returns the mark for a request such as "Write here what the old template did".
pub fn mark(request: &str) -> String {
    let request = markup::text(request).replace('%', "&#37;");
    format!("{UNFINISHED_MARK}{request}, and delete this line.</totem-if>")
}

/// Asks for the text of each page that has none, if the old page may have shown some: because the
/// menu led to it, or because it has a layout or keys of its own for a template to work on.
pub fn ask_for_text(plan: &mut Plan, in_menu: &[usize]) {
    for (index, page) in plan.sources.iter_mut().enumerate() {
        let had_text = in_menu.contains(&index)
            || !PLAIN_LAYOUTS.contains(&&*page.layout)
            || values::fields(&page.front_matter, "").iter().any(may_be_content);
        if is_made_by_template(page) || (had_text && page.tasks.contains(&Task::WritePage)) {
            page.ask("Write here what the old theme showed on this page");
        }
    }
}

/// Whether a source is a post that has no text and asks for a template of its own, as a gallery
/// does. Any other post with no text may be meant.
fn is_made_by_template(source: &Source) -> bool {
    let has_own_type = source.get("type").is_some_and(|kind| kind != "post");
    let has_own_layout = !PLAIN_LAYOUTS.contains(&&*source.layout);
    let is_blank = source.body.trim().is_empty() && !source.has_shown_keys;
    source.is_post() && is_blank && (has_own_type || has_own_layout)
}

/// Whether a key may hold something for readers. A flag, a number or a single word is more likely a
/// setting.
fn may_be_content(field: &Field) -> bool {
    let is_setting = field.value.as_text().is_some_and(|text| !text.trim().contains([' ', '/']));
    !is_setting && !keys::is_usual_key(&field.key)
}

/// Asks for the text that stood in a template which only one page had, as an introduction in home's
/// layout does.
pub fn ask_for_text_of_layouts(old: &OldSite, plan: &mut Plan) {
    let mut uses: BTreeMap<String, usize> = BTreeMap::new();
    for source in &plan.sources {
        *uses.entry(source.layout.clone()).or_default() += 1;
    }
    for (index, page) in plan.sources.iter_mut().enumerate() {
        let mut paths = Vec::new();
        if uses[&page.layout] == 1 && !PLAIN_LAYOUTS.contains(&&*page.layout) {
            paths.extend(LAYOUT_FOLDERS.map(|folder| format!("{folder}/{}.html", page.layout)));
        }
        if index == HOME {
            paths.extend(HOME_TEMPLATES.map(String::from));
        }
        let has_text =
            |path: &String| old.text(path).is_ok_and(|text| words::count(&text) >= FEWEST_WORDS);
        if let Some(path) = paths.into_iter().find(has_text) {
            page.ask(&format!("Copy here the text of the old template {path}"));
        }
    }
}

/// Writes each source's requests below its text. A source that stays behind has no page, so home
/// gets the request for it.
pub fn mark_sources(plan: &mut Plan) {
    for reason in [Reason::Format, Reason::Unreadable] {
        for name in plan.left.get(&reason).into_iter().flatten() {
            if !has_extension(name, &OF_THEMES) && !is_in_folder(name, "themes") {
                plan.sources[HOME].ask(&format!("Move {name} from the old site by hand"));
            }
        }
    }
    for source in &mut plan.sources {
        for request in std::mem::take(&mut source.requests) {
            source.append(&mark(&request));
        }
    }
}
