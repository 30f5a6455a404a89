//! Plans the move of a folder of HTML pages that were written by hand.

use foldhash::HashSet;

use super::old_site::{OldSite, is_tooling};
use super::plan::{Plan, Reason};
use crate::front_matter;
use crate::front_matter::meta_tags;
use crate::names::HTML;
use crate::read::name::Name;
use crate::syntax::html;
use crate::text::url::has_extension;

/// Makes a page of each HTML document, and a static file of everything else.
pub fn read(old: &OldSite, plan: &mut Plan) {
    let home = old.first(&["index.html", "index.htm"]).unwrap_or_default();
    read_settings(&old.text(home).unwrap_or_default(), plan);
    if let Ok(domain) = old.text("CNAME") {
        plan.set_url(&format!("https://{}", domain.trim()));
    }
    let mut ids = HashSet::default();
    let others = old.files.iter().map(String::as_str).filter(|path| *path != home);
    for path in std::iter::once(home).chain(others) {
        if is_tooling(path) || path.split('/').any(is_hidden) {
            plan.leave(Reason::Machinery, path);
        } else if (path == home || is_page(old, path))
            && ids.insert(Name::of_page(path).page_id(None))
        {
            plan.copies.insert(format!("_pages/{path}"), path.into());
        } else {
            // The second of two pages with one id, such as `a.html` and `a/index.html`, is copied
            // as it is too.
            plan.publish(path, path);
        }
    }
}

/// Whether an HTML file is a page. One with no head and no front matter is a piece for a script to
/// fetch, and must stay at its address.
fn is_page(old: &OldSite, path: &str) -> bool {
    if !has_extension(path, HTML) {
        return false;
    }
    let text = old.text(path).unwrap_or_default();
    let is_bare = front_matter::parse(&path.into(), &text).is_ok_and(|(_, start)| start == 0);
    meta_tags::may_hold_head(&text) || !is_bare
}

fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && ![".well-known", ".htaccess", ".nojekyll"].contains(&name)
}

fn read_settings(home: &str, plan: &mut Plan) {
    let tokens = html::tokenise(home);
    let tags: Vec<html::Tag> = tokens.tags(home).collect();
    let start = tags.iter().find(|tag| tag.opens("title"));
    let end = tags.iter().find(|tag| tag.closes("title"));
    let title =
        start.zip(end).and_then(|(start, end)| home.get(start.span.end()..end.span.start()));
    plan.set("title", title.map(html::plain_text));
    plan.set("language", tags.iter().find(|tag| tag.opens("html")).and_then(|tag| tag.get("lang")));
    plan.set("theme", Some(false));
    // In the stack, home's scripts would share a document with all other pages.
    let has_scripts = tags.iter().any(|tag| tag.opens("script"));
    plan.set("layout", Some(if has_scripts { "split" } else { "both" }));
}
