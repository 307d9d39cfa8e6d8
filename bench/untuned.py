"""`detect` beside Leiden, Infomap and MCL, none of them tuned: accuracy, steadiness and noise."""

import random
from pathlib import Path
from typing import Any

import igraph
import sklearn.metrics

import agreement
import peers
from bench import lexcore, show
from datasets import KnownGroups

METHODS = ["`detect`", "Leiden", "Infomap", "MCL"]
# For generated graphs, on which MCL takes longer than all the others together.
QUICK_METHODS = [method for method in METHODS if method != "MCL"]
LEIDEN_RESOLUTIONS = [2.0**power for power in range(-4, 9)]
REMOVED_SHARE = 0.01

Scores = dict[str, float]


def detect(graph: Any, *words: object) -> list[list[int]]:
    """Each column of the result, as labels in the order of the graph's vertices."""
    Path("graph.tsv").write_text(peers.edge_rows(graph))
    flags = ["--weighted"] if graph.is_weighted() else []
    lexcore("detect", "graph.tsv", "--no-header", *flags, *words, "-o", "found.tsv")
    rows = [line.split("\t") for line in Path("found.tsv").read_text().splitlines()]
    labels = {row[0]: row[1:] for row in rows}
    columns = zip(*(labels[name] for name in graph.vs["name"]))
    return [list(map(int, column)) for column in columns]


def partition(graph: Any, method: str, seed: int = 1) -> list[int]:
    if method == "`detect`":
        return detect(graph, "--seed", seed)[0]
    if method == "MCL":
        return peers.mcl(graph)
    return peers.partition(graph, method, seed)


def thinned(graph: Any) -> Any:
    count = max(1, round(REMOVED_SHARE * graph.ecount()))
    copy = graph.copy()
    copy.delete_edges(random.Random(1).sample(range(graph.ecount()), count))
    return copy


class Trial:
    """What each method finds in one graph."""

    def __init__(self, known: KnownGroups, methods: list[str] = METHODS) -> None:
        self.graph = peers.load_pairs(known.edges)
        self.groups = agreement.read_groups(known.truth)
        self.measure = agreement.two_way_f1 if known.overlaps else agreement.ari
        self.found = {method: partition(self.graph, method) for method in methods}

    def score(self, labels: list[int]) -> float:
        return self.measure(dict(zip(self.graph.vs["name"], labels)), self.groups)

    def accuracy(self) -> Scores:
        """The last two are chosen with hindsight, by the known groups."""
        scores = {method: self.score(labels) for method, labels in self.found.items()}
        ladder = (peers.leiden_at(self.graph, resolution) for resolution in LEIDEN_RESOLUTIONS)
        scores["Best of `--scales`"] = max(map(self.score, detect(self.graph, "--scales")))
        scores["Leiden's best resolution"] = max(map(self.score, ladder))
        return scores

    def likeness(self, graph: Any, seed: int) -> Scores:
        """The ARI of each method's first result with its result for this graph and seed."""
        scores = {}
        for method, first in self.found.items():
            is_same_run = method == "MCL" and graph is self.graph  # MCL has no seed.
            second = first if is_same_run else partition(graph, method, seed)
            scores[method] = sklearn.metrics.adjusted_rand_score(first, second)
        return scores

    def steadiness(self) -> dict[str, Scores]:
        return {
            "Another seed": self.likeness(self.graph, seed=2),
            f"{REMOVED_SHARE:.0%} of the edges removed": self.likeness(thinned(self.graph), seed=1),
        }


def random_graphs() -> dict[str, Any]:
    random.seed(1)
    return {
        "Erdős–Rényi, mean degree 3": igraph.Graph.Erdos_Renyi(n=2000, m=3000),
        "Erdős–Rényi, mean degree 10": igraph.Graph.Erdos_Renyi(n=2000, m=10000),
        "Erdős–Rényi, mean degree 40": igraph.Graph.Erdos_Renyi(n=2000, m=40000),
        "Regular, degree 6": igraph.Graph.K_Regular(2000, 6),
        "Preferential attachment, mean degree 8": igraph.Graph.Barabasi(2000, 4),
    }


def show_noise() -> None:
    """The right answer is 1, since only the largest component is kept."""
    rows = []
    for name, whole in random_graphs().items():
        graph = whole.connected_components().giant()
        graph.vs["name"] = [str(vertex) for vertex in range(graph.vcount())]
        rows.append([name, *(f"{len(set(partition(graph, method))):,}" for method in METHODS)])
    show(["Communities found in noise", *METHODS], rows)
