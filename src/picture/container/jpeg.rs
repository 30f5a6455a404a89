//! Reads the structure of a JPEG, which is a row of segments. Each begins with 0xFF and a marker.

use std::borrow::Cow;

use super::{Container, Damage, EXIF_MARK, needed_exif};

/// The marker that ends the picture.
pub const END: [u8; 2] = [0xFF, 0xD9];
const SCAN: u8 = 0xDA;
const PROFILE_MARK: &[u8] = b"ICC_PROFILE\0";

/// Reads the segments, and keeps those that are needed to show the picture.
pub fn read(bytes: &[u8]) -> Result<Container, Damage> {
    let mut found = Container {
        has_full_colour: true,
        stripped: Vec::with_capacity(bytes.len()),
        ..Container::default()
    };
    found.stripped.extend(&bytes[..2]);
    let mut rest = &bytes[2..];
    let mut has_scan = false;
    // As in a browser, fill bytes and stray bytes between segments are passed over.
    while let [0xFF, marker, after @ ..] = &rest[next_marker(rest)..] {
        if *marker == END[1] {
            // Phones put further pictures and videos after the end, each with its own metadata.
            found.has_end = true;
            found.stripped.extend(END);
            break;
        }
        let length =
            after.first_chunk().map_or(0, |length| usize::from(u16::from_be_bytes(*length)));
        let Some(data) = after.get(2..length).filter(|_| *marker >= 0xC0 && *marker != 0xD8) else {
            return Err(if has_scan {
                "its pixels are damaged"
            } else {
                "its header is cut short or damaged"
            }
            .into());
        };
        found.take_segment(*marker, data, has_scan);
        rest = &after[length..];
        if *marker == SCAN {
            let (pixels, after) = rest.split_at(next_marker(rest));
            found.stripped.extend(pixels);
            rest = after;
            has_scan = true;
        }
    }
    if has_scan { Ok(found) } else { Err("it ends before its pixels".into()) }
}

/// Returns the offset of the next marker. Within the pixels, a 0xFF is followed by a zero or by a
/// restart marker, and those are passed over.
fn next_marker(bytes: &[u8]) -> usize {
    let is_marker = |at: &usize| !matches!(bytes.get(at + 1), None | Some(0 | 0xD0..=0xD7 | 0xFF));
    memchr::memchr_iter(0xFF, bytes).find(is_marker).unwrap_or(bytes.len())
}

impl Container {
    fn take_segment(&mut self, marker: u8, data: &[u8], has_scan: bool) {
        let kept: Cow<[u8]> = match (marker, data) {
            // The last two bytes of JFIF give the size of a preview, which is left out.
            (0xE0, [b'J', b'F', b'I', b'F', 0, ..]) if data.len() >= 14 => {
                [&data[..12], &[0, 0]].concat().into()
            }
            (0xE1, _) if data.starts_with(EXIF_MARK) && self.exif.is_empty() && !has_scan => {
                self.exif = data.into();
                let Some(needed) = needed_exif(data) else { return };
                [EXIF_MARK, &needed].concat().into()
            }
            (0xE2, _) if data.starts_with(PROFILE_MARK) => {
                self.profile.extend(data.get(PROFILE_MARK.len() + 2..).unwrap_or_default());
                data.into()
            }
            // Adobe's segment says how the colours are coded.
            (0xEE, _) if data.starts_with(b"Adobe") => data[..data.len().min(12)].into(),
            (0xE0.., _) => return,
            (0xC0..=0xC3 | 0xC9..=0xCB, [_, h1, h0, w1, w0, ..]) => {
                self.size =
                    (u16::from_be_bytes([*w1, *w0]).into(), u16::from_be_bytes([*h1, *h0]).into());
                data.into()
            }
            _ => data.into(),
        };
        self.stripped.extend([0xFF, marker]);
        self.stripped.extend((kept.len() as u16 + 2).to_be_bytes());
        self.stripped.extend(&*kept);
    }
}
