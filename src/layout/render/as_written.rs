//! Decides whether a finished page can keep an address exactly as its author wrote it.

use super::HtmlWriter;
use crate::model::id::SectionId;
use crate::model::links::Target;
use crate::names::INDEX;
use crate::text::{nfc, url};

/// Whether `address`, as it is written in the own page of the section `here`, already leads to
/// `target`.
pub fn is_right_as_written(
    writer: &HtmlWriter,
    here: SectionId,
    address: &str,
    target: &Target,
) -> bool {
    let catalog = writer.site.linked.catalog;
    let wanted = match (target, target.section()) {
        (Target::AsWritten, _) => return true,
        (Target::File(file, _), _) => writer.site.cx.sources[*file].output_path(),
        (_, Some(section)) => catalog[section].page_path().clone(),
        _ => return false,
    };
    let (path, suffix) = url::split_suffix(address);
    if let Target::Anchor(_, id) = target
        && suffix.rsplit('#').next().is_some_and(|written| url::decode(written) != **id)
    {
        return false;
    }
    let own = catalog[here].page_path();
    if path.is_empty() {
        return *own == wanted;
    }
    // A path that begins with `/` would break under a sub-path, and when the page is opened from
    // the disk.
    let reached = url::join(own.folder(), &url::decode(path));
    !path.starts_with('/')
        && reached.is_some_and(|reached| {
            let is_folder = path.ends_with('/') || path.ends_with('.');
            let reached =
                if is_folder { url::join(&reached, INDEX).unwrap_or(reached) } else { reached };
            nfc(&reached) == nfc(wanted.as_str())
        })
}
