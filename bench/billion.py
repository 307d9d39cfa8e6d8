"""A billion edges: convert and cluster within a large and a small budget, then communities."""

import os
import subprocess
import sys

from bench import PROGRAM, checksum, facts, lexcore, options, scratch, show, show_phases


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--vertices", default="5e7")
    parser.add_argument("--edges", default="1.15e9")
    parser.add_argument("--budgets", nargs="+", default=["16G", "4G"], help="the largest first")
    args = parser.parse_args()
    generate = [PROGRAM, "generate", "--vertices", args.vertices, "--edges", args.edges, "-q"]
    rows = []
    with scratch(args.scratch, float(args.edges) * 27 / 1e9):
        for budget in args.budgets:
            limits = ["-S", budget, "-j", args.threads]
            with subprocess.Popen(generate, stdout=subprocess.PIPE) as generator:
                convert = lexcore("convert", *limits, "-o", "g.lexg", stdin=generator.stdout)
            show_phases(f"`convert -S {budget}`", convert)
            cluster = lexcore("cluster", "g.lexg", *limits, "-o", "tree.tsv")
            show_phases(f"`cluster -S {budget}`", cluster)
            disk = max(
                max(phase["peak_disk"] for phase in run.phases.values()) + beside
                for run, beside in ((convert, 0), (cluster, os.path.getsize("g.lexg")))
            )
            seconds = convert.seconds + cluster.seconds
            edges = facts("info", "g.lexg")["edges"]
            rows.append(
                [
                    budget,
                    f"{edges:,}",
                    f"{seconds:.0f}",
                    f"{seconds / edges * 1e9:.0f}",
                    f"{disk / 1e9:.1f}",
                    checksum("tree.tsv"),
                ]
            )
            show(["Budget", "Edges", "Seconds", "ns per edge", "Peak disk, GB", "MD5"], rows)
            if budget == args.budgets[0]:
                words = ["communities", "g.lexg", "--dendrogram", "tree.tsv", "-o", os.devnull]
                show_phases(f"`communities --dendrogram -S {budget}`", lexcore(*words, *limits))
            os.remove("g.lexg")
            os.remove("tree.tsv")
    if len({row[-1] for row in rows}) > 1:
        sys.exit("the budget changed the dendrogram")


if __name__ == "__main__":
    main()
