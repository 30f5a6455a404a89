//! Makes a site with `theme = "book"` of one that has the theme Hugo Book.

use crate::import::plan::Plan;
use crate::import::values;

/// Sets the theme, and puts the chapters at the top of `_pages`, so that they are the top level of
/// the contents. They keep their old addresses.
pub fn apply(plan: &mut Plan) {
    plan.set("theme", Some("book"));
    let section = values::text(&plan.setup.settings, &["params.booksection"]).unwrap_or("docs");
    let folder = format!("_pages/{}/", section.trim_matches('/'));
    for page in &mut plan.sources {
        if page.key("bookhidden").and_then(|value| value.as_flag()) == Some(true) {
            page.set("unlisted", "true");
        }
        match page.path.strip_prefix(&folder) {
            // The section's own page is not in the old contents either.
            Some("index.md") => page.set("unlisted", "true"),
            Some(inner) => page.path = format!("_pages/{inner}"),
            None => {}
        }
    }
}
