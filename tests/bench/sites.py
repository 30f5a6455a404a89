"""Writes the seeded sites that the benchmark builds."""

import random
import struct
import zlib
from pathlib import Path

from writing import PICTURES, post

TOTEM_SETTINGS: str = 'title = "Bench"\nurl = "https://example.org"\nfeed_items = 20\n'

# The same job as totem's: one page with a list and every post, and a full-text feed of 20.
HUGO_FILES: dict[str, str] = {
    "hugo.toml": """title = "Bench"
baseURL = "https://example.org/"
disableKinds = ["section", "taxonomy", "term", "sitemap", "404", "robotsTXT"]
markup.goldmark.renderer.unsafe = true
markup.highlight.noClasses = false
security.allowContent = [".*"]
[[cascade]]
build.render = "never"
target.kind = "page"
""",
    "layouts/home.html": """<!DOCTYPE html><title>{{ site.Title }}</title><main>
<section id="home"><ul>{{ range site.RegularPages }}
<li><a href="#{{ .File.BaseFileName }}">{{ .Title }}</a> {{ .Date.Format "2006/01/02" }}</li>
{{- end }}</ul></section>{{ range site.RegularPages }}
<section id="{{ .File.BaseFileName }}"><h1>{{ .Title }}</h1>{{ .Content }}</section>
{{- end }}</main>""",
    "layouts/home.rss.xml": """<rss version="2.0"><channel><title>{{ site.Title }}</title>
{{ range first 20 site.RegularPages }}<item><title>{{ .Title }}</title>
<link>{{ site.BaseURL }}#{{ .File.BaseFileName }}</link>
<description>{{ .Content | transform.XMLEscape | safeHTML }}</description></item>{{ end }}
</channel></rss>""",
}


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def png(shade: int) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = b"IHDR" + struct.pack(">IIBBBBB", 64, 48, 8, 0, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress((b"\0" + bytes([shade]) * 64) * 48)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(pixels) + chunk(b"IEND")


def blog(root: Path, posts: int, kind: str = "md") -> Path:
    write(root / "totem.toml", TOTEM_SETTINGS)
    for number in range(PICTURES):
        write(root / f"static/pictures/{number}.png", png(number))
    for number in range(posts):
        name, text = post(number, kind)
        write(root / "_posts" / name, text)
    return root


def add_hugo(root: Path) -> None:
    """Makes the folder a Hugo site too, so that both tools read the very same files."""
    for path, text in HUGO_FILES.items():
        write(root / path, text)
    with (root / "hugo.toml").open("a") as settings:
        settings.write('[[module.mounts]]\nsource = "_posts"\ntarget = "content"\n')


def hugo_blog(root: Path, posts: int) -> None:
    """A site as Hugo lays it out, with a shortcode in each post."""
    write(root / "hugo.toml", 'title = "Bench"\nbaseURL = "https://example.org/"\n')
    for number in range(posts):
        name, text = post(number, "md")
        write(root / "content/posts" / name, text + '\n{{< figure src="/sea.png" >}}\n')


def jekyll_blog(root: Path, posts: int) -> None:
    """A site as Jekyll lays it out, with a dozen patterns in `exclude`, and some Liquid in each post."""
    patterns = ["*.psd", "*.bak", "*.gemspec", "drafts-[0-9]*", "notes/*/private", "scratch"]
    patterns += ["README.md", "LICENSE", "vendor", "node_modules", "tmp/", "*~"]
    write(root / "_config.yml", f"title: Bench\nurl: https://example.org\nexclude: {patterns}\n")
    for number in range(posts):
        name, text = post(number, "md")
        write(root / "_posts" / name, text + "\n![The sea]({{ site.baseurl }}/sea.png)\n")


def pages(root: Path, count: int) -> Path:
    blog(root, 0)
    for number in range(count):
        write(root / f"_pages/page-{number}.md", post(number, "md")[1])
    return root


def book(root: Path, count: int) -> Path:
    """A book of three levels, with 50 pages in each chapter at the top."""
    pages(root, count)
    write(root / "totem.toml", TOTEM_SETTINGS + 'theme = "book"\n')
    lines: list[str] = []
    for number in range(count):
        level = 0 if number % 50 == 0 else 1 if number % 10 == 1 else 2
        lines.append(f"{'  ' * level}- [About tide {number}](page-{number}.md)\n")
    write(root / "_pages/SUMMARY.md", "".join(lines))
    return root


def photographs(folder: Path, count: int, size: tuple[int, int]) -> None:
    """Noisy gradients, which compress about as well as a photograph."""
    from PIL import Image

    slope = Image.linear_gradient("L").resize(size)
    noise = Image.frombytes("L", size, random.Random(0).randbytes(size[0] * size[1]))
    for number in range(count):
        grain = Image.blend(slope, noise, 0.08 + number / 1000)
        picture = Image.merge("RGB", [grain, slope, grain.rotate(180)])
        picture.save(folder / f"{number}.jpg", quality=92)


def table(root: Path, rows: int) -> Path:
    """Writes a site whose home lists the rows of a CSV file, sorted by their dates."""
    seeded = random.Random(1)
    lines = ["name,url,date"]
    for row in range(rows):
        date = f"{seeded.randint(2000, 2024)}-{seeded.randint(1, 12):02}-{seeded.randint(1, 28):02}"
        lines.append(f"Entry {row},https://example.com/{row},{date}")
    (root / "_pages").mkdir(parents=True)
    (root / "totem.toml").write_text(TOTEM_SETTINGS)
    (root / "_pages/rows.csv").write_text("\n".join(lines))
    (root / "_pages/home.html").write_text('<totem-list of="rows.csv" sort="-date" />')
    return root
