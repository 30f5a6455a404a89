//! Reads the structure of a PNG, which is a row of chunks. Each has its length, its name, its data
//! and a checksum.

use std::io::Read;

use moxcms::ColorProfile;

use super::{Container, Damage, EXIF_MARK, needed_exif};
use crate::limits::MB;

/// The optional chunks that are kept, since they bear on how the picture looks.
const SHOWN: [&[u8; 4]; 14] = [
    b"tRNS", b"gAMA", b"cHRM", b"sRGB", b"iCCP", b"sBIT", b"cICP", b"mDCV", b"cLLI", b"bKGD",
    b"pHYs", b"acTL", b"fcTL", b"fdAT",
];
const SRGB: &[u8] = &[1, 13, 0, 1];
const DISPLAY_P3: &[u8] = &[12, 13, 0, 1];
const UNPACKED_BYTES: usize = 4 * MB;

/// Reads the chunks, and keeps those that are needed to show the picture.
pub fn read(bytes: &[u8]) -> Result<Container, Damage> {
    let (signature, mut rest) = bytes.split_at_checked(8).ok_or("it is cut short")?;
    let mut found =
        Container { is_lossless: true, stripped: signature.into(), ..Container::default() };
    let mut has_pixels = false;
    let mut is_srgb = false;
    let mut code_points = None;
    // Browsers show a file that lacks only its last chunk.
    while !(found.has_end || (has_pixels && rest.is_empty())) {
        let (length, after) = rest.split_first_chunk().ok_or("it is cut short")?;
        let (name, after): (&[u8; 4], &[u8]) =
            after.split_first_chunk().ok_or("it is cut short")?;
        let data = after.get(..u32::from_be_bytes(*length) as usize).ok_or("it is cut short")?;
        let (whole, next) = rest.split_at_checked(data.len() + 12).ok_or("it is cut short")?;
        let number = |at: usize| {
            data.get(at..)
                .and_then(<[u8]>::first_chunk)
                .map_or(0, |bytes| u32::from_be_bytes(*bytes))
        };
        match name {
            b"IHDR" => {
                found.size = (number(0), number(4));
                found.has_full_colour = data.get(9) != Some(&3);
            }
            b"IDAT" => has_pixels = true,
            b"IEND" => found.has_end = true,
            b"acTL" => found.is_animated = true,
            b"sRGB" => is_srgb = true,
            b"cICP" => code_points = Some(data),
            b"gAMA" => {
                let gamma = number(0) as f32 / 100_000.0;
                found.gamma = if gamma > 0.0 { Some(gamma) } else { None };
            }
            b"iCCP" => found.profile = unpack(past_zero(data).get(1..).unwrap_or_default()),
            b"eXIf" if found.exif.is_empty() && !has_pixels => {
                found.exif = data.into();
                needed_exif(data).inspect(|needed| push_chunk(&mut found.stripped, name, needed));
            }
            b"eXIf" => found.unpacked.extend([EXIF_MARK, data].concat()),
            b"tEXt" | b"zTXt" | b"iTXt" if found.unpacked.len() < UNPACKED_BYTES => {
                found.unpacked.extend(text(name, data))
            }
            _ => {}
        }
        if name[0].is_ascii_uppercase() || SHOWN.contains(&name) {
            found.stripped.extend(whole);
        }
        rest = next;
    }
    // A `cICP` chunk wins over every other. It gives the primaries and the transfer curve by
    // number.
    match code_points {
        None => {}
        Some(SRGB) => found.profile.clear(),
        Some(DISPLAY_P3) => {
            found.profile = ColorProfile::new_display_p3().encode().unwrap_or_default()
        }
        Some(_) => found.has_unknown_colours = true,
    }
    is_srgb |= code_points.is_some();
    if is_srgb || !found.profile.is_empty() {
        found.gamma = None;
    }
    Ok(found)
}

fn push_chunk(out: &mut Vec<u8>, name: &[u8], data: &[u8]) {
    let named = [name, data].concat();
    out.extend(
        [&(data.len() as u32).to_be_bytes(), &*named, &crc32fast::hash(&named).to_be_bytes()]
            .concat(),
    );
}

fn past_zero(data: &[u8]) -> &[u8] {
    memchr::memchr(0, data).map_or(&[], |zero| &data[zero + 1..])
}

fn unpack(data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ =
        flate2::read::ZlibDecoder::new(data).take(UNPACKED_BYTES as u64).read_to_end(&mut bytes);
    bytes
}

/// Returns the content of a text chunk, decompressed and decoded, which a search of the file's
/// bytes would miss.
fn text(name: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let text = match (name, past_zero(data)) {
        (b"zTXt", [_, packed @ ..]) => unpack(packed),
        (b"iTXt", [1, _, rest @ ..]) => unpack(past_zero(past_zero(rest))),
        (b"tEXt", plain) => plain.into(),
        _ => Vec::new(),
    };
    if !data.starts_with(b"Raw profile type") {
        return text;
    }
    // ImageMagick writes a name, a length, and then EXIF or XMP in hexadecimal.
    let digits: String = String::from_utf8_lossy(&text).split_ascii_whitespace().skip(2).collect();
    let bytes = digits
        .as_bytes()
        .chunks(2)
        .filter_map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok());
    EXIF_MARK.iter().copied().chain(bytes).collect()
}
