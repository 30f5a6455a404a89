//! As much of HTTP/1.1 as a preview needs, with one request for each connection.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::ops::Range;

const HEAD_BYTES: usize = 64 << 10;

/// The parts of a request that the server looks at.
pub struct Request {
    pub method: String,
    /// The path and the query, as they were sent.
    pub target: String,
    pub host: Option<String>,
    pub range: Option<String>,
}

impl Request {
    /// Reads a request's head. Returns `None` if it is malformed or too long.
    pub fn read(stream: &mut TcpStream) -> Option<Self> {
        let mut bytes = Vec::new();
        let mut block = [0; 4096];
        while bytes.len() < HEAD_BYTES {
            let length = stream.read(&mut block).ok().filter(|length| *length > 0)?;
            bytes.extend(&block[..length]);
            let mut headers = [httparse::EMPTY_HEADER; 128];
            let mut parsed = httparse::Request::new(&mut headers);
            if parsed.parse(&bytes).ok()?.is_complete() {
                let header = |name: &str| {
                    let found = parsed
                        .headers
                        .iter()
                        .find(|header| header.name.eq_ignore_ascii_case(name))?;
                    Some(String::from_utf8_lossy(found.value).into_owned())
                };
                return Some(Self {
                    method: parsed.method?.into(),
                    target: parsed.path?.into(),
                    host: header("host"),
                    range: header("range"),
                });
            }
        }
        None
    }

    /// Whether the request names this machine as its host. Any other name may be a web page's,
    /// pointed at this machine in order to read the drafts.
    pub fn is_for_loopback(&self) -> bool {
        let host = self.host.as_deref().unwrap_or_default().to_ascii_lowercase();
        let name = host
            .rsplit_once(':')
            .filter(|(_, port)| port.parse::<u16>().is_ok())
            .map_or(&*host, |(name, _)| name);
        ["localhost", "127.0.0.1", "[::1]"].contains(&name) || name.ends_with(".localhost")
    }

    /// Returns the one byte range that the request asks for. The range is empty if it lies beyond
    /// `length`.
    pub fn range_within(&self, length: u64) -> Option<Range<u64>> {
        match self.range.as_ref()?.strip_prefix("bytes=")?.trim().split_once('-')? {
            ("", last) => Some(length.saturating_sub(last.parse().ok()?)..length),
            (first, "") => Some(first.parse().ok()?..length),
            (first, last) => {
                let first: u64 = first.parse().ok()?;
                let last: u64 = last.parse().ok()?;
                (first <= last).then_some(first..length.min(last.saturating_add(1)))
            }
        }
    }
}

/// A function that writes a response's body, which may be too large to copy.
pub type Sender = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()>>;

/// A response that is ready to be sent.
pub struct Response {
    pub status: &'static str,
    pub headers: Vec<(&'static str, String)>,
    pub length: u64,
    pub body: Sender,
}

impl Response {
    /// Makes a response with these bytes, whose media type is `kind`.
    pub fn new(status: &'static str, kind: &str, bytes: Vec<u8>) -> Self {
        Self {
            status,
            headers: vec![("Content-Type", kind.into())],
            length: bytes.len() as u64,
            body: Box::new(move |out| out.write_all(&bytes)),
        }
    }

    /// Makes a response whose body is its status as text.
    pub fn plain(status: &'static str) -> Self {
        Self::new(status, "text/plain; charset=utf-8", status.into())
    }

    /// Adds a header.
    pub fn with(mut self, name: &'static str, value: String) -> Self {
        self.headers.push((name, value));
        self
    }

    /// Sends the response. The answer to a `HEAD` request has no body.
    pub fn send(self, stream: &mut TcpStream, has_body: bool) -> io::Result<()> {
        let mut head = format!("HTTP/1.1 {}\r\nContent-Length: {}\r\n", self.status, self.length);
        head.extend(self.headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")));
        head += "Cache-Control: no-cache\r\nX-Content-Type-Options: nosniff\r\nConnection: close\r\n\r\n";
        let mut out = io::BufWriter::with_capacity(1 << 18, stream);
        out.write_all(head.as_bytes())?;
        if has_body {
            (self.body)(&mut out)?;
        }
        out.flush()
    }
}
