//! Measures the published pictures, strips their metadata, and makes their smaller copies.

mod colour;
pub mod container;
mod decode;
mod encode;
mod location;
mod metadata;
mod preview;
mod recipe;
pub mod survey;
mod uses;

use std::collections::BTreeMap;

use container::Damage;
use rayon::prelude::*;
use recipe::{CopySpec, Recipe};
use survey::Survey;
use uses::Uses;

use crate::diagnostic::{Finding, Level, Rule};
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::links::Linkings;
use crate::model::output::Deferred;
use crate::model::output_path::OutputPath;
use crate::model::pictures::{Pictures, Preview, Purpose, Rendition};
use crate::text::url::{has_extension, split_extension};
use crate::text::{non_empty, one_line};

/// Looks at every published file, reports GPS positions and damage, and prepares the copies that
/// the site shows.
pub fn examine(cx: Context, linked: &Linkings) -> Pictures {
    let mut uses = Uses::default();
    linked.all().for_each(|linked| uses::add(cx, linked, &mut uses));
    let surveys: BTreeMap<FileId, Survey> =
        linked.files().par_iter().map(|file| (*file, survey::of(cx, *file))).collect();
    let previews = preview::choose(cx, linked.main(), &surveys);
    for file in previews.values().filter_map(Preview::file) {
        uses.entry(file).or_default().insert(Purpose::Preview);
    }
    let mut pictures = Pictures { previews, ..Pictures::default() };
    let mut jobs: Vec<(FileId, Vec<CopySpec>)> = Vec::new();
    for (file, survey) in surveys {
        let purposes = uses.get(&file);
        report(cx, file, &survey, purposes.is_some());
        pictures.sizes.extend(survey.size.map(|size| (file, size)));
        let is_small = survey.size.is_some_and(|(width, _)| width <= cx.settings.thumbnail_width);
        if is_small && survey.is_lossless && !survey.is_heavy {
            pictures.small_drawings.insert(file);
        }
        if cx.settings.strip_metadata
            && survey.can_strip
            && survey.stripped_bytes != Some(survey.bytes)
        {
            pictures.stripped.insert(
                file,
                survey.stripped_bytes.map(|length| Recipe::new(cx, file).stripped(length)),
            );
        }
        jobs.extend(
            purposes
                .map(|purposes| (file, uses::specs(cx, &survey, purposes)))
                .filter(|(_, specs)| !specs.is_empty()),
        );
        pictures.captions.extend(
            purposes
                .and_then(|_| caption(cx, file).or(survey.description))
                .map(|text| (file, text)),
        );
    }
    let bar =
        cx.options.progress.bar("Pictures", if cx.options.is_preview { 0 } else { jobs.len() }, 2);
    let run = |(file, specs): (FileId, Vec<CopySpec>)| {
        let made = renditions(cx, file, &specs).map_err(|cause| warn_of_damage(cx, file, &cause));
        bar.inc(1);
        Some((file, made.ok()?))
    };
    pictures.renditions = jobs.into_par_iter().with_max_len(1).filter_map(run).collect();
    pictures
}

fn renditions(cx: Context, file: FileId, specs: &[CopySpec]) -> Result<Vec<Rendition>, Damage> {
    let recipe = Recipe::new(cx, file);
    let original = cx.sources[file].output_path();
    if cx.options.is_preview {
        return Ok(specs
            .iter()
            .map(|spec| rendition(&original, *spec, false, recipe.later(*spec)))
            .collect());
    }
    let made = specs.iter().zip(recipe.make(specs)?).filter(|(_, bytes)| !bytes.is_empty());
    Ok(made
        .map(|(spec, bytes)| {
            rendition(&original, *spec, bytes.starts_with(b"\x89PNG"), recipe.made(*spec, bytes))
        })
        .collect())
}

fn rendition(
    original: &OutputPath,
    (purpose, size): CopySpec,
    is_png: bool,
    content: Deferred,
) -> Rendition {
    let extensions: &[&str] = if is_png { &["png"] } else { &["jpg", "jpeg"] };
    let path = match purpose {
        Purpose::Thumbnail if has_extension(original.as_str(), extensions) => {
            format!("thumbnails/{original}")
        }
        Purpose::Thumbnail => format!("thumbnails/{original}.{}", extensions[0]),
        Purpose::Page => format!("thumbnails/{original}.{}w.webp", size.0),
        Purpose::Preview => format!("thumbnails/{original}.{}w.jpg", size.0),
    };
    Rendition { purpose, path: OutputPath::new(path), size, content }
}

/// Returns the text of the file `NAME.txt` beside the picture, if there is one.
fn caption(cx: Context, file: FileId) -> Option<String> {
    let key = &cx.sources[file].key;
    let names = [&**key, split_extension(key).0]
        .into_iter()
        .flat_map(|stem| [format!("{stem}.txt"), format!("{stem}.TXT")]);
    let text = cx.sources.text(names.into_iter().find_map(|name| cx.sources.find(&name))?, cx.sink);
    // A caption that cannot be read is only a warning, and must not stop the build.
    let text =
        text.map_err(|fault| cx.sink.add(Finding { level: Level::Warning, ..fault })).ok()?;
    non_empty(one_line(&text))
}

fn report(cx: Context, file: FileId, survey: &Survey, is_shown: bool) {
    let is_to_be_stripped = cx.settings.strip_metadata && survey.can_strip;
    match &survey.damage {
        Some(cause) if is_to_be_stripped && survey.stripped_bytes.is_none() => {
            let message = format!(
                "its metadata cannot be stripped, so the picture is not published: {cause}"
            );
            cx.warn_of_file(file, Rule::BadImage, message, "save it again from an image editor");
        }
        Some(cause) if is_shown => warn_of_damage(cx, file, cause),
        _ => {}
    }
    if survey.has_location && !is_to_be_stripped {
        let help = if survey.can_strip {
            "set `strip_metadata = true` in totem.toml"
        } else {
            "totem strips only JPEG, PNG and WebP: run `exiftool -gps:all= -xmp:all= FILE`, \
             save it again without its position, or remove it"
        };
        cx.warn_of_file(
            file,
            Rule::ImageLocation,
            "the file holds the GPS position at which it was made",
            help,
        );
    }
}

fn warn_of_damage(cx: Context, file: FileId, cause: &str) {
    let message = format!("the picture cannot be read, and is passed through as it is: {cause}");
    cx.warn_of_file(file, Rule::BadImage, message, "save it again from an image editor");
}
