//! Embeds pictures, stylesheets, fonts and scripts in the single page, for `--inline`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::diagnostic::{Finding, Place, Rule};
use crate::layout::site::Site;
use crate::limits::{DOWNLOAD_BYTES, INCLUDE_BYTES, INCLUDE_DEPTH, MB};
use crate::model::compiled::Owner;
use crate::model::id::FileId;
use crate::model::links::Target;
use crate::model::markup::{Role, SlotKind};
use crate::model::output::Summary;
use crate::model::pictures::Purpose;
use crate::model::stylesheet;
use crate::syntax::css;
use crate::text::{media_type, size, url};

/// The bytes that each import counts for besides its text, so that a flood of tiny imports reaches
/// the limit quickly.
const IMPORT_OVERHEAD: usize = 16 << 10;

/// Turns files into `data:` URLs and `<style>` elements, and keeps a list of what it cannot embed.
pub struct Embedder<'a> {
    site: &'a Site<'a>,
    /// The pictures that are shown more than once. Each is stored only once, in a CSS rule.
    shared: BTreeSet<FileId>,
    /// The addresses that the page still fetches or links to.
    outside: Mutex<BTreeSet<String>>,
    /// The bytes that each file has taken in the page so far.
    inside: Mutex<BTreeMap<FileId, u64>>,
}

impl<'a> Embedder<'a> {
    /// Counts how often each picture is shown, to decide which ones to share.
    pub fn new(site: &'a Site<'a>) -> Self {
        let mut uses: BTreeMap<FileId, usize> = BTreeMap::new();
        for owner in site.linked.compiled.owners() {
            let links = &site.linked.links[owner];
            // A repeated list is held once but stands in the page many times, and so do its
            // pictures.
            let weight = if matches!(owner, Owner::Repeat(_)) { 2 } else { 1 };
            let shown = site.linked.slots(owner).filter_map(|pair| match pair {
                (slot, Target::File(file, suffix))
                    if matches!(
                        slot.kind,
                        SlotKind::Url(Role::Picture, _) | SlotKind::Thumbnail(_)
                    ) && !suffix.contains('#') =>
                {
                    Some(*file)
                }
                _ => None,
            });
            shown
                .chain(links.lightboxes.iter().map(|lightbox| lightbox.file))
                .for_each(|file| *uses.entry(file).or_default() += weight);
        }
        let shared =
            uses.into_iter().filter(|(_, count)| *count > 1).map(|(file, _)| file).collect();
        // A script asks for these files by their paths, so a `data:` URL cannot take their place.
        let outside = site
            .linked
            .script_files
            .iter()
            .map(|(file, _)| site.cx.sources[*file].output_path().to_string());
        Self { site, shared, outside: Mutex::new(outside.collect()), inside: Mutex::default() }
    }

    /// Tells the build's summary what the page holds, and what it still fetches or links to.
    pub fn report(self, summary: &mut Summary) {
        let Site { cx, linked, .. } = self.site;
        let mut inside = self.inside.into_inner().expect("no holder panics");
        for (section, markup) in linked.compiled.sections.entries() {
            inside
                .extend(linked.catalog[section].file.map(|file| (file, markup.text.len() as u64)));
        }
        summary.title = self.site.name.into();
        summary.inside = inside
            .into_iter()
            .map(|(file, bytes)| (cx.sources[file].path.clone(), bytes))
            .collect();
        summary.outside =
            self.outside.into_inner().expect("no holder panics").into_iter().collect();
    }

    fn count_inside(&self, file: FileId, url: String) -> String {
        *self.inside.lock().expect("no holder panics").entry(file).or_default() += url.len() as u64;
        url
    }

    /// Whether the page holds this file for a link to it, as a bundle does with a small one.
    pub fn holds_as_download(&self, file: FileId) -> bool {
        let cx = self.site.cx;
        cx.options.bundle.is_some() && cx.sources.size(file) <= DOWNLOAD_BYTES
    }

    /// Records an address that the page still fetches or links to.
    pub fn leave_outside(&self, address: &str) {
        self.outside.lock().expect("no holder panics").insert(address.into());
    }

    /// Returns a `data:` URL for a reference that the page needs in order to be shown. Any other
    /// gives `None`.
    pub fn embed(&self, target: &Target, role: Role, address: &str) -> Option<String> {
        let is_needed = matches!(
            role,
            Role::Picture | Role::Fallback | Role::Resource | Role::Stylesheet | Role::Script
        );
        match target {
            Target::File(file, suffix)
                if role == Role::Picture && self.shared.contains(file) && !suffix.contains('#') =>
            {
                return Some(self.stand_in(*file));
            }
            Target::File(file, suffix) if role == Role::Picture && !suffix.contains('#') => {
                return self.picture(*file);
            }
            Target::File(file, suffix) if is_needed || self.holds_as_download(*file) => {
                return self.site.cx.sink.ok(self.data_url(*file, suffix, &mut Imports::default()));
            }
            Target::File(file, _) if self.site.cx.options.bundle.is_some() => {
                let sources = self.site.cx.sources;
                self.leave_outside(&format!(
                    "{} ({})",
                    sources[*file].path,
                    size(sources.size(*file))
                ))
            }
            Target::File(file, _) => {
                self.leave_outside(self.site.cx.sources[*file].output_path().as_str())
            }
            Target::Rewritten(file) => {
                return Some(format!(
                    "data:text/javascript;charset=utf-8;base64,{}",
                    STANDARD.encode(&self.site.linked.rewritten[file])
                ));
            }
            Target::Output(path) => self.leave_outside(path.as_str()),
            Target::AsWritten
                if (is_needed || matches!(role, Role::Download | Role::Iframe))
                    && url::is_absolute(address) =>
            {
                self.leave_outside(address)
            }
            _ => {}
        }
        None
    }

