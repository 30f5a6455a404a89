//! What totem adds to an `<img>`: its size, its smaller copies, and its words in a gallery.

use super::page::{Page, PageKind};
use super::urls::escape_url;
use crate::model::compiled::Owner;
use crate::model::id::{FileId, SlotId};
use crate::model::links::Target;
use crate::model::markup::{Role, SlotKind, Syntax};
use crate::model::pictures::{Purpose, Size};
use crate::text::{escape, url};

/// The default theme's column, for browsers that cannot measure a picture's place themselves.
const IN_COLUMN: &str = "(min-width: 42.5rem) 40rem, 100vw";

impl Page<'_> {
    pub fn picture_slot(&self, owner: Owner, kind: &SlotKind) -> Option<String> {
        let (linked, pictures) = (self.site.linked, self.site.pictures);
        // A finished page held no space for its pictures, and CSS cannot hold it without some effect.
        let is_finished =
            linked.compiled.markup(owner).style_scope().is_some_and(|style_scope| {
                style_scope.is_document && !style_scope.sheets.is_empty()
            });
        let needs_size = |file: FileId, picture: SlotId| {
            !is_finished
                || pictures.widest(file, Purpose::Page).is_some()
                || matches!(
                    linked.compiled.markup(owner).slots[picture].kind,
                    SlotKind::Thumbnail(_)
                )
        };
        let file = |picture: SlotId| match linked.links[owner].targets[picture] {
            Target::File(file, _)
                if linked.is_settled(owner, picture) && needs_size(file, picture) =>
            {
                Some(file)
            }
            _ => None,
        };
        match *kind {
            SlotKind::Thumbnail(file) => {
                let thumbnail = pictures
                    .widest(file, Purpose::Thumbnail)
                    .map(|thumbnail| self.path_url(&thumbnail.path));
                Some(escape_url(
                    &thumbnail.unwrap_or_else(|| self.file_url(file, Role::Picture)),
                    Syntax::Attribute,
                ))
            }
            SlotKind::Caption(file) => {
                let caption = pictures.captions.get(&file).cloned();
                Some(
                    escape::attribute(
                        caption.unwrap_or_else(|| self.site.cx.sources[file].label()),
                    )
                    .into(),
                )
            }
            SlotKind::Size { picture, is_given, is_lazy } => {
                let (file, in_gallery) = (
                    file(picture)?,
                    matches!(
                        linked.compiled.markup(owner).slots[picture].kind,
                        SlotKind::Thumbnail(_)
                    ),
                );
                let thumbnail = pictures
                    .widest(file, Purpose::Thumbnail)
                    .filter(|_| in_gallery)
                    .map(|thumbnail| thumbnail.size);
                let size = thumbnail.or(pictures.sizes.get(&file).copied()).filter(|_| !is_given);
                let place = match () {
                    _ if in_gallery => "24rem",
                    _ if self.site.has_usual_column
                        && !linked.sheets.by_owner.contains_key(&owner) =>
                    {
                        IN_COLUMN
                    }
                    _ => "100vw",
                };
                Some(
                    size.map(size_attributes).unwrap_or_default()
                        + &self
                            .srcset(file, &[if is_lazy { "auto, " } else { "" }, place].concat()),
                )
            }
            _ if matches!(self.kind, PageKind::Feed { .. }) => None,
            SlotKind::Ratio(file) => {
                let (width, height) =
                    pictures.sizes.get(&file).filter(|(_, height)| *height > 0)?;
                Some(format!(" style=\"--ratio:{:.4}\"", f64::from(*width) / f64::from(*height)))
            }
            // With this, `theme/sizes.css` lays the picture out as its original, whichever copy is shown.
            SlotKind::Shape { picture, is_given, has_style } => {
                let file = file(picture)
                    .filter(|file| !is_given || pictures.widest(*file, Purpose::Page).is_some())?;
                let (width, height) = pictures.sizes.get(&file)?;
                let shape = format!(
                    "--totem-w:{width};--totem-h:{height};{}",
                    if is_given { "--totem-given:1;" } else { "" }
                );
                Some(if has_style { shape } else { format!(" style=\"{shape}\"") })
            }
            _ => None,
        }
    }

    /// The attributes that offer a picture's copies, if it has any.
    pub fn srcset(&self, file: FileId, sizes: &str) -> String {
        let pictures = self.site.pictures;
        let Some(widest) = pictures
            .widest(file, Purpose::Page)
            .filter(|_| !matches!(self.kind, PageKind::Feed { .. } | PageKind::Inline(_)))
        else {
            return String::new();
        };
        let copies =
            pictures.all(file, Purpose::Page).map(|copy| (self.path_url(&copy.path), copy.size.0));
        let original = pictures.sizes.get(&file).filter(|(width, _)| *width > widest.size.0);
        let original = original.map(|(width, _)| (self.file_url(file, Role::Picture), *width));
        // A comma at either end of an address would be read as the end of its entry.
        let entries: Vec<String> = copies
            .chain(original)
            .map(|(address, width)| format!("{} {width}w", address.replace(',', "%2C")))
            .collect();
        format!(" srcset=\"{}\" sizes=\"{sizes}\"", escape::attribute(entries.join(", ")))
    }

    /// The address of a picture for feeds and link previews, which need it whole and prefer it light.
    pub fn preview_url(&self, target: &Target, role: Role) -> Option<String> {
        let Target::File(file, _) = target else { return None };
        let is_wanted = role == Role::Preview
            || (role == Role::Picture && matches!(self.kind, PageKind::Feed { .. }));
        is_wanted.then(|| {
            let copy =
                self.site.pictures.widest(*file, Purpose::Preview).map(|copy| copy.path.clone());
            let (path, settings) = (
                copy.unwrap_or_else(|| self.site.cx.sources[*file].destination()),
                self.site.cx.settings,
            );
            if settings.url.is_some() {
                settings.root_url() + &url::encode_path(&path)
            } else {
                self.path_url(&path)
            }
        })
    }
}

pub fn size_attributes((width, height): Size) -> String {
    format!(" width=\"{width}\" height=\"{height}\"")
}
