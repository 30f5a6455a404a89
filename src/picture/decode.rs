//! Decodes a picture's pixels, at no more than the size that is needed.

use std::io;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use image::{DynamicImage, ImageReader, RgbImage};
use mozjpeg::{ColorSpace, Decompress};

use super::colour;
use super::container::{Container, Damage, jpeg};

/// The cause that is reported when a codec gives none of its own.
pub const UNEXPECTED: &str = "its pixels do not match its header";
/// The colour that libjpeg fills in where a file's data has run out.
const GREY: [u8; 3] = [128; 3];

/// Runs a codec, and turns a panic into an error. libjpeg reports a fault by unwinding, and the
/// others may panic over bad input.
pub fn guarded<T, E: ToString>(work: impl FnOnce() -> Result<T, E>) -> Result<T, Damage> {
    let outcome = catch_unwind(AssertUnwindSafe(work));
    let outcome = outcome.map_err(|cause| {
        cause.downcast::<String>().map_or(UNEXPECTED.into(), |message| *message)
    })?;
    outcome.map_err(|cause| cause.to_string())
}

/// Returns the scale, in eighths, at which to decode a picture whose copy must be `width` pixels
/// wide before it is turned upright.
pub fn step(found: &Container, width: u32) -> u32 {
    // Decoding a JPEG at a half, a quarter or an eighth saves most of the time. Other scales blur
    // it.
    let is_enough =
        |eighths: &u32| found.stripped.starts_with(&[0xFF]) && found.size.0 * eighths >= width * 8;
    [1, 2, 4].into_iter().find(is_enough).unwrap_or(8)
}

/// Decodes a picture as RGB, or as RGBA if any pixel is transparent.
pub fn pixels(found: &Container, eighths: u32) -> Result<DynamicImage, Damage> {
    if found.stripped.starts_with(&[0xFF]) {
        let picture = decode_jpeg(&found.stripped, eighths as u8, &found.profile)?;
        if picture.ends_with(&GREY) {
            check_complete(found.stripped.strip_suffix(&jpeg::END).unwrap_or(&found.stripped))?;
        }
        return Ok(picture.into());
    }
    let picture =
        guarded(|| ImageReader::new(Cursor::new(&found.stripped)).with_guessed_format()?.decode())?;
    if !picture.color().has_alpha() {
        return Ok(picture.into_rgb8().into());
    }
    let picture = picture.into_rgba8();
    let is_opaque = picture.pixels().all(|pixel| pixel[3] == u8::MAX);
    Ok(if is_opaque { DynamicImage::from(picture).into_rgb8().into() } else { picture.into() })
}

/// Checks that a JPEG with no end marker has all its pixels. If it has, the bytes that are put
/// after them change nothing.
pub fn check_complete(bytes: &[u8]) -> Result<(), Damage> {
    let followed_by = |more: &[u8]| decode_jpeg(&[bytes, more, &jpeg::END].concat(), 1, &[]);
    if followed_by(&[])? == followed_by(&[0x55; 4096])? {
        Ok(())
    } else {
        Err("it is cut short".into())
    }
}

fn decode_jpeg(bytes: &[u8], eighths: u8, profile: &[u8]) -> Result<RgbImage, Damage> {
    guarded(|| {
        let mut decoder = Decompress::new_mem(bytes)?;
        decoder.scale(eighths);
        let has_inks = matches!(decoder.color_space(), ColorSpace::JCS_CMYK | ColorSpace::JCS_YCCK);
        let mut rows = decoder.to_colorspace(if has_inks {
            ColorSpace::JCS_CMYK
        } else {
            ColorSpace::JCS_RGB
        })?;
        let width = rows.width() as u32;
        let height = rows.height() as u32;
        let mut pixels: Vec<u8> = rows.read_scanlines()?;
        if has_inks {
            // Adobe stores each ink inverted, as how much of it is missing.
            pixels.iter_mut().for_each(|ink| *ink = !*ink);
            pixels = colour::cmyk_to_srgb(&pixels, profile);
        }
        RgbImage::from_raw(width, height, pixels).ok_or(io::Error::other(UNEXPECTED))
    })
}

/// Whether the picture is a screenshot or a drawing, in which large areas have exactly one colour.
pub fn is_flat(picture: &DynamicImage) -> bool {
    let pixels = picture.as_bytes().chunks_exact(picture.color().channel_count().into());
    let pairs =
        pixels.clone().zip(pixels.skip(1)).step_by(7).filter(|(pixel, _)| pixel.get(3) != Some(&0));
    let (same, all) =
        pairs.fold((0_usize, 0_usize), |(same, all), (a, b)| (same + usize::from(a == b), all + 1));
    same * 5 > all * 2
}
