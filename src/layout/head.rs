//! The header, with what totem adds to its `<head>`, and the footer.

use std::collections::BTreeSet;

use super::page::{Form, Page, spell_url};
use crate::model::id::FileId;
use crate::model::links::{Owner, Target};
use crate::model::markup::{Cursor, Role, Syntax};
use crate::names::{ATOM, RSS};
use crate::text::{escape, url};

impl Page<'_> {
    /// `own` is what this page adds to the head, and `shown` the sections that it holds.
    pub fn header(&mut self, own: &str, shown: impl Iterator<Item = Owner>) {
        let (cx, compiled) = (self.site.cx, self.site.linked.compiled);
        self.markup(None, Cursor::default()..compiled.frame.head_end);
        if cx.options.drafts {
            self.push(&["<meta name=\"robots\" content=\"noindex\">\n"]);
        }
        self.push(&[own]);
        self.feed_link(RSS, "rss");
        if cx.settings.url.is_some() {
            self.feed_link(ATOM, "atom");
        }
        let part_files: BTreeSet<&FileId> =
            shown.chain([None]).flat_map(|owner| &compiled.markup(owner).part_files).collect();
        part_files.into_iter().for_each(|file| self.part_file(*file));
        self.markup(None, compiled.frame.head_end..compiled.frame.middle);
    }

    pub fn footer(&mut self) {
        let frame = &self.site.linked.compiled.frame;
        self.markup(None, frame.middle..frame.markup.end());
    }

    fn feed_link(&mut self, path: &'static str, kind: &str) {
        let linked = self.site.linked;
        if !linked.frame.targets[..linked.compiled.frame.head_end.slot]
            .contains(&Target::Output(path))
        {
            let (title, href) = (
                escape::attribute(self.site.name),
                spell_url(&self.path_url(path), Syntax::Attribute),
            );
            self.out += &format!(
                "<link rel=\"alternate\" type=\"application/{kind}+xml\" title=\"{title}\" href=\"{href}\">\n"
            );
        }
    }

    fn part_file(&mut self, file: FileId) {
        let href = |role: Role| spell_url(&self.file_url(file, role), Syntax::Attribute);
        let element = match self.form {
            _ if url::has_extension(&self.site.cx.sources[file].key, &["js"]) => {
                format!("<script src=\"{}\" defer></script>", href(Role::Resource))
            }
            Form::Inline(embedder) => {
                embedder.style_element(&Target::File(file, "".into()), "").unwrap_or_default()
            }
            _ => format!("<link rel=\"stylesheet\" href=\"{}\">", href(Role::Stylesheet)),
        };
        self.push(&[&element, "\n"]);
    }
}
