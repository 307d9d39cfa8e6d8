"""A graph that is read once, and then clustered and measured any number of times."""

from __future__ import annotations

import dataclasses
import functools
import os
from typing import TYPE_CHECKING, Any, Mapping

from . import _core, _options
from ._builder import Builder, VertexFinder, find_stored
from ._errors import UsageError
from ._job import Job
from ._names import Array, Vertices
from ._options import GraphOptions, Path
from ._sources import source_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The options that a call takes from its Graph, unless it has its own.
_INHERITED = {"weighted", *_options.RESOURCE_KEYWORDS}


def _paths_of(data: Any) -> list[bytes] | None:
    paths = data if isinstance(data, (list, tuple)) and data else [data]
    if not all(map(_options.is_path, paths)):
        return None
    return [_options.input_path("graph", path) for path in paths]


class Graph:
    """A simple graph, which lives in a scratch file or a .lexg file.

    `data` is a path or a list of paths; an (m, 2) array, or (m, 3) with weights; a square SciPy
    sparse matrix; a data frame; a NetworkX or igraph graph; or an iterable of edges or of chunks
    of edges. Self-loops and repeats are dropped, and so are directions unless directed=True. Every
    function takes these forms and these options too, so a Graph only saves reading the data again.
    A list of paths may mix .lexg files with lists of new edges.

    Options of reading:
        weighted: True keeps the weights, and uses them wherever they can count.
        weight: The column or edge attribute that holds them. The default is "weight". Naming one
            implies weighted=True, unless it is there for min_weight= or nearest=.
        min_weight: Drops lighter edges.
        duplicates: "max" or "sum", for the weight of a repeated edge; or "count", which makes its
            number of rows its weight.
        nearest: Keeps an edge only if it is among this many strongest of one of its ends.
        distances: True if smaller weights mean closer. It implies weighted=True.
        signed: True keeps negative weights, which push their ends apart. It implies weighted=True.
        directed: True keeps the direction of arcs, for `detect` and `evaluate`.
        bipartite: True if sources and targets are two sets of vertices. Their names get the
            prefixes "L" and "R".
        skip_bad_rows: True skips and counts the rows that are not edges.
        names: "ids" or "labels", for a file that gives its vertices both.
        remove: A file of edges to leave out, or a list of such files. A vertex goes with its
            last edge, unless it is declared, as those of a matrix or a NetworkX graph are.
        vertices: For a table of edges, the vertices in order, or their number. They are kept even
            without edges.
        columns: (source, target) or (source, target, weight): names, or in a file numbers from 1.
        format, delimiter, header, encoding, comments: For files, whose dialect is otherwise
            detected.
        member: The file to read in an archive or folder: a name or a pattern.
        unlimited_expansion: True reads a compressed file however far it expands.

    Options of resources, which later calls on this graph inherit:
        threads: The default is the CPUs allowed.
        memory: The budget, in bytes or as "512M" or "50%". The default is 75% of the memory.
        temp_dir: The default is $TMPDIR, else /var/tmp.
        progress: True, False, or a function of (phase, done, total, unit). By default a long call
            shows progress on a terminal and in a notebook.
        quiet: No warnings, and no progress unless it is asked for.

    >>> graph = lexcore.Graph(np.array([[5, 7], [7, 5], [7, 9]]), vertices=[9, 8, 7, 5])
    >>> graph
    <lexcore.Graph: 4 vertices, 2 edges>
    >>> graph.names
    array([9, 8, 7, 5])
    """

    def __init__(self, data: Any, **options: Unpack[GraphOptions]) -> None:
        given = _options.given_options(options, _options.GRAPH_KEYWORDS)
        if isinstance(data, Graph):
            raise TypeError("this is a lexcore.Graph already")
        self._read(data, given, "convert")

    def _read(
        self,
        data: Any,
        options: Mapping[str, Any],
        purpose: str,
        work_dir: Path | None = None,
        seed: int = 1,
    ) -> None:
        if "weight" in options and not {"min_weight", "nearest"} & set(options):
            options = {"weighted": True, **options}
        self._weight_name = options.get("weight", "weight")
        job = Job(options)
        if "memory" in options and job.native.is_temp_dir_in_memory():
            job.doubt(
                "machine",
                "the scratch folder is in RAM, where its files use memory beyond memory=; "
                "temp_dir= names another",
            )
        self._find_vertices: VertexFinder = find_stored
        paths = _paths_of(data)
        if paths is None:
            _options.refuse(options, _options.FILE_KEYWORDS, "is for files")
            builder = Builder(options, purpose, job)
            native, self._find_vertices = builder.build(source_of(data, options, job))
        else:
            _options.refuse(options, ["vertices"], "is for tables of edges in memory")
            _options.refuse(options, ["weight"], "is not for files; columns= names their weights")
            reading = _options.open_options(options, purpose, work_dir, seed)
            native = job.run(_core.Graph.open(job.native, paths, reading))
        # Rebinding lets go of the work folder's lock, which the job to come takes for itself.
        self._own_job = Job.for_results()
        self._native = native.rebind(self._own_job.native, False)
        self._settings = {key: options[key] for key in _INHERITED if key in options}
        if native.uses_weights() and not self._settings.setdefault("weighted", True):
            raise UsageError('signed=, distances= and duplicates="count" imply weighted=True')
        self._notices = job.notices

    @functools.cached_property
    def _vertices(self) -> Vertices:
        names = self._own_job.run(self._native.names(), self.vertices)
        return self._find_vertices(names, self._own_job)

    @property
    def names(self) -> Array:
        """The vertices, in the order of every result."""
        return self._vertices.names

    @property
    def vertices(self) -> int:
        return self._native.info()["vertices"]

    @property
    def edges(self) -> int:
        return self._native.info()["edges"]

    @property
    def weighted(self) -> bool:
        """Whether calls use its weights, unless they say otherwise."""
        return bool(self._settings.get("weighted"))

    @property
    def has_direction(self) -> bool:
        """Whether it was converted with directed=True, now or for its .lexg file."""
        return self._native.has_direction()

    @property
    def has_sides(self) -> bool:
        """Whether it was converted with bipartite=True, now or for its .lexg file."""
        return self._native.has_sides()

    @property
    def has_signs(self) -> bool:
        """Whether it was converted with signed=True, now or for its .lexg file."""
        return self._native.has_signs()

    @property
    def arcs(self) -> int:
        """Two opposite arcs are one edge, and two of these. 0 unless it has direction."""
        return self._native.arcs()

    @property
    def inputs(self) -> list[dict[str, Any]]:
        """For each file that was read, what `lexcore info` says that it is and declares.

        The keys are "file", "format", "compression", "declares_direction", "declares_two_sides"
        and "skipped_rows", and "names" where the file has both ids and labels.
        """
        return [{**facts, "file": os.fsdecode(facts["file"])} for facts in self._native.inputs()]

    def info(self) -> dict[str, int]:
        """The counts that `lexcore info` gives.

        >>> lexcore.Graph([(1, 2), (2, 1), (2, 2)]).info()
        {'vertices': 2, 'edges': 1, 'self_loops': 1, 'duplicates': 1, 'max_degree': 1}
        """
        return self._native.info()

    def save(self, path: Path) -> None:
        """Writes a .lexg file, which the program and `Graph` open without converting it.

        >>> lexcore.Graph(triangles).save("triangles.lexg")
        >>> lexcore.Graph("triangles.lexg").edges
        7
        """
        job = Job(self._settings)
        job.run(self._native.rebind(job.native, False).save(_options.path("path", path)))

    def __reduce__(self) -> Any:
        raise TypeError("a lexcore.Graph cannot be pickled; save() it, and pass the path")

    def __repr__(self) -> str:
        weights = ", weighted" if self.weighted else ""
        vertices = counted(self.vertices, "vertex", "vertices")
        return f"<lexcore.Graph: {vertices}, {counted(self.edges, 'edge')}{weights}>"


