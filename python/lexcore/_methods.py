"""The three ways to cluster a graph."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Literal, Sequence

from . import _core, _options, _steering
from ._cover import cover_from
from ._dendrogram import Dendrogram
from ._graph import Call, start_call
from ._options import GraphOptions, Path
from ._partition import Partition, partition_from

if TYPE_CHECKING:
    from typing_extensions import Unpack


def detect(
    graph: Any,
    *,
    clusters: int | None = None,
    objective: Literal["auto", "modularity", "map", "cpm"] = "auto",
    resolution: float | Sequence[float] | None = None,
    effort: Literal["quick", "usual", "thorough"] = "usual",
    scales: bool = False,
    scale: int | None = None,
    start: Any = None,
    fixed: Any = None,
    within: Any = None,
    max_size: int | None = None,
    merge_below: int | None = None,
    overlap: bool = False,
    levels: bool = False,
    min_size: int = 0,
    runs: int = 20,
    seed: int = 1,
    work_dir: Path | None = None,
    **options: Unpack[GraphOptions],
) -> Partition:
    """Finds the communities that cover the graph, with no tuning.

    Args:
        graph: A `Graph`, or anything that makes one.
        clusters: This many communities. By default the graph decides.
        objective: Optimises one named objective instead.
        resolution: Of modularity (default 1) or of CPM (default: the graph's density). With a
            list, there is a result for each in `scales`.
        effort: How long to search.
        scales: Also finds nested partitions that are coarser and finer than the communities.
        scale: Takes this one of those as the result. The coarsest is 1.
        start: An earlier partition to go on from, in any form that `evaluate` takes. The labels
            are then its names, and numbers that it lacks for new communities.
        fixed: Vertices that keep their communities, under those names, such as a dict.
        within: Divides each of these clusters as a graph of its own. Other vertices get -1.
        max_size: No community has more vertices.
        merge_below: A smaller community joins the neighbour that suits it best.
        overlap: Also finds the other communities that each vertex is clearly tied to: see `Cover`.
        levels: Also finds the groups and the compact cores inside the communities.
        min_size: Gives the label -1 to the vertices of smaller communities.
        runs: The LexDFS traversals, where any are needed.
        seed: Of the random choices.
        work_dir: Keeps finished work, and goes on from it.
        options: Those of `Graph`, such as weighted=, threads= and memory=.

    >>> lexcore.detect(triangles, objective="modularity").labels
    array([0, 0, 0, 1, 1, 1])
    >>> communities, groups, cores = lexcore.detect(triangles, levels=True).levels
    >>> cores.clusters
    2
    """
    settings = _options.settings(locals(), "detect", "method", "partition")
    settings.check_detect()
    call = start_call(graph, options, "levels" if levels else "detect", work_dir, seed)
    steering = {"start": start, "fixed": fixed, "within": within}
    givens = [
        _steering.given_partition(call, value, key, options) for key, value in steering.items()
    ]
    task = _core.detect(call.native, settings, *(g.native if g else None for g in givens))
    is_bounded = effort == "quick" and not levels and work_dir is None
    found = call.job.run(task, call.graph.vertices + call.graph.edges if is_bounded else math.inf)

    def converted(native: _core.Partition) -> Partition:
        made = partition_from(native, call.vertices, settings.min_size)
        made._weight = call.weight_name
        return made

    partition = converted(found.levels[0])
    if any(givens):
        namers = [given for given in givens[:2] if given]
        partition.labels = _steering.named_labels(found.levels[0], call, namers, settings.min_size)
    partition.modularity = found.modularity
    partition.is_chance = found.is_chance
    partition.coarser_clusters = found.coarser_clusters or None
    if found.cover is not None:
        partition.cover = cover_from(found.cover, call, partition.labels, settings.min_size)
    if levels:
        partition.levels = tuple(map(converted, found.levels))
        partition.levels[0].labels = partition.labels
    if scale is None or scales:
        partition.scales = {}
        for name, native, stability in found.scales:
            partition.scales[name] = converted(native)
            partition.scales[name].stability = stability
    return partition


def cluster(
    graph: Any,
    *,
    linkage: Literal["single", "average"] = "single",
    runs: int = 20,
    seed: int = 1,
    work_dir: Path | None = None,
    **options: Unpack[GraphOptions],
) -> Dendrogram:
    """Builds the hierarchy of clusters.

    Args:
        graph: A `Graph`, or anything that makes one.
        linkage: The paper's single linkage, or average linkage above fine groups.
        runs: The LexDFS traversals.
        seed: Of the random choices.
        work_dir: Keeps finished work, and goes on from it.
        options: Those of `Graph`, such as weighted=, threads= and memory=.

    >>> lexcore.cluster(triangles, linkage="average").cut(max_size=3).sizes
    array([3, 3])
    """
    settings = _options.settings(locals(), "cluster", "method")
    purpose = "average_linkage" if linkage == "average" else "cluster"
    call = start_call(graph, options, purpose, work_dir, seed)
    if call.weighted and linkage == "single":
        call.job.doubt(
            "weights", 'weights play no part in single linkage; they steer linkage="average"'
        )
    native = call.job.run(_core.cluster(call.native, settings))
    return Dendrogram(native, call.vertices, call.job)


def native_dendrogram(call: Call, dendrogram: Dendrogram | Path) -> _core.Dendrogram:
    if isinstance(dendrogram, Dendrogram):
        return dendrogram._native
    path = _options.input_path("dendrogram", dendrogram)
    return call.job.run(_core.Dendrogram.read_for(call.native, path))


def communities(
    graph: Any,
    *,
    objective: Literal["compactness", "modularity"] = "compactness",
    cut: Literal["tree", "level"] = "tree",
    exact: bool = False,
    refine: bool = False,
    max_diameter: int | None = None,
    resolution: float = 1.0,
    dendrogram: Dendrogram | Path | None = None,
    min_size: int = 0,
    runs: int = 20,
    seed: int = 1,
    work_dir: Path | None = None,
    **options: Unpack[GraphOptions],
) -> Partition:
    """Finds the best partition that the dendrogram holds: by default, the paper's compact one.

    Args:
        graph: A `Graph`, or anything that makes one.
        objective: What to maximise.
        cut: The best subtrees, or the best single step.
        exact: Lifts the limit on the work spent on diameters.
        refine: Improves the cut by splitting, merging and moving vertices.
        max_diameter: Keeps any two members within this many steps inside their community.
        resolution: Of modularity. Larger gives smaller communities.
        dendrogram: These merges, or a file of them, instead of clustering again.
        min_size: Gives the label -1 to the vertices of smaller communities.
        runs: The LexDFS traversals.
        seed: Of the random choices.
        work_dir: Keeps finished work, and goes on from it.
        options: Those of `Graph`, such as weighted=, threads= and memory=.

    >>> lexcore.communities(triangles, refine=True, max_diameter=1).labels
    array([0, 0, 0, 1, 1, 1])
    """
    settings = _options.settings(locals(), "communities", "method", "partition")
    settings.check_communities()
    call = start_call(graph, options, "refine" if refine else "communities", work_dir, seed)
    tree = None if dendrogram is None else native_dendrogram(call, dendrogram)
    found = call.job.run(_core.communities(call.native, tree, settings))
    return partition_from(found, call.vertices, settings.min_size)
