"""The report: one HTML page that needs no network."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any

from . import _core, _options
from ._graph import start_call
from ._job import Job
from ._labels import given_partition
from ._options import GraphOptions, Path

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FRAME_HEIGHT = 720


class Report:
    """What `report` returns. A notebook shows it inline.

    Attributes:
        html: The whole page.
    """

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, path: Path) -> None:
        """Writes the page, whole or not at all."""
        job = Job({})
        job.run(_core.write_text(job.native, _options.path("path", path), self.html))

    def __repr__(self) -> str:
        return f"<lexcore.Report: {len(self.html):,} characters of HTML; save() writes them>"

    def _repr_html_(self) -> str:
        # In a sandboxed frame, the page's styles and script cannot touch the notebook's.
        return (
            f'<iframe title="lexcore report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: {_FRAME_HEIGHT}px; border: 0" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )


def report(
    graph: Any,
    partition: Any = None,
    *,
    title: str = "",
    runs: int = 20,
    seed: int = 1,
    work_dir: Path | None = None,
    **options: Unpack[GraphOptions],
) -> Report:
    """Describes a partition of the graph on one page.

    If the partition is what `detect` finds with this seed, or one of its scales, the page steps
    through all the scales. That holds for a graph of up to 4 million edges.

    Args:
        graph: A `Graph`, or anything that makes one.
        partition: In any form that `evaluate` takes. By default, what `detect` finds.
        title: Of the page.
        runs: The LexDFS traversals that find the compact cores.
        seed: Of the random choices.
        work_dir: Keeps finished work, and goes on from it.
        options: Those of `Graph`, such as weighted=, threads= and memory=.

    >>> page = lexcore.report(triangles, lexcore.detect(triangles), title="Two triangles")
    >>> "Two triangles" in page.html
    True
    >>> page.save("report.html")
    """
    settings = _options.settings(locals(), "method")
    call = start_call(graph, options, "levels", work_dir, seed)
    given = None
    if partition is not None:
        encoding = options.get("encoding") or ""
        given = given_partition(call, partition, "partition", encoding=encoding).native
    heading = str(title).encode(errors="replace")
    return Report(call.job.run(_core.report(call.native, given, heading, call.notices, settings)))
