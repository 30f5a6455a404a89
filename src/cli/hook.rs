//! `totem lint --install-hook`: installs a git hook that lints before every commit.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::Command;

use super::Outcome;
use super::terminal::Terminal;

/// Whether totem is running inside a hook of `git commit`, which sets this variable.
pub fn is_running() -> bool {
    std::env::var_os("GIT_INDEX_FILE").is_some()
}

/// Writes the `pre-commit` hook, unless the repository has one already.
pub fn install(root: &Path, terminal: Terminal) -> Outcome {
    // Git is asked for the folder, since it knows of `core.hooksPath` and worktrees. It runs the
    // hook at the top of the repository.
    let folder = root.join(git(root, &["--git-path", "hooks"])?);
    if is_shared(root) {
        let reason = "the global `core.hooksPath` makes every repository use this folder, so a hook there would run in them all";
        return Err(format!(
            "{}: {reason}; to give this one its own, run `git config core.hooksPath .git/hooks`",
            folder.display()
        )
        .into());
    }
    let site = git(root, &["--show-prefix"])?;
    let arguments = if site.is_empty() {
        "lint".into()
    } else {
        format!("-C {} lint", quoted(&format!("./{site}")))
    };
    // The hook falls back on this program's own path, since editors often run git without the
    // user's `PATH`.
    let program =
        std::env::current_exe().map_or("totem".into(), |path| quoted(&path.to_string_lossy()));
    let last_line = format!("exec \"$totem\" {arguments}\n");
    let script = format!(
        "#!/bin/sh\n# Installed by `totem lint --install-hook`.\ntotem=$(command -v totem) || totem={program}\n{last_line}"
    );

    let hook = folder.join("pre-commit");
    let is_ours = |text: String| {
        text.lines().take(2).eq(script.lines().take(2)) && text.ends_with(&last_line)
    };
    match create(&hook, &script) {
        Ok(()) => terminal.say(&format!("Installed {}", hook.display())),
        Err(_) if fs::read_to_string(&hook).is_ok_and(is_ours) => {
            terminal.say(&format!("{} is already installed", hook.display()))
        }
        Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {
            let remedy = format!("add this line to it: totem {arguments} || exit 1");
            let hook = hook.display();
            return Err(format!("{hook} exists, and totem will not overwrite it; {remedy}").into());
        }
        Err(cause) => return Err(format!("cannot write {}: {cause}", hook.display()).into()),
    }
    Ok(())
}

/// Whether the hooks' folder is set for all of the user's repositories.
fn is_shared(root: &Path) -> bool {
    let setting = Command::new("git")
        .args(["config", "--show-scope", "--get", "core.hooksPath"])
        .current_dir(root)
        .output();
    setting.is_ok_and(|said| {
        [&b"global"[..], b"system"].iter().any(|scope| said.stdout.starts_with(scope))
    })
}

fn git(root: &Path, question: &[&str]) -> Result<String, String> {
    let output = Command::new("git").arg("rev-parse").args(question).current_dir(root).output();
    let output = output.map_err(|cause| format!("cannot run git: {cause}"))?;
    if !output.status.success() {
        return Err(format!(
            "a hook needs a git repository; run `git init` first\n{}",
            String::from_utf8_lossy(&output.stderr).trim_end()
        ));
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim_end_matches('\n').into())
}

fn quoted(word: &str) -> String {
    format!("'{}'", word.replace('\'', "'\\''"))
}

fn create(hook: &Path, script: &str) -> io::Result<()> {
    hook.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut options = fs::File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o755);
    options.write(true).create_new(true).open(hook)?.write_all(script.as_bytes())
}
