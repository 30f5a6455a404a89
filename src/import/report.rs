//! What moved, and what did not, on one screen.

use std::collections::BTreeSet;

use super::plan::{Generator, Plan, Reason, Task};
use crate::names::HTML;
use crate::text::counted;
use crate::text::url::has_extension;

/// How long a list of names may get.
const NAMES_BYTES: usize = 70;
const MOST_LINES: usize = 6;

pub fn text(plan: &Plan) -> String {
    let mut text = summary(plan);
    let mut left = String::new();
    if plan.generator != Generator::None {
        left += "  the theme, and any feed but the main one\n";
    }
    for (reason, all) in &plan.left {
        // These may be the author's own writing, and each has a cause.
        let names =
            if *reason == Reason::Unreadable { lines(all) } else { some_of(Vec::from_iter(all)) };
        left += &format!("  {}: {names}\n", words(*reason));
    }
    if !left.is_empty() {
        text += &format!("\nLeft behind:\n{left}");
    }
    let mut tasks = String::new();
    for (task, paths) in &plan.tasks {
        tasks += &format!("  {}: {}\n", request(*task), some_of(Vec::from_iter(paths)));
    }
    if plan.url.is_empty() {
        tasks += "  set `url` in totem.toml, since the old site does not give its address\n";
    }
    if plan.generator != Generator::None && plan.copies.contains_key("static/style.css") {
        tasks += "  check static/style.css: it was made for the old theme, and totem's links it\n";
    }
    if !tasks.is_empty() {
        text += &format!("\nFor you to do:\n{tasks}");
    }
    text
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
        Task::FinishPart => "finish the parts that only stand in for a template",
        Task::WritePage => "write the pages whose text came from a template",
        Task::RenameFile => "rename the files that `DRAFT` or `_drafts` in their paths withholds",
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

fn lines(all: &BTreeSet<String>) -> String {
    let mut lines: String =
        all.iter().take(MOST_LINES).map(|name| format!("\n    {name}")).collect();
    if all.len() > MOST_LINES {
        lines += &format!("\n    and {} more", all.len() - MOST_LINES);
    }
    lines
}
