//! The placeholders that stand for markup: lists, menus, tags and galleries.

use super::expand::{Expander, Scope, Step};
use crate::diagnostic::Rule;
use crate::model::catalog::HOME;
use crate::model::context::Spot;
use crate::model::markup::SlotKind;
use crate::model::section::{Section, SectionId, SectionKind};
use crate::syntax::Span;
use crate::text::escape;

#[derive(Clone, Copy, PartialEq)]
pub enum Generated {
    Content,
    PartContent,
    Tags,
    Previous,
    Next,
    Gallery,
    PostList,
    LatestPost,
    Menu,
}

impl Generated {
    /// The ends of those names that begin with `POST_` or `PAGE_`, and have no text value.
    pub const KEYS: [&str; 4] = ["CONTENT", "PREV", "NEXT", "GALLERY"];

    pub fn named(name: &str, scope: &Scope) -> Option<Self> {
        Some(match (name, Section::key(name)) {
            (_, Some("CONTENT")) => Self::Content,
            (_, Some("TAGS")) => Self::Tags,
            (_, Some("PREV")) => Self::Previous,
            (_, Some("NEXT")) => Self::Next,
            (_, Some("GALLERY")) => Self::Gallery,
            ("PART_CONTENT", _) if scope.call.is_some() => Self::PartContent,
            ("BLOG_POST_LIST", _) => Self::PostList,
            ("BLOG_LATEST_POST", _) => Self::LatestPost,
            ("SITE_MENU", _) => Self::Menu,
            _ => return None,
        })
    }
}

