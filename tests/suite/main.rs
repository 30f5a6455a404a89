//! The product as its users meet it: a module for each feature, and a tiny site for each case.

mod driver;

mod alone;
mod blog;
mod book;
mod bundle;
mod bundle_order;
mod bundle_privacy;
mod bundle_writing;
mod choosing;
mod code;
mod colours;
mod commands;
mod comments;
mod components;
mod containers;
mod contents;
mod data_files;
mod data_lists;
mod dates;
mod dialects;
mod drafts;
mod example;
mod feeds;
mod fences;
mod files;
mod fix;
mod frame;
mod front_matter;
mod generators;
mod ids;
mod images;
mod import;
mod includes;
mod inline;
mod isolation;
mod jekyll;
mod languages;
mod layers;
mod limits;
mod links;
mod lint;
mod liquid;
mod lists;
mod markdown;
mod metadata;
mod moving;
mod notes;
mod old_output;
mod order;
mod output;
mod own_pages;
mod parts;
mod photographs;
mod placeholders;
mod privacy;
mod properties;
mod reading;
mod reference;
mod released;
mod saved_files;
mod sections;
mod serve;
mod site_css;
mod sorting;
mod split;
mod summary;
mod sync;
mod systems;

// These run lines of a Unix shell.
#[cfg(unix)]
mod hook;
mod mishaps;
#[cfg(unix)]
mod scripts;
