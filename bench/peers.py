"""igraph's community methods. As a program: Leiden from an edge list of numbers to a file."""

import random
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

import igraph

METHODS: dict[str, Callable[[Any], Any]] = {
    "Leiden": lambda graph: graph.community_leiden("modularity"),
    "Louvain": lambda graph: graph.community_multilevel(),
    "Clauset–Newman–Moore": lambda graph: graph.community_fastgreedy().as_clustering(),
    "Infomap": lambda graph: graph.community_infomap(trials=1),
}


def load(program: str, path: Path) -> Any:
    """The graph as lexcore reads it, with each vertex's name."""

    def rows(command: str) -> list[list[str]]:
        words = [program, command, str(path), "--runs", "1", "-q"]
        return [line.split("\t") for line in subprocess.check_output(words, text=True).splitlines()]

    names = sorted((row[1] for row in rows("order")), key=lambda name: (len(name), name))
    ids = {name: i for i, name in enumerate(names)}
    edges = sorted((ids[row[0]], ids[row[1]]) for row in rows("scores"))
    return igraph.Graph(len(names), edges, vertex_attrs={"name": names})


def partition(graph: Any, method: str) -> list[int]:
    random.seed(1)
    return list(METHODS[method](graph).membership)


def main(edges: str, output: str) -> None:
    labels = partition(igraph.Graph.Read_Edgelist(edges, directed=False), "Leiden")
    with open(output, "w") as file:
        file.writelines(f"{vertex}\t{label}\n" for vertex, label in enumerate(labels))


if __name__ == "__main__":
    main(*sys.argv[1:])
