//! The types that the stages hand to one another. Nothing here runs a stage.

pub mod catalog;
pub mod compiled;
pub mod context;
pub mod document;
pub mod file;
pub mod id;
pub mod length;
pub mod links;
mod lookup;
pub mod markup;
pub mod order;
pub mod output;
pub mod output_path;
pub mod own_pages;
pub mod pictures;
pub mod section;
pub mod settings;
pub mod sheet;
pub mod source;
pub mod source_map;
pub mod sources;
pub mod style_scope;
pub mod stylesheet;
pub mod template;
