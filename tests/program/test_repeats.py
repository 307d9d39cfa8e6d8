"""Many copies of a few lines take little room, and give the graph that they always would."""

import random
import resource

from harness import Case, main, random_edges, table

COPIES = 300_000


def small_files():
    """The copies alone would take 8 or 16 bytes each."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (2 * COPIES, 2 * COPIES))


class Repeats(Case):
    def test_copies_take_no_scratch_and_are_counted(self):
        self.write("g", "1 2 0.1\n2 1 0.1\n2 3 7\n" * (COPIES // 3))
        for words in ([], ["--weighted"], ["--weighted", "--duplicates", "sum"]):
            facts = self.facts("info", "g", *words, "-j", 1, preexec_fn=small_files)
            self.assertEqual((facts["edges"], facts["duplicates"]), (2, COPIES - 2))

    def assert_plain_sums(self, rows):
        weights = {}
        for a, b, weight in sorted(rows, key=lambda row: row[2]):
            edge = min(a, b), max(a, b)
            weights[edge] = weights.get(edge, 0) + weight
        self.write("sums", table((*edge, weight) for edge, weight in weights.items()))
        self.write("rows", table(rows))
        self.call("convert", "sums", "--weighted", "-o", "expected")
        for threads in (1, 3):
            words = ["--weighted", "--duplicates", "sum", "-j", threads]
            self.call("convert", "rows", *words, "-o", "found")
            # The header differs in its count of duplicates.
            self.assertTrue(self.read("found")[256:] == self.read("expected")[256:])
            self.assertEqual(self.facts("info", "found")["duplicates"], len(rows) - len(weights))

    def test_sums_round_as_if_each_copy_were_added_lightest_first(self):
        rng = random.Random(1)
        others = [(a, b, rng.random()) for a, b in random_edges(300, 2000, 1)]
        hot = [(1, 2, 0.1), (2, 1, 0.7), (1, 2, 1e-9), (5, 9, 1 / 3)]
        copies = rng.choices(hot, k=120_000)
        varied = [(2, 1, rng.random()) for _ in range(20_000)]
        self.assert_plain_sums(others + copies + varied[:50])
        self.assert_plain_sums(copies + varied)  # Too many weights to count in memory.
        self.assert_plain_sums(copies[:20_000] + others * 20)  # Too few copies of each.


if __name__ == "__main__":
    main()
