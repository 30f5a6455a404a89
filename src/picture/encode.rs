//! Makes one small, upright copy of a picture. It is encoded afresh, so it carries no metadata.

use std::io;

use fast_image_resize::images::{TypedImage, TypedImageRef};
use fast_image_resize::pixels::{U8x3, U8x4};
use fast_image_resize::{PixelTrait, Resizer};
use image::codecs::png::PngEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, RgbImage, RgbaImage};

use super::container::{Container, Damage};
use super::decode::{UNEXPECTED, guarded};
use super::{colour, container};
use crate::model::pictures::{Purpose, Size};

const JPEG_QUALITY: f32 = 82.0;
const WEBP_QUALITY: f32 = 81.0;
/// libwebp's effort, from 0 to 6. Below 3 it needs a tenth more bytes for the same quality.
const WEBP_METHOD: i32 = 3;

/// Returns the bytes of a copy, which are empty if the picture cannot serve the purpose. `size` is
/// the copy's size once it is upright.
pub fn copy(
    picture: &DynamicImage,
    found: &Container,
    purpose: Purpose,
    size: Size,
) -> Result<Vec<u8>, Damage> {
    let turn = container::orientation(&found.exif).unwrap_or(1);
    let has_alpha = picture.color().has_alpha();
    let (width, height) = if turn > 4 { (size.1, size.0) } else { size };
    let pixels = if has_alpha {
        shrink::<U8x4>(picture, (width, height))
    } else {
        shrink::<U8x3>(picture, (width, height))
    };
    let pixels = colour::to_srgb(pixels.ok_or(UNEXPECTED)?, has_alpha, found);
    let small: Option<DynamicImage> = if has_alpha {
        RgbaImage::from_raw(width, height, pixels).map(Into::into)
    } else {
        RgbImage::from_raw(width, height, pixels).map(Into::into)
    };
    let mut small = small.ok_or(UNEXPECTED)?;
    small.apply_orientation(Orientation::from_exif(turn).unwrap_or(Orientation::NoTransforms));
    let mut bytes = Vec::new();
    match (purpose, has_alpha) {
        (Purpose::Page, _) => bytes.extend(as_webp(&small).iter().flat_map(|coded| coded.iter())),
        (_, false) => bytes = guarded(|| as_jpeg(&small))?,
        (Purpose::Thumbnail, true) => small
            .write_with_encoder(PngEncoder::new(&mut bytes))
            .map_err(|cause| cause.to_string())?,
        (Purpose::Preview, true) => {}
    }
    Ok(bytes)
}

/// Resizes the pixels. Naming the pixel type keeps the code for all other types out of the binary.
fn shrink<Pixel: PixelTrait>(picture: &DynamicImage, (width, height): Size) -> Option<Vec<u8>> {
    let full =
        TypedImageRef::<Pixel>::from_buffer(picture.width(), picture.height(), picture.as_bytes())
            .ok()?;
    let mut pixels = vec![0; width as usize * height as usize * Pixel::size()];
    Resizer::new()
        .resize_typed(&full, &mut TypedImage::from_buffer(width, height, &mut pixels).ok()?, None)
        .ok()?;
    Some(pixels)
}

/// Encodes a picture as WebP. Returns `None` if it is past that format's limit of 16,383 pixels on
/// a side.
fn as_webp(picture: &DynamicImage) -> Option<webp::WebPMemory> {
    let layout =
        if picture.color().has_alpha() { webp::PixelLayout::Rgba } else { webp::PixelLayout::Rgb };
    let mut config = webp::WebPConfig::new().ok()?;
    config.quality = WEBP_QUALITY;
    config.method = WEBP_METHOD;
    webp::Encoder::new(picture.as_bytes(), layout, picture.width(), picture.height())
        .encode_advanced(&config)
        .ok()
}

fn as_jpeg(picture: &DynamicImage) -> io::Result<Vec<u8>> {
    let mut encoder = mozjpeg::Compress::new(mozjpeg::ColorSpace::JCS_RGB);
    encoder.set_fastest_defaults();
    encoder.set_optimize_coding(true);
    encoder.set_size(picture.width() as usize, picture.height() as usize);
    encoder.set_quality(JPEG_QUALITY);
    let mut rows = encoder.start_compress(Vec::new())?;
    rows.write_scanlines(picture.as_bytes())?;
    rows.finish()
}
