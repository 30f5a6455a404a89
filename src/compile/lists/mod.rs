//! Writes lists: those of `<totem-list>`, the posts, the menu and the tags.

pub mod data;
pub mod query;
pub mod repeats;
pub mod select;
mod sort;
mod tags;
pub mod vocabulary;

use std::cmp::Reverse;
use std::sync::Arc;

use data::{DataFile, Row};
use query::Query;
use repeats::repeated;
use select::{Choice, Entry, Pool, Subject};

use super::contents;
use super::expand::Expander;
use super::scope::{Scope, Step, TemplateRole};
use super::writer::Writer;
use crate::model::catalog::Catalog;
use crate::model::context::Spot;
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

/// One list that is about to be written.
struct List<'l> {
    scope: &'l Scope<'l>,
    entries: Vec<Entry>,
    /// The file whose rows the entries are, if they are rows.
    data: Option<Arc<DataFile>>,
    /// The markup between the list's tags. Without any, entries go through `post-item.html`.
    own: Option<&'l Stretch>,
    /// Whether an entry's markup is an `<li>`, and so needs a `<ul>` around it.
    is_item: bool,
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
    let is_content = scope.role == TemplateRole::Content;
    let lists_own_tag = is_content
        && query.chooses_nothing()
        && catalog.tags.contains_key(&catalog[scope.section].id);
    let pool = if lists_own_tag { Pool::Tagged(scope.section) } else { query.choice.pool.clone() };
    let list = List::new(scope, shown_entries(scope, query, pool), query.data(scope), inner);
    let out = expander.out();
    out.facts.lists_own_tag |= lists_own_tag;
    // Own pages spread a page's first plain list of all posts over several pages.
    let is_plain = *query == Query::default() && list.own.is_none();
    if is_plain && is_content && out.facts.items.is_empty() && !catalog.is_post(scope.section) {
        return list.write_paged(expander);
    }
    if list.is_item || query.by_year {
        out.make_room_for(if out.is_in_list() { "li" } else { "ul" });
    }
    // A list cannot be shared if it shows a part's values or a tag's members, since those differ
    // from one use to the next. So may the rows of a file, whose paths also count from the section.
    let is_alike = !lists_own_tag
        && (list.data.is_none() || scope.role == TemplateRole::Frame)
        && (list.own.is_none() || scope.call.is_none())
        && !(query.by_year && is_content);
    let undated = &scope.words()["undated"];
    let name = is_alike.then(|| format!("{query:?} {:?} {undated}", list.own.map(|_| spot)));
    repeated(expander, scope, spot, (name.as_deref(), list.entries.len()), &|expander| {
        if query.by_year {
            list.write_by_year(expander)
        } else {
            list.write_group(expander, &list.entries)
        }
    })
}

/// Returns as many of the chosen entries as `limit` allows.
fn shown_entries(scope: &Scope, query: &Query, pool: Pool) -> Vec<Entry> {
    let all = Choice { pool, ..query.choice.clone() }.selection(scope);
    let mut entries =
        Vec::from_iter(all.entries.iter().copied().take(query.limit.unwrap_or(usize::MAX)));
    if query.by_year && !all.is_by_date {
        entries.sort_by_key(|entry| Reverse(entry.year));
    }
    entries
}

impl<'l> List<'l> {
    fn new(
        scope: &'l Scope<'l>,
        entries: Vec<Entry>,
        data: Option<Arc<DataFile>>,
        inner: &'l Stretch,
    ) -> Self {
        let is_blank = scope.template.text[inner.text.clone()].trim().is_empty();
        let own = if is_blank { None } else { Some(inner) };
        let parts = &scope.job.shared.parts;
        let item = parts.template(&parts["post-item"]);
        let leading =
            own.map_or(item.leading_tag(&item.body), |inner| scope.template.leading_tag(inner));
        Self { scope, entries, data, own, is_item: leading.is_some_and(|(_, tag)| tag.opens("li")) }
    }

    fn write_entry(&self, expander: &mut Expander, entry: &Entry) -> Step {
        let shown = match (entry.subject, &self.data) {
            (Subject::Section(section), _) => {
                expander.out().facts.listed.push(section);
                self.scope.showing(section)
            }
            (Subject::Row(index), data) => {
                let row = data.as_deref().map(|data| Row { data, index });
                Scope { row, ..self.scope.showing(self.scope.section) }
            }
        };
        match self.own {
            Some(inner) => expander.copy_stretch(&shown, inner),
            None => expander.copy(&shown, &self.scope.job.shared.parts["post-item"]),
        }
    }

    fn write_group(&self, expander: &mut Expander, entries: &[Entry]) -> Step {
        let class = if self.own.is_some() { "list" } else { "post-list" };
        let is_wrapped = self.is_item && expander.out().open_list(class);
        entries.iter().try_for_each(|entry| self.write_entry(expander, entry))?;
        if is_wrapped {
            expander.out().close("ul");
        }
        Ok(())
    }

    fn write_by_year(&self, expander: &mut Expander) -> Step {
        for entries in self.entries.chunk_by(|a, b| a.year == b.year) {
            year_heading(expander.out(), self.scope, entries[0].year);
            self.write_group(expander, entries)?;
        }
        Ok(())
    }

    /// Writes a list that `layout` may spread over several pages, and records where each entry
    /// begins.
    fn write_paged(&self, expander: &mut Expander) -> Step {
        let is_wrapped = self.is_item && expander.out().open_list("post-list");
        expander.out().reserve(self.entries.len() * ENTRY_BYTES);
        for entry in &self.entries {
            let out = expander.out();
            out.facts.items.push(out.end());
            self.write_entry(expander, entry)?;
        }
        let out = expander.out();
        out.facts.items.push(out.end());
        if is_wrapped {
            out.close("ul");
        }
        out.facts.after_list = out.end();
        Ok(())
    }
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
