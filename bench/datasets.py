"""The public graphs, and the score against published groups."""

import collections
import csv
import dataclasses
from pathlib import Path
from typing import Iterable, Mapping

FILES = {
    "facebook": "facebook_combined.txt",
    "ca-AstroPh": "ca-AstroPh.mtx",
    "email-Enron": "email-Enron.txt.gz",
    "com-dblp": "com-dblp.ungraph.txt.gz",
}
PAPER_GRAPHS = ["facebook", "ca-AstroPh", "email-Enron"]
DBLP_TRUTH = "com-dblp.top5000.cmty.txt.gz"


@dataclasses.dataclass
class KnownGroups:
    """A graph, and the groups that its vertices are known to be in."""

    name: str
    edges: Path
    truth: Path

    @property
    def count(self) -> int:
        return len({line.split()[1] for line in self.truth.read_text().splitlines()})

    @property
    def flags(self) -> list[str]:
        """Weights are used where the file has them."""
        with open(self.edges) as file:
            return ["--weighted"] if len(file.readline().split()) > 2 else []


def known_groups(data: Path) -> list[KnownGroups]:
    folder = data / "truth"
    with open(folder / "TRUTH.tsv") as listing:
        names = [row["graph"] for row in csv.DictReader(listing, delimiter="\t")]
    return [KnownGroups(n, folder / f"{n}.edges", folder / f"{n}.clusters") for n in names]


def best_match_f1(clusters: Mapping[str, str], truth: Iterable[str]) -> float:
    """The mean, over true groups (one a line), of the best F1 that any cluster has with it."""
    sizes = collections.Counter(clusters.values())
    scores = []
    for members in map(str.split, truth):
        shared = collections.Counter(clusters[vertex] for vertex in members)
        scores.append(max(2 * n / (len(members) + sizes[c]) for c, n in shared.items()))
    return sum(scores) / len(scores)
