"""Feeding vertices and chunks of edges to the library, and remembering what each is called."""

from __future__ import annotations

import functools
import math
import re
from typing import Any, Callable, Mapping

import numpy as np

from . import _columns, _core, _names, _options
from ._columns import CHUNK_ROWS, Chunk, Source, Where
from ._errors import DataError
from ._job import Job
from ._names import Array, Vertices
from ._sources import declared_vertices

# Given the finished graph's names. It is called late, so as not to add to the peak of memory.
VertexFinder = Callable[[_core.Names, Job], Vertices]

_INTEGER = re.compile(r"0|-?[1-9][0-9]*")
_NO_WEIGHTS = np.empty(0)
_ASK_FOR_WEIGHTS = ("distances", "signed", "nearest", "weighted", "min_weight")
_UNUSED_WEIGHTS = "the weights are unused; say weighted=True to use them, or weighted=False"


def find_stored(names: _core.Names, job: Job) -> Vertices:
    return Vertices(_names.stored_names(names, job))


def _find_indexed(values: list[Any], spellings: list[str], names: _core.Names, _: Job) -> Vertices:
    id_of = {text: vertex for vertex, text in enumerate(_names.texts_of(names))}
    ids = np.fromiter(map(id_of.__getitem__, spellings), np.int64, len(spellings))
    return Vertices(_names.names_array(values), ids)


