"""The peers: igraph and MCL. As a program: Leiden from an edge list of numbers to a file."""

import random
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

import igraph

METHODS: dict[str, Callable[[Any], Any]] = {
    "Leiden": lambda graph: graph.community_leiden("modularity", weights_of(graph)),
    "Louvain": lambda graph: graph.community_multilevel(weights_of(graph)),
    "Clauset–Newman–Moore": lambda graph: graph.community_fastgreedy(
        weights_of(graph)
    ).as_clustering(),
    "Infomap": lambda graph: graph.community_infomap(weights_of(graph), trials=1),
}
HIERARCHIES: dict[str, Callable[[Any], Any]] = {
    "Walktrap": lambda graph: graph.community_walktrap(weights_of(graph)),
    "Clauset–Newman–Moore": lambda graph: graph.community_fastgreedy(weights_of(graph)),
}


def weights_of(graph: Any) -> str | None:
    return "weight" if graph.is_weighted() else None


def load_pairs(path: Path) -> Any:
    """From a plain list of names, with a third column of weights or without."""
    rows = [line.split() for line in path.read_text().splitlines()]
    if len(rows[0]) == 2:
        return igraph.Graph.TupleList(rows).simplify()
    triples = [(u, v, float(weight)) for u, v, weight in rows]
    return igraph.Graph.TupleList(triples, weights=True).simplify(combine_edges="max")


def write_partition(graph: Any, labels: list[int], path: str) -> None:
    pairs = zip(graph.vs["name"], labels)
    Path(path).write_text("".join(f"{name}\t{label}\n" for name, label in pairs))


def write_dendrogram(graph: Any, tree: Any, path: str) -> None:
    """As a stream that `lexcore eval` takes."""
    clusters = [(name, 1) for name in graph.vs["name"]]
    with open(path, "w") as file:
        file.write(f"# lexcore dendrogram v1 vertices={len(clusters)} merges={len(tree.merges)}\n")
        for a, b in tree.merges:
            (u, first), (v, second) = clusters[a], clusters[b]
            clusters.append((u, first + second))
            file.write(f"{u}\t{v}\t0\t{first + second}\n")


def load(program: str, path: Path) -> Any:
    """The graph as lexcore reads it, with each vertex's name."""

    def rows(command: str) -> list[list[str]]:
        words = [program, command, str(path), "--runs", "1", "-q"]
        return [line.split("\t") for line in subprocess.check_output(words, text=True).splitlines()]

    names = sorted((row[1] for row in rows("order")), key=lambda name: (len(name), name))
    ids = {name: i for i, name in enumerate(names)}
    edges = sorted((ids[row[0]], ids[row[1]]) for row in rows("scores"))
    return igraph.Graph(len(names), edges, vertex_attrs={"name": names})


def edge_rows(graph: Any) -> str:
    """An edge list with tabs. A vertex without edges has a loop, so that it is not lost."""
    names = graph.vs["name"]
    pairs = graph.get_edgelist()
    loops = [(vertex.index, vertex.index) for vertex in graph.vs.select(_degree=0)]
    rows = [f"{names[u]}\t{names[v]}" for u, v in pairs + loops]
    if graph.is_weighted():
        weights = graph.es["weight"] + [1] * len(loops)
        rows = [f"{row}\t{weight}" for row, weight in zip(rows, weights)]
    return "\n".join(rows) + "\n"


def partition(graph: Any, method: str, seed: int = 1) -> list[int]:
    random.seed(seed)
    return list(METHODS[method](graph).membership)


def leiden_at(graph: Any, resolution: float) -> list[int]:
    random.seed(1)
    return list(graph.community_leiden("modularity", weights_of(graph), resolution).membership)


def mcl(graph: Any) -> list[int]:
    """Markov clustering at its default inflation. It makes no random choice."""
    words = ["mcl", "-", "--abc", "-o", "-"]
    done = subprocess.run(words, input=edge_rows(graph), capture_output=True, text=True, check=True)
    lines = done.stdout.splitlines()
    labels = {name: label for label, line in enumerate(lines) for name in line.split("\t")}
    return [labels[name] for name in graph.vs["name"]]


def main(edges: str, output: str) -> None:
    labels = partition(igraph.Graph.Read_Edgelist(edges, directed=False), "Leiden")
    with open(output, "w") as file:
        file.writelines(f"{vertex}\t{label}\n" for vertex, label in enumerate(labels))


if __name__ == "__main__":
    main(*sys.argv[1:])
