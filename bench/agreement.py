"""How well a partition agrees with known groups, which may overlap or cover only some vertices."""

import collections
import statistics
from pathlib import Path
from typing import Mapping

import sklearn.metrics

# A lone vertex or a pair is not taken for a claim that there is a group.
LEAST_MATCHED_SIZE = 3

Groups = list[set[str]]


def read_groups(path: Path) -> Groups:
    """From a vertex and its group on each line."""
    members = collections.defaultdict(set)
    for line in path.read_text().splitlines():
        vertex, group = line.split()
        members[group].add(vertex)
    return list(members.values())


def ari(clusters: Mapping[str, int], groups: Groups) -> float:
    """Over the vertices that have a group. One that has no cluster is alone."""
    known = [number for number, group in enumerate(groups) for _ in group]
    vertices = [vertex for group in groups for vertex in group]
    found = [clusters.get(vertex, -1 - place) for place, vertex in enumerate(vertices)]
    return float(sklearn.metrics.adjusted_rand_score(known, found))


def two_way_f1(clusters: Mapping[str, int], groups: Groups) -> float:
    """Matches each group with its best cluster, and each cluster that touches a group with its best
    group. The result is midway between the mean F1 of the first matches and that of the second."""
    sizes = collections.Counter(clusters.values())
    best_of_group = [0.0] * len(groups)
    best_of_cluster: dict[int, float] = collections.defaultdict(float)
    for number, group in enumerate(groups):
        shared = collections.Counter(clusters[vertex] for vertex in group if vertex in clusters)
        for cluster, count in shared.items():
            if sizes[cluster] >= LEAST_MATCHED_SIZE:
                f1 = 2 * count / (len(group) + sizes[cluster])
                best_of_group[number] = max(best_of_group[number], f1)
                best_of_cluster[cluster] = max(best_of_cluster[cluster], f1)
    if not best_of_cluster:
        return 0.0
    return (statistics.fmean(best_of_group) + statistics.fmean(best_of_cluster.values())) / 2
