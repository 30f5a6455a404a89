//! Makes a small, upright copy of a picture. It is encoded afresh, so it carries no metadata.

use std::error::Error;
use std::fs::File;
use std::io::BufReader;

use fast_image_resize::images::{Image, ImageRef};
use fast_image_resize::pixels::{U8x3, U8x4};
use fast_image_resize::{PixelType, Resizer};
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, RgbImage, RgbaImage};
use jpeg_decoder::PixelFormat;

use super::colour;
use super::header::Header;
use crate::cache::Key;
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::pictures::{Size, Thumbnail};
use crate::text::url::has_extension;

const JPEG_QUALITY: u8 = 82;
const UNEXPECTED: &str = "its pixels do not match its header";

type Attempt<T> = Result<T, Box<dyn Error>>;

pub fn of(cx: Context, file: FileId, header: &Header) -> Result<Thumbnail, String> {
    let source = cx.sources.open(file).map_err(|cause| cause.to_string())?;
    let (width, height) =
        header.size.filter(|(width, height)| *width > 0 && *height > 0).ok_or("it is empty")?;
    let narrow = width.min(cx.settings.thumbnail_width);
    let size = (
        narrow,
        ((f64::from(height) * f64::from(narrow) / f64::from(width)).round() as u32).max(1),
    );
    let content = cx.sources.fingerprint(file, cx.cache).map_err(|cause| cause.to_string())?;
    let key = Key::new(&[b"thumbnail", content.as_bytes(), &narrow.to_le_bytes()]);
    let bytes = match cx.cache.get(&key) {
        Some(bytes) => bytes,
        None => {
            let made = std::panic::catch_unwind(|| {
                make(source, header, size).map_err(|cause| cause.to_string())
            });
            made.unwrap_or(Err(UNEXPECTED.into())).inspect(|bytes| cx.cache.put(&key, bytes))?
        }
    };
    let extensions: &[&str] =
        if bytes.starts_with(b"\x89PNG") { &["png"] } else { &["jpg", "jpeg"] };
    let mut path = format!("thumbnails/{}", cx.sources[file].destination());
    if !has_extension(&path, extensions) {
        path.extend([".", extensions[0]]);
    }
    Ok(Thumbnail { path, size, bytes })
}

fn make(source: File, header: &Header, size: Size) -> Attempt<Vec<u8>> {
    let (width, height) = header.upright(size);
    let file = BufReader::new(source);
    let (picture, profile) =
        if header.is_jpeg { decode_jpeg(file, (width, height))? } else { decode(file)? };
    let pixels = colour::rgba_to_srgb(shrink(picture, (width, height))?, &profile);
    let is_opaque = pixels.chunks_exact(4).all(|pixel| pixel[3] == u8::MAX);
    let mut small =
        DynamicImage::from(RgbaImage::from_raw(width, height, pixels).ok_or(UNEXPECTED)?);
    small.apply_orientation(header.orientation);
    let mut bytes = Vec::new();
    if is_opaque {
        small
            .into_rgb8()
            .write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY))?;
    } else {
        small.write_with_encoder(PngEncoder::new(&mut bytes))?;
    }
    Ok(bytes)
}

/// A JPEG can be decoded at a fraction of its size, which saves most of the time and memory.
fn decode_jpeg(file: BufReader<File>, (width, height): Size) -> Attempt<(DynamicImage, Vec<u8>)> {
    let mut decoder = jpeg_decoder::Decoder::new(file);
    let (width, height) = decoder.scale(width.try_into()?, height.try_into()?)?;
    let (width, height, pixels) = (width.into(), height.into(), decoder.decode()?);
    let profile = decoder.icc_profile().unwrap_or_default();
    let picture = match decoder.info().ok_or(UNEXPECTED)?.pixel_format {
        PixelFormat::RGB24 => RgbImage::from_raw(width, height, pixels).map(Into::into),
        PixelFormat::CMYK32 => {
            RgbImage::from_raw(width, height, colour::cmyk_to_srgb(&pixels, &profile))
                .map(Into::into)
        }
        PixelFormat::L8 => GrayImage::from_raw(width, height, pixels).map(Into::into),
        PixelFormat::L16 => return Err("browsers do not show 16-bit JPEG".into()),
    };
    Ok((picture.ok_or(UNEXPECTED)?, profile))
}

fn decode(file: BufReader<File>) -> Attempt<(DynamicImage, Vec<u8>)> {
    let mut decoder = ImageReader::new(file).with_guessed_format()?.into_decoder()?;
    let profile = decoder.icc_profile().ok().flatten().unwrap_or_default();
    Ok((DynamicImage::from_decoder(decoder)?, profile))
}

/// The picture at this size, as RGBA. Naming the pixel types keeps the others out of the binary.
fn shrink(picture: DynamicImage, (width, height): Size) -> Attempt<Vec<u8>> {
    let (full_width, full_height, has_alpha) =
        (picture.width(), picture.height(), picture.color().has_alpha());
    let (kind, pixels) = if has_alpha {
        (PixelType::U8x4, picture.into_rgba8().into_raw())
    } else {
        (PixelType::U8x3, picture.into_rgb8().into_raw())
    };
    let (full, mut small) =
        (ImageRef::new(full_width, full_height, &pixels, kind)?, Image::new(width, height, kind));
    if has_alpha {
        Resizer::new().resize_typed(
            &full.typed_image::<U8x4>().ok_or(UNEXPECTED)?,
            &mut small.typed_image_mut().ok_or(UNEXPECTED)?,
            None,
        )?;
        return Ok(small.into_vec());
    }
    Resizer::new().resize_typed(
        &full.typed_image::<U8x3>().ok_or(UNEXPECTED)?,
        &mut small.typed_image_mut().ok_or(UNEXPECTED)?,
        None,
    )?;
    Ok(small
        .buffer()
        .chunks_exact(3)
        .flat_map(|pixel| [pixel[0], pixel[1], pixel[2], u8::MAX])
        .collect())
}
