//! The preview server. It serves the latest build from memory, and only to this machine.

mod http;

use std::io::{self, Read, Seek, SeekFrom};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::{Arc, Condvar, Mutex};
use std::thread;
use std::time::{Duration, SystemTime};

use crate::model::output::{Content, File, Output};
use crate::names::HTML;
use crate::text::{escape, media_type, nfc, url};
use http::{Request, Response};

const FIRST_PORT: u16 = 8000;
/// A page asks here whether there is a newer build, and is answered when there is.
const WAIT_PATH: &str = "/.totem-wait";
const PATIENCE: Duration = Duration::from_secs(20);
const RELOAD_JS: &str = include_str!("reload.js");

/// What is being served.
#[derive(Clone, Default)]
struct State {
    /// The last build that succeeded.
    output: Arc<Output>,
    /// The diagnostics of the last build, if it failed.
    failure: Option<Arc<str>>,
    version: u128,
}

#[derive(Default)]
pub struct Server {
    state: Mutex<State>,
    changed: Condvar,
}

/// The port that was asked for, or else the first that is free.
pub fn bind(port: Option<u16>) -> io::Result<TcpListener> {
    let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    port.map_or_else(
        || {
            (FIRST_PORT..FIRST_PORT + 100)
                .find_map(|port| bind(port).ok())
                .map_or_else(|| bind(0), Ok)
        },
        bind,
    )
}

impl Server {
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
        let mut state = self.state.lock().expect("no holder panics");
        match build {
            Ok(output) => (state.output, state.failure) = (Arc::new(output), None),
            Err(failure) => state.failure = Some(failure.into()),
        }
        // The time, so that a page also notices a restart of the server.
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
            self.output
                .find(path)
                .or_else(|| self.output.files.iter().find(|file| nfc(&file.path) == nfc(path)))
        };
        match find(&path) {
            Some(file) if url::has_extension(&path, HTML) && request.range.is_none() => {
                Ok(self.page("200 OK", &file.bytes()?))
            }
            Some(file) => send_file(request, file),
            None if find(&format!("{path}/index.html")).is_some() => {
                Ok(Response::plain("302 Found")
                    .with("Location", format!("/{}/", url::encode_path(&path))))
            }
            None if self.failure.is_some() && path == "index.html" => {
                Ok(self.page("200 OK", b"<!DOCTYPE html><title>The build failed</title>"))
            }
            None => {
                let own = find("404.html").map(File::bytes).transpose()?;
                Ok(self.page(
                    "404 Not Found",
                    own.as_deref()
                        .unwrap_or(b"<!DOCTYPE html><title>Not found</title><p>Not found.</p>"),
                ))
            }
        }
    }

    /// The page with the reload script, and any failure over it. Neither ever reaches a built site.
    fn page(&self, status: &'static str, html: &[u8]) -> Response {
        const STYLE: &str = "position:fixed;inset:0;z-index:2147483647;max-width:none;margin:0;padding:2rem;overflow:auto;\
            border-radius:0;white-space:pre-wrap;background:#1d1b19;color:#f3ece2;font:14px/1.5 ui-monospace,monospace";
        let failure = self.failure.as_ref().map(|text| {
            format!(
                "<pre id=\"totem-failure\" role=\"alert\" style=\"{STYLE}\">{}</pre>",
                escape::text(&**text)
            )
        });
        let added = format!(
            "{}<script>{{\nconst version = \"{}\";\n{RELOAD_JS}}}</script>",
            failure.unwrap_or_default(),
            self.version
        );
        let (page, end) = html.split_at(
            memchr::memmem::rfind(html, b"</body>")
                .filter(|at| html.len() - at < 32)
                .unwrap_or(html.len()),
        );
        Response::new(status, "text/html; charset=utf-8", [page, added.as_bytes(), end].concat())
    }
}

fn send_file(request: &Request, file: &File) -> io::Result<Response> {
    let length = file.length()?;
    let asked = request.range_within(length);
    let range = asked.clone().unwrap_or(0..length);
    let response = match asked {
        None => Response::new("200 OK", &media_type(&file.path), Vec::new()),
        Some(range) if range.is_empty() => {
            return Ok(Response::plain("416 Range Not Satisfiable")
                .with("Content-Range", format!("bytes */{length}")));
        }
        Some(range) => Response::new("206 Partial Content", &media_type(&file.path), Vec::new())
            .with("Content-Range", format!("bytes {}-{}/{length}", range.start, range.end - 1)),
    };
    let body: Box<dyn Read> = match &file.content {
        Content::Copy(source) => {
            let mut source = std::fs::File::open(source)?;
            source.seek(SeekFrom::Start(range.start))?;
            Box::new(source)
        }
        Content::Made(_) => {
            Box::new(io::Cursor::new(file.bytes()?[range.start as usize..].to_vec()))
        }
    };
    Ok(Response { length: range.end - range.start, body, ..response }
        .with("Accept-Ranges", "bytes".into()))
}
