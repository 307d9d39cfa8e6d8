"""The share of `cluster` and `detect` that only one thread can run, and what more cores give."""

import collections
import subprocess

from bench import helper, options, scratch, show
from speed_graphs import large_graphs, size_options

CORES = (16, 64)
# CPU seconds by phase: all the work, what only one thread can do, and the time on enough cores.
Phases = dict[str, list[float]]
WORK, SERIAL, SPAN = range(3)


def measure(job: str, path: str, threads: int) -> Phases:
    words = [helper("serial_share"), job, path, "result", str(threads)]
    phases: Phases = collections.defaultdict(lambda: [0.0, 0.0, 0.0])
    for line in subprocess.check_output(words, text=True).splitlines():
        name, *seconds = line.split("\t")
        phases[name] = [total + float(part) for total, part in zip(phases[name], seconds)]
    phases["all"] = [sum(column) for column in zip(*phases.values())]
    return phases


def main() -> None:
    parser = options(__doc__)
    size_options(parser)
    args = parser.parse_args()
    args.data = args.data.resolve()
    with scratch(args.scratch, args.edges * 80 / 1e9):
        graphs = large_graphs(args)
        for job in ("cluster", "detect"):
            rows = []
            for title, path in graphs.items():
                alone, shared = measure(job, path, 1), measure(job, path, 2)
                many = [measure(job, path, cores) for cores in CORES]
                for name in alone if title == "Planted" else ["all"]:
                    work, serial = alone[name][WORK], shared[name][SERIAL]
                    share = f"{100 * serial / max(work, serial, 1e-3):.1f}%"
                    spans = (f"{phases[name][SPAN]:.2f}" for phases in many)
                    rows.append([f"{title}: {name}", f"{work:.2f}", f"{serial:.2f}", share, *spans])
            predicted = (f"Predicted for {cores} cores" for cores in CORES)
            show([f"`{job}`, seconds", "One thread", "Serial", "Share", *predicted], rows)


if __name__ == "__main__":
    main()
