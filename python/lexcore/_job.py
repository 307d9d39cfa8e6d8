"""Running the library's tasks: limits, progress, notices and Ctrl-C."""

from __future__ import annotations

import math
import os
import sys
import threading
import time
from typing import Any, Mapping, TypeVar

from . import _core, _options
from ._errors import Notice, warn

Result = TypeVar("Result")

# Python sees a signal only between waits, so this is most of the time that Ctrl-C takes.
_WAIT_SECONDS = 0.05
# A task this small ends within one such wait, and a thread would take as long to start.
_MOST_ITEMS_WITHOUT_A_THREAD = 2000
# A job that ends sooner shows no progress, unless it is asked to.
_SECONDS_BEFORE_PROGRESS = 1.0
_SECONDS_BETWEEN_REDRAWS = 0.25


class ProgressLine:
    """One line on standard error, which is redrawn in place."""

    def __init__(self, delay: float) -> None:
        self._next_draw = time.monotonic() + delay
        self._width = 0
        self._phase = ""
        self._first_seen = (0.0, 0)

    def __call__(self, phase: str, done: int, total: int | None, unit: str) -> None:
        now = time.monotonic()
        if phase != self._phase or done < self._first_seen[1]:
            self._phase = phase
            self._first_seen = (now, done)
        if now < self._next_draw:
            return
        self._next_draw = now + _SECONDS_BETWEEN_REDRAWS
        text = f"lexcore: {phase}"
        if total:
            text += f" {min(done / total, 1):.0%}"
        elif done:
            text += f" {done:,} {unit}"
        since, done_then = self._first_seen
        if now > since and done > done_then:
            rate = (done - done_then) / (now - since)
            text += f", {rate:,.0f} {unit}/s"
            if total and total > done:
                text += f", {(total - done) / rate:.0f} s left"
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(text)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0


def _is_watched() -> bool:
    is_terminal = getattr(sys.stderr, "isatty", None)
    return "ipykernel" in sys.modules or (is_terminal is not None and is_terminal())


def _progress_callback(progress: Any, quiet: bool) -> _options.ProgressCallback | None:
    if callable(progress):
        callback: _options.ProgressCallback = progress
        return callback
    if progress is None:
        return ProgressLine(_SECONDS_BEFORE_PROGRESS) if _is_watched() and not quiet else None
    return ProgressLine(0) if _options.switch("progress", progress) else None


def _as_warning(notice: _core.Notice) -> Notice:
    warning = Notice(notice.message())
    warning.kind = notice.kind()
    warning.weight = "doubt" if notice.is_doubt() else "information"
    warning.file = os.fsdecode(notice.file()) or None
    warning.line = notice.line or None
    warning.text = notice.text()
    return warning


class Job:
    """The threads, budget and scratch folder of one call, and of the results that it leaves."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self._declines_weights = "weighted" in options and not options["weighted"]
        self.quiet = _options.switch("quiet", options.get("quiet", False))
        self.notices: list[_core.Notice] = []
        self.native = _core.Job(_options.settings(options, "limits"))
        self._progress = _progress_callback(options.get("progress"), self.quiet)
        self._turn = threading.RLock()

    @staticmethod
    def for_results() -> Job:
        """For handing arrays over to the caller, whose memory is not the budget's."""
        return Job({"threads": 1, "memory": _options.LARGEST_COUNT // 4, "quiet": True})

    def inform(self, kind: str, text: str) -> None:
        """Says what was done. The kinds are those of lexcore/notice.hpp."""
        self._hear(_core.Notice(kind, False, text.encode(errors="replace")))

    def doubt(self, kind: str, text: str) -> None:
        """Says that the result may not be what was wanted."""
        self._hear(_core.Notice(kind, True, text.encode(errors="replace")))

    def _hear(self, notice: _core.Notice) -> None:
        if notice.is_routine() or (self._declines_weights and notice.kind() == "unused_weights"):
            return
        if any(notice.message() == earlier.message() for earlier in self.notices):
            return
        self.notices.append(notice)
        if not self.quiet:
            self._clear_progress()
            warn(_as_warning(notice))

    def run(self, task: _core.Task[Result], items: float = math.inf) -> Result:
        """Whatever is raised meanwhile, KeyboardInterrupt included, ends the task first.

        `items` is how many rows, vertices or edges it has, if nothing else can make it long.
        """
        with self._turn:
            try:
                task.start(items <= _MOST_ITEMS_WITHOUT_A_THREAD)
                while not task.wait(_WAIT_SECONDS):
                    self._pass_on_notices()
                    self.show_progress()
                self._pass_on_notices()
                return task.result()
            finally:
                task.close()
                self._clear_progress()

    def show_progress(self) -> None:
        if self._progress is None:
            return
        phase, done, total, unit = self.native.position()
        if phase:
            self._progress(phase, done, total or None, unit)

    def _pass_on_notices(self) -> None:
        for notice in self.native.take_notices():
            self._hear(notice)

    def _clear_progress(self) -> None:
        if isinstance(self._progress, ProgressLine):
            self._progress.clear()
