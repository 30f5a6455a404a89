//! What a build knows of the conventions of other tools, such as Jekyll, Hugo, Zola and Obsidian.
//!
//! People bring their files from those tools, and totem reads them as they are. Everything here is
//! a fact about another tool: how it names a key, a file or an address, or how it writes a template
//! tag. The stages ask this module, and name no other tool themselves.
//!
//! Two kinds of knowledge lie elsewhere. Markdown syntax that totem has adopted, such as callouts
//! and wikilinks, is parsed with the rest in `parse::markdown`. And what only `init --from` needs,
//! such as a blog generator's settings and folders, is in `import`.

pub mod addresses;
pub mod category;
pub mod fence;
pub mod file_names;
pub mod hero;
pub mod include;
pub mod indexing;
pub mod keys;
pub mod list_source;
pub mod permalink;
pub mod privacy;
pub mod references;
pub mod template_tag;
pub mod tools;
