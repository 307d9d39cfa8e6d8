"""The plots of the paper's experiments: one panel for each graph."""

from pathlib import Path
from typing import Any, Callable

from experiment_results import Results
from matplotlib.figure import Figure

OURS = {"color": "#1f6fb5", "label": "LexDFS"}
GREEDY = {"color": "#d9730d", "label": "Clauset–Newman–Moore"}
Panel = Callable[[Any, Results], None]


def by_size(column: str) -> Panel:
    def draw(axes: Any, results: Results) -> None:
        for table, style in ((results.greedy_clusters, GREEDY), (results.clusters, OURS)):
            shown = table[table[column] > 0]
            axes.loglog(shown["size"], shown[column], ".", markersize=2, **style)
        axes.set(xlabel="vertices in the cluster", ylabel=column)

    return draw


def by_step(column: str, label: str) -> Panel:
    def draw(axes: Any, results: Results) -> None:
        spread = results.levels.groupby("step")[column].agg(["min", "mean", "max"])
        axes.plot(results.greedy_levels["step"], results.greedy_levels[column], **GREEDY)
        axes.fill_between(
            spread.index, spread["min"], spread["max"], color=OURS["color"], alpha=0.3
        )
        axes.plot(spread.index, spread["mean"], **OURS)
        axes.set(xlabel="merges", ylabel=label)

    return draw


def convergence(axes: Any, results: Results) -> None:
    for window, shares in results.convergence.items():
        axes.semilogx(shares, label=window, linewidth=1)
    axes.axhline(0.1, color="grey", linestyle=":")
    axes.set(xlabel="runs", ylabel="share of edges that moved")


def draw_all(results: dict[str, Results], folder: Path) -> None:
    panels = {
        "conductance-by-size": by_size("conductance"),
        "compactness-by-size": by_size("compactness"),
        "modularity-by-step": by_step("modularity", "modularity"),
        "compactness-by-step": by_step("compactness_normalized", "compactness per edge"),
        "convergence": convergence,
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, draw in panels.items():
        figure = Figure(figsize=(12, 3.4), layout="constrained")
        for axes, (graph, measured) in zip(figure.subplots(1, len(results)), results.items()):
            draw(axes, measured)
            axes.set_title(graph)
        figure.axes[0].legend(markerscale=4, fontsize="small")
        figure.savefig(folder / f"{name}.png", dpi=80, metadata={"Software": None})
