//! The command line's commands and flags. clap shows the doc comments on them as the text of
//! `--help`.

// The help is plain text, in which `<totem-run>` is no HTML and `level[rule]` is no link.
#![allow(rustdoc::invalid_html_tags, rustdoc::broken_intra_doc_links)]

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Makes one HTML file of many pages: a whole website, or a book of any folder of Markdown.
#[derive(Parser)]
#[command(
    name = "totem",
    version,
    after_help = "Examples:
  totem init notes && cd notes   Start a site
  totem new \"Hello\"              Begin a post, as a draft
  totem serve -d --open          Read it in a browser while you write
  totem lint                     Check the site before a commit
  totem build                    Write the site to _site/, ready to upload
  totem bundle docs              Make one file of any folder of Markdown

The manual is manual.html in a release archive, and docs/ in totem's repository."
)]
pub struct Arguments {
    /// Run as if started in DIR
    #[arg(short = 'C', global = true, value_name = "DIR")]
    pub folder: Vec<PathBuf>,
    /// Print only what is wrong, and what was asked for
    #[arg(short, long, global = true)]
    pub quiet: bool,
    #[command(subcommand)]
    pub command: Command,
}

// The commands. The types below have plain comments, since clap would print a doc comment as help.
#[derive(Subcommand)]
pub enum Command {
    /// Build the site into _site/
    #[command(after_help = "Examples:
  totem build                    The site without drafts, ready to upload
  totem build -d -o preview      With drafts, into preview/
  totem build --both             Each section also gets a page of its own
  totem build --inline           One file that holds everything
  totem build --split --strict   A page for each section; fail on any warning")]
    Build(Build),
    /// Make one HTML file of any folder of Markdown, as it is
    #[command(after_help = "Examples:
  totem bundle                   This folder, into a file named after its title
  totem bundle docs -o a.html    The folder docs, into a.html
  totem bundle ~/vault -d        With drafts")]
    Bundle(Bundle),
    /// Report broken links, missing files and other faults
    #[command(after_help = "Examples:
  totem lint                     Exit with 1 if there is any finding
  totem lint --fix               Mend what can be mended, then report the rest
  totem lint --install-hook      Lint before every git commit")]
    Lint(Lint),
    /// Preview the site, and reload the browser on every save
    #[command(after_help = "Examples:
  totem serve -d --open          With drafts, in your browser
  totem serve --port 4000")]
    Serve(Serve),
    /// Create a starter site
    #[command(after_help = "Examples:
  totem init notes               Start a site in the folder notes
  totem init --from old new      Move a site in
  totem init --parts             Write the default header, footer and other parts")]
    Init {
        /// The folder for the site; by default, the current one
        dir: Option<PathBuf>,
        /// Write the default parts that the site lacks into _parts/, for editing
        #[arg(long)]
        parts: bool,
        /// Move a Jekyll, Hugo or Zola site, a book, or a folder of finished pages, into the new
        /// one
        #[arg(long, value_name = "OLD", conflicts_with = "parts")]
        from: Option<PathBuf>,
    },
    /// Create a post with today's date, as a draft
    #[command(after_help = "Examples:
  totem new \"Low Water\"          A post in Markdown
  totem new About --page --html  A page in HTML")]
    New(New),
    /// List the pages and posts, with their ids
    #[command(after_help = "Examples:\n  totem list -d --json | jq -r 'select(.draft) | .path'")]
    List {
        /// Include drafts
        #[arg(short, long)]
        drafts: bool,
        /// Print a JSON object on each line
        #[arg(long)]
        json: bool,
    },
    // This help is no doc comment, because rustdoc would copy the marker into its page as HTML.
    // Readers would not see it there, and `totem lint` would find a pair that is never closed.
    #[command(
        about = "Refresh <!-- fragment:NAME --> pairs in plain HTML files from _parts/ or _fragments/",
        after_help = "Examples:
  totem sync                     Edit the files in place
  totem sync --check             Exit with 1 if any pair is out of date"
    )]
    Sync {
        /// Change nothing, and report the pairs that are out of date
        #[arg(long)]
        check: bool,
        /// Sync again after every change
        #[arg(long)]
        watch: bool,
    },
    /// Print completions for a shell
    #[command(
        after_help = "Examples:\n  totem completions fish > ~/.config/fish/completions/totem.fish"
    )]
    Completions { shell: clap_complete::Shell },
}

