"""What the tests of the program share: running it in a folder of their own."""

import json
import os
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LEXCORE_BUILD", ROOT / "build"))
DATA = Path(os.environ.get("LEXCORE_DATA", ROOT.parent / "shared" / "data"))
PROGRAM = str(BUILD / "lexcore")
SANITIZED = bool(os.environ.get("LEXCORE_SANITIZE"))

TRIANGLES = [tuple(pair) for pair in "ab bc ac de ef df cd".split()]


def thinned(cases):
    """Every third under a sanitizer, which makes each start of the program slow."""
    return list(cases)[:: 3 if SANITIZED else 1]


def table(rows, separator=" ", end="\n"):
    return "".join(separator.join(map(str, row)) + end for row in rows)


def rows_of(text):
    return [line.split("\t") for line in text.splitlines()]


def random_edges(vertices, count, seed):
    """Distinct edges among 1..vertices, mostly within groups of ten."""
    rng = random.Random(seed)
    edges = set()
    while len(edges) < count:
        a = rng.randrange(vertices)
        b = rng.randrange(vertices) if rng.random() < 0.2 else a // 10 * 10 + rng.randrange(10)
        if a < b < vertices:
            edges.add((a + 1, b + 1))
    return sorted(edges)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="lexcore-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*"))

    def call(self, *words, feed=b"", status=0, **options):
        """Runs the program, checks its exit status, and returns (output, messages)."""
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [PROGRAM, *map(str, words)],
            input=feed.encode() if isinstance(feed, str) else feed,
            stderr=subprocess.PIPE,
            cwd=self.folder,
            timeout=300,
            **options,
        )
        messages = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, messages)
        self.assertNotIn("Sanitizer", messages)
        return (done.stdout or b"").decode(errors="surrogateescape"), messages

    def out(self, *words, **options):
        return self.call(*words, **options)[0]

    def facts(self, *words, **options):
        return json.loads(self.out(*words, "--json", **options))

    def error(self, *words, status=1, **options):
        return self.call(*words, status=status, **options)[1]

    def shell(self, script, status=0):
        path = f"{BUILD}:/usr/bin:{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-e", "-c", script],
            cwd=self.folder,
            env={**os.environ, "PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        self.assertEqual(done.returncode, status, script + done.stdout[-2000:] + done.stderr)
        return done.stdout, done.stderr

    def generate(self, vertices, edges, name="edges.txt"):
        self.call("generate", "--vertices", vertices, "--edges", edges, "-o", name)
        return name


def main(skip_reason=None):
    if skip_reason:
        print("skipped:", skip_reason)
        sys.exit(77)
    unittest.main()
