"""Directed, two-sided, signed and weighted graphs: how good their results are, and their cost."""

import argparse
import contextlib
import multiprocessing
import os
import random
import subprocess
from pathlib import Path
from typing import Any, Callable, Iterable

import igraph
import networkx
import numpy as np

import datasets
import peers
import speed_graphs
from bench import facts, lexcore, options, scratch, show

Rows = Iterable[tuple[object, ...]]
READINGS: list[tuple[str, list[str]]] = [
    ("plain", []),
    ("weights", ["--weighted"]),
    ("plain", ["--directed"]),
]
PATIENCE_SECONDS = 1200
GROUPS = 10
SIZE = 1000


def load_arcs(path: Path) -> Any:
    """The graph as lexcore reads it."""
    lexcore("detect", path, "--directed", "--effort", "quick", "--to", "graphml", "-o", "arcs")
    return igraph.Graph.Read_GraphML("arcs")


def louvain(graph: Any) -> list[int]:
    arcs = networkx.DiGraph(graph.get_edgelist())
    labels = list(range(graph.vcount()))
    for members in networkx.community.louvain_communities(arcs, seed=1):
        first = min(members)
        for vertex in members:
            labels[vertex] = first
    return labels


def infomap(graph: Any) -> list[int]:
    random.seed(1)
    return list(graph.community_infomap(trials=1).membership)


def against_peer(
    args: argparse.Namespace, objective: str, key: str, peer: Callable[[Any], list[int]]
) -> None:
    rows = []
    for path in (args.data / "jobs/wiki.edges", args.data / datasets.WEB_CRAWL):
        if not path.exists():
            continue
        lexcore("detect", path, "--directed", "--objective", objective, "-o", "ours")
        graph = load_arcs(path)
        row = [path.stem, f"{facts('eval', path, 'ours', '--directed')[key]:.4f}", "Unfinished"]
        with multiprocessing.Pool(1) as pool, contextlib.suppress(multiprocessing.TimeoutError):
            labels = pool.apply_async(peer, [graph]).get(PATIENCE_SECONDS)
            peers.write_partition(graph, labels, "theirs")
            row[-1] = f"{facts('eval', path, 'theirs', '--directed')[key]:.4f}"
        rows.append(row)
    show([f"Directed {key}", "lexcore", peer.__name__], rows)


def two_sided(rng: Any) -> tuple[Rows, Rows]:
    """Both sides count from 0, and equal numbers are in unrelated groups."""
    left = rng.integers(GROUPS, size=SIZE)
    right = rng.integers(GROUPS, size=SIZE)
    chances = np.where(left[:, None] == right, 0.12, 0.004)
    truth = [
        (f"{side}{v}", g) for side, own in (("L", left), ("R", right)) for v, g in enumerate(own)
    ]
    return zip(*np.nonzero(rng.random((SIZE, SIZE)) < chances)), truth


def signed(rng: Any) -> tuple[Rows, Rows]:
    """Any pair is as likely to have an edge. One sign in twenty is wrong."""
    groups = rng.integers(GROUPS // 2, size=SIZE)
    u, v = np.nonzero(np.triu(rng.random((SIZE, SIZE)) < 0.08, 1))
    are_friends = (groups[u] == groups[v]) ^ (rng.random(len(u)) < 0.05)
    return zip(u, v, np.where(are_friends, 1, -1)), enumerate(groups)


def distances(rng: Any) -> tuple[Rows, Rows]:
    """All pairs of points in clouds of eight dimensions."""
    groups = rng.integers(GROUPS, size=SIZE // 2)
    points = rng.normal(0, 4, (GROUPS, 8))[groups] + rng.normal(0, 1, (len(groups), 8))
    u, v = np.triu_indices(len(groups), 1)
    return zip(u, v, np.linalg.norm(points[u] - points[v], axis=1)), enumerate(groups)


def write_rows(path: str, rows: Rows) -> str:
    Path(path).write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
    return path


def planted(_args: argparse.Namespace) -> None:
    table = []
    for make, flag in (
        (two_sided, "--bipartite"),
        (signed, "--signed"),
        (distances, "--distances"),
    ):
        edges, truth = make(np.random.default_rng(1))
        known: Rows = list(truth)
        write_rows("edges", edges)
        lexcore("detect", "edges", flag, "-o", "with")
        lexcore("detect", "edges", "-o", "without")
        # Without the prefixes, a number stands for its vertex on the left.
        plain: Rows = [
            (str(v).removeprefix("L"), g) for v, g in known if not str(v).startswith("R")
        ]
        scores = [
            facts("compare", name, write_rows("truth", groups))["ari"]
            for name, groups in (("with", known), ("without", plain))
        ]
        table.append([f"`{flag}`", *(f"{score:.2f}" for score in scores)])
    show(["ARI on a planted graph", "With the flag", "Without"], table)


def cost(args: argparse.Namespace) -> None:
    """The planted graph, with a weight from 1 to 9 on each line where one is needed."""
    size = ["--vertices", str(int(args.vertices)), "--edges", str(int(args.edges))]
    lexcore("generate", *size, "-o", "plain")
    with open("weights", "w") as file:
        subprocess.run(["awk", '{ print $0 "\\t" 1 + NR % 9 }', "plain"], stdout=file, check=True)
    os.sync()
    costs = {}
    for text, flags in READINGS:
        words = [*flags, "-j", args.threads]
        converting = lexcore("convert", text, *words, "-o", "graph.lexg").seconds
        os.sync()
        detecting = lexcore("detect", "graph.lexg", *words, "-o", "result").seconds
        costs[" ".join(flags)] = [converting, Path("graph.lexg").stat().st_size, detecting]
    plain = costs.pop("")
    rows = [
        [f"`{flag}`", *(f"{own / usual:.2f}" for own, usual in zip(row, plain))]
        for flag, row in costs.items()
    ]
    show(["Over no flag", "`convert`", "The `.lexg` file", "`detect` from that file"], rows)


PARTS: dict[str, Callable[[argparse.Namespace], None]] = {
    "planted": planted,
    "cost": cost,
    "modularity": lambda args: against_peer(args, "modularity", "modularity", louvain),
    "map": lambda args: against_peer(args, "map", "code_length", infomap),
}


def main() -> None:
    parser = options(__doc__)
    speed_graphs.size_options(parser)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    args = parser.parse_args()
    args.data = args.data.resolve()
    with scratch(args.scratch, 6 * args.edges / 8e7):
        for part in args.parts:
            PARTS[part](args)


if __name__ == "__main__":
    main()
