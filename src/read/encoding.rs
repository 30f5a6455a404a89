//! Works out a file's encoding and decodes it, and saves edited text in the same encoding again.

use std::str::Utf8Chunk;
use std::sync::LazyLock;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use regex::bytes::{Regex, RegexBuilder};

/// How far into a file a declaration or a pattern of zero bytes is looked for.
const SNIFF_BYTES: usize = 2048;

static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?:<meta\s[^>]*charset\s*=|@charset|<\?xml\s[^>]*encoding=)\s*["']?([-\w:]+)"#;
    let builder = RegexBuilder::new(pattern).unicode(false).case_insensitive(true).build();
    builder.expect("the pattern is valid")
});

/// A file's text, with what is needed to save it as it was.
pub struct Decoded {
    pub text: String,
    encoding: &'static Encoding,
    /// Whether the file began with a byte order mark.
    has_mark: bool,
    /// The offset of the first byte that is not valid, in a file that is otherwise UTF-8.
    stray: Option<usize>,
}

impl Decoded {
    /// If the encoding had to be guessed, returns the offset of the first character that depends on
    /// the guess, and a message.
    pub fn guess(&self) -> Option<(usize, String)> {
        if [UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding) {
            let message = "the file is UTF-8 but for a few bytes, which were read as windows-1252";
            return Some((self.stray?, message.into()));
        }
        let first = self.text.find(|character: char| !character.is_ascii()).unwrap_or(0);
        Some((first, format!("the file is not UTF-8, and was read as {}", self.encoding.name())))
    }

    /// Returns `text` in this file's encoding. A character that the encoding lacks becomes a
    /// character reference.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let text = [if self.has_mark { "\u{FEFF}" } else { "" }, text].concat();
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.declared_if_ascii().unwrap_or(self.encoding).encode(&text).0.into_owned()
        }
    }

    /// Returns the encoding that a file of pure ASCII declares. ASCII is valid in any code page, so
    /// nothing else tells what such a file is.
    fn declared_if_ascii(&self) -> Option<&'static Encoding> {
        if self.has_mark || !self.text.is_ascii() {
            return None;
        }
        declared(self.text.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
    }
}

/// Decodes a file's bytes. The error says why they are not text.
pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded, String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("the file is UTF-32, which totem does not read".into());
    }
    let mark = Encoding::for_bom(&bytes);
    bytes.drain(..mark.map_or(0, |(_, length)| length));
    let known = mark.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
    let (mut text, encoding, stray) = match known.filter(|encoding| *encoding != UTF_8) {
        Some(encoding) => (strictly(&bytes, encoding)?, encoding, None),
        // This check is several times as fast as the standard library's, on text that is not all
        // ASCII.
        None => match UTF_8.decode_without_bom_handling_and_without_replacement(&bytes) {
            Some(text) => (text.into(), UTF_8, None),
            None => match code_page(&bytes) {
                Some(encoding) if mark.is_none() => (strictly(&bytes, encoding)?, encoding, None),
                _ => (mixed(&bytes), UTF_8, Some(Encoding::utf8_valid_up_to(&bytes))),
            },
        },
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err("the file holds zero bytes, so it is not text".into());
    }
    // Some tools add a byte order mark to a file that has one. The second mark would hide the front
    // matter.
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    Ok(Decoded { text, encoding, has_mark: mark.is_some(), stray })
}

/// Recognises UTF-16 without a byte order mark. Markup is largely ASCII, so one byte of most pairs
/// is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(SNIFF_BYTES)];
    memchr::memchr(0, start)?;
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    let is_likely = even.abs_diff(odd) > (start.len() / 64).max(1) && bytes.len().is_multiple_of(2);
    is_likely.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// Returns the legacy encoding of the bytes, unless they are better read as UTF-8 with a few stray
/// bytes.
fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    declared(bytes).or_else(|| (!is_mostly_utf8(bytes)).then(|| detected(bytes)))
}

/// Returns the code page that the file declares. A declaration of Unicode is ignored, since the
/// bytes have disproved it.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let found = DECLARATION.captures(&bytes[..bytes.len().min(SNIFF_BYTES)])?;
    Encoding::for_label(&found[1]).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Whether a page says near its top that it is UTF-8.
pub fn declares_utf8(html: &str) -> bool {
    let found = DECLARATION.captures(&html.as_bytes()[..html.len().min(SNIFF_BYTES)]);
    found.is_some_and(|found| Encoding::for_label(&found[1]) == Some(UTF_8))
}

fn detected(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// Whether more of the bytes beyond ASCII are valid UTF-8 than are not. In a code page, they are
/// valid only by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let whole = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let broken = bytes.utf8_chunks().flat_map(|chunk| chunk.invalid());
    whole.filter(|character| !character.is_ascii()).count() > broken.count()
}

/// Decodes UTF-8, and reads each invalid byte as windows-1252. So one pasted byte does not garble
/// every other accent.
fn mixed(bytes: &[u8]) -> String {
    bytes.utf8_chunks().map(read_chunk).collect()
}

fn read_chunk(chunk: Utf8Chunk) -> String {
    [chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0].concat()
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let name = encoding.name();
    text.map(Into::into).ok_or(format!("the file seems to be {name}, but is not valid {name}"))
}

/// Returns the text with `\n` for every line end.
pub fn unify_line_ends(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Returns the kind of line end that the text uses first.
pub fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}
