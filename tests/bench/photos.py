"""The picture job: photographs made 1,280 pixels wide by totem, sharp and Hugo."""

import shutil
import statistics
from pathlib import Path

import numpy
import sites
from PIL import Image, ImageOps
from skimage.metrics import structural_similarity

HUGO_FILES: dict[str, str] = {
    "hugo.toml": 'disableKinds = ["section", "taxonomy", "term", "sitemap", "404", "rss"]\n'
    '[[module.mounts]]\nsource = "_pages/photos"\ntarget = "assets"\n',
    "layouts/home.html": '{{ range resources.Match "*.jpg" }}'
    '<img src="{{ (. | images.Filter images.AutoOrient (images.Process "resize 1280x")).RelPermalink }}">{{ end }}',
}


def site(root: Path, own: Path | None) -> list[Path]:
    """A page that shows each photograph: those in `own`, or else 24 seeded ones."""
    folder = root / "_pages/photos"
    folder.mkdir(parents=True)
    if own:
        for number, path in enumerate(sorted(own.iterdir())):
            shutil.copy(path, folder / f"{number}.jpg")
    else:
        sites.photographs(folder, 24, (4032, 3024))
    originals = sorted(folder.iterdir())
    sites.write(root / "totem.toml", "picture_widths = [1280]\nstrip_metadata = true\n")
    sites.write(root / "_pages/home.md", "\n".join(f"![](photos/{path.name})" for path in originals))
    for name, text in HUGO_FILES.items():
        sites.write(root / name, text)
    return originals


def quality(originals: list[Path], output: Path, pattern: str) -> str:
    """The mean size of the copies, and their SSIM against a Lanczos resize, both in grey."""
    sizes: list[int] = []
    scores: list[float] = []
    for original in originals:
        [path] = output.glob(pattern.format(original.stem))
        copy = Image.open(path).convert("L")
        exact = ImageOps.exif_transpose(Image.open(original)).resize(copy.size, Image.Resampling.LANCZOS)
        pixels = [numpy.asarray(picture) for picture in (exact.convert("L"), copy)]
        scores.append(structural_similarity(*pixels))  # type: ignore[no-untyped-call]
        sizes.append(path.stat().st_size)
    return f"{statistics.mean(sizes) / 1000:.0f} KB each, SSIM {statistics.mean(scores):.4f}"
