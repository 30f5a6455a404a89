//! Lists al-folio's news, which are the documents of a collection, and adds to home the other lists
//! that its keys ask for.

use super::papers;
use crate::import::indexes::HOME;
use crate::import::list::List;
use crate::import::old_site::OldSite;
use crate::import::plan::Plan;
use crate::import::values;
use crate::read::field::Value;
use crate::text::url::is_in_folder;

const FOLDER: &str = "_news";
/// A short item shows its text, and a long one has a `headline` that links to its page.
const ENTRY: &str = "<li><time>{PAGE_DATE}</time> <totem-if name=\"PAGE_INLINE\">{PAGE_CONTENT}</totem-if>\
    <totem-if name=\"PAGE_HEADLINE\"><a href=\"{PAGE_LINK}\">{PAGE_HEADLINE}</a></totem-if></li>";

/// Returns the list of the newest items. It is `None` if the site has none.
pub fn list(old: &OldSite, limit: Option<usize>) -> Option<String> {
    let has_news = !old.below(FOLDER).is_empty();
    has_news.then(|| List { limit, ..List::of("news") }.around(ENTRY))
}

/// Gives the items the keys that their list asks for, if some page has that list.
pub fn add_keys(plan: &mut Plan) {
    if !plan.sources.iter().any(|source| source.body.contains(ENTRY)) {
        return;
    }
    for item in plan.sources.iter_mut().filter(|source| is_in_folder(&source.origin, FOLDER)) {
        if item.flag("inline") != Some(true)
            && let Some(title) = item.get("title").map(String::from)
        {
            item.remove(&["inline"]);
            item.set("headline", &title);
        } else {
            item.set("inline", "true");
        }
    }
}

/// Adds the lists that the keys of al-folio's home ask for.
pub fn add_to_home(old: &OldSite, plan: &mut Plan) {
    let home = &mut plan.sources[HOME];
    // Earlier versions have only a flag on home, and the limit among the settings.
    let limit = |key: &str| {
        let path = format!("{key}.limit");
        values::number(&home.front_matter, &[&path])
            .or(values::number(&plan.setup.settings, &[&path]))
    };
    let posts = List { limit: limit("latest_posts"), ..List::of_posts() };
    let lists = [
        ("announcements news", "News", list(old, limit("announcements"))),
        ("latest_posts", "Latest posts", (!old.below("_posts").is_empty()).then(|| posts.markup())),
        ("selected_papers", "Selected publications", papers::selected(old)),
    ];
    for (keys, heading, list) in lists {
        let is_wanted = keys.split(' ').filter_map(|key| home.front_matter.get(key)).any(is_on);
        if is_wanted && let Some(list) = list.filter(|list| !list.is_empty()) {
            home.append(&format!("<h2>{heading}</h2>\n\n{list}"));
        }
    }
}

fn is_on(switch: &Value) -> bool {
    switch.get("enabled").unwrap_or(switch).as_flag() == Some(true)
}
