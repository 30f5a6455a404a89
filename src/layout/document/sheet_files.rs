//! Writes the confined stylesheets that own pages link as files, so that browsers can cache them.

use foldhash::HashMap;
use rayon::prelude::*;

use crate::layout::render::sheets::confined_css;
use crate::layout::render::{HtmlWriter, RenderMode};
use crate::layout::site::Site;
use crate::model::id::SheetId;
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::model::sheet::SheetSource;

/// The file for each sheet that own pages link.
pub type SheetFiles = HashMap<SheetId, File>;

/// Makes a file for each sheet that comes from a CSS file. Its name has a hash of its content, so
/// that a browser never uses a stale copy.
pub fn files(site: &Site) -> SheetFiles {
    let sheets = &site.linked.sheets;
    let mode = RenderMode::OwnPage { here: None, root: String::new() };
    let linked = sheets
        .in_head
        .par_iter()
        .filter(|id| matches!(sheets.all[**id].source, SheetSource::File(_)));
    linked.map(|id| file(site, &mode, id)).collect()
}

fn file(site: &Site, mode: &RenderMode, id: &SheetId) -> (SheetId, File) {
    let sheet = &site.linked.sheets.all[*id];
    let css = confined_css(&HtmlWriter::new(site, mode), sheet);
    let hash = blake3::hash(css.as_bytes()).to_hex();
    let path = OutputPath::new(format!("totem-{}-{}.css", sheet.key, &hash[..8]));
    (*id, File::made(path, css))
}