class TableNames:
    """The vertices that the cells of tables name. As in a file, one spelling is one vertex."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._value_of: dict[str, Any] = {}  # Of the vertices that came as objects.
        self._spelling_of: dict[Any, str] = {}  # Of those that are neither strings nor numbers.
        self._repeats: dict[str, int] = {}
        self._are_all_plain = True
        self.integer_types: set[np.dtype[Any]] = set()
        self.declared: Array | None = None

    def spell_all(self, values: list[Any]) -> list[str]:
        self._are_all_plain = self._are_all_plain and _names.spell_themselves(values)
        if not self._are_all_plain:
            return list(map(self._spell, values))
        self._value_of.update(zip(values, values))
        return values

    def _spell(self, value: Any) -> str:
        if isinstance(value, (str, bytes, int, float, np.number)):
            spelling = _names.spell(value)
        else:
            spelling = self._spelling_of.get(value) or self._spell_new_object(value)
        known = self._value_of.setdefault(spelling, value)
        if known is not value and known != value:
            self._notice_merged()
        return spelling

    def _spell_new_object(self, value: Any) -> str:
        """Unequal objects are different vertices, even if they print alike."""
        spelling = _names.spell(value)
        self._repeats[spelling] = repeats = self._repeats.get(spelling, 0) + 1
        if repeats > 1:
            spelling = _names.spell(f"{spelling}#{repeats}")
        self._spelling_of[value] = spelling
        return spelling

    def _notice_merged(self) -> None:
        self._job.doubt(
            "names",
            'values that are spelled alike, as 1 and "1" are, name one vertex, as they would in a '
            "file; give the columns one type",
        )

    def check(self) -> None:
        """Columns of integers bypass spell_all(), so it cannot see them meet their strings."""
        if self.integer_types and any(
            isinstance(value, str) and _INTEGER.fullmatch(value)
            for value in self._value_of.values()
        ):
            self._notice_merged()

    def find(self, names: _core.Names, job: Job) -> Vertices:
        """The declared vertices first; then integers by value, and other names as in a file."""
        if self._value_of or not names.are_integers():
            known = self._value_of
            texts = _names.texts_of(names)
            by_id = _names.names_array([known[t] if t in known else int(t) for t in texts])
        else:
            by_id = _names.stored_names(names, job)
        if self.integer_types and not self._value_of:
            common = np.result_type(*self.integer_types)
            by_id = by_id.astype(common, copy=False) if common.kind in "iu" else by_id

        has_negative = by_id.dtype.kind == "i" and not names.are_integers()
        ids = np.argsort(by_id) if has_negative else None
        if self.declared is not None:
            declared_ids = _names.places_of(self.declared, by_id)
            others = np.arange(len(by_id)) if ids is None else ids
            ids = np.concatenate([declared_ids, others[~np.isin(others, declared_ids)]])
        return Vertices(by_id if ids is None else by_id[ids], ids)


class Builder:
    def __init__(self, options: Mapping[str, Any], purpose: str, job: Job) -> None:
        self._job = job
        self._options = options
        reading = {key: value for key, value in options.items() if key != "columns"}
        self._native = _core.Builder(job.native, _options.open_options(reading, purpose))
        self._needs_weights = self._native.needs_weights()
        self._takes_negative_weights = self._native.takes_negative_weights()
        self._watches_weights = "weighted" not in options and "duplicates" not in options
        self._first_weight: Any = None
        self._has_set_names = False
        self._rows = 0
        self._declared = 0  # Vertices.

    def build(self, source: Source) -> tuple[_core.Graph, VertexFinder]:
        try:
            if source.indexed is None:
                find = self._add_table(source)
            else:
                find = self._add_indexed(source, source.indexed)
            # A list of edges to remove may be long, or a pipe.
            items = math.inf if "remove" in self._options else self._rows + self._declared
            return self._job.run(self._native.finish(), items), find
        finally:
            # A traceback that is kept, as in a notebook, must not keep the scratch files.
            del self._native

    def _add_indexed(self, source: Source, vertices: range | list[Any]) -> VertexFinder:
        find: VertexFinder = find_stored
        self._declared = len(vertices)
        if isinstance(vertices, range):
            for begin in range(0, len(vertices), CHUNK_ROWS):
                ids = np.arange(begin, min(begin + CHUNK_ROWS, len(vertices)))
                self._job.run(self._native.add_vertices(ids), len(ids))
        else:
            spellings = _names.spell_apart(vertices)
            self._job.run(self._native.set_names(spellings), len(spellings))
            find = functools.partial(_find_indexed, vertices, spellings)
        for chunk in source.chunks:
            self._add_edges(chunk.sources, chunk.targets, chunk)
        return find

    def _add_table(self, source: Source) -> VertexFinder:
        names = TableNames(self._job)
        is_two_sided = bool(self._options.get("bipartite"))
        if is_two_sided:
            _options.refuse(self._options, ["vertices"], "cannot tell the sides of bipartite=True")
        if "vertices" in self._options:
            self._declare(declared_vertices(self._options["vertices"]), names)
        for chunk in source.chunks:
            where = self._where(chunk)
            ends = [_columns.vertex_column(end, where) for end in (chunk.sources, chunk.targets)]
            sources, targets = self._to_ids(ends, names, where)
            self._add_edges(sources, targets, chunk)
        if is_two_sided:
            return find_stored  # Every name is text, with the prefix of its side.
        names.check()
        return names.find

    def _declare(self, column: Any, names: TableNames) -> None:
        def where(row: int) -> str:
            return f"row {row} of vertices="

        values = _columns.vertex_column(column, where)
        if values.dtype.kind == "O":
            values = _names.names_array(values.tolist())
        (ids,) = self._to_ids([values], names, where)
        keys = np.array(names.spell_all(values.tolist()), object) if values.dtype == object else ids
        is_repeat = np.ones(len(keys), bool)
        is_repeat[np.unique(keys, return_index=True)[1]] = False
        if is_repeat.any():
            row = int(is_repeat.argmax())
            raise DataError(f"{where(row)}: {values.item(row)!r} is there twice")
        self._job.run(self._native.add_vertices(_columns.id_column(ids)))
        names.declared = values.copy()
        self._declared = len(values)

    def _to_ids(self, columns: list[Array], names: TableNames, where: Where) -> list[Array]:
        """Integers are their own ids. Other values are numbered, and the library told the names."""
        if not self._has_set_names and all(column.dtype.kind in "iu" for column in columns):
            names.integer_types.update(column.dtype.newbyteorder("=") for column in columns)
            return columns
        width = len(columns)
        cells: list[Any] = [None] * (width * len(columns[0]))
        for place, column in enumerate(columns):
            cells[place::width] = column.tolist()
        codes, distinct = _columns.factorize(cells, lambda cell: where(cell // width), "a vertex")
        self._job.run(self._native.set_spellings(names.spell_all(distinct)), len(distinct))
        self._has_set_names = True
        return [codes[place::width] for place in range(width)]

    def _where(self, chunk: Chunk) -> Where:
        first_row = self._rows
        return chunk.where or (lambda row: f"row {first_row + row}")

    def _add_edges(self, sources: Array, targets: Array, chunk: Chunk) -> None:
        ends = _columns.id_column(sources), _columns.id_column(targets)
        self._job.run(self._native.add_edges(*ends, self._weights_of(chunk)), len(sources))
        self._rows += len(sources)
        self._job.show_progress()

    def _weights_of(self, chunk: Chunk) -> Array:
        if not self._needs_weights:
            if self._watches_weights and chunk.weights is not None:
                self._notice_unused(_columns.as_array(chunk.weights))
            return _NO_WEIGHTS
        where = self._where(chunk)
        if chunk.weights is None:
            key = next(k for k in _ASK_FOR_WEIGHTS if self._options.get(k, False) is not False)
            asking = f"{key}=True" if self._options[key] is True else f"{key}="
            raise DataError(
                f"{where(0)}: there is no weight; name its column or attribute with weight=, or "
                f"leave out {asking}"
            )
        return _columns.weight_column(chunk.weights, where, self._takes_negative_weights)

    def _notice_unused(self, weights: Array) -> None:
        """Weights that are all equal say nothing, and nor does a column of words."""
        if weights.dtype.kind == "O":
            numeric = [w for w in weights.tolist() if isinstance(w, (int, float, np.number))]
            weights = np.array(numeric)
        if len(weights) == 0:
            return
        if self._first_weight is None:
            self._first_weight = weights[0]
        if np.any(weights != self._first_weight):
            self._watches_weights = False
            self._job.doubt("unused_weights", _UNUSED_WEIGHTS)