impl Expander<'_> {
    pub fn is_empty(&self, scope: &Scope, generated: Generated) -> bool {
        let (catalog, section) = (self.shared.catalog, scope.section);
        match generated {
            Generated::Content => false,
            Generated::PartContent => scope.call.is_none_or(|call| {
                call.caller.template.text[call.inner.text.clone()].trim().is_empty()
            }),
            Generated::Tags => catalog[section].tags.is_empty(),
            Generated::Previous => catalog.older(section).is_none(),
            Generated::Next => catalog.newer(section).is_none(),
            Generated::Gallery => catalog.gallery(section).is_empty(),
            Generated::PostList | Generated::LatestPost => catalog.posts.is_empty(),
            Generated::Menu => catalog.menu.is_empty(),
        }
    }

    pub fn generate(
        &mut self,
        scope: &Scope,
        generated: Generated,
        name: &str,
        spot: Spot,
    ) -> Step {
        let (catalog, step) = (self.shared.catalog, || format!("{{{name}}}"));
        let is_links = !matches!(generated, Generated::Content | Generated::PartContent);
        if is_links && !self.is_empty(scope, generated) {
            self.out.make_room_for("a");
        }
        match (generated, scope.call) {
            (Generated::Content, _) => self.nested(&step(), spot, |this| this.content(scope))?,
            (Generated::PartContent, Some(call)) => {
                self.nested(&step(), spot, |this| this.part_content(call, spot))?
            }
            (Generated::PartContent, None) => {}
            (Generated::PostList, _) => self.nested(&step(), spot, |this| this.post_list(scope))?,
            (Generated::LatestPost, _) => self.nested(&step(), spot, Self::latest_post)?,
            (Generated::Tags, _) => self.tags(scope.section),
            (Generated::Previous, _) => self.neighbour(catalog.older(scope.section), "prev"),
            (Generated::Next, _) => self.neighbour(catalog.newer(scope.section), "next"),
            (Generated::Gallery, _) => self.gallery(scope, spot),
            (Generated::Menu, _) => self.menu(),
        }
        Ok(())
    }

    /// What totem adds to a section that it made up, or that a page of the user's stands in for.
    pub fn generated_content(&mut self, scope: &Scope) -> Step {
        let catalog = self.shared.catalog;
        let section = &catalog[scope.section];
        if section.kind == SectionKind::NotFound {
            self.out.push("<p>There is nothing at this address. ");
            self.link_to(HOME, "", "Go to the home page");
            self.out.push(".</p>");
        } else if section.id == "tags" && !catalog.tags.is_empty() {
            self.tag_overview();
        } else if catalog.tags.contains_key(&section.id) && !self.has_listed_posts && !scope.is_copy
        {
            self.post_list(scope)?;
        } else if scope.section == HOME && section.file.is_none() {
            if self.shared.parts["header"].is_built_in() {
                self.out.push("<h1>Posts</h1>\n");
            }
            self.post_list(scope)?;
        }
        Ok(())
    }

    fn link_to(&mut self, section: SectionId, attributes: &str, text: &str) {
        self.out.push("<a href=\"");
        self.out.push_slot("", SlotKind::Section(section));
        self.out.markup.text.extend(["\"", attributes, ">", &escape::text(text), "</a>"]);
    }

    /// An empty element with an id.
    pub fn anchor(&mut self, scope: &Scope, id: &str, attributes: &str, is_private: bool) {
        self.out.push("<span id=\"");
        let start = self.out.len();
        self.out.push(&escape::attribute(id));
        let kind = SlotKind::Id { is_private: is_private || scope.is_copy };
        self.out.add_slot(Span::new(start, self.out.len()), Spot::BUILT_IN, scope.id, kind);
        self.out.markup.text.extend(["\"", attributes, "></span>"]);
    }

    fn neighbour(&mut self, post: Option<SectionId>, relation: &str) {
        if let Some(post) = post {
            self.link_to(post, &format!(" rel=\"{relation}\""), &self.shared.catalog[post].title);
        }
    }

    fn tags(&mut self, section: SectionId) {
        let catalog = self.shared.catalog;
        for (index, name) in catalog[section].tags.iter().enumerate() {
            self.out.push(if index > 0 { " " } else { "" });
            self.link_to(catalog.tag_named(name).section, " class=\"tag\"", name);
        }
    }

    fn tag_overview(&mut self) {
        self.out.make_room_for("a");
        self.out.open("ul", "tag-list");
        for tag in self.shared.catalog.tags.values() {
            self.out.push("\n<li>");
            self.link_to(tag.section, "", &tag.name);
            self.out.push(&format!(" <small>{}</small></li>", tag.members.len()));
        }
        self.out.close("ul");
    }

    /// Opens a list, unless the author has just done so. Returns whether it did.
    fn open_list(&mut self, class: &str) -> bool {
        let is_needed = !matches!(self.out.stack.current(), "ul" | "ol" | "menu");
        if is_needed {
            self.out.open("ul", class);
        }
        is_needed
    }

    fn menu(&mut self) {
        let catalog = self.shared.catalog;
        let is_wrapped = self.open_list("menu");
        for section in &catalog.menu {
            self.out.push("<li><a href=\"");
            self.out.push_slot("", SlotKind::Section(*section));
            self.out.push("\"");
            self.out.push_slot("", SlotKind::Current(*section));
            self.out.push(">");
            self.out.push_escaped(&catalog[*section].title);
            self.out.push("</a></li>\n");
        }
        if is_wrapped {
            self.out.close("ul");
        }
    }

    /// All posts, or in a tag's own content all that carries the tag.
    fn post_list(&mut self, scope: &Scope) -> Step {
        let (catalog, part) = (self.shared.catalog, &self.shared.parts["post-item"]);
        let tag = catalog.tags.get(&catalog[scope.section].id).filter(|_| self.is_in_content);
        let members: Vec<SectionId> =
            tag.map_or_else(|| catalog.posts.clone().collect(), |tag| tag.members.clone());
        let is_paged =
            self.is_in_content && !self.has_listed_posts && !catalog.posts.contains(&self.section);
        self.has_listed_posts |= self.is_in_content;
        let item = part.template(self.cx);
        let is_wrapped = item.leading_tag(&item.body).is_some_and(|(_, tag)| tag.opens("li"))
            && self.open_list("post-list");
        for member in members {
            if is_paged {
                self.out.markup.items.push(self.out.markup.end());
            }
            self.copy(|this| this.part(part, member, true))?;
        }
        let end = self.out.markup.end();
        if is_wrapped {
            self.out.close("ul");
        }
        if is_paged {
            self.out.markup.items.push(end);
            self.out.markup.after_list = self.out.markup.end();
        }
        Ok(())
    }

    fn latest_post(&mut self) -> Step {
        let Some(post) = self.shared.catalog.posts.clone().next() else { return Ok(()) };
        self.out.open("div", "latest-post");
        self.copy(|this| this.part(this.wrapper(post), post, true))?;
        self.out.close("div");
        Ok(())
    }

    /// Shows something of another section, balanced by itself.
    fn copy(&mut self, expand: impl FnOnce(&mut Self) -> Step) -> Step {
        let before =
            (std::mem::take(&mut self.has_shown_title), std::mem::take(&mut self.is_in_content));
        let mark = self.out.stack.enter();
        expand(self)?;
        self.out.leave(mark);
        (self.has_shown_title, self.is_in_content) = before;
        Ok(())
    }

    fn gallery(&mut self, scope: &Scope, spot: Spot) {
        let (catalog, sources) = (self.shared.catalog, self.cx.sources);
        let mut pictures = catalog.gallery(scope.section).to_vec();
        if pictures.is_empty() {
            // A wrapper may offer a gallery to every page.
            if self.is_in_content {
                let folder = format!("static/{}/", catalog[scope.section].id);
                self.cx.warn(
                    spot,
                    Rule::MissingFile,
                    format!("there is no picture in {folder}"),
                    "put the gallery's pictures there",
                );
            }
            return;
        }
        pictures.sort_by_cached_key(|file| crate::text::natural_order(&sources[*file].key));
        self.out.open("ul", "gallery");
        for file in pictures {
            self.out.push("\n<li><a href=\"");
            self.out.push_slot("", SlotKind::GalleryLink(file));
            self.out.push("\"><img src=\"");
            let thumbnail = self.out.push_slot("", SlotKind::Thumbnail(file));
            self.out.markup.text.extend([
                "\" alt=\"",
                &escape::attribute(sources[file].label()),
                "\" loading=\"lazy\"",
            ]);
            self.out.push_slot("", SlotKind::Size(thumbnail));
            self.out.push("></a>");
            // Closing leads here, so that the keyboard goes on from this picture.
            self.anchor(scope, &sources[file].return_id(), " class=\"lightbox-return\"", true);
            self.out.push("</li>");
        }
        self.out.close("ul");
    }
}
