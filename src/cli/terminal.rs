//! Prints to standard output and standard error, either of which may be a pipe that has been
//! closed.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};

use super::Outcome;
use crate::progress::Progress;

/// The program's output, which `-q` makes quiet.
#[derive(Clone, Copy)]
pub struct Terminal {
    pub quiet: bool,
}

impl Terminal {
    /// Prints the lines that the user asked for. It is no fault if a reader such as `head` stops
    /// early.
    pub fn print(self, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Outcome {
        let mut out = BufWriter::new(io::stdout().lock());
        match lines
            .into_iter()
            .try_for_each(|line| writeln!(out, "{}", line.as_ref()))
            .and_then(|()| out.flush())
        {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(format!("cannot print: {cause}").into())
            }
            _ => Ok(()),
        }
    }

    /// Prints a line on how the command went, unless `-q` was given.
    pub fn say(self, line: &str) {
        if !self.quiet {
            let _ = writeln!(io::stdout(), "{line}");
        }
    }

    /// Prints to standard error, even if `-q` was given.
    pub fn warn(self, text: &str) {
        let _ = writeln!(io::stderr(), "{text}");
    }

    /// Returns the means to show progress bars, which are drawn only on a terminal.
    pub fn progress(self) -> Progress {
        Progress { visible: !self.quiet && io::stderr().is_terminal() }
    }
}

/// Whether to print colours to a stream, going by `NO_COLOR`, `TERM` and their like. On Windows,
/// this also switches the console's colours on.
pub fn takes_colour(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
        && anstyle_query::windows::enable_ansi_colors() != Some(false)
}
