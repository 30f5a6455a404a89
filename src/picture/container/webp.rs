//! Reads the structure of a WebP, which is a row of RIFF chunks. Each has its name, its length and
//! its data.

use super::{Container, Damage, EXIF_MARK, needed_exif};

const HAS_EXIF: u8 = 0x08;
const HAS_XMP: u8 = 0x04;
/// The offset in the file of the extended format's flags.
const FLAGS: usize = 20;

/// Reads the chunks, and keeps those that are needed to show the picture.
pub fn read(bytes: &[u8]) -> Result<Container, Damage> {
    let size = imagesize::blob_size(bytes).map_err(|cause| cause.to_string())?;
    let size = (size.width as u32, size.height as u32);
    let mut found = Container {
        size,
        has_full_colour: true,
        has_end: true,
        stripped: bytes[..12].into(),
        ..Container::default()
    };
    let length = |at: &[u8]| {
        at.get(4..).and_then(<[u8]>::first_chunk).map(|length| u32::from_le_bytes(*length) as usize)
    };
    let mut rest = bytes.get(12..8 + length(bytes).unwrap_or(0)).ok_or("it is cut short")?;
    let mut flags = 0;
    while !rest.is_empty() {
        let data =
            length(rest).and_then(|length| rest.get(8..8 + length)).ok_or("it is cut short")?;
        let name = &rest[..4];
        match name {
            b"VP8L" => found.is_lossless = true,
            b"ANIM" => found.is_animated = true,
            b"ICCP" => found.profile = data.into(),
            // Browsers do not turn a WebP by its EXIF data, but other programs do.
            b"EXIF" => {
                found.unpacked.extend([EXIF_MARK, data].concat());
                if let Some(needed) = needed_exif(data)
                    && flags == 0
                {
                    push_chunk(&mut found.stripped, name, &needed);
                    flags = HAS_EXIF;
                }
            }
            _ => {}
        }
        if matches!(name, b"VP8X" | b"VP8 " | b"VP8L" | b"ALPH" | b"ANIM" | b"ANMF" | b"ICCP") {
            push_chunk(&mut found.stripped, name, data);
        }
        rest = rest.get(8 + data.len().next_multiple_of(2)..).unwrap_or_default();
    }
    let length = found.stripped.len() as u32 - 8;
    let is_extended = found.stripped[12..].starts_with(b"VP8X");
    found.stripped[4..8].copy_from_slice(&length.to_le_bytes());
    if let Some(old) = found.stripped.get_mut(FLAGS)
        && is_extended
    {
        *old = *old & !(HAS_EXIF | HAS_XMP) | flags;
    }
    Ok(found)
}

fn push_chunk(out: &mut Vec<u8>, name: &[u8], data: &[u8]) {
    out.extend(
        [name, &(data.len() as u32).to_le_bytes(), data, &[0][..data.len() % 2]]
            .into_iter()
            .flatten(),
    );
}
