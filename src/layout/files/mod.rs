//! The output files that are no documents, and the check that all files can exist side by side.

pub mod assets;
pub mod clash;
