"""Finds the fenced blocks in a folder, and has totem colour them."""

import random
import re
import subprocess
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

from markdown_it import MarkdownIt

# The languages of totem's lexer, by the name that Pygments has too, with other names for each.
LANGUAGES: dict[str, str] = {
    "asm": "assembly gas",
    "bash": "sh shell zsh",
    "c": "",
    "console": "shell-session",
    "cpp": "c++",
    "csharp": "cs c#",
    "css": "",
    "diff": "patch",
    "go": "golang",
    "html": "",
    "ini": "cfg",
    "java": "",
    "javascript": "js",
    "json": "jsonc",
    "jsx": "",
    "php": "",
    "pycon": "",
    "python": "py python3",
    "ruby": "rb",
    "rust": "rs",
    "sql": "postgresql mysql",
    "toml": "",
    "tsx": "",
    "typescript": "ts",
    "xml": "",
    "yaml": "yml",
}
BY_NAME: dict[str, str] = {name: own for own, others in LANGUAGES.items() for name in [own, *others.split()]}
# A script that begins with one of these prompts is a session, and is judged as one.
SESSIONS: dict[str, tuple[str, str]] = {"bash": (r" *([$❯]|\[.*\][$#]) ", "console"), "python": (">>> ", "pycon")}


@dataclass(frozen=True)
class Block:
    # The name in the fence, which totem gets, and the language by which Pygments judges.
    label: str
    language: str
    code: str
    place: str


def language_of(label: str, code: str) -> str:
    language = BY_NAME[label]
    prompt, session = SESSIONS.get(language, ("", language))
    first = next((line for line in code.splitlines() if line and not line.startswith("#")), "")
    return session if re.match(prompt, first) else language


def read_blocks(folder: Path, most: int) -> list[Block]:
    """Returns at most `most` different blocks of each language, chosen by a seeded draw."""
    parser = MarkdownIt().disable("inline")
    found: dict[str, dict[str, Block]] = defaultdict(dict)
    for path in sorted(folder.rglob("*")):
        if path.suffix not in (".md", ".markdown", ".mdx") or not path.is_file():
            continue
        for token in parser.parse(path.read_text(errors="replace")):
            label = re.split(r"[\s,:{=]", token.info.strip().lower())[0]
            if token.type == "fence" and token.map and label in BY_NAME and token.content.strip():
                code = token.content.removesuffix("\n") + "\n"
                place = f"{path.relative_to(folder)}:{token.map[0] + 1}"
                block = Block(label, language_of(label, code), code, place)
                found[block.language].setdefault(code, block)
    chosen: list[Block] = []
    for same in found.values():
        chosen += random.Random(0).sample(list(same.values()), min(most, len(same)))
    return chosen


class PageReader(HTMLParser):
    """Collects the text of each `<pre>`, and the letter of each character's class."""

    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []
        self.classes: list[str] = []
        self.letter: str = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "pre":
            self.texts.append("")
            self.classes.append("")
            self.letter = " "
        elif tag == "span" and self.letter:
            self.letter = str(dict(attrs)["class"])[1]

    def handle_endtag(self, tag: str) -> None:
        self.letter = " " if tag == "span" and self.letter else ""

    def handle_data(self, data: str) -> None:
        if self.letter:
            self.texts[-1] += data
            self.classes[-1] += self.letter * len(data)


def totem_classes(totem: Path, blocks: list[Block]) -> list[str]:
    """Builds a site of the blocks, and returns a letter for each character of each block."""
    fence = "`" * 20
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "_pages/home.md")
        page.parent.mkdir()
        page.write_text("".join(f"{fence}{block.label}\n{block.code}{fence}\n\n" for block in blocks))
        subprocess.run([totem, "build", "-q"], cwd=folder, check=True, capture_output=True)
        reader = PageReader()
        reader.feed(Path(folder, "_site/index.html").read_text())
    for block, text in zip(blocks, reader.texts, strict=True):
        assert text == block.code, f"the text of {block.place} has changed"
    return reader.classes
