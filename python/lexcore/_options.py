"""The keyword arguments that the functions share, and the checks of their values."""

from __future__ import annotations

import difflib
import math
import numbers
import os
from typing import Any, Callable, Collection, Iterable, Literal, Mapping, Optional, Sequence
from typing import TypedDict, Union

import numpy as np

from . import _core
from ._errors import UsageError

Path = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]

# Called with the phase, the amount done, the total if it is known, and their unit.
ProgressCallback = Callable[[str, int, Optional[int], str], object]

LARGEST_COUNT = 2**64 - 1
_MOST_RUNS = 1_000_000


class ResourceOptions(TypedDict, total=False):
    threads: int | None
    memory: int | str | None
    temp_dir: Path | None
    progress: bool | ProgressCallback | None
    quiet: bool


class GraphOptions(ResourceOptions, total=False):
    weighted: bool | None
    weight: Any
    min_weight: float | None
    duplicates: Literal["max", "sum"] | None
    vertices: int | Iterable[Any] | None
    columns: str | Sequence[Any] | None
    format: str | None
    delimiter: str | None
    header: bool | None
    encoding: str | None
    member: str | None
    comments: bool | None


RESOURCE_KEYWORDS = tuple(ResourceOptions.__annotations__)
GRAPH_KEYWORDS = tuple(GraphOptions.__annotations__)
FILE_KEYWORDS = ("format", "delimiter", "header", "encoding", "member", "comments")

# In the order of the library's enumeration.
_PURPOSES = (
    "convert cluster eval profile communities refine report detect average_linkage levels".split()
)
_DELIMITERS = {
    "tab": "\t",
    "\\t": "\t",
    "space": " ",
    "whitespace": " ",
    "comma": ",",
    "semicolon": ";",
    "pipe": "|",
}


def given_options(options: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """Those that are not None. One that is not `known` is an error."""
    for keyword in options:
        if keyword not in known:
            close = difflib.get_close_matches(keyword, known, n=1)
            hint = f"; did you mean {close[0]}=?" if close else ""
            raise TypeError(f"unexpected keyword argument {keyword!r}{hint}")
    return {keyword: value for keyword, value in options.items() if value is not None}


def refuse(options: Mapping[str, Any], keywords: Iterable[str], reason: str) -> None:
    for keyword in keywords:
        if keyword in options:
            raise UsageError(f"{keyword}= {reason}")


def count(keyword: str, value: Any, least: int = 0, most: int = LARGEST_COUNT) -> int:
    is_integer = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not is_integer or not least <= int(value) <= most:
        limits = f"of {least} or more" if most == LARGEST_COUNT else f"from {least} to {most}"
        raise UsageError(f"{keyword}= takes an integer {limits}, not {value!r}")
    return int(value)


def optional_count(keyword: str, value: Any, most: int = LARGEST_COUNT) -> int | None:
    return None if value is None else count(keyword, value, 1, most)


def real(keyword: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise UsageError(f"{keyword}= takes a finite number, not {value!r}")
    return float(value)


def optional_real(keyword: str, value: Any) -> float | None:
    return None if value is None else real(keyword, value)


def switch(keyword: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise UsageError(f"{keyword}= takes True or False, not {value!r}")
    return bool(value)


def choice(keyword: str, value: Any, words: Sequence[str]) -> int:
    """The word's place, which is the number of the library's enumerator."""
    if not isinstance(value, str) or value not in words:
        raise UsageError(f"{keyword}= takes one of {', '.join(map(repr, words))}, not {value!r}")
    return words.index(value)


def size(keyword: str, value: Any) -> int:
    if not isinstance(value, str):
        return count(keyword, value, 1)
    parsed = _core.parse_size(ascii(value)[1:-1])
    if not parsed:
        raise UsageError(f'{keyword}= takes bytes, or a size like "512M" or "50%", not {value!r}')
    return parsed


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def path(keyword: str, value: Any) -> bytes:
    encoded = os.fsencode(value) if is_path(value) else b""
    if not encoded or b"\0" in encoded:
        raise UsageError(f"{keyword}= takes a path, not {value!r}")
    return encoded


def optional_path(keyword: str, value: Any) -> bytes:
    return b"" if value is None else path(keyword, value)


def input_path(keyword: str, value: Any) -> bytes:
    """Raises FileNotFoundError and its kin, as open() would."""
    encoded = path(keyword, value)
    if encoded != b"-":
        os.stat(value)
    return encoded


def method_options(
    runs: Any, seed: Any, work_dir: Any, linkage: Any = "single"
) -> _core.ClusterOptions:
    return _core.ClusterOptions(
        count("runs", runs, 1, _MOST_RUNS),
        count("seed", seed),
        optional_path("work_dir", work_dir),
        choice("linkage", linkage, ("single", "average")),
    )


def column_list(columns: Any) -> list[Any]:
    listed = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(listed, Collection) or len(listed) not in (2, 3):
        raise UsageError(
            f"columns= takes (source, target) or (source, target, weight), not {columns!r}"
        )
    return list(listed)


def _delimiter(value: Any) -> str:
    character = _DELIMITERS.get(value, value) if isinstance(value, str) else ""
    if len(character) != 1 or not character.isascii():
        raise UsageError(f'delimiter= takes one character, "tab" or "space", not {value!r}')
    return character


def open_options(
    options: Mapping[str, Any], purpose: str, work_dir: Any = None, seed: int = 1
) -> _core.OpenOptions:
    """How the library is to read a graph that is wanted for `purpose`."""
    formats = _core.format_names()
    columns = column_list(options["columns"]) if "columns" in options else []
    return _core.OpenOptions(
        purpose=_PURPOSES.index(purpose),
        format=choice("format", options.get("format", formats[0]), formats),
        delimiter=_delimiter(options["delimiter"]) if "delimiter" in options else None,
        header=switch("header", options["header"]) if "header" in options else None,
        columns=[os.fsencode(str(column)) for column in columns],
        encoding=os.fsencode(str(options.get("encoding", ""))),
        member=os.fsencode(str(options.get("member", ""))),
        comments=switch("comments", options.get("comments", True)),
        weighted=switch("weighted", options.get("weighted", False)),
        sum_duplicates=bool(choice("duplicates", options.get("duplicates", "max"), ("max", "sum"))),
        min_weight=optional_real("min_weight", options.get("min_weight")),
        work_dir=optional_path("work_dir", work_dir),
        seed=int(seed),
    )
