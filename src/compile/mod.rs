//! Expands each section's templates into balanced markup, with a slot for each id and reference.
//!
//! [`expand`] walks a template, fills in its placeholders, and hands each tag to a builder. There
//! are three builders: [`section`] for a page or post, [`frame`] for the header and footer, and
//! [`verbatim`] for a finished page that stays as it was written. All write through a
//! [`writer::Writer`], which closes the elements that the first two leave open. The sections are
//! compiled in parallel.

mod cell_url;
mod chapter;
mod command;
mod contents;
mod cover;
mod document;
mod elements;
mod embed;
mod expand;
mod frame;
mod gallery;
mod generated;
mod indexing;
mod job;
mod lists;
mod meaning;
mod parts;
mod references;
mod scope;
mod section;
mod styles_and_scripts;
mod tag;
mod untitled;
mod values;
mod verbatim;
mod writer;

use std::cmp::Reverse;
use std::sync::Arc;

use job::Shared;
use rayon::prelude::*;

use crate::model::catalog::{Catalog, HOME};
use crate::model::compiled::Compiled;
use crate::model::context::Context;
use crate::model::id::SectionId;
use crate::model::markup::Markup;
use crate::model::template::Templates;

/// A post counts as long if it has more than a hundredth of the text of all posts.
const LONG_POST_SHARE: usize = 100;

/// Compiles every section of the catalog, and the frame around them.
pub fn site(cx: Context, catalog: &Catalog, templates: &dyn Templates) -> Compiled {
    let shared = Shared::new(cx, catalog, templates);
    let bar = cx.options.progress.sections("Compiling", catalog.sections.len());
    let compile = |id: SectionId| {
        bar.inc(1);
        let is_only_verbatim = catalog[id].is_verbatim && !cx.settings.layout.has_stack();
        let compile = if is_only_verbatim { verbatim::compile } else { section::compile };
        (id, Arc::new(compile(&shared, id)))
    };
    // Posts come first. A list needs their descriptions, and would otherwise parse them all on one
    // core.
    let (mut posts, others): (Vec<SectionId>, Vec<SectionId>) =
        catalog.sections.ids().partition(|id| catalog.is_post(*id));
    put_long_posts_first(&mut posts, templates);
    // The last eighth of the posts is held back, to keep the other cores busy while a list is
    // written. In a large site those are the oldest, which the list reaches last.
    let (first, last) = posts.split_at(posts.len() - posts.len() / 8);
    // Each section is a job of its own, since one post with much code may cost as much as hundreds
    // of others.
    let each = |ids: &[SectionId]| {
        ids.par_iter().copied().with_max_len(1).map(compile).collect::<Vec<_>>()
    };
    let mut sections: Vec<(SectionId, Arc<Markup>)> = each(first);
    let (others, last) = rayon::join(|| each(&others), || each(last));
    sections.extend(others.into_iter().chain(last));
    sections.sort_unstable_by_key(|(id, _)| *id);
    let described: Vec<SectionId> = if cx.settings.layout.has_own_pages() {
        catalog.sections.ids().collect()
    } else {
        [&[HOME], catalog.find("404").as_slice(), catalog.feed_posts(cx.settings)].concat()
    };
    let descriptions =
        described.into_iter().map(|id| (id, templates.digest(id).description.clone()));
    // With `--both`, a finished page is compiled a second time, as it was written. Home is skipped,
    // since it is only in the stack.
    let mut twice: Vec<SectionId> = catalog.sections.ids().skip(1).collect();
    twice.retain(|id| catalog[*id].is_verbatim && cx.settings.layout.has_stack());
    let verbatim: Vec<(SectionId, Arc<Markup>)> =
        twice.into_par_iter().map(|id| (id, verbatim::compile(&shared, id).into())).collect();
    Compiled {
        sections: sections.into_iter().map(|(_, markup)| markup).collect(),
        frames: frame::compile(&shared).into(),
        verbatim: verbatim.into_iter().collect(),
        descriptions: Arc::new(descriptions.collect()),
        repeats: shared.into_repeats(),
    }
}

/// Moves the long posts to the front, since one that is begun last would leave the other cores
/// idle. The rest keep their order.
fn put_long_posts_first(posts: &mut [SectionId], templates: &dyn Templates) {
    let total: usize = posts.iter().map(|post| templates.source_length(*post)).sum();
    let usual = total / LONG_POST_SHARE;
    posts.sort_by_key(|post| Reverse(templates.source_length(*post).max(usual)));
}
