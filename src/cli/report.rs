//! Formats diagnostics as text, for people and for tools.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};

use super::Failure;
use super::terminal::{Terminal, takes_colour};
use crate::diagnostic::{Diagnostic, Finding, Level, Note, Sink};
use crate::disk;
use crate::text::{counted, printable, url};

/// How many warnings a build shows. `totem lint` shows them all.
const WARNINGS_SHOWN: usize = 10;

/// Formats a diagnostic for people, with its source line and its advice.
pub fn human(diagnostic: &Diagnostic, in_colour: bool) -> String {
    use annotate_snippets::Level as Style;
    let Diagnostic { rule, file, line, column, message, help, .. } = diagnostic;
    let style = if diagnostic.level == Level::Error { Style::ERROR } else { Style::WARNING };
    let (title, detail) = message
        .split_once('\n')
        .map_or((&**message, None), |(title, detail)| (title, Some(detail)));
    let mut group = Group::with_title(style.primary_title(title).id(*rule));
    match &diagnostic.excerpt {
        Some(excerpt) => {
            let end = excerpt.text.ceil_char_boundary(excerpt.offset + 1);
            let snippet = Snippet::source(&excerpt.text)
                .line_start(*line)
                .annotation(AnnotationKind::Primary.span(excerpt.offset..end));
            let is_cut = excerpt.text[..excerpt.offset].chars().count() + 1 < *column;
            group = if is_cut {
                // The renderer cannot count the column in a line whose start has been cut off, so
                // it is told the position.
                group.element(Origin::path(file).line(*line).char_column(*column)).element(snippet)
            } else {
                group.element(snippet.path(file))
            };
        }
        None => group = group.element(Origin::path(file)),
    }
    let detail = detail.map(|detail| Style::NOTE.message(printable(detail, '\n')));
    let group = group.elements(detail).element(Style::HELP.message(printable(help, ' ')));
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group]) + "\n"
}

/// Formats a diagnostic as one line of JSON.
pub fn json(diagnostic: &Diagnostic) -> String {
    let Diagnostic { rule, file, line, column, message, help, .. } = diagnostic;
    serde_json::json!({
        "file": file,
        "line": line,
        "column": column,
        "level": diagnostic.level.name(),
        "rule": rule,
        "message": message,
        "help": help,
    })
    .to_string()
}

/// Returns the path from the top of the git repository to the site. Without a repository, it counts
/// from the current folder.
pub fn folder_in_repository(root: &Path) -> String {
    let real = root.canonicalize().unwrap_or_default();
    match real.ancestors().find(|folder| folder.join(".git").exists()) {
        Some(top) => url::relative(top, &real),
        None if root.is_relative() => root.to_string_lossy().replace('\\', "/"),
        None => String::new(),
    }
}

/// Formats a diagnostic as an annotation for GitHub Actions. Those take paths from the top of the
/// repository, so the site's `folder` is put before the file.
pub fn github(diagnostic: &Diagnostic, folder: &str) -> String {
    let Diagnostic { rule, file, line, column, message, help, .. } = diagnostic;
    let file = escape_for_workflow(url::join(folder, file).as_ref().unwrap_or(file))
        .replace(':', "%3A")
        .replace(',', "%2C");
    format!(
        "::{} file={file},line={line},col={column},title={rule}::{}",
        diagnostic.level.name(),
        escape_for_workflow(&format!("{message}\n{help}"))
    )
}

/// Escapes the line ends in a text, since GitHub reads a workflow command up to the end of its
/// line.
fn escape_for_workflow(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

/// Returns the counts, such as "1 error, 2 warnings".
pub fn tally(diagnostics: &[Diagnostic]) -> String {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error).count();
    let counts = [(errors, "error"), (diagnostics.len() - errors, "warning")];
    counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, noun)| counted(*count, noun))
        .collect::<Vec<_>>()
        .join(", ")
}

/// Formats the first warnings, then every error, and then the counts. The errors come last so that
/// they stay on the screen.
pub fn overview(diagnostics: &[Diagnostic], in_colour: bool) -> String {
    let (errors, warnings): (Vec<&Diagnostic>, Vec<&Diagnostic>) =
        diagnostics.iter().partition(|diagnostic| diagnostic.level == Level::Error);
    let shown = warnings
        .iter()
        .take(WARNINGS_SHOWN)
        .chain(&errors)
        .map(|diagnostic| human(diagnostic, in_colour) + "\n");
    let rest = if warnings.len() > WARNINGS_SHOWN { "; `totem lint` shows them all" } else { "" };
    shown.collect::<String>() + &tally(diagnostics) + rest
}

/// Formats the counts, every error, and then the first warnings, for a page that is read from its
/// top.
pub fn errors_first(diagnostics: &[Diagnostic]) -> String {
    let (errors, warnings): (Vec<&Diagnostic>, Vec<&Diagnostic>) =
        diagnostics.iter().partition(|diagnostic| diagnostic.level == Level::Error);
    let shown = errors.iter().chain(warnings.iter().take(WARNINGS_SHOWN));
    let texts = String::from_iter(shown.map(|diagnostic| human(diagnostic, false) + "\n"));
    format!("{}\n\n{texts}", tally(diagnostics))
}

/// Prints the [`overview`] to standard error, if there is any diagnostic.
pub fn print_overview(diagnostics: &[Diagnostic], terminal: Terminal) {
    if !diagnostics.is_empty() {
        terminal.warn(&overview(diagnostics, takes_colour(&std::io::stderr())));
    }
}

/// Like [`print_overview`], but gives each further warning a line, since `totem lint` cannot show
/// those of a bundled folder.
pub fn print_all(diagnostics: &[Diagnostic], terminal: Terminal) {
    let (first, further) = diagnostics.split_at(diagnostics.len().min(WARNINGS_SHOWN));
    let in_colour = takes_colour(&std::io::stderr());
    let first = first.iter().map(|diagnostic| human(diagnostic, in_colour) + "\n");
    let further = further.iter().map(|diagnostic| format!("{diagnostic}\n"));
    if !diagnostics.is_empty() {
        terminal.warn(&(first.chain(further).collect::<String>() + &tally(diagnostics)));
    }
}

/// Prints one line for each kind of note.
pub fn print_notes(notes: &[Note], terminal: Terminal) {
    for note in notes {
        terminal.say(&printable(&note.line(), ' '));
    }
}

/// Returns the value of a result. If it is a fault, this prints it and fails the command.
pub fn require<T>(
    root: &Path,
    result: Result<T, Finding>,
    terminal: Terminal,
) -> Result<T, Failure> {
    let sink = Sink::default();
    let value = sink.ok(result);
    print_overview(&disk::diagnostics(root, sink), terminal);
    value.ok_or(Failure::Reported)
}
