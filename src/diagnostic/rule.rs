//! The rules, which give every kind of fault its name.

macro_rules! rules {
    (lint { $($lint:ident $lint_name:literal)* } fatal { $($fatal:ident $fatal_name:literal)* }) => {
        /// A kind of fault.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Rule { $($lint,)* $($fatal,)* }

        impl Rule {
            /// The rules for warnings and notes, whose level `[lint]` in the settings may change.
            pub const LINT: &[Self] = &[$(Self::$lint),*];

            /// Returns the name that users see, such as `broken-link`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$lint => $lint_name,)* $(Self::$fatal => $fatal_name,)* }
            }
        }
    };
}

rules! {
    lint {
        UnmarkedExternalLink "unmarked-external-link"
        BrokenLink "broken-link"
        MissingFile "missing-file"
        DuplicateId "duplicate-id"
        OutsideSection "outside-section"
        UnknownPlaceholder "unknown-placeholder"
        UnbalancedHtml "unbalanced-html"
        MissingAlt "missing-alt"
        LiquidTag "liquid-tag"
        Encoding "encoding"
        BadDate "bad-date"
        MissingUrl "missing-url"
        ImageLocation "image-location"
        StaleFragment "stale-fragment"
        FrontMatter "front-matter"
        BadImage "bad-image"
        BadMath "bad-math"
        BadDiagram "bad-diagram"
        SkippedFile "skipped-file"
        PathClash "path-clash"
        NotIsolated "not-isolated"
        ForeignSyntax "foreign-syntax"
        Withheld "withheld"
        FutureDate "future-date"
        Unreachable "unreachable"
        SharedScripts "shared-scripts"
        NotDrawn "not-drawn"
        LeftOut "left-out"
    }
    fatal {
        NoSite "no-site"
        Settings "settings"
        Unreadable "unreadable"
        SectionId "section-id"
        Include "include"
        Script "script"
        MarkerPair "marker-pair"
        Limit "limit"
        Output "output"
    }
}
