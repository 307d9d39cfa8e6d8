"""A billion edges: convert, detect and cluster, within a large and a small budget."""

import argparse
import os
import subprocess
import sys

import datasets
from bench import MIB, PROGRAM, Run, absolute, checksum, lexcore, options, scratch
from bench import show, show_phases

RESULTS = {"detect": "partition.tsv", "cluster": "tree.tsv"}


def convert(args: argparse.Namespace, limits: list[str]) -> Run:
    generate = [PROGRAM, "generate", "--vertices", args.vertices, "--edges", args.edges, "-q"]
    generate += ["--truth", "truth.tsv"] if args.model == "planted" else ["--model", args.model]
    with subprocess.Popen(generate, stdout=subprocess.PIPE) as generator:
        return lexcore("convert", *limits, "-o", "g.lexg", stdin=generator.stdout)


def row_of(job: str, budget: str, run: Run, result: str) -> list[object]:
    """Shows the job's phases at once, since a run is long."""
    title = f"`{job} -S {budget}`"
    show_phases(title, run)
    disk = max(phase["peak_disk"] for phase in run.phases.values())
    memory = run.peak_memory // MIB
    return [title, f"{run.seconds:.0f}", f"{memory:,}", f"{disk / 1e9:.1f}", checksum(result)]


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--vertices", default="5e7")
    parser.add_argument("--edges", default="1.15e9")
    parser.add_argument("--budgets", nargs="+", default=["16G", "4G"])
    parser.add_argument("--model", choices=["planted", "kronecker"], default="planted")
    parser.add_argument("--jobs", nargs="+", choices=RESULTS, default=list(RESULTS))
    parser.add_argument("--graph", type=absolute, help="a .lexg file, to spare converting")
    args = parser.parse_args()
    rows = []
    checksums = set()
    with scratch(args.scratch, float(args.edges) * 27 / 1e9):
        if args.graph is None:
            limits = ["-S", args.budgets[-1], "-j", args.threads]
            rows.append(row_of("convert", args.budgets[-1], convert(args, limits), "g.lexg"))
        for budget in args.budgets:
            for job in args.jobs:
                words = [job, args.graph or "g.lexg", "-S", budget, "-j", args.threads]
                rows.append(row_of(job, budget, lexcore(*words, "-o", RESULTS[job]), RESULTS[job]))
            checksums.add(tuple(row[-1] for row in rows[-len(args.jobs) :]))
        show(["Job", "Seconds", "Peak memory, MiB", "Files written, GB", "MD5"], rows)
        if os.path.exists("truth.tsv") and "detect" in args.jobs:
            ari = datasets.adjusted_rand_index(RESULTS["detect"], "truth.tsv")
            print(f"ARI of `detect`: {ari:.3f}")
    if len(checksums) > 1:
        sys.exit("the budget changed a result")


if __name__ == "__main__":
    main()
