"""The graphs of the speed benchmarks, as edge lists in the current folder."""

import argparse
import os
import random
import subprocess
from pathlib import Path
from typing import Callable, Iterable

import datasets
import igraph
import numpy as np
from bench import PROGRAM, lexcore
from scipy.spatial import KDTree

TRUTH = "truth.tsv"


def size_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--vertices", type=float, default=4e6)
    parser.add_argument("--edges", type=float, default=8e7)


def write_edges(path: str, edges: Iterable[Iterable[object]]) -> str:
    with open(path, "w") as file:
        file.writelines(f"{u} {v}\n" for u, v in edges)
    return path


def large_graphs(args: argparse.Namespace) -> dict[str, str]:
    """One with communities, which TRUTH lists; one without; and a web crawl, if it is there."""
    size = ["--edges", int(args.edges), "-j", args.threads]
    scale = (int(args.vertices) - 1).bit_length()
    lexcore("generate", *size, "--vertices", int(args.vertices), "--truth", TRUTH, "-o", "planted")
    lexcore("generate", *size, "--model", "kronecker", "--vertices", 1 << scale, "-o", "kronecker")
    graphs = {"Planted": "planted", "Kronecker": "kronecker"}
    crawl: Path = args.data / datasets.WEB_CRAWL
    if crawl.exists():
        rows = subprocess.check_output([PROGRAM, "scores", crawl, "--runs", "1", "-q"], text=True)
        graphs["cnr-2000"] = write_edges("crawl", (row.split()[:2] for row in rows.splitlines()))
    os.sync()
    return graphs


def nearest_neighbours(points: int, dimensions: int) -> list[tuple[int, int]]:
    """Each of the points of a cube is joined to its ten nearest."""
    cloud = np.random.default_rng(1).random((points, dimensions))
    nearest = KDTree(cloud).query(cloud, 11)[1].tolist()
    return [(u, v) for u, row in enumerate(nearest) for v in row[1:]]


def from_igraph(make: Callable[..., igraph.Graph], *arguments: object) -> list[tuple[int, int]]:
    random.seed(1)
    return list(make(*arguments).get_edgelist())


def grid(side: int) -> igraph.Graph:
    return igraph.Graph.Lattice([side, side], circular=False)


# Each takes about how many edges it should have.
SHAPES: dict[str, Callable[[int], Iterable[tuple[int, int]]]] = {
    "Grid": lambda m: from_igraph(grid, int((m / 2) ** 0.5)),
    "Path": lambda m: ((v, v + 1) for v in range(m)),
    "Nearest neighbours, 2 dimensions": lambda m: nearest_neighbours(m // 6, 2),
    "Nearest neighbours, 8 dimensions": lambda m: nearest_neighbours(m // 6, 8),
    "Preferential attachment, 2 edges a vertex": lambda m: from_igraph(
        igraph.Graph.Barabasi, m // 2, 2
    ),
    "Preferential attachment, 5 edges a vertex": lambda m: from_igraph(
        igraph.Graph.Barabasi, m // 5, 5
    ),
    "Random 6-regular": lambda m: from_igraph(igraph.Graph.K_Regular, m // 3, 6),
}
