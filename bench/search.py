"""The time of `detect` from a .lexg file: on large graphs, and on small ones beside igraph."""

import argparse
import os
import statistics
import subprocess
import time
from pathlib import Path

import datasets
import peers
from bench import PROGRAM, Run, absolute, facts, helper, lexcore, options, scratch, show, timed
from speed import cost
from speed_graphs import large_graphs, size_options

MODULARITY = ["--objective", "modularity"]
LARGE_JOBS: list[list[str]] = [[], MODULARITY]
SMALL_GRAPHS = {
    "wiki": "jobs/wiki.edges",
    "lastfm": "jobs/lastfm.edges",
    "pendigits": "jobs/pendigits.edges",
    **datasets.FILES,
}
SMALL_REPEATS = 3


def convert(path: object, threads: str) -> None:
    lexcore("convert", path, "-j", threads, "-o", "g.lexg")
    os.sync()


def detect(*words: object) -> Run:
    return lexcore("detect", "g.lexg", *words, "-o", "result")


def detect_with(program: object, *words: object) -> Run:
    return timed([program, "detect", "g.lexg", *words, "-q", "-T", ".", "-o", "result"])


def search_total(run: Run, key: str) -> float:
    """Over all phases but checking the file and writing the result."""
    return float(
        sum(phase[key] for name, phase in run.phases.items() if name not in ("verify", "write"))
    )


def modularity() -> float:
    return float(facts("eval", "g.lexg", "result")["modularity"])


def large(args: argparse.Namespace) -> None:
    rows = []
    for title, path in large_graphs(args).items():
        convert(path, args.threads)
        scan = float(subprocess.check_output([helper("plain_scan"), "g.lexg", args.threads]))
        for flags in LARGE_JOBS:
            run = detect(*flags, "-j", args.threads)
            row = [title, f"`{' '.join(['detect', *flags])}`", cost(run), f"{modularity():.5f}"]
            row.append(f"{search_total(run, 'passes'):.0f}")
            row.append(f"{search_total(run, 'seconds') / scan:.0f} × {scan:.3f} s")
            if args.earlier:
                earlier = detect_with(args.earlier, *flags, "-j", args.threads)
                row += [f"{run.seconds / earlier.seconds:.2f}", f"{modularity():.5f}"]
            rows.append(row)
    header = [
        "From a `.lexg` file",
        "Job",
        "Time",
        "Modularity",
        "Passes",
        "Search, in plain scans",
    ]
    show(header + (["Over the earlier time", "Earlier modularity"] if args.earlier else []), rows)


def leiden(path: Path) -> tuple[int, float, float]:
    """The edges, the best time, and the mean modularity."""
    graph = peers.load(PROGRAM, path)
    times, values = [], []
    for seed in range(1, SMALL_REPEATS + 1):
        start = time.monotonic()
        labels = peers.partition(graph, "Leiden", seed)
        times.append(time.monotonic() - start)
        values.append(graph.modularity(labels))
    return graph.ecount(), min(times), statistics.mean(values)


def small(args: argparse.Namespace) -> None:
    """Each side has one thread, its best time and its mean modularity over the seeds."""
    rows = []
    for title, name in SMALL_GRAPHS.items():
        if not (path := args.data / name).exists():
            print(f"skipped: {path} is absent\n")
            continue
        convert(path, args.threads)
        quick, values, usual, ratios = [], [], [], []
        for seed in range(1, SMALL_REPEATS + 1):
            words = ["-j", 1, "--seed", seed]
            quick.append(search_total(detect(*MODULARITY, "--effort", "quick", *words), "seconds"))
            values.append(modularity())
            run = detect(*words)
            usual.append(search_total(run, "seconds"))
            if args.earlier:
                ratios.append(run.seconds / detect_with(args.earlier, *words).seconds)
        edges, peers_time, peers_value = leiden(path)
        row = [title, f"{edges:,}", f"{1000 * min(quick):.0f} ms, {statistics.mean(values):.4f}"]
        row += [f"{1000 * peers_time:.0f} ms, {peers_value:.4f}", f"{1000 * min(usual):,.0f} ms"]
        rows.append(row + ([f"{statistics.median(ratios):.2f}"] if ratios else []))
    header = ["One thread", "Edges", "Quick modularity", "igraph's Leiden", "The default"]
    show(header + (["Over the earlier time"] if args.earlier else []), rows)


PARTS = {"large": large, "small": small}


def main() -> None:
    parser = options(__doc__)
    size_options(parser)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--earlier", type=absolute, help="another build, to run after each job")
    args = parser.parse_args()
    args.data = args.data.resolve()
    with scratch(args.scratch, args.edges * 60 / 1e9):
        for part in args.parts:
            PARTS[part](args)


if __name__ == "__main__":
    main()
