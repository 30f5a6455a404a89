"""Lets Pygments judge the classes that totem has given to one block."""

from collections import Counter
from dataclasses import dataclass, field

from blocks import Block
from pygments.lexers import get_lexer_by_name

# The lexers to try for a language, where people write more under its name than its own lexer takes.
LEXERS: dict[str, list[str]] = {
    "javascript": ["javascript", "jsx"],
    "typescript": ["typescript", "tsx"],
    "sql": ["sql", "postgresql", "mysql"],
}
TYPESCRIPT_TYPES: set[str] = {"any", "bigint", "boolean", "never", "number", "string", "symbol", "unknown", "void"}


@dataclass
class Token:
    start: int
    # The name that Pygments gives it, such as "Token.Keyword.Type".
    kind: str
    text: str
    # Whether the token stands in code inside a string, as the `b` of `"a ${b}"` does.
    is_interpolated: bool

    def is_a(self, *kinds: str) -> bool:
        """Whether the token is of one of these kinds, as a "Keyword.Type" is a "Keyword"."""
        return any(f"{self.kind}.".startswith(f"Token.{kind}.") for kind in kinds)


@dataclass
class Disagreement:
    # "missed" for a keyword and "wrong" for a string or a comment, or else "keyword taste" or "text taste".
    kind: str
    token: Token
    letters: set[str]


@dataclass
class Verdict:
    # Whether Pygments finds an error in the block. It is then mislabelled, or has output or elisions.
    is_rejected: bool = False
    keywords: int = 0
    # Each keyword that differs, and the first string or comment of either kind that does.
    disagreements: list[Disagreement] = field(default_factory=list)

    def counts(self) -> Counter[str]:
        kinds = Counter(disagreement.kind for disagreement in self.disagreements)
        return Counter(blocks=1, rejected=self.is_rejected, keywords=self.keywords) + kinds


def tokens(block: Block) -> list[Token] | None:
    """Returns the tokens from the first lexer that finds no error in the block."""
    is_in_html = block.language == "php" and block.code.lstrip().startswith("<")
    for name in ["html+php"] if is_in_html else LEXERS.get(block.language, [block.language]):
        lexer = get_lexer_by_name(name, startinline=not is_in_html, stripnl=False)
        found: list[Token] = []
        start = depth = 0
        # Pygments knows no `❯` as a prompt.
        for kind, text in lexer.get_tokens(block.code.replace("❯", "$")):
            found.append(Token(start, str(kind), text, depth > 0))
            start += len(text)
            depth += text.count("{") - text.count("}") if found[-1].is_a("Literal.String.Interpol") else 0
        if start == len(block.code) and not any(token.is_a("Error") for token in found):
            return found
    return None


def is_output(block: Block, token: Token) -> bool:
    """Whether a token is on a line of a session that has no prompt. Pygments colours tracebacks, and no `# note`."""
    line = block.code[block.code.rfind("\n", 0, token.start) + 1 :]
    return block.language in ("console", "pycon") and line.startswith(("#", "  "))


def is_keyword_of_taste(block: Block, token: Token, letters: set[str]) -> bool:
    """Whether a word that Pygments calls a keyword is an ordinary name where it stands."""
    is_member = block.code[: token.start].endswith((".", "->"))
    if block.language in ("typescript", "tsx") and token.is_a("Keyword.Type"):
        # Pygments takes whatever follows a colon for a type, such as the `b` of `{ a: b }`.
        return token.text not in TYPESCRIPT_TYPES
    if block.language == "sql":
        # Its list has functions such as `sum`, and names such as `size` among upper-case keywords.
        is_among_capitals = any(word in block.code for word in ("SELECT", "CREATE", "INSERT", "UPDATE", "WHERE"))
        return is_member or letters == {"f"} or (is_among_capitals and not token.text.isupper())
    return is_member or is_output(block, token)


def is_text_of_taste(block: Block, token: Token, letters: set[str]) -> bool:
    """Whether a token is one that highlighters show as a string or a comment, or not, as they like."""
    is_directive = token.is_a("Comment.Preproc", "Comment.PreprocFile")
    is_documentation = token.is_a("Literal.String.Doc") and letters == {"c"}
    # These are Ruby's `:name`, and a shell's `\ls`.
    is_symbol = token.is_a("Literal.String.Symbol", "Literal.String.Escape") and "c" not in letters
    is_data = block.language in ("json", "yaml") and token.is_a("Name.Tag", "Name.Constant", "Literal.Scalar.Plain")
    is_quoted_name = block.language == "sql" and block.code[: token.start].endswith("`")
    is_in_string = token.is_interpolated or token.is_a("Name.Variable")
    # Pygments makes one token of C#'s `$"{a}"`, and one of its `[Route("a")]`.
    has_code = block.language == "csharp" and token.text.startswith(('$"', '$@"', '@$"', "["))
    may_be_string = letters == {"s"} and (is_data or is_quoted_name or is_in_string)
    return is_directive or is_documentation or is_symbol or may_be_string or has_code or is_output(block, token)


def judge(block: Block, classes: str) -> Verdict:
    found = tokens(block)
    if found is None:
        return Verdict(is_rejected=True)
    verdict = Verdict()
    first_of_kind: dict[str, Disagreement] = {}
    for token in found:
        # Quotes and other signs are left out, since either class suits them.
        pairs = zip(classes[token.start : token.start + len(token.text)], token.text, strict=True)
        letters = {letter for letter, character in pairs if character.isalnum()}
        if not letters:
            continue
        if token.is_a("Keyword", "Operator.Word"):
            verdict.keywords += 1
            if not letters <= set("knt"):
                kind = "keyword taste" if is_keyword_of_taste(block, token, letters) else "missed"
                verdict.disagreements.append(Disagreement(kind, token, letters))
        is_string = token.is_a("Literal.String", "Generic.Inserted")
        expected = "c" if token.is_a("Comment") else "s" if is_string else " "
        if {letter if letter in "cs" else " " for letter in letters} != {expected}:
            kind = "text taste" if is_text_of_taste(block, token, letters) else "wrong"
            first_of_kind.setdefault(kind, Disagreement(kind, token, letters))
    verdict.disagreements += first_of_kind.values()
    return verdict
