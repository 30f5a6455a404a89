//! The table of languages. To add one, add a row to [`LANGUAGES`], and check it with
//! `tests/colours/compare.py`.

use std::sync::LazyLock;

use super::Until;
use super::language::{
    ANY_CASE, BARE_VALUES, CAPITAL_FUNCTIONS, IN_HTML, INSTRUCTIONS, JSX, KEYWORD_MEMBERS,
    Language, Mode, PERCENT_LITERALS, REGEXES, RUSTY, words,
};
use super::region::Region;
use super::session;
use super::vocabulary;
use crate::highlight::Class;

pub const SLASHES: Region = Region::comment(b"//", b"");
const SLASH_STAR: Region = Region::comment(b"/*", b"*/");
const HASH: Region = Region::comment(b"#", b"");
const SPACED_HASH: Region = Region { needs_space: true, ..HASH };
const DASHES: Region = Region::comment(b"--", b"");
const DOUBLE: Region = Region::string(b"\"", b"\"");
const SINGLE: Region = Region::string(b"'", b"'");
const LONG_DOUBLE: Region = Region::long(b"\"", b"\"");
const LONG_SINGLE: Region = Region::long(b"'", b"'");
const TRIPLE_DOUBLE: Region = Region::long(b"\"\"\"", b"\"\"\"");
const RAW_SINGLE: Region = Region::raw(b"'", b"'");

