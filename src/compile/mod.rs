//! Stage 4: expands each section's templates, in parallel, into balanced markup with slots.

mod elements;
mod expand;
mod frame;
mod generated;
mod parts;
mod references;
mod script;
mod tag;
mod values;
mod writer;

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use rayon::prelude::*;

use crate::model::catalog::Catalog;
use crate::model::compiled::Compiled;
use crate::model::context::Context;
use crate::model::template::Template;
use expand::Expander;
use parts::Parts;

/// What the expansions of all sections share.
struct Shared<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    parts: Parts,
    /// The content of the sections that another section may show.
    kept: Vec<Option<Template>>,
    /// The bytes that includes have expanded to.
    included: AtomicUsize,
}

pub fn site(cx: Context, catalog: &Catalog, mut contents: Vec<Option<Template>>) -> Compiled {
    let parts = Parts::new(cx);
    // Every other template is dropped as soon as it is expanded, which halves the peak of memory.
    let keeps_all = parts.list_shows_content(cx);
    let kept = contents
        .iter_mut()
        .enumerate()
        .map(|(index, content)| content.take_if(|_| keeps_all || index == catalog.posts.start));
    let shared = Shared { cx, catalog, parts, kept: kept.collect(), included: AtomicUsize::new(0) };
    let bar = cx.options.progress.sections("Compiling", contents.len());
    let expand = |(index, content): (usize, Option<Template>)| {
        bar.inc(1);
        Arc::new(Expander::new(&shared, index, content.as_ref()).section())
    };
    // Small jobs, since one section with a long list may cost as much as thousands of posts.
    let sections = contents.into_par_iter().enumerate().with_max_len(64).map(expand).collect();
    Compiled { frame: frame::compile(&shared), sections }
}
