"""Times `totem bundle` on a real book, beside mdBook or MkDocs Material on the same pages.

The other tool gets a copy of the book with plain settings, so that none of the book's own plugins or
preprocessors runs. totem bundles that same copy.
"""

import re
import shutil
import sys
from pathlib import Path

import sites
from measure import Job, costs

MDBOOK_SETTINGS: str = '[book]\ntitle = "Book"\n\n[build]\nbuild-dir = "out"\ncreate-missing = false\n'
MKDOCS_SETTINGS: str = """site_name: Book
site_dir: out
theme:
  name: material
markdown_extensions:
  - admonition
  - attr_list
  - pymdownx.details
  - pymdownx.highlight
  - pymdownx.superfences
  - pymdownx.tabbed:
      alternate_style: true
"""
# The key `nav` at the top level, with the indented lines below it.
NAV: re.Pattern[str] = re.compile(r"^nav:\n(?:[ #-].*\n|\n)+", re.MULTILINE)


def mdbook(root: Path) -> Job:
    program = shutil.which("mdbook")
    if program is None:
        raise SystemExit("mdbook is not on PATH. conda-forge has it, and so has `cargo install mdbook`.")
    sites.write(root / "book.toml", MDBOOK_SETTINGS)
    return Job([program, "build"], root, ("out",))


def mkdocs(root: Path) -> Job:
    """Keeps only the book's navigation from its settings."""
    nav = NAV.search((root / "mkdocs.yml").read_text(encoding="utf-8"))
    sites.write(root / "mkdocs.yml", MKDOCS_SETTINGS + (nav.group() if nav else ""))
    # Without `-I`, Python would import any package in the book's folder that has the name of one of its own.
    return Job([sys.executable, "-I", "-m", "mkdocs", "build", "--quiet"], root, ("out",))


def compare(totem: str, book: Path, folder: Path) -> None:
    """`book` has a `book.toml` and `src`, or a `mkdocs.yml` and `docs`."""
    root = folder / "book"
    shutil.copytree(book, root, symlinks=True, ignore=shutil.ignore_patterns(".git"))
    is_mdbook = (root / "book.toml").exists()
    theirs = mdbook(root) if is_mdbook else mkdocs(root)
    ours = Job([totem, "bundle", "-o", "out/book.html"], root, ("out",))
    own, other = costs([ours, theirs], 11 if is_mdbook else 5)
    name = "mdBook" if is_mdbook else "MkDocs Material"
    print(f"{book.name}: totem {own}; {name} {other}; {other.seconds / own.seconds:.1f}x")
