//! Finds a GPS position or a description anywhere in a file's bytes, whatever its format.

use std::io::Cursor;

use exif::{In, Tag};
use memchr::memmem;
use quick_xml::events::Event;

use super::container::{self, EXIF_MARK};
use crate::text::{non_empty, one_line};

/// How many EXIF blocks are searched, which is more than any camera writes.
const EXIF_BLOCKS: usize = 64;
/// The most bytes that one EXIF block can hold.
const EXIF_BYTES: usize = 1 << 17;

/// Whether any EXIF or XMP data holds a position: the picture's own, a preview's, or that of a
/// video after its end.
pub fn has_location(bytes: &[u8]) -> bool {
    let mut blocks = memmem::find_iter(bytes, EXIF_MARK)
        .take(EXIF_BLOCKS)
        .map(|at| &bytes[at..bytes.len().min(at + EXIF_BYTES)]);
    blocks.any(|block| container::fields(block).is_some_and(has_latitude))
        || [&b":GPSLatitude"[..], b":GpsLatitude"]
            .iter()
            .any(|name| memmem::find_iter(bytes, name).any(|at| has_number(bytes, at)))
        || has_video_location(bytes)
}

/// Whether the XMP property at this offset has a digit in its value.
fn has_number(bytes: &[u8], at: usize) -> bool {
    let value =
        bytes[at..].iter().take(40).skip_while(|byte| !matches!(byte, b'"' | b'\'' | b'>')).skip(1);
    value.take_while(|byte| !matches!(byte, b'"' | b'\'' | b'<')).any(u8::is_ascii_digit)
}

fn has_latitude(fields: exif::Exif) -> bool {
    [In::PRIMARY, In::THUMBNAIL]
        .iter()
        .any(|place| fields.get_field(Tag::GPSLatitude, *place).is_some())
}

/// Whether a video's metadata holds a position. Android and QuickTime write `©xyz`, Apple a key of
/// its own, and 3GPP a `loci` box.
fn has_video_location(bytes: &[u8]) -> bool {
    let has_xyz = memmem::find_iter(bytes, b"\xA9xyz")
        .any(|at| matches!(bytes.get(at + 8..at + 10), Some([b'+' | b'-', b'0'..=b'9'])));
    has_xyz
        || [&b"com.apple.quicktime.location.ISO6709"[..], b"loci\0\0\0\0", b"mdtalocation"]
            .iter()
            .any(|sign| memmem::find(bytes, sign).is_some())
}

/// Like [`has_location`], for TIFF, HEIF and AVIF, whose EXIF data has no mark before it.
pub fn has_unmarked_location(bytes: &[u8]) -> bool {
    let mut reader = exif::Reader::new();
    let read = reader.continue_on_error(true).read_from_container(&mut Cursor::new(bytes));
    let fields = read.or_else(|error| error.distill_partial_result(|_| {}));
    fields.is_ok_and(|fields| fields.get_field(Tag::GPSLatitude, In::PRIMARY).is_some())
}

/// Returns the picture's description from XMP's `dc:description`, in its first language.
pub fn description(bytes: &[u8]) -> Option<String> {
    let rest = &bytes[memmem::find(bytes, b"<dc:description")?..];
    let element = &rest[..memmem::find(rest, b"</dc:description>")?];
    let mut reader = quick_xml::Reader::from_reader(element);
    let mut text = String::new();
    loop {
        match reader.read_event() {
            Ok(Event::Text(piece)) => text += &piece.decode().ok()?,
            Ok(Event::CData(piece)) => text += &piece.decode().ok()?,
            Ok(Event::GeneralRef(name)) => {
                text += &htmlize::unescape(format!("&{};", name.decode().ok()?))
            }
            Ok(Event::End(_) | Event::Eof) | Err(_) => {
                return non_empty(one_line(&text));
            }
            Ok(_) => {}
        }
    }
}
