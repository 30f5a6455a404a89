//! Confines a source's CSS to its section.
//!
//! While the site is linked, `cascade` lists a section's sheets, `outline` reads what each defines,
//! `assign` gives each sheet its key, and `renames` chooses new names for fonts and animations.
//! While it is laid out, `confine` writes each sheet anew. That uses `selector` for the selectors
//! and `names` for the declarations.

pub mod assign;
mod cascade;
pub mod compound;
pub mod confine;
pub mod names;
pub mod outline;
pub mod quirks;
pub mod remote;
mod renames;
pub mod selector;
