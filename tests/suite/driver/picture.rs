//! Pictures that are drawn for a test.

use std::io::Cursor;

use image::{ImageFormat, RgbImage, RgbaImage};
use jpeg_encoder::{ColorType, Encoder};

pub fn png(width: u32, height: u32) -> Vec<u8> {
    encode(RgbaImage::from_pixel(width, height, [20, 120, 60, 255].into()), ImageFormat::Png)
}

pub fn encode(picture: RgbaImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// What a JPEG holds besides its pixels.
#[derive(Default)]
pub struct Jpeg {
    pub orientation: Option<u16>,
    pub has_location: bool,
    pub profile: Option<Vec<u8>>,
}

impl Jpeg {
    pub fn of(&self, picture: &RgbImage) -> Vec<u8> {
        self.encode(picture, picture.dimensions(), ColorType::Rgb)
    }

    pub fn encode(&self, pixels: &[u8], (width, height): (u32, u32), kind: ColorType) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = Encoder::new(&mut bytes, 95);
        encoder.add_exif_metadata(&self.exif()).unwrap();
        self.profile.iter().for_each(|profile| encoder.add_icc_profile(profile).unwrap());
        encoder.encode(pixels, width as u16, height as u16, kind).unwrap();
        bytes
    }

    pub fn exif(&self) -> Vec<u8> {
        use exif::{Field, In, Tag, Value};
        let field = |tag, value| Field { tag, ifd_num: In::PRIMARY, value };
        let turn = field(Tag::Orientation, Value::Short(vec![self.orientation.unwrap_or(1)]));
        let place = field(Tag::GPSLatitude, Value::Rational(vec![(52, 1).into(); 3]));
        let (mut writer, mut bytes) = (exif::experimental::Writer::new(), Cursor::new(Vec::new()));
        writer.push_field(&turn);
        if self.has_location {
            writer.push_field(&place);
        }
        writer.write(&mut bytes, false).unwrap();
        bytes.into_inner()
    }
}

/// Grain on a gradient, which is as heavy as a photograph.
pub fn photograph(width: u32, height: u32) -> RgbImage {
    let mut random = fastrand::Rng::with_seed(1);
    RgbImage::from_fn(width, height, |x, y| {
        [(x / 8) as u8, (y / 8) as u8, 90].map(|level| level.saturating_add(random.u8(..40))).into()
    })
}

/// The JPEG with one more segment, right after its start.
pub fn with_segment(jpeg: &[u8], marker: u8, data: &[u8]) -> Vec<u8> {
    [&jpeg[..2], &[0xFF, marker], &(data.len() as u16 + 2).to_be_bytes(), data, &jpeg[2..]].concat()
}

/// The PNG with one more chunk, right after its header.
pub fn with_chunk(png: &[u8], name: &[u8], data: &[u8]) -> Vec<u8> {
    let named = [name, data].concat();
    [
        &png[..33],
        &(data.len() as u32).to_be_bytes(),
        &named,
        &crc32fast::hash(&named).to_be_bytes(),
        &png[33..],
    ]
    .concat()
}
