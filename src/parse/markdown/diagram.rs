//! Draws the diagram in a `pikchr` fence as SVG.

use pikchr::{Pikchr, PikchrFlags};

/// Returns the diagram's HTML. The error holds a line of `source`, counted from 1, and the cause.
pub fn svg(source: &str) -> Result<String, (usize, String)> {
    let drawn =
        Pikchr::render(source, None, PikchrFlags::default()).map_err(|report| explain(&report))?;
    // Black becomes the colour of the text, so that the drawing suits a dark page too.
    let svg = drawn.rendered().replace("rgb(0,0,0)", "currentColor");
    Ok(format!(
        "<div class=\"pikchr\" style=\"max-width: {}px\">{}</div>\n",
        drawn.width(),
        svg.trim_end()
    ))
}

/// Returns the line and the cause from pikchr's report. That lists lines as `/*    3 */` up to the
/// faulty one, and then says `ERROR: why`.
fn explain(report: &str) -> (usize, String) {
    let (listing, cause) = report.split_once("ERROR: ").unwrap_or(("", report));
    (
        listing.lines().rev().find_map(line_number).unwrap_or(0),
        cause.lines().next().unwrap_or_default().into(),
    )
}

fn line_number(line: &str) -> Option<usize> {
    line.strip_prefix("/*")?.split_once("*/")?.0.trim().parse().ok()
}
