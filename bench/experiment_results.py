"""What the paper's experiments measure on one graph. Tables are pandas data frames."""

import dataclasses
from typing import Any


@dataclasses.dataclass
class Results:
    clusters: Any  # Of `profile --per-cluster`, with seed 1.
    greedy_clusters: Any
    levels: Any  # Of `profile`, for every seed.
    greedy_levels: Any
    convergence: Any  # The share of the edges that moved, by run and window.
    seconds: float
