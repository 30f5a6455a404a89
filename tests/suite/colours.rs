//! The colours of code. Each case is written as it should come out: `‹k:fn›` is `fn` in the class
//! `hk`.

use regex::Regex;

use crate::driver::Site;

/// Builds the cases without their marks, and checks that they come out with them.
#[track_caller]
fn assert_coloured(cases: &[(&str, &str)]) {
    let marks = Regex::new("‹.:|›").unwrap();
    let mut source = String::new();
    for (language, marked) in cases {
        source += &format!("~~~~{language}\n{}\n~~~~\n", marks.replace_all(marked, ""));
    }
    let page = Site::new().file("_pages/a.md", source).build();
    let blocks = page.select("pre > code");
    assert_eq!(blocks.len(), cases.len());
    let spans = Regex::new("<span class=\"h(.)\">").unwrap();
    for (block, (language, marked)) in blocks.iter().zip(cases) {
        let found = spans.replace_all(&block.inner_html(), "‹$1:").replace("</span>", "›");
        assert_eq!(htmlize::unescape(found).trim_end(), *marked, "in {language}");
    }
}

#[test]
fn words_that_act_as_operators_are_keywords() {
    assert_coloured(&[
        ("js", "‹k:import› a ‹k:from› ‹s:'a'›; b ‹k:in› ‹k:new› ‹t:Map›(); ‹k:typeof› c"),
        ("python3", "‹k:import› a ‹k:as› b\nc = ‹k:not› d ‹k:in› e ‹k:or› f ‹k:is› ‹n:None›"),
        ("Rust", "‹k:for› a ‹k:in› b { a ‹k:as› ‹t:u8› }"),
        ("java", "‹t:@Override› ‹t:int› a = ‹k:new› ‹t:B›() ‹k:instanceof› ‹t:C›;"),
        ("c#", "‹k:var› a = ‹k:new› ‹t:B›.‹f:Make›() ‹k:as› ‹t:string›;"),
        ("golang", "‹k:for› a := ‹k:range› b { fmt.‹f:Println›(‹n:nil›) }"),
        ("java", "\u{A0}‹k:new›\u{A0}‹t:A›();"),
        ("lua", "a = ‹k:not› b ‹k:and› c"),
    ]);
}

#[test]
fn a_keyword_is_a_name_where_the_language_allows_that() {
    assert_coloured(&[
        ("js", "a.‹f:catch›(b.default, from, ...‹k:new› ‹t:C›)"),
        ("ts", "‹k:type› ‹t:A› = { type: ‹t:string› }"),
        ("python", "‹k:match› a:\nmatch = re.‹f:match›(b)"),
        ("rust", "‹k:fn› ‹f:a›<‹t:T›>() { b.‹k:await›; ‹f:c!›[‹n:MAX›]; d != ‹n:1.5e-3›..‹n:2› }"),
        ("php", "$class->list = ‹k:new› ‹t:A›;"),
        ("postgresql", "‹k:Select› a.order, ‹f:COUNT›(*) ‹k:from› b"),
    ]);
}

