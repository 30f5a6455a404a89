"""Times a command, and takes its peak of memory."""

import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Job:
    command: list[str]
    root: Path
    # Removed before each run, outside the timing.
    leavings: tuple[str, ...] = ()

    def run(self, wrapper: tuple[str, ...] = ()) -> tuple[float, str]:
        for name in self.leavings:
            shutil.rmtree(self.root / name, ignore_errors=True)
        start = time.perf_counter()
        done = subprocess.run(
            [*wrapper, *self.command], cwd=self.root, capture_output=True, text=True, check=False
        )
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            raise SystemExit(f"{self.command} failed:\n{done.stdout}{done.stderr}")
        return seconds, done.stderr


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:,.1f} ms, {self.megabytes:,.0f} MB"


def costs(jobs: list[Job], runs: int) -> list[Cost]:
    """Medians. The jobs take turns, so that a busy moment slows them alike."""
    # GNU time is small: a child of this process would count Python's memory as its own.
    peaks = [int(job.run(("time", "-f", "%M"))[1].split()[-1]) * 1024 / 1e6 for job in jobs]
    times = [[job.run()[0] for job in jobs] for _ in range(runs)]
    return [Cost(statistics.median(of_job), peak) for of_job, peak in zip(zip(*times), peaks)]
