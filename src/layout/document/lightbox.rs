//! Writes a lightbox: a picture at full size over its section, with its caption and the links to
//! the previous and the next one.

use crate::layout::render::deferred::BLANK_PIXEL;
use crate::layout::render::picture::size_attributes;
use crate::layout::render::urls::escape_url;
use crate::layout::render::{HtmlWriter, RenderMode, picture};
use crate::model::compiled::Owner;
use crate::model::id::FileId;
use crate::model::links::Lightbox;
use crate::model::markup::{Role, Syntax};
use crate::model::pictures::Purpose;
use crate::text::{escape, url};

/// Writes one lightbox. Closing it leads to `return_id`, and `all` are the lightboxes of its
/// section.
pub fn write(
    writer: &mut HtmlWriter,
    owner: Owner,
    lightbox: &Lightbox,
    return_id: &str,
    all: &[Lightbox],
) {
    let caption = lightbox.caption.as_ref().or(writer.site.pictures.captions.get(&lightbox.file));
    let words = escape::attribute(
        caption.cloned().unwrap_or_else(|| writer.site.cx.sources[lightbox.file].label()),
    );
    let alt = if lightbox.alt.is_empty() { &*words } else { &lightbox.alt };
    writer.push(&[
        "\n<a id=\"",
        &escape::attribute(&*lightbox.id),
        "\" class=\"lightbox\" href=\"",
        &href_to(return_id),
        "\" title=\"",
        &writer.site.word_in(owner, "close"),
        "\">",
    ]);
    full_picture(writer, lightbox.file, alt);
    if caption.is_some() {
        let hidden = if alt == words { " aria-hidden=\"true\"" } else { "" };
        writer.push(&[
            "<span class=\"lightbox-caption\" dir=\"auto\"",
            hidden,
            ">",
            &words,
            "</span>",
        ]);
    }
    writer.push(&["</a>"]);
    for (neighbour, class, label, sign) in [
        (lightbox.previous, "prev", "previous_picture", "‹"),
        (lightbox.next, "next", "next_picture", "›"),
    ] {
        if let Some(neighbour) = neighbour {
            let href = href_to(&all[neighbour].id);
            let label = writer.site.word_in(owner, label);
            writer.out += &format!(
                "<a class=\"lightbox-{class}\" href=\"{href}\" rel=\"{class}\" aria-label=\"{label}\">{sign}</a>"
            );
        }
    }
}

fn href_to(id: &str) -> String {
    escape_url(&["#", &url::encode_fragment(id)].concat(), Syntax::Attribute)
}

fn full_picture(writer: &mut HtmlWriter, file: FileId, alt: &str) {
    let pictures = writer.site.pictures;
    let address = writer.urls.file_url(file, Role::Picture);
    let size = pictures.sizes.get(&file).copied();
    let attributes = size.map(size_attributes).unwrap_or_default();
    let image = format!(
        "<img src=\"{}\" alt=\"{alt}\" loading=\"lazy\"{attributes}",
        escape_url(&address, Syntax::Attribute)
    );
    if matches!(writer.mode, RenderMode::Inline(_)) {
        return writer.push(&[&image, ">"]);
    }
    // This is the width at which `theme/lightbox.css` shows the picture.
    let place = size.map(|(width, height)| {
        format!("min(96vw, {:.1}vh, {width}px)", 90.0 * f64::from(width) / f64::from(height))
    });
    let srcset = picture::srcset(writer, file, &place.unwrap_or_default());
    // With scripting off, browsers ignore `loading`. So they get a blank pixel and the picture
    // through CSS, which they do not fetch while the lightbox is hidden.
    let lightest = pictures
        .widest(file, Purpose::Page)
        .map_or(address, |copy| writer.urls.path_url(&copy.path));
    writer.push(&[
        "<picture><source media=\"(scripting: none)\" srcset=\"",
        BLANK_PIXEL,
        if srcset.is_empty() { "\">" } else { " 1w\" sizes=\"1px\">" },
        &image,
        &srcset,
    ]);
    writer.push(&[
        " style=\"content: url(",
        &escape_url(&lightest, Syntax::StyleAttribute),
        ")\"></picture>",
    ]);
}
