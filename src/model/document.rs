//! The two kinds of HTML document that can hold a section.

/// The kind of document that is being linked and written.
///
/// A layout asks for one kind or for both. The sources are compiled once, and then linked once for
/// each kind, because ids, styles and scripts need different care in each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DocumentKind {
    /// The single page, `index.html`. It holds every section, and the fragment of its address says
    /// which one is shown. The sections share one set of ids, one cascade and one `window`.
    Stack,
    /// A page that holds only one section, such as `about/index.html`.
    OwnPage,
}
