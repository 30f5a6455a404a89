//! Finds a GPS position in a file that totem does not strip, such as a video, an XMP sidecar or a
//! document.

use std::io::{self, Read, Seek, SeekFrom};

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use memchr::memmem;

use super::metadata;
use super::survey::Survey;
use crate::limits::PICTURE_BYTES;

/// The names that the first box of an MP4 or QuickTime file can have.
const FIRST_BOXES: [&[u8]; 6] = [b"ftyp", b"moov", b"mdat", b"wide", b"free", b"skip"];
/// The brands of HEIF and AVIF. Those look like videos, but keep their EXIF data among the pixels.
const STILL_BRANDS: [&[u8]; 6] = [b"heic", b"heix", b"mif1", b"msf1", b"avif", b"avis"];
/// How many bytes at the start of a file tell whether it is text, and whether it is XMP.
const SNIFF_BYTES: usize = 1024;

/// Whether a file that begins with these bytes is an MP4 or QuickTime video.
pub fn is_video(start: &[u8]) -> bool {
    let has_box = start.get(4..8).is_some_and(|name| FIRST_BOXES.contains(&name));
    has_box && !start.get(8..12).is_some_and(|brand| STILL_BRANDS.contains(&brand))
}

/// Whether a video holds a position. Every box is read but the media data, which may take
/// gigabytes.
pub fn in_video(file: &mut (impl Read + Seek)) -> io::Result<bool> {
    let end = file.seek(SeekFrom::End(0))?;
    let mut start = 0;
    while end - start >= 16 {
        let mut header = [0; 16];
        file.seek(SeekFrom::Start(start))?;
        file.read_exact(&mut header)?;
        let length = box_length(header).unwrap_or(u64::MAX).min(end - start);
        if &header[4..8] != b"mdat" {
            let mut bytes = Vec::new();
            file.seek(SeekFrom::Start(start))?;
            file.take(length.min(PICTURE_BYTES as u64)).read_to_end(&mut bytes)?;
            if metadata::has_location(&bytes) {
                return Ok(true);
            }
        }
        start += length;
    }
    Ok(false)
}

/// Returns the length of a box from its header, or `None` if the box reaches to the end of the
/// file.
fn box_length(header: [u8; 16]) -> Option<u64> {
    let length = match u32::from_be_bytes(*header.first_chunk()?) {
        1 => u64::from_be_bytes(*header.last_chunk()?),
        short => short.into(),
    };
    (length >= 8).then_some(length)
}

/// Whether a file that is neither a video nor a picture holds a position.
pub fn in_other(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(SNIFF_BYTES)];
    let is_text = !start.contains(&0) && !start.starts_with(b"%PDF");
    if !is_text {
        return metadata::has_location(bytes) || metadata::has_unmarked_location(bytes);
    }
    // A script or an article may speak of `exif:GPSLatitude`, so only markup is searched for it.
    let is_xml = [&b"<x:xmpmeta"[..], b"<?xpacket", b"<rdf:RDF", b"<svg"]
        .iter()
        .any(|sign| memmem::find(start, sign).is_some());
    (is_xml && metadata::has_location(bytes)) || in_data_urls(bytes)
}

/// Whether a picture that an SVG, a page or a stylesheet holds as base64 has a position.
fn in_data_urls(text: &[u8]) -> bool {
    const MARK: &[u8] = b";base64,";
    memmem::find_iter(text, MARK).any(|at| {
        let rest = &text[at + MARK.len()..];
        let length = rest.iter().position(|byte| b"\"')<=,".contains(byte)).unwrap_or(rest.len());
        // Editors break the lines, and some write each break as `&#10;`.
        let written = htmlize::unescape(String::from_utf8_lossy(&rest[..length]));
        let digits: String = written.split_ascii_whitespace().collect();
        STANDARD_NO_PAD.decode(digits).is_ok_and(|bytes| Survey::of_bytes(&bytes).has_location)
    })
}
