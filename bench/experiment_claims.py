"""The paper's claims as tests of the results, and the page that lists them."""

from pathlib import Path
from typing import Any, Callable

from bench import table
from experiment_results import Results

Finding = tuple[bool, str]

PAGE = """# The paper's experiments

`bench/run experiments` writes this page and its plots. It repeats the experiments of Creusefond,
Largillier and Peyronnet, "Finding compact communities in large graphs", on the paper's three graphs
([sources](benchmarks.md#public-graphs)). The rival is igraph's Clauset–Newman–Moore (CNM), and
`lexcore profile --exact` measures both hierarchies. LexDFS makes 20 runs. The plots of single
clusters use seed 1. The plots of steps show the minimum, mean and maximum over {seeds} seeds.

## Claims

The paper words most claims loosely, so we chose these definitions:

- A *small* cluster has under 100 vertices. We take the best small cluster of each size, and report
  the median of those.
- Two figures are *alike* if they are within a factor of 1.5.
- A *large* cluster has over 300 vertices, and at most half of those of the largest component.
- Edges are ranked by score. An edge *moves* if one more run changes its rank by more than a given
  number of places, the *window*.
- *About* 1,200 runs is 600 to 2,400.

{claims}
The paper follows the window of 0 for 100,000 runs; this page follows it for {runs:,}. The claims
about the highest quality use the paper's own cut, which is the partition after the best step.
[The tree cut and refinement](benchmarks.md#quality) do better.

## Every cluster that is formed

![Conductance by cluster size](images/conductance-by-size.png)
![Compactness by cluster size](images/compactness-by-size.png)

## The partition at each step

![Modularity at each step](images/modularity-by-step.png)
![Compactness at each step](images/compactness-by-step.png)

## Convergence

![The share of edges whose rank moved, after each run](images/convergence.png)
"""


def versus(measure: str, ours: str, theirs: str) -> str:
    return f"{measure}: LexDFS {ours}, CNM {theirs}"


def both(results: Results, measure: Callable[[Any], Any]) -> tuple[float, float]:
    return measure(results.clusters), measure(results.greedy_clusters)


def large(table: Any) -> Any:
    """Over 300 vertices, and at most half of the largest component."""
    return table[table["size"].between(301, table["size"].max() / 2)]


def small_clusters(column: str, best: str) -> Callable[[Results], Finding]:
    def judge(results: Results) -> Finding:
        ours, theirs = both(
            results, lambda t: t[t["size"] < 100].groupby("size")[column].agg(best).median()
        )
        return theirs / 1.5 <= ours <= theirs * 1.5, versus(column, f"{ours:.2f}", f"{theirs:.2f}")

    return judge


def large_conductance(results: Results) -> Finding:
    ours, theirs = both(results, lambda t: large(t)["conductance"].min())
    return theirs < 0.3 <= ours, versus("lowest conductance", f"{ours:.3f}", f"{theirs:.3f}")


def giant(results: Results) -> Finding:
    def first_step(levels: Any) -> float:
        return float(levels[levels["largest"] * 4 >= levels["largest"].max()]["step"].min())

    ours, theirs = first_step(results.levels.query("seed == 1")), first_step(results.greedy_levels)
    return ours < theirs, versus("merges until the giant", f"{ours:,.0f}", f"{theirs:,.0f}")


def large_compactness(results: Results) -> Finding:
    ours, theirs = both(results, lambda t: large(t)["compactness"].max())
    return ours > theirs, versus("highest compactness", f"{ours:,.0f}", f"{theirs:,.0f}")


def many_large(results: Results) -> Finding:
    ours, theirs = both(results, lambda t: (t["size"] > 1000).sum())
    return ours > theirs, versus("clusters of over 1,000", f"{ours:,}", f"{theirs:,}")


def best_step(column: str, measure: str, is_ours: bool) -> Callable[[Results], Finding]:
    def judge(results: Results) -> Finding:
        ours, theirs = (
            results.levels.groupby("seed")[column].max(),
            results.greedy_levels[column].max(),
        )
        by_seed = f"{ours.mean():.3f} ({ours.min():.3f} to {ours.max():.3f} by seed)"
        figures = versus(f"highest {measure}", by_seed, f"{theirs:.3f}")
        return (ours.mean() > theirs) == is_ours, figures

    return judge


def early_steps(results: Results) -> Finding:
    ours, theirs = (
        levels.query("step == 1000")["compactness_normalized"].mean()
        for levels in (results.levels, results.greedy_levels)
    )
    return theirs > ours, versus("compactness per edge", f"{ours:.3f}", f"{theirs:.3f}")


def settles(window: str, earliest: float, latest: float) -> Callable[[Results], Finding]:
    def judge(results: Results) -> Finding:
        shares = results.convergence[window]
        calm = shares[shares <= 0.1].index
        if calm.empty:
            return (
                earliest > shares.index[-1],
                f"{shares.iloc[-1]:.0%} of the edges still move after {shares.index[-1]:,} runs",
            )
        return earliest <= calm[0] <= latest, f"a tenth of the edges move after {calm[0]:,} runs"

    return judge


# Each is a claim, the graphs that the paper does not make it for, and its test.
CLAIMS: list[tuple[str, list[str], Callable[[Results], Finding]]] = [
    ("It takes a few seconds (under 5)", [], lambda r: (r.seconds < 5, f"{r.seconds:.2f} s")),
    (
        "Small clusters have like conductance",
        [],
        small_clusters("conductance", "min"),
    ),
    (
        "Only CNM has large clusters with a conductance below 0.3",
        ["facebook"],
        large_conductance,
    ),
    (
        "LexDFS forms a giant sooner (the step at which it has a quarter of its final size)",
        ["facebook"],
        giant,
    ),
    (
        "Small clusters have like compactness",
        ["facebook"],
        small_clusters("compactness", "max"),
    ),
    ("LexDFS has the most compact large cluster", [], large_compactness),
    (
        "LexDFS forms more clusters of over 1,000 vertices",
        ["ca-AstroPh", "email-Enron"],
        many_large,
    ),
    ("CNM reaches the higher modularity", [], best_step("modularity", "modularity", False)),
    (
        "LexDFS reaches the higher compactness",
        [],
        best_step("compactness_normalized", "compactness per edge", True),
    ),
    ("CNM is more compact at step 1,000", ["ca-AstroPh", "email-Enron"], early_steps),
    (
        "In the 1% window, only a tenth of the edges move after fewer than 100 runs",
        [],
        settles("1% window", 0, 100),
    ),
    (
        "In a window of 20 ranks, only a tenth of the edges move after about 1,200 runs",
        [],
        settles("w = 20", 600, 2400),
    ),
    (
        "In a window of 0 ranks, more than a tenth of the edges keep moving",
        [],
        settles("w = 0", 1e5, float("inf")),
    ),
]


def write_page(results: dict[str, Results], seeds: int, runs: int, path: Path) -> None:
    rows = []
    for claim, exempt, judge in CLAIMS:
        rows.append([claim])
        for graph, measured in results.items():
            holds, figures = judge(measured)
            verdict = "Holds" if holds else "**Fails**"
            if graph in exempt:
                verdict = "The paper does not claim it here"
            rows[-1].append(f"{verdict}. {figures[0].upper()}{figures[1:]}")
    path.write_text(PAGE.format(claims=table(["Claim", *results], rows), seeds=seeds, runs=runs))
