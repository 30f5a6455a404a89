//! `totem init` and `totem new`, which create files. Neither ever overwrites one.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::arguments::New;
use super::terminal::Terminal;
use super::{Failure, Outcome, report, within};
use crate::discover::require_site;
use crate::discover::settings::build_time;
use crate::disk::child;
use crate::model::id::FileId;
use crate::names::{HTML, MARKDOWN};
use crate::options::Options;
use crate::staging::Staging;
use crate::text::slug::file_slug;
use crate::text::url::has_extension;
use crate::{build, compile, import, parse, theme};

/// `totem init`: writes the starter site.
pub fn site(root: &Path, dir: Option<&Path>, terminal: Terminal) -> Outcome {
    let folder = dir.map_or(root.into(), |dir| root.join(dir));
    let shown = folder
        .strip_prefix(".")
        .ok()
        .filter(|short| short.file_name().is_some())
        .unwrap_or(&folder)
        .display();
    let advice = if import::can_move(&folder) {
        "move it into a new site with `totem init --from OLD NEW`"
    } else {
        "add to it with `totem new`"
    };
    if require_site(&folder).is_ok() {
        return Err(format!("{shown} already holds a site, and was left as it is; {advice}").into());
    }
    if import::can_move(&folder) {
        terminal.say(&format!(
            "{shown} holds another site, which the starter leaves as it is; {advice}"
        ));
    }
    // The starter's post is dated yesterday, so that the user's own first post is the newest.
    let yesterday = today(root, terminal)?.pred_opt().unwrap_or_default().to_string();
    let kept = write_starter(&folder, &yesterday)
        .map_err(|cause| format!("cannot write to {shown}: {cause}"))?;
    for path in kept {
        terminal.say(&format!("Kept your {}", path.display()));
    }
    let enter = dir.map(|_| format!("  cd {shown}\n")).unwrap_or_default();
    terminal.say(&format!(
        "Created a site. Next:\n{enter}  totem new \"My first post\"\n  totem serve -d --open"
    ));
    Ok(())
}

/// Writes the starter's files. Returns the user's own files that were kept in place of some of
/// them.
fn write_starter(folder: &Path, post_date: &str) -> io::Result<Vec<PathBuf>> {
    let staging = Staging::new(folder)?;
    for (path, text) in theme::STARTER {
        create(&staging.path().join(path.replace("YESTERDAY", post_date)), text)?;
    }
    staging.finish()
}

/// `totem init --from`: moves another generator's site into a new one.
pub fn moved_site(root: &Path, old: &Path, dir: Option<&Path>, terminal: Terminal) -> Outcome {
    let folder = dir.map_or(root.into(), |dir| within(root, dir));
    let report = import::run(&within(root, old), &folder, terminal.progress())?;
    let enter = dir.map(|_| format!("  cd {}\n", folder.display())).unwrap_or_default();
    terminal.say(&format!("{report}\nNext:\n{enter}  totem lint\n  totem serve --open"));
    Ok(())
}

/// `totem init --parts`: writes the default parts that the site lacks. With them, it looks as it
/// did before.
pub fn parts(root: &Path, dir: Option<&Path>, terminal: Terminal) -> Outcome {
    let folder = dir.map_or(root.into(), |dir| root.join(dir));
    if require_site(&folder).is_err() {
        site(root, dir, terminal)?;
    }
    let (found, diagnostics) =
        build::run(&Options { check_only: true, ..Options::new(&folder) }, |cx, source_list| {
            let (catalog, unparsed) = parse::catalog(cx, source_list);
            let compiled = compile::site(cx, &catalog, &unparsed.templates(cx, &catalog));
            // The default footer closes whatever the header opened. A footer in a file has to spell
            // those end tags out.
            let ends: String =
                compiled.frame().ancestors.iter().rev().map(|name| format!("</{name}>")).collect();
            let is_part = |file: &FileId| {
                [HTML, MARKDOWN].iter().any(|known| has_extension(&cx.sources[*file].key, known))
            };
            let own: Vec<String> = cx
                .sources
                .below("_parts")
                .filter(is_part)
                .map(|file| cx.sources[file].part_name())
                .collect();
            let mut parts =
                Vec::from(theme::parts(cx.settings.theme, cx.settings.title.is_some(), |_| false));
            parts.retain(|(name, _)| *name != theme::LOOKS && !own.iter().any(|own| own == name));
            parts
                .iter_mut()
                .filter(|(name, _)| *name == "footer")
                .for_each(|(_, text)| text.insert_str(0, &ends));
            (!cx.settings.is_faulty).then_some(parts)
        });
    let Some(parts) = found.flatten() else {
        report::print_overview(&diagnostics, terminal);
        return Err(Failure::Reported);
    };
    let parts_folder = child(&folder, "_parts").unwrap_or("_parts".into());
    for (name, text) in &parts {
        let path = format!("{parts_folder}/{name}.html");
        create(&folder.join(&path), text)
            .map_err(|cause| format!("cannot write {path}: {cause}"))?;
        terminal.say(&format!("Created {path}"));
    }
    if parts.is_empty() {
        terminal.say("The site has every part already");
    }
    Ok(())
}

/// `totem new`: writes a new post or page, as a draft.
pub fn source(root: &Path, arguments: &New, terminal: Terminal) -> Outcome {
    report::require(root, require_site(root), terminal)?;
    let slug = file_slug(&arguments.title).unwrap_or("untitled".into());
    let (folder, stem) = if arguments.page {
        ("_pages", slug)
    } else {
        ("_posts", format!("{}-{slug}", today(root, terminal)?))
    };
    let folder = child(root, folder).unwrap_or(folder.into());
    if let Some(name) = MARKDOWN
        .iter()
        .chain(HTML)
        .find_map(|extension| child(&root.join(&folder), &format!("{stem}.{extension}")))
    {
        return Err(
            format!("{folder}/{name} already exists; edit it, or choose another title").into()
        );
    }
    let (extension, body) =
        if arguments.html { ("html", "<p>Write here.</p>") } else { ("md", "Write here.") };
    let path = format!("{folder}/{stem}.{extension}");
    // A JSON string is a YAML string too.
    let text =
        format!("---\ntitle: {}\ndraft: true\n---\n\n{body}\n", serde_json::json!(arguments.title));
    create(&root.join(&path), &text).map_err(|cause| format!("cannot write {path}: {cause}"))?;
    terminal
        .say(&format!("Created {path}\nIt is a draft until you remove its line `draft: true`."));
    if !arguments.page {
        terminal.say(
            "The date in its name is the post's date. To publish it on a later day, change that.",
        );
    }
    Ok(())
}

fn today(root: &Path, terminal: Terminal) -> Result<NaiveDate, Failure> {
    Ok(report::require(root, build_time(), terminal)?.date_naive())
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let written = fs::File::create_new(path)?.write_all(text.as_bytes());
    if written.is_err() {
        // On a full disk an empty file would stay, and pass for the real one next time.
        let _ = fs::remove_file(path);
    }
    written
}
