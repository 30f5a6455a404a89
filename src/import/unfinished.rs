//! Marks each page that still needs a person, so that `lint` reports it until that work is done.
//!
//! A mark is a `<totem-if>` that never holds. Its content says what is to be done, and reaches no
//! reader.

use super::indexes::HOME;
use super::plan::{Plan, Reason, Task};
use super::{markup, values};
use crate::conventions::keys;
use crate::names::UNFINISHED_MARK;
use crate::text::url::has_extension;

/// The extensions of the files in a format that totem does not read, and that belong to the theme.
const OF_THEMES: [&str; 3] = ["scss", "sass", "coffee"];
/// The layouts that show only a page's title and its text.
const PLAIN_LAYOUTS: [&str; 5] = ["", "default", "page", "post", "single"];

/// Returns the mark for a request such as "Write here what the old template did".
pub fn mark(request: &str) -> String {
    let request = markup::text(request).replace('%', "&#37;");
    format!("{UNFINISHED_MARK}{request}, and delete this line.</totem-if>")
}

/// Asks for the text of each page that has none, if the old page may have shown some: because the
/// menu led to it, or because it has a layout or keys of its own for a template to work on.
pub fn ask_for_text(plan: &mut Plan, in_menu: &[usize]) {
    for (index, page) in plan.sources.iter_mut().enumerate() {
        let mut keys = values::fields(&page.front_matter, "").iter().map(|field| &field.key);
        let had_text = in_menu.contains(&index)
            || !PLAIN_LAYOUTS.contains(&&*page.layout)
            || keys.any(|key| !keys::is_usual_key(key));
        if had_text && page.tasks.contains(&Task::WritePage) {
            page.ask("Write here what the old theme showed on this page");
        }
    }
}

/// Writes each source's requests below its text. A source that stays behind has no page, so home
/// gets the request for it.
pub fn mark_sources(plan: &mut Plan) {
    for reason in [Reason::Format, Reason::Unreadable] {
        for name in plan.left.get(&reason).into_iter().flatten() {
            if !has_extension(name, &OF_THEMES) {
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
