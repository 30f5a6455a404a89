//! Writes what a theme's shortcode showed in totem's own terms: as a callout, a formula, a link or
//! plain HTML.

use super::table::{self, LOOKS, Shortcode};
use super::{media, news, papers};
use crate::import::call::Call;
use crate::import::markup;
use crate::import::old_site::OldSite;
use crate::import::plan::Generator;
use crate::import::source::Source;
use crate::parse;
use crate::text::one_line;
use crate::text::url;

/// The text that takes the place of a shortcode.
pub enum Rewrite {
    /// This text replaces the tags and the content, and can stand in a sentence.
    Inline(String),
    /// This text replaces the tags and the content, and needs lines of its own.
    Block(String),
    /// The content stays. These lines stand above and below it, unless they are empty.
    Around(String, String),
    /// A part shows a video. `provider` is its row in [`table::PLAYERS`].
    Player { provider: (&'static str, &'static str), id: String },
}

/// One use of a shortcode, with what stands around it.
pub struct Use<'a> {
    pub old: &'a OldSite,
    pub generator: Generator,
    pub source: &'a Source,
    pub call: &'a Call,
    /// The text between the shortcode's two tags, if it has two.
    pub content: Option<&'a str>,
}

impl Use<'_> {
    /// Returns what takes the shortcode's place. It is `None` if the use does not fit the meaning,
    /// or if some words of its arguments would be lost, since a site may have another shortcode of
    /// that name.
    pub fn rewrite(&self, meaning: Shortcode) -> Option<Rewrite> {
        let rewrite = match self.content {
            Some(content) => self.with_content(meaning, content)?,
            None => self.without_content(meaning)?,
        };
        self.keeps_words(&rewrite).then_some(rewrite)
    }

    fn with_content(&self, meaning: Shortcode, content: &str) -> Option<Rewrite> {
        let is_markdown = self.source.is_markdown();
        Some(match meaning {
            Shortcode::Content | Shortcode::Html | Shortcode::Tabs | Shortcode::Cards(_) => {
                Rewrite::Around(String::new(), String::new())
            }
            Shortcode::Code(language) => {
                Rewrite::Block(markup::code_block(content, language, is_markdown))
            }
            Shortcode::Button => {
                let address = self.call.get("href url link pageref relref")?;
                Rewrite::Inline(markup::link(Some(address), &markup::from_markdown_line(content)))
            }
            // The other meanings are written in Markdown.
            _ if !is_markdown => return None,
            Shortcode::Callout => self.callout(),
            Shortcode::Details => self.container("details", &self.title(0)),
            // The plugin jekyll-tabs names the group first.
            Shortcode::Tab => {
                self.container("tab", &self.title(usize::from(self.generator == Generator::Jekyll)))
            }
            Shortcode::Quote => self.quote(),
            Shortcode::Formula => self.formula(content.trim()),
            _ => return None,
        })
    }

    fn without_content(&self, meaning: Shortcode) -> Option<Rewrite> {
        Some(match meaning {
            Shortcode::Formula | Shortcode::Nothing => Rewrite::Inline(String::new()),
            Shortcode::TableOfContents => Rewrite::Block("{TABLE_OF_CONTENTS}".into()),
            Shortcode::Player => {
                media::player(url::stem(&self.call.name), self.call.get("id arg0")?)?
            }
            Shortcode::Video => media::video(self)?,
            Shortcode::Audio => media::file_player(self, "audio")?,
            Shortcode::Figure => media::figure(self)?,
            Shortcode::Cards(key) => media::cards(self, self.call.get("id").unwrap_or(key))?,
            Shortcode::Papers => Rewrite::Block(papers::for_call(self.old, self.call)?),
            Shortcode::SelectedPapers => Rewrite::Block(papers::selected(self.old)?),
            Shortcode::News => Rewrite::Block(news::list(self.old, None)?),
            Shortcode::Link(pattern) => self.link(pattern)?,
            _ => return None,
        })
    }

    fn keeps_words(&self, rewrite: &Rewrite) -> bool {
        let written = match rewrite {
            Rewrite::Inline(text) | Rewrite::Block(text) => text.clone(),
            Rewrite::Around(above, below) => format!("{above}{below}"),
            // A player's other arguments only name it for a screen reader.
            Rewrite::Player { .. } => return true,
        };
        let mut wordy = self.call.arguments.iter().filter(|(name, value)| {
            !table::lists(LOOKS, name) && value.trim().contains(|c: char| c == ' ' || !c.is_ascii())
        });
        wordy.all(|(_, value)| {
            value.split(|c: char| !c.is_alphanumeric()).all(|word| written.contains(word))
        })
    }

    /// Returns the title that an argument gives, or else the unnamed arguments after the first few.
    fn title(&self, skipped: usize) -> String {
        let mut unnamed = self.call.unnamed().into_iter().skip(skipped).collect::<Vec<&str>>();
        if self.generator != Generator::Jekyll {
            // In Hugo a title is one argument, and the next may say that the box is open.
            unnamed.truncate(1);
        }
        self.call.get("title summary label name").map_or(unnamed.join(" "), String::from)
    }

    fn callout(&self) -> Rewrite {
        let named = [self.call.get("type style kind arg0"), Some(url::stem(&self.call.name))];
        let kind = named.into_iter().flatten().find(|name| parse::is_callout(name));
        // Blowfish's only unnamed argument is an icon.
        self.container(&kind.unwrap_or("note").to_lowercase(), &self.title(1))
    }

    fn container(&self, kind: &str, title: &str) -> Rewrite {
        Rewrite::Around(format!(":::{kind} {}", one_line(title)).trim_end().into(), ":::".into())
    }

    fn quote(&self) -> Rewrite {
        let credits = ["author arg0", "source title"].map(|names| self.call.get(names));
        let credit = markup::text(&Vec::from_iter(credits.into_iter().flatten()).join(", "));
        let mut below = String::new();
        if !credit.is_empty() {
            below = format!("<p>— {}</p>\n", markup::link(self.call.get("url link"), &credit));
        }
        Rewrite::Around("<blockquote>".into(), below + "</blockquote>")
    }

    fn formula(&self, tex: &str) -> Rewrite {
        let has_delimiters = ["$", "\\(", "\\["].iter().any(|mark| tex.starts_with(mark));
        let is_display = self.call.get("display").is_some_and(|value| value != "false")
            || self.call.unnamed().contains(&"display");
        if has_delimiters {
            Rewrite::Inline(tex.into())
        } else if is_display {
            let lines = Vec::from_iter(tex.lines().map(str::trim).filter(|line| !line.is_empty()));
            Rewrite::Block(format!("$$\n{}\n$$", lines.join("\n")))
        } else {
            // Among words, these marks make an inline formula that no price can be taken for.
            Rewrite::Inline(format!("$${}$$", one_line(tex)))
        }
    }

    fn link(&self, pattern: &str) -> Option<Rewrite> {
        let whole = self.call.get("arg0").filter(|first| url::web_address(first).is_some());
        let mut address = whole.unwrap_or(pattern).to_owned();
        for (name, value) in &self.call.arguments {
            address = address.replace(&format!("{{{name}}}"), value);
        }
        // A gist may be named by one argument, as `user/id` or as its id alone.
        let address = address.trim_end_matches("/{arg1}");
        let label = markup::text(url::web_address(address).unwrap_or(address));
        (!address.contains('{')).then(|| Rewrite::Inline(markup::link(Some(address), &label)))
    }
}
