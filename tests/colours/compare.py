"""Compares totem's colours with those of Pygments, on the fenced code in a folder of Markdown.

It needs `pip install pygments markdown-it-py`, and `cargo build`. Blocks that stand twice count once.
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

from blocks import Block, read_blocks, totem_classes
from judge import Disagreement, judge

REPOSITORY: Path = Path(__file__).resolve().parents[2]
COLUMNS: list[str] = ["blocks", "rejected", "keywords", "missed", "keyword taste", "wrong", "text taste"]


def show(block: Block, disagreement: Disagreement) -> None:
    token = disagreement.token
    before = block.code[: token.start].rpartition("\n")[2]
    after = block.code[token.start :].partition("\n")[0]
    what = f"{token.kind} {token.text[:20]!r} as {''.join(sorted(disagreement.letters))!r}"
    print(f"{block.language} {disagreement.kind} {block.place}: {before[-50:]}⟦{after[:50]}  ({what})")


def print_table(counts: dict[str, Counter[str]]) -> None:
    total = sum(counts.values(), Counter[str]())
    print("| Language |", " | ".join(COLUMNS), "|")
    print("|---|" + "--:|" * len(COLUMNS))
    for language, count in [*sorted(counts.items()), ("all", total)]:
        print(f"| {language} |", " | ".join(str(count[column]) for column in COLUMNS), "|")
    judged = max(1, total["blocks"] - total["rejected"])
    print(f"\n{total['missed'] / max(1, total['keywords']):.2%} of the keywords are missed.")
    print(f"{total['wrong'] / judged:.2%} of the blocks differ in a string or a comment.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--totem", type=Path, default=REPOSITORY / "target/debug/totem")
    parser.add_argument("--most", type=int, default=1000, help="the most blocks in one language")
    parser.add_argument("--show", action="store_true", help="print each disagreement")
    arguments = parser.parse_args()
    blocks = read_blocks(arguments.folder, arguments.most)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for block, classes in zip(blocks, totem_classes(arguments.totem.resolve(), blocks), strict=True):
        verdict = judge(block, classes)
        counts[block.language].update(verdict.counts())
        if arguments.show:
            for disagreement in verdict.disagreements:
                show(block, disagreement)
    print_table(counts)


if __name__ == "__main__":
    main()
