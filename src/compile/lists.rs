//! Writes lists of sections: posts, the menu and the tags. A long list that many pages show is
//! compiled and held only once.

use std::sync::{Arc, Mutex, OnceLock};

use chrono::Datelike;
use foldhash::HashMap;

use super::contents;
use super::expand::Expander;
use super::query::Query;
use super::scope::{Scope, Step, TemplateRole};
use super::section::SectionBuilder;
use super::writer::Writer;
use crate::model::catalog::Catalog;
use crate::model::context::Spot;
use crate::model::id::{RepeatId, SectionId, Table};
use crate::model::markup::{Markup, Role, Slot, SlotKind};
use crate::model::template::Stretch;
use crate::text::{escape, natural_order, url};

/// A list with fewer entries than this is cheaper to write again than to share.
const LONG_LIST: usize = 64;
/// The bytes that an entry counts for besides its text, so that a flood of empty entries reaches
/// the limit too.
pub const ENTRY_OVERHEAD: usize = 64;
/// The room to reserve for an entry, which is enough for a title, a date and a description.
const ENTRY_BYTES: usize = 400;

/// The long lists that have been compiled for sharing.
#[derive(Default)]
pub struct Repeats {
    /// The id of each list, by a text that names all that decides its markup. The id is `None` if
    /// the list cannot be shared.
    known: Mutex<HashMap<String, Arc<OnceLock<Option<RepeatId>>>>>,
    table: Mutex<Table<RepeatId, Arc<Markup>>>,
}

impl Repeats {
    /// Returns the markup of each list.
    pub fn into_table(self) -> Table<RepeatId, Arc<Markup>> {
        self.table.into_inner().expect("no holder panics")
    }
}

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

/// Calls `write` to write a list of `length` entries. A list that has a `name` is the same wherever
/// that name is given, so a long one is compiled only once.
fn repeated(
    expander: &mut Expander,
    scope: &Scope,
    spot: Spot,
    (name, length): (Option<&str>, usize),
    write: &dyn Fn(&mut Expander) -> Step,
) -> Step {
    // A list inside an entry is not shared. It may be that very list, whose compiling would then
    // wait for itself.
    let may_share = length >= LONG_LIST && scope.role != TemplateRole::Copy;
    if may_share
        && let Some(name) = name
        && let Some(repeat) = share(expander.out(), scope, name, write)
    {
        expander.out().push_slot(SlotKind::Repeat(repeat));
        return Ok(());
    }
    let start = expander.out().len();
    write(expander)?;
    // A short list is free of charge, unless it is inside another, where short lists multiply as
    // long ones do.
    let is_free = length < LONG_LIST && scope.role != TemplateRole::Copy;
    scope.charge(
        if is_free { 0 } else { expander.out().len() - start + length * ENTRY_OVERHEAD },
        spot,
    )
}

/// Returns the id of the list's one shared markup. It is `None` if the entries depend on the
/// section that shows them.
fn share(
    out: &Writer,
    scope: &Scope,
    name: &str,
    write: &dyn Fn(&mut Expander) -> Step,
) -> Option<RepeatId> {
    let repeats = &scope.job.shared.repeats;
    // The open elements are part of the key, since they decide which end tags are added.
    let key = |out: &Writer| {
        out.open_elements().names().fold(name.to_owned(), |key, open| key + " " + open)
    };
    let known =
        repeats.known.lock().expect("no holder panics").entry(key(out)).or_default().clone();
    *known.get_or_init(|| {
        let mut fork = out.fork();
        write(&mut Expander::new(&mut fork, &mut SectionBuilder)).ok()?;
        let markup = (key(&fork) == key(out)).then(|| fork.finish_open())?;
        let is_shareable =
            markup.slots.iter().all(|slot| is_same_everywhere(scope.catalog(), &markup, slot))
                && markup.facts.part_files.is_empty();
        is_shareable.then(|| repeats.table.lock().expect("no holder panics").push(Arc::new(markup)))
    })
}

/// Whether a slot means the same in every section that shows the list.
fn is_same_everywhere(catalog: &Catalog, markup: &Markup, slot: &Slot) -> bool {
    match slot.kind {
        SlotKind::Url(Role::Zoom { .. }, _) => false,
        SlotKind::Url(..) => {
            let fragment = slot.span.of(&markup.text).strip_prefix('#');
            fragment.is_none_or(|id| catalog.find(&url::decode(id)).is_some())
        }
        SlotKind::Section(_)
        | SlotKind::OwnPage(_)
        | SlotKind::ScriptTarget
        | SlotKind::Current(_)
        | SlotKind::Media { .. }
        | SlotKind::Size { .. }
        | SlotKind::Shape { .. }
        | SlotKind::Names { .. } => true,
        _ => false,
    }
}
