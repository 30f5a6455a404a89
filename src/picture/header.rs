//! What can be told of a picture without decoding it.

use std::error::Error;
use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};

use exif::{In, Tag};
use image::metadata::Orientation;
use imagesize::ImageType;
use quick_xml::events::Event;

use crate::model::file::SiteFile;
use crate::model::id::FileId;
use crate::model::pictures::Size;
use crate::model::sources::Sources;
use crate::text::url::has_extension;

pub struct Header {
    /// Once it is upright. An SVG may have none.
    pub size: Option<Size>,
    pub orientation: Orientation,
    pub has_location: bool,
    pub is_jpeg: bool,
    /// Whether it is still, and in a format that totem decodes.
    pub can_shrink: bool,
}

/// Pictures, and photographs that browsers do not show but that may hold a location.
pub fn is_known(entry: &SiteFile) -> bool {
    entry.is_picture() || has_extension(&entry.key, &["heic", "heif", "ico", "jxl"])
}

pub fn read(sources: &Sources, file: FileId) -> Result<Header, String> {
    try_read(sources, file).map_err(|cause| cause.to_string())
}

fn try_read(sources: &Sources, id: FileId) -> Result<Header, Box<dyn Error>> {
    let mut file = BufReader::new(sources.open(id)?);
    let mut header = Header {
        size: None,
        orientation: Orientation::NoTransforms,
        has_location: false,
        is_jpeg: false,
        can_shrink: false,
    };
    if has_extension(&sources[id].key, &["svg"]) {
        return Ok(Header { size: svg_size(file), ..header });
    }
    let format = imagesize::reader_type(&mut file)?;
    let stored = format.reader_size(&mut file)?;
    let header_bytes = file.stream_position()?;
    file.rewind()?;
    header.is_jpeg = format == ImageType::Jpeg;
    header.can_shrink = match format {
        ImageType::Png => !image::codecs::png::PngDecoder::new(&mut file)
            .and_then(|png| png.is_apng())
            .unwrap_or(false),
        ImageType::Webp => !image::codecs::webp::WebPDecoder::new(&mut file)?.has_animation(),
        _ => header.is_jpeg,
    };
    file.rewind()?;
    let mut reader = exif::Reader::new();
    reader.continue_on_error(true);
    let exif = if header.is_jpeg {
        // EXIF data stands before the size. Where there is none, the reader would search every pixel.
        let mut start = Vec::new();
        file.take(header_bytes).read_to_end(&mut start)?;
        reader.read_from_container(&mut Cursor::new(start))
    } else {
        reader.read_from_container(&mut file)
    };
    if let Ok(exif) = exif.or_else(|error| error.distill_partial_result(|_| {})) {
        header.has_location = exif.get_field(Tag::GPSLatitude, In::PRIMARY).is_some();
        // Browsers turn only these by their EXIF data; AVIF has its own way, which `imagesize` heeds.
        let turn = exif
            .get_field(Tag::Orientation, In::PRIMARY)
            .filter(|_| header.is_jpeg || format == ImageType::Png);
        header.orientation = turn
            .and_then(|field| Orientation::from_exif(field.value.get_uint(0)? as u8))
            .unwrap_or(header.orientation);
    }
    header.size = Some(header.upright((stored.width.try_into()?, stored.height.try_into()?)));
    Ok(header)
}

impl Header {
    /// A stored size as it is shown, or the other way round.
    pub fn upright(&self, (width, height): Size) -> Size {
        if self.orientation.to_exif() >= 5 { (height, width) } else { (width, height) }
    }
}

/// Only a size in pixels counts: a drawing with a `viewBox` alone is meant to fill its place.
fn svg_size(file: BufReader<File>) -> Option<Size> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(file), Vec::new());
    loop {
        let root = match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(root) | Event::Empty(root) => root,
            Event::Eof => return None,
            _ => continue,
        };
        let pixels = |name: &str| {
            let value = root.try_get_attribute(name).ok()??.value;
            Some(str::from_utf8(&value).ok()?.trim_end_matches("px").parse::<f32>().ok()?.round()
                as u32)
        };
        return pixels("width").zip(pixels("height"));
    }
}
