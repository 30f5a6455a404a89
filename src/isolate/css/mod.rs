//! Confines a source's CSS to its section.
//!
//! While linking, `cascade` lists a section's sheets, `outline` reads what each defines, and
//! `assign` and `aliases` settle the keys and the new names. While laying out, `confine` writes
//! each sheet anew, through `selector` for its selectors and `names` for its declarations.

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
