"""Between Python's values and the library's names of vertices.

The library knows a vertex by its spelling, and a result depends on the order of the spellings. So a
value is spelled as a file would spell it: 7, 7.0 and numpy.int8(7) as `7`, and the rest by str().
"""

from __future__ import annotations

import hashlib
import numbers
import re
from typing import Any, Collection, Iterable

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._job import Job

Array = NDArray[Any]

# The library's limit, in bytes. A character takes up to four.
_LONGEST_NAME = 65_535
_UNSPELLABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")
_ADDRESS = re.compile(r" at 0x[0-9a-f]+>")
_NAMES_PER_CALL = 1 << 16


def is_missing(value: Any) -> bool:
    """None, NaN, NaT or pandas.NA."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True


def _text_of(value: Any) -> str:
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, bytes):
        return value.decode(errors="surrogateescape")
    if isinstance(value, (bool, np.timedelta64)):
        return str(value)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return str(int(value))
    if isinstance(value, frozenset):
        # The order of a set's members changes from one process to the next, as addresses do.
        return "{" + ", ".join(sorted(map(_text_of, value))) + "}"
    if type(value) is tuple:
        return str(tuple(part.item() if isinstance(part, np.generic) else part for part in value))
    return _ADDRESS.sub(">", str(value))


def spell(value: Any) -> str:
    """A name that the library accepts."""
    if type(value) is int:
        return str(value)
    text = value if type(value) is str else _text_of(value)
    if not text or _UNSPELLABLE.search(text):
        text = ascii(text)
    if len(text) > _LONGEST_NAME // 4 and len(text.encode()) > _LONGEST_NAME:
        text = hashlib.sha256(text.encode()).hexdigest()
    return text


def are_strings(values: Iterable[Any]) -> bool:
    return set(map(type, values)) <= {str}


def spell_themselves(values: Collection[Any]) -> bool:
    """A quick test for the usual case, that spell() would change none of them."""
    return (
        are_strings(values)
        and all(values)
        and max(map(len, values), default=0) <= _LONGEST_NAME // 4
        and not _UNSPELLABLE.search("".join(values))
    )


def spell_apart(values: Collection[Any]) -> list[str]:
    """A different name for each value. Of 1 and "1", the string is the one that is respelled."""
    spellings = list(values if spell_themselves(values) else map(spell, values))
    taken = set(spellings)
    if len(taken) == len(spellings):
        return spellings
    kinds = [(isinstance(value, str), type(value).__name__) for value in values]
    repeats: dict[str, int] = {}
    for place in sorted(range(len(spellings)), key=kinds.__getitem__):
        plain = spellings[place]
        if plain in repeats:
            while spellings[place] in taken:
                repeats[plain] += 1
                spellings[place] = spell(f"{plain}#{repeats[plain]}")
            taken.add(spellings[place])
        repeats.setdefault(plain, 1)
    return spellings


def object_array(values: Iterable[Any], count: int) -> Array:
    """Unlike numpy.array, it leaves tuples whole."""
    return np.fromiter(values, dtype=object, count=count)


def _is_integer_type(kind: type) -> bool:
    return kind is int or (kind is not np.timedelta64 and issubclass(kind, np.integer))


def names_array(values: Collection[Any]) -> Array:
    """Of integers if they all are, and otherwise of the very objects."""
    if all(_is_integer_type(kind) for kind in set(map(type, values))):
        integers = list(map(int, values))
        least, most = min(integers, default=0), max(integers, default=0)
        for dtype in (np.int64, np.uint64):
            if np.iinfo(dtype).min <= least and most <= np.iinfo(dtype).max:
                return np.array(integers, dtype=dtype)
    return object_array(values, len(values))


def read_only(array: Array) -> Array:
    array.flags.writeable = False
    return array


def texts_of(names: _core.Names) -> list[str]:
    """By the library's id."""
    texts: list[str] = []
    for begin in range(0, len(names), _NAMES_PER_CALL):
        texts += names.texts(begin, min(begin + _NAMES_PER_CALL, len(names)))
    return texts


def stored_names(names: _core.Names, job: Job) -> Array:
    """By the library's id: integers if they all are plain ones, and otherwise strings."""
    if not names.are_integers():
        return object_array(texts_of(names), len(names))
    integers = np.frombuffer(job.run(names.integers(), len(names)), np.uint64)
    is_small = len(integers) == 0 or int(integers[-1]) <= np.iinfo(np.int64).max
    return integers.astype(np.int64 if is_small else np.uint64)


class Vertices:
    """A graph's vertices in the caller's order and types, and where the library has each."""

    def __init__(self, names: Array, ids: Array | None = None) -> None:
        self.names = read_only(names)
        self.ids = ids  # None where the two orders are the same.

    def from_library(self, by_id: Array) -> Array:
        return by_id if self.ids is None else by_id[self.ids]

    def to_library(self, by_place: Array) -> Array:
        if self.ids is None:
            return by_place
        by_id = np.empty_like(by_place)
        by_id[self.ids] = by_place
        return by_id

    def places_of_ids(self) -> Array:
        return self.to_library(np.arange(len(self.names)))


def places_of(wanted: Array, names: Array) -> Array:
    """Where each wanted vertex is among `names`, or -1. Failing an equal name, 7 finds "7"."""
    if wanted.dtype == names.dtype and wanted.dtype.kind in "iu":
        if np.array_equal(wanted, names):
            return np.arange(len(names))
        if len(names) > 0:
            order = np.argsort(names, kind="stable")
            found = order[np.searchsorted(names, wanted, sorter=order).clip(max=len(names) - 1)]
            return np.where(names[found] == wanted, found, -1)
    place_of = {name: place for place, name in enumerate(names.tolist())}
    places = np.array([place_of.get(name, -1) for name in wanted.tolist()], dtype=np.int64)
    absent = np.flatnonzero(places < 0)
    if len(absent) > 0:
        place_of = {text: place for place, text in enumerate(spell_apart(names.tolist()))}
        places[absent] = [place_of.get(spell(name), -1) for name in wanted[absent].tolist()]
    return places
