//! What a feed reader shows of a post, beyond its plain text.

use crate::driver::Site;

#[test]
fn a_summary_has_the_tex_of_a_formula_that_would_mislead_as_bare_text() {
    for (text, summary) in [
        (
            r"The mean is $\frac{n+1}{2}$, so $a < b^{2}$.",
            r"The mean is \frac{n+1}{2}, so a &lt; b^{2}.",
        ),
        (r"Take $\sqrt{x}$ of $\alpha$.", r"Take \sqrt{x} of α."),
        (r"Take $$x_1$$ *first*.", "Take x_1 first."),
    ] {
        let site = Site::new().settings("math = true").file("_posts/2024-01-01-a.md", text);
        site.build();
        let atom = site.text("_site/atom.xml");
        assert!(atom.contains(&format!("<summary>{summary}</summary>")), "{atom}");
    }
}