def counted(count: int, singular: str, plural: str = "") -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


@dataclasses.dataclass
class Call:
    """A graph under the limits of one call."""

    graph: Graph
    job: Job
    native: _core.Graph
    weighted: bool

    @property
    def vertices(self) -> Vertices:
        return self.graph._vertices

    @property
    def weight_name(self) -> Any:
        """The column or edge attribute whose weights count, if any do."""
        return self.graph._weight_name if self.weighted else None

    @property
    def notices(self) -> list[_core.Notice]:
        return self.graph._notices + self.job.notices


def start_call(
    data: Any, options: Mapping[str, Any], purpose: str, work_dir: Path | None = None, seed: int = 1
) -> Call:
    """Reads the graph unless it is a Graph. A budget too small for `purpose` is refused early."""
    given = _options.given_options(options, _options.GRAPH_KEYWORDS)
    if isinstance(data, Graph):
        graph = data
        reading = set(given) - _INHERITED
        _options.refuse(given, sorted(reading), "acts as a graph is read; give it to Graph()")
    else:
        graph = Graph.__new__(Graph)
        graph._read(data, given, purpose, work_dir, seed)
    settings = {**graph._settings, **given}
    job = Job(settings)
    weighted = _options.switch("weighted", settings.get("weighted", False))
    if weighted and not graph._native.has_weights():
        raise UsageError("the graph has kept no weights; give weighted=True to Graph() as well")
    return Call(graph, job, graph._native.rebind(job.native, weighted), weighted)
