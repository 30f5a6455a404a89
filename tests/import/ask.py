"""Builds each site here with its own generator, and writes what that published to NAME.answers.

A site is one text file, in which `==> PATH` begins each file. Every file has words of its own
that begin with `zz`. Run this with `jekyll`, `hugo` and `zola` on the PATH, after changing a site.
With names as arguments, such as `hugo-usual`, it builds only those sites.
"""

import os
import re
import subprocess
import sys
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
    """Each file with the words that it holds, and the guids of the feed nearest to the root."""
    files = sorted(path for path in output.rglob("*") if path.is_file())
    words = {path: list(dict.fromkeys(re.findall(r"zz\w+", path.read_text()))) for path in files}
    lists = [path for path in files if path.suffix == ".xml"]
    others = [path for path in files if path not in lists]
    lines = ["\t".join(["file", path.relative_to(output).as_posix(), *words[path]]) for path in others]
    in_lists = {word for path in lists for word in words[path]}
    lines += [f"listed\t{word}" for word in sorted(in_lists.difference(*(words[path] for path in others)))]
    feeds = [path for path in lists if GUID.search(path.read_text())]
    if feeds:
        feed = min(feeds, key=lambda path: len(path.parts))
        for rss, atom in sorted(GUID.findall(feed.read_text())):
            lines.append(f"guid\t{feed.relative_to(output).as_posix()}\t{rss or atom}")
    return lines


def main() -> None:
    here = Path(__file__).parent
    for site in [here / f"{name}.site" for name in sys.argv[1:]] or sorted(here.glob("*.site")):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            unpack(site, folder)
            command = COMMANDS[site.stem.split("-")[0]]
            subprocess.run(command, cwd=folder, check=True, env=os.environ | {"TZ": "UTC"})
            site.with_suffix(".answers").write_text("\n".join(answers(folder / "public")) + "\n")


if __name__ == "__main__":
    main()
