//! The preview server. It serves the latest build from memory, and only to this machine.

mod http;

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, SystemTime};
use std::{io, thread};

use http::{Request, Response, Sender};

use crate::model::output::{File, Output};
use crate::model::output_path::OutputPath;
use crate::names::HTML;
use crate::text::{escape, media_type, nfc, url};

const FIRST_PORT: u16 = 8000;
/// The path at which an open page asks whether there is a newer build. The answer comes once there
/// is one.
const WAIT_PATH: &str = "/.totem-wait";
const PATIENCE: Duration = Duration::from_secs(20);
/// The script that every served page gets.
const SCRIPT: &str = concat!(include_str!("place.js"), include_str!("reload.js"));

/// The build that is being served.
#[derive(Clone, Default)]
struct State {
    /// The files of the last build that succeeded.
    files: Arc<[Arc<File>]>,
    /// The diagnostics of the last build, if it failed.
    failure: Option<Arc<str>>,
    /// A number that changes with every build, by which an open page knows that it must reload.
    version: u128,
}

/// The server's state, which the threads for all connections share.
#[derive(Default)]
pub struct Server {
    state: Mutex<State>,
    changed: Condvar,
}

/// Listens on the port that was asked for, or else on the first that is free.
pub fn bind(port: Option<u16>) -> io::Result<TcpListener> {
    port.map_or_else(
        || {
            (FIRST_PORT..FIRST_PORT + 100)
                .find_map(|port| bind_loopback(port).ok())
                .map_or_else(|| bind_loopback(0), Ok)
        },
        bind_loopback,
    )
}

fn bind_loopback(port: u16) -> io::Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port))
}

impl Server {
    /// Starts to answer requests in the background, with a thread for each connection.
    pub fn listen(self: Arc<Self>, listener: TcpListener) {
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let server = self.clone();
                let _ = thread::Builder::new().spawn(move || server.converse(stream));
            }
        });
    }

    /// Takes a new build, or the text of its failure, and tells the open pages.
    pub fn publish(&self, build: Result<Output, String>) {
        // Freeing a large build takes a while, so the old one is held until the open pages have
        // been told.
        let _old = self.state.lock().expect("no holder panics").files.clone();
        let mut state = self.state.lock().expect("no holder panics");
        match build {
            Ok(output) => {
                state.files = output.files.into_iter().map(Arc::new).collect();
                state.failure = None;
            }
            Err(failure) => state.failure = Some(failure.into()),
        }
        // The version is the time, so that a page also notices a restart of the server.
        state.version = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        self.changed.notify_all();
    }

    fn converse(&self, mut stream: TcpStream) -> io::Result<()> {
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_nodelay(true)?;
        match Request::read(&mut stream) {
            Some(request) => self.answer(&request).send(&mut stream, request.method != "HEAD"),
            None => Response::plain("400 Bad Request").send(&mut stream, true),
        }
    }

    fn answer(&self, request: &Request) -> Response {
        let (path, query) = url::split_suffix(&request.target);
        if !request.is_for_loopback() {
            return Response::plain("403 Forbidden");
        }
        if request.method != "GET" && request.method != "HEAD" {
            return Response::plain("405 Method Not Allowed").with("Allow", "GET, HEAD".into());
        }
        let state = self.state.lock().expect("no holder panics");
        if path == WAIT_PATH {
            let waited = self.changed.wait_timeout_while(state, PATIENCE, |state| {
                query == format!("?{}", state.version)
            });
            return Response::new(
                "200 OK",
                "text/plain",
                waited.expect("no holder panics").0.version.to_string().into(),
            );
        }
        let snapshot = state.clone();
        drop(state);
        snapshot.answer(request, &url::decode(path)).unwrap_or(Response::plain("404 Not Found"))
    }
}

