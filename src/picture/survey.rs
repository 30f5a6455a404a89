//! Finds out what can be told about a picture without decoding its pixels.

use std::fs;
use std::io::{self, Read};

use quick_xml::events::Event;
use serde::{Deserialize, Serialize};

use super::container::Damage;
use super::{container, decode, location, metadata};
use crate::limits::{MB, PICTURE_BYTES, PICTURE_PIXELS};
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::pictures::Size;
use crate::names::{OTHER_PICTURES, PICTURES};
use crate::text::url::has_extension;

/// A photograph with fewer bytes than this is not worth encoding again.
const HEAVY_BYTES: usize = 250_000;

/// The facts about one file. They are cached, since reading a large file takes long.
#[derive(Default, Serialize, Deserialize)]
pub struct Survey {
    /// The picture's size once it is upright. An SVG may have none.
    pub size: Option<Size>,
    pub bytes: u64,
    pub has_location: bool,
    /// Whether the picture is not animated, and is in a format that totem decodes.
    pub can_shrink: bool,
    /// Whether the picture's pixels are stored exactly, as in a PNG.
    pub is_lossless: bool,
    /// Whether the picture seems to be a heavy photograph. Only its pixels can tell for sure.
    pub is_heavy: bool,
    /// Whether the picture is in a format whose metadata totem strips.
    pub can_strip: bool,
    /// The picture's length once it is stripped. It is `None` if that failed.
    pub stripped_bytes: Option<u64>,
    pub description: Option<String>,
    pub damage: Option<Damage>,
}

/// Whether the file's name says that it is a picture, even one that browsers do not show.
fn is_named_picture(key: &str) -> bool {
    [PICTURES, OTHER_PICTURES, &["ico"]].iter().any(|known| has_extension(key, known))
}

/// Returns the facts about a file, from the cache if they are there.
pub fn of(cx: Context, file: FileId) -> Survey {
    let key = &cx.sources[file].key;
    let stored = cx.sources.handle(file).remember(cx.cache, "picture survey", |opened| {
        Ok(serde_json::to_vec(&read(key, opened)?)?)
    });
    stored
        .and_then(|bytes| Ok(serde_json::from_slice(&bytes)?))
        .unwrap_or_else(|cause| Survey { damage: Some(cause.to_string()), ..Survey::default() })
}

/// Reads the facts. The format is told by the file's first bytes, since a photograph may have any
/// name.
fn read(key: &str, mut file: fs::File) -> io::Result<Survey> {
    let length = file.metadata()?.len();
    let mut bytes = Vec::new();
    file.by_ref().take(16).read_to_end(&mut bytes)?;
    let can_strip = container::read(&bytes).is_some();
    let mut survey = Survey::default();
    if location::is_video(&bytes) && !is_named_picture(key) {
        survey.has_location = location::in_video(&mut file)?;
    } else if length > PICTURE_BYTES as u64 {
        survey.damage = Some(format!("it is larger than the limit of {} MB", PICTURE_BYTES / MB));
        survey.can_strip = can_strip;
    } else {
        file.read_to_end(&mut bytes)?;
        let is_svg = has_extension(key, &["svg"]);
        if can_strip || (is_named_picture(key) && !is_svg) {
            survey = Survey::of_bytes(&bytes);
        } else {
            survey.has_location = location::in_other(&bytes);
            survey.size = if is_svg { svg_size(&bytes) } else { None };
        }
    }
    Ok(Survey { bytes: length, ..survey })
}

impl Survey {
    /// Reads the facts about a picture that is in memory.
    pub fn of_bytes(bytes: &[u8]) -> Self {
        let mut survey = Self {
            has_location: metadata::has_location(bytes),
            description: metadata::description(bytes),
            ..Self::default()
        };
        let found = container::read(bytes);
        survey.can_strip = found.is_some();
        match found {
            Some(Ok(found)) => {
                let (width, height) = found.size;
                let pixels = u64::from(width) * u64::from(height);
                survey.size = Some(if container::orientation(&found.exif) > Some(4) {
                    (height, width)
                } else {
                    (width, height)
                });
                survey.has_location |= metadata::has_location(&found.unpacked)
                    || metadata::has_location(&[container::EXIF_MARK, &found.exif].concat());
                survey.description =
                    survey.description.or_else(|| metadata::description(&found.unpacked));
                survey.is_lossless = found.is_lossless;
                survey.stripped_bytes = Some(found.stripped.len() as u64);
                survey.damage = match pixels {
                    0 => Some("it is empty".into()),
                    _ if pixels > PICTURE_PIXELS => Some(format!(
                        "it is past the limit of {} megapixels",
                        PICTURE_PIXELS / 1_000_000
                    )),
                    _ if !found.has_end && !found.is_lossless => {
                        decode::check_complete(&found.stripped).err()
                    }
                    _ => None,
                };
                survey.can_shrink =
                    !found.is_animated && !found.has_unknown_colours && survey.damage.is_none();
                // Lossless coding leaves a photograph at least a third of a byte for each pixel. A
                // screenshot takes far less.
                let is_dense = !found.is_lossless || bytes.len() as u64 * 3 >= pixels;
                survey.is_heavy = survey.can_shrink
                    && found.has_full_colour
                    && is_dense
                    && bytes.len() >= HEAVY_BYTES;
            }
            Some(Err(damage)) => survey.damage = Some(damage),
            None => {
                survey.has_location |= metadata::has_unmarked_location(bytes);
                // AVIF is turned in its own way, which `imagesize` heeds.
                match imagesize::blob_size(bytes) {
                    Ok(size) => {
                        survey.size = size.width.try_into().ok().zip(size.height.try_into().ok())
                    }
                    Err(cause) => survey.damage = Some(cause.to_string()),
                }
            }
        }
        survey
    }
}

/// Returns an SVG's size, if it gives one in pixels. One with only a `viewBox` is meant to fill its
/// place.
fn svg_size(bytes: &[u8]) -> Option<Size> {
    let mut reader = quick_xml::Reader::from_reader(bytes);
    loop {
        let root = match reader.read_event().ok()? {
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
