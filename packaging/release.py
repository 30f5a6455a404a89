"""Writes an archive and a wheel for this system into `dist`. It needs Rust and Python 3.9."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parents[1]
DIST: Path = ROOT / "dist"
NOTICES: Path = ROOT / "NOTICES.txt"
LICENCE_FILE: re.Pattern[str] = re.compile(
    r"(licen[cs]e|copying|copyright|notice|unlicense|patents|readme\.ijg)", re.IGNORECASE
)


def output(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def notices() -> str:
    """The licence files of every crate in the binary, with those of the C libraries inside them."""
    tree = output("cargo", "tree", "--locked", "--edges", "normal,no-proc-macro", "--prefix", "none")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(output("cargo", "metadata", "--locked", "--format-version", "1"))["packages"]
    parts = [
        "totem includes the following, and Rust's standard library (MIT OR Apache-2.0).",
        "This software is based in part on the work of the Independent JPEG Group.",
    ]
    seen: dict[str, str] = {}
    for package in packages:
        if not package["source"] or (package["name"], f"v{package['version']}") not in used:
            continue
        authors = ", ".join(package["authors"]) or package["repository"]
        parts.append(f"=== {package['name']} {package['version']}: {package['license']}\nBy {authors}")
        folder = Path(package["manifest_path"]).parent
        for path in sorted(folder.rglob("*")):
            if path.is_file() and LICENCE_FILE.match(path.name) and path.suffix != ".rs":
                text = path.read_text(encoding="utf-8", errors="replace").strip()
                name = f"{package['name']}/{path.relative_to(folder).as_posix()}"
                first = seen.setdefault(text, name)
                parts.append(f"--- {name}\n\n{text if first == name else f'The same as {first}.'}")
    syntaxes = output("cargo", "run", "--quiet", "--locked", "--example", "syntax_notices")
    return "\n\n".join([*parts, "=== Syntax definitions", syntaxes])


def wheel() -> Path:
    tools = ROOT / "target/packaging"
    programs = tools / ("Scripts" if os.name == "nt" else "bin")
    if not shutil.which("maturin", path=programs):
        venv.create(tools, with_pip=True)
        output(str(programs / "python"), "-m", "pip", "install", "--quiet", "maturin")
    output(str(programs / "maturin"), "build", "--release", "--locked", "--out", str(DIST))
    return max(DIST.glob("*.whl"), key=lambda path: path.stat().st_mtime)


def archive(built: Path) -> Path:
    """Packs the wheel's binary with the notices, and with the manual as Markdown and as one file."""
    system = output("rustc", "--print", "host-tuple").strip()
    name = f"totem-{built.name.split('-')[1]}-{system}"
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(built) as files:
        folder = Path(scratch) / name
        shutil.copytree(ROOT / "docs", folder / "docs")
        for path in (ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "LICENSE", NOTICES):
            shutil.copy(path, folder)
        [program] = (entry for entry in files.namelist() if "/scripts/" in entry)
        binary = folder / Path(program).name
        binary.write_bytes(files.read(program))
        binary.chmod(0o755)
        output(str(binary), "bundle", str(folder / "docs"), "--strict", "-o", str(folder / "manual.html"))
        return Path(shutil.make_archive(str(DIST / name), "zip" if os.name == "nt" else "gztar", scratch, name))


if __name__ == "__main__":
    NOTICES.write_text(notices(), encoding="utf-8")
    made = wheel()
    print(made, archive(made), sep="\n")
