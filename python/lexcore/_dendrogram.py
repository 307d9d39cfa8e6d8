"""The merges of a clustering, by decreasing score."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _core, _options
from ._builder import find_stored
from ._graph import counted
from ._job import Job
from ._names import Array, Vertices
from ._options import Path, ResourceOptions
from ._partition import Partition, partition_from

if TYPE_CHECKING:
    from typing_extensions import Unpack


def merge_scores(native: _core.Dendrogram) -> Array:
    return np.frombuffer(native.scores(), np.float64)


class Dendrogram:
    """What `cluster` returns. Its methods work within the limits of that call.

    >>> tree = lexcore.cluster(triangles)
    >>> tree
    <lexcore.Dendrogram: 6 vertices, 5 merges, 1 component>
    >>> tree.cut(clusters=2).labels
    array([0, 0, 0, 1, 1, 1])
    """

    def __init__(self, native: _core.Dendrogram, vertices: Vertices, job: Job) -> None:
        self._native = native
        self._vertices = vertices
        self._job = job

    @classmethod
    def load(cls, path: Path, **options: Unpack[ResourceOptions]) -> Dendrogram:
        """Reads what `save` or `lexcore cluster` wrote. The names are integers or strings."""
        job = Job(_options.given_options(options, _options.RESOURCE_KEYWORDS))
        native = job.run(_core.Dendrogram.read(job.native, _options.input_path("path", path)))
        return cls(native, find_stored(job.run(native.names()), job), job)

    @property
    def names(self) -> Array:
        """The leaves, in the input's own order and types where it has them."""
        return self._vertices.names

    @property
    def merges(self) -> Array:
        """For each merge, the edge that joined two clusters, as two places in `names`."""
        ids = np.frombuffer(self._native.merges(), np.uint32).reshape(-1, 2)
        places: Array = self._vertices.places_of_ids()[ids]
        return places

    @property
    def scores(self) -> Array:
        """For each merge. They never rise."""
        return merge_scores(self._native)

    def cut(
        self,
        clusters: int | None = None,
        *,
        min_score: float | None = None,
        max_size: int | None = None,
        min_size: int = 0,
    ) -> Partition:
        """Cuts by exactly one of `clusters`, `min_score` and `max_size`.

        Args:
            clusters: Exactly this many clusters.
            min_score: Makes the merges that score this or more.
            max_size: The largest subtrees of at most this many vertices.
            min_size: Gives the label -1 to the vertices of smaller clusters.
        """
        settings = _options.settings(locals(), "cut", "partition")
        found = self._job.run(self._native.cut(settings))
        return partition_from(found, self._vertices, settings.min_size)

    def linkage(self) -> Array:
        """SciPy's linkage matrix, whose leaf i is `names[i]`. Components join above every merge.

        >>> from scipy.cluster.hierarchy import cut_tree
        >>> cut_tree(lexcore.cluster(triangles).linkage(), 2).ravel()
        array([0, 0, 0, 1, 1, 1])
        """
        rows = np.frombuffer(self._job.run(self._native.linkage()), np.float64)
        matrix = rows.reshape(-1, 4).copy()
        children = matrix[:, :2]
        is_leaf = children < len(self.names)
        children[is_leaf] = self._vertices.places_of_ids()[children[is_leaf].astype(np.int64)]
        return matrix

    def save(self, path: Path, to: Literal["stream", "newick"] = "stream") -> None:
        """Writes the program's dendrogram stream, or a Newick tree. .zst and .gz compress.

        >>> lexcore.cluster(triangles).save("tree.tsv.zst")
        >>> lexcore.Dendrogram.load("tree.tsv.zst").cut(2).sizes
        array([3, 3])
        """
        writers = self._native.write, self._native.write_newick
        write = writers[_options.choice("to", to, ("stream", "newick"))]
        self._job.run(write(_options.path("path", path)))

    def __reduce__(self) -> Any:
        raise TypeError("a lexcore.Dendrogram cannot be pickled; save() it, and load() it again")

    def _summary(self) -> str:
        vertices, merges = len(self.names), len(self.scores)
        return (
            f"{counted(vertices, 'vertex', 'vertices')}, {counted(merges, 'merge')}, "
            f"{counted(vertices - merges, 'component')}"
        )

    def __repr__(self) -> str:
        return f"<lexcore.Dendrogram: {self._summary()}>"

    def _repr_html_(self) -> str:
        scores = self.scores
        span = f", scores from {scores[0]:.4g} down to {scores[-1]:.4g}" if len(scores) else ""
        return f"<p><b>lexcore.Dendrogram</b>: {self._summary()}{span}</p>"
