//! Renders what totem adds to an `<img>`: its size, its smaller copies, and its `alt` in a gallery.

use super::urls::escape_url;
use super::{HtmlWriter, RenderMode};
use crate::layout::site::Site;
use crate::model::compiled::Owner;
use crate::model::id::{FileId, SlotId};
use crate::model::markup::{GivenSize, Role, SlotKind, Syntax};
use crate::model::pictures::{Purpose, Size};
use crate::text::{escape, url};

/// The `sizes` of a picture in the default theme's column, for browsers that lack `sizes="auto"`.
const IN_COLUMN: &str = "(min-width: 42.5rem) 40rem, 100vw";
/// The `sizes` of a picture in a gallery.
const IN_GALLERY: &str = "24rem";
/// The most pixels to which `theme/gallery.css` lets a row grow.
const HIGHEST_ROW: u32 = 460;

/// Returns the `src` of a picture in a gallery: its thumbnail, if it has one.
pub fn thumbnail(writer: &HtmlWriter, file: FileId) -> String {
    let address = match writer.site.pictures.thumbnail(file) {
        Some(thumbnail) => writer.urls.path_url(&thumbnail.path),
        None => writer.urls.file_url(file, Role::Picture),
    };
    escape_url(&address, Syntax::Attribute)
}

/// Returns the `alt` of a picture in a gallery: its caption, or else the words of its file's name.
pub fn caption(site: &Site, file: FileId) -> String {
    let caption = site.pictures.captions.get(&file).cloned();
    escape::attribute(caption.unwrap_or_else(|| site.cx.sources[file].label())).into()
}

/// Whether a source's `cover` is to be shown. It must be a picture, and one that the text does not
/// show anyway.
pub fn shows_cover(site: &Site, owner: Owner, picture: SlotId) -> bool {
    let markup = site.linked.compiled.markup(owner);
    let Some(file) = site.linked.links[owner].targets[picture].file() else {
        let address = markup.slots[picture].span.of(&markup.text);
        let uses = markup.text.matches(&format!("src=\"{address}\"")).count();
        return url::web_address(address).is_some() && uses == 1;
    };
    let uses = site.linked.slots(owner).filter(|(slot, target)| {
        matches!(slot.kind, SlotKind::Url(Role::Picture, _)) && target.file() == Some(file)
    });
    site.cx.sources[file].is_picture() && uses.count() == 1
}

/// Returns the `style` attribute with the picture's ratio, by which a gallery makes a row equally
/// high. A small picture also gets its own width, so that the row does not enlarge it.
pub fn ratio(site: &Site, file: FileId) -> Option<String> {
    let (width, height) = site.pictures.sizes.get(&file).filter(|(_, height)| *height > 0)?;
    let is_small =
        *height < HIGHEST_ROW && !url::has_extension(&site.cx.sources[file].key, &["svg"]);
    let limit = if is_small { format!(";--widest:{width}px") } else { String::new() };
    Some(format!(" style=\"--ratio:{:.4}{limit}\"", f64::from(*width) / f64::from(*height)))
}

/// Returns a picture's `width`, `height`, `srcset` and `sizes` attributes, except for the size that
/// the author has `given`.
pub fn sizes(
    writer: &HtmlWriter,
    owner: Owner,
    picture: SlotId,
    given: GivenSize,
    is_lazy: bool,
) -> Option<String> {
    let site = writer.site;
    let file = file_to_size(site, owner, picture)?;
    let mut size = site.pictures.sizes.get(&file).copied();
    let mut place = "100vw";
    if is_in_gallery(site, owner, picture) {
        let thumbnail = site.pictures.thumbnail(file);
        size = thumbnail.map(|thumbnail| thumbnail.size).or(size);
        place = IN_GALLERY;
    } else if has_usual_column(site, owner) {
        place = IN_COLUMN;
    }
    let attributes = size.map(|size| missing_size(size, given)).unwrap_or_default();
    let sizes = if is_lazy { format!("auto, {place}") } else { place.into() };
    Some(attributes + &srcset(writer, file, &sizes))
}

