//! Sizes past which input is refused. The reference manual lists the same figures.

use std::time::Duration;

pub const MB: usize = 1 << 20;

/// One page, post, part or settings file.
pub const SOURCE_BYTES: usize = 64 * MB;
/// Lists and tables inside one another in front matter.
pub const METADATA_DEPTH: usize = 64;
/// What the aliases of one YAML block may copy.
pub const ALIAS_BYTES: usize = 16 * MB;
/// Parts, marker pairs or stylesheets inside one another.
pub const INCLUDE_DEPTH: usize = 32;
/// Embedded notes inside one another. A deeper one is a link.
pub const EMBED_DEPTH: usize = 4;

/// The notes that one section shows inside other embedded notes. Further ones are links.
pub const NESTED_EMBEDS: usize = 200;

/// The sheets that one section imports. A few that import one another could stand for millions.
pub const IMPORTS: usize = 1000;
/// What the includes of one site may expand to.
pub const INCLUDE_BYTES: usize = 256 * MB;
/// Added to [`INCLUDE_BYTES`] for each section, so that a large site can use parts in every post.
pub const INCLUDE_BYTES_PER_SECTION: usize = 16 << 10;
/// The markup of one section. Offsets into it are 32 bits wide.
pub const SECTION_BYTES: usize = 1024 * MB;
/// One TeX formula.
pub const FORMULA_BYTES: usize = 16 << 10;
/// A picture that is read for its metadata.
pub const PICTURE_BYTES: usize = 256 * MB;
/// A picture that is decoded for smaller copies.
pub const PICTURE_PIXELS: u64 = 100_000_000;
/// One `<totem-run>`.
pub const SCRIPT_TIME: Duration = Duration::from_secs(30);
/// The output of one `<totem-run>`.
pub const SCRIPT_BYTES: usize = 16 * MB;
/// A block of code that is coloured, and its longest line. Larger code is shown plain.
pub const HIGHLIGHT_BYTES: usize = MB;
pub const HIGHLIGHT_LINE_BYTES: usize = 4 << 10;
