//! Writes the report of a move: what moved, what did not, and what is left to do.

use std::collections::BTreeSet;

use super::check::{Check, Comparison, DRAFT_FILES};
use super::plan::{Generator, Plan, Reason, Task};
use crate::names::HTML;
use crate::text::counted;
use crate::text::url::has_extension;

/// The most bytes that a list of names takes on one line.
const NAMES_BYTES: usize = 70;
const MOST_LINES: usize = 6;
/// The most withheld files that are named. Their folder is itself a list of them.
const MOST_DRAFT_FILES: usize = 20;

/// Returns the whole report.
pub fn text(plan: &Plan, check: &Check) -> String {
    [summary(plan), left_behind(plan), checked(plan, check), tasks(plan)].concat()
}

/// Returns the report on a moved book below its first line. `errors` stop the new site's build.
pub fn of_book(left_out: &BTreeSet<String>, errors: &BTreeSet<String>) -> String {
    let mut left =
        String::from("  the theme, and the files whose text has taken the place of an include\n");
    if !left_out.is_empty() {
        left += &format!("  pages that a bundle leaves out too:{}\n", lines(left_out, MOST_LINES));
    }
    let mut tasks = String::new();
    if !errors.is_empty() {
        tasks += &format!("  correct what stops the build:{}\n", lines(errors, errors.len()));
    }
    section("Left behind", &left) + &section("For you to do", &tasks)
}

/// Returns a blank line, a heading and its lines. The text is empty if there are no lines.
fn section(heading: &str, lines: &str) -> String {
    if lines.is_empty() { String::new() } else { format!("\n{heading}:\n{lines}") }
}

fn left_behind(plan: &Plan) -> String {
    let mut left = String::new();
    if plan.generator != Generator::None {
        left += "  the theme, and any feed but the main one\n";
    }
    for (reason, all) in &plan.left {
        // Unreadable files get a line each, since they may be the author's own writing and each has
        // a cause.
        let names = if *reason == Reason::Unreadable {
            lines(all, MOST_LINES)
        } else {
            some_of(Vec::from_iter(all))
        };
        left += &format!("  {}: {names}\n", words(*reason));
    }
    section("Left behind", &left)
}

fn checked(plan: &Plan, check: &Check) -> String {
    match check {
        Check::NotNeeded => String::new(),
        Check::NoOutput => section(
            "Not checked",
            "  the old site holds no built output. Build it first and move it again, and totem\n  \
             withholds whatever that output lacks, and counts the addresses that are lost\n",
        ),
        Check::Stale { folder, missing, total } => {
            let total = counted(*total, "source");
            let lines = format!(
                "  the output in {folder} is stale, since it lacks {missing} of {total}. Build the old\n  \
                 site anew and move it again, and totem withholds whatever that output lacks\n"
            );
            section("Not checked", &lines)
        }
        Check::Made(comparison) => {
            let heading = format!("Checked against {}", comparison.output.folder);
            section(&heading, &(lacking(plan, comparison) + &lost(comparison)))
        }
    }
}

/// Returns the lines about what the move has and the old output lacks.
fn lacking(plan: &Plan, comparison: &Comparison) -> String {
    let mut text = String::new();
    let drafts = plan.sources.iter().filter(|source| source.is_lacking);
    let drafts: BTreeSet<String> = drafts.map(|source| source.path.clone()).collect();
    if !drafts.is_empty() {
        let (count, names) = (counted(drafts.len(), "source"), lines(&drafts, drafts.len()));
        text += &format!("  {count} that it lacks, now with `draft: true`:{names}\n");
    }
    let files = &comparison.lacking_files;
    if !files.is_empty() {
        let (count, names) = (counted(files.len(), "file"), lines(files, MOST_DRAFT_FILES));
        text += &format!("  {count} that it lacks, now withheld in {DRAFT_FILES}:{names}\n");
    }
    let newer = plan.sources.iter().filter(|source| source.is_at(&comparison.newer_addresses));
    let newer: Vec<&String> = newer.map(|source| &source.path).collect();
    if !newer.is_empty() {
        text += &format!("  newer than all its posts, and so published: {}\n", some_of(newer));
    }
    if text.is_empty() { "  it has all that the new site publishes\n".into() } else { text }
}

