"""What is read, ordered or written on all threads equals what a plain program makes of it."""

import gzip
import os
import random
import re
import subprocess

from harness import Case, main, random_edges, rows_of, table


def names_of_every_kind(count):
    rng = random.Random(1)
    kinds = [
        lambda i: f"{i}",
        lambda i: f"{i}-u",
        lambda i: f"v{i}" + "x" * rng.randrange(20),
        lambda i: f"https://example.org/wiki/page/{i:06}",
        lambda i: f"https://example.org/wiki/page/{i:06}",
        lambda i: f"0{i} é",
        lambda i: f"!{i} a",
    ]
    return [rng.choice(kinds)(i) for i in range(count)]


class Threads(Case):
    def test_names_from_a_file_or_a_pipe_are_those_of_a_plain_reader(self):
        names = names_of_every_kind(130_000)
        # The row of long names is longer than the room for an unfinished row.
        names[70_000:70_012] = [letter * 60_000 for letter in "abcdefghijkl"]
        pairs = list(zip(names, names[1:]))
        text = table(pairs, "\t", "\r\n")
        self.write("g", text)
        words = ["--no-header", "--runs", 1]
        scores = self.out("scores", "g", "-j", 3, *words)
        found = {frozenset(row[:2]) for row in rows_of(scores)}
        self.assertEqual(found, set(map(frozenset, pairs)))
        self.assertEqual(scores, self.out("scores", "-j", 1, *words, feed=text.encode()))

        self.call("cluster", "g", "-j", 3, "-o", "tree", *words)
        listed = [row[0] for row in rows_of(self.out("cut", "tree", "--clusters", 1, "-j", 3))]
        self.assertEqual(
            listed, sorted(names, key=lambda name: (len(name.encode()), name.encode()))
        )

    def test_the_first_bad_line_of_a_large_file_is_named(self):
        rows = [f"a{i} b{i}\n" for i in range(100_000)]
        rows[61_000] = rows[90_000] = "a\x01 b\n"
        self.write("g", "".join(rows))
        self.assertIn("g:61001:", self.error("info", "g", "-j", 4))

    def test_compressed_output_is_the_same_on_any_threads(self):
        self.generate(20_000, 120_000)
        plain = self.out("scores", "edges.txt", "--runs", 1).encode()
        self.assertGreater(len(plain), 3 << 20)
        unpackers = {
            "gz": gzip.decompress,
            "zst": lambda packed: subprocess.check_output(["zstd", "-d"], input=packed),
        }
        for ending, unpack in unpackers.items():
            results = set()
            for threads in (1, 5):
                self.call("scores", "edges.txt", "--runs", 1, "-j", threads, "-o", f"s.{ending}")
                results.add((self.folder / f"s.{ending}").read_bytes())
            self.assertEqual([unpack(packed) for packed in results], [plain])

    def test_the_search_in_one_giant_cluster_is_the_same_on_any_threads(self):
        edges = random_edges(6000, 24_000, 1)
        self.write("g", table(edges))
        self.write("p", table((v, 0) for v in {v for edge in edges for v in edge}))
        for words in (["eval", "g", "p", "--per-cluster"], ["profile", "g", "--points", 40]):
            self.assertEqual(self.out(*words, "-j", 1), self.out(*words, "-j", 7))

    def test_the_budget_that_a_slow_job_names_is_not_slow(self):
        size = ["--vertices", 100_000, "--edges", 5_500_000]
        self.call("generate", *size, "--mixing", 0.9, "-o", "edges.txt")
        self.call("convert", "edges.txt", "-o", "g")
        words = ["cluster", "g", "--runs", 4, "-j", 8, "-S"]
        slow, messages = self.call(*words, "29M")
        fast, messages = self.call(*words, re.search(r"disk.* -S (\w+) they", messages)[1])
        self.assertEqual(slow, fast)
        self.assertNotIn("disk", messages)

        plan = ["plan", *size, "-j", 8, "-S"]
        budget = re.search(r"disk.* -S (\w+) it", self.call(*plan, "29M")[1])[1]
        self.assertNotIn("disk", self.call(*plan, budget)[1] + self.call(*words, budget)[1])

    def test_a_sort_on_disk_is_silent_and_leaves_nothing(self):
        self.generate(30_001, 1_000_003)
        words = ["scores", "edges.txt", "--runs", 1, "-q"]
        self.assertEqual(self.call(*words, "-S", "28M", "-T", "."), (self.out(*words), ""))
        self.assertEqual(self.files(), ["edges.txt"])

    def test_openmp_settings_are_not_obeyed(self):
        self.write("g", "1 2\n")
        settings = os.environ | {"OMP_NUM_THREADS": "", "OMP_DISPLAY_ENV": "true"}
        self.assertEqual(self.call("cluster", "g", "-q", env=settings)[1], "")


if __name__ == "__main__":
    main()
