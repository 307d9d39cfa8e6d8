"""The public graphs, and the score against published groups."""

import collections
import csv
import dataclasses
from pathlib import Path
from typing import Iterable, Mapping

import pandas
import sklearn.metrics

FILES = {
    "facebook": "facebook_combined.txt",
    "ca-AstroPh": "ca-AstroPh.mtx",
    "email-Enron": "email-Enron.txt.gz",
    "com-dblp": "com-dblp.ungraph.txt.gz",
}
PAPER_GRAPHS = ["facebook", "ca-AstroPh", "email-Enron"]
DBLP_TRUTH = "com-dblp.top5000.cmty.txt.gz"
WEB_CRAWL = "wild/public/cnr-2000.graph"
JOB_LIST = "jobs/JOBS.tsv"
WITH_KNOWN_GROUPS = [
    "karate",
    "dolphins",
    "football",
    "polbooks",
    "eu-core",
    "cora",
    "digits",
    "primary-school",
    "lfr-0.3",
    "lfr-0.6",
]


@dataclasses.dataclass
class KnownGroups:
    """A graph, and the groups that its vertices are known to be in."""

    name: str
    edges: Path
    truth: Path
    overlaps: bool = False

    @property
    def count(self) -> int:
        return len({line.split()[1] for line in self.truth.read_text().splitlines()})

    @property
    def flags(self) -> list[str]:
        """Weights are used where the file has them."""
        with open(self.edges) as file:
            return ["--weighted"] if len(file.readline().split()) > 2 else []


def known_groups(data: Path) -> list[KnownGroups]:
    """Those that the folder holds."""
    folder = data / "truth"
    graphs = [
        KnownGroups(n, folder / f"{n}.edges", folder / f"{n}.clusters") for n in WITH_KNOWN_GROUPS
    ]
    return [graph for graph in graphs if graph.edges.exists()]


def graphs_by_job(data: Path) -> dict[str, list[KnownGroups]]:
    """Those that jobs/JOBS.tsv lists. Signed graphs are left out: weights must be positive."""
    jobs = collections.defaultdict(list)
    with open(data / JOB_LIST) as file:
        for row in csv.DictReader(file, delimiter="\t"):
            edges = data / row["file"]
            if row["job"] != "signed":
                overlaps = row["measure"] == "match F1"
                truth = edges.with_suffix(".clusters")
                jobs[row["job"]].append(KnownGroups(edges.stem, edges, truth, overlaps))
    return jobs


def adjusted_rand_index(partition: str, truth: str) -> float:
    """Of two files of integer vertices and labels, over the vertices that both hold."""
    found, known = (
        pandas.read_csv(name, sep="\t", header=None, index_col=0)[1] for name in (partition, truth)
    )
    found, known = found.align(known, join="inner")
    return float(sklearn.metrics.adjusted_rand_score(known, found))


def best_match_f1(clusters: Mapping[str, str], truth: Iterable[str]) -> float:
    """The mean, over true groups (one a line), of the best F1 that any cluster has with it."""
    sizes = collections.Counter(clusters.values())
    scores = []
    for members in map(str.split, truth):
        shared = collections.Counter(clusters[vertex] for vertex in members)
        scores.append(max(2 * n / (len(members) + sizes[c]) for c, n in shared.items()))
    return sum(scores) / len(scores)
