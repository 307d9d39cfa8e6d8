"""The forms that a graph in memory can take, each as vertices and chunks of edges."""

from __future__ import annotations

import dataclasses
import itertools
import numbers
from typing import Any, Iterable, Iterator, Mapping

import numpy as np

from . import _options
from ._columns import CHUNK_ROWS, Chunk, bad_weight, is_instance
from ._errors import DataError, UsageError
from ._job import Job
from ._names import is_missing
from ._tables import TableReader


@dataclasses.dataclass
class Source:
    chunks: Iterable[Chunk]
    # The input's own vertices, into which its chunks index. None where the chunks name them.
    indexed: range | list[Any] | None = None


def is_sparse_matrix(data: object) -> bool:
    return any(is_instance(data, "scipy.sparse", name) for name in ("spmatrix", "sparray"))


def source_of(data: Any, options: Mapping[str, Any], job: Job) -> Source:
    if is_sparse_matrix(data):
        source = _matrix_source(data, "min_weight" in options)
    elif is_instance(data, "networkx", "Graph"):
        source = _networkx_source(data, options)
    elif is_instance(data, "igraph", "Graph"):
        source = _igraph_source(data, options, job)
    else:
        return Source(TableReader(options, job).chunks(data))
    _options.refuse(options, ["columns", "vertices"], "is for tables of edges")
    return source


def _matrix_source(matrix: Any, has_threshold: bool) -> Source:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise DataError(
            f"an adjacency matrix has a column for each row, and this one has the shape "
            f"{matrix.shape}; for a bipartite graph, give bmat([[None, matrix], [matrix.T, None]])"
        )
    if matrix.dtype.kind not in "biuf":
        raise DataError(f"an adjacency matrix holds real numbers, not {matrix.dtype}")
    _check_indices(matrix)
    # A CSC matrix is the CSR form of its transpose, which is the same graph.
    is_transposed = matrix.format == "csc"
    rows = (matrix.T if is_transposed else matrix).tocsr()
    if not rows.has_canonical_format:  # SciPy adds up the entries of one cell.
        rows = rows.copy()
        rows.sum_duplicates()
    return Source(_matrix_chunks(rows, is_transposed, has_threshold), range(matrix.shape[0]))


def _check_indices(matrix: Any) -> None:
    """SciPy's own routines trust them, and crash on bad ones."""
    size = matrix.shape[0]
    all_indices = [matrix.row, matrix.col] if matrix.format == "coo" else []
    if matrix.format in ("csr", "csc"):
        starts = matrix.indptr
        is_whole = len(starts) == size + 1 and starts[0] == 0
        is_whole = is_whole and starts[-1] <= min(len(matrix.indices), len(matrix.data))
        if not is_whole or np.any(starts[1:] < starts[:-1]):
            raise DataError("the matrix is damaged: its indptr does not fit its entries")
        all_indices = [matrix.indices[: starts[-1]]]
    for indices in all_indices:
        if len(indices) > 0 and (indices.min() < 0 or indices.max() >= size):
            entry = ((indices < 0) | (indices >= size)).argmax()
            raise DataError(f"entry {entry}: the index {indices[entry]} is outside the matrix")


def _matrix_chunks(matrix: Any, is_transposed: bool, has_threshold: bool) -> Iterator[Chunk]:
    for begin in range(0, matrix.nnz, CHUNK_ROWS):
        end = min(begin + CHUNK_ROWS, matrix.nnz)
        first, last = np.searchsorted(matrix.indptr, [begin, end - 1], side="right") - 1
        lengths = np.diff(matrix.indptr[first : last + 2].clip(begin, end))
        rows = np.repeat(np.arange(first, last + 1), lengths)
        columns, values = matrix.indices[begin:end], matrix.data[begin:end]
        if not values.all():  # A zero is no edge, whether it is stored or not.
            rows, columns, values = (part[values != 0] for part in (rows, columns, values))
        if is_transposed:
            rows, columns = columns, rows

        def where(entry: int) -> str:
            return f"row {rows[entry]}, column {columns[entry]}"

        # The values decide which edges there are, so they are checked even if they are not used.
        is_good = np.isfinite(values) if has_threshold else np.isfinite(values) & (values >= 0)
        if not is_good.all():
            entry = int(is_good.argmin())
            raise bad_weight(where(entry), values[entry])
        yield Chunk(rows, columns, values.view(np.uint8) if values.dtype == bool else values, where)


def _weight_attribute(options: Mapping[str, Any]) -> Any:
    return options.get("weight", "weight")


def _networkx_source(graph: Any, options: Mapping[str, Any]) -> Source:
    nodes = list(graph)
    for place, node in enumerate(nodes):
        if is_missing(node):
            raise DataError(f"node {place} is a missing value ({node!r})")
    place_of = {node: place for place, node in enumerate(nodes)}

    def chunks() -> Iterator[Chunk]:
        edges = iter(graph.edges(data=_weight_attribute(options), default=None))
        while rows := list(itertools.islice(edges, CHUNK_ROWS)):
            sources = np.array([place_of[row[0]] for row in rows])
            targets = np.array([place_of[row[1]] for row in rows])
            weights = [row[2] for row in rows]
            has_weights = any(weight is not None for weight in weights)
            yield Chunk(
                sources, targets, weights if has_weights else None, lambda i: f"edge {rows[i][:2]}"
            )

    return Source(chunks(), nodes)


def igraph_names(graph: Any) -> list[Any] | None:
    """The `name` attribute, if it tells the vertices apart."""
    if "name" not in graph.vs.attributes():
        return None
    names: list[Any] = graph.vs["name"]
    try:
        is_distinct = len(set(names)) == len(names)
    except TypeError:
        return None
    return names if is_distinct and not any(map(is_missing, names)) else None


def _igraph_source(graph: Any, options: Mapping[str, Any], job: Job) -> Source:
    names = igraph_names(graph)
    if names is None and "name" in graph.vs.attributes():
        job.inform("names", "some vertices lack a name or share one, so all go by their indices")
    attribute = _weight_attribute(options)
    has_weights = attribute in graph.es.attributes()

    def chunks() -> Iterator[Chunk]:
        # get_edgelist() would take 100 bytes an edge, and be deaf to Ctrl-C meanwhile.
        for begin in range(0, graph.ecount(), CHUNK_ROWS):
            edges = graph.es[begin : begin + CHUNK_ROWS]
            pairs = itertools.chain.from_iterable(edge.tuple for edge in edges)
            ends = np.fromiter(pairs, np.int64, 2 * len(edges))
            weights = edges[attribute] if has_weights else None
            yield Chunk(ends[0::2], ends[1::2], weights, lambda row: f"edge {begin + row}")

    return Source(chunks(), range(graph.vcount()) if names is None else names)


def declared_vertices(vertices: Any) -> Any:
    """The value of `vertices=`, as a column."""
    if isinstance(vertices, numbers.Integral):
        return np.arange(_options.count("vertices", vertices))
    if isinstance(vertices, range):
        return np.arange(vertices.start, vertices.stop, vertices.step)
    if _options.is_path(vertices) or not isinstance(vertices, Iterable):
        raise UsageError(f"vertices= takes their number or their names, not {vertices!r:.60}")
    return vertices if hasattr(vertices, "__array__") else list(vertices)
