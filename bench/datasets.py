"""The public graphs, and the score against published groups."""

import collections
from typing import Iterable, Mapping

FILES = {
    "facebook": "facebook_combined.txt",
    "ca-AstroPh": "ca-AstroPh.mtx",
    "email-Enron": "email-Enron.txt.gz",
    "com-dblp": "com-dblp.ungraph.txt.gz",
}
PAPER_GRAPHS = ["facebook", "ca-AstroPh", "email-Enron"]
DBLP_TRUTH = "com-dblp.top5000.cmty.txt.gz"


def best_match_f1(clusters: Mapping[str, str], truth: Iterable[str]) -> float:
    """The mean, over true groups (one a line), of the best F1 that any cluster has with it."""
    sizes = collections.Counter(clusters.values())
    scores = []
    for members in map(str.split, truth):
        shared = collections.Counter(clusters[vertex] for vertex in members)
        scores.append(max(2 * n / (len(members) + sizes[c]) for c, n in shared.items()))
    return sum(scores) / len(scores)
