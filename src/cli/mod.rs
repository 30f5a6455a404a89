//! The commands of the `totem` program. Only this folder prints, and decides the exit code.

mod arguments;
mod build;
mod bundle;
mod create;
mod edit;
mod fix;
mod hook;
mod lint;
mod list;
mod report;
mod serve;
mod sync;
mod terminal;
mod watch;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use terminal::Terminal;

/// The reason why a command ends with exit code 1.
enum Failure {
    /// The diagnostics have been printed.
    Reported,
    /// This message has still to be printed.
    Message(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

/// The result of a command.
type Outcome = Result<(), Failure>;

/// Runs the command that the program's arguments name.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let terminal = Terminal { quiet: arguments.quiet };
    let root: PathBuf =
        if arguments.folder.is_empty() { ".".into() } else { arguments.folder.iter().collect() };
    match run(arguments.command, &root, terminal) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::FAILURE,
        Err(Failure::Message(message)) => {
            terminal.warn(&format!("error: {message}"));
            ExitCode::FAILURE
        }
    }
}

/// Returns a path from the command line as it counts from the folder that `-C` names. With no `-C`,
/// the path stays as it was typed.
fn within(root: &Path, path: &Path) -> PathBuf {
    if root == Path::new(".") { path.into() } else { root.join(path) }
}

fn run(command: Command, root: &Path, terminal: Terminal) -> Outcome {
    // A git hook also runs in a worktree or on a branch that has no site, such as `gh-pages`. It
    // must not block a commit there.
    if matches!(&command, Command::Lint(lint) if !lint.install_hook)
        && hook::is_running()
        && !lint::has_work(root)
    {
        return Ok(());
    }
    if !root.is_dir() {
        return Err(
            format!("{} is not a folder; give -C the folder of a site", root.display()).into()
        );
    }
    match command {
        Command::Build(arguments) => build::run(root, &arguments, terminal),
        Command::Bundle(arguments) => bundle::run(root, &arguments, terminal),
        Command::Lint(arguments) if arguments.install_hook => hook::install(root, terminal),
        Command::Lint(arguments) => lint::run(root, &arguments, terminal),
        Command::Serve(arguments) => serve::run(root, &arguments, terminal),
        Command::Init { dir, from: Some(old), .. } => {
            create::moved_site(root, &old, dir.as_deref(), terminal)
        }
        Command::Init { dir, parts: false, .. } => create::site(root, dir.as_deref(), terminal),
        Command::Init { dir, parts: true, .. } => create::parts(root, dir.as_deref(), terminal),
        Command::New(arguments) => create::source(root, &arguments, terminal),
        Command::List { drafts, json } => list::run(root, drafts, json, terminal),
        Command::Sync { check, watch } => sync::run(root, check, watch, terminal),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "totem", &mut script);
            terminal.print(String::from_utf8_lossy(&script).lines())
        }
    }
}
