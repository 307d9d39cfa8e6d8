"""Repeats the paper's experiments, and writes docs/experiments.md and its plots."""

import argparse
from pathlib import Path
from typing import Any

import datasets
import pandas
import peers
from bench import PROGRAM, ROOT, lexcore, need_data, options, scratch
from experiment_claims import write_page
from experiment_plots import draw_all
from experiment_results import Results


def write_greedy_dendrogram(graph: Any, name: str) -> None:
    """Clauset–Newman–Moore's merges as a dendrogram stream. One vertex stands for each cluster."""
    merges = graph.community_fastgreedy().merges
    clusters = [(vertex, 1) for vertex in graph.vs["name"]]
    with open(name, "w") as file:
        print(f"# lexcore dendrogram v1 vertices={graph.vcount()} merges={len(merges)}", file=file)
        for a, b in merges:
            clusters.append((clusters[a][0], clusters[a][1] + clusters[b][1]))
            print(clusters[a][0], clusters[b][0], 0, clusters[-1][1], sep="\t", file=file)


def tabulate(*words: object) -> Any:
    lexcore(*words, "-o", "table.tsv")
    return pandas.read_csv("table.tsv", sep="\t")


def measure(path: Path, args: argparse.Namespace) -> Results:
    graph = peers.load(PROGRAM, path)
    write_greedy_dendrogram(graph, "greedy.tsv")
    profile = ["profile", path, "--exact"]
    greedy = [*profile, "--dendrogram", "greedy.tsv"]
    convergence = tabulate("convergence", path, "--runs", args.runs).set_index("run")
    convergence.columns = ["w = 0", "w = 20", "1% window"]
    return Results(
        clusters=tabulate(*profile, "--per-cluster"),
        greedy_clusters=tabulate(*greedy, "--per-cluster"),
        levels=pandas.concat(
            tabulate(*profile, "--seed", s).assign(seed=s) for s in range(1, args.seeds + 1)
        ),
        greedy_levels=tabulate(*greedy),
        convergence=convergence / graph.ecount(),
        seconds=lexcore("cluster", path, "-o", "tree.tsv").seconds,
    )


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--runs", type=int, default=3000, help="of the test of convergence")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs")
    args = parser.parse_args()
    data = args.data.resolve()
    need_data(data)
    with scratch(args.scratch, 1):
        results = {
            name: measure(data / datasets.FILES[name], args) for name in datasets.PAPER_GRAPHS
        }
    draw_all(results, args.docs / "images")
    write_page(results, args.seeds, args.runs, args.docs / "experiments.md")


if __name__ == "__main__":
    main()
