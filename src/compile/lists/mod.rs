//! Writes lists: those of `<totem-list>`, the posts, the menu and the tags.

pub mod query;
pub mod repeats;

use chrono::Datelike;
use query::Query;
use repeats::repeated;

use super::contents;
use super::expand::Expander;
use super::scope::{Scope, Step, TemplateRole};
use super::writer::Writer;
use crate::model::catalog::Catalog;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::markup::SlotKind;
use crate::model::template::Stretch;
use crate::text::{escape, natural_order};

/// The bytes that an entry counts for besides its text, so that a flood of empty entries reaches
/// the limit too.
pub const ENTRY_OVERHEAD: usize = 64;
/// The room to reserve for an entry, which is enough for a title, a date and a description.
const ENTRY_BYTES: usize = 400;

/// Writes `{BLOG_POST_LIST}`, the list of all posts.
pub fn posts(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    write(expander, scope, spot, &Query::default(), &Stretch::default())
}

/// Writes the list that `query` asks for. Each entry is shown through the markup `inner`, or
/// through `post-item.html` if that is blank.
pub fn write(
    expander: &mut Expander,
    scope: &Scope,
    spot: Spot,
    query: &Query,
    inner: &Stretch,
) -> Step {
    let catalog = scope.catalog();
    let parts = &scope.job.shared.parts;
    let is_content = scope.role == TemplateRole::Content;
    let tag_page = if is_content && query.chooses_nothing() {
        catalog.tags.get(&catalog[scope.section].id)
    } else {
        None
    };
    let all =
        tag_page.map_or_else(|| query.all(scope), |tag_page| tag_page.members.as_slice().into());
    let is_blank = scope.template.text[inner.text.clone()].trim().is_empty();
    let own = if is_blank { None } else { Some(inner) };
    let members = query.first(&all);
    let item = parts.template(&parts["post-item"]);
    let leading =
        own.map_or(item.leading_tag(&item.body), |inner| scope.template.leading_tag(inner));
    let is_item = leading.is_some_and(|(_, tag)| tag.opens("li"));
    let entry = |expander: &mut Expander, member: SectionId| match own {
        Some(inner) => expander.copy_stretch(scope, member, inner),
        None => expander.copy(scope, member, &parts["post-item"]),
    };
    let out = expander.out();
    out.facts.lists_own_tag |= tag_page.is_some();
    // Own pages spread a page's first plain list of all posts over several pages.
    let is_plain = *query == Query::default() && own.is_none();
    if is_plain && is_content && out.facts.items.is_empty() && !catalog.is_post(scope.section) {
        return paged(expander, members, is_item, &entry);
    }
    let class = if own.is_some() { "list" } else { "post-list" };
    let group = |expander: &mut Expander, members: &[SectionId]| {
        let is_wrapped = is_item && expander.out().open_list(class);
        members.iter().try_for_each(|member| entry(expander, *member))?;
        if is_wrapped {
            expander.out().close("ul");
        }
        Ok(())
    };
    let year = |member: &SectionId| catalog[*member].date.map(|date| date.year());
    let whole = |expander: &mut Expander| {
        if query.by_year {
            members.chunk_by(|a, b| year(a) == year(b)).try_for_each(|members| {
                year_heading(expander.out(), scope, year(&members[0]));
                group(expander, members)
            })
        } else {
            group(expander, members)
        }
    };
    if is_item || query.by_year {
        let out = expander.out();
        out.make_room_for(if out.is_in_list() { "li" } else { "ul" });
    }
    // A list cannot be shared if it shows a part's values or a tag's members, since those differ
    // from one use to the next.
    let is_alike = tag_page.is_none()
        && (own.is_none() || scope.call.is_none())
        && !(query.by_year && is_content);
    let undated = &scope.words()["undated"];
    let name = is_alike.then(|| format!("{query:?} {:?} {undated}", own.map(|_| spot)));
    repeated(expander, scope, spot, (name.as_deref(), members.len()), &whole)
}

/// Writes a list that `layout` may spread over several pages, and records where each entry begins.
fn paged(
    expander: &mut Expander,
    members: &[SectionId],
    is_item: bool,
    entry: &dyn Fn(&mut Expander, SectionId) -> Step,
) -> Step {
    let is_wrapped = is_item && expander.out().open_list("post-list");
    expander.out().reserve(members.len() * ENTRY_BYTES);
    for member in members {
        let out = expander.out();
        out.facts.items.push(out.end());
        entry(expander, *member)?;
    }
    let out = expander.out();
    out.facts.items.push(out.end());
    if is_wrapped {
        out.close("ul");
    }
    out.facts.after_list = out.end();
    Ok(())
}

fn year_heading(out: &mut Writer, scope: &Scope, year: Option<i32>) {
    let text = year.map_or(scope.words()["undated"].into(), |year| year.to_string());
    // Inside the author's own `<ul>`, only an `<li>` may stand.
    let (before, after) = if out.is_in_list() {
        ("<li class=\"year\"><h2", "</h2></li>")
    } else {
        ("<h2 class=\"year\"", "</h2>")
    };
    out.push(before);
    if scope.role == TemplateRole::Content {
        contents::record(out, scope, false, None);
    }
    out.facts.has_themed_blocks = true;
    out.push_all(&[">", &escape::text(text), after, "\n"]);
}

/// Writes `{SITE_MENU}`.
pub fn menu(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    menu_pages(expander, scope, spot, "menu")
}

/// Writes a link to each page of the menu. `class` is that of the `<ul>`, unless the author has
/// opened one.
pub fn menu_pages(expander: &mut Expander, scope: &Scope, spot: Spot, class: &str) -> Step {
    let catalog = scope.catalog();
    let is_wrapped = expander.out().open_list(class);
    repeated(expander, scope, spot, (Some("menu"), catalog.menu.len()), &|expander| {
        let out = expander.out();
        for section in &catalog.menu {
            out.push("<li><a href=\"");
            out.push_slot(SlotKind::Section(*section));
            out.push("\"");
            out.push_slot(SlotKind::Current(*section));
            out.push_all(&[">", &escape::text(&catalog[*section].title), "</a></li>\n"]);
        }
        Ok(())
    })?;
    if is_wrapped {
        expander.out().close("ul");
    }
    Ok(())
}

/// Writes the overview of all tags, each with the number of sections that carry it.
pub fn tag_list(out: &mut Writer, catalog: &Catalog) {
    out.make_room_for("a");
    out.open("ul", "tag-list");
    let mut tag_list = Vec::from_iter(catalog.tags.values());
    tag_list.sort_by_cached_key(|tag_page| natural_order(&catalog[tag_page.section].id));
    for tag_page in tag_list {
        out.push("\n<li>");
        out.link_to(tag_page.section, "", &tag_page.name);
        out.push(&format!(" <small>{}</small></li>", tag_page.members.len()));
    }
    out.close("ul");
}
