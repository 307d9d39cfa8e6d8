"""Asking the library about a table or a matrix in memory, so that it is judged as its file is."""

from __future__ import annotations

from typing import Any, Iterable, Iterator, Mapping, Sequence

import numpy as np

from . import _core, _options
from ._columns import Chunk, as_array, first_rows
from ._job import Job
from ._names import is_missing, spell

# The size of a file's sample: its rows, its cells, and the fewest rows of a wide one.
_SAMPLE_ROWS = 1000
_SAMPLE_CELLS = 16_000
_FEWEST_ROWS = 4
MATRIX_SAMPLE_ROWS = 12


def _cell(value: Any) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    return "" if is_missing(value) or (isinstance(value, str) and not value) else spell(value)


def _cells(column: Any, rows: int) -> list[str]:
    values = as_array(first_rows(column, rows))
    if values.dtype.kind in "iu":
        return list(map(str, values.tolist()))
    return list(map(_cell, values.tolist()))


def head_of(labels: Sequence[Any], columns: Sequence[Any], has_header: bool) -> _core.TableHead:
    count = min(_SAMPLE_ROWS, max(_FEWEST_ROWS, _SAMPLE_CELLS // len(columns)))
    rows = list(zip(*(_cells(column, count) for column in columns)))
    header = [str(label).encode(errors="replace") for label in labels]
    return _core.TableHead(header, has_header, rows, len(columns[0]) <= count)


class Judge:
    """Its notices and doubts go to the job."""

    def __init__(self, options: Mapping[str, Any], job: Job) -> None:
        self._job = job
        reading = {key: value for key, value in options.items() if key != "columns"}
        self._options = _options.open_options(reading, "convert")

    def choose_columns(self, head: _core.TableHead, given: Sequence[int | None]) -> list[int]:
        """The source, the target, and the weight if there is one. `given` has None where open."""
        source, target, weight = given
        chosen = self._job.run(
            head.choose_columns(self._job.native, self._options, source, target, weight),
            items=_SAMPLE_ROWS,
        )
        return [place for place in chosen if place is not None]

    def check_matrix(self, rows: Any) -> None:
        """`rows` are the first MATRIX_SAMPLE_ROWS of a square matrix, as an array."""
        cells = np.nan_to_num(np.asarray(rows, float)).tolist()
        self._job.run(_core.check_matrix(self._job.native, self._options, cells))

    def watch_signs(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        """Passes the chunks on, and tells the library of the first negative weight."""
        rows: int | None = 0
        for chunk in chunks:
            if rows is not None:
                row = _first_negative(chunk.weights)
                if row is None:
                    rows += len(chunk.sources)
                else:
                    place = chunk.where(row) if chunk.where else f"row {rows + row}"
                    native = self._job.native
                    self._job.run(_core.note_negative_weight(native, self._options, spell(place)))
                    rows = None
            yield chunk


def _first_negative(column: Any) -> int | None:
    if column is None:
        return None
    weights = as_array(column)
    if weights.dtype.kind == "O":
        numbers = (int, float, np.integer, np.floating)
        weights = np.array([w if isinstance(w, numbers) else 0 for w in weights.tolist()], float)
    is_negative = weights < 0
    return int(is_negative.argmax()) if weights.ndim == 1 and is_negative.any() else None
