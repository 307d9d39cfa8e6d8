"""Time and memory on a generated graph, beside igraph's Leiden and a plain BFS."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

import datasets
from bench import (
    MIB,
    PROGRAM,
    ROOT,
    Run,
    checksum,
    facts,
    lexcore,
    options,
    scratch,
    show,
    show_phases,
    timed,
)


def against_leiden(ours: Run) -> None:
    theirs = timed([sys.executable, "-B", ROOT / "bench" / "peers.py", "edges.txt", "leiden.tsv"])
    show(
        ["Text file to result", "Seconds", "Peak memory, MiB"],
        [
            ["lexcore cluster", f"{ours.seconds:.1f}", ours.peak_memory // MIB],
            ["igraph Leiden", f"{theirs.seconds:.1f}", theirs.peak_memory // MIB],
            [
                "ratio",
                f"1/{theirs.seconds / ours.seconds:.1f}",
                f"1/{theirs.peak_memory / ours.peak_memory:.1f}",
            ],
        ],
    )


def against_bfs() -> None:
    searches = subprocess.check_output([Path(PROGRAM).with_name("plain_bfs"), "g.lexg"]).split()
    run = lexcore("cluster", "g.lexg", "--runs", 5, "-j", 1, "-o", os.devnull)
    seconds = [run.phases["traverse"]["seconds"] / 5, *map(float, searches)]
    names = ["LexDFS, mean of 5 runs", "BFS, input ids", "BFS, renumbered"]
    show(["One thread", "Seconds"], [[name, f"{s:.2f}"] for name, s in zip(names, seconds)])


def other_jobs(args: argparse.Namespace) -> None:
    def row(title: str, *words: object) -> list[object]:
        Path("result").unlink(missing_ok=True)  # Or this job would pay for the last one's file.
        os.sync()
        run = lexcore(*words, "-j", args.threads, "-o", "result")
        return [title, f"{run.seconds:.2f}", run.peak_memory // MIB]

    rows = [row("`cluster -S 256M`", "cluster", "edges.txt", "-S", "256M")]
    if checksum("result") != checksum("tree.tsv"):
        sys.exit("the budget changed the dendrogram")
    for job in (
        "communities",
        "communities --refine",
        "communities --refine --objective modularity",
        "report",
    ):
        rows.append(row(f"`{job}`", *job.split(), "edges.txt"))
    edges = int(args.edges) // 8
    for shape, keeps in (("star", 0), ("path", 1)):
        with open("shape.txt", "w") as file:
            file.writelines(f"{keeps * v} {v + 1}\n" for v in range(edges))
        rows.append(row(f"`cluster`, a {shape} of {edges:,} edges", "cluster", "shape.txt"))
    for job, name in (("cluster", "facebook"), ("communities", "com-dblp"), ("report", "com-dblp")):
        path = args.data / datasets.FILES[name]
        rows.append(row(f"`{job}`, {name}", job, path) if path.exists() else [name, "skipped", ""])
    show(["From text", "Seconds", "Peak memory, MiB"], rows)


def reading(threads: str) -> None:
    with open("edges.txt", "rb") as numbers, open("names.txt", "wb") as names:
        while block := numbers.read(16 * MIB):
            names.write(block.replace(b" ", b"-u ").replace(b"\n", b"-u\n"))
    rows = []
    for title, name in (("integer names", "edges.txt"), ("text names", "names.txt")):
        os.sync()
        run = lexcore("convert", name, "-j", threads, "-o", "g.lexg")
        rate = os.path.getsize(name) / run.phases["read"]["seconds"] / 1e6
        size = os.path.getsize("g.lexg") / facts("info", "g.lexg")["edges"]
        rows.append([title, f"{rate:.0f}", f"{run.seconds:.1f}", f"{size:.2f}"])
    os.remove("names.txt")
    show(["`convert`", "Parsing, MB/s", "Seconds", "`.lexg` bytes per edge"], rows)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--vertices", type=float, default=4e6)
    parser.add_argument("--edges", type=float, default=8e7)
    parser.add_argument("--without-leiden", action="store_true")
    args = parser.parse_args()
    args.data = args.data.resolve()
    with scratch(args.scratch, args.edges * 80 / 1e9):
        words = [
            "generate",
            "--vertices",
            int(args.vertices),
            "--edges",
            int(args.edges),
            "-j",
            args.threads,
        ]
        rate = args.edges / lexcore(*words, "-o", os.devnull).seconds
        print(f"generate: {rate / 1e6:.0f}M edges a second\n")
        lexcore(*words, "-o", "edges.txt")
        ours = lexcore("cluster", "edges.txt", "-j", args.threads, "-o", "tree.tsv")
        show_phases("`cluster`", ours)
        if not args.without_leiden:
            against_leiden(ours)
        reading(args.threads)
        against_bfs()
        other_jobs(args)


if __name__ == "__main__":
    main()
