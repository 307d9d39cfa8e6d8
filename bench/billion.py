"""A billion edges: convert, detect and cluster, within a large and a small budget."""

import argparse
import os
import subprocess
import sys

import datasets
from bench import MIB, PROGRAM, Run, checksum, lexcore, options, scratch, show, show_phases

RESULTS = {"detect": "partition.tsv", "cluster": "tree.tsv"}


def convert(args: argparse.Namespace, limits: list[str]) -> Run:
    size = ["--vertices", args.vertices, "--edges", args.edges]
    generate = [PROGRAM, "generate", *size, "--truth", "truth.tsv", "-q"]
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
    args = parser.parse_args()
    rows = []
    checksums = set()
    with scratch(args.scratch, float(args.edges) * 27 / 1e9):
        for budget in args.budgets:
            limits = ["-S", budget, "-j", args.threads]
            rows.append(row_of("convert", budget, convert(args, limits), "g.lexg"))
            for job, result in RESULTS.items():
                run = lexcore(job, "g.lexg", *limits, "-o", result)
                rows.append(row_of(job, budget, run, result))
            checksums.add(tuple(row[-1] for row in rows[-len(RESULTS) :]))
            if budget == args.budgets[-1]:
                show(["Job", "Seconds", "Peak memory, MiB", "Files written, GB", "MD5"], rows)
                ari = datasets.adjusted_rand_index(RESULTS["detect"], "truth.tsv")
                print(f"ARI of `detect`: {ari:.3f}")
            for name in ("g.lexg", *RESULTS.values()):
                os.remove(name)
    if len(checksums) > 1:
        sys.exit("the budget changed a result")


if __name__ == "__main__":
    main()
