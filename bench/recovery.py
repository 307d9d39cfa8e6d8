"""How well lexcore and its peers recover known groups, and reach each named objective."""

import gzip
from pathlib import Path
from typing import Any, Callable, Iterable

import sklearn.datasets
import sklearn.neighbors
import sklearn.preprocessing

import datasets
import peers
import untuned
from bench import facts, lexcore, mean_scores, need_data, options, scratch, show, show_scores
from datasets import KnownGroups
from untuned import Scores, Trial

# Model, vertices, edges and mixing: sparse and dense, clear and faint.
GENERATED = [
    ("planted", 5000, 40000, 0.2),
    ("planted", 10000, 60000, 0.4),
    ("planted", 2000, 60000, 0.6),
    ("lfr", 1000, 10000, 0.5),
    ("lfr", 10000, 30000, 0.3),
    ("lfr", 5000, 75000, 0.7),
]
POINT_SETS = {
    "iris": sklearn.datasets.load_iris,
    "wine": sklearn.datasets.load_wine,
    "breast cancer": sklearn.datasets.load_breast_cancer,
}
NEIGHBOURS = 10


def judged(graph: KnownGroups, result: str) -> Any:
    return facts("eval", graph.edges, result, "--truth", graph.truth, *graph.flags)


def ours(graph: KnownGroups, command: str, *words: object) -> Any:
    lexcore(command, graph.edges, *graph.flags, *words, "-o", "result")
    return judged(graph, "result")


def theirs(graph: KnownGroups, loaded: Any, labels: list[int]) -> Any:
    peers.write_partition(loaded, labels, "result")
    return judged(graph, "result")


def told_the_count(graph: KnownGroups) -> Scores:
    """The ARI when told how many groups there are, and the purity of each dendrogram."""
    loaded = peers.load_pairs(graph.edges)
    told = {"`detect --clusters`": ours(graph, "detect", "--clusters", graph.count)["ari"]}
    purity = {
        "Purity: `--linkage average`": ours(graph, "cluster", "--linkage", "average")["purity"],
        "Purity: `cluster`": ours(graph, "cluster")["purity"],
    }
    components = len(loaded.connected_components())
    for method, build in peers.HIERARCHIES.items():
        tree = build(loaded)
        # As in lexcore, stray components do not use up the count.
        labels = tree.as_clustering(graph.count + components - 1).membership
        told[method] = theirs(graph, loaded, labels)["ari"]
        peers.write_dendrogram(loaded, tree, "result")
        purity[f"Purity: {method}"] = judged(graph, "result")["purity"]
    return told | purity


def gains_on_objectives(graph: KnownGroups) -> Scores:
    loaded = peers.load_pairs(graph.edges)
    leiden = theirs(graph, loaded, peers.partition(loaded, "Leiden"))["modularity"]
    infomap = theirs(graph, loaded, peers.partition(loaded, "Infomap"))["code_length"]
    modularity = ours(graph, "detect", "--objective", "modularity")["modularity"]
    code_length = ours(graph, "detect", "--objective", "map")["code_length"]
    return {
        "Modularity over Leiden's, %": 100 * (modularity / leiden - 1),
        "Code length under Infomap's, %": 100 * (1 - code_length / infomap),
    }


def generated(model: str, vertices: int, edges: int, mixing: float) -> KnownGroups:
    name = f"{model}, {vertices:,} / {edges:,} / {mixing}"
    graph = KnownGroups(
        name, Path(f"{name}.edges".replace("/", "")), Path(f"{name}.clusters".replace("/", ""))
    )
    size = ["--vertices", vertices, "--edges", edges, "--mixing", mixing]
    lexcore("generate", "--model", model, *size, "--truth", graph.truth, "-o", graph.edges)
    return graph


def written(name: str, edges: Iterable[Any], members: Iterable[Any]) -> KnownGroups:
    """From pairs of vertices, and pairs of a vertex and its group."""
    graph = KnownGroups(name, Path(f"{name}.edges"), Path(f"{name}.clusters"))
    graph.edges.write_text("".join(f"{u}\t{v}\n" for u, v in edges))
    graph.truth.write_text("".join(f"{vertex}\t{group}\n" for vertex, group in members))
    return graph


