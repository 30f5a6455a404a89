//! Sizes past which input is refused. The reference manual lists the same figures.

use std::time::Duration;

pub const MB: usize = 1 << 20;

/// The most bytes in one page, post, part or settings file.
pub const SOURCE_BYTES: usize = 64 * MB;
/// How deep lists and tables may be nested in front matter.
pub const METADATA_DEPTH: usize = 64;
/// The most bytes that the aliases of one YAML block may copy.
pub const ALIAS_BYTES: usize = 16 * MB;
/// How deep parts, marker pairs, stylesheets or a book's includes may be nested.
pub const INCLUDE_DEPTH: usize = 32;
/// How many files one page of a book may include. A few that include one another could stand for
/// millions.
pub const INCLUDES_A_PAGE: usize = 2000;
/// How deep embedded sources may be nested. A deeper one becomes a link.
pub const EMBED_DEPTH: usize = 4;

/// How many sources one section may embed inside other embedded ones. Further ones become links.
pub const NESTED_EMBEDS: usize = 200;

/// How deep containers such as `:::tip` may be nested. A deeper one is shown as it stands.
pub const CONTAINER_DEPTH: usize = 16;

/// How many levels the reading order may have. A deeper page stands on the last level.
pub const CONTENTS_DEPTH: usize = 8;

/// How many files and folders `totem bundle` looks at. More mean that it was given the wrong
/// folder.
pub const BUNDLE_FILES: usize = 20_000;
/// The most bytes in a linked file that a bundle holds as a download.
pub const DOWNLOAD_BYTES: u64 = MB as u64;

/// How many sheets one section may import. A few that import one another could stand for millions.
pub const IMPORTS: usize = 1000;
/// The most bytes that the includes of one site may expand to.
pub const INCLUDE_BYTES: usize = 256 * MB;
/// The bytes that each section adds to [`INCLUDE_BYTES`], so that a large site can use parts in
/// every post.
pub const INCLUDE_BYTES_PER_SECTION: usize = 16 << 10;
/// The most bytes in the markup of one section. Offsets into it are 32 bits wide.
pub const SECTION_BYTES: usize = 1024 * MB;
/// The most bytes in one TeX formula.
pub const FORMULA_BYTES: usize = 16 << 10;
/// The most bytes in a picture that is read for its metadata.
pub const PICTURE_BYTES: usize = 256 * MB;
/// The most pixels in a picture that is decoded for smaller copies.
pub const PICTURE_PIXELS: u64 = 100_000_000;
/// How long one `<totem-run>` may take.
pub const SCRIPT_TIME: Duration = Duration::from_secs(30);
/// The most bytes that one `<totem-run>` may print.
pub const SCRIPT_BYTES: usize = 16 * MB;
/// The most bytes in a block of code that is coloured. A larger block is shown plain.
pub const HIGHLIGHT_BYTES: usize = MB;
/// The most bytes in one line of such a block.
pub const HIGHLIGHT_LINE_BYTES: usize = 4 << 10;
