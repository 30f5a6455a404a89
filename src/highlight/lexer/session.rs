//! Scans a session at a terminal: prompts, the commands after them, and the output between those.

use std::sync::LazyLock;

use regex::bytes::Regex;

use super::language::Language;
use super::scanner::Scanner;
use super::{Until, scan};
use crate::highlight::Class;

/// The prompts of one kind of terminal.
pub struct Session {
    /// The names by which a fence says that it shows a session, with spaces between them.
    pub names: &'static str,
    /// The patterns for a prompt, from the surest on. A block has the first that any of its lines
    /// begins with. So beside `$ ls`, the line `# note` is a comment and `> built` is output.
    prompts: &'static [LazyLock<Regex>],
    /// The prompt before a command's further lines. It is empty if output often begins that way too.
    continuation: &'static str,
}

/// A shell, whose surest prompt is a `$`, alone or after a text such as `(venv) me@host:~/dir`.
pub static SHELL: Session = Session {
    names: "console terminal shell-session shellsession sh-session bash-session",
    prompts: &SHELL_PROMPTS,
    continuation: "",
};
static SHELL_PROMPTS: [LazyLock<Regex>; 4] = [
    LazyLock::new(|| {
        let host = r"\[\w[^\]]*\] ?|[\w.-]+@[\w.-]+[: ]?[^ ]* ?";
        prompt(&format!(r" *(\([\w.-]+\) ?)?(([\w~][\w~/.:-]* ?)?\$|❯|({host})[$#%])( |$)"))
    }),
    LazyLock::new(|| prompt(r"(PS[^>]*|[A-Z]:\\[^>]*)> ?")),
    LazyLock::new(|| prompt("[%>] ")),
    LazyLock::new(|| prompt("# ")),
];

/// Python's interpreter.
pub static PYTHON: Session = Session {
    names: "pycon python-repl python-console",
    prompts: &PYTHON_PROMPTS,
    continuation: "...",
};
static PYTHON_PROMPTS: [LazyLock<Regex>; 1] = [LazyLock::new(|| prompt(">>>( |$)"))];

/// Compiles the pattern for a prompt at the start of a line.
fn prompt(pattern: &str) -> Regex {
    Regex::new(&format!("(?-u)^{pattern}")).expect("the pattern is valid")
}

impl Session {
    /// Whether a block is a session. One whose fence names a script, as `bash` does, is a session
    /// too if its first command has the surest prompt.
    pub fn is_shown(&self, name: &str, code: &str) -> bool {
        let first = code.lines().find(|line| !line.is_empty() && !line.starts_with('#'));
        self.names.split(' ').any(|own| own == name)
            || first.is_some_and(|line| self.prompts[0].is_match(line.as_bytes()))
    }

    /// Scans the block `code`, whose commands are in `language`.
    pub fn scan(&self, scanner: &mut Scanner, code: &str, language: &Language) {
        let is_used =
            |prompt: &&LazyLock<Regex>| code.lines().any(|line| prompt.is_match(line.as_bytes()));
        let Some(prompt) = self.prompts.iter().find(is_used) else { return };
        while !scanner.is_done() {
            let line = scanner.line();
            if let Some(found) = prompt.find(line) {
                scanner.take(found.end(), Class::Prompt);
                // A quote or a bracket that is left open must not reach into the next command.
                let length = before_next_prompt(scanner, prompt);
                scanner.within(length, |scanner| self.command(scanner, code, language));
            } else if line.starts_with(b"#") {
                scanner.take_line(Class::Comment);
            }
            scanner.take_line(Class::Plain);
            scanner.take(1, Class::Plain);
        }
    }

    fn command(&self, scanner: &mut Scanner, code: &str, language: &Language) {
        let start = scanner.position();
        scan(scanner, language, Until::AnyOf(b"\n"));
        if self.continuation.is_empty() {
            return;
        }
        let further_line = [b"\n", self.continuation.as_bytes()].concat();
        while !scanner.is_done() && scanner.eat(&further_line, Class::Plain) {
            scan(scanner, language, Until::AnyOf(b"\n"));
        }
        // These prompts are marked last, since a string or a bracket may reach across them.
        let command = &code.as_bytes()[start..scanner.position()];
        for offset in memchr::memmem::find_iter(command, &further_line) {
            let end = offset + further_line.len();
            let space = usize::from(command.get(end) == Some(&b' '));
            scanner.reclassify(start + offset + 1..start + end + space, Class::Prompt);
        }
    }
}

/// Returns the offset of the line break before the next line with a prompt, or that of the end.
fn before_next_prompt(scanner: &Scanner, prompt: &Regex) -> usize {
    let mut end = scanner.line().len();
    while end < scanner.rest().len() {
        let next_end = scanner.skip(end + 1, |byte| byte != b'\n');
        if prompt.is_match(&scanner.rest()[end + 1..next_end]) {
            break;
        }
        end = next_end;
    }
    end
}
