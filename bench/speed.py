"""Time and memory on generated and real graphs, beside igraph's Leiden and a plain BFS."""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from typing import Callable

import datasets
from bench import MIB, PROGRAM, ROOT, Run, checksum, facts, helper, lexcore, options, scratch
from bench import absolute, show, timed
from speed_graphs import SHAPES, TRUTH, large_graphs, size_options, write_edges

Graphs = dict[str, str]
MAIN_JOBS = ["cluster", "detect", "cluster --linkage average"]
OTHER_JOBS = ["communities", "communities --refine", "report", "detect --report report.html"]

SMALL_BUDGETS = {"Planted": "256M", "Kronecker": "128M", "cnr-2000": "40M"}
READ_REPEATS = 3


def run_job(job: str, graph: object, threads: str, result: str = "result") -> Run:
    Path(result).unlink(missing_ok=True)  # Or this job would pay for the last one's file.
    os.sync()
    return lexcore(*job.split(), graph, "-j", threads, "-o", result)


def seconds(run: Run) -> str:
    return f"{run.seconds:.{1 if run.seconds >= 10 else 2}f} s"


def cost(run: Run) -> str:
    return f"{seconds(run)}, {run.peak_memory // MIB:,} MiB"


def main_jobs(args: argparse.Namespace, graphs: Graphs) -> None:
    runs = {
        job: [run_job(job, path, args.threads) for path in graphs.values()] for job in MAIN_JOBS
    }
    show(["Text file to result", *graphs], [[f"`{job}`", *map(cost, runs[job])] for job in runs])
    for job in ("cluster", "detect"):
        names = dict.fromkeys(name for run in runs[job] for name in run.phases)
        rows = [
            [name, *(f"{run.phases.get(name, {}).get('seconds', 0):.2f}" for run in runs[job])]
            for name in names
        ]
        show([f"`{job}`, seconds", *graphs], rows)


def against_earlier(args: argparse.Namespace, graphs: Graphs) -> None:
    """The two programs take turns, and each has its best time."""
    if args.earlier is None:
        return
    rows = []
    for title, path in graphs.items():
        runs: dict[object, list[Run]] = {args.earlier: [], PROGRAM: []}
        checksums = set()
        for program in 2 * list(runs):
            Path("result").unlink(missing_ok=True)
            os.sync()
            words = ["cluster", path, "-j", args.threads, "-q", "-T", ".", "-o", "result"]
            runs[program].append(timed([program, *words]))
            checksums.add(checksum("result"))
        if len(checksums) > 1:
            sys.exit("the two programs' dendrograms differ")
        old, new = (min(own, key=lambda run: run.seconds) for own in runs.values())
        rows.append([title, seconds(old), seconds(new), f"{new.seconds / old.seconds:.2f}"])
    show(["`cluster`, from text", "Earlier program", "This one", "Ratio"], rows)


def against_leiden(_args: argparse.Namespace, graphs: Graphs) -> None:
    """Not on the Kronecker graph: `detect` stops early in noise, so the jobs would differ."""
    graphs = {name: path for name, path in graphs.items() if name != "Kronecker"}

    def row(title: str, run: Callable[[str], Run]) -> list[str]:
        cells = [title]
        for name, path in graphs.items():
            cells.append(cost(run(path)))
            if name == "Planted":
                cells[-1] += f", ARI {datasets.adjusted_rand_index('result', TRUTH):.3f}"
        return cells

    leiden = [sys.executable, "-B", ROOT / "bench" / "peers.py"]
    rows = [
        row("`lexcore detect`", lambda path: run_job("detect", path, "1")),
        row("igraph Leiden", lambda path: timed([*leiden, path, "result"])),
    ]
    show(["Text file to partition, one thread", *graphs], rows)


def against_bfs(args: argparse.Namespace, graphs: Graphs) -> None:
    columns = [["LexDFS, mean of 5 runs", "BFS, input ids", "BFS, renumbered"]]
    for path in graphs.values():
        run_job("convert", path, args.threads, "g.lexg")
        searches = subprocess.check_output([helper("plain_bfs"), "g.lexg"]).split()
        run = run_job("cluster --runs 5", "g.lexg", "1")
        times = [run.phases["traverse"]["seconds"] / 5, *map(float, searches)]
        columns.append([f"{time:.3f}" for time in times])
    show(["One thread, seconds", *graphs], zip(*columns))


def small_budget(args: argparse.Namespace, graphs: Graphs) -> None:
    rows = []
    for title, path in graphs.items():
        is_text = title == "Planted"
        if not is_text:
            run_job("convert", path, args.threads, "g.lexg")
        budget = SMALL_BUDGETS[title]
        runs = []
        checksums = set()
        for job in ("cluster", f"cluster -S {budget}"):
            runs.append(run_job(job, path if is_text else "g.lexg", args.threads))
            checksums.add(checksum("result"))
        if len(checksums) > 1:
            sys.exit("the budget changed the dendrogram")
        ample, small = runs
        title += ", from text" if is_text else ", from `.lexg`"
        ratio = f"{small.seconds / ample.seconds:.2f}"
        rows.append([title, f"`-S {budget}`", cost(small), ratio])
    show(["`cluster`", "Budget", "Within it", "Over the time with ample memory"], rows)