/// Every language that the lexer knows.
pub static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| {
    let c = Language {
        names: "c h",
        traits: CAPITAL_FUNCTIONS,
        words: words(&[vocabulary::C]),
        regions: vec![SLASHES, SLASH_STAR, DOUBLE, SINGLE],
        sigils: &[("#", Class::Keyword), ("# ", Class::Keyword)],
        ..Language::default()
    };
    let javascript = Language {
        names: "js javascript jsx mjs cjs node",
        traits: KEYWORD_MEMBERS | REGEXES | JSX,
        words: words(&[vocabulary::JAVASCRIPT]),
        regions: vec![
            SLASHES,
            SLASH_STAR,
            DOUBLE,
            SINGLE,
            Region::long(b"`", b"`").with_code(b"${", Until::BRACE),
        ],
        sigils: &[("@", Class::Type), ("$", Class::Plain), ("#", Class::Plain)],
        ..Language::default()
    };
    let sql = Language {
        names: "sql postgresql postgres pgsql plpgsql psql sqlite sqlite3 tsql plsql",
        traits: ANY_CASE | KEYWORD_MEMBERS | CAPITAL_FUNCTIONS,
        words: words(&[vocabulary::SQL]),
        regions: vec![
            DASHES,
            SLASH_STAR,
            // People call MySQL by this name too. Without a space, a `#` may be an operator or begin a name.
            Region { open: b"# ", ..SPACED_HASH },
            Region { open: b"##", ..SPACED_HASH },
            RAW_SINGLE,
            DOUBLE,
            Region::string(b"`", b"`"),
        ],
        sigils: &[("@", Class::Plain)],
        ..Language::default()
    };
    vec![
        Language {
            names: "rust rs",
            traits: RUSTY,
            words: words(&[vocabulary::RUST]),
            regions: vec![SLASHES, Region { nests: true, ..SLASH_STAR }, LONG_DOUBLE],
            sigils: &[
                ("'", Class::Keyword),
                ("#[", Class::Type),
                ("#![", Class::Type),
                ("$", Class::Plain),
            ],
            ..Language::default()
        },
        Language {
            names: "cpp c++ cc cxx hpp arduino cuda",
            words: words(&[vocabulary::C, vocabulary::CPP]),
            ..c.clone()
        },
        c,
        Language {
            names: "csharp cs c#",
            traits: CAPITAL_FUNCTIONS,
            words: words(&[vocabulary::C_SHARP]),
            regions: vec![
                SLASHES,
                SLASH_STAR,
                Region::raw(b"\"\"\"", b"\"\"\""),
                Region::raw(b"$@\"", b"\"").with_code(b"{", Until::FIELD),
                Region::raw(b"@$\"", b"\"").with_code(b"{", Until::FIELD),
                Region::raw(b"$\"\"\"", b"\"\"\"").with_code(b"{", Until::FIELD),
                Region::string(b"$\"", b"\"").with_code(b"{", Until::FIELD),
                Region::raw(b"@\"", b"\""),
                DOUBLE,
                SINGLE,
            ],
            sigils: &[("#", Class::Keyword), ("@", Class::Plain)],
            ..Language::default()
        },
        Language {
            names: "go golang",
            traits: CAPITAL_FUNCTIONS,
            words: words(&[vocabulary::GO]),
            regions: vec![SLASHES, SLASH_STAR, DOUBLE, SINGLE, Region::raw(b"`", b"`")],
            ..Language::default()
        },
        Language {
            names: "java",
            words: words(&[vocabulary::JAVA]),
            regions: vec![SLASHES, SLASH_STAR, TRIPLE_DOUBLE, DOUBLE, SINGLE],
            sigils: &[("@", Class::Type)],
            ..Language::default()
        },
        Language {
            names: "ts typescript tsx mts cts",
            words: words(&[vocabulary::JAVASCRIPT, vocabulary::TYPESCRIPT]),
            ..javascript.clone()
        },
        javascript,
        Language {
            names: "python py python3 py3 python2 py2",
            words: words(&[vocabulary::PYTHON]),
            regions: vec![HASH, TRIPLE_DOUBLE, Region::long(b"'''", b"'''"), DOUBLE, SINGLE],
            sigils: &[("@", Class::Type)],
            session: Some(&session::PYTHON),
            ..Language::default()
        },
        Language {
            names: "ruby rb",
            traits: KEYWORD_MEMBERS | REGEXES | PERCENT_LITERALS,
            words: words(&[vocabulary::RUBY]),
            regions: vec![
                HASH,
                Region::comment(b"=begin", b"\n=end"),
                LONG_DOUBLE.with_code(b"#{", Until::BRACE),
                LONG_SINGLE,
                Region::string(b"`", b"`").with_code(b"#{", Until::BRACE),
            ],
            sigils: &[(":", Class::Constant), ("@", Class::Plain), ("$", Class::Plain)],
            heredocs: &["<<~", "<<-", "<<"],
            ..Language::default()
        },
        Language {
            names: "php",
            traits: KEYWORD_MEMBERS | IN_HTML,
            words: words(&[vocabulary::PHP]),
            regions: vec![SLASHES, SLASH_STAR, HASH, LONG_DOUBLE, LONG_SINGLE],
            sigils: &[("$", Class::Plain), ("#[", Class::Type)],
            heredocs: &["<<<"],
            ..Language::default()
        },
        Language {
            names: "mysql mariadb",
            regions: [&[HASH, LONG_SINGLE], &sql.regions[..]].concat(),
            ..sql.clone()
        },
        sql,
        // These names stand for any processor's assembly. `nasm` names one, and stays with syntect.
        Language {
            names: "asm assembly gas",
            traits: INSTRUCTIONS,
            regions: vec![
                SLASHES,
                SLASH_STAR,
                Region::comment(b";", b""),
                Region::comment(b"# ", b""),
                Region::comment(b"@ ", b""),
                DOUBLE,
                SINGLE,
            ],
            sigils: &[(".", Class::Keyword), ("#", Class::Keyword), ("%", Class::Type)],
            ..Language::default()
        },
        Language {
            names: "sh bash shell zsh ksh shell-script shellscript",
            mode: Mode::Shell,
            words: words(&[vocabulary::SHELL]),
            regions: vec![
                SPACED_HASH,
                Region::long(b"$'", b"'"),
                RAW_SINGLE,
                LONG_DOUBLE.with_code(b"$(", Until::AnyOf(b")")),
            ],
            heredocs: &["<<- ", "<<-", "<< ", "<<"],
            session: Some(&session::SHELL),
            ..Language::default()
        },
        Language {
            names: "html htm xhtml xml svg xaml xsl xslt rss atom plist",
            mode: Mode::Markup,
            ..Language::default()
        },
        Language {
            names: "css",
            mode: Mode::Css,
            regions: vec![SLASH_STAR, DOUBLE, SINGLE],
            ..Language::default()
        },
        Language {
            names: "json jsonc json5 jsonl ndjson geojson",
            words: words(&[vocabulary::DATA]),
            regions: vec![SLASHES, SLASH_STAR, DOUBLE, SINGLE],
            ..Language::default()
        },
        Language {
            names: "yaml yml",
            mode: Mode::Yaml,
            traits: ANY_CASE,
            words: words(&[vocabulary::DATA]),
            regions: vec![HASH, LONG_DOUBLE, RAW_SINGLE],
            ..Language::default()
        },
        Language {
            names: "toml",
            mode: Mode::Settings,
            words: words(&[vocabulary::DATA]),
            regions: vec![
                HASH,
                TRIPLE_DOUBLE,
                Region::raw(b"'''", b"'''"),
                DOUBLE,
                Region { spans_lines: false, ..RAW_SINGLE },
            ],
            ..Language::default()
        },
        Language {
            names: "ini cfg dosini editorconfig gitconfig systemd",
            mode: Mode::Settings,
            traits: BARE_VALUES,
            regions: vec![SPACED_HASH, Region { open: b";", ..SPACED_HASH }, DOUBLE],
            ..Language::default()
        },
        Language { names: "diff patch udiff", mode: Mode::Diff, ..Language::default() },
    ]
});