// The arguments of `totem build`.
#[derive(Args)]
pub struct Build {
    /// Include drafts
    #[arg(short, long)]
    pub drafts: bool,
    /// Write to DIR
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// The site's address, in place of the `url` setting
    #[arg(long, value_parser = crate::discover::settings::site_url)]
    pub url: Option<String>,
    /// Write the single page, and beside it a page for each section
    #[arg(long, conflicts_with_all = ["split", "inline"])]
    pub both: bool,
    /// Write only a page for each section
    #[arg(long, conflicts_with = "inline")]
    pub split: bool,
    /// Put styles, fonts, scripts and pictures inside index.html
    #[arg(long)]
    pub inline: bool,
    /// Fail on any warning
    #[arg(long)]
    pub strict: bool,
    /// Build again after every change
    #[arg(long)]
    pub watch: bool,
    /// Overwrite files in the output that totem did not write
    #[arg(long)]
    pub force: bool,
    /// Let <totem-run> run commands
    #[arg(long)]
    pub allow_run: bool,
}

// The arguments of `totem bundle`.
#[derive(Args)]
pub struct Bundle {
    /// A folder of Markdown or the project around it, a totem site, or finished pages; by default,
    /// here
    pub dir: Option<PathBuf>,
    /// Write to FILE
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Include drafts
    #[arg(short, long)]
    pub drafts: bool,
    /// Fail on any warning
    #[arg(long)]
    pub strict: bool,
    /// Overwrite a file that totem did not write
    #[arg(long)]
    pub force: bool,
    /// Bundle again after every change
    #[arg(long)]
    pub watch: bool,
}

// The arguments of `totem lint`.
#[derive(Args)]
pub struct Lint {
    /// Include drafts
    #[arg(short, long)]
    pub drafts: bool,
    /// Edit the sources: mark links to other sites, and rewrite simple template tags
    #[arg(long)]
    pub fix: bool,
    /// How findings are printed
    #[arg(long, value_enum, default_value_t = Format::Human)]
    pub format: Format,
    /// Install a git pre-commit hook that runs `totem lint`
    #[arg(long, conflicts_with = "fix")]
    pub install_hook: bool,
}

// The values of `totem lint --format`.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// With the source line and a remedy
    Human,
    /// path:line:col: level[rule]: message
    Short,
    /// A JSON object on each line
    Json,
    /// Annotations for GitHub Actions
    Github,
}

// The arguments of `totem serve`.
#[derive(Args)]
pub struct Serve {
    /// Include drafts
    #[arg(short, long)]
    pub drafts: bool,
    /// Serve a page for each section beside the single page
    #[arg(long)]
    pub both: bool,
    /// Listen on this port; by default, the first free one from 8000
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
    /// Open the site in your browser
    #[arg(long)]
    pub open: bool,
    /// Let <totem-run> run commands
    #[arg(long)]
    pub allow_run: bool,
}

// The arguments of `totem new`.
#[derive(Args)]
pub struct New {
    /// The title of the post or page
    #[arg(value_parser = title)]
    pub title: String,
    /// Create a page, not a post
    #[arg(long)]
    pub page: bool,
    /// Write HTML, not Markdown
    #[arg(long)]
    pub html: bool,
}

/// Puts the title of a new source on one line, and refuses an empty one.
fn title(text: &str) -> Result<String, &'static str> {
    let title = crate::text::one_line(text);
    if title.is_empty() { Err("it is empty") } else { Ok(title) }
}
