//! The driver, which runs the stages in their order.

use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::cache::Cache;
use crate::diagnostic::{Diagnostic, Sink};
use crate::discover::folder::project::Project;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::links::Linkings;
use crate::model::output::Output;
use crate::model::source::SourceList;
use crate::options::{Bundled, Options};
use crate::{compile, discover, disk, fragments, layout, link, parse, picture};

/// The threads that run the stages. Their call stacks have room for the deepest formula and the
/// longest chain of parts.
static WORKERS: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().stack_size(32 << 20).build().ok());

/// Builds a site in memory. Nothing is written, but for `.totem-cache/`.
pub fn build(options: &Options) -> Output {
    let (output, diagnostics) = run(options, stages);
    finish(output, diagnostics)
}

/// Builds a folder that is no site. The paths in the result count from the top of its repository.
pub fn folder(project: &Project, options: &Options) -> Output {
    let root = project.repository.top.clone();
    let options = &Options { root, bundle: Some(Bundled::Folder), ..options.clone() };
    on_workers(|| {
        let mut sink = Sink::default();
        let output = discover::folder::read(project, options, &mut sink).map(|book| {
            let (settings, sources, source_list) = book.into_site(options, &sink);
            let cache = &Cache::none();
            stages(
                Context { options, settings: &settings, sources: &sources, cache, sink: &sink },
                source_list,
            )
        });
        finish(output, disk::diagnostics(&options.root, sink))
    })
}

/// Runs the stages that follow discovery.
fn stages(cx: Context, source_list: SourceList) -> Output {
    let (catalog, unparsed) = parse::catalog(cx, source_list);
    let compiled = compile::site(cx, &catalog, &unparsed.templates(cx, &catalog));
    // Ids, styles and scripts are isolated differently in the stack and on own pages, so a site
    // that has both is linked twice.
    let for_own_pages = compiled.for_own_pages();
    let layout = cx.settings.layout;
    let linked = Linkings {
        stack: layout.has_stack().then(|| link::site(cx, DocumentKind::Stack, &catalog, &compiled)),
        own_pages: layout
            .has_own_pages()
            .then(|| link::site(cx, DocumentKind::OwnPage, &catalog, &for_own_pages)),
    };
    link::report(cx, &linked);
    let pictures = picture::examine(cx, &linked);
    let output = layout::site(cx, &linked, &pictures);
    Output { notes: cx.sink.take_notes(), ..output }
}

/// Joins the output to its diagnostics, and empties it if any of them is an error.
fn finish(output: Option<Output>, diagnostics: Vec<Diagnostic>) -> Output {
    let mut output = Output { diagnostics, ..output.unwrap_or_default() };
    if output.failed() {
        output.files.clear();
        output.notes.clear();
    }
    output
}

/// Reads the settings, finds the files, and runs `stages` on them, unless the folder is no site.
pub fn run<T: Send>(
    options: &Options,
    stages: impl FnOnce(Context, SourceList) -> T + Send,
) -> (Option<T>, Vec<Diagnostic>) {
    let mut sink = Sink::default();
    let result = sink.ok(discover::require_site(&options.root)).and_then(|()| {
        let settings = discover::settings::load(options, &mut sink);
        sink.ok(discover::output::check(&options.root, &settings.output))?;
        let settings = &settings;
        let sink = &sink;
        let work = || {
            let (sources, source_list) = discover::site(options, settings, sink);
            let cache = cache(options);
            let result = stages(
                Context { options, settings, sources: &sources, cache: &cache, sink },
                source_list,
            );
            if !options.check_only {
                cache.prune();
            }
            result
        };
        Some(on_workers(work))
    });
    if options.check_only && result.is_some() {
        fragments::warn_of_plain_files(&options.root, &sink);
    }
    (result, on_workers(|| disk::diagnostics(&options.root, sink)))
}

fn cache(options: &Options) -> Cache {
    if options.bundle.is_some() {
        Cache::none()
    } else if options.check_only {
        Cache::read_only(&options.root)
    } else {
        Cache::new(&options.root)
    }
}

/// Runs parallel work on totem's own threads, so that it starts no second pool.
fn on_workers<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match &*WORKERS {
        Some(workers) => workers.install(work),
        None => work(),
    }
}
