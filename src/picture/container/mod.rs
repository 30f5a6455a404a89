//! Reads the outer structure of JPEG, PNG and WebP files: where the pixels are, and where the
//! metadata is.

pub mod jpeg;
pub mod png;
pub mod webp;

use std::io::Cursor;

use exif::{In, Tag};

use crate::model::pictures::Size;

/// The reason why a picture cannot be read.
pub type Damage = String;

/// The facts that a picture's file holds besides its pixels.
#[derive(Default)]
pub struct Container {
    /// The size as it is stored, before the picture is turned upright.
    pub size: Size,
    /// The EXIF data that a browser heeds.
    pub exif: Vec<u8>,
    /// The ICC colour profile, which may be empty.
    pub profile: Vec<u8>,
    /// A PNG's gamma, if nothing else describes its colours.
    pub gamma: Option<f32>,
    /// The metadata that the file holds compressed, and that a search of its bytes would therefore
    /// miss.
    pub unpacked: Vec<u8>,
    /// Whether the file names a colour space that totem cannot convert, so that a copy would look
    /// wrong.
    pub has_unknown_colours: bool,
    pub is_animated: bool,
    /// Whether the picture may be a photograph at all. One with a palette is not.
    pub has_full_colour: bool,
    pub is_lossless: bool,
    /// Whether the file has the end marker that its format asks for.
    pub has_end: bool,
    /// The file's bytes with only what is needed to show the picture.
    pub stripped: Vec<u8>,
}

/// Reads a JPEG, PNG or WebP file. Returns `None` for any other format.
pub fn read(bytes: &[u8]) -> Option<Result<Container, Damage>> {
    match bytes {
        [0xFF, 0xD8, 0xFF, ..] => Some(jpeg::read(bytes)),
        [0x89, b'P', b'N', b'G', ..] => Some(png::read(bytes)),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(webp::read(bytes)),
        _ => None,
    }
}

/// The bytes that stand before the EXIF data in a JPEG.
pub const EXIF_MARK: &[u8] = b"Exif\0\0";

/// Parses as much of the EXIF data as can be read. Some programs put JPEG's mark before it in any
/// format.
pub fn fields(data: &[u8]) -> Option<exif::Exif> {
    let mut reader = exif::Reader::new();
    let read = reader
        .continue_on_error(true)
        .read_raw(data.strip_prefix(EXIF_MARK).unwrap_or(data).into());
    read.or_else(|error| error.distill_partial_result(|_| {})).ok()
}

/// Returns the EXIF orientation, from 1 to 8. Those above 4 swap the width and the height.
pub fn orientation(data: &[u8]) -> Option<u8> {
    let number = fields(data)?.get_field(Tag::Orientation, In::PRIMARY)?.value.get_uint(0)?;
    u8::try_from(number).ok().filter(|number| (1..=8).contains(number))
}

/// Returns EXIF data with nothing but the orientation and the colour space. It is `None` if both
/// have their usual values.
fn needed_exif(data: &[u8]) -> Option<Vec<u8>> {
    let all = fields(data)?;
    let kept: Vec<exif::Field> = [Tag::Orientation, Tag::ColorSpace]
        .into_iter()
        .filter_map(|tag| unusual_field(&all, tag))
        .collect();
    let mut writer = exif::experimental::Writer::new();
    let mut bytes = Cursor::new(Vec::new());
    kept.iter().for_each(|field| writer.push_field(field));
    (!kept.is_empty() && writer.write(&mut bytes, false).is_ok()).then(|| bytes.into_inner())
}

fn unusual_field(all: &exif::Exif, tag: Tag) -> Option<exif::Field> {
    let number = u16::try_from(all.get_field(tag, In::PRIMARY)?.value.get_uint(0)?)
        .ok()
        .filter(|number| *number > 1)?;
    Some(exif::Field { tag, ifd_num: In::PRIMARY, value: exif::Value::Short(vec![number]) })
}
