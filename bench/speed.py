"""Time and memory on generated and real graphs, beside igraph's Leiden and a plain BFS."""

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

MAIN_JOBS = ["cluster", "detect", "cluster --linkage average"]
KRONECKER_SCALE = 22


def run_job(job: str, graph: object, threads: str, result: str = "result") -> Run:
    Path(result).unlink(missing_ok=True)  # Or this job would pay for the last one's file.
    os.sync()
    return lexcore(*job.split(), graph, "-j", threads, "-o", result)


def cost(run: Run) -> str:
    return f"{run.seconds:.{1 if run.seconds >= 10 else 2}f} s, {run.peak_memory // MIB:,} MiB"


def generate(args: argparse.Namespace, *words: object) -> None:
    lexcore("generate", "--edges", int(args.edges), "-j", args.threads, *words)


def ari(partition: str) -> str:
    return f"{datasets.adjusted_rand_index(partition, 'truth.tsv'):.3f}"


def main_jobs(args: argparse.Namespace) -> None:
    """Each main job on a graph with communities, one without, and a web crawl."""
    generate(args, "--model", "kronecker", "--vertices", 1 << KRONECKER_SCALE, "-o", "k.txt")
    graphs = {"Planted": Path("edges.txt"), "Kronecker": Path("k.txt")}
    if (args.data / datasets.WEB_CRAWL).exists():
        graphs["cnr-2000"] = args.data / datasets.WEB_CRAWL
    runs = {
        job: [run_job(job, graph, args.threads) for graph in graphs.values()] for job in MAIN_JOBS
    }
    os.remove("k.txt")
    show(["File to result", *graphs], [[f"`{job}`", *map(cost, runs[job])] for job in runs])
    for job in ("cluster", "detect"):
        show_phases(f"`{job}`, planted", runs[job][0])


def against_leiden(args: argparse.Namespace) -> None:
    rows = []
    for threads in sorted({args.threads, "1"}, reverse=True):
        ours = run_job("detect", "edges.txt", threads)
        rows.append(["`lexcore detect`", threads, cost(ours), ari("result")])
    theirs = timed([sys.executable, "-B", ROOT / "bench" / "peers.py", "edges.txt", "result"])
    rows.append(["igraph Leiden", 1, cost(theirs), ari("result")])
    show(["Text file to partition", "Threads", "Time and memory", "ARI"], rows)


def against_bfs(args: argparse.Namespace) -> None:
    run_job("convert", "edges.txt", args.threads, "g.lexg")
    searches = subprocess.check_output([Path(PROGRAM).with_name("plain_bfs"), "g.lexg"]).split()
    run = run_job("cluster --runs 5", "g.lexg", "1")
    seconds = [run.phases["traverse"]["seconds"] / 5, *map(float, searches)]
    names = ["LexDFS, mean of 5 runs", "BFS, input ids", "BFS, renumbered"]
    show(["One thread", "Seconds"], [[name, f"{s:.2f}"] for name, s in zip(names, seconds)])


def small_budget(args: argparse.Namespace) -> None:
    rows = []
    checksums = set()
    for job in ("cluster", "cluster -S 256M"):
        rows.append([f"`{job}`", cost(run_job(job, "edges.txt", args.threads))])
        checksums.add(checksum("result"))
    if len(checksums) > 1:
        sys.exit("the budget changed the dendrogram")
    show(["Planted, from text", "Time and memory"], rows)


def other_jobs(args: argparse.Namespace) -> None:
    def row(title: str, job: str, graph: object) -> list[str]:
        return [title, cost(run_job(job, graph, args.threads))]

    jobs = ["communities", "communities --refine", "report", "detect --report report.html"]
    rows = [row(f"`{job}`", job, "edges.txt") for job in jobs]
    edges = int(args.edges) // 8
    for shape, keeps in (("star", 0), ("path", 1)):
        with open("shape.txt", "w") as file:
            file.writelines(f"{keeps * v} {v + 1}\n" for v in range(edges))
        for job in ("cluster", "detect"):
            rows.append(row(f"`{job}`, a {shape} of {edges:,} edges", job, "shape.txt"))
    for job, name in (("cluster", "facebook"), ("communities", "com-dblp"), ("detect", "com-dblp")):
        path = args.data / datasets.FILES[name]
        rows.append(row(f"`{job}`, {name}", job, path) if path.exists() else [name, "skipped"])
    show(["From text", "Time and memory"], rows)


def reading(args: argparse.Namespace) -> None:
    with open("edges.txt", "rb") as numbers, open("names.txt", "wb") as names:
        while block := numbers.read(16 * MIB):
            names.write(block.replace(b" ", b"-u ").replace(b"\n", b"-u\n"))
    rows = []
    for title, name in (("integer names", "edges.txt"), ("text names", "names.txt")):
        run = run_job("convert", name, args.threads, "g.lexg")
        rate = os.path.getsize(name) / run.phases["read"]["seconds"] / 1e6
        size = os.path.getsize("g.lexg") / facts("info", "g.lexg")["edges"]
        rows.append([title, f"{rate:.0f}", f"{run.seconds:.1f}", f"{size:.2f}"])
    os.remove("names.txt")
    show(["`convert`", "Parsing, MB/s", "Seconds", "`.lexg` bytes per edge"], rows)


PARTS = {
    "main": main_jobs,
    "leiden": against_leiden,
    "budget": small_budget,
    "other": other_jobs,
    "reading": reading,
    "bfs": against_bfs,
}


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--vertices", type=float, default=4e6)
    parser.add_argument("--edges", type=float, default=8e7)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--without-leiden", action="store_true")
    args = parser.parse_args()
    args.data = args.data.resolve()
    with scratch(args.scratch, args.edges * 80 / 1e9):
        generate(args, "--vertices", int(args.vertices), "--truth", "truth.tsv", "-o", "edges.txt")
        for part in args.parts:
            if part != "leiden" or not args.without_leiden:
                PARTS[part](args)


if __name__ == "__main__":
    main()