/// Returns the lines about what the old output has and the new site lacks.
fn lost(comparison: &Comparison) -> String {
    let Some(lost) = &comparison.lost_addresses else {
        return "  its addresses could not be compared, since the new site has errors\n".into();
    };
    let total = comparison.output.files.len();
    let mut text = format!("  addresses that lead nowhere now: {} of {total}\n", lost.len());
    let (pages, others): (Vec<&String>, Vec<&String>) =
        lost.iter().partition(|path| has_extension(path, HTML));
    for (paths, noun) in [(pages, "page"), (others, "other file")] {
        if !paths.is_empty() {
            text += &format!("    {}: {}\n", counted(paths.len(), noun), some_of(paths));
        }
    }
    text
}

fn tasks(plan: &Plan) -> String {
    let mut paths_by_task = plan.tasks.clone();
    for source in &plan.sources {
        for task in &source.tasks {
            paths_by_task.entry(*task).or_default().insert(source.path.clone());
        }
    }
    let mut tasks = String::new();
    for (task, paths) in &paths_by_task {
        // Nothing in the new site leads to these sources, so the report names every one.
        let names = if matches!(task, Task::RewriteCode | Task::FetchUnshownText) {
            lines(paths, paths.len())
        } else {
            format!(" {}", some_of(Vec::from_iter(paths)))
        };
        tasks += &format!("  {}:{names}\n", request(*task));
    }
    if plan.url.is_empty() {
        tasks += "  set `url` in totem.toml, since the old site does not give its address\n";
    }
    if plan.generator != Generator::None && plan.copies.contains_key("static/style.css") {
        tasks += "  check static/style.css: it was made for the old theme, and totem's links it\n";
    }
    section("For you to do", &tasks)
}

fn summary(plan: &Plan) -> String {
    let (drafts, published): (Vec<_>, Vec<_>) =
        plan.sources.iter().partition(|source| source.is_withheld());
    let posts = published.iter().filter(|source| source.is_post()).count();
    let pages = published.iter().filter(|source| !source.is_post() && !source.origin.is_empty());
    let copied =
        plan.copies.keys().filter(|path| path.starts_with("_pages/") && has_extension(path, HTML));
    let copied = copied.count();
    let origin = match plan.generator {
        Generator::None => "a folder of finished pages".into(),
        generator => format!("{generator:?}"),
    };
    format!(
        "Moved from {origin}: {}, {}, {} and {}.\n",
        counted(posts, "post"),
        counted(pages.count() + copied, "page"),
        counted(drafts.len(), "draft"),
        counted(plan.copies.len() - copied, "other file"),
    )
}

fn words(reason: Reason) -> &'static str {
    match reason {
        Reason::Unreadable => "unreadable, or linked from outside the site",
        Reason::Format => "in a format that totem does not read",
        Reason::Taken => "at an address that totem needs",
        Reason::Unpublished => "not published by the old site",
        Reason::Machinery => "templates, settings and tools",
    }
}

fn request(task: Task) -> &'static str {
    match task {
        Task::CheckSetting => {
            "check what is published, since the move does not follow the settings"
        }
        Task::ShowHtml => {
            "remove the %% around any HTML that readers should see; Hugo left it out of"
        }
        Task::CheckMenu => "add to the menu what is to stand for the items that lead nowhere now",
        Task::FinishPart => "finish the parts that only stand in for a template",
        Task::WritePage => "write the pages whose text came from a template",
        Task::RenameFile => "rename the files that `DRAFT` or `_drafts` in their paths withholds",
        Task::CheckList => "look at the lists that replace a loop",
        Task::RewriteCode => {
            "rewrite the template tags that stay in code, where lint does not look"
        }
        Task::FetchUnshownText => {
            "copy from the old site any comment or other unshown text that you want to keep in"
        }
    }
}

fn some_of(names: Vec<&String>) -> String {
    let mut shown = String::new();
    for (index, name) in names.iter().enumerate() {
        if index > 0 && shown.len() + name.len() > NAMES_BYTES {
            return format!("{shown} and {} more", names.len() - index);
        }
        shown.extend([if index > 0 { ", " } else { "" }, name]);
    }
    shown
}

/// Returns the first `most` names, each on a line of its own.
fn lines(all: &BTreeSet<String>, most: usize) -> String {
    let mut lines: String = all.iter().take(most).map(|name| format!("\n    {name}")).collect();
    if all.len() > most {
        lines += &format!("\n    and {} more", all.len() - most);
    }
    lines
}