def other_jobs(args: argparse.Namespace, graphs: Graphs) -> None:
    def row(job: str, paths: list[str] | list[Path]) -> list[str]:
        return [f"`{job}`", *(cost(run_job(job, path, args.threads)) for path in paths)]

    show(["Text file to result", *graphs], [row(job, list(graphs.values())) for job in OTHER_JOBS])
    edges = int(args.edges) // 8
    others = {
        f"A star of {edges:,} edges": write_edges("star", ((0, v + 1) for v in range(edges))),
        f"A path of {edges:,} edges": write_edges("path", ((v, v + 1) for v in range(edges))),
    }
    for name in ("facebook", "com-dblp"):
        if (path := args.data / datasets.FILES[name]).exists():
            others[name] = str(path)
        else:
            print(f"skipped: {path} is absent\n")
    jobs = ["cluster", "detect"]
    show(["Text file to result", *others], [row(job, list(others.values())) for job in jobs])


def reading(args: argparse.Namespace, graphs: Graphs) -> None:
    rows = []
    for title, path in graphs.items():
        with open(path, "rb") as numbers, open("names", "wb") as names:
            while block := numbers.read(16 * MIB):
                names.write(block.replace(b" ", b"-u ").replace(b"\n", b"-u\n"))
        for kind, name in (("integer", path), ("text", "names")):
            run = run_job("convert", name, args.threads, "g.lexg")
            rate = os.path.getsize(name) / run.phases["read"]["seconds"] / 1e6
            size = os.path.getsize("g.lexg") / facts("info", "g.lexg")["edges"]
            rows.append([f"{title}, {kind} names", f"{rate:.0f}", seconds(run), f"{size:.2f}"])
    os.remove("names")
    show(["`convert`", "Parsing, MB/s", "Time", "`.lexg` bytes per edge"], rows)


def compressed(args: argparse.Namespace, graphs: Graphs) -> None:
    """The read phase of the planted graph, at the tools' default levels. The files take turns."""
    text = graphs["Planted"]
    packers = ("gzip", "zstd")
    for packer in packers:
        with open(packer, "wb") as packed:
            subprocess.run([packer, "-c", text], stdout=packed, check=True)
    reads: dict[str, list[float]] = {name: [] for name in (text, *packers)}
    unpackings: dict[str, list[float]] = {packer: [] for packer in packers}
    for _ in range(READ_REPEATS):
        for name, times in reads.items():
            times.append(run_job("convert", name, args.threads, "g.lexg").phases["read"]["seconds"])
        for packer, times in unpackings.items():
            times.append(timed([packer, "--test", "--quiet", packer]).seconds)
    rows = []
    for packer in packers:
        best = min(reads[packer])
        ratios = (best / min(reads[text]), best / min(unpackings[packer]))
        rows.append([packer, f"{best:.2f} s", *(f"{ratio:.2f}" for ratio in ratios)])
        os.remove(packer)
    show(["Planted", "Reading", "Over reading the text", "Over the tool's own unpacking"], rows)


def profiles(args: argparse.Namespace, _graphs: Graphs) -> None:
    """Each cell has the time, and its ratio to that of `cluster`."""
    sizes = [max(1000, int(args.edges) // share) for share in (800, 80)]
    rows = []
    for title, shape in SHAPES.items():
        rows.append([title])
        for edges in sizes:
            write_edges("shape", shape(edges))
            base = run_job("cluster", "shape", args.threads)
            profile = run_job("profile --points 200", "shape", args.threads)
            rows[-1].append(f"{seconds(profile)}, {profile.seconds / base.seconds:.1f} ×")
    show(["`profile --points 200`", *(f"{edges:,} edges" for edges in sizes)], rows)


def sorters(args: argparse.Namespace, _graphs: Graphs) -> None:
    keys = 2 * int(args.edges)
    rows = []
    for title, name in (("lexcore's", "lexcore"), ("`stxxl::sorter`", "stxxl")):
        rows.append([title])
        for mebibytes in (128, 512):
            words = [helper("sorters"), name, str(keys), str(mebibytes), args.threads]
            lines = subprocess.check_output(words, text=True, stderr=subprocess.STDOUT).splitlines()
            rows[-1].append(next(line for line in lines if line[:1].isdigit()) + " s")
    show([f"{keys:,} keys of 8 bytes", "In 128 MiB", "In 512 MiB"], rows)


PARTS = {
    "main": main_jobs,
    "earlier": against_earlier,
    "leiden": against_leiden,
    "budget": small_budget,
    "other": other_jobs,
    "reading": reading,
    "compressed": compressed,
    "bfs": against_bfs,
    "profile": profiles,
    "sorters": sorters,
}


def main() -> None:
    parser = options(__doc__)
    size_options(parser)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--without-leiden", action="store_true")
    parser.add_argument("--earlier", type=absolute, help="another build of the program")
    args = parser.parse_args()
    args.data = args.data.resolve()
    with scratch(args.scratch, args.edges * 100 / 1e9):
        graphs = large_graphs(args)
        for part in args.parts:
            if part != "leiden" or not args.without_leiden:
                PARTS[part](args, graphs)


if __name__ == "__main__":
    main()
