//! A `<section>`: its markup, its lightboxes, and the ids that it once had.

use super::page::{Form, Page, size_attributes, spell_url};
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::links::Lightbox;
use crate::model::markup::{Role, Syntax};
use crate::text::{escape, url};

/// One transparent pixel.
const STUB: &str =
    "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==";

impl Page<'_> {
    /// Writes the section around what `content` writes.
    pub fn section(&mut self, index: SectionId, content: impl FnOnce(&mut Self)) {
        let (section, links) =
            (&self.site.linked.catalog[index], &self.site.linked.links[Owner::Section(index)]);
        self.push(&["<section id=\"", &escape::attribute(&section.id), "\""]);
        let class = [section.class.as_str(), if section.draft { " draft" } else { "" }].concat();
        if !class.is_empty() {
            self.push(&[" class=\"", &escape::attribute(class.trim_start()), "\""]);
        }
        self.push(&[">", if section.draft { "<p class=\"draft-mark\">Draft</p>\n" } else { "" }]);
        content(self);
        for lightbox in &links.lightboxes {
            let return_id = lightbox.return_id.as_ref().or(links.return_id.as_ref());
            self.lightbox(lightbox, return_id.map_or(&section.id, |id| id), &links.lightboxes);
        }
        if let Some(id) = &links.return_id {
            self.push(&[
                "<span id=\"",
                &escape::attribute(&**id),
                "\" class=\"lightbox-return\"></span>",
            ]);
        }
        if !matches!(self.form, Form::Split { .. }) {
            for old in section.old_ids() {
                // An id cannot hold a space, but a browser also tries the fragment as it is encoded.
                let id = if old.contains(' ') { url::encode_as_browser(old) } else { old.into() };
                self.push(&["<span id=\"", &escape::attribute(id), "\" class=\"alias\"></span>"]);
            }
        }
        self.push(&["</section>\n"]);
    }

    fn lightbox(&mut self, lightbox: &Lightbox, return_id: &str, all: &[Lightbox]) {
        let link =
            |id: &str| spell_url(&["#", &url::encode_fragment(id)].concat(), Syntax::Attribute);
        let address = self.file_url(lightbox.file, Role::Picture);
        let label = escape::attribute(self.site.cx.sources[lightbox.file].label());
        let alt = if lightbox.alt.is_empty() { &*label } else { &lightbox.alt };
        let size = self
            .site
            .pictures
            .sizes
            .get(&lightbox.file)
            .copied()
            .map(size_attributes)
            .unwrap_or_default();
        let image = format!(
            "<img src=\"{}\" alt=\"{alt}\" loading=\"lazy\"{size}",
            spell_url(&address, Syntax::Attribute)
        );

        self.push(&[
            "\n<a id=\"",
            &escape::attribute(&*lightbox.id),
            "\" class=\"lightbox\" href=\"",
            &link(return_id),
            "\" title=\"Close\">",
        ]);
        if matches!(self.form, Form::Inline(_)) {
            self.push(&[&image, "></a>"]);
        } else {
            // With scripting off, browsers ignore `loading`. They do not fetch the CSS of what is hidden.
            self.push(&[
                "<picture><source media=\"(scripting: none)\" srcset=\"",
                STUB,
                "\">",
                &image,
            ]);
            self.push(&[
                " style=\"content: url(",
                &spell_url(&address, Syntax::StyleAttribute),
                ")\"></picture></a>",
            ]);
        }
        for (neighbour, class, label, sign) in
            [(lightbox.previous, "prev", "Previous", "‹"), (lightbox.next, "next", "Next", "›")]
        {
            if let Some(neighbour) = neighbour {
                let href = link(&all[neighbour].id);
                self.out += &format!(
                    "<a class=\"lightbox-{class}\" href=\"{href}\" rel=\"{class}\" aria-label=\"{label} picture\">{sign}</a>"
                );
            }
        }
    }
}
