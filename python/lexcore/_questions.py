"""Asking questions of a result: what is in it, and what changed since another."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _core, _labels, _names, _options
from ._errors import UsageError
from ._graph import Call, start_call
from ._job import Job
from ._labels import NamedPartition
from ._names import Array
from ._options import ResourceOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The rows of lexcore/describe.hpp and lexcore/compare.hpp, as they lie in memory.
_ABSENT = 2**32 - 1
_COMMUNITY_ROW = np.dtype(
    [("cluster", "u4"), ("size", "u4"), ("leaders", "u4", _core.most_leaders), ("nearest", "u4")]
    + [("inside", "f8"), ("outside", "f8"), ("conductance", "f8")],
    align=True,
)
_VERTEX_ROW = np.dtype(
    [("cluster", "u4"), ("degree", "u4"), ("second", "u4")]
    + [("share", "f8"), ("second_share", "f8")],
    align=True,
)
_LINK_ROW = np.dtype([("source", "u4"), ("target", "u4"), ("weight", "f8")], align=True)
_CHANGE_ROW = np.dtype(
    [(name, "u4") for name in ("old", "new", "change", "old_size", "new_size", "shared")]
)


def _frame(columns: dict[str, Any]) -> Any:
    import pandas

    return pandas.DataFrame(columns)


def _optional_names(partition: NamedPartition, clusters: Array) -> Any:
    """The names of clusters that may be absent. Integers stay integers."""
    import pandas

    is_absent = clusters == _ABSENT
    names = partition.names_of(clusters)
    if names.dtype.kind in "iu":
        return pandas.arrays.IntegerArray(names, is_absent)
    names[is_absent] = None
    return names


def _community_frame(call: Call, partition: NamedPartition) -> Any:
    task = _core.describe_communities(call.native, partition.native)
    rows = np.frombuffer(call.job.run(task), _COMMUNITY_ROW)
    is_leader = rows["leaders"] != _ABSENT
    names_by_id = call.vertices.to_library(call.vertices.names)
    padded = names_by_id[np.where(is_leader, rows["leaders"], 0)].tolist()
    leaders = (names[:count] for names, count in zip(padded, is_leader.sum(axis=1).tolist()))
    return _frame(
        {
            "cluster": partition.names_of(rows["cluster"]),
            "size": rows["size"].astype(np.int64),
            "inside": rows["inside"],
            "outside": rows["outside"],
            "conductance": rows["conductance"],
            "leaders": _names.object_array(leaders, len(rows)),
            "nearest": _optional_names(partition, rows["nearest"]),
        }
    )


def _vertex_frame(call: Call, partition: NamedPartition) -> Any:
    task = _core.describe_vertices(call.native, partition.native)
    rows = call.vertices.from_library(np.frombuffer(call.job.run(task), _VERTEX_ROW))
    return _frame(
        {
            "vertex": call.vertices.names,
            "cluster": partition.names_of(rows["cluster"]),
            "degree": rows["degree"].astype(np.int64),
            "share": rows["share"],
            "second": _optional_names(partition, rows["second"]),
            "second_share": rows["second_share"],
        }
    )


def _link_frame(call: Call, partition: NamedPartition) -> Any:
    task = _core.describe_links(call.native, partition.native)
    rows = np.frombuffer(call.job.run(task), _LINK_ROW)
    ends = {end: partition.names_of(rows[end]) for end in ("source", "target")}
    return _frame({**ends, "weight": rows["weight"]})


def describe(
    graph: Any,
    partition: Any,
    *,
    vertices: bool = False,
    links: bool = False,
    from_: Literal["auto", "tsv", "mcl"] = "auto",
    **options: Any,
) -> Any:
    """A pandas frame with the columns of `lexcore describe`: by default, a row for each community.

    Args:
        graph: A `Graph`, or anything that makes one.
        partition: Any tool's partition, in any of the forms that `evaluate` takes.
        vertices: A row for each vertex instead: why it is where it is, and what came second.
        links: The graph of communities instead, as a table of edges.
        from_: Whether a partition's file has a row for each vertex, or a line for each cluster.
        options: Those of `Graph`, such as weighted=, threads= and memory=. To declare vertices
            that have no edges, make the `Graph` first.

    >>> lexcore.describe(triangles, lexcore.detect(triangles))
       cluster  size  inside  outside  conductance    leaders  nearest
    0        0     3     3.0      1.0     0.142857  [a, b, c]        1
    1        1     3     3.0      1.0     0.142857  [d, e, f]        0
    >>> lexcore.describe(triangles, dict(zip("abcdef", "xxxyyy")), links=True)
      source target  weight
    0      x      y     1.0
    """
    settings = _options.settings(locals(), "describe", "eval")
    settings.check_describe()
    call = start_call(graph, options, "describe")
    if _options.is_path(partition):
        path = _options.input_path("partition", partition)
        encoding = options.get("encoding") or ""
        read = call.job.run(_core.read_result(call.native, path, settings, encoding))
        if not isinstance(read, _core.Partition):
            raise UsageError("partition= names a dendrogram; load it, and cut() it first")
        named = _labels.named_by_file(read)
    else:
        named = _labels.named_partition(call, partition, "partition")
    if vertices:
        return _vertex_frame(call, named)
    return _link_frame(call, named) if links else _community_frame(call, named)


def _change_frame(table: _core.Bytes, old: NamedPartition, new: NamedPartition) -> Any:
    rows = np.frombuffer(table, _CHANGE_ROW)
    fates, places = np.unique(rows["change"], return_inverse=True)
    return _frame(
        {
            "old": _optional_names(old, rows["old"]),
            "new": _optional_names(new, rows["new"]),
            "change": _names.object_array(map(_core.fate_name, fates.tolist()), len(fates))[places],
            **{key: rows[key].astype(np.int64) for key in ("old_size", "new_size", "shared")},
        }
    )


def compare(
    old: Any,
    new: Any,
    *,
    clusters: bool = False,
    from_: Literal["auto", "tsv", "mcl"] = "auto",
    encoding: str | None = None,
    **options: Unpack[ResourceOptions],
) -> dict[str, Any]:
    """What changed between two partitions: the keys of `lexcore compare --json`. It needs no graph.

    Args:
        old, new: In any of the forms that `evaluate` takes. Their vertices may differ. Those of a
            bare list of labels are 0, 1, 2 and so on.
        clusters: Adds "clusters", a pandas frame that says which were kept, split, merged, born
            or lost.
        from_: Whether a partition's file has a row for each vertex, or a line for each cluster.
        encoding: Of the files.
        options: Those of resources, such as threads= and memory=.

    >>> changes = lexcore.compare([set("abcdef")], [set("abcd"), set("efg")], clusters=True)
    >>> changes["common"], changes["added"], changes["moved"]
    (6, 1, 2)
    >>> changes["clusters"]
       old  new change  old_size  new_size  shared
    0    0    0  split         6         4       4
    1    0    1  split         6         3       2
    """
    settings = _options.settings(locals(), "compare", "eval", "reading")
    resources = _options.given_options(options, _options.RESOURCE_KEYWORDS)
    job = Job(resources)

    def read(given: Any, keyword: str) -> NamedPartition:
        if not _options.is_path(given):
            return _labels.lone_partition(job, given, keyword, resources)
        path = _options.input_path(keyword, given)
        return _labels.named_by_file(
            job.run(_core.Partition.read_alone(job.native, path, settings))
        )

    before, after = read(old, "old"), read(new, "new")
    figures, table = job.run(_core.compare(before.native, after.native))
    keys = ("ari", "nmi", "common", "added", "removed", "moved")
    changes: dict[str, Any] = dict(zip(keys, figures))
    if clusters:
        changes["clusters"] = _change_frame(table, before, after)
    return changes