    /// Returns a `data:` URL with the picture's smaller copy, or with the original if it has no
    /// copy.
    fn picture(&self, file: FileId) -> Option<String> {
        let copy = self
            .site
            .pictures
            .widest(file, Purpose::Page)
            .and_then(|copy| (copy.content.make)().ok());
        let copy = copy.map(|bytes| format!("data:image/webp;base64,{}", STANDARD.encode(bytes)));
        copy.map(|url| self.count_inside(file, url))
            .or_else(|| self.site.cx.sink.ok(self.data_url(file, "", &mut Imports::default())))
    }

    /// Returns a `data:` URL for an empty SVG of the picture's size. The rule from
    /// [`Self::shared_pictures`] recognises that URL, and paints the real picture over it.
    fn stand_in(&self, file: FileId) -> String {
        let (width, height) = self.site.pictures.sizes.get(&file).copied().unwrap_or((300, 150));
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" id=\"{}\" width=\"{width}\" height=\"{height}\"/>",
            self.name(file)
        );
        format!("data:image/svg+xml,{}", url::encode_written(&svg))
    }

    /// Returns a name for a shared picture. It is a hash of the path, which needs no escaping in
    /// SVG, a URL or CSS.
    fn name(&self, file: FileId) -> String {
        format!(
            "picture-{}",
            &blake3::hash(self.site.cx.sources[file].key.as_bytes()).to_hex()[..16]
        )
    }

    /// Returns the CSS rules that hold the pictures which are shown more than once.
    pub fn shared_pictures(&self) -> String {
        let rule = |file: &FileId| {
            Some(format!(
                "\nimg[src*={}]{{content:url({})}}",
                self.name(*file),
                self.picture(*file)?
            ))
        };
        self.shared.iter().filter_map(rule).collect()
    }

    /// Returns the `<style>` element that takes the place of a `<link>` to `target`.
    pub fn style_element(&self, target: &Target, media: &str) -> Option<String> {
        let Target::File(file, _) = target else { return None };
        let css = css::in_element(
            &self.site.cx.sink.ok(self.stylesheet(*file, &mut Imports::default()))?,
        );
        let media = if media.is_empty() {
            String::new()
        } else {
            format!(" media=\"{}\"", media.replace('"', "&quot;"))
        };
        Some(format!("<style{media}>{css}</style>"))
    }

    fn data_url(
        &self,
        file: FileId,
        suffix: &str,
        imports: &mut Imports,
    ) -> Result<String, Finding> {
        let sources = self.site.cx.sources;
        let fragment = suffix.find('#').map_or("", |start| &suffix[start..]);
        if url::has_extension(&sources[file].key, &["css"]) {
            // CSS is not coded as base64, which would grow by a third with every level of imports.
            return Ok(format!(
                "data:text/css;charset=utf-8,{}",
                url::encode_fragment(&self.stylesheet(file, imports)?)
            ));
        }
        let bytes = match self.site.pictures.stripped.get(&file) {
            Some(stripped) => {
                stripped.as_ref().and_then(|stripped| (stripped.make)().ok()).unwrap_or_default()
            }
            None => sources.bytes(file)?,
        };
        let mut address =
            format!("data:{};base64,", media_type(&sources[file].key).replace(' ', ""));
        STANDARD.encode_string(bytes, &mut address);
        Ok(self.count_inside(file, address + fragment))
    }

    /// Returns the text of a CSS file, with every file that it refers to embedded.
    fn stylesheet(&self, file: FileId, imports: &mut Imports) -> Result<String, Finding> {
        let cx = self.site.cx;
        let place = || Place::file(&self.site.cx.sources[file].path);
        if imports.chain.contains(&file) {
            // This sheet imports itself. A browser passes over such an import too.
            return Ok(String::new());
        }
        let sheet = stylesheet::read(cx, file)?;
        imports.chain.push(file);
        imports.bytes += sheet.text.len() + IMPORT_OVERHEAD;
        if imports.chain.len() > INCLUDE_DEPTH || imports.bytes > INCLUDE_BYTES {
            let message = format!(
                "imports nest past {INCLUDE_DEPTH} levels, or expand past {} MB",
                INCLUDE_BYTES / MB
            );
            return Err(place().error(Rule::Limit, message, "import fewer stylesheets"));
        }
        let css = sheet.with_urls(|address, found| match found {
            Some(found) => self.data_url(found, url::split_suffix(address).1, imports).map(Some),
            None => {
                self.leave_outside(address);
                Ok(None)
            }
        });
        imports.chain.pop();
        css
    }
}

/// The state of one stylesheet's imports, by which circles and floods of them are stopped.
#[derive(Default)]
struct Imports {
    /// The stylesheets that are being embedded, outermost first.
    chain: Vec<FileId>,
    /// How many bytes they have come to so far.
    bytes: usize,
}
