"""Writes the first inputs of each fuzz target into a folder. Run by tools/fuzz."""

import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "program"))
import test_formats  # noqa: E402
from harness import PROGRAM  # noqa: E402

TABLES = [
    b"1 2\n2 3\n3 1\n3 40\n7 7\n",
    b'sep=;\nTitle\nId;Source;Target;Weight\n1;"a ""b""";c;0,5\r\n2;c;d;2\r\n',
    b"# note\na\tb\t1.5\nb\tc\t2\nz\tz\t1\n",
    "x,y\né,z\n".encode("utf-16"),
]
PARTITIONS = [
    b"a\t0\nb\t0\n#d\t-1\n",
    b"Title\nId,Label,Cluster\n1,1,x\ne f,e f,y\n",
    b'a b c\n1 "2"\n',
]


def made(data, *words):
    return subprocess.run(
        [PROGRAM, *words, "-q"], input=data, capture_output=True, check=True
    ).stdout


def main():
    texts = TABLES + [text.encode() for text in test_formats.FILES.values()]
    texts += [ways[0](TABLES[0]) for ways in test_formats.COMPRESSORS.values()]
    seeds = {
        "edges": [bytes([c]) + text for text in texts for c in (0, 32)]
        + [bytes([c]) + TABLES[0] for c in range(10)],
        "lexg": [made(text, "convert") for text in TABLES]
        + [made(TABLES[2], "convert", "--weighted")],
        "dendrogram": [made(text, "cluster") for text in TABLES],
        "partition": PARTITIONS,
    }
    for target, inputs in seeds.items():
        folder = Path(sys.argv[1]) / target
        folder.mkdir(parents=True, exist_ok=True)
        for number, data in enumerate(inputs):
            (folder / f"seed-{number}").write_bytes(data)


if __name__ == "__main__":
    main()