/// Returns the attributes that a picture of this size needs beside those that are given.
fn missing_size((width, height): Size, given: GivenSize) -> String {
    match given {
        GivenSize::Nothing => size_attributes((width, height)),
        GivenSize::Width(given) => format!(" height=\"{}\"", scaled(height, given, width)),
        GivenSize::Height(given) => format!(" width=\"{}\"", scaled(width, given, height)),
        GivenSize::Whole => String::new(),
    }
}

/// Returns the length of one side, once the other has gone from `natural` to `given` pixels.
fn scaled(side: u32, given: u16, natural: u32) -> f64 {
    (f64::from(side) * f64::from(given) / f64::from(natural.max(1))).round().max(1.0)
}

/// Returns the CSS variables with which `theme/sizes.css` lays a picture out at the size of its
/// original, whichever copy the browser chooses.
pub fn shape(site: &Site, owner: Owner, picture: SlotId, is_given: bool) -> Option<String> {
    let file = file_to_size(site, owner, picture)?;
    if is_given && !has_copies(site, file) {
        return None;
    }
    let (width, height) = site.pictures.sizes.get(&file)?;
    let given = if is_given { "--totem-given:1;" } else { "" };
    Some(format!("--totem-w:{width};--totem-h:{height};{given}"))
}

/// Returns the file in a picture's slot. It is `None` if a script may swap the picture, or if
/// adding a size would change how a finished page looks.
fn file_to_size(site: &Site, owner: Owner, picture: SlotId) -> Option<FileId> {
    let file = site.linked.links[owner].targets[picture].file()?;
    // A finished page reserved no space for its pictures, and CSS cannot reserve it without side
    // effects.
    let markup = site.linked.compiled.markup(owner);
    let scope = markup.style_scope();
    let is_finished = markup.facts.is_verbatim
        || scope.is_some_and(|scope| scope.is_document && !scope.sheets.is_empty());
    let needs_size = !is_finished || has_copies(site, file) || is_in_gallery(site, owner, picture);
    (needs_size && site.linked.is_settled(owner, picture)).then_some(file)
}

/// Whether the text of this markup is as wide as the default theme makes it, and no wider.
fn has_usual_column(site: &Site, owner: Owner) -> bool {
    let has_own_styles = site.linked.sheets.by_owner.contains_key(&owner);
    site.linked.compiled.frame().has_default_theme && !site.css.may_widen_column && !has_own_styles
}

fn has_copies(site: &Site, file: FileId) -> bool {
    site.pictures.widest(file, Purpose::Page).is_some()
}

fn is_in_gallery(site: &Site, owner: Owner, picture: SlotId) -> bool {
    matches!(site.linked.compiled.markup(owner).slots[picture].kind, SlotKind::Thumbnail(_))
}

/// Returns the `srcset` and `sizes` attributes that offer a picture's copies. The text is empty if
/// it has none.
pub fn srcset(writer: &HtmlWriter, file: FileId, sizes: &str) -> String {
    if matches!(writer.mode, RenderMode::Feed { .. } | RenderMode::Inline(_)) {
        return String::new();
    }
    let pictures = writer.site.pictures;
    let Some(widest) = pictures.widest(file, Purpose::Page) else { return String::new() };
    let mut entries: Vec<String> = pictures
        .all(file, Purpose::Page)
        .map(|copy| srcset_entry(&writer.urls.path_url(&copy.path), copy.size))
        .collect();
    if let Some(size) = pictures.sizes.get(&file).filter(|(width, _)| *width > widest.size.0) {
        entries.push(srcset_entry(&writer.urls.file_url(file, Role::Picture), *size));
    }
    format!(" srcset=\"{}\" sizes=\"{sizes}\"", escape::attribute(entries.join(", ")))
}

/// Returns one candidate of a `srcset`. Commas are encoded, since one at either end of the address
/// would end the candidate.
fn srcset_entry(address: &str, (width, _): Size) -> String {
    format!("{} {width}w", address.replace(',', "%2C"))
}

/// Returns the `width` and `height` attributes for a size.
pub fn size_attributes((width, height): Size) -> String {
    format!(" width=\"{width}\" height=\"{height}\"")
}
