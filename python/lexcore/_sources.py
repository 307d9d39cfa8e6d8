"""The forms that a graph in memory can take, each as vertices and chunks of edges."""

from __future__ import annotations

import itertools
import numbers
from typing import Any, Iterable, Iterator, Mapping

import numpy as np

from . import _matrices, _options
from ._columns import CHUNK_ROWS, Chunk, Source, is_instance
from ._errors import DataError, UsageError
from ._job import Job
from ._judge import Judge
from ._names import is_missing, spell
from ._tables import TableReader, asks_for_weights


def source_of(data: Any, options: Mapping[str, Any], job: Job) -> Source:
    judge = Judge(options, job)
    if _matrices.is_sparse_matrix(data):
        source = _matrices.sparse_source(data, options, judge)
    elif _matrices.is_dense_matrix(data, options):
        source = _matrices.dense_source(data, options, judge, job)
    elif is_instance(data, "networkx", "Graph"):
        source = _networkx_source(data, options)
    elif is_instance(data, "igraph", "Graph"):
        source = _igraph_source(data, options, job)
    else:
        source = Source(TableReader(options, judge, job).chunks(data))
    if source.indexed is not None:
        _options.refuse(options, ["columns", "vertices"], "is for tables of edges")
    return Source(judge.watch_signs(source.chunks), source.indexed)


def _as_arcs(chunks: Iterator[Chunk], graph: Any, options: Mapping[str, Any]) -> Iterator[Chunk]:
    """Under directed=True, an edge of an undirected graph is an arc each way."""
    for chunk in chunks:
        yield chunk
        if options.get("directed") and not graph.is_directed():
            yield Chunk(chunk.targets, chunk.sources, chunk.weights, chunk.where)


def _named_by_side(vertices: Iterable[Any], sides: list[Any], attribute: str) -> list[Any]:
    """A side is 0 or False for the left, and 1 or True for the right."""
    if not all(side in (0, 1) for side in sides):
        raise UsageError(
            f"bipartite=True needs the attribute {attribute!r}, which is 0 or 1, on every vertex"
        )
    return ["LR"[int(side)] + spell(vertex) for vertex, side in zip(vertices, sides)]


def _weight_attribute(options: Mapping[str, Any]) -> Any:
    return options.get("weight", "weight")


def _networkx_source(graph: Any, options: Mapping[str, Any]) -> Source:
    nodes = list(graph)
    for place, node in enumerate(nodes):
        if is_missing(node):
            raise DataError(f"node {place} is a missing value ({node!r})")
    place_of = {node: place for place, node in enumerate(nodes)}
    attribute = _weight_attribute(options)

    def chunks() -> Iterator[Chunk]:
        # To NetworkX, an edge without a weight weighs 1. But no weight at all is likely a slip.
        has_weights = asks_for_weights(options) and any(
            attribute in edge[2] for edge in graph.edges(data=True)
        )
        edges = iter(graph.edges(data=attribute, default=None))
        while rows := list(itertools.islice(edges, CHUNK_ROWS)):
            sources = np.array([place_of[row[0]] for row in rows])
            targets = np.array([place_of[row[1]] for row in rows])
            has_weights = has_weights or any(row[2] is not None for row in rows)
            weights = [1 if row[2] is None else row[2] for row in rows]
            yield Chunk(
                sources, targets, weights if has_weights else None, lambda i: f"edge {rows[i][:2]}"
            )

    if options.get("bipartite"):
        sides = [side for _, side in graph.nodes(data="bipartite")]
        nodes = _named_by_side(nodes, sides, "bipartite")
    return Source(_as_arcs(chunks(), graph, options), nodes)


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
        # get_edgelist() is faster, but takes 100 bytes an edge and is deaf to Ctrl-C meanwhile.
        is_small = graph.ecount() <= CHUNK_ROWS
        for begin in range(0, graph.ecount(), CHUNK_ROWS):
            edges = graph.es[begin : begin + CHUNK_ROWS]
            pairs = graph.get_edgelist() if is_small else (edge.tuple for edge in edges)
            ends = np.fromiter(itertools.chain.from_iterable(pairs), np.int64, 2 * len(edges))
            weights = edges[attribute] if has_weights else None
            yield Chunk(ends[0::2], ends[1::2], weights, lambda row: f"edge {begin + row}")

    vertices: range | list[Any] = range(graph.vcount()) if names is None else names
    if options.get("bipartite"):
        sides = graph.vs["type"] if "type" in graph.vs.attributes() else [None] * graph.vcount()
        vertices = _named_by_side(vertices, sides, "type")
    return Source(_as_arcs(chunks(), graph, options), vertices)


def declared_vertices(vertices: Any) -> Any:
    """The value of `vertices=`, as a column."""
    if isinstance(vertices, numbers.Integral):
        return np.arange(_options.count("vertices", vertices))
    if isinstance(vertices, range):
        return np.arange(vertices.start, vertices.stop, vertices.step)
    if _options.is_path(vertices) or not isinstance(vertices, Iterable):
        raise UsageError(f"vertices= takes their number or their names, not {vertices!r:.60}")
    return vertices if hasattr(vertices, "__array__") else list(vertices)
