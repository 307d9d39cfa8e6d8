"""Tables of edges: arrays, data frames, rows, and iterators of any of these."""

from __future__ import annotations

import itertools
from typing import Any, Iterable, Iterator, Mapping, Sequence

import numpy as np

from . import _core, _options
from ._columns import CHUNK_ROWS, Chunk, is_instance
from ._errors import DataError, UsageError
from ._job import Job

_END = object()
# Columns that need no copy go this many chunks at a time, since threads wait at the end of each.
_IN_PLACE_CHUNKS = 16


def _is_read_in_place(column: Any) -> bool:
    dtype = getattr(column, "dtype", None)
    return isinstance(dtype, np.dtype) and dtype in (np.int32, np.uint32, np.int64, np.uint64)


def _labels_of(table: Any) -> list[Any] | None:
    """The names of a table's columns, or None if it is not a table that has any."""
    if isinstance(table, np.ndarray):
        return list(table.dtype.names) if table.dtype.names else None
    if isinstance(table, Mapping):
        return list(table)
    if hasattr(table, "schema") and hasattr(table, "num_rows"):  # Arrow
        return list(table.schema.names)
    if hasattr(table, "columns") and hasattr(table, "shape"):  # pandas, Polars
        return list(table.columns)
    return None


def _is_sequence(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    is_sized = hasattr(value, "__len__") and hasattr(value, "__getitem__")
    return is_sized and not isinstance(value, (str, bytes, Mapping))


def _is_table(item: Any) -> bool:
    """As opposed to one edge."""
    if isinstance(item, tuple):
        return bool(item) and all(hasattr(part, "__array__") and np.ndim(part) for part in item)
    if isinstance(item, list):
        return not item or all(_is_sequence(row) for row in item[:3])
    if isinstance(item, np.ndarray) and not item.dtype.names:
        return item.ndim != 1 or item.size == 0
    if isinstance(item, Mapping):
        return all(_is_sequence(part) and not isinstance(part, tuple) for part in item.values())
    return _labels_of(item) is not None


class TableReader:
    """Turns tables into chunks of edges."""

    def __init__(self, options: Mapping[str, Any], job: Job) -> None:
        self._options = options
        self._job = job
        self._rows = 0

    def chunks(self, data: Any) -> Iterator[Chunk]:
        if isinstance(data, Mapping) and not all(map(_is_sequence, data.values())):
            raise TypeError("a dict is read as columns by name, and the values of this one are not")
        is_one_table = isinstance(data, (np.ndarray, Mapping)) or (
            not isinstance(data, list) and _is_table(data)
        )
        if is_one_table:
            return self._of_table(data)
        if not isinstance(data, Iterable):
            if hasattr(data, "__array__"):
                return self._of_table(np.asarray(data))
            raise TypeError(
                f"cannot make a graph from an object of type {type(data).__name__}; give a path, "
                "edges, a sparse matrix, a data frame, or a NetworkX or igraph graph"
            )
        if hasattr(data, "__array__") and getattr(data, "ndim", None) == 2:  # A tensor, say.
            return self._of_table(np.asarray(data))
        return self._of_items(data)

    def _of_items(self, items: Iterable[Any]) -> Iterator[Chunk]:
        """The first item tells whether they are tables or single edges."""
        rest = iter(items)
        first = next(rest, _END)
        if first is _END:
            return
        rest = itertools.chain([first], rest)
        if _is_table(first):
            for table in rest:
                yield from self._of_table(table)
        else:
            while rows := list(itertools.islice(rest, CHUNK_ROWS)):
                yield from self._of_table(rows)

    def _of_table(self, table: Any) -> Iterator[Chunk]:
        columns = self._columns_of(table)
        lengths = [len(column) for column in columns]
        if len(set(lengths)) > 1:
            raise DataError(f"row {self._rows + min(lengths)}: the columns have lengths {lengths}")
        step = CHUNK_ROWS * (_IN_PLACE_CHUNKS if all(map(_is_read_in_place, columns)) else 1)
        for begin in range(0, lengths[0], step):
            rows = slice(begin, begin + step)
            yield Chunk(*(getattr(column, "iloc", column)[rows] for column in columns))
        self._rows += lengths[0]

    def _columns_of(self, table: Any) -> Sequence[Any]:
        """The sources, the targets, and the weights if there are any."""
        if isinstance(table, list) and table and isinstance(table[0], Mapping):
            table = {key: [_field(row, key) for row in table] for key in table[0]}
        labels = _labels_of(table)
        if labels is not None:
            places = self._choose_columns(labels, isinstance(table, Mapping))
            if is_instance(table, "pandas", "DataFrame"):
                return [table.iloc[:, place] for place in places]
            if hasattr(table, "num_rows"):
                return [table.column(place) for place in places]
            return [table[labels[place]] for place in places]
        _options.refuse(self._options, ["columns"], "needs named columns; slice this table instead")
        if isinstance(table, np.ndarray):
            return self._array_columns(table)
        if isinstance(table, tuple) and _is_table(table):
            if len(table) not in (2, 3):
                raise DataError(
                    f"row {self._rows}: a tuple of arrays holds sources, targets and perhaps "
                    f"weights, and this one has {len(table)} arrays"
                )
            return table
        if not _is_sequence(table):
            raise DataError(f"row {self._rows}: expected a chunk of edges, not {table!r:.60}")
        return self._row_columns(table)

    def _array_columns(self, array: Any) -> Sequence[Any]:
        if array.shape == (0,):
            return [[], []]
        if array.ndim == 2 and array.shape[1] in (2, 3):
            return list(np.asarray(array).T if isinstance(array, np.matrix) else array.T)
        hint = ""
        if array.ndim == 2 and array.shape[0] == array.shape[1]:
            hint = "; for an adjacency matrix, give scipy.sparse.csr_matrix(array)"
        elif array.ndim == 2 and array.shape[0] in (2, 3):
            hint = "; if its columns are the edges, give array.T"
        raise DataError(
            f"row {self._rows}: an array of edges has the shape (m, 2), or (m, 3) with weights, "
            f"not {array.shape}{hint}"
        )

    def _row_columns(self, rows: Sequence[Any]) -> Sequence[Any]:
        if len(rows) == 0:
            return [[], []]
        width = len(rows[0]) if _is_sequence(rows[0]) else 0
        for number, row in enumerate(rows):
            is_row = type(row) is tuple or _is_sequence(row)
            if not is_row or len(row) != width or width not in (2, 3):
                expected = f"{width} values" if number else "(source, target[, weight])"
                raise DataError(f"row {self._rows + number}: expected {expected}, not {row!r:.60}")
        columns = [[row[place] for row in rows] for place in range(width)]
        if width == 3 and isinstance(columns[2][0], Mapping):  # NetworkX's edges(data=True)
            key = self._options.get("weight", "weight")
            columns[2] = [_field(attributes, key) for attributes in columns[2]]
            if all(weight is None for weight in columns[2]):
                del columns[2]
        return columns

    def _choose_columns(self, labels: list[Any], needs_names: bool) -> list[int]:
        """As for a file with this header, unless the options name them."""

        def place_of(keyword: str, label: Any) -> int:
            if label not in labels:
                raise UsageError(f"{keyword}= names {label!r}, but the columns are {labels}")
            return labels.index(label)

        header = [str(label).encode(errors="replace") for label in labels]
        source, target, weight = _core.named_columns(header)
        chosen = []
        if "columns" in self._options:
            names = _options.column_list(self._options["columns"])
            chosen = [place_of("columns", name) for name in names]
            source, target = chosen[:2]
            if source == target:
                raise UsageError("columns= names the same column for both ends")
        if len(chosen) == 3:
            weight = chosen[2]
        elif "weight" in self._options:
            weight = place_of("weight", self._options["weight"])

        if source is None or target is None:
            source, target = self._unnamed_ends(labels, weight, needs_names)
        if weight is None or weight in (source, target):
            # With several columns left, any choice would be a guess.
            after = max(source, target) + 1
            weight = after if len(labels) == after + 1 else None
        return [source, target] if weight is None else [source, target, weight]

    def _unnamed_ends(
        self, labels: list[Any], weight: int | None, needs_names: bool
    ) -> tuple[int, int]:
        if len(labels) < 2:
            raise DataError(f"row {self._rows}: a table of edges has two columns or more")
        has_index = len(labels) > 2 and str(labels[0]) in ("", "Unnamed: 0", "index")
        source, target = (1, 2) if has_index else (0, 1)
        if needs_names or (len(labels) > 2 and weight in (source, target)):
            raise UsageError(f"name the ends among {labels!r:.200} with columns=(source, target)")
        # A third column is surely the weight if it is named so, or if none has a name.
        is_plain = len(labels) == target + 2 and (weight is not None or labels == [0, 1, 2])
        if len(labels) > target + 1 and not is_plain:
            self._job.inform(
                "reading",
                f"the columns {labels[source]!r} and {labels[target]!r} are the ends; "
                "columns= chooses others",
            )
        return source, target


def _field(record: Any, key: Any) -> Any:
    return record.get(key) if isinstance(record, Mapping) else None
