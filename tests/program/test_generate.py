"""Each model of random graph has the properties that it is named for."""

from collections import Counter

from harness import Case, main, rows_of


class Generate(Case):
    def edges(self, *words):
        text = self.out("generate", *words)
        self.assertTrue(text == self.out("generate", *words, "-j", 1))
        return [tuple(line.split()) for line in text.splitlines()]

    def test_kronecker_has_the_hubs_of_graph500(self):
        edges = self.edges("--model", "kronecker", "--vertices", 1024, "--edges", 100000)
        self.assertEqual(len(edges), 100000)
        (hub, degree), *_ = Counter(u for u, _ in edges).most_common(1)
        self.assertAlmostEqual(degree / len(edges), 0.76**10, delta=0.004)
        self.assertAlmostEqual(sum(u == v for u, v in edges) / len(edges), 0.62**10, delta=0.002)
        self.assertNotEqual(hub, "0")
        odd = self.edges("--model", "kronecker", "--vertices", 700, "--edges", 40000)
        self.assertLess(max(int(v) for edge in odd for v in edge), 700)
        self.error(*"generate --model kronecker --vertices 9 --edges 9 --truth t".split(), status=2)

    def test_lfr_gives_every_vertex_the_same_mixing(self):
        words = ["--model", "lfr", "--vertices", 5000, "--edges", 50001, "--mixing", 0.4]
        edges = self.edges(*words, "--truth", "truth")
        truth = dict(rows_of(self.read("truth").decode()))
        self.assertEqual(len(edges), 50001)
        self.assertGreater(len({frozenset(edge) for edge in edges if edge[0] != edge[1]}), 49500)
        degrees = Counter(v for edge in edges for v in edge)
        outside = Counter(v for edge in edges if truth[edge[0]] != truth[edge[1]] for v in edge)
        self.assertEqual(len(degrees), 5000)
        self.assertGreater(max(degrees.values()), 8 * min(degrees.values()))
        near = sum(abs(outside[v] - 0.4 * degrees[v]) <= 2 for v in degrees)
        self.assertGreater(near, 4800)

    def test_any_small_size_gives_the_edges_asked_for(self):
        for vertices, count, mixing in (
            (2, 1, 0),
            (9, 0, 0.2),
            (30, 435, 0.5),
            (200, 3, 1),
            (99, 300, 0),
        ):
            words = ["--model", "lfr", "--vertices", vertices, "--edges", count, "--mixing", mixing]
            self.assertEqual(len(self.edges(*words)), count)


if __name__ == "__main__":
    main()
