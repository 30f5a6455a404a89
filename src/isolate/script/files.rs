//! Reads and scans each script file once, however many sections link it.

use std::sync::Arc;

use foldhash::HashMap;

use super::lookups::Program;
use crate::diagnostic::Sink;
use crate::model::context::{Context, Spot};
use crate::model::id::FileId;

/// The script files that have been read while the site is linked.
#[derive(Default)]
pub struct ScriptFiles(HashMap<FileId, Option<Arc<Program>>>);

impl ScriptFiles {
    /// Returns the script in `file`. A file that is not text gives `None`, and is published as it
    /// is.
    pub fn get(&mut self, cx: Context, file: FileId) -> Option<Arc<Program>> {
        self.0.entry(file).or_insert_with(|| read(cx, file)).clone()
    }
}

fn read(cx: Context, file: FileId) -> Option<Arc<Program>> {
    let text = cx.sources.text(file, &Sink::default()).ok()?;
    Some(Arc::new(Program::new(text, Spot::new(file, 0), true)))
}
