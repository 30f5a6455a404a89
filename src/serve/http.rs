//! As much of HTTP/1.1 as a preview needs: one request for each connection.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::ops::Range;

const HEAD_BYTES: usize = 64 << 10;

pub struct Request {
    pub method: String,
    /// The path and the query, as sent.
    pub target: String,
    pub host: Option<String>,
    pub range: Option<String>,
}

impl Request {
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

    /// Any other name may be a web page's, pointed at this machine to read the drafts.
    pub fn is_for_loopback(&self) -> bool {
        let host = self.host.as_deref().unwrap_or_default().to_ascii_lowercase();
        let name = host
            .rsplit_once(':')
            .filter(|(_, port)| port.parse::<u16>().is_ok())
            .map_or(&*host, |(name, _)| name);
        ["localhost", "127.0.0.1", "[::1]"].contains(&name) || name.ends_with(".localhost")
    }

    /// The one range that is asked for. It is empty if it lies beyond `length`.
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

/// Writes a body, which may be far larger than is worth copying.
pub type Sender = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()>>;

pub struct Response {
    pub status: &'static str,
    pub headers: Vec<(&'static str, String)>,
    pub length: u64,
    pub body: Sender,
}

impl Response {
    pub fn new(status: &'static str, kind: &str, bytes: Vec<u8>) -> Self {
        Self {
            status,
            headers: vec![("Content-Type", kind.into())],
            length: bytes.len() as u64,
            body: Box::new(move |out| out.write_all(&bytes)),
        }
    }

    pub fn plain(status: &'static str) -> Self {
        Self::new(status, "text/plain; charset=utf-8", status.into())
    }

    pub fn with(mut self, name: &'static str, value: String) -> Self {
        self.headers.push((name, value));
        self
    }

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
