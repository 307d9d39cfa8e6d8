"""lexcore.detect on an array, against the program on the same edges as text; and a tiny call."""

import functools
import json
import os
import re
import statistics
import subprocess
import sys
import time
import timeit
from pathlib import Path
from typing import Callable

import igraph
import numpy as np
import pandas

import bench
from speed_graphs import large_graphs, size_options


sys.path.insert(0, str(bench.ROOT / "build" / "python"))
import lexcore  # noqa: E402


def status_bytes(key: str) -> int:
    found = re.search(rf"{key}:\s*(\d+) kB", Path("/proc/self/status").read_text())
    assert found is not None
    return 1024 * int(found[1])


def detect_array(threads: int) -> None:
    """In a process of its own, whose peak until the call is the array and the interpreter."""
    edges = np.load("edges.npy")
    before = status_bytes("VmRSS")
    start = time.monotonic()
    found = lexcore.detect(edges, threads=threads, temp_dir=".", quiet=True)
    print(json.dumps([time.monotonic() - start, status_bytes("VmHWM") - before]))
    found.save("array.tsv")


def compare(path: str, threads: str, repeats: int) -> list[str]:
    """Python's best time over the program's, and the memory that the call adds."""
    np.save("edges.npy", pandas.read_csv(path, sep=r"\s+", header=None).to_numpy())
    os.sync()
    program, python = [], []
    for _ in range(repeats):
        program.append(bench.lexcore("detect", path, "-j", threads, "-o", "text.tsv"))
        child = [sys.executable, "-B", __file__, "--child", "--threads", threads]
        seconds, added = json.loads(subprocess.check_output(child))
        python.append(bench.Run(seconds, added, {}))
        if bench.checksum("text.tsv") != bench.checksum("array.tsv"):
            sys.exit("the two partitions differ")
    ratio = min(run.seconds for run in python) / min(run.seconds for run in program)
    return [f"{ratio:.2f}", f"{max(run.peak_memory for run in python) // bench.MIB} MiB"]


def time_karate(threads: int) -> None:
    karate = igraph.Graph.Famous("Zachary")
    forms = [np.array(karate.get_edgelist()), karate, lexcore.Graph(karate)]
    rows = []
    quick = functools.partial(lexcore.detect, effort="quick")
    methods: dict[str, Callable[..., object]] = {
        '`detect`, `effort="quick"`': quick,
        'The same with `objective="modularity"`': functools.partial(quick, objective="modularity"),
        "`detect`": lexcore.detect,
        "`communities`": lexcore.communities,
        "`cluster`": lexcore.cluster,
    }
    for title, method in methods.items():
        calls = [functools.partial(method, form, threads=threads, quiet=True) for form in forms]
        medians = [statistics.median(timeit.repeat(call, number=1, repeat=300)) for call in calls]
        rows.append([title, *(f"{1000 * seconds:.2f}" for seconds in medians)])
    bench.show(["Karate, median ms a call", "Array", "igraph", "lexcore.Graph"], rows)


def main() -> None:
    parser = bench.options(__doc__)
    size_options(parser)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--child", action="store_true", help="only cluster ./edges.npy")
    options = parser.parse_args()
    if options.child:
        detect_array(int(options.threads))
        return
    time_karate(int(options.threads))
    options.data = options.data.resolve()
    with bench.scratch(options.scratch, gigabytes=options.edges * 100 / 1e9):
        rows = [
            [title, *compare(path, options.threads, options.repeats)]
            for title, path in large_graphs(options).items()
        ]
    bench.show(["`detect` on an array", "Over the program's time from text", "Memory"], rows)


if __name__ == "__main__":
    main()
