"""lexcore's partitions beside igraph's, all judged by `lexcore eval --exact`."""

import gzip
from pathlib import Path
from typing import Any

import datasets
import peers
from bench import PROGRAM, facts, lexcore, need_data, options, scratch, show

OURS = [
    "communities",
    "communities --refine",
    "communities --cut level",
    "communities --objective modularity --refine",
    "detect",
    "detect --levels",
]
TOO_SLOW = {("Clauset–Newman–Moore", "com-dblp")}


def partition_into_file(method: str, path: Path, graph: Any) -> None:
    if method in OURS:
        lexcore(*method.split(), path, "-o", "p.tsv")
    else:
        peers.write_partition(graph, peers.partition(graph, method), "p.tsv")
    if "--levels" in method:  # Its finest level is judged.
        rows = [line.split("\t") for line in Path("p.tsv").read_text().splitlines()[1:]]
        Path("p.tsv").write_text("".join(f"{row[0]}\t{row[-1]}\n" for row in rows))


def dblp_f1(data: Path) -> str:
    found = dict(line.split("\t") for line in Path("p.tsv").read_text().splitlines())
    with gzip.open(data / datasets.DBLP_TRUTH, "rt") as truth:
        return f"{datasets.best_match_f1(found, truth):.3f}"


def main() -> None:
    args = options(__doc__).parse_args()
    data = args.data.resolve()
    need_data(data)
    rows = {method: [f"`{method}`"] for method in OURS}
    rows.update({method: [f"igraph {method}"] for method in peers.METHODS})
    with scratch(args.scratch, 1):
        for name, file in datasets.FILES.items():
            graph = peers.load(PROGRAM, data / file)
            for method, row in rows.items():
                if (method, name) in TOO_SLOW:
                    row += ["not run", ""]
                    continue
                partition_into_file(method, data / file, graph)
                quality = facts("eval", data / file, "p.tsv", "--exact")
                row.append(f"{quality['compactness_normalized']:.3f} / {quality['modularity']:.3f}")
                if name == "com-dblp":
                    row.append(dblp_f1(data))
    show(["Compactness / modularity", *datasets.FILES, "F1 on com-dblp"], rows.values())


if __name__ == "__main__":
    main()
