//! Runs the command of a `<totem-run>`, within limits of time and output.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use crate::limits::{MB, SCRIPT_BYTES, SCRIPT_TIME};
use crate::read::encoding::unify_line_ends;
use crate::text::url::is_contained;

/// How much of a failed command's standard error is shown.
const STDERR_BYTES: usize = 4 << 10;
/// Linux refuses to start a program with an environment variable that is longer than this.
const VARIABLE_BYTES: usize = 120 << 10;

/// The reason why a command failed, with advice for the user.
pub struct CommandError {
    pub cause: String,
    pub help: &'static str,
}

/// Runs a command, and returns what it prints. With a `name`, the command is that file in
/// `_scripts/`, and `content` is its input. Without one, `content` is a line of shell.
pub fn run(
    root: &Path,
    name: Option<&str>,
    content: &str,
    values: Vec<(String, String)>,
) -> Result<String, CommandError> {
    let (mut command, input) = match name {
        Some(name) => (own_script(root, name)?, content.to_owned()),
        None => (shell(content), String::new()),
    };
    let values = values
        .into_iter()
        .filter(|(_, value)| value.len() < VARIABLE_BYTES && !value.contains('\0'));
    command
        .current_dir(root)
        .envs(values)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut child = command.spawn().map_err(|cause| CommandError {
        cause: format!(
            "{} cannot be started: {cause}",
            name.map_or("the shell".into(), |name| format!("_scripts/{name}"))
        ),
        help: "make it executable with `chmod +x`, and begin it with a #! line",
    })?;

    // The threads are never joined, since a program that the command starts may hold a pipe open
    // for ever.
    let mut stdin = child.stdin.take().expect("stdin is piped");
    thread::spawn(move || stdin.write_all(input.as_bytes()));
    let stdout = collect(child.stdout.take().expect("stdout is piped"), SCRIPT_BYTES + 1, false);
    let stderr = collect(child.stderr.take().expect("stderr is piped"), STDERR_BYTES, true);
    let outcome = finish(&mut child, &stdout);
    outcome.map_err(|cause| {
        kill(&mut child);
        let said = stderr.recv_timeout(Duration::from_secs(1)).unwrap_or_default();
        let cause = format!("the script {cause}\n{}", String::from_utf8_lossy(&said));
        CommandError {
            cause: cause.trim_end().into(),
            help: "try it by hand from the site's folder",
        }
    })
}

fn own_script(root: &Path, name: &str) -> Result<Command, CommandError> {
    let path = std::path::absolute(root.join("_scripts").join(name)).ok();
    let path = path.filter(|path| is_contained(name) && path.is_file());
    path.map(Command::new).ok_or(CommandError {
        cause: format!("there is no script `{name}`"),
        help: "name a file in _scripts/",
    })
}

fn shell(line: &str) -> Command {
    let mut command = Command::new(if cfg!(windows) { "powershell" } else { "sh" });
    command.args(if cfg!(windows) { &["-NoProfile", "-Command"][..] } else { &["-c"] }).arg(line);
    command
}

/// Reads up to `limit` bytes on another thread. If it `drains`, it then discards the rest, so that
/// the command is not blocked.
fn collect(mut pipe: impl Read + Send + 'static, limit: usize, drains: bool) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        let _ = pipe.by_ref().take(limit as u64).read_to_end(&mut bytes);
        if sender.send(bytes).is_ok() && drains {
            let _ = io::copy(&mut pipe, &mut io::sink());
        }
    });
    receiver
}

fn finish(child: &mut Child, stdout: &Receiver<Vec<u8>>) -> Result<String, String> {
    let deadline = Instant::now() + SCRIPT_TIME;
    let too_slow = || format!("ran past the limit of {} seconds", SCRIPT_TIME.as_secs());
    let output = stdout.recv_timeout(SCRIPT_TIME).map_err(|_| too_slow())?;
    if output.len() > SCRIPT_BYTES {
        return Err(format!("printed more than the limit of {} MB", SCRIPT_BYTES / MB));
    }
    match wait(child, deadline).ok_or_else(too_slow)? {
        status if status.success() => {
            let text = crate::read::encoding::decode(output)
                .map_err(|_| "printed something that is not text")?
                .text;
            Ok(unify_line_ends(text).trim_end_matches('\n').into())
        }
        status => Err(format!("failed ({status})")),
    }
}

fn wait(child: &mut Child, deadline: Instant) -> Option<ExitStatus> {
    while Instant::now() < deadline {
        match child.try_wait().ok()? {
            Some(status) => return Some(status),
            None => thread::sleep(Duration::from_millis(1)),
        }
    }
    None
}

/// Ends the command, and whatever it has started.
fn kill(child: &mut Child) {
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(
        rustix::process::Pid::from_child(child),
        rustix::process::Signal::KILL,
    );
    let _ = child.kill();
    let _ = child.wait();
}
