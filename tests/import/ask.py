"""Builds each site here with its own generator, and writes what that published to NAME.answers.

A site is one text file, in which `==> PATH` begins each file. Every source has a word of its own
that begins with `zz`. Run this with `jekyll`, `hugo` and `zola` on the PATH, after changing a site.
"""

import os
import re
import subprocess
import tempfile
from pathlib import Path

COMMANDS = {
    "jekyll": ["jekyll", "build", "--destination", "public"],
    "hugo": ["hugo", "--noBuildLock"],
    "zola": ["zola", "build"],
}
GUID = re.compile(r"<guid[^>]*>(.*?)</guid>|<entry.*?<id>(.*?)</id>", re.DOTALL)


def unpack(site: Path, folder: Path) -> None:
    for piece in site.read_text().split("==> ")[1:]:
        name, _, text = piece.partition("\n")
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def answers(output: Path) -> list[str]:
    """Each file with the word that it holds, and the guids of the feed nearest to the root."""
    files = sorted(path for path in output.rglob("*") if path.is_file())
    lines = []
    for path in files:
        if path.suffix != ".xml":
            words = re.findall(r"zz\w+", path.read_text())
            lines.append("\t".join(["file", path.relative_to(output).as_posix(), *words[:1]]))
    feeds = [path for path in files if path.suffix == ".xml" and GUID.search(path.read_text())]
    feed = min(feeds, key=lambda path: len(path.parts))
    for rss, atom in sorted(GUID.findall(feed.read_text())):
        lines.append(f"guid\t{feed.relative_to(output).as_posix()}\t{rss or atom}")
    return lines


def main() -> None:
    for site in sorted(Path(__file__).parent.glob("*.site")):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            unpack(site, folder)
            command = COMMANDS[site.stem.split("-")[0]]
            subprocess.run(command, cwd=folder, check=True, env=os.environ | {"TZ": "UTC"})
            site.with_suffix(".answers").write_text("\n".join(answers(folder / "public")) + "\n")


if __name__ == "__main__":
    main()