#[test]
fn a_string_ends_where_its_language_ends_it() {
    assert_coloured(&[
        ("rust", r##"‹s:r#"a "b" \"#› ‹s:b'"'› &‹k:'a› ‹s:'\''› ‹s:'é'› <‹k:'a›, ‹k:'b›>"##),
        ("c++", "‹k:#include› ‹s:<a.h>›\n‹s:R\"x(a)\"\nb)x\"› ‹n:1'000› ‹s:L\"c\"›"),
        ("cs", "‹s:@\"a\\\"\"\nb\"› ‹s:$\"{{c}} {›d[‹s:\"e\"›]‹s::N2}\"›"),
        ("go", "‹s:`a\\\n\"`› b"),
        ("js", "‹s:`a ${›b ? ‹s:`c`› : { d }‹s:} e`› f"),
        ("py", "‹s:'''a'\nb'''› ‹s:f\"{›c‹s::#x}\"› ‹s:rb'\\''› d"),
        ("ruby", "‹s:\"a #{›b[‹s:\"c\"›]‹s:}\"› + ‹s:%w[d [e]]› % ‹n::f›"),
        ("ruby", "‹f:a›(‹s:<<~B›, c)\n‹s:  it's\n  B›\nd << e"),
        ("php", "$a = ‹s:<<<'B'›\n‹s:it's\nB›;"),
        ("sql", "‹s:'a\\'› ‹s:'it''s'› ‹s:X'0F'› b"),
        ("sql", "‹s:E'it\\'s'› ‹k:and› ‹s:e'a\n\\\\'›"),
        ("mysql", "‹s:'it\\'s'› ‹c:#a›"),
        ("jsonc", "{ ‹s:\"a\\\"\"›: [‹n:1›, ‹n:null›] } ‹c:// b›"),
    ]);
}

#[test]
fn a_comment_ends_where_its_language_ends_it() {
    assert_coloured(&[
        ("rust", "‹c:/* a /* b */ \" */› c ‹c:// it's›\nd"),
        ("c", "‹c:/* a /* b */› c ‹s:\"//\"›"),
        ("php", "‹t:#[A›] ‹c:# b›"),
        ("ruby", "‹c:=begin\nit's\n=end›\na"),
        ("sql", "a ‹c:-- it's›\n‹c:# b›\nc #> d"),
    ]);
}

#[test]
fn a_slash_begins_a_regular_expression_only_where_an_operand_may() {
    assert_coloured(&[
        ("js", "a = b / c / (d) / e; f = ‹s:/[/\"]\\//g›; g.‹f:h›(‹s:/>/›)\n‹s:/'/›.i"),
        ("ruby", "a.split ‹s:/,/›\nb /= c / d"),
        ("ruby", "a = ‹s:/\n  if # b\n/x›\nc /\n  d / e"),
    ]);
}

#[test]
fn an_opening_that_never_closes_is_punctuation() {
    assert_coloured(&[
        ("js", "a = \"b\n‹k:let› c = `d /* e\n‹k:let› f"),
        ("rust", "r#\"a\n‹k:let› b"),
        ("sql", "it's ‹k:and› isn't"),
        ("ruby", "a = ‹s:<<B›\n‹k:end›"),
        ("html", "a <b\n<‹k:c›> <!-- d"),
    ]);
}

#[test]
fn assembly_has_the_comments_of_any_processor() {
    assert_coloured(&[
        ("asm", "‹f:mov› eax, ‹n:1› ‹c:; a›\n  ‹f:movl› $‹n:1›, ‹t:%eax› ‹c:# b›"),
        ("assembly", "‹k:.ascii› ‹s:\";\"›\n‹f:start›:\n  ‹f:add› x0, #‹n:4› ‹c:// c›"),
    ]);
}

#[test]
fn a_shell_knows_programs_from_their_arguments() {
    assert_coloured(&[
        ("sh", "A=b ‹f:ls› in#c $# | ‹f:grep› ‹s:\"$(›‹f:d› ‹s:\"e\")\"› 2>&1 ‹c:# f›"),
        ("bash", "‹k:for› a ‹k:in› b; ‹k:do› ‹f:echo› done \\\n  c; ‹k:done›"),
        ("zsh", "‹f:cat› ‹s:<<-'A'› > b\n‹s:\tit's\n\tA›\n‹f:cat› <<<c ‹s:'\\'›"),
    ]);
}

#[test]
fn a_session_has_prompts_commands_and_output() {
    assert_coloured(&[
        (
            "console",
            "‹c:# a›\n‹p:$ ›‹f:ls› \\\n  b\n> it's\n‹p:me@host:~/c$ ›‹f:echo› it's\n‹p:$ ›‹f:ls› 'd",
        ),
        ("console", "‹p:$ ›‹f:cat› ‹s:<<A›\n‹s:b\nA›\nb"),
        ("console", "‹p:# ›‹f:ls›\nif"),
        ("console", "‹p:PS C:\\a> ›‹f:dir›"),
        ("bash", "‹p:[root ~]# ›‹f:ls›\nit's\nit's"),
        ("pycon", "‹p:>>> ›‹k:if› a:\n‹p:... ›  ‹s:'''b\n›‹p:... ›‹s:'''›\n‹p:...›\nif 'c'\n..."),
        ("python", "‹p:>>> ›‹f:a›(\n‹p:>>> ›‹n:1›\n1"),
    ]);
}

#[test]
fn markup_holds_other_languages() {
    assert_coloured(&[
        ("html", "‹c:<!-- <a> -->›<‹k:p› ‹t:a›=‹s:\"b>\"› ‹t:c›=‹s:d›>it's 1 < 2</‹k:p›>"),
        ("html", "<‹k:script›>‹k:if› (a<b)</‹k:script›><‹k:style›>‹k:p›{}</‹k:style›>"),
        ("xml", "<?‹k:xml› ‹t:a›=‹s:'b'›?><‹k:c:d›/>‹s:<![CDATA[<e>]]>›"),
        ("jsx", "a = <‹k:p› ‹t:b›={‹n:1›}>it's in {c && <‹k:D› />}</‹k:p›>; ‹s:'e'›"),
        ("js", "<script>\n‹k:import› a ‹k:from› ‹s:'b'›\n</script>"),
        ("tsx", "a = <‹t:T›>(b: ‹t:T›) => b < c"),
        ("php", "‹k:echo› ‹s:'?>'›; ‹k:?>› it's <‹k:b›>"),
        ("php", "<‹k:p›>‹k:<?php› ‹k:if› ($a) { ‹k:?>›if‹k:<?=› ‹n:1› ‹k:?>›"),
    ]);
}

#[test]
fn css_tells_selectors_from_declarations() {
    assert_coloured(&[
        (
            "css",
            "‹k:a›‹t::hover›, ‹t:#b› { ‹t:color›:‹n:#fff›; ‹k:p›‹t:.c› { ‹t:top›: ‹n:-1.5em› } }",
        ),
        ("css", "‹t:mask›: ‹f:url›(‹s://a/*b›) ‹n:none› ‹k:!important›; ‹c:/* { */›"),
        ("css", "‹k:@media› ‹n:print› { ‹t:content›: ‹s:\"}\"› }"),
    ]);
}

#[test]
fn settings_have_keys_and_values() {
    assert_coloured(&[
        (
            "yaml",
            "---\n‹k:a b›: ‹s:it's http://c#d› ‹c:# e›\n‹k:\"f\"›: [‹n:1›, {‹k:g›: ‹n:True›}, ‹t:*h›]",
        ),
        ("yml", "- ‹k:run›: | ‹c:# a›\n    ‹s:b: # c›\n\n    ‹s:'d›\n  ‹k:e›: ‹s:'it''s'›"),
        ("toml", "‹t:[a.›‹s:'b = c'›‹t:]›\n‹k:d.e› = [\n  ‹s:\"#\"›, ‹c:# f›\n  [‹n:1›],\n]"),
        ("ini", "‹c:; a›\n‹t:[b]›\n‹k:c› = ‹s:http://d/#e› ‹c:; f›\ng"),
        ("ini", "‹k:a› =\n  ‹s:b› ‹c:# c›\n  ‹k:d› = ‹s:e›"),
    ]);
}

#[test]
fn a_diff_is_coloured_by_the_line() {
    assert_coloured(&[
        ("diff", "‹k:--- a›\n‹k:+++ b›\n‹f:@@ -1 +1 @@›\n c - \"d\n‹d:-e›\n‹s:+f›"),
        ("diff-js", "‹d:-let a›\n‹s:+let b›"),
    ]);
}

#[test]
fn the_usual_names_of_other_languages_find_their_grammars() {
    let cases = [
        ("elisp", "; a"),
        ("scheme", "; a"),
        ("fsharp", "// a"),
        ("fortran", "! a"),
        ("batch", "REM a"),
        ("pwsh", "# a"),
        ("apache", "# a"),
        ("Docker", "# a"),
    ];
    let source = cases.map(|(language, code)| format!("```{language}\n{code}\n```\n")).concat();
    let page = Site::new().file("_pages/a.md", source).build();
    for (language, _) in cases {
        assert!(page.count(&format!(".language-{language} .hc")) > 0, "{language}");
    }
}

#[test]
fn the_common_languages_need_no_cache() {
    let site = Site::new().file("_pages/a.md", "```rust\nfn\n```\n```text\nfn\n```");
    assert_eq!(site.build().texts(".hk"), ["fn"]);
    assert!(!site.has(".totem-cache"));
}
