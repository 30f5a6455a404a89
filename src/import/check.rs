//! Compares a move with the old site's built output, so that it does not rest on imitation alone.
//!
//! What the move would publish and the output lacks is withheld. The output never makes a move
//! publish more, since a preview may have written drafts into it.

use std::collections::BTreeSet;
use std::path::Path;

use super::mentions::Mentions;
use super::old_output::OldOutput;
use super::old_site::OldSite;
use super::plan::{Generator, Plan, Reason};
use super::source::Source;
use crate::build;
use crate::model::output_path::OutputPath;
use crate::options::Options;
use crate::read::name::is_draft_path;
use crate::text::url::split_name;

/// An output is stale if it lacks more than one source in so many.
const STALE_AT_ONE_IN: usize = 5;
/// The folder for the files that the old output lacks. A build withholds all that lies in it.
pub const DRAFT_FILES: &str = "static/_drafts";

/// The outcome of comparing a move with the old output.
pub enum Check {
    /// A folder of finished pages is its own output.
    NotNeeded,
    /// The old site holds no built output.
    NoOutput,
    /// The output in `folder` lacks `missing` of the `total` sources, and is not used.
    Stale {
        folder: String,
        missing: usize,
        total: usize,
    },
    Made(Comparison),
}

/// The differences between the move and the old output.
pub struct Comparison {
    pub output: OldOutput,
    /// The addresses of the sources that the output lacks.
    pub lacking_addresses: BTreeSet<String>,
    /// The addresses of the posts that were written after the output, and are published even so.
    pub newer_addresses: BTreeSet<String>,
    /// The addresses of the files that the output lacks.
    pub lacking_files: BTreeSet<String>,
    /// The files of the output that the new site lacks. It is `None` if the new site does not
    /// build.
    pub lost_addresses: Option<Vec<String>>,
}

impl Check {
    /// Finds the old output, and compares the planned sources with it.
    pub fn new(old: &OldSite, plan: &Plan) -> Self {
        if plan.generator == Generator::None {
            return Self::NotNeeded;
        }
        let Some(output) = OldOutput::find(old, plan) else { return Self::NoOutput };
        let with_address = plan.sources.iter().filter(|source| source.address.is_some());
        let (present, missing): (Vec<&Source>, Vec<&Source>) = with_address
            .filter(|source| !source.is_withheld())
            .partition(|source| output.has_page_of(source));
        let total = present.len() + missing.len();
        if missing.len() * STALE_AT_ONE_IN > total {
            return Self::Stale { folder: output.folder, missing: missing.len(), total };
        }
        let posts = present.iter().filter(|source| source.is_post());
        let newest = posts.filter_map(|post| post.date()).max();
        let (newer, lacking): (Vec<&Source>, Vec<&Source>) =
            missing.into_iter().partition(|source| source.is_post() && source.date() > newest);
        Self::Made(Comparison {
            output,
            lacking_addresses: addresses(&lacking),
            newer_addresses: addresses(&newer),
            lacking_files: BTreeSet::new(),
            lost_addresses: None,
        })
    }
}

fn addresses(sources: &[&Source]) -> BTreeSet<String> {
    sources.iter().filter_map(|source| source.address.clone()).collect()
}

impl Comparison {
    /// Moves each file that the output lacks among the drafts, unless a newer post needs it.
    pub fn withhold_files(&mut self, plan: &mut Plan) {
        // The reader for Jekyll takes an output in `public` for files to copy, so those are dropped
        // here.
        let count = plan.copies.len();
        plan.copies.retain(|_, old_path| !self.output.holds(old_path));
        if plan.copies.len() < count {
            plan.leave(Reason::Machinery, &self.output.folder);
        }
        let newer_posts = plan.sources.iter().filter(|source| source.is_at(&self.newer_addresses));
        let mentions = Mentions::in_sources(newer_posts);
        for files in [&mut plan.copies, &mut plan.written] {
            let lacking = files.extract_if(.., |path, _| self.lacks_file(path, &mentions));
            for (path, content) in Vec::from_iter(lacking) {
                let address = &path["static/".len()..];
                files.insert(format!("{DRAFT_FILES}/{address}"), content);
                self.lacking_files.insert(address.into());
            }
        }
    }

    /// Whether the output lacks a file that no newer post needs. `path` is the file's place in the
    /// new site, and `mentions` are those of the newer posts.
    fn lacks_file(&self, path: &str, mentions: &Mentions) -> bool {
        let Some(address) = path.strip_prefix("static/") else { return false };
        let mut bundles = self.newer_addresses.iter().filter(|post| post.ends_with('/'));
        let is_new = mentions.name(address) || bundles.any(|post| address.starts_with(post));
        !self.output.has_file(address) && !is_new && !is_draft_path(path)
    }

    /// Builds the new site in memory, and records which files of the output it lacks.
    pub fn find_lost_addresses(&mut self, new_site: &Path) {
        let built = build::build(&Options { check_only: true, ..Options::new(new_site) });
        if built.failed() {
            return;
        }
        let mut lost = self.output.files.clone();
        // A file such as `.gitignore` is there for a tool, and no reader has its address.
        lost.retain(|path| {
            built.find(&OutputPath::new(path)).is_none() && !split_name(path).1.starts_with('.')
        });
        self.lost_addresses = Some(lost);
    }
}
