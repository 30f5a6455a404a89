//! The paths of the files that totem adds, and that both a link and the file itself must agree on.

use super::Site;
use crate::model::context::Context;
use crate::model::id::{FileId, SectionId};
use crate::model::output_path::OutputPath;
use crate::text::url::split_extension;

/// Returns the path of the page that shows one section in an iframe of the stack. It lies at the
/// top of the output, so that its relative URLs are the same as the stack's.
pub fn iframe_page(site: &Site, section: SectionId) -> OutputPath {
    let name = site.linked.catalog[section].id.replace('/', "--");
    OutputPath::new(format!("{name}.framed.html"))
}

/// Returns the path for the copy of a script whose look-ups follow renamed ids. It lies beside the
/// original, so that its imports still work.
pub fn rewritten_script(cx: Context, file: FileId) -> OutputPath {
    let original = cx.sources[file].output_path();
    let (stem, _) = split_extension(original.as_str());
    OutputPath::new(format!("{stem}.totem.js"))
}
