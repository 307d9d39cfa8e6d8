"""A cluster for each vertex."""

from __future__ import annotations

import html
from typing import Any, Iterable, Literal

import numpy as np

from . import _core, _names, _options
from ._errors import DataError
from ._graph import Graph, counted
from ._job import Job
from ._names import Array, Vertices
from ._options import Path
from ._sources import igraph_names

_SHOWN_CLUSTERS = 5
_SHOWN_MEMBERS = 5
_SHOWN_CHARACTERS = 30


class Partition:
    """The clusters that `detect`, `communities` or `Dendrogram.cut` found.

    It is plain data: it pickles, and holds no file and none of the budget.

    Attributes:
        names: The vertices, in the input's own order and types where it has them.
        labels: The cluster of each, numbered from 0 by decreasing size. The vertices of clusters
            below `min_size=` have -1.
        modularity: From `detect`, of its communities before `min_size=` acts. Otherwise None.
        levels: From `detect(levels=True)`: the communities, the groups and the compact cores.

    >>> found = lexcore.detect(triangles)
    >>> found
    <lexcore.Partition: 2 clusters of 6 vertices, sizes 3, 3, modularity 0.357>
    >>> found.names, found.labels
    (array(['a', 'b', 'c', 'd', 'e', 'f'], dtype=object), array([0, 0, 0, 1, 1, 1]))
    """

    def __init__(self, names: Array, labels: Array, modularity: float | None = None) -> None:
        self.names = names
        self.labels = labels
        self.modularity = modularity
        self.levels: tuple[Partition, ...] = ()

    @property
    def clusters(self) -> int:
        """How many there are, not counting -1."""
        return int(self.labels.max(initial=-1)) + 1

    @property
    def sizes(self) -> Array:
        """By cluster."""
        return np.bincount(self.labels[self.labels >= 0])

    def to_dict(self) -> dict[Any, int]:
        """The label of each vertex, as networkx.set_node_attributes takes it."""
        return dict(zip(self.names.tolist(), self.labels.tolist()))

    def to_series(self) -> Any:
        """A pandas Series of the labels, indexed by the names.

        >>> int(lexcore.detect(triangles).to_series()["e"])
        1
        """
        import pandas

        index = pandas.Index(self.names, self.names.dtype, name="vertex", tupleize_cols=False)
        return pandas.Series(self.labels, index=index, name="cluster", copy=True)

    def to_sets(self) -> list[set[Any]]:
        """The members of each cluster, as NetworkX has communities. Those labelled -1 are left out.

        >>> lexcore.detect(triangles).to_sets() == [{"a", "b", "c"}, {"d", "e", "f"}]
        True
        """
        members: list[set[Any]] = [set() for _ in range(self.clusters)]
        for name, label in zip(self.names.tolist(), self.labels.tolist()):
            if label >= 0:
                members[label].add(name)
        return members

    def to_igraph(self, graph: Any) -> Any:
        """A VertexClustering of an igraph graph with the same vertices, in any order.

        A vertex labelled -1 becomes a cluster of its own.

        >>> import igraph
        >>> graph = igraph.Graph.TupleList(triangles)
        >>> lexcore.detect(graph).to_igraph(graph).sizes()
        [3, 3]
        """
        import igraph

        names = igraph_names(graph)
        wanted = np.arange(graph.vcount()) if names is None else _names.names_array(names)
        places = _names.places_of(wanted, self.names)
        if np.any(places < 0):
            raise DataError(f"the partition lacks the vertex {wanted[places.argmin()]!r}")
        labels = self.labels[places]
        labels[labels < 0] = self.clusters + np.arange(np.count_nonzero(labels < 0))
        return igraph.VertexClustering(graph, labels.tolist())

    def save(self, path: Path, to: Literal["tsv", "mcl", "gephi"] = "tsv") -> None:
        """Writes the file that the program would. The endings .zst and .gz compress.

        >>> lexcore.detect(triangles).save("clusters.txt", to="mcl")
        >>> pathlib.Path("clusters.txt").read_text()
        'a\\tb\\tc\\nd\\te\\tf\\n'
        """
        # The library takes each -1 for a cluster of one, which a least size of 2 turns back.
        min_size = 2 if np.any(self.labels < 0) else 0
        settings = _options.settings({"to": to, "min_size": min_size}, "partition")
        # The library writes the partitions of a graph, and one without edges will do.
        names: Iterable[Any] = self.names
        if self.names.dtype.kind not in "iu":
            names = _names.spell_apart(self.names.tolist())
        graph = Graph([], vertices=names, quiet=True)
        job = Job({})
        labels = np.ascontiguousarray(graph._vertices.to_library(self.labels), np.int64)
        native = job.run(
            _core.Partition.from_labels(graph._native.rebind(job.native, False), labels)
        )
        job.run(native.write(_options.path("path", path), settings))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        """The labels, for functions such as sklearn.metrics.adjusted_rand_score."""
        return np.array(self.labels, dtype) if copy else np.asarray(self.labels, dtype)

    def __len__(self) -> int:
        """The number of vertices."""
        return len(self.labels)

    def __eq__(self, other: object) -> bool:
        """The same vertices have the same labels, in whichever order."""
        return isinstance(other, Partition) and self.to_dict() == other.to_dict()

    def _summary(self, sizes: str = "") -> str:
        vertices = counted(len(self), "vertex", "vertices")
        text = f"{counted(self.clusters, 'cluster')} of {vertices}{sizes}"
        if unsorted := np.count_nonzero(self.labels < 0):
            text += f", {unsorted:,} in none"
        return text if self.modularity is None else f"{text}, modularity {self.modularity:.3f}"

    def __repr__(self) -> str:
        sizes = [str(size) for size in self.sizes[:_SHOWN_CLUSTERS]]
        sizes += ["..."] * (self.clusters > _SHOWN_CLUSTERS)
        return (
            f"<lexcore.Partition: {self._summary(', sizes ' + ', '.join(sizes) if sizes else '')}>"
        )

    def _repr_html_(self) -> str:
        rows = ""
        for label, size in enumerate(self.sizes[:_SHOWN_CLUSTERS]):
            members = self.names[np.flatnonzero(self.labels == label)[:_SHOWN_MEMBERS]]
            shown = [html.escape(str(name)[:_SHOWN_CHARACTERS]) for name in members]
            shown += ["&hellip;"] * int(size > _SHOWN_MEMBERS)
            rows += f"<tr><td>{label}</td><td>{size:,}</td><td>{', '.join(shown)}</td></tr>"
        return (
            f"<p><b>lexcore.Partition</b>: {self._summary()}</p>"
            f"<table><tr><th>Cluster</th><th>Size</th><th>Members</th></tr>{rows}</table>"
        )


def partition_from(native: _core.Partition, vertices: Vertices, min_size: int) -> Partition:
    labels = vertices.from_library(np.frombuffer(native.labels(), np.uint32)).astype(np.int64)
    if min_size > 1:
        labels[np.bincount(labels)[labels] < min_size] = -1
    return Partition(vertices.names, labels)