impl State {
    fn answer(&self, request: &Request, path: &str) -> io::Result<Response> {
        let path = path.strip_prefix('/').unwrap_or(path);
        let path = if path.is_empty() || path.ends_with('/') {
            format!("{path}index.html")
        } else {
            path.into()
        };
        let find = |path: &str| {
            let exact = self.files.binary_search_by_key(&path, |file| file.path()).ok();
            exact
                .map(|index| &self.files[index])
                .or_else(|| self.files.iter().find(|file| nfc(file.path()) == nfc(path)))
                .cloned()
        };
        let own_page = |html: &str| Arc::new(File::made(OutputPath::INDEX, html));
        match find(&path) {
            Some(file) if url::has_extension(&path, HTML) && request.range.is_none() => {
                self.page("200 OK", file)
            }
            Some(file) => send_file(request, file),
            None if find(&format!("{path}/index.html")).is_some() => Ok(Response::plain(
                "302 Found",
            )
            .with(
                "Location",
                format!("/{}/{}", url::encode_path(&path), url::split_suffix(&request.target).1),
            )),
            // Most hosts answer `/plain` with `plain.html`.
            None if let Some(file) = find(&format!("{path}.html")) => self.page("200 OK", file),
            None if self.failure.is_some() && path == "index.html" => {
                self.page("200 OK", own_page("<!DOCTYPE html><title>The build failed</title>"))
            }
            None => {
                let plain = || own_page("<!DOCTYPE html><title>Not found</title><p>Not found.</p>");
                self.page("404 Not Found", find("404.html").unwrap_or_else(plain))
            }
        }
    }

    /// Returns a page with the reload script added, and with any failure shown over it. Neither
    /// ever reaches a built site.
    fn page(&self, status: &'static str, file: Arc<File>) -> io::Result<Response> {
        const STYLE: &str = "position:fixed;inset:0;z-index:2147483647;max-width:none;margin:0;padding:2rem;overflow:auto;\
            border-radius:0;white-space:pre-wrap;background:#1d1b19;color:#f3ece2;font:14px/1.5 ui-monospace,monospace";
        let failure = self.failure.as_ref().map(|text| {
            format!(
                "<pre id=\"totem-failure\" role=\"alert\" style=\"{STYLE}\">{}</pre>",
                escape::text(&**text)
            )
        });
        let added = format!(
            "{}<script>(() => {{\nconst version = \"{}\", isMissing = {};\n{SCRIPT}}})()</script>",
            failure.unwrap_or_default(),
            self.version,
            status != "200 OK"
        );
        let length = file.length()?;
        let mut tail = Vec::new();
        let tail_start = length.saturating_sub(32);
        file.write_range(tail_start..length, &mut tail)?;
        let end =
            memchr::memmem::rfind(&tail, b"</body>").map_or(length, |at| tail_start + at as u64);
        let whole = length + added.len() as u64;
        let body: Sender = Box::new(move |out| {
            file.write_range(0..end, out)?;
            out.write_all(added.as_bytes())?;
            file.write_range(end..length, out)
        });
        Ok(Response {
            length: whole,
            body,
            ..Response::new(status, "text/html; charset=utf-8", Vec::new())
        })
    }
}

fn send_file(request: &Request, file: Arc<File>) -> io::Result<Response> {
    let length = file.length()?;
    let asked = request.range_within(length);
    let range = asked.clone().unwrap_or(0..length);
    let response = match asked {
        None => Response::new("200 OK", &media_type(file.path()), Vec::new()),
        Some(range) if range.is_empty() => {
            return Ok(Response::plain("416 Range Not Satisfiable")
                .with("Content-Range", format!("bytes */{length}")));
        }
        Some(range) => Response::new("206 Partial Content", &media_type(file.path()), Vec::new())
            .with("Content-Range", format!("bytes {}-{}/{length}", range.start, range.end - 1)),
    };
    let length = range.end - range.start;
    let body: Sender = Box::new(move |out| file.write_range(range, out));
    Ok(Response { length, body, ..response }.with("Accept-Ranges", "bytes".into()))
}
