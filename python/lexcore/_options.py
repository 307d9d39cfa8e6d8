"""The keyword arguments that the functions share, and the checks of their values."""

from __future__ import annotations

import difflib
import functools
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
    duplicates: Literal["max", "sum", "count"] | None
    nearest: int | None
    distances: bool | None
    signed: bool | None
    directed: bool | None
    bipartite: bool | None
    skip_bad_rows: bool | None
    names: Literal["auto", "ids", "labels"] | None
    remove: Path | Sequence[Path] | None
    vertices: int | Iterable[Any] | None
    columns: str | Sequence[Any] | None
    format: str | None
    delimiter: str | None
    header: bool | None
    encoding: str | None
    member: str | None
    comments: bool | None
    unlimited_expansion: bool | None


RESOURCE_KEYWORDS = tuple(ResourceOptions.__annotations__)
GRAPH_KEYWORDS = tuple(GraphOptions.__annotations__)
FILE_KEYWORDS = (
    "format",
    "delimiter",
    "header",
    "encoding",
    "member",
    "comments",
    "unlimited_expansion",
    "names",
)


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


def real(keyword: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise UsageError(f"{keyword}= takes a finite number, not {value!r}")
    return float(value)


def switch(keyword: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise UsageError(f"{keyword}= takes True or False, not {value!r}")
    return bool(value)


def choice(keyword: str, value: Any, words: Sequence[str]) -> int:
    """The word's place among `words`."""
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


def input_path(keyword: str, value: Any) -> bytes:
    """Raises FileNotFoundError and its kin, as open() would."""
    encoded = path(keyword, value)
    if encoded != b"-":
        os.stat(value)
    return encoded


def column_list(columns: Any) -> list[Any]:
    listed = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(listed, Collection) or len(listed) not in (2, 3):
        raise UsageError(
            f"columns= takes (source, target) or (source, target, weight), not {columns!r}"
        )
    return list(listed)


def _word(option: _core.Option, value: Any) -> bytes:
    """One value as the library reads it, if it is of the option's type."""
    keyword = option.keyword()
    if option.type == _core.Type.path:
        return (input_path if option.is_input() else path)(keyword, value)
    if option.type == _core.Type.flag:
        value = "true" if switch(keyword, value) else "false"
    elif option.type == _core.Type.count:
        value = count(keyword, value, option.least, option.most)
    elif option.type == _core.Type.real:
        value = real(keyword, value)
    elif option.type == _core.Type.size:
        value = size(keyword, value)
    elif option.type == _core.Type.choice:
        choice(keyword, value, option.choices)
    elif option.type == _core.Type.character and not (isinstance(value, str) and value.isascii()):
        raise UsageError(f'{keyword}= takes one character, "tab" or "space", not {value!r}')
    return os.fsencode(str(value))


@functools.cache
def catalogue(group: str) -> dict[str, _core.Option]:
    """A group of the library's options, by keyword."""
    return {option.keyword(): option for option in _core.options_of(group)}


@functools.cache
def _options_in(groups: tuple[str, ...]) -> dict[str, _core.Option]:
    return {keyword: option for group in groups for keyword, option in catalogue(group).items()}


@functools.cache
def _default_words(option: _core.Option) -> list[str]:
    return option.default_words()


def _is_default(option: _core.Option, value: Any) -> bool:
    """Whether the value plainly changes nothing, and so needs no check."""
    words = _default_words(option)
    if value is None:
        return not words
    if type(value) is bool:
        return not value and words == ["false"] and option.type == _core.Type.flag
    return type(value) is int and words == [str(value)] and option.type == _core.Type.count


def settings(arguments: Mapping[str, Any], *groups: str) -> _core.Settings:
    """Checks and converts those of the arguments that are options of these groups.

    A function passes its locals(), so an option needs nothing there but its place in the signature.
    """
    made = _core.Settings()
    options = _options_in(groups)
    for keyword, value in arguments.items():
        option = options.get(keyword)
        if option is None or _is_default(option, value):
            continue
        is_list = option.takes_several() and isinstance(value, Iterable) and not is_path(value)
        words = [_word(option, item) for item in (value if is_list else [value])]
        try:
            option.set(made, words)
        except UsageError as error:
            raise UsageError(f"{keyword}= cannot be {value!r}: {error}") from None
    return made


def open_options(
    options: Mapping[str, Any], purpose: str, work_dir: Any = None, seed: int = 1
) -> _core.OpenOptions:
    """How the library is to read a graph that is wanted for `purpose`."""
    arguments = {**options, "work_dir": work_dir, "seed": seed}
    if "columns" in options:
        arguments["columns"] = column_list(options["columns"])
    reading = settings(arguments, "reading", "method")
    return _core.OpenOptions(reading, getattr(_core.Purpose, purpose))
