//! totem stacks pages and posts into one HTML file that works as a whole website.
//!
//! It is a compiler and a linker. Data flows one way, through a module for each stage:
//!
//! 1. `discover` lists the files, reads their front matter, and keeps drafts out of a release.
//! 2. `parse` draws up the catalog of sections, and tokenises each source when it is asked for.
//! 3. `compile` fills in placeholders and parts, giving markup with a slot for each reference.
//! 4. `link` makes ids unique, and resolves every reference.
//! 5. `picture` measures the pictures, and makes their smaller copies.
//! 6. `layout` turns the linked site into files: one page or many, and the feeds.
//!
//! No stage uses another. `build` runs them in this order, and they hand on the types in `model`.
//!
//! ```no_run
//! let output = totem::build(&totem::Options::new("my-site"));
//! for fault in &output.diagnostics {
//!     println!("{fault}");
//! }
//! for file in &output.files {
//!     println!("{} has {} bytes", file.path(), file.bytes()?.len());
//! }
//! # Ok::<(), std::io::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

// The commands.
mod cli;
mod fix;
mod import;
mod serve;
mod write;

// The driver, which runs the stages in order.
mod build;

// The stages.
mod compile;
mod discover;
mod layout;
mod link;
mod parse;
mod picture;

// The work that several stages share.
mod isolate;

// The types that the stages hand on.
mod model;

// The base, which knows nothing of the stages.
mod cache;
mod conventions;
mod diagnostic;
mod disk;
mod fragments;
mod front_matter;
mod highlight;
mod includes;
mod limits;
mod names;
mod options;
mod progress;
mod read;
mod repository;
mod staging;
mod stamp;
mod syntax;
mod text;
mod theme;

#[cfg(any(test, fuzzing))]
pub mod fuzz;

pub use build::build;
/// The `totem` command. It is public only so that the binary can call it.
#[doc(hidden)]
pub use cli::main;
pub use diagnostic::{Diagnostic, Level};
pub use model::output::{File, Output};
pub use options::{Layout, Options};
