//! `totem serve`: builds the site in memory after every change, and hands each build to the preview
//! server.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use super::arguments::Serve;
use super::terminal::Terminal;
use super::watch::Watcher;
use super::{Outcome, build, report};
use crate::options::{Layout, Options};
use crate::serve::{self, Server};

/// Serves the site until the program is stopped.
pub fn run(root: &Path, arguments: &Serve, terminal: Terminal) -> Outcome {
    let options = Options {
        drafts: arguments.drafts,
        allow_run: arguments.allow_run,
        layout: arguments.both.then_some(Layout::Both),
        is_preview: true,
        progress: terminal.progress(),
        ..Options::new(root)
    };
    let mut watcher = Watcher::of_site(root, terminal)?;
    let refused = |cause: std::io::Error| {
        format!(
            "cannot listen on port {}: {cause}; choose another with --port",
            arguments.port.unwrap_or(0)
        )
    };
    let listener = serve::bind(arguments.port).map_err(refused)?;
    let address = format!("http://{}/", listener.local_addr().map_err(refused)?);
    let server = Arc::new(Server::default());
    rebuild(&server, &options, &mut watcher, terminal);
    server.clone().listen(listener);
    terminal.print([format!("Serving at {address} (Ctrl-C stops)")])?;
    if let Some(Err(cause)) = arguments.open.then(|| open::that_detached(&address)) {
        terminal.warn(&format!("warning: cannot open a browser: {cause}; open {address} yourself"));
    }
    loop {
        watcher.wait()?;
        rebuild(&server, &options, &mut watcher, terminal);
    }
}

fn rebuild(server: &Server, options: &Options, watcher: &mut Watcher, terminal: Terminal) {
    let start = Instant::now();
    let output = match build::surviving(|| crate::build::build(options)) {
        Ok(output) => output,
        Err(cause) => {
            terminal.warn(&format!("error: {cause}"));
            return server.publish(Err(cause.into()));
        }
    };
    watcher.add(output.summary.included.clone());
    report::print_overview(&output.diagnostics, terminal);
    if output.failed() {
        return server.publish(Err(format!(
            "The build failed: {}",
            report::errors_first(&output.diagnostics)
        )));
    }
    let summary = build::summary(&output, "", start);
    server.publish(Ok(output));
    terminal.say(&summary);
}
