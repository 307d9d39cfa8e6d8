"""What the benchmarks share: their options, a scratch folder, timed runs and tables."""

import argparse
import contextlib
import dataclasses
import hashlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Collection, Iterable, Iterator, Sequence

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = str(ROOT / "build" / "lexcore")
MIB = 1 << 20


def options(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    data = os.environ.get("LEXCORE_DATA", ROOT.parent / "shared" / "data")
    parser.add_argument("--data", type=Path, default=data, help="the folder of public graphs")
    parser.add_argument("--scratch", default=os.environ.get("TMPDIR", "/var/tmp"))
    parser.add_argument("--threads", default="2")
    return parser


def absolute(path: str) -> Path:
    """For an argument that is used after the move to a scratch folder."""
    return Path(path).resolve()


def helper(name: str) -> str:
    """A program that the build makes from this folder."""
    return str(Path(PROGRAM).with_name(name))


def need_data(folder: Path) -> None:
    if not folder.is_dir():
        print(f"skipped: {folder} is absent; --data names the folder of public graphs")
        sys.exit(0)


@contextlib.contextmanager
def scratch(parent: str, gigabytes: float) -> Iterator[None]:
    """Works in a new folder, which goes away afterwards."""
    if shutil.disk_usage(parent).free < gigabytes * 1e9:
        sys.exit(f"{parent} has less than {gigabytes:.0f} GB free; --scratch names another folder")
    with tempfile.TemporaryDirectory(prefix="lexcore-bench-", dir=parent) as folder:
        with contextlib.chdir(folder):
            yield


@dataclasses.dataclass
class Run:
    seconds: float
    peak_memory: int
    phases: dict[str, dict[str, Any]]


def timed(words: Sequence[object], stdin: Any = None) -> Run:
    """Wall time, and peak resident memory as GNU time reports it."""
    start = time.monotonic()
    subprocess.run(["time", "-f", "%M", "-o", "peak", *map(str, words)], stdin=stdin, check=True)
    return Run(time.monotonic() - start, 1024 * int(Path("peak").read_text()), {})


def lexcore(*words: object, stdin: Any = None) -> Run:
    run = timed([PROGRAM, *words, "-q", "-T", ".", "--stats", "stats.json"], stdin)
    run.phases = {p["name"]: p for p in json.loads(Path("stats.json").read_text())["phases"]}
    return run


def facts(*words: object) -> Any:
    return json.loads(subprocess.check_output([PROGRAM, *map(str, words), "--json", "-q"]))


def checksum(name: str) -> str:
    with open(name, "rb") as file:
        return hashlib.file_digest(file, "md5").hexdigest()


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def show(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(table(header, rows), flush=True)


def show_scores(title: str, scores: dict[str, dict[str, float]]) -> None:
    """A row for each graph, and their mean."""
    mean = mean_scores(scores.values())
    rows = [[name, *(f"{row[key]:.2f}" for key in mean)] for name, row in scores.items()]
    show([title, *mean], [*rows, ["Mean", *(f"{value:.3f}" for value in mean.values())]])


def mean_scores(rows: Collection[dict[str, float]]) -> dict[str, float]:
    return {key: statistics.mean(row[key] for row in rows) for key in next(iter(rows))}


def show_phases(title: str, run: Run) -> None:
    sizes = ("peak_memory", "peak_disk", "device_bytes_read")
    show(
        [title, "Seconds", "Peak memory, MiB", "Files written, MiB", "Read from the device, MiB"],
        [
            [name, f"{phase['seconds']:.1f}", *(phase[key] // MIB for key in sizes)]
            for name, phase in run.phases.items()
        ]
        + [["all", f"{run.seconds:.1f}", run.peak_memory // MIB, "", ""]],
    )
