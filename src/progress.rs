//! Progress bars for the slow steps.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Whether the caller wants to see progress.
#[derive(Debug, Clone, Copy, Default)]
pub struct Progress {
    pub visible: bool,
}

impl Progress {
    /// Returns a bar for a step that takes little time for each section or file. Only a very large
    /// site shows it.
    pub fn sections(self, label: &'static str, count: usize) -> ProgressBar {
        self.bar(label, count, 5000)
    }

    /// Returns a bar that clears itself when it is dropped. With fewer steps than `fewest_steps`,
    /// the bar would only flicker, and so it is hidden.
    pub fn bar(self, label: &'static str, steps: usize, fewest_steps: usize) -> ProgressBar {
        if !self.visible || steps < fewest_steps {
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{msg:10} [{bar:32}] {pos}/{len}")
            .expect("the template is valid")
            .progress_chars("=> ");
        ProgressBar::new(steps as u64)
            .with_style(style)
            .with_message(label)
            .with_finish(ProgressFinish::AndClear)
    }
}
