//! Writes what the stack and the own pages have in common: the head, the frame, a `<section>` with
//! its lightboxes, and totem's own CSS.

pub mod description;
pub mod head;
pub mod indexing;
mod lightbox;
pub mod one_section;
pub mod pagination;
mod root;
mod routing;
pub mod section;
pub mod sheet_files;
pub mod styles;
