//! Lists of sections. A long list that many pages show is compiled and held once.

use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;

use super::expand::Expander;
use super::scope::{Scope, Showing, Step};
use super::section::SectionBuilder;
use super::writer::Writer;
use crate::model::catalog::Catalog;
use crate::model::context::Spot;
use crate::model::id::{RepeatId, SectionId, Table};
use crate::model::markup::{Markup, Role, Slot, SlotKind};
use crate::text::{escape, url};

/// A shorter list is cheaper to write again than to look up.
const LONG_LIST: usize = 64;

/// The long lists, each with what decides its markup.
#[derive(Default)]
pub struct Repeats {
    known: Mutex<HashMap<String, Arc<OnceLock<Option<RepeatId>>>>>,
    table: Mutex<Table<RepeatId, Arc<Markup>>>,
}

impl Repeats {
    pub fn into_table(self) -> Table<RepeatId, Arc<Markup>> {
        self.table.into_inner().expect("no holder panics")
    }
}

/// `{BLOG_POST_LIST}`: all posts, or in a tag's own content all that carries the tag.
pub fn posts(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    let (catalog, parts) = (scope.catalog(), &scope.job.shared.parts);
    let is_content = scope.showing == Showing::Content;
    let topic = catalog.tags.get(&catalog[scope.section].id).filter(|_| is_content);
    let members = || topic.map_or_else(|| catalog.posts().collect(), |topic| topic.members.clone());
    let (part, item) = (&parts["post-item"], parts.template(&parts["post-item"]));
    let is_wrapped = item.leading_tag(&item.body).is_some_and(|(_, tag)| tag.opens("li"))
        && expander.out().open_list("post-list");
    // A split site spreads a page's own list over several pages.
    let is_paged =
        is_content && expander.out().facts.items.is_empty() && !catalog.is_post(scope.section);
    let write = |expander: &mut Expander| {
        members().into_iter().try_for_each(|member: SectionId| {
            let out = expander.out();
            out.facts.items.extend(is_paged.then_some(out.end()));
            expander.copy(scope, member, part)
        })
    };
    match is_paged || topic.is_some() {
        true => write(expander)?,
        false => repeated(expander, scope, spot, ("posts", catalog.posts().len()), &write)?,
    }
    let out = expander.out();
    out.facts.items.extend(is_paged.then_some(out.end()));
    if is_wrapped {
        out.close("ul");
    }
    if is_paged {
        out.facts.after_list = out.end();
    }
    Ok(())
}

pub fn menu(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    let catalog = scope.catalog();
    let is_wrapped = expander.out().open_list("menu");
    repeated(expander, scope, spot, ("menu", catalog.menu.len()), &|expander| {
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

/// The overview of all tags.
pub fn topics(out: &mut Writer, catalog: &Catalog) {
    out.make_room_for("a");
    out.open("ul", "tag-list");
    for topic in catalog.tags.values() {
        out.push("\n<li>");
        out.link_to(topic.section, "", &topic.name);
        out.push(&format!(" <small>{}</small></li>", topic.members.len()));
    }
    out.close("ul");
}

/// Writes items that are the same wherever the list with this name stands.
fn repeated(
    expander: &mut Expander,
    scope: &Scope,
    spot: Spot,
    (name, length): (&str, usize),
    write: &dyn Fn(&mut Expander) -> Step,
) -> Step {
    // A list in an item of a list may be that very list, whose compiling must not wait for itself.
    let may_share = length >= LONG_LIST && scope.showing != Showing::Copy;
    if let Some(repeat) = may_share.then(|| share(expander.out(), scope, name, write)).flatten() {
        expander.out().push_slot(SlotKind::Repeat(repeat));
        return Ok(());
    }
    let start = expander.out().len();
    write(expander)?;
    scope.charge(if length < LONG_LIST { 0 } else { expander.out().len() - start }, spot)
}

/// The list's one copy, if its items need nothing of the section that shows them.
fn share(
    out: &Writer,
    scope: &Scope,
    name: &str,
    write: &dyn Fn(&mut Expander) -> Step,
) -> Option<RepeatId> {
    let repeats = &scope.job.shared.repeats;
    // The open elements decide which tags are mended.
    let key =
        |out: &Writer| out.stack().names().fold(name.to_owned(), |key, open| key + " " + open);
    let known =
        repeats.known.lock().expect("no holder panics").entry(key(out)).or_default().clone();
    *known.get_or_init(|| {
        let mut fork = out.fork();
        write(&mut Expander::new(&mut fork, &mut SectionBuilder)).ok()?;
        let markup = (key(&fork) == key(out)).then(|| fork.finish_open())?;
        let stands_alone = |slot: &Slot| match slot.kind {
            SlotKind::Url(Role::Zoom { .. }, _) => false,
            SlotKind::Url(..) => {
                let fragment = slot.span.of(&markup.text).strip_prefix('#');
                fragment.is_none_or(|id| scope.catalog().find(&url::decode(id)).is_some())
            }
            SlotKind::Section(_)
            | SlotKind::Current(_)
            | SlotKind::Size { .. }
            | SlotKind::Shape { .. }
            | SlotKind::Names { .. } => true,
            _ => false,
        };
        let is_shareable =
            markup.slots.iter().all(stands_alone) && markup.facts.part_files.is_empty();
        is_shareable.then(|| repeats.table.lock().expect("no holder panics").push(Arc::new(markup)))
    })
}