def nearest_neighbours(name: str) -> KnownGroups:
    points, classes = POINT_SETS[name](return_X_y=True)
    matrix = sklearn.neighbors.kneighbors_graph(sklearn.preprocessing.scale(points), NEIGHBOURS)
    return written(name, zip(*matrix.nonzero()), enumerate(classes))


def dblp(data: Path) -> KnownGroups:
    with gzip.open(data / datasets.FILES["com-dblp"], "rt") as file:
        edges = [line.split() for line in file if not line.startswith("#")]
    with gzip.open(data / datasets.DBLP_TRUTH, "rt") as file:
        members = [(vertex, group) for group, line in enumerate(file) for vertex in line.split()]
    graph = written("com-dblp", edges, members)
    graph.overlaps = True
    return graph


def show_means(title: str, rows: dict[str, list[Scores]]) -> None:
    means = {name: mean_scores(scores) for name, scores in rows.items()}
    columns = list(next(iter(means.values())))
    cells = [[name, *(f"{mean[key]:.3f}" for key in columns)] for name, mean in means.items()]
    show([title, *columns], cells)


def show_accuracy(title: str, graphs: Iterable[KnownGroups], methods: list[str]) -> None:
    show_scores(title, {graph.name: Trial(graph, methods).accuracy() for graph in graphs})


def show_jobs(data: Path) -> None:
    accuracy: dict[str, list[Scores]] = {}
    steadiness: dict[str, list[Scores]] = {}
    for job, graphs in datasets.graphs_by_job(data).items():
        trials = {graph.name: Trial(graph) for graph in graphs}
        scores = {name: trial.accuracy() for name, trial in trials.items()}
        show_scores(job.capitalize(), scores)
        accuracy[f"{job.capitalize()} ({len(graphs)})"] = list(scores.values())
        for trial in trials.values():
            for change, likeness in trial.steadiness().items():
                steadiness.setdefault(change, []).append(likeness)
    every = [scores for rows in accuracy.values() for scores in rows]
    show_means("Mean", accuracy | {f"All {len(every)}": every})
    show_means("Mean ARI with the first result", steadiness)


def show_unseen(data: Path) -> None:
    """The graphs that played no part in choosing the constants of `detect`."""
    show_accuracy("Generated", [generated(*shape) for shape in GENERATED], untuned.QUICK_METHODS)
    show_accuracy("Points", [nearest_neighbours(name) for name in POINT_SETS], untuned.METHODS)
    if (data / datasets.DBLP_TRUTH).exists():  # Infomap alone would take minutes.
        show_accuracy("Large", [dblp(data)], ["`detect`", "Leiden"])


def show_lfr(data: Path) -> None:
    graphs = [graph for graph in datasets.known_groups(data) if graph.name.startswith("lfr")]
    show_accuracy("LFR", graphs, untuned.QUICK_METHODS)


def show_told(data: Path) -> None:
    for graphs in (datasets.known_groups(data), [generated(*shape) for shape in GENERATED]):
        show_scores("ARI when told K", {graph.name: told_the_count(graph) for graph in graphs})


def show_objectives(data: Path) -> None:
    graphs = datasets.known_groups(data) + [generated(*shape) for shape in GENERATED]
    show_scores("Named objectives", {graph.name: gains_on_objectives(graph) for graph in graphs})


PARTS: dict[str, Callable[[Path], None]] = {
    "jobs": show_jobs,
    "lfr": show_lfr,
    "noise": lambda data: untuned.show_noise(),
    "unseen": show_unseen,
    "told": show_told,
    "objectives": show_objectives,
}


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    args = parser.parse_args()
    data = args.data.resolve()
    need_data(data)
    with scratch(args.scratch, 1):
        for part in args.parts:
            PARTS[part](data)


if __name__ == "__main__":
    main()
