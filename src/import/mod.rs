//! `totem init --from`: makes a new site out of another generator's. A build never calls this.
//!
//! One reader for each generator fills a [`Plan`]. The later steps are the same for all: they
//! rewrite the Markdown and the template tags, show what the [theme](themes) showed, add the lists
//! that lead to every page, and mark what is [left to do](unfinished). A [`Check`] compares the plan
//! with what the old generator wrote.

mod book;
mod call;
mod check;
mod comment_marks;
mod content;
mod content_use;
mod finished;
mod flavour;
mod footnotes;
mod glob;
mod hugo;
mod indexes;
mod jekyll;
mod language;
mod links;
mod list;
mod markup;
mod math;
mod mentions;
mod menu;
mod old_output;
mod old_site;
mod parts;
mod plan;
mod report;
mod shortcodes;
mod source;
mod tags;
mod templates;
mod themes;
mod unfinished;
mod values;
mod words;
mod write;
mod zola;

use std::collections::BTreeSet;
use std::path::Path;

use check::Check;
use old_site::OldSite;
use parts::Templates;
use plan::{Generator, Plan, Reason, Task};
use source::Source;

use crate::discover;
use crate::discover::folder::project;
use crate::names::SETTINGS_FILE;
use crate::progress::Progress;
use crate::read::name::is_draft_path;

/// Generators that have to be moved by hand, each with a file or folder that gives it away.
const BY_HAND: [(&str, &str); 5] = [
    (".eleventy.js", "an Eleventy site"),
    ("eleventy.config.js", "an Eleventy site"),
    ("eleventy.config.mjs", "an Eleventy site"),
    ("source/_posts", "a Hexo site"),
    ("pelicanconf.py", "a Pelican site"),
];

/// The kind of folder that is moved.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Site(Generator),
    /// A folder that `totem bundle` would make a book of.
    Book,
}

/// Writes the new site into `new`, and returns the report for the user.
pub fn run(old: &Path, new: &Path, progress: Progress) -> Result<String, String> {
    let origin = recognise(old)?;
    write::check_destination(old, new)?;
    let Origin::Site(generator) = origin else { return book::run(old, new, progress) };
    let old = OldSite::open(old)?;
    let mut plan = read(&old, generator, BTreeSet::new())?;
    let mut check = Check::new(&old, &plan);
    // Tags, menus and files follow from what is published, so the site is read once more with those
    // sources withheld.
    if let Check::Made(comparison) = &check
        && !comparison.lacking_addresses.is_empty()
    {
        plan = read(&old, generator, comparison.lacking_addresses.clone())?;
    }
    if generator != Generator::None {
        convert(&old, &mut plan);
    }
    write::leave_taken_files(&mut plan);
    name_files_taken_for_drafts(&mut plan);
    if let Check::Made(comparison) = &mut check {
        comparison.withhold_files(&mut plan);
    }
    let staging = write::site(&old, &plan, new, progress)?;
    if let Check::Made(comparison) = &mut check {
        comparison.find_lost_addresses(&staging.path());
    }
    staging.finish().map_err(|cause| write::failure(new, &cause))?;
    Ok(report::text(&plan, &check))
}

/// Plans the new site. The sources at the `lacking` addresses move as drafts.
fn read(old: &OldSite, generator: Generator, lacking: BTreeSet<String>) -> Result<Plan, String> {
    let mut plan = Plan::new(generator, lacking);
    match generator {
        Generator::Jekyll => jekyll::read(old, &mut plan)?,
        Generator::Hugo => hugo::read(old, &mut plan)?,
        Generator::Zola => zola::read(old, &mut plan)?,
        Generator::None => finished::read(old, &mut plan),
    }
    for path in &old.unreadable {
        plan.leave(Reason::Unreadable, path);
    }
    Ok(plan)
}

/// Runs the steps that are the same for every generator.
fn convert(old: &OldSite, plan: &mut Plan) {
    plan.sources.iter_mut().for_each(Source::take_layout);
    templates::read(old, plan);
    language::correct(plan);
    plan.set("layout", Some("both"));
    plan.set("external_links", Some("auto"));
    plan.set("date_format", Some("%-d %B %Y"));
    links::convert(plan);
    plan.flavour.convert(&mut plan.sources);
    let settings = plan.setup.settings.clone();
    let site = (plan.generator == Generator::Jekyll).then_some(&settings);
    shortcodes::convert(&Templates { old, generator: plan.generator, site }, plan);
    indexes::make_home(plan);
    themes::apply(old, plan);
    unfinished::ask_for_text_of_layouts(old, plan);
    mentions::publish_named_files(plan);
    plan.sources.iter_mut().for_each(Source::adapt);
    indexes::add(plan);
    unfinished::mark_sources(plan);
}

/// Adds a task for each file such as `spec-DRAFT.pdf`. It cannot keep its address, since a build
/// withholds it.
fn name_files_taken_for_drafts(plan: &mut Plan) {
    let files = plan.copies.keys().chain(plan.written.keys());
    let drafts: Vec<String> = files.filter(|path| is_draft_path(path)).cloned().collect();
    for path in drafts {
        plan.add_task(Task::RenameFile, &path);
    }
}

/// Whether the folder holds a site that [`run`] can move. A README alone makes none.
pub fn can_move(folder: &Path) -> bool {
    recognise(folder).is_ok_and(|found| found != Origin::Book || project::tool_in(folder).is_some())
}

/// Works out what a folder holds. A site may have any file, even a `book.json` or a `SUMMARY.md`,
/// so its signs count before those of a book. Only `mkdocs.yml` outweighs them.
fn recognise(folder: &Path) -> Result<Origin, String> {
    let shown = folder.display();
    if !folder.is_dir() {
        return Err(format!("{shown} is not a folder"));
    }
    let has = |name: &str| folder.join(name).exists();
    let by_hand = |what: &str| {
        format!(
            "{shown} is {what}. `--from` reads Jekyll, Hugo, Zola, books and folders of finished pages; \
             docs/migrating.md has the steps for others"
        )
    };
    if let Some((_, what)) = BY_HAND.iter().find(|(sign, _)| has(sign)) {
        return Err(by_hand(what));
    }
    if has(SETTINGS_FILE) && (discover::has_site_folders(folder) || !discover::has_markdown(folder))
    {
        Err(by_hand("a totem site already"))
    } else if has("mkdocs.yml") {
        Ok(Origin::Book)
    } else if zola::is_at(folder) {
        Ok(Origin::Site(Generator::Zola))
    } else if hugo::is_at(folder) {
        Ok(Origin::Site(Generator::Hugo))
    } else if jekyll::CONFIGS.into_iter().any(has) || has("_posts") {
        Ok(Origin::Site(Generator::Jekyll))
    } else if has("index.html") || has("index.htm") {
        Ok(Origin::Site(Generator::None))
    } else if discover::has_markdown(folder) {
        Ok(Origin::Book)
    } else {
        Err(by_hand(
            "no site that totem knows: it has no generator's settings, no Markdown and no index.html",
        ))
    }
}
