"""Benchmarks the release binary, beside Hugo where Hugo can do the same job."""

import argparse
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from importlib.metadata import distribution
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import bundles
import photos
import sites
from measure import Job, costs

REPOSITORY: Path = Path(__file__).resolve().parents[2]
TOTEM: str = str(REPOSITORY / "target/release/totem")
COLD: tuple[str, ...] = ("_site", ".totem-cache")


def totem(root: Path, *flags: str, leavings: tuple[str, ...] = COLD) -> Job:
    return Job([TOTEM, "build", *flags], root, leavings)


def hugo(root: Path) -> Job:
    """The program inside the package: its Python wrapper would add to its time."""
    package = distribution("hugo")
    folder = Path(str(package.locate_file("hugo/binaries")))
    sites.add_hugo(root)
    return Job([str(max(folder.glob("hugo*"))), "--quiet"], root, ("public", "resources"))


def assert_same_job(root: Path) -> None:
    posts = len(list((root / "_posts").iterdir()))
    for page, feed in [("_site/index.html", "_site/rss.xml"), ("public/index.html", "public/index.xml")]:
        assert (root / page).read_text().count("<section id=") == posts + 1, page
        assert (root / feed).read_text().count("<item>") == min(posts, 20), feed


def beside_hugo(folder: Path, kind: str, posts: int, runs: int) -> None:
    root = sites.blog(folder / f"{kind}-{posts}", posts, kind)
    ours, theirs = costs([totem(root, "--strict"), hugo(root)], runs)
    assert_same_job(root)
    print(f"{posts:,} {kind} posts: totem {ours}; Hugo {theirs}; {theirs.seconds / ours.seconds:.1f}x")


def blogs(folder: Path) -> None:
    for kind in ["md", "html"]:
        for posts, runs in [(100, 15), (1000, 11), (10_000, 7)]:
            beside_hugo(folder, kind, posts, runs)


def code(folder: Path) -> None:
    for posts, runs in [(100, 15), (1000, 7)]:
        beside_hugo(folder, "code", posts, runs)


def small(folder: Path) -> None:
    print("10 pages:", *costs([totem(sites.pages(folder, 10), "--strict")], 101))


def split(folder: Path) -> None:
    root = sites.blog(folder / "10000", 10_000)
    alone, both = costs([totem(root, "--split", "--strict"), totem(root, "--both", "--strict")], 7)
    ratios = f"{both.seconds / alone.seconds:.2f}x the time, {both.megabytes / alone.megabytes:.2f}x the memory"
    print(f"10,000 posts: --split {alone}; --both {both}; {ratios}")
    print("100,000 posts, --split:", *costs([totem(sites.blog(folder / "100000", 100_000), "--split")], 3))


def data(folder: Path) -> None:
    for rows in [25_000, 100_000]:
        print(f"a sorted list of {rows:,} rows:", *costs([totem(sites.table(folder / str(rows), rows), "--strict")], 7))


def books(folder: Path) -> None:
    for count in [1_000, 10_000]:
        root = sites.book(folder / str(count), count)
        for flags in [[], ["--inline"], ["--split"], ["--both"]]:
            [cost] = costs([totem(root, *flags, "--strict")], 5)
            size = sum(file.stat().st_size for file in (root / "_site").rglob("*") if file.is_file())
            print(f"a book of {count} pages", *flags, f": {cost}; {size / 1e6:.1f} MB of output")


def pictures(folder: Path, own: Path | None = None) -> None:
    program = hugo(folder).command
    originals = photos.site(folder, own)
    sharp = ["node", str(Path(__file__).with_name("sharp.mjs")), "_pages/photos"]
    jobs: dict[str, tuple[Job, str]] = {
        "totem": (totem(folder, "--strict"), "_site/thumbnails/photos/{}.jpg.*.webp"),
        "totem again": (totem(folder, "--strict", leavings=()), "_site/thumbnails/photos/{}.jpg.*.webp"),
        "sharp WebP": (Job([*sharp, "webp"], folder, ("webp",)), "webp/{}.jpg.webp"),
        "sharp JPEG": (Job([*sharp, "jpeg"], folder, ("jpeg",)), "jpeg/{}.jpg.jpeg"),
        "Hugo": (Job(program, folder, ("public", "resources")), "public/{}_hu*.jpg"),
    }
    for (name, (_, pattern)), cost in zip(jobs.items(), costs([job for job, _ in jobs.values()], 3)):
        print(f"{len(originals)} photographs, {name}: {cost}; {photos.quality(originals, folder, pattern)}")


def serve(folder: Path) -> None:
    """From the save to a page that holds it, fetched as the reload script would."""
    source = next((sites.blog(folder, 10_000) / "_posts").iterdir())
    command = [TOTEM, "serve", "-q", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        address, opener = server.stdout.readline().split()[2], build_opener(ProxyHandler({}))
        try:
            times: list[float] = []
            for number in range(15):
                version = opener.open(f"{address}.totem-wait").read().decode()
                start = time.perf_counter()
                source.write_text(f"Saved {number}.")
                opener.open(f"{address}.totem-wait?{version}").read()
                assert f"Saved {number}.".encode() in opener.open(address).read()
                times.append(time.perf_counter() - start)
        finally:
            server.kill()
    print(f"10,000 posts, save to served: {statistics.median(times) * 1000:.0f} ms")


def moving(folder: Path) -> None:
    for generator, make in [("Hugo", sites.hugo_blog), ("Jekyll", sites.jekyll_blog)]:
        make(folder / generator, 10_000)
        job = Job([TOTEM, "init", "--from", generator, "new"], folder, ("new",))
        print(f"10,000 {generator} posts, init --from:", *costs([job], 5))


def own_posts(folder: Path, posts: Path) -> None:
    shutil.copytree(posts, folder / "_posts")
    sites.write(folder / "totem.toml", sites.TOTEM_SETTINGS)
    cold, again, theirs = costs([totem(folder), totem(folder, leavings=()), hugo(folder)], 15)
    assert_same_job(folder)
    print(f"{posts}: Hugo {theirs}")
    for name, cost in [("cold", cold), ("again", again)]:
        print(f"{posts}: totem {name} {cost}; {theirs.seconds / cost.seconds:.1f}x")


def main() -> None:
    parts: dict[str, Callable[[Path], None]] = {
        part.__name__: part for part in [blogs, code, small, serve, pictures, split, data, books, moving]
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="*", choices=list(parts), default=list(parts))
    parser.add_argument("--posts", type=Path, help="a _posts folder of your own, to time as well")
    parser.add_argument("--photos", type=Path, help="a folder of JPEG files, in place of the seeded ones")
    parser.add_argument(
        "--bundle", type=Path, nargs="*", default=[], help="mdBook or MkDocs projects, to bundle as well"
    )
    arguments = parser.parse_args()
    parts["pictures"] = lambda folder: pictures(folder, arguments.photos)
    parts["own"] = lambda folder: own_posts(folder, arguments.posts)
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=REPOSITORY, check=True)
    print("Hugo", distribution("hugo").version)
    for name in arguments.only + ["own"] * bool(arguments.posts):
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder))
    for book in arguments.bundle:
        with tempfile.TemporaryDirectory() as folder:
            bundles.compare(TOTEM, book, Path(folder))


if __name__ == "__main__":
    main()
