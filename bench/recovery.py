"""How well lexcore and igraph recover known groups, and reach each named objective."""

import statistics
from pathlib import Path
from typing import Any

import datasets
import peers
from bench import facts, lexcore, need_data, options, scratch, show
from datasets import KnownGroups

SEEDS = range(1, 9)
# Model, vertices, edges and mixing: sparse and dense, clear and faint.
GENERATED = [
    ("planted", 5000, 40000, 0.2),
    ("planted", 10000, 60000, 0.4),
    ("planted", 2000, 60000, 0.6),
    ("lfr", 1000, 10000, 0.5),
    ("lfr", 10000, 30000, 0.3),
    ("lfr", 5000, 75000, 0.7),
]
Scores = dict[str, float]


def judged(graph: KnownGroups, result: str) -> Any:
    return facts("eval", graph.edges, result, "--truth", graph.truth, *graph.flags)


def ours(graph: KnownGroups, command: str, *words: object) -> Any:
    lexcore(command, graph.edges, *graph.flags, *words, "-o", "result")
    return judged(graph, "result")


def theirs(graph: KnownGroups, loaded: Any, labels: list[int]) -> Any:
    peers.write_partition(loaded, labels, "result")
    return judged(graph, "result")


def measure(graph: KnownGroups) -> tuple[Scores, Scores, Scores]:
    """The ARI with no tuning; that when told the count, and purity; the gains on objectives."""
    loaded = peers.load_pairs(graph.edges)
    free = {"`detect`": ours(graph, "detect")["ari"]}
    told = {
        "`detect --clusters`": ours(graph, "detect", "--clusters", graph.count)["ari"],
        "Purity: `--linkage average`": ours(graph, "cluster", "--linkage", "average")["purity"],
        "Purity: `cluster`": ours(graph, "cluster")["purity"],
    }
    flat = {m: theirs(graph, loaded, peers.partition(loaded, m)) for m in ("Leiden", "Infomap")}
    free.update({method: result["ari"] for method, result in flat.items()})
    components = len(loaded.connected_components())
    for method, build in peers.HIERARCHIES.items():
        tree = build(loaded)
        free[method] = theirs(graph, loaded, tree.as_clustering().membership)["ari"]
        # As in lexcore, stray components do not use up the count.
        labels = tree.as_clustering(graph.count + components - 1).membership
        told[method] = theirs(graph, loaded, labels)["ari"]
        peers.write_dendrogram(loaded, tree, "result")
        told[f"Purity: {method}"] = judged(graph, "result")["purity"]

    modularity = ours(graph, "detect", "--objective", "modularity")["modularity"]
    code_length = ours(graph, "detect", "--objective", "map")["code_length"]
    gains = {
        "Modularity over Leiden's, %": 100 * (modularity / flat["Leiden"]["modularity"] - 1),
        "Code length under Infomap's, %": 100 * (1 - code_length / flat["Infomap"]["code_length"]),
    }
    return free, dict(sorted(told.items(), key=lambda item: "Purity" in item[0])), gains


def show_scores(title: str, scores: dict[str, Scores]) -> None:
    columns = list(next(iter(scores.values())))
    mean = {key: statistics.mean(row[key] for row in scores.values()) for key in columns}
    rows = [[name, *(f"{row[key]:.2f}" for key in columns)] for name, row in scores.items()]
    show([title, *columns], [*rows, ["Mean", *(f"{mean[key]:.3f}" for key in columns)]])


def compare(graphs: list[KnownGroups]) -> None:
    results = {graph.name: measure(graph) for graph in graphs}
    for i, title in enumerate(["ARI with no tuning", "ARI when told K", "Named objectives"]):
        show_scores(title, {name: result[i] for name, result in results.items()})


def generated(model: str, vertices: int, edges: int, mixing: float) -> KnownGroups:
    name = f"{model}, {vertices:,} / {edges:,} / {mixing}"
    graph = KnownGroups(
        name, Path(f"{name}.edges".replace("/", "")), Path(f"{name}.clusters".replace("/", ""))
    )
    size = ["--vertices", vertices, "--edges", edges, "--mixing", mixing]
    lexcore("generate", "--model", model, *size, "--truth", graph.truth, "-o", graph.edges)
    return graph


def run(data: Path) -> None:
    graphs = datasets.known_groups(data)
    compare(graphs)
    means = [statistics.mean(ours(g, "detect", "--seed", s)["ari"] for g in graphs) for s in SEEDS]
    print(f"Mean ARI of `detect` over {len(means)} seeds: {min(means):.3f} to {max(means):.3f}\n")
    compare([generated(*shape) for shape in GENERATED])


def main() -> None:
    args = options(__doc__).parse_args()
    data = args.data.resolve()
    need_data(data)
    with scratch(args.scratch, 1):
        run(data)


if __name__ == "__main__":
    main()
